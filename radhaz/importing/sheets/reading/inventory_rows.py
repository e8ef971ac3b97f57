"""The reader of the rows of our own build/inventory.xlsx or .csv.

A row's cells do not tell inputs from results, so it also holds the antenna's keys. It is calculated again from those,
and a cell that then differs is an edit, which is read as any sheet's cell is.
"""

import json
import re
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from math import isclose
from pathlib import Path
from typing import Any

from radhaz.importing.sheets.formats.grid import Cell, Grid, refusal
from radhaz.importing.sheets.reading.antenna_yaml import node_of
from radhaz.importing.sheets.reading.decimal_marks import DecimalMarks
from radhaz.importing.sheets.reading.header_rows import Column, Header
from radhaz.importing.sheets.reading.headings import Heading
from radhaz.importing.sheets.reading.rows import AntennaRow, InventoryOrigin, read_row
from radhaz.problems import InputError, Location, Problem, errors_in, warning
from radhaz.reading.antenna import Band
from radhaz.reading.catalog import Catalog
from radhaz.reading.key_combinations import inherit
from radhaz.reading.station import Station
from radhaz.reading.station_files import StationFile, interpret_antenna
from radhaz.reading.validation import validate
from radhaz.reading.workspace_file import merge_workspace_keys
from radhaz.reading.yaml_tree import Node
from radhaz.results.antenna.study import study_file
from radhaz.results.types.antenna import AntennaResults

# The build's own way to make a row, which this package may not import.
Tabulate = Callable[[AntennaResults], Mapping[str, str | float | None]]

KEYS, STATION_KEYS, FORMAT = "Antenna keys", "Station keys", "Inventory format"
NOT_CARRIED = (
    "An inventory does not carry `position` or `positions`, `filed`, the files of `photos`, a `licensee`'s antenna, "
    "or a site's elevations, `summary`, `faa`, `boundary`, "
    "`areas`, `points`, `attachments`, `contact` and order of `antennas`."
)
_WHERE = ("Site", "File", "Exhibit")
_SIDES = ("Width or major axis (m)", "Height or minor axis (m)")
_STATION_COLUMNS = {"Applicant": "applicant", "Call sign": "call_sign"}
# These depend on positions, places and other antennas, which a row does not carry, so they cannot be calculated again.
_OF_THE_STATION = re.compile(r"Keep-out.*|Status.*|Station keep-out.*|Unmet conditions|Verdict|Warnings")
_BEFORE_SAFE_DEFAULTS = ("", "2")  # formats
# An edit to one of these is read with the rest of its group.
_GROUPS = ({"Shape", "Diameter (m)", *_SIDES}, {"Lowest frequency (MHz)", "Highest frequency (MHz)"})


def is_inventory(grid: Grid, header: Header) -> bool:
    """Returns whether the table is one of our own inventories. Raises InputError for one that lacks its keys."""
    titles = {column.title for column in header.columns}
    if KEYS not in titles and titles >= {*_WHERE, "Shape", "Verdict"}:
        message = f"This is an inventory without its column `{KEYS}`, which tells inputs from results. Build it again."
        raise refusal(grid.file_label, message, header.row)
    return KEYS in titles


def with_keys(station: StationFile, keys: Mapping[str, Any], location: Location) -> StationFile:
    """Returns the station as it would be with those keys in its station.yaml."""
    tree = merge_workspace_keys(station.tree, node_of(dict(keys), location))
    parsed, problems = validate(tree, Station)
    if errors_in(problems):
        raise InputError(*(replace(problem, location=location) for problem in problems))
    return replace(station, station=parsed, tree=tree)


def keys_of(results: AntennaResults, tabulate: Tabulate) -> dict[str, Any]:
    """Returns the antenna's keys as its row of an inventory would hold them."""
    return dict(json.loads(str(tabulate(results)[KEYS])))


