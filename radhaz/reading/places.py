"""The places that a station names, and its antennas' positions, in meters from the site's origin."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal

from radhaz.decoding import read_bytes
from radhaz.physics.emitter import PERSON_M
from radhaz.physics.geodesy import offset_m
from radhaz.physics.limits import Tier
from radhaz.physics.rf_source import Spot
from radhaz.problems import InputError, Location, Problem
from radhaz.reading.linked_files import linked_path
from radhaz.reading.place_keys import MAX_CORNERS, Outline, Position
from radhaz.reading.station import Station
from radhaz.reading.yaml_tree import Node

OUTSIDE = "Outside the boundary"  # the name of the place that a boundary leaves to the public
OUTLINE_SUFFIXES = (".kml", ".kmz")
CHECK_COORDINATES = "Check its coordinates and the site's: a longitude in the Americas needs W or a minus sign."
_FARTHEST_CORNER_M, _FARTHEST_BOUNDARY_M = 10_000, 1000
_LEAST_AREA_M2 = 0.01
_OPEN_PATH_M, _OPEN_PATH_SHARE = 2.0, 0.02  # of its length: a path that is closed by eye never ends where it began


@dataclass(frozen=True)
class NamedPlace:
    """A place where the files say that people can be."""

    kind: Literal["boundary", "area", "point"]  # a boundary stands for all that is outside it
    name: str
    tier: Tier
    corners: tuple[Spot, ...]  # just one for a point
    floors_m: tuple[tuple[float, float], ...]  # ranges of the heights at which people stand
    written_at: Location
    head_m: float | None = None  # a point's, above ground
    has_floors: bool = True  # else nothing says how high people stand there, and only the ground is searched


@dataclass
class PlaceReader:
    """A reader of positions and outlines, which gathers their problems and the files that it opened."""

    station: Station
    problems: list[Problem] = field(default_factory=list)
    files: dict[Path, bytes] = field(default_factory=dict)

    def places(self, tree: Node) -> Iterator[NamedPlace]:
        """Yields the station's boundary, areas and points, in that order. A faulty one is left out."""
        station = self.station
        if (boundary := station.boundary) and (shape := self._outline(boundary, tree.at("boundary"), True)):
            floors_m = tuple((each, each) for each in dict.fromkeys((0.0, boundary.floor_outside or 0.0)))
            yield NamedPlace("boundary", OUTSIDE, "uncontrolled", shape[0], floors_m, tree.at("boundary").location)
        for index, area in enumerate(station.areas):
            if shape := self._outline(area, node := tree.at("areas", index), False):
                corners, drawn_m = shape
                floors_m, is_known = (area.floor_height or (0.0, drawn_m),), bool(area.floor_height or drawn_m)
                yield NamedPlace("area", area.name, area.tier, corners, floors_m, node.location, has_floors=is_known)
        for index, point in enumerate(station.points):
            if spot := self.spot(point, location := tree.at("points", index).location):
                floor_m = max(point.height - PERSON_M, 0.0) if point.floor_height is None else point.floor_height
                yield NamedPlace(
                    "point", point.name, point.tier, (spot,), ((floor_m, floor_m),), location, point.height
                )

    def spot(self, position: Position, location: Location) -> Spot | None:
        """Returns a position in meters from the site's origin. For a faulty one, records why and returns None."""
        if position.east is not None and position.north is not None:
            return position.east, position.north
        assert position.latitude is not None and position.longitude is not None
        try:
            return self._from_coordinates(position.latitude, position.longitude)
        except ValueError as error:
            self.problems.append(Problem(location, f"This {error}"))
            return None

    def _from_coordinates(self, latitude_deg: float, longitude_deg: float) -> Spot:
        site = self.station.site
        if site is None or site.latitude is None or site.longitude is None:
            raise ValueError(
                "needs the site's coordinates. Add `latitude` and `longitude` under `site` in station.yaml."
            )
        spot = offset_m((site.latitude, site.longitude), latitude_deg, longitude_deg)
        if math.hypot(*spot) > _FARTHEST_CORNER_M:
            raise ValueError(f"lies {math.hypot(*spot) / 1000:,.1f} km from the site. {CHECK_COORDINATES}")
        return spot

    def _outline(self, outline: Outline, node: Node, is_boundary: bool) -> tuple[tuple[Spot, ...], float] | None:
        """Returns an outline's corners, and the height to which it is drawn. For a faulty one, records why."""
        at, height_m = node.at("file" if outline.file else "corners"), 0.0
        try:
            if outline.corners is None:
                spots, height_m = self._drawn(at, outline.placemark)
            else:
                typed = [self.spot(each, at.at(index).location) for index, each in enumerate(outline.corners)]
                spots = [each for each in typed if each]
                if None in typed:
                    return None
            return checked_corners(spots, is_boundary), height_m
        except InputError as error:
            self.problems += error.problems
        except (ValueError, LookupError) as error:
            is_found = outline.placemark and not isinstance(error, LookupError)
            subject = f"`{outline.placemark}` in {outline.file}" if is_found else outline.file or "This outline"
            self.problems.append(Problem(at.location, f"{subject} {error}"))
        return None

    def _drawn(self, name: Node, placemark: str | None) -> tuple[list[Spot], float]:
        """Returns the corners of the outline in a KML or KMZ file, and its greatest height above ground."""
        from radhaz.reading.kml_file import MAX_KML_BYTES, chosen_outline, outlines_in

        path = linked_path(name)
        if path.suffix.lower() not in OUTLINE_SUFFIXES:
            raise ValueError("is not a .kml or .kmz file. Save the outline from Google Earth as one of those.")
        if not path.is_file():
            raise ValueError(f"was not found at {path}. Name it from the folder of {Path(name.location.file).name}.")
        if path not in self.files:
            self.files[path] = read_bytes(path, MAX_KML_BYTES)
        drawing = chosen_outline(outlines_in(self.files[path]), placemark)
        corners = drawing.corners()
        spots = [self._from_coordinates(latitude_deg, longitude_deg) for latitude_deg, longitude_deg, _ in corners]
        height_m = max([0.0, *(corner[2] for corner in corners)])
        if drawing.is_polygon or len(spots) < 3:
            return spots, height_m
        gap_m, length_m = math.dist(spots[0], spots[-1]), sum(map(math.dist, spots, spots[1:]))
        if gap_m > min(_OPEN_PATH_M, _OPEN_PATH_SHARE * length_m):
            raise ValueError(f"is a path whose ends are {gap_m:,.1f} m apart. Close it, or draw a polygon.")
        return spots[:-1], height_m  # its last corner is its first, and might cross the first side


def positions_of(station: Station, positions: tuple[Position, ...], node: Node) -> tuple[list[Spot], list[Problem]]:
    """Returns an antenna's spots, from its `position` or `positions` at that node, and their problems."""
    reader = PlaceReader(station)
    locations = (replace(node.at(index).location, key=node.location.key) for index in range(len(positions)))
    return [spot for each in zip(positions, locations, strict=True) if (spot := reader.spot(*each))], reader.problems


def checked_corners(spots: list[Spot], is_boundary: bool) -> tuple[Spot, ...]:
    """Returns an outline's corners, without any that repeats its neighbor.

    For a faulty outline, raises ValueError with the end of a sentence.
    """
    import shapely

    corners = [spot for spot, following in zip(spots, [*spots[1:], *spots[:1]], strict=True) if spot != following]
    if len(corners) > MAX_CORNERS:
        raise ValueError(f"has more than the limit of {MAX_CORNERS:,} corners. Draw it with fewer.")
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
