"""The rows below a header: which are antennas, and which are notes, totals or receive bands."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from textwrap import shorten

from radhaz.importing.sheets.formats.grid import Grid, Row
from radhaz.importing.sheets.reading.column_facts import TEXT_KEYS
from radhaz.importing.sheets.reading.column_overrides import ColumnOverrides
from radhaz.importing.sheets.reading.decimal_marks import decimal_marks_of
from radhaz.importing.sheets.reading.emission_columns import emission_cells, serial_cells
from radhaz.importing.sheets.reading.header_rows import Header, header_warnings, score_of
from radhaz.importing.sheets.reading.inventory_rows import Tabulate, inventory_header, is_inventory, read_inventory_row
from radhaz.importing.sheets.reading.rows import AntennaRow, read_row
from radhaz.importing.sheets.reading.unknown_columns import carrier_eirps, check_unknown_columns
from radhaz.importing.sheets.reading.vessel_or_site_column import interpret_location_column
from radhaz.problems import Problem, warning
from radhaz.reading.key_synonyms import MEANINGS

_TOTAL = re.compile(r"(grand |sub-? ?)?(totals?|sum|average|count)\b", re.IGNORECASE)
_NOTE = re.compile(
    r"(notes?|sources?|comments?|remarks?)( \d+)?(:|$)|[*†]|#(?!\d)|//|.*[.:]$|(\S+\s+){4}", re.IGNORECASE
)
_RECEIVES = re.compile(r"(r|rx|receive)([ /-]?(o|only))?", re.IGNORECASE)


@dataclass
class Table:
    """The header and the antennas' rows of one sheet, with the problems that belong to no one antenna."""

    file_label: str
    header: Header
    is_inventory: bool
    rows: list[AntennaRow] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


def read_table(grid: Grid, header: Header, overrides: ColumnOverrides, out: Path, tabulate: Tabulate) -> Table:
    table = Table(grid.file_label, header, is_inventory(grid, header), problems=list(header_warnings(grid, header)))
    kept = []
    for number in sorted(number for number in grid.rows if number > header.last_row):
        cells = grid.rows[number]
        if any(cells == grid.rows[above] for above in (header.row, header.last_row)):  # repeated on each page
            continue
        if score_of(cells, overrides):
            message = "A second table, with other headings, begins here. Give it a sheet of its own."
            table.problems.append(Problem(grid.location(number), message))
            break
        if reason := _not_an_antenna(cells, header):
            table.problems.append(warning(grid.location(number), "row_skipped", f"This was skipped: {reason}."))
        else:
            kept.append(number)
    quantities = [
        column.number for key, column in header.used.items() if MEANINGS[key].dimension and key != "elevations"
    ]
    cells_read = (cell for number in kept for column in quantities if (cell := grid.rows[number].get(column)))
    marks = decimal_marks_of((cell.text for cell in cells_read if not cell.is_number), grid.delimiter)
    if table.is_inventory:
        table.rows = [read_inventory_row(grid, header, number, marks, tabulate) for number in kept]
        table.header = inventory_header(header, table.rows)
    else:
        table.header, notes = interpret_location_column(grid, header, kept, out)
        table.rows = [read_row(grid, table.header, number, marks) for number in kept]
        table.problems += notes
    table.problems += [*check_unknown_columns(grid, table.header, kept), *_comments(grid, table.header, kept)]
    # Some programs end every row but the header with a delimiter. In one row alone, that may hide a shift.
    padded = len(kept) > 1 and all(grid.widths.get(number) == grid.widths.get(header.row, 0) + 1 for number in kept)
    for row in table.rows:
        row.problems += _check_layout(grid, header, row.location.line, padded)
        row.carrier_eirps = dict(carrier_eirps(grid, table.header, row.location.line))
        row.emission = emission_cells(grid.rows[row.location.line], table.header)
        row.serials = serial_cells(grid.rows[row.location.line], table.header)
    return table


def _not_an_antenna(cells: Row, header: Header) -> str | None:
    """Returns why the row is not an antenna, or None if it is one.

    A doubtful row counts as an antenna, so that an incomplete one is reported and not lost.
    """
    texts = {key: cells[column.number].text for key, column in header.used.items() if column.number in cells}
    if "whereabouts" in texts and "name" not in header.used:
        texts["name"] = texts.pop("whereabouts")
    filled = {key: text for key, text in texts.items() if text}
    first = cells[min(cells)].text
    if _RECEIVES.fullmatch(filled.get("mode", "")):
        return "it only receives"
    # A site or an antenna may itself be called Total Energy.
    alone = not any(key in TEXT_KEYS and text != first for key, text in filled.items())
    unsummed = "frequency" in header.used and "frequency" not in filled
    if alone and (_TOTAL.fullmatch(first.rstrip(":")) or (_TOTAL.match(first) and unsummed)):
        return "it holds totals"
    if any(MEANINGS[key].dimension and re.match(r"[-+.=]?\d|=", text) for key, text in filled.items()):
        return None
    merged_across = len(filled) < len(texts)
    lone = len([cell for cell in cells.values() if cell.text]) == 1
    if not filled or (lone and (merged_across or "name" not in filled)) or (len(filled) < 3 and _NOTE.match(first)):
        return f"`{first.splitlines()[0][:60] if first else ''}` reads as a note"
    return None


def _comments(grid: Grid, header: Header, rows: list[int]) -> Iterator[Problem]:
    """Yields a warning for each comment on a cell that is read, since a comment may say that the value is wrong."""
    used, read = {column.number: column for column in header.used.values()}, {header.row, header.last_row, *rows}
    for (row, number), text in grid.comments.items():
        if row in read and number in used:
            words = "".join(filter(str.isprintable, " ".join(text.split()))).replace("`", "'")
            quoted = f", `{shorten(words, 200, placeholder='…')}`," if words else ","
            message = f"This cell has a comment{quoted} which was not imported. Check that the value still holds."
            yield warning(grid.location(row, str(used[number])), "cell_comment", message)


def _check_layout(grid: Grid, header: Header, number: int, padded: bool) -> Iterator[Problem]:
    location = grid.location(number)
    if number in grid.hidden_rows:
        yield warning(location, "hidden_cells", "This is hidden, but was imported. Delete it if it is out of use.")
    if not grid.delimiter:
        return
    width, expected = grid.widths[number], grid.widths[header.row]
    if max(grid.rows[number]) > expected or (width > expected and not padded):
        remedy = f"Put quotation marks around any value that holds a `{grid.delimiter}`."
        yield Problem(
            location, f"This has {width} cells, but the header has {expected}, so they may be shifted. {remedy}"
        )
    elif width < max(column.number for column in header.used.values()):
        message = f"This has {width} cells, but the header has {expected}. The last were taken as blank: check them."
        yield warning(location, "short_row", message)
