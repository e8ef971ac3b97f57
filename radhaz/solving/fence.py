"""A small convex boundary outside which the whole station is within the public limit."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely

from radhaz.physics.bounding_cylinders import Array, Cylinders, cylinders_at, joined
from radhaz.physics.footprint import Footprint
from radhaz.physics.keep_out import at_antenna_m
from radhaz.physics.rf_source import RESPONSIBLE_SHARE, Spot
from radhaz.physics.spaces import VERDICT_PRECISION
from radhaz.physics.total_field import TotalField
from radhaz.physics.worst_point_search import Goal, Samples, search
from radhaz.problems import InputError, Problem
from radhaz.reading.place_keys import Boundary, Position
from radhaz.reading.places import OUTSIDE, NamedPlace, checked_corners
from radhaz.reading.station_files import StationFile
from radhaz.results.antenna.study import Study, study_file
from radhaz.results.geometry import is_on_floor, spaces_of
from radhaz.results.station.site_warnings import placing_advice
from radhaz.solving.contradictions import Contradiction, all_contradictions
from radhaz.solving.trials import unsettled_inputs

_SPARE_M, _SPARE_SHARE = 0.03, 0.001  # of the size; it covers rounding the corners, and lets the search end
_FEWEST_CORNERS, _MOST_CORNERS = 4, 16
_LONGER = 1.03  # than the shortest line: what having fewer corners may cost


@dataclass(frozen=True)
class Fence:
    """A boundary, and what the showing finds contradicted with it in place of the station's own."""

    corners: tuple[Spot, ...]  # clockwise
    floor_outside_m: float | None
    left: set[Contradiction]
    unsettled: tuple[str, ...]  # what must be added before it shows anything

    @property
    def length_m(self) -> float:
        return float(shapely.Polygon(self.corners).length)

    def notes(self, studies: Mapping[str, Study]) -> Iterator[str]:
        """Yields what the boundary takes for granted."""
        if level := [name for name, each in studies.items() if each.results.showing.level_beam and not each.licensee]:
            yield f"With no `min_elevation`, the beam of {level[0]} counts as level. Give one for a smaller boundary."
        yield from self.unsettled
        if self.floor_outside_m == 0 and any(each.emitter.mounting.floor_m for each in studies.values()):
            yield "`floor_outside: 0 m` says that the public cannot be on a roof outside it. Change that if they can."


def fence_around(studies: Mapping[str, Study], station: StationFile) -> Fence:
    """Raises InputError if an antenna is unplaced, since no boundary would then show anything."""
    if unplaced := [_unplaced(name, each) for name, each in studies.items() if each.missing_placement]:
        raise InputError(*unplaced)
    keys, own = station.station, [each for each in studies.values() if not each.licensee]
    outside_m, background = (keys.boundary.floor_outside, keys.boundary.background) if keys.boundary else (None, None)
    if outside_m is None and any(each.emitter.mounting.floor_m for each in studies.values()):
        outside_m = 0.0
    floors_m = tuple((each, each) for each in sorted({0.0, outside_m or 0.0}))
    field = TotalField([source for each in studies.values() for source in each.sources], "uncontrolled")
    head_m = max(each.emitter.mounting.head_m for each in studies.values())
    goal = _HullGoal(shapely.union_all([circle for each in own for circle in _circles(each, floors_m)]))
    half_side_m = max(np.ptp(field.east_m), np.ptp(field.north_m)) + field.reach_m(RESPONSIBLE_SHARE)
    ground = (field.east_m.mean(), field.north_m.mean(), math.sqrt(2) * half_side_m)
    share = (background or keys.background or (0.0, 0.0))[0]
    boundary = NamedPlace(
        "boundary", OUTSIDE, "uncontrolled", Footprint(()), floors_m, station.tree.location, background=share
    )
    spaces = spaces_of(boundary, head_m, field.sources)
    search(field, joined(*(cylinders_at(*ground, s.low_m, s.high_m, s.on_ground, share) for s in spaces)), goal)
    corners = tuple((round(east_m, 2) + 0, round(north_m, 2) + 0) for east_m, north_m in _simplified(goal.outline))
    try:
        checked_corners(list(corners), is_boundary=True)
    except ValueError as error:
        message = f"The smallest boundary could not be written: it {str(error).partition('. ')[0]}."
        remedy = "Give each dish a `min_elevation`, and measure positions from a point at the site."
        raise InputError(Problem(station.tree.location, f"{message} {remedy}")) from None
    boundary = replace(boundary, footprint=Footprint(corners, is_outside=True))
    if field.ground and not field.ground.covers(boundary.footprint):
        message = "The boundary would have to pass the edge of this data. Give elevations farther out."
        raise InputError(Problem(station.tree.at("terrain").location, message))
    typed = Boundary.model_construct(
        corners=tuple(Position.model_construct(east=e, north=n) for e, n in corners),
        floor_outside=outside_m,
        background=background,
    )
    fenced = replace(
        station,
        station=station.station.model_copy(update={"boundary": typed}),
        places=(boundary, *(each for each in station.places if each.kind != "boundary")),
    )
    styles = {each.file.antenna.style: False for each in studies.values()}
    restudied = {name: study_file(each.file, fenced, styles) for name, each in studies.items()}
    return Fence(corners, outside_m, all_contradictions(restudied, fenced), tuple(unsettled_inputs(restudied, fenced)))


