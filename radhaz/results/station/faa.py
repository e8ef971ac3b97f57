"""The FAA study: whether notice is required (47 CFR 17.7), from what station.yaml declares and its heights prove."""

from dataclasses import dataclass

from radhaz.physics.faa_surfaces import EXEMPT_HEIGHT_M, NOTICE_HEIGHT_M, SLOPES, surface_rise_m
from radhaz.physics.rf_source import elevation_m
from radhaz.problems import Problem, warning
from radhaz.reading.station import Airport, Faa
from radhaz.reading.station_files import StationFile
from radhaz.results.antenna.study import Study
from radhaz.results.details import result_warnings, station_details
from radhaz.results.types.faa import AirportResults, FaaResults, NoticeExemptions, NoticeTests

_TO_SETTLE = {
    "height": "`structure_height`",
    "on_airport": "`on_airport`",
    "slopes": "`airports` (`[]` if none is within 6.10 km), each with its `elevation`, and the `ground_elevation`",
}


@dataclass(frozen=True)
class FaaStudy:
    """The results of the FAA exhibit, with its warnings at their locations."""

    results: FaaResults
    warnings: list[Problem]


def study_faa(station: StationFile, studies: list[Study], is_part: bool = False) -> FaaStudy | None:
    """Returns whether the site needs notice to the FAA, and why; or None, with no `faa` key or no antenna.

    `studies` are the antennas that are applied for, and `is_part` says that the station has others.
    """
    faa = station.station.faa
    if faa is None or not studies:
        return None
    details = station_details(station.station)
    at_least_m = max(map(_least_top_m, studies))
    height_m, height_source = _height(faa, studies, at_least_m)
    ground_m = details.site.ground_elevation_m
    if station.terrain:  # an antenna may stand uphill of the origin
        grounds_m = [elevation_m(station.terrain, spot) for each in studies for spot in each.file.spots]
        ground_m = max(grounds_m if ground_m is None else [ground_m, *grounds_m], default=None)
    top_m = None if height_m is None or ground_m is None else ground_m + height_m
    airports = None if faa.airports is None else tuple(_airport(airport, top_m) for airport in faa.airports)
    tests = NoticeTests(
        height=(at_least_m > NOTICE_HEIGHT_M or None) if height_m is None else height_m > NOTICE_HEIGHT_M,
        on_airport=faa.on_airport,
        slopes=None if airports is None else _any([airport.penetrates for airport in airports]),
    )
    is_low = height_m is not None and height_m <= EXEMPT_HEIGHT_M
    exemptions = NoticeExemptions(
        low_structure=is_low and faa.raises_structure is False,
        shielded=all((faa.shielded, faa.congested_area, faa.harmless_to_air_navigation)),
    )
    due = (
        False
        if exemptions.low_structure or exemptions.shielded
        else _any([tests.height, tests.on_airport, tests.slopes])
    )
    warnings = _warnings(station, faa, due, tests, is_low)
    if height_source != "declared" and faa.structure_height is not None:
        message = f"An antenna's own file puts its top at {at_least_m:.2f} m or more, so this is not used. Correct one."
        warnings.append(warning(station.tree.at("faa", "structure_height").location, "faa_height_too_low", message))
    results = FaaResults(
        **vars(details),
        notice="may_be_required" if due is None else "required" if due else "not_required",
        height_m=height_m,
        height_source=height_source,
        top_elevation_m=top_m,
        tests=tests,
        exemptions=exemptions,
        airports=airports,
        registration_number=faa.registration_number,
        raises_structure=faa.raises_structure,
        shielded=faa.shielded,
        congested_area=faa.congested_area,
        harmless_to_air_navigation=faa.harmless_to_air_navigation,
        explanation=faa.explanation,
        warnings=result_warnings(warnings),
        omits_existing=is_part,
    )
    return FaaStudy(results, warnings)


def _any(answers: list[bool | None]) -> bool | None:
    """Returns True if any answer is true, else None if any is unknown, else False."""
    return True if any(answers) else None if None in answers else False


def _height(faa: Faa, studies: list[Study], at_least_m: float) -> tuple[float | None, str | None]:
    """Returns the structure's height and where it came from, or two Nones if it is not known.

    A declared height that the antennas contradict proves nothing, nor does an assumed centerline height.
    """
    if faa.structure_height is not None and faa.structure_height >= at_least_m:
        return faa.structure_height, "declared"
    if all(study.file.antenna.centerline_height is not None and study.emitter.aperture for study in studies):
        return at_least_m, "antennas"
    return None, None


def _least_top_m(study: Study) -> float:
    """Returns the height of the antenna's top if its file gives size and height, or else the least that it can be."""
    aperture, centerline_m = study.emitter.aperture, study.file.antenna.centerline_height
    floor_m = study.emitter.mounting.floor_m
    if not aperture:
        return centerline_m or floor_m
    if centerline_m is None:
        return floor_m + min(aperture.width_m, aperture.height_m)
    return round(centerline_m + aperture.largest_dimension_m / 2, 9)


def _airport(airport: Airport, top_m: float | None) -> AirportResults:
    rise_m = surface_rise_m(airport.kind, airport.distance)
    surface_m = None if rise_m is None or airport.elevation is None else airport.elevation + rise_m
    return AirportResults(
        name=airport.name,
        kind=airport.kind,
        slope=SLOPES[airport.kind][0],
        distance_m=airport.distance,
        within_reach=rise_m is not None,
        surface_elevation_m=surface_m,
        penetrates=False if rise_m is None else None if surface_m is None or top_m is None else top_m > surface_m,
    )


def _warnings(station: StationFile, faa: Faa, due: bool | None, tests: NoticeTests, is_low: bool) -> list[Problem]:
    location = station.tree.at("faa").location
    if due is False:
        return []
    if due:
        remedy = "Check that it is current." if faa.registration_number else "Notify it, and add `registration_number`."
        return [warning(location, "faa_notice_required", f"Notice to the FAA is required under 47 CFR 17.7. {remedy}")]
    wanted = "; ".join(_TO_SETTLE[test] for test, answer in vars(tests).items() if answer is None)
    if is_low and faa.raises_structure is None:
        wanted = f"`raises_structure`, or else {wanted}"
    message = f"Notice to the FAA may be required, and the exhibit says so. To settle it, give {wanted}."
    return [warning(location, "faa_notice_may_be_required", message)]
