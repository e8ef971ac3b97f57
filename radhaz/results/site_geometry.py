"""A site's places and positions as the spaces and sources of the physics, and the distances between them."""

import math
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from radhaz.physics.emitter import PERSON_M, Emitter
from radhaz.physics.limits import NEAREST_EVALUATED_M
from radhaz.physics.rf_source import Source, Spot
from radhaz.reading.places import NamedPlace
from radhaz.results.types.antenna import AntennaResults

if TYPE_CHECKING:
    from radhaz.physics.spaces import Space

_SAME_FLOOR_M = 1.0


def sources_of(emitter: Emitter, spots: Sequence[Spot], results: AntennaResults) -> list[Source]:
    """Returns a source for each of the antenna's positions, or none if it has no position or height.

    Identical antennas with no positions are all taken to stand at its own.
    """
    height_m = emitter.mounting.centerline_m
    if height_m is None:
        return []
    counted = emitter if results.identical_placed else emitter.times(results.summed_count)
    return [Source(counted, spot, (height_m, height_m), results.stands_alone, closest_m(results)) for spot in spots]


def missing_placement(emitter: Emitter, spots: Sequence[Spot], results: AntennaResults) -> str | None:
    """Returns what leaves the antenna unplaced (`position`, `height` or `identical_antennas`), or None."""
    if not spots:
        return "position"
    is_roof_unknown = results.mount == "roof" and not results.floor_height_m and results.assumed_height_m is not None
    if emitter.mounting.centerline_m is None or is_roof_unknown:
        return "height"
    return "identical_antennas" if results.identical_antennas and not results.identical_placed else None


def closest_m(results: AntennaResults) -> float:
    """Returns the distance inside which a source's density is held level: 20 cm if it is exempt, and otherwise 0.

    An exempt source is exempt at any distance, so the point-source formula is not followed to its center.
    """
    return NEAREST_EVALUATED_M if results.exemption.low_power else 0.0


def spaces_of(place: NamedPlace, head_m: float) -> list["Space"]:
    """Returns a space for each of the place's floors, up to `head_m` above it.

    A point's space reaches to its own height, and it has a second one if that is too low for an adult.
    """
    from radhaz.physics.spaces import Footprint, Space

    footprint = Footprint(place.corners, is_outside=place.kind == "boundary")
    if place.head_m is None:
        return [Space(footprint, low_m, high_m + head_m) for low_m, high_m in place.floors_m]
    floor_m = place.floors_m[0][0]
    adult = [floor_m + PERSON_M] if place.head_m < floor_m + PERSON_M - 1e-9 else []
    return [Space(footprint, floor_m, top_m) for top_m in (place.head_m, *adult)]


def is_on_floor(floors_m: Iterable[tuple[float, float]], floor_m: float) -> bool:
    """Returns whether `floor_m` is within a meter of any of the ranges of floor heights."""
    return any(low_m - _SAME_FLOOR_M <= floor_m <= high_m + _SAME_FLOOR_M for low_m, high_m in floors_m)


def distances_m(spaces: Sequence["Space"], sources: Sequence[Source]) -> list[float]:
    """Returns the distance from the center of each source to the nearest of the spaces of one place."""
    levels_m = spaces[0].footprint.distances_m([each.spot for each in sources])
    gaps_m = (
        min(max(each.low_m - at.heights_m[0], at.heights_m[0] - each.high_m, 0) for each in spaces) for at in sources
    )
    return list(map(math.hypot, levels_m, gaps_m))
