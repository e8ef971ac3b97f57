"""Headings, and the rows around them."""

import pytest

from radhaz.importing.sheets.reading.headings import read_heading
from radhaz.reading.key_synonyms import MEANINGS, ONLY_BY_CHOICE
from tests.sheets import HEADER, KU_1, ROW, as_csv, imported, with_columns


@pytest.mark.parametrize(
    "typed, key, unit",
    [
        ("Antenna", "name", ""),
        ("Antenna ID", "name", ""),
        ("Dish Dia. [ft]", "diameter", "ft"),
        ("diameter_m", "diameter", "m"),
        ("Diameter in inches", "diameter", "inches"),
        ("Antenna size (in)", "diameter", "in"),
        ("FeedDiameter, cm", "feed_diameter", "cm"),
        ("Sub-reflector diameter\n(cm)", "subreflector_diameter", "cm"),
        ("Tx Freq MHz", "frequency", "MHz"),
        ("Frequency (Tx) (GHz)", "frequency", "GHz"),
        ("Max frequency (GHz)", "high_frequency", "GHz"),
        ("Efficiency%", "efficiency", "%"),
        ("HPA power (dBW)", "amplifier_power", "dBW"),
        ("# of carriers", "carriers", ""),
        ("Min. elevation (°)", "min_elevation", "°"),
        ("E32. Antenna Size<meters>", "diameter", "meters"),
        ("E32. Antenna Size", "diameter", "m"),
        ("Antenna Size", "diameter", ""),
        ("Total Input Power at antenna flange", "flange_power", "W"),
        ("E41/42. Antenna Gain Transmit and/or Receive (____dBi at ____GHz)", "gain", "dBi"),
    ],
)
def test_a_heading_gives_its_key_and_unit(typed, key, unit):
    heading = read_heading(typed)
    assert (heading.key, heading.unit) == (key, unit)


@pytest.mark.parametrize(
    "typed",
    [
        *("Rx gain (dBi)", "Gain (Rx)", "Downlink frequency (GHz)", "E48. Maximum EIRP per Carrier (dBW)", "Tx", ""),
        *("EIRP (dBW/4kHz)", "Elevation (m)", "E35. Above Ground Level (meters)", "Max antenna height (m)", "Radius"),
    ],
)
def test_a_heading_that_only_resembles_a_key_is_not_one(typed):
    assert read_heading(typed) is None


@pytest.mark.parametrize("key", [key for key in MEANINGS if key not in ONLY_BY_CHOICE])
def test_a_key_and_each_of_its_names_is_a_heading(key):
    for name in (key, *filter(str.strip, MEANINGS[key].names.replace(";", ",").split(","))):
        assert read_heading(name).key == key, name


@pytest.mark.parametrize(
    "rows",
    [
        [["Site:", "Harbor", "Frequency band:", "Ku"], ["Date:", "2026-01-05"], [], HEADER, ROW],
        [["Name", "Diameter", "Frequency", "Gain", "Flange power"], ["", "(m)", "GHz", "dBi", "W"], ROW],
        [HEADER, ["", "m", "GHz", "dBi", "W"], ROW],
        [["", *HEADER], ["", *ROW], ["", *HEADER]],
        [
            ["Name", "Diameter (m)", "Receive", "", "Transmit", "", ""],
            ["", "", *HEADER[2:4], *HEADER[2:]],
            [*ROW[:2], 11.95, 47.6, *ROW[2:]],
        ],
    ],
    ids=["title block", "row of units", "units twice", "repeated", "groups"],
)
def test_a_header_is_found_however_it_is_laid_out(rows):
    assert imported(as_csv(*rows)).only == KU_1


def test_unused_columns_are_listed_and_those_that_may_matter_are_warned_of():
    result = with_columns({"Serial": "A7", "Rx gain (dBi)": 47.6, "Active carriers": 4, "Height (m)": 6, "": "x"})
    listing, *warnings = result.messages.splitlines()
    assert result.only == KU_1
    assert all(words in listing for words in ("Serial", "Rx gain", "Active carriers", "Height", "J (no heading)"))
    assert ["Active carriers" in warnings[0], "Height" in warnings[1], len(warnings)] == [True, True, 2]


def test_two_columns_for_one_key_are_refused():
    assert with_columns({"Diameter (ft)": 8}).refuses("Diameter (ft)", "Diameter (m)", "both give `diameter`")


def test_a_vaguer_column_yields_to_an_exact_one():
    assert with_columns({"ID": 17, "Frequency band": "Ku"}).only == KU_1


@pytest.mark.parametrize("sheet", ["", "a,b\n1,2\n", "Name,Ku 1\nDiameter,2.4 m\n"])
def test_a_sheet_without_a_header_is_refused_with_an_example(sheet):
    assert imported(sheet).refuses("No row names the columns", "Diameter (m)")
