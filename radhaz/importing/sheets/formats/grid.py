"""The filled cells of a sheet, whichever format held them, within limits far above any real inventory."""

import unicodedata
from dataclasses import dataclass, field

from openpyxl.utils import get_column_letter

from radhaz.problems import InputError, Location, Problem

MAX_FILE_BYTES = 5_000_000
MAX_ROWS = 10_000
MAX_COLUMNS = 256
MAX_CELLS = 300_000


@dataclass(frozen=True, slots=True)
class Cell:
    """The text of one filled cell, with what its type and format add to the meaning."""

    text: str
    is_number: bool = False  # stored as one, so that its point is a decimal point
    unit: str = ""  # shown after the number by the cell's format
    flaw: str = ""  # why it cannot be used, then the remedy
    is_date: bool = False


Row = dict[int, Cell]  # by column, from 1


@dataclass
class Grid:
    """The filled cells of one sheet, with its hidden rows, hidden columns and comments."""

    file_label: str  # the file, and the sheet where it has several
    rows: dict[int, Row] = field(default_factory=dict)  # by the number that a spreadsheet shows
    delimiter: str = ""
    widths: dict[int, int] = field(default_factory=dict)  # of a CSV file's rows, blank cells too
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    comments: dict[tuple[int, int], str] = field(default_factory=dict)  # by row and column
    cells: int = 0

    def put(self, row: int, column: int, cell: Cell) -> None:
        check_extent(self.file_label, row, column)
        self.cells += 1
        if self.cells > MAX_CELLS:
            raise refusal(self.file_label, f"This passes the limit of {MAX_CELLS:,} filled cells. Split the sheet.")
        self.rows.setdefault(row, {})[column] = cell

    def location(self, row: int, column: str = "") -> Location:
        return Location(self.file_label, row, f"row {row}, {column}" if column else f"row {row}")


def check_extent(file_label: str, row: int, column: int) -> None:
    """Raises InputError if a cell lies past the limit on rows or columns."""
    if row > MAX_ROWS:
        raise refusal(
            file_label, f"Row {row:,} is filled, past the limit of {MAX_ROWS:,} rows. Clear it, or split the sheet."
        )
    if column > MAX_COLUMNS:
        last = get_column_letter(MAX_COLUMNS)
        raise refusal(
            file_label, f"Row {row:,} passes the limit of {MAX_COLUMNS} columns. Clear the cells after {last}."
        )


def refusal(file_label: str, message: str, row: int = 0) -> InputError:
    return InputError(Problem(Location(file_label, row), message))


def cleaned(text: str) -> str:
    """Returns the text normalized and trimmed, as it would be after being read back from an antenna file."""
    return unicodedata.normalize("NFC", text.replace("\ufeff", "").replace("\r", "")).strip().strip("\u200b").strip()
