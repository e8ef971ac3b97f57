"""CSV as Windows, spreadsheets and people save it."""

import pytest

from tests.sheets import HEADER, KU_1, ROW, as_csv, imported

CLEAN = as_csv(HEADER, ROW)
EUROPEAN = ["Ku 1", "2,4", "14,25", "49,2", "40"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_each_encoding_keeps_its_accents(encoding):
    sheet = as_csv(HEADER, ["Côte d’Azur", *ROW[1:]]).encode(encoding)
    assert imported(sheet).files == {"cote-dazur.yaml": KU_1 | {"name": "Côte d’Azur"}}


@pytest.mark.parametrize(
    "sheet",
    [
        CLEAN.replace("\r\n", "\r"),
        CLEAN.replace(",", ", "),
        CLEAN.upper().replace("KU", "Ku"),
        CLEAN.replace("Ku 1", '="Ku 1"'),
        CLEAN + ",,,,\n" * 20_000,
        as_csv(HEADER, ROW, delimiter="\t"),
        as_csv(HEADER, ROW, delimiter="|"),
        as_csv(HEADER, ROW, delimiter=";"),
        as_csv(HEADER, EUROPEAN, delimiter=";"),
        as_csv(HEADER, EUROPEAN),
        "sep=;\n" + as_csv(HEADER, EUROPEAN, delimiter=";"),
        "Kestrel, Inc., antennas, all of them, by site, 2026\n\n" + as_csv(HEADER, [], EUROPEAN, delimiter=";"),
    ],
    ids=range(12),
)
def test_each_way_of_saving_gives_the_same_file(sheet):
    assert imported(sheet).only == KU_1


def test_a_comma_is_thousands_in_an_american_sheet():
    assert imported(as_csv(HEADER, [*ROW[:4], "1,250"])).only["flange_power"] == "1,250 W"


def test_a_comma_is_decimal_in_a_sheet_of_decimal_commas_and_the_import_says_so():
    result = imported(as_csv(HEADER, [*EUROPEAN[:4], "1,250"], delimiter=";"))
    assert result.only["flange_power"] == "1.250 W"
    assert "`1,250` was read as decimal" in result.messages


@pytest.mark.parametrize(
    "row, delimiter",
    [
        ([*EUROPEAN[:4], "1.250"], ";"),
        ([*EUROPEAN[:4], "1,250"], ","),
        (["Ku 1", "2,4", "14.25", "49", "1,250"], ";"),
        (["Ku 1", "3", "14", "49", "1,250"], ";"),
    ],
)
def test_a_number_that_could_be_either_is_refused(row, delimiter):
    assert imported(as_csv(HEADER, row, delimiter=delimiter)).refuses("row 2, column E", "`1250` or `1,25`")


@pytest.mark.parametrize("ending", ["\n", ",Notes\n"])
def test_an_unquoted_comma_does_not_shift_the_cells_unnoticed(ending):
    sheet = ",".join(HEADER) + ending + "Ku 1,2.4,14.25,49.2,1,250" + ending.replace("Notes", "")
    assert imported(sheet).refuses("row 2", "shifted")


def test_a_delimiter_at_the_end_of_every_row_is_harmless():
    assert len(imported(as_csv(HEADER, [*ROW, ""], ["Ku 2", *ROW[1:], ""])).files) == 2


def test_a_quotation_mark_left_open_does_not_swallow_rows():
    assert imported(CLEAN + '"Ku 2,2.4,14.25,49.2,40\nKu 3,2.4,14.25,49.2,40\n').refuses("Row 3", "quotation mark")


def test_rows_are_numbered_as_a_spreadsheet_shows_them():
    sheet = as_csv(["Title"], [], [*HEADER, "Notes"], [*ROW, "two\nlines"], ["Ku 2", "wide", *ROW[2:], ""])
    assert imported(sheet).refuses(":5: error: row 5, column B (Diameter (m))")
