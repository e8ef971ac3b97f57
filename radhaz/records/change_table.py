"""The Markdown table of changes that `radhaz diff` prints, for a terminal and a pull request alike."""

import re
from collections import defaultdict
from collections.abc import Iterator
from textwrap import shorten
from typing import Any

from radhaz.comparing.changes import Change, Changes
from radhaz.comparing.inputs import STATION_WORDING
from radhaz.rendering import numbers
from radhaz.rendering.terminal import STATUS_WORDS
from radhaz.results.types.changes import FieldChange

Row = tuple[str, str, str]

_HEADINGS = ("Antenna or station", "Change", "What", "Before", "After")
_CHANGES = {"added": "new", "changed": "changed", "removed": "removed"}
_FIGURES = {
    "eirp_dbw": "EIRP",
    "safe_distance_m.uncontrolled": "safe distance, public",
    "safe_distance_m.controlled": "safe distance, workers",
    "keep_out_m.uncontrolled": "keep-out, public",
    "keep_out_m.controlled": "keep-out, workers",
    "percent_of_limit": "share of the limit",
    "faa.notice": "FAA notice",
}
_CONDITIONS = {
    "antenna_access": "no public access to the antenna",
    "public_keep_out": "the public's keep-out",
    "beam_clear": "a clear beam",
    "workers": "protection of workers",
    "controls": "the required controls",
    "one_band": "one band at a time",
    "survey": "measured levels",
    "inputs": "confirmed inputs",
}
_MOST_NAMED, _MOST_OTHER_ROWS, _LONGEST_TEXT = 10, 5, 60


def as_markdown(changes: Changes) -> str:
    """Returns a summary and a table of the changes. Antennas that changed in the same way share their rows."""
    alike: defaultdict[tuple[str, bool, tuple[Row, ...]], list[str]] = defaultdict(list)
    for each in (*changes.antennas, *changes.sites):
        if rows := _rows(each):
            alike[each.change, each.worse, rows].append(as_code(each.name))
    table: list[tuple[str, ...]] = [_HEADINGS]
    for (change, worse, rows), names in sorted(alike.items(), key=lambda item: not item[0][1]):
        named = names if len(names) <= _MOST_NAMED else [*names[:3], f"and {len(names) - 3} more alike"]
        verdict = f"**{_CHANGES[change]}**" if worse else _CHANGES[change]
        for index in range(max(len(rows), len(named))):
            cells = rows[index] if rows[index:] else ("", "", "")
            table.append(("".join(named[index : index + 1]), "" if index else verdict, *cells))
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    table.insert(1, tuple("-" * width for width in widths))
    lines = (" | ".join(map(str.ljust, row, widths)) for row in table)
    return "\n".join([_summary(changes.of_results()), "", *(f"| {line} |" for line in lines)])


def _summary(changes: Changes) -> str:
    kinds = [each.change for each in changes.antennas if _rows(each)]
    counts = f"{kinds.count('changed')} changed, {kinds.count('added')} new, {kinds.count('removed')} removed"
    sites = f" Stations: {len(changes.sites)} changed." if changes.sites else ""
    worse = sum(each.worse for each in (*changes.antennas, *changes.sites))
    return f"Antennas: {counts}.{sites}" + f" In bold, with a higher level or a lower status: {worse}." * bool(worse)


def _rows(change: Change) -> tuple[Row, ...]:
    """Returns the inputs that changed, and then the printed figures that did. With neither, a few other results."""
    inputs = [(as_code(each.field), _text(each.old), _text(each.new)) for each in change.inputs]
    figures = [row for row in map(_figure_row, change.figures) if row[1] != row[2]]
    own = [each for each in change.fields if each.field.split(".")[0] not in STATION_WORDING]  # the station has its row
    others = ((as_code(each.field), *_told_apart(each.old, each.new)) for each in own[:_MOST_OTHER_ROWS])
    return (*inputs, *figures) or tuple(others)


def _figure_row(figure: FieldChange) -> Row:
    item, name = re.fullmatch(r"(?:\w+\[(.*)\]\.)?(.*)", figure.field).groups()  # type: ignore[union-attr]
    if figure.kind == "condition":
        before, after = (str(each or "") for each in (figure.old, figure.new))
        return f"condition: {_CONDITIONS.get(item, item.replace('_', ' '))}", before, after
    of_item = "" if item is None else f", {item}" if name == "eirp_dbw" else f", {as_code(item)}"
    return _FIGURES.get(name, name) + of_item, _as_printed(name, figure.old), _as_printed(name, figure.new)


def _as_printed(name: str, value: str | float | None) -> str:
    if value is None or isinstance(value, str):
        return STATUS_WORDS.get(value or "", (value or "").replace("_", " "))
    if name == "percent_of_limit":
        return numbers.share({name: value})
    if name == "eirp_dbw":
        return f"{numbers.fixed(value, 2)} dBW"
    return f"{numbers.up(value)} m" if value else "none"


def _told_apart(old: Any, new: Any) -> tuple[str, str]:
    """Returns two values as text, with enough digits to differ."""

    def spellings(value: Any) -> Iterator[str]:
        return (numbers.number(value, digits) if isinstance(value, float) else _text(value) for digits in range(4, 12))

    pairs = list(zip(spellings(old), spellings(new), strict=True))
    return next((pair for pair in pairs if pair[0] != pair[1]), pairs[0])


def _text(value: Any) -> str:
    return "" if value is None else as_code(shorten(str(value), _LONGEST_TEXT, placeholder="…"))


def as_code(text: str) -> str:
    """Returns a user's text as a Markdown code span, in which nothing is a link, a mention or a tag."""
    text = "".join(filter(str.isprintable, " ".join(text.split()))).replace("`", "'").replace("|", "\\|")
    return f"`{text}`"
