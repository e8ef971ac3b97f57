"""The only module that uses Snakemake beyond the Snakefile language. Its test pins each item.

Workflow.execute          wrapped: a user's Snakefile can replace a hook, and a module's hooks never run
Workflow.check            wrapped, to set `default_target`: an `include` cannot offer a default rule
Workflow.delete_output    wrapped: a file that is open in Word would end it with a call stack
Workflow._onstart         chained, to remove outdated files once the targets are known, and for the SIGTERM handler
Workflow.*_settings       `config`, the forcing flags, `use_threads`, `max_jobs_per_timespan`, `quiet` and `verbose`
Workflow.dag.forcefiles   added to, to force the job of an outdated file
Workflow.persistence      `params`, to know whether a dry run can give Snakemake's own reason
JobScheduler.run          wrapped: Snakemake deletes whatever stands where a job's output goes
JobScheduler._user_kill   whether SIGTERM ended a cluster's run
snakemake.cli             `parse_args`, `args_to_api` and `SNAKEFILE_CHOICES`, to run it in this process
snakemake.logging.logger  its progress events, its chatter, and the wording of a job's error and of an unknown target
"""

import copy
import io
import logging
import re
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, redirect_stderr
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import snakemake
from snakemake.cli import SNAKEFILE_CHOICES, args_to_api, parse_args
from snakemake.exceptions import CliException, WorkflowError, print_exception
from snakemake.io import IOFile
from snakemake.io import ancient as ancient
from snakemake.logging import logger
from snakemake.settings.enums import Quietness, RerunTrigger

from radhaz.problems import InputError, Location, Problem

T = TypeVar("T")

_PLANNED = "radhaz_planned"  # in the config: whoever started Snakemake holds the lock and has saved the plan
_SKIP_OUTPUT_CHECK = "radhaz_skip_output_check"  # another run follows, so this one need not look for edited outputs
_SNAKEMAKE = str(Path(snakemake.__file__).parent)
_MISTAKE = re.compile(r"^InputError in file [^\n]*\n(.*?)(\n  File |\Z)", re.DOTALL | re.MULTILINE)
_UNKNOWN_TARGET = re.compile(r"No rule to produce (.+?) \(if you use")
# Options whose point is what Snakemake prints.
_REPORTS = re.compile(
    r"dryrun|touch|lint|verbose|report|unlock|(d3)?dag|\w+graph|(detailed_)?summary|(list|delete)_\w+"
)


class SnakemakeRun:
    """A wrapper of Snakemake's `workflow` object, as a Snakefile sees it."""

    def __init__(self, workflow: Any) -> None:
        self._workflow = workflow

    def once(self, make: Callable[["SnakemakeRun"], T]) -> T:
        """Returns what `make` returned on the first call for this workflow.

        Each `use rule` of a module reads the Snakefile again, and all must share one session.
        """
        kept = vars(self._workflow)
        if "radhaz" not in kept:
            kept["radhaz"] = make(self)
        value: T = kept["radhaz"]
        return value

    @property
    def is_main(self) -> bool:
        """Returns whether this is the main process. A job in another process reads the Snakefile again."""
        return bool(self._workflow.is_main_process)

    @property
    def is_planned(self) -> bool:
        """Returns whether `radhaz build` or the main process has saved the plan already."""
        return not self.is_main or _PLANNED in self._workflow.config_settings.config

    @property
    def skips_output_check(self) -> bool:
        return _SKIP_OUTPUT_CHECK in self._workflow.config_settings.config

    @property
    def is_forced(self) -> bool:
        options = self._workflow.dag_settings
        return bool(options.forceall or options.forcetargets or options.forcerun)

    @property
    def is_executing(self) -> bool:
        """Returns whether this is a run or a dry run, and not a report such as --dag or --summary."""
        return self._workflow.execution_settings is not None

    @property
    def wants_summary(self) -> bool:
        """Returns whether to print radhaz's summary in place of Snakemake's account of each job.

        It is false under `radhaz build`, which prints its own, and when the options ask for more output or for none.
        """
        asked = self._workflow.output_settings
        is_silent = Quietness.ALL in (asked.quiet or ())
        return not (self.is_planned or is_silent or asked.verbose or asked.log_handler_settings)

    @property
    def is_dry_run(self) -> bool:
        return bool(self.is_executing and self._workflow.dryrun)

    def recorded_params(self, output: str) -> str | None:
        """Returns the `params` that Snakemake noted when it last made the file, if it is going to compare them."""
        is_compared = RerunTrigger.PARAMS in self._workflow.rerun_triggers
        recorded = self._workflow.persistence.params(IOFile(output)) if is_compared else None
        return str(recorded) if recorded else None

    def force(self, output: str) -> None:
        """Makes Snakemake run the job that writes this output, even if it looks current."""
        self._workflow.dag.forcefiles.add(output)

    def default_to(self, rule: str) -> None:
        """Makes this rule the default target, unless the user's Snakefile has one."""
        workflow, check = self._workflow, self._workflow.check

        def checked() -> None:
            workflow.default_target = workflow.default_target or rule
            check()

        workflow.check = checked

    def around_deleting(self, context: Callable[[], AbstractContextManager[None]]) -> None:
        """Makes Snakemake's deletion of outputs, as in --delete-all-output, run inside the context."""
        delete = self._workflow.delete_output

        def deleted(*options: Any, **settings: Any) -> None:
            with context():
                delete(*options, **settings)

        self._workflow.delete_output = deleted

    def around_jobs(
        self, context: Callable[[], AbstractContextManager[None]], before_job: Callable[[list[str]], None]
    ) -> None:
        """Makes the jobs run inside the context, and calls `before_job` with their outputs before they start.

        The main process enters the context once it has the job graph. A dry run and --touch run no job, and do neither.
        """
        workflow, execute = self._workflow, self._workflow.execute

        def executed(executor_plugin: Any, **settings: Any) -> None:
            kind = executor_plugin.common_settings
            if workflow.remote_exec:  # it does not read the profile, and would start a new Snakemake for every step
                workflow.execution_settings.use_threads = True
            if not self.is_main or kind.dryrun_exec or kind.touch_exec:
                execute(executor_plugin, **settings)
                return
            with ExitStack() as entered:
                enter = cache(lambda: entered.enter_context(context()))
                self._on_start(enter, before_job, is_local=kind.local_exec)
                if kind.local_exec:
                    # It guards a cluster's queue. Here it only adds rounds of scheduling, and a second at the end.
                    workflow.scheduling_settings.max_jobs_per_timespan = None
                if kind.local_exec and self.wants_summary:
                    logger.addFilter(routine := _RoutineMessageFilter())
                    entered.callback(logger.removeFilter, routine)
                if workflow.execution_settings.no_hooks:
                    enter()
                execute(executor_plugin, **settings)
                enter()  # with no job to run, Snakemake calls no hook

        workflow.execute = executed

    def _on_start(self, enter: Callable[[], None], before_job: Callable[[list[str]], None], is_local: bool) -> None:
        workflow, users_hook, handler = self._workflow, self._workflow._onstart, signal.getsignal(signal.SIGTERM)

        def started(log: object) -> None:
            # The scheduler's handler waits for a lock that the code it interrupts may hold.
            if is_local and signal.getsignal(signal.SIGTERM) is not handler:
                signal.signal(signal.SIGTERM, handler)
            run = workflow.scheduler.run

            def announced(jobs: Any, *others: Any, **settings: Any) -> None:
                before_job([str(name) for job in jobs for name in job.output])
                run(jobs, *others, **settings)

            workflow.scheduler.run = announced
            enter()
            users_hook(log)

        workflow._onstart = started


