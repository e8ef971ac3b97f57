"""The keep-out, against a search of the floor and against the bulletin's geometry."""

import math
import random

import numpy as np
import pytest
from pytest import approx

from radhaz.physics.limits import TIERS
from radhaz.physics.pointing import Arc, Pointings
from tests.documents import exhibit, flat
from tests.support import DISH, STYLES, YAGI, cases, errors, results, study

NARROW = {"type": "flat_panel", "width": "0.9 m", "height": "0.15 m", "frequency": "14.25 GHz", "gain": "33.5 dBi"}
NARROW |= {"max_scan": "0 deg", "centerline_height": "1.45 m", "flange_power": "40 W", "min_elevation": "10 deg"}


def drawn(seed):
    chance = random.Random(seed)
    long_m, floor_m = chance.uniform(0.4, 4), chance.choice([0, 12])
    sides = (f"{long_m:.2f} m", f"{long_m * chance.uniform(0.15, 1):.2f} m")
    keys = chance.choice([("diameter",), ("major_axis", "minor_axis"), ("width", "height")])
    bands = [{"frequency": f"{chance.uniform(5, 30):.1f} GHz"} for _ in range(chance.choice([1, 1, 2]))]
    antenna = dict(zip(keys, sides, strict=False)) | {"type": "flat_panel", "bands": bands, "simultaneous": True}
    antenna |= {"efficiency": "60%", "flange_power": f"{long_m**2 * 10 ** chance.uniform(0, 3.5):.2f} W"}
    antenna |= {"floor_height": f"{floor_m} m", "centerline_height": f"{floor_m + chance.uniform(0.5, 6):.2f} m"}
    return antenna | {"min_elevation": chance.choice([None, *[f"{80 ** chance.random():.1f} deg"] * 4])}


def farthest_excess_m(emitter, tier, out_to_m):
    mounting = emitter.mounting
    level_m = np.linspace(0.001, out_to_m, 1000)
    up_m = mounting.head_over_center_m - np.linspace(0, mounting.head_m, 41)[:, None]
    over = (emitter.shares_at(mounting.pointings.relative_position(0.0, level_m, up_m))[tier] > 1).any(axis=0)
    return level_m[over].max(initial=0)


@pytest.mark.parametrize("seed", range(cases(20)))
def test_nobody_past_the_keep_out_is_over_the_limit_and_somebody_near_it_is(seed):
    worked = study(drawn(seed))
    worst = worked.results.worst_case
    for tier in TIERS:
        keep_out_m = worst.keep_out_m[tier]
        assert farthest_excess_m(worked.emitter, tier, 2 * worst.safe_distance_m[tier] + 10) <= keep_out_m
        found_m = farthest_excess_m(worked.emitter, tier, 1.2 * keep_out_m + 0.1)
        assert found_m <= keep_out_m
        if worst.keep_out_set_by[tier] != "antenna":
            assert keep_out_m == approx(found_m, rel=0.1, abs=0.05)


@pytest.mark.parametrize("seed", range(30))
def test_a_round_dish_whose_off_axis_level_complies_keeps_the_bulletins_distances(seed):
    chance = random.Random(seed)
    size_m, height_m = round(chance.uniform(1, 9), 2), round(chance.uniform(2, 3), 2)
    antenna = {"diameter": f"{size_m} m", "frequency": "14 GHz", "efficiency": "65%", "min_elevation": "5 deg"}
    document = results(
        antenna
        | {
            "flange_power": f"{size_m**2 * chance.uniform(4, 300):.1f} W",
            "centerline_height": f"{height_m - 1.2:.2f} m",
        }
    )
    assert document["worst_case"]["off_axis_complies"]["uncontrolled"]
    for row in document["bands"][0]["safe_occupancy"]:
        angle = math.radians(row["elevation_deg"])
        assert row["distance_m"] == approx(size_m / math.sin(angle) + (3.2 - height_m) / math.tan(angle))
        assert row["keep_out_m"]["uncontrolled"] <= row["distance_m"] * (1 + 1e-9)


@pytest.mark.parametrize(
    "more, keep_out_m",
    [
        ({}, 3.4),  # only the feed is over
        ({"centerline_height": "4.19 m"}, 3.4),
        ({"centerline_height": "4.2 m"}, 0),
        ({"centerline_height": "24.19 m", "floor_height": "20 m"}, 3.4),
        ({"centerline_height": "5.59 m", "flange_power": "50 W"}, 2.4),  # P/A is 1.1 mW/cm²
        ({"centerline_height": "5.6 m", "flange_power": "50 W"}, 0),  # and the lower edge a diameter overhead
        ({"flange_power": "1 mW"}, 0),
        ({"flange_power": "1 mW", "feed_diameter": None}, 3.4),
    ],
)
def test_levels_at_the_antenna_keep_people_away_if_they_can_reach_and_a_feed_by_an_arm_more(more, keep_out_m):
    antenna = DISH | {"flange_power": "2 W", "min_elevation": "30 deg"} | more
    assert results(antenna)["worst_case"]["keep_out_m"]["uncontrolled"] == keep_out_m


def test_with_no_elevation_named_it_is_the_beams_whole_reach():
    worst = results(DISH)["worst_case"]
    assert worst["keep_out_m"]["uncontrolled"] == approx(worst["safe_distance_m"]["uncontrolled"], rel=0.001)


