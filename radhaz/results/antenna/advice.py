"""Advice for a file's author: the line that would meet each open condition, and what is only undertaken."""

import math
from collections.abc import Iterable, Iterator

from radhaz.problems import Location, Problem, warning
from radhaz.reading.station_files import AntennaFile
from radhaz.results.antenna.doubts import Doubt
from radhaz.results.antenna.judged.required_mitigations import (
    BEAM_CLEARANCE,
    MitigationGroups,
    keep_out_mitigations,
    mitigations_for,
)
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.showing import Condition
from radhaz.results.types.station import InStation
from radhaz.rounding import rounded_up_distance

ASK_SOLVE = "`radhaz solve` tells which changes would fix that."
_UNFENCED = ("roof", "ship", "vehicle", "aircraft")
ADD_TERRAIN = "If no ground in reach is higher or lower than at the antennas, add `terrain: level` to station.yaml"
ADD_TERRAIN += "; or else give it `spots` or a `file`."


def rounded_up_m(distance_m: float) -> str:
    return f"{rounded_up_distance(distance_m):f} m"


def antenna_not_shown(file: AntennaFile, results: AntennaResults) -> Iterator[Problem]:
    """Yields a warning if the antenna has an open condition, for the commands that do not list those."""
    if any(each.state == "open" for each in results.showing.conditions):
        message = "The exhibit does not show compliance yet. `radhaz check` names the lines that would."
        yield warning(file.tree.at("mitigations").location, "not_shown", message)


def open_conditions(
    file: AntennaFile, doubts: Iterable[Doubt], results: AntennaResults, in_station: InStation | None, placing: str
) -> Iterator[tuple[Location, str]]:
    """Yields how to meet each of the antenna's own open conditions, with the location of the line to change.

    The last one has the mitigations that meet them all. `placing` has the lines that would place the antenna.
    """
    yield from ((each.location, f"inputs: {each.advice}") for each in doubts)
    if any(_lacks_place(each, results) for each in results.showing.conditions):
        advice = f"public_keep_out: on ground that is not level, it depends on where the antenna is. {placing}"
        yield file.tree.at("position").location, advice
    location, conditions = file.tree.at("mitigations").location, lacking_measures(results)
    for condition in conditions:
        remedy = how_to_add(missing_mitigations(mitigations_for(condition.id, results, results.showing), results))
        requirement = _requirement_text(condition, results)
        yield location, f"{condition.id}: {requirement}. If that is so, {remedy}{_shown_by(condition, results)}"
    if conditions:
        yield location, how_to_meet_all(results, in_station)


def lacking_measures(results: AntennaResults) -> list[Condition]:
    """Returns the open conditions that mitigations would meet."""
    still_open = (each for each in results.showing.conditions if each.state == "open")
    return [each for each in still_open if each.id != "inputs" and not _lacks_place(each, results)]


def _lacks_place(condition: Condition, results: AntennaResults) -> bool:
    return (condition.id, condition.state) == ("public_keep_out", "open") and results.showing.is_unplaced_on_terrain


def missing_mitigations(needed: MitigationGroups, results: AntennaResults) -> list[list[str]]:
    """Returns the groups of mitigations of which the file declares none, without any that its mount rules out."""
    declared = {each.kind for each in results.mitigations}
    groups = (group for group in needed if not declared.intersection(group))
    return [[kind for kind in group if kind != "fence" or results.mount not in _UNFENCED] for group in groups]


def how_to_add(groups: list[list[str]]) -> str:
    """Returns the end of a sentence that names a mitigation of each group, and the alternatives."""
    choices = (f"`{first}`" + f" (or `{'` or `'.join(others)}`)" * bool(others) for first, *others in groups)
    return f"add {' and '.join(choices)}."


def how_to_meet_all(results: AntennaResults, in_station: InStation | None) -> str:
    """Returns the sentence with the antenna's whole list of mitigations, which replaces an inherited one."""
    declared, added = [each.kind for each in results.mitigations], _still_needed(results, in_station)
    if any(each.text for each in results.mitigations):
        return f"To meet every open condition, add {', '.join(f'`- {kind}`' for kind in added)} under `mitigations`."
    return f"To meet every open condition, write `mitigations: [{', '.join([*declared, *added])}]`."


