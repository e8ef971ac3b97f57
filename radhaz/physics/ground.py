"""The shape of the ground: flat between surveyed spots, or smooth between the heights of a grid.

Elevations are above sea level. Where the data does not reach, an elevation is NaN.
"""

import hashlib
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from radhaz.physics.bounding_cylinders import Array, cylinders_at
from radhaz.physics.footprint import Footprint
from radhaz.physics.rf_source import Spot

_ON_EDGE_M = 1e-6  # a fence may run right along the edge of a survey
_RANGE_PRECISION_M, _MOST_CELLS = 0.01, 2000
_ACROSS = np.arange(4)[:, None]  # the samples, or the blocks, that are taken across a grid each way


class Ground(ABC):
    """A piece of ground whose elevations are known."""

    @property
    @abstractmethod
    def known(self) -> Any:
        """Returns the shapely geometry that the data covers."""

    @abstractmethod
    def span_m(self, east_m: Array, north_m: Array, radius_m: Array) -> tuple[Array, Array]:
        """Returns bounds on the known elevations in each circle. They close in as the circle shrinks."""

    def at(self, east_m: Any, north_m: Any) -> Array:
        """Returns the elevation at each spot, in the shape that they are given."""
        east_m, north_m = np.broadcast_arrays(np.asarray(east_m, float), np.asarray(north_m, float))
        return self.span_m(east_m.ravel(), north_m.ravel(), np.zeros(east_m.size))[1].reshape(east_m.shape)

    def to_unknown_m(self, spots: Sequence[Spot]) -> Array:
        """Returns the level distance from each spot to the nearest ground that the data does not cover."""
        points = shapely.points(np.reshape(spots, (-1, 2)))
        return shapely.distance(self.known.boundary, points) * shapely.covers(self.known, points)

    def covers(self, footprint: Footprint) -> bool:
        """Returns whether the data covers the footprint; of the outside of a line, only the line."""
        return bool(self.known.covers(footprint.shape.boundary if footprint.is_outside else footprint.shape))

    def range_m(self, footprint: Footprint) -> tuple[float, float]:
        """Returns the lowest and the highest ground of a spot or an area, erring outward."""
        (east_m, north_m), radius_m = footprint.circle
        cells, seen_m, bounds_m = cylinders_at(east_m, north_m, radius_m, 0, 0), np.empty(0), np.empty(0)
        while len(cells.owner):
            east_m, north_m = footprint.nearest(cells.east_m, cells.north_m)
            is_near = np.hypot(east_m - cells.east_m, north_m - cells.north_m) <= cells.radius_m * (1 + 1e-9)
            seen_m, cells = np.append(seen_m, self.at(east_m, north_m)), cells.where(is_near)
            low_m, high_m = self.span_m(cells.east_m, cells.north_m, cells.radius_m)
            beyond_m = np.fmax(np.nanmin(seen_m) - low_m, high_m - np.nanmax(seen_m))
            is_open = (beyond_m > _RANGE_PRECISION_M) & (len(cells.owner) < _MOST_CELLS)
            bounds_m = np.concatenate([bounds_m, low_m[~is_open], high_m[~is_open]])
            cells = cells.where(is_open).quartered()
        return float(np.nanmin(bounds_m)), float(np.nanmax(bounds_m))


class Triangles(Ground):
    """The ground of a survey, which is flat between each three spots."""

    def __init__(self, elevations_m: dict[Spot, float]) -> None:
        """Joins the spots by Delaunay's triangles. They must not all be in one line."""
        self._spots = shapely.MultiPoint(sorted(elevations_m))
        in_millimeters = np.round([(*spot, elevations_m[spot]) for spot in sorted(elevations_m)], 3) + 0
        self._checksum = hashlib.sha256(in_millimeters.tobytes()).hexdigest()[:20]
        triangles = shapely.get_parts(shapely.delaunay_triangles(self._spots))
        triangles = triangles[shapely.area(triangles) > _ON_EDGE_M**2]
        self._tree = shapely.STRtree(triangles)
        self._corners_m = shapely.get_coordinates(triangles).reshape(-1, 4, 2)[:, :3]
        self._heights_m = np.array([[elevations_m[x, y] for x, y in each] for each in self._corners_m.tolist()])
        sides_m = np.roll(self._corners_m, -1, axis=1) - self._corners_m
        rises_m = np.diff(self._heights_m, axis=1)
        self._slopes = np.linalg.solve(sides_m[:, :2], rises_m[..., None])[..., 0]
        turn = np.sign(np.linalg.det(sides_m[:, :2]))[:, None, None]
        self._outward = turn * sides_m[..., ::-1] * (1, -1) / np.linalg.norm(sides_m, axis=2, keepdims=True)

    def within(self, radius_m: float) -> Ground:
        """Returns itself, since a survey is all at hand."""
        return self

    def checksums(self, radius_m: float) -> dict[str, str]:
        return {"spots": self._checksum}

    @cached_property
    def known(self) -> Any:
        return self._spots.convex_hull.buffer(_ON_EDGE_M / 4)

    def span_m(self, east_m: Array, north_m: Array, radius_m: Array) -> tuple[Array, Array]:
        wide_m = radius_m + _ON_EDGE_M
        circle, near = self._tree.query(
            shapely.box(east_m - wide_m, north_m - wide_m, east_m + wide_m, north_m + wide_m)
        )
        from_corners_m = np.column_stack([east_m, north_m])[circle, None] - self._corners_m[near]
        touches = (from_corners_m * self._outward[near]).sum(axis=2).max(axis=1) <= wide_m[circle]
        circle, near, from_first_m = circle[touches], near[touches], from_corners_m[touches, 0]
        heights_m, slopes = self._heights_m[near], self._slopes[near]
        center_m = heights_m[:, 0] + (from_first_m * slopes).sum(axis=1)
        rise_m, least_m, most_m = np.hypot(*slopes.T) * radius_m[circle], heights_m.min(axis=1), heights_m.max(axis=1)
        low_m, high_m = np.full((2, len(east_m)), np.nan)
        np.fmin.at(low_m, circle, np.clip(center_m - rise_m, least_m, most_m))
        np.fmax.at(high_m, circle, np.clip(center_m + rise_m, least_m, most_m))
        return low_m, high_m


