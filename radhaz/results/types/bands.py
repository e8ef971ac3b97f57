"""The results at each frequency calculated, and of each band as the file declares it."""

from dataclasses import dataclass
from typing import Literal

from radhaz.results.types.common import ByTier, Value
from radhaz.results.types.regions import RegionAt, Regions

KeepOutCause = Literal["beam", "beside_beam", "antenna"]
GainSource = Literal["gain", "scaled", "efficiency", "eirp", "isotropic", "assumed"]


@dataclass(frozen=True)
class Occupancy(Value):
    """One row of the safe-occupancy table: the distance that clears the beam at an elevation, and the keep-out."""

    elevation_deg: float
    distance_m: float
    keep_out_m: ByTier[float]
    keep_out_set_by: ByTier[KeepOutCause | None]  # where it is the greater of the two distances


@dataclass(frozen=True, kw_only=True)
class ScanResults(Value):
    """A steered panel at its greatest scan, at one frequency. The band's own gain is that at boresight."""

    gain: float
    gain_dbi: float
    gain_given_as: Literal["scan_gain", "eirp", "assumed"]
    stated_gain_dbi: float | None
    stated_gain_mhz: float | None
    holds_eirp: bool  # so the power is greatest at this scan; otherwise it is the same at every scan
    eirp_dbw: float
    boresight_power_w: float


@dataclass(frozen=True, kw_only=True)
class BandResults(Value):
    """The results at one frequency. The fields that default to null are an aperture's."""

    band: int
    frequency_mhz: float
    wavelength_m: float
    wavelength_rule: str
    gain: float
    gain_dbi: float
    gain_given: bool
    efficiency_given: bool
    power_given_as: Literal["flange_power", "amplifier_power", "eirp", "erp"]
    amplifier_power_w: float | None
    carriers: int | None
    total_amplifier_power_w: float | None
    line_loss_db: float | None
    flange_power_w: float
    flange_power_dbw: float
    average_power_w: float
    eirp_dbw: float
    area_m2: float | None = None
    efficiency: float | None = None
    near_field_extent_m: float | None = None
    far_field_start_m: float | None = None
    transition_midpoint: RegionAt | None = None
    off_axis_angle_deg: float | None = None
    off_axis_gain: float | None = None
    off_axis_gain_dbi: float | None = None
    off_axis_gain_capped: bool | None = None
    limits_mw_cm2: ByTier[float]
    regions: Regions
    safe_distance_m: ByTier[float]
    safe_distance_rule: ByTier[str]
    max_compliant_power_w: ByTier[float | None]
    safe_occupancy: tuple[Occupancy, ...]
    erp_w: float
    exempt_erp_w_at_1_m: float
    exempt_distance_m: float
    gain_given_as: GainSource | None = None
    stated_gain_dbi: float | None = None
    stated_gain_mhz: float | None = None
    stated_erp_w: float | None = None
    eirp_w: float | None = None
    scan: ScanResults | None = None
    amplifier: int | None = None  # as in DeclaredBand

    @property
    def has_power(self) -> bool:
        """Returns whether the power into the antenna is known.

        If not, the file gives only what is radiated, and the power and gain are an isotropic source's.
        """
        return self.gain_given_as != "isotropic"


@dataclass(frozen=True)
class DeclaredBand(Value):
    """The results of one band as the file declares it, over all of its frequencies."""

    low_mhz: float
    high_mhz: float
    letter: str | None
    flange_power_w: float
    eirp_dbw: float
    max_compliant_power_w: ByTier[float | None]
    percent_at_safe_distance: ByTier[float] | None = None
    amplifier: int | None = None  # its number in the file's `bands`; the ranges of one `frequency` have the same
