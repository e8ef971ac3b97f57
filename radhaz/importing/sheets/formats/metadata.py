"""A sheet's metadata: merged, hidden and formatted cells, any of which can change what a value means."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from radhaz.importing.sheets.formats.grid import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, Cell, Grid, check_extent, refusal

MAX_SHEETS = 50
MAX_CHARACTERS = 40_000_000
COPY_TO_NEW_FILE = "Copy the antennas to a new workbook, or save them as CSV."
_UNCALCULATED = Cell("=", flaw="This formula has no saved result. Open the workbook in a spreadsheet, and save it.")
_COVERED = Cell("", flaw="This is merged with the cell to its left. Unmerge them, and give each its own value.")


@dataclass(frozen=True, slots=True)
class CellFormat:
    """The formatting that affects what a cell means, or the error that the cell shows."""

    number_format: str = ""
    struck: bool = False
    raised_digit: bool = False
    error: str = ""

    def with_run(self, font: "CellFormat", text: str) -> "CellFormat":
        """Returns this format combined with that of a run: a part of the text that has a font of its own."""
        raised_digit = self.raised_digit or (font.raised_digit and text.strip().isdigit())
        return replace(self, struck=self.struck or font.struck, raised_digit=raised_digit)


@dataclass
class SheetMetadata:
    """The metadata of one sheet. Cells are (row, column), from 1."""

    lowest: tuple[int, int] = (0, 0)  # the filled cell farthest down
    rightmost: tuple[int, int] = (0, 0)
    merged: list[tuple[int, ...]] = field(default_factory=list)  # left, top, right, bottom
    uncalculated: set[tuple[int, int]] = field(default_factory=set)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    cell_formats: dict[tuple[int, int], CellFormat] = field(
        default_factory=dict
    )  # those that the reader of values does not report
    comments: dict[tuple[int, int], str] = field(default_factory=dict)
    whole: bool = True

    def reach(self, row: int, column: int) -> None:
        """Extends the sheet's filled area to include this cell."""
        if row > self.lowest[0]:
            self.lowest = (row, column)
        if column > self.rightmost[1]:
            self.rightmost = (row, column)

    def apply_to(self, grid: Grid) -> None:
        """Adds the hidden cells, comments, uncalculated formulas and merged cells to the grid.

        A value merged down holds for each of its rows. Merged across, it could belong to any of its columns, so the
        cells that it covers are marked as flawed.
        """
        grid.hidden_rows, grid.hidden_columns, grid.comments = self.hidden_rows, self.hidden_columns, self.comments
        for row, column in self.uncalculated:
            grid.put(row, column, _UNCALCULATED)
        numbers = sorted(grid.rows)
        for left, top, right, bottom in self.merged:
            if not (cell := grid.rows.get(top, {}).get(left)):
                continue
            for row in numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]:
                for column in range(left, min(right, MAX_COLUMNS) + 1):
                    grid.put(row, column, cell if column == left else _COVERED)


Cells = Iterator[tuple[int, int, Cell]]
Sheet = tuple[str, bool, SheetMetadata, Cells]  # its name, and whether it is visible


@dataclass
class WorkbookMetadata:
    """The metadata of an XLS or ODS workbook, within limits: its reader holds a sheet whole, blanks and all."""

    file_label: str
    sheets: list[SheetMetadata] = field(default_factory=list)
    _cells: int = 0
    _characters: int = 0
    _area: int = 0  # of the sheets before the last

    def add_sheet(self) -> SheetMetadata:
        if len(self.sheets) == MAX_SHEETS:
            raise refusal(self.file_label, f"This workbook passes the limit of {MAX_SHEETS} sheets. {COPY_TO_NEW_FILE}")
        self._area = sum(sheet.lowest[0] * sheet.rightmost[1] for sheet in self.sheets)
        self.sheets.append(SheetMetadata())
        return self.sheets[-1]

    def put(self, row: int, column: int, cell_format: CellFormat, characters: int = 0) -> None:
        """Records a filled cell of the latest sheet. Raises InputError if the workbook then passes a limit."""
        check_extent(self.file_label, row, column)
        sheet = self.sheets[-1]
        sheet.reach(row, column)
        sheet.cell_formats[row, column] = cell_format
        self._cells += 1
        self._characters += characters
        for used, limit, what in (
            (self._cells, MAX_CELLS, "filled cells"),
            (self._characters, MAX_CHARACTERS, "characters"),
            (self._area + sheet.lowest[0] * sheet.rightmost[1], MAX_ROWS * MAX_COLUMNS, "cells, blank ones too"),
        ):
            if used > limit:
                raise refusal(
                    self.file_label, f"This workbook passes the limit of {limit:,} {what}. {COPY_TO_NEW_FILE}"
                )
