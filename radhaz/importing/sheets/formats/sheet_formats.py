"""The choice of a reader for a spreadsheet, by its content."""

from collections.abc import Callable
from pathlib import Path

from radhaz.decoding import read_bytes
from radhaz.importing.sheets.formats.csv_file import read_csv
from radhaz.importing.sheets.formats.grid import MAX_FILE_BYTES, Grid
from radhaz.importing.sheets.formats.workbook_file import WORKBOOK_STARTS, read_workbook
from radhaz.problems import Problem


def read_grids(path: Path, score: Callable[[list[str]], int]) -> tuple[list[Grid], list[Problem]]:
    """Returns a grid for each visible sheet, with warnings. A CSV file is split in the way that scores best."""
    content = read_bytes(path, MAX_FILE_BYTES)
    return read_workbook(content, str(path)) if content.startswith(WORKBOOK_STARTS) else ([read_csv(path, score)], [])
