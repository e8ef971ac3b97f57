"""A streamed pass over a workbook's XML, before openpyxl or calamine sees it.

It refuses what would exhaust memory, and notes what openpyxl's read-only mode does not tell: merged and hidden
cells, formulas that were never calculated, and where the values really end.
"""

from dataclasses import replace
from xml.parsers import expat
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

from radhaz.importing.sheets.formats.grid import MAX_COLUMNS, refusal
from radhaz.importing.sheets.formats.metadata import COPY_TO_NEW_FILE, MAX_SHEETS, CellFormat, SheetMetadata

MAX_UNPACKED_BYTES = 40_000_000
MAX_PARTS = 2_000
MAX_ELEMENTS = 1_500_000
# openpyxl keeps an object for each style, name and relationship, and all of a row at once.
MAX_KEPT_ELEMENTS = 150_000
_MAX_DEPTH = 100
_BEFORE_XML = b"\xef\xbb\xbf\xff\xfe\0 \t\r\n"  # byte-order marks and spaces
_STREAMED = frozenset({"row", "c", "v", "f", "is", "si", "t", "table-row", "table-cell", "covered-table-cell", "p"})


def read_xml_metadata(archive: ZipFile, file_label: str) -> dict[str, SheetMetadata]:
    """Returns the metadata of each part of the archive, by the part's name. Raises InputError past a limit."""
    parts = archive.infolist()
    # zipfile yields no more than the size that a part declares, and unpacks only these two methods by steps.
    if len(parts) > MAX_PARTS or sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
        limit = f"{MAX_UNPACKED_BYTES:,} bytes in {MAX_PARTS:,} parts"
        raise refusal(file_label, f"Unpacked, this workbook passes the limit of {limit}. {COPY_TO_NEW_FILE}")
    if any(part.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for part in parts):
        raise refusal(file_label, f"This is not packed as spreadsheets pack a workbook. {COPY_TO_NEW_FILE}")
    metadata_reader = _MetadataReader(file_label)
    return {part.filename: metadata_reader.part(archive, part.filename) for part in parts}


class _MetadataReader:
    """A handler of expat's events that collects each part's metadata, and enforces the limits on the whole archive."""

    def __init__(self, file_label: str) -> None:
        self.file_label = file_label
        self.elements = self.kept = self.sheets = 0

    def part(self, archive: ZipFile, name: str) -> SheetMetadata:
        self.found = SheetMetadata()
        self.row = self.column = self.in_row = 0
        self.open: list[str] = []
        self.text_result, self.font = False, CellFormat()
        parser = expat.ParserCreate()
        parser.StartElementHandler = self.start
        parser.EndElementHandler = lambda _: self.open.pop()
        parser.CharacterDataHandler = self.characters
        parser.StartDoctypeDeclHandler = self.doctype
        content = archive.read(name)
        if content.lstrip(_BEFORE_XML).startswith(b"<"):  # counting tags is much faster than parsing them
            self.elements += content.count(b"<") - content.count(b"</")
            self.check_size()
        try:
            parser.Parse(content, True)
        except expat.ExpatError:  # a picture, or a damaged sheet
            self.found.whole = False
        return self.found

    def doctype(self, name: str, system: str | None, public: str | None, defines_entities: int) -> None:
        if defines_entities:
            raise refusal(
                self.file_label, f"This defines XML entities, which can grow without limit. {COPY_TO_NEW_FILE}"
            )

    def start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        self.open.append(tag)
        self.count(tag)
        if tag in ("comment", "threadedComment") and "ref" in attributes:
            self.row, self.column = coordinate_to_tuple(attributes["ref"].partition(":")[0])
            self.found.comments[self.row, self.column] = self.found.comments.get((self.row, self.column), "") + " "
        if self.open[0] != "worksheet":
            return
        hidden = attributes.get("hidden") in ("1", "true")
        if tag == "c":
            named = attributes.get("r")
            self.row, self.column = coordinate_to_tuple(named) if named else (self.row, self.column + 1)
            self.text_result = attributes.get("t") == "str"
        elif tag == "row":
            self.row, self.column, self.in_row = int(attributes.get("r", self.row + 1)), 0, 0
            if hidden:
                self.found.hidden_rows.add(self.row)
        elif tag == "f" and self.open[-2] == "c":
            self.found.uncalculated.add((self.row, self.column))
            self.found.reach(self.row, self.column)
        elif tag == "v" and self.text_result:  # a formula may rightly give empty text
            self.found.uncalculated.discard((self.row, self.column))
        elif tag == "r":
            self.font = CellFormat()
        elif tag == "strike":
            self.font = replace(self.font, struck=attributes.get("val") not in ("0", "false"))
        elif tag == "vertAlign":
            self.font = replace(self.font, raised_digit=attributes.get("val") == "superscript")
        elif tag == "mergeCell":
            self.found.merged.append(tuple(edge or 0 for edge in range_boundaries(attributes["ref"])))
        elif tag == "col" and hidden:
            first, last = max(int(attributes["min"]), 1), min(int(attributes["max"]), MAX_COLUMNS)
            self.found.hidden_columns.update(range(first, last + 1))

    def characters(self, text: str) -> None:
        if (self.row, self.column) in self.found.comments and self.open[-1] in ("t", "text"):
            self.found.comments[self.row, self.column] = (self.found.comments[self.row, self.column] + text)[:1000]
        if self.open[0] == "worksheet" and self.open[-1] in ("v", "t"):
            self.found.uncalculated.discard((self.row, self.column))
            self.found.reach(self.row, self.column)
            if self.open[-2] == "r":
                cell_formats, cell = self.found.cell_formats, (self.row, self.column)
                cell_formats[cell] = cell_formats.get(cell, CellFormat()).with_run(self.font, text)

    def count(self, tag: str) -> None:
        self.kept += tag not in _STREAMED
        self.in_row = 0 if tag == "table-row" else self.in_row + (self.open[0] in ("worksheet", "document-content"))
        self.sheets += tag == "sheet"
        if self.sheets > MAX_SHEETS:
            raise refusal(self.file_label, f"This workbook passes the limit of {MAX_SHEETS} sheets. {COPY_TO_NEW_FILE}")
        self.check_size()

    def check_size(self) -> None:
        if (
            self.elements > MAX_ELEMENTS
            or max(self.kept, self.in_row) > MAX_KEPT_ELEMENTS
            or len(self.open) > _MAX_DEPTH
        ):
            raise refusal(
                self.file_label,
                f"This workbook passes the limit on cells and formats, blank ones too. {COPY_TO_NEW_FILE}",
            )
