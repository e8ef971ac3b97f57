"""The formats, merged and hidden cells, comments and uncalculated formulas of an ODS workbook, through odfdo."""

import io
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

from odfdo import Document, Element, Table

from radhaz.importing.sheets.formats.grid import MAX_ROWS
from radhaz.importing.sheets.formats.workbook_cells import UNCALCULATED, CellFormat, Sheet


def add_ods_formats(content: bytes, sheets: dict[str, Sheet]) -> None:
    document = Document(io.BytesIO(content))
    styles = {style.get_attribute_string("style:name"): style for style in reversed(document.get_styles())}

    @cache
    def format_named(name: str | None) -> CellFormat:
        if not name or (style := styles.get(name)) is None:
            return CellFormat()
        if style.tag.startswith("number:"):
            positive = style.get_element("style:map")
            if positive is None:
                return CellFormat(_number_format(style))
            return format_named(positive.get_attribute_string("style:apply-style-name"))
        parent = format_named(style.get_attribute_string("style:parent-style-name"))
        numbers = style.get_attribute_string("style:data-style-name")
        font = {
            key: value for each in style.get_elements("style:text-properties") for key, value in each.attributes.items()
        }
        line = font.get("style:text-line-through-style") or font.get("style:text-line-through-type")
        return CellFormat(
            (format_named(numbers) if numbers else parent).number_format,
            line != "none" if line else parent.struck,
            not font.get("style:text-position", "0").startswith(("0", "-", "sub")),
        )

    for table in document.body.tables:
        if table.name in sheets:
            _add_formats(table, sheets[table.name], format_named)


def _add_formats(table: Table, sheet: Sheet, format_named: Callable[[str | None], CellFormat]) -> None:
    columns, grid = dict(_numbered(table, "column", sheet.width)), sheet.grid
    grid.hidden_columns = {number for number, column in columns.items() if _is_hidden(column)}
    filled, previous = {row for row, _ in sheet.values}, None
    for row, cells in _numbered(table, "row", MAX_ROWS):
        if cells is previous and row not in filled:  # an empty row, repeated to the end of the sheet
            continue
        previous = cells
        if _is_hidden(cells):
            grid.hidden_rows.add(row)
        for column, cell in enumerate(cells.iter_cells(end=sheet.width - 1), 1):
            kind, paragraphs = cell.type, cell.get_elements("text:p")
            for comment in cell.get_annotations():
                grid.comments[row, column] = comment.note_body
            if cell.formula and not (kind or paragraphs):
                sheet.values[row, column] = UNCALCULATED
            if (row, column) not in sheet.values:
                continue
            if cell.is_spanned():
                across, down = (max(each, 1) for each in cell.span_area())
                sheet.merged.append((row, column, row + down - 1, column + across - 1))
            defaults = (
                each.get_attribute("table:default-cell-style-name") for each in (cells, columns.get(column, cells))
            )
            own = format_named(cell.style or next(filter(None, defaults), None))
            runs = ((span.inner_text, format_named(span.style)) for each in paragraphs for span in each.spans)
            sheet.formats[row, column] = CellFormat(
                "0%" if kind == "percentage" else own.number_format, own.struck
            ).with_runs((text, font.struck, font.raised_digit) for text, font in runs)


def _numbered(table: Table, kind: str, last: int) -> Iterator[tuple[int, Any]]:
    """Returns the rows or columns by number, with their repeats. odfdo's own iterators pass over nested groups."""
    found: list[Any] = table.get_elements(f"descendant::table:table-{kind}")
    return zip(range(1, last + 1), (each for each in found for _ in range(each.repeated or 1)), strict=False)


def _number_format(style: Element) -> str:
    """Returns a number style in Excel's notation, as far as it affects a value's meaning."""
    pattern = ""
    for part in style.children:
        if part.tag == "number:number":
            whole, decimals = (
                min(part.get_attribute_integer(f"number:{name}") or 0, 20)
                for name in ("min-integer-digits", "decimal-places")
            )
            pattern += "#," if part.get_attribute("number:grouping") else ""
            pattern += f"{'0' * whole}.{'0' * decimals}".rstrip(".") or "#"
            pattern += "," if float(part.get_attribute_string("number:display-factor") or 1) != 1 else ""
        elif part.tag in ("number:text", "number:currency-symbol"):
            pattern += "".join(f"\\{character}" for character in part.text[:50])
    return "0%" if style.tag == "number:percentage-style" else pattern


def _is_hidden(row_or_column: Element) -> bool:
    return row_or_column.get_attribute_string("table:visibility") not in (None, "visible")
