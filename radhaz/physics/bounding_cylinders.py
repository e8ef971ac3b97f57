"""Small regions of a site, and the closest that any allowed beam of an antenna can come to each."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from radhaz.physics.array_math import other_leg
from radhaz.physics.pointing import Pointings, RelativePosition

Array = Any  # a numpy array
_QUARTERS = np.array([(-1, -1, 1, 1), (-1, 1, -1, 1)])[..., None] / np.sqrt(8)  # their centers, in radii


class Cylinders(NamedTuple):
    """Upright cylinders, each drawn around a square of ground. With no radius and no height, a cylinder is a point."""

    east_m: Array
    north_m: Array
    radius_m: Array
    low_m: Array
    high_m: Array
    owner: Array  # the number of the space that it is part of

    def where(self, chosen: Array) -> "Cylinders":
        """Returns the cylinders that a mask, a slice or an array of indexes selects."""
        return Cylinders(*(each[chosen] for each in self))

    def quartered(self) -> "Cylinders":
        """Returns the cylinders with each split into four, side by side."""
        centers_m = (self.east_m + _QUARTERS[0] * self.radius_m, self.north_m + _QUARTERS[1] * self.radius_m)
        rest = (self.radius_m / 2, self.low_m, self.high_m, self.owner)
        return Cylinders(*(each.ravel() for each in centers_m), *(np.concatenate([each] * 4) for each in rest))

    def halved(self) -> "Cylinders":
        """Returns the cylinders with each split into two, one above the other."""
        middle_m = (self.low_m + self.high_m) / 2
        return joined(self._replace(high_m=middle_m), self._replace(low_m=middle_m))


def cylinders_at(east_m: Any, north_m: Any, radius_m: Any, low_m: Any, high_m: Any) -> Cylinders:
    """Returns cylinders made from numbers or arrays, which are broadcast together. Each is its own owner."""
    columns = [each.astype(float).ravel() for each in np.broadcast_arrays(east_m, north_m, radius_m, low_m, high_m)]
    return Cylinders._make([*columns, np.arange(len(columns[0]))])


def joined(*parts: Cylinders) -> Cylinders:
    return Cylinders(*map(np.concatenate, zip(*parts, strict=True)))


def column(values: Sequence[float]) -> Array:
    """Returns the values as an array of one column."""
    return np.array(values, float)[:, None]


@dataclass(frozen=True)
class PointingArrays:
    """The allowed pointings of several antennas, as the sines and cosines of their angles, a row for each antenna."""

    middle: tuple[Array, Array]  # of the azimuths
    half_width: tuple[Array, Array]
    lowest: tuple[Array, Array]  # of the elevations
    highest: tuple[Array, Array]

    @classmethod
    def of(cls, pointings: Sequence[Pointings]) -> "PointingArrays":
        angles_deg = (
            [each.azimuth.first_deg + each.azimuth.width_deg / 2 for each in pointings],
            [each.azimuth.width_deg / 2 for each in pointings],
            [each.elevation.first_deg for each in pointings],
            [each.elevation.last_deg for each in pointings],
        )
        return cls(*((np.sin(angles), np.cos(angles)) for angles in map(np.radians, map(column, angles_deg))))

    def of_owners(self, cylinders: Cylinders) -> "PointingArrays":
        """Returns, for each cylinder, the row that has its owner's number."""
        pairs = (self.middle, self.half_width, self.lowest, self.highest)
        return PointingArrays(*((sin[cylinders.owner, 0], cos[cylinders.owner, 0]) for sin, cos in pairs))

    def relative_position(self, offsets: "Offsets") -> RelativePosition:
        """Returns bounds on each cylinder's position relative to the axis. They are exact for a point."""
        ahead_m, aside_m, least_ahead_m = self._from_above(offsets)
        radius_m, low_m, high_m = offsets.radius_m, offsets.low_m, offsets.high_m
        (sin_low, cos_low), (sin_high, cos_high) = self.lowest, self.highest
        near_m, far_m, least_ahead_m = ahead_m - radius_m, ahead_m + radius_m, least_ahead_m - radius_m
        # In the upright plane of the nearest azimuth, a place is under the lowest axis, over the highest, or on one.
        under_m, over_m = near_m * sin_low - high_m * cos_low, low_m * cos_high - far_m * sin_high
        off_m, aside_m = np.maximum(np.maximum(under_m, over_m), 0), np.maximum(aside_m - radius_m, 0)
        # No azimuth brings the axis closer than the one straight toward the place.
        across_m = np.maximum(np.sqrt(off_m**2 + aside_m**2), offsets.least_level_m * sin_low - high_m * cos_low)
        in_front = np.maximum(far_m * cos_low + high_m * sin_low, far_m * cos_high + high_m * sin_high) >= 0
        farthest_m = np.sqrt((offsets.level_m + radius_m) ** 2 + np.maximum(-low_m, high_m) ** 2)
        return RelativePosition(
            distance_m=offsets.distance_m,
            farthest_m=farthest_m,
            least_along_m=np.minimum(
                least_ahead_m * cos_low + low_m * sin_low, least_ahead_m * cos_high + low_m * sin_high
            ),
            most_along_m=np.where(in_front, other_leg(farthest_m, across_m), -1.0),
            least_across_m=across_m,
            most_across_m=across_m + (3 * radius_m + 2 * (high_m - low_m)),
        )

    def _from_above(self, offsets: "Offsets") -> tuple[Array, Array, Array]:
        """Returns how far each center is along the nearest azimuth, beside it, and along the farthest azimuth."""
        (sin, cos), (sin_half, cos_half), level_m = self.middle, self.half_width, offsets.level_m
        ahead_m = offsets.north_m * cos + offsets.east_m * sin
        aside_m = np.abs(offsets.east_m * cos - offsets.north_m * sin)
        edge_m, along_m, across_m = level_m * cos_half, ahead_m * cos_half, aside_m * sin_half
        outside = ahead_m < edge_m
        return (
            np.where(outside, along_m + across_m, level_m),
            np.abs(aside_m * cos_half - ahead_m * sin_half) * outside,
            np.where(-ahead_m >= edge_m, -level_m, along_m - across_m),
        )


class Offsets:
    """The offsets of cylinders from the centers of antennas: a row for each antenna, a column for each cylinder."""

    def __init__(self, cylinders: Cylinders, centers_m: tuple[Array, Array, Array, Array], beyond_m: Array) -> None:
        """Calculates the offsets.

        No place counts as nearer than `beyond_m`, measured level. A center has an east, a north, and a least and a
        greatest height.
        """
        east_m, north_m, lowest_m, highest_m = centers_m
        self.east_m, self.north_m = cylinders.east_m - east_m, cylinders.north_m - north_m
        self.radius_m = cylinders.radius_m
        self.low_m, self.high_m = _one_if_alike(cylinders.low_m) - highest_m, _one_if_alike(cylinders.high_m) - lowest_m
        self.level_m = np.sqrt(self.east_m**2 + self.north_m**2)
        self.least_level_m = np.maximum(self.level_m - self.radius_m, beyond_m)
        least_up_m = np.maximum(np.maximum(self.low_m, -self.high_m), 0)
        self.distance_m = np.sqrt(self.least_level_m**2 + least_up_m**2)


def _one_if_alike(values: Array) -> Array:
    """Returns just the first value if all are the same, as a map's heights are, to save calculating with each."""
    return values[:1] if (values == values[0]).all() else values
