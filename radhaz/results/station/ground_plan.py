"""A site as its KML file draws it: its antennas, with the outline of each keep-out and the volume of each beam."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from radhaz.physics.geodesy import meters_per_degree
from radhaz.physics.keep_out import antenna_keep_out_m
from radhaz.physics.limits import TIERS, Tier
from radhaz.physics.swept_volume import swept_faces
from radhaz.reading.station_files import StationFile
from radhaz.reading.terrain import origin_elevation_m
from radhaz.results.antenna.study import Study
from radhaz.results.types.common import ByTier, Spot, by_tier
from radhaz.results.types.forms import GroundPlan, GroundPlanAntenna
from radhaz.results.types.site import SiteResults
from radhaz.results.types.station import InStation, StationShowing

_MOST_SECTORS = 4  # a mask of more is drawn as its lowest elevation all around
_STEP_DEG, _VOLUME_STEP_DEG, _MANY = 2, 15, 50
_BESIDE_THE_BEAM_DEG = np.geomspace(0.01, 10, 25)  # a long beam is narrower than the step
_BEARINGS_AT_ONCE = 12  # so that the intermediate arrays stay in the processor's cache
_RADII = np.geomspace(1e-4, 1, 1000)  # as shares of the keep-out


def ground_plan(station: StationFile, studies: list[Study], site: SiteResults, showing: StationShowing) -> GroundPlan:
    """Returns the plan view of a site, which must have coordinates."""
    latitude_deg, longitude_deg = site.site.latitude_deg, site.site.longitude_deg
    assert latitude_deg is not None and longitude_deg is not None
    own, origin_m = [each for each in studies if not each.licensee], origin_elevation_m(station.terrain)
    files = sum(not each.results.stands_alone for each in own)
    step_deg = _VOLUME_STEP_DEG if len(site.antennas) <= _MANY else 3 * _VOLUME_STEP_DEG
    antennas = tuple(
        each
        for study, in_station in zip(own, showing.antennas, strict=True)
        # Where a sum is over the limit, one of its terms is over an equal part of it.
        for faces_m in [list(swept_faces(study.emitter.times(files * study.results.summed_count), step_deg))]
        for each in _antennas(study, in_station, faces_m, origin_m)
    )
    elevation_m = origin_m if station.terrain else site.site.ground_elevation_m
    name = site.site.name or showing.site
    return GroundPlan(name, latitude_deg, longitude_deg, meters_per_degree(latitude_deg), elevation_m, antennas, site)


def _antennas(study: Study, station: InStation, faces_m: list[Any], origin_m: float) -> Iterator[GroundPlanAntenna]:
    if not study.file.spots:
        return
    # A sum holds only outside whole circles, whichever way each antenna faces, and so does a search of the terrain.
    is_summed = station.all_around_m is not None or study.results.summed_count > 1
    circles_m = station.all_around_m or (station.keep_out_m if is_summed else None)
    circles_m = station.keep_out_m if study.station.terrain else circles_m
    rings_m = by_tier(lambda tier: _outline_m(study, tier, circles_m[tier] if circles_m else 0.0))
    for number, spot in enumerate(study.file.spots, 1):
        yield GroundPlanAntenna(
            name=f"{station.name} #{number}" if study.file.spots[1:] else station.name,
            spot=spot,
            keep_out_m=station.keep_out_m,
            areas=ByTier(*(_moved(rings_m[tier], spot) for tier in TIERS)),
            is_summed=is_summed,
            lowest_elevation_deg=station.lowest_elevation_deg,
            assumed_height_m=station.assumed_height_m,
            center_m=study.sources[number - 1].heights_m[0] - origin_m if study.sources else None,
            faces_m=faces_m,
        )


def _moved(ring_m: Any, spot: Spot) -> tuple[Spot, ...]:
    return tuple((east_m, north_m) for east_m, north_m in (ring_m + spot).tolist())


def _outline_m(study: Study, tier: Tier, circle_m: float) -> Any:
    """Returns the corners of an antenna's keep-out, relative to the antenna.

    The outline is its full keep-out over its azimuths, and elsewhere lies just past the last spot over the limit. It is
    nowhere nearer than `circle_m`.
    """
    emitter, keep_out_m = study.emitter, study.keep_out_m[tier]
    if not keep_out_m and not circle_m:
        return np.empty((0, 2))
    pointings = emitter.mounting.pointings
    arc, sectors = pointings.azimuth, pointings.sectors
    is_circle = circle_m >= keep_out_m or emitter.aperture is None or sectors[0].azimuth.width_deg >= 360
    is_circle = is_circle or len(sectors) > _MOST_SECTORS
    beside_deg = np.array([0, *_BESIDE_THE_BEAM_DEG])
    edges_deg = [
        arc.turn_to(edge_deg)
        for each in (() if is_circle else sectors)
        for edge_deg in (*(each.azimuth.first_deg - beside_deg), *(each.azimuth.last_deg + beside_deg))
    ]
    turns_deg = np.unique([*range(0, 360, _STEP_DEG), *edges_deg])[::-1]
    bearings = np.radians(arc.first_deg + turns_deg)[:, None]
    reach_m = np.full(len(turns_deg), keep_out_m)
    if not is_circle:
        lowest = [each.azimuth for each in sectors if each.elevation == pointings.elevation]
        is_full = [any(each.holds(arc.first_deg + turn_deg) for each in lowest) for turn_deg in turns_deg]
        sampled = np.flatnonzero(_most_with_neighbors(np.logical_not(is_full)))  # those not full, and their neighbors
        for part in np.array_split(sampled, 1 + len(sampled) // _BEARINGS_AT_ONCE):
            reach_m[part] = _reach_m(study, tier, bearings[part])
        reach_m = np.where(is_full, keep_out_m, _most_with_neighbors(reach_m))  # so that no chord cuts a corner
    return np.column_stack([np.sin(bearings), np.cos(bearings)]) * np.maximum(reach_m, circle_m)[:, None]


def _most_with_neighbors(values: Any) -> Any:
    """Returns, for each value in a ring, the greatest of it and the two beside it."""
    return np.max([np.roll(values, step) for step in (-1, 0, 1)], axis=0)


def _reach_m(study: Study, tier: Tier, bearings: Any) -> Any:
    """Returns, for each bearing, a level distance just past the last sampled spot that is over the limit."""
    emitter, keep_out_m = study.emitter, study.keep_out_m[tier]
    pointings, head_m, level_m = emitter.mounting.pointings, emitter.mounting.head_over_center_m, keep_out_m * _RADII
    east_m, north_m = level_m * np.sin(bearings), level_m * np.cos(bearings)
    over = np.zeros(east_m.shape, bool)
    for sector in pointings.sectors:
        ahead_m = np.maximum(sector.azimuth.projections(north_m, east_m)[1], 0)
        nearest_axis_m = np.minimum(ahead_m * np.tan(np.radians(sector.elevation.first_deg)), head_m)
        for up_m in (min(0.0, head_m), head_m, nearest_axis_m):
            over |= emitter.shares_at(sector.relative_position(east_m, north_m, up_m))[tier] > 1
    least_m = max(antenna_keep_out_m(emitter, study.results.worst_case.restricted[tier]), level_m[0])
    return np.clip((over * level_m).max(axis=1) * _RADII[1] / _RADII[0], least_m, keep_out_m)
