"""The reader of XLSX, XLS and ODS workbooks. calamine reads the values, and a library for each kind their formats."""

import io
import warnings
from bisect import bisect_left, bisect_right
from zipfile import ZipFile

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from radhaz.importing.sheets.formats.grid import MAX_CELLS, MAX_COLUMNS, Cell, Grid, check_extent, refusal
from radhaz.importing.sheets.formats.limited_process import COPY_TO_NEW_FILE, run_within_limits
from radhaz.importing.sheets.formats.ods_formats import add_ods_formats
from radhaz.importing.sheets.formats.workbook_cells import CellFormat, Sheet, cell_of
from radhaz.importing.sheets.formats.xls_formats import add_xls_formats
from radhaz.importing.sheets.formats.xlsx_formats import add_xlsx_formats
from radhaz.problems import InputError, Location, Problem, warning

_ZIP_START = b"PK\x03\x04"
WORKBOOK_STARTS = (_ZIP_START, b"\xd0\xcf\x11\xe0")
MAX_SHEETS = 50
MAX_UNPACKED_BYTES = 40_000_000
MAX_PARTS = 2_000
MAX_TAGS = 1_500_000
MAX_CHARACTERS = 40_000_000
_COVERED = Cell("", flaw="This is merged with the cell to its left. Unmerge them, and give each its own value.")
_UNREADABLE = (
    "This is damaged, has a password, has cells far past the limits, or is no XLSX, XLS or ODS workbook. "
    "Open it in a spreadsheet, and save it as XLSX or CSV, without a password."
)
_BARE_VALUES = (
    "Only this workbook's values could be read: not a unit in a cell's format, a struck or raised digit, or a formula "
    "with no saved result. Check the files against it; or save it again as XLSX in a spreadsheet, and import that."
)


def read_workbook(content: bytes, file_label: str) -> tuple[list[Grid], list[Problem]]:
    """Returns a grid for each visible sheet, and warnings about what was not read."""
    return run_within_limits(_read, content, file_label)


def _read(content: bytes, file_label: str) -> tuple[list[Grid], list[Problem]]:
    warnings.simplefilter("ignore")  # of features that openpyxl would lose if it saved the workbook
    try:
        parts = _unpacked(content, file_label) if content.startswith(_ZIP_START) else {}
        is_ods = "mimetype" in parts
        sheets, problems = _sheets(content, file_label, is_ods)
        try:
            if parts and not is_ods:
                add_xlsx_formats(parts, sheets)
            else:
                (add_ods_formats if is_ods else add_xls_formats)(content, sheets)
        except Exception:  # these libraries are stricter than calamine and the spreadsheets
            problems.append(warning(Location(file_label), "formats_not_read", _BARE_VALUES))
        return [_filled_grid(sheet) for sheet in sheets.values()], problems
    except InputError:
        raise
    except BaseException:  # a damaged file can raise nearly anything, and calamine's panic is no Exception
        raise refusal(file_label, _UNREADABLE) from None


def _check_limit(file_label: str, used: int, limit: int, what: str) -> None:
    if used > limit:
        raise refusal(file_label, f"This workbook passes the limit of {limit:,} {what}. {COPY_TO_NEW_FILE}")


def _unpacked(content: bytes, file_label: str) -> dict[str, bytes]:
    archive = ZipFile(io.BytesIO(content))
    _check_limit(file_label, len(archive.infolist()), MAX_PARTS, "parts")
    _check_limit(file_label, sum(part.file_size for part in archive.infolist()), MAX_UNPACKED_BYTES, "bytes unpacked")
    parts = {name: archive.read(name) for name in archive.namelist()}
    tags = sum(part.count(b"<") - part.count(b"</") for part in parts.values())
    _check_limit(file_label, tags, MAX_TAGS, "cells and formats, blank ones too")
    return parts


def _sheets(content: bytes, file_label: str, is_ods: bool) -> tuple[dict[str, Sheet], list[Problem]]:
    """Returns the visible sheets by name, and a warning for each hidden one."""
    book, sheets, problems = CalamineWorkbook.from_filelike(io.BytesIO(content)), dict[str, Sheet](), []
    _check_limit(file_label, len(book.sheet_names), MAX_SHEETS, "sheets")
    worksheets = [each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    for each in worksheets:
        label = f"{file_label}[{each.name}]" if len(worksheets) > 1 else file_label
        if each.visible != SheetVisibleEnum.Visible:
            problems.append(warning(Location(label), "sheet_skipped", "This sheet is hidden, and was skipped."))
            continue
        sheets[each.name] = _sheet(book.get_sheet_by_name(each.name, load_merged_cells=not is_ods), label, is_ods)
        values = [value for sheet in sheets.values() for value in sheet.values.values()]
        _check_limit(file_label, len(values), MAX_CELLS, "filled cells")
        _check_limit(
            file_label, sum(len(each) for each in values if isinstance(each, str)), MAX_CHARACTERS, "characters"
        )
    return sheets, problems


def _sheet(found: CalamineSheet, label: str, is_ods: bool) -> Sheet:
    height, width = (last + 1 for last in found.end or (0, 0))
    check_extent(label, height, width)
    rows = enumerate(found.to_python(skip_empty_area=False, preserve_errors=True, empty_as_none=True), 1)
    values: dict[tuple[int, int], object] = {
        (row, column): value for row, cells in rows for column, value in enumerate(cells, 1) if value is not None
    }
    ranges = () if is_ods else found.merged_cell_ranges
    merged = [(top + 1, left + 1, bottom + 1, right + 1) for (top, left), (bottom, right) in ranges]
    return Sheet(Grid(label), width, values, merged)


def _filled_grid(sheet: Sheet) -> Grid:
    """Returns the sheet's grid, with its cells.

    A value merged down holds for each of its rows. Merged across, it could belong to any of its columns, so the cells
    that it covers are marked as flawed.
    """
    grid = sheet.grid
    for (row, column), value in sorted(sheet.values.items()):
        if (cell := cell_of(value, sheet.formats.get((row, column), CellFormat()))).text:
            grid.put(row, column, cell)
    numbers = sorted(grid.rows)
    for top, left, bottom, right in sheet.merged:
        if first := grid.rows.get(top, {}).get(left):
            for row in numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]:
                for column in range(left, min(right, MAX_COLUMNS) + 1):
                    grid.put(row, column, first if column == left else _COVERED)
    return grid
