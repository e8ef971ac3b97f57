"""The answers of `radhaz solve`, typed back into the files and judged by the showing."""

import json
import math
import re
from dataclasses import replace

import numpy as np
import pytest
import yaml
from pytest import approx

from tests import brute_force as brute
from tests.support import DISH, SCANNING, YAGI, at, cases, rectangle, studied_site, write

SEEDS = range(cases(4))
BIG = {"diameter": "4.5 m", "feed_diameter": "12 cm", "frequency": "14.25 GHz", "efficiency": "60%"}
BIG |= {"flange_power": "200 W", "min_elevation": "10 deg", "centerline_height": "3.25 m"}
PLACED = BIG | {"position": at(0, 0), "centerline_height": "4 m"}
OFFICE = {"name": "Office", "floor_height": "0-30 m", "corners": rectangle(60, -10, 80, 15)}
# Equation 13 at 1 mW/cm², solved for P, with the allowance for a large dish.
LIMIT_W = 10 * math.pi * 4.5**2 / (16 * 0.6) / (1 + 0.22 * (1 - (2.4 / 4.5) ** 2))


@pytest.fixture
def solve(radhaz, tmp_path):
    def solved(antennas, station=None, as_json=True):
        for name, keys in (antennas | ({"station": station} if station else {})).items():
            write(tmp_path / "stations" / "site" / f"{name}.yaml", keys)
        code, out, err = radhaz("solve", f"stations/site/{next(iter(antennas))}.yaml", *["--json"] * as_json)
        assert (code, err) == (0, "")
        return json.loads(out) if as_json else out

    return solved


def holds(antennas, station=None):
    site = studied_site(antennas, station)
    assert site.showing, site.problems
    conditions = [*site.showing.conditions, *(c for each in site.studies for c in each.results.showing.conditions)]
    return all(each.state != "contradicted" for each in conditions)


def zones_as_keys(zones):
    return [
        {"azimuth": "{}-{} deg".format(*each["azimuth_deg"]), "below": f"{each['below_deg']} deg"} for each in zones
    ]


def random_station(seed):
    chance = np.random.default_rng(seed)
    has_places, drawn = seed % 2, [brute.random_antenna(chance) for _ in range(1 + (seed % 3 == 0))]
    drawn[1:] = [brute.stronger(each, 0.05) for each in drawn[1:]]
    if not has_places:
        drawn[0] = replace(drawn[0], public_distance_m=round(float(chance.uniform(1, 20)), 1))
    antennas = {f"a{number}": each.keys() for number, each in enumerate(drawn)}
    if drawn[0].sides_m:
        antennas["a0"] |= {"elevation": None, "min_elevation": f"{drawn[0].elevations_deg[0]} deg"}
    outline_m, floors_m = brute.random_building(chance)
    building = {"name": "Mill", "corners": brute.corners(outline_m), "floor_height": "{}-{} m".format(*floors_m)}
    places = {"boundary": {"corners": brute.corners(brute.random_fence(chance, 14, 30))}, "areas": [building]}
    return antennas, {"applicant": "Acme"} | (places if has_places else {})


@pytest.mark.parametrize("seed", SEEDS)
def test_each_answer_holds_when_typed_back_and_3_percent_more_does_not(solve, seed):
    antennas, station = random_station(seed)
    found, tried = solve(antennas, station), 0

    def holds_with(key, text):
        return holds(antennas | {"a0": antennas["a0"] | {key: text}}, station)

    for field, key, unit, riskier in (
        ("flange_power_w", "flange_power", "W", 1.03),
        ("duty_cycle", "duty_cycle", "", 1.03),
        ("min_elevation_deg", "min_elevation", "deg", 0.97),
        ("centerline_height_m", "centerline_height", "m", 0.97),
        ("public_distance_m", "public_distance", "m", 0.97),
    ):
        value, remark = found[field], found["remarks"].get(field, "")
        if value is not None and not remark.startswith("Even so"):
            tried += 1
            assert holds_with(key, f"{value:.12f} {unit}"), field
            is_at_an_end = remark or (field, value) in (("duty_cycle", 1), (field, 0), ("public_distance_m", 0.2))
            assert is_at_an_end or not holds_with(key, f"{riskier * value:.12f} {unit}"), field
    if found["mute_zones"] and "mute_zones" not in found["remarks"]:
        assert holds_with("mute_zones", zones_as_keys(found["mute_zones"]))
    assert tried >= 2 or not holds_with("flange_power", "1e-9 W")


