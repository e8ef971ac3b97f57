"""Warnings that follow from an antenna's results."""

from collections.abc import Iterator
from dataclasses import replace

from radhaz.physics.emitter import Emitter
from radhaz.physics.limits import NEAREST_EVALUATED_M, TIERS
from radhaz.physics.on_axis import ApertureBeam
from radhaz.problems import Problem, warning
from radhaz.reading.places import OUTSIDE
from radhaz.reading.station_files import AntennaFile
from radhaz.results import exemptions_and_controls
from radhaz.results.advice import ASK_SOLVE, rounded_up_m
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.showing import Condition

_THIN_MARGIN_SHARE = 0.8  # a tapered dish peaks up to 20% above the bulletin's Snf
_HIGHEST_EDGE_WITHOUT_MOUNT_M = 4.0


def hazard_warnings(file: AntennaFile, emitter: Emitter, results: AntennaResults) -> Iterator[Problem]:
    yield from _margins(file, emitter, results)
    yield from _contradictions(file, results)
    if results.mount is None and emitter.lower_edge_m > _HIGHEST_EDGE_WITHOUT_MOUNT_M:
        message = f"This puts the antenna's lower edge {emitter.lower_edge_m:.3g} m above where people stand."
        remedy = "On a roof or deck, add `mount` and `floor_height`; else confirm it with `mount: pole` or `ground`."
        yield warning(file.tree.at("centerline_height").location, "floor_not_given", f"{message} {remedy}")
    if elevation_deg := results.untabulated_elevation_deg:
        message = f"The antenna points as low as {elevation_deg:.1f} deg, below the rows of the safe-occupancy table."
        remedy = "The exhibit adds that row. Confirm it as `min_elevation`, and in `elevations` if you list them."
        yield warning(file.tree.at("elevations").location, "elevation_not_tabulated", f"{message} {remedy}")
    location = file.tree.at("mitigations").location
    if results.verdict == "unmitigated":
        over = ", ".join(results.worst_case.exceeded.uncontrolled) or _where_else(results)
        unknown = " The feed counts because no `feed_diameter` is given." if results.worst_case.unknown else ""
        remedy = "List what the applicant really does under `mitigations`, or give `public_distance`."
        message = f"A limit is exceeded ({over}) and no mitigation is declared.{unknown} {remedy}"
        yield warning(location, "unmitigated_hazard", message)
    elif missing := results.mitigation_plan.missing:
        choices = exemptions_and_controls.missing_control_choices(missing)
        wanted = "; ".join(" or ".join(f"`{kind}`" for kind in kinds) for kinds in choices)
        message = f"These fall short of what 47 CFR 1.1307(b)(4) calls for. If the applicant does them, add: {wanted}."
        yield warning(location, "mitigation_shortfall", message)


def _margins(file: AntennaFile, emitter: Emitter, results: AntennaResults) -> Iterator[Problem]:
    """Yields warnings for a beam that complies only narrowly, or only with the efficiency that was given."""
    complying = [tier for tier in TIERS if results.worst_case.beam_complies[tier]]
    if not complying:
        return
    tier = complying[0]  # the stricter
    if (share := emitter.peak_share_on_axis(tier)) > _THIN_MARGIN_SHARE:
        message = f"The beam reaches {share:.0%} of the {tier} limit, and a real dish can peak 20% above the bulletin."
        location = file.bands[0].tree.at(results.bands[0].power_given_as).location
        yield warning(location, "thin_margin", f"{message} Consider less power, or a survey.")
    by_gain = tuple(
        tuple(replace(b, efficiency=b.implied_efficiency) for b in band if isinstance(b, ApertureBeam))
        for band in emitter.bands
    )
    if any(entry.band.efficiency for entry in file.bands):
        share = replace(emitter, bands=by_gain).peak_share_on_axis(tier)
        if share > 1:
            location = next(entry.tree.at("efficiency").location for entry in file.bands if entry.band.efficiency)
            message = f"The beam meets the {tier} limit on this efficiency, but reaches {share:.0%} on the gain's."
            yield warning(location, "efficiency_decides", f"{message} Check both, or delete this line.")


def _contradictions(file: AntennaFile, results: AntennaResults) -> Iterator[Problem]:
    assert results.showing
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
            yield warning(location, "public_inside_keep_out", f"{message} {remedy}")
    public_m = results.public_distance_m
    if (
        public_m is not None
        and public_m < NEAREST_EVALUATED_M
        and not (results.aperture or results.exemption.low_power)
    ):
        message = "Within 20 cm of the body 47 CFR 2.1093 applies, which radhaz does not evaluate."
        yield warning(location, "closer_than_20_cm", f"{message} Give 20 cm or more, or file that evaluation too.")
    for index, each in enumerate(results.measurements):
        if not each.complies:
            message = (
                f"This is over the {each.tier} limit, so compliance is not shown. Correct that, and measure again."
            )
            yield warning(file.tree.at("measurements", index, "density").location, "measurement_over_limit", message)


def _contradicted_by_place(file: AntennaFile, condition: Condition) -> Problem:
    location = file.tree.at("positions" if file.antenna.positions else "position").location
    if condition.id == "beam_clear":
        where = (
            "Part of the ground outside the `boundary`"
            if condition.contradicted_at == OUTSIDE
            else condition.contradicted_at
        )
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
    return "where the identical antennas' beams meet" if results.aperture else "close to the antenna"
