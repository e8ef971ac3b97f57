import itertools
import math
import random

import numpy as np
import pytest

from radhaz.physics.pointing import Arc, Pointings, look_angles, toward_satellites


@pytest.mark.parametrize(
    "site, satellite, azimuth, elevation",
    [
        # Roddy, Satellite Communications, 4th edition, examples 3.1 and 3.2.
        ((35, -100), -90, 162.9, 48.0),
        # dishpointer.com, as recorded in the tests of github.com/igorauad/link-budget: Washington and Sydney.
        ((38.9072, -77.0369), -113, 229.1, 31.6),
        ((-33.8688, 151.2093), 138, 337.2, 48.1),
    ],
)
def test_look_angles_match_published_examples(site, satellite, azimuth, elevation):
    assert look_angles(*site, satellite) == pytest.approx((azimuth, elevation), abs=0.1)


def test_the_satellite_is_overhead_at_the_equator_and_sets_at_81_3_degrees():
    assert look_angles(0, 10, 10)[1] == pytest.approx(90)
    assert look_angles(81.3, 10, 10)[1] == pytest.approx(0, abs=0.01)


def test_the_date_line_is_no_obstacle():
    assert look_angles(20, 175, -175)[0] == pytest.approx(look_angles(20, 0, 10)[0])


def test_azimuth_runs_clockwise_from_north():
    assert Pointings(Arc(90, 90), Arc(0, 0)).relative_position(4.0, 3.0, 0.0).most_along_m == pytest.approx(4)
    assert Pointings(Arc(180, 180), Arc(30, 30)).relative_position(0.0, -(3**0.5), 1.0).most_along_m == pytest.approx(2)


@pytest.mark.parametrize("seed", range(40))
def test_the_extremes_over_a_range_are_those_of_a_fine_sweep(seed):
    chance = random.Random(seed)
    azimuth = chance.choice([Arc(0, 360), *[Arc(chance.uniform(0, 360), chance.uniform(0, 360))] * 4])
    elevation = Arc(*sorted(chance.uniform(0, 90) for _ in range(2)))
    east, north, up = (chance.uniform(-1, 1) for _ in range(3))
    turns = np.radians(azimuth.first_deg + np.linspace(0, azimuth.width_deg, 800))[:, None]
    rises = np.radians(np.linspace(elevation.first_deg, elevation.last_deg, 200))
    swept = (east * np.sin(turns) + north * np.cos(turns)) * np.cos(rises) + up * np.sin(rises)
    relative_position = Pointings(azimuth, elevation).relative_position(east, north, up)
    assert (relative_position.least_along_m, relative_position.most_along_m) == pytest.approx(
        (swept.min(), swept.max()), abs=1e-4
    )


@pytest.mark.parametrize("site, ends", [((35, -100), (-72, -129)), ((-34, 151), (138, -175)), ((40, -75), (-91, -129))])
def test_an_arc_of_the_orbit_covers_each_satellite_on_it_and_no_more(site, ends):
    pointings = toward_satellites(*site, ends)
    span = (ends[1] - ends[0] + 180) % 360 - 180
    looks = [look_angles(*site, ends[0] + span * step / 500) for step in range(501)]
    for azimuth, elevation in (map(math.radians, look) for look in looks):
        toward = (math.sin(azimuth) * math.cos(elevation), math.cos(azimuth) * math.cos(elevation), math.sin(elevation))
        assert pointings.relative_position(*toward).most_along_m == pytest.approx(1)
    turned = sum(abs((b[0] - a[0] + 180) % 360 - 180) for a, b in itertools.pairwise(looks))
    assert pointings.azimuth.width_deg == pytest.approx(turned)
    assert pointings.elevation.last_deg == pytest.approx(max(look[1] for look in looks), abs=0.001)
