"""The closest that any allowed beam of an antenna can come to each of many cylinders."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from radhaz.physics.array_math import other_leg
from radhaz.physics.bounding_cylinders import Array, Cylinders, column
from radhaz.physics.pointing import Pointings, RelativePosition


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

    def rows(self, indexes: Array) -> "PointingArrays":
        """Returns those rows, in the shape of the indexes."""
        pairs = (self.middle, self.half_width, self.lowest, self.highest)
        return PointingArrays(*((sin[indexes, 0], cos[indexes, 0]) for sin, cos in pairs))

    def relative_position(self, offsets: "Offsets") -> RelativePosition:
        """Returns bounds on each cylinder's position relative to the axis. They are exact for a point."""
        across_m, in_front, least_ahead_m = self.nearest_axis(offsets)
        (sin_low, cos_low), (sin_high, cos_high), low_m = self.lowest, self.highest, offsets.low_m
        least_along_m = np.minimum(
            least_ahead_m * cos_low + low_m * sin_low, least_ahead_m * cos_high + low_m * sin_high
        )
        return offsets.relative_position(least_along_m, across_m, in_front)

    def nearest_axis(self, offsets: "Offsets") -> tuple[Array, Array, Array]:
        """Returns how near an axis comes to each cylinder, whether it can be in front, and how little ahead."""
        ahead_m, aside_m, least_ahead_m = self._from_above(offsets)
        radius_m, low_m, high_m = offsets.radius_m, offsets.low_m, offsets.high_m
        (sin_low, cos_low), (sin_high, cos_high) = self.lowest, self.highest
        near_m, far_m = ahead_m - radius_m, ahead_m + radius_m
        # In the upright plane of the nearest azimuth, a place is under the lowest axis, over the highest, or on one.
        under_m, over_m = near_m * sin_low - high_m * cos_low, low_m * cos_high - far_m * sin_high
        off_m, aside_m = np.maximum(np.maximum(under_m, over_m), 0), np.maximum(aside_m - radius_m, 0)
        # No azimuth brings the axis closer than the one straight toward the place.
        across_m = np.maximum(np.sqrt(off_m**2 + aside_m**2), offsets.least_level_m * sin_low - high_m * cos_low)
        in_front = np.maximum(far_m * cos_low + high_m * sin_low, far_m * cos_high + high_m * sin_high) >= 0
        return across_m, in_front, least_ahead_m - radius_m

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


class MaskedPointings:
    """The pointings of antennas that have mute zones. For each place, only the sectors that face it are tried."""

    def __init__(self, pointings: Sequence[Pointings]) -> None:
        self._unmasked = PointingArrays.of(pointings)
        by_row = [sorted(each.sectors, key=lambda sector: sector.azimuth.first_deg % 360) for each in pointings]
        # Each antenna's sectors are listed for three turns, so that a range of azimuths is a range of the list.
        listed = [(3 * row + turn, each) for row, own in enumerate(by_row) for turn in range(3) for each in own]
        self._sectors = PointingArrays.of([each for _, each in listed])
        self._starts = np.radians([360 * turn + each.azimuth.first_deg % 360 for turn, each in listed])
        self._middle_turn = 2 * np.pi * (3 * np.arange(len(by_row))[:, None] + 1)
        self._firsts = np.cumsum([0, *(3 * len(own) for own in by_row[:-1])])[:, None]

    def relative_position(self, offsets: "Offsets") -> RelativePosition:
        """Returns bounds on each cylinder's position relative to the axis, over all of the sectors."""
        unmasked = self._unmasked.relative_position(offsets)
        bearing = np.arctan2(offsets.east_m, offsets.north_m) % (2 * np.pi) + self._middle_turn
        # A sector that is farther aside than the facing one's axis cannot have a nearer one.
        aside_m = self._across_m(self._sector_at(bearing), offsets) + offsets.radius_m
        is_aside = aside_m < offsets.level_m
        turn = np.where(is_aside, np.arcsin(np.where(is_aside, aside_m, 0) / np.maximum(offsets.level_m, 1e-9)), np.pi)
        first = self._sector_at(bearing - turn - 1e-9).ravel()
        counts = self._sector_at(bearing + turn + 1e-9).ravel() - first + 1
        starts, pairs = np.cumsum(counts) - counts, np.repeat(np.arange(len(counts)), counts)
        tried_m = self._across_m(np.arange(len(pairs)) + (first - starts)[pairs], offsets.of_pairs(pairs))
        across_m = np.minimum.reduceat(tried_m, starts).reshape(bearing.shape)
        in_front = np.isfinite(across_m)
        return offsets.relative_position(unmasked.least_along_m, np.where(in_front, across_m, 0.0), in_front)

    def _sector_at(self, bearing: Array) -> Array:
        """Returns the index of the last sector that begins at or before each bearing."""
        return np.maximum(np.searchsorted(self._starts, bearing, "right") - 1, self._firsts)

    def _across_m(self, sectors: Array, offsets: "Offsets") -> Array:
        across_m, in_front, _ = self._sectors.rows(sectors).nearest_axis(offsets)
        return np.where(in_front, across_m, np.inf)


class Offsets(NamedTuple):
    """The offsets of cylinders from the centers of antennas: a row for each antenna, a column for each cylinder."""

    east_m: Array
    north_m: Array
    radius_m: Array
    low_m: Array
    high_m: Array
    level_m: Array
    least_level_m: Array

    @classmethod
    def of(cls, cylinders: Cylinders, centers_m: tuple[Array, Array, Array, Array], beyond_m: Array) -> "Offsets":
        """Calculates the offsets.

        No place counts as nearer than `beyond_m`, measured level. A center has an east, a north, and a least and a
        greatest height.
        """
        east_m, north_m = cylinders.east_m - centers_m[0], cylinders.north_m - centers_m[1]
        low_m, high_m = _one_if_alike(cylinders.low_m) - centers_m[3], _one_if_alike(cylinders.high_m) - centers_m[2]
        level_m = np.sqrt(east_m**2 + north_m**2)
        least_level_m = np.maximum(level_m - cylinders.radius_m, beyond_m)
        return cls(east_m, north_m, cylinders.radius_m, low_m, high_m, level_m, least_level_m)

    @property
    def distance_m(self) -> Array:
        """Returns the least distance of each cylinder from each center."""
        return np.sqrt(self.least_level_m**2 + np.maximum(np.maximum(self.low_m, -self.high_m), 0) ** 2)

    def of_pairs(self, indexes: Array) -> "Offsets":
        """Returns the offsets of some pairs of an antenna and a cylinder, which are numbered row by row."""
        return Offsets(*(np.broadcast_to(each, self.level_m.shape).ravel()[indexes] for each in self))

    def relative_position(self, least_along_m: Array, across_m: Array, in_front: Array) -> RelativePosition:
        farthest_m = np.sqrt((self.level_m + self.radius_m) ** 2 + np.maximum(-self.low_m, self.high_m) ** 2)
        return RelativePosition(
            distance_m=self.distance_m,
            farthest_m=farthest_m,
            least_along_m=least_along_m,
            most_along_m=np.where(in_front, other_leg(farthest_m, across_m), -1.0),
            least_across_m=across_m,
            most_across_m=across_m + (3 * self.radius_m + 2 * (self.high_m - self.low_m)),
        )


def _one_if_alike(values: Array) -> Array:
    """Returns just the first value if all are the same, as a map's heights are, to save calculating with each."""
    return values[:1] if (values == values[0]).all() else values
