"""Expected values are calculated by hand from OET Bulletin 65."""

import math

import pytest
from pytest import approx

from tests.support import DISH, PANEL, YAGI, errors, results, warning_codes

# 1 m², so that the surface density in mW/cm² is 0.4 times the watts. λ is 3 cm, D is √2 m.
SQUARE = {"type": "flat_panel", "width": "1 m", "height": "1 m", "frequency": "10 GHz", "wavelength": "300/f"}
SQUARE |= {"efficiency": "50%", "flange_power": "10 W", "max_scan": "0 deg"}
FULL_PLAN = ["fence", "signs", "training", "power_off_for_maintenance"]


def band(antenna):
    [only] = results(antenna)["bands"]
    return only


def density(antenna, region):
    return results(antenna)["worst_case"]["regions"][region]["density_mw_cm2"]


def test_a_rectangle_has_its_true_area_and_its_diagonal():
    worked = band(SQUARE)
    assert worked["area_m2"] == 1
    assert (worked["near_field_extent_m"], worked["far_field_start_m"]) == approx((2 / 0.12, 40))
    assert worked["gain_dbi"] == approx(38.44, abs=0.005)
    assert {name: each["density_mw_cm2"] for name, each in worked["regions"].items()} == approx(
        {"surface": 4, "ground": 1, "near_field": 2, "transition": 2, "far_field": 0.3472}
        | {"near_field_off_axis": 0.02, "far_field_off_axis": 0.01203},
        rel=1e-3,
    )
    assert worked["safe_distance_m"] == approx({"uncontrolled": 33.333, "controlled": 0}, rel=1e-4)
    assert worked["max_compliant_power_w"] == approx({"uncontrolled": 5, "controlled": 25})


def test_an_ellipse_has_its_true_area_and_its_major_axis():
    worked = band(SQUARE | {"width": None, "height": None, "major_axis": "2 m", "minor_axis": "1 m"})
    assert (worked["area_m2"], worked["far_field_start_m"]) == approx((math.pi / 2, 80))


def test_a_density_equal_to_the_limit_complies_and_a_hair_more_does_not():
    assert band(SQUARE)["regions"]["ground"]["uncontrolled"] == {"complies": True, "percent_of_limit": 100}
    assert not band(SQUARE | {"flange_power": "10.000001 W"})["regions"]["ground"]["uncontrolled"]["complies"]


@pytest.mark.parametrize("watts, meters, rule", [(5, 0, "none"), (20, 40, "far_field_start"), (115.2, 80, "far_field")])
def test_the_safe_distance_comes_from_the_region_that_it_lies_in(watts, meters, rule):
    worked = band(SQUARE | {"flange_power": f"{watts} W"})
    assert worked["safe_distance_m"]["uncontrolled"] == approx(meters)
    assert worked["safe_distance_rule"]["uncontrolled"] == rule


def test_carriers_add_and_the_line_loses():
    amplified = {"flange_power": None, "amplifier_power": "25 W", "carriers": 4, "line_loss": "10 dB"}
    assert density(SQUARE | amplified, "surface") == approx(4)


def test_the_duty_cycle_is_applied_once_and_not_to_the_eirp():
    half = SQUARE | {"duty_cycle": "50%"}
    assert (density(half, "surface"), density(half, "far_field")) == approx((2, 0.1736), rel=1e-3)
    assert (band(half)["flange_power_w"], band(half)["eirp_dbw"]) == approx((10, 48.44), abs=0.005)
    assert band(half)["max_compliant_power_w"]["uncontrolled"] == approx(10)


def test_a_radome_lowers_the_beam_and_nothing_inside_it():
    covered = DISH | {"radome_loss": "10 dB"}
    for region in results(DISH)["worst_case"]["regions"]:
        factor = 1 if region in ("feed", "surface", "ground") else 0.1
        assert density(covered, region) == approx(factor * density(DISH, region))
    assert band(covered)["eirp_dbw"] == approx(band(DISH)["eirp_dbw"] - 10)


