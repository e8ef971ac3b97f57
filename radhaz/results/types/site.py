"""The results of the site study: build/<site>/site.json."""

from dataclasses import dataclass
from typing import Literal

from radhaz.results.types.common import ByTier, Pointing, ResultWarning, Spot, StationDetails, Tier, Value, Versioned

# What the files leave unknown about a site, so that no place is shown to be within its limit.
Unknown = Literal["terrain", "coordinates", "floor_height", "inputs", "boundary"]


@dataclass(frozen=True, kw_only=True)
class PlacedAntenna(Value):
    """One antenna of the site study, with its position and pointing."""

    name: str
    east_m: float
    north_m: float
    height_m: float
    height_assumed: bool
    largest_dimension_m: float | None
    azimuth_deg: float | None
    elevation_deg: float | None
    satellite_longitude_deg: float | None
    complies: ByTier[bool]
    pointing: Pointing | None = None
    one_of: str | None = None  # the name in its file, which identical antennas share
    stands_alone: bool = False
    licensee: str | None = None  # unless it is the applicant's
    ground_elevation_m: float | None = None  # where the terrain gives it


@dataclass(frozen=True)
class LeftOut(Value):
    """An antenna that the site study could not place, with what its file lacks."""

    antenna: str
    reason: str


@dataclass(frozen=True)
class Contribution(Value):
    """One antenna file's part of the total at the worst spot of a place."""

    antenna: str
    percent_of_limit: float
    over_5_percent: bool
    shares_responsibility: bool
    stands_alone: bool = False
    licensee: str | None = None


@dataclass(frozen=True)
class WorstPlace(Value):
    """The spot of a named place where the total is greatest, of those where the applicant gives over 5%.

    If there is none, it is where the applicant gives most. The percentage is never under the true greatest.
    """

    percent_of_limit: float
    east_m: float
    north_m: float
    height_m: float
    place: str
    is_refined: bool = True  # else the search was cut short, and the percentage may be well over the true one
    own_percent: float | None = None  # the applicant's part
    latitude_deg: float | None = None
    longitude_deg: float | None = None


@dataclass(frozen=True, kw_only=True)
class PlaceResults(Value):
    """The total at a place that the station names, in that place's own tier."""

    name: str
    tier: Tier
    percent_of_limit: float
    complies: bool
    at_antennas: tuple[str, ...]
    contributions: tuple[Contribution, ...]
    worst: WorstPlace | None = None  # null where no antenna is placed
    background_percent: float = 0.0
    exceeded_by_others: bool = False  # it is over the limit only where the applicant gives 5% or less


@dataclass(frozen=True, kw_only=True)
class PointResults(PlaceResults):
    """The results of a point that the station names, with its position."""

    east_m: float
    north_m: float
    height_m: float
    floor_height_m: float | None = None


@dataclass(frozen=True, kw_only=True)
class AreaResults(PlaceResults):
    """The results of an area, or of all that lies outside the boundary."""

    corners_m: tuple[Spot, ...]
    floors_m: tuple[tuple[float, float], ...]  # ranges of the heights at which people stand
    has_floors: bool = True  # else the files do not give those, and only the ground was searched
    other_parts_m: tuple[tuple[Spot, ...], ...] = ()

    @property
    def parts_m(self) -> tuple[tuple[Spot, ...], ...]:
        """Returns the corners of each of its parts."""
        return self.corners_m, *self.other_parts_m


@dataclass(frozen=True)
class HeightLimit(Value):
    """How high a person's feet may be above the origin's ground: in one sector, at that distance and beyond."""

    azimuth_deg: tuple[float, float]  # from and to, clockwise
    distance_m: float
    height_m: float | None  # None is any height, and ends the sector's rows


@dataclass(frozen=True, kw_only=True)
class GroundResults(Value):
    """The elevation data on which a site study stands, and where it ends."""

    file: str | None  # its name; without one, the data is surveyed spots
    spots: int
    origin_elevation_m: float
    edge_m: float  # from the origin to the nearest ground that was not searched
    edge_azimuth_deg: float
    ends_in_reach: bool  # the limit could be exceeded out there, at some height
    checksums: dict[str, str]  # of the heights within so many meters, or of all the spots


@dataclass(frozen=True, kw_only=True)
class SiteResults(StationDetails, Versioned):
    """The results of the site study: the antennas' positions, and the total at each place that the station names."""

    antennas: tuple[PlacedAntenna, ...]
    left_out: tuple[LeftOut, ...]
    complete: bool
    map_height_m: float
    points: tuple[PointResults, ...]
    warnings: tuple[ResultWarning, ...]
    person_height_m: float = 2.0
    boundary: AreaResults | None = None
    areas: tuple[AreaResults, ...] = ()
    worst_public: WorstPlace | None = None
    unknown: tuple[Unknown, ...] = ()
    ground: GroundResults | None = None
    height_limits: tuple[HeightLimit, ...] = ()

    @property
    def outlines(self) -> tuple[AreaResults, ...]:
        """Returns the boundary, if there is one, and then the areas."""
        return (*((self.boundary,) if self.boundary else ()), *self.areas)
