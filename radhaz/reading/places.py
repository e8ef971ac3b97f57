"""The places that a station names, and its antennas' positions, in meters from the site's origin."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from radhaz.digests import content_digest
from radhaz.physics.emitter import PERSON_M
from radhaz.physics.footprint import Footprint
from radhaz.physics.geodesy import offset_m
from radhaz.physics.limits import TIERS, Tier
from radhaz.physics.rf_source import Spot
from radhaz.problems import InputError, Location, Problem
from radhaz.reading.linked_files import linked_path
from radhaz.reading.place_keys import MAX_CORNERS, Outline, Point, Position
from radhaz.reading.station import Station
from radhaz.reading.yaml_tree import Node

if TYPE_CHECKING:
    from radhaz.reading.kml_file import Shape

OUTSIDE = "Outside the boundary"  # the name of the place that a boundary leaves to the public
DRAWING_SUFFIXES = (".kml", ".kmz")
CHECK_COORDINATES = "Check its coordinates and the site's: a longitude in the Americas needs W or a minus sign."
_FARTHEST_CORNER_M, _FARTHEST_BOUNDARY_M = 10_000, 1000
_LEAST_AREA_M2 = 0.01
_TOO_MANY_CORNERS = f"has more than the limit of {MAX_CORNERS:,} corners. Draw it with fewer."
_OPEN_PATH_M, _OPEN_PATH_SHARE = 2.0, 0.02  # of its length: a path that is closed by eye never ends where it began


@dataclass(frozen=True)
class NamedPlace:
    """A place where the files say that people can be."""

    kind: Literal["boundary", "area", "point"]  # a boundary stands for all that is outside it
    name: str
    tier: Tier
    footprint: Footprint
    floors_m: tuple[tuple[float, float], ...]  # ranges of the heights at which people stand
    written_at: Location
    head_m: float | None = None  # a point's, above ground
    has_floors: bool = True  # else nothing says how high people stand there, and only the ground is searched
    background: float = 0.0  # the share of its tier's limit that other transmitters give
    ground_m: tuple[float, float] = (0.0, 0.0)  # the lowest and the highest elevation of an area or a point


@dataclass
class PlaceReader:
    """A reader of positions and outlines, which gathers their problems and the files that it opened."""

    station: Station
    problems: list[Problem] = field(default_factory=list)
    files: dict[Path, str | None] = field(default_factory=dict)  # each with its digest, from before it was read

    def places(self, tree: Node) -> Iterator[NamedPlace]:
        """Yields the station's boundary, areas and points, in that order. A faulty one is left out."""
        station = self.station

        def place(keys: Outline | Point, tier: Tier, **fields: Any) -> NamedPlace:
            background = (keys.background or station.background or (0.0, 0.0))[TIERS.index(tier)]
            return NamedPlace(tier=tier, background=background, **fields)

        if (boundary := station.boundary) and (shape := self._outline(boundary, node := tree.at("boundary"), True)):
            floors_m = tuple((each, each) for each in dict.fromkeys((0.0, boundary.floor_outside or 0.0)))
            named = {"kind": "boundary", "name": OUTSIDE, "written_at": node.location}
            yield place(boundary, "uncontrolled", **named, footprint=shape[0], floors_m=floors_m)
        for index, area in enumerate(station.areas):
            if shape := self._outline(area, node := tree.at("areas", index), False):
                footprint, drawn_m = shape
                floors_m, is_known = (area.floor_height or (0.0, drawn_m),), bool(area.floor_height or drawn_m)
                named = {"kind": "area", "name": area.name, "written_at": node.location}
                yield place(area, area.tier, **named, footprint=footprint, floors_m=floors_m, has_floors=is_known)
        for index, point in enumerate(station.points):
            if spot := self.spot(point, node := tree.at("points", index)):
                floor_m = max(point.height - PERSON_M, 0.0) if point.floor_height is None else point.floor_height
                named = {"kind": "point", "name": point.name, "written_at": node.location}
                heights = {"floors_m": ((floor_m, floor_m),), "head_m": point.height}
                yield place(point, point.tier, **named, footprint=Footprint((spot,)), **heights)

    def spot(self, position: Position, node: Node) -> Spot | None:
        """Returns a position in meters from the site's origin. For a faulty one, records why and returns None."""
        if position.east is not None and position.north is not None:
            return position.east, position.north
        with self._recording(position, node, "This"):
            if position.latitude is not None and position.longitude is not None:
                return self._from_coordinates(position.latitude, position.longitude)
            return self._from_coordinates(*self._shapes(node, position.placemark, True)[0].corners()[0][:2])
        return None

    def origin_deg(self) -> tuple[float, float]:
        """Returns the site's coordinates. Without them, raises ValueError with the end of a sentence."""
        site = self.station.site
        if site is None or site.latitude is None or site.longitude is None:
            raise ValueError(
                "needs the site's coordinates. Add `latitude` and `longitude` under `site` in station.yaml."
            )
        return site.latitude, site.longitude

    def linked(self, name: Node, suffixes: tuple[str, ...], noun: str) -> Path:
        """Returns the path of the file that a key names, and notes it. Raises ValueError with the end of a sentence."""
        path = linked_path(name)
        if path.suffix.lower() not in suffixes:
            raise ValueError(f"is not a {' or '.join(suffixes)} file. Name {noun}.")
        if not path.is_file():
            raise ValueError(f"was not found at {path}. Name it from the folder of {Path(name.location.file).name}.")
        if path not in self.files:
            self.files[path] = content_digest(path)
        return path

    @contextmanager
    def _recording(self, keys: Position | Outline, node: Node, typed_subject: str) -> Iterator[None]:
        """Records the fault that is raised in reading a position or an outline, at its line."""
        try:
            yield
        except InputError as error:
            self.problems += error.problems
        except (ValueError, LookupError) as error:
            is_found = keys.placemark and not isinstance(error, LookupError)
            subject = f"`{keys.placemark}` in {keys.file}" if is_found else keys.file or typed_subject
            self.problems.append(Problem(node.at("file" if keys.file else "corners").location, f"{subject} {error}"))

    def _from_coordinates(self, latitude_deg: float, longitude_deg: float) -> Spot:
        spot = offset_m(self.origin_deg(), latitude_deg, longitude_deg)
        if math.hypot(*spot) > _FARTHEST_CORNER_M:
            raise ValueError(f"lies {math.hypot(*spot) / 1000:,.1f} km from the site. {CHECK_COORDINATES}")
        return spot

    def _outline(self, outline: Outline, node: Node, is_boundary: bool) -> tuple[Footprint, float] | None:
        """Returns an outline's footprint, and the height to which it is drawn. For a faulty one, records why."""
        with self._recording(outline, node, "This outline"):
            if outline.corners is None:
                parts = [self._drawn(each, is_boundary) for each in self._shapes(node, outline.placemark, False)]
            else:
                typed = [self.spot(each, node.at("corners", index)) for index, each in enumerate(outline.corners)]
                parts = [([each for each in typed if each], 0.0)]
                if None in typed:
                    return None
            if sum(len(spots) - 1 for spots, _ in parts) > MAX_CORNERS:
                raise ValueError(_TOO_MANY_CORNERS)
            first, *others = (checked_corners(spots, is_boundary) for spots, _ in parts)
            return Footprint(first, is_boundary, tuple(others)), max(height_m for _, height_m in parts)
        return None

    def _shapes(self, node: Node, placemark: str | None, is_pin: bool) -> list["Shape"]:
        from radhaz.reading.kml_file import chosen_shapes, placemarks_in

        path = self.linked(node.at("file"), DRAWING_SUFFIXES, "a drawing that Google Earth saved")
        return chosen_shapes(placemarks_in(path, self.files[path]), placemark, is_pin)

    def _drawn(self, shape: "Shape", is_boundary: bool) -> tuple[list[Spot], float]:
        """Returns the corners of a drawn outline, and its greatest height above ground. An area includes its holes."""
        if shape.has_hole and is_boundary:
            raise ValueError(
                "has a polygon with a hole. Draw its outer edge alone, and the hole as an area of its own."
            )
        corners = shape.corners()
        spots = [self._from_coordinates(latitude_deg, longitude_deg) for latitude_deg, longitude_deg, _ in corners]
        height_m = max([0.0, *(corner[2] for corner in corners)])
        if shape.kind == "polygon" or len(spots) < 3:
            return spots, height_m
        gap_m, length_m = math.dist(spots[0], spots[-1]), sum(map(math.dist, spots, spots[1:]))
        if gap_m > min(_OPEN_PATH_M, _OPEN_PATH_SHARE * length_m):
            raise ValueError(f"is a path whose ends are {gap_m:,.1f} m apart. Close it, or draw a polygon.")
        return spots[:-1], height_m  # its last corner is its first, and might cross the first side


