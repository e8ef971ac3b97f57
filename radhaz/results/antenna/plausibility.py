"""Checks for values that are each legal, but impossible or unlikely together, on whichever keys were read."""

from collections.abc import Iterator

from radhaz.physics import aperture as formulas
from radhaz.physics.aperture import Aperture, greatest_gain, to_decibels
from radhaz.problems import Problem, errors_in, warning
from radhaz.reading.station_files import AntennaFile, BandEntry
from radhaz.reading.yaml_tree import Node
from radhaz.results.antenna.emitters import (
    frequencies_hz,
    gain_from_eirp,
    given_gain,
    given_scan_gain,
    is_steered,
    wavelength_m,
)

GREATEST_LIKELY_EFFICIENCY = 0.85
GREATEST_DISAGREEMENT = 0.05
GREATEST_LIKELY_POWER_W = 1e5
GREATEST_LIKELY_LOW_GAIN_DBI = 25.0
_ROUNDING_DB = 0.1  # datasheets give tenths of a decibel
_CHECK_UNIT = "Check the number and its unit."


def check_feasible(file: AntennaFile, aperture: Aperture | None) -> Iterator[Problem]:
    """Yields an error for each impossible combination of values, and a warning for each unlikely one."""
    antenna = file.antenna
    if aperture:
        yield from _check_sizes(file, aperture)
    for entry in file.bands:
        found = list(_check_band(file, entry))
        yield from found
        if aperture and entry.band.frequency and not errors_in(found):  # a wrong wavelength would blame the gain
            yield from _check_gain(file, entry, aperture)
            yield from _check_scan_gain(file, entry, aperture)
    if antenna.duty_cycle <= 0.01:
        message = f"This is {antenna.duty_cycle * 100:g}%, and scales every density. Check that you mean so little."
        yield warning(file.tree.at("duty_cycle").location, "implausible_value", message)


def _check_sizes(file: AntennaFile, aperture: Aperture) -> Iterator[Problem]:
    antenna, tree = file.antenna, file.tree
    narrowest_m = min(aperture.width_m, aperture.height_m)
    for key, size_m in (("feed", antenna.feed_diameter), ("subreflector", antenna.subreflector_diameter)):
        if size_m and size_m >= narrowest_m:
            message = f"A {key} of {size_m:g} m does not fit a reflector {narrowest_m:g} m across. {_CHECK_UNIT}"
            yield Problem(tree.at(f"{key}_diameter").location, message)
    if aperture.shape == "ellipse" and aperture.height_m > aperture.width_m:
        yield Problem(tree.at("minor_axis").location, "This is longer than `major_axis`. Exchange the two.")


def _check_band(file: AntennaFile, entry: BandEntry) -> Iterator[Problem]:
    band, tree = entry.band, entry.tree
    for frequency_hz in frequencies_hz(band):
        exact_m = formulas.wavelength_m(frequency_hz)
        if abs(wavelength_m(band, frequency_hz) / exact_m - 1) > 0.01:
            message = f"At {frequency_hz / 1e6:,g} MHz the wavelength is {exact_m:.4g} m, and this is more than 1% off."
            yield Problem(tree.at("wavelength").location, f"{message} Correct it, or delete the line.")
            break
    for key, power_w in (("flange_power", band.flange_power), ("amplifier_power", band.amplifier_power)):
        if power_w and power_w > GREATEST_LIKELY_POWER_W:
            message = f"This was read as {power_w:,.0f} W. If it is the EIRP, use the key `eirp`."
            yield warning(tree.at(key).location, "implausible_value", message)
    gain = given_gain(file.antenna, band, 1.0) if file.antenna.type == "low_gain" else None
    if gain and to_decibels(gain) > GREATEST_LIKELY_LOW_GAIN_DBI:
        message = "This is a great deal for a `low_gain` antenna. For a dish or panel, give its size instead."
        yield warning(gain_node(entry).location, "implausible_value", _gain_origin(entry, gain) + message)


def gain_node(entry: BandEntry) -> Node:
    """Returns the value that a band's gain comes from."""
    return entry.tree.at(next((key for key in ("gain", "eirp", "erp") if key in entry.tree.entries), "gain"))


def _gain_origin(entry: BandEntry, gain: float) -> str:
    return "" if entry.band.gain else f"With the power, this makes a gain of {to_decibels(gain):.1f} dBi. "


