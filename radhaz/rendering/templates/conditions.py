"""Filters that let a conclusion say each condition, distance and measure once. The words stay in the templates."""

from collections.abc import Iterable, Mapping
from typing import Any

from radhaz.rendering.numbers import up

JsonObject = Mapping[str, Any]  # a part of the results, as a template has it


def as_stated(showing: JsonObject, measurements: Iterable[JsonObject]) -> list[JsonObject]:
    """Returns the conditions to print. Each tells whether it has the `same_distance` and `same_means` as the last.

    Access to the antenna is left out where the keep-out already rules that out. So are the controls, where they are
    met and are not the only condition: the list of measures gives them.
    """
    by_id = {each["id"]: dict(each) for each in showing["conditions"]}
    if len(by_id) > 1 and "controls" in by_id and by_id["controls"]["met_by"]:
        del by_id["controls"]
    access, keep_out = by_id.get("antenna_access"), by_id.get("public_keep_out")
    is_measured = any(each["over_public_limit"] and each["tier"] == "controlled" for each in measurements)
    if access and keep_out and not (showing["level_beam"] or is_measured) and _implies(keep_out, access):
        del by_id["antenna_access"]
    distance_before, means_before = None, None
    for each in by_id.values():
        distance = up(each["distance_m"]) if each["distance_m"] and each["id"] != "antenna_access" else None
        each["same_distance"] = distance is not None and distance == distance_before
        each["same_means"] = each["state"] == "undertaken" and each["met_by"] == means_before != ["public_distance"]
        distance_before, means_before = distance, each["met_by"]
    return list(by_id.values())


def not_named_by(mitigations: Iterable[JsonObject], conditions: Iterable[JsonObject]) -> list[JsonObject]:
    """Returns the mitigations that none of the conditions names, and those in the applicant's own words."""
    named = {kind for each in conditions for kind in each["met_by"]}
    return [each for each in mitigations if each["text"] or each["kind"] not in named]


def _implies(keep_out: JsonObject, access: JsonObject) -> bool:
    """Returns whether the keep-out is at least as long, and is met, or not met, in the same way."""
    is_alike = keep_out["state"] == access["state"]
    is_alike &= bool(keep_out["contradicted_at"]) == bool(access["contradicted_at"])
    return is_alike and keep_out["distance_m"] >= access["distance_m"] and {*access["met_by"]} <= {*keep_out["met_by"]}
