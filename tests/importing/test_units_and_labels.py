"""Station files, sheets and exhibits share their units and their labels."""

import pytest

from tests.exhibits import laid_out, only
from tests.sheets import KU_1, with_columns
from tests.support import DISH, errors, study

WHOLE = {key: text for key, text in KU_1.items() if key != "name"}
HEADINGS = {"diameter": "Diameter", "frequency": "Frequency", "flange_power": "Flange power"}


def exhibit_with(text, without=""):
    return only(f"{laid_out((key, value) for key, value in WHOLE.items() if key != without)}\n{text}")


@pytest.mark.parametrize(
    "key, typed, from_exhibit, in_si",
    [
        ("diameter", '96"', "96 in", 2.4384),
        ("diameter", "8'", "8 ft", 2.4384),
        ("frequency", "450000 kHz", "450000 kHz", 450e6),
        ("frequency", "14250000000 hertz", "14250000000 Hz", 14.25e9),
        ("flange_power", "40 dBmW", "40 dBm", 10),
        ("flange_power", "500 milli-watts", "500 mW", 0.5),
    ],
)
def test_a_unit_is_read_in_all_three(key, typed, from_exhibit, in_si):
    gain = "18 dBi" if in_si == 450e6 else "49.2 dBi"
    [beam] = study(WHOLE | {key: typed, "gain": gain}).emitter.beams
    read = {"diameter": beam.aperture.width_m, "frequency": beam.frequency_hz, "flange_power": beam.flange_power_w}
    assert read[key] == pytest.approx(in_si)
    assert with_columns({HEADINGS[key]: typed, "Gain (dBi)": gain}, HEADINGS[key]).only[key] == typed
    keys, needed = only(laid_out((WHOLE | {key: typed, "gain": gain}).items()))
    assert (keys[key], needed) == (from_exhibit, [])


@pytest.mark.parametrize("label", ["TWT power", "Klystron power", "PA power", "Transceiver power", "Amp power"])
def test_an_amplifier_is_known_in_all_three(label):
    [problem] = errors(DISH | {"flange_power": None, label: "40 W"})
    assert "Did you mean `amplifier_power`" in problem.message
    assert with_columns({f"{label} (W)": 40}, "Flange").only["amplifier_power"] == "40 W"
    assert exhibit_with(f"{label}: 40 W\nLine loss: 1 dB", "flange_power")[0]["amplifier_power"] == "40 W"


@pytest.mark.parametrize(
    "label, key, text", [("Antenna eff", "efficiency", "65%"), ("Min elev", "min_elevation", "10 deg")]
)
def test_an_abbreviation_is_known_in_all_three(label, key, text):
    [problem] = errors(DISH | {label: text})
    assert f"Did you mean `{key}`" in problem.message
    assert with_columns({label: text}).only[key] == text
    assert exhibit_with(f"{label}: {text}")[0][key] == text


@pytest.mark.parametrize("heading", ["Transceiver", "TWT", "PA"])
def test_a_column_of_equipment_is_no_power(heading):
    assert with_columns({heading: "Mk 4"}).only == KU_1


def test_a_tubes_power_may_be_that_of_all_its_carriers():
    assert with_columns({"TWT power (W)": 40, "Carriers": 4}, "Flange").refuses("TWT power", "total_amplifier_power")


@pytest.mark.parametrize(
    "key, text, value",
    [
        ("diameter", 'The dish diameter is 96".', "96 in"),
        ("diameter", 'This is the "Site 2" antenna.', None),
        ("diameter", 'Dish diameter\t96\t"', None),  # a ditto mark
        ("diameter", "Dish diameter: 7' 10\" (at 5 deg)", None),
        ("diameter", 'Dish diameter: 3 1/2"', None),
        ("frequency", "Frequency: 60 Hz", None),
        ("frequency", "It transmits a 512 kHz carrier at 14.25 GHz.", "14.25 GHz"),
        ("frequency", "Frequency: 14000000 kHz to 14.5 GHz", "14000000-14500000 kHz"),
        ("frequency", "Frequency: 14250000000 Hz\nFrequency: 14.25 GHz", "14.25 GHz"),
        ("flange_power", "Power at flange: 40 MW", None),
    ],
)
def test_in_an_exhibit_what_only_looks_like_a_unit_is_not_read(key, text, value):
    keys, needed = exhibit_with(text, key)
    assert (keys.get(key), needed) == (value, [] if value else [key])
