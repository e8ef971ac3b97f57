"""The search for the worst place. It bounds the field over cylinders, and splits each that could hold a worse one.

Only a bound can clear a cylinder, so no beam is too thin to be found. A sample shows a level that is really reached,
so that the cylinders that cannot be worse need no closer look.
"""

from typing import NamedTuple, Protocol

import numpy as np

from radhaz.physics.bounding_cylinders import Array, Cylinders, joined
from radhaz.physics.total_field import TotalField

FINEST_M = 0.001
_CYLINDERS_AT_ONCE = 1500
# These limits end every search. The cylinders left over count at their bounds, like those too small to split.
_MOST_CYLINDERS, _MOST_CYLINDERS_TIMES_SOURCES = 300_000, 30_000_000


class Samples(NamedTuple):
    """The sampled spots: for each cylinder, the one nearest to its center among those that are searched."""

    east_m: Array
    north_m: Array
    counts: Array  # false where no such spot was found, and this is only a stand-in
    is_near: Array  # false where the cylinder holds no place that is searched


class Goal(Protocol):
    """The objective of a search. It picks the points to sample and the cylinders to divide."""

    beyond_m: Array = None  # see TotalField.shares
    seeks_height: bool = False  # so a cylinder must get lower as it gets narrower, whatever its bound

    def samples(self, cylinders: Cylinders) -> Samples: ...

    def needs_closer_look(self, cylinders: Cylinders, bounds: Array) -> Array:
        """Returns which cylinders must be refined, given the bound on each. The search drops the others."""

    def found(self, cylinders: Cylinders, shares: Array) -> None:
        """Records that somewhere in each of these cylinders, the total is taken to be that share."""


def search(field: TotalField, cylinders: Cylinders, goal: Goal) -> bool:
    """Refines the cylinders for the goal, and returns whether every one was refined as far as it needed."""
    waiting, allowance = [cylinders], _MOST_CYLINDERS + _MOST_CYLINDERS_TIMES_SOURCES // len(field.sources)
    while waiting:
        cylinders = waiting.pop()
        # The search goes depth first, which keeps memory small and finds a bad spot early.
        if len(cylinders.owner) > _CYLINDERS_AT_ONCE:
            waiting += [cylinders.where(slice(_CYLINDERS_AT_ONCE, None)), cylinders.where(slice(_CYLINDERS_AT_ONCE))]
        elif len(cylinders.owner):
            allowance -= len(cylinders.owner)
            waiting += _refined(field, cylinders, goal, may_split=allowance > 0)
    return allowance > 0


def _refined(field: TotalField, cylinders: Cylinders, goal: Goal, may_split: bool) -> list[Cylinders]:
    """Samples the cylinders for the goal, and returns the parts of those that still need a closer look."""
    samples = goal.samples(cylinders)
    near = np.flatnonzero(samples.is_near)
    bounds = field.total(cylinders.where(near), goal.beyond_m)
    still_open = np.flatnonzero(goal.needs_closer_look(cylinders.where(near), bounds))
    if not len(still_open):
        return []
    still_open = still_open[np.argsort(-bounds[still_open], kind="stable")]
    bounds, chosen = bounds[still_open], near[still_open]
    cylinders, counts = cylinders.where(chosen), samples.counts[chosen]
    columns = cylinders._replace(east_m=samples.east_m[chosen], north_m=samples.north_m[chosen], radius_m=0 * bounds)
    heads = columns._replace(low_m=cylinders.high_m)
    # A cylinder is split the way in which its bound is looser.
    if goal.seeks_height:
        at_head, is_looser = field.total(heads), cylinders.high_m - cylinders.low_m > cylinders.radius_m
    else:
        over_column, at_head = np.split(field.total(joined(columns, heads), goal.beyond_m), 2)
        is_looser = over_column - at_head > bounds - over_column
    goal.found(heads.where(counts), at_head[counts])
    is_wide, is_tall = 2 * cylinders.radius_m > FINEST_M, cylinders.high_m - cylinders.low_m > FINEST_M
    undecided = ~(is_wide | is_tall) | (not may_split)
    if undecided.any():
        goal.found(columns._replace(radius_m=cylinders.radius_m).where(undecided), bounds[undecided])
    is_open = goal.needs_closer_look(cylinders, bounds) & ~undecided
    by_height = is_tall & (~is_wide | is_looser)
    return [joined(cylinders.where(is_open & by_height).halved(), cylinders.where(is_open & ~by_height).quartered())]
