"""The inventory as a table: a row for each antenna."""

import json
from collections.abc import Iterable

from radhaz.rendering.exports.results_as_inputs import antenna_keys, station_keys
from radhaz.rendering.numbers import up
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.common import TIERS
from radhaz.results.types.regions import REGIONS

Cell = str | float | None


def inventory_row(
    site: str, file: str, exhibit: str | None, results: AntennaResults, printed: AntennaResults | None = None
) -> dict[str, Cell]:
    """Returns an antenna's cells by their headings.

    `printed` are the results as the antenna's exhibit has them, with the rest of its station.
    """
    printed = printed or results
    aperture, worst = results.aperture, results.worst_case
    densities = {name: region.density_mw_cm2 for name, region in worst.regions.items()}
    first_edges = [next(b for b in results.bands if b.band == n + 1) for n in range(len(results.declared_bands))]
    declared = results.declared_bands
    conditions = results.showing.conditions
    return {
        "Site": site,
        "File": file,
        "Exhibit": exhibit,
        "Name": results.name,
        "Applicant": results.applicant,
        "Call sign": results.call_sign,
        "Manufacturer": results.manufacturer,
        "Model": results.model,
        "Type": results.type,
        "Style": results.style,
        "Shape": aperture.shape if aperture else None,
        "Diameter (m)": aperture.width_m if aperture and aperture.shape == "circle" else None,
        "Width or major axis (m)": aperture.width_m if aperture and aperture.shape != "circle" else None,
        "Height or minor axis (m)": aperture.height_m if aperture and aperture.shape != "circle" else None,
        "Feed diameter (m)": results.feed_diameter_m,
        "Subreflector diameter (m)": results.subreflector_diameter_m,
        "Lowest frequency (MHz)": _by_band(band.low_mhz for band in declared),
        "Highest frequency (MHz)": _by_band(band.high_mhz for band in declared),
        "Simultaneous": _yes_or_no(results.simultaneous),
        "Gain (dBi)": _by_band(band.gain_dbi if band.has_power else None for band in first_edges),
        "Efficiency": _by_band(band.efficiency for band in first_edges),
        "Amplifier power (W)": _by_band(band.amplifier_power_w for band in first_edges),
        "Carriers": _by_band(band.carriers for band in first_edges),
        "Line loss (dB)": _by_band(band.line_loss_db for band in first_edges),
        "Flange power (W)": _by_band(
            band.flange_power_w if edge.has_power else None for band, edge in zip(declared, first_edges, strict=True)
        ),
        "EIRP (dBW)": _by_band(band.eirp_dbw for band in declared),
        "Duty cycle": results.duty_cycle,
        "Radome loss (dB)": results.radome_loss_db,
        "Centerline height (m)": None if "centerline_height" in results.assumed else results.centerline_height_m,
        "Lowest elevation (deg)": results.min_elevation_deg,
        "Identical antennas": results.identical_antennas,
        "Mitigations": "; ".join(
            each.text if each.kind == "text" and each.text else each.kind for each in results.mitigations
        ),
        "Verdict": results.verdict,
        **{f"Complies, {tier}": _yes_or_no(worst.complies[tier]) for tier in TIERS},
        **{f"Safe distance, {tier} (m)": _rounded_up(worst.safe_distance_m[tier]) for tier in TIERS},
        **{f"Exceeds {tier} limit in": "; ".join(worst.exceeded[tier]) for tier in TIERS},
        **{f"{name} (mW/cm2)": densities.get(name) for name in REGIONS},
        "Warnings": "; ".join(warning.code for warning in results.warnings),
        "Mount": results.mount,
        "Floor height (m)": results.floor_height_m,
        **{f"Keep-out, {tier} (m)": _rounded_up(worst.keep_out_m[tier]) for tier in TIERS},
        "Public distance (m)": results.public_distance_m,
        "Status": results.showing.status,
        "Unmet conditions": "; ".join(each.id for each in conditions if not each.met_by),
        "Status in the station": printed.showing.status,
        "Station keep-out (m)": _rounded_up(printed.worst_case.keep_out_m.uncontrolled),
        "Greatest scan (deg)": results.max_scan_deg if results.max_scan_given else None,
        "Scan gain (dBi)": _by_band(band.scan.gain_dbi if band.scan else None for band in first_edges),
        "Antenna keys": json.dumps(antenna_keys(results), ensure_ascii=False),
        "Station keys": json.dumps(station_keys(results), ensure_ascii=False),
        "Inventory format": 3,
    }


def _by_band(of_each: Iterable[float | None]) -> Cell:
    """Returns the bands' common value, or a list as text if they differ."""
    values = list(of_each)
    return values[0] if len(set(values)) == 1 else "; ".join("" if each is None else f"{each:.8g}" for each in values)


def _rounded_up(distance_m: float) -> float:
    return float(up(distance_m).replace(",", ""))


def _yes_or_no(answer: bool) -> str:
    return "yes" if answer else "no"
