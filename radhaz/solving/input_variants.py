"""An antenna's file with one input changed, and the lines that would make that change."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from radhaz.physics.aperture import from_decibels, to_decibels
from radhaz.physics.pointing import ANY_AZIMUTH, STRAIGHT_UP_DEG, Arc, MuteZone
from radhaz.reading.antenna import Antenna, Band
from radhaz.reading.key_combinations import POWER
from radhaz.reading.quantities import Gain
from radhaz.reading.station_files import AntennaFile
from radhaz.results.antenna.emitters import gain_from_eirp, given_eirp_w, has_only_eirp, is_steered
from radhaz.solving.limit_search import Scale

_POWER_KEYS = [key for way in POWER for key in way]
_NO_POWER = {key: Band.model_fields[key].default for key in _POWER_KEYS}
POWERS = Scale(safest=1e-9, riskiest=1e7, decimals=0)


def with_keys(file: AntennaFile, **keys: Any) -> AntennaFile:
    return replace(file, antenna=file.antenna.model_copy(update=keys))


def with_power(file: AntennaFile, power_w: float) -> AntennaFile:
    """Returns the file with that power at the flange in each band, or that EIRP where the EIRP sets the power."""

    def changed(band: Band) -> Band:
        gains = {key: Gain(from_decibels(dbi), None) for key, dbi in _implied_gains_dbi(file.antenna, band).items()}
        return band.model_copy(update=_NO_POWER | {_power_key(file.antenna, band): power_w} | gains)

    return replace(file, bands=tuple(replace(each, band=changed(each.band)) for each in file.bands))


def power_lines(file: AntennaFile, power_w: float) -> str:
    bands = [each.band for each in file.bands]
    keys = dict.fromkeys(_power_key(file.antenna, band) for band in bands)
    replaced = [key for key in _POWER_KEYS if key not in keys and any(key in each.tree.entries for each in file.bands)]
    gains = dict.fromkeys(each for band in bands for each in _implied_gains_dbi(file.antenna, band).items())
    under_bands = f" in each of the `bands` at {file.tree.at('bands').location}" * bool(file.antenna.bands)
    if len(bands) == 1 and bands[0].amplifier_power and not gains:
        amplifier_w = power_w / bands[0].carriers * from_decibels(bands[0].line_loss)
        return f"`amplifier_power: {typed(amplifier_w - amplifier_w % POWERS.unit(amplifier_w))} W`{under_bands}"
    lines = " or ".join(f"`{key}: {typed(power_w)} W`" for key in keys) + under_bands
    lines += " and " * bool(gains) + ", ".join(f"`{key}: {dbi:g} dBi`" for key, dbi in gains)
    return lines + (f", in place of {' and '.join(f'`{key}`' for key in replaced)}" if replaced else "")


def is_set_by_eirp(antenna: Antenna, band: Band) -> bool:
    """Returns whether the band's EIRP is the input to change: it has no other, or holds its EIRP as it scans."""
    return has_only_eirp(band) or (is_steered(antenna) and given_eirp_w(band) is not None)


def with_lowest_elevation(file: AntennaFile, elevation_deg: float) -> AntennaFile:
    """Returns the file with that `min_elevation`, and no row or range that goes under it."""
    antenna, span = file.antenna, file.antenna.elevation
    if span and span.first_deg < elevation_deg <= span.last_deg:
        span = Arc(elevation_deg, span.last_deg)
    rows = tuple(each for each in antenna.elevations if each >= elevation_deg)
    return with_keys(file, min_elevation=elevation_deg, elevation=span, elevations=rows)


def elevation_lines(file: AntennaFile, elevation_deg: float) -> str:
    changed, lines = with_lowest_elevation(file, elevation_deg).antenna, f"`min_elevation: {elevation_deg:g} deg`"
    if (span := changed.elevation) and span != file.antenna.elevation:
        lines += f" and `elevation: {span.first_deg:g}-{span.last_deg:g} deg`"
    return lines + ", with no lower row in `elevations`" * (changed.elevations != file.antenna.elevations)


def zone_items(zones: Sequence[MuteZone]) -> list[str]:
    """Returns each zone as it is written in a file."""

    def item(zone: MuteZone) -> str:
        arc, below = zone.azimuth, f", below: {typed(zone.below_deg)} deg" * (zone.below_deg < STRAIGHT_UP_DEG)
        azimuth = "any" if arc == ANY_AZIMUTH else f"{typed(arc.first_deg)}-{typed(arc.last_deg)} deg"
        return f"{{azimuth: {azimuth}{below}}}"

    return list(map(item, zones))


def typed(number: float) -> str:
    """Returns a number as a person would type it, with no exponent."""
    return f"{float(f'{number:.10g}'):.12f}".rstrip("0").rstrip(".") if number < 1e-3 else f"{number:.10g}"


def _power_key(antenna: Antenna, band: Band) -> str:
    return "eirp" if is_set_by_eirp(antenna, band) else "flange_power"


def _implied_gains_dbi(antenna: Antenna, band: Band) -> dict[str, float]:
    """Returns the gains that a power and an EIRP give together, which must be written down when they change."""
    if not (gain := gain_from_eirp(antenna, band)):
        return {}
    keys = ["scan_gain"] * is_steered(antenna) + ["gain"] * (
        not band.gain and not (is_steered(antenna) and band.efficiency)
    )
    return dict.fromkeys(keys, round(to_decibels(gain), 2))