def test_the_answers_for_a_public_distance_are_those_of_the_bulletins_formulas(solve):
    found = solve({"dish": BIG | {"public_distance": "15 m"}})
    assert found["flange_power_w"] == math.floor(10 * LIMIT_W) / 10 == 57.2
    assert found["duty_cycle"] == math.floor(1000 * LIMIT_W / 200) / 1000

    def clear_m(elevation_deg, height_m):  # D/sin α + (h − H)/tan α
        return 4.5 / math.sin(math.radians(elevation_deg)) + (2 - height_m) / math.tan(math.radians(elevation_deg))

    assert clear_m(found["min_elevation_deg"], 3.25) <= 15 < clear_m(found["min_elevation_deg"] - 0.1, 3.25)
    assert clear_m(10, found["centerline_height_m"]) <= 15 < clear_m(10, found["centerline_height_m"] - 0.01)
    assert found["public_distance_m"] == math.ceil(10 * clear_m(10, 3.25)) / 10  # as the exhibit prints it
    assert found["mute_zones"] == []


def test_with_no_distance_or_place_the_beam_must_comply(solve):
    found = solve({"dish": BIG})
    assert (found["flange_power_w"], found["min_elevation_deg"], found["centerline_height_m"]) == (57.2, None, None)
    assert "the beam complies" in found["notes"][0]


def test_a_place_just_short_of_the_far_field_is_not_taken_for_the_worst(solve):
    # The level on the axis steps up by 2.8% where the far field starts, at 0.6 D²/λ = 164.3 m.
    level = PLACED | {"diameter": "2.4 m", "min_elevation": None, "azimuth": "0 deg", "elevation": "0 deg"}
    found = solve({"dish": level}, {"areas": [{"name": "Farm", "corners": rectangle(-50, 162, 50, 700)}]})
    far_field_m, gain = 0.6 * 2.4**2 / 0.021038, 0.6 * (math.pi * 2.4 / 0.021038) ** 2
    assert found["flange_power_w"] == math.floor(100 * 4 * math.pi * far_field_m**2 / gain) / 10 == 44
    assert solve({"dish": level | {"public_distance": "162 m"}}, {"applicant": "Acme"})["flange_power_w"] == 44


def test_a_height_stops_at_the_first_place_that_the_beam_would_cross(solve):
    high = PLACED | {"min_elevation": None, "azimuth": "0 deg", "elevation": "0 deg", "mount": "pole"}
    station = {"points": [{"name": "Balcony", "height": "20 m", **at(0, 50)}]}
    assert holds({"dish": high | {"centerline_height": "10 m"}}, station)  # the beam passes under it
    found = solve({"dish": high | {"centerline_height": "60 m"}}, station)
    assert found["centerline_height_m"] == approx(20 + 4.5, abs=0.011)


def test_a_neighbor_takes_its_part_of_the_limit(solve):
    station, neighbor = {"areas": [OFFICE]}, PLACED | {"position": at(0, 12), "flange_power": f"{LIMIT_W / 4} W"}
    assert solve({"dish": PLACED, "other": neighbor}, station)["flange_power_w"] == approx(0.75 * LIMIT_W, rel=0.004)
    apart = neighbor | {"position": None, "stands_alone": True}
    assert solve({"dish": PLACED, "other": apart}, station)["flange_power_w"] == 57.2


def test_where_the_others_alone_are_over_the_limit_nothing_serves(solve):
    found = solve({"dish": PLACED, "other": PLACED | {"position": at(0, 12)}}, {"areas": [OFFICE]})
    assert [found[key] for key in ("flange_power_w", "min_elevation_deg", "mute_zones")] == [None] * 3
    assert "silent, Office is over the limit" in found["notes"][0] and found["alone"]["flange_power_w"] == 57.2


def test_two_antennas_with_short_distances_can_each_be_solved(solve):
    near = PLACED | {"public_distance": "8 m"}
    found = solve({"dish": near, "other": near | {"position": at(2000, 0), "azimuth": "90 deg"}})
    assert found["min_elevation_deg"] > 10 and "Whatever this antenna does" in found["notes"][1]


