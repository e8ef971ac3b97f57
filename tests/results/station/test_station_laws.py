"""The search and the station keep-out against brute force, on seeded random stations."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from tests import brute_force as brute
from tests.support import at, cases, studied_site

SEEDS = range(cases(6))
RANK = {"not_shown": 0, "complies_with_conditions": 1, "complies": 2}
NEARBY_M = np.stack(np.meshgrid(*[np.array([-0.05, -0.002, 0, 0.002, 0.05])] * 3)).reshape(3, -1)


def studied(antennas, fence_m=None, buildings=(), points=()):
    areas = [
        {"name": f"Building {number}", "corners": brute.corners(outline_m), "floor_height": "{}-{} m".format(*floors_m)}
        for number, (outline_m, floors_m) in enumerate(buildings)
    ]
    station = {"applicant": "Acme", "areas": areas, "points": list(points)}
    station |= {} if fence_m is None else {"boundary": {"corners": brute.corners(fence_m)}}
    site = studied_site({f"a{number}": each.keys() for number, each in enumerate(antennas)}, station)
    assert site.showing, site.problems
    return site


@pytest.mark.parametrize("seed", SEEDS)
def test_no_place_is_worse_than_the_worst_place_and_one_beside_it_is_as_bad(seed):
    chance = np.random.default_rng(seed)
    antennas = [brute.random_antenna(chance) for _ in range(chance.integers(1, 5))]
    fence_m, buildings = brute.random_fence(chance), [brute.random_building(chance) for _ in range(2)]
    site = studied(antennas, fence_m, buildings)
    spaces = [(fence_m, (0, 2), True), *((outline_m, (low, high + 2), False) for outline_m, (low, high) in buildings)]
    rows = site.site_study.results.outlines
    for row, space in zip(rows, spaces, strict=True):
        assert (
            100 * brute.total(antennas, *brute.places_in(chance, antennas, *space)).max()
            <= row.percent_of_limit * 1.00001
        )
        nearby_m = NEARBY_M + np.array([[row.worst.east_m], [row.worst.north_m], [row.worst.height_m]])
        assert row.percent_of_limit <= 105 * brute.total(antennas, *nearby_m).max()
    assert site.showing.worst_public.percent_of_limit == max(row.percent_of_limit for row in rows)
    assert all(row.complies for row in rows) or site.showing.status == "not_shown"


@pytest.mark.parametrize("seed", SEEDS)
def test_a_point_is_the_worst_over_a_person(seed):
    chance = np.random.default_rng(seed)
    antennas = [replace(brute.random_antenna(chance), azimuths_deg=(0, 0)) for _ in range(3)]
    antennas = [replace(each, elevations_deg=each.elevations_deg[:1] * 2) for each in antennas]
    places_m = np.round(
        np.concatenate([each.axis_m(chance, 3) for each in antennas], axis=1) + chance.uniform(0, 3, (3, 9)), 2
    ).T
    places_m[:, 2] = np.maximum(places_m[:, 2], 2)
    points = [{"name": "P", "height": f"{height} m", **at(east, north)} for east, north, height in places_m.tolist()]
    for row, (east_m, north_m, head_m) in zip(
        studied(antennas, points=points).site_study.results.points, places_m, strict=True
    ):
        heights_m = np.linspace(head_m - 2, head_m, 4001)
        assert row.percent_of_limit == approx(100 * brute.total(antennas, east_m, north_m, heights_m).max(), rel=1e-3)


@pytest.mark.parametrize("seed", SEEDS)
def test_nobody_outside_every_station_keep_out_is_over_the_limit_wherever_the_unplaced_stand(seed):
    chance = np.random.default_rng(seed)
    antennas = [
        replace(brute.random_antenna(chance), is_placed=chance.random() < 0.7) for _ in range(chance.integers(2, 6))
    ]
    site = studied(antennas)
    turns, heights_m = chance.uniform(0, 2 * np.pi, 3000), np.minimum(chance.uniform(0, 3, 3000), 2)
    for tier, limit in (("uncontrolled", 1), ("controlled", 5)):
        radii_m = [each.keep_out_m[tier] for each in site.showing.antennas]
        assert all(each.keep_out_m[tier] >= each.own_keep_out_m[tier] for each in site.showing.antennas)
        circles = [(spot, radius_m) for each, radius_m in zip(antennas, radii_m, strict=True) for spot in each.spots]
        for (east, north), radius_m in circles:
            level_m = radius_m + 1e-6 + chance.exponential(1, 3000) * chance.choice([0, 0.1, 5], 3000)
            east_m, north_m = east + level_m * np.sin(turns), north + level_m * np.cos(turns)
            is_outside = np.all([np.hypot(east_m - e, north_m - n) > r for (e, n), r in circles], axis=0)
            assert brute.total(antennas, east_m, north_m, heights_m)[is_outside].max(initial=0) <= limit * 1.00001


@pytest.mark.parametrize("seed", SEEDS)
def test_more_power_one_more_antenna_a_smaller_fence_or_one_measure_fewer_never_improves_the_status(seed):
    chance = np.random.default_rng(seed)
    has_places = chance.random() < 0.5

    def drawn():
        antenna = brute.stronger(brute.random_antenna(chance), chance.choice([0.02, 0.2, 1]))
        measures = tuple(kind for kind in brute.MEASURES if chance.random() < 0.9)
        stated_m = round(float(chance.uniform(2, 15)), 1) if chance.random() < 0.3 and not has_places else None
        return replace(
            antenna, measures=measures, public_distance_m=stated_m, is_placed=has_places or chance.random() < 0.7
        )

    first, *others = [drawn() for _ in range(chance.integers(1, 4))]
    fence_m = brute.random_fence(chance) if has_places else None
    buildings = [brute.random_building(chance)] if has_places else []

    def rank(antennas, shrunk=1.0):
        return RANK[
            studied(antennas, None if fence_m is None else np.round(fence_m * shrunk, 3), buildings).showing.status
        ]

    worse = {
        "power": rank([brute.stronger(first, chance.choice([1.5, 4, 20])), *others]),
        "antenna": rank([first, *others, drawn()]),
        "fence": rank([first, *others], shrunk=0.6),
        "measure": rank([replace(first, measures=first.measures[1:] if seed % 2 else first.measures[:-1]), *others]),
    }
    assert max(worse.values()) <= rank([first, *others]), worse
