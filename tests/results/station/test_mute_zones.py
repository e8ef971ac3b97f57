"""Mute zones in the field, the search, the map and the documents."""

import re
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from radhaz.physics.pointing import ANY_AZIMUTH, Arc, MuteZone, Pointings
from radhaz.rendering.exports.results_as_inputs import antenna_keys
from radhaz.rendering.figures.site_map import site_map_figure
from radhaz.results.station.ground_plan import ground_plan
from radhaz.results.station.site_map import site_map
from tests import brute_force as brute
from tests.documents import exhibit, flat, render
from tests.support import DISH, STYLES, YAGI, at, errors, rectangle, results, studied_site, study

MEASURES = ["fence", "signs", "training", "power_off_for_maintenance", "beam_clearance"]
ZONES = [{"azimuth": "350-20.25 deg", "below": "25 deg"}, {"azimuth": "70-110 deg"}]
TRACKER = DISH | {"min_elevation": "5 deg", "centerline_height": "2.2 m", "position": at(0, 0), "mitigations": MEASURES}
MUTED = TRACKER | {"mute_zones": ZONES}
IN_WORDS = "at azimuths from 350° to 20.25° below 25° of elevation; or at azimuths from 70° to 110°, at any elevation"


@pytest.mark.parametrize("seed", range(20))
def test_the_sectors_are_exactly_the_pointings_that_no_zone_mutes(seed):
    chance = np.random.default_rng(seed)
    azimuth, *muted = (Arc(*map(float, chance.choice(37, 2, replace=False) * 10)) for _ in range(4))
    zones = tuple(MuteZone(each, float(chance.choice([5, 20, 40, 70, 90]))) for each in muted)
    pointings = Pointings(azimuth if seed % 2 else ANY_AZIMUTH, Arc(10, 60), zones)

    def is_in(arc, degrees):
        first, last = arc.first_deg, arc.last_deg
        return first <= degrees <= last if first <= last else degrees >= first or degrees <= last

    for turn, rise in chance.uniform((0, 10), (360, 60), (300, 2)):
        is_allowed = is_in(pointings.azimuth, turn) and not any(
            is_in(z.azimuth, turn) and rise < z.below_deg for z in zones
        )
        assert (
            any(is_in(each.azimuth, turn) and is_in(each.elevation, rise) for each in pointings.sectors) == is_allowed
        )


@pytest.mark.parametrize("seed", range(6))
def test_the_worst_place_is_that_of_the_pointings_that_are_left(seed):
    chance = np.random.default_rng(seed)
    first, width, below = int(chance.integers(360)), int(chance.integers(30, 330)), int(chance.integers(10, 50))
    dish = brute.Antenna((1.8,), 14_250, 40, 2.5, (0, 360), (5, 60), ((0, 0),))
    left = replace(dish, azimuths_deg=((first + width) % 360, 360 - width))
    above = replace(dish, azimuths_deg=(first, width), elevations_deg=(below, 60))
    zone = {"azimuth": f"{first}-{(first + width) % 360} deg", "below": f"{below} deg"}
    outlines_m = [brute.random_building(chance)[0] for _ in range(4)]
    areas = [{"name": f"B{n}", "corners": brute.corners(m), "floor_height": "0-15 m"} for n, m in enumerate(outlines_m)]
    site = studied_site({"dish": dish.keys() | {"mute_zones": [zone]}}, {"areas": areas})

    def percent(*place_m):
        return 100 * np.maximum(left.share(*place_m), above.share(*place_m)).max()

    nearby_m = np.stack(np.meshgrid(*[np.array([-0.05, 0, 0.05])] * 3)).reshape(3, -1)
    for row, outline_m in zip(site.site_study.results.areas, outlines_m, strict=True):
        assert (
            percent(*brute.places_in(chance, [left, above], outline_m, (0, 17), False))
            <= row.percent_of_limit * 1.00001
        )
        worst_m = np.array([[row.worst.east_m], [row.worst.north_m], [row.worst.height_m]])
        assert row.percent_of_limit <= 1.05 * percent(*(nearby_m + worst_m))


