"""The reader of Excel 97 XLS workbooks, through xlrd. A damaged file can raise any exception."""

from collections.abc import Iterator
from io import StringIO
from itertools import pairwise
from struct import unpack_from
from typing import Any

import xlrd
from openpyxl.styles.numbers import is_timedelta_format
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel
from xlrd.compdoc import CompDoc

from radhaz.importing.sheets.formats.grid import Cell
from radhaz.importing.sheets.formats.metadata import CellFormat, Sheet, WorkbookMetadata
from radhaz.importing.sheets.formats.workbook_cells import cell_of

XLS_START = b"\xd0\xcf\x11\xe0"
_FORMULA_RECORD = 6
_SUPERSCRIPT = 1


def xls_sheets(content: bytes, file_label: str) -> Iterator[Sheet]:
    """Yields the sheets, loading one at a time, so that a workbook past a limit is refused before it fills memory."""
    stream = _workbook_stream(content)
    book = xlrd.open_workbook(
        file_contents=stream, logfile=StringIO(), formatting_info=True, on_demand=True, ragged_rows=True
    )
    workbook_metadata, uncalculated = WorkbookMetadata(file_label), set(_uncalculated_formulas(stream))
    for index in range(book.nsheets):
        metadata, sheet, cells = workbook_metadata.add_sheet(), book.sheet_by_index(index), []
        for row, column, cell in _filled_cells(sheet):
            cell_format = _format_of(book, cell, sheet.rich_text_runlist_map.get((row - 1, column - 1), []))
            workbook_metadata.put(row, column, cell_format, len(cell.value) if cell.ctype == xlrd.XL_CELL_TEXT else 0)
            if cell.value != "":
                cells.append((row, column, _cell_of(book, cell, cell_format)))
            elif (row, column) in uncalculated:
                metadata.uncalculated.add((row, column))
        metadata.hidden_rows = {row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden}
        metadata.hidden_columns = {column + 1 for column, info in sheet.colinfo_map.items() if info.hidden}
        metadata.merged = [(left + 1, top + 1, right, bottom) for top, bottom, left, right in sheet.merged_cells]
        metadata.comments = {(row + 1, column + 1): note.text for (row, column), note in sheet.cell_note_map.items()}
        book.unload_sheet(index)
        yield sheet.name, not sheet.visibility, metadata, iter(cells)


def _workbook_stream(content: bytes) -> bytes:
    """Returns the workbook's records. xlrd would never finish a small file whose sectors are linked in a circle."""
    container = CompDoc(content, logfile=StringIO())
    for entry in container.dirlist:
        if entry.name.lower() == "workbook" and entry.tot_size < container.min_size_std_stream:
            sector, seen = entry.first_SID, set()
            while sector >= 0:
                if sector in seen:
                    raise ValueError("the sectors are linked in a circle")
                seen.add(sector)
                sector = container.SSAT[sector]
    if not (stream := container.get_named_stream("Workbook")):
        raise ValueError("an older format, or no workbook")
    return bytes(stream)


def _uncalculated_formulas(stream: bytes) -> Iterator[tuple[int, int]]:
    """Yields the cells, on any sheet, whose formula a program saved with no result ([MS-XLS] 2.4.127).

    xlrd gives these as empty text, just like a formula that returns `""`, and it does not give the formula.
    """
    start = 0
    while start + 4 <= len(stream):
        kind, length = unpack_from("<2H", stream, start)
        data, start = stream[start + 4 : start + 4 + length], start + 4 + length
        is_empty_text = kind == _FORMULA_RECORD and data[6] == 3 and data[12:14] == b"\xff\xff"
        if is_empty_text and b"\x17\x00" not in data[22:] and data[22] != 1:  # it has no `""`, and is not shared
            row, column = unpack_from("<2H", data)
            yield row + 1, column + 1


def _filled_cells(sheet: Any) -> Iterator[tuple[int, int, Any]]:
    for row in range(sheet.nrows):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                yield row + 1, column + 1, sheet.cell(row, column)


def _format_of(book: Any, cell: Any, runs: list[tuple[int, int]]) -> CellFormat:
    """Returns the format of an xlrd cell. Each run is the start of a part of the text, and that part's font."""
    style = book.xf_list[cell.xf_index]
    cell_format = CellFormat(
        book.format_map[style.format_key].format_str or "", bool(book.font_list[style.font_index].struck_out)
    )
    for (first, number), (last, _) in pairwise([*runs, (None, 0)]):
        if text := cell.value[first:last]:
            font = book.font_list[number]
            cell_format = cell_format.with_run(
                CellFormat("", bool(font.struck_out), font.escapement == _SUPERSCRIPT), text
            )
    return cell_format


def _cell_of(book: Any, cell: Any, cell_format: CellFormat) -> Cell:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return Cell(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    is_duration = cell.ctype != xlrd.XL_CELL_TEXT and is_timedelta_format(cell_format.number_format)
    if cell.ctype == xlrd.XL_CELL_DATE or is_duration:
        try:
            return cell_of(
                from_excel(cell.value, MAC_EPOCH if book.datemode else WINDOWS_EPOCH, is_duration), cell_format
            )
        except (OverflowError, ValueError):
            return Cell("#VALUE!")  # as openpyxl gives a date that is out of range
    return cell_of(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value, cell_format)
