"""An antenna's showing: its conditions of compliance, matched with what its file and the station's places say."""

from collections.abc import Iterable, Iterator

from radhaz.physics.emitter import Emitter
from radhaz.physics.field import Allowance, allowances
from radhaz.physics.keep_out import is_within_reach
from radhaz.physics.limits import NEAREST_EVALUATED_M, Tier
from radhaz.physics.pointing import STRAIGHT_UP_DEG
from radhaz.reading.antenna import MOVING
from radhaz.results.antenna.calculated.emissions import exceeds_total
from radhaz.results.antenna.calculated.regions import worst_on_floor
from radhaz.results.antenna.calculated.safe_occupancy import KeepOutCalculator
from radhaz.results.antenna.judged.required_mitigations import (
    LONGEST_FENCED_M,
    mitigations_for,
    names_no_elevation,
    undertaken,
)
from radhaz.results.antenna.judged.surroundings import Surroundings
from radhaz.results.types.antenna import CalculatedAntenna
from radhaz.results.types.common import by_tier
from radhaz.results.types.regions import AT_ANTENNA
from radhaz.results.types.showing import (
    OPEN_GROUND,
    Condition,
    ConditionId,
    DoubtfulKey,
    KeepOutFacts,
    Showing,
    Status,
)
from radhaz.rounding import rounded_up_distance

_FROM_WORST: tuple[Status, ...] = ("not_shown", "complies_with_conditions", "complies")


def showing(
    calculator: KeepOutCalculator, results: CalculatedAntenna, around: Surroundings, doubtful: tuple[DoubtfulKey, ...]
) -> Showing:
    """Returns the antenna's conditions of compliance and its status."""
    emitter, worst = calculator.emitter, results.worst_case
    level_beam = names_no_elevation(results) and worst.keep_out_set_by.uncontrolled == "beam"
    around_m, cause = calculator.keep_out(STRAIGHT_UP_DEG, "uncontrolled") if level_beam else (None, None)
    public_m, counted = results.public_distance_m, emitter if results.identical_placed else calculator.together
    facts = KeepOutFacts(
        level_beam=level_beam,
        at_public_distance=None if public_m is None or calculator.is_on_terrain else worst_on_floor(counted, public_m),
        past_any_fence=worst.keep_out_m.uncontrolled > LONGEST_FENCED_M,
        around_level_beam_m=around_m if cause == "beside_beam" else None,
        ground_keep_out_m=calculator.ground_keep_out_m() or None,
        is_unplaced_on_terrain=results.terrain in ("spots", "file") and not calculator.terrain,
        passes_known_ground=around.passes_known_ground,
    )
    conditions = list(_conditions(calculator, results, facts, around))
    if not all(each.complies for each in results.measurements):
        conditions.append(Condition("survey", "contradicted", None, ()))
    if any(exceeds_total(each, results) for each in results.emissions):
        conditions.append(Condition("emissions", "contradicted", None, ()))
    if doubtful:
        conditions.append(Condition("inputs", "open", None, ()))
    return Showing(
        **vars(facts),
        status=status_of(each.state for each in conditions),
        conditions=tuple(conditions),
        allowances=by_tier(lambda tier: _allowances(calculator.together, tier)),
        doubtful=doubtful,
    )


def status_of(states: Iterable[str]) -> Status:
    """Returns the status that follows from conditions in these states."""
    found = set(states)
    return "not_shown" if found & {"open", "contradicted"} else "complies_with_conditions" if found else "complies"


def least_status(statuses: Iterable[Status]) -> Status:
    """Returns the worst of the statuses, or `complies` if there is none."""
    return min(statuses, key=_FROM_WORST.index, default="complies")


def least_public_distance_m(results: CalculatedAntenna) -> float:
    """Returns the least `public_distance` that can show anything: 20 cm for a low-gain antenna, and otherwise 0.

    Nearer than that, the point-source formula does not apply.
    """
    return 0.0 if results.aperture else NEAREST_EVALUATED_M


def kept_by_distance(name: ConditionId, distance_m: float, results: CalculatedAntenna) -> Condition:
    """Returns the condition as met by a `public_distance`, which shows it only on ground that is known."""
    return Condition(name, "shown" if results.terrain else "undertaken", distance_m, ("public_distance",))


