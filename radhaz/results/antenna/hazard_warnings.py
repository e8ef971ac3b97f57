"""Warnings that follow from an antenna's results."""

from collections.abc import Iterator

from radhaz.physics.limits import NEAREST_EVALUATED_M
from radhaz.problems import Problem, warning
from radhaz.reading.antenna import MOVING
from radhaz.reading.places import OUTSIDE
from radhaz.reading.station_files import AntennaFile
from radhaz.results.antenna.advice import ASK_SOLVE, rounded_up_m
from radhaz.results.antenna.calculated import exemptions_and_controls
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.showing import OPEN_GROUND, Condition


def hazard_warnings(file: AntennaFile, results: AntennaResults) -> Iterator[Problem]:
    yield from _contradictions(file, results)
    if elevation_deg := results.untabulated_elevation_deg:
        message = f"The antenna points as low as {elevation_deg:.1f} deg, below the rows of the safe-occupancy table."
        remedy = "The exhibit adds that row. Confirm it as `min_elevation`, and in `elevations` if you list them."
        yield warning(file.tree.at("elevations").location, "elevation_not_tabulated", f"{message} {remedy}")
    location = file.tree.at("mitigations").location
    if results.verdict == "unmitigated":
        over = ", ".join(results.worst_case.restricted.uncontrolled) or _where_else(results)
        unknown = " The feed counts because no `feed_diameter` is given." if results.worst_case.unknown else ""
        remedy = "List what the applicant really does under `mitigations`, or give `public_distance`."
        message = f"A limit is exceeded ({over}) and no mitigation is declared.{unknown} {remedy}"
        yield warning(location, "unmitigated_hazard", message)
    elif results.mount in MOVING and (missing := results.mitigation_plan.missing):  # a fixed one has `controls`
        choices = exemptions_and_controls.missing_control_choices(missing)
        wanted = "; ".join(" or ".join(f"`{kind}`" for kind in kinds) for kinds in choices)
        message = f"These fall short of what 47 CFR 1.1307(b)(4) calls for. If the applicant does them, add: {wanted}."
        yield warning(location, "mitigation_shortfall", message)


def _contradictions(file: AntennaFile, results: AntennaResults) -> Iterator[Problem]:
    location = file.tree.at("public_distance").location
    for condition in results.showing.conditions:
        if condition.contradicted_at:
            yield _contradicted_by_place(file, condition)
        elif condition.id == "public_keep_out" and condition.state == "contradicted" and condition.distance_m:
            message = (
                f"This is inside the keep-out of {rounded_up_m(condition.distance_m)}, so compliance is not shown."
            )
            remedy = f"{ASK_SOLVE} If the public comes this near only behind or beside the antenna, give the"
            remedy += " station's `boundary` in place of this line."
            if results.showing.level_beam:
                remedy = "With no elevation named, the beam counts as level: add `min_elevation`."
            elif not results.aperture and (results.public_distance_m or 0) < NEAREST_EVALUATED_M:
                remedy = "Within 20 cm of the body 47 CFR 2.1093 applies, which radhaz does not evaluate."
            yield warning(location, "public_inside_keep_out", f"{message} {remedy}")
    for index, each in enumerate(results.measurements):
        if not each.complies:
            message = (
                f"This is over the {each.tier} limit, so compliance is not shown. Correct that, and measure again."
            )
            yield warning(file.tree.at("measurements", index, "density").location, "measurement_over_limit", message)


def _contradicted_by_place(file: AntennaFile, condition: Condition) -> Problem:
    location = file.tree.at("positions" if file.antenna.positions else "position").location
    if condition.id == "beam_clear":
        parts = {
            OUTSIDE: "Part of the ground outside the `boundary`",
            OPEN_GROUND: "Ground with no `boundary` around it",
        }
        where = parts.get(condition.contradicted_at or "", condition.contradicted_at)
        message = f"{where} is in this antenna's beam and over the limit, so compliance is not shown."
        return warning(location, "place_in_beam", f"{message} {ASK_SOLVE}")
    what, remedy = "reach the antenna", "Move it out, or check the position."
    if condition.id == "public_keep_out":
        what, remedy = "come inside this antenna's keep-out", ASK_SOLVE
    message = f"The `boundary` lets the public {what}, so compliance is not shown."
    return warning(location, "public_inside_keep_out", f"{message} {remedy}")


def _where_else(results: AntennaResults) -> str:
    """Returns words for where the limit is exceeded, when it is in none of the regions."""
    if any(each.over_public_limit for each in results.measurements):
        return "as measured"
    if not results.aperture:
        return "close to the antenna"
    return "where the identical antennas' beams meet" if results.summed_count > 1 else "in the beam"
