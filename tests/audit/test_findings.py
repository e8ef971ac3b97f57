"""Which filed figures agree, what they are set beside, and which verdicts they change."""

import pytest

from radhaz.audit.findings import audit
from radhaz.results.types.json_format import plain
from tests.support import DISH, FILED_EXHIBITS, PANEL, YAGI, errors, study

# What is wrong with each, as the exhibit's own text shows it.
CAUSES = {
    ("newcom-8.1m", "safe_distance_uncontrolled"): "near-field extent, a region's boundary",
    ("newcom-8.1m", "safe_distance_controlled"): "near-field extent, a region's boundary",
    ("spacenet-3.7m", "transition"): "copied from another region, `subreflector`",
    ("vmes-5m", "safe_distance_controlled"): "transition formula was used inside the near field",
    ("SES-LIC-20180501-00417", "surface"): "2P/A",
    ("SES-MOD-20110214-00152", "surface"): "2P/A",
    ("SES-MOD-20140404-00241", "surface"): "2P/A",
    ("SES-MOD-20140404-00241", "wavelength"): "ten times too long",
    ("SES-MOD-20140404-00241", "near_field_extent"): "ten times too long",
    ("SES-MOD-20140404-00241", "far_field_start"): "ten times too long",
    ("SES-MOD-20140404-00241", "far_field"): "ten times too long",
    ("0640-EX-ST-2004", "near_field_extent"): "stray π",
}
# 1 m² of aperture, so that the surface has 4P W/m².
SQUARE = {"type": "flat_panel", "width": "1 m", "height": "1 m", "frequency": "14 GHz", "efficiency": "50%"}
TWO_BANDS = SQUARE | {
    "simultaneous": False,
    "bands": [{"frequency": "14 GHz", "flange_power": "2 W"}, {"frequency": "30 GHz", "flange_power": "1 W"}],
}


def finding(antenna, key, text):
    [only] = plain(audit(study(antenna | {"filed": {key: text}})).findings)
    return only


def changes(found):
    return {change["tier"]: change["complies"] for change in found["verdict_changes"]}


@pytest.mark.parametrize("case", FILED_EXHIBITS, ids=lambda case: case["id"])
@pytest.mark.parametrize("kinds", [("printed", "wrong"), ("wrong",)], ids=["together", "wrong alone"])
def test_a_real_exhibit_has_just_its_wrong_figures_found_each_with_its_cause(case, kinds):
    filed = {key: text for kind in kinds for key, text in case.get(kind, {}).items()} or case["printed"]
    findings = plain(audit(study(case["antenna"] | {"filed": filed})).findings)
    assert [each["key"] for each in findings] == list(filed)
    for each in findings:
        assert each["agrees"] == (each["key"] in case["printed"])
        if each["agrees"]:
            assert (each["probable_cause"], each["changes_verdict"]) == (None, False)
        else:
            assert CAUSES[case["id"], each["key"]] in each["probable_cause"].split("; or ")[0]


@pytest.mark.parametrize(
    "text, agrees",
    [("4.20 mW/cm2", True), ("4.24 mW/cm2", True), ("4.25 mW/cm2", False), ("4 mW/cm2", True), ("4.0 mW/cm2", False)],
)
def test_a_figure_agrees_within_one_percent_or_half_its_last_digit(text, agrees):
    assert finding(SQUARE | {"flange_power": "10.5 W"}, "surface", text)["agrees"] is agrees


@pytest.mark.parametrize(
    "text, agrees", [("65.2 dBW", True), ("65 dBW", True), ("95.22 dBm", True), ("3327 kW", True), ("65.5 dBW", False)]
)
def test_the_tolerance_of_an_eirp_is_of_the_power(text, agrees):
    assert finding(DISH, "eirp", text)["agrees"] is agrees  # 16.02 dBW + 49.2 dBi


@pytest.mark.parametrize(
    "key, text, filed, computed, unit",
    [
        ("surface", "35.4 W/m2", 3.54, 3.5368, "mW/cm2"),
        ("area", "45239 cm2", 4.5239, 4.5239, "m2"),
        ("near_field_extent", "225 ft", 68.58, 68.447, "m"),
        ("eirp", "95.2 dBm", 65.2, 65.22, "dBW"),
    ],
)
def test_numbers_are_in_the_units_of_the_results(key, text, filed, computed, unit):
    found = finding(DISH, key, text)
    assert (found["filed"], found["unit"], found["filed_text"], found["agrees"]) == (filed, unit, text, True)
    assert found["computed"] == pytest.approx(computed, rel=1e-4)


@pytest.mark.parametrize("text, megahertz", [("66.0 m", 13750), ("69.6 m", 14500)])
def test_either_edge_of_a_range_may_match(text, megahertz):
    found = finding(DISH | {"frequency": "13.75-14.5 GHz"}, "near_field_extent", text)
    assert (found["agrees"], found["frequency_mhz"]) == (True, megahertz)


def test_a_wrong_figure_stands_beside_the_band_that_it_was_meant_for():
    found = finding(TWO_BANDS, "ground", "1.00 mW/cm2")
    assert (found["frequency_mhz"], found["computed"]) == (30000, pytest.approx(0.1))


