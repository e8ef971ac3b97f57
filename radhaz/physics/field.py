"""The power density at any point. docs/method.md gives the form, and how it compares with diffraction."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from radhaz.physics.aperture import from_decibels, greatest_gain
from radhaz.physics.array_math import Values, choose, greater, lesser, other_leg
from radhaz.physics.on_axis import (
    CLOSEST_M,
    OFF_AXIS_SHARE,
    ApertureBeam,
    Beam,
    PointSource,
    spreading_density_w_m2,
    spreading_distance_m,
    transition_density_w_m2,
    transition_distance_m,
)
from radhaz.physics.pointing import RelativePosition

# 47 CFR 25.209 allows up to 3 dBi at wide angles (in Ka band), and 6 dB more where the feed spills over.
WIDE_ANGLE_GAIN = from_decibels(9)
# With u = (πb/λ) sin θ, the pattern stays under this over u²: an evenly lit rectangle's under 1, a circle's under 1.36,
# and a tapered dish's wider main lobe under 1.96.
_LOBES = 2.0
# At Rff, one diameter from the axis, u is 5.24. From there on a round dish keeps to the bulletin's hundredth.
_ROUND_MAIN_LOBE_U = 5.2
# Short of its far field, a long side a concentrates the power by up to this, where the far field would give a²/λd.
# An ellipse's curved rim focuses a little.
_NEAR_PEAK = {"rectangle": 1.8, "ellipse": 2.6, "circle": 2.6}
_ENVELOPE_AT_1_RADIAN = from_decibels(32) * math.radians(1) ** 2.5  # 32 − 25 log θ, with θ in degrees
# Averaged over a body, a tapered dish keeps to the bulletin's figure up to this size. A very large one gives 22% more.
_LARGEST_AVERAGED_M, _LARGE_DISH_EXCESS = 2.4, 0.22

Allowance = Literal["size", "efficiency", "scan"]  # a reason for the field on the axis to be over the bulletin's figure


@dataclass(frozen=True)
class PointField:
    """The field of a low-gain antenna. Each number may be a column of numbers, with a row for each antenna."""

    eirp_w: Values  # with the reflection from the ground

    def density_w_m2(self, relative_position: RelativePosition) -> Values:
        return self.on_axis_w_m2(relative_position.distance_m)

    def on_axis_w_m2(self, distance_m: Values) -> Values:
        return spreading_density_w_m2(self.eirp_w, greater(distance_m, CLOSEST_M))

    def safe_distance_m(self, limit: float) -> float:
        return spreading_distance_m(self.eirp_w, limit)


@dataclass(frozen=True)
class ApertureField:
    """The field of an aperture. Each number may be a column of numbers, with a row for each antenna."""

    is_round: bool
    size_m: Values
    near_field_extent_m: Values
    far_field_start_m: Values
    near_field_w_m2: Values
    large_dish_factor: Values
    scanned_w_m2: Values  # the near field of a steered panel's foreshortened aperture
    hundredth_w_m2: Values
    eirp_w: Values
    wide_angle_eirp_w: Values
    radiated_power_w: Values
    off_axis_gain: Values
    u_per_sine: Values  # πb/λ, for the narrowest side b as the beam sees it
    formed_per_m: Values  # how much of the far field's pattern has formed, for each meter of distance

    def density_w_m2(self, relative_position: RelativePosition) -> Values:
        """Returns the greatest density over the allowed pointings. For a region, no place in it has more."""
        distance_m, most_m, in_front = (
            relative_position.distance_m,
            relative_position.most_along_m,
            relative_position.most_along_m >= 0,
        )
        nearest_m = greater(relative_position.least_along_m, other_leg(distance_m, self.size_m))
        # The bulletin's density steps up where the far field starts.
        past_step_m = lesser(greater(nearest_m, self.far_field_start_m), most_m)
        on_axis = greater(self.on_axis_w_m2(nearest_m), self.on_axis_w_m2(past_step_m))
        across_m = greater(relative_position.least_across_m, self.size_m)
        sine = across_m / greater(relative_position.farthest_m, across_m)
        beside = self.beside_w_m2(distance_m, across_m, sine, in_front)
        in_beam = greater(on_axis, beside * (relative_position.most_across_m >= self.size_m))
        return choose(in_front & (relative_position.least_across_m < self.size_m), in_beam, beside)

    def beside_w_m2(self, distance_m: Values, across_m: Values, sine: Values, in_front: Values) -> Values:
        """Returns the density a diameter or more from the axis, or behind the antenna.

        It never rises with any of the three numbers.
        """
        distance_m = greater(distance_m, CLOSEST_M)
        all_around = lesser(spreading_density_w_m2(self.wide_angle_eirp_w, distance_m), self.hundredth_w_m2)
        column = self.hundredth_w_m2 * (self.size_m / greater(across_m, self.size_m)) ** 2
        ahead = greater(column, greater(self._lobes_w_m2(distance_m, sine), self._envelope_w_m2(distance_m, sine)))
        return lesser(
            greater(all_around, ahead * in_front), self._most_on_axis_w_m2(other_leg(distance_m, self.size_m))
        )

    def on_axis_w_m2(self, along_m: Values) -> Values:
        """Returns the density on the axis: the bulletin's, raised by the allowances but not past PG/4πR²."""
        extent_m = self.near_field_extent_m
        near = transition_density_w_m2(self.near_field_w_m2, extent_m, greater(along_m, extent_m))
        far = spreading_density_w_m2(self.eirp_w, greater(along_m, CLOSEST_M))
        allowed = lesser(greater(self.large_dish_factor * near, self.scanned_w_m2), far)
        return choose(along_m >= self.far_field_start_m, far, greater(near, allowed))

    def safe_distance_m(self, limit: float) -> float:
        """Returns the distance on the axis beyond which the limit (W/m²) is always met."""

        def falls_to_limit_m(near_w_m2: float) -> float:
            return transition_distance_m(near_w_m2, self.near_field_extent_m, limit) if near_w_m2 > limit else 0.0

        far_m = spreading_distance_m(self.eirp_w, limit)
        if far_m > self.far_field_start_m or self.scanned_w_m2 > limit:
            allowed_m = far_m
        else:
            allowed_m = min(falls_to_limit_m(self.large_dish_factor * self.near_field_w_m2), far_m)
        return float(max(allowed_m, min(falls_to_limit_m(self.near_field_w_m2), self.far_field_start_m)))

    def _most_on_axis_w_m2(self, along_m: Values) -> Values:
        """Returns the greatest density on the axis at that distance or beyond."""
        far_field = spreading_density_w_m2(self.eirp_w, greater(along_m, self.far_field_start_m))
        return greater(self.on_axis_w_m2(along_m), far_field)

    def _lobes_w_m2(self, distance_m: Values, sine: Values) -> Values:
        """Returns the envelope of the diffraction pattern across the narrowest side, which may face any way."""
        u = self.u_per_sine * sine
        eirp_w = self.eirp_w * _LOBES / greater(u * u, _LOBES)
        if self.is_round:
            return spreading_density_w_m2(
                eirp_w * (u < _ROUND_MAIN_LOBE_U), greater(distance_m, self.far_field_start_m)
            )
        return spreading_density_w_m2(eirp_w * lesser(self.formed_per_m * distance_m, 1.0), distance_m)

    def _envelope_w_m2(self, distance_m: Values, sine: Values) -> Values:
        """Returns the bulletin's sidelobe density, held level inside the first angle and short of the far field."""
        gain = lesser(_ENVELOPE_AT_1_RADIAN / (sine * sine * sine**0.5), self.off_axis_gain)
        return spreading_density_w_m2(self.radiated_power_w * gain, greater(distance_m, self.far_field_start_m))


