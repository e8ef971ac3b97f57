"""The values that build/<site>/forms/ is made from."""

from dataclasses import dataclass
from typing import Any

from radhaz.results.types.common import ByTier, Spot, Value, Versioned
from radhaz.results.types.site import SiteResults


@dataclass(frozen=True, kw_only=True)
class Emission(Value):
    """One carrier, as Schedule B of Form 312 lists it."""

    band: int
    low_mhz: float
    high_mhz: float
    designator: str
    bandwidth_hz: float
    eirp_dbw: float
    eirp_density_dbw_4khz: float
    modulation: str | None


@dataclass(frozen=True)
class StatedGain(Value):
    """A gain, with the frequency at which Schedule B states it."""

    gain_dbi: float
    frequency_mhz: float


@dataclass(frozen=True, kw_only=True)
class ScheduleBBand(Value):
    """The items of one band's rows on Schedule B. Its power and gain give its EIRP."""

    input_power_w: float | None  # not known where only an EIRP is given, and nor is the gain
    gain_dbi: float | None  # through any radome
    frequency_mhz: float
    total_eirp_dbw: float


@dataclass(frozen=True, kw_only=True)
class ScheduleBAntenna(Value):
    """One antenna's items on Schedule B of Form 312."""

    name: str
    quantity: int
    manufacturer: str | None
    model: str | None
    size_m: float | None
    minor_and_major_m: tuple[float, float] | None
    gains: tuple[StatedGain, ...]  # one for each band
    total_input_power_w: float | None
    total_eirp_dbw: float
    emissions: tuple[Emission, ...]
    bands: tuple[ScheduleBBand, ...] = ()


@dataclass(frozen=True, kw_only=True)
class ScheduleB(Versioned):
    """The items of Schedule B of Form 312, for each of a site's antennas that lists emissions."""

    antennas: tuple[ScheduleBAntenna, ...]


@dataclass(frozen=True)
class Sign(Value):
    """The distances on the sign for one exposure category of 47 CFR 1.1307(b)(4)."""

    category: int
    approach_m: float  # from the antenna, in any direction
    beam_m: float  # in front of it; zero where the beam is within the level that this sign marks
    measured_higher: bool = False  # a meter found more than is calculated, so the distances may not be enough


@dataclass(frozen=True)
class GroundPlanAntenna(Value):
    """One antenna on the ground plan, with the outline of its keep-out for each tier."""

    name: str
    spot: Spot
    keep_out_m: ByTier[float]
    areas: ByTier[tuple[Spot, ...]]  # counterclockwise; empty with no keep-out
    is_summed: bool  # with other antennas
    lowest_elevation_deg: float | None
    assumed_height_m: float | None
    center_m: float | None  # its height above the origin's ground, if it is known
    faces_m: Any  # arrays of east, north and up from that center: a solid around where the public limit may be exceeded


@dataclass(frozen=True)
class GroundPlan(Value):
    """The plan view of a site, from which its KML file is written."""

    name: str
    latitude_deg: float
    longitude_deg: float
    meters_per_degree: tuple[float, float]  # of longitude and of latitude
    elevation_m: float | None  # of the origin's ground, if it is known
    antennas: tuple[GroundPlanAntenna, ...]
    site: SiteResults
