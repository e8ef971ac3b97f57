"""An antenna's allowed pointings, and where a place then lies in relation to its axis."""

import math
from dataclasses import dataclass

from radhaz.physics.array_math import Values, choose, greater, other_leg

EARTH_RADIUS_M = 6_378_137.0
GEOSTATIONARY_RADIUS_M = 42_164_170.0


@dataclass(frozen=True)
class Arc:
    """A rising range of angles. A range of azimuths may cross north."""

    first_deg: float
    last_deg: float

    @property
    def width_deg(self) -> float:
        return self.last_deg - self.first_deg + (360 if self.last_deg < self.first_deg else 0)

    def projections(self, x: Values, y: Values) -> tuple[Values, Values]:
        """The least and the greatest of x cos φ + y sin φ over the arc."""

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
        across_m = other_leg(distance_m, most_along_m)
        return cls(distance_m, distance_m, least_along_m, most_along_m, across_m, across_m)

    @classmethod
    def at_distance(cls, distance_m: Values) -> "RelativePosition":
        """On the axis."""
        return cls(distance_m, distance_m, distance_m, distance_m, 0.0, 0.0)


@dataclass(frozen=True)
class Pointings:
    """Every azimuth, clockwise from true north, at every elevation."""

    azimuth: Arc
    elevation: Arc

    def relative_position(self, east_m: Values, north_m: Values, up_m: Values) -> RelativePosition:
        """Of a place given from the aperture's center. The extremes are exact: no beam falls between samples."""
        least_ahead_m, most_ahead_m = self.azimuth.projections(north_m, east_m)
        distance_m = (east_m * east_m + north_m * north_m + up_m * up_m) ** 0.5
        least_m, most_m = self.elevation.projections(most_ahead_m, up_m)
        if self.azimuth.width_deg:
            least_m = self.elevation.projections(least_ahead_m, up_m)[0]
        return RelativePosition.of_place(distance_m, least_m, most_m)


def look_angles(latitude_deg: float, longitude_deg: float, satellite_longitude_deg: float) -> tuple[float, float]:
    """Azimuth and elevation of a geostationary satellite, from a spherical earth, with no refraction."""
    latitude = math.radians(latitude_deg)
    eastward = math.radians(satellite_longitude_deg - longitude_deg)
    east_m = GEOSTATIONARY_RADIUS_M * math.sin(eastward)
    north_m = -GEOSTATIONARY_RADIUS_M * math.sin(latitude) * math.cos(eastward)
    up_m = GEOSTATIONARY_RADIUS_M * math.cos(latitude) * math.cos(eastward) - EARTH_RADIUS_M
    return math.degrees(math.atan2(east_m, north_m)) % 360, math.degrees(math.atan2(up_m, math.hypot(east_m, north_m)))


def toward_satellites(latitude_deg: float, longitude_deg: float, ends_deg: tuple[float, float]) -> Pointings:
    """The pointings that cover the orbit between two longitudes. North and east are positive."""
    west, east = sorted((end - longitude_deg + 180) % 360 - 180 for end in ends_deg)
    highest = min(max(0.0, west), east)  # nearest the site's own meridian
    (to_west, to_east, _), elevations = zip(
        *(look_angles(latitude_deg, 0, each) for each in (west, east, highest)), strict=True
    )
    azimuth = Arc(to_east, to_west) if latitude_deg >= 0 else Arc(to_west, to_east)
    return Pointings(azimuth, Arc(min(elevations), max(elevations)))