Field = PointField | ApertureField


@lru_cache(maxsize=256)
def field_of(beam: Beam) -> Field:
    if isinstance(beam, PointSource):
        return PointField(beam.reflection * beam.average_eirp_w)
    assert isinstance(beam, ApertureBeam)
    aperture, foreshortening = beam.aperture, beam.scan.foreshortening if beam.scan else 1.0
    narrow_m, long_m = sorted((aperture.width_m, aperture.height_m))
    # The greater of the given efficiency and the gain's counts, with the gain that goes with it.
    near_field_w_m2 = beam.near_field_w_m2 * max(1.0, beam.implied_efficiency / beam.efficiency)
    gain_factor = max(1.0, beam.efficiency / beam.implied_efficiency)
    scanned_w_m2 = gain_factor * _scanned_w_m2(beam)
    return ApertureField(
        is_round=narrow_m * foreshortening == long_m and aperture.shape != "rectangle",
        size_m=aperture.largest_dimension_m,
        near_field_extent_m=beam.near_field_extent_m,
        far_field_start_m=beam.far_field_start_m,
        near_field_w_m2=near_field_w_m2,
        large_dish_factor=_large_dish_factor(aperture.largest_dimension_m),
        scanned_w_m2=scanned_w_m2,
        hundredth_w_m2=OFF_AXIS_SHARE * max(near_field_w_m2, scanned_w_m2),
        eirp_w=gain_factor * beam.average_eirp_w,
        wide_angle_eirp_w=beam.radiated_power_w * min(WIDE_ANGLE_GAIN, beam.gain),
        radiated_power_w=beam.radiated_power_w,
        off_axis_gain=beam.off_axis_gain,
        u_per_sine=math.pi * narrow_m * foreshortening / beam.wavelength_m,
        formed_per_m=_NEAR_PEAK[aperture.shape] * beam.wavelength_m / long_m**2,
    )


