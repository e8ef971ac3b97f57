"""Latitude and longitude as meters east and north of a site's origin, on the plane that touches the earth there."""

import math

_EQUATOR_M, _ECCENTRICITY_SQUARED = 6_378_137.0, 0.00669437999014  # WGS 84


def meters_per_degree(latitude_deg: float) -> tuple[float, float]:
    """Returns the lengths of a degree of longitude and of a degree of latitude, at that latitude."""
    latitude = math.radians(latitude_deg)
    flattened = 1 - _ECCENTRICITY_SQUARED * math.sin(latitude) ** 2
    parallel_m = _EQUATOR_M / math.sqrt(flattened) * math.cos(latitude)
    return math.radians(parallel_m), math.radians(_EQUATOR_M * (1 - _ECCENTRICITY_SQUARED) / flattened**1.5)


def offset_m(origin_deg: tuple[float, float], latitude_deg: float, longitude_deg: float) -> tuple[float, float]:
    """Returns how far a coordinate lies east and north of the origin, which is a latitude and a longitude."""
    east_m, north_m = meters_per_degree(origin_deg[0])
    return ((longitude_deg - origin_deg[1] + 180) % 360 - 180) * east_m, (latitude_deg - origin_deg[0]) * north_m


def coordinates_at(origin_deg: tuple[float, float], spot_m: tuple[float, float]) -> tuple[float, float]:
    """Returns the latitude and the longitude of a spot that far east and north of the origin."""
    east_m, north_m = meters_per_degree(origin_deg[0])
    return origin_deg[0] + spot_m[1] / north_m, (origin_deg[1] + spot_m[0] / east_m + 180) % 360 - 180
