"""The search for the worst place: it bounds the field over cells, and splits each cell that could hold a worse one.

Nothing is passed on a sample, so no beam is too thin to be found. A sample only shows which cells need no closer look.
"""

from typing import NamedTuple, Protocol

import numpy as np

from radhaz.physics.cells import Array, Cells, joined
from radhaz.physics.total_field import TotalField

FINEST_M = 0.001
_CELLS_AT_ONCE = 1500
# So that every search ends. The cells that are left then count at their bounds, like those too small to split.
_MOST_CELLS, _MOST_CELLS_TIMES_SOURCES = 300_000, 30_000_000


class Samples(NamedTuple):
    """The sampled spots: for each cell, the one nearest to its center among those that are searched."""

    east_m: Array
    north_m: Array
    counts: Array  # false where no such spot was found, and this is only a stand-in
    is_near: Array  # false where the cell holds no place that is searched


class Goal(Protocol):
    """The objective of a search. It picks the points to sample and the cells to divide."""

    beyond_m: Array  # see TotalField.shares

    def samples(self, cells: Cells) -> Samples: ...

    def needs_closer_look(self, cells: Cells, bounds: Array) -> Array:
        """The other cells are done with."""

    def found(self, cells: Cells, shares: Array) -> None:
        """Somewhere in each of these cells, the total is taken to be that share."""


def search(field: TotalField, cells: Cells, goal: Goal) -> bool:
    """Returns whether every cell was refined as far as it needed."""
    waiting, allowance = [cells], _MOST_CELLS + _MOST_CELLS_TIMES_SOURCES // len(field.sources)
    while waiting:
        cells = waiting.pop()
        if len(cells.owner) > _CELLS_AT_ONCE:  # depth first, which keeps memory small and finds a bad place early
            waiting += [cells.where(slice(_CELLS_AT_ONCE, None)), cells.where(slice(_CELLS_AT_ONCE))]
        elif len(cells.owner):
            allowance -= len(cells.owner)
            waiting += _refined(field, cells, goal, may_split=allowance > 0)
    return allowance > 0


def _refined(field: TotalField, cells: Cells, goal: Goal, may_split: bool) -> list[Cells]:
    samples = goal.samples(cells)
    near = np.flatnonzero(samples.is_near)
    bounds = field.total(cells.where(near), goal.beyond_m)
    still_open = np.flatnonzero(goal.needs_closer_look(cells.where(near), bounds))
    if not len(still_open):
        return []
    still_open = still_open[np.argsort(-bounds[still_open], kind="stable")]
    bounds, chosen = bounds[still_open], near[still_open]
    cells, counts = cells.where(chosen), samples.counts[chosen]
    columns = cells._replace(east_m=samples.east_m[chosen], north_m=samples.north_m[chosen], radius_m=0 * bounds)
    heads = columns._replace(low_m=cells.high_m)
    over_column, at_head = np.split(field.total(joined(columns, heads), goal.beyond_m), 2)
    goal.found(heads.where(counts), at_head[counts])
    is_wide, is_tall = 2 * cells.radius_m > FINEST_M, cells.high_m - cells.low_m > FINEST_M
    undecided = ~(is_wide | is_tall) | (not may_split)
    if undecided.any():
        goal.found(columns._replace(radius_m=cells.radius_m).where(undecided), bounds[undecided])
    is_open = goal.needs_closer_look(cells, bounds) & ~undecided
    # A cell is split the way in which its bound is looser.
    by_height = is_tall & (~is_wide | (over_column - at_head > bounds - over_column))
    return [joined(cells.where(is_open & by_height).halved(), cells.where(is_open & ~by_height).quartered())]
