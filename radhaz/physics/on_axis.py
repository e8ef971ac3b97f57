"""One antenna at one frequency, along its axis. Equation numbers are those of OET Bulletin 65, edition 97-01."""

import math
from dataclasses import dataclass
from functools import cached_property

from radhaz.physics import aperture as formulas
from radhaz.physics.aperture import Aperture, from_decibels
from radhaz.physics.array_math import Values, choose, greater
from radhaz.physics.limits import Tier, limit_w_m2

GROUND_REFLECTION = 2.56
OFF_AXIS_SHARE = 0.01  # one diameter or more from the axis
CLOSEST_M = 0.001  # a point source has no finite density at its center


def spreading_density_w_m2(eirp_w: Values, distance_m: Values) -> Values:
    """Returns the far-field density at a distance, by equation 18: S = PG/4πR²."""
    return eirp_w / (4 * math.pi * distance_m**2)


def spreading_distance_m(eirp_w: float, density_w_m2: float) -> float:
    """Returns the distance at which the far field has that density: equation 18, solved for R."""
    return math.sqrt(eirp_w / (4 * math.pi * density_w_m2))


def transition_density_w_m2(near_field_w_m2: Values, near_field_extent_m: Values, distance_m: Values) -> Values:
    """Returns the density in the transition region, by equation 17: St = Snf·Rnf/R."""
    return near_field_w_m2 * (near_field_extent_m / distance_m)


def transition_distance_m(near_field_w_m2: float, near_field_extent_m: float, density_w_m2: float) -> float:
    """Returns the distance at which the transition region has that density: equation 17, solved for R."""
    return near_field_w_m2 * near_field_extent_m / density_w_m2


def envelope_dbi(angle_deg: float) -> float:
    """Returns the gain of the bulletin's sidelobe envelope: 32 − 25 log θ out to 48°, then −10 dBi.

    It is valid from the envelope's first angle.
    """
    if angle_deg > formulas.ENVELOPE_LAST_ANGLE_DEG:
        return formulas.ENVELOPE_WIDE_ANGLE_DBI
    return 32 - 25 * math.log10(angle_deg)


def off_axis_density_w_m2(density_w_m2: float, gain: float, angle_deg: float) -> float:
    """Returns the far field's density at an angle off the axis, from that at the same distance where it has `gain`.

    It takes the envelope as exhibits do, even where that is over the main gain. `ApertureBeam.off_axis_gain` does not.
    """
    return density_w_m2 * from_decibels(envelope_dbi(angle_deg)) / gain


@dataclass(frozen=True)
class Beam:
    """The radiation of one antenna at one frequency. It is the base of `PointSource` and `ApertureBeam`."""

    frequency_hz: float
    wavelength_m: float
    gain: float
    flange_power_w: float
    duty_cycle: float
    radome_transmission: float

    @property
    def average_power_w(self) -> float:
        """Returns the time-averaged power at the flange, which is the P of every formula inside the radome."""
        return self.flange_power_w * self.duty_cycle

    @cached_property
    def radiated_power_w(self) -> float:
        """Returns the time-averaged power after the radome's loss, which is the P of every formula outside it."""
        return self.average_power_w * self.radome_transmission

    @property
    def peak_eirp_w(self) -> float:
        return self.flange_power_w * self.radome_transmission * self.gain

    @cached_property
    def average_eirp_w(self) -> float:
        return self.radiated_power_w * self.gain

    @property
    def boundaries_m(self) -> tuple[float, ...]:
        """Returns the boundaries of the regions on the axis. Between them, the density never rises."""
        return ()

    def limit_w_m2(self, tier: Tier) -> float:
        return limit_w_m2(self.frequency_hz, tier)

    def on_axis_w_m2(self, distance_m: Values) -> Values:
        raise NotImplementedError

    def safe_distance(self, limit: float) -> tuple[float, str]:
        """Returns the distance on the axis beyond which the limit (W/m²) is always met, and the rule that gave it."""
        raise NotImplementedError

    def safe_distance_m(self, limit: float) -> float:
        return self.safe_distance(limit)[0]


