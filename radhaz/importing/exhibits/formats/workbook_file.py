"""The reader of a calculator workbook, which has its labels down the rows and a column of values for each antenna."""

from decimal import Context, Decimal
from pathlib import Path

from radhaz.importing.exhibits.formats.lines import MAX_LINES, TOO_LONG, Cell, Line, line_of, refusal
from radhaz.importing.exhibits.formats.notation import plain
from radhaz.importing.sheets.formats.grid import Cell as SheetCell
from radhaz.importing.sheets.formats.sheet_formats import read_grids
from radhaz.problems import Problem, warning

_DIGITS = Context(prec=8)  # a formula's result has fifteen


def read_calculator(path: Path) -> tuple[list[Line], list[Problem]]:
    """Returns a line for each row, and a warning for each cell that cannot be used."""
    (grids, problems), lines = read_grids(path, len), []
    if sum(len(grid.rows) for grid in grids) > MAX_LINES:
        raise refusal(str(path), TOO_LONG)
    for grid in grids:
        sheet = grid.file_label.removeprefix(str(path)).strip("[]")
        lines.append(Line((Cell("A sheet begins."),), sheet))  # as a sentence does, this ends the table above
        for number, row in sorted(grid.rows.items()):
            flaws = (cell.flaw for cell in row.values() if cell.flaw and not cell.is_date)
            problems += [warning(grid.location(number), "cell_not_read", flaw) for flaw in flaws]
            cells = [Cell(_text(cell), column, column + 1) for column, cell in sorted(row.items()) if not cell.flaw]
            lines += [Line((), "")] * (number - 1 not in grid.rows)
            lines.append(line_of(cells, f"row {number}" + f" of {sheet}" * bool(sheet)))
    return lines, problems


def _text(cell: SheetCell) -> str:
    if not cell.is_number:
        return plain(cell.text)
    number, percent, _ = cell.text.partition("%")
    return plain(f"{_DIGITS.plus(Decimal(number)):f}{percent} {cell.unit}")
