"""Advice for the files' author about a station's own conditions, and its keep-outs."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from radhaz.problems import Location, Problem, warning
from radhaz.reading.station_files import StationFile
from radhaz.results.antenna.advice import (
    ADD_TERRAIN,
    basis_text,
    how_to_add,
    how_to_meet_all,
    lacking_measures,
    missing_mitigations,
    public_distance_advice,
    rounded_up_m,
)
from radhaz.results.antenna.judged.required_mitigations import BEAM_CLEARANCE, keep_out_mitigations
from radhaz.results.antenna.judged.showing import least_public_distance_m
from radhaz.results.antenna.study import Study
from radhaz.results.station.folder_study import SiteFolder
from radhaz.results.station.site_warnings import percent_text, placing_advice, position_text
from radhaz.results.types.site import Unknown
from radhaz.results.types.station import InStation, StationCondition

_MOST_NAMED = 5


def station_not_shown(site: SiteFolder) -> Iterator[Problem]:
    """Yields a warning if the station has an open condition, for the commands that do not list those."""
    if site.showing and (unmet := [each.id for each in site.showing.conditions if each.state == "open"]):
        message = (
            f"The station does not show compliance yet ({', '.join(unmet)}). `radhaz check` names the lines that would."
        )
        yield warning(Location(str(site.path)), "not_shown", message)


def open_conditions(site: SiteFolder) -> Iterator[tuple[Location, str]]:
    """Yields how to meet each of the station's open conditions, with the location of the line to change.

    Of many antennas that lack the same thing, the first few stand for the rest.
    """
    antennas = _by_name(site)
    for condition in (each for showing in site.judged for each in showing.conditions):
        lacking = [name for name in condition.lacking if name in antennas and _is_open(condition, antennas[name][1])]
        for name in lacking[:_MOST_NAMED]:
            location, message = _how_to_meet(condition, *antennas[name])
            more = len(lacking) - _MOST_NAMED if name == lacking[:_MOST_NAMED][-1] else 0
            yield location, message + f" The same goes for {more:,} more antennas." * (more > 0)
    for study in site.others:
        yield from ((each.location, f"inputs: {each.advice}") for each in study.doubts)
        if study.missing_placement:
            yield _unplaced(study)
    yield from unknowns(site.station, {each for whole in site.judged for c in whole.conditions for each in c.unknown})


def unknowns(station: StationFile, unknown: Collection[Unknown]) -> Iterator[tuple[Location, str]]:
    """Yields the line that settles each thing that is unknown about a site. An antenna's doubts have their own."""
    lead = "no place is shown to be within its limit"
    if "terrain" in unknown:
        location = replace(station.places[0].written_at if station.places else station.tree.location, key="terrain")
        yield location, f"{lead} on unknown ground. {ADD_TERRAIN}"
    if "boundary" in unknown:
        message = (
            "keep-outs leave out another licensee's antenna, so only a `boundary` can show where the public may be."
        )
        yield replace(station.tree.location, key="boundary"), f"{message} Add one: `radhaz solve` on the site draws it."
    if "coordinates" in unknown:
        message = "while the site's coordinates are this coarse: they can shift an antenna against a drawn line"
        remedy = "Give both to five decimals, like `latitude: 41.13002 N`, or to a tenth of a second."
        yield station.tree.at("site", "latitude").location, f"{lead} {message}. {remedy}"
    for place in station.places if "floor_height" in unknown else ():
        if not place.has_floors:
            remedy = "Add `floor_height: 0 m` for open ground, or a range like `floor_height: 0-12 m` for a building."
            location = replace(place.written_at, key="floor_height")
            yield location, f"nothing says how high people can stand at {place.name}. {remedy}"


