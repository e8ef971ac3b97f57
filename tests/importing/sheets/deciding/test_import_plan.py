"""A row is judged as its file will be, with the station.yaml of the folder that it goes to."""

from tests.sheets import HEADER, KU_1, ROW, as_csv, imported, with_columns


def test_every_bad_row_is_reported_and_no_good_one_is_written():
    sheet = as_csv(HEADER, ["A", -1, *ROW[2:]], ROW, ["C", *ROW[1:3], 70, 40], ["D", *ROW[1:4], ""])
    result = imported(sheet)
    assert result.refuses("row 2", "row 4", "row 5")
    assert "row 3" not in result.messages


def test_defaults_complete_a_row_and_are_not_copied_into_it():
    result = with_columns({}, "Freq", station={"defaults": {"frequency": "14.25 GHz"}})
    assert result.only == {key: value for key, value in KU_1.items() if key != "frequency"}


def test_a_default_that_does_not_suit_a_row_is_reported_at_the_row():
    assert with_columns({}, station={"defaults": {"feed_diameter": "3 m"}}).refuses("row 2", "station.yaml:2")


def test_a_cell_that_says_none_does_not_inherit_a_fence():
    station = {"defaults": {"mitigations": ["fence"]}}
    assert with_columns({"Mitigations": "none"}, station=station).refuses("row 2", "gives a default")


def test_default_bands_do_not_override_a_row_unnoticed():
    assert with_columns({}, station={"defaults": {"bands": [{"eirp": "50 dBW"}]}}).refuses("row 2", "override")


def test_a_faulty_station_file_is_reported_once():
    result = imported(as_csv(HEADER, ROW, ["Ku 2", *ROW[1:]]), station={"aplicant": "Kestrel"})
    assert result.refuses("station.yaml:1")
    assert result.messages.count(": error: ") == 1


def test_a_header_alone_is_refused():
    assert imported(as_csv(HEADER)).refuses("no transmitting antenna")
