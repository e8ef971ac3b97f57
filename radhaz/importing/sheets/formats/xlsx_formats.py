"""The formats, hidden cells, comments and uncalculated formulas of an XLSX workbook, through openpyxl."""

import io
import re
from zipfile import ZipFile

from openpyxl import load_workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock

from radhaz.importing.sheets.formats.grid import MAX_COLUMNS, MAX_ROWS
from radhaz.importing.sheets.formats.workbook_cells import UNCALCULATED, CellFormat, Sheet

# Strict Open XML has namespaces of its own, and openpyxl knows only the usual ones.
_STRICT, _USUAL = re.compile(rb"purl\.oclc\.org/ooxml/(\w+)/"), rb"schemas.openxmlformats.org/\1/2006/"
# openpyxl would make an object for each cell of a merged range, however vast. calamine has read these.
_MERGED = re.compile(rb"<mergeCell [^<>]*/>")


def add_xlsx_formats(parts: dict[str, bytes], sheets: dict[str, Sheet]) -> None:
    with ZipFile(content := io.BytesIO(), "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, _MERGED.sub(b"", _STRICT.sub(_USUAL, part)))
    book = load_workbook(content, keep_links=False, rich_text=True)
    for name, sheet in sheets.items():
        found, grid = book[name], sheet.grid
        grid.hidden_rows = {number for number, row in found.row_dimensions.items() if row.hidden}
        for columns in (each for each in found.column_dimensions.values() if each.hidden):
            grid.hidden_columns.update(range(columns.min or 1, min(columns.max or 0, MAX_COLUMNS) + 1))
        for row, cells in enumerate(found.iter_rows(max_row=min(found.max_row, MAX_ROWS), max_col=sheet.width), 1):
            for column, cell in enumerate(cells, 1):
                if cell.comment:  # Excel puts a long notice before a threaded one
                    grid.comments[row, column] = cell.comment.text.rpartition("\nComment:\n")[2]
                if cell.data_type == "f":
                    sheet.values.setdefault((row, column), UNCALCULATED)
                if (row, column) in sheet.values:
                    runs = cell.value if isinstance(cell.value, CellRichText) else ()
                    sheet.formats[row, column] = CellFormat(cell.number_format, bool(cell.font.strike)).with_runs(
                        (run.text, bool(run.font.strike), run.font.vertAlign == "superscript")
                        for run in runs
                        if isinstance(run, TextBlock)
                    )
