"""The table of the mitigations that undertake each condition."""

from radhaz.results.antenna.calculated.exemptions_and_controls import (
    in_place_of_access_control,
    missing_control_choices,
)
from radhaz.results.types.antenna import CalculatedAntenna
from radhaz.results.types.showing import Condition, ConditionId, KeepOutFacts

# A condition needs one mitigation from each of its groups. In a group, the most usual comes first.
MitigationGroups = tuple[tuple[str, ...], ...]

LONGEST_FENCED_M = 100.0
BEAM_CLEARANCE: MitigationGroups = (("beam_clearance",),)
_BARRIERS = ("fence", "restricted_access")
_POWER_CUTS = ("power_off_for_maintenance", "lockout_tagout")
_BELOW_CATEGORY_4 = ("time_averaging", "protective_equipment")


def mitigations_for(condition: ConditionId, results: CalculatedAntenna, facts: KeepOutFacts) -> MitigationGroups:
    """Returns the groups of mitigations that undertake a condition."""
    match condition:
        case "antenna_access" if results.is_measured_over_public_limit:
            return (_BARRIERS,)
        case "antenna_access":
            return ((*_BARRIERS, *(() if results.worst_case.within_reach_of_ground else ("out_of_reach",)), "radome"),)
        case "public_keep_out" if facts.is_unplaced_on_terrain:
            return ()
        case "public_keep_out" if facts.around_level_beam_m:
            return (_BARRIERS, *BEAM_CLEARANCE)
        case "public_keep_out" if names_no_elevation(results):
            # What meets this for a level beam must for a weaker one too, or more power could improve the status.
            return BEAM_CLEARANCE if facts.level_beam or facts.past_any_fence else ((*_BARRIERS, "beam_clearance"),)
        case "public_keep_out":
            return keep_out_mitigations(results.worst_case.keep_out_m.uncontrolled)
        case "beam_clear":
            return BEAM_CLEARANCE
        case "workers":
            return ((*_POWER_CUTS, *(() if 4 in results.mitigation_plan.categories else _BELOW_CATEGORY_4)),)
        case "controls":
            sparing = in_place_of_access_control(
                results.worst_case, any(m.over_public_limit for m in results.measurements)
            )
            choices = missing_control_choices(results.mitigation_plan.missing)
            return tuple((*kinds, *sparing) if kinds == _BARRIERS else kinds for kinds in choices)
    return ()


def keep_out_mitigations(distance_m: float) -> MitigationGroups:
    """Returns the groups of mitigations that undertake a keep-out. No fence is taken to enclose a very long one."""
    return (_BARRIERS, *(BEAM_CLEARANCE if distance_m > LONGEST_FENCED_M else ()))


def undertaken(
    condition: ConditionId, distance_m: float | None, groups: MitigationGroups, results: CalculatedAntenna
) -> Condition:
    """Returns the condition as undertaken if the antenna's mitigations meet every group, or else as open."""
    declared = [each.kind for each in results.mitigations]
    found = [[kind for kind in group if kind in declared] for group in groups]
    # Where a barrier does it, the clearance of the beam is not named as well.
    met_by = (
        [kind for group in found for kind in group if kind != "beam_clearance" or not group[1:]] if all(found) else []
    )
    return Condition(condition, "undertaken" if met_by else "open", distance_m, tuple(met_by))


def names_no_elevation(results: CalculatedAntenna) -> bool:
    """Returns whether the antenna is an aperture whose file names no elevation."""
    return results.aperture is not None and results.named_elevation_deg is None
