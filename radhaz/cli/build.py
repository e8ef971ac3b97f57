"""The `radhaz build` command, which runs Snakemake in this process, with a progress bar and a table of verdicts."""

import os
import sys
from contextlib import nullcontext
from pathlib import Path

from radhaz.folders import BUILD, TEMPLATES, existing_workspace
from radhaz.problems import BAD_INPUT, FINE, InputError, errors_in, print_problems
from radhaz.workflow.planning.input_changes import SAVED_MEANWHILE, inputs_changed_meanwhile, watch_inputs
from radhaz.workflow.planning.lock import locked
from radhaz.workflow.planning.manifest import outdated_files, remove_outdated
from radhaz.workflow.planning.plan import INDEX, INVENTORY, output_path
from radhaz.workflow.planning.planner import PlannedBuild, plan_build
from radhaz.workflow.planning.study_cache import StudyCache
from radhaz.workflow.planning.template_assets import TemplateAssets
from radhaz.workflow.planning.up_to_date import inputs_digest
from radhaz.workflow.snakemake_adapter.console_report import print_verdicts, progress_bar
from radhaz.workflow.snakemake_adapter.internals import LogFollower
from radhaz.workflow.snakemake_adapter.runner import Runner, no_such_target

FAILED = 1
_INDEX_WAITS = f"The page {Path(INDEX)} waits for a build of every site."
_MOST_TRIES = 3  # how many times to build, if files keep being saved during the build


class _InputsChangedError(Exception):
    """The signal that a file was saved while the build ran, and changed what it should make."""


def run(watch: bool, directory: Path, options: list[str]) -> int:
    os.chdir(directory)
    if (workspace := existing_workspace()) != Path():
        print(f"Building the workspace {workspace}.", file=sys.stderr)
        os.chdir(workspace)
    runner = Runner(options)
    if not watch:
        return _build_until_current(runner, None, edited_first=False)
    study_cache = StudyCache()
    for round_number, _ in enumerate(watch_inputs()):
        try:
            _build_until_current(runner, study_cache, edited_first=round_number > 0)
        except InputError as error:
            print_problems(error.problems)
        print("Watching the station files and templates. Press Ctrl-C to stop.", file=sys.stderr, flush=True)
    return FINE


def _build_until_current(runner: Runner, study_cache: StudyCache | None, edited_first: bool) -> int:
    for _ in range(_MOST_TRIES):
        try:
            return _build(runner, study_cache, edited_first)
        except _InputsChangedError:
            print("A file was saved while the build ran. Building again.", file=sys.stderr)
    print_problems([SAVED_MEANWHILE])
    return FAILED


def _build(runner: Runner, study_cache: StudyCache | None, edited_first: bool) -> int:
    log = LogFollower(explains=True)
    with locked():
        inputs = inputs_digest()
        found = plan_build(TemplateAssets(), runner.sites, study_cache)
        plan = found.plan
        plan.save()
        antennas = [each for each in plan.antennas if plan.covers(output_path(each.name, "pdf"))]
        # The exhibit that someone is waiting for goes ahead of its package.
        outdated = outdated_files(plan, reading=False) if edited_first and not runner.other_targets else set()
        edited = [each for each in antennas if output_path(each.name, "json") in outdated] or antennas
        first = [name for each in edited if (name := output_path(each.name, "pdf")) in outdated]
        try:
            with progress_bar(log) if runner.only_builds else nullcontext():
                if first:
                    runner.run(first, log, skip_output_check=True)  # the next run fixes or reports what fails here
                outdated |= outdated_files(plan)
                targets = runner.targets(plan, outdated)
                if targets is None and runner.only_builds:
                    remove_outdated(plan, outdated)
                succeeded = targets is None or runner.run(targets, log)
        except SystemExit:  # the Snakefile has said why
            print_problems(found.problems)
            return BAD_INPUT
        if runner.only_builds and inputs_changed_meanwhile(plan, inputs):
            raise _InputsChangedError
    if log.unknown_target:
        raise InputError(no_such_target(log.unknown_target))
    shown = [each for each in antennas if not edited_first or output_path(each.name, "pdf") in outdated]
    if succeeded and runner.only_builds:
        print_verdicts(shown, found, set(filter(plan.covers, outdated)))
    files, errors = {str(Path(path)) for each in shown for path in each.input_files.files}, errors_in(found.problems)
    files |= {each.location.file for each in found.problems if Path(each.location.file).is_relative_to(TEMPLATES)}
    print_problems([*errors, *(each for each in found.problems if not edited_first or each.location.file in files)])
    if not succeeded:
        unshown = log.other_errors if runner.only_builds else []
        print(*dict.fromkeys(log.mistakes or unshown), "The build did not finish.", sep="\n", file=sys.stderr)
        return BAD_INPUT if log.mistakes or errors else FAILED
    if runner.only_builds:
        print(_outcome(found, outdated), flush=True)
        if INDEX in plan.job_of:
            is_there = Path(INDEX).is_file()
            print(f"Open {Path(INDEX)} to see every site." if is_there else _INDEX_WAITS, flush=True)
    return BAD_INPUT if errors else FINE


def _outcome(found: PlannedBuild, outdated: set[str]) -> str:
    """Returns the build's closing message, which says what is up to date and what is not."""
    if errors_in(found.problems):
        return f"What depends on a faulty file is not in {BUILD}/."
    folders = [f"{BUILD}/{site}/" for site in found.plan.sites] or [f"{BUILD}/"]
    if not any(name.startswith(tuple(folders)) for name in found.plan.job_of):
        return "There is no antenna file to build there."
    if all(Path(name).is_file() for name in outdated if name.startswith(tuple(folders))):
        inventory = "" if Path(INVENTORY[0]).is_file() else " The inventory waits for a build of every site."
        packages = [
            name for site in found.plan.packages if found.plan.covers(name := output_path(f"{site}/package", "pdf"))
        ]
        named = f" The package is {Path(packages[0])}." if len(packages) == 1 else ""
        return f"{', '.join(folders)} {'are' if folders[1:] else 'is'} up to date.{named}{inventory}"
    return f"Parts of {BUILD}/ are still to be built."
