"""The formats, hidden cells and comments of an XLS workbook, through xlrd."""

from io import StringIO
from itertools import pairwise

import xlrd

from radhaz.importing.sheets.formats.grid import Cell
from radhaz.importing.sheets.formats.workbook_cells import CellFormat, Sheet

_SUPERSCRIPT = 1
# An XLS formula that was never calculated has the same saved result as one that gives "".
_EMPTY_TEXT = Cell("=", flaw="This may be a formula with no saved result. Clear it, or save the workbook as XLSX.")


def add_xls_formats(content: bytes, sheets: dict[str, Sheet]) -> None:
    book = xlrd.open_workbook(
        file_contents=content, logfile=StringIO(), formatting_info=True, on_demand=True, ragged_rows=True
    )
    for name, sheet in sheets.items():
        found, grid = book.sheet_by_name(name), sheet.grid
        grid.hidden_rows = {row + 1 for row, info in found.rowinfo_map.items() if info.hidden}
        grid.hidden_columns = {column + 1 for column, info in found.colinfo_map.items() if info.hidden}
        grid.comments = {(row + 1, column + 1): note.text for (row, column), note in found.cell_note_map.items()}
        for (row, column), value in sheet.values.items():
            if value == "":
                sheet.values[row, column] = _EMPTY_TEXT
            style = book.xf_list[found.cell_xf_index(row - 1, column - 1)]
            starts = found.rich_text_runlist_map.get((row - 1, column - 1), [])
            runs = ((str(value)[a:b], book.font_list[font]) for (a, font), (b, _) in pairwise([*starts, (None, 0)]))
            sheet.formats[row, column] = CellFormat(
                book.format_map[style.format_key].format_str or "", bool(book.font_list[style.font_index].struck_out)
            ).with_runs((text, bool(font.struck_out), font.escapement == _SUPERSCRIPT) for text, font in runs if text)
