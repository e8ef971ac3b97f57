"""The site study: the worst spot of each place that the station names, and every antenna's share there."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from radhaz.physics.emitter import PERSON_M
from radhaz.physics.limits import TIERS, Tier
from radhaz.physics.rf_source import RESPONSIBLE_SHARE, Source
from radhaz.problems import Problem
from radhaz.reading.places import NamedPlace
from radhaz.reading.station_files import StationFile
from radhaz.results.antenna.study import Study, distinct_names
from radhaz.results.details import result_warnings, station_details
from radhaz.results.geometry import comes_up_to, spaces_of, unknown_of_ground
from radhaz.results.station.site_warnings import site_problems
from radhaz.results.types.site import (
    AreaResults,
    Contribution,
    LeftOut,
    PlacedAntenna,
    PlaceResults,
    PointResults,
    SiteResults,
    Unknown,
    WorstPlace,
)

if TYPE_CHECKING:
    from radhaz.physics.spaces import Space, WorstPoint


@dataclass(frozen=True)
class SiteStudy:
    """The results of a site, with what the map and the station's showing need beside them."""

    placed: list[Source]  # in the order of results.antennas
    results: SiteResults
    rows: list[tuple[NamedPlace, PlaceResults]]
    warnings: list[Problem]  # or errors, for a place that cannot be meant

    def encloses(self, study: Study) -> bool:
        """Returns whether the antenna stands inside the boundary, which must be the first place."""
        return all(spaces_of(self.rows[0][0], PERSON_M)[0].footprint.distances_m(study.file.spots))


def study_site(station: StationFile, studies: list[Study]) -> SiteStudy | None:
    """Returns the total at each place that the station names, or None if the files give no place and no position."""
    if not station.places and not any(study.file.spots for study in studies):
        return None
    named = dict(zip(distinct_names(studies), studies, strict=True))
    placed = {name: study for name, study in named.items() if study.sources}
    head_m = max((study.emitter.mounting.head_m for study in placed.values()), default=PERSON_M)
    by_place = {key: row for tier in TIERS for key, row in _rows(station.places, tier, placed, head_m)}
    rows = [(place, by_place[index]) for index, place in enumerate(station.places)]
    areas = [(place, row) for place, row in rows if isinstance(row, AreaResults)]
    public = [row for _, row in rows if row.tier == "uncontrolled" and placed]
    floor_m = min((study.emitter.mounting.floor_m for study in placed.values()), default=0.0)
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
        worst_public=max((row.worst for row in public if row.worst), key=lambda at: at.percent_of_limit, default=None),
        unknown=unknown,
    )
    problems = list(site_problems(named, rows))
    sources = [each for study in placed.values() for each in study.sources]
    return SiteStudy(sources, replace(results, warnings=result_warnings(problems)), rows, problems)


def unknown_about(station: StationFile, studies: list[Study]) -> tuple[Unknown, ...]:
    """Returns what keeps the station's places from being shown within their limits, besides an unplaced antenna."""
    unknown = list(unknown_of_ground(station, (study.file for study in studies)))
    if not all(place.has_floors for place in station.places):
        unknown.append("floor_height")
    if any(study.doubts for study in studies):
        unknown.append("inputs")
    return tuple(unknown) if station.places else ()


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
            height_m=source.heights_m[0],
            height_assumed=False,
            largest_dimension_m=aperture.largest_dimension_m if aperture else None,
            azimuth_deg=aim.azimuth.first_deg if aim and not aim.azimuth.width_deg else None,
            elevation_deg=aim.elevation.first_deg if aim and not aim.elevation.width_deg else None,
            satellite_longitude_deg=satellites[0] if satellites and satellites[0] == satellites[1] else None,
            complies=results.worst_case.complies,
            pointing=pointing,
            one_of=name,
        )


def _rows(
    places: Sequence[NamedPlace], tier: Tier, placed: dict[str, Study], head_m: float
) -> Iterator[tuple[int, PlaceResults]]:
    """Yields the results of the places of that tier, each with its index."""
    spaces = {index: spaces_of(place, head_m) for index, place in enumerate(places) if place.tier == tier}
    if not spaces or not placed:
        yield from ((index, _row(places[index], None, (), ())) for index in spaces)
        return
    from radhaz.physics.bounding_cylinders import cylinders_at
    from radhaz.physics.spaces import worst_points_of
    from radhaz.physics.total_field import TotalField

    sources = tuple(each for study in placed.values() for each in study.sources)
    found = iter(worst_points_of(sources, tier, tuple(space for each in spaces.values() for space in each)))
    worsts = [_worst_of(places[index], [next(found) for _ in each]) for index, each in spaces.items()]
    east_m, north_m, height_m = zip(*((each.east_m, each.north_m, each.height_m) for each in worsts), strict=True)
    shares = TotalField(sources, tier).shares(cylinders_at(east_m, north_m, 0, height_m, height_m)).T.tolist()
    for (index, own), worst, there in zip(spaces.items(), worsts, shares, strict=True):
        contributions = tuple(_contributions(placed, iter(there), worst.share > 1))
        yield index, _row(places[index], worst, contributions, _at_antennas(own, tier, placed))


def _worst_of(place: NamedPlace, worsts: list["WorstPoint"]) -> "WorstPoint":
    """Returns the worst point among a place's spaces.

    A point that is too low for an adult keeps the value for its own height, unless that would hide an excess.
    """
    if place.kind == "point" and (worsts[0].share > 1 or worsts[-1].share <= 1):
        return worsts[0]
    return max(worsts, key=lambda each: each.share)


def _contributions(placed: dict[str, Study], shares: Iterator[float], is_over: bool) -> Iterator[Contribution]:
    """Yields each antenna file's contribution, identical antennas together. `shares` has one for each source."""
    for name, study in placed.items():
        share = sum(next(shares) for _ in study.sources)
        yield Contribution(name, 100 * share, share > RESPONSIBLE_SHARE, is_over and share > RESPONSIBLE_SHARE)


def _at_antennas(spaces: list["Space"], tier: Tier, placed: dict[str, Study]) -> tuple[str, ...]:
    """Returns the antennas that the place comes right up to, where they are over its limit."""
    return tuple(name for name, study in placed.items() if comes_up_to(spaces, study.sources, study.results, tier))


def _row(
    place: NamedPlace, worst: "WorstPoint | None", contributions: tuple[Contribution, ...], at_antennas: tuple[str, ...]
) -> PlaceResults:
    percent = 100 * worst.share if worst else 0.0
    at = (
        WorstPlace(percent, worst.east_m, worst.north_m, worst.height_m, place.name, worst.is_refined)
        if worst
        else None
    )
    shared = PlaceResults(
        name=place.name,
        tier=place.tier,
        percent_of_limit=percent,
        complies=percent <= 100,
        at_antennas=at_antennas,
        contributions=contributions,
        worst=at,
    )
    if place.head_m is None:
        return AreaResults(
            **vars(shared), corners_m=place.corners, floors_m=place.floors_m, has_floors=place.has_floors
        )
    (east_m, north_m), floor_m = place.corners[0], place.floors_m[0][0]
    return PointResults(**vars(shared), east_m=east_m, north_m=north_m, height_m=place.head_m, floor_height_m=floor_m)