def _check_gain(file: AntennaFile, entry: BandEntry, aperture: Aperture) -> Iterator[Problem]:
    band, tree = entry.band, entry.tree
    edges_hz = frequencies_hz(band)
    longest_m = wavelength_m(band, edges_hz[0])
    at_low_edge = f"at {edges_hz[0] / 1e6:,g} MHz"
    if aperture.largest_dimension_m < longest_m:
        message = f"The aperture is smaller than the wavelength {at_low_edge} ({longest_m:.3g} m)."
        yield Problem(tree.at("frequency").location, f"{message} Check both units, or use `type: low_gain`.")
        return
    ideal_gains = [greatest_gain(aperture.area_m2, wavelength_m(band, edge_hz)) for edge_hz in edges_hz]
    if band.efficiency and band.efficiency > GREATEST_LIKELY_EFFICIENCY:
        message = f"{band.efficiency:.1%} is more than most antennas reach. Check the datasheet."
        yield warning(tree.at("efficiency").location, "high_efficiency", message)
    gains = [gain for edge_hz in edges_hz if (gain := given_gain(file.antenna, band, edge_hz))]
    if not gains:
        return
    implied = [gain / ideal for gain, ideal in zip(gains, ideal_gains, strict=True)]
    location, origin = gain_node(entry).location, _gain_origin(entry, gains[0])
    if implied[0] > 1:
        given_dbi, most_dbi = to_decibels(gains[0]), to_decibels(ideal_gains[0])
        digits = next((n for n in (1, 2, 3) if round(most_dbi, n) < round(given_dbi, n)), 6)
        message = (
            f"{given_dbi:g} dBi is impossible: an aperture of {aperture.area_m2:.3g} m² gives at most "
            f"{most_dbi:.{digits}f} dBi {at_low_edge}. Check the gain, the size and the frequency."
        )
        yield Problem(location, origin + message)
    elif is_steered(file.antenna) and not band.gain:
        return  # it is the gain at full scan
    elif band.efficiency:
        furthest = max(implied, key=lambda value: abs(value - (band.efficiency or 0)))
        if abs(furthest - band.efficiency) > GREATEST_DISAGREEMENT:
            message = (
                f"The gain implies an efficiency of {furthest:.0%}, but `efficiency` is {band.efficiency:.0%}. "
                "The conditions take the greater of the two. Check both, or give just one."
            )
            yield warning(location, "gain_efficiency_mismatch", message)
    elif implied[0] > GREATEST_LIKELY_EFFICIENCY:
        message = f"This implies an efficiency of {implied[0]:.1%} {at_low_edge}, more than most antennas reach."
        yield warning(location, "high_efficiency", f"{origin}{message} Check the gain, the size and the frequency.")


def _check_scan_gain(file: AntennaFile, entry: BandEntry, aperture: Aperture) -> Iterator[Problem]:
    """Yields an error for a panel's gain at full scan that is over its gain at boresight, or that it cannot have."""
    antenna, band, tree = file.antenna, entry.band, entry.tree
    if antenna.type != "flat_panel" or not (band.scan_gain or (band.gain and gain_from_eirp(antenna, band))):
        return
    location = tree.at(next(key for key in ("scan_gain", "eirp", "erp") if key in tree.entries)).location
    if not is_steered(antenna):
        if not band.scan_gain:
            remedy = "Keep just two of the power, the EIRP and `gain`."
            yield Problem(location, f"With `max_scan: 0 deg`, the power and the gain already give this. {remedy}")
        return

    def excess_db(frequency_hz: float) -> float:
        ideal = greatest_gain(aperture.area_m2, wavelength_m(band, frequency_hz))
        boresight = given_gain(antenna, band, frequency_hz) or (band.efficiency or 1.0) * ideal
        return to_decibels((given_scan_gain(antenna, band, frequency_hz) or boresight) / boresight)

    if (least_db := min(map(excess_db, frequencies_hz(band)))) > _ROUNDING_DB:
        subject = "This is" if band.scan_gain else "With the power, this makes a gain at full scan that is"
        remedy = "A panel loses gain as it scans: check both."
        yield Problem(location, f"{subject} {least_db:.1f} dB over the gain at boresight. {remedy}")
