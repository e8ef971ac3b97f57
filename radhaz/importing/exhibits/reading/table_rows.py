"""The statements of a labeled line, each with its column."""

import re
from collections.abc import Iterator
from dataclasses import replace

from radhaz.importing.exhibits.formats.lines import Line
from radhaz.importing.exhibits.reading.label_rules import is_receive
from radhaz.importing.exhibits.reading.label_values import LabelValues
from radhaz.importing.exhibits.reading.labels import statement_of
from radhaz.importing.exhibits.reading.statements import Column, Statement
from radhaz.importing.exhibits.reading.table_headings import PrecedingHeadings

_HEADS_A_COLUMN = {"diameter", "gain", "power", "flange_power", "amplifier_power", "eirp", "erp", "near_field"}
_END_OF_SCAN = re.compile("At (?:boresight|full scan)")  # our own rows, which follow from the other inputs


def row_statements(pairs: list[LabelValues], line: Line, number: int, context: PrecedingHeadings) -> list[Statement]:
    if _END_OF_SCAN.match(line.text):
        return []
    across = [
        (heading, statement_of(LabelValues(heading), value, "", line, number, PrecedingHeadings()))
        for pair in pairs
        for value in pair.values
        if not value.equated and (heading := context.header.above(value.cell, line))
    ]
    keys = {each.key for _, each in across} - {""}
    if len(keys) < 2 or not keys & _HEADS_A_COLUMN:
        return [each for pair in pairs for each in _along(pair, line, number, context)]
    # The labels run along the top, so the row is an antenna or a frequency.
    name = line.cells[0].text if not pairs[0].values or pairs[0].values[0].cell != line.cells[0] else ""
    column = Column(name, context.header.rows, 0)
    found = [replace(each, column=column, words=f"{heading}: {line.text}") for heading, each in across]
    return [] if is_receive(line.text.lower()) else found


def _along(pair: LabelValues, line: Line, number: int, context: PrecedingHeadings) -> Iterator[Statement]:
    # In `R = 1.44 = 17.1 m`, the bare number is only a step.
    values = [each for each in pair.values if each.found["unit"] or not each.equated or each is pair.values[-1]]
    headings = ("" if each.equated else context.header.above(each.cell, line) for each in values)
    found = [statement_of(pair, *each, line, number, context) for each in zip(values, headings, strict=True)]
    for key in dict.fromkeys(each.key for each in found):
        same = [each for each in found if each.key == key]
        if len(same) > 1 and same[0].amount.kind == "density":  # limits, under no heading that could be read
            same = [each for each in same if not each.amount.is_limit or each.column.heading]
        if _are_columns(same) and not any(each.equated for each in values[1:]):
            columns = (Column(each.column.heading, index, len(same)) for index, each in enumerate(same))
            same = [replace(each, column=column) for each, column in zip(same, columns, strict=True)]
        yield from same


def _are_columns(same: list[Statement]) -> bool:
    """Returns whether the values are in separate columns, and are not one value in two units or one for each tier."""
    if all("ontrolled" in each.column.heading for each in same) or len({each.labeled for each in same}) > 1:
        return False
    if len({each.amount.unit for each in same}) == 1:
        return True
    return all(each.column.heading for each in same) and not all(each.amount.restates(same[0].amount) for each in same)
