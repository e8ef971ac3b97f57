"""Workbooks as people keep them."""

import datetime
import io
import random
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font
from openpyxl.xml.constants import REL_NS, SHEET_MAIN_NS

from tests.sheets import HEADER, KU_1, ROW, as_bytes, edited, imported, workbook

KU_2 = ["Ku 2", *ROW[1:]]


def formatted(heading, value, number_format):
    cells = dict(zip(HEADER, ROW, strict=True)) | {heading: value}
    book = workbook(list(cells), list(cells.values()))
    book.active.cell(2, list(cells).index(heading) + 1).number_format = number_format
    return imported(book)


@pytest.mark.parametrize(
    "heading, value, number_format, key, text",
    [
        ("Efficiency", 0.655, "0%", "efficiency", "65.5%"),
        ("Efficiency (%)", 0.65, "0.0%", "efficiency", "65%"),
        ("Duty cycle", 50, '0"%"', "duty_cycle", "50%"),
        ("Diameter (m)", 8, '0" ft"', "diameter", "8 ft"),
        ("Diameter (m)", 2.44, "0.0", "diameter", "2.44 m"),
        ("Diameter (m)", 0.8 * 3, "General", "diameter", "2.4 m"),
        ("Flange power (W)", 1250, '_(* #,##0_);_(* (#,##0);_(* "-"_)', "flange_power", "1250 W"),
        ("Name", 40, "000", "name", "040"),
        ("Name", 1.1, "0.00", "name", "1.10"),
    ],
)
def test_a_number_is_read_with_its_format(heading, value, number_format, key, text):
    assert formatted(heading, value, number_format).only[key] == text


@pytest.mark.parametrize(
    "heading, value, number_format, words",
    [
        ("Diameter (m)", datetime.date(2026, 4, 2), "d.m", "as a date"),
        ("Name", datetime.date(2026, 1, 2), "m-d", "as a date"),
        ("Gain (dBi)", "=49+0.2", "General", "no saved result"),
        ("Line loss (dB)", "=1", "General", "no saved result"),
        ("Gain (dBi)", "#DIV/0!", "General", "#DIV/0!"),
        ("Flange power (W)", 4000, '0.0,"kW"', "thousands"),
    ],
)
def test_a_cell_without_a_usable_value_is_refused(heading, value, number_format, words):
    assert formatted(heading, value, number_format).refuses("row 2", heading, words)


def test_dates_and_formulas_in_unused_columns_do_no_harm():
    assert imported(workbook([*HEADER, "Installed", "Age"], [*ROW, datetime.date(2020, 1, 2), "=1+1"])).only == KU_1


def test_a_formula_gives_its_saved_result():
    book = workbook([*HEADER, "Model"], [*ROW[:4], "=20*2", '=""'])
    saved = {b"<f>20*2</f><v></v>": b"<f>20*2</f><v>40</v>", b'<c r="F2">': b'<c r="F2" t="str">'}
    assert imported(edited(book, saved)).only == KU_1


def with_shared_power(xml):
    """Excel keeps text in a table of its own; openpyxl writes it in the cell."""
    cell = {b'<c r="E2" t="n"><v>40</v>': b'<c r="E2" t="s"><v>0</v>'}
    kind = b"application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
    listed = {b"</Types>": b'<Override PartName="/xl/sharedStrings.xml" ContentType="%s"/></Types>' % kind}
    content = io.BytesIO(edited(edited(workbook(HEADER, ROW), cell), listed, "[Content_Types].xml"))
    with ZipFile(content, "a") as archive:
        archive.writestr("xl/sharedStrings.xml", f'<sst xmlns="{SHEET_MAIN_NS}"><si>{xml}</si></sst>')
    return imported(content.getvalue())


@pytest.mark.parametrize("xml", ["<t>40</t>", '<r><t>40</t></r><r><rPr><b/></rPr><t xml:space="preserve"> W</t></r>'])
def test_shared_text_is_read_whatever_its_fonts(xml):
    assert with_shared_power(xml).only == KU_1


@pytest.mark.parametrize("font, words", [('<vertAlign val="superscript"/>', "raised digit"), ("<strike/>", "struck")])
def test_a_footnote_mark_or_a_struck_digit_does_not_join_the_number(font, words):
    assert with_shared_power(f"<r><t>40</t></r><r><rPr>{font}</rPr><t>1</t></r>").refuses("column E", words)


def test_a_footnote_mark_in_a_cells_own_text_does_not_join_the_number():
    raised = CellRichText("40", TextBlock(InlineFont(vertAlign="superscript"), "1"))
    assert imported(workbook(HEADER, [*ROW[:4], raised])).refuses("column E", "raised digit")


def test_the_size_that_a_sheet_declares_is_not_trusted():
    assert len(imported(edited(workbook(HEADER, ROW, KU_2), {b'ref="A1:E3"': b'ref="A1:B2"'})).files) == 2


