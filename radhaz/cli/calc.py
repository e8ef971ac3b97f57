"""The `radhaz calc` command, which prints one antenna's results without building anything."""

from pathlib import Path

from radhaz.folders import workspace_of
from radhaz.physics.limits import TIERS
from radhaz.problems import FINE, print_problems
from radhaz.rendering import numbers
from radhaz.rendering.templates.library import TemplateLibrary
from radhaz.rendering.terminal import (
    beam_reaches,
    keep_out_basis,
    keep_outs,
    print_table,
    safe_distances,
    station_in_words,
    status_in_words,
)
from radhaz.results.antenna.advice import antenna_not_shown
from radhaz.results.station.folder_study import is_part_of_station, station_of, study_alone, with_exhibits_status
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.bands import BandResults
from radhaz.results.types.json_format import plain, to_json
from radhaz.results.types.regions import Region
from radhaz.results.types.showing import Condition


def run(file: Path, as_json: bool) -> int:
    study = study_alone(file, styles := TemplateLibrary(workspace_of(file)).styles)
    site = station_of(study, styles) if is_part_of_station(study) else None
    results = with_exhibits_status(study, site) if site else study.results
    if as_json:
        print(to_json(results), end="")
    else:
        if site and site.showing:
            print(f"Station {site.showing.site}: {station_in_words(site.showing)}")
        print(f"{results.name}: {status_in_words(site.as_printed(study) if site else results)}\n")
        _print_results(results)
        if site:
            print("\nThese figures are for this file alone. `radhaz check` gives the station's.")
    print_problems([*study.warnings, *antenna_not_shown(study.file, study.results)])
    return FINE


def _print_results(results: AntennaResults) -> None:
    headings = ("Frequency", "Gain", "Flange power", "EIRP", "Near field ends", "Far field starts")
    print_table(headings, map(_band_row, results.bands))
    print()
    rows = [_region_row(name, region) for name, region in results.worst_case.regions.items()]
    rows += [_region_row(f"{name}, by diffraction", each) for name, each in results.worst_case.understated.items()]
    rows.append(["safe distance on axis", "", *safe_distances(results)])
    if (reach := beam_reaches(results)) != safe_distances(results):
        rows.append(["the same, as the conditions take it", "", *reach])
    counted = f"{results.summed_count} antennas" if results.summed_count > 1 else ""
    keep_out = ", ".join(filter(None, (f"keep-out on the {results.floor}", counted, keep_out_basis(results))))
    rows.append([keep_out, "", *keep_outs(results)])
    summed = "Region (bands summed)" if results.simultaneous else "Region (worst case)"
    print_table((summed, "mW/cm²", "Uncontrolled", "Controlled"), rows, right=[1])
    if results.showing.conditions:
        print()
        print_table(("Condition", "Distance", "State", "Met by"), map(_condition_row, results.showing.conditions), [1])


def _condition_row(condition: Condition) -> list[str]:
    distance = f"{numbers.up(condition.distance_m)} m" if condition.distance_m else ""
    return [condition.id, distance, condition.state, ", ".join(condition.met_by)]


def _band_row(band: BandResults) -> list[str]:
    boundaries = (band.near_field_extent_m, band.far_field_start_m)
    return [
        numbers.frequency(band.frequency_mhz),
        f"{numbers.fixed(band.gain_dbi, 1)} dBi" if band.has_power else "",
        f"{numbers.number(band.flange_power_w, 4)} W" if band.has_power else "",
        f"{numbers.fixed(band.eirp_dbw, 1)} dBW",
        *(f"{numbers.number(boundary, 4)} m" if boundary else "" for boundary in boundaries),
    ]


def _region_row(name: str, region: Region) -> list[str]:
    if region.density_mw_cm2 is None:
        return [name, "unknown", "taken to exceed", "taken to exceed"]
    verdicts = (region[tier] for tier in TIERS)
    words = (f"{'complies' if each.complies else 'EXCEEDS'} ({numbers.share(plain(each))})" for each in verdicts)
    return [name, numbers.density(plain(region)), *words]
