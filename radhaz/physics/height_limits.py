"""The height limits around a site: how high a person may stand in each direction, at each distance and beyond."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from radhaz.physics.bounding_cylinders import Array, Cylinders, cylinders_at
from radhaz.physics.footprint import Footprint
from radhaz.physics.rf_source import Source, responsible_radius_m
from radhaz.physics.total_field import TotalField
from radhaz.physics.worst_point_search import Goal, Samples, search

_SECTOR_DEG, _SECTORS, _MOST_SECTORS, _MOST_DISTANCES = 10, 36, 5, 7
_ROUND_DISTANCES_M = [first * 10.0**power for power in range(6) for first in (1, 2, 5)]
_PRECISION, _PRECISION_M = 0.07, 0.7  # rounding takes up the rest of 10% and 1 m
_ALL_BUT_OVER = 0.998  # counts as over, or its neighbors would be refined without end
_ALIKE = 0.2  # sectors are merged while no limit falls by more than about this share
# A sector's azimuths, a distance, and how high a person's feet may be from there on. None is any height.
Row = tuple[tuple[float, float], float, float | None]


@dataclass(frozen=True)
class Outskirts:
    """Where height limits apply, and for whom: outside any boundary, and from a distance on."""

    boundary: Footprint | None
    nearest_m: float
    origin_m: float  # the elevation of the origin's ground
    head_m: float
    background: float


@lru_cache(maxsize=16)
def height_limits(sources: tuple[Source, ...], where: Outskirts) -> tuple[Row, ...]:
    """Returns limits that hold whatever the ground is, with neighboring sectors merged where they are alike."""
    end_m = round_up_m(responsible_radius_m(sources))
    if end_m <= where.nearest_m:
        return (((0.0, 360.0), where.nearest_m, None),)
    distances_m = _distances_m(where, end_m)
    goal, heights_m = _LowestExcessGoal(distances_m, where), [each.heights_m[0] for each in sources]
    search(TotalField(sources, "uncontrolled"), goal.first_cylinders(min(heights_m), max(heights_m)), goal)
    feet_m = _from_each_ring_on(np.minimum(goal.floor_m, goal.lowest_m)) - where.origin_m - where.head_m
    return tuple(row for sector, limits_m in _merged(feet_m) for row in _rows(sector, distances_m, limits_m))


def round_up_m(distance_m: float) -> float:
    """Returns the distance rounded up to two digits, or to a whole meter."""
    step_m = 10.0 ** max(0, math.floor(math.log10(max(distance_m, 1))) - 1)
    return math.ceil(distance_m / step_m) * step_m


def _distances_m(where: Outskirts, end_m: float) -> list[float]:
    """Returns the distances at which the rings begin, and then where the last one ends."""
    first_m = max(where.nearest_m, *(where.boundary.distances_m([(0.0, 0.0)]) if where.boundary else [0.0]))
    between_m = [each for each in _ROUND_DISTANCES_M if max(1.4 * first_m, end_m / 300) < each < end_m / 1.2]
    return [where.nearest_m, *between_m[:: math.ceil(len(between_m) / _MOST_DISTANCES) or 1], end_m]


def _from_each_ring_on(heights_m: Array) -> Array:
    """Returns a row for each sector, with the least height in each ring or beyond it."""
    return np.minimum.accumulate(heights_m.reshape(_SECTORS, -1)[:, ::-1], axis=1)[:, ::-1]


class _LowestExcessGoal(Goal):
    """A search goal that finds the lowest excess in each cell: one sector, between two distances."""

    seeks_height = True

    def __init__(self, distances_m: Sequence[float], where: Outskirts) -> None:
        self._where, rings = where, len(distances_m) - 1
        self._inner_m, self._outer_m = (np.tile(each, _SECTORS) for each in (distances_m[:-1], distances_m[1:]))
        self._middle = np.radians(np.repeat((np.arange(_SECTORS) + 0.5) * _SECTOR_DEG, rings))
        self._half = math.radians(_SECTOR_DEG / 2)
        self.lowest_m = np.full(_SECTORS * rings, np.inf)  # of an excess that was found
        self.floor_m = self.lowest_m.copy()  # of the cylinders that may hold one, and were dropped

    def first_cylinders(self, lowest_m: float, highest_m: float) -> Cylinders:
        out_m, end_m = (self._inner_m + self._outer_m) / 2, self._outer_m.max()
        radius_m = math.sqrt(2) * np.hypot(self._outer_m - out_m, self._outer_m * self._half)
        centers_m = out_m * np.sin(self._middle), out_m * np.cos(self._middle)
        return cylinders_at(*centers_m, radius_m, lowest_m - end_m, highest_m + end_m, False, self._where.background)

    def samples(self, cylinders: Cylinders) -> Samples:
        centers_m, reach_m = np.array([cylinders.east_m, cylinders.north_m]), cylinders.radius_m * (1 + 1e-9)
        spots_m = self._into_cells(cylinders.owner, *centers_m)
        counts = is_near = np.hypot(*(spots_m - centers_m)) <= reach_m
        if boundary := self._where.boundary:
            moved_m = np.array(boundary.nearest(*spots_m))
            counts = is_near & (np.hypot(*(self._into_cells(cylinders.owner, *moved_m) - moved_m)) < 1e-6)
            is_near = is_near & (np.hypot(*(moved_m - spots_m)) <= 2 * reach_m)
            spots_m = moved_m
        return Samples(spots_m[0], spots_m[1], counts, is_near)

    def needs_closer_look(self, cylinders: Cylinders, bounds: Array) -> Array:
        found_m = _from_each_ring_on(self.lowest_m).ravel()[cylinders.owner]
        feet_m = cylinders.low_m - self._where.origin_m - self._where.head_m
        is_low = cylinders.low_m + np.maximum(_PRECISION_M, _PRECISION * np.abs(feet_m)) < found_m
        dropped = cylinders.where((bounds > 1) & ~is_low)
        np.minimum.at(self.floor_m, dropped.owner, dropped.low_m)
        return (bounds > 1) & is_low

    def found(self, cylinders: Cylinders, shares: Array) -> None:
        over = cylinders.where(shares > _ALL_BUT_OVER)
        np.minimum.at(self.lowest_m, over.owner, over.low_m)

    def _into_cells(self, cells: Array, east_m: Array, north_m: Array) -> Array:
        """Returns the nearest spot of each cell."""
        turn = (np.arctan2(east_m, north_m) - self._middle[cells] + math.pi) % math.tau - math.pi
        within = np.clip(turn, -self._half, self._half)
        out_m = np.clip(np.hypot(east_m, north_m) * np.cos(turn - within), self._inner_m[cells], self._outer_m[cells])
        return out_m * np.array([np.sin(self._middle[cells] + within), np.cos(self._middle[cells] + within)])


def _merged(limits_m: Array) -> list[tuple[tuple[float, float], Array]]:
    """Returns a few sectors with their limits. The two neighbors that lose least by it are merged first."""
    runs = [[index] for index in range(_SECTORS)]
    finite_m = limits_m[np.isfinite(limits_m)]
    # On this scale, a step is about a share of the height, and any height is a few steps above the rest.
    scaled = np.minimum(np.arcsinh(limits_m / 5), np.arcsinh(finite_m.max(initial=0) / 5) + 1)

    def loss(index: int) -> tuple[bool, float]:
        both = scaled[runs[index - 1] + runs[index]]
        lost = both - both.min(axis=0)
        return bool(lost.max() > _ALIKE), float(lost.sum())

    while len(runs) > 1:
        index = min(range(len(runs)), key=loss)
        if loss(index)[0] and len(runs) <= _MOST_SECTORS:
            break
        runs[index] = runs[index - 1] + runs[index]
        del runs[index - 1]
    arcs = [(run[0] * _SECTOR_DEG, (run[-1] + 1) * _SECTOR_DEG) if runs[1:] else (0, 360) for run in runs]
    merged = (((float(a), float(b)), limits_m[run].min(axis=0)) for (a, b), run in zip(arcs, runs, strict=True))
    return sorted(merged, key=lambda each: each[0])


def _rows(sector: tuple[float, float], distances_m: list[float], limits_m: Array) -> Iterator[Row]:
    """Yields a sector's limits, rounded down, without one that only repeats the one before it."""
    before_m = -math.inf
    for distance_m, limit_m in zip(distances_m, [*limits_m.tolist(), math.inf], strict=True):
        if limit_m == math.inf:
            yield sector, distance_m, None
            return
        step_m = 0.1 if abs(limit_m) < 20 else 0.5 if abs(limit_m) < 40 else 1.0
        if (height_m := round(math.floor((limit_m - 1e-6) / step_m) * step_m, 1)) > before_m:
            before_m = height_m
            yield sector, distance_m, height_m
