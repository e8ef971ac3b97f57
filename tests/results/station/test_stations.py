"""The showing of a whole station, on cases whose figures are known."""

import pytest
import yaml
from pytest import approx

from tests.documents import flat, render
from tests.support import DISH, ROOT, STYLES, at, rectangle, studied_site

CASES = {each["id"]: each for each in yaml.safe_load((ROOT / "tests/data/stations.yaml").read_text(encoding="utf-8"))}
MEASURES = ["fence", "signs", "training", "power_off_for_maintenance", "beam_clearance"]
# 2.56 PG/4πR² is 135.2/R² of the limit, and a head is 2 m under the antenna.
YAGI = {"type": "low_gain", "frequency": "450 MHz", "gain": "16 dBi", "flange_power": "50 W", "mount": "pole"}
YAGI |= {"centerline_height": "4 m", "mitigations": MEASURES}
SOUTHWARD = DISH | {"flange_power": "200 W", "azimuth": "180 deg", "elevation": "10 deg", "position": at(0, 0)}
SOUTHWARD |= {"centerline_height": "2.2 m", "mitigations": MEASURES}
LEVEL = {"terrain": "level"}
FENCE = LEVEL | {"boundary": {"corners": rectangle(-6, -20, 6, 5)}}
NOT_SHOWN = "Compliance is not shown"


def case(name):
    return studied_site(CASES[name]["antennas"], CASES[name].get("station"))


def states(showing):
    return {each.id: each.state for each in showing.conditions}


def codes(site):
    return {problem.code for problem in site.problems}


def printed(site, index=0, style="standard"):
    return flat(render(f"{style}/exhibit.md.j2", site.as_printed(site.studies[index]), "B"))


@pytest.mark.parametrize("name", CASES)
def test_each_case_has_its_status_and_figures(name):
    site, right = case(name), dict(CASES[name]["right"])
    own, worst = site.studies[0].results, site.showing.worst_public
    assert site.showing.status == right.pop("status")
    if measure := right.pop("keep_out_needs", None):
        assert measure in next(each.met_by for each in own.showing.conditions if each.id == "public_keep_out")
    found = {
        "keep_out_m": own.worst_case.keep_out_m.uncontrolled,
        "station_keep_out_m": site.showing.keep_out_m["a"].uncontrolled,
        "worst_percent": worst and worst.percent_of_limit,
    }
    assert {key: found[key] for key, (low, high) in right.items() if not low <= found[key] <= high} == {}
    for style in STYLES:
        assert (NOT_SHOWN in printed(site, style=style)) == (site.showing.status == "not_shown")


def test_only_the_antennas_that_need_it_grow_and_alike_ones_alike():
    quiet = DISH | {"flange_power": "1 W", "min_elevation": "30 deg", "position": at(9, 0), "mitigations": MEASURES}
    site = studied_site({"a": YAGI | {"position": at(0, 0)}, "b": YAGI | {"position": at(0, 0)}, "c": quiet})
    a, b, c = (each.keep_out_m.uncontrolled for each in site.showing.antennas)
    assert a == b == approx((2 * 135.2 - 4) ** 0.5, rel=0.01) and c == 3.4
    assert site.showing.conditions[0].antennas == ("a", "b")


def test_an_exhibit_prints_its_station_keep_out_and_so_does_its_sign():
    site = case("two-yagis-fenced-and-unplaced")
    for style in STYLES:
        assert "must be kept at least 16.4 m" in printed(site, style=style)
    assert site.as_printed(site.studies[0]).signs[0].approach_m == site.showing.keep_out_m["a"].uncontrolled


def test_antennas_that_need_no_sign_alone_get_one_together():
    site = case("two-on-a-mast")
    assert [each.category for each in site.as_printed(site.studies[0]).signs][:1] == [2]
    assert site.as_printed(site.studies[0]).signs[0].approach_m >= site.showing.keep_out_m["a"].uncontrolled > 0.4