def test_a_value_merged_down_holds_for_each_row():
    book = workbook(["Antennas"], ["Site", *HEADER], ["Harbor", *ROW], [None, *KU_2[:4]], ["Spares"])
    for cells in ("A1:F1", "A3:A4", "F3:F4", "A5:F5"):
        book.active.merge_cells(cells)
    assert imported(book).files == {"harbor/ku-1.yaml": KU_1, "harbor/ku-2.yaml": KU_1 | {"name": "Ku 2"}}


def test_a_value_merged_across_is_refused():
    book = workbook([*HEADER, "Radome loss (dB)", "Duty cycle"], [*ROW, 1])
    book.active.merge_cells("F2:G2")
    assert imported(book).refuses("column G", "merged")


def test_a_merged_header_is_read_with_its_groups():
    top = ["Name", "Diameter (m)", "Transmit", None, None, "Receive"]
    book = workbook(top, [None, None, *HEADER[2:], *HEADER[2:4]], [*ROW, 11.95, 47.6])
    for cells in ("A1:A2", "B1:B2", "C1:E1", "F1:G1"):
        book.active.merge_cells(cells)
    assert imported(book).only == KU_1


def test_every_visible_sheet_with_a_header_is_read_and_the_others_are_named():
    book = workbook(["Cover"])
    for title, row in (("North", ROW), ("South", KU_2), ("Old", ["Ku 3", *ROW[1:]])):
        sheet = book.create_sheet(title)
        sheet.append(HEADER)
        sheet.append(row)
    book["Old"].sheet_state = "hidden"
    result = imported(book)
    assert set(result.files) == {"ku-1.yaml", "ku-2.yaml"}
    assert all(f"[{title}]: warning" in result.messages for title in ("Sheet", "Old"))
    book["South"]["B2"] = "wide"
    assert imported(book).refuses("[South]:2")


def test_hidden_rows_and_columns_are_used_with_a_warning():
    book = workbook(HEADER, ROW)
    book.active.row_dimensions[2].hidden = book.active.column_dimensions["E"].hidden = True
    result = imported(book)
    assert (result.only, result.messages.count("This is hidden")) == (KU_1, 2)


def test_a_value_that_is_struck_through_is_refused():
    book = workbook(HEADER, ROW)
    book.active["E2"].font = Font(strike=True)
    assert imported(book).refuses("column E", "struck through")


def as_strict(book):
    """Strict Open XML has other namespaces (ECMA-376, part 1, annex A), and says so in its workbook."""
    strict = {
        SHEET_MAIN_NS: "http://purl.oclc.org/ooxml/spreadsheetml/main",
        REL_NS: "http://purl.oclc.org/ooxml/officeDocument/relationships",
        "<workbook ": '<workbook conformance="strict" ',
    }
    with ZipFile(io.BytesIO(as_bytes(book))) as source, ZipFile(content := io.BytesIO(), "w") as target:
        for name in source.namelist():
            xml = source.read(name).decode()
            for usual, own in strict.items():
                xml = xml.replace(usual, own)
            target.writestr(name, xml)
    return content.getvalue()


def test_a_strict_workbook_is_read_with_its_formats():
    book = workbook(HEADER, ["Ku 1", 8, *ROW[2:]])
    book.active["B2"].number_format = '0" ft"'
    result = imported(as_strict(book))
    assert (result.only, result.messages) == (KU_1 | {"diameter": "8 ft"}, "")


@pytest.mark.parametrize("old, new", [(b"</fills>", b"<fill/></fills>"), (b"<xf ", b'<xf xxid="0" ')])
def test_a_workbook_whose_styles_break_the_standard_gives_its_values_and_says_so(old, new):
    result = imported(edited(workbook(HEADER, ROW), {old: new}, "xl/styles.xml"))
    assert result.only == KU_1 and "warning: Only this workbook's values could be read" in result.messages


def test_other_and_damaged_formats_are_refused_with_the_remedy():
    other = io.BytesIO()
    with ZipFile(other, "w", ZIP_DEFLATED) as archive:
        archive.writestr("content.xml", "<a/>")
    book = workbook(HEADER, ROW)
    for content in (other.getvalue(), as_bytes(book)[:900], edited(book, {b"</sheetData>": b""}), b"\xd0\xcf\x11\xe0"):
        assert imported(content).refuses("as XLSX or CSV")


def test_a_damaged_byte_never_changes_a_value_or_shows_a_traceback():
    rng, content = random.Random(1), as_bytes(workbook(HEADER, ROW))
    for _ in range(40):
        damaged = bytearray(content)
        damaged[rng.randrange(len(damaged))] ^= 1 << rng.randrange(8)
        result = imported(bytes(damaged))
        assert result.only == KU_1 if result.code == 0 else result.refuses()
