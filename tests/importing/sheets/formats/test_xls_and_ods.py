"""XLS and ODS, in which a format, an error or a merge must count as it does in XLSX."""

import random
import re
import struct
from zipfile import ZipFile

import pytest

from tests.sheets import FLEET, edited, imported

DISH = {"diameter": "2.4 m", "frequency": "14.25 GHz", "gain": "49.2 dBi", "amplifier_power": "40 W"}
GOOD = {
    "harbor/040.yaml": DISH | {"name": "040", "duty_cycle": "50%"},  # formats, and a formula's result
    "harbor/ku-3.yaml": DISH | {"name": "Ku 3", "diameter": "8 ft"},  # a site merged down, a unit in the format
    "harbor/cote-юг.yaml": DISH | {"name": "Côte Юг"},  # hidden
    "harbor/ku-12.yaml": DISH | {"name": "Ku 12"},  # with a comment on its power
}
SAID = {
    "row 1, column E": "hidden, but was used",
    "row 4": "hidden, but was imported",
    "row 5, column G": "`#DIV/0!` here. Fix its formula, or type the value. (2 rows are like this: row 5, row 13.)",
    "row 6, column F": "(2 rows are like this: row 6, row 10.)",  # struck through, wholly and in part
    "row 7, column C": "as a date",
    "row 8, column G": "merged",
    "row 9, column F": "raised digit",
    "row 11, column F": "in thousands",
    "[Old]": "This sheet is hidden",
}


@pytest.mark.parametrize("kind", FLEET)
def test_each_cell_is_read_as_the_spreadsheet_shows_it(kind):
    result = imported(FLEET[kind].read_bytes(), options=["--skip-bad"])
    assert result.files == {path: keys for path, keys in GOOD.items() if (kind, keys["name"]) != ("xls", "Ku 3")}
    for location, words in SAID.items():
        assert any(location in line and words in line for line in result.messages.splitlines()), location


def test_empty_text_in_an_xls_cell_is_refused_only_in_a_column_that_is_used():
    """Ku 3 has `=""` for its carriers, which XLS saves as it does a formula that was never calculated."""
    content = FLEET["xls"].read_bytes()
    assert imported(content).refuses("row 3, column G (Carriers): This may be a formula with no saved result")
    files = imported(content, options=["--skip-bad", "--column=Carriers=ignore"]).files
    assert files["harbor/ku-3.yaml"] == GOOD["harbor/ku-3.yaml"]


def test_formats_stay_with_their_cells_in_nested_groups_of_ods_rows():
    content = FLEET["ods"].read_bytes()
    xml = ZipFile(FLEET["ods"]).read("content.xml")
    rows = re.search(rb"<table:table-row .*?</table:table-row>" * 2, xml)[0]
    nested = b"<table:table-row-group>" * 2 + rows + b"</table:table-row-group>" * 2
    assert imported(edited(content, {rows: nested}, "content.xml"), options=["--skip-bad"]).files == GOOD


def test_an_ods_formula_with_no_saved_result_is_not_taken_for_a_blank():
    saved = b' office:value-type="float" office:value="40" calcext:value-type="float"><text:p>40</text:p>'
    content = edited(FLEET["ods"].read_bytes(), {b'=20*2"' + saved: b'=20*2">'}, "content.xml")
    assert imported(content).refuses("row 2, column F (HPA power (W)): This formula has no saved result")


@pytest.mark.parametrize("kind", FLEET)
def test_a_damaged_workbook_shows_no_traceback(kind):
    rng, content = random.Random(1), FLEET[kind].read_bytes()
    for _ in range(5):
        assert imported(content[: rng.randrange(8, len(content) // 2)]).refuses("damaged")


def test_a_time_in_an_xls_cell_is_no_number():
    """The power is `=TIME(4,30,0)`, saved by LibreOffice. The cell holds 0.1875."""
    assert imported((FLEET["xls"].with_name("time.xls")).read_bytes()).refuses("Flange power", "date")


def test_an_xls_formula_with_no_saved_result_is_not_taken_for_a_blank():
    """A program that does not calculate saves empty text as the result ([MS-XLS] 2.5.133)."""
    content = FLEET["xls"].with_name("time.xls").read_bytes()
    assert content.count(result := struct.pack("<d", 0.1875)) == 1
    assert imported(content.replace(result, b"\3\0\0\0\0\0\xff\xff")).refuses("Flange power", "no saved result")