def test_an_unexplained_figure_stands_beside_the_worst_case():
    assert finding(TWO_BANDS, "surface", "0.713 mW/cm2")["computed"] == pytest.approx(0.8)
    assert finding(TWO_BANDS | {"simultaneous": True}, "surface", "0.713 mW/cm2")["computed"] == pytest.approx(1.2)


def test_one_of_two_simultaneous_bands_agrees_but_hides_the_verdict_of_their_sum():
    together = TWO_BANDS | {"simultaneous": True}
    alone, summed = (finding(together, "surface", text) for text in ("0.800 mW/cm2", "1.200 mW/cm2"))
    assert (alone["agrees"], changes(alone)) == (True, {"uncontrolled": False})
    assert (summed["agrees"], changes(summed), summed["frequency_mhz"]) == (True, {}, None)
    assert not finding(TWO_BANDS, "surface", "1.200 mW/cm2")["agrees"]


@pytest.mark.parametrize(
    "watts, text, expected",
    [
        (20, "4.00 mW/cm2", {"controlled": False}),
        (20, "0.80 mW/cm2", {"uncontrolled": False, "controlled": False}),
        (2, "8.00 mW/cm2", {"uncontrolled": True, "controlled": True}),
        (10, "2.00 mW/cm2", {}),
        (2, "1.00 mW/cm2", {}),  # at the limit is within it
        (2.51, "1.00 mW/cm2", {"uncontrolled": False}),
    ],
)
def test_a_density_on_the_other_side_of_a_limit_changes_that_verdict(watts, text, expected):
    found = finding(SQUARE | {"flange_power": f"{watts} W"}, "surface", text)
    assert (changes(found), found["changes_verdict"]) == (expected, bool(expected))


@pytest.mark.parametrize(
    "tier, text, expected",
    [
        ("uncontrolled", "90 m", False),
        ("uncontrolled", "0 m", False),
        ("uncontrolled", "300 m", None),
        ("controlled", "68.4 m", True),
        ("controlled", "0 m", None),
    ],
)
def test_a_safe_distance_changes_the_verdict_when_too_short_or_not_needed(tier, text, expected):
    assert changes(finding(DISH, f"safe_distance_{tier}", text)).get(tier) is expected  # truly 158.5 m and 0


@pytest.mark.parametrize(
    "antenna, key, text, remedy",
    [
        (DISH | {"feed_diameter": None}, "feed", "2515 mW/cm2", "`feed_diameter`"),
        (DISH, "subreflector", "221 mW/cm2", "`subreflector_diameter`"),
        (PANEL, "feed", "221 mW/cm2", "`flat_panel`"),
        (YAGI, "near_field_extent", "3 m", "`low_gain`"),
    ],
)
def test_a_figure_that_cannot_be_worked_is_never_said_to_agree(antenna, key, text, remedy):
    found = finding(antenna, key, text)
    assert (found["computed"], found["agrees"], found["probable_cause"]) == (None, False, None)
    assert remedy in found["note"]


@pytest.mark.parametrize(
    "text, agrees",
    [
        ("10 m", True),
        ("9.5 m", True),
        ("31 ft", True),
        ("35 ft", True),
        ("9.4 m", False),
        ("11 m", False),
        ("20 m", False),
    ],
)
def test_a_safe_distance_that_is_only_rounded_up_agrees(text, agrees):
    found = finding(YAGI, "safe_distance_uncontrolled", text)  # √(2.56 × 1,256 W / 4π / 3 W/m²) is 9.235 m
    assert (found["agrees"], found["changes_verdict"]) == (agrees, False)


@pytest.mark.parametrize(
    "antenna, key, text, computed",
    [
        (DISH, "transition", "1.57 mW/cm2 at 100 m", 1.568),  # 2.290 × 68.45 / 100
        (DISH, "far_field", "0.294 mW/cm2 @ 300 m", 0.2942),  # 3,327 kW / 4π(300 m)²
        (DISH, "far_field", "0.984 mW/cm2 at 164 m", 0.9811),  # where it starts, at 164.27 m
        (DISH, "main reflector", "3.54 mW/cm2", 3.537),
        (YAGI, "density", "25.6 W/m2 at 10.38 ft", 2.556),
    ],
)
def test_a_density_may_be_at_a_distance_and_the_surface_has_another_name(antenna, key, text, computed):
    found = finding(antenna, key, text)
    assert (found["agrees"], found["computed"]) == (True, pytest.approx(computed, rel=1e-3))


def test_a_density_at_a_distance_changes_the_verdict_there():
    assert changes(finding(DISH, "density", "0.5 mW/cm2 at 100 m")) == {"uncontrolled": False}


def test_each_figure_of_a_list_is_a_finding():
    findings = audit(study(DISH | {"filed": {"surface": ["3.54 mW/cm2", "1.768 mW/cm2"]}})).findings
    assert [(each.key, each.agrees, each.line) for each in findings] == [("surface", True, 8), ("surface", False, 9)]


@pytest.mark.parametrize("key, text", [("density", "1 mW/cm2"), ("surface", "1 mW/cm2 at 2 m")])
def test_a_distance_is_refused_where_it_is_missing_or_has_no_meaning(key, text):
    assert [each.location.key for each in errors(DISH | {"filed": {key: text}})] == [key]
