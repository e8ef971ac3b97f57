"""The grouping of an antenna's columns into bands, and the choice of whether those transmit together."""

import re
from dataclasses import replace

from radhaz.importing.exhibits.deciding.yaml_entries import Entry, unresolved_entry
from radhaz.importing.exhibits.reading.sections import Section
from radhaz.importing.exhibits.reading.statements import Statement
from radhaz.physics.aperture import scaled_gain

_TOGETHER = r"simultaneous|at the same time|bands together"
_APART = rf"\b(?:not|never|no)\b[^,.]*(?:{_TOGETHER})|one (?:band |frequency )?at a time|only one (?:band|of)"


def bands_of(columns: list[tuple[str, list[Entry]]], section: Section) -> tuple[list[list[Entry]], Entry]:
    """Returns the entries of each band, and the entry `simultaneous`.

    Each column is a heading and its entries, the first of which is its frequency. Two columns that are the edges of one
    range become one band.
    """
    bands: list[list[Entry]] = []
    together, apart = _simultaneous(section), []
    for index, (heading, entries) in enumerate(columns):
        is_free = index and bands[-1] is columns[index - 1][1]
        band = _range(*columns[index - 1], heading, entries, section) if is_free else None
        if band and (both := _as_one(band, bands[-1], entries)):
            bands[-1] = both
        else:
            bands.append(entries)
            apart += [band] if band else []
    if apart and len(bands) == 2:
        together = Entry("simultaneous", "false", f"the edges of one band; {apart[0].comment}")
    elif apart and together.text == "true":
        together = unresolved_entry(
            "simultaneous", "Two of the bands are the edges of one. Keep the worse of them.", [together]
        )
    return bands, together


def _range(heading: str, low: list[Entry], next_heading: str, high: list[Entry], section: Section) -> Entry | None:
    """Returns the frequency range of which two columns are the edges, or None.

    The exhibit must name the range, or head both columns with one band's number.
    """
    first, last = low[0].statement, high[0].statement
    if not first or not last or first.amount.other or last.amount.other or not 0 < first.value < last.value:
        return None
    for each in section.statements:
        if each.amount.other and (each.value, each.amount.other.value) == (first.value, last.value):
            return Entry("frequency", each.amount.text, each.citation)
    number = re.match(r"Band \d+,", heading)
    if number and next_heading.startswith(number[0]) and first.amount.unit == last.amount.unit:
        return Entry("frequency", f"{first.amount.number:f}-{last.amount.text}", first.citation)
    return None


def _as_one(band: Entry, low: list[Entry], high: list[Entry]) -> list[Entry] | None:
    if [each.key for each in low] != [each.key for each in high]:
        return None
    entries = [band]
    for one, other in zip(low[1:], high[1:], strict=True):
        if one.text == other.text:
            entries.append(one)
        elif one.key == "gain" and _is_scaled(one.statement, other.statement, low[0].statement, high[0].statement):
            entries.append(replace(one, text=f"{one.text} at {low[0].text}"))
        else:
            return None
    return entries


def _is_scaled(*statements: Statement | None) -> bool:
    """Returns whether two gains differ as the squares of their frequencies do."""
    values = [each.value for each in statements if each]
    return len(values) == 4 and abs(scaled_gain(values[0], values[2], values[3]) / values[1] - 1) < 0.003


def _simultaneous(section: Section) -> Entry:
    for text, words in (("false", _APART), ("true", _TOGETHER)):
        if citation := section.find_citation(words):
            return Entry("simultaneous", text, citation)
    choices = [
        Entry("simultaneous", "true", "their densities are added"),
        Entry("simultaneous", "false", "one at a time"),
    ]
    return unresolved_entry("simultaneous", "The exhibit does not say whether the bands transmit together.", choices)
