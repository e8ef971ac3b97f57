"""A column that could change the power, the gain or the size is never passed over or guessed at."""

import re

import pytest

from tests.sheets import HEADER, KU_1, ROW, as_csv, imported, with_columns
from tests.support import results


def watts(result):
    return results(result.only)["bands"][0]["flange_power_w"]


@pytest.mark.parametrize(
    "columns, settling, expected_w",
    [
        ({"Power per carrier (W)": 10, "Channels": 4}, "Channels=carriers", 40),
        ({"Power per carrier (W)": 10, "Träger": "4x"}, None, None),
        ({"Power per carrier (W)": 10, "": 4}, "F=carriers", 40),
        ({"HPA power (W)": 10, "CXRs": 4}, "CXRs=carriers", 40),
        ({"HPA power (W)": 20, "No. of HPAs": 2}, "No. of HPAs=carriers", 40),
        ({"BUC size (W)": 40, "Carriers": 4}, "BUC size (W)=total_amplifier_power", 40),
        ({"SSPA power (dBW)": 20, "Carriers": 3}, "SSPA power (dBW)=total_amplifier_power", 100),
        ({"Max HPA power (W)": 10, "Carriers": 4}, "Max HPA power (W)=amplifier_power", 40),
        ({"Power (W)": 40, "Carriers": 4}, "Power (W)=total_amplifier_power", 40),
        ({"HPA power (W)": 400, "OBO (dB)": 10}, "OBO (dB)=line_loss", 40),
        ({"HPA power (W)": 40, "Booster": "100 W"}, "Booster=ignore", 40),
        ({"Input power (W)": 10, "CXRs": 4}, "CXRs=ignore", 10),
        ({"Power per carrier (W)": 10, "Carriers": 1, "Channels": 4}, "Channels=carriers", 40),
        ({"EIRP (dBW)": 59.2, "Channels": 4}, "Channels=ignore", 10),
    ],
)
def test_a_doubt_about_the_power_is_refused_with_the_option_that_settles_it(columns, settling, expected_w):
    assert with_columns(columns, "Flange").refuses(f"--column '{settling}'" if settling else "--column")
    if settling:
        assert watts(with_columns(columns, "Flange", chosen=[settling])) == pytest.approx(expected_w)


@pytest.mark.parametrize(
    "heading, cell",
    [
        *[("Ka-band power (W)", 80), ("Tx/Rx gain, high band", 50), ("Gewinn (dBi)", 50), ("Size (m)", 3.7)],
        *[("Reflector Ø (cm)", 370), ("Radome, one way (dB)", 1), ("TDMA duty (%)", 20), ("In rain (W)", 80)],
    ],
)
def test_an_unknown_figure_of_power_gain_or_size_is_refused(heading, cell):
    assert with_columns({heading: cell}).refuses("row 1", f"--column '{heading}=ignore'")


def test_a_fleets_other_figures_do_no_harm():
    others = {"IMO": 9074729, "Year": 2019, "BUC model": "8W Ku", "BUC serial": 44, "Radome diameter (m)": 3}
    others |= {"Power consumption (W)": 300, "LNB gain (dB)": 60, "Cable length (m)": 30, "G/T (dB/K)": 26.5}
    others |= {"BUC LO (MHz)": 13050, "EIRP per carrier (dBW)": 59, "Size (m)": 2.44, "Back-off (dB)": 0, "TV": 1}
    assert watts(with_columns(others | {"Power per carrier (W)": 10, "Carriers": 4}, "Flange")) == 40
    assert watts(with_columns(others | {"Channels": 4, "Waveguide run loss (dB)": 1, "BUC rating (W)": 80})) == 40


def test_an_elevation_without_an_azimuth_is_not_dropped_in_silence():
    result = with_columns({"Elevation (deg)": 20})
    assert result.only == KU_1 and re.search("warning: .*Elevation.*was not used", result.messages)


def test_a_power_at_the_feed_may_be_one_carriers():
    columns, chosen = {"Power at flange (W)": 10, "CXRs": 4}, ["CXRs=carriers", "Power at flange (W)=amplifier_power"]
    assert with_columns(columns, "Flange").refuses(*chosen)
    assert watts(with_columns(columns, "Flange", chosen=chosen)) == 40


def test_no_carrier_may_have_more_eirp_than_the_whole():
    assert with_columns({"Max EIRP per carrier (dBW)": 70}).refuses("70.00 dBW is more than the total, 65.22 dBW")


def test_a_rating_is_not_multiplied_by_the_carriers_of_the_defaults():
    station = {"defaults": {"carriers": 4}}
    assert with_columns({"BUC size (W)": 40}, "Flange", station).refuses("4 carriers", "--column")
    keys = with_columns({"BUC size (W)": 40}, "Flange", station, ["BUC size=total_amplifier_power"]).only
    assert (keys["amplifier_power"], keys["carriers"]) == ("10 W", "4")


@pytest.mark.parametrize(
    "columns, words",
    [({"HPA power (W)": 10, "Carriers": 4}, "multiplied by 4"), ({"Power per carrier (W)": 40}, "one was assumed")],
)
def test_the_usual_reading_of_an_amplifier_is_stated(columns, words):
    result = with_columns(columns, "Flange")
    assert (watts(result), words in result.messages) == (40, True)


def test_a_group_above_a_heading_is_not_lost():
    sheet = as_csv(["", "", "", "", "Per carrier"], [*HEADER[:4], "EIRP (dBW)"], [*ROW[:4], 59])
    assert imported(sheet).refuses("Per carrier EIRP", "--column")


def test_a_sheet_in_another_language_is_read_by_its_options():
    sheet = as_csv(["Antenne", "Ø [m]", "Frequenz", "Gewinn (dBi)", "Leistung W"], ROW, delimiter=";")
    chosen = ["antenne=name", "Ø=diameter", "Frequenz = Frequency (GHz)", "Gewinn (dBi)=gain", "E=flange_power"]
    assert imported(sheet, options=[f"--column={each}" for each in chosen]).only == KU_1


def test_notes_reach_the_exhibit_only_when_asked():
    assert with_columns({"Notes": "Rusty"}).only == KU_1
    assert with_columns({"Notes": "One.\n\nTwo."}, chosen=["Notes=notes"]).only["notes"] == "One.\n\nTwo."


@pytest.mark.parametrize(
    "chosen, words",
    [
        (["Gain"], "Write a heading"),
        (["Gian (dBi)=gain"], r"No column has this heading. Did you mean `Gain \(dBi\)`"),
        (["Name=carrier"], "Did you mean `carriers`"),
        (["Gain (dBi)=gain (W)"], "no unit of `gain`"),
        (["Name=name", "name=model"], "Keep one"),
    ],
)
def test_a_mistaken_option_is_refused(chosen, words):
    result = with_columns({}, chosen=chosen)
    assert result.refuses("--column") and re.search(words, result.messages)


def test_a_panels_scan_loss_is_not_dropped_beside_an_eirp():
    panel = {"Type": "phased array", "Diameter (m)": 0.5, "Frequency (GHz)": 14.25, "Gain (dBi)": 35, "EIRP (dBW)": 38}
    sheet = as_csv(["Name", *panel, "Scan loss (dB)"], ["Panel", *panel.values(), 5])
    assert imported(sheet).refuses("gain less the scan loss")
