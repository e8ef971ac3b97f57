"""What a file leaves out is taken at its worst, or leaves a condition open."""

import math
from functools import cache

import pytest
import yaml
from pytest import approx

from tests.documents import flat, render
from tests.outlines import box_deg, kml, polygon
from tests.support import DISH, ROOT, STYLES, YAGI, at, errors, rectangle, results, studied_site, study

CASES = {each["id"]: each for each in yaml.safe_load((ROOT / "tests/data/defaults.yaml").read_text(encoding="utf-8"))}
OFFICE_DEG = box_deg(-104.81928546, 41.12990995, -104.81904728, 41.13009004)  # from 60 m to 80 m east
DRAWINGS = {
    "extruded.kml": kml(polygon("Office", OFFICE_DEG, 20)),
    "pin-and-fence.kml": kml(polygon("Fence", box_deg(-104.82011909, 41.12990996, -104.81979755, 41.13009004))),
}
MEASURES = ["fence", "signs", "training", "power_off_for_maintenance", "beam_clearance"]
KEPT = DISH | {"centerline_height": "2 m", "min_elevation": "20 deg", "mitigations": MEASURES}
PANEL = CASES["panel-that-holds-its-eirp"]["antennas"]["a"]
ENCLOSED = {"mitigations": ["radome", "signs", "training", "power_off_for_maintenance"]}
FENCED = {"terrain": "level", "boundary": {"corners": rectangle(-30, -30, 30, 30)}}


@cache
def site_of(case):
    return studied_site(CASES[case]["antennas"] | DRAWINGS, CASES[case].get("station"))


def states(antenna, station=None):
    return {each["id"]: each["state"] for each in results(antenna, station)["showing"]["conditions"]}


@pytest.mark.parametrize("case", CASES)
def test_a_case_gives_its_right_values(case):
    site, right = site_of(case), dict(CASES[case]["right"])
    antenna = site.studies[0].results
    conditions = {each.id: each for each in (*antenna.showing.conditions, *site.showing.conditions)}
    figures = {
        "worst_percent": lambda: site.showing.worst_public.percent_of_limit,
        "beam_clear_m": lambda: conditions["beam_clear"].distance_m,
        "safe_distance_m": lambda: antenna.worst_case.safe_distance_m.uncontrolled,
        "keep_out_m": lambda: antenna.worst_case.keep_out_m.uncontrolled,
        "surface": lambda: antenna.worst_case.regions["surface"].density_mw_cm2,
        "near_field": lambda: antenna.worst_case.regions["near_field"].density_mw_cm2,
    }
    assert site.status == right.pop("status", site.status)
    if "unmet" in right:
        assert conditions[right.pop("unmet")].state in ("open", "contradicted")
    if "has" in right:
        assert right.pop("has") in conditions
    for name, (low, high) in right.items():
        assert low <= figures[name]() <= high, name


@pytest.mark.parametrize("case", CASES)
def test_every_style_states_compliance_just_where_the_case_shows_it(case):
    site = site_of(case)
    for style in STYLES:
        text = flat(render(f"{style}/exhibit.md.j2", site.as_printed(site.studies[0])))
        is_shown = site.status != "not_shown"
        assert ("Compliance is not shown" not in text) == is_shown
        assert ("No other licensee’s transmitter is counted" in text and "level." in text) == is_shown


class TestAPanel:
    def test_a_power_is_the_same_at_every_scan_so_the_bulletins_figures_are_those_at_boresight(self):
        fed = PANEL | {"eirp": None, "flange_power": "2 W"}
        scanning, pointed = (results(fed | each)["bands"][0] for each in ({}, {"max_scan": "0 deg"}))
        assert scanning["regions"] == pointed["regions"] and scanning["eirp_dbw"] == approx(37.61, abs=0.005)
        assert scanning["scan"]["eirp_dbw"] == approx(37.61 + 15 * math.log10(math.cos(math.radians(65))), abs=0.005)

    def test_a_power_and_an_eirp_give_the_scan_gain(self):
        band = results(PANEL | {"flange_power": "4.06 W", "max_scan": "56.7 deg"})["bands"][0]
        assert (band["gain_dbi"], band["eirp_dbw"]) == approx((34.6, 38.2))
        assert band["scan"]["gain_dbi"] == approx(32.11, abs=0.01)
        assert band["scan"]["boresight_power_w"] == approx(10**0.36)

    def test_schedule_b_keeps_the_boresight_gain_and_the_stated_eirp(self):
        from radhaz.results.antenna.calculated.emissions import schedule_b

        (band,) = schedule_b([study(PANEL | {"emissions": [{"designator": "60M0D7W"}]}).results]).antennas[0].bands
        assert (band.gain_dbi, band.total_eirp_dbw, band.input_power_w) == approx((34.6, 38.2, 8.338), abs=0.001)

    def test_its_signs_have_no_front(self):
        pointed, steered = (
            results(PANEL | {"min_elevation": None, "duty_cycle": None, "max_scan": angle})["signs"][0]
            for angle in ("0 deg", "60 deg")
        )
        assert pointed["approach_m"] == approx(1.48) and steered["approach_m"] >= steered["beam_m"] > 7

    @pytest.mark.parametrize(
        "keys, key, words",
        [
            ({"scan_gain": "36 dBi"}, "scan_gain", "1.4 dB over the gain at boresight"),
            ({"flange_power": "1 W"}, "eirp", "3.6 dB over the gain at boresight"),
            ({"flange_power": "4 W", "scan_gain": "32 dBi"}, "scan_gain", "Keep just two"),
            ({"flange_power": "4 W", "max_scan": "0 deg"}, "eirp", "Keep just two"),
            ({"max_scan": "90 deg"}, "max_scan", "out of range"),
            ({"type": "offset", "max_scan": "10 deg"}, "max_scan", "Only a `flat_panel`"),
        ],
    )
    def test_values_that_cannot_stand_together_are_errors(self, keys, key, words):
        (error,) = errors(PANEL | keys)
        assert error.location.key == key and words in error.message


