"""The grouping of statements by table column, each of which is an antenna or a frequency."""

import re
from collections import Counter
from dataclasses import dataclass, replace

from radhaz.importing.exhibits.reading.amounts import AMOUNT, amount_of
from radhaz.importing.exhibits.reading.sections import INPUTS, POWERS, RESULTS, SIZES
from radhaz.importing.exhibits.reading.statements import Column, Statement, of_key

_BAND = re.compile(r"\d ?[GM]Hz", re.IGNORECASE)
_SAME_TABLE = 6  # lines apart


@dataclass(frozen=True)
class ColumnStatements:
    """All that an exhibit states of one column of its tables: an antenna, or one of its frequencies."""

    heading: str
    own: list[Statement]
    shared: list[Statement]  # those in no column

    @property
    def inputs(self) -> list[Statement]:
        """Returns the column's own statements, and the shared inputs for which it has no labeled value."""
        own = {each.key for each in self.own if each.labeled}
        return [*self.own, *(each for each in self.shared if each.key not in (*own, *RESULTS))]


def columns_of(statements: list[Statement]) -> list[ColumnStatements]:
    """Groups the statements by column. Without a table of several antennas or frequencies, there is one group."""
    statements = _without_gaps(_without_wide_headings(statements))
    names: dict[str, str] = {}  # of each column, by its heading and by its position in a table
    for column in (each.column for each in of_key(statements, *INPUTS)):
        is_band = column.among and _BAND.search(column.heading)
        if name := column.heading if is_band else _position(column):
            names |= {alias: name for alias in (column.heading, _position(column)) if alias and alias not in names}
    groups: dict[str | None, list[Statement]] = {}
    for each in statements:
        groups.setdefault(names.get(each.column.heading) or names.get(_position(each.column)), []).append(each)
    shared = groups.pop(None, [])
    columns = [own for own in groups.values() if of_key(own, *INPUTS)]
    # One row of two numbers under no heading is a doubt about a value, not two antennas.
    is_table = len({each.key for own in columns for each in of_key(own, *INPUTS)}) > 1 or all(map(_heading, columns))
    if len(columns) < 2 or not is_table:
        return [ColumnStatements("", statements, [])]
    # A sentence does not fill a column's gap: it may be about the next column.
    in_columns = {each.key for own in columns for each in own}
    in_columns |= set(POWERS) if in_columns & set(POWERS) else set()
    shared = [each for each in shared if each.labeled or each.key not in in_columns & set(INPUTS)]
    columns.sort(key=lambda own: (of_key(own, *INPUTS)[0].line, of_key(own, *INPUTS)[0].column.number))
    return [ColumnStatements(_heading(own), [*_in_heading(own), *own], shared) for own in columns]


def _position(column: Column) -> str:
    return "" if column.among == 1 else f"{column.number} of {column.among}"


def _without_wide_headings(statements: list[Statement]) -> list[Statement]:
    """Returns the statements without any heading that spans several columns, which only their order tells apart."""
    counts = Counter((each.line, each.key, each.column.heading) for each in statements if each.column.among > 1)
    wide = {heading for (_, _, heading), count in counts.items() if count > 1}
    return [
        replace(each, column=replace(each.column, heading="")) if each.column.heading in wide else each
        for each in statements
    ]


def _without_gaps(statements: list[Statement]) -> list[Statement]:
    """Assigns each value in a row with empty cells and no headings to its column in the full rows near it."""
    among = max((each.column.among for each in of_key(statements, *INPUTS)), default=0)
    full: dict[int, list[Statement]] = {}
    for each in statements:
        if each.column.among == among > 1:
            full.setdefault(each.line, []).append(each)
    if len({each.key for row in full.values() for each in of_key(row, *INPUTS)}) < 2:
        return statements

    def with_column(each: Statement) -> Statement:
        if not each.cell or each.column.heading or not 0 < each.column.among < among:
            return each
        near = (other for apart in range(-_SAME_TABLE, _SAME_TABLE + 1) for other in full.get(each.line + apart, ()))
        near = (other for other in near if not other.column.heading)  # a row of that table would have them too
        numbers = {other.column.number for other in near if other.cell and other.cell.overlaps(each.cell)}
        return replace(each, column=Column("", numbers.pop(), among)) if len(numbers) == 1 else each

    return list(map(with_column, statements))


def _heading(own: list[Statement]) -> str:
    return next((each.column.heading for each in of_key(own, *INPUTS) if each.column.heading), "")


def _in_heading(own: list[Statement]) -> list[Statement]:
    """Returns statements for a frequency or size that a column gives in its heading."""
    heading, first = _heading(own), own[0]
    keys = {"frequency": "frequency"} | ({} if any(each.key in SIZES for each in own) else {"length": "diameter"})
    amounts = (amount_of(found) for found in AMOUNT.finditer(heading))
    return [
        Statement(keys[each.kind], each, False, first.line, first.location, heading)
        for each in amounts
        if each.kind in keys
    ]
