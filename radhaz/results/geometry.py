"""A site's places and positions as the spaces and sources of the physics, and the distances between them."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from radhaz.physics.emitter import PERSON_M, Emitter
from radhaz.physics.keep_out import exposed, is_at_antenna
from radhaz.physics.limits import NEAREST_EVALUATED_M, Tier
from radhaz.physics.rf_source import Source, Spot, elevation_m
from radhaz.reading.coordinates import is_coarse
from radhaz.reading.place_keys import Position
from radhaz.reading.places import NamedPlace
from radhaz.reading.station_files import AntennaFile, StationFile
from radhaz.results.types.antenna import AntennaInputs, CalculatedAntenna
from radhaz.results.types.site import Unknown

if TYPE_CHECKING:
    from radhaz.physics.spaces import Space

_SAME_FLOOR_M = 1.0
_COORDINATES = ("latitude", "longitude")


def sources_of(
    emitter: Emitter, spots: Sequence[Spot], results: CalculatedAntenna, station: StationFile, is_own: bool = True
) -> list[Source]:
    """Returns a source for each of the antenna's positions, or none if it has no position or height.

    Identical antennas with no positions are all taken to stand at its own. A low-gain antenna's formula is followed no
    nearer than 20 cm: a place that near is at the antenna, which is judged by itself.
    """
    if emitter.mounting.centerline_m is None:
        return []
    counted = emitter if results.identical_placed else emitter.times(results.summed_count)
    heights_m = (elevation_m(station.terrain, spot) + emitter.mounting.centerline_m for spot in spots)
    placed = zip(spots, heights_m, strict=True)
    return [Source(counted, spot, (m, m), NEAREST_EVALUATED_M, station.terrain, is_own) for spot, m in placed]


def missing_placement(emitter: Emitter, spots: Sequence[Spot], results: AntennaInputs) -> str | None:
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
    positions += keys.terrain.spots if keys.terrain else ()
    drawn = {False for each in (*outlines, keys.terrain) if each and each.file}
    are_offsets = {each.east is not None for each in positions} | drawn
    if len(are_offsets) > 1 and any(is_coarse(str(station.tree.at("site", key).value)) for key in _COORDINATES):
        yield "coordinates"


def closest_m(results: CalculatedAntenna) -> float:
    """Returns the distance inside which a source's density is held level: 20 cm if it is exempt, and otherwise 0.

    An exempt source is exempt at any distance, so the point-source formula is not followed to its center.
    """
    return NEAREST_EVALUATED_M if results.exemption.low_power else 0.0


def spaces_of(place: NamedPlace, head_m: float, sources: Sequence[Source]) -> list["Space"]:
    """Returns a space for each of the place's floors, up to `head_m` above it.

    A point's space reaches to its own height, and it has a second one if that is too low for an adult. A floor of 0 m
    follows the ground. Any other is level, over the place's own ground; outside the boundary, over the antennas'.
    """
    from radhaz.physics.spaces import Space

    if place.head_m is not None:
        floor_m, ground_m = place.floors_m[0][0], place.ground_m[0]
        adult = [floor_m + PERSON_M] if place.head_m < floor_m + PERSON_M - 1e-9 else []
        spans_m = ((ground_m + floor_m, ground_m + top_m) for top_m in (place.head_m, *adult))
        return [Space(place.footprint, *each, background=place.background) for each in spans_m]

    def space(low_m: float, high_m: float) -> Space:
        if not high_m:
            return Space(place.footprint, 0.0, head_m, True, place.background)
        own_m = [each.ground_m for each in sources if each.is_own] if place.kind == "boundary" else []
        grounds_m = own_m or place.ground_m
        return Space(place.footprint, min(grounds_m) + low_m, max(grounds_m) + high_m + head_m, False, place.background)

    return [space(*each) for each in place.floors_m]


def is_on_floor(floors_m: Iterable[tuple[float, float]], floor_m: float) -> bool:
    """Returns whether `floor_m` is within a meter of any of the ranges of floor heights."""
    return any(low_m - _SAME_FLOOR_M <= floor_m <= high_m + _SAME_FLOOR_M for low_m, high_m in floors_m)


def comes_up_to(spaces: Sequence["Space"], sources: Sequence[Source], results: CalculatedAntenna, tier: Tier) -> bool:
    """Returns whether one place's spaces come right up to any of one file's antennas, where it is over the limit.

    That near, an antenna's feed and surface may outweigh its beam.
    """
    emitter, worst, footprint = sources[0].emitter, results.worst_case, spaces[0].footprint
    restricted = worst.restricted[tier]
    is_harmless = not worst.beam_reach_m[tier] if emitter.aperture is None else worst.beam_complies[tier]
    if results.exemption.low_power or (is_harmless and not exposed(emitter, restricted)):
        return False

    def gap_m(source: Source, space: "Space") -> float:
        height_m = source.heights_m[0] - (source.ground_m if space.on_ground else 0.0)
        return max(space.low_m - height_m, height_m - space.high_m, 0)

    near = zip(sources, footprint.distances_m([each.spot for each in sources]), strict=True)
    return any(
        is_at_antenna(emitter, restricted, level_m, min(gap_m(source, each) for each in spaces))
        for source, level_m in near
        if level_m <= worst.at_antenna_m[tier] + emitter.nearest_valid_m
    )
