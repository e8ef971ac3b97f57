"""The choice of the frequency, wavelength, gain and efficiency for one column of an exhibit."""

import re

from radhaz.importing.exhibits.deciding.arithmetic import Option
from radhaz.importing.exhibits.deciding.choice import choose, only
from radhaz.importing.exhibits.deciding.fit import Fit
from radhaz.importing.exhibits.deciding.yaml_entries import Entry, accepted_entry, unresolved_entry
from radhaz.importing.exhibits.reading.label_rules import TRANSMIT
from radhaz.importing.exhibits.reading.statements import Statement, distinct, of_key
from radhaz.physics import aperture as formulas

_DOWNLINKS_HZ = ((1518e6, 1559e6), (3.4e9, 4.2e9), (7.25e9, 7.75e9), (10.7e9, 12.7e9), (18.4e9, 21.2e9))
_SAME_BAND = 0.07


def frequency_entries(statements: list[Statement], fit: Fit) -> tuple[list[Entry], Option | None]:
    """Returns the entry for the frequency, and its value. One in a downlink band must be labeled as sent, or fit."""

    def may_be_received(frequency: Statement) -> bool:
        is_sent = frequency.labeled and re.search(TRANSMIT, f"{frequency.remarks} {frequency.column.heading.lower()}")
        return not is_sent and any(low <= frequency.value <= high for low, high in _DOWNLINKS_HZ)

    likely = [each for each in fit.options["frequency"] if not may_be_received(each.statements[0])]
    # An exhibit that names its band may be calculated at one frequency in it.
    single = [each for each in likely if each.is_labeled and not each.statements[0].amount.other]
    rest = [each for each in likely if each in single or not any(one.is_within(each.statements[0]) for one in single)]
    return choose("frequency", only(rest), fit, statements)


def wavelength_entries(statements: list[Statement], aperture: Option | None, frequency: Entry) -> list[Entry]:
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
        if aperture:
            expected += [
                ("near_field_extent", formulas.near_field_extent_m(aperture.value.largest_dimension_m, wavelength_m)),
                ("far_field_start", formulas.far_field_start_m(aperture.value.largest_dimension_m, wavelength_m)),
            ]
        filed_values = ((of_key(statements, key), value) for key, value in expected)
        return sum(
            not any(each.amount.is_near(value, each.amount.spread * 1.01) for each in found)
            for found, value in filed_values
        )

    rule = min(rules, key=lambda rule: misses(rules[rule]))
    return [accepted_entry("wavelength", statement, text=rule)] if rule else []


def gain_entries(statements: list[Statement], fit: Fit, sent: Option | None, low_gain: bool) -> list[Entry]:
    """Returns the entries for the gain and the efficiency, of those that the exhibit has."""
    if any(re.search(r"as isotropic|ges isotropic", each.remarks) for each in of_key(statements, "gain")):
        return []
    entries = []
    for name in ("gain",) if low_gain else ("gain", "efficiency"):
        found, value = choose(
            name, only([each for each in fit.options[name] if _is_in_band(each, sent)]), fit, statements
        )
        entries += found if value or any(each.statements for each in fit.options[name]) else []
    if not fit.options["efficiency"] and not low_gain and (stated := of_key(statements, "efficiency")):
        entries.append(unresolved_entry("efficiency", "No antenna has this efficiency.", stated, needed=not entries))
    return [each for each in entries if not _is_derived(each, statements, fit)]


def _is_in_band(gain: Option, sent: Option | None) -> bool:
    at = gain.statements[0].at if gain.statements else None
    return not (at and at.kind == "frequency" and sent) or at.is_near(sent.value, _SAME_BAND)


def _is_derived(entry: Entry, statements: list[Statement], fit: Fit) -> bool:
    """Returns whether the exhibit calculated this gain from the efficiency, or this efficiency from the gain."""
    found, stated = {each.key: each for each in fit.best.matches}, of_key(statements, entry.key)
    if not entry.text or not stated or "efficiency" not in found:
        return False
    # A formula counts only in the first statement: a summary that repeats it does not outweigh the table of inputs.
    formula = "η" if entry.key == "gain" else r"g(?:es)? ?[λ/*]"
    if re.search(formula, stated[0].remarks) or any("from the" in each.remarks for each in stated):
        return True
    near_field = found.get("near_field") if entry.key == "efficiency" else None
    return bool(near_field and "gain" in near_field.needs and found["efficiency"].gap > max(2 * near_field.gap, 0.003))
