"""The reader of a sheet's file, which tells CSV from a workbook by its content and gives tables of antennas."""

from pathlib import Path

from radhaz.decoding import read_bytes
from radhaz.importing.sheets.formats.csv_file import read_csv
from radhaz.importing.sheets.formats.grid import MAX_FILE_BYTES
from radhaz.importing.sheets.formats.workbook_file import WORKBOOK_STARTS, read_workbook
from radhaz.importing.sheets.reading.column_overrides import ColumnOverrides
from radhaz.importing.sheets.reading.header_rows import find_header
from radhaz.importing.sheets.reading.headings import header_score
from radhaz.importing.sheets.reading.inventory_rows import Tabulate
from radhaz.importing.sheets.reading.table import Table, read_table
from radhaz.problems import InputError, Location, Problem, warning

_NO_HEADER = (
    "No row names the columns. Give each antenna a row, below a header such as "
    "`Name, Diameter (m), Frequency (GHz), Gain (dBi), Flange power (W)`, or name your own with `--column`."
)


def read_tables(
    path: Path, overrides: ColumnOverrides, out: Path, tabulate: Tabulate
) -> tuple[list[Table], list[Problem]]:
    """Returns a table for each visible sheet that has a header, and warnings about the sheets that were skipped."""
    content, file_label = read_bytes(path, MAX_FILE_BYTES), str(path)
    is_workbook = content.startswith(WORKBOOK_STARTS)
    if is_workbook:
        grids, problems = read_workbook(content, file_label)
    else:
        grids, problems = [read_csv(path, lambda row: header_score(row, overrides.heading))], []
    tables = []
    skipped = []
    for grid in grids:
        if header := find_header(grid, overrides):
            tables.append(read_table(grid, header, overrides, out, tabulate))
        elif grid.rows:
            skipped.append(
                warning(Location(grid.file_label), "sheet_skipped", "This was skipped: no row names its columns.")
            )
    if not tables:
        raise InputError(Problem(Location(file_label), _NO_HEADER), *problems)
    if unmatched := list(
        overrides.unmatched(file_label, [column.title for table in tables for column in table.header.columns])
    ):
        raise InputError(*unmatched)
    return tables, [*problems, *skipped]
