"""Possible mistakes in one filed value: a wrong formula, a wrong unit, or a number copied from another line."""

import math
from collections.abc import Iterator

from radhaz.audit.filed_values import SAFE_DISTANCES, FiledValue
from radhaz.audit.input_mistakes import DIAMETER_FOR_RADIUS, RADIUS_FOR_DIAMETER
from radhaz.audit.scenario import BOUNDARIES, Scenario
from radhaz.physics.aperture import ENVELOPE_WIDE_ANGLE_DEG
from radhaz.physics.limits import Tier
from radhaz.physics.on_axis import (
    ApertureBeam,
    off_axis_density_w_m2,
    spreading_density_w_m2,
    spreading_distance_m,
    transition_density_w_m2,
    transition_distance_m,
)
from radhaz.reading.units import FOOT
from radhaz.results.types.regions import REGIONS

Mistakes = Iterator[tuple[str, float]]  # the cause, and the value that it gives

_FAR_FIELD_FORMULA = "the far-field formula was used short of the far field, where it does not hold"
_FEEDS = ("feed", "subreflector")
_SURFACES = ("surface", *_FEEDS)
_DISTANCES = (*BOUNDARIES, *SAFE_DISTANCES)
_WITH_PI = (*REGIONS, *_DISTANCES, "area", "density")
_FACTORS = (
    ("2P/A was used in place of 4P/A", 1 / 2, _SURFACES),
    ("P/A was used in place of 4P/A", 1 / 4, _SURFACES),
    ("4P/A was used in place of P/A", 4, ("ground",)),
    (RADIUS_FOR_DIAMETER, 4, _FEEDS),
    (DIAMETER_FOR_RADIUS, 1 / 4, _FEEDS),
    ("a stray π divides it", 1 / math.pi, _WITH_PI),
    ("a stray π multiplies it", math.pi, _WITH_PI),
    ("2D²/λ was used in place of 0.6D²/λ", 2 / 0.6, ("far_field_start",)),
    ("a value in feet was printed as meters", 1 / float(FOOT.scale), _DISTANCES),
    ("a value in meters was printed as feet", float(FOOT.scale), _DISTANCES),
)


def formula_mistakes(filed_value: FiledValue, scenario: Scenario) -> Mistakes:
    """Yields each possible mistake with the value that it would give, the likelier first."""
    key, value = filed_value.kind, scenario.value(filed_value)
    if value is None:
        return
    if filed_value.printed.distance_m and isinstance(scenario.beam, ApertureBeam):
        yield from _outside_its_region(filed_value.printed.distance_m, scenario.beam)
    if key in SAFE_DISTANCES:
        yield from _safe_distance_mistakes(SAFE_DISTANCES[key], scenario)
    yield from ((cause, value * factor) for cause, factor, keys in _FACTORS if key in keys)
    yield from (
        (describe_copy_mistake(key, other), scenario.calculated_values[other])
        for other in copy_candidates(key)
        if other in scenario.calculated_values
    )
    if key == "eirp":
        yield "a value in dBm was printed as dBW", value + 30
        yield "a value in dBW was printed as dBm", value - 30
    if isinstance(scenario.beam, ApertureBeam):
        yield from _elsewhere_in_region(key, value, scenario.beam)


def copy_candidates(key: str) -> list[str]:
    """Returns the keys of the values that the value of `key` may have been copied from."""
    if key in REGIONS:
        # These two are rightly the same number.
        twins = ("near_field", "transition") if key in ("near_field", "transition") else (key, "transition")
        return [region for region in REGIONS if region not in twins]
    return [
        other for other in (_DISTANCES if key in SAFE_DISTANCES else BOUNDARIES) if key in _DISTANCES and other != key
    ]


def describe_copy_mistake(key: str, original: str) -> str:
    if key in ("near_field", "transition") and original == "ground":
        return "P/A was printed as the near field, in place of 4ηP/A"
    if key in SAFE_DISTANCES and original in BOUNDARIES:
        boundary = "the near-field extent" if original == "near_field_extent" else "the start of the far field"
        return f"{boundary}, a region's boundary, was printed as the safe distance"
    if key in SAFE_DISTANCES:
        return f"the distance for the {SAFE_DISTANCES[original]} tier was printed in its place"
    return f"the figure was copied from another region, `{original}`"


def _safe_distance_mistakes(tier: Tier, scenario: Scenario) -> Mistakes:
    beam = scenario.beam
    if isinstance(beam, ApertureBeam):
        limit = beam.limit_w_m2(tier)
        by_transition_m = transition_distance_m(beam.near_field_w_m2, beam.near_field_extent_m, limit)
        where = "inside the near field" if by_transition_m < beam.near_field_extent_m else "out in the far field"
        yield f"the transition formula was used {where}, where it does not hold", by_transition_m
        yield _FAR_FIELD_FORMULA, spreading_distance_m(beam.average_eirp_w, limit)


def _outside_its_region(distance_m: float, beam: ApertureBeam) -> Mistakes:
    by_transition = transition_density_w_m2(beam.near_field_w_m2, beam.near_field_extent_m, distance_m)
    yield "the transition formula was used outside its region", by_transition
    yield _FAR_FIELD_FORMULA, float(spreading_density_w_m2(beam.average_eirp_w, distance_m))


def _elsewhere_in_region(key: str, greatest: float, beam: ApertureBeam) -> Mistakes:
    if key == "transition":
        start_m, end_m = beam.boundaries_m
        for where, distance_m in (("middle", (start_m + end_m) / 2), ("far end", end_m)):
            cause = f"it was calculated at the region's {where}, not where it is greatest"
            yield cause, transition_density_w_m2(greatest, start_m, distance_m)
    elif key == "far_field_off_axis":
        for angle, angle_deg in (("1°", 1.0), ("48° or more", ENVELOPE_WIDE_ANGLE_DEG)):
            cause = f"it was calculated {angle} off the axis, not {beam.off_axis_angle_deg:.3g}°"
            yield cause, off_axis_density_w_m2(greatest, beam.off_axis_gain, angle_deg)
