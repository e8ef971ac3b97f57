"""radhaz import: antenna files from a spreadsheet or an earlier exhibit."""

from pathlib import Path

from radhaz.importing.exhibits.file_kind import is_exhibit_not_sheet
from radhaz.importing.history import restore_interrupted
from radhaz.problems import InputError, Place, Problem

_NOR_AN_EXHIBIT = "No radiation hazard exhibit was found in this, so it was read as a sheet."


def run(
    source: Path,
    out: Path,
    force: bool,
    dry_run: bool,
    sync: bool,
    skip_bad: bool,
    columns: list[str],
    prefer: str | None,
) -> int:
    if prefer and not sync:
        raise InputError(
            Problem(Place("--prefer"), "This settles the conflicts of a sync. Add --sync, or leave it out.")
        )
    for path in restore_interrupted(out, dry_run):
        print(f"restored {path}, which an interrupted import had moved away")
    if is_exhibit_not_sheet(source):
        from radhaz.cli import import_exhibit

        flags = [flag for flag, given in (("--sync", sync), ("--skip-bad", skip_bad), ("--column", columns)) if given]
        if flags:
            message = f"This is an exhibit, and only a sheet takes {' or '.join(flags)}. Leave that out."
            raise InputError(Problem(Place(str(source)), message))
        return import_exhibit.run(source, out, force, dry_run)
    from radhaz.cli import import_sheet

    try:
        return import_sheet.run(source, out, force, dry_run, sync, skip_bad, columns, prefer)
    except InputError as error:
        if source.suffix.lower() not in (".txt", ".md"):
            raise
        raise InputError(*error.problems, Problem(Place(str(source)), _NOR_AN_EXHIBIT, "warning")) from None
