"""Filters that let a conclusion say each condition, distance and measure once. The words stay in the templates."""

from collections.abc import Iterable, Mapping
from typing import Any

from radhaz.rendering.numbers import up

JsonObject = Mapping[str, Any]  # a part of the results, as a template has it
_GENERAL_UNDERTAKING = "condition_5208"


def as_stated(showing: JsonObject, measurements: Iterable[JsonObject]) -> list[JsonObject]:
    """Returns the conditions to print, without access to the antenna where the keep-out already rules that out.

    Each tells whether it has the `same_distance` and the `same_means` as the one before. Its `met_by` has the general
    undertaking only where nothing else meets it.
    """
    by_id = {each["id"]: {**each, "met_by": _means(each)} for each in showing["conditions"]}
    access, keep_out = by_id.get("antenna_access"), by_id.get("public_keep_out")
    is_measured = any(each["over_public_limit"] and each["tier"] == "controlled" for each in measurements)
    if access and keep_out and not (showing["level_beam"] or is_measured) and _implies(keep_out, access):
        del by_id["antenna_access"]
    distance_before, means_before = None, None
    for each in by_id.values():
        distance = up(each["distance_m"]) if each["distance_m"] and each["id"] != "antenna_access" else None
        each["same_distance"] = distance is not None and distance == distance_before
        each["same_means"] = each["state"] == "undertaken" and each["met_by"] == means_before
        distance_before, means_before = distance, each["met_by"]
    return list(by_id.values())


def not_named_by(mitigations: Iterable[JsonObject], conditions: Iterable[JsonObject]) -> list[JsonObject]:
    """Returns the mitigations that none of the conditions names, and those in the applicant's own words."""
    named = {kind for each in conditions for kind in each["met_by"]}
    return [each for each in mitigations if each["text"] or each["kind"] not in named]


def _means(condition: JsonObject) -> list[str]:
    return [kind for kind in condition["met_by"] if kind != _GENERAL_UNDERTAKING] or list(condition["met_by"])


def _implies(keep_out: JsonObject, access: JsonObject) -> bool:
    """Returns whether the keep-out is at least as long, and is met, or not met, in the same way."""
    is_alike = keep_out["state"] == access["state"]
    is_alike &= bool(keep_out["contradicted_at"]) == bool(access["contradicted_at"])
    return is_alike and keep_out["distance_m"] >= access["distance_m"] and {*access["met_by"]} <= {*keep_out["met_by"]}
