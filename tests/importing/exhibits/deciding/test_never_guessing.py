"""What must not be taken for an input or a result, and what is asked instead."""

import pytest

from tests.exhibits import keys_of, laid_out, only, read

# At 40 W it has 3.537 mW/cm² on its surface and an EIRP of 65.22 dBW.
DISH = [("diameter", "2.4 m"), ("frequency", "14.25 GHz"), ("gain", "49.2 dBi")]
AT_40_W = ("surface", "3.537 mW/cm2")
WHOLE = [*DISH, ("flange_power", "40 W")]
POWER_KEYS = ("flange_power", "amplifier_power", "carriers", "line_loss", "eirp")


@pytest.mark.parametrize(
    "rows, power",
    [
        ([("HPA rating", "400 W"), AT_40_W], None),
        ([("HPA rating", "400 W")], None),
        ([("HPA rating", "400 W"), ("line_loss", "1 dB")], None),
        ([("amplifier_power", "100 W"), ("line_loss", "1 dB"), ("Output back-off", "3 dB")], None),
        ([("Transmit power", "100 W"), AT_40_W], None),
        ([("flange_power", "40 W"), ("flange_power", "60 W")], None),
        ([("flange_power", "20 W"), ("Number of carriers", "2")], None),
        ([("Feed power per carrier", "20 W")], None),
        ([("Transmit power", "40 W"), AT_40_W], {"flange_power": "40 W"}),
        ([("HPA rating", "400 W"), ("flange_power", "40 W")], {"flange_power": "40 W"}),
        ([("HPA rating", "400 W"), ("eirp", "65.22 dBW"), AT_40_W], {"eirp": "65.22 dBW"}),
        ([("amplifier_power", "80 W"), ("line_loss", "-3 dB")], {"amplifier_power": "80 W", "line_loss": "3 dB"}),
        (
            [("amplifier_power", "40 W"), ("line_loss", "1 dB"), AT_40_W],
            {"amplifier_power": "40 W", "line_loss": "1 dB"},
        ),
        (
            [("Feed power per carrier", "20 W"), ("Number of carriers", "2")],
            {"amplifier_power": "20 W", "carriers": "2"},
        ),
    ],
)
def test_the_power_is_taken_only_where_words_or_figures_put_it_at_the_feed(rows, power):
    keys, needed = only(laid_out([*DISH, *rows]))
    assert {key: keys[key] for key in POWER_KEYS if key in keys} == (power or {})
    assert needed == ([] if power else ["flange_power"])


def test_a_value_that_the_figures_chose_over_another_draws_a_warning():
    [antenna] = read(laid_out([*WHOLE, ("flange_power", "60 W"), AT_40_W]))
    assert keys_of(antenna)["flange_power"] == "40 W"
    assert [(each.code, "`60 W`" in each.message) for each in antenna.problems] == [("value_in_doubt", True)]


@pytest.mark.parametrize(
    "text",
    [
        "Item\tReceive\tTransmit\nFrequency\t11.95 GHz\t14.25 GHz\nGain\t47.6 dBi\t49.2 dBi",
        "Receive\nFrequency: 11.95 GHz\nGain: 47.6 dBi\nTransmit\nFrequency: 14.25 GHz\nGain: 49.2 dBi",
        "Frequency: 11.95 GHz\nFrequency: 14.25 GHz\nGain at 11.95 GHz: 47.6 dBi\nGain at 14.25 GHz: 49.2 dBi",
    ],
)
def test_the_receive_side_is_never_taken(text):
    keys, needed = only(f"RF hazard study\nDish size: 2.4 m\nPower at flange: 40 W\n\n{text}")
    assert (keys["frequency"], keys["gain"], needed) == ("14.25 GHz", "49.2 dBi", [])


@pytest.mark.parametrize(
    "text",
    [
        "Near field limit: 5 mW/cm2",
        "The near field density must be less than 2.5 mW/cm2.",
        "In the near field the permitted level is 1.0 mW/cm2.",
        "Region\tMPE limit (mW/cm2)\nNear field\t0.3",
        "Far field, off axis      .     116 mW/cm2",
    ],
)
def test_a_limit_or_a_broken_number_is_not_a_result(text):
    assert "filed" not in only(f"{laid_out(WHOLE)}\n{text}")[0]


def test_figures_that_differ_for_one_region_are_all_filed():
    keys, _ = only(laid_out([*WHOLE, AT_40_W, ("surface", "35.37 W/m2"), ("surface", "1.768 mW/cm2")]))
    assert keys["filed"] == {"surface": ["3.537 mW/cm2", "1.768 mW/cm2"]}


def test_a_panel_with_a_dishs_gain_is_reported():
    rows = [
        ("Panel size", "5 m x 0.18 m"),
        ("frequency", "14.25 GHz"),
        ("gain", "55.0 dBi"),
        ("flange_power", "144.5 W"),
    ]
    [antenna] = read(laid_out([*rows, ("area", "19.63495 m2")]))
    assert (keys_of(antenna)["height"], antenna.study) == ("0.18 m", None)
    assert "at most 44.1 dBi" in antenna.yaml


@pytest.mark.parametrize("area, key", [("0.540 m2", "width"), ("0.424 m2", "major_axis"), (None, None)])
def test_two_sides_have_the_shape_that_the_area_shows(area, key):
    rows = [("Antenna size", "0.9 x 0.6 m"), ("frequency", "14.25 GHz"), ("gain", "38 dBi"), ("flange_power", "4 W")]
    keys, needed = only(laid_out(rows + [("area", area)] * bool(area)))
    assert (keys.get(key), needed) == (("0.9 m", []) if key else (None, ["diameter"]))


@pytest.mark.parametrize(
    "text, key",
    [
        ("A duty cycle of 10% is typical.", "duty_cycle"),
        ("Centerline height: 22 m\n\nIt stands on a roof.", "centerline_height"),
        ("Aperture efficiency: 0.6%", "efficiency"),
        ("A fence surrounds it, and signs are posted.", "mitigations"),
    ],
)
def test_what_would_lower_the_hazard_on_thin_evidence_is_only_a_comment(text, key):
    [antenna] = read(f"{laid_out([*WHOLE, AT_40_W])}\n{text}")
    assert key not in keys_of(antenna)
    assert f"# {key}:" in antenna.yaml
    assert antenna.study


def test_a_dish_keeps_its_feed_region_though_a_panel_is_mentioned():
    assert "type" not in only(f"{laid_out(WHOLE)}\nIt replaces a flat panel antenna.")[0]


def test_two_gains_under_no_heading_are_a_question_and_not_two_antennas():
    assert only(laid_out([*DISH[:2], ("flange_power", "40 W")]) + "Gain    49.2 dBi    47.6 dBi")[1] == ["gain"]


def test_a_duty_cycle_that_the_figures_do_not_use_draws_a_warning():
    [antenna] = read(laid_out([*WHOLE, ("Duty cycle", "50%"), AT_40_W]))
    assert [(each.location.key, each.code) for each in antenna.problems] == [("duty_cycle", "value_in_doubt")]
