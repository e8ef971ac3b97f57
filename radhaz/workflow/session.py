"""One run of Snakemake in a workspace: its lock, its plan, and what happens before and after the jobs."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from functools import cached_property
from pathlib import Path

from radhaz import SNAKEFILE
from radhaz.files import unwritable
from radhaz.memory import for_good
from radhaz.problems import BAD_INPUT, FINDINGS, InputError, Place, Problem, print_problems, warning
from radhaz.workflow import manifest
from radhaz.workflow.idle import fulfilled_plan, inputs_digest, remembering
from radhaz.workflow.internals import Log, Run
from radhaz.workflow.kit import Kit
from radhaz.workflow.lock import locked
from radhaz.workflow.plan import load_plan
from radhaz.workflow.report import print_summary, progress_bar
from radhaz.workflow.saves import SAVED_MEANWHILE, was_overtaken
from radhaz.workflow.survey import Survey, survey
from radhaz.workflow.workshop import Workshop

_PROFILE = Path("profiles", "default", "config.yaml")
_OLD_PROFILE = (
    "With this, a rule of your own does not rerun when its `params` or code change. Delete the lines `rerun-triggers` "
    "and `drop-metadata`, and then run that rule once with `--forcerun`."
)


class Session:
    """It reads nothing while the Snakefile is parsed."""

    def __init__(self, run: Run) -> None:
        self.run, self._held = run, ExitStack()
        self._found: Survey | None = None
        self._inputs: str | None = None
        self._is_fulfilled = False
        self._made: set[str] = set()
        run.default_to("all")
        run.around_jobs(self._building, self._clear_the_way)
        run.around_deleting(_exit_on_held_file)

    @cached_property
    def workshop(self) -> Workshop:
        kit = Kit()
        if self.run.is_main and not self.run.tracks_params and self.run.has_rules_outside(SNAKEFILE):
            print_problems(_warn_of_old_profile())
        if self.run.is_planned:
            return Workshop(load_plan(), kit)
        with _exit_on_bad_input(), for_good():
            self._held.enter_context(locked())
            inputs = self._inputs = inputs_digest()
            if not self.run.is_forced and (plan := fulfilled_plan(inputs)):
                self._is_fulfilled = True
                print("".join(f"{line}\n" for line in plan.warnings), end="", file=sys.stderr)
                return Workshop(plan, kit)
            found = survey(kit)
            remembering(found, inputs).save()
        print_problems(found.problems)
        self._found = found
        return Workshop(found.plan, kit)

    @cached_property
    def outdated(self) -> set[str]:
        """A job in another process is told what to make."""
        plan = self.workshop.plan
        if self._is_fulfilled or not self.run.is_main:
            return set()
        return manifest.outdated_files(plan, reading=not self.run.is_hurried)

    def insist_on_good_input(self) -> None:
        if not self.workshop.plan.complete:
            print("Nothing was built. `radhaz build` builds all that does not rest on a faulty file.", file=sys.stderr)
            raise SystemExit(BAD_INPUT)

    @contextmanager
    def _building(self) -> Iterator[None]:
        """What a faulty file used to produce is withdrawn too, so that it cannot be filed by mistake."""
        log, shows = Log(), self.run.wants_summary
        with self._held, _exit_on_bad_input(), log.following():
            manifest.sweep(self.workshop.plan, self.outdated)
            try:
                with progress_bar(log) if shows and self.outdated else nullcontext():
                    yield
            finally:
                manifest.seal()
            # `radhaz build` looks for itself, and a build that only found its plan fulfilled left no time for a save.
            took_time = self._made or self._found
            if took_time and not self.run.is_planned and was_overtaken(self.workshop.plan, self._inputs):
                print_problems([SAVED_MEANWHILE])
                raise SystemExit(FINDINGS)
        if shows and self._made and self._found:
            print_summary(self._found, self._made)

    def _clear_the_way(self, outputs: list[str]) -> None:
        ours = [name for name in outputs if name in self.workshop.plan.job_of]
        self._made.update(ours)
        with _exit_on_bad_input():
            manifest.remove(ours)


def _warn_of_old_profile() -> list[Problem]:
    """The profile that an earlier `radhaz init` wrote turns Snakemake's own record off."""
    lines = _PROFILE.read_text("utf-8", "replace").splitlines() if _PROFILE.is_file() else []
    found = [
        n for n, line in enumerate(lines, 1) if line.startswith(("rerun-triggers: [mtime]", "drop-metadata: true"))
    ]
    return [warning(Place(str(_PROFILE), number), "old_profile", _OLD_PROFILE) for number in found[:1]]


@contextmanager
def _exit_on_bad_input() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        print_problems(error.problems)
        raise SystemExit(BAD_INPUT) from None


@contextmanager
def _exit_on_held_file() -> Iterator[None]:
    with _exit_on_bad_input():
        try:
            yield
        except PermissionError as error:
            raise unwritable(Path(error.filename), error) from None