def _still_needed(results: AntennaResults, in_station: InStation | None) -> list[str]:
    """Returns mitigations that meet every open condition, the station's too, and the controls of the categories."""
    groups = [
        group for each in lacking_measures(results) for group in mitigations_for(each.id, results, results.showing)
    ]
    if in_station and (part := in_station.combined_keep_out) and part.state == "open":
        groups += keep_out_mitigations(part.distance_m or 0.0)
    if in_station and in_station.beams_cross and in_station.beams_cross.state == "open":
        groups += BEAM_CLEARANCE
    kinds: list[str] = []
    for group in missing_mitigations((*groups, *mitigations_for("controls", results, results.showing)), results):
        kinds += [] if set(kinds).intersection(group) else group[:1]
    return kinds


def basis_text(lowest_elevation_deg: float | None, assumed_height_m: float | None) -> str:
    """Returns what a keep-out depends on, in parentheses after a space, or an empty string."""
    parts = (
        []
        if lowest_elevation_deg is None
        else [f"at {math.floor(round(100 * lowest_elevation_deg, 6)) / 100:g} deg and above"]
    )
    parts += [] if assumed_height_m is None else ["lower edge taken to be on the floor, with no `centerline_height`"]
    return f" ({', '.join(parts)})" if parts else ""


def undertakings(results: AntennaResults) -> Iterator[str]:
    """Yields a sentence for each distance that depends on the applicant's word alone."""
    for condition in results.showing.conditions:
        if condition.state == "undertaken" and condition.distance_m:
            by = ", ".join(condition.met_by)
            yield f"Promised by {by}: {_requirement_text(condition, results)}.{_shown_by(condition, results)}"


def _requirement_text(condition: Condition, results: AntennaResults) -> str:
    if condition.id == "controls":
        missing = ", ".join(each.replace("_", " ") for each in results.mitigation_plan.missing)
        return f"the controls that 47 CFR 1.1307(b)(4) calls for must be in place ({missing})"
    assert condition.distance_m is not None
    distance = rounded_up_m(condition.distance_m)
    depends = basis_text(results.named_elevation_deg, results.assumed_height_m)
    if condition.id == "antenna_access" and results.is_measured_over_public_limit:
        return "the public must be kept from where more than its limit was measured"
    if condition.id == "public_keep_out" and results.showing.level_beam:
        around_m = results.showing.around_level_beam_m
        around = f", and {rounded_up_m(around_m)} away on every side" if around_m else ""
        return f"the public must stay out of a level beam for {distance}{around}{depends}"
    if condition.id == "beam_clear" and not results.aperture and results.showing.passes_known_ground:
        return f"past the edge of the `terrain`, no public place may lie within {distance}"
    if condition.id == "beam_clear" and not results.aperture:
        return f"no public place below the {results.floor} may lie within {distance}"
    return {
        "antenna_access": "the public must not reach the antenna itself",
        "public_keep_out": f"the public must stay {distance} away on the {results.floor}{depends}",
        "beam_clear": f"no public place may lie in the beam within {distance}",
        "workers": f"workers must be protected within {distance}",
    }[condition.id]


def _shown_by(condition: Condition, results: AntennaResults) -> str:
    """Returns a sentence on the key that would show the condition to be met, or an empty string."""
    if condition.id == "antenna_access" and results.is_measured_over_public_limit:
        return ""
    if condition.id == "public_keep_out" and results.showing.level_beam:
        return " Give the lowest elevation, like `min_elevation: 20 deg`, for a distance that a fence can enclose."
    if condition.id not in ("antenna_access", "public_keep_out") or results.showing.level_beam:
        return ""
    if "public_distance" in condition.met_by:
        return f" That is not shown on unknown ground. {ADD_TERRAIN}"
    # A shorter one would contradict the keep-out.
    return public_distance_advice(max(condition.distance_m or 0.0, results.worst_case.keep_out_m.uncontrolled))


def public_distance_advice(enough_m: float) -> str:
    """Returns the sentence that says which `public_distance` would meet a condition."""
    return f" `public_distance: {rounded_up_m(enough_m)}` or more would meet it, as can the station's `boundary`."
