"""The conversion of results back to the keys of station files, so that an inventory can be imported."""

import math
from collections.abc import Iterator, Mapping
from decimal import Decimal
from itertools import groupby
from typing import Any

from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.bands import BandResults, DeclaredBand, ScanResults
from radhaz.results.types.citations import CITATIONS
from radhaz.results.types.common import StationDetails

_MOST_TOGETHER = 10_001  # more can be given only as a `quantity`
_SIDES = {"circle": ("diameter",), "ellipse": ("major_axis", "minor_axis"), "rectangle": ("width", "height")}


def antenna_keys(results: AntennaResults) -> dict[str, Any]:
    """Returns the keys of an antenna file that would give these results, without those at their defaults."""
    aperture, by_amplifier = results.aperture, groupby(results.declared_bands, lambda band: band.amplifier)
    bands = [_band(results, list(ranges)) for _, ranges in by_amplifier]
    sides = zip(_SIDES[aperture.shape], (aperture.width_m, aperture.height_m), strict=False) if aperture else ()
    is_blanket = results.quantity > _MOST_TOGETHER
    heights = {"centerline_height": results.centerline_height_m, "object_height": results.object_height_m}
    return _given(
        {
            **{key: getattr(results, key) for key in ("name", "manufacturer", "model", "type")},
            "existing": None if results.existing is None else str(results.existing).lower(),
            "style": results.style if results.style != "standard" else None,
            **{key: _with_unit(side_m, "m") for key, side_m in sides},
            "feed_diameter": _with_unit(results.feed_diameter_m, "m"),
            "subreflector_diameter": _with_unit(results.subreflector_diameter_m, "m"),
            **({"bands": bands} if bands[1:] else bands[0]),
            "simultaneous": str(results.simultaneous).lower() if bands[1:] else None,
            "max_scan": _with_unit(results.max_scan_deg if results.max_scan_given else None, "deg"),
            "duty_cycle": _percent(results.duty_cycle) if results.duty_cycle < 1 else None,
            "radome_loss": _with_unit(results.radome_loss_db or None, "dB"),
            "ground_reflection": "false" if results.ground_reflection is False else None,
            "mount": results.mount,
            "floor_height": _with_unit(results.floor_height_m or (0 if _needs_floor_height(results) else None), "m"),
            **{key: _with_unit(height_m, "m") for key, height_m in heights.items() if key not in results.assumed},
            **dict(_pointing(results)),
            "identical_antennas": _with_unit(None if is_blanket else results.identical_antennas or None),
            "quantity": _with_unit(results.quantity if is_blanket else None),
            "stands_alone": str(results.stands_alone).lower() if results.stands_alone_given else None,
            "mitigations": [{each.kind: each.text} if each.text else each.kind for each in results.mitigations],
            "public_distance": _with_unit(results.public_distance_m, "m"),
            "measurements": [
                _given(
                    {"place": each.place, "density": _with_unit(each.density_mw_cm2, "mW/cm2"), "tier": each.tier}
                    | {"date": each.date, "instrument": each.instrument}
                )
                for each in results.measurements
            ],
            "figures": None if results.figures and results.style == "standard" else str(results.figures).lower(),
            "introduction": results.introduction,
            "notes": results.notes,
            "photos": [_given(vars(each)) for each in results.photos],
        }
    )


def station_keys(details: StationDetails) -> dict[str, Any]:
    """Returns the keys of a station.yaml that would give these details."""
    site = details.site
    coordinates = {"latitude": _coordinate(site.latitude_deg, "NS"), "longitude": _coordinate(site.longitude_deg, "EW")}
    return _given(
        {
            **{key: getattr(details, key) for key in ("applicant", "call_sign", "file_number", "date")},
            "preparer": details.preparer and _given(vars(details.preparer)),
            "certification": details.certification and (details.certification.text or "true"),
            "site": _given(
                {
                    "name": site.name,
                    "address": site.address,
                    **coordinates,
                    "ground_elevation": _with_unit(site.ground_elevation_m, "m"),
                }
            ),
            "terrain": "level" if details.terrain == "level" else None,
            "background": details.background_percent and _percent(details.background_percent.uncontrolled / 100),
            "citations": "part_100" if details.citations == CITATIONS["part_100"] else None,
        }
    )


def _needs_floor_height(results: AntennaResults) -> bool:
    """Returns whether the antenna's file must give `floor_height`, even at 0 m, to say where people stand."""
    return results.mount in ("roof", "ship", "aircraft") and "centerline_height" not in results.assumed