class Grid(Ground):
    """The ground of an elevation file, which is bilinear between the heights of its grid."""

    def __init__(self, elevations_m: Array, to_grid: Array, known: Callable[[], Any]) -> None:
        """`to_grid` is the matrix that takes east, north and 1 to a row and a column, which count from a center."""
        self._elevations_m = np.pad(elevations_m, 1, constant_values=np.nan)
        self.elevations_m, self._to_grid, self._known = self._elevations_m[1:-1, 1:-1], to_grid, known
        # Each level has the least or the greatest of four values of the level before it.
        self._levels = [(self._elevations_m, self._elevations_m)]
        while self._levels[-1][0].size > 1:
            least_m, most_m = self._levels[-1]
            self._levels.append((_halved(least_m, np.fmin), _halved(most_m, np.fmax)))

    @cached_property
    def known(self) -> Any:
        return self._known()

    def span_m(self, east_m: Array, north_m: Array, radius_m: Array) -> tuple[Array, Array]:
        centers = self._to_grid[:, :2] @ np.array([east_m, north_m]) + self._to_grid[:, 2:] + 1
        reach, most = (
            np.hypot(*self._to_grid[:, :2].T)[:, None] * radius_m,
            np.c_[list(self._elevations_m.shape)] - 1.01,
        )
        first, last = np.clip(centers - reach, 0, most), np.clip(centers + reach, 0, most)
        if not reach.any():
            return (there_m := self._between(*first)), there_m
        steps = (last.astype(int) + 1 - first.astype(int)).max(axis=0)
        levels = np.where((last - first).max(axis=0) < 1, -1, np.ceil(np.log2(np.maximum(steps / 3, 1)))).astype(int)
        low_m, high_m = np.empty((2, len(east_m)))
        for level in np.unique(levels):
            own = levels == level
            least_m, most_m = self._candidates_m(level, first[:, None, own], last[:, None, own])
            low_m[own], high_m[own] = np.fmin.reduce(least_m, axis=(0, 1)), np.fmax.reduce(most_m, axis=(0, 1))
        return low_m, high_m

    def _candidates_m(self, level: int, first: Array, last: Array) -> tuple[Array, Array]:
        """Returns four by four values among which are the least in each box, and likewise the greatest."""
        if level >= 0:
            rows, columns = np.minimum((first.astype(int) >> level) + _ACROSS, (last.astype(int) + 1) >> level)
            least_m, most_m = self._levels[level]
            return least_m[rows[:, None], columns], most_m[rows[:, None], columns]
        # The box lies in four cells at most, and the extremes of its part in each are at that part's corners.
        line = np.floor(last)
        rows, columns = np.clip(np.concatenate([first, line - 1e-9, line, last], axis=1), first, last)
        return (there_m := self._between(rows[:, None], columns)), there_m

    def _between(self, rows: Array, columns: Array) -> Array:
        (down, row), (across, column) = ((part, whole.astype(int)) for part, whole in map(np.modf, (rows, columns)))
        grid_m = self._elevations_m
        upper_m, lower_m = (
            (1 - across) * grid_m[at, column] + across * grid_m[at, column + 1] for at in (row, row + 1)
        )
        return (1 - down) * upper_m + down * lower_m


def _halved(values: Array, pick: Any) -> Array:
    """Returns the pick of each two by two values."""
    for _ in range(2):
        even, odd = values[::2].copy("K"), values[1::2]
        pick(even[: len(odd)], odd, out=even[: len(odd)])
        values = even.T
    return values
