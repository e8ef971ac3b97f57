"""The choice of the frequency, wavelength, gain and efficiency for one column of an exhibit."""

import re
from dataclasses import replace

from radhaz.importing.exhibits.deciding.cross_check import CrossCheck
from radhaz.importing.exhibits.deciding.yaml_entries import (
    Entry,
    accepted_entry,
    choose_entry,
    missing,
    narrowed,
    unresolved_entry,
)
from radhaz.importing.exhibits.reading.amounts import stated_at
from radhaz.importing.exhibits.reading.label_rules import TRANSMIT, is_receive
from radhaz.importing.exhibits.reading.statements import Statement, best_supported, distinct, of_key
from radhaz.physics import aperture as formulas

_DOWNLINKS_HZ = ((1518e6, 1559e6), (3.4e9, 4.2e9), (7.25e9, 7.75e9), (10.7e9, 12.7e9), (18.4e9, 21.2e9))
_SAME_BAND = 0.07
_LOWEST_EFFICIENCY = 0.01


def frequency_entry(statements: list[Statement], cross_check: CrossCheck) -> Entry:
    found = of_key(statements, "frequency")
    if not found:  # as in `Wavelength at 14.25 GHz`
        beside = ((each, stated_at(each.remarks)) for each in of_key(statements, "wavelength", "gain"))
        found = [replace(each, amount=at) for each, at in beside if at and at.kind == "frequency"]
    if not found:
        return missing("frequency", [each for each in statements if not is_receive(each.remarks)], "frequency")
    likely = [each for each in found if not _may_be_received(each, cross_check)]
    if not likely:
        return unresolved_entry(
            "frequency", "This lies in a downlink band, and the exhibit does not say that it is sent.", found
        )
    # An exhibit that names its band may be calculated at one frequency in it.
    single = [each for each in likely if not each.amount.other]
    single = [each for each in single if each.labeled or cross_check.evidence_for("frequency", each.value).fitting]
    within = [each for each in single if any(_spans(band, each) for band in likely)]
    rest = [each for each in likely if not any(_spans(each, single) for single in within)]
    return choose_entry(
        "frequency", [replace(each, labeled=True) if each in within else each for each in rest], cross_check
    )


def _spans(band: Statement, single: Statement) -> bool:
    return bool(band.amount.other and band.value <= single.value <= band.amount.other.value)


def _may_be_received(frequency: Statement, cross_check: CrossCheck) -> bool:
    if not any(low <= frequency.value <= high for low, high in _DOWNLINKS_HZ):
        return False
    is_sent = re.search(TRANSMIT, f"{frequency.remarks} {frequency.column.heading.lower()}") and frequency.labeled
    return not is_sent and not set(cross_check.evidence_for("frequency", frequency.value).fitting) & {
        "near_field_extent",
        "far_field_start",
    }


def wavelength_entries(statements: list[Statement], cross_check: CrossCheck, frequency: Entry) -> list[Entry]:
    """Returns a `wavelength` entry if `300/f` or the printed wavelength fits the filed values better than c/f does."""
    printed = distinct(of_key(statements, "wavelength"))
    sent = frequency.statement
    if len(printed) != 1 or not sent or sent.amount.other or sent.value <= 0:
        return []
    (statement,), hz = printed, sent.value
    exact_m = formulas.wavelength_m(hz)
    rules = {"": exact_m, "300/f": formulas.wavelength_m(hz, formulas.ROUNDED_SPEED_OF_LIGHT_M_S)}
    if statement.amount.is_near(exact_m, 0.009) and statement.amount.spread < 0.006:  # three digits or more
        rules[statement.amount.text] = statement.value

    def misses(wavelength_m: float) -> int:
        expected = [("wavelength", wavelength_m)]
        for aperture in cross_check.aperture:
            expected += [
                ("near_field_extent", formulas.near_field_extent_m(aperture.largest_dimension_m, wavelength_m)),
                ("far_field_start", formulas.far_field_start_m(aperture.largest_dimension_m, wavelength_m)),
            ]
        filed_values = ((of_key(statements, key), value) for key, value in expected)
        return sum(
            not any(each.amount.is_near(value, each.amount.spread * 1.01) for each in found)
            for found, value in filed_values
        )

    rule = min(rules, key=lambda rule: misses(rules[rule]))
    return [accepted_entry("wavelength", statement, text=rule)] if rule else []


def gain_entries(
    statements: list[Statement], cross_check: CrossCheck, low_gain: bool
) -> tuple[list[Entry], CrossCheck]:
    """Returns the entries for the gain and the efficiency, and the cross-check narrowed to them.

    Where the exhibit calculated one from the other, only the other is returned.
    """
    gains = [each for each in of_key(statements, "gain") if _is_in_band(each, cross_check)]
    if any(re.search(r"as isotropic|ges isotropic", each.remarks) for each in gains):
        return [], cross_check
    gain = choose_entry("gain", gains, cross_check) if gains else None
    efficiencies = [] if low_gain else best_supported(of_key(statements, "efficiency"))
    possible = [each for each in efficiencies if _LOWEST_EFFICIENCY < each.value <= 1]
    efficiency = choose_entry("efficiency", possible, cross_check) if possible else None
    if efficiencies and not possible:
        efficiency = unresolved_entry("efficiency", "No antenna has this efficiency.", efficiencies, needed=not gain)
    cross_check = replace(
        cross_check, gain=narrowed(cross_check.gain, gain), efficiency=narrowed(cross_check.efficiency, efficiency)
    )
    if gain and gain.statement and efficiency and efficiency.statement:
        implied = _implied(gain.statement, cross_check)
        if implied and efficiency.statement.amount.is_near(implied, efficiency.statement.amount.spread + 2e-3):
            if _is_derived(gains, "from the efficiency|η"):
                return [efficiency], cross_check
            if _is_derived(possible, r"from the gain|g(?:es)? ?[λ/*]") or _fits_better(
                implied, efficiency.statement, of_key(statements, "near_field"), cross_check
            ):
                return [gain], cross_check
    return [each for each in (gain, efficiency) if each], cross_check


def _is_in_band(gain: Statement, cross_check: CrossCheck) -> bool:
    at, sent = gain.at, cross_check.frequency
    return not (at and at.kind == "frequency" and sent) or any(at.is_near(hz, _SAME_BAND) for hz in sent)


def _implied(gain: Statement, cross_check: CrossCheck) -> float | None:
    apertures, sent = cross_check.aperture, cross_check.frequency
    if len(apertures) != 1 or len(sent) != 1 or apertures[0].area_m2 <= 0 or sent[0] <= 0:
        return None
    return formulas.implied_efficiency(gain.value, apertures[0].area_m2, formulas.wavelength_m(sent[0]))


def _is_derived(statements: list[Statement], words: str) -> bool:
    """Returns whether the exhibit says that it calculated the value.

    The formula in `words` counts only in the first statement: a summary that repeats it does not outweigh the table of
    inputs.
    """
    return bool(re.search(words, statements[0].remarks)) or any("from the" in each.remarks for each in statements)


def _fits_better(implied: float, stated: Statement, filed_values: list[Statement], cross_check: CrossCheck) -> bool:
    """Returns whether the near field was calculated from the gain, and the efficiency only rounded for print."""
    area_m2 = cross_check.aperture[0].area_m2

    def gap(efficiency: float) -> float:
        densities = (formulas.near_field_density_w_m2(w, efficiency, area_m2) for w in cross_check.power)
        return min((abs(density - each.value) for density in densities for each in filed_values), default=0.0)

    return gap(implied) < gap(stated.value) / 2
