"""The meaning of a `Vessel` or `Location` column: the antennas' names, their sites, or nothing."""

from dataclasses import replace
from pathlib import Path

from radhaz.importing.file_names import STATION_FILE, existing_paths_in, safe_name
from radhaz.importing.sheets.formats.grid import Grid
from radhaz.importing.sheets.reading.column_overrides import option
from radhaz.importing.sheets.reading.header_rows import Column, Header
from radhaz.problems import Problem, warning


def interpret_location_column(grid: Grid, header: Header, rows: list[int], out: Path) -> tuple[Header, list[Problem]]:
    """Returns the header with that column read as names, as sites or not at all, and any warning.

    The files already in `out` count for more than the sheet does, so that next month's sheet finds the same files.
    """
    used = dict(header.used)
    if not (column := used.pop("whereabouts", None)):
        return header, []

    def texts(column: Column | None) -> list[str]:
        cells = (grid.rows[number].get(column.number) for number in rows) if column else ()
        return [cell.text if cell else "" for cell in cells]

    location_names, existing = texts(column), existing_paths_in(out)
    files = {STATION_FILE, *(f"{safe_name(name, 'antenna')}.yaml" for name in texts(used.get("name")))}
    has_folders = any(safe_name(location, "site") in existing for location in location_names if location)
    if (
        "name" not in used
        and all(location_names)
        and len(set(location_names)) == len(location_names)
        and not has_folders
    ):
        return replace(header, used={"name": column} | used), []
    if "site" not in used and (has_folders or (all(location_names) and not files & existing.keys())):
        return replace(header, used={"site": column} | used), []
    reason = "some rows leave it blank" if not all(location_names) else f"{out} is one site's folder already"
    message = f"This was left out, as {reason}. {option(column.title, column.number, 'site')} gives each a folder."
    notes = [] if "site" in used else [warning(grid.location(header.row, str(column)), "column_not_used", message)]
    return replace(header, used=used, unused=[*header.unused, column]), notes