def _allowances(emitter: Emitter, tier: Tier) -> tuple[Allowance, ...]:
    """Returns why the field's safe distance on the axis is printed longer than the bulletin's, if it is."""
    ours_m, bulletins_m = (axis.safe_distances_m[tier] for axis in (emitter.field_axis, emitter.bulletin_axis))
    is_longer = rounded_up_distance(ours_m) > rounded_up_distance(bulletins_m)
    return tuple(sorted({each for beam in emitter.beams for each in allowances(beam)})) if is_longer else ()


def _conditions(
    calculator: KeepOutCalculator, results: CalculatedAntenna, facts: KeepOutFacts, around: Surroundings
) -> Iterator[Condition]:
    emitter, worst, public_m = calculator.emitter, results.worst_case, results.public_distance_m
    reach_m, is_exempt = calculator.together.field_axis.safe_distances_m, results.exemption.low_power

    def condition(name: ConditionId, distance_m: float, can_be_shown: bool = False) -> Condition:
        if place := around.contradicted_at.get(name):
            return Condition(name, "contradicted", distance_m, (), place)
        can_be_shown = can_be_shown and not (name == "public_keep_out" and facts.is_unplaced_on_terrain)
        if can_be_shown and public_m is not None and public_m >= distance_m:
            return kept_by_distance(name, distance_m, results)
        if can_be_shown and name in around.shown:
            return Condition(name, "shown", distance_m, ("boundary",))
        return undertaken(name, distance_m, mitigations_for(name, results, facts), results)

    # Nothing says where a measurement was taken, so no distance shows that the public is kept from it.
    is_measured = results.is_measured_over_public_limit
    if is_measured or (not is_exempt and set(AT_ANTENNA).intersection(worst.restricted.uncontrolled)):
        access_m = worst.at_antenna_m.uncontrolled if is_within_reach(emitter) else emitter.size_m
        yield condition("antenna_access", access_m or NEAREST_EVALUATED_M, can_be_shown=not is_measured)
    if not is_exempt:  # an exemption waives the evaluation, and not what a meter has found
        if (keep_out_m := worst.keep_out_m.uncontrolled) and public_m is not None and public_m < keep_out_m:
            yield Condition("public_keep_out", "contradicted", keep_out_m, ())
        elif keep_out_m or (facts.is_unplaced_on_terrain and reach_m["uncontrolled"]):
            yield condition("public_keep_out", keep_out_m, can_be_shown=True)
        has_beam_over = results.aperture and (reach_m["uncontrolled"] > 0 or not worst.beam_complies.uncontrolled)
        # Without a boundary, nothing keeps the public off a hill that a beam from a roof is known to meet.
        meets_hill = has_beam_over and calculator.terrain and (facts.ground_keep_out_m or 0) > keep_out_m
        if meets_hill and not around.has_boundary:
            yield Condition("beam_clear", "contradicted", reach_m["uncontrolled"], (), OPEN_GROUND)
        elif has_beam_over or facts.ground_keep_out_m or facts.passes_known_ground:
            yield condition("beam_clear", reach_m["uncontrolled"])
        is_over = results.aperture and worst.restricted.controlled
        if is_over or reach_m["controlled"] > least_public_distance_m(results):
            yield condition("workers", max(reach_m["controlled"], worst.at_antenna_m.controlled, calculator.nearest_m))
    if (plan := results.mitigation_plan).controls and results.mount not in MOVING:
        met_by = () if plan.missing else tuple(dict.fromkeys(kind for each in plan.controls for kind in each.met_by))
        yield Condition("controls", "undertaken" if met_by else "open", None, met_by)
    limits_on_operation: dict[ConditionId, object] = {
        "duty_cycle": results.duty_cycle < 1 and not is_exempt,
        "one_band": len(set(emitter.amplifiers)) > 1 and not emitter.adds_bands,
        "mute_zones": emitter.mounting.pointings.mute_zones and not is_exempt,
    }
    yield from (Condition(name, "undertaken", None, (name,)) for name, holds in limits_on_operation.items() if holds)
