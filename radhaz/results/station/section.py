"""The section of a site along the azimuth at which a beam passes closest to a place where the public can be."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from radhaz.physics.rf_source import Source, responsible_radius_m
from radhaz.reading.places import NamedPlace
from radhaz.reading.station_files import StationFile
from radhaz.results.geometry import spaces_of
from radhaz.results.station.site_study import SiteStudy
from radhaz.results.types.figure_data import Building, Section

_STEP_DEG, _FINE_STEP_DEG, _COARSE, _FINE = 6.0, 0.5, 100, 2000
_LEAST_M, _MOST_REFINED = 50.0, 4


@dataclass(frozen=True)
class _Pass:
    """How near one antenna's beam comes to a person, along one azimuth."""

    clearance_m: float  # from the edge of the beam, which is one diameter from its axis
    level_m: float
    feet_m: float
    source: int
    azimuth_deg: float
    elevation_deg: float


def closest_section(site: SiteStudy, station: StationFile) -> Section:
    """Returns the section. The site must have a placed aperture of the applicant's."""
    scene = _Scene(site, station)
    own = [index for index, each in enumerate(site.placed) if each.is_own and each.emitter.aperture]
    rough = sorted((scene.closest(index, scene.azimuths_deg(index), _COARSE) for index in own), key=_rank)
    turns_deg = np.arange(-_STEP_DEG, _STEP_DEG + _FINE_STEP_DEG, _FINE_STEP_DEG)
    fine = (scene.closest(each.source, each.azimuth_deg + turns_deg, _FINE) for each in rough[:_MOST_REFINED])
    return scene.section(min(fine, key=_rank))


def _rank(found: _Pass) -> tuple[float, float]:
    return round(found.clearance_m, 3), found.level_m


