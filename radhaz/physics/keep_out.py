"""The keep-out of one antenna: how far from it, measured level, a person on the floor can be over a limit.

Raising the beam never brings it nearer to anyone, so the distance at one elevation holds for all above it.
"""

import math
from collections.abc import Callable
from functools import partial

from radhaz.physics.array_math import other_leg
from radhaz.physics.emitter import Emitter
from radhaz.physics.field import beside_w_m2
from radhaz.physics.limits import Tier

_PRECISION, _FINEST_M = 1e-4, 1e-4  # the search errs outward
_WITHIN_REACH_M = 1.0  # above the head


def field_keep_out_m(emitter: Emitter, elevation_deg: float, tier: Tier) -> float:
    """Returns the level distance beyond which the field is within the limit, from the floor to head height."""
    reach_m, head_m = emitter.safe_distances_m[tier], emitter.mounting.head_over_center_m
    if emitter.aperture is None:
        return float(other_leg(reach_m, min(head_m, 0.0)))
    if not reach_m:
        return 0.0
    size_m, elevation = emitter.aperture.largest_dimension_m, math.radians(elevation_deg)
    in_beam_m = _in_beam_m(size_m, reach_m, elevation, head_m)
    most_share = partial(_most_share_beside, emitter, tier, elevation)
    far_m = 2 * math.hypot(reach_m, size_m)
    while most_share(far_m, math.inf) > 1:
        far_m *= 2
    return _last_excess_m(most_share, in_beam_m, far_m) or in_beam_m


def antenna_keep_out_m(emitter: Emitter, exceeded: tuple[str, ...]) -> float:
    """Returns one diameter if a region of the antenna itself is over the limit and a person can reach it, or else 0."""
    if emitter.aperture is None:
        return 0.0
    is_low = emitter.lower_edge_m < emitter.mounting.head_m + max(_WITHIN_REACH_M, emitter.size_m)
    reached = {
        *(("ground",) if is_low else ()),
        *(("feed", "subreflector", "surface") if is_within_reach(emitter) else ()),
    }
    return emitter.size_m if reached.intersection(exceeded) else 0.0


def is_within_reach(emitter: Emitter) -> bool:
    """Returns whether a person on the floor can touch the antenna."""
    return emitter.lower_edge_m < emitter.mounting.head_m + _WITHIN_REACH_M


def _in_beam_m(size_m: float, reach_m: float, elevation: float, head_m: float) -> float:
    """Returns the farthest level distance at which a person is within one diameter of the axis.

    Only the part of the axis that is over the limit, out to `reach_m`, counts.
    """
    sin, cos = math.sin(elevation), math.cos(elevation)
    if head_m <= -size_m * cos:
        return 0.0
    lowest_at_end_m = reach_m * sin - size_m * cos
    if lowest_at_end_m >= head_m:
        return (size_m + head_m * cos) / sin
    return float(other_leg(math.hypot(reach_m, size_m), min(head_m, max(lowest_at_end_m, 0.0))))


def _most_share_beside(emitter: Emitter, tier: Tier, elevation: float, near_m: float, far_m: float) -> float:
    """Returns a bound on the share between two level distances, from their least distance and least angle at once."""
    head_m = emitter.mounting.head_over_center_m
    distance_m = math.hypot(near_m, min(head_m, 0.0))
    angle = max(0.0, elevation - max(math.atan2(head_m, near_m), math.atan2(head_m, far_m)))

    along_m = distance_m * math.cos(angle)
    return float(emitter.combine(lambda beam: beside_w_m2(beam, distance_m, along_m) / beam.limit_w_m2(tier)))


def _last_excess_m(most_share: Callable[[float, float], float], near_m: float, far_m: float) -> float | None:
    """Returns the farthest distance that may be over the limit, or None.

    It searches from the outside in, halving each stretch that may hold an excess, so that none is stepped over.
    """
    if most_share(near_m, far_m) <= 1:
        return None
    if far_m - near_m <= max(_PRECISION * far_m, _FINEST_M):
        return far_m
    middle_m = (near_m + far_m) / 2
    return _last_excess_m(most_share, middle_m, far_m) or _last_excess_m(most_share, near_m, middle_m)
