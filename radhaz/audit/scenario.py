"""The ways of calculating an antenna, correct or mistaken, and the values that an exhibit would print from each."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

from radhaz.audit.filed_values import SAFE_DISTANCES, TOLERANCE, FiledValue
from radhaz.physics.aperture import to_decibels
from radhaz.physics.emitter import Emitter
from radhaz.physics.limits import W_M2_PER_MW_CM2, Tier
from radhaz.physics.on_axis import ApertureBeam, Beam
from radhaz.reading.antenna import Band
from radhaz.results.antenna.calculated.regions import worst_regions
from radhaz.results.antenna.study import Study
from radhaz.results.types.regions import Regions

BOUNDARIES = ("near_field_extent", "far_field_start")


@dataclass(frozen=True)
class Scenario:
    """One way of calculating an antenna, correct or mistaken, for one or more of its beams."""

    bands: tuple[Band, ...]  # one for each of the emitter's bands
    emitter: Emitter
    density_factor: float = 1.0  # a mistake of units, made as the densities are printed

    @property
    def beam(self) -> Beam | None:
        """Returns the only beam, or None where several are calculated together."""
        return self.emitter.beams[0] if len(self.emitter.beams) == 1 else None

    @cached_property
    def regions(self) -> Regions:
        return worst_regions(self.emitter)

    @cached_property
    def calculated_values(self) -> dict[str, float]:
        """Returns the calculated values by the keys of `filed`, in SI units, but the EIRP in dBW.

        What cannot be calculated is left out.
        """
        calculated_values = {
            name: region.density_mw_cm2 * W_M2_PER_MW_CM2 * self.density_factor
            for name, region in self.regions.items()
            if region.density_mw_cm2 is not None
        }
        safe_m = self.emitter.bulletin_axis.safe_distances_m
        calculated_values |= {key: safe_m[tier] for key, tier in SAFE_DISTANCES.items()}
        calculated_values["eirp"] = to_decibels(self.emitter.combine(lambda beam: beam.peak_eirp_w))
        if self.beam:
            calculated_values["wavelength"] = self.beam.wavelength_m
        if isinstance(self.beam, ApertureBeam):
            calculated_values["area"] = self.beam.aperture.area_m2
            calculated_values |= zip(BOUNDARIES, self.beam.boundaries_m, strict=True)
        return calculated_values

    def value(self, filed_value: FiledValue) -> float | None:
        """Returns the calculated counterpart of a filed value, or None where it cannot be calculated."""
        distance_m = filed_value.printed.distance_m
        if distance_m is None:
            return self.calculated_values.get(filed_value.kind)
        # The density steps where the far field starts, so a rounded boundary must not fall on its other side.
        if isinstance(self.beam, ApertureBeam) and abs(distance_m / self.beam.far_field_start_m - 1) < TOLERANCE:
            start_m = self.beam.far_field_start_m
            sides = {"far_field": max(distance_m, start_m), "transition": min(distance_m, start_m * (1 - 1e-12))}
            distance_m = sides.get(filed_value.key, distance_m)
        return float(self.emitter.combine(lambda beam: beam.on_axis_w_m2(distance_m))) * self.density_factor

    def gives(self, filed_value: FiledValue, tolerance: float = TOLERANCE) -> bool:
        """Returns whether this scenario's calculated value matches the filed one."""
        value = self.value(filed_value)
        return value is not None and filed_value.matches(value, tolerance)

    def share(self, filed_value: FiledValue, tier: Tier) -> float:
        """Returns the calculated counterpart of a filed density, as a fraction of the tier's limit."""
        if filed_value.printed.distance_m is None:
            return self.regions[filed_value.kind].percent(tier) / 100
        if self.beam:
            return (self.value(filed_value) or 0.0) / self.beam.limit_w_m2(tier)
        return float(self.emitter.share_on_axis(filed_value.printed.distance_m, tier))

    def with_beams(self, change: Callable[[Band, Beam], Beam]) -> "Scenario":
        pairs = zip(self.bands, self.emitter.bands, strict=True)
        changed = tuple(tuple(change(band, beam) for beam in beams) for band, beams in pairs)
        return replace(self, emitter=replace(self.emitter, bands=changed))


def scenarios_of(study: Study) -> dict[Scenario, Scenario]:
    """Maps each scenario that an exhibit may correctly print to the worst case that its verdicts must follow."""
    emitter = study.emitter
    whole = Scenario(tuple(entry.band for entry in study.file.bands), emitter)
    scenarios = {whole: whole} if emitter.adds_bands else {}
    for band, beams in zip(whole.bands, emitter.bands, strict=True):
        alone = replace(emitter, bands=(beams,), amplifiers=(1,))
        worst_case = whole if emitter.adds_bands else Scenario((band,), alone)
        scenarios |= {Scenario((band,), replace(alone, bands=((beam,),))): worst_case for beam in beams}
    return scenarios
