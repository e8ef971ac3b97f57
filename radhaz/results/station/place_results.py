"""The results of the places that a station names: the worst spot of each, and who gives how much there."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from radhaz.physics.geodesy import coordinates_at
from radhaz.physics.limits import Tier
from radhaz.physics.rf_source import RESPONSIBLE_SHARE, Source, elevation_m
from radhaz.reading.places import NamedPlace
from radhaz.reading.station_files import StationFile
from radhaz.results.antenna.study import Study
from radhaz.results.geometry import comes_up_to, spaces_of
from radhaz.results.types.site import AreaResults, Contribution, PlaceResults, PointResults, WorstPlace

if TYPE_CHECKING:
    from radhaz.physics.spaces import Space, WorstPoint


def place_results(
    station: StationFile, tier: Tier, placed: dict[str, Study], head_m: float
) -> Iterator[tuple[int, PlaceResults]]:
    """Yields the results of the places of that tier, each with its index."""
    places, sources = station.places, tuple(each for study in placed.values() for each in study.sources)
    spaces = {index: spaces_of(place, head_m, sources) for index, place in enumerate(places) if place.tier == tier}
    if not spaces or not placed:
        yield from ((index, _row(places[index])) for index in spaces)
        return
    from radhaz.physics.bounding_cylinders import cylinders_at
    from radhaz.physics.spaces import worst_points_of
    from radhaz.physics.total_field import TotalField

    found = iter(worst_points_of(sources, tier, tuple(space for each in spaces.values() for space in each)))
    worsts = [_worst_of(places[index], [(next(found), space) for space in own]) for index, own in spaces.items()]
    spots = [(at.east_m, at.north_m, 0, at.height_m, at.height_m, space.on_ground) for at, space in worsts]
    shares = TotalField(sources, tier).shares(cylinders_at(*zip(*spots, strict=True))).T.tolist()
    for (index, own), (worst, space), there in zip(spaces.items(), worsts, shares, strict=True):
        place, complies = places[index], worst.share <= 1
        others = place.background + sum(share for share, each in zip(there, sources, strict=True) if not each.is_own)
        at_antennas = (
            name
            for name, each in placed.items()
            if not each.licensee and comes_up_to(own, each.sources, each.results, tier)
        )
        at = _worst_place(station, place, worst, space, others)
        yield (
            index,
            replace(
                _row(place),
                percent_of_limit=at.percent_of_limit,
                complies=complies,
                at_antennas=tuple(at_antennas),
                contributions=tuple(_contributions(placed, iter(there), not complies)),
                worst=at,
                exceeded_by_others=complies and _is_exceeded_at_all(sources, place, own),
            ),
        )


def _worst_of(place: NamedPlace, worsts: list[tuple["WorstPoint", "Space"]]) -> tuple["WorstPoint", "Space"]:
    """Returns the worst point among a place's spaces.

    A point that is too low for an adult keeps the value for its own height, unless that would hide an excess.
    """
    if place.kind == "point" and (worsts[0][0].share > 1 or worsts[-1][0].share <= 1):
        return worsts[0]
    return max(worsts, key=lambda each: each[0].share)


def _worst_place(
    station: StationFile, place: NamedPlace, at: "WorstPoint", space: "Space", others: float
) -> WorstPlace:
    """Returns a worst point with its whole total, its height above its own ground, and its coordinates."""
    # Up to 5%, the search's share is the applicant's alone.
    total, own = (at.share, at.share - others) if at.share > RESPONSIBLE_SHARE else (at.share + others, at.share)
    spot, site = (at.east_m, at.north_m), station.station.site
    ground_m = 0.0 if space.on_ground else elevation_m(station.terrain, spot)
    # A level floor may reach past the terrain's data, or into a slope.
    height_m = place.floors_m[-1][0] if math.isnan(ground_m) else max(round(at.height_m - ground_m, 9), 0.0)
    coordinates: tuple[float | None, float | None] = None, None
    if site and site.latitude is not None and site.longitude is not None:
        coordinates = coordinates_at((site.latitude, site.longitude), spot)
    own = own if at.share <= RESPONSIBLE_SHARE else max(own, math.nextafter(RESPONSIBLE_SHARE, 1))
    return WorstPlace(100 * total, *spot, height_m, place.name, at.is_refined, 100 * own, *coordinates)


def _is_exceeded_at_all(sources: Sequence[Source], place: NamedPlace, spaces: list["Space"]) -> bool:
    """Returns whether the total is over the limit anywhere in a place where others give something, whoever answers."""
    from radhaz.physics.spaces import exceeded_in
    from radhaz.physics.total_field import TotalField

    if place.background >= 1 or (not place.background and all(each.is_own for each in sources)):
        return place.background >= 1
    field = TotalField([replace(each, is_own=True) for each in sources], place.tier)
    return any(exceeded_in(field, [replace(each, background=0.0) for each in spaces], 1 - place.background))


def _contributions(placed: dict[str, Study], shares: Iterator[float], is_over: bool) -> Iterator[Contribution]:
    """Yields each antenna file's contribution, identical antennas together. `shares` has one for each source."""
    for name, study in placed.items():
        share = sum(next(shares) for _ in study.sources)
        is_much = share > RESPONSIBLE_SHARE
        yield Contribution(name, 100 * share, is_much, is_over and is_much, licensee=study.licensee)


def _row(place: NamedPlace) -> PlaceResults:
    """Returns a place's results as they are with no antenna placed."""
    shared = vars(
        PlaceResults(
            name=place.name,
            tier=place.tier,
            percent_of_limit=0.0,
            complies=True,
            at_antennas=(),
            contributions=(),
            background_percent=100 * place.background,
        )
    )
    corners, parts, floors_m = place.footprint.corners, place.footprint.other_parts, place.floors_m
    if place.head_m is None:
        return AreaResults(
            **shared, corners_m=corners, other_parts_m=parts, floors_m=floors_m, has_floors=place.has_floors
        )
    (east_m, north_m), floor_m = corners[0], floors_m[0][0]
    return PointResults(**shared, east_m=east_m, north_m=north_m, height_m=place.head_m, floor_height_m=floor_m)
