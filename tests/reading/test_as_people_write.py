"""Values as datasheets and old exhibits spell them, text in old code pages, and likely slips."""

from pathlib import Path

import pytest

from radhaz.decoding import read_text
from radhaz.reading import coordinates, quantities
from tests.support import DISH, PANEL, YAGI, as_yaml, errors, results, warning_codes, write


@pytest.mark.parametrize(
    "typed",
    [
        "13.75-14.0 GHz, 14.0-14.5 GHz",
        "13.75–14.0 and 14.0–14.5 GHz",
        "13,750-14,000 MHz,14,000-14,500 MHz",
        "13,75-14 GHz; 14-14,5 GHz",
        ["13.75-14.0 GHz", "14.0-14.5 GHz"],
    ],
)
def test_several_ranges_are_bands_that_do_not_add(typed):
    found = results(DISH | {"frequency": typed})
    assert [(each["low_mhz"], each["high_mhz"]) for each in found["declared_bands"]] == [(13750, 14000), (14000, 14500)]
    assert found["worst_case"]["regions"]["surface"] == results(DISH)["worst_case"]["regions"]["surface"]
    assert results(DISH | {"frequency": typed, "simultaneous": True}) == found


@pytest.mark.parametrize(
    "keys, remedy",
    [
        ({"frequency": "14, 25 GHz"}, "no unit"),
        ({"frequency": "14/12 GHz"}, "not a frequency"),
        ({"frequency": [f"{14000 + n} MHz" for n in range(33)]}, "limit of 32"),
        ({"type": "offset Yagi"}, "not known"),
        ({"type": "not offset"}, "not known"),
        ({"type": "casegrain"}, "`cassegrain`"),
    ],
)
def test_what_could_mean_something_else_is_refused(keys, remedy):
    assert remedy in errors(DISH | keys)[0].message


@pytest.mark.parametrize(
    "antenna, kind, spellings",
    [
        (DISH, "gregorian", ["Offset Gregorian", "dual-offset gregorian reflector", "Gregorian (offset)"]),
        (DISH, "offset", ["Offset-fed dish", "single offset"]),
        (DISH, "prime_focus", ["Prime Focus", "front-fed parabolic"]),
        (DISH, None, ["Parabolic dish"]),
        (PANEL, "flat_panel", ["phased array", "Flat Panel Antenna", "ESA"]),
        (YAGI, "low_gain", ["Yagi", "helix", "Crossed Yagi-Uda array", "quadrifilar helix", "whip"]),
    ],
)
def test_types_go_by_their_usual_names(antenna, kind, spellings):
    assert all(results(antenna | {"type": each}) == results(antenna | {"type": kind}) for each in spellings)


@pytest.mark.parametrize("typed", ["0.0000 centimeters", "0 m", "0", ".0 in.", "None", "N/A"])
def test_a_subreflector_of_no_size_is_none(typed):
    inherited = {"defaults": {"subreflector_diameter": "30 cm"}}
    for antenna in (DISH, PANEL):
        assert results(antenna | {"subreflector_diameter": typed}, inherited) == results(antenna)


@pytest.mark.parametrize(
    "typed", ["2 mW/cm sq", "2 mW/sq. cm", "2 milliwatts per square centimeter", "20 W/sq m", "20 Watts/meter²"]
)
def test_densities_are_read_in_words(typed):
    assert quantities.density(typed) == 20


def test_a_longitude_may_be_counted_east_all_the_way_round():
    assert coordinates.longitude("237° 43' 12\" East") == pytest.approx(-122.28)
    for typed in ("237 W", "361 E"):
        with pytest.raises(ValueError, match="out of range"):
            coordinates.longitude(typed)


@pytest.mark.parametrize(
    "encoding, names",
    [
        ("cp1252", ["Peñuelas", "Ku – 1", "Café®", "7½ ft", "2.4 m × 1.8 m", "Ø 2.4"]),
        ("mac_roman", ["Peñuelas", "Côte d’Azur", "São João"]),
        ("cp1251", ["Москва", "Антенна №1"]),
        ("gbk", ["1号天线", "上海站"]),
        ("cp949", ["서울", "금산 지구국"]),
        ("shift_jis", ["アンテナ"]),
        ("big5", ["台北地球站"]),
    ],
)
def test_a_name_is_read_in_an_old_code_page(encoding, names):
    assert [results(as_yaml(DISH | {"name": name}).encode(encoding))["name"] for name in names] == names


def test_western_text_in_windows_1252_is_read(tmp_path):
    text = (
        "Estação São João: «Été» à Île-de-Ré, ¿Él? Jääskö Größe þú œuvre Nº 2ª Café® 38°53’23” ±½° 7½” Ø 2 µW/cm² ····"
    )
    assert read_text(write(tmp_path / "a", text.encode("cp1252")), 1000) == text


def test_utf_8_in_any_alphabet_is_read(tmp_path):
    text = "Ku-Юг Kuдиапазон Ду́бна Երևան VSAT-ը הVSAT الـVSAT 5 μΩ Łódź Ɖɔ̃ Αθήνα"
    assert read_text(write(tmp_path / "a", text), 1000) == text


def test_an_accent_at_the_end_of_a_long_file_is_read(tmp_path):
    text = "Ku 1,2.4\n" * 50_000 + "Peñuelas,2.4\n"
    assert read_text(write(tmp_path / "a", text), 1_000_000) == text


@pytest.mark.parametrize(
    "keys, code",
    [
        ({"gain": None, "efficiency": "86%"}, "high_efficiency"),
        ({"gain": "50.6 dBi"}, "high_efficiency"),  # of 51.1 dBi at most
    ],
)
def test_a_likely_slip_draws_a_warning(keys, code):
    assert code in warning_codes(results(DISH | keys)) and code not in warning_codes(results(DISH))


def test_two_antennas_of_one_name_in_a_site_draw_a_warning(radhaz):
    for file, name in (("a/1", "Ku 1"), ("a/2", "KU 1"), ("a/3", "Ku 3"), ("b/1", "Ku 1")):
        write(Path(f"stations/{file}.yaml"), DISH | {"name": name})
    (line,) = [line for line in radhaz("check")[1].splitlines() if "apart" in line]
    assert line.startswith("stations/a/2.yaml:6") and "1.yaml is named `KU 1` too" in line
