"""The choice of all the inputs of one column, each decided in turn so that the next can be checked against it."""

from dataclasses import replace

from radhaz.importing.exhibits.deciding.aperture import aperture_entries
from radhaz.importing.exhibits.deciding.band import frequency_entry, gain_entries, wavelength_entries
from radhaz.importing.exhibits.deciding.cross_check import CrossCheck, checkable_values
from radhaz.importing.exhibits.deciding.power import power_entries, power_paths_of
from radhaz.importing.exhibits.deciding.yaml_entries import (
    Entry,
    accepted_entry,
    choose_entry,
    missing,
    narrowed,
    unresolved_entry,
    value_of,
)
from radhaz.importing.exhibits.reading.sections import POWERS, Section
from radhaz.importing.exhibits.reading.statements import Statement, best_supported, distinct, of_key
from radhaz.physics.limits import DIPOLE_GAIN
from radhaz.physics.on_axis import GROUND_REFLECTION

_UNUSED = "The exhibit's figures are calculated without it. Check that the power does not already allow for it."
_RAISED = r"\broof|\bdeck|\bship|vessel|aircraft|\btower"


def input_entries(statements: list[Statement], section: Section) -> list[Entry]:
    aperture, cross_check = aperture_entries(statements, section, _cross_check(statements))
    low_gain = aperture[0].text == "low_gain"
    if low_gain:
        distances_m = [each.value for each in of_key(statements, "distance")]
        cross_check = replace(cross_check, reflection=[1.0, GROUND_REFLECTION], at=distances_m)
    frequency = frequency_entry(statements, cross_check)
    cross_check = replace(cross_check, frequency=narrowed(cross_check.frequency, frequency))
    gain, cross_check = gain_entries(statements, cross_check, low_gain)
    has_gain = any(each.text or each.needed for each in gain)
    power, cross_check = power_entries(statements, cross_check, has_gain)
    keys = {each.key for each in power if each.text}
    if not has_gain and not (keys & {"eirp", "erp"} and (low_gain or len(power) > 1)):
        gain.insert(0, missing("gain", statements, "gain"))
    return [
        *(_beside_another(each, gain, statements) if each.key == "diameter" else each for each in aperture),
        frequency,
        *wavelength_entries(statements, cross_check, frequency),
        *gain,
        *power,
        *_reductions(statements, cross_check),
        *(_reflection(statements, power, cross_check) if low_gain else ()),
        *_mounting(statements, section),
    ]


def _beside_another(diameter: Entry, gain: list[Entry], statements: list[Statement]) -> Entry:
    """Returns the diameter's entry, with a doubt if one line gives both another diameter and another gain.

    A second antenna that only a sentence describes gets no file, and its results may pass for this one's.
    """
    lines = {each.line for entry in gain if entry.key == "gain" for each in _others(entry, statements)}
    other = next((each for each in _others(diameter, statements) if each.line in lines), None)
    if not other or diameter.doubt:
        return diameter
    doubt = f"Another antenna, of `{other.amount.text}` ({other.location}), was not read. Some figures may be its own."
    return replace(diameter, doubt=doubt)


def _others(entry: Entry, statements: list[Statement]) -> list[Statement]:
    read = entry.statement
    return [each for each in of_key(statements, entry.key) if read and not each.amount.restates(read.amount)]


def _cross_check(statements: list[Statement]) -> CrossCheck:
    def stated(key: str) -> list[float]:
        return [value for each in distinct(of_key(statements, key))[:4] for value in value_of(each)]

    return CrossCheck(
        checkable_values(statements),
        feed_diameter=stated("feed_diameter"),
        frequency=stated("frequency"),
        gain=stated("gain"),
        efficiency=stated("efficiency"),
        power=[way.watts for way in power_paths_of(statements, *POWERS)][:8],
        duty=[*stated("duty_cycle"), 1.0],
        radome=[*(min(ratio, 1 / ratio) for ratio in stated("radome_loss")), 1.0],
    )


def _reductions(statements: list[Statement], cross_check: CrossCheck) -> list[Entry]:
    """Returns the entries for the duty cycle and the radome loss.

    Each lowers the densities, so a sentence is not enough: it must be labeled, or the filed values must need it.
    """
    entries = []
    for key, name in (("duty_cycle", "duty"), ("radome_loss", "radome")):
        found = distinct(best_supported(of_key(statements, key)))
        if len(found) == 1 and found[0].value == 1:
            continue
        shares = [min(each.value, 1 / each.value) for each in found if each.value]
        with_it, without = (len(cross_check.evidence_for(name, *each).fitting) for each in (shares, [1.0]))
        is_needed = with_it > without
        if len(found) == 1 and (found[0].labeled or is_needed):
            entry = accepted_entry(key, found[0], text=found[0].amount.text.lstrip("-"))
            entries.append(replace(entry, doubt=_UNUSED) if without > with_it else entry)
        elif found:
            entries.append(
                unresolved_entry(
                    key, "The exhibit does not say clearly that it was calculated with this.", found, is_needed
                )
            )
    return entries


def _reflection(statements: list[Statement], power: list[Entry], cross_check: CrossCheck) -> list[Entry]:
    for entry in power:
        if entry.key in ("eirp", "erp") and entry.statement:
            eirp_w = entry.statement.value * (DIPOLE_GAIN if entry.key == "erp" else 1)
            cross_check = replace(cross_check, power=[eirp_w], gain=[1.0])
    # An exhibit that takes the ERP for the EIRP is still calculated in free space.
    fitting = cross_check.evidence_for("reflection", 1.0, 1 / DIPOLE_GAIN).fitting
    if not fitting or cross_check.evidence_for("reflection", GROUND_REFLECTION).fitting:
        return []
    filed_value = of_key(statements, *fitting)[0]
    return [Entry("ground_reflection", "false", f"{filed_value.citation} is calculated in free space")]


def _mounting(statements: list[Statement], section: Section) -> list[Entry]:
    entries = {}
    for key in ("floor_height", "centerline_height", "object_height", "min_elevation", "identical_antennas"):
        if found := of_key(statements, key):
            entry = choose_entry(key, found, CrossCheck({}))
            entries[key] = entry if entry.text else unresolved_entry(key, entry.comment, entry.candidates, needed=False)
    # Without the roof's height, people would be taken to stand on the ground, far below the beam.
    centerline = entries.get("centerline_height")
    if centerline and centerline.text and "floor_height" not in entries and section.find_citation(_RAISED):
        why = "The exhibit speaks of a roof, deck or tower. If people stand on one, give `floor_height` with this."
        entries["centerline_height"] = unresolved_entry("centerline_height", why, [centerline], needed=False)
    return list(entries.values())
