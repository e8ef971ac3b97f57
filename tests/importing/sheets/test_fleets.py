"""Sheets as fleets keep them."""

import pytest

from tests.sheets import HEADER, KU_1, ROW, as_csv, imported, with_columns

FIGURES, TBD = ROW[1:], ["TBD"] * 4


@pytest.mark.parametrize(
    "headings, rows, station, files",
    [
        (["Vessel", "Location", "Terminal ID"], [["Tern", "Gulf", "T1"]], None, {"tern/t1.yaml"}),
        (["Location", "Name"], [["Pier", "Port"], ["Quay", "Port"]], None, {"pier/port.yaml", "quay/port.yaml"}),
        (["Vessel"], [["MV Tern"], ["MV Skua"]], None, {"mv-tern.yaml", "mv-skua.yaml"}),
        (["Site", "Location", "Name"], [["Pier", "Roof", "A"]], None, {"pier/a.yaml"}),
        (["Location", "Name"], [["Roof", "A"]], {"applicant": "Kestrel"}, {"a.yaml"}),
        (["Location", "Name"], [["Roof", "A"], ["", "B"]], None, {"a.yaml", "b.yaml"}),
    ],
)
def test_vessels_locations_and_terminals_place_the_files(headings, rows, station, files):
    assert set(imported(as_csv(headings + HEADER[1:], *(row + FIGURES for row in rows)), station).files) == files


def test_a_satellites_name_and_a_service_are_left_out_with_a_note():
    result = with_columns({"Satellite": "Galaxy 19", "Type": "VSAT", "Use": "Crew"})
    assert result.only == KU_1
    assert all(words in result.messages for words in ("`Galaxy 19` was left out", "`VSAT` is no type", "no catalog"))


@pytest.mark.parametrize("columns", [{"Satellite": "101"}, {"Satellite": "West 400"}, {"Type": "flat pannel"}])
def test_a_slip_is_not_taken_for_a_name(columns):
    assert with_columns(columns).refuses("row 2, column F")


def test_a_slot_is_read_beside_the_satellites_name():
    station = {"site": {"latitude": "37 N", "longitude": "76 W"}}
    assert with_columns({"Satellite": "Galaxy 19", "Orbital slot": "97 W"}, (), station).only["satellite"] == "97 W"


def test_bad_rows_are_left_out_only_when_asked():
    sheet = as_csv(HEADER, ["Ku 0", *TBD], ROW, ["Ku 2", 2.4, 14.25, 70, 40])
    assert "--skip-bad" in imported(sheet).messages
    result = imported(sheet, options=["--skip-bad"])
    assert result.only == KU_1
    assert all(f"warning: row {number}" in result.messages for number in (2, 4))


def test_neither_of_two_rows_for_one_antenna_is_imported_as_if_it_were_the_whole():
    sheet = as_csv(HEADER, ["Dual", *FIGURES], ["Dual", 3.8, 6.2, 42, 400], ROW)
    assert imported(sheet, options=["--skip-bad"]).only == KU_1


@pytest.mark.parametrize(
    "sheet, station",
    [
        (as_csv(HEADER, ["Ku 0", *TBD]), None),
        (as_csv(HEADER, ROW), {"aplicant": "Kestrel"}),
        (as_csv([*HEADER, "Booster (W)"], [*ROW, 100]), None),
    ],
)
def test_what_is_no_rows_own_fault_is_not_skipped(sheet, station):
    assert imported(sheet, station, ["--skip-bad"]).refuses()


def test_one_fault_on_many_rows_is_one_message_with_a_count():
    rows = [[f"T{n}", "wide" if n == 3 else 2 + n / 100, *ROW[2:]] for n in range(40)]
    result = imported(as_csv(["Name", "Diameter", *HEADER[2:]], *rows))
    assert result.refuses("has no unit", "39 rows are like this: rows 2-4, 6-41", "`wide`")
    assert result.messages.count(": error: ") == 2
