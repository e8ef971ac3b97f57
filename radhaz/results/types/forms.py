"""The values that build/<site>/forms/ is made from."""

from dataclasses import dataclass

from radhaz.results.types.common import ByTier, Spot, Value, Versioned
from radhaz.results.types.site import SiteResults


@dataclass(frozen=True, kw_only=True)
class Emission(Value):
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
    gain_dbi: float
    frequency_mhz: float


@dataclass(frozen=True, kw_only=True)
class ScheduleBAntenna(Value):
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


@dataclass(frozen=True, kw_only=True)
class ScheduleB(Versioned):
    antennas: tuple[ScheduleBAntenna, ...]


@dataclass(frozen=True)
class Sign(Value):
    category: int
    approach_m: float  # from the antenna, in any direction
    beam_m: float  # in front of it; zero where the beam is within the level that this sign marks
    measured_higher: bool = False  # than anything calculated, so that the distances are not known to be enough


@dataclass(frozen=True)
class GroundPlanAntenna(Value):
    name: str
    spot: Spot
    keep_out_m: ByTier[float]
    areas: ByTier[tuple[Spot, ...]]  # counterclockwise; empty with no keep-out
    is_summed: bool  # with other antennas
    lowest_elevation_deg: float | None
    assumed_height_m: float | None


@dataclass(frozen=True)
class GroundPlan(Value):
    name: str
    latitude_deg: float
    longitude_deg: float
    meters_per_degree: tuple[float, float]  # of longitude and of latitude
    antennas: tuple[GroundPlanAntenna, ...]
    site: SiteResults
