"""An antenna's surroundings: what the named places say about its own conditions. Other antennas play no part."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from radhaz.physics.emitter import Emitter
from radhaz.physics.keep_out import antenna_keep_out_m
from radhaz.physics.rf_source import Source, elevation_m, shares_past_known_ground
from radhaz.reading.places import NamedPlace
from radhaz.reading.station_files import AntennaFile, StationFile
from radhaz.results.geometry import (
    comes_up_to,
    is_on_floor,
    missing_placement,
    sources_of,
    spaces_of,
    unknown_of_ground,
)
from radhaz.results.types.antenna import CalculatedAntenna
from radhaz.results.types.showing import ConditionId

if TYPE_CHECKING:
    from radhaz.physics.spaces import Space, WorstPoint

_BEAM_EDGE_M = 0.01  # the search may end just outside the beam that it found


@dataclass(frozen=True)
class Surroundings:
    """The conditions that the boundary proves, and those that a named place contradicts, with its name."""

    shown: frozenset[ConditionId]
    contradicted_at: dict[ConditionId, str]
    passes_known_ground: bool
    has_boundary: bool = False


def surroundings(emitter: Emitter, file: AntennaFile, results: CalculatedAntenna, station: StationFile) -> Surroundings:
    """Returns the antenna's own conditions that the station's public places show to be met, or contradict."""
    public = [each for each in station.places if each.tier == "uncontrolled"]
    spots, sources = file.spots, sources_of(emitter, file.spots, results, station)
    passes = bool(station.terrain and sources) and sum(shares_past_known_ground(sources)) > 1
    if not public or not sources:
        return Surroundings(frozenset(), {}, passes)
    from radhaz.physics.spaces import exceeded_by, worst_points_of

    mounting = emitter.mounting
    pairs = [(place, space) for place in public for space in spaces_of(place, mounting.head_m, sources)]
    exceeded = exceeded_by(tuple(sources), "uncontrolled", tuple(space for _, space in pairs))
    over = [pair for pair, is_over in zip(pairs, exceeded, strict=True) if is_over]
    shown: set[ConditionId] = set()
    contradicted: dict[ConditionId, str] = {}
    if emitter.aperture:
        worsts = worst_points_of(tuple(sources), "uncontrolled", tuple(space for _, space in over))
        with_worst = zip(over, worsts, strict=True)
        in_beam = [place for (place, space), at in with_worst if any(_is_in_beam(each, space, at) for each in sources)]
    else:  # its condition is about the floors below its own
        in_beam = [place for place, space in over if not _is_floor_of(space, place, mounting.floor_m)]
    if in_beam:
        contradicted["beam_clear"] = in_beam[0].name
    if (boundary := public[0]).kind == "boundary":
        outside = [space for place, space in pairs if place is boundary]
        level_m = min(outside[0].footprint.distances_m(spots))
        own_floor = [space for space in outside if _is_floor_of(space, boundary, mounting.floor_m)]
        at_antenna_m = antenna_keep_out_m(emitter, results.worst_case.restricted.uncontrolled)
        if emitter.aperture and comes_up_to(outside, sources, results, "uncontrolled"):
            contradicted["antenna_access"] = boundary.name
        if own_floor and (level_m < at_antenna_m or any(space in own_floor for _, space in over)):
            contradicted["public_keep_out"] = boundary.name
        is_unknown = missing_placement(emitter, spots, results) or any(unknown_of_ground(station, [file]))
        if level_m > 0 and not is_unknown:
            is_clear = not any(place is boundary or is_on_floor(place.floors_m, mounting.floor_m) for place, _ in over)
            shown = {"antenna_access", "public_keep_out"} if is_clear else {"antenna_access"}
    return Surroundings(frozenset(shown), contradicted, passes, boundary.kind == "boundary")


def _is_floor_of(space: "Space", place: NamedPlace, floor_m: float) -> bool:
    """Returns whether the lowest floor of one of a place's spaces is that floor."""
    lowest_m = 0.0 if space.on_ground else place.floors_m[-1][0]
    return is_on_floor([(lowest_m, lowest_m)], floor_m)


def _is_in_beam(source: Source, space: "Space", point: "WorstPoint") -> bool:
    height_m = point.height_m + (elevation_m(source.terrain, (point.east_m, point.north_m)) if space.on_ground else 0)
    offsets_m = (point.east_m - source.spot[0], point.north_m - source.spot[1], height_m - source.heights_m[0])
    relative_position = source.emitter.mounting.pointings.relative_position(*offsets_m)
    return bool(
        relative_position.most_along_m >= -_BEAM_EDGE_M
        and relative_position.least_across_m < source.emitter.size_m + _BEAM_EDGE_M
    )
