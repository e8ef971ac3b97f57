"""One run of Snakemake in a workspace: its lock, its plan, and what happens before and after the jobs."""

import atexit
import gc
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from functools import cached_property
from pathlib import Path

from radhaz.files import write_error
from radhaz.problems import BAD_INPUT, FINDINGS, InputError, print_problems
from radhaz.workflow.planning import manifest
from radhaz.workflow.planning.input_changes import SAVED_MEANWHILE, inputs_changed_meanwhile
from radhaz.workflow.planning.lock import locked
from radhaz.workflow.planning.plan import load_plan
from radhaz.workflow.planning.planner import PlannedBuild, plan_build
from radhaz.workflow.planning.template_assets import TemplateAssets
from radhaz.workflow.planning.up_to_date import inputs_digest, up_to_date_plan, with_inputs_digest
from radhaz.workflow.snakemake_adapter.console_report import print_summary, progress_bar
from radhaz.workflow.snakemake_adapter.internals import LogFollower, SnakemakeRun
from radhaz.workflow.steps.context import BuildContext

atexit.register(gc.freeze)  # collecting Snakemake's objects at exit would add a tenth to a small build


class Session:
    """The state of one Snakemake run. It loads the plan lazily, so that parsing the Snakefile stays cheap."""

    def __init__(self, run: SnakemakeRun) -> None:
        self.run, self._held = run, ExitStack()
        self._found: PlannedBuild | None = None
        self._inputs: str | None = None
        self._is_up_to_date = False
        self._made: set[str] = set()
        run.default_to("all")
        run.around_jobs(self._building, self._remove_outputs)
        run.around_deleting(_exit_on_permission_error)

    @cached_property
    def context(self) -> BuildContext:
        """Returns the steps' context. Unless the plan is saved already, it takes the lock and plans the build."""
        assets = TemplateAssets()
        if self.run.is_planned:
            return BuildContext(load_plan(), assets)
        with _exit_on_bad_input():
            self._held.enter_context(locked())
            inputs = self._inputs = inputs_digest()
            if not self.run.is_forced and (plan := up_to_date_plan(inputs)):
                self._is_up_to_date = True
                print("".join(f"{line}\n" for line in plan.warnings), end="", file=sys.stderr)
                return BuildContext(plan, assets)
            found = plan_build(assets)
            with_inputs_digest(found, inputs).save()
        print_problems(found.problems)
        self._found = found
        return BuildContext(found.plan, assets)

    @cached_property
    def outdated(self) -> set[str]:
        """Returns the outputs to make again. It is empty in a job's own process, which is told what to make."""
        plan = self.context.plan
        if self._is_up_to_date or not self.run.is_main:
            return set()
        return manifest.outdated_files(plan, reading=not self.run.skips_output_check)

    def require_valid_input(self) -> None:
        """Exits with the code for bad input if a faulty file has left the plan incomplete."""
        if not self.context.plan.complete:
            print(
                "Nothing was built. `radhaz build` builds all that does not depend on a faulty file.", file=sys.stderr
            )
            raise SystemExit(BAD_INPUT)

    @contextmanager
    def _building(self) -> Iterator[None]:
        """Surrounds the jobs: it removes outdated files first, and afterward updates the manifest and reports.

        What a faulty file used to produce is removed too, so that it cannot be filed by mistake.
        """
        log, shows = LogFollower(), self.run.wants_summary
        with self._held, _exit_on_bad_input(), log.following():
            manifest.remove_outdated(self.context.plan, self.outdated)
            try:
                with progress_bar(log) if shows and self.outdated else nullcontext():
                    yield
            finally:
                manifest.absorb_journals()
            # `radhaz build` makes this check itself, and an up-to-date build is too short to need it.
            took_time = self._made or self._found
            if took_time and not self.run.is_planned and inputs_changed_meanwhile(self.context.plan, self._inputs):
                print_problems([SAVED_MEANWHILE])
                raise SystemExit(FINDINGS)
        if shows and self._made and self._found:
            print_summary(self._found, self._made)

    def _remove_outputs(self, outputs: list[str]) -> None:
        ours = [name for name in outputs if name in self.context.plan.job_of]
        self._made.update(ours)
        with _exit_on_bad_input():
            manifest.remove(ours)


@contextmanager
def _exit_on_bad_input() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        print_problems(error.problems)
        raise SystemExit(BAD_INPUT) from None


@contextmanager
def _exit_on_permission_error() -> Iterator[None]:
    with _exit_on_bad_input():
        try:
            yield
        except PermissionError as error:
            raise write_error(Path(error.filename), error) from None
