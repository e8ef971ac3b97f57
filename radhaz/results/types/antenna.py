"""The results of one antenna: build/<site>/<antenna>.json."""

from dataclasses import dataclass
from typing import Literal

from radhaz.results.types.bands import BandResults, DeclaredBand, KeepOutCause, Occupancy
from radhaz.results.types.common import ByTier, Pointing, ResultWarning, StationDetails, Value, Versioned
from radhaz.results.types.forms import Emission, Sign
from radhaz.results.types.regions import Regions
from radhaz.results.types.showing import MeasurementResults, Showing


@dataclass(frozen=True)
class ApertureSize(Value):
    """The shape, dimensions and area of an aperture."""

    shape: Literal["circle", "ellipse", "rectangle"]
    width_m: float
    height_m: float
    largest_dimension_m: float
    area_m2: float


@dataclass(frozen=True)
class Mitigation(Value):
    """A mitigation that the file declares, with the applicant's own words for it, if any."""

    kind: str
    text: str | None


@dataclass(frozen=True)
class Photo(Value):
    """A picture for the exhibit, with its caption."""

    file: str
    caption: str | None


@dataclass(frozen=True, kw_only=True)
class AntennaInputs(Value):
    """The values that an antenna's file gives or inherits, with the defaults filled in."""

    name: str
    style: str
    figures: bool
    manufacturer: str | None
    model: str | None
    type: str | None
    aperture: ApertureSize | None
    feed_diameter_m: float | None
    feed_area_m2: float | None
    subreflector_diameter_m: float | None
    subreflector_area_m2: float | None
    duty_cycle: float
    radome_loss_db: float
    radome_transmission: float
    centerline_height_m: float | None
    object_height_m: float
    min_elevation_deg: float | None
    assumed: tuple[str, ...]
    identical_antennas: int
    simultaneous: bool
    mitigations: tuple[Mitigation, ...]
    mount: str | None = None
    floor: str = "ground"
    floor_height_m: float = 0.0
    ground_reflection: bool | None = None
    pointing: Pointing
    public_distance_m: float | None = None
    introduction: str | None = None
    notes: str | None = None
    photos: tuple[Photo, ...] = ()
    person_height_m: float = 2.0
    identical_placed: bool = False  # the file gives the position of each identical antenna
    stands_alone: bool = False
    stands_alone_given: bool = False
    quantity: int = 1  # with the identical ones
    existing: bool | None = None  # as the file says
    max_scan_deg: float | None = None  # a flat panel's
    max_scan_given: bool = False
    assumed_height_m: float | None = None  # of an aperture's center in the keep-outs, where the file gives none

    @property
    def named_elevation_deg(self) -> float | None:
        """Returns the lowest elevation of a dish, if its file names one."""
        return self.pointing.lowest_elevation_deg if self.aperture and self.pointing.elevation_named else None

    @property
    def has_radome(self) -> bool:
        return bool(self.radome_loss_db) or any(each.kind == "radome" for each in self.mitigations)

    @property
    def summed_count(self) -> int:
        """Returns how many antennas the keep-out and the showing add together."""
        return 1 if self.stands_alone else 1 + self.identical_antennas


@dataclass(frozen=True, kw_only=True)
class WorstCase(Value):
    """The densities, verdicts and distances of an antenna over all of its bands."""

    regions: Regions
    safe_distance_m: ByTier[float]
    category_4_distance_m: float
    exceeded: ByTier[tuple[str, ...]]
    unknown: tuple[str, ...]
    calculated_complies: ByTier[bool]
    complies: ByTier[bool]
    beam_complies: ByTier[bool]
    off_axis_complies: ByTier[bool]
    keep_out_m: ByTier[float]
    keep_out_set_by: ByTier[KeepOutCause | None]
    understated: Regions
    within_reach_of_ground: bool = False  # by the height that the file gives
    ground_region_overhead_m: float | None = None  # the lower edge's height, where that region exceeds and is too high
    beam_reach_m: ByTier[float]  # the safe distance on the axis by the field, never under the bulletin's
    at_antenna_m: ByTier[float]  # within this, a person is at the antenna itself
    restricted: ByTier[tuple[str, ...]]  # the regions over what the background leaves of the limit


@dataclass(frozen=True)
class Exemption(Value):
    """The exemptions of 47 CFR 1.1307(b)(3): by low power, and beyond a distance."""

    average_power_w: float
    low_power: bool
    distance_m: float
    set_by_wavelength: bool


@dataclass(frozen=True)
class Control(Value):
    """A control of 47 CFR 1.1307(b)(4), the categories that call for it, and the mitigations that provide it."""

    control: str
    categories: tuple[int, ...]
    met_by: tuple[str, ...]


@dataclass(frozen=True)
class MitigationPlan(Value):
    """The exposure categories that an antenna reaches, the controls that they call for, and those that are missing."""

    categories: tuple[int, ...]
    controls: tuple[Control, ...]
    missing: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class CalculatedAntenna(StationDetails, AntennaInputs, Versioned):
    """What is calculated of one antenna before it is judged, with its inputs and its station's details."""

    declared_bands: tuple[DeclaredBand, ...]
    bands: tuple[BandResults, ...]
    untabulated_elevation_deg: float | None
    worst_case: WorstCase
    exemption: Exemption
    mitigation_plan: MitigationPlan
    verdict: Literal["complies", "mitigated", "unmitigated"]
    clearances: tuple[Occupancy, ...] = ()
    measurements: tuple[MeasurementResults, ...] = ()
    emissions: tuple[Emission, ...] = ()
    in_motion: bool = False  # an earth station in motion, as 47 CFR 25.103 defines it

    @property
    def is_measured_over_public_limit(self) -> bool:
        """Returns whether a measurement in a controlled place is over the public's limit."""
        return any(each.over_public_limit and each.tier == "controlled" for each in self.measurements)


@dataclass(frozen=True, kw_only=True)
class AntennaResults(CalculatedAntenna):
    """The results of one antenna as it is judged: what was calculated, with its showing, signs and warnings."""

    showing: Showing
    signs: tuple[Sign, ...] = ()
    warnings: tuple[ResultWarning, ...] = ()
