"""The reader of XLSX, XLS and ODS workbooks. It gives a grid for each visible sheet."""

import io
import warnings
from collections.abc import Iterator
from typing import Any
from zipfile import ZipFile

from openpyxl.packaging.relationship import get_dependents, get_rels_path
from openpyxl.reader.excel import ExcelReader
from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from radhaz.importing.sheets.formats.grid import Cell, Grid, check_extent, refusal
from radhaz.importing.sheets.formats.metadata import CellFormat, Cells, Sheet, SheetMetadata, WorkbookMetadata
from radhaz.importing.sheets.formats.ods_metadata import read_ods_metadata
from radhaz.importing.sheets.formats.workbook_cells import cell_format_of, cell_of
from radhaz.importing.sheets.formats.xls_file import XLS_START, xls_sheets
from radhaz.importing.sheets.formats.xml_metadata import read_xml_metadata
from radhaz.problems import InputError, Location, Problem, warning

WORKBOOK_STARTS = (b"PK\x03\x04", XLS_START)
_UNREADABLE = (
    "This is damaged, has a password, or is no XLSX, ODS or Excel 97 XLS workbook. "
    "Open it in a spreadsheet, and save it as XLSX or CSV, without a password."
)


def read_workbook(content: bytes, file_label: str) -> tuple[list[Grid], list[Problem]]:
    """Returns a grid for each visible sheet, and a warning for each hidden one."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of features that openpyxl would lose if it saved the workbook
            return _grids(list(_sheets(content, file_label)), file_label)
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException:  # a damaged file can raise nearly anything, and calamine's panic is no Exception
        raise refusal(file_label, _UNREADABLE) from None


def _grids(sheets: list[Sheet], file_label: str) -> tuple[list[Grid], list[Problem]]:
    grids: list[Grid] = []
    problems = []
    for title, visible, metadata, cells in sheets:
        name = f"{file_label}[{title}]" if len(sheets) > 1 else file_label
        if not metadata.whole:
            raise refusal(name, _UNREADABLE)
        if not visible:
            problems.append(warning(Location(name), "sheet_skipped", "This sheet is hidden, and was skipped."))
            continue
        check_extent(name, *metadata.lowest)
        check_extent(name, *metadata.rightmost)
        # The limit on cells is of the whole workbook.
        grids.append(Grid(name, cells=grids[-1].cells if grids else 0))
        for row, column, cell in cells if metadata.lowest[0] else ():
            if cell.text:
                grids[-1].put(row, column, cell)
        metadata.apply_to(grids[-1])
    return grids, problems


def _sheets(content: bytes, file_label: str) -> Iterator[Sheet]:
    if content.startswith(XLS_START):
        return xls_sheets(content, file_label)
    archive = ZipFile(io.BytesIO(content))
    parts = read_xml_metadata(archive, file_label)
    return (
        _by_calamine(content, read_ods_metadata(archive, file_label))
        if "mimetype" in parts
        else _by_openpyxl(content, parts)
    )


def _by_openpyxl(content: bytes, parts: dict[str, SheetMetadata]) -> Iterator[Sheet]:
    def cells(worksheet: Any, metadata: SheetMetadata) -> Cells:
        # The size that a sheet declares may be stale, or count cells that hold only a format.
        for row in worksheet.iter_rows(min_row=1, min_col=1, max_row=metadata.lowest[0], max_col=metadata.rightmost[1]):
            for cell in (each for each in row if each.value is not None):
                cell_format = cell_format_of(cell, metadata.cell_formats.get((cell.row, cell.column), CellFormat()))
                yield cell.row, cell.column, cell_of(cell.value, cell_format)

    reader = ExcelReader(io.BytesIO(content), read_only=True, data_only=True, keep_links=False, rich_text=True)
    reader.read()
    for sheet, link in reader.parser.find_sheets():
        if "chartsheet" not in link.Type:
            metadata, relations = parts[link.target], get_rels_path(link.target)
            related = get_dependents(reader.archive, relations) if relations in parts else ()
            # Excel saves a threaded comment twice, and only its own part has the plain text.
            for each in sorted(related, key=lambda each: "threaded" in each.Type):
                metadata.comments |= parts[each.target].comments if each.target in parts else {}
            yield sheet.name, sheet.state == "visible", metadata, cells(reader.wb[sheet.name], metadata)


def _by_calamine(content: bytes, workbook_metadata: WorkbookMetadata) -> Iterator[Sheet]:
    """Reads an ODS workbook. calamine gives bare values, and an error as a blank: the metadata tells the rest."""

    def cells(name: str, metadata: SheetMetadata) -> Cells:
        rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        for row, values in enumerate(rows, 1):
            for column, value in enumerate(values, 1):
                if value != "":
                    yield row, column, cell_of(value, metadata.cell_formats.get((row, column), CellFormat()))
        yield from (
            (*cell, Cell(cell_format.error)) for cell, cell_format in metadata.cell_formats.items() if cell_format.error
        )

    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    for sheet, metadata in zip(book.sheets_metadata, workbook_metadata.sheets, strict=True):
        if sheet.typ == SheetTypeEnum.WorkSheet:
            yield sheet.name, sheet.visible == SheetVisibleEnum.Visible, metadata, cells(sheet.name, metadata)