def test_a_given_eirp_is_the_one_outside_the_radome():
    assert band(PANEL)["flange_power_w"] == approx(10**0.9)
    covered = band(PANEL | {"radome_loss": "1 dB"})
    assert (covered["eirp_dbw"], covered["flange_power_w"]) == approx((48, 10))


def test_a_feed_of_unknown_size_is_taken_to_exceed():
    document = results(DISH | {"feed_diameter": None, "flange_power": "2 mW"})
    failed = {"complies": False, "percent_of_limit": None}
    expected = {"density_mw_cm2": None, "uncontrolled": failed, "controlled": failed, "category": None}
    assert document["worst_case"]["regions"]["feed"] == expected
    assert warning_codes(document) == ["unmitigated_hazard"]


def test_the_filed_panel_is_refused_with_the_gain_that_it_can_have():
    panel = {"type": "flat_panel", "width": "5 m", "height": "0.18 m", "frequency": "14.25 GHz", "gain": "55 dBi"}
    [problem] = errors(panel | {"amplifier_power": "182 W"})
    assert problem.location.key == "gain" and "at most 44.1 dBi" in problem.message
    [problem] = errors(panel | {"amplifier_power": "182 W", "gain": "44.1 dBi"})
    assert "at most 44.07 dBi" in problem.message


def test_a_low_gain_antenna_is_a_point_source_with_its_frequencys_limit():
    worked = band(YAGI)  # √(2.56 × 50 W × 25.12 / (4π × 3 W/m²))
    assert worked["limits_mw_cm2"] == approx({"uncontrolled": 0.3, "controlled": 1.5})
    assert worked["safe_distance_m"] == approx({"uncontrolled": 9.235, "controlled": 4.130}, rel=1e-3)
    assert worked["regions"] == {}
    assert results(YAGI)["verdict"] == "unmitigated"


def test_a_range_that_spans_the_strictest_limit_is_held_to_it():
    spanning, at_vhf = (results(YAGI | {"frequency": each}) for each in ("10-900 MHz", "146 MHz"))
    assert spanning["worst_case"]["safe_distance_m"] == approx(at_vhf["worst_case"]["safe_distance_m"])


def test_a_range_is_judged_at_its_worse_edge():
    document = results(DISH | {"frequency": "13.75-14.5 GHz"})
    low, high = document["bands"]
    assert (low["frequency_mhz"], high["frequency_mhz"]) == (13750, 14500)
    assert low["efficiency"] / high["efficiency"] == approx((14.5 / 13.75) ** 2)
    assert document["worst_case"]["regions"]["near_field"] == low["regions"]["near_field"]


@pytest.mark.parametrize("simultaneous, percent, safe_m", [(False, 80, 0), (True, 140, 23.333)])
def test_bands_add_only_when_they_transmit_together(simultaneous, percent, safe_m):
    bands = [{"flange_power": "4 W"}, {"flange_power": "3 W"}]
    worst = results(SQUARE | {"bands": bands, "simultaneous": simultaneous})["worst_case"]
    assert worst["regions"]["near_field"]["uncontrolled"]["percent_of_limit"] == approx(percent)
    assert worst["safe_distance_m"]["uncontrolled"] == approx(safe_m, rel=1e-4)


def test_simultaneous_bands_add_shares_of_their_own_limits_and_a_range_counts_once():
    bands = [{"frequency": "750 MHz"}, {"frequency": "10-11 GHz"}]  # limits of 0.5 and 1 mW/cm²
    surface = results(SQUARE | {"bands": bands, "simultaneous": True})["worst_case"]["regions"]["surface"]
    assert (surface["density_mw_cm2"], surface["uncontrolled"]["percent_of_limit"]) == approx((8, 1200))


def test_the_off_axis_gain_never_passes_the_gain_on_the_axis():
    worked = band(DISH | {"gain": "20 dBi"})
    assert worked["regions"]["far_field_off_axis"] == worked["regions"]["far_field"]


