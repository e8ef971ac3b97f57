"""The keep-outs of antennas that transmit together: circles outside which nobody is over the limit."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from radhaz.physics.bounding_cylinders import Array, Cylinders, column, cylinders_at, joined
from radhaz.physics.emitter import Emitter
from radhaz.physics.limits import Tier
from radhaz.physics.pointing import ANY_AZIMUTH
from radhaz.physics.rf_source import Source, Spot, Terrain, elevation_m, to_unknown_ground_m
from radhaz.physics.spaces import VERDICT_PRECISION
from radhaz.physics.total_field import TotalField
from radhaz.physics.worst_point_search import Goal, Samples, search

_JUST_OUTSIDE_M = 1e-7  # a circle may end exactly where a beam does
_SPARE, _SPARE_M = 1.002, 0.005  # a circle that grows gets this much more, which lets the search end
_STEP, _STEP_M = 1.01, 0.01  # between the growths that are tried for antennas with no position
_ANY_HEIGHT_M = 1e5


@dataclass(frozen=True)
class CircledAntennas:
    """The antennas of one file, each at the center of a circle that people stay out of."""

    emitter: Emitter
    spots: tuple[Spot, ...]  # none if it may stand anywhere
    radius_m: float
    floor_m: float  # the floor that people stand on, above ground
    closest_m: float = 0.0  # see Source
    terrain: Terrain | None = None  # where people stand on it, and not on a level floor

    def source(self, spot: Spot) -> Source:
        """Returns the source at one spot, with its heights measured from the floor that people stand on, or the sea.

        Of unknown height, an aperture is as low as it can be, and a low-gain antenna anywhere above its own floor.
        """
        mounting = self.emitter.mounting
        low_m = mounting.floor_m + mounting.center_m
        high_m = _ANY_HEIGHT_M if mounting.centerline_m is None and not self.emitter.aperture else low_m
        base_m = elevation_m(self.terrain, spot) - self.floor_m
        return Source(self.emitter, spot, (base_m + low_m, base_m + high_m), self.closest_m, self.terrain)


def is_exceeded_outside(antennas: Sequence[CircledAntennas], head_m: float, tier: Tier) -> bool:
    """Returns whether a person of that height can be over the limit outside all of the circles."""
    placed, unplaced = _by_placement(antennas)
    room = 1 - greatest_shares(unplaced, head_m, tier).sum()
    return bool(room < 0 or _greatest_total(placed, head_m, tier, room, exactly=False) > room)


def greatest_shares(antennas: Sequence[CircledAntennas], head_m: float, tier: Tier) -> Array:
    """Returns, for each entry, the greatest share that one of its antennas can give a person outside its own circle."""
    return _shares_by_growth(antennas, head_m, tier)[1][:, 0]


@lru_cache(maxsize=64)  # `solve` tries the same antennas again
def grown_radii_m(antennas: tuple[CircledAntennas, ...], head_m: float, tier: Tier) -> tuple[float, ...]:
    """Returns radii outside which nobody is over the limit.

    The greatest growth is kept as small as it can be, and antennas that are alike grow alike. Where the terrain's data
    ends too soon, they are no less than on level ground.
    """
    radii_m = _grown_radii_m(antennas, head_m, tier)
    if not any(each.terrain for each in antennas):
        return radii_m
    level = [replace(each, terrain=None) for each in antennas]
    at_edge = [replace(flat, radius_m=_known_m(each)) for flat, each in zip(level, antennas, strict=True)]
    if not is_exceeded_outside(at_edge, head_m, tier):
        return radii_m
    return tuple(map(max, radii_m, _grown_radii_m(level, head_m, tier)))


def _known_m(antennas: CircledAntennas) -> float:
    """Returns how far from these antennas the ground is known, and at least their radius."""
    sources = [antennas.source(spot) for spot in antennas.spots]
    return max(antennas.radius_m, min(to_unknown_ground_m(sources))) if antennas.terrain else antennas.radius_m


def _grown_radii_m(antennas: Sequence[CircledAntennas], head_m: float, tier: Tier) -> tuple[float, ...]:
    placed, unplaced = _by_placement(antennas)
    growths_m, profiles = _shares_by_growth(unplaced, head_m, tier)
    rooms = 1 - profiles.sum(axis=0)  # what those with no position leave for the rest, at each growth

    def greatest_placed(step: int, exactly: bool) -> float:
        grown = [replace(each, radius_m=each.radius_m + growths_m[step]) for each in placed]
        return _greatest_total(grown, head_m, tier, rooms[step], exactly)

    steps = np.zeros(len(unplaced), int)
    if unplaced and (
        step := _first_step_where(lambda at: rooms[at] >= 0 and greatest_placed(at, False) <= rooms[at], len(rooms))
    ):
        steps = _lowered_steps(profiles, _kinds(unplaced), step, max(0.0, rooms[step] - greatest_placed(step, True)))
    room = 1 - profiles[np.arange(len(unplaced)), steps].sum()
    from_placed, from_unplaced = iter(_growths_m(placed, head_m, tier, room)), iter(growths_m[steps])
    return tuple(each.radius_m + float(next(from_placed if each.spots else from_unplaced)) for each in antennas)


def clear_of_point_sources_m(spots: Sequence[Spot], alone_m: float) -> float:
    """Returns how far to stay from each of several identical point sources, at any height.

    `alone_m` is the distance that is enough for one.
    """
    # A person is at least halfway from any other source to the nearest one.
    halves_m = np.linalg.norm(np.array(spots)[:, None] - spots, axis=2) / 2
    tried_m = alone_m * _SPARE ** np.arange(2 + math.log(len(spots), _SPARE) // 2)

    def is_enough(step: int) -> bool:
        return bool(((alone_m / np.maximum(halves_m, tried_m[step])) ** 2).sum(axis=1).max() <= 1)

    return float(tried_m[_first_step_where(is_enough, len(tried_m))])


def _by_placement(antennas: Sequence[CircledAntennas]) -> tuple[list[CircledAntennas], list[CircledAntennas]]:
    return [each for each in antennas if each.spots], [each for each in antennas if not each.spots]


def _kinds(antennas: Sequence[CircledAntennas]) -> Array:
    """Returns a number for each entry. Entries with the same emitter and radius share a number."""
    numbers: dict[tuple[Emitter, float], int] = {}
    return np.array([numbers.setdefault((each.emitter, each.radius_m), len(numbers)) for each in antennas], int)


def _first_step_where(holds: Callable[[int], bool], count: int) -> int:
    """Returns the first step at which the test holds. It must hold at the last, and most often holds at 0."""
    if holds(0):
        return 0
    fails, serves = 0, count - 1
    while serves - fails > 1:
        middle = (fails + serves) // 2
        fails, serves = (fails, middle) if holds(middle) else (middle, serves)
    return serves


def _shares_by_growth(antennas: Sequence[CircledAntennas], head_m: float, tier: Tier) -> tuple[Array, Array]:
    """Returns the growths to try, and a row for each antenna: its greatest share outside its circle at each growth."""
    if not antennas:
        return np.zeros(1), np.zeros((0, 1))
    # Each is put south of the origin by its radius, and faces every way, so that one line of cylinders serves them all.
    facing = [
        replace(each, emitter=each.emitter.pointing_within(azimuth=ANY_AZIMUTH), terrain=None) for each in antennas
    ]
    field = TotalField([each.source((0.0, -each.radius_m - _JUST_OUTSIDE_M)) for each in facing], tier, of_room=True)
    even_m = np.arange(0, _STEP_M / (_STEP - 1), _STEP_M)
    # The growths go far enough that these leave almost all of the limit to any other antennas.
    count = math.ceil(math.log(max(field.reach_m(0.01), 1e4) / even_m[-1], _STEP))
    ends_m = np.concatenate([even_m, even_m[-1] * _STEP ** np.arange(1, count + 1), [1e8]])
    shares = field.shares(cylinders_at(0, (ends_m[1:] + ends_m[:-1]) / 2, np.diff(ends_m) / 2, 0, head_m))
    return ends_m[:-1], np.maximum.accumulate(shares[:, ::-1], axis=1)[:, ::-1]


def _lowered_steps(profiles: Array, kinds: Array, step: int, spare: float) -> Array:
    """Returns each antenna's step of growth, after the spare share is spent on lowering the steps.

    The kinds that cost least to lower go first.
    """
    costs = np.zeros((kinds.max() + 1, step + 1))
    np.add.at(costs, kinds, profiles[:, : step + 1] - profiles[:, step, None])
    steps = np.full(len(costs), step)
    for kind in np.argsort(costs[:, 0], kind="stable"):
        steps[kind] = np.argmax(costs[kind] <= spare)
        spare -= costs[kind, steps[kind]]
    return steps[kinds]


def _greatest_total(placed: Sequence[CircledAntennas], head_m: float, tier: Tier, limit: float, exactly: bool) -> float:
    """Returns a bound on the total outside the circles.

    Unless `exactly`, it tells only on which side of the limit the total is.
    """
    if not placed:
        return 0.0
    if limit <= 0:
        return math.inf
    goal = _GreatestTotalGoal(placed, tier, limit, exactly)
    search(goal.field, goal.first_cylinder(head_m, limit / 1000), goal)
    return max(goal.ceiling, goal.greatest, limit / 1000)


def _growths_m(placed: Sequence[CircledAntennas], head_m: float, tier: Tier, limit: float) -> Array:
    """Returns how much each circle must grow for the circles to cover every place over the limit."""
    if not placed:
        return np.zeros(0)
    goal = _CoveringGoal(placed, tier, max(limit, 1e-9))
    search(goal.field, goal.first_cylinder(head_m, goal.limit), goal)
    if goal.growths_m.any() and len(goal.growths_m) > 1:
        # A circle may have grown for a place that another has covered since. Start again, from the farthest place.
        goal.start_again()
        search(goal.field, goal.first_cylinder(head_m, goal.limit), goal)
    return goal.growths_m[_kinds(placed)]


class _OutsideCircles(Goal):
    """The base of the goals here, which search all the ground outside the circles."""

    def __init__(self, placed: Sequence[CircledAntennas], tier: Tier, limit: float) -> None:
        if not all(each.terrain for each in placed):  # then each counts as it does on a level floor of its own
            placed = [replace(each, terrain=None) for each in placed]
        self.field = TotalField([each.source(spot) for each in placed for spot in each.spots], tier, of_room=True)
        self.limit = limit
        self.beyond_m = column([each.radius_m + _JUST_OUTSIDE_M for each in placed for _ in each.spots])

    def first_cylinder(self, head_m: float, negligible_share: float) -> Cylinders:
        """Returns the cylinder that a search starts from, which reaches to where the total is negligible."""
        east_m, north_m = self.field.east_m, self.field.north_m
        half_side_m = max(np.ptp(east_m), np.ptp(north_m)) + self.field.reach_m(negligible_share)
        return cylinders_at(east_m.mean(), north_m.mean(), math.sqrt(2) * half_side_m, 0, head_m, on_ground=True)

    def levels_m(self, east_m: Array, north_m: Array) -> Array:
        """Returns the level distance from each source (a row) to each spot (a column)."""
        return np.sqrt((east_m - self.field.east_m) ** 2 + (north_m - self.field.north_m) ** 2)

    def samples(self, cylinders: Cylinders) -> Samples:
        """Returns a sample at each cylinder's center. A center inside a circle is moved straight out of it."""
        depths_m = self.beyond_m - self.levels_m(cylinders.east_m, cylinders.north_m)
        deepest, depth_m = depths_m.argmax(axis=0), depths_m.max(axis=0)
        bearing = np.arctan2(
            cylinders.east_m - self.field.east_m[deepest, 0], cylinders.north_m - self.field.north_m[deepest, 0]
        )
        moved_m = np.maximum(depth_m + _JUST_OUTSIDE_M, 0)
        east_m, north_m = cylinders.east_m + moved_m * np.sin(bearing), cylinders.north_m + moved_m * np.cos(bearing)
        counts = (self.levels_m(east_m, north_m) >= self.beyond_m).all(axis=0)
        return Samples(east_m, north_m, counts, depth_m < cylinders.radius_m)