@pytest.mark.parametrize("height, keep_out_m", [(None, 9.235), ("1 m", 9.235), ("7 m", 7.764), ("12 m", 0)])
def test_a_low_gain_antennas_is_where_its_sphere_meets_head_height(height, keep_out_m):
    worst = results(YAGI | {"centerline_height": height})["worst_case"]
    assert worst["keep_out_m"]["uncontrolled"] == approx(keep_out_m, abs=0.001)


@pytest.mark.parametrize(
    "keys, lowest, highest",
    [
        ({}, 0, 90),
        ({"azimuth": "any"}, 0, 90),
        ({"elevation": "20-60 deg"}, 20, 60),
        ({"elevation": "30 deg", "min_elevation": "5 deg"}, 5, 30),
        ({"elevations": ["40 deg", "8 deg"], "min_elevation": "12 deg"}, 8, 90),
        ({"satellite": "90 W"}, 48.0, 48.0),
        ({"satellite": "90 W to 105 W"}, 48.0, 49.3),
    ],
)
def test_the_allowed_elevations_run_from_the_lowest_named(keys, lowest, highest):
    pointing = results(DISH | keys, {"site": {"latitude": "35 N", "longitude": "100 W"}})["pointing"]
    assert (pointing["lowest_elevation_deg"], pointing["highest_elevation_deg"]) == approx((lowest, highest), abs=0.1)


@pytest.mark.parametrize(
    "typed, arc", [("300-60 deg", Arc(300, 60)), ("120° to 240°", Arc(120, 240)), ("Any", Arc(0, 360))]
)
def test_azimuths_are_read_clockwise(typed, arc):
    assert study(DISH | {"azimuth": typed}).emitter.mounting.pointings == Pointings(arc, Arc(0, 90))


@pytest.mark.parametrize("typed", ["72 W to 129 W", "129W-72W", "72-129 W", "72° W – 129° W", "-72 to -129"])
def test_an_arc_of_satellites_is_read(typed):
    pointing = results(DISH | {"satellite": typed}, {"site": {"latitude": "35 N", "longitude": "100 W"}})["pointing"]
    assert sorted(pointing["satellites_deg"]) == [-129, -72]


@pytest.mark.parametrize(
    "keys, key, remedy",
    [
        ({"mount": "roof", "centerline_height": "22 m"}, "mount", "Add `floor_height`"),
        ({"mount": "ship", "centerline_height": "22 m"}, "mount", "Add `floor_height`"),
        ({"floor_height": "20 m", "centerline_height": "2 m"}, "centerline_height", "did you mean 22 m"),
        ({"elevation": "60-20 deg"}, "elevation", "lower edge first"),
        ({"azimuth": "120-240"}, "azimuth", "`120-240 deg`"),
        ({"azimuth": "south"}, "azimuth", "`any`"),
        ({"satellite": "72 to 129"}, "satellite", "east or west"),
        ({"azimuth": "any", "satellite": "72 W"}, "satellite", "Keep just one"),
    ],
)
def test_a_placement_that_cannot_be_read_is_refused(keys, key, remedy):
    problems = errors(DISH | keys, {"site": {"latitude": "35 N", "longitude": "100 W"}})
    assert [(each.location.key, remedy in each.message) for each in problems] == [(key, True)]


def test_the_default_centerline_stands_on_the_floor():
    on_roof, on_ground = results(DISH | {"floor_height": "20 m", "mount": "roof"}), results(DISH)
    assert on_roof["centerline_height_m"] == approx(22.2)
    assert on_roof["worst_case"]["keep_out_m"] == approx(on_ground["worst_case"]["keep_out_m"])


@pytest.mark.parametrize(
    "keys, is_doubtful",
    [
        ({"centerline_height": "5.3 m", "mitigations": ["out_of_reach"]}, True),
        ({"centerline_height": "5.2 m", "mitigations": ["out_of_reach"]}, False),
        ({"centerline_height": "4.3 m"}, True),  # as on the roof of a garage
        ({"centerline_height": "4.1 m"}, False),
        ({"centerline_height": "9 m", "mount": "pole"}, False),
    ],
)
def test_a_high_antenna_with_no_mount_is_in_doubt(keys, is_doubtful):
    assert ("mount" in results(DISH | keys)["showing"]["doubtful"]) == is_doubtful


def test_a_narrow_panel_is_over_the_limit_past_the_bulletins_distance():
    document = results(NARROW)
    row = document["bands"][0]["safe_occupancy"][0]
    assert row["keep_out_m"]["uncontrolled"] > row["distance_m"]
    assert document["worst_case"]["regions"]["near_field_off_axis"]["uncontrolled"]["complies"]
    assert not document["worst_case"]["off_axis_complies"]["uncontrolled"]


@pytest.mark.parametrize("style", STYLES)
def test_no_style_calls_the_space_beside_a_narrow_panel_safe(style):
    text = flat(exhibit(style, NARROW))
    keep_out_m = results(NARROW)["worst_case"]["keep_out_m"]["uncontrolled"]
    assert f"{math.ceil(100 * keep_out_m) / 100:.2f} m" in text and "narrow side" in text
    assert "exposure from the beam meets both limits" not in text and "Safe occupancy distance" not in text