def _unplaced(name: str, study: Study) -> Problem:
    lack = study.missing_placement or "position"
    message = f"No boundary shows compliance while {name} is unplaced. {placing_advice(study)}"
    return Problem(study.file.tree.at(lack).location, message)


def _circles(study: Study, floors_m: tuple[tuple[float, float], ...]) -> Iterator[Any]:
    """Yields what a boundary must enclose at any power: the antenna itself, and its `public_distance`."""
    stated_m = study.results.public_distance_m if is_on_floor(floors_m, study.emitter.mounting.floor_m) else None
    own_m = at_antenna_m(study.emitter, study.results.worst_case.restricted.uncontrolled)
    radius_m = max(own_m, study.emitter.nearest_valid_m, stated_m or 0.0)
    segments = 16  # in a quarter circle, whose chords must not cut inside it
    for spot in study.file.spots:
        yield shapely.Point(spot).buffer(radius_m / math.cos(math.pi / 4 / segments), segments)


class _HullGoal(Goal):
    """A search goal that grows a convex outline until it holds every place that is over the limit."""

    def __init__(self, enclosed: Any) -> None:
        self._hull = enclosed.convex_hull
        self._grown(np.empty((0, 2)))

    def samples(self, cylinders: Cylinders) -> Samples:
        is_near = ~self._is_enclosed(cylinders)
        return Samples(cylinders.east_m, cylinders.north_m, is_near, is_near)

    def needs_closer_look(self, cylinders: Cylinders, bounds: Array) -> Array:
        return bounds * VERDICT_PRECISION**2 > 1

    def found(self, cylinders: Cylinders, shares: Array) -> None:
        # A place that is all but at the limit is enclosed too, or its neighbors would be refined without end.
        over = cylinders.where(shares * VERDICT_PRECISION**3 > 1)
        if len(over.owner):
            square = ((east * over.radius_m, north * over.radius_m) for east in (-1, 1) for north in (-1, 1))
            self._grown(np.vstack([np.column_stack([over.east_m + x_m, over.north_m + y_m]) for x_m, y_m in square]))

    def _grown(self, spots_m: Array) -> None:
        self._hull = shapely.LineString(np.vstack([shapely.get_coordinates(self._hull), spots_m])).convex_hull
        spare_m = _SPARE_M + _SPARE_SHARE * math.sqrt(self._hull.area)
        self._searched = self._hull.buffer(spare_m - _SPARE_M / 2, join_style="mitre", mitre_limit=1.1)
        self.outline = self._searched.buffer(_SPARE_M / 2, join_style="mitre").convex_hull

    def _is_enclosed(self, cylinders: Cylinders) -> Array:
        centers = shapely.points(cylinders.east_m, cylinders.north_m)
        is_inside = shapely.contains_xy(self._searched, cylinders.east_m, cylinders.north_m)
        return is_inside & (shapely.distance(self._searched.exterior, centers) >= cylinders.radius_m)


def _simplified(outline: Any) -> list[Spot]:
    """Returns the corners of a convex outline around this one, with as few sides as add little to its length."""
    corners = shapely.get_coordinates(outline.normalize().exterior)[:-1]
    spare_m = (_LONGER - 1) * outline.length
    while len(corners) > _FEWEST_CORNERS:
        # A side is dropped by extending the two beside it until they meet.
        side = np.roll(corners, -1, axis=0) - corners
        before, after = np.roll(side, 1, axis=0), np.roll(side, -1, axis=0)
        with np.errstate(divide="ignore", invalid="ignore"):
            extension = before * (_cross(side, after) / _cross(before, after))[:, None]
            added_m = np.hypot(*extension.T) + np.hypot(*(side - extension).T) - np.hypot(*side.T)
        added_m = np.where(_cross(before, after) < 0, added_m, np.inf)
        index = int(added_m.argmin())
        if added_m[index] > spare_m and len(corners) <= _MOST_CORNERS:
            break
        spare_m -= added_m[index]
        corners[index] += extension[index]
        corners = np.delete(corners, (index + 1) % len(corners), axis=0)
    return [(float(east_m), float(north_m)) for east_m, north_m in corners]


def _cross(first: Array, second: Array) -> Array:
    return first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]