class _RoutineMessageFilter(logging.Filter):
    """A log filter that drops what Snakemake says of a build that goes well, but not what a user's rule says."""

    def filter(self, record: logging.LogRecord) -> bool:
        is_snakemakes = record.levelno == logging.INFO and record.pathname.startswith(_SNAKEMAKE)
        is_users = getattr(record, "event", None) == "shellcmd" or getattr(record, "rule_msg", None)
        return not is_snakemakes or bool(is_users) or str(record.msg).startswith("Nothing to be done")


class LogFollower(logging.Filter):
    """A log filter that follows Snakemake's progress, and takes the call stack off a job's InputError."""

    def __init__(self, explains: bool = False) -> None:
        """Starts with an empty record. With `explains`, it hides an unknown target, which its owner reports."""
        super().__init__()
        self._explains = explains
        self.unknown_target: str | None = None
        self.mistakes: list[str] = []  # the lines of the jobs' InputErrors
        self.other_errors: list[str] = []
        self.done, self.total = 0, None

    @contextmanager
    def following(self) -> Iterator[None]:
        logger.addFilter(self)
        logger.filters.sort(key=lambda each: isinstance(each, _RoutineMessageFilter))  # last: it drops progress events
        try:
            yield
        finally:
            logger.removeFilter(self)

    def filter(self, record: logging.LogRecord) -> bool:
        if getattr(record, "event", None) == "progress":
            self.done, self.total = vars(record)["done"], vars(record)["total"]
        elif mistake := _MISTAKE.search(str(record.msg)):
            record.msg = mistake[1]
            self.mistakes += mistake[1].splitlines()
        elif unknown := _UNKNOWN_TARGET.search(str(record.msg)):
            self.unknown_target = unknown[1]
            return not self._explains
        elif record.levelno >= logging.ERROR:
            self.other_errors.append(str(record.msg))
        return True


class CommandLine:
    """Snakemake's options, for a run in this process on a plan that is already saved."""

    def __init__(self, options: list[str], built_in: str) -> None:
        """Parses the options. `built_in` is the Snakefile for a workspace that has none."""
        try:
            with redirect_stderr(printed := io.StringIO()):  # it announces the profile, however quiet it is to be
                self._parser, arguments = parse_args(options)
        except SystemExit:
            print(printed.getvalue(), end="", file=sys.stderr)
            raise
        except (CliException, WorkflowError) as error:
            raise InputError(Problem(Location("radhaz build"), f"{error} See `snakemake --help`.")) from None
        self.snakefile = Path(arguments.snakefile or next(filter(Path.is_file, map(Path, SNAKEFILE_CHOICES)), built_in))
        arguments.snakefile = self.snakefile
        self.targets: list[str] = arguments.targets or []
        self.is_local: bool = arguments.executor in (None, "local")
        self.only_builds = not any(value for name, value in vars(arguments).items() if _REPORTS.fullmatch(name))
        if self.only_builds:
            arguments.quiet = {Quietness.ALL}
        arguments.config = [*(arguments.config or []), f"{_PLANNED}=1"]
        arguments.keep_going = True  # one exhibit's failure holds up no other
        self._arguments = arguments

    def run(self, targets: list[str], skip_output_check: bool) -> bool:
        """Runs Snakemake on the targets, and returns whether it succeeded."""
        arguments = copy.copy(self._arguments)
        arguments.targets = targets
        if skip_output_check:
            arguments.config = [*arguments.config, f"{_SKIP_OUTPUT_CHECK}=1"]
        try:
            succeeded = bool(args_to_api(arguments, self._parser))
        except Exception as error:
            print_exception(error)
            succeeded = False
        if getattr(getattr(signal.getsignal(signal.SIGTERM), "__self__", None), "_user_kill", None):
            raise KeyboardInterrupt
        return succeeded
