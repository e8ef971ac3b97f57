"""The values in an antenna's files that are allowed, but doubtful in a way that could understate the exposure."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

from radhaz.physics.emitter import Emitter
from radhaz.physics.keep_out import is_within_reach
from radhaz.physics.on_axis import ApertureBeam
from radhaz.problems import Location, Problem, warning
from radhaz.reading.coordinates import lacks_hemisphere
from radhaz.reading.station_files import AntennaFile, BandEntry, StationFile
from radhaz.results.antenna.emitters import GREATEST_ASSUMED_SCAN_DEG, is_steered, scan_to_lowest_deg
from radhaz.results.antenna.plausibility import gain_node
from radhaz.results.types.showing import DoubtfulKey

_LEAST_IMPLIED_EFFICIENCY, _LEAST_IMPLIED_BY_PANEL, _LEAST_GIVEN_EFFICIENCY = 0.5, 0.4, 0.2
_GREATEST_LOSS_DB, _USUAL_PANEL = 9.0, 0.8
_LARGEST_APERTURE_M = 100.0
_HIGHEST_EDGE_WITHOUT_MOUNT_M = 4.0
# The usual space-to-Earth bands, from L to Q.
_RECEIVE_BANDS_GHZ = ((1.518, 1.559), (2.2, 2.29), (3.4, 4.2), (7.25, 7.75), (10.7, 12.7), (18.4, 21.2), (37.5, 42.0))


@dataclass(frozen=True)
class Doubt:
    """One doubtful value, which leaves the condition `inputs` open until the file settles it."""

    key: DoubtfulKey
    location: Location
    advice: str  # the doubt, and then the line that settles it

    def as_warning(self) -> Problem:
        """Returns the doubt for a command that lists no conditions."""
        return warning(self.location, "not_shown", f"Compliance will not be shown: {self.advice}")


def doubts_about(file: AntennaFile, station: StationFile, emitter: Emitter) -> tuple[Doubt, ...]:
    """Returns each doubt about the antenna once."""
    of_bands = (doubt for entry in file.bands for doubt in _about_band(entry))
    return tuple(
        dict.fromkeys([*_about_antenna(file, emitter), *of_bands, *_about_gains(file, emitter), *_about_site(station)])
    )


def _about_antenna(file: AntennaFile, emitter: Emitter) -> Iterator[Doubt]:
    antenna, tree = file.antenna, file.tree
    if emitter.size_m > _LARGEST_APERTURE_M:
        location = tree.at(next(key for key in ("diameter", "major_axis", "width") if key in tree.entries)).location
        yield Doubt("size", location, f"this makes an aperture {emitter.size_m:,g} m across. Correct the unit.")
    if file.unused_frequency:
        remedy = "If it is a band too, add it under `bands`; if not, delete this line."
        yield Doubt("frequency", file.unused_frequency, f"every band replaces this, so it is not calculated. {remedy}")
    if antenna.radome_loss > _GREATEST_LOSS_DB:
        advice = "few radomes lose this much. Correct it, or delete this line to take no credit for the loss."
        yield Doubt("radome_loss", tree.at("radome_loss").location, advice)
    is_scan_unknown = is_steered(antenna) and antenna.max_scan is None
    if is_scan_unknown and scan_to_lowest_deg(emitter.mounting.pointings) > GREATEST_ASSUMED_SCAN_DEG:
        remedy = (
            "Add the datasheet's angle, like `max_scan: 75 deg`; or `max_scan: 0 deg` if it is pointed like a dish."
        )
        yield Doubt("max_scan", tree.at("type").location, f"nothing says how far this panel steers its beam. {remedy}")
    # A dish on a garage is as high as one on a pole, and would get credit for being out of reach.
    is_credited = emitter.aperture and not is_within_reach(emitter)
    is_credited = is_credited and not any(each.kind == "out_of_reach" for each in antenna.mitigations)
    if antenna.mount is None and (is_credited or emitter.lower_edge_m > _HIGHEST_EDGE_WITHOUT_MOUNT_M):
        advice = f"this puts the antenna {emitter.lower_edge_m:.3g} m over the floor, where it may be on a roof."
        remedy = "If so, add `mount: roof` and the roof's `floor_height`; if not, add `mount: pole`."
        yield Doubt("mount", tree.at("centerline_height").location, f"{advice} {remedy}")
    is_one_satellite = antenna.satellite and antenna.satellite[0] == antenna.satellite[1]
    if is_one_satellite and (parts := re.fullmatch(r"(\d+) ?[-–] ?(\d+) ?([EWew])", str(tree.at("satellite").value))):
        remedy = "Write `satellite: {0} {2} to {1} {2}` for an arc, or `satellite: {0} {1} {2}` for one satellite."
        advice = f"this could be an arc, or degrees and minutes. {remedy.format(*parts.groups())}"
        yield Doubt("satellite", tree.at("satellite").location, advice)


def _about_band(entry: BandEntry) -> Iterator[Doubt]:
    band, tree = entry.band, entry.tree
    assert band.frequency
    middle_ghz = (band.frequency.low_hz + band.frequency.high_hz) / 2e9
    for low, high in _RECEIVE_BANDS_GHZ:
        if low <= middle_ghz <= high and not band.emissions:
            remedy = "Give the transmit frequency and gain. If it does transmit here, list its `emissions`."
            yield Doubt("frequency", tree.at("frequency").location, f"{low:g}-{high:g} GHz is a receive band. {remedy}")
    if band.line_loss > _GREATEST_LOSS_DB:
        remedy = "Correct it, or give `flange_power` in place of the amplifier's power and the loss."
        yield Doubt("line_loss", tree.at("line_loss").location, f"few lines lose this much. {remedy}")
    if band.efficiency and band.efficiency < _LEAST_GIVEN_EFFICIENCY and not band.gain:
        advice = f"{band.efficiency:.1%} is very low. Correct it, or add the transmit `gain` to confirm it."
        yield Doubt("efficiency", tree.at("efficiency").location, advice)


def _about_gains(file: AntennaFile, emitter: Emitter) -> Iterator[Doubt]:
    """Yields a doubt for each gain that stands with no efficiency, and is low at every frequency that it serves."""
    least = _LEAST_IMPLIED_BY_PANEL if file.antenna.type == "flat_panel" else _LEAST_IMPLIED_EFFICIENCY
    served: dict[int, tuple[BandEntry, list[ApertureBeam]]] = {}  # by the gain's node, which bands may share
    for entry, beams in zip(file.bands, emitter.bands, strict=True):
        if emitter.aperture and not entry.band.efficiency:
            served.setdefault(id(gain_node(entry)), (entry, []))[1].extend(
                b for b in beams if isinstance(b, ApertureBeam)
            )
    for entry, apertures in served.values():
        implied, location = max(beam.implied_efficiency for beam in apertures), gain_node(entry).location
        if is_steered(file.antenna) and not entry.band.gain:
            usual = apertures[0].boresight_gain * min(1.0, _USUAL_PANEL / apertures[0].implied_efficiency)
            remedy = f"Add the datasheet's, like `gain: {10 * math.log10(usual) - 0.05:.1f} dBi`."
            yield Doubt(
                "gain", location, f"with the power, this gives the gain at full scan, not at boresight. {remedy}"
            )
        elif implied < least:
            advice = f"this implies an efficiency of only {implied:.0%}, as a receive gain would."
            remedy = f"Give the transmit gain; or if this is it, add `efficiency: {100 * implied:.3g}%`."
            yield Doubt("gain", location, f"{advice} {remedy}")


def _about_site(station: StationFile) -> Iterator[Doubt]:
    site, node = station.station.site, station.tree.at("site", "longitude")
    if site and (site.longitude or 0) > 0 and lacks_hemisphere(str(node.value)):
        remedy = f"Write `longitude: {node.value} W` for the Americas, or end it with E."
        yield Doubt("longitude", node.location, f"this could be east or west. {remedy}")
