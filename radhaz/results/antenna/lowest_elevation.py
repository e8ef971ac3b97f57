"""The warning for an antenna that points lower than 47 CFR 25.205 allows."""

from collections.abc import Iterator

from radhaz.physics.pointing import Pointings
from radhaz.problems import Problem, warning
from radhaz.reading.station_files import AntennaFile
from radhaz.results.types.antenna import AntennaResults

_LOWEST_DEG, _LOWEST_IF_SHARED_DEG = 3, 5
# The usual transmit bands that are shared with terrestrial services.
_SHARED_MHZ = ((5_850, 7_075), (12_700, 13_250), (27_500, 28_350))


def low_elevation(file: AntennaFile, aim: Pointings | None, results: AntennaResults) -> Iterator[Problem]:
    """Yields a warning, at the key that names the lowest elevation, if that is under the rule's."""
    antenna, pointing = file.antenna, results.pointing
    # An aircraft is held to the lower figure in every band, and only while it is on the ground.
    is_shared = antenna.mount != "aircraft" and any(
        band.low_mhz < high and band.high_mhz > low for band in results.declared_bands for low, high in _SHARED_MHZ
    )
    allowed_deg = _LOWEST_IF_SHARED_DEG if is_shared else _LOWEST_DEG
    named = {
        "min_elevation": antenna.min_elevation,
        "elevation" if antenna.elevation else "satellite": aim.elevation.first_deg if aim else None,
        "elevations": min(antenna.elevations, default=None),
    }
    too_low = [key for key, degrees in named.items() if degrees is not None and degrees < allowed_deg]
    if too_low and pointing.lowest_elevation_deg < allowed_deg:  # mute zones can raise it
        where = " in this band, which is shared with terrestrial services" if is_shared else ""
        message = f"47 CFR {results.citations.lowest_elevation} allows no elevation under {allowed_deg} deg{where}."
        yield warning(file.tree.at(too_low[0]).location, "low_elevation", f"{message} Raise it, or ask for a waiver.")