def read_inventory_row(grid: Grid, header: Header, number: int, marks: DecimalMarks, tabulate: Tabulate) -> AntennaRow:
    """Returns a row of an inventory as the keys that were exported, with any edited cells applied."""
    columns = {column.title: column for column in header.columns}
    cells = {title: _as_written(grid.rows[number].get(column.number)) for title, column in columns.items()}
    locations = {title: grid.location(number, str(column)) for title, column in columns.items()}
    texts = dict.fromkeys((*_WHERE, "Shape", STATION_KEYS), "") | {title: cell.text for title, cell in cells.items()}
    row = AntennaRow(grid.location(number))
    try:
        keys, station = (_loaded(texts[title], locations.get(title, row.location)) for title in (KEYS, STATION_KEYS))
        station.pop("defaults", None)  # a row holds what it inherited
        as_built = keys if texts.get(FORMAT, "") not in _BEFORE_SAFE_DEFAULTS else _earlier_defaults(keys) | keys
        built = _calculated_cells(as_built, station, locations[KEYS], tabulate) if keys else {}
        changed = [title for title, cell in cells.items() if cell.flaw or _differs(cell.text, built.get(title))]
        edited = {*changed, *(title for group in _GROUPS if group.intersection(changed) for title in group)}
        inputs = _inputs(header, texts["Shape"])
        used = {key: column for key, column in inputs.items() if column.title in edited}
        edits = Grid(
            grid.file_label, {number: {columns[title].number: cell for title, cell in cells.items() if cell.text}}
        )
        row = read_row(edits, replace(header, used=used), number, marks)
        row.locations = dict.fromkeys(keys, locations[KEYS]) | row.locations
        row.values = _with_edits(keys, row)
        station |= {key: texts[title] for title, key in _STATION_COLUMNS.items() if title in edited}
        row.origin = InventoryOrigin(
            file=texts["File"],
            station={key: value for key, value in station.items() if value},
            titles=frozenset(built),
            exported=keys,
            edited_station_keys=frozenset(key for title, key in _STATION_COLUMNS.items() if title in edited),
        )
        changed = [title for title in changed if title in built and title not in (*_WHERE, KEYS, STATION_KEYS, FORMAT)]
        changed = [title for title in changed if not _OF_THE_STATION.fullmatch(title)]
        read = {*_STATION_COLUMNS, "Shape", *(column.title for column in inputs.values())}
        row.problems += _report_edits(
            {title: locations[title] for title in changed if texts[title] or title in read}, read
        )
    except InputError as error:
        row.problems += error.problems
        row.origin = InventoryOrigin(texts["File"], {})
    row.site, row.locations["site"] = texts["Site"], locations.get("Site", row.location)
    return row


def _earlier_defaults(keys: Mapping[str, Any]) -> dict[str, str]:
    """Returns what an earlier format took for granted, to calculate its cells again. No file gets these keys."""
    return {"simultaneous": "false"} | ({"max_scan": "0 deg"} if keys.get("type") == "flat_panel" else {})


def inventory_header(header: Header, rows: list[AntennaRow]) -> Header:
    """Returns the header with only the columns that were added to the inventory listed as unused."""
    ours = {title for row in rows if row.origin for title in row.origin.titles}
    return replace(header, unused=[column for column in header.unused if ours and column.title not in ours])


def check_against_file(
    row: AntennaRow, results: AntennaResults, tabulate: Tabulate, among: Collection[str] | None
) -> Iterator[Problem]:
    """Yields a warning if the antenna in its folder differs from the row taken alone.

    Only the keys in `among` are compared, or all keys if it is None.
    """
    assert row.origin
    try:
        both = _calculated_cells(row.values, row.origin.station, row.location, tabulate), tabulate(results)
    except InputError:  # a row that was added by hand may depend on defaults
        return
    alone, in_place = (json.loads(str(cells[KEYS])) | json.loads(str(cells[STATION_KEYS])) for cells in both)
    compared = (key for key in alone | in_place if among is None or key in among)
    if keys := ", ".join(f"`{key}`" for key in compared if alone.get(key) != in_place.get(key)):
        message = f"In its folder this antenna differs from the inventory, in {keys}."
        remedy = "Check its `bands` and what it inherits: a sync never changes station.yaml."
        yield warning(row.location, "result_differs", f"{message} {remedy}")


