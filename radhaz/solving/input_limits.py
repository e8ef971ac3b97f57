"""How far each input of one antenna can go before a distance or a place in the files is contradicted."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from radhaz.physics.pointing import STRAIGHT_UP_DEG, MuteZone
from radhaz.results.antenna.judged.showing import least_public_distance_m
from radhaz.results.station.showing import joint_sum
from radhaz.rounding import rounded_up_distance
from radhaz.solving.contradictions import Contradiction, in_words, summed_contradictions
from radhaz.solving.input_variants import (
    POWERS,
    elevation_lines,
    is_set_by_eirp,
    power_lines,
    typed,
    with_keys,
    with_lowest_elevation,
    with_power,
    zone_items,
)
from radhaz.solving.limit_search import Scale, farthest
from radhaz.solving.trials import Change, Trials

Limit = float | tuple[MuteZone, ...] | None
_DUTY_CYCLES = Scale(safest=1e-9, riskiest=1.0, decimals=0)
_LOWEST_DEG, _USUAL_LOWEST_DEG = 0.01, 10.0
_HIGHEST_RAISE_M, _FARTHEST_M = 100.0, 1e6
_NOTHING_NAMED = "This needs a `public_distance`, or a `position` and a named place."
_ONLY_EXEMPT = "The public is so near that only an exempt power works."


@dataclass(frozen=True)
class Answer:
    """How far one input can go, and what to write for that."""

    field: str  # its name in the JSON
    now: Limit
    limit: Limit  # None where no value serves
    lines: str = ""  # what to write in the file
    remark: str = ""
    clears_all: bool = True  # else something that this input does not affect stays contradicted
    is_asked: bool = True  # else the question has no meaning for these files


def answers(trials: Trials, on_question: Callable[[int, int], None] = lambda done, total: None) -> Iterator[Answer]:
    """Yields an answer for each input, with everything else held."""
    on_question(0, 6)
    yield (power := _power(trials))
    questions: tuple[Callable[[Trials], Answer], ...]
    questions = (partial(_duty_cycle, power), _elevation, _height, _public_distance, _mute_zones)
    for done, question in enumerate(questions, 1):
        on_question(done, 6)
        yield question(trials)


def _limit(trials: Trials, change: Change, start: float, scale: Scale) -> float | None:
    can_serve = trials.has_distance_or_place and trials.when_silent <= trials.of_others
    return farthest(trials.tests(change), start, scale) if can_serve else None


def _greatest_power(trials: Trials, change: Change, start: float, scale: Scale) -> float | None:
    """Returns the limit of an input that scales the power. With no distance or place, the beam must comply."""
    if trials.has_distance_or_place:
        return _limit(trials, change, start, scale)
    if trials.study.emitter.aperture is None:
        return None

    def beam_complies(value: float) -> bool:
        worst = trials.restudied(change(value)).results.worst_case
        return worst.beam_complies.uncontrolled and not worst.beam_reach_m.uncontrolled

    return farthest([beam_complies], start, scale)


def _without_limit(trials: Trials, field: str, now: Limit, remark: str = "") -> Answer:
    if not trials.has_distance_or_place:
        return Answer(field, now, None, remark=_NOTHING_NAMED, is_asked=False)
    return Answer(field, now, None, remark=remark if trials.when_silent <= trials.of_others else "")


def _power(trials: Trials) -> Answer:
    file, now_w = trials.study.file, max(each.flange_power_w for each in trials.study.emitter.beams)
    field = "flange_power_w"
    if all(is_set_by_eirp(file.antenna, each.band) for each in file.bands):
        field, now_w = "eirp_w", max(each.peak_eirp_w for each in trials.study.emitter.beams)
    power_w = _greatest_power(trials, partial(with_power, file), now_w, POWERS)
    if power_w is None:
        return _without_limit(trials, field, now_w)
    if power_w == POWERS.riskiest:
        return Answer(field, now_w, power_w, remark="Nothing that the files name limits it.")
    of_beams_w = (each.peak_eirp_w if field == "eirp_w" else each.flange_power_w for each in trials.study.emitter.beams)
    is_weaker = min(of_beams_w) < 0.99 * min(power_w, now_w)
    remarks = (
        (_ONLY_EXEMPT, power_w < now_w and trials.restudied(with_power(file, power_w)).results.exemption.low_power),
        ("A band that has less can keep its own.", is_weaker and len(file.antenna.bands) > 1),
        ("Lower the `emissions` to match.", power_w < now_w and any(each.band.emissions for each in file.bands)),
    )
    return Answer(field, now_w, power_w, power_lines(file, power_w), " ".join(text for text, holds in remarks if holds))


def _duty_cycle(power: Answer, trials: Trials) -> Answer:
    file, now = trials.study.file, trials.study.results.duty_cycle
    guess = now * power.limit / power.now if isinstance(power.limit, float) and isinstance(power.now, float) else now
    share = _greatest_power(trials, lambda value: with_keys(file, duty_cycle=value), guess, _DUTY_CYCLES)
    if share is None:
        return _without_limit(trials, "duty_cycle", now)
    return Answer("duty_cycle", now, share, f"`duty_cycle: {typed(100 * share)}%`")


def _elevation(trials: Trials) -> Answer:
    study, field = trials.study, "min_elevation_deg"
    file, now_deg = study.file, study.results.named_elevation_deg
    if study.emitter.aperture is None:
        return Answer(field, None, None, remark="A low-gain antenna counts alike in every direction.", is_asked=False)
    # A range of elevations can be narrowed, but the way to a satellite cannot.
    highest_deg, remark = STRAIGHT_UP_DEG, "Even pointing straight up is not enough."
    if study.aim:
        aimed_deg = study.aim.elevation.first_deg if file.antenna.satellite else study.aim.elevation.last_deg
        highest_deg = max(_LOWEST_DEG, math.ceil(round(100 * aimed_deg, 6)) / 100)
        remark = f"Its `{'satellite' if file.antenna.satellite else 'elevation'}` holds it to {aimed_deg:.4g} deg."
    change, scale = partial(with_lowest_elevation, file), Scale(highest_deg, _LOWEST_DEG, decimals=1)
    found_deg = _limit(trials, change, now_deg or _USUAL_LOWEST_DEG, scale)
    if found_deg is None:
        return _without_limit(trials, field, now_deg, remark)
    if found_deg == _LOWEST_DEG:
        return Answer(field, now_deg, found_deg, remark="Every elevation works.")
    return Answer(field, now_deg, found_deg, elevation_lines(file, found_deg))


def _height(trials: Trials) -> Answer:
    study, field = trials.study, "centerline_height_m"
    mounting, file = study.emitter.mounting, study.file
    if file.antenna.mount in ("roof", "ship", "aircraft") and "floor_height" not in file.antenna.model_fields_set:
        return Answer(field, None, None, remark="Give `floor_height` to ask this.", is_asked=False)
    lowest_m = mounting.floor_m + study.emitter.size_m / 2
    now_m = (
        max(lowest_m, mounting.floor_m + mounting.head_m) if mounting.centerline_m is None else mounting.centerline_m
    )
    on_floor_m = min(math.ceil(round(100 * lowest_m, 6)) / 100, now_m)
    # A beam that is moved up or down can cross a place, which is never less tall than a person.
    scale = Scale(math.ceil(now_m + _HIGHEST_RAISE_M), on_floor_m, decimals=2, longest_step=mounting.head_m)
    found_m = _limit(trials, lambda value: with_keys(file, centerline_height=value), now_m, scale)
    if found_m is None:
        return _without_limit(trials, field, mounting.centerline_m, f"Raising it by {_HIGHEST_RAISE_M:g} m was tried.")
    remark = f"That puts it on the {study.results.floor}." if found_m == on_floor_m else ""
    needs_mount = any(
        each.key == "mount" for each in trials.restudied(with_keys(file, centerline_height=found_m)).doubts
    )
    lines = f"`centerline_height: {typed(found_m)} m`" + " and `mount: pole`" * needs_mount
    return Answer(field, mounting.centerline_m, found_m, lines, remark)


def _public_distance(trials: Trials) -> Answer:
    """Returns the least distance that no keep-out contradicts. A place that is over the limit stays so."""
    study, name, field = trials.study, trials.name, "public_distance_m"
    now_m = study.results.public_distance_m
    own_m = max(study.keep_out_m.uncontrolled, least_public_distance_m(study.results))
    alone_m = 0.0 if study.results.exemption.low_power else _rounded_up_m(own_m)
    if (least_m := _least_with_others_m(trials, alone_m)) is None:
        return Answer(field, now_m, None)
    left = trials.contradictions(with_keys(study.file, public_distance=least_m)) - trials.of_others
    if nearer := {each for each in left if each.kind == "inside_public_distance" and each.antenna == name}:
        place = min(nearer).place_in_words
        return Answer(field, now_m, None, remark=f"It would have to be {least_m:g} m, but {place} is nearer.")
    return _leaving(left, Answer(field, now_m, least_m, f"`public_distance: {typed(least_m)} m`"))


def _least_with_others_m(trials: Trials, alone_m: float) -> float | None:
    """Returns the least distance that the sum allows, and that contradicts no other antenna's distance anew."""

    def holds(distance_m: float) -> bool:
        found = summed_contradictions(trials.with_file(with_keys(trials.study.file, public_distance=distance_m)))
        return set(found) <= trials.now - {Contradiction("keep_out", trials.name)}

    if not (joint := joint_sum(trials.studies)):
        return alone_m
    start_m = _rounded_up_m(joint.radii_m[trials.name].uncontrolled)
    least_m = farthest([holds], start_m, Scale(_FARTHEST_M, alone_m, decimals=2))
    return least_m and _rounded_up_m(least_m)


