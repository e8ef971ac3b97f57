"""The piece of ground that a place takes up."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from radhaz.physics.array_math import Values
from radhaz.physics.rf_source import Spot

Ring = tuple[Spot, ...]


@dataclass(frozen=True)
class Footprint:
    """A piece of ground: one spot, what one or more outlines enclose, or all that lies outside them."""

    corners: Ring
    is_outside: bool = False
    other_parts: tuple[Ring, ...] = ()

    @property
    def is_spot(self) -> bool:
        return len(self.corners) == 1

    @property
    def all_corners(self) -> list[Spot]:
        return [corner for part in (self.corners, *self.other_parts) for corner in part]

    @cached_property
    def circle(self) -> tuple[Spot, float]:
        """Returns the center and the radius of the circle drawn around a square that holds the corners."""
        (west, east), (south, north) = ((min(each), max(each)) for each in zip(*self.all_corners, strict=True))
        return ((west + east) / 2, (south + north) / 2), max(east - west, north - south) / math.sqrt(2)

    @cached_property
    def shape(self) -> Any:
        """Returns the spot, or what the outlines enclose, as a shapely geometry."""
        import shapely  # a site with only points does without it

        if self.is_spot:
            return shapely.Point(self.corners[0])
        return shapely.union_all([shapely.Polygon(each) for each in (self.corners, *self.other_parts)])

    def nearest(self, east_m: Values, north_m: Values) -> tuple[Values, Values]:
        """Returns, for each spot of the two arrays, the nearest spot of this footprint."""
        if self.is_spot:
            return 0 * east_m + self.corners[0][0], 0 * north_m + self.corners[0][1]
        import shapely

        east_m, north_m = east_m.copy(), north_m.copy()
        off = shapely.contains_xy(self.shape, east_m, north_m) == self.is_outside
        lines = shapely.shortest_line(self.shape.boundary, shapely.points(east_m[off], north_m[off]))
        east_m[off], north_m[off] = shapely.get_coordinates(lines)[::2].T
        return east_m, north_m

    def distances_m(self, spots: Sequence[Spot]) -> list[float]:
        """Returns the level distance from each spot to this footprint, which is zero for a spot on it."""
        if self.is_spot:
            return [math.dist(spot, self.corners[0]) for spot in spots]
        import numpy as np

        spots_m = np.array(spots, float).reshape(-1, 2).T
        return list(map(float, np.hypot(*(self.nearest(*spots_m) - spots_m))))