@pytest.mark.parametrize(
    "doubtful, key, settling",
    [
        (KEPT | {"gain": "46 dBi"}, "gain", {"efficiency": "31%"}),
        (KEPT | {"gain": None, "efficiency": "6.5%"}, "efficiency", {"efficiency": "65%"}),
        (
            KEPT | {"frequency": "11.95 GHz", "gain": "47.5 dBi"},
            "frequency",
            {"emissions": [{"designator": "1M00G7W"}]},
        ),
        (KEPT | {"bands": [{"frequency": "14.5 GHz"}]}, "frequency", {"frequency": None}),
        (KEPT | {"diameter": "240 m", "gain": None, "efficiency": 0.65}, "size", {"diameter": "2.4 m"}),
        (
            KEPT | {"flange_power": None, "amplifier_power": "40 W", "line_loss": "15 dB"},
            "line_loss",
            {"line_loss": "1.5 dB"},
        ),
        (KEPT | {"radome_loss": "10 dB"}, "radome_loss", {"radome_loss": None}),
        (KEPT | {"centerline_height": "22 m"}, "mount", {"mount": "pole"}),
        (KEPT | {"satellite": "10-40 W"}, "satellite", {"satellite": "10 40 W"}),
        (PANEL | {"min_elevation": "10 deg", "mitigations": MEASURES}, "max_scan", {"max_scan": "75 deg"}),
        (PANEL | {"gain": None, "flange_power": "4 W", "mitigations": MEASURES}, "gain", {"gain": "34.6 dBi"}),
    ],
)
def test_a_value_that_could_understate_the_exposure_withholds_the_statement_until_it_is_settled(
    doubtful, key, settling
):
    station = {"site": {"latitude": "30 N", "longitude": "20 W"}}
    showing = results(doubtful, station)["showing"]
    assert (showing["status"], showing["doubtful"]) == ("not_shown", [key])
    assert results(doubtful | settling, station)["showing"]["status"] == "complies_with_conditions"


def test_a_gain_is_in_doubt_only_if_it_is_low_at_each_of_its_frequencies():
    # 48.2 dBi is an efficiency of 55% at 13.75 GHz, and of 49.7% at 14.5 GHz.
    assert "inputs" not in states(KEPT | {"gain": "48.2 dBi", "frequency": "13.75 GHz, 14.5 GHz"})
    assert states(KEPT | {"gain": "48.2 dBi", "frequency": "14.5 GHz"})["inputs"] == "open"


@pytest.mark.parametrize("longitude, is_open", [("104.82", True), ("104.82 E", False), ("-104.82", False)])
def test_a_longitude_must_say_its_side_even_if_nothing_uses_it(longitude, is_open):
    assert ("inputs" in states(KEPT, {"site": {"longitude": longitude}})) == is_open


def test_a_doubt_about_one_antenna_withholds_the_statement_of_those_that_it_adds_to():
    antennas = {"a": KEPT | {"position": at(0, 0)}, "b": KEPT | {"gain": "46 dBi", "position": at(9, 0)}}
    site = studied_site(antennas, FENCED)
    assert site.as_printed(site.studies[0]).showing.withheld_for == ("public_places", "inputs")
    assert not site.site_study.results.complete