class _Scene:
    """The ground and the public places of a site, as the antennas see them."""

    def __init__(self, site: SiteStudy, station: StationFile) -> None:
        self._site, self._head_m = site, site.results.person_height_m
        self._places = [each for each in station.places if each.tier == "uncontrolled"]
        self._boundary = next((each for each in self._places if each.kind == "boundary"), None)
        corners = (corner for each in self._places for corner in each.footprint.all_corners)
        self._radius_m = max(
            responsible_radius_m(site.placed), _LEAST_M, *(1.1 * math.hypot(*each) for each in corners)
        )
        self._ground = station.terrain.within(responsible_radius_m(site.placed)) if station.terrain else None

    def azimuths_deg(self, index: int) -> Any:
        """Returns azimuths all around, at each sector's edges, and toward each place, which may be narrow."""
        source = self._site.placed[index]
        spot_m, arcs = (
            np.array(source.spot)[:, None],
            (each.azimuth for each in source.emitter.mounting.pointings.sectors),
        )
        offsets_m = (np.ravel(each.footprint.nearest(*spot_m) - spot_m) for each in self._places)
        edges_deg = (edge_deg for arc in arcs for edge_deg in (arc.first_deg, arc.last_deg))
        toward_deg = (math.degrees(math.atan2(*each)) for each in offsets_m)
        return np.unique([*np.arange(0, 360, _STEP_DEG), *edges_deg, *toward_deg])

    def closest(self, index: int, azimuths_deg: Any, count: int) -> _Pass:
        """Returns the closest pass along those of the azimuths that are allowed."""
        source = self._site.placed[index]
        pointings = source.emitter.mounting.pointings
        lowest_deg = np.full(len(azimuths_deg), np.inf)
        for each in pointings.sectors:
            is_held = (azimuths_deg - each.azimuth.first_deg + 1e-7) % 360 <= each.azimuth.width_deg + 2e-7
            lowest_deg[is_held] = np.minimum(lowest_deg[is_held], each.elevation.first_deg)
        allowed_deg, lowest_deg = azimuths_deg[np.isfinite(lowest_deg)] % 360, lowest_deg[np.isfinite(lowest_deg)]
        level_m = self._levels_m(source, count)
        east_m, north_m = self._track_m(source, allowed_deg[:, None], level_m)
        low, high = np.radians(lowest_deg[:, None]), math.radians(pointings.elevation.last_deg)
        passes = []
        for is_there, feet_m, head_m in self._people(index, east_m, north_m, level_m):
            under_m = level_m * np.sin(low) - (head_m - source.heights_m[0]) * np.cos(low)
            over_m = (feet_m - source.heights_m[0]) * np.cos(high) - level_m * np.sin(high)
            off_m = np.where(is_there & ~np.isnan(under_m), np.maximum(np.maximum(under_m, over_m), 0), np.inf)
            row, column = at = np.unravel_index(np.argmin(off_m + 1e-9 * level_m), off_m.shape)
            under, over, lowest_m, top_m = (
                np.broadcast_to(a, off_m.shape)[at] for a in (under_m, over_m, feet_m, head_m)
            )
            elevation_deg = pointings.elevation.last_deg if over > max(under, 0) else float(lowest_deg[row])
            # Of a building's floors, the person stands on the one nearest to the axis.
            axis_m = source.heights_m[0] + level_m[column] * math.tan(math.radians(elevation_deg))
            stands_m = max(lowest_m, min(axis_m, top_m) - self._head_m)
            found = (off_m[at] - source.emitter.size_m, level_m[column], stands_m)
            passes.append(_Pass(*found, index, allowed_deg[row], elevation_deg))
        return min(passes, key=_rank)

    def section(self, found: _Pass) -> Section:
        source = self._site.placed[found.source]
        mounting = source.emitter.mounting
        size_m, is_found = source.emitter.size_m, math.isfinite(found.clearance_m)
        end_m = max(1.35 * found.level_m * is_found, 16 * size_m, 10.0)
        level_m = np.linspace(-3 * end_m, 4 * end_m, 2 * _FINE)
        east_m, north_m = self._track_m(source, found.azimuth_deg, level_m)
        buildings = (
            Building(place.name, level_m[run[0]], level_m[run[-1]], top_m)
            for place in self._places
            if place.floors_m[-1][1]
            for top_m in [spaces_of(place, self._head_m, self._site.placed)[-1].high_m - self._head_m]
            for run in _runs(self._holds(place, east_m, north_m, size_m))
        )
        outside = self._holds(self._boundary, east_m, north_m, 0) if self._boundary else np.zeros(1, bool)
        inside = next((run for run in _runs(~outside) if level_m[run[0]] <= 0 <= level_m[run[-1]]), None)
        roof_m = (
            (level_m[inside[0]], level_m[inside[-1]]) if self._boundary and inside is not None else (-size_m, size_m)
        )
        return Section(
            antenna=self._site.results.antennas[found.source].name,
            azimuth_deg=found.azimuth_deg,
            elevation_deg=found.elevation_deg,
            size_m=size_m,
            center_m=source.heights_m[0],
            reach_m=source.emitter.field_axis.safe_distances_m["uncontrolled"],
            shown_m=(-0.15 * end_m, end_m),
            level_m=level_m,
            ground_m=self._ground_m(east_m, north_m),
            roof=Building("", roof_m[0], roof_m[1], source.ground_m + mounting.floor_m) if mounting.floor_m else None,
            buildings=tuple(buildings),
            fences_m=tuple(level_m[1:][np.diff(outside)]) if self._boundary else (),
            person_m=(found.level_m, found.feet_m) if is_found else None,
            clearance_m=found.clearance_m,
        )

    def _levels_m(self, source: Source, count: int) -> Any:
        """Returns distances from an antenna out to the edge of the site, with that of each place among them."""
        nearest_m = [1.001 * place.footprint.distances_m([source.spot])[0] + 1e-6 for place in self._places]
        return np.sort(np.append(np.geomspace(0.5, self._radius_m + math.hypot(*source.spot), count), nearest_m))

    @staticmethod
    def _track_m(source: Source, azimuth_deg: Any, level_m: Any) -> tuple[Any, Any]:
        bearing = np.radians(azimuth_deg)
        return source.spot[0] + level_m * np.sin(bearing), source.spot[1] + level_m * np.cos(bearing)

    def _ground_m(self, east_m: Any, north_m: Any) -> Any:
        return self._ground.at(east_m, north_m) if self._ground else np.zeros(east_m.shape)

    def _people(self, index: int, east_m: Any, north_m: Any, level_m: Any) -> Iterator[tuple[Any, Any, Any]]:
        """Yields each public floor: which of the spots it holds, and the lowest feet and top head."""
        source, ground_m = self._site.placed[index], self._ground_m(east_m, north_m)
        if not self._boundary:
            kept_m = 0.0 if source.emitter.mounting.floor_m else self._site.keep_outs_m[index]
            yield level_m + 0 * east_m >= kept_m, ground_m, ground_m + self._head_m
        for place in self._places:
            is_there = self._holds(place, east_m, north_m, source.emitter.size_m)
            for space in spaces_of(place, self._head_m, self._site.placed):
                base_m = ground_m if space.on_ground else 0.0
                yield is_there, base_m + space.low_m, base_m + space.high_m

    @staticmethod
    def _holds(place: NamedPlace, east_m: Any, north_m: Any, size_m: float) -> Any:
        """Returns which spots are on the place. A point is taken to be as wide as the beam."""
        if (footprint := place.footprint).is_spot:
            return np.hypot(east_m - footprint.corners[0][0], north_m - footprint.corners[0][1]) <= size_m
        return shapely.contains_xy(footprint.shape, east_m, north_m) != footprint.is_outside


def _runs(is_in: Any) -> list[Any]:
    """Returns the indexes of each unbroken run of true values."""
    indexes = np.flatnonzero(is_in)
    return [run for run in np.split(indexes, np.flatnonzero(np.diff(indexes) > 1) + 1) if len(run)]