@pytest.mark.parametrize(
    "keys, lines",
    [
        (
            {"flange_power": None, "amplifier_power": "100 W", "carriers": 2, "line_loss": "3 dB"},
            "amplifier_power: 57 W",
        ),
        ({"flange_power": None, "eirp": "78 dBW"}, "`flange_power: 57.2 W`, in place of `eirp`"),
        ({"efficiency": None, "eirp": "77.34 dBW"}, "and `gain: 54.33 dBi`, in place of `eirp`"),
        (
            {"bands": [{"frequency": "6 GHz"}, {}], "simultaneous": True},
            "`flange_power: 28.6 W` in each of the `bands` at stations/site/dish.yaml:",
        ),
        ({"min_elevation": None, "elevation": "10-60 deg"}, "`min_elevation: 12.7 deg` and `elevation: 12.7-60 deg`"),
        ({"public_distance": "3 m", "feed_diameter": None}, "only an exempt power works"),
        ({"elevations": ["10 deg", "20 deg"]}, "with no lower row in `elevations`"),
        ({"min_elevation": None, "elevation": "10 deg"}, "none works Its `elevation` holds it to 10 deg."),
    ],
)
def test_the_table_gives_lines_that_fit_the_keys_of_the_file(solve, keys, lines):
    assert lines in " ".join(solve({"dish": BIG | {"public_distance": "15 m"} | keys}, None, as_json=False).split())


def test_a_low_gain_antenna_with_only_an_eirp_is_answered_in_that(solve):
    found = solve({"whip": {"type": "low_gain", "frequency": "1.6 GHz", "eirp": "100 W", "public_distance": "1 m"}})
    assert found["flange_power_w"] is None and found["eirp_w"] == math.floor(10 * 10 * 4 * math.pi / 2.56) / 10


def test_it_says_what_it_could_not_judge(solve):
    found = solve({"dish": PLACED, "other": DISH}, {"areas": [OFFICE]})
    assert "other is unplaced" in found["notes"][-2] and "`terrain: level`" in found["notes"][-1]


def test_a_faulty_neighbor_is_an_error_and_nothing_is_written(radhaz, tmp_path):
    files = [write(tmp_path / "stations/site" / name, keys) for name, keys in (("a.yaml", BIG), ("b.yaml", "gain: 3"))]
    code, out, err = radhaz("solve", files[0])
    assert (code, out) == (2, "") and "b.yaml" in err
    assert sorted(path for path in tmp_path.rglob("*") if path.is_file()) == files


def test_the_zones_clear_a_building_and_mute_little_else(solve):
    [zone] = solve({"dish": PLACED}, {"areas": [OFFICE]})["mute_zones"]

    def past_corner_deg(east_m, north_m):  # the beam is a diameter wide on each side
        return math.degrees(math.asin(4.5 / math.hypot(east_m, north_m)))

    first_deg = math.degrees(math.atan2(60, 15)) - past_corner_deg(60, 15)
    last_deg = math.degrees(math.atan2(60, -10)) + past_corner_deg(60, -10)
    assert zone["azimuth_deg"] == [math.floor(first_deg), math.ceil(last_deg)]
    assert zone["below_deg"] == math.ceil(math.degrees(math.atan2(28, 60)) + past_corner_deg(60, 28))


def test_zones_pass_north_keep_those_of_the_file_and_leave_the_gap_between_buildings(solve):
    own = [{"azimuth": "170-190 deg"}]
    station = {"areas": [OFFICE, {"name": "Silo", "floor_height": "0-20 m", "corners": rectangle(-5, 50, 5, 60)}]}
    zones = solve({"dish": PLACED | {"mute_zones": own}}, station)["mute_zones"]
    assert sorted(each["azimuth_deg"] for each in zones) == [[71, 104], [170, 190], [349, 11]]
    assert holds({"dish": PLACED | {"mute_zones": zones_as_keys(zones)}}, station)


def test_zones_allow_for_identical_antennas_that_cross_their_beams(solve):
    twins = PLACED | {"position": None, "positions": [at(0, -30), at(0, 30)], "flange_power": f"{0.7 * LIMIT_W} W"}
    station = {"points": [{"name": "Tower", "height": "25 m", **at(60, 0)}]}
    zones = solve({"dish": twins}, station)["mute_zones"]
    assert not holds({"dish": twins}, station) and holds(
        {"dish": twins | {"mute_zones": zones_as_keys(zones)}}, station
    )
    assert sum(last - first for first, last in (each["azimuth_deg"] for each in zones)) < 30


def test_no_zone_serves_an_antenna_that_cannot_point_away(solve):
    fixed = PLACED | {"min_elevation": None, "azimuth": "90 deg", "elevation": "15 deg"}
    assert solve({"dish": fixed}, {"areas": [OFFICE]})["mute_zones"] is None
    assert (
        solve({"dish": YAGI | {"position": at(55, 0), "centerline_height": "2 m"}}, {"areas": [OFFICE]})["mute_zones"]
        is None
    )


