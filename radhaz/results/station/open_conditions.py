"""The conditions that keep antennas from showing compliance, with what each lacks, as values for a template."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from radhaz.results.antenna.advice import missing_mitigations
from radhaz.results.antenna.judged.required_mitigations import (
    BEAM_CLEARANCE,
    MitigationGroups,
    keep_out_mitigations,
    mitigations_for,
)
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.index_page import IndexedAntenna, OpenCondition, SharedCondition
from radhaz.results.types.showing import Condition, ConditionId
from radhaz.results.types.station import AntennaInPackage, StationConditionId


def open_conditions_of(own: AntennaResults, printed: AntennaResults) -> Iterator[OpenCondition]:
    """Yields an antenna's own unmet conditions, and then the station's. Each distance is that which it prints."""
    distances_m = {each.id: each.distance_m for each in printed.showing.conditions}
    kept = own if printed is own else replace(own, worst_case=printed.worst_case)  # with the station's keep-out

    def unmet(key: ConditionId | StationConditionId, condition: Condition, needed: MitigationGroups) -> OpenCondition:
        is_open = condition.state == "open"
        lacking = tuple(map(tuple, missing_mitigations(needed, own))) if is_open else ()
        return OpenCondition(key, not is_open, condition.distance_m, lacking, condition.contradicted_at)

    for each in own.showing.conditions:
        if not each.met_by:
            yield unmet(
                each.id, replace(each, distance_m=distances_m[each.id]), mitigations_for(each.id, kept, own.showing)
            )
    if not isinstance(printed, AntennaInPackage):
        return
    station = printed.in_station
    if (part := station.combined_keep_out) and not part.met_by:
        yield unmet("combined_keep_out", part, keep_out_mitigations(part.distance_m or 0.0))
    if (part := station.beams_cross) and not part.met_by:
        yield unmet("beams_cross", part, BEAM_CLEARANCE)
    yield from (OpenCondition(key) for key in station.unmet if key in ("public_places", "controlled_places", "inputs"))


def shared_conditions(antennas: Iterable[IndexedAntenna]) -> Iterator[SharedCondition]:
    """Yields each open condition once for all the antennas that have it for the same reason."""
    groups = defaultdict(list)
    for antenna in antennas:
        for each in antenna.open_conditions:
            groups[replace(each, distance_m=None)].append((each, antenna.results.name))
    for group in groups.values():
        conditions, names = zip(*group, strict=True)
        yield SharedCondition(max(conditions, key=lambda each: each.distance_m or 0.0), names)
