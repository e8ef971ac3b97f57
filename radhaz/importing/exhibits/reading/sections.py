"""The sections of a document that holds several exhibits."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from radhaz.importing.exhibits.formats.lines import Line
from radhaz.importing.exhibits.reading.scan import Scan, Sentence
from radhaz.importing.exhibits.reading.statements import Statement, of_key, quoted
from radhaz.results.types.regions import REGIONS

SIZES = ("diameter", "major_axis", "minor_axis", "width", "height")
POWERS = ("flange_power", "amplifier_power", "power")
INPUTS = (*SIZES, *POWERS, "feed_diameter", "frequency", "gain", "eirp", "erp")
RESULTS = (*REGIONS, "density", "safe_distance_uncontrolled", "safe_distance_controlled")
_LETTERED = re.compile(
    r"(?:exhibit|attachment|appendix|annex) ([A-Z]{1,2}(?:-?\d)?|\d\d?) ?(?:$|[-:,] ?\D)", re.IGNORECASE
)
_TITLE = re.compile(
    r"page 1 ?of|^(?!table).*(?:(?:radiation|rf) (?:hazard|exposure)|non.ionizing radiation)", re.IGNORECASE
)


@dataclass(frozen=True)
class Section:
    """The statements and sentences of one exhibit within a document."""

    statements: list[Statement]
    sentences: list[Sentence]
    lines: range = range(0)

    def find_citation(self, words: str, reach: int = 55) -> str | None:
        """Returns the location and a quotation of the first sentence that matches the pattern `words`, or None."""
        for each in self.sentences:
            if found := re.search(words, each.text, re.IGNORECASE):
                return quoted(each.location, each.text, found[0], reach)
        return None


def sections_of(lines: list[Line], found: Scan) -> list[Section]:
    def between(start: int, end: int) -> Section:
        return Section(
            [each for each in found.statements if start <= each.line < end],
            [each for each in found.sentences if start <= each.line < end],
            range(start, end),
        )

    parts = list(pairwise([0, *_lettered(lines)[:200], len(lines)]))
    exhibits = [part for part in parts if _is_exhibit(between(*part))]
    # The inputs may stand in one part and the results in another.
    if not exhibits or any(_inputs(between(*part)) > 3 for part in parts if part not in exhibits):
        exhibits = [(0, len(lines))]
    cuts = [[start, *_restarts(between(start, end).statements, lines), end] for start, end in exhibits]
    return [between(*part) for each in cuts for part in pairwise(each)]


def _lettered(lines: list[Line]) -> list[int]:
    starts, letter = [], None
    for number, line in enumerate(lines):
        found = _LETTERED.match(line.text) if len(line.cells) == 1 and len(line.text) < 100 else None
        if found and found[1] != letter and not line.text.endswith("."):
            starts.append(number)
            letter = found[1]
    return starts


def _inputs(section: Section) -> int:
    return len({each.key for each in of_key(section.statements, *INPUTS) if each.labeled and each.column.among})


def _is_exhibit(section: Section) -> bool:
    results = of_key(section.statements, *RESULTS)
    keys = {each.key for each in of_key(section.statements, *INPUTS)}
    return _inputs(section) > 3 or (bool(results) and (_inputs(section) > 1 or len(keys) > 3))


def _restarts(statements: list[Statement], lines: list[Line]) -> list[int]:
    """Returns the lines at which another antenna begins, as shown by a whole table of inputs with other values."""
    starts: list[int] = []
    known: dict[str, dict[float, Statement]] = {}
    for end_of_last, table in _tables(statements):
        keys = {row.key for row in table}
        is_whole = len(keys) > 2 and (keys & set(SIZES) or not known.keys() & set(SIZES))
        if is_whole and end_of_last < table[0].line and any(_differs(row, known) for row in table):
            starts.append(_title_between(lines, end_of_last, table[0].line))
            known = {}
        for row in table:
            known.setdefault(row.key, {})[row.value] = row
    return starts


def _tables(statements: list[Statement]) -> Iterator[tuple[int, list[Statement]]]:
    """Yields each run of inputs as a pair: the line on which the previous run or its results ended, and the run."""
    table: list[Statement] = []
    end_of_last = 0
    is_labeled = any(each.labeled for each in of_key(statements, *INPUTS))
    for each in statements:
        is_later_row = not each.column.among and each.column.number  # of a table with an antenna in each
        is_input = each.key in INPUTS and (each.labeled or not is_labeled) and not is_later_row
        if table and (each.key in RESULTS or (is_input and _starts_over(each, table))):
            yield end_of_last, table
            table, end_of_last = [], table[-1].line
        if is_input:
            table.append(each)
        elif each.key in RESULTS:
            end_of_last = each.line
    if table:
        yield end_of_last, table


def _starts_over(row: Statement, table: list[Statement]) -> bool:
    """Returns whether the table's first label comes again, in a table of one column, and not for another band."""
    first = table[0]
    is_plain = row.column.among == 1 and not re.search(r"\d ?[GM]Hz", row.column.heading)
    return (
        is_plain and row.key == first.key and len({each.key for each in table[:20]}) > 2 and row.line > table[-1].line
    )


def _differs(row: Statement, known: dict[str, dict[float, Statement]]) -> bool:
    earlier = known.get(row.key, {}).values()
    return bool(earlier) and not any(row.amount.restates(each.amount) for each in earlier)


def _title_between(lines: list[Line], end_of_last: int, table: int) -> int:
    """Returns the line of the last title before the table, or else the line that follows the previous antenna."""
    titles = (n for n in range(table, end_of_last, -1) if len(lines[n].text) < 100 and _TITLE.search(lines[n].text))
    return next((n for n in titles if lines[n].text[0].isupper() and lines[n].text[-1] != "."), end_of_last + 1)