@pytest.mark.parametrize(
    "latitude, is_open",
    [
        ("41.1300 N", True),
        ("41 07 48 N", True),
        ("41 07.80 N", True),
        ("41.13000 N", False),
        ("41 07 48.0 N", False),
        ("41 07.800 N", False),
    ],
)
def test_offsets_and_coordinates_mix_only_through_exact_coordinates_of_the_site(latitude, is_open):
    station = {"terrain": "level", "site": {"latitude": latitude, "longitude": "104.82000 W"}}
    station |= {"points": [{"name": "Gate", "latitude": "41.1310 N", "longitude": "104.82 W", "height": "2 m"}]}
    for position, is_mixed in ((at(0, 0), True), ({"latitude": "41.13 N", "longitude": "104.82 W"}, False)):
        (condition,) = studied_site({"a": KEPT | {"position": position}}, station).showing.conditions
        assert (condition.state, condition.unknown) == (
            ("open", ("coordinates",)) if is_open and is_mixed else ("shown", ())
        )


def test_a_height_above_the_sea_says_nothing_of_a_buildings_floors():
    case = CASES["building-drawn-20-m-tall"]
    drawing = {"extruded.kml": kml(polygon("Office", OFFICE_DEG, 1880, "absolute"))}
    (condition,) = studied_site(case["antennas"] | drawing, case["station"]).showing.conditions
    assert (condition.state, condition.unknown) == ("open", ("floor_height",))


def test_a_public_distance_shows_its_conditions_only_on_known_ground():
    antenna = KEPT | {"public_distance": "20 m"}
    assert [states(antenna, each)["public_keep_out"] for each in (None, {"terrain": "level"})] == [
        "undertaken",
        "shown",
    ]


def test_ranges_that_share_a_power_are_not_added_to_each_other_but_are_to_another_band():
    ku, c = (
        {"gain": "49.2 dBi", "flange_power": "12 W"},
        {"frequency": "6.175 GHz", "gain": "42 dBi", "flange_power": "9 W"},
    )
    split = {"diameter": "2.4 m", "bands": [c, ku | {"frequency": "13.75-14 GHz, 14-14.5 GHz"}]}
    found = study(split).results
    assert found.worst_case.regions["surface"].density_mw_cm2 == approx(4 * 21 / (math.pi * 1.2**2) / 10)
    assert "S = 0.796 + 1.061 =" in flat(render("spacenet/exhibit.md.j2", found)).replace("\\text{", "").replace(
        "}", ""
    )


class TestARadome:
    VSAT = CASES["feed-within-arms-reach"]["antennas"]["a"] | {"public_distance": None}

    def test_it_keeps_people_from_a_feed_so_no_barrier_is_called_for(self):
        found = results(self.VSAT | ENCLOSED)
        assert found["showing"]["status"] == "complies_with_conditions"
        assert found["worst_case"]["keep_out_m"] == {"uncontrolled": 0, "controlled": 0}

    def test_it_does_not_keep_people_from_a_panels_surface_or_from_a_beam(self):
        for antenna in (PANEL, self.VSAT | {"flange_power": "8 W"}):
            found = states(antenna | ENCLOSED)
            assert (found["antenna_access"], found["public_keep_out"], found["controls"]) == (
                "undertaken",
                "open",
                "open",
            )


def test_a_place_within_arms_reach_of_a_feed_contradicts_the_showing_and_one_well_below_it_does_not():
    antenna = TestARadome.VSAT | {"position": at(0, 0)}
    station = {"terrain": "level", "points": [{"name": "Path", **at(1.5, 0), "height": "2 m"}]}
    found = [studied_site({"a": antenna | {"centerline_height": each}}, station) for each in ("1.5 m", "3.4 m")]
    assert [site.showing.conditions[0].at_antenna for site in found] == [("Path",), ()]


@pytest.mark.parametrize("megahertz, nearest_m", [(1620, 0.2), (149, 299.792458 / 149 / (2 * math.pi))])
def test_no_keep_out_lets_a_person_nearer_a_low_gain_antenna_than_its_formula_holds(megahertz, nearest_m):
    whip = YAGI | {"frequency": f"{megahertz} MHz", "gain": "0 dBi", "flange_power": "0.1 W", "mitigations": MEASURES}
    assert results(whip)["worst_case"]["keep_out_m"]["uncontrolled"] == approx(nearest_m)
    assert states(whip | {"public_distance": "0.15 m"})["public_keep_out"] == "contradicted"


def test_condition_5208_is_printed_in_every_style_but_is_no_plan():
    found = site_of("only-condition-5208").studies[0].results
    assert found.verdict == "unmitigated" and not any(each.met_by for each in found.showing.conditions)
    for style in STYLES:
        text = flat(render(f"{style}/exhibit.md.j2", found))
        assert "accepts license Condition 5208" in text and "mitigation plan" not in text
