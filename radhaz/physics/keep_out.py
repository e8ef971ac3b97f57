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
_WITHIN_REACH_M = 1.0  # above the head, or in front of the body
_PARTS = {"feed", "subreflector", "surface"}


def field_keep_out_m(emitter: Emitter, elevation_deg: float, tier: Tier, nearest_m: float = 0.0) -> float:
    """Returns the level distance beyond which the field is within the limit, from the floor to head height.

    Within `nearest_m` of a low-gain antenna, the field counts as over it.
    """
    reach_m, head_m = emitter.field_axis.safe_distances_m[tier], emitter.mounting.head_over_center_m
    if emitter.aperture is None:
        return float(other_leg(max(reach_m, nearest_m), min(head_m, 0.0)))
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
    """Returns how far a person on the floor must stay from the antenna's own regions that are over the limit."""
    if is_within_reach(emitter) and _touchable(emitter, exceeded):
        return at_antenna_m(emitter, exceeded)
    is_low = emitter.lower_edge_m < emitter.mounting.head_m + max(_WITHIN_REACH_M, emitter.size_m)
    return emitter.size_m if is_low and "ground" in exceeded else 0.0


def at_antenna_m(emitter: Emitter, exceeded: tuple[str, ...]) -> float:
    """Returns the distance within which a person is at the antenna.

    It is D, and an arm's length more if a part that can be touched is over the limit: a feed stands out in front.
    """
    return emitter.size_m + (_WITHIN_REACH_M if _touchable(emitter, exceeded) else 0.0)


def is_at_antenna(emitter: Emitter, exceeded: tuple[str, ...], level_m: float, gap_m: float) -> bool:
    """Returns whether a person is at the antenna, who is that far from its center level, and that far up or down."""
    nearest_m = emitter.size_m or emitter.nearest_valid_m
    is_beside = gap_m < emitter.size_m / 2 + _WITHIN_REACH_M and _touchable(emitter, exceeded)
    return level_m < at_antenna_m(emitter, exceeded) if is_beside else math.hypot(level_m, gap_m) < nearest_m


def exposed(emitter: Emitter, regions: tuple[str, ...]) -> set[str]:
    """Returns the regions that no radome encloses. A panel's surface lies right under its radome."""
    is_reflector = bool(emitter.feed_areas_m2)
    return set(regions) - (_PARTS if emitter.has_radome and is_reflector else set())


def _touchable(emitter: Emitter, exceeded: tuple[str, ...]) -> bool:
    return bool(exposed(emitter, exceeded) & _PARTS)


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
    share = emitter.combine(lambda beam: beside_w_m2(beam, distance_m, along_m) / beam.limit_w_m2(tier))
    return float(share / emitter.room(tier))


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
