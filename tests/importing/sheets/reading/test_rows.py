"""From cells to keys."""

import pytest

from tests.sheets import HEADER, KU_1, ROW, as_csv, imported, with_columns
from tests.support import study

SCHEDULE_B = [
    *("Site ID", "E28. Antenna Id", "E29. Quantity", "E30. Manufacturer", "E31. Model", "E32. Antenna Size<meters>"),
    *("E41/42. Antenna Gain Transmit and/or Receive (____dBi at ____GHz)", "E33/34. Diameter Minor/Major(meters)"),
    *("E38. Total Input Power at antenna flange (Watts)", "E40. Total EIRP for all carriers (dBW)"),
    *("E43/44. Frequency Bands(MHz)", "E45. T/R Mode", "E48. Maximum EIRP per Carrier(dBW)"),
]


def schedule_b(gain="49.2 dBi at 14.25", axes="0.0/0.0", eirp=65.2, band="14000 14500", mode="T"):
    return ["Harbor", "K1", 3, "Kestrel", "240", 2.4, gain, axes, 40, eirp, band, mode, 60]


def test_schedule_b_gives_its_transmit_rows():
    receive = schedule_b(gain="47.6 dBi at 11.95", band="11700 12200", mode="R")
    result = imported(as_csv(SCHEDULE_B, receive, schedule_b()))
    own = {"name": "K1", "manufacturer": "Kestrel", "model": "240", "identical_antennas": "2"}
    assert result.files == {"harbor/k1.yaml": KU_1 | own | {"frequency": "14000-14500 MHz"}}
    assert "row 2: This was skipped: it only receives" in result.messages


def test_of_two_gains_the_one_in_the_transmit_band_is_taken():
    row = schedule_b(gain="47.6 dBi at 11.950; 49.2 dBi at 14.250")
    assert imported(as_csv(SCHEDULE_B, row)).only["gain"] == "49.2 dBi"


def test_axes_replace_the_nominal_size():
    keys = imported(as_csv(SCHEDULE_B, schedule_b(axes="2.2/2.6"))).only
    assert (keys["minor_axis"], keys["major_axis"], "diameter" in keys) == ("2.2 m", "2.6 m", False)


@pytest.mark.parametrize(
    "change, words",
    [
        ({"gain": "47.6 dBi at 11.95"}, "transmit gain"),
        ({"gain": "49.0 dBi at 14.0, 49.3 dBi at 14.5"}, "Keep just the one"),
        ({"axes": "1.2/1.8"}, "not between the axes"),
        ({"eirp": 68.2}, "give 65.22 dBW"),
        ({"mode": "X"}, "not a mode"),
    ],
)
def test_a_row_that_contradicts_itself_is_refused(change, words):
    assert imported(as_csv(SCHEDULE_B, schedule_b(**change))).refuses("row 2", words)


def test_a_lower_eirp_is_warned_of_and_the_power_is_kept():
    result = with_columns({"EIRP (dBW)": 62})
    assert result.only == KU_1
    assert "The power was used" in result.messages


@pytest.mark.parametrize(
    "columns, without, expected",
    [
        ({"Diameter (m)": "8 ft"}, (), {"diameter": "8 ft"}),
        ({"Diameter": '96"'}, "Diameter", {"diameter": '96"'}),
        ({"Frequency (GHz)": "14.0–14.5"}, (), {"frequency": "14.0-14.5 GHz"}),
        ({"Frequency (GHz)": "13.75-14, 14-14.5"}, (), {"frequency": "13.75-14, 14-14.5 GHz"}),
        ({"Lowest frequency (GHz)": 14, "Highest frequency (GHz)": 14.5}, (), {"frequency": "14 GHz to 14.5 GHz"}),
        ({"Low freq (GHz)": 14, "High freq (GHz)": 14.5}, "Freq", {"frequency": "14 GHz to 14.5 GHz"}),
        ({"Gain (dBi)": "49.2 @ 14.25 GHz"}, "Freq", {}),
        ({"Gain at 14.25 GHz (dBi)": 49.2}, "Gain", {}),
        ({"Efficiency (%)": 65, "Duty cycle": "0.5"}, (), {"efficiency": "65%", "duty_cycle": "0.5"}),
        ({"Efficiency (%)": 0.65}, (), {"efficiency": "0.65"}),
        ({"Feed diameter (cm)": "N/A", "Qty": 1}, (), {}),
        ({"Tx power (W)": 40}, "Flange", {}),
        ({"Elevations (deg)": "10, 15; 20"}, (), {"elevations": ["10 deg", "15 deg", "20 deg"]}),
        ({"East (m)": -3, "North (m)": 4}, (), {"position": {"east": "-3 m", "north": "4 m"}}),
        ({"Mitigations": "fence; text: Locked, always."}, (), {"mitigations": ["fence", {"text": "Locked, always."}]}),
    ],
)
def test_a_cell_becomes_its_key(columns, without, expected):
    assert with_columns(columns, without).only == KU_1 | expected