@pytest.mark.parametrize("seed", SEEDS)
def test_the_fence_shows_compliance_and_one_10_percent_smaller_does_not(radhaz, tmp_path, seed):
    chance = np.random.default_rng(seed)
    drawn = [brute.stronger(brute.random_antenna(chance), 30) for _ in range(1 + seed % 3)]
    antennas = {f"a{number}": each.keys() for number, each in enumerate(drawn)}
    for name, keys in antennas.items():
        write(tmp_path / "stations" / "site" / f"{name}.yaml", keys)
    code, pasted, _ = radhaz("solve", "stations/site")
    site = studied_site(antennas, f"{pasted}terrain: level")
    assert "add `terrain: level`" in pasted
    assert code == 0 and [each.state for each in site.showing.conditions if each.id == "public_places"] == ["shown"]
    assert holds(antennas, pasted)
    found = json.loads(radhaz("solve", "stations/site", "--json")[1])
    corners_m = np.array([(each["east_m"], each["north_m"]) for each in found["corners"]])
    assert [(float(c["east"][:-2]), float(c["north"][:-2])) for c in yaml.safe_load(pasted)["boundary"]["corners"]] == [
        tuple(each) for each in corners_m
    ]
    sides_m = np.roll(corners_m, -1, axis=0) - corners_m
    assert (sides_m[:, 0] * np.roll(sides_m[:, 1], -1) < sides_m[:, 1] * np.roll(sides_m[:, 0], -1)).all()  # convex
    assert found["length_m"] == approx(np.hypot(*sides_m.T).sum(), abs=0.01) and len(corners_m) <= 16
    assert brute.total(drawn, *brute.places_in(chance, drawn, corners_m, (0, 2), True)).max() <= 1
    if found["length_m"] > 20:  # a smaller one is mostly the margin for rounding, or the circle around a high antenna
        smaller_m = np.round(corners_m.mean(axis=0) + 0.9 * (corners_m - corners_m.mean(axis=0)), 3)
        is_high = any(each.height_m > 2 for each in drawn)
        assert is_high or not holds(antennas, {"boundary": {"corners": brute.corners(smaller_m)}})


def test_the_fence_of_one_tracking_dish_is_little_longer_than_its_keep_out_circle(radhaz, tmp_path):
    write(tmp_path / "stations/site/dish.yaml", PLACED)
    circle_m = 2 * math.pi * (4.5 / math.sin(math.radians(10)) - 2 / math.tan(math.radians(10)))
    assert circle_m < json.loads(radhaz("solve", "stations/site", "--json")[1])["length_m"] < 1.04 * circle_m


def test_a_fence_needs_every_position_and_says_what_it_assumes_of_a_roof(radhaz, tmp_path):
    write(tmp_path / "stations/site/dish.yaml", BIG)
    code, _, err = radhaz("solve", "stations/site")
    assert code == 2 and "dish.yaml:1: error" in err and "`position: {east: 0 m, north: 0 m}`" in err
    roof = PLACED | {"mount": "roof", "floor_height": "20 m", "centerline_height": "24 m"}
    write(tmp_path / "stations/site/dish.yaml", roof)
    pasted = radhaz("solve", "stations/site")[1]
    assert "cannot be on a roof outside it" in pasted and holds({"dish": roof}, pasted)
    assert radhaz("solve", "stations")[0] == 2


def test_a_fence_that_no_file_could_hold_is_refused(radhaz, tmp_path):
    write(tmp_path / "stations/site/dish.yaml", PLACED | {"position": at(1500, 0)})
    code, out, err = radhaz("solve", "stations/site")
    assert (code, out) == (2, "") and "lies 1.5 km from the site's origin" in err


def test_an_unplaced_antenna_is_told_so(solve):
    found = solve({"dish": BIG}, {"areas": [OFFICE]})
    assert found["notes"][0].startswith("it is unplaced") and found["mute_zones"] is None


@pytest.mark.parametrize("keys", [{}, {"flange_power": "30 W"}, {"flange_power": "30 W", "eirp": None}])
def test_the_answers_for_a_panel_that_scans_can_be_typed_back(solve, keys):
    panel = SCANNING | {"centerline_height": "1 m", "public_distance": "2 m"} | keys
    assert not holds({"panel": panel})
    rows = solve({"panel": panel}, None, as_json=False).splitlines()
    power, elevation = (next(row for row in rows if label in row) for label in ("at most", "Lowest elevation"))
    for row in (power, elevation):
        lines = yaml.safe_load("\n".join(re.findall(r"`(\w+: .*?)`", row)))
        dropped = dict.fromkeys(re.findall(r"`(\w+)`", row))
        assert lines and holds({"panel": panel | lines | dropped}), row
