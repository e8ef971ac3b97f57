"""The lines of a station file: each a value with its source, or a question with its candidates."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from radhaz.importing.exhibits.statements import Statement, best_attested, distinct
from radhaz.importing.exhibits.witnesses import Testimony, Witnesses

MOST_CANDIDATES = 6
# The figures that depend on little else. One wrong density should not cast doubt on every input.
_CLOSEST = dict.fromkeys(("diameter", "width", "height", "major_axis", "minor_axis"), ("area", "near_field_extent")) | {
    "frequency": ("wavelength", "near_field_extent"),
    "gain": ("eirp", "far_field"),
    "efficiency": (),
}


@dataclass(frozen=True)
class Entry:
    key: str
    text: str | None  # None where it is left to the reader
    comment: str  # its source, or why it is left
    candidates: tuple["Entry", ...] = ()
    needed: bool = True  # where it is left: whether the file is unfinished without it
    statement: Statement | None = None
    doubt: str = ""


def taken(key: str, statement: Statement, testimony: Testimony | None = None, text: str = "") -> Entry:
    comment, doubt = statement.source, ""
    if testimony and testimony.fitting:
        comment += f" (fits its {', '.join(testimony.fitting[:3])})"
    elif testimony and (against := [each for each in testimony.other if each in _CLOSEST.get(key, (each,))]):
        doubt = f"None of the exhibit's figures bears this out ({', '.join(against)}). Check it there."
    return Entry(key, text or statement.amount.text, comment, statement=statement, doubt=doubt)


def left(key: str, why: str, candidates: Iterable[Statement | Entry], needed: bool = True) -> Entry:
    entries = (each if isinstance(each, Entry) else taken(key, each) for each in candidates)
    by_value = {(each.key, each.text): each for each in reversed(list(entries))}
    return Entry(key, None, why, tuple(reversed(by_value.values()))[:MOST_CANDIDATES], needed)


def value_of(statement: Statement) -> list[Any]:
    """Both edges of a range."""
    amount = statement.amount
    return [amount.value, amount.other.value] if amount.other else [amount.value]


def narrowed(values: Sequence[float], entry: Entry | None) -> Sequence[float]:
    """Returns the entry's value if it was settled, or else the values that were possible before."""
    return value_of(entry.statement) if entry and entry.statement else values


def settle(
    key: str,
    statements: list[Statement],
    witnesses: Witnesses,
    name: str = "",
    values: Callable[[Statement], list[Any]] = value_of,
) -> Entry:
    """The one value that is stated, or the one that the exhibit's figures single out. `name` is the witnesses' own."""
    name = name or key
    testimony = {each: witnesses.on(name, *values(each)) for each in distinct(statements)}
    best = best_attested(list(testimony))
    most = max(len(testimony[each].fitting) for each in best)
    chosen, *rivals = (each for each in best if len(testimony[each].fitting) == most)
    if rivals:
        return left(key, "The exhibit gives more than one, and its figures do not decide.", testimony)
    elsewhere = any(each.fitting for each in testimony.values())
    if testimony[chosen].is_against and (elsewhere or not chosen.labeled):
        return left(key, "The exhibit's own figures do not follow from what it states.", testimony)
    return preferred(taken(key, chosen, testimony[chosen]), [each for each in best if each != chosen])


def preferred(entry: Entry, rivals: list[Statement]) -> Entry:
    """A value that the figures chose over another with the same label is no certainty."""
    others = " and ".join(f"`{each.amount.text}` ({each.place})" for each in rivals[:3] if each.labeled)
    return replace(entry, doubt=f"The exhibit also states {others}, which its figures fit less.") if others else entry


def missing(key: str, statements: list[Statement], *kinds: str) -> Entry:
    unnamed = [each for each in statements if not each.key and each.amount.kind in kinds and not each.amount.other]
    return left(key, "This was not found in the exhibit.", distinct(best_attested(unnamed)))
