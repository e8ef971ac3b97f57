"""A solid that holds every place where an antenna, at any of its pointings, is over the room that it has."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from radhaz.physics.bounding_cylinders import Array
from radhaz.physics.emitter import Emitter
from radhaz.physics.pointing import ANY_AZIMUTH, Arc, Pointings, RelativePosition

_OFF_AXIS = np.append(0, np.geomspace(1e-5, math.pi, 400))
_OUT = np.geomspace(1e-4, 1, 400)  # as shares of the reach
_ALL_AROUND = Pointings(ANY_AZIMUTH, Arc(-90.0, 90.0))


def swept_faces(emitter: Emitter, step_deg: float) -> Iterator[Array]:
    """Yields the faces of a solid for each sector of pointings, as east, north and up from the antenna's center."""
    if not (reach_m := emitter.field_axis.safe_distances_m["uncontrolled"]):
        return
    out_m = _farthest_excess_m(emitter, reach_m)
    aside_m = float((out_m * np.sin(_OFF_AXIS)).max())
    for sector in emitter.mounting.pointings.sectors if emitter.aperture else (_ALL_AROUND,):
        arc, steps = sector.azimuth, math.ceil(sector.azimuth.width_deg / step_deg)
        profile_m = _profile_m(out_m, sector.elevation, 1 / math.cos(math.radians(arc.width_deg / max(steps, 1) / 2)))
        ribs = [(arc.first_deg + turn_deg, 0.0) for turn_deg in np.linspace(0, arc.width_deg, steps + 1) if steps]
        if arc.width_deg < 360:
            ribs = [(arc.first_deg, -aside_m), *ribs, (arc.last_deg, aside_m)]
        else:
            profile_m[:, 0] = np.maximum(profile_m[:, 0], 0)
        rings_m = [_placed_m(profile_m, *each) for each in ribs]
        yield from (rings_m[0], rings_m[-1]) if arc.width_deg < 360 else ()
        for one_m, next_m in pairwise(rings_m):
            faces_m = np.stack([one_m, np.roll(one_m, -1, axis=0), np.roll(next_m, -1, axis=0), next_m], axis=1)
            yield from faces_m[np.abs(faces_m[..., :2]).max(axis=(1, 2)) > 0]  # not those along the upright axis


def _farthest_excess_m(emitter: Emitter, reach_m: float) -> Array:
    """Returns, for each angle off the axis, a distance past the last excess at that angle or the one before it."""
    distance_m = _OUT[:, None] * math.hypot(reach_m, emitter.size_m) + 0 * _OFF_AXIS
    along_m = distance_m * np.cos(_OFF_AXIS)
    is_over = emitter.shares_at(RelativePosition.of_place(distance_m, along_m, along_m))["uncontrolled"] > 1
    out_m = np.minimum((distance_m * is_over).max(axis=0) * _OUT[1] / _OUT[0], distance_m[-1])
    return np.maximum(out_m, np.append(0, out_m[:-1]))


def _profile_m(out_m: Array, elevation: Arc, widening: float) -> Array:
    """Returns the corners of a convex outline, ahead and up, that holds the excess at each elevation.

    It also holds that excess stretched ahead by `widening`, so that a chord between two azimuths cuts nothing off.
    """
    low, high = math.radians(elevation.first_deg), math.radians(elevation.last_deg)
    front = np.linspace(low, high, 1 + math.ceil((high - low) / math.radians(25)))
    back = np.linspace(high + math.pi / 2, low + 3 * math.pi / 2, 1 + math.ceil(2 - 2 * (high - low) / math.pi))
    normals = np.concatenate([front, back])

    def farthest_m(ahead: Array, up: Array) -> Array:
        turn = np.abs((np.arctan2(up, ahead) - (low + high) / 2 + math.pi) % math.tau - math.pi) - (high - low) / 2
        return np.hypot(ahead, up) * (out_m * np.cos(np.maximum(turn[:, None] - _OFF_AXIS, 0))).max(axis=1)

    ahead, up = np.cos(normals), np.sin(normals)
    lines = np.column_stack([ahead, up, np.maximum(farthest_m(ahead, up), farthest_m(widening * ahead, up))])
    corners = np.cross(lines, np.roll(lines, -1, axis=0))
    return -corners[:, :2] / corners[:, 2:]


def _placed_m(profile_m: Array, azimuth_deg: float, aside_m: float) -> Array:
    """Returns the profile, standing along that azimuth and moved to its right."""
    sin, cos = math.sin(math.radians(azimuth_deg)), math.cos(math.radians(azimuth_deg))
    return profile_m @ np.array([(sin, cos, 0), (0, 0, 1)]) + (aside_m * cos, -aside_m * sin, 0)
