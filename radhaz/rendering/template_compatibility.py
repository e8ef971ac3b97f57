"""Results in the terms of the first releases, for a user's template that was written before boundaries and areas."""

from dataclasses import replace

from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.common import Value
from radhaz.results.types.showing import Condition
from radhaz.results.types.site import AreaResults, PlaceResults, PointResults, SiteResults


def with_earlier_conditions(results: Value) -> Value:
    """Such a template looks up each condition in a table of its own. The status stays what it is."""
    if not isinstance(results, AntennaResults) or not results.showing:
        return results
    known = (
        each
        for each in results.showing.conditions
        if each.id != "emissions" and (each.id != "beam_clear" or each.distance_m)
    )
    return replace(results, showing=replace(results.showing, conditions=tuple(map(_earlier, known))))


def with_areas_as_points(results: Value) -> Value:
    """Such a template would pass a site on its points alone, so it gets each area's worst place as one more."""
    if not isinstance(results, SiteResults):
        return results
    return replace(results, points=(*results.points, *(_as_point(each) for each in results.outlines if each.worst)))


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
