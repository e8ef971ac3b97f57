"""The results of the site study: build/<site>/site.json."""

from dataclasses import dataclass
from typing import Literal

from radhaz.results.types.common import ByTier, Pointing, ResultWarning, Spot, StationDetails, Tier, Value, Versioned

# What the files leave unknown about a site, so that no place is shown to be within its limit.
Unknown = Literal["terrain", "coordinates", "floor_height", "inputs"]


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


@dataclass(frozen=True)
class WorstPlace(Value):
    """The spot of a named place where the total is greatest. The percentage is never under the true greatest."""

    percent_of_limit: float
    east_m: float
    north_m: float
    height_m: float
    place: str
    is_refined: bool = True  # else the search was cut short, and the percentage may be well over the true one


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

    @property
    def outlines(self) -> tuple[AreaResults, ...]:
        """Returns the boundary, if there is one, and then the areas."""
        return (*((self.boundary,) if self.boundary else ()), *self.areas)