def undertakings(site: SiteFolder) -> Iterator[str]:
    """Yields a sentence for each of the station's conditions that depends on the applicant's word alone."""
    if not site.showing:
        return
    for condition in site.showing.conditions:
        if condition.state == "undertaken":
            demand = (
                _crossing(condition)
                if condition.id == "beams_cross"
                else "the public must stay outside the station keep-outs"
            )
            yield f"Promised by {', '.join(condition.met_by)}: {demand}."
    if assumed := [
        f"{each.name} below {each.lowest_elevation_deg:g} deg"
        for each in site.showing.antennas
        if each.elevation_assumed
    ]:
        named = _first_few(assumed)
        yield f"As a condition of the sum, no transmitting from {named}. `min_elevation` sets another angle."


def findings(site: SiteFolder) -> Iterator[str]:
    """Yields sentences on the worst public place, and on the keep-outs that the sum makes greater."""
    if not site.showing:
        return
    if worst := site.showing.worst_public:
        is_complete = site.site_study and not site.site_study.results.left_out
        level = f"{percent_text(worst)} the limit" + ("" if is_complete else " from the antennas that are placed")
        is_shared = worst.own_percent is not None and worst.percent_of_limit - worst.own_percent >= 0.05
        own = f" The applicant's antennas give {worst.own_percent:,.1f}% there." if is_shared else ""
        yield f"Worst public place: {worst.place}, with {level}, at {position_text(worst)}.{own}"
    if others := [row.name for _, row in (site.site_study.rows if site.site_study else ()) if row.exceeded_by_others]:
        yield f"Others answer for an excess where the applicant gives 5% or less: {_first_few(others)}."
    grown = [
        f"{each.name} {rounded_up_m(part.distance_m)}{basis_text(each.lowest_elevation_deg, each.assumed_height_m)}"
        for each in site.showing.antennas
        if (part := each.combined_keep_out) and part.distance_m
    ]
    if grown:
        yield f"Public keep-out with all antennas transmitting: {_first_few(grown)}."


def _by_name(site: SiteFolder) -> Mapping[str, tuple[Study, InStation]]:
    pairs = ((study, site.in_station.get(study.file.path)) for study in site.studies)
    return {each.name: (study, each) for study, each in pairs if each}


def _is_open(condition: StationCondition, antenna: InStation) -> bool:
    """Returns whether the antenna's part in the condition needs advice. A contradicted keep-out has its own warning."""
    part = antenna.combined_keep_out
    return condition.id != "combined_keep_out" or (part is not None and part.state == "open")


def _unplaced(study: Study) -> tuple[Location, str]:
    advice = f"no place is shown to be within its limit while this antenna is unplaced. {placing_advice(study)}"
    return study.file.tree.at(study.missing_placement or "position").location, advice


def _how_to_meet(condition: StationCondition, study: Study, antenna: InStation) -> tuple[Location, str]:
    results, part = study.results, antenna.combined_keep_out
    if condition.id in ("public_places", "controlled_places"):
        return _unplaced(study)
    if condition.id == "beams_cross":
        demand, groups, shown_by = _crossing(condition), missing_mitigations(BEAM_CLEARANCE, results), ""
    else:
        assert part and part.distance_m
        distance = rounded_up_m(part.distance_m)
        depends = basis_text(antenna.lowest_elevation_deg, antenna.assumed_height_m)
        demand = f"with the other antennas transmitting, the public must stay {distance} away{depends}"
        groups = missing_mitigations(keep_out_mitigations(part.distance_m), results)
        shown_by = public_distance_advice(max(part.distance_m, least_public_distance_m(results)))
    # An antenna with open conditions of its own has been given the whole list already.
    remedy = how_to_add(groups) + ("" if lacking_measures(results) else f" {how_to_meet_all(results, antenna)}")
    return study.file.tree.at("mitigations").location, f"{condition.id}: {demand}. If that is so, {remedy}{shown_by}"


def _crossing(condition: StationCondition) -> str:
    if condition.distance_m:
        return f"no public place may lie where beams meet, within {rounded_up_m(condition.distance_m)}"
    return "no place that people can reach on another floor may lie where the antennas add to over the limit"


def _first_few(texts: Sequence[str]) -> str:
    return "; ".join(texts[:_MOST_NAMED]) + (f"; and {len(texts) - _MOST_NAMED:,} more" if texts[_MOST_NAMED:] else "")