def allowances(beam: Beam) -> set[Allowance]:
    """Returns the reasons for which the beam's field on the axis can be over the bulletin's figure."""
    if not isinstance(beam, ApertureBeam):
        return set()
    applying: dict[Allowance, bool] = {
        "size": beam.aperture.largest_dimension_m > _LARGEST_AVERAGED_M,
        "efficiency": not math.isclose(beam.efficiency, beam.implied_efficiency),
        "scan": beam.scan is not None,
    }
    return {name for name, applies in applying.items() if applies}


def _large_dish_factor(size_m: float) -> float:
    return 1 + _LARGE_DISH_EXCESS * max(0.0, 1 - (_LARGEST_AVERAGED_M / size_m) ** 2)


def _scanned_w_m2(beam: ApertureBeam) -> float:
    """Returns the boresight near field for the EIRP at the greatest scan, over cos² of that scan."""
    if not beam.scan:
        return 0.0
    area_m2 = beam.aperture.area_m2
    ideal_power_w = beam.radiated_power_w * beam.scan.gain / greatest_gain(area_m2, beam.wavelength_m)
    return 4 * ideal_power_w / area_m2 / beam.scan.foreshortening**2


def density_w_m2(beam: Beam, relative_position: RelativePosition) -> Values:
    return field_of(beam).density_w_m2(relative_position)


def beside_w_m2(beam: Beam, distance_m: float, along_m: float) -> float:
    """Returns the density beside an aperture's beam. It never rises with the distance, nor with the angle."""
    field, distance_m = field_of(beam), max(distance_m, CLOSEST_M)
    assert isinstance(field, ApertureField)
    across_m = max(other_leg(distance_m, along_m), CLOSEST_M * CLOSEST_M)
    return float(field.beside_w_m2(distance_m, across_m, across_m / distance_m, along_m >= 0))


def off_axis_peaks_w_m2(beam: ApertureBeam) -> dict[str, float]:
    """Returns the field's greatest density in the bulletin's off-axis regions, whose formulas assume a round dish."""
    aperture, start_m = beam.aperture, beam.far_field_start_m
    field, size_m, is_round = field_of(beam), aperture.largest_dimension_m, aperture.shape == "circle" and not beam.scan
    assert isinstance(field, ApertureField)
    main_lobe_m = field.u_per_sine * size_m / _LOBES**0.5  # it reaches a diameter wide here
    along_m = 0.0 if is_round else min(main_lobe_m, start_m)
    near = beside_w_m2(beam, math.hypot(along_m, size_m), along_m)
    far = beside_w_m2(beam, start_m, start_m * math.cos(math.radians(beam.off_axis_angle_deg)))
    return {"near_field_off_axis": near} | ({} if is_round else {"far_field_off_axis": far})