def test_only_the_exhibits_that_a_failure_involves_withhold_their_statement():
    antennas = {"a": YAGI | {"position": at(0, 0)}, "b": YAGI | {"position": at(1, 0)}}
    point = {"name": "Path", "height": "2 m", **at(14, 0)}
    site = studied_site(antennas | {"c": YAGI | {"position": at(900, 0)}}, LEVEL | {"points": [point]})
    assert [NOT_SHOWN in printed(site, index) for index in range(3)] == [True, True, False]
    assert all(each.results.showing.status == "complies_with_conditions" for each in site.studies)


def test_a_faulty_file_withholds_the_statements_of_the_antennas_beside_it():
    site = studied_site({"a": YAGI, "b": YAGI | {"gain": "16"}, "c": YAGI | {"stands_alone": True}})
    assert site.showing is None and "could not be evaluated" in printed(site, 0) and NOT_SHOWN not in printed(site, 1)


@pytest.mark.parametrize(
    "distances, state",
    [
        (("17 m", "17 m"), "shown"),
        (("12 m", "30 m"), "shown"),
        (("12 m", None), "contradicted"),
        (("17 m", None), "undertaken"),
    ],
)
def test_public_distances_show_or_contradict_the_combined_keep_out(distances, state):
    antennas = {
        name: YAGI | {"position": at(east, 0), "public_distance": distances[east]} for east, name in enumerate("ab")
    }
    site = studied_site(antennas, LEVEL)
    assert states(site.showing) == {"combined_keep_out": state}
    assert ("public_inside_keep_out" in codes(site)) == (state == "contradicted")


def test_a_public_distance_cannot_lie_inside_a_neighbors_keep_out():
    tracker = SOUTHWARD | {"azimuth": "any", "position": at(1, 0)}
    modem = YAGI | {"flange_power": "1 W", "position": at(0, 0), "public_distance": "5 m"}
    assert states(studied_site({"a": modem, "b": tracker}).showing) == {"combined_keep_out": "contradicted"}


def test_a_boundary_shows_the_keep_outs_that_no_measure_undertakes():
    bare = YAGI | {"mount": "vehicle", "mitigations": ["power_off_for_maintenance"]}  # a fixed one would need controls
    antennas = {"a": bare | {"position": at(0, 0)}, "b": bare | {"position": at(1, 0)}}
    wide, tight = (studied_site(antennas, LEVEL | {"boundary": {"corners": rectangle(-m, -m, m, m)}}) for m in (18, 14))
    assert (wide.status, states(wide.showing)) == (
        "complies_with_conditions",
        {"public_places": "shown", "combined_keep_out": "shown"},
    )
    assert (tight.status, states(tight.studies[0].results.showing)["public_keep_out"]) == ("not_shown", "shown")
    assert "public_inside_keep_out" in codes(tight)


@pytest.mark.parametrize("floor_outside, status", [("0 m", "complies_with_conditions"), ("20 m", "not_shown")])
def test_a_roofs_edge_is_a_boundary_unless_the_public_has_that_floor_too(floor_outside, status):
    roof = SOUTHWARD | {"mount": "roof", "floor_height": "20 m", "centerline_height": "22 m"}
    assert (
        studied_site(
            {"a": roof}, LEVEL | {"boundary": {"corners": rectangle(-4, -4, 4, 4), "floor_outside": floor_outside}}
        ).status
        == status
    )


def test_a_beam_that_grazes_the_fence_is_decided_to_a_millimeter():
    """A head is one diameter under the axis at 2.4/sin 10° − 0.2/tan 10° = 12.6868 m."""
    fences = (LEVEL | {"boundary": {"corners": rectangle(-6, south_m, 6, 5)}} for south_m in (-12.686, -12.689))
    assert [studied_site({"a": SOUTHWARD}, each).status for each in fences] == ["not_shown", "complies_with_conditions"]


def test_a_point_that_is_too_low_for_an_adult_hides_no_excess():
    point = {"name": "Path", "height": "0 m", **at(0, -11)}
    assert studied_site({"a": SOUTHWARD}, LEVEL | {"points": [point]}).showing.worst_public.percent_of_limit > 1000


