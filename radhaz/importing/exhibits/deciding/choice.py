"""The choice of one input, from what the exhibit's words settle and what its results confirm."""

from collections.abc import Sequence
from dataclasses import replace

from radhaz.importing.exhibits.deciding.arithmetic import InputSet, Option
from radhaz.importing.exhibits.deciding.fit import Fit
from radhaz.importing.exhibits.deciding.yaml_entries import Entry, accepted_entry, unresolved_entry
from radhaz.importing.exhibits.reading.sections import POWERS
from radhaz.importing.exhibits.reading.statements import Statement, distinct, of_key

Choice = tuple[list[Entry], Option | None]  # the entries for an input, and its value if that is settled
UNCONFIRMED = "No figure of the exhibit confirms this. Check it there."
_UNSETTLED = "Neither the exhibit's words nor its figures settle this."
_TOO_MANY = " There are too many numbers to try each: save this antenna's pages alone, and import those."
# For each input: its usual key, the kind of its unit, and the results that depend on little else.
_INPUTS = {
    "aperture": ("diameter", "length", ("area", "near_field_extent")),
    "feed": ("feed_diameter", "length", ()),
    "subreflector": ("subreflector_diameter", "length", ()),
    "frequency": ("frequency", "frequency", ("wavelength", "near_field_extent")),
    "gain": ("gain", "gain", ("eirp", "far_field")),
    "efficiency": ("efficiency", "share", ()),
    "power": ("flange_power", "power", ("surface", "ground", "feed", "near_field", "far_field", "density")),
}


def only(options: Sequence[Option]) -> Option | None:
    """Returns the one value that the labels give, or else the one that the sentences do; None if they give several."""
    best = [each for each in options if each.is_labeled] or [each for each in options if each.statements]
    return best[0] if best and all(each.is_same(best[0]) for each in best) else None


def choose(name: str, by_words: Option | None, fit: Fit, statements: list[Statement]) -> Choice:
    """Returns the choice of an input. `by_words` is what the words alone settle."""
    key, kind, closest = _INPUTS[name]
    confirmed, guessed = fit.stated.inputs.get(name), fit.better.inputs.get(name)
    rivals = [each for each in fit.options[name] if each.is_labeled and each.statements[0].key not in ("eirp", "erp")]
    checks = [each for each in closest if each != "eirp" or of_key(statements, *POWERS)]  # else the EIRP is an input
    against = [each for each in checks if of_key(statements, each)]
    if guessed and guessed.is_guessed and by_words and by_words.is_labeled and not guessed.is_same(by_words):
        doubt = f"The exhibit's figures follow from {_named(guessed.statements)} instead: {_results(fit.better, name)}."
        return _entries(by_words, doubt=doubt), by_words
    if guessed and guessed.is_guessed:
        doubt = f"No label settles this. It was taken because it explains {_results(fit.better, name)}."
        return _entries(guessed, doubt=doubt), guessed
    if (chosen := guessed or confirmed) and chosen.statements:
        fitting = (fit.better if guessed else fit.stated).confirming(name)
        same = [each.statements[0] for each in rivals if each.is_same(chosen)]
        others = [each.statements[0] for each in rivals if each.statements[0].key == chosen.statements[0].key]
        others = [each for each in distinct(others) if each not in same and not chosen.is_within(each)]
        doubt = f"The exhibit also states {_named(others[:3])}, which its figures fit less." if others else ""
        return _entries(chosen, f" (fits its {', '.join(each.key for each in fitting[:3])})", doubt), chosen
    if by_words and (not against or (by_words.is_labeled and by_words.statements[0].key != "power")):
        doubt = f"None of the exhibit's figures bears this out ({', '.join(against)}). Check it there."
        return _entries(by_words, doubt=UNCONFIRMED if name == "power" else doubt if against else ""), by_words
    candidates = [entry for each in fit.options[name] for entry in _entries(each)]
    unnamed = distinct(s for s in of_key(statements, "") if s.amount.kind == kind and not s.amount.other)
    why = _UNSETTLED if candidates or unnamed else "This was not found in the exhibit."
    return [unresolved_entry(key, why + _TOO_MANY * fit.has_too_many_numbers, candidates or unnamed)], None


def _entries(option: Option, fits: str = "", doubt: str = "") -> list[Entry]:
    """Returns an entry for each statement. A power is the amplifier's if a loss or a count follows it."""
    entries = [accepted_entry(each.key, each) for each in option.statements]
    if entries and entries[0].key in ("power", "flange_power"):
        entries[0] = replace(entries[0], key="amplifier_power" if entries[1:] else "flange_power")
    return [replace(each, comment=each.comment + fits, doubt=doubt) for each in entries]


def _results(found: InputSet, name: str) -> str:
    return ", ".join(f"{each.key} {each.printed.amount.text}" for each in found.confirming(name)[:4])


def _named(statements: Sequence[Statement]) -> str:
    return " and ".join(f"`{each.amount.text}` ({each.location})" for each in statements)
