"""The conversion of a workbook's cell to the text that its author means, which depends on its number format."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from decimal import Decimal

from python_calamine import CellError

from radhaz.importing.sheets.formats.grid import Cell, Grid, cleaned

UNCALCULATED = Cell("=", flaw="This formula has no saved result. Open the workbook in a spreadsheet, and save it.")
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].')


@dataclass(frozen=True, slots=True)
class CellFormat:
    """The formatting that affects what a cell, or a part of its text, means."""

    number_format: str = ""
    struck: bool = False
    raised_digit: bool = False

    def with_runs(self, runs: Iterable[tuple[str, bool, bool]]) -> "CellFormat":
        """Returns this format with those of the text's parts: each is its text, and whether it is struck or raised."""
        whole = self
        for text, struck, raised in runs:
            raised_digit = whole.raised_digit or (raised and text.strip().isdigit())
            whole = replace(whole, struck=whole.struck or struck, raised_digit=raised_digit)
        return whole


@dataclass
class Sheet:
    """One sheet's bare values and their formats, by row and column from 1, and the grid that they are to fill."""

    grid: Grid
    width: int
    values: dict[tuple[int, int], object]
    merged: list[tuple[int, int, int, int]]  # top, left, bottom, right
    formats: dict[tuple[int, int], CellFormat] = field(default_factory=dict)


def cell_of(value: object, cell_format: CellFormat) -> Cell:
    if isinstance(value, Cell):
        return value
    if isinstance(value, CellError):
        return Cell(value.value)
    if isinstance(value, bool):
        cell = Cell(str(value).lower())
    elif isinstance(value, int | float):
        cell = _number(value, cell_format.number_format.split(";")[0])
    elif isinstance(value, str):
        cell = Cell(cleaned(value))
    else:
        remedy = "Format the cell as text, and type the value again."
        cell = Cell(str(value), flaw=f"The spreadsheet holds this as a date or time ({value}). {remedy}", is_date=True)
    if cell_format.struck:
        return Cell(cell.text, flaw="This is struck through. Delete it, or remove the line through it.")
    if cell_format.raised_digit:
        return Cell(cell.text, flaw="A raised digit here would be read as part of the value. Delete it.")
    return cell


def _number(value: float, number_format: str) -> Cell:
    number = Decimal(f"{value:.15g}")  # the digits that a spreadsheet keeps: 0.1 + 0.2 is 0.3
    pattern = _LITERAL.sub("", number_format).strip()
    if "%" in pattern:
        return Cell(f"{number.scaleb(2):f}%", is_number=True)
    if re.search(r"[0#],+$", pattern):
        return Cell(f"{number:f}", flaw="Its format shows this in thousands. Give the cell the General format.")
    text = f"{number:f}"
    # A name may need the zeros that its format adds (040, 1.10). Digits that the format hides are kept.
    if number >= 0 and (zeros := re.fullmatch(r"(0+)(?:\.(0+))?", pattern)):
        whole, _, decimals = text.partition(".")
        text = f"{whole.zfill(len(zeros[1]))}.{decimals.ljust(len(zeros[2] or ''), '0')}".rstrip(".")
    unit = "".join(quoted or escaped for quoted, escaped in _LITERAL.findall(number_format)).strip()
    return Cell(text, is_number=True, unit=unit)
