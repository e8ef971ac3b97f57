"""The site study: the worst spot of each place that the station names, and every antenna's share there."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from radhaz.physics.emitter import PERSON_M
from radhaz.physics.limits import TIERS
from radhaz.physics.rf_source import RESPONSIBLE_SHARE, Source
from radhaz.problems import Problem
from radhaz.reading.places import NamedPlace
from radhaz.reading.station_files import StationFile
from radhaz.results.antenna.study import Study, distinct_names
from radhaz.results.details import result_warnings, station_details
from radhaz.results.geometry import unknown_of_ground
from radhaz.results.station.ground import ground_results
from radhaz.results.station.place_results import place_results
from radhaz.results.station.site_warnings import site_problems
from radhaz.results.types.site import (
    AreaResults,
    LeftOut,
    PlacedAntenna,
    PlaceResults,
    PointResults,
    SiteResults,
    Unknown,
    WorstPlace,
)


@dataclass(frozen=True)
class SiteStudy:
    """The results of a site, with what the map and the station's showing need beside them."""

    placed: list[Source]  # in the order of results.antennas
    results: SiteResults
    rows: list[tuple[NamedPlace, PlaceResults]]
    warnings: list[Problem]  # or errors, for a place that cannot be meant
    keep_outs_m: list[float]  # the public's from each that is placed, by itself

    def encloses(self, study: Study) -> bool:
        """Returns whether the antenna stands inside the boundary, which must be the first place."""
        return all(self.rows[0][0].footprint.distances_m(study.file.spots))


def study_site(station: StationFile, studies: list[Study]) -> SiteStudy | None:
    """Returns the total at each place that the station names, or None if the files give no place and no position."""
    if not station.places and not any(study.file.spots or study.licensee for study in studies):
        return None
    named = dict(zip(distinct_names(studies), studies, strict=True))
    placed = {name: study for name, study in named.items() if study.sources}
    placed = placed if any(not study.licensee for study in placed.values()) else {}
    sources = [each for study in placed.values() for each in study.sources]
    head_m = max((study.emitter.mounting.head_m for study in placed.values()), default=PERSON_M)
    by_place = {key: row for tier in TIERS for key, row in place_results(station, tier, placed, head_m)}
    rows = [(place, by_place[index]) for index, place in enumerate(station.places)]
    areas = [(place, row) for place, row in rows if isinstance(row, AreaResults)]
    public = [row for _, row in rows if row.tier == "uncontrolled" and placed]
    floor_m = min((study.emitter.mounting.floor_m for study in placed.values() if not study.licensee), default=0.0)
    unknown = unknown_about(station, studies)
    results = SiteResults(
        **vars(station_details(station.station)),
        antennas=tuple(each for name, study in placed.items() for each in _antennas(name, study)),
        left_out=tuple(
            LeftOut(name, study.missing_placement) for name, study in named.items() if study.missing_placement
        ),
        complete=not unknown and not any(study.missing_placement for study in studies),
        map_height_m=floor_m + head_m,
        points=tuple(row for _, row in rows if isinstance(row, PointResults)),
        warnings=(),
        person_height_m=head_m,
        boundary=next((row for place, row in areas if place.kind == "boundary"), None),
        areas=tuple(row for place, row in areas if place.kind == "area"),
        worst_public=max((row.worst for row in public if row.worst), key=_answered_for, default=None),
        unknown=unknown,
        ground=ground_results(station, sources),
    )
    problems = list(site_problems(named, rows))
    keep_outs_m = [study.keep_out_m.uncontrolled for study in placed.values() for _ in study.sources]
    return SiteStudy(sources, replace(results, warnings=result_warnings(problems)), rows, problems, keep_outs_m)


def unknown_about(station: StationFile, studies: list[Study]) -> tuple[Unknown, ...]:
    """Returns what keeps the station's places from being shown within their limits, besides an unplaced antenna."""
    unknown = list(unknown_of_ground(station, (study.file for study in studies)))
    if not all(place.has_floors for place in station.places):
        unknown.append("floor_height")
    if any(study.doubts for study in studies):
        unknown.append("inputs")
    has_others = any(study.licensee for study in studies)
    if has_others and not station.station.boundary:
        unknown.append("boundary")
    return tuple(unknown) if station.places or has_others else ()


def _answered_for(place: WorstPlace) -> float:
    own_percent = place.own_percent or 0.0
    return place.percent_of_limit if own_percent > 100 * RESPONSIBLE_SHARE else own_percent


def _antennas(name: str, study: Study) -> Iterator[PlacedAntenna]:
    results, aperture = study.results, study.results.aperture
    aim, pointing = (study.aim, results.pointing) if aperture else (None, None)
    satellites = study.file.antenna.satellite if aperture else None
    if pointing and not pointing.azimuth_deg:
        pointing = replace(pointing, azimuth_deg=(0.0, 360.0), any_azimuth=True)
    for number, source in enumerate(study.sources, 1):
        yield PlacedAntenna(
            name=f"{name} #{number}" if study.sources[1:] else name,
            east_m=source.spot[0],
            north_m=source.spot[1],
            height_m=study.emitter.mounting.centerline_m or 0.0,
            height_assumed=False,
            largest_dimension_m=aperture.largest_dimension_m if aperture else None,
            azimuth_deg=aim.azimuth.first_deg if aim and not aim.azimuth.width_deg else None,
            elevation_deg=aim.elevation.first_deg if aim and not aim.elevation.width_deg else None,
            satellite_longitude_deg=satellites[0] if satellites and satellites[0] == satellites[1] else None,
            complies=results.worst_case.complies,
            pointing=pointing,
            one_of=name,
            licensee=study.licensee,
            ground_elevation_m=source.ground_m if source.terrain else None,
        )
