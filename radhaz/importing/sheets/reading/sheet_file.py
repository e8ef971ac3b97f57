"""The reader of a sheet's file, which tells CSV from a workbook by its content and gives tables of antennas."""

import re
from itertools import islice
from pathlib import Path

from radhaz.importing.sheets.formats.grid import Grid
from radhaz.importing.sheets.formats.sheet_formats import read_grids
from radhaz.importing.sheets.reading.column_overrides import ColumnOverrides
from radhaz.importing.sheets.reading.header_rows import find_header, score_of
from radhaz.importing.sheets.reading.headings import header_score
from radhaz.importing.sheets.reading.inventory_rows import Tabulate
from radhaz.importing.sheets.reading.table import Table, read_table
from radhaz.problems import InputError, Location, Problem, warning

_ROWS_SAMPLED, _DENSITY = 100, re.compile(r"W ?/ ?\(?c?m")
_SKIPPED = "This was skipped: no row names its columns."
_NO_HEADER = (
    "No row names the columns. Give each antenna a row, below a header such as "
    "`Name, Diameter (m), Frequency (GHz), Gain (dBi), Flange power (W)`, or name your own with `--column`."
)


class NoTableError(InputError):
    """The error for a file with no row for each antenna, which may be a calculator and so an exhibit."""


def read_tables(
    path: Path, overrides: ColumnOverrides, out: Path, tabulate: Tabulate
) -> tuple[list[Table], list[Problem]]:
    """Returns a table for each visible sheet that has a header, and warnings about the sheets that were skipped."""
    file_label = str(path)
    grids, problems = read_grids(path, lambda row: header_score(row, overrides.heading))
    calculators = [grid for grid in grids if _has_labels_down_rows(grid, overrides)]
    tables, skipped = [], []
    for grid in grids:
        if grid not in calculators and (header := find_header(grid, overrides)):
            tables.append(read_table(grid, header, overrides, out, tabulate))
        elif grid.rows:
            skipped.append(warning(Location(grid.file_label), "sheet_skipped", _SKIPPED))
    if not tables:
        cells = (cell.text for grid in grids for row in grid.rows.values() for cell in row.values())
        may_be_exhibit = calculators or path.suffix.lower() in (".txt", ".md") or any(map(_DENSITY.search, cells))
        raise (NoTableError if may_be_exhibit else InputError)(Problem(Location(file_label), _NO_HEADER), *problems)
    titles = [column.title for table in tables for column in table.header.columns]
    if unmatched := list(overrides.unmatched(file_label, titles)):
        raise InputError(*unmatched)
    return tables, [*problems, *skipped]


def _has_labels_down_rows(grid: Grid, overrides: ColumnOverrides) -> bool:
    """Returns whether some column names more keys than any row does."""
    rows = list(islice(grid.rows.values(), _ROWS_SAMPLED))
    columns = ([row[number].text for row in rows if number in row] for number in range(1, 5))
    down = max(header_score(each, overrides.heading) for each in columns)
    return down > max([2, *(score_of(row, overrides) for row in rows)])
