"""The `radhaz diff` command, which tells what has changed for a license since a commit or a filing."""

from pathlib import Path

from radhaz.comparing.changes import compare
from radhaz.comparing.frozen_record import RECORD, snapshot_in
from radhaz.comparing.renames import renamed_site
from radhaz.comparing.snapshot import Snapshot
from radhaz.folders import FILED, existing_workspace
from radhaz.problems import FINDINGS, FINE, InputError, Location, Problem, print_problems, suggest
from radhaz.records.change_table import as_code, as_markdown
from radhaz.records.git_revision import snapshot_at
from radhaz.records.workspace_snapshot import snapshot_of
from radhaz.results.types.json_format import to_json

_CAVEATS = {
    "link_not_followed": "is not held in the repository, and could not be compared.",
    "frozen_file_changed": "is no longer as it was frozen.",
}


def run(old: str, as_json: bool) -> int:
    workspace = existing_workspace()
    before, now = _then_and_now(old, workspace)
    if now.problems:
        raise InputError(*now.problems)
    changes = compare(before, now)
    of_results = changes.of_results()
    changed = of_results.antennas or of_results.sites
    if as_json:
        print(to_json(of_results), end="")
    else:
        print(as_markdown(changes) if changed else f"No change in the results. Antennas: {len(now.antennas)}.")
        # A job's summary may hold only the standard output.
        for each in before.problems:
            if each.code in _CAVEATS:
                print(f"\n{as_code(each.location.file)} {_CAVEATS[each.code]}")
    print_problems(before.problems)
    return FINDINGS if changed else FINE


def _then_and_now(old: str, workspace: Path) -> tuple[Snapshot, Snapshot]:
    """Returns the results of the frozen filing of that name and of its site; or else of a commit and the workspace."""
    for folder in (Path(old), workspace / old):
        if (folder / RECORD).is_file():
            site, before = snapshot_in(folder)
            now = snapshot_of(workspace, site, as_filed=True)
            if not now.antennas and not now.problems:  # its folder may have been renamed
                now = snapshot_of(workspace, renamed_site(before, snapshot_of(workspace)) or site, as_filed=True)
            return before, now
    now = snapshot_of(workspace)
    try:
        return snapshot_at(old, workspace, dict.fromkeys(now.elevation_files)), now
    except InputError:
        filings = sorted(each.parent.relative_to(workspace) for each in (workspace / FILED).rglob(RECORD))
        namesakes = [each for each in filings if each.name == Path(old).name]
        if FILED not in Path(old).parts and not namesakes:
            raise
    known = [each.as_posix() for each in namesakes or filings]
    remedy = suggest(old, known) if known else "`radhaz freeze` makes one."
    raise InputError(Problem(Location(old), f"There is no such frozen filing. {remedy}"))
