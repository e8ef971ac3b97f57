"""Small regions of a site, over which the field is bounded."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

Array = Any  # a numpy array
_QUARTERS = np.array([(-1, -1, 1, 1), (-1, 1, -1, 1)])[..., None] / np.sqrt(8)  # their centers, in radii


class Cylinders(NamedTuple):
    """Upright cylinders, each drawn around a square of ground. With no radius and no height, a cylinder is a point."""

    east_m: Array
    north_m: Array
    radius_m: Array
    low_m: Array
    high_m: Array
    on_ground: Array  # where it is true, the two heights are above the ground at each spot, and otherwise absolute
    background: Array  # the share of the limit that transmitters outside the sum give there
    owner: Array  # the number of the space that it is part of

    def where(self, chosen: Array) -> "Cylinders":
        """Returns the cylinders that a mask, a slice or an array of indexes selects."""
        return Cylinders(*(each[chosen] for each in self))

    def quartered(self) -> "Cylinders":
        """Returns the cylinders with each split into four, side by side."""
        centers_m = (self.east_m + _QUARTERS[0] * self.radius_m, self.north_m + _QUARTERS[1] * self.radius_m)
        rest = (self.radius_m / 2, self.low_m, self.high_m, self.on_ground, self.background, self.owner)
        return Cylinders(*(each.ravel() for each in centers_m), *(np.concatenate([each] * 4) for each in rest))

    def halved(self) -> "Cylinders":
        """Returns the cylinders with each split into two, one above the other."""
        middle_m = (self.low_m + self.high_m) / 2
        return joined(self._replace(high_m=middle_m), self._replace(low_m=middle_m))


def cylinders_at(
    east_m: Any, north_m: Any, radius_m: Any, low_m: Any, high_m: Any, on_ground: Any = False, background: Any = 0.0
) -> Cylinders:
    """Returns cylinders made from numbers or arrays, which are broadcast together. Each is its own owner."""
    given = np.broadcast_arrays(east_m, north_m, radius_m, low_m, high_m, on_ground, background)
    columns = [each.astype(float).ravel() for each in given]
    return Cylinders._make([*columns, np.arange(len(columns[0]))])


def joined(*parts: Cylinders) -> Cylinders:
    return Cylinders(*map(np.concatenate, zip(*parts, strict=True)))


def column(values: Sequence[float]) -> Array:
    """Returns the values as an array of one column."""
    return np.array(values, float)[:, None]
