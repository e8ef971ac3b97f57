"""radhaz build: Snakemake in this process, with a progress bar and a table of verdicts."""

import os
import sys
from contextlib import nullcontext
from pathlib import Path

from radhaz.folders import BUILD, existing_workspace
from radhaz.memory import collector_paused
from radhaz.problems import BAD_INPUT, FINE, InputError, errors_in, print_problems
from radhaz.workflow.engine import Engine, no_such_target
from radhaz.workflow.idle import inputs_digest
from radhaz.workflow.internals import Log
from radhaz.workflow.kit import Kit
from radhaz.workflow.lock import locked
from radhaz.workflow.manifest import outdated_files, sweep
from radhaz.workflow.plan import INVENTORY, built
from radhaz.workflow.report import print_verdicts, progress_bar
from radhaz.workflow.saves import SAVED_MEANWHILE, saves, was_overtaken
from radhaz.workflow.studied import Studied
from radhaz.workflow.survey import Survey, survey

FAILED = 1
_MOST_TRIES = 3  # at a build during which files keep being saved


class _OvertakenError(Exception):
    """A file was saved while the build ran, and changed what it should make."""


def run(watch: bool, directory: Path, options: list[str]) -> int:
    os.chdir(directory)
    if (workspace := existing_workspace()) != Path():
        print(f"Building the workspace {workspace}.", file=sys.stderr)
        os.chdir(workspace)
    engine = Engine(options)
    if not watch:
        return _build_until_current(engine, None, edited_first=False)
    studied = Studied()
    for round_number, _ in enumerate(saves()):
        try:
            _build_until_current(engine, studied, edited_first=round_number > 0)
        except InputError as error:
            print_problems(error.problems)
        print("Watching the station files and templates. Press Ctrl-C to stop.", file=sys.stderr, flush=True)
    return FINE


def _build_until_current(engine: Engine, studied: Studied | None, edited_first: bool) -> int:
    for _ in range(_MOST_TRIES):
        try:
            return _build(engine, studied, edited_first)
        except _OvertakenError:
            print("A file was saved while the build ran. Building again.", file=sys.stderr)
    print_problems([SAVED_MEANWHILE])
    return FAILED


def _build(engine: Engine, studied: Studied | None, edited_first: bool) -> int:
    log = Log(explains=True)
    with locked():
        inputs = inputs_digest()
        with collector_paused():
            found = survey(Kit(), engine.sites, studied)
        plan = found.plan
        plan.save()
        antennas = [each for each in plan.antennas if plan.covers(built(each.name, "pdf"))]
        # The exhibit that someone is waiting for goes ahead of its package.
        outdated = outdated_files(plan, reading=False) if edited_first and not engine.other_targets else set()
        edited = [each for each in antennas if built(each.name, "json") in outdated] or antennas
        first = [name for each in edited if (name := built(each.name, "pdf")) in outdated]
        try:
            with progress_bar(log) if engine.only_builds else nullcontext():
                if first:
                    engine.run(first, log, hurried=True)  # the next run mends or reports what fails here
                outdated |= outdated_files(plan)
                targets = engine.targets(plan, outdated)
                if targets is None and engine.only_builds:
                    sweep(plan, outdated)
                succeeded = targets is None or engine.run(targets, log)
        except SystemExit:  # the Snakefile has said why
            print_problems(found.problems)
            return BAD_INPUT
        if engine.only_builds and was_overtaken(plan, inputs):
            raise _OvertakenError
    if log.unknown_target:
        raise InputError(no_such_target(log.unknown_target))
    shown = [each for each in antennas if not edited_first or built(each.name, "pdf") in outdated]
    if succeeded and engine.only_builds:
        print_verdicts(shown, found, set(filter(plan.covers, outdated)))
    files, errors = {str(Path(path)) for each in shown for path in each.sources.files}, errors_in(found.problems)
    print_problems([*errors, *(each for each in found.problems if not edited_first or each.place.file in files)])
    if not succeeded:
        unshown = log.other_errors if engine.only_builds else []
        print(*dict.fromkeys(log.mistakes or unshown), "The build did not finish.", sep="\n", file=sys.stderr)
        return BAD_INPUT if log.mistakes or errors else FAILED
    if engine.only_builds:
        print(_outcome(found, outdated), flush=True)
    return BAD_INPUT if errors else FINE


def _outcome(found: Survey, outdated: set[str]) -> str:
    if errors_in(found.problems):
        return f"What rests on a faulty file is not in {BUILD}/."
    folders = [f"{BUILD}/{site}/" for site in found.plan.sites] or [f"{BUILD}/"]
    if not any(name.startswith(tuple(folders)) for name in found.plan.job_of):
        return "There is no antenna file to build there."
    if all(Path(name).is_file() for name in outdated if name.startswith(tuple(folders))):
        inventory = "" if Path(INVENTORY[0]).is_file() else " The inventory waits for a build of every site."
        packages = [name for site in found.plan.packages if found.plan.covers(name := built(f"{site}/package", "pdf"))]
        named = f" The package is {Path(packages[0])}." if len(packages) == 1 else ""
        return f"{', '.join(folders)} {'are' if folders[1:] else 'is'} up to date.{named}{inventory}"
    return f"Parts of {BUILD}/ are still to be built."
