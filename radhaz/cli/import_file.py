"""The `radhaz import` command, which writes antenna files from a spreadsheet or an earlier exhibit."""

from pathlib import Path
from typing import Any

from radhaz.cli.import_options import ImportOptions
from radhaz.importing.exhibits.file_kind import is_exhibit_not_sheet
from radhaz.problems import InputError, Location, Problem, warning

_NOR_AN_EXHIBIT = "No radiation hazard exhibit was found in this either."


def run(source: Path, **flags: Any) -> int:
    options = ImportOptions(**flags)
    if options.prefer and not options.sync:
        raise InputError(
            Problem(Location("--prefer"), "This settles the conflicts of a sync. Add --sync, or leave it out.")
        )
    if is_exhibit_not_sheet(source):
        if unwanted := options.only_for_sheets:
            message = f"This is an exhibit, and only a sheet takes {' or '.join(unwanted)}. Leave that out."
            raise InputError(Problem(Location(str(source)), message))
        return _import_exhibit(source, options)
    from radhaz.cli import import_sheet
    from radhaz.importing.exhibits.exhibit import NoExhibitError
    from radhaz.importing.sheets.reading.sheet_file import NoTableError

    try:
        return import_sheet.run(source, options)
    except NoTableError as error:
        if options.only_for_sheets:
            raise
        try:
            return _import_exhibit(source, options)
        except NoExhibitError:
            raise InputError(*error.problems, warning(Location(str(source)), "no_exhibit", _NOR_AN_EXHIBIT)) from None


def _import_exhibit(source: Path, options: ImportOptions) -> int:
    from radhaz.cli import import_exhibit

    return import_exhibit.run(source, options)
