"""The search for the power densities in an exhibit that nothing accounts for."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from operator import methodcaller
from typing import Any

from radhaz.audit.filed_values import TOLERANCE
from radhaz.audit.report_types import Unexplained
from radhaz.physics.aperture import ENVELOPE_WIDE_ANGLE_DEG
from radhaz.physics.limits import TIERS, W_M2_PER_MW_CM2, exempt_erp_w_at_1_m
from radhaz.physics.on_axis import ApertureBeam, off_axis_density_w_m2, transition_density_w_m2
from radhaz.results.antenna.calculated.regions import worst_on_floor
from radhaz.results.antenna.study import Study
from radhaz.results.types.json_format import plain

_LIMITS_IN_THE_TABLE_W_M2 = (2.0, 10.0, 50.0, 1000.0)  # 47 CFR 1.1310(e)(1), which many exhibits print whole
_CATEGORY_4_TIMES = 10
_MOST_TRIED_ON_THE_FLOOR = 300  # each takes milliseconds


@dataclass(frozen=True)
class PrintedDensity:
    """A power density that an exhibit prints and that is under no `filed` key, with the numbers near it."""

    text: str
    w_m2: float
    half_last_digit_w_m2: float
    location: str
    words: str
    distances_m: tuple[float, ...]
    angles_deg: tuple[float, ...]


def unexplained(densities: Sequence[PrintedDensity], studies: Sequence[Study]) -> tuple[Unexplained, ...]:
    """Returns the densities that equal no limit, and no value that radhaz derives for one of these antennas."""
    derived = [*_LIMITS_IN_THE_TABLE_W_M2, *(each for study in studies for each in _derived_w_m2(study))]
    has_few = len(densities) * len(studies) <= _MOST_TRIED_ON_THE_FLOOR

    def is_explained(density: PrintedDensity) -> bool:
        allowed = max(density.half_last_digit_w_m2, TOLERANCE * density.w_m2) * (1 + 1e-9)
        nearby = (each for study in studies for each in _at_nearby_numbers_w_m2(density, study))
        on_floor = (_on_floor_w_m2(study, m) for study in studies for m in density.distances_m if has_few)
        return any(abs(each - density.w_m2) <= allowed for each in chain(derived, nearby, on_floor))

    left = (each for each in densities if not is_explained(each))
    return tuple(
        Unexplained(each.text, float(f"{each.w_m2 / W_M2_PER_MW_CM2:.15g}"), each.location, each.words) for each in left
    )


def _derived_w_m2(study: Study) -> Iterator[float]:
    yield from (each * W_M2_PER_MW_CM2 for each in _densities_in(plain(study.results)))
    for beam in study.emitter.beams:
        yield from (beam.limit_w_m2(tier) for tier in TIERS)
        yield _CATEGORY_4_TIMES * beam.limit_w_m2("controlled")
        yield exempt_erp_w_at_1_m(beam.frequency_hz)  # a threshold in W/m² too
        if isinstance(beam, ApertureBeam):
            start_m, end_m = beam.boundaries_m
            yield from (
                transition_density_w_m2(beam.near_field_w_m2, start_m, m) for m in ((start_m + end_m) / 2, end_m)
            )
            yield from (
                off_axis_density_w_m2(beam.far_field_w_m2, beam.gain, each) for each in (1.0, ENVELOPE_WIDE_ANGLE_DEG)
            )


def _densities_in(value: Any, is_density: bool = False) -> Iterator[float]:
    """Yields every number of the results that is in mW/cm²."""
    if isinstance(value, dict):
        for key, each in value.items():
            yield from _densities_in(each, is_density or key.endswith("mw_cm2"))
    elif isinstance(value, list):
        yield from (found for each in value for found in _densities_in(each, is_density))
    elif is_density and isinstance(value, float):
        yield value


def _at_nearby_numbers_w_m2(density: PrintedDensity, study: Study) -> Iterator[float]:
    """Yields the density at each distance, and at each angle off the axis, that is printed beside this one."""
    emitter = study.emitter
    for distance_m in density.distances_m:
        yield from (float(beam.on_axis_w_m2(distance_m)) for beam in emitter.beams)
        yield float(emitter.combine(methodcaller("on_axis_w_m2", distance_m)))
    for beam in emitter.beams:
        if isinstance(beam, ApertureBeam):
            yield from (off_axis_density_w_m2(beam.far_field_w_m2, beam.gain, each) for each in density.angles_deg)


def _on_floor_w_m2(study: Study, distance_m: float) -> float:
    worst = worst_on_floor(study.emitter.times(study.results.summed_count), distance_m)
    return (worst.density_mw_cm2 or 0.0) * W_M2_PER_MW_CM2
