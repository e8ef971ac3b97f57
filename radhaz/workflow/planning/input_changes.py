"""The detection of saved input files: while a build ran, or while `--watch` waits."""

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from radhaz.folders import BUILD, CATALOG, FILED, STATIONS, TEMPLATES, WORKSPACE_FILES, files_under, folded, is_scratch
from radhaz.problems import InputError, Location, Problem
from radhaz.reading.places import DRAWING_SUFFIXES
from radhaz.reading.terrain import ELEVATION_SUFFIXES
from radhaz.reading.workspace_file import workspace_files
from radhaz.workflow.planning.manifest import outdated_files, remove_outdated
from radhaz.workflow.planning.plan import BuildPlan
from radhaz.workflow.planning.planner import plan_build
from radhaz.workflow.planning.template_assets import TemplateAssets
from radhaz.workflow.planning.up_to_date import inputs_are_unchanged

SAVED_MEANWHILE = Problem(
    Location(BUILD), "A file was saved while the build ran, so this is out of date. Build again.", code="changed"
)
_FOLDERS = (STATIONS, TEMPLATES, CATALOG)
# The files that station files name, which may be anywhere.
_NAMED = (".pdf", ".png", ".jpg", ".jpeg", *DRAWING_SUFFIXES, *ELEVATION_SUFFIXES)
_SETTLE_MS = 30  # editors save in more than one write
_LOOK_BEHIND_LINKS_MS = 200


def inputs_changed_meanwhile(plan: BuildPlan, inputs: str | None) -> bool:
    """Returns whether a save has changed what the build should have made, and removes what that outdated.

    `inputs` is the digest that was taken before the plan was made. If the save leaves no plan, nothing is removed.
    """
    if inputs_are_unchanged(plan, inputs):
        return False
    try:
        now = plan_build(TemplateAssets(), plan.sites).plan
    except InputError:
        return True
    before, after = (
        {name: job.fingerprint for name, job in at.job_of.items() if at.covers(name)} for at in (plan, now)
    )
    if before != after:
        remove_outdated(now, outdated_files(now))
    return before != after


def watch_inputs() -> Iterator[None]:
    """Yields once at the start, and then whenever a station file or template changes, during a build too."""
    import watchfiles

    root = Path.cwd()

    def matters(_: object, name: str) -> bool:
        parts = Path(os.path.relpath(name, root)).parts
        is_input = bool(parts) and (
            folded(parts[0]) in (*_FOLDERS, FILED, *WORKSPACE_FILES) or name.lower().endswith(_NAMED)
        )
        return is_input and parts[0] != BUILD and not any(map(is_scratch, parts))

    links: list[Path] = []
    behind_links = None
    # The first round is an empty time-out, by which the watcher is running: no save can slip past it.
    rounds = watchfiles.watch(
        root, watch_filter=matters, step=_SETTLE_MS, rust_timeout=_LOOK_BEHIND_LINKS_MS, yield_on_timeout=True
    )
    try:
        for changes in rounds:
            # The system reports no change to the target of a symbolic link, so those are polled at each time-out.
            if changes or behind_links != _link_target_states(links):
                links = _links()
                behind_links = _link_target_states(links)
                yield
    except PermissionError as error:  # if ignored, it would leave other folders unwatched too
        message = f"A folder here cannot be read, so saves would be missed: {error}. Allow reading it, or move it away."
        raise InputError(Problem(Location(str(root)), message)) from None


def _links() -> list[Path]:
    """Returns the symbolic links among the inputs, to files or to folders."""
    found = [*map(Path, _FOLDERS), *workspace_files(Path())]
    for top in _FOLDERS:
        found += (Path(folder, name) for folder, folders, files in os.walk(top) for name in (*folders, *files))
    return [path for path in found if path.is_symlink()]


def _link_target_states(links: list[Path]) -> dict[Path, tuple[int, int, int]]:
    states = {}
    for link in links:
        with suppress(InputError):
            for path in files_under(link).values() if link.is_dir() else (link,):
                with suppress(OSError):  # an editor may be replacing it
                    status = path.stat()
                    states[path] = (status.st_mtime_ns, status.st_size, status.st_ino)
    return states
