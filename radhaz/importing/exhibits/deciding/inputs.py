"""The choice of all the inputs of one column."""

from dataclasses import replace

from radhaz.importing.exhibits.deciding.aperture import aperture_entries
from radhaz.importing.exhibits.deciding.arithmetic import InputSet
from radhaz.importing.exhibits.deciding.band import frequency_entries, gain_entries, wavelength_entries
from radhaz.importing.exhibits.deciding.choice import UNCONFIRMED, choose
from radhaz.importing.exhibits.deciding.columns import ColumnStatements
from radhaz.importing.exhibits.deciding.fit import fit_of, with_results_named
from radhaz.importing.exhibits.deciding.power import power_by_words
from radhaz.importing.exhibits.deciding.yaml_entries import Entry, accepted_entry, unresolved_entry
from radhaz.importing.exhibits.reading.sections import Section
from radhaz.importing.exhibits.reading.statements import Statement, best_supported, distinct, of_key

_UNUSED = "The exhibit's figures are calculated without it. Check that the power does not already allow for it."
_RAISED = r"\broof|\bdeck|\bship|vessel|aircraft|\btower"


def read_inputs(column: ColumnStatements, section: Section) -> tuple[list[Entry], list[Statement]]:
    """Returns the entries for the inputs, and the column's own statements with the keys that its arithmetic gives."""
    fit = fit_of(column)
    found, own = fit.best, with_results_named(column.own, fit.best)
    statements = replace(column, own=own).inputs
    sizes, aperture = aperture_entries(statements, section, fit)
    low_gain, (frequency, sent) = sizes[0].text == "low_gain", frequency_entries(statements, fit)
    gain = gain_entries(statements, fit, sent, low_gain)
    power, _ = choose("power", power_by_words(fit.options["power"], statements), fit, statements)
    if not any(each.text or each.needed for each in gain):
        radiated = distinct(of_key(statements, "erp") or of_key(statements, "eirp"))
        if len(radiated) == 1 and power[0].text and power[0].key not in ("eirp", "erp"):
            power.append(accepted_entry(radiated[0].key, radiated[0]))  # together they give the gain
        elif not (low_gain and power[0].key in ("eirp", "erp")):
            gain = [*choose("gain", None, fit, statements)[0], *gain]
    scan = _scan(statements, section, power) if any(each.text == "flat_panel" for each in sizes) else []
    reflection = _reflection(found) if low_gain else []
    band = [*frequency, *wavelength_entries(statements, aperture, frequency[0]), *gain, *power, *scan]
    return [*sizes, *band, *_reductions(statements, found), *reflection, *_mounting(statements, section)], own


def _scan(statements: list[Statement], section: Section, power: list[Entry]) -> list[Entry]:
    """Returns the entries for how far a panel steers, and for an EIRP that it holds by raising its power."""
    if citation := section.find_citation("does not steer its beam"):
        return [Entry("max_scan", "0 deg", citation)]
    angles, eirps = (distinct(of_key(statements, key)) for key in ("max_scan", "eirp"))
    holds = section.find_citation("holds? its EIRP") and power[0].text and power[0].key not in ("eirp", "erp")
    return [accepted_entry(each[0].key, each[0]) for each in (angles, eirps if holds else []) if len(each) == 1]


def _reductions(statements: list[Statement], found: InputSet) -> list[Entry]:
    """Returns the entries for the duty cycle and the radome loss.

    Each lowers the densities, so a sentence is not enough: it must be labeled, or the filed values must need it.
    """
    entries = []
    for key, name in (("duty_cycle", "duty"), ("radome_loss", "radome")):
        stated, fitting = distinct(best_supported(of_key(statements, key))), found.inputs.get(name)
        if fitting and fitting.statements:
            stated = list(fitting.statements)
        if len(stated) == 1 and stated[0].value == 1:
            continue
        if len(stated) == 1 and (stated[0].labeled or (fitting and fitting.statements)):
            entry = accepted_entry(key, stated[0], text=stated[0].amount.text.lstrip("-"))
            entries.append(replace(entry, doubt=UNCONFIRMED if not fitting else "" if fitting.statements else _UNUSED))
        elif stated:
            why = "The exhibit does not say clearly that it was calculated with this."
            entries.append(unresolved_entry(key, why, stated, needed=False))
    return entries


def _reflection(found: InputSet) -> list[Entry]:
    if "reflection" not in found.inputs or found.inputs["reflection"].value > 1:
        return []
    citation = found.confirming("reflection")[0].printed.citation
    return [Entry("ground_reflection", "false", f"{citation} is calculated in free space")]


def _mounting(statements: list[Statement], section: Section) -> list[Entry]:
    entries = {}
    for key in ("floor_height", "centerline_height", "object_height", "min_elevation", "identical_antennas"):
        if found := distinct(best_supported(of_key(statements, key))):
            several = unresolved_entry(key, "The exhibit gives more than one.", found, needed=False)
            entries[key] = several if found[1:] else accepted_entry(key, found[0])
    # Without the roof's height, people would be taken to stand on the ground, far below the beam.
    centerline = entries.get("centerline_height")
    if centerline and centerline.text and "floor_height" not in entries and section.find_citation(_RAISED):
        why = "The exhibit speaks of a roof, deck or tower. If people stand on one, give `floor_height` with this."
        entries["centerline_height"] = unresolved_entry("centerline_height", why, [centerline], needed=False)
    return list(entries.values())
