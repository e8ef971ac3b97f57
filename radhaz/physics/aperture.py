"""The formulas for aperture antennas. Equation numbers are those of OET Bulletin 65, edition 97-01."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

SPEED_OF_LIGHT_M_S = 299_792_458.0
ROUNDED_SPEED_OF_LIGHT_M_S = 3e8  # as in the trade's λ = 300/f, with f in MHz
ENVELOPE_LAST_ANGLE_DEG = 48.0
ENVELOPE_WIDE_ANGLE_DBI = -10.0
ENVELOPE_WIDE_ANGLE_DEG = 90.0  # any angle past the last has that gain


@dataclass(frozen=True)
class Aperture:
    """The shape and size of an antenna's radiating opening."""

    shape: Literal["circle", "ellipse", "rectangle"]
    width_m: float
    height_m: float

    @property
    def area_m2(self) -> float:
        return self.width_m * self.height_m * (1 if self.shape == "rectangle" else math.pi / 4)

    @cached_property
    def largest_dimension_m(self) -> float:
        """Returns the bulletin's D: the diameter, the major axis, or a rectangle's diagonal."""
        sides = (self.width_m, self.height_m)
        return math.hypot(*sides) if self.shape == "rectangle" else max(sides)


def circle(diameter_m: float) -> Aperture:
    return Aperture("circle", diameter_m, diameter_m)


def to_decibels(ratio: float) -> float:
    return 10 * math.log10(ratio)


def from_decibels(decibels: float) -> float:
    return math.pow(10, decibels / 10)


def wavelength_m(frequency_hz: float, speed_m_s: float = SPEED_OF_LIGHT_M_S) -> float:
    """Returns the wavelength: λ = c/f."""
    return speed_m_s / frequency_hz


def greatest_gain(area_m2: float, wavelength_m: float) -> float:
    """Returns an ideal aperture's gain, by equation 14 at η = 1: G = 4πA/λ².

    The efficiency is the true gain over this one.
    """
    return 4 * math.pi * area_m2 / wavelength_m**2


def implied_efficiency(gain: float, area_m2: float, wavelength_m: float) -> float:
    """Returns the aperture efficiency that a gain implies, by equation 14: η = Gλ²/4πA."""
    return gain / greatest_gain(area_m2, wavelength_m)


def scaled_gain(gain: float, stated_hz: float, frequency_hz: float) -> float:
    """Returns the gain at another frequency. By equation 14 at one efficiency, an aperture's gain rises as f²."""
    return gain * (frequency_hz / stated_hz) ** 2


def surface_density_w_m2(power_w: float, area_m2: float) -> float:
    """Returns the density at the aperture's surface, by equation 11: S = 4P/A.

    The trade applies it to the feed and subreflector too, each on its own area.
    """
    return 4 * power_w / area_m2


def ground_density_w_m2(power_w: float, area_m2: float) -> float:
    """Returns the density between the antenna and the ground: S = P/A, as if the aperture were lit evenly.

    This is the trade's estimate; the bulletin has none.
    """
    return power_w / area_m2


def near_field_extent_m(largest_dimension_m: float, wavelength_m: float) -> float:
    """Returns the distance at which the near field ends, by equation 12: Rnf = D²/4λ."""
    return largest_dimension_m**2 / (4 * wavelength_m)


def near_field_density_w_m2(power_w: float, efficiency: float, area_m2: float) -> float:
    """Returns the near field's density, by equation 13 (Snf = 16ηP/πD²) written for the true area: 4ηP/A."""
    return 4 * efficiency * power_w / area_m2


def far_field_start_m(largest_dimension_m: float, wavelength_m: float) -> float:
    """Returns the distance at which the far field starts, by equation 16: Rff = 0.6 D²/λ."""
    return 0.6 * largest_dimension_m**2 / wavelength_m


def envelope_first_angle_deg(largest_dimension_m: float, wavelength_m: float) -> float:
    """Returns the angle at which the sidelobe envelope begins: 1°, or 100λ/D degrees if the main lobe is wider."""
    return min(max(1.0, 100 * wavelength_m / largest_dimension_m), 180.0)


def safe_occupancy_m(largest_dimension_m: float, elevation_deg: float, head_over_center_m: float) -> float:
    """Returns the level distance past which an object's top is one diameter from the axis, below it.

    The formula is D/sin α + (h − H)/tan α.
    """
    elevation = math.radians(elevation_deg)
    return max(0.0, largest_dimension_m / math.sin(elevation) + head_over_center_m / math.tan(elevation))
