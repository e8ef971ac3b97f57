"""Results in the terms of the first releases, for a user's template that was written before the later fields."""

from dataclasses import replace
from typing import TypeVar

from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.common import Value
from radhaz.results.types.showing import Condition
from radhaz.results.types.site import AreaResults, PlacedAntenna, PlaceResults, PointResults, SiteResults

Pointed = TypeVar("Pointed", AntennaResults, PlacedAntenna)


def with_earlier_conditions(results: Value) -> Value:
    """Returns the results with only the conditions that such a template can look up. The status stays what it is."""
    if not isinstance(results, AntennaResults) or not results.showing:
        return results
    known = (
        each
        for each in results.showing.conditions
        if each.id not in ("emissions", "mute_zones") and (each.id != "beam_clear" or each.distance_m)
    )
    return replace(results, showing=replace(results.showing, conditions=tuple(map(_earlier, known))))


def with_areas_as_points(results: Value) -> Value:
    """Returns a site with each area's worst place as a point, since such a template judges the points alone."""
    if not isinstance(results, SiteResults):
        return results
    return replace(results, points=(*results.points, *(_as_point(each) for each in results.outlines if each.worst)))


def without_mute_zones(results: Value) -> Value:
    """Returns the results with no mute zone listed. A template that prints them tells the two apart."""
    if isinstance(results, SiteResults):
        return replace(results, antennas=tuple(map(_unmuted, results.antennas)))
    return _unmuted(results) if isinstance(results, AntennaResults) else results


def _unmuted(antenna: Pointed) -> Pointed:
    return replace(antenna, pointing=antenna.pointing and replace(antenna.pointing, mute_zones=()))


def _earlier(condition: Condition) -> Condition:
    if condition.contradicted_at:
        return replace(condition, state="open")
    if condition.met_by == ("boundary",):
        return replace(condition, state="undertaken", met_by=("restricted_access",))
    return condition


def _as_point(area: AreaResults) -> PointResults:
    assert area.worst
    shared = {name: getattr(area, name) for name in PlaceResults.__dataclass_fields__}
    return PointResults(**shared, east_m=area.worst.east_m, north_m=area.worst.north_m, height_m=area.worst.height_m)