def _band(results: AntennaResults, ranges: list[DeclaredBand]) -> dict[str, Any]:
    """Returns the keys of one of the file's bands, from the results of its ranges of frequency."""
    number = results.declared_bands.index(declared := ranges[0]) + 1
    edge = next(each for each in results.bands if each.band == number)
    scan = edge.scan
    is_radiated = edge.power_given_as in ("eirp", "erp") or edge.gain_given_as == "eirp" or (scan and scan.holds_eirp)
    return _given(
        {
            "frequency": ", ".join(str(_range(each.low_mhz, each.high_mhz, "MHz")) for each in ranges),
            "wavelength": {"given": _with_unit(edge.wavelength_m, "m"), "300/f": "300/f"}.get(edge.wavelength_rule),
            "gain": _gain(edge) if edge.gain_given_as in ("gain", "scaled") else None,
            "scan_gain": _gain(scan) if scan and scan.gain_given_as == "scan_gain" else None,
            "efficiency": _percent(edge.efficiency) if edge.efficiency and edge.efficiency_given else None,
            "flange_power": _with_unit(edge.flange_power_w, "W") if edge.power_given_as == "flange_power" else None,
            "amplifier_power": _with_unit(edge.amplifier_power_w, "W"),
            "carriers": _with_unit(edge.carriers) if edge.carriers != 1 else None,
            "line_loss": _with_unit(edge.line_loss_db or None, "dB"),
            "eirp": _with_unit(edge.eirp_dbw, "dBW") if is_radiated and not edge.stated_erp_w else None,
            "erp": _with_unit(edge.stated_erp_w, "W"),
            "emissions": list(_emissions(results, edge, declared.eirp_dbw)),
        }
    )


def _gain(of: BandResults | ScanResults) -> str | None:
    if of.stated_gain_mhz:
        return f"{_with_unit(of.stated_gain_dbi, 'dBi')} at {_with_unit(of.stated_gain_mhz, 'MHz')}"
    return _with_unit(of.gain_dbi, "dBi")


def _emissions(results: AntennaResults, edge: BandResults, total_dbw: float) -> Iterator[dict[str, Any]]:
    """Yields the keys of a band's emissions. A value that follows from the power is left out, so that it still does."""
    for each in (each for each in results.emissions if each.band == edge.band):
        keys = {"designator": each.designator}
        if abs(each.eirp_dbw - total_dbw + 10 * math.log10(edge.carriers or 1)) > 1e-9:
            keys["eirp"] = f"{each.eirp_dbw:.12g} dBW"
        if abs(each.eirp_density_dbw_4khz - each.eirp_dbw + 10 * math.log10(max(each.bandwidth_hz / 4000, 1))) > 1e-9:
            keys["eirp_density"] = f"{each.eirp_density_dbw_4khz:.12g} dBW/4kHz"
        yield _given(keys | {"modulation": each.modulation})


def _pointing(results: AntennaResults) -> Iterator[tuple[str, Any]]:
    """Yields keys that give the antenna's pointings and its safe-occupancy table.

    The results hold only the allowed pointings and the table's rows, which several sets of keys could give.
    """
    pointing, least = results.pointing, results.min_elevation_deg
    low, high, satellites = pointing.lowest_elevation_deg, pointing.highest_elevation_deg, pointing.satellites_deg
    foot, is_named = math.floor(round(100 * low, 6)) / 100, pointing.elevation_named
    if pointing.unmuted_elevation_deg is not None:
        low, is_named = pointing.unmuted_elevation_deg, bool(pointing.unmuted_elevation_deg or high < 90)
    rows = [row.elevation_deg for row in results.bands[0].safe_occupancy]
    is_range = satellites[0] != satellites[1] if satellites else is_named and low < high
    first = least or (is_range and foot) or 10
    usual = [first, *range(5 * (math.floor(first / 5) + 1), 46, 5)]
    are_listed = bool(rows) and (rows != usual or (bool(satellites) and least != low == min(rows)))
    yield "min_elevation", _with_unit(least, "deg")
    yield "elevations", [_with_unit(row, "deg") for row in rows if are_listed]
    zones = pointing.mute_zones
    yield (
        "mute_zones",
        [{"azimuth": _range(*z.azimuth_deg, "deg"), "below": _with_unit(z.below_deg, "deg")} for z in zones],
    )
    if satellites:
        yield "satellite", " to ".join(dict.fromkeys(str(_coordinate(each, "EW")) for each in satellites))
        return
    if pointing.azimuth_deg:
        yield "azimuth", "any" if pointing.any_azimuth else _range(*pointing.azimuth_deg, "deg")
    is_explained = low == least or (are_listed and low == min(rows))
    if is_named and (high < 90 or not is_explained):
        yield "elevation", _range(min(least, high) if least and is_explained else low, high, "deg")


def _given(keys: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in keys.items() if value}


def _with_unit(number: float | None, unit: str = "") -> str | None:
    return None if number is None else f"{number:.15g} {unit}".strip()


def _percent(share: float) -> str:
    return f"{100 * share:.15g}%"


def _range(low: float, high: float, unit: str) -> str | None:
    return _with_unit(low, unit) if low == high else f"{low:.15g} to {high:.15g} {unit}"


def _coordinate(degrees: float | None, sides: str) -> str | None:
    """Returns a coordinate with its hemisphere. It keeps every digit, which degrees, minutes and seconds need."""
    return None if degrees is None else f"{Decimal(repr(abs(degrees))).normalize():f} {sides[degrees < 0]}"