def test_beams_that_comply_alone_need_clearance_together():
    dish = DISH | {"flange_power": "12 W", "min_elevation": "20 deg", "mitigations": MEASURES[:-1]}  # 69%
    assert studied_site({"a": dish}).status == "complies_with_conditions"
    site = studied_site({"a": dish, "b": dish | {"mitigations": MEASURES}})
    [crossing] = (each for each in site.showing.conditions if each.id == "beams_cross")
    assert (crossing.state, crossing.antennas, crossing.lacking) == ("open", ("a", "b"), ("a",))
    assert studied_site({"a": dish | {"identical_antennas": 1}}).status == "not_shown"


def test_many_beams_of_under_5_percent_all_need_clearance():
    dish = DISH | {"flange_power": "0.8 W", "min_elevation": "20 deg", "mitigations": MEASURES[:-1]}  # 4.6%
    assert states(studied_site({f"a{n}": dish for n in range(22)}).showing)["beams_cross"] == "open"


def test_a_dish_with_no_elevation_enters_the_sum_on_a_printed_condition():
    site = studied_site({"a": DISH | {"mitigations": MEASURES}, "b": YAGI})
    assert (site.showing.antennas[0].elevation_assumed, site.showing.antennas[0].lowest_elevation_deg) == (True, 10)
    for style in STYLES:
        assert "only at elevations of 10° and above" in printed(site, style=style)


@pytest.mark.parametrize(
    "more, station, is_alone",
    [
        ({}, None, True),
        ({"identical_antennas": 1}, None, False),
        ({"position": at(0, 0)}, None, False),
        ({}, FENCE, False),
        ({"stands_alone": False}, None, False),
        ({"mount": "ground"}, None, False),
    ],
)
def test_an_antenna_in_motion_stands_alone_unless_the_files_place_it(more, station, is_alone):
    site = studied_site({"a": DISH | {"mount": "vehicle"} | more}, station)
    assert site.studies[0].results.stands_alone == is_alone == ("installed apart" in printed(site))


def test_antennas_with_positions_are_added_even_if_they_are_said_to_stand_alone():
    pair = {name: YAGI | {"position": at(0, 0), "stands_alone": True} for name in "ab"}
    site = studied_site(pair, LEVEL | {"points": [{"name": "Path", "height": "2 m", **at(12, 0)}]})
    assert site.showing.worst_public.percent_of_limit == approx(200 * 135.2 / 148, rel=1e-3)
    assert site.status == "not_shown"


def test_a_keep_out_over_100_m_needs_both_a_barrier_and_the_beams_clearance():
    [dish] = CASES["kilometer-of-fence"]["antennas"].values()
    for measures in (["fence"], ["beam_clearance"]):
        assert (
            states(studied_site({"a": dish | {"mitigations": measures}}).studies[0].results.showing)["public_keep_out"]
            == "open"
        )
    assert "keep the beam clear for that distance, and fencing the antenna itself" in printed(
        case("kilometer-of-fence")
    )


def test_an_exhibit_says_what_its_keep_out_depends_on_and_why_a_high_dish_needs_no_fence():
    for style in STYLES:
        text = printed(studied_site({"a": SOUTHWARD | {"centerline_height": None}}), style=style)
        assert "at elevations of 10° and above, with the antenna taken to stand directly on the ground" in text
        assert "calls for no barrier" in printed(case("dish-on-a-pole"), style=style)
        assert "meets both limits up to the height" in printed(case("object-of-one-meter"), style="standard")


def test_a_controlled_measurement_over_the_public_limit_sets_the_category_and_a_sign_without_a_distance():
    results = case("controlled-survey").studies[0].results
    assert results.mitigation_plan.categories == (1, 2) and results.verdict == "unmitigated"
    assert [(each.category, each.measured_higher) for each in results.signs] == [(2, True)]


# Each gives 4.074/d² of the limit at head height, so that its own keep-out is 2.02 m, and that of two is 2.85 m.
WHIP = {
    "type": "low_gain",
    "frequency": "1600 MHz",
    "eirp": "200 W",
    "centerline_height": "2 m",
    "mitigations": MEASURES,
}
WHIPS = {"a": WHIP | {"position": at(0, 6)}, "b": WHIP | {"position": at(0, 6)}}
# A hundredth of its near field is 154% of the limit, and a 9 dBi source of its power meets the limit at 6.65 m.
STRONG = {
    "diameter": "1.2 m",
    "frequency": "14.25 GHz",
    "gain": "43 dBi",
    "flange_power": "700 W",
    "mitigations": MEASURES,
}