def _rounded_up_m(distance_m: float) -> float:
    """Returns the distance as an exhibit prints it, so that the answer is never under the printed keep-out."""
    printed_m = float(rounded_up_distance(distance_m))
    return printed_m if printed_m >= distance_m else float(rounded_up_distance(distance_m * (1 + 1e-9)))


def _mute_zones(trials: Trials) -> Answer:
    field, now = "mute_zones", trials.study.emitter.mounting.pointings.mute_zones
    if trials.station.places and not trials.study.sources:
        return Answer(field, now, None, remark="This needs its position.", is_asked=False)
    if not any(each.kind == "over_limit" for each in trials.now):
        return Answer(field, now, now, remark="No named place is over the limit.", clears_all=not trials.now)
    from radhaz.solving.mute_zones import clearing_zones

    if found := clearing_zones(trials):
        zones, left = found
        lines = f"`mute_zones: [{', '.join(zone_items(zones))}]`"
        return _leaving(left - trials.of_others, Answer(field, now, zones, lines))
    return _without_limit(trials, field, now, "No pointing that it is allowed keeps those places within the limit.")


def _leaving(left: set[Contradiction], answer: Answer) -> Answer:
    return replace(answer, remark=f"Even so, {in_words(left)}.", clears_all=False) if left else answer
