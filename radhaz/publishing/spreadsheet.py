"""The writing of rows of cells as CSV and XLSX."""

import csv
import io
from typing import cast

from radhaz.lxml_lock import lxml_lock
from radhaz.publishing.archives import FIXED_TIME, members_of, packed

Row = dict[str, str | float | None]
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def as_csv(rows: list[Row]) -> bytes:
    """Returns the rows as CSV, with the byte-order mark that tells Excel it is UTF-8.

    Text that looks like a formula gets a leading apostrophe, the only way that a CSV can mark it as text.
    """
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(rows[0])
    for row in rows:
        writer.writerow(f"'{c}" if isinstance(c, str) and c.startswith(_FORMULA_STARTS) else c for c in row.values())
    return text.getvalue().encode("utf-8-sig")


@lxml_lock()
def as_xlsx(rows: list[Row], title: str = "Antennas", first_to_scroll: str = "E2") -> bytes:
    """Returns the rows as a workbook of one sheet, frozen above and to the left of the cell `first_to_scroll`."""
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter
    from openpyxl.xml.functions import tostring

    workbook = Workbook()
    sheet = workbook.worksheets[0]
    sheet.title = title
    sheet.append(list(rows[0]))
    for number, row in enumerate(rows, 2):
        for column, value in enumerate(row.values(), 1):
            if value is not None and value != "":
                cell = sheet.cell(number, column, value)
                if isinstance(value, str):
                    cell.data_type = "s"
                    if value.startswith(_FORMULA_STARTS):
                        cell.quotePrefix = True  # so that it stays text when edited, too
    for column, heading in enumerate(rows[0], 1):
        top = sheet.cell(1, column)
        top.font, top.alignment = Font(bold=True), Alignment(wrap_text=True, vertical="top")
        longest = max((len(value) for row in rows if isinstance(value := row[heading], str)), default=0)
        sheet.column_dimensions[get_column_letter(column)].width = min(max(longest + 2, 14), 40)
    sheet.row_dimensions[1].height = 64
    sheet.freeze_panes = first_to_scroll
    sheet.auto_filter.ref = sheet.dimensions
    members = members_of(workbook)
    workbook.properties.creator = "radhaz"
    workbook.properties.created = workbook.properties.modified = FIXED_TIME  # saving stamps the present
    properties = cast(bytes, tostring(workbook.properties.to_tree()))  # openpyxl's type stubs wrongly say `str`
    return packed(members | {"docProps/core.xml": [properties]})