def test_a_circle_on_a_roof_keeps_nobody_off_the_ground():
    roof = SOUTHWARD | {
        "mount": "roof",
        "floor_height": "12 m",
        "centerline_height": "14.2 m",
        "public_distance": "15 m",
    }
    assert studied_site(WHIPS | {"c": roof}).showing.keep_out_m["a"].uncontrolled == approx(2.86, abs=0.02)
    near = {name: keys | {"public_distance": "2.1 m"} for name, keys in WHIPS.items()}
    assert states(studied_site(near | {"c": roof}).showing)["combined_keep_out"] == "contradicted"


def test_the_circle_that_the_sum_takes_around_a_level_beam_is_printed_and_needs_a_barrier():
    level = SOUTHWARD | {"elevation": None}
    for style in STYLES:
        text = printed(studied_site(WHIPS | {"c": level}), 2, style)
        assert "12.7 m (41.7 ft) from the antenna, measured horizontally on the ground, for operation at" in text
    unfenced = level | {"mount": "vehicle", "stands_alone": False, "mitigations": ["radome", *MEASURES[1:]]}
    assert [studied_site(others | {"c": unfenced}).status for others in ({}, WHIPS)] == [
        "complies_with_conditions",
        "not_shown",
    ]


def test_a_keep_out_that_is_not_kept_involves_each_antenna_that_adds_to_it():
    mast = WHIP | {"eirp": "400 W", "centerline_height": "5.2 m", "mount": "pole", "position": at(0, 6)}
    site = studied_site(
        {"a": WHIPS["a"] | {"public_distance": "2.1 m"}, "b": mast, "c": mast | {"position": at(90, 0)}}
    )
    assert [NOT_SHOWN in printed(site, index) for index in range(3)] == [True, True, False]


def test_the_level_beside_a_strong_beam_is_a_condition_on_the_ground_and_around_a_level_beam():
    roof = STRONG | {"mount": "roof", "floor_height": "2.6 m", "centerline_height": "3.6 m", "min_elevation": "30 deg"}
    assert studied_site({"a": roof}).studies[0].results.showing.ground_keep_out_m == approx(
        (6.65**2 - 1.6**2) ** 0.5, abs=0.01
    )
    for style in STYLES:
        assert "On the ground below the roof, no public area" in printed(studied_site({"a": roof}), style=style)
        assert "from the antenna and its beam on every side" in printed(studied_site({"a": STRONG}), style=style)
    assert studied_site({"a": STRONG | {"mitigations": ["out_of_reach", *MEASURES[1:]]}}).status == "not_shown"


def test_a_roof_of_unknown_height_shows_no_place():
    building = {"name": "Mill", "floor_height": "20-30 m", "corners": rectangle(-9, -30, 9, -20)}
    site = studied_site({"a": SOUTHWARD | {"mount": "roof", "centerline_height": None}}, {"areas": [building]})
    assert states(site.showing) == {"public_places": "open"}


def test_an_azimuth_on_a_vehicle_is_printed_as_a_condition():
    assert "transmits only at an azimuth of 180°" in printed(studied_site({"a": SOUTHWARD | {"mount": "vehicle"}}))


@pytest.mark.parametrize("apart_m, sign_m", [(0.3, 4.04), (200, 2.02)])
def test_the_sign_on_a_mast_counts_the_identical_antennas_beside_it(apart_m, sign_m):
    mast = WHIP | {"centerline_height": "8 m", "mount": "pole", "positions": [at(n * apart_m, 0) for n in range(4)]}
    assert studied_site({"a": mast}).studies[0].results.signs[0].approach_m == approx(sign_m, abs=0.02)


def test_stated_distances_that_serve_are_the_ones_that_an_exhibit_requires():
    site = studied_site({"a": WHIP | {"public_distance": "2.3 m"}, "b": WHIP | {"public_distance": "10 m"}})
    assert "kept at least 2.30 m" in printed(site, 0) and "kept at least 10.0 m" in printed(site, 1)