def _report_edits(changed: dict[str, Location], inputs: set[str]) -> Iterator[Problem]:
    """Yields a warning or an error for the cells that differ from the recalculated row.

    An edit to an input leaves the results' cells as they were built. If both differ, neither can be trusted.
    """
    results = [title for title in changed if title not in inputs]
    if results and len(results) < len(changed):
        message = f"Inputs and results here both differ from what `{KEYS}` give. Build it again, and edit only inputs."
        yield Problem(changed[results[0]], message)
    elif results:
        yield warning(changed[results[0]], "result_differs", "This is a result, and the row's inputs now give another.")
    else:
        yield from (
            warning(location, "cell_edited", "This was edited, and was read as an input.")
            for location in changed.values()
        )


def _as_written(cell: Cell | None) -> Cell:
    """Returns the cell without the apostrophe that keeps a CSV's text from being run as a formula."""
    return replace(cell, text=re.sub(r"^'(?=[=+@-])", "", cell.text)) if cell else Cell("")


def _loaded(text: str, location: Location) -> dict[str, Any]:
    with suppress(ValueError, RecursionError):
        keys = json.loads(text or "{}", parse_int=str, parse_float=str, parse_constant=str)
        if isinstance(keys, dict):
            return dict(node_of(keys, location).plain())
    raise InputError(Problem(location, "This was changed, or cut at a workbook's limit. Import a fresh inventory.csv."))


def _calculated_cells(
    keys: dict[str, Any], station_keys: dict[str, Any], location: Location, tabulate: Tabulate
) -> Mapping[str, str | float | None]:
    station = with_keys(StationFile(Station(), Node({}, location), Catalog(Path())), station_keys, location)
    file = interpret_antenna(Path("antenna.yaml"), node_of(keys, location), station, [])
    try:
        return tabulate(study_file(file, station, {file.antenna.style: True}).results)
    except InputError as error:
        raise InputError(*(replace(problem, location=location) for problem in errors_in(error.problems))) from None


def _differs(text: str, built: str | float | None) -> bool:
    """Returns whether a cell's text differs from the value that the build wrote.

    It allows for a spreadsheet saving a CSV's numbers with fewer digits, and with its own decimal mark.
    """
    if isinstance(built, int | float):
        with suppress(ValueError):
            return not isclose(float(text.replace(",", ".")), built, rel_tol=1e-7, abs_tol=1e-9)
        return True
    return text != (built or "")


def _inputs(header: Header, shape: str) -> dict[str, Column]:
    sides = ("width", "height") if shape.lower() == "rectangle" else ("major_axis", "minor_axis")
    ours = dict(zip(_SIDES, sides, strict=True)) | {"Simultaneous": "simultaneous"}
    return {key: column for key, column in header.used.items() if key != "site"} | {
        ours[column.title]: replace(column, heading=Heading(ours[column.title], unit="m"))
        for column in header.columns
        if column.title in ours
    }


def _with_edits(keys: dict[str, Any], row: AntennaRow) -> dict[str, Any]:
    cleared = row.blank | row.not_applicable
    if "bands" in keys and (per_band := (cleared | row.values.keys()) & Band.model_fields.keys()):
        message = "This was changed, but the antenna has several bands. Undo it, and change the antenna's file."
        raise InputError(*(Problem(row.locations[key], message) for key in per_band))
    if "gain" in row.values and " at " in str(keys.get("gain")):
        message = f"This was changed, but is calculated from `{keys['gain']}`. Undo it, and change the antenna's file."
        raise InputError(Problem(row.locations["gain"], message))
    if own_words := [each for each in keys.get("mitigations", ()) if isinstance(each, dict)]:
        for position, kind in enumerate(row.values.get("mitigations", ())):
            worded = (each for each in own_words if kind in (*each, each.get("text")))
            row.values["mitigations"][position] = next(worded, kind)
    kept = node_of({key: value for key, value in keys.items() if key not in cleared}, row.location).entries
    row.blank, row.not_applicable = set(), set()
    return {key: node.plain() for key, node in inherit(kept, node_of(row.values, row.location).entries).items()}
