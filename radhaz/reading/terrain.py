"""A site's `terrain` as ground that the physics can stand on, and the checks that it fits the site."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING

from radhaz.physics.footprint import Footprint
from radhaz.physics.rf_source import Spot, Terrain, elevation_m
from radhaz.problems import InputError, Location, Problem
from radhaz.reading.places import NamedPlace, PlaceReader
from radhaz.reading.yaml_tree import Node

if TYPE_CHECKING:
    from radhaz.physics.ground import Triangles

ELEVATION_SUFFIXES = (".tif", ".tiff")
_AGREES_M = 10.0
_SAME_M, _NARROWEST_M = 0.01, 0.1


def read_terrain(reader: PlaceReader, tree: Node, places: tuple[NamedPlace, ...]) -> Terrain | None:
    """Returns the station's elevation data, or None if it has none. A fault raises InputError."""
    keys, node = reader.station.terrain, tree.at("terrain")
    if keys and keys.spots:
        surveyed = [(reader.spot(each, node.at("spots", n)), each.elevation) for n, each in enumerate(keys.spots)]
        if not all(spot for spot, _ in surveyed):
            return None
        terrain: Terrain = _triangles(tuple(surveyed), node.at("spots").location)
    elif keys and keys.file:
        from radhaz.reading.elevation_file import ElevationFile

        name = node.at("file")
        try:
            origin_deg, path = reader.origin_deg(), reader.linked(name, ELEVATION_SUFFIXES, "an elevation GeoTIFF")
        except ValueError as error:
            raise InputError(Problem(name.location, f"{keys.file} {error}")) from None
        farthest_m = max((math.hypot(*each) for place in places for each in place.footprint.all_corners), default=0)
        terrain = ElevationFile(path, reader.files[path], origin_deg, keys.unit, farthest_m, name.location)
    else:
        return None
    site, found_m = reader.station.site, origin_elevation_m(terrain)
    if math.isnan(found_m):
        raise InputError(Problem(node.location, "This has no elevation anywhere near the site. Check its coordinates."))
    if site and site.ground_elevation is not None and abs(site.ground_elevation - found_m) > _AGREES_M:
        message = f"This is {site.ground_elevation:,.1f} m, but `terrain` gives {found_m:,.1f} m at the site's origin."
        remedy = "Correct one, or the site's coordinates." + " If the file is in feet, add `unit: ft`." * bool(
            keys.file
        )
        raise InputError(Problem(tree.at("site", "ground_elevation").location, f"{message} {remedy}"))
    return terrain


def origin_elevation_m(terrain: Terrain | None) -> float:
    """Returns the elevation of the origin's ground, or of the nearest ground that the data covers."""
    if not terrain or not math.isnan(found_m := elevation_m(terrain, (0.0, 0.0))):
        return found_m if terrain else 0.0
    import shapely

    inside = terrain.within(0).known.buffer(-_SAME_M)
    if inside.is_empty:
        return math.nan
    return elevation_m(terrain, shapely.shortest_line(inside, shapely.Point(0, 0)).coords[0])


def on_terrain(place: NamedPlace, terrain: Terrain) -> NamedPlace:
    """Returns the place with the range of its ground. If the data does not cover it, raises InputError."""
    ground = terrain.within(0)
    if not ground.covers(place.footprint):
        subject = "The `boundary`" if place.kind == "boundary" else place.name
        raise InputError(_not_covered(subject, place.written_at))
    return place if place.kind == "boundary" else replace(place, ground_m=ground.range_m(place.footprint))


def uncovered(terrain: Terrain | None, spots: Iterable[Spot], location: Location) -> Iterator[Problem]:
    """Yields an error if an antenna at one of the spots stands where the data does not reach."""
    for east_m, north_m in spots if terrain else ():
        if terrain and not terrain.within(math.hypot(east_m, north_m)).covers(Footprint(((east_m, north_m),))):
            yield _not_covered(f"The antenna at east {east_m:.1f} m, north {north_m:.1f} m", location)
            return


def _not_covered(subject: str, location: Location) -> Problem:
    remedy = "Check its position; or add `spots` around it, or use a file that covers it with no holes."
    return Problem(location, f"{subject} lies, at least in part, where `terrain` has no elevations. {remedy}")


@lru_cache(maxsize=8)  # so that each reading of a station gives the same object, and its searches are not repeated
def _triangles(surveyed: tuple[tuple[Spot, float], ...], location: Location) -> "Triangles":
    import shapely

    from radhaz.physics.ground import Triangles

    elevations_m: dict[Spot, float] = {}
    for (east_m, north_m), height_m in surveyed:
        if abs(elevations_m.setdefault((east_m, north_m), height_m) - height_m) > _SAME_M:
            message = f"Two spots at east {east_m:g} m, north {north_m:g} m have different elevations."
            raise InputError(
                Problem(location, f"{message} Correct one. For a wall, put its top and foot a little apart.")
            )
    hull = shapely.MultiPoint(list(elevations_m)).convex_hull
    if hull.area <= _NARROWEST_M * hull.length / 2:
        message = "These spots lie in one line, so they give no ground. Give at least three that surround the site."
        raise InputError(Problem(location, message))
    return Triangles(elevations_m)
