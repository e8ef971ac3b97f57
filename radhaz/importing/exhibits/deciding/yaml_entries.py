"""The entries of a station file: each a value with its citation, or a question with its candidates."""

from collections.abc import Iterable
from dataclasses import dataclass

from radhaz.importing.exhibits.reading.statements import Statement

MOST_CANDIDATES = 6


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


def accepted_entry(key: str, statement: Statement, text: str = "") -> Entry:
    return Entry(key, text or statement.amount.text, statement.citation, statement=statement)


def unresolved_entry(key: str, why: str, candidates: Iterable[Statement | Entry], needed: bool = True) -> Entry:
    """Returns an entry with no value, which gives the reason and lists the candidates for the user to choose from."""
    entries = (each if isinstance(each, Entry) else accepted_entry(key, each) for each in candidates)
    by_value = {(each.key, each.text): each for each in reversed(list(entries))}
    return Entry(key, None, why, tuple(reversed(by_value.values()))[:MOST_CANDIDATES], needed)
