"""Wordings in which the nearest number is not the value."""

import pytest

from tests.exhibits import keys_of, laid_out, only, read

WHOLE = {"diameter": "2.4 m", "frequency": "14.25 GHz", "gain": "49.2 dBi", "flange_power": "40 W"}


def beside(text, without=""):
    return f"{laid_out((key, value) for key, value in WHOLE.items() if key != without)}\n{text}"


@pytest.mark.parametrize(
    "key, text, value",
    [
        ("flange_power", "Power at flange..........5 W", "5 W"),
        ("flange_power", "Power at flange ........ .5 W", "0.5 W"),
        ("flange_power", "Power at flange . . . . .5 W", None),
        ("flange_power", "Feed heater power: 150 W", None),
        ("flange_power", "Power at flange: -14 dBW per 4 kHz", None),
        ("flange_power", "Each of the two carriers delivers 20 W to the feed.", None),
        ("flange_power", "HPA power: 200 W\nWaveguide loss: 3 dB per 100 ft", None),
        ("flange_power", "HPA power: 200 W\nSwitch loss: 1 dB\nWaveguide loss: 1 dB", None),
        ("flange_power", "HPA power: 200 W\nNumber of HPAs: 2\nLine loss: 1 dB", None),
        ("diameter", "The dish diameter is 7 feet 10 inches.", "94 in"),
        ("diameter", "Dish diameter: 7'-10\"", "94 in"),
        ("diameter", "Dish diameter: 8 ft (2.4 m)", "2.4 m"),
        ("diameter", "Mast diameter: 3 m", None),
        ("diameter", "It replaces the 3.7 m antenna.", None),
        ("diameter", "Diameter: 2.4 m\nHeight: 3.1 m\nWidth: 2.6 m", None),
        ("frequency", "It transmits between 14.0 and 14.5 GHz.", "14.0-14.5 GHz"),
        ("frequency", "LO frequency: 13.05 GHz", None),
        ("gain", "Gain: 49.2 ± 0.2 dBi", "49.2 dBi"),
        ("gain", "\t\t\tReceive\t\tTransmit\nGain (dBi):\t47.6\t\t49.2", "49.2 dBi"),
        ("gain", "Gain (11.95 GHz): 47.6 dBi", None),
        ("gain", "Gain at 1 degree: 29 dBi", None),
        ("gain", "The gain is 47.6 dBi when receiving.", None),
        ("gain", "The receive and transmit gains are 47.6 dBi and 49.2 dBi respectively.", None),
    ],
)
def test_a_value_is_read_rightly_or_asked_for(key, text, value):
    keys, needed = only(beside(text, without=key))
    assert (keys.get(key), needed) == (value, [] if value else [key])


@pytest.mark.parametrize(
    "key, text",
    [
        ("gain", "Gain\tRx 47.6 dBi\tTx 49.2 dBi"),
        ("gain", "Gain\tRx: 47.6 dBi Tx: 49.2 dBi"),
        ("gain", "Gain\tReceive\t47.6 dBi\n\tTransmit\t49.2 dBi"),
        ("gain", "Gain: 47.6 dBi (Rx), 49.2 dBi (Tx)"),
        ("frequency", "Frequency (Rx/Tx): 11.95 / 14.25 GHz"),
        ("flange_power", "Power at flange: 20 W or 40 W"),
    ],
)
def test_of_two_values_under_one_label_the_figures_choose_or_it_is_asked_for(key, text):
    assert only(beside(text, without=key)) == ({other: WHOLE[other] for other in WHOLE if other != key}, [key])
    results = "The results are 68.4 m, 164.3 m, 3.537 mW/cm2, 2.291 mW/cm2 and 0.981 mW/cm2."
    assert only(beside(f"{text}\n\n{results}", without=key))[0][key] == WHOLE[key]


@pytest.mark.parametrize(
    "text, filed",
    [
        ("Wavelength = 2337 ft", None),
        ("Near field: < 5.0 mW/cm2", None),
        ("Near field: 2.29 mW/cm2 (limit 5 mW/cm2)", {"near_field": "2.29 mW/cm2"}),
        ("Region\tResult\tControlled\nNear field\t2.29 mW/cm2\t5 mW/cm2", {"near_field": "2.29 mW/cm2"}),
        ("Region\tAntenna 1\tAntenna 2\nFar field (mW/cm2)\t8.586\t0.213", None),
    ],
)
def test_a_limit_or_another_antennas_figure_is_not_filed(text, filed):
    assert only(beside(text))[0].get("filed") == filed


def test_a_second_antenna_that_only_a_sentence_describes_is_listed_as_unused():
    [antenna] = read(beside("A second dish has a diameter of 1.8 m and a gain of 46.6 dBi."))
    assert keys_of(antenna) == WHOLE and "#   1.8 m  page 1" in antenna.yaml and "#   46.6 dBi  page 1" in antenna.yaml


def test_a_greatest_power_may_be_a_rating_and_is_asked_for():
    [antenna] = read(beside("Maximum power: 400 W", "flange_power"))
    assert [(each.location.key, each.code) for each in antenna.problems] == [("flange_power", "value_needed")]


def test_a_row_with_gaps_keeps_its_columns_under_no_headings():
    table = (
        "RF hazard study\nRadome loss (dB)\t-\t1.0\nDiameter (m)\t1.2\t1.5\nFrequency (MHz)\t14250\t14250\n"
        "Gain (dBi)\t43.2\t45.1\nPower at flange (W)\t8\t6"
    )
    assert [keys_of(each).get("radome_loss") for each in read(table)] == [None, "1.0 dB"]