@pytest.mark.parametrize(
    "keys, expected",
    [
        ({}, [10, 15, 20, 25, 30, 35, 40, 45]),
        ({"min_elevation": "33.7 deg"}, [33.7, 35, 40, 45]),
        ({"min_elevation": "60 deg"}, [60]),
        ({"min_elevation": "5 deg", "elevations": ["28 deg"]}, [28]),
    ],
)
def test_the_rows_of_the_occupancy_table(keys, expected):
    assert [row["elevation_deg"] for row in band(DISH | keys)["safe_occupancy"]] == expected


def test_a_beam_high_overhead_needs_no_distance():
    assert band(DISH | {"centerline_height": "20 m"})["safe_occupancy"][0]["distance_m"] == 0


def test_a_main_lobe_that_reaches_the_ground_leaves_no_safe_area():
    slit = SQUARE | {"height": "10 cm", "flange_power": "100 W"}  # its lobe is 30° wide, and its far field exceeds
    assert not results(slit)["worst_case"]["off_axis_complies"]["uncontrolled"]
    assert results(slit | {"flange_power": "10 W"})["worst_case"]["off_axis_complies"]["uncontrolled"]


def test_the_exemption_distance():
    assert results(DISH)["exemption"]["distance_m"] == approx(325.06, rel=1e-4)  # √(40 × 83,176 / 1.64 / 19.2)
    twice = results(DISH | {"bands": [{}, {}], "simultaneous": True})
    assert twice["exemption"]["distance_m"] == approx(325.06 * 2**0.5, rel=1e-4)
    faint = results(YAGI | {"flange_power": "2 mW", "duty_cycle": "50%"})["exemption"]
    assert faint["low_power"] and faint["distance_m"] == approx(0.6662 / (2 * math.pi), rel=1e-3)
    assert not results(YAGI | {"flange_power": "2 mW"})["exemption"]["low_power"]


@pytest.mark.parametrize(
    "mitigations, missing",
    [
        (FULL_PLAN, []),
        (["out_of_reach", "signs", "training", "power_off_for_maintenance"], ["access_control"]),
        (["fence", "signs", "training", "auto_shutoff"], ["worker_protection", "power_cut"]),
        (["fence", {"text": "Care."}], ["signs", "training", "marked_boundary", "worker_protection", "power_cut"]),
    ],
)
def test_mitigations_are_held_against_the_controls_of_each_category(mitigations, missing):
    document = results(DISH | {"mitigations": mitigations})
    assert document["mitigation_plan"]["missing"] == missing
    controls = next(each for each in document["showing"]["conditions"] if each["id"] == "controls")
    assert (controls["state"], warning_codes(document)) == ("open" if missing else "undertaken", [])
    moving = results(DISH | {"mitigations": mitigations, "mount": "ship"})  # the rule is for fixed sources
    assert "controls" not in [each["id"] for each in moving["showing"]["conditions"]]
    assert warning_codes(moving) == (["mitigation_shortfall"] if missing else [])


@pytest.mark.parametrize(
    "keys, code",
    [
        ({"efficiency": "55%"}, "gain_efficiency_mismatch"),
        ({"duty_cycle": "0.5%"}, "implausible_value"),
        ({"azimuth": "180 deg", "elevation": "5 deg"}, "elevation_not_tabulated"),
        ({"min_elevation": "5 deg", "elevations": ["20 deg"]}, "elevation_not_tabulated"),
        ({"min_elevation": "1 deg"}, "low_elevation"),
        ({"min_elevation": "20 deg", "azimuth": "180 deg", "elevation": "10 deg"}, "below_min_elevation"),
    ],
)
def test_an_unlikely_value_is_warned_of(keys, code):
    assert code in warning_codes(results(DISH | keys))
    assert code not in warning_codes(results(DISH))


@pytest.mark.parametrize(
    "keys, key",
    [
        ({"feed_diameter": "9 m"}, "feed_diameter"),
        ({"wavelength": "0.21 m"}, "wavelength"),
        ({"frequency": "14.25 MHz"}, "frequency"),
        ({"diameter": None, "major_axis": "2.4 m", "minor_axis": "3 m"}, "minor_axis"),
        ({"style": "seatle"}, "style"),
    ],
)
def test_an_impossible_value_is_refused(keys, key):
    assert [problem.location.key for problem in errors(DISH | keys)] == [key]
