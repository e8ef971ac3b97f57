"""A site's places and positions as the spaces and sources of the physics, and the distances between them."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from radhaz.physics.emitter import PERSON_M, Emitter
from radhaz.physics.keep_out import exposed, is_at_antenna
from radhaz.physics.limits import NEAREST_EVALUATED_M, Tier
from radhaz.physics.rf_source import Source, Spot
from radhaz.reading.coordinates import is_coarse
from radhaz.reading.place_keys import Position
from radhaz.reading.places import NamedPlace
from radhaz.reading.station_files import AntennaFile, StationFile
from radhaz.results.types.antenna import CalculatedAntenna
from radhaz.results.types.site import Unknown

if TYPE_CHECKING:
    from radhaz.physics.spaces import Space

_SAME_FLOOR_M = 1.0
_COORDINATES = ("latitude", "longitude")


def sources_of(emitter: Emitter, spots: Sequence[Spot], results: CalculatedAntenna) -> list[Source]:
    """Returns a source for each of the antenna's positions, or none if it has no position or height.

    Identical antennas with no positions are all taken to stand at its own.
    """
    height_m = emitter.mounting.centerline_m
    if height_m is None:
        return []
    counted = emitter if results.identical_placed else emitter.times(results.summed_count)
    return [Source(counted, spot, (height_m, height_m), closest_m(results)) for spot in spots]


def missing_placement(emitter: Emitter, spots: Sequence[Spot], results: CalculatedAntenna) -> str | None:
    """Returns what leaves the antenna unplaced (`position`, `height` or `identical_antennas`), or None."""
    if not spots:
        return "position"
    if emitter.mounting.centerline_m is None:
        return "height"
    return "identical_antennas" if results.identical_antennas and not results.identical_placed else None


def unknown_of_ground(station: StationFile, files: Iterable[AntennaFile]) -> Iterator[Unknown]:
    """Yields what is unknown about where the station's places lie in relation to these antennas."""
    keys = station.station
    if keys.terrain is None:
        yield "terrain"
    outlines = [*filter(None, [keys.boundary]), *keys.areas]
    positions: list[Position] = [*keys.points, *(corner for each in outlines for corner in each.corners or ())]
    positions += [each for file in files for each in (file.antenna.position, *file.antenna.positions) if each]
    are_offsets = {each.east is not None for each in positions} | {False for each in outlines if each.file}
    if len(are_offsets) > 1 and any(is_coarse(str(station.tree.at("site", key).value)) for key in _COORDINATES):
        yield "coordinates"


def closest_m(results: CalculatedAntenna) -> float:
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


def comes_up_to(spaces: Sequence["Space"], sources: Sequence[Source], results: CalculatedAntenna, tier: Tier) -> bool:
    """Returns whether one place's spaces come right up to any of one file's antennas, where it is over the limit.

    That near, an antenna's feed and surface may outweigh its beam.
    """
    emitter, height_m, worst = sources[0].emitter, sources[0].heights_m[0], results.worst_case
    exceeded = worst.exceeded[tier]
    if results.exemption.low_power or (worst.beam_complies[tier] and not exposed(emitter, exceeded)):
        return False
    level_m = min(spaces[0].footprint.distances_m([each.spot for each in sources]))
    gap_m = min(max(each.low_m - height_m, height_m - each.high_m, 0) for each in spaces)
    return is_at_antenna(emitter, exceeded, level_m, gap_m)
