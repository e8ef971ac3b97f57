"""The conversion of a workbook's cell to the text that its author means, which depends on its number format."""

import re
from decimal import Decimal
from typing import Any

from openpyxl.cell.rich_text import CellRichText, TextBlock

from radhaz.importing.sheets.formats.grid import Cell, cleaned
from radhaz.importing.sheets.formats.metadata import CellFormat

_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].')


def cell_format_of(cell: Any, in_metadata: CellFormat) -> CellFormat:
    """Returns the format of an openpyxl cell.

    openpyxl keeps the fonts of shared text but not of a cell's own text, so `in_metadata` supplies those.
    """
    cell_format = CellFormat(
        cell.number_format or "", in_metadata.struck or bool(cell.font.strike), in_metadata.raised_digit
    )
    for run in cell.value if isinstance(cell.value, CellRichText) else ():
        if isinstance(run, TextBlock):
            cell_format = cell_format.with_run(
                CellFormat("", bool(run.font.strike), run.font.vertAlign == "superscript"), run.text
            )
    return cell_format


def cell_of(value: object, cell_format: CellFormat) -> Cell:
    if isinstance(value, bool):
        cell = Cell(str(value).lower())
    elif isinstance(value, int | float):
        cell = _number(value, cell_format.number_format.split(";")[0])
    elif isinstance(value, str | CellRichText):
        cell = Cell(cleaned(str(value).replace("_x000D_", "")))
    else:
        remedy = "Format the cell as text, and type the value again."
        cell = Cell(str(value), flaw=f"The spreadsheet holds this as a date or time ({value}). {remedy}")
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
