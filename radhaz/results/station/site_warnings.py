"""The warnings about a site study."""

from collections.abc import Iterator, Mapping

from radhaz.problems import Problem, warning
from radhaz.reading.places import CHECK_COORDINATES, NamedPlace
from radhaz.results.antenna.advice import ASK_SOLVE
from radhaz.results.antenna.study import Study
from radhaz.results.geometry import is_on_floor
from radhaz.results.types.site import PlaceResults, WorstPlace
from radhaz.rounding import decimal, rounded

_PLACING_REMEDIES = {
    "position": "Add its place on the site, like `position: {east: 0 m, north: 0 m}`.",
    "height": "Add the height of its center, like `centerline_height: HEIGHT m`; on a roof, `floor_height` too.",
    "identical_antennas": "List them all under `positions`, in place of `position` and `identical_antennas`.",
}
_TIMES_FROM_PERCENT = 10_000
_FARTHEST_AREA_M = 2000  # unless a beam reaches farther


def site_problems(studies: Mapping[str, Study], rows: list[tuple[NamedPlace, PlaceResults]]) -> Iterator[Problem]:
    studies = {name: each for name, each in studies.items() if not each.licensee}
    for place, row in rows:
        yield from _result_problems(place, row, list(studies.values()))
        if place.kind != "point":
            yield from _outline_problems(place, studies)


def placing_advice(study: Study) -> str:
    """Returns the sentences with every line that an unplaced antenna lacks."""
    is_uncounted = study.results.identical_antennas and not study.results.identical_placed
    lacks = {
        "position": not study.file.spots and not is_uncounted,
        "identical_antennas": is_uncounted,
        "height": study.emitter.mounting.centerline_m is None,
    }
    advice = " ".join(_PLACING_REMEDIES[key] for key, is_lacking in lacks.items() if is_lacking)
    return advice.replace(
        "HEIGHT", f"{study.emitter.mounting.floor_m + max(2, round(study.emitter.size_m / 2 + 0.5)):g}"
    )


def percent_text(place: WorstPlace) -> str:
    """Returns a place's share, to stand before "the limit". It is never rounded from over 100% down to it."""
    if place.percent_of_limit >= _TIMES_FROM_PERCENT:
        return f"{place.percent_of_limit / 100:,.0f} times"
    shown = float(rounded(decimal(place.percent_of_limit), 1))
    return f"{max(shown, 100.1) if place.percent_of_limit > 100 else shown:,.1f}% of"


def position_text(place: WorstPlace) -> str:
    east_m, north_m, height_m = (round(each, 1) + 0 for each in (place.east_m, place.north_m, place.height_m))
    return f"east {east_m:g} m, north {north_m:g} m, {height_m:g} m above ground"


def _result_problems(place: NamedPlace, row: PlaceResults, studies: list[Study]) -> Iterator[Problem]:
    subject = "The ground outside the boundary" if place.kind == "boundary" else place.name
    if row.worst and not row.complies:
        level = f"{percent_text(row.worst)} its limit, at {position_text(row.worst)}"
        finding = (
            f"reaches {level}" if row.worst.is_refined else f"could not be searched to the end, and may reach {level}"
        )
        is_fence = place.kind == "boundary" and any(
            is_on_floor(place.floors_m, s.emitter.mounting.floor_m) for s in studies
        )
        code = "public_inside_keep_out" if is_fence else "site_limit_exceeded"
        otherwise = "Left so, it needs an Environmental Assessment under 47 CFR 1.1307(b)."
        yield warning(place.written_at, code, f"{subject} {finding}. {ASK_SOLVE} {otherwise}")
    elif row.at_antennas:
        message = f"{subject} comes right up to {row.at_antennas[0]}, whose feed and surface the sum leaves out."
        yield warning(place.written_at, "point_at_antenna", f"{message} Check both positions, or keep people back.")


def _outline_problems(place: NamedPlace, studies: Mapping[str, Study]) -> Iterator[Problem]:
    footprint = place.footprint
    owners = [(name, study) for name, study in studies.items() for _ in study.file.spots]
    apart_m = footprint.distances_m([spot for study in studies.values() for spot in study.file.spots] or [(0.0, 0.0)])
    if place.kind == "boundary":
        for name, study in dict(
            owner for owner, distance_m in zip(owners, apart_m, strict=False) if not distance_m
        ).items():
            key = "positions" if study.results.identical_placed else "position"
            message = (
                f"{name} stands outside the `boundary`, where the public can be. Check the position and the outline."
            )
            yield warning(study.file.tree.at(key).location, "outside_boundary", message)
        return
    # Beams that meet reach no farther than this.
    reach_m = sum(
        s.emitter.times(s.results.summed_count).field_axis.safe_distance_m("uncontrolled", 0.5)
        for s in studies.values()
    )
    if min(apart_m) > max(_FARTHEST_AREA_M, reach_m):
        message = f"{place.name} lies {min(apart_m) / 1000:,.1f} km from the antennas, where no beam reaches."
        yield Problem(place.written_at, f"{message} {CHECK_COORDINATES} If it does lie there, delete it.")
