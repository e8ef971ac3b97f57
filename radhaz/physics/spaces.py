"""The spaces that people can be in, and the search for the worst point in each."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from radhaz.physics.bounding_cylinders import Array, Cylinders, cylinders_at
from radhaz.physics.footprint import Footprint
from radhaz.physics.limits import Tier
from radhaz.physics.rf_source import RESPONSIBLE_SHARE, Source
from radhaz.physics.total_field import TotalField
from radhaz.physics.worst_point_search import Goal, Samples, search

VERDICT_PRECISION = 1.001  # closer than this to the limit, a place may count as over it
_POINT_PRECISION, _AREA_PRECISION = 1.0005, 1.02
_NEGLIGIBLE_SHARE = 1e-12


@dataclass(frozen=True)
class Space:
    """A space: all that is above a footprint, between two heights."""

    footprint: Footprint
    low_m: float
    high_m: float
    on_ground: bool = False  # as for a cylinder, and so is the next
    background: float = 0.0


@dataclass(frozen=True)
class WorstPoint:
    """The worst point of a space. No point in the space has more than `share`, the field's `total`."""

    share: float
    east_m: float
    north_m: float
    height_m: float  # in the space's own terms
    is_refined: bool  # else the search was cut short, and the share may be well over the true one


def worst_points(field: TotalField, spaces: Sequence[Space]) -> list[WorstPoint]:
    """Returns the worst point of each space.

    Its share is right to 0.05% for a point and 2% for an area, and more closely where that decides the verdict.
    """
    goal = _WorstPointsGoal(spaces, 1.0, [_POINT_PRECISION if s.footprint.is_spot else _AREA_PRECISION for s in spaces])
    is_refined = search(field, _first_cylinders(field, spaces, _NEGLIGIBLE_SHARE), goal)
    found = zip(np.maximum(goal.ceiling, goal.greatest).tolist(), goal.at_m.tolist(), strict=True)
    return [WorstPoint(share, east_m, north_m, height_m, is_refined) for share, (east_m, north_m, height_m) in found]


def exceeded_in(field: TotalField, spaces: Sequence[Space], limit: float = 1.0) -> list[bool]:
    """Returns whether each space has a point over that share. This is quicker than finding the worst one."""
    goal = _WorstPointsGoal(spaces, limit, [math.inf] * len(spaces))
    search(field, _first_cylinders(field, spaces, min(limit, RESPONSIBLE_SHARE) / 2), goal)
    return list(map(bool, np.maximum(goal.ceiling, goal.greatest) > limit))


@lru_cache(maxsize=64)
def worst_points_of(sources: tuple[Source, ...], tier: Tier, spaces: tuple[Space, ...]) -> tuple[WorstPoint, ...]:
    """Returns `worst_points` of the sources' total. It is cached, since a build and `solve` repeat their searches."""
    return tuple(worst_points(TotalField(sources, tier), spaces))


@lru_cache(maxsize=64)
def exceeded_by(sources: tuple[Source, ...], tier: Tier, spaces: tuple[Space, ...]) -> tuple[bool, ...]:
    """Returns `exceeded_in` of the sources' total. It is cached, for the same reason as `worst_points_of`."""
    return tuple(exceeded_in(TotalField(sources, tier), spaces))


def _first_cylinders(field: TotalField, spaces: Sequence[Space], negligible_share: float) -> Cylinders:
    """Returns a cylinder around each space. Outside a boundary, it reaches to where the total is negligible."""

    def circle(footprint: Footprint) -> tuple[float, float, float]:
        center, radius_m = footprint.circle
        if footprint.is_outside:
            farthest_m = max(math.dist(center, each.spot) for each in field.sources)
            radius_m = max(radius_m, math.sqrt(2) * (farthest_m + field.reach_m(negligible_share)))
        return *center, radius_m

    rows = [(*circle(each.footprint), each.low_m, each.high_m, each.on_ground, each.background) for each in spaces]
    return cylinders_at(*np.array(rows, float).reshape(-1, 7).T)


class _WorstPointsGoal(Goal):
    """A search goal that finds each space's greatest total, to its precision, and whether it exceeds the limit."""

    def __init__(self, spaces: Sequence[Space], limit: float, precisions: list[float]) -> None:
        self._limit, self._precisions = limit, np.array(precisions)
        # Spaces on one footprint share its number, so that their cylinders are sampled together. A spot has none.
        numbers = {
            each: number for number, each in enumerate({s.footprint: 0 for s in spaces if not s.footprint.is_spot})
        }
        self._outlines, self._outline_of = list(numbers), np.array([numbers.get(s.footprint, -1) for s in spaces], int)
        self.greatest = np.full(len(spaces), np.finfo(float).tiny)  # the greatest share found in each space
        self.at_m = np.array([(*each.footprint.corners[0], each.high_m) for each in spaces])
        self.ceiling = np.zeros(len(spaces))  # the greatest bound of the cylinders that the search has dropped

    def samples(self, cylinders: Cylinders) -> Samples:
        east_m, north_m = cylinders.east_m.copy(), cylinders.north_m.copy()
        outlines = self._outline_of[cylinders.owner]
        for number in np.unique(outlines[outlines >= 0]):
            own = outlines == number
            east_m[own], north_m[own] = self._outlines[number].nearest(east_m[own], north_m[own])
        is_near = np.hypot(east_m - cylinders.east_m, north_m - cylinders.north_m) <= cylinders.radius_m * (1 + 1e-9)
        return Samples(east_m, north_m, is_near, is_near)

    def needs_closer_look(self, cylinders: Cylinders, bounds: Array) -> Array:
        greatest = self.greatest
        close_enough = greatest * self._precisions
        for_verdict = np.minimum(close_enough, np.maximum(self._limit, greatest * VERDICT_PRECISION))
        is_open = bounds > np.where(greatest > self._limit, close_enough, for_verdict)[cylinders.owner]
        np.maximum.at(self.ceiling, cylinders.owner[~is_open], bounds[~is_open])
        return is_open

    def found(self, cylinders: Cylinders, shares: Array) -> None:
        np.maximum.at(self.greatest, cylinders.owner, shares)
        worst = cylinders.where(shares == self.greatest[cylinders.owner])
        owners, firsts = np.unique(worst.owner, return_index=True)
        self.at_m[owners] = np.column_stack([worst.east_m, worst.north_m, worst.high_m])[firsts]
