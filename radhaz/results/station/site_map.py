"""The numbers behind the site map: its extent, the total on its grid, and what the grid is too coarse to see."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from radhaz.physics.bounding_cylinders import cylinders_at
from radhaz.physics.footprint import Footprint
from radhaz.physics.limits import Tier
from radhaz.physics.pointing import ANY_AZIMUTH, Pointings
from radhaz.physics.rf_source import Source, responsible_radius_m
from radhaz.physics.spaces import Space, exceeded_in, worst_points
from radhaz.physics.total_field import TotalField
from radhaz.results.types.common import ByTier, by_tier
from radhaz.results.types.figure_data import WIDTH_TO_HEIGHT, Excess, ShareGrids, SiteMap, spots_of
from radhaz.results.types.site import SiteResults

GRID_POINTS, _GROUND_POINTS = 500, 200
_LEAST_SPAN_M = 10.0
_MARGIN = 1.25
# A long beam is cut off, and said to be, before it shrinks the site to a dot.
_FOLLOWED_M, _FOLLOWED_SPANS = 400.0, 4
_PROBED_EVERY_DEG, _MOST_PROBED = 30, 20
_SPOTS_AT_ONCE, _NEAR_LIMIT = 10_000, 0.7
_LIMIT_RATIO = 5  # from 3 MHz up, the controlled limit is five times the public's


def site_map(placed: list[Source], site_results: SiteResults) -> SiteMap:
    """Returns the data of the site map. The site must have at least one placed antenna."""
    exposure = _FloorExposure(placed, site_results)
    east_m, north_m = _grid_lines_m(exposure, site_results)
    shares = exposure.shares(np.column_stack([each.ravel() for each in np.meshgrid(east_m, north_m)]))
    grids = ShareGrids(east_m, north_m, by_tier(lambda tier: shares[tier].reshape(GRID_POINTS, GRID_POINTS)))
    probes_m = np.vstack(
        [exposure.probes_m(math.hypot(np.ptp(east_m), np.ptp(north_m))), spots_of(site_results.points)]
    )
    at_probes = exposure.shares(probes_m)
    excess = by_tier(lambda tier: _excess(exposure, grids, tier, probes_m[at_probes[tier] > 1]))
    if not (terrain := placed[0].terrain):
        return SiteMap(grids, excess)
    lines_m = (np.linspace(each[0], each[-1], _GROUND_POINTS) for each in (east_m, north_m))
    return SiteMap(grids, excess, terrain.within(responsible_radius_m(placed)).at(*np.meshgrid(*lines_m)))


class _FloorExposure:
    """A calculator of the total for a person on the antennas' lowest floor, from foot to head."""

    def __init__(self, placed: list[Source], results: SiteResults) -> None:
        self.placed, self.fields = placed, by_tier(lambda tier: TotalField(placed, tier))
        unmasked = [replace(s, emitter=s.emitter.pointing_within(s.emitter.mounting.pointings.azimuth)) for s in placed]
        self._unmasked = self.fields if unmasked == placed else by_tier(lambda tier: TotalField(unmasked, tier))
        floor_m, percent = results.map_height_m - results.person_height_m, results.background_percent
        on_floor = (each for each in placed if each.is_own and each.emitter.mounting.floor_m == floor_m)
        grounds_m = [each.ground_m for each in on_floor] if floor_m else []
        self._span_m = (min(grounds_m, default=0.0) + floor_m, max(grounds_m, default=0.0) + results.map_height_m)
        self._on_ground, self._head_m = not floor_m, results.map_height_m
        self._backgrounds = by_tier(lambda tier: percent[tier] / 100 if percent else 0.0)
        limits = ((b.limit_w_m2("controlled"), b.limit_w_m2("uncontrolled")) for a in placed for b in a.emitter.beams)
        self._has_one_ratio = all(math.isclose(high, _LIMIT_RATIO * low, rel_tol=1e-12) for high, low in limits)
        self._has_one_ratio &= not percent and all(each.is_own for each in placed)

    def space(self, footprint: Footprint, tier: Tier) -> Space:
        """Returns the space that people take up on that part of the floor."""
        return Space(footprint, *self._span_m, self._on_ground, self._backgrounds[tier])

    def shares(self, spots_m: Any) -> ByTier[Any]:
        """Returns the total at each spot, as a share of each tier's limit."""
        parts_m = np.array_split(spots_m, 1 + len(spots_m) // _SPOTS_AT_ONCE)
        return ByTier(*map(np.concatenate, zip(*map(self._both_shares, parts_m), strict=True)))

    def _both_shares(self, spots_m: Any) -> tuple[Any, Any]:
        bounds = self._bounds(spots_m, "uncontrolled")
        public = self._settled(spots_m, "uncontrolled", bounds)
        # Where the public's limit is met, so is the other.
        controlled, over = public / _LIMIT_RATIO, np.flatnonzero(public > 1)
        bounds = bounds[:, over] / _LIMIT_RATIO if self._has_one_ratio else self._bounds(spots_m[over], "controlled")
        controlled[over] = self._settled(spots_m[over], "controlled", bounds)
        return public, controlled

    def _bounds(self, spots_m: Any, tier: Tier) -> Any:
        """Returns a row of lower bounds on the total at the spots, and a row of upper bounds.

        The upper adds each antenna's worst over the person's height. Where it is over the limit, the lower is the
        total at the head.
        """
        field = self.fields[tier]
        people = cylinders_at(spots_m[:, 0], spots_m[:, 1], 0, *self._span_m, self._on_ground, self._backgrounds[tier])
        least, most = np.zeros(len(spots_m)), self._unmasked[tier].total(people)
        if self._unmasked is not self.fields:  # mute zones only lower the total, and matter only near the limit
            most[most > _NEAR_LIMIT] = field.total(people.where(most > _NEAR_LIMIT))
        least[most > 1] = field.total(people._replace(low_m=people.high_m).where(most > 1))
        return np.array([least, most])

    def _settled(self, spots_m: Any, tier: Tier, bounds: Any) -> Any:
        """Returns the upper bounds. Where only that bound is over the limit, a search settles whether the total is."""
        least, shares = bounds.copy()
        doubtful = np.flatnonzero((least <= 1) & (shares > 1))
        spaces = [self.space(Footprint(((east_m, north_m),)), tier) for east_m, north_m in spots_m[doubtful]]
        shares[doubtful[~np.array(exceeded_in(self.fields[tier], spaces), bool)]] = 1
        return shares

    def probes_m(self, evenly_to_m: float = 0.0) -> Any:
        """Returns the spots where an excess is likeliest, however narrow: under beams, and around low-gain antennas."""
        spots_m = np.array([each.spot for each in self.placed])
        spread = np.linspace(0, len(spots_m) - 1, _MOST_PROBED).round().astype(int)
        chosen = np.unique([*spread, *spots_m.argmin(axis=0), *spots_m.argmax(axis=0)])
        antennas = [self.placed[index] for index in chosen]
        count = max(1, _MOST_PROBED // len(antennas))
        sectors = ((antenna, sector) for antenna in antennas for sector in _lowest_sectors(antenna, count))
        return np.vstack([track for each in sectors for track in self._tracks_m(*each, evenly_to_m)])

    def _tracks_m(self, antenna: Source, sector: Pointings, evenly_to_m: float) -> list[Any]:
        """Returns lines of spots that run out from an antenna, across one sector of its pointings."""
        # Past this, its share is too small to matter even if every antenna adds as much.
        reach_m = max(1.0, antenna.emitter.field_axis.safe_distance_m("uncontrolled", times_limit=1 / len(self.placed)))
        grazing_m = _nearest_the_axis_m(antenna, sector.elevation.first_deg, antenna.ground_m + self._head_m)
        ahead_m = np.concatenate([np.geomspace(0.01, reach_m, 200), grazing_m])
        if evenly_to_m:
            ahead_m = np.concatenate([ahead_m, np.linspace(0, min(evenly_to_m, reach_m), GRID_POINTS)])
        size_m = antenna.emitter.size_m
        arc = sector.azimuth if size_m else ANY_AZIMUTH
        turns_deg = np.linspace(0, arc.width_deg, 1 + math.ceil(arc.width_deg / _PROBED_EVERY_DEG))
        lines = [(arc.first_deg + turn_deg, 0.0) for turn_deg in turns_deg]
        if arc != ANY_AZIMUTH:
            # The beam's edges too: two beams may be over the limit only where they overlap.
            lines += [(arc.first_deg, -0.95 * size_m), (arc.last_deg, 0.95 * size_m)]
        turned = ((math.sin(math.radians(deg)), math.cos(math.radians(deg)), aside_m) for deg, aside_m in lines)
        return [
            np.outer(ahead_m, (sin, cos)) + np.add((aside * cos, -aside * sin), antenna.spot)
            for sin, cos, aside in turned
        ]


def _lowest_sectors(antenna: Source, count: int) -> list[Pointings]:
    sectors = antenna.emitter.mounting.pointings.sectors
    return sorted(sectors, key=lambda each: each.elevation.first_deg)[:count]


def _excess(exposure: _FloorExposure, grids: ShareGrids, tier: Tier, found_m: Any) -> Excess:
    """Returns where one tier's limit is exceeded.

    `found_m` are the probes over the limit. Only the search can say that there is no excess.
    """
    over, field = grids.shares[tier] > 1, exposure.fields[tier]
    (west, east), (south, north) = grids.east_m[[0, -1]], grids.north_m[[0, -1]]
    frame = ((west, south), (east, south), (east, north), (west, north))
    on_map, off_map = (exposure.space(Footprint(frame, is_outside), tier) for is_outside in (False, True))
    is_on_map, past_edge = exceeded_in(field, [on_map, off_map])
    inside_m = found_m[(((west, south) <= found_m) & (found_m <= (east, north))).all(axis=1)]
    if is_on_map and not over.any() and not len(inside_m):
        inside_m = spots_of(worst_points(field, [on_map]))
    columns = np.searchsorted(grids.east_m, inside_m[:, 0]).clip(1, GRID_POINTS - 1)
    rows = np.searchsorted(grids.north_m, inside_m[:, 1]).clip(1, GRID_POINTS - 1)
    seen = over[rows, columns] | over[rows - 1, columns] | over[rows, columns - 1] | over[rows - 1, columns - 1]
    return Excess(bool(over.any()), bool(over.all()), inside_m[~seen], past_edge)


def _grid_lines_m(exposure: _FloorExposure, results: SiteResults) -> tuple[Any, Any]:
    """Returns the easts and norths of a grid that covers the antennas, the named places and the excess near them."""
    worst = [results.worst_public] if results.worst_public else []
    shown_m = np.vstack(
        [
            spots_of([*results.antennas, *results.points, *worst]),
            *(part for a in results.outlines for part in a.parts_m),
        ]
    )
    # The map shows where the first height limit gives way to the next.
    rings_m = [each for each in sorted({row.distance_m for row in results.height_limits}) if each][:1]
    shown_m = np.vstack([shown_m, *(sign * np.diag([each, each]) for each in rings_m for sign in (-1, 1))])
    low_m, high_m = shown_m.min(axis=0), shown_m.max(axis=0)
    followed_m, probes_m = max(_FOLLOWED_M, _FOLLOWED_SPANS * (high_m - low_m).max()), exposure.probes_m()
    # The uncontrolled limit is never the higher, so its area holds the other's.
    over_m = probes_m[exposure.shares(probes_m).uncontrolled > 1]
    shown_m = np.vstack([shown_m, over_m.clip(low_m - followed_m, high_m + followed_m)])
    (east_m, north_m), (wide_m, tall_m) = (shown_m.min(axis=0) + shown_m.max(axis=0)) / 2, np.ptp(shown_m, axis=0)
    least_m = max([_LEAST_SPAN_M, *(2 * antenna.emitter.size_m for antenna in exposure.placed)])
    steps_m = np.linspace(-0.5, 0.5, GRID_POINTS) * _MARGIN * max(tall_m, wide_m / WIDTH_TO_HEIGHT, least_m)
    return east_m + WIDTH_TO_HEIGHT * steps_m, north_m + steps_m


def _nearest_the_axis_m(antenna: Source, elevation_deg: float, height_m: float) -> list[float]:
    """Returns the level distance, if any, at which a person's head comes closest to the beam.

    A grazing beam touches the person only there.
    """
    rise_m = height_m - antenna.heights_m[0]
    slope = math.tan(math.radians(elevation_deg))
    if rise_m * slope > 0:
        return [rise_m / slope]
    just_in_front_m = 1e-6 - rise_m * slope
    return [just_in_front_m] if just_in_front_m < antenna.emitter.size_m else []
