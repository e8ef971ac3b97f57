"""The runner of Snakemake inside this process, which keeps pandoc, Typst and the templates loaded between builds."""

import os
import re
import signal
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from radhaz import BUNDLED, SNAKEFILE
from radhaz.folders import BUILD, STATIONS, folded, folders_under, typed_path
from radhaz.problems import Location, Problem, suggest
from radhaz.workflow.planning.plan import OF_ALL_SITES, BuildPlan
from radhaz.workflow.snakemake_adapter.internals import CommandLine, LogFollower

_PROFILE = Path("profiles", "default")


class Runner:
    """A runner of Snakemake in this process, with the options of one `radhaz build`."""

    def __init__(self, options: list[str]) -> None:
        """Parses the options. A workspace that lacks a Snakefile or a profile gets the built-in one."""
        profile = [] if _PROFILE.exists() else [f"--workflow-profile={BUNDLED / _PROFILE}"]
        self._command = CommandLine([*profile, *options], SNAKEFILE)
        self.only_builds = self._command.only_builds
        named = {target: _site_named(target, self._command.snakefile) for target in self._command.targets}
        self._named_sites = tuple(site for site in named.values() if site)
        self.other_targets = [target for target, site in named.items() if not site]

    @property
    def sites(self) -> tuple[str, ...]:
        """Returns the sites that the build is confined to, or none if it is not confined.

        Any other target, a file or a rule, may depend on any site.
        """
        return () if self.other_targets else self._named_sites

    def targets(self, plan: BuildPlan, outdated: set[str]) -> list[str] | None:
        """Returns the targets to give Snakemake, or None if there is nothing to build.

        An empty list stands for the default rule, which may depend on every file.
        """
        if not self._named_sites and (plan.complete or self.other_targets):
            return self.other_targets
        folders = tuple(f"{BUILD}/{site}/" for site in self._named_sites) or (BUILD,)
        files = [name for name in plan.job_of if name.startswith(folders)]
        for name in OF_ALL_SITES if self._named_sites else ():
            if name in plan.job_of and outdated.intersection(plan.job_of[name].parts).issubset(files):
                files.append(name)
        return [*self.other_targets, *files] or None

    def run(self, targets: list[str], log: LogFollower, skip_output_check: bool = False) -> bool:
        with _exit_on_signal(at_once=self._command.is_local), log.following():
            return self._command.run(targets, skip_output_check)


def no_such_target(target: str) -> Problem:
    sites = [path.relative_to(STATIONS).as_posix() for path in folders_under(Path(STATIONS))][1:]
    remedy = suggest(target, sites) if sites else ""
    return Problem(Location(target), f"There is no such site or rule. {remedy} Name a file by its path in {BUILD}/.")


def _site_named(target: str, snakefile: Path) -> str | None:
    """Returns the site that a target such as `harbor` or `stations/harbor` names, or None.

    A rule of the same name takes precedence.
    """
    rules = "".join(path.read_text("utf-8", "replace") for path in (Path(SNAKEFILE), snakefile) if path.is_file())
    if re.search(rf"\brule\s+{re.escape(target)}\s*:", rules):
        return None
    for folder in (Path(STATIONS, target), typed_path(target)):
        inside = Path(os.path.relpath(folder, STATIONS)) if folder.is_dir() else Path()
        if inside.parts and ".." not in inside.parts:
            # Return the folder's own spelling, which may differ where the file system ignores case.
            names = [path.relative_to(STATIONS).as_posix() for path in folders_under(Path(STATIONS))]
            typed = inside.as_posix()
            return typed if typed in names else next((name for name in names if folded(name) == folded(typed)), typed)
    return None


@contextmanager
def _exit_on_signal(at_once: bool) -> Iterator[None]:
    """Makes Ctrl-C or SIGTERM end radhaz: at once, or else by KeyboardInterrupt.

    Snakemake would take either as the end of only its own run, and let a watcher go on.
    """
    interrupted = False

    def interrupt(*_: object) -> None:
        nonlocal interrupted
        interrupted = True
        if at_once:
            # An exception thrown into Snakemake's event loop can hang it, and a local build is safe to end anywhere.
            os.write(2, b"\x1b[?25h\n" if os.isatty(2) else b"")  # the progress bar hides the cursor
            os._exit(128 + signal.SIGINT)
        raise KeyboardInterrupt  # on which Snakemake cancels the cluster's jobs

    handlers = {number: signal.signal(number, interrupt) for number in (signal.SIGINT, signal.SIGTERM)}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        if interrupted:
            raise KeyboardInterrupt
