"""An antenna's results as a package prints them. Its exhibit may be filed alone, so it must allow for the rest."""

from dataclasses import replace

from radhaz.results.antenna.judged.required_mitigations import LONGEST_FENCED_M, keep_out_mitigations, undertaken
from radhaz.results.antenna.judged.showing import least_status, status_of
from radhaz.results.antenna.judged.signs import station_signs
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.showing import CONDITION_IDS, Condition
from radhaz.results.types.station import AntennaInPackage, HeightLimitsInBrief, InStation


def in_package(
    results: AntennaResults, station: InStation | None, limits: HeightLimitsInBrief | None = None
) -> AntennaResults:
    """Returns the antenna's results with the station's conditions, status and signs applied.

    The station's keep-out replaces the antenna's own, so that every template prints it.
    """
    if station is None:
        return results
    own = results.showing
    conditions, is_longer = {each.id: each for each in own.conditions}, False
    if part := station.combined_keep_out:
        is_longer = station.keep_out_m.uncontrolled > station.own_keep_out_m.uncontrolled
        conditions["public_keep_out"] = _keep_out(conditions.get("public_keep_out"), part, is_longer)
    if station.beams_cross:
        conditions.setdefault("beam_clear", station.beams_cross)
    keep_out_m, kept = station.keep_out_m, conditions.get("public_keep_out")
    # The elevation that the sum imposes is a condition of this exhibit, whose keep-out then holds only for that.
    is_raised = station.elevation_assumed and own.level_beam and not (kept and kept.state == "contradicted")
    if is_raised and station.all_around_m and kept:
        keep_out_m, radius_m = station.all_around_m, station.all_around_m.uncontrolled
        by_barrier = undertaken("public_keep_out", radius_m, keep_out_mitigations(radius_m), results)
        conditions["public_keep_out"] = part or (
            by_barrier if kept.state != "shown" else replace(kept, distance_m=radius_m)
        )
        if not radius_m:
            del conditions["public_keep_out"]
    states = [*(each.state for each in conditions.values()), *["undertaken"] * station.elevation_assumed]
    showing = replace(
        own,
        status=least_status([own.status, status_of(states), "not_shown" if station.unmet else "complies"]),
        conditions=tuple(conditions[key] for key in CONDITION_IDS if key in conditions),
        withheld_for=station.unmet if own.status != "not_shown" else (),
        level_beam=own.level_beam and not is_longer and not is_raised,
        around_level_beam_m=None if is_raised else own.around_level_beam_m,
        past_any_fence=keep_out_m.uncontrolled > LONGEST_FENCED_M,
    )
    signs = results.signs
    if station.all_around_m and (station.combined_keep_out or not results.exemption.low_power):
        signs = station_signs(results, station.all_around_m, is_raised)
    worst_case = replace(results.worst_case, keep_out_m=keep_out_m)
    return AntennaInPackage(
        **vars(replace(results, showing=showing, worst_case=worst_case, signs=signs)),
        in_station=station,
        height_limits=limits if "beam_clear" in conditions else None,
    )


def _keep_out(own: Condition | None, part: Condition, is_longer: bool) -> Condition:
    if own is None:
        return part
    if not is_longer:
        return own
    return replace(own, distance_m=part.distance_m) if own.state == "contradicted" else part