def test_a_plain_power_beside_a_loss_is_the_amplifier_s_and_the_import_says_so():
    result = with_columns({"Power (W)": 40, "Waveguide loss (dB)": 1}, "Flange")
    assert (result.only["amplifier_power"], result.only["line_loss"]) == ("40 W", "1 dB")
    assert "read as the amplifier's output" in result.messages


@pytest.mark.parametrize(
    "columns, without, words",
    [
        ({"Diameter": 2.4}, "Diameter", "`2.4` has no unit. Put it in the heading"),
        ({"Efficiency": 65}, (), "`65%`"),
        ({"Duty cycle (%)": 0.5}, (), "0.5% or 50%"),
        ({"Flange power (MW)": 40}, "Flange", "milliwatts or megawatts"),
        ({"Gain (dBi)": 59.2}, (), "impossible"),
        ({"Gain (dBi)": ""}, (), "column D (Gain (dBi)): This key is missing"),
        ({"Model": "#REF!"}, (), "`#REF!`"),
        ({"Feed diameter (cm)": "TBD"}, (), "`TBD`"),
        ({"Elevations (deg)": "10,15"}, (), "semicolons"),
        ({"HPA (W)": 50}, (), "more than one way"),
        ({"East (m)": 3}, (), "row 2"),
    ],
)
def test_a_doubtful_cell_is_refused(columns, without, words):
    assert with_columns(columns, without).refuses("row 2", words)


def test_a_frequency_in_a_receive_band_is_warned_of():
    assert "is a receive band" in with_columns({"Frequency (GHz)": 11.95, "Gain (dBi)": 47.6}).messages


@pytest.mark.parametrize(
    "row",
    [
        ["Total", 2.4, 14.25, 49.2, 40],
        ["Total power", "", "", "", 40],
        ["Note: from the datasheets"],
        ["", "see above"],
    ],
)
def test_totals_and_notes_are_skipped_by_number(row):
    result = imported(as_csv(HEADER, ROW, row))
    assert result.only == KU_1
    assert "row 3: This was skipped" in result.messages


@pytest.mark.parametrize("row", [["Ku 2"], ["", 2.4], ["Ku 2", "TBD", "TBD", "TBD", "TBD"], ["", *ROW[1:]]])
def test_an_incomplete_antenna_is_not_taken_for_a_note(row):
    assert imported(as_csv(HEADER, ROW, row)).refuses("row 3")


def test_a_second_table_is_not_read_with_the_first_one_s_units():
    assert imported(as_csv(HEADER, ROW, ["Name", "Diameter (ft)", *HEADER[2:]], ROW)).refuses("row 3", "second table")


FCC_ANGLES = {"Pointing Azimuth (degrees)": 190, "Pointing Elevation Angle (degrees)": 41}


def test_the_fccs_headings_give_the_angles_and_a_satellite_beside_them_is_left_out():
    result = with_columns(FCC_ANGLES | {"GSO Satellite Longitude": -110})
    assert result.only == KU_1 | {"azimuth": "190 deg", "elevation": "41 deg"}
    assert "`-110` was left out" in result.messages and "not used" not in result.messages


def test_the_fccs_heading_gives_the_satellite_of_a_row_without_angles():
    columns = dict.fromkeys(FCC_ANGLES, "") | {"GSO Satellite Longitude": -110}
    station = {"site": {"latitude": "36.85 N", "longitude": "76.29 W"}}
    assert with_columns(columns, station=station).only == KU_1 | {"satellite": "-110"}


def test_an_arc_of_satellites_is_not_narrowed_to_the_angles_beside_it():
    assert with_columns(FCC_ANGLES | {"GSO Satellite Longitude": "72 W to 129 W"}).refuses("pointing")


@pytest.mark.parametrize("columns", [{"Flange power (W)": 4.06}, {"Gain at max scan (dBi)": 32.11}])
def test_a_panels_scan_is_read_from_its_columns(columns):
    row = {"Name": "Panel", "Type": "flat panel", "Diameter (m)": 0.48, "Frequency (GHz)": 14.25, "Gain (dBi)": 34.6}
    row |= {"EIRP (dBW)": 38.2, "Max scan angle (deg)": 56.7} | columns
    result = imported("\n".join(",".join(map(str, each)) for each in (row, row.values())))
    (keys,) = result.files.values()
    band = study(keys).results.bands[0]
    assert (band.eirp_dbw, band.flange_power_w, band.scan.gain_dbi) == pytest.approx((38.2, 4.06, 32.11), abs=0.01)
