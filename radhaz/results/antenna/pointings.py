"""An antenna's placement: where it stands, and where it is allowed to point."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from radhaz.physics.pointing import ANY_AZIMUTH, Arc, MuteZone, Pointings, toward_satellites
from radhaz.problems import Problem, warning
from radhaz.reading.antenna import MOVING, Antenna
from radhaz.reading.station import Site
from radhaz.reading.station_files import AntennaFile, StationFile, has_faulty_site
from radhaz.results.types.common import MuteZoneResults, Pointing

ELEVATION_TOLERANCE_DEG = 0.05  # a look angle is quoted to a tenth of a degree
_SKY = Arc(0.0, 90.0)


def aim_of(antenna: Antenna, site: Site | None) -> Pointings | None:
    """Returns the pointings that `elevation` and `azimuth`, or `satellite`, give by themselves, or None."""
    if antenna.elevation:
        return Pointings(antenna.azimuth or ANY_AZIMUTH, antenna.elevation)
    if antenna.satellite is None or site is None or site.latitude is None or site.longitude is None:
        return None
    aim = toward_satellites(site.latitude, site.longitude, antenna.satellite)
    return Pointings(ANY_AZIMUTH, aim.elevation) if antenna.mount in MOVING else aim  # the platform turns under it


def allowed_pointings(antenna: Antenna, aim: Pointings | None) -> Pointings:
    """Returns the pointings down to the lowest elevation that the file names, or the horizon, less the mute zones."""
    named = [*antenna.elevations, antenna.min_elevation, aim.elevation.first_deg if aim else None]
    lowest_deg = min((angle for angle in named if angle is not None), default=_SKY.first_deg)
    aim = aim or Pointings(antenna.azimuth or ANY_AZIMUTH, _SKY)
    mute_zones = tuple(MuteZone(each.azimuth, each.below) for each in antenna.mute_zones)
    allowed = Pointings(aim.azimuth, Arc(lowest_deg, aim.elevation.last_deg), mute_zones)
    # Zones that cover every azimuth raise the lowest elevation.
    lowest_deg = min((each.elevation.first_deg for each in allowed.sectors), default=lowest_deg)
    return replace(allowed, elevation=Arc(lowest_deg, aim.elevation.last_deg))


def zone_results(zones: Iterable[MuteZone]) -> tuple[MuteZoneResults, ...]:
    return tuple(MuteZoneResults((each.azimuth.first_deg, each.azimuth.last_deg), each.below_deg) for each in zones)


def pointing_results(antenna: Antenna, site: Site | None, allowed: Pointings) -> Pointing:
    unmuted = allowed_pointings(antenna.model_copy(update={"mute_zones": ()}), aim_of(antenna, site)).elevation
    azimuth = allowed.azimuth if antenna.azimuth or antenna.satellite else None
    return Pointing(
        azimuth_deg=(azimuth.first_deg, azimuth.last_deg) if azimuth else None,
        any_azimuth=azimuth == ANY_AZIMUTH,
        lowest_elevation_deg=allowed.elevation.first_deg,
        highest_elevation_deg=allowed.elevation.last_deg,
        elevation_named=bool(allowed.elevation.first_deg or antenna.elevation or antenna.satellite),
        satellites_deg=antenna.satellite,
        mute_zones=zone_results(allowed.mute_zones),
        unmuted_elevation_deg=unmuted.first_deg if unmuted != allowed.elevation else None,
    )


def stands_alone(file: AntennaFile, station: StationFile) -> bool:
    """Returns whether the antenna is installed apart from all others, so that it adds to no sum.

    One with a position never is. Unless the files say otherwise, a fleet's antennas are on different platforms.
    """
    antenna = file.antenna
    is_of_fleet = antenna.mount in MOVING and not (antenna.identical_antennas or station.places)
    return not file.spots and (is_of_fleet if antenna.stands_alone is None else antenna.stands_alone)


def check_placement(file: AntennaFile, station: StationFile, aim: Pointings | None) -> Iterator[Problem]:
    """Yields the problems of an antenna's heights and pointings."""
    antenna = file.antenna
    if antenna.centerline_height is not None and antenna.centerline_height < antenna.floor_height:
        remedy = f"Both are above ground: did you mean {antenna.floor_height + antenna.centerline_height:g} m?"
        yield Problem(file.tree.at("centerline_height").location, f"This is below `floor_height`. {remedy}")
    if (boundary := station.station.boundary) and boundary.floor_outside is None and antenna.floor_height:
        message = "An antenna has a `floor_height`, so this must say whether the public can be on that floor."
        remedy = (
            "Add `floor_outside`: `0 m` if the boundary is the roof's edge, else the height of the floor outside it."
        )
        yield Problem(station.tree.at("boundary").location, f"{message} {remedy}")
    if not allowed_pointings(antenna, aim).sectors:
        message = "These cover every pointing that the file allows, so the antenna could never transmit."
        yield Problem(file.tree.at("mute_zones").location, f"{message} Check their azimuths, and each `below`.")
    node = file.tree.at("elevation" if antenna.satellite is None else "satellite")
    is_one_satellite = antenna.satellite and antenna.satellite[0] == antenna.satellite[1]
    if aim is None:
        if antenna.satellite is not None and not has_faulty_site(station):
            remedy = "Add `latitude` and `longitude` under `site` in station.yaml, or give `azimuth` and `elevation`."
            yield Problem(node.location, f"Pointing at a satellite needs the site's coordinates. {remedy}")
    elif (lowest_deg := aim.elevation.first_deg) < 0:
        which = "that satellite" if is_one_satellite else "an end of that arc"
        message = f"From this site {which} is {-lowest_deg:.1f} deg below the horizon."
        yield Problem(node.location, f"{message} Check east and west, here and in the site's longitude.")
    elif antenna.min_elevation and lowest_deg < antenna.min_elevation - ELEVATION_TOLERANCE_DEG:
        message = f"This points {lowest_deg:.1f} deg high, under `min_elevation`. Correct one of the two."
        yield warning(node.location, "below_min_elevation", message)
