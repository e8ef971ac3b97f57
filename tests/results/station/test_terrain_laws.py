"""The search, the keep-outs, `solve` and the height limits against brute force, on seeded random hills."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from matplotlib.path import Path as Outline
from pytest import approx

from radhaz.physics.swept_volume import swept_faces
from radhaz.reading.discovery import list_folder
from radhaz.results.antenna.study import distinct_names
from radhaz.results.station.folder_study import study_folder
from radhaz.solving.fence import fence_around
from radhaz.solving.input_limits import answers
from radhaz.solving.trials import trials_of
from tests import brute_force as brute
from tests import hills
from tests.support import STYLES, cases, study, write

SEEDS = range(cases(6))
# An elevation file gives the smooth hill only to a few centimeters, so the person of the brute force is that much less.
SPARE_M = 0.06
PERSON_M = np.linspace(SPARE_M, 2 - SPARE_M, 5)[:, None]


class Hillside:
    """Random antennas on random hills: surveyed for an even seed, and from a file for an odd one."""

    def __init__(self, seed, count=None):
        self.chance = chance = np.random.default_rng(seed)
        self.ground_m, self.files = hills.random_hills(chance), {}
        if seed % 2:
            crs = (hills.UTM, hills.GEOGRAPHIC, hills.STATE_PLANE_FEET)[seed // 2 % 3]
            self.terrain, self.files = {"file": "dem.tif"}, {"dem.tif": hills.geotiff(self.ground_m, crs=crs)}
        else:
            self.terrain, self.ground_m = hills.surveyed(chance, self.ground_m)
        self.antennas = [brute.random_antenna(chance) for _ in range(count or chance.integers(1, 4))]
        self.fence_m = brute.random_fence(chance)

    def studied(self, folder, **station):
        files = {f"a{number}.yaml": each.keys() for number, each in enumerate(self.antennas)}
        for name, content in (files | self.files | {"station.yaml": self.station() | station}).items():
            write(folder / name, content)
        site = study_folder(list_folder(folder), STYLES)
        assert site.showing, site.problems
        return site

    def station(self):
        return {"site": hills.SITE, "terrain": self.terrain, "boundary": {"corners": brute.corners(self.fence_m)}}

    def total(self, east_m, north_m, elevation_m):
        """Each antenna stands on the ground at its own spot."""
        each_alone = (replace(each, spots=(spot,)) for each in self.antennas for spot in each.spots)
        return sum(each.share(east_m, north_m, elevation_m - self.ground_at(*each.spots[0])) for each in each_alone)

    def on_ground(self, east_m, north_m):
        return np.nan_to_num(self.total(east_m, north_m, self.ground_m(east_m, north_m) + PERSON_M).max(axis=0))

    def spots_m(self, count=20_000):
        """All over the ground, more densely near the antennas, and under their axes."""
        turns, out_m = self.chance.uniform(0, 2 * np.pi, count), 190 * self.chance.random(count) ** 2
        under_m = [each.axis_m(self.chance, count // 4)[:2] for each in self.antennas]
        return np.hstack([out_m * (np.sin(turns), np.cos(turns)), *under_m])

    def outside(self, fence_m):
        spots_m = self.spots_m()
        return spots_m[:, ~Outline(fence_m).contains_points(spots_m.T)]

    def ground_at(self, east_m, north_m):
        return float(self.ground_m(np.array([east_m]), np.array([north_m]))[0])


def around(east_m, north_m, radius_m=0.3, count=3000):
    chance = np.random.default_rng(0)
    return chance.uniform(-radius_m, radius_m, (2, count)) * chance.random(count) ** 2 + [[east_m], [north_m]]


@pytest.mark.parametrize("seed", SEEDS)
def test_no_ground_or_floor_is_worse_than_the_worst_place_and_one_beside_it_is_as_bad(seed, tmp_path):
    hill = Hillside(seed)
    outline_m, (low_m, high_m) = brute.random_building(hill.chance)
    area = {"name": "Barn", "corners": brute.corners(outline_m), "floor_height": f"{low_m}-{high_m} m"}
    outside, barn = hill.studied(tmp_path, areas=[area]).site_study.results.outlines
    assert 100 * hill.on_ground(*hill.outside(hill.fence_m)).max() <= 1.01 * outside.percent_of_limit
    near_m = around(outside.worst.east_m, outside.worst.north_m)
    heights_m = hill.ground_m(*near_m) + np.linspace(-SPARE_M, 2 + SPARE_M, 20)[:, None]
    assert outside.percent_of_limit <= 106 * np.nanmax(hill.total(*near_m, heights_m))
    east_m, north_m, _ = brute.places_in(hill.chance, hill.antennas, outline_m, (0, 2), False)
    grounds_m = hill.ground_m(east_m, north_m)
    floors_m = (
        hill.chance.uniform(grounds_m.min() + low_m, grounds_m.max() + high_m, len(east_m)) if high_m else grounds_m
    )
    assert 100 * hill.total(east_m, north_m, floors_m + PERSON_M).max() <= 1.01 * barn.percent_of_limit


@pytest.mark.parametrize("seed", SEEDS)
def test_nobody_on_the_hill_outside_the_keep_outs_is_over_the_limit(seed, tmp_path):
    hill = Hillside(seed)
    radii_m = [each.keep_out_m.uncontrolled for each in hill.studied(tmp_path).showing.antennas]
    east_m, north_m = hill.spots_m()
    circles = [(spot, radius_m) for each, radius_m in zip(hill.antennas, radii_m, strict=True) for spot in each.spots]
    is_outside = np.all([np.hypot(east_m - e, north_m - n) > radius_m for (e, n), radius_m in circles], axis=0)
    assert hill.on_ground(east_m[is_outside], north_m[is_outside]).max(initial=0) <= 1.01


@pytest.mark.parametrize("seed", SEEDS)
def test_a_keep_out_on_a_hill_is_no_longer_than_it_must_be(seed, tmp_path):
    hill = Hillside(seed, count=1)
    (antenna,) = hill.antennas = [replace(hill.antennas[0], spots=hill.antennas[0].spots[:1])]
    results = hill.studied(tmp_path).studies[0].results
    radius_m, turns = results.worst_case.keep_out_m.uncontrolled, np.linspace(0, 2 * np.pi, 20_000)
    if results.worst_case.keep_out_set_by.uncontrolled == "beam" and radius_m < 150:
        rings_m = [share * radius_m * np.array([np.sin(turns), np.cos(turns)]) for share in (0.9, 0.95, 0.98, 0.995)]
        east_m, north_m = np.hstack(rings_m) + np.array(antenna.spots).T
        heights_m = hill.ground_m(east_m, north_m) + np.linspace(-SPARE_M, 2 + SPARE_M, 9)[:, None]
        assert hill.total(east_m, north_m, heights_m).max() > 0.99
    else:
        assert radius_m >= 150 or radius_m <= results.worst_case.at_antenna_m.uncontrolled


@pytest.mark.parametrize("seed", SEEDS[:4])
def test_the_power_that_solve_gives_is_within_the_limit_on_the_hill(seed, tmp_path):
    hill = Hillside(seed, count=1)
    site = hill.studied(tmp_path)
    power_w = next(answers(trials_of(site, site.studies[0]))).limit
    hill.antennas = [replace(hill.antennas[0], power_w=power_w)]
    assert hill.on_ground(*hill.outside(hill.fence_m)).max() <= 1.01
    hill.antennas = [brute.stronger(hill.antennas[0], 1.03)]
    assert any(each.state == "contradicted" for each in hill.studied(tmp_path).showing.conditions)


@pytest.mark.parametrize("seed", SEEDS)
def test_nobody_outside_the_fence_that_solve_draws_is_over_the_limit(seed, tmp_path):
    hill = Hillside(seed)
    hill.antennas = [brute.stronger(each, 0.3) for each in hill.antennas]
    site = hill.studied(tmp_path)
    fence = fence_around(dict(zip(distinct_names(site.studies), site.studies, strict=True)), site.station)
    assert hill.on_ground(*hill.outside(np.array(fence.corners))).max() <= 1.01 and not fence.left


@pytest.mark.parametrize("seed", SEEDS)
def test_a_building_up_to_a_height_limit_is_within_the_limit_and_one_a_little_higher_is_over(seed, tmp_path):
    hill = Hillside(seed)
    hill.terrain, hill.ground_m = ("level", lambda east_m, _: 0 * east_m) if seed % 3 else (hill.terrain, hill.ground_m)
    dish = replace(hill.antennas[0], sides_m=(1.2,), megahertz=14_250, power_w=30)
    hill.antennas = [dish, *hill.antennas[1:]]
    limits = hill.studied(tmp_path).site_results.height_limits
    assert len({each.azimuth_deg for each in limits}) <= 5 and len({each.distance_m for each in limits}) <= 9
    assert sum((b - a) % 360 or 360 for a, b in {each.azimuth_deg for each in limits}) == 360
    origin_m, far_m, chance = hill.ground_at(0, 0), 1.5 * max(each.distance_m for each in limits), hill.chance
    for limit in limits:
        first_deg, width_deg = limit.azimuth_deg[0], (limit.azimuth_deg[1] - limit.azimuth_deg[0]) % 360 or 360
        count = 60_000
        turns = np.radians(first_deg + width_deg * np.clip(chance.uniform(-0.02, 1.02, count), 0, 1))
        out_m = limit.distance_m + (far_m - limit.distance_m) * chance.random(count) ** 5
        fence_m = brute.places_in(chance, [], hill.fence_m, (0, 2), True, 20_000)[:2]
        spots_m = out_m * (np.sin(turns), np.cos(turns))
        spots_m = np.hstack([spots_m[:, ~Outline(hill.fence_m).contains_points(spots_m.T)], fence_m])
        is_in = (np.degrees(np.arctan2(*spots_m)) - first_deg + 1e-9) % 360 <= width_deg + 2e-9
        east_m, north_m = spots_m[:, is_in & (np.hypot(*spots_m) >= limit.distance_m)]
        top_m = origin_m + 2 + (far_m if limit.height_m is None else limit.height_m)
        below_m = (top_m - origin_m + 20) * chance.random(len(east_m)) ** 3
        assert hill.total(east_m, north_m, top_m - SPARE_M - below_m).max() <= 1.01, limit
        if limit.height_m is not None:
            higher_m = top_m + SPARE_M + max(1, 0.1 * abs(limit.height_m)) * chance.random(len(east_m)) ** 0.3
            assert hill.total(east_m, north_m, higher_m).max() > 0.98, limit


@pytest.mark.parametrize("seed", SEEDS)
def test_every_excess_lies_inside_the_volume_that_is_drawn(seed):
    chance = np.random.default_rng(seed)
    antenna = brute.stronger(replace(brute.random_antenna(chance), spots=((0, 0),), height_m=3), 20)
    faces_m = list(swept_faces(study(antenna.keys()).emitter, 15))
    spread_m = chance.normal(size=(3, 3000)) * 10 ** chance.uniform(-1, 1, 3000)
    places_m = np.array(antenna.axis_m(chance, 3000)) + spread_m
    over_m = (places_m - [[0], [0], [3]])[:, antenna.share(*places_m) > 1][:, :300].T
    assert len(over_m) > 10
    # Seen from inside a closed surface, every ray meets it.
    for heading in np.vstack([np.eye(3), -np.eye(3)]) + 0.0123:
        met = np.zeros(len(over_m), bool)
        for first, *rest in faces_m:
            for b, c in pairwise(rest):
                sides = np.column_stack([b - first, c - first, -heading])
                if abs(np.linalg.det(sides)) > 1e-12:
                    u, v, out = np.linalg.solve(sides, (over_m - first).T)
                    met |= (u >= 0) & (v >= 0) & (u + v <= 1) & (out > 0)
        assert met.all()


def test_level_spots_give_what_level_ground_gives(tmp_path):
    hill = Hillside(2)
    hill.terrain = hills.spots(lambda east_m, north_m: 55, hills.square(3000))
    on_spots, level = (hill.studied(tmp_path / name, **keys) for name, keys in (("a", {}), ("b", {"terrain": "level"})))
    assert on_spots.showing.worst_public.percent_of_limit == approx(
        level.showing.worst_public.percent_of_limit, rel=0.02
    )
    assert on_spots.site_results.height_limits == level.site_results.height_limits
