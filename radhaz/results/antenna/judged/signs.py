"""The distances that an antenna's signs give: 47 CFR 1.1307(b)(4)."""

from collections.abc import Iterator
from dataclasses import replace

from radhaz.physics.limits import NEAREST_EVALUATED_M, W_M2_PER_MW_CM2, Tier
from radhaz.physics.pointing import STRAIGHT_UP_DEG
from radhaz.reading.antenna import MOVING
from radhaz.results.antenna.calculated.safe_occupancy import KeepOutCalculator
from radhaz.results.types.antenna import AntennaResults, CalculatedAntenna
from radhaz.results.types.common import ByTier
from radhaz.results.types.forms import Sign

_TIER_MARKED: dict[int, Tier] = {2: "uncontrolled", 3: "controlled", 4: "controlled"}
_SAME_PLACE_M = 0.3


def signs(calculator: KeepOutCalculator, results: CalculatedAntenna) -> Iterator[Sign]:
    """Yields a sign for each category that calls for one. Each marks where the category below it ends."""
    worst, aperture = results.worst_case, results.aperture
    if not all(each.complies for each in results.measurements):
        return  # the survey contradicts the calculated distances
    # Nobody can tell the front of an antenna that turns, steers its beam, or stands in a radome.
    turns = results.mount in MOVING or results.pointing.any_azimuth or results.max_scan_deg
    has_front = not (turns or results.radome_loss_db or calculator.emitter.has_radome)
    measured = _is_measured_higher(calculator, results)
    for category in results.mitigation_plan.categories[1:]:
        tier, times_limit = _TIER_MARKED[category], 10 if category == 4 else 1
        reach_m = calculator.together.field_axis.safe_distance_m(tier, times_limit)
        least_m = max(worst.at_antenna_m[tier], calculator.nearest_m)
        if aperture is None:
            around_m, reach_m = (
                max(calculator.point_source_reach_m(tier, times_limit), worst.keep_out_m[tier] * (category < 4)),
                0.0,
            )
        elif not reach_m:
            around_m = least_m
        elif results.pointing.elevation_named or not has_front:
            around_m = worst.keep_out_m[tier]
        else:  # a level beam's keep-out lies ahead of it, and is no distance to keep all around
            around_m = calculator.keep_out(STRAIGHT_UP_DEG, tier)[0]
            reach_m = reach_m if category == 4 else max(reach_m, worst.keep_out_m[tier])
        yield Sign(category, max(around_m, least_m), reach_m, measured and category == 2)


def station_signs(results: AntennaResults, all_around_m: ByTier[float], is_raised: bool) -> tuple[Sign, ...]:
    """Returns the antenna's signs, each giving at least the circle that the station's sum needs.

    `is_raised` says that the sum holds its beam to an elevation, so that those circles replace a level beam's reach.
    """
    if not all(each.complies for each in results.measurements):
        return ()
    by_category = {each.category: each for each in results.signs}
    for category, sign in by_category.items() if is_raised else ():
        tier = _TIER_MARKED[category]
        by_category[category] = replace(sign, approach_m=max(all_around_m[tier], results.worst_case.at_antenna_m[tier]))
    for category in (2, 3):
        if distance_m := all_around_m[_TIER_MARKED[category]]:
            own = by_category.get(category, Sign(category, 0.0, 0.0))
            by_category[category] = replace(own, approach_m=max(own.approach_m, distance_m))
    return tuple(by_category[category] for category in sorted(by_category))


def with_one_sign_at_each_distance(results: AntennaResults) -> AntennaResults:
    """Returns the results with one sign, the highest, wherever several would stand together and give different orders.

    47 CFR 1.1307(b)(4)(iv) and (v) make the lower sign optional. The one that stays takes over its distances.
    """
    posted: list[Sign] = []
    for sign in results.signs:
        outer = posted[-1] if posted and not posted[-1].measured_higher else None
        if outer and outer.approach_m - sign.approach_m < _SAME_PLACE_M:
            farthest = {key: max(getattr(sign, key), getattr(outer, key)) for key in ("approach_m", "beam_m")}
            posted[-1] = replace(sign, **farthest)
        else:
            posted.append(sign)
    return replace(results, signs=tuple(posted))


def _is_measured_higher(calculator: KeepOutCalculator, results: CalculatedAntenna) -> bool:
    """Returns whether a meter found more than both the public's limit and the calculated level in front."""
    regions = results.worst_case.regions
    in_front = calculator.together.combine(lambda beam: beam.on_axis_w_m2(NEAREST_EVALUATED_M)) / W_M2_PER_MW_CM2
    calculated = max(in_front, regions["surface"].density_mw_cm2 or 0.0) if regions else in_front
    return any(each.over_public_limit and each.density_mw_cm2 > calculated for each in results.measurements)
