"""The station's conditions about the places that it names."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from radhaz.physics.limits import Tier
from radhaz.physics.rf_source import RESPONSIBLE_SHARE, Source
from radhaz.problems import Problem, warning
from radhaz.reading.places import NamedPlace
from radhaz.results.antenna.study import Study
from radhaz.results.geometry import is_on_floor, spaces_of
from radhaz.results.station.site_study import SiteStudy
from radhaz.results.types.showing import State
from radhaz.results.types.site import PlaceResults
from radhaz.results.types.station import StationCondition

_SURVEYED_M = 0.01  # a fence that is this much nearer than the `public_distance` still agrees with it
_KEYS = {"boundary": "boundary", "area": "areas", "point": "points"}


class PlaceConflicts(NamedTuple):
    """The ways in which the places of one tier contradict the showing."""

    over: list[tuple[NamedPlace, PlaceResults]]  # over the limit
    close: list[PlaceResults]  # right up against an antenna
    inside: list[tuple[str, NamedPlace, float]]  # nearer than an antenna's `public_distance`, and how near


def place_conflicts(site: SiteStudy, studies: Mapping[str, Study], tier: Tier) -> PlaceConflicts:
    rows = [(place, row) for place, row in site.rows if place.tier == tier]
    public = rows if tier == "uncontrolled" else []
    return PlaceConflicts(
        [(place, row) for place, row in rows if not row.complies],
        [row for _, row in public if row.at_antennas],
        list(_inside_public_distance([place for place, _ in public], studies)),
    )


def places_condition(
    site: SiteStudy, studies: Mapping[str, Study], tier: Tier
) -> tuple[StationCondition | None, list[Problem]]:
    """Returns the station's condition about the places of one tier, if it names any, and the warnings about it."""
    rows = [(place, row) for place, row in site.rows if place.tier == tier]
    if not rows and not (tier == "uncontrolled" and "boundary" in site.results.unknown):
        return None, []
    is_public, head_m = tier == "uncontrolled", site.results.person_height_m
    over, close, inside = place_conflicts(site, studies, tier)
    unplaced = [each.antenna for each in site.results.left_out]
    lacks_floors = not all(place.has_floors for place, _ in rows)
    unknown = tuple(each for each in site.results.unknown if each != "floor_height" or lacks_floors)
    state: State = "contradicted" if over or close or inside else "open" if unplaced or unknown else "shown"
    involved = {*unplaced, *(name for row in close for name in row.at_antennas), *(name for name, *_ in inside)}
    # A sum that lacks an antenna leaves every place in doubt.
    in_doubt = rows if any(name not in studies or not studies[name].results.stands_alone for name in unplaced) else over
    is_all = state == "shown" or unknown or not set(unplaced) <= set(studies)
    involved |= set(studies) if is_all else set(_contributing(in_doubt, studies, tier, head_m, site.placed))
    condition = StationCondition(
        id="public_places" if is_public else "controlled_places",
        state=state,
        met_by=tuple(dict.fromkeys(_KEYS[place.kind] for place, _ in rows if state == "shown")),
        antennas=tuple(name for name in studies if name in involved),
        lacking=tuple(unplaced),
        over_limit_at=tuple(row.name for _, row in over),
        at_antenna=tuple(row.name for row in close),
        inside_public_distance=tuple(dict.fromkeys(place.name for _, place, _ in inside)),
        unknown=unknown,
    )
    return condition, [_too_near(studies[name], place, distance_m) for name, place, distance_m in inside]


def _inside_public_distance(
    places: list[NamedPlace], studies: Mapping[str, Study]
) -> Iterator[tuple[str, NamedPlace, float]]:
    """Yields each antenna and place on its floor that is nearer than its `public_distance`, with how near it is."""
    stated = {name: each for name, each in studies.items() if each.results.public_distance_m and each.file.spots}
    for place in places if stated else ():
        for name, study in stated.items():
            if is_on_floor(place.floors_m, study.emitter.mounting.floor_m):
                distance_m = min(place.footprint.distances_m(study.file.spots))
                if distance_m < (study.results.public_distance_m or 0) - _SURVEYED_M:
                    yield name, place, distance_m


def _too_near(study: Study, place: NamedPlace, distance_m: float) -> Problem:
    subject = "The `boundary`" if place.kind == "boundary" else place.name
    message = (
        f"{subject} ({place.written_at}) lets the public come within {distance_m:.2f} m, which is nearer than this."
    )
    remedy = "Correct one of the two" + (", or delete this line." if place.kind == "boundary" else ".")
    return warning(study.file.tree.at("public_distance").location, "inside_public_distance", f"{message} {remedy}")


def _contributing(
    rows: list[tuple[NamedPlace, PlaceResults]],
    studies: Mapping[str, Study],
    tier: Tier,
    head_m: float,
    placed: list[Source],
) -> Iterator[str]:
    """Yields the antennas that give over 5% anywhere in these places, or all if the rest alone are over the limit."""
    from radhaz.physics.spaces import exceeded_in
    from radhaz.physics.total_field import TotalField

    at_worst = {part.antenna for _, row in rows for part in row.contributions if part.over_5_percent}
    is_all = any(
        sum(part.percent_of_limit for part in row.contributions if not part.over_5_percent) > 100
        or (not row.complies and not any(part.shares_responsibility for part in row.contributions))
        # The applicant's antennas answer together for what others leave them.
        or (not row.complies and (row.background_percent or any(part.licensee for part in row.contributions)))
        for _, row in rows
    )
    spaces = [space for place, _ in rows for space in spaces_of(place, head_m, placed)]
    for name, study in studies.items() if spaces else ():
        if study.sources and (
            is_all or name in at_worst or any(exceeded_in(TotalField(study.sources, tier), spaces, RESPONSIBLE_SHARE))
        ):
            yield name