def checked_corners(spots: list[Spot], is_boundary: bool) -> tuple[Spot, ...]:
    """Returns an outline's corners, without any that repeats its neighbor.

    For a faulty outline, raises ValueError with the end of a sentence.
    """
    import shapely

    corners = [spot for spot, following in zip(spots, [*spots[1:], *spots[:1]], strict=True) if spot != following]
    if len(corners) > MAX_CORNERS:
        raise ValueError(_TOO_MANY_CORNERS)
    if len(corners) < 3 or (polygon := shapely.Polygon(corners)).convex_hull.area < _LEAST_AREA_M2:
        raise ValueError("encloses nothing. Give it at least three corners that are not in one line.")
    if crossing := re.search(r"\[(\S+) (\S+)\]", shapely.is_valid_reason(polygon)):
        east_m, north_m = (round(float(each), 1) + 0 for each in crossing.groups())
        where = f"at east {east_m:g} m, north {north_m:g} m"
        raise ValueError(f"crosses or touches itself {where}. Put the corners in order, as you would walk around it.")
    farthest_m, nearest_m = max(math.hypot(*each) for each in corners), polygon.distance(shapely.Point(0, 0))
    if farthest_m > _FARTHEST_CORNER_M:
        raise ValueError(
            f"has a corner {farthest_m / 1000:,.1f} km from the site's origin. Check its numbers and units."
        )
    if is_boundary and nearest_m > _FARTHEST_BOUNDARY_M:
        raise ValueError(f"lies {nearest_m / 1000:,.1f} km from the site's origin. {CHECK_COORDINATES}")
    return tuple(corners)
