"""An antenna's allowed pointings, and where a place then lies in relation to its axis."""

import math
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import groupby, pairwise

from radhaz.physics.array_math import Values, choose, greater, lesser, other_leg

EARTH_RADIUS_M = 6_378_137.0
GEOSTATIONARY_RADIUS_M = 42_164_170.0
STRAIGHT_UP_DEG = 90.0
_SAME_DEG = 1e-8


@dataclass(frozen=True)
class Arc:
    """A rising range of angles. A range of azimuths may cross north."""

    first_deg: float
    last_deg: float

    @property
    def width_deg(self) -> float:
        return self.last_deg - self.first_deg + (360 if self.last_deg < self.first_deg else 0)

    def turn_to(self, angle_deg: float) -> float:
        """Returns how far clockwise that azimuth lies from the first."""
        return round(angle_deg - self.first_deg, 9) % 360

    def holds(self, angle_deg: float) -> bool:
        return self.turn_to(angle_deg) <= self.width_deg + _SAME_DEG

    def part(self, from_turn_deg: float, to_turn_deg: float) -> "Arc":
        """Returns the azimuths between two turns from the first."""
        if to_turn_deg - from_turn_deg >= self.width_deg:
            return self
        return Arc(*(round(self.first_deg + turn_deg, 9) % 360 for turn_deg in (from_turn_deg, to_turn_deg)))

    def projections(self, x: Values, y: Values) -> tuple[Values, Values]:
        """Returns the least and the greatest of x cos φ + y sin φ over the arc."""

        def onto(angle_deg: float) -> Values:
            return x * math.cos(math.radians(angle_deg)) + y * math.sin(math.radians(angle_deg))

        first = onto(self.first_deg)
        if not self.width_deg:
            return first, first
        length, last = (x * x + y * y) ** 0.5, onto(self.last_deg)
        middle, within = onto(self.first_deg + self.width_deg / 2), length * math.cos(math.radians(self.width_deg / 2))
        least = choose(-middle >= within, -length, -greater(-first, -last))
        return least, choose(middle >= within, length, greater(first, last))


ANY_AZIMUTH = Arc(0.0, 360.0)


@dataclass(frozen=True)
class RelativePosition:
    """A place's position relative to an antenna's axis, over its pointings. Behind the antenna is negative."""

    distance_m: Values  # the least
    farthest_m: Values
    least_along_m: Values
    most_along_m: Values
    least_across_m: Values  # from the axis that comes nearest
    most_across_m: Values

    @classmethod
    def of_place(cls, distance_m: Values, least_along_m: Values, most_along_m: Values) -> "RelativePosition":
        """Returns the position of a single point, from its distance and the range of its distances along the axis."""
        across_m = other_leg(distance_m, most_along_m)
        return cls(distance_m, distance_m, least_along_m, most_along_m, across_m, across_m)

    @classmethod
    def at_distance(cls, distance_m: Values) -> "RelativePosition":
        """Returns the position on the axis at that distance."""
        return cls(distance_m, distance_m, distance_m, distance_m, 0.0, 0.0)


@dataclass(frozen=True)
class MuteZone:
    """A range of azimuths in which an antenna does not transmit under an elevation, or at all if that is 90°."""

    azimuth: Arc
    below_deg: float = STRAIGHT_UP_DEG


@dataclass(frozen=True)
class Pointings:
    """A set of pointings: every azimuth, clockwise from true north, at every elevation, except in the mute zones."""

    azimuth: Arc
    elevation: Arc
    mute_zones: tuple[MuteZone, ...] = ()

    @cached_property
    def sectors(self) -> tuple["Pointings", ...]:
        """Returns the same pointings as parts without mute zones. There are none if it is muted everywhere."""
        if not self.mute_zones:
            return (self,)
        arc, highest_deg = self.azimuth, self.elevation.last_deg
        edges = (
            arc.turn_to(end) for zone in self.mute_zones for end in (zone.azimuth.first_deg, zone.azimuth.last_deg)
        )
        turns = sorted({0.0, *(turn for turn in edges if turn < arc.width_deg - _SAME_DEG)})
        spans = groupby(pairwise([*turns, arc.width_deg]), lambda span: self._lowest_deg(arc.first_deg + sum(span) / 2))
        runs = ((lowest_deg, list(run)) for lowest_deg, run in spans if lowest_deg <= highest_deg)
        return tuple(Pointings(arc.part(run[0][0], run[-1][1]), Arc(low, highest_deg)) for low, run in runs)

    def relative_position(self, east_m: Values, north_m: Values, up_m: Values) -> RelativePosition:
        """Returns where a place lies, given from the aperture's center. No beam falls between samples."""
        least_m, most_m = zip(*(each._along_m(east_m, north_m, up_m) for each in self.sectors), strict=True)
        distance_m = (east_m * east_m + north_m * north_m + up_m * up_m) ** 0.5
        return RelativePosition.of_place(distance_m, reduce(lesser, least_m), reduce(greater, most_m))

    def _along_m(self, east_m: Values, north_m: Values, up_m: Values) -> tuple[Values, Values]:
        """Returns the least and the greatest distance of a place along the axis."""
        least_ahead_m, most_ahead_m = self.azimuth.projections(north_m, east_m)
        least_m, most_m = self.elevation.projections(most_ahead_m, up_m)
        if self.azimuth.width_deg:
            least_m = self.elevation.projections(least_ahead_m, up_m)[0]
        return least_m, most_m

    def _lowest_deg(self, azimuth_deg: float) -> float:
        """Returns the lowest elevation allowed at an azimuth, or infinity where the antenna is muted at every one."""
        muted = [zone.below_deg for zone in self.mute_zones if zone.azimuth.holds(azimuth_deg)]
        return math.inf if STRAIGHT_UP_DEG in muted else max([self.elevation.first_deg, *muted])


def look_angles(latitude_deg: float, longitude_deg: float, satellite_longitude_deg: float) -> tuple[float, float]:
    """Returns the azimuth and elevation of a geostationary satellite, from a spherical earth, with no refraction."""
    latitude = math.radians(latitude_deg)
    eastward = math.radians(satellite_longitude_deg - longitude_deg)
    east_m = GEOSTATIONARY_RADIUS_M * math.sin(eastward)
    north_m = -GEOSTATIONARY_RADIUS_M * math.sin(latitude) * math.cos(eastward)
    up_m = GEOSTATIONARY_RADIUS_M * math.cos(latitude) * math.cos(eastward) - EARTH_RADIUS_M
    return math.degrees(math.atan2(east_m, north_m)) % 360, math.degrees(math.atan2(up_m, math.hypot(east_m, north_m)))


def toward_satellites(latitude_deg: float, longitude_deg: float, ends_deg: tuple[float, float]) -> Pointings:
    """Returns the pointings that cover the orbit between two longitudes. North and east are positive."""
    west, east = sorted((end - longitude_deg + 180) % 360 - 180 for end in ends_deg)
    highest = min(max(0.0, west), east)  # nearest the site's own meridian
    (to_west, to_east, _), elevations = zip(
        *(look_angles(latitude_deg, 0, each) for each in (west, east, highest)), strict=True
    )
    azimuth = Arc(to_east, to_west) if latitude_deg >= 0 else Arc(to_west, to_east)
    return Pointings(azimuth, Arc(min(elevations), max(elevations)))
