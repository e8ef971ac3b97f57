"""The types that the results of an antenna, a site and the FAA exhibit share."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

from radhaz.physics.limits import TIERS as TIERS
from radhaz.physics.limits import Tier as Tier
from radhaz.physics.rf_source import Spot as Spot
from radhaz.results.types.base import Value as Value
from radhaz.results.types.citations import CITATIONS, Citations

T = TypeVar("T")


@dataclass(frozen=True)
class ByTier(Value, Generic[T]):
    """A pair of values, one for each tier of exposure."""

    uncontrolled: T
    controlled: T

    def __getitem__(self, tier: Tier) -> T:
        return self.controlled if tier == "controlled" else self.uncontrolled


def by_tier(value: Callable[[Tier], T]) -> ByTier[T]:
    """Returns the function's value for each tier."""
    return ByTier(*map(value, TIERS))


@dataclass(frozen=True, order=True)
class ResultWarning(Value):
    """A warning, without its file and line."""

    code: str
    message: str


@dataclass(frozen=True)
class MuteZoneResults(Value):
    """A range of azimuths in which the antenna does not transmit under an elevation, or at all if that is 90°."""

    azimuth_deg: tuple[float, float]  # from and to, clockwise
    below_deg: float


@dataclass(frozen=True, kw_only=True)
class Pointing(Value):
    """The allowed pointings. Every level at a place is the worst over them."""

    azimuth_deg: tuple[float, float] | None  # from and to, clockwise
    any_azimuth: bool
    lowest_elevation_deg: float
    highest_elevation_deg: float
    elevation_named: bool
    satellites_deg: tuple[float, float] | None
    mute_zones: tuple[MuteZoneResults, ...] = ()
    unmuted_elevation_deg: float | None = None  # the lowest without the zones, where they raise it


@dataclass(frozen=True)
class Preparer(Value):
    """The person who prepares and signs the exhibits."""

    name: str | None
    title: str | None
    company: str | None
    address: str | None
    license: str | None = None


@dataclass(frozen=True)
class Certification(Value):
    """The certification that the preparer signs. With no text, it has the standard wording."""

    text: str | None  # the preparer's own


@dataclass(frozen=True)
class SiteDetails(Value):
    """The name, address and coordinates of the station's site."""

    name: str | None
    address: str | None
    latitude_deg: float | None
    longitude_deg: float | None
    ground_elevation_m: float | None


@dataclass(frozen=True)
class StationDetails(Value):
    """The details of the application that every document can print."""

    applicant: str | None
    call_sign: str | None
    file_number: str | None
    date: str | None
    preparer: Preparer | None
    site: SiteDetails
    certification: Certification | None = None
    citations: Citations = CITATIONS["part_25"]
    terrain: str | None = None  # level, spots or file
    background_percent: ByTier[float] | None = None  # of each limit: what counts in every condition


@dataclass(frozen=True, kw_only=True)
class Versioned(Value):
    """The base of the results that are saved as JSON, which gives the version of their schema."""

    schema_version: Literal[1] = 1
