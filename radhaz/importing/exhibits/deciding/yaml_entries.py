"""The entries of a station file: each a value with its citation, or a question with its candidates."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from radhaz.importing.exhibits.deciding.cross_check import CrossCheck, Evidence
from radhaz.importing.exhibits.reading.statements import Statement, best_supported, distinct

MOST_CANDIDATES = 6
# For each input, the filed values that depend on little else.
# One wrong density should not cast doubt on every input.
_CLOSEST = dict.fromkeys(("diameter", "width", "height", "major_axis", "minor_axis"), ("area", "near_field_extent")) | {
    "frequency": ("wavelength", "near_field_extent"),
    "gain": ("eirp", "far_field"),
    "efficiency": (),
}


@dataclass(frozen=True)
class Entry:
    """One key of a station file: a value with its citation, or a question with its candidates."""

    key: str
    text: str | None  # None where it is left to the reader
    comment: str  # its citation, or why it is left
    candidates: tuple["Entry", ...] = ()
    needed: bool = True  # where it is left: whether the file is unfinished without it
    statement: Statement | None = None
    doubt: str = ""


def accepted_entry(key: str, statement: Statement, evidence: Evidence | None = None, text: str = "") -> Entry:
    """Returns an entry with the statement's value, noting the filed values that confirm it or put it in doubt."""
    comment, doubt = statement.citation, ""
    if evidence and evidence.fitting:
        comment += f" (fits its {', '.join(evidence.fitting[:3])})"
    elif evidence and (against := [each for each in evidence.other if each in _CLOSEST.get(key, (each,))]):
        doubt = f"None of the exhibit's figures bears this out ({', '.join(against)}). Check it there."
    return Entry(key, text or statement.amount.text, comment, statement=statement, doubt=doubt)


def unresolved_entry(key: str, why: str, candidates: Iterable[Statement | Entry], needed: bool = True) -> Entry:
    """Returns an entry with no value, which gives the reason and lists the candidates for the user to choose from."""
    entries = (each if isinstance(each, Entry) else accepted_entry(key, each) for each in candidates)
    by_value = {(each.key, each.text): each for each in reversed(list(entries))}
    return Entry(key, None, why, tuple(reversed(by_value.values()))[:MOST_CANDIDATES], needed)


def value_of(statement: Statement) -> list[Any]:
    """Returns the statement's value in a list, or both edges if it is a range."""
    amount = statement.amount
    return [amount.value, amount.other.value] if amount.other else [amount.value]


def narrowed(values: Sequence[float], entry: Entry | None) -> Sequence[float]:
    """Returns the entry's value if it was settled, or else the values that were possible before."""
    return value_of(entry.statement) if entry and entry.statement else values


def choose_entry(
    key: str,
    statements: list[Statement],
    cross_check: CrossCheck,
    name: str = "",
    values: Callable[[Statement], list[Any]] = value_of,
) -> Entry:
    """Returns an entry with the one value that is stated or that the filed values single out, or an unresolved one.

    `name` is the input's field in the cross-check, where that differs from `key`.
    """
    name = name or key
    evidence = {each: cross_check.evidence_for(name, *values(each)) for each in distinct(statements)}
    best = best_supported(list(evidence))
    most = max(len(evidence[each].fitting) for each in best)
    chosen, *rivals = (each for each in best if len(evidence[each].fitting) == most)
    if rivals:
        return unresolved_entry(key, "The exhibit gives more than one, and its figures do not decide.", evidence)
    elsewhere = any(each.fitting for each in evidence.values())
    if evidence[chosen].is_against and (elsewhere or not chosen.labeled):
        return unresolved_entry(key, "The exhibit's own figures do not follow from what it states.", evidence)
    return preferred(accepted_entry(key, chosen, evidence[chosen]), [each for each in best if each != chosen])


def preferred(entry: Entry, rivals: list[Statement]) -> Entry:
    """Returns the entry, with a doubt if the filed values chose it over a labeled rival."""
    others = " and ".join(f"`{each.amount.text}` ({each.location})" for each in rivals[:3] if each.labeled)
    return replace(entry, doubt=f"The exhibit also states {others}, which its figures fit less.") if others else entry


def missing(key: str, statements: list[Statement], *kinds: str) -> Entry:
    """Returns an unresolved entry for a key that was not found. Unnamed amounts of those kinds are its candidates."""
    unnamed = [each for each in statements if not each.key and each.amount.kind in kinds and not each.amount.other]
    return unresolved_entry(key, "This was not found in the exhibit.", distinct(best_supported(unnamed)))