@dataclass(frozen=True)
class PointSource(Beam):
    """A low-gain antenna: its full gain in every direction."""

    reflection: float  # GROUND_REFLECTION, or 1 without it

    def on_axis_w_m2(self, distance_m: Values) -> Values:
        """Returns the density by equation 7, S = 2.56 PG/4πR², or without the 2.56 if there is no reflection."""
        return spreading_density_w_m2(self.reflection * self.average_eirp_w, greater(distance_m, CLOSEST_M))

    def safe_distance(self, limit: float) -> tuple[float, str]:
        return spreading_distance_m(self.reflection * self.average_eirp_w, limit), "point_source"


@dataclass(frozen=True)
class Scan:
    """The two ends of a steered panel's scan: its gain at boresight, and at the greatest angle from there."""

    max_deg: float
    boresight_gain: float
    gain: float
    holds_eirp: bool  # the power is turned down toward boresight; otherwise it is the same at every scan

    @property
    def foreshortening(self) -> float:
        """Returns the share of the aperture's area that is seen from the beam at the greatest scan."""
        return math.cos(math.radians(self.max_deg))


@dataclass(frozen=True)
class ApertureBeam(Beam):
    """An aperture's beam. The efficiency serves the near field, and the gain the far field.

    A steered panel has its greatest power, and the gain that makes its greatest EIRP from that power.
    """

    aperture: Aperture
    efficiency: float
    scan: Scan | None = None

    @property
    def boresight_gain(self) -> float:
        return self.scan.boresight_gain if self.scan else self.gain

    @cached_property
    def near_field_extent_m(self) -> float:
        return formulas.near_field_extent_m(self.aperture.largest_dimension_m, self.wavelength_m)

    @cached_property
    def far_field_start_m(self) -> float:
        return formulas.far_field_start_m(self.aperture.largest_dimension_m, self.wavelength_m)

    @cached_property
    def near_field_w_m2(self) -> float:
        return formulas.near_field_density_w_m2(self.radiated_power_w, self.efficiency, self.aperture.area_m2)

    @cached_property
    def implied_efficiency(self) -> float:
        """Returns the efficiency that the aperture's size and its gain at boresight imply."""
        return formulas.implied_efficiency(self.boresight_gain, self.aperture.area_m2, self.wavelength_m)

    @cached_property
    def far_field_w_m2(self) -> float:
        return float(spreading_density_w_m2(self.average_eirp_w, self.far_field_start_m))

    @cached_property
    def off_axis_angle_deg(self) -> float:
        return formulas.envelope_first_angle_deg(self.aperture.largest_dimension_m, self.wavelength_m)

    @cached_property
    def off_axis_gain(self) -> float:
        return min(from_decibels(envelope_dbi(self.off_axis_angle_deg)), self.gain)

    @property
    def boundaries_m(self) -> tuple[float, ...]:
        return (self.near_field_extent_m, self.far_field_start_m)

    def on_axis_w_m2(self, distance_m: Values) -> Values:
        """Returns the density on the axis: equation 13 in the near field, 17 in the transition, 18 in the far field."""
        past_near_field_m = greater(distance_m, self.near_field_extent_m)
        return choose(
            distance_m >= self.far_field_start_m,
            spreading_density_w_m2(self.average_eirp_w, past_near_field_m),
            transition_density_w_m2(self.near_field_w_m2, self.near_field_extent_m, past_near_field_m),
        )

    def safe_distance(self, limit: float) -> tuple[float, str]:
        if self.far_field_w_m2 > limit:
            return spreading_distance_m(self.average_eirp_w, limit), "far_field"
        if self.near_field_w_m2 <= limit:
            return 0.0, "none"
        distance_m = transition_distance_m(self.near_field_w_m2, self.near_field_extent_m, limit)
        if distance_m < self.far_field_start_m:
            return distance_m, "transition"
        return self.far_field_start_m, "far_field_start"

    def region_densities_w_m2(self) -> dict[str, float]:
        """Returns the greatest density in each region that every aperture has."""
        area_m2 = self.aperture.area_m2
        return {
            "surface": formulas.surface_density_w_m2(self.average_power_w, area_m2),
            "ground": formulas.ground_density_w_m2(self.average_power_w, area_m2),
            "near_field": self.near_field_w_m2,
            "transition": self.near_field_w_m2,
            "far_field": self.far_field_w_m2,
            "near_field_off_axis": self.near_field_w_m2 * OFF_AXIS_SHARE,
            "far_field_off_axis": self.far_field_w_m2 * self.off_axis_gain / self.gain,
        }