class _GreatestTotalGoal(_OutsideCircles):
    """A search goal that finds whether the greatest total exceeds the limit, and if `exactly`, its value to 2%."""

    def __init__(self, placed: Sequence[CircledAntennas], tier: Tier, limit: float, exactly: bool) -> None:
        super().__init__(placed, tier, limit)
        self._exactly, self.greatest, self.ceiling = exactly, 0.0, 0.0

    def needs_closer_look(self, cylinders: Cylinders, bounds: Array) -> Array:
        enough = max(self.limit, self.greatest * VERDICT_PRECISION) if self.greatest <= self.limit else math.inf
        is_open = bounds > (min(enough, 1.02 * self.greatest) if self._exactly else enough)
        self.ceiling = float(bounds[~is_open].max(initial=self.ceiling))
        return is_open

    def found(self, cylinders: Cylinders, shares: Array) -> None:
        self.greatest = float(shares.max(initial=self.greatest))


class _CoveringGoal(_OutsideCircles):
    """A search goal that covers every place over the limit, each by the circle that has to grow least."""

    def __init__(self, placed: Sequence[CircledAntennas], tier: Tier, limit: float) -> None:
        super().__init__(placed, tier, limit)
        self._kind_of = np.repeat(_kinds(placed), [len(each.spots) for each in placed])
        self._own_m, self.growths_m = self.beyond_m, np.zeros(self._kind_of.max() + 1)
        self._covered: list[Cylinders] = []

    def needs_closer_look(self, cylinders: Cylinders, bounds: Array) -> Array:
        return bounds > self.limit

    def found(self, cylinders: Cylinders, shares: Array) -> None:
        # One that is all but at the limit is covered too, or its neighbors would be refined without end.
        self._covered.append(cylinders.where(shares * VERDICT_PRECISION > self.limit))
        self._cover(self._covered[-1])

    def start_again(self) -> None:
        """Resets the circles, and grows them again over the places found so far, the farthest first."""
        self.beyond_m, self.growths_m = self._own_m, 0 * self.growths_m
        self._cover(joined(*self._covered))

    def _cover(self, cylinders: Cylinders) -> None:
        needs_m = self.levels_m(cylinders.east_m, cylinders.north_m) + cylinders.radius_m - self._own_m
        while (needs_m := needs_m[:, (needs_m > self.growths_m[self._kind_of, None]).all(axis=0)]).size:
            farthest = needs_m[:, needs_m.min(axis=0).argmax()]
            row = farthest.argmin()
            own_m = self._own_m[row, 0]
            self.growths_m[self._kind_of[row]] = (own_m + farthest[row]) * _SPARE + _SPARE_M - own_m
        self.beyond_m = self._own_m + self.growths_m[self._kind_of, None]