def test_a_zone_turns_a_contradicted_building_into_a_shown_one():
    station = {"areas": [{"name": "Office", "floor_height": "0-30 m", "corners": rectangle(40, -5, 50, 5)}]}
    station |= {"terrain": "level"}
    assert studied_site({"dish": TRACKER}, station).showing.status == "not_shown"
    assert studied_site({"dish": MUTED}, station).showing.status == "complies_with_conditions"


def test_zones_over_every_azimuth_are_a_lowest_elevation():
    halves = [{"azimuth": "0-180 deg", "below": "20 deg"}, {"azimuth": "180-360 deg", "below": "30 deg"}]
    muted, raised = results(DISH | {"mute_zones": halves}), results(DISH | {"min_elevation": "20 deg"})
    assert muted["worst_case"]["keep_out_m"] == raised["worst_case"]["keep_out_m"]
    assert results(MUTED)["worst_case"]["keep_out_m"] == results(TRACKER)["worst_case"]["keep_out_m"]


def test_the_map_and_the_kml_leave_a_muted_direction_clear():
    site = studied_site({"dish": MUTED}, {"site": {"latitude": "38 N", "longitude": "77 W"}})
    mapped = site_map(site.site_study.placed, site.site_study.results)
    east_m, north_m, shares = mapped.grids.east_m, mapped.grids.north_m, mapped.grids.shares.uncontrolled
    east, west = (shares[np.searchsorted(north_m, 0), np.searchsorted(east_m, each)] for each in (15, -15))
    assert east < 1 < west
    figure = site_map_figure(mapped, site.site_study.results)
    assert len(figure.findobj(lambda each: each.get_gid() == "mute zone")) == 2
    [antenna] = ground_plan(site.station, site.studies, site.site_study.results, site.showing).antennas
    outline_m = np.array(antenna.areas.uncontrolled)
    bearings, radii_m = np.degrees(np.arctan2(*outline_m.T)) % 360, np.hypot(*outline_m.T)
    assert radii_m[abs(bearings - 90) < 3].max() < 1.02 * 2.4 / np.sin(np.radians(16))  # a diameter from the edge
    assert radii_m[abs(bearings - 220) < 100] == approx(site.studies[0].keep_out_m.uncontrolled)


@pytest.mark.parametrize("style", STYLES)
def test_every_style_prints_them_as_a_condition(style):
    assert f"The antenna must not transmit {IN_WORDS}." in flat(exhibit(style, MUTED))
    assert "must not transmit" not in exhibit(style, TRACKER)


def test_the_site_study_prints_them():
    site = studied_site({"dish": MUTED}).site_study
    assert f"dish must not transmit {IN_WORDS}." in flat(render("package/site.md.j2", site.results))


@pytest.mark.parametrize("keys", [MUTED, DISH | {"mute_zones": [{"azimuth": "any", "below": "22 deg"}]}])
def test_they_come_back_from_the_inventory(keys):
    written = antenna_keys(study(keys).results)
    again = results(written)
    assert results(written | {"mute_zones": None})["pointing"] == results(keys | {"mute_zones": None})["pointing"]
    assert [again[key] == results(keys)[key] for key in ("pointing", "worst_case", "showing")] == [True] * 3


@pytest.mark.parametrize(
    "keys, key, words",
    [
        (DISH | {"mute_zones": [{"azimuth": "90 deg"}]}, "azimuth", "Write a range"),
        (DISH | {"mute_zones": [{"below": "20 deg"}]}, "azimuth", "is missing"),
        (DISH | {"mute_zones": [{"azimuth": "any"}]}, "mute_zones", "could never transmit"),
        (DISH | {"azimuth": "70 deg", "mute_zones": ZONES}, "mute_zones", "could never transmit"),
        (YAGI | {"mute_zones": ZONES}, "mute_zones", "has no such value"),
    ],
)
def test_zones_that_cannot_be_meant_are_refused(keys, key, words):
    assert [(each.location.key, bool(re.search(words, each.message))) for each in errors(keys)] == [(key, True)]
