"""The ways to give power and gain, and the equations that show them."""

import pytest
from pytest import approx

from tests.documents import exhibit, flat, published
from tests.support import DISH, STYLES, YAGI, errors, results

SCALED = DISH | {"frequency": "14-28 GHz", "gain": "49 dBi at 14 GHz"}
DERIVED = DISH | {"gain": None, "flange_power": "10 W", "eirp": "59 dBW"}
RADIATED = {"type": "low_gain", "frequency": "1.6 GHz", "erp": "10 W"}
TOGETHER = DISH | {"frequency": None, "gain": None, "efficiency": "50%", "diameter": "2 m", "simultaneous": True}
TOGETHER |= {
    "bands": [{"frequency": "6 GHz", "flange_power": "100 W"}, {"frequency": "14 GHz", "flange_power": "50 W"}]
}


@pytest.mark.parametrize("typed", ["49 dBi at 14 GHz", "49dBi @14000 MHz", "49 dBi (at 14 GHz)", "49 dBi, AT 14 GHz"])
def test_twice_the_frequency_is_6_db_more_at_the_same_efficiency(typed):
    low, high = results(SCALED | {"gain": typed})["bands"]
    assert (low["gain_dbi"], high["gain_dbi"]) == approx((49, 55.0206))
    assert low["efficiency"] == approx(high["efficiency"])


def test_a_low_gain_antennas_gain_is_not_scaled():
    assert results(YAGI | {"gain": "14 dBi at 900 MHz"})["bands"][0]["gain_dbi"] == 14


@pytest.mark.parametrize(
    "keys, gain_dbi",
    [
        ({}, 49),
        ({"radome_loss": "1 dB"}, 50),
        ({"eirp": None, "erp": "56 dBW"}, 48.148),
        ({"flange_power": None, "amplifier_power": "10 W", "carriers": 2, "line_loss": "3 dB"}, 48.990),
    ],
)
def test_a_power_and_an_eirp_give_the_gain(keys, gain_dbi):
    assert results(DERIVED | keys)["bands"][0]["gain_dbi"] == approx(gain_dbi, abs=0.001)


def test_an_eirp_joins_an_inherited_power_only_where_no_gain_is_given():
    antenna, station = DERIVED | {"flange_power": None}, {"defaults": {"flange_power": "10 W"}}
    assert results(antenna, station)["bands"][0]["gain_dbi"] == approx(49)
    assert results(antenna | {"gain": "46 dBi"}, station)["bands"][0]["flange_power_w"] == approx(19.95, abs=0.01)


def test_only_a_low_gain_antenna_inherits_ground_reflection():
    station = {"defaults": {"ground_reflection": False}}
    assert (results(DISH, station)["ground_reflection"], results(YAGI, station)["ground_reflection"]) == (None, False)


def test_an_eirp_alone_says_nothing_of_the_power_that_the_exemption_needs():
    assert not results(RADIATED | {"erp": "0.1 mW"})["exemption"]["low_power"]


@pytest.mark.parametrize(
    "antenna, key, words",
    [
        (DERIVED | {"eirp": "70 dBW"}, "eirp", "makes a gain of 60.0 dBi"),
        (DERIVED | {"gain": "49 dBi"}, "eirp", "more than one way"),
        (DERIVED | {"erp": "57 dBW"}, "erp", "more than one way"),
        (DISH | {"gain": "49 dBi at 6 GHz"}, "gain", "impossible"),
        (DISH | {"gain": "49 dBi at 14"}, "gain", "no unit"),
        (DISH | {"duty_cycle": "4/1"}, "duty_cycle", "like `1/4`"),
        (DISH | {"duty_cycle": "1/0"}, "duty_cycle", "like `1/4`"),
        (DISH | {"ground_reflection": False}, "ground_reflection", "`low_gain`"),
        (YAGI | {"gain": None}, "gain", "`eirp` or `erp`"),
    ],
)
def test_what_cannot_be_worked_is_refused(antenna, key, words):
    assert [(each.location.key, words in each.message) for each in errors(antenna)] == [(key, True)]


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize(
    "antenna, shown, absent",
    [
        (SCALED, r"20\log\frac{\text{28 GHz}}{\text{14 GHz}} = \textbf{55.02 dBi}", "from the efficiency"),
        (DERIVED, r"\frac{\text{794,328 W}}{\text{10 W}} = \text{79,433} = \textbf{49 dBi}", "from the efficiency"),
        (RADIATED, r"1.64 \times \text{10 W} = \textbf{16.4 W}", "flange"),
        (YAGI | {"duty_cycle": "¼", "ground_reflection": False}, r"\text{0.25} \times \text{50 W}", "2.56"),
        (TOGETHER, r"\text{6.366} + \text{3.183} = \textbf{9.549 mW/cm²}", "worst frequency"),
    ],
    ids=["scaled", "derived", "erp", "device", "simultaneous"],
)
def test_every_style_shows_what_was_done(style, antenna, shown, absent):
    markdown = exhibit(style, antenna)
    assert shown in flat(markdown) and absent not in markdown
    if style == "standard":
        assert published(markdown).pages
