"""The grouping of a section's columns into antennas. Columns that differ only in frequency are bands of one."""

import re
from dataclasses import dataclass, replace

from radhaz.importing.exhibits.deciding.band_grouping import bands_of
from radhaz.importing.exhibits.deciding.columns import ColumnStatements, columns_of
from radhaz.importing.exhibits.deciding.filed_entries import filed_entries
from radhaz.importing.exhibits.deciding.inputs import read_inputs
from radhaz.importing.exhibits.deciding.names_and_mitigations import suggested_mitigations, text_entries
from radhaz.importing.exhibits.deciding.yaml_entries import Entry, unresolved_entry
from radhaz.importing.exhibits.formats.lines import refusal
from radhaz.importing.exhibits.reading.sections import RESULTS, Section
from radhaz.importing.exhibits.reading.statements import Statement, of_key, quoted
from radhaz.reading.antenna import MAX_BANDS, Band

_NAMES_A_BAND = re.compile(r"band|[GM]Hz|\b(?:low|mid|high|center|C|X|Ku|Ka|L|S)\b|^$", re.IGNORECASE)


@dataclass(frozen=True)
class Draft:
    """One antenna of an exhibit, as the entries of its future station file."""

    entries: list[Entry]
    bands: list[list[Entry]]
    filed: list[Entry]
    mitigations: list[Entry]
    unused: list[Statement]  # the numbers with a unit that are in no entry
    own: frozenset[Statement]  # those in its columns

    @property
    def inputs(self) -> list[Entry]:
        return [*self.entries, *(each for band in self.bands for each in band)]

    def text(self, key: str) -> str | None:
        return next((each.text for each in self.inputs if each.key == key), None)


def drafts_of(section: Section, file_label: str) -> list[Draft]:
    columns = columns_of(section.statements)
    if len(columns) > MAX_BANDS:
        raise refusal(file_label, f"A table has more antennas or frequencies than the limit of {MAX_BANDS}. Split it.")
    groups: list[list[tuple[ColumnStatements, list[Entry]]]] = []
    for column in columns:
        entries, named = read_inputs(column, section)
        column = replace(column, own=named)
        group = next((group for group in groups if _is_another_band(column, entries, group)), [])
        groups += [] if group else [group]
        group.append((column, entries))
    return [_draft(group, section, alone=len(groups) == 1) for group in groups]


def _values(entries: list[Entry], of_band: bool) -> dict[str, str | None]:
    return {each.key: each.text for each in entries if (each.key in Band.model_fields) == of_band}


def _is_another_band(
    column: ColumnStatements, entries: list[Entry], group: list[tuple[ColumnStatements, list[Entry]]]
) -> bool:
    frequency = _values(entries, True)["frequency"]
    return (
        bool(frequency and (_NAMES_A_BAND.search(column.heading) or entries[0].text == "low_gain"))
        and _values(entries, False) == _values(group[0][1], False)
        and all(_values(other, True)["frequency"] != frequency or "Band" in column.heading for _, other in group)
    )


def _draft(group: list[tuple[ColumnStatements, list[Entry]]], section: Section, alone: bool) -> Draft:
    column, first = group[0]
    statements = [each for member, _ in group for each in member.own]
    # Of several antennas, a result in no column may be any one's.
    statements += column.shared if alone else of_key(column.shared, "wavelength" if _one_frequency(section) else "?")
    texts = text_entries(section) if alone else []
    if not alone and column.heading and len(group) == 1:
        texts = [Entry("name", column.heading, quoted(column.own[0].location, column.heading))]
    columns = [(member.heading, [each for each in found if each.key in Band.model_fields]) for member, found in group]
    bands, together = bands_of(columns, section)
    entries = [*texts, *(each for each in first if each.key not in Band.model_fields)]
    filed = filed_entries(statements, [*entries, *bands[0]], len(group))
    if not alone and (loose := [each for each in of_key(column.shared, *RESULTS) if each.labeled]):
        choices = [Entry(each.key, each.amount.text, each.citation) for each in loose]
        filed.append(unresolved_entry("filed", "These stand in no antenna's column.", choices, needed=False))
    if len(bands) > 1:
        entries.append(together)
    else:
        entries, bands = [*texts, *first] if len(group) == 1 else [*entries, *bands[0]], []
    written = (*filed, *entries, *(each for _, found in group for each in found))
    used = [a for each in written if each.statement for a in (each.statement.amount, each.statement.at) if a]
    numbers = {each.amount: each for each in reversed([*statements, *column.shared]) if each.amount.unit}
    unused = [s for amount, s in numbers.items() if not any(a.kind == amount.kind and a.restates(amount) for a in used)]
    unused.sort(key=lambda each: each.line)
    own = frozenset(each for member, _ in group for each in member.own)
    return Draft(entries, bands, filed, suggested_mitigations(section), unused, own)


def _one_frequency(section: Section) -> bool:
    return len({each.value for each in of_key(section.statements, "frequency") if each.labeled}) == 1
