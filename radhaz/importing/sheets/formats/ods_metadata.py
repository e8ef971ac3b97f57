"""A pass over an ODS workbook's XML for what calamine does not tell: formats, errors, merged and hidden cells."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from radhaz.importing.sheets.formats.grid import MAX_COLUMNS, MAX_ROWS
from radhaz.importing.sheets.formats.metadata import CellFormat, WorkbookMetadata


def read_ods_metadata(archive: ZipFile, file_label: str) -> WorkbookMetadata:
    """Returns an ODS workbook's metadata. The archive must already have been checked against the limits on XML."""
    metadata_reader = _MetadataReader(WorkbookMetadata(file_label))
    for name in ("styles.xml", "content.xml") if "styles.xml" in archive.namelist() else ("content.xml",):
        with archive.open(name) as stream:
            for event, element in iterparse(stream, ("start", "end")):
                (metadata_reader.start if event == "start" else metadata_reader.end)(element)
    return metadata_reader.workbook_metadata


class _MetadataReader:
    """A handler of XML events that collects an ODS workbook's styles and the metadata of its sheets."""

    def __init__(self, workbook_metadata: WorkbookMetadata) -> None:
        self.workbook_metadata = workbook_metadata
        self.formats: dict[str, str] = {}
        self.styles: dict[str, CellFormat] = {}

    def start(self, element: Element) -> None:
        element.tag = element.tag.rpartition("}")[2]
        # LibreOffice marks an error in an attribute of its own, which has the same short name as the standard's.
        is_error = "error" in (value for name, value in element.items() if name.endswith("}value-type"))
        element.attrib = {name.rpartition("}")[2]: value for name, value in element.items()}
        if is_error:
            element.set("value-type", "error")
        if element.tag == "table":
            self.metadata, self.row = self.workbook_metadata.add_sheet(), 1
            self.column_styles: list[str] = []

    def end(self, element: Element) -> None:
        if element.tag in ("number-style", "percentage-style", "currency-style"):
            self.formats[element.get("name", "")] = self.number_format(element)
        elif element.tag == "style":
            self.styles[element.get("name", "")] = self.style(element)
        elif element.tag == "table-column":
            first = len(self.column_styles) + 1
            columns = range(first, min(first + _count(element, "number-columns-repeated"), MAX_COLUMNS + 1))
            self.column_styles += [element.get("default-cell-style-name", "")] * len(columns)
            self.metadata.hidden_columns.update(columns if _is_hidden(element) else ())
        elif element.tag == "table-row":
            self.read_row(element)
            element.clear()

    def number_format(self, style: Element) -> str:
        """Returns an ODS number style in Excel's notation, as far as it affects a value's meaning."""
        if (positive := style.find("map")) is not None:
            return self.formats.get(positive.get("apply-style-name", ""), "")
        if style.tag == "percentage-style":
            return "0%"
        pattern = ""
        for part in style:
            if part.tag == "number":
                whole, decimals = (min(int(part.get(name, 0)), 20) for name in ("min-integer-digits", "decimal-places"))
                pattern += "#," if part.get("grouping") == "true" else ""
                pattern += f"{'0' * whole}.{'0' * decimals}".rstrip(".") or "#"
                pattern += "," if float(part.get("display-factor", 1)) != 1 else ""
            elif part.tag in ("text", "currency-symbol"):
                pattern += "".join(f"\\{character}" for character in (part.text or "")[:50])
        return pattern

    def style(self, style: Element) -> CellFormat:
        cell_format = self.styles.get(style.get("parent-style-name", ""), CellFormat())
        cell_format = replace(
            cell_format, number_format=self.formats.get(style.get("data-style-name", ""), cell_format.number_format)
        )
        for font in style.findall("text-properties"):
            if line := font.get("text-line-through-style") or font.get("text-line-through-type"):
                cell_format = replace(cell_format, struck=line != "none")
            cell_format = replace(
                cell_format, raised_digit=not font.get("text-position", "0").startswith(("0", "-", "sub"))
            )
        return cell_format

    def read_row(self, row: Element) -> None:
        rows = range(self.row, self.row + _count(row, "number-rows-repeated"))
        self.row, column = rows.stop, 1
        self.metadata.hidden_rows.update(range(rows.start, min(rows.stop, MAX_ROWS + 1)) if _is_hidden(row) else ())
        for cell in row:
            columns = range(column, column + _count(cell, "number-columns-repeated"))
            column = columns.stop
            if (comment := cell.find("annotation")) is not None:
                self.metadata.comments[rows.start, columns.start] = " ".join(
                    "".join(p.itertext()) for p in comment.findall("p")
                )
            if not (cell.get("value-type") or cell.get("formula") or cell.get("value") or cell.get("string-value")):
                continue
            parts = list(_text_of(cell))
            length = sum(len(part.text or "") + len(part.tail or "") + int(part.get("c", 0)) for part in parts)
            across, down = _count(cell, "number-columns-spanned"), _count(cell, "number-rows-spanned")
            for top, left in product(rows[: MAX_ROWS + 1], columns[: MAX_COLUMNS + 1]):
                usual = row.get("default-cell-style-name") or "".join(self.column_styles[left - 1 : left])
                self.workbook_metadata.put(
                    top, left, self.cell_format(cell, parts, usual), length + len(cell.get("string-value", ""))
                )
                if across * down > 1:
                    self.metadata.merged.append((left, top, left + across - 1, top + down - 1))
                if not (parts or cell.get("value-type")):
                    self.metadata.uncalculated.add((top, left))

    def cell_format(self, cell: Element, parts: list[Element], usual_style: str) -> CellFormat:
        shown = "".join(part.text or "" for part in parts)
        if cell.get("value-type") == "error" or (cell.get("formula") and shown.startswith(("#", "Err:"))):
            return CellFormat(error=shown if shown.startswith(("#", "Err:")) else "#VALUE!")
        cell_format = self.styles.get(cell.get("style-name", usual_style), CellFormat())
        cell_format = CellFormat(
            "0%" if cell.get("value-type") == "percentage" else cell_format.number_format, cell_format.struck
        )
        for part in parts:
            cell_format = cell_format.with_run(
                self.styles.get(part.get("style-name", ""), CellFormat()), part.text or ""
            )
        return cell_format


def _text_of(cell: Element) -> Iterator[Element]:
    """Yields a cell's paragraphs and their parts, but not those of a comment on it."""
    return (part for paragraph in cell.findall("p") for part in paragraph.iter())


def _count(element: Element, name: str) -> int:
    if (count := int(element.get(name, 1))) < 1:
        raise ValueError("not a count")
    return count


def _is_hidden(element: Element) -> bool:
    return element.get("visibility", "visible") != "visible"
