"""The single pass over a document's lines that collects its statements and sentences."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from radhaz.importing.exhibits.formats.lines import Line
from radhaz.importing.exhibits.reading.amounts import AMOUNT, amount_of, unit_in
from radhaz.importing.exhibits.reading.label_rules import OFF_AXIS, is_receive, key_of
from radhaz.importing.exhibits.reading.label_values import LabelValues, label_values_in
from radhaz.importing.exhibits.reading.sentences import sentence_statements, sentences_of
from radhaz.importing.exhibits.reading.statements import Statement, excerpt
from radhaz.importing.exhibits.reading.table_headings import PrecedingHeadings
from radhaz.importing.exhibits.reading.table_rows import row_statements

_FOLIO = re.compile(r"\bpage \d+(?: ?of ?\d+)?$", re.IGNORECASE)
_NUMBERED = re.compile(r"(?:\d{1,2}(?:\.\d{1,2})*[.)]?|[A-Z][.)]|[IVX]+\.) +[A-Z]")
_SENTENCE_LINES = 6
_EDGES_OF_THE_LIMITS_MHZ = {0.3, 1.34, 3, 30, 300, 1500, 100_000}


@dataclass(frozen=True)
class Sentence:
    """A sentence, or a labeled line."""

    text: str
    line: int
    location: str


@dataclass
class Scan:
    """The statements and sentences of a whole document."""

    statements: list[Statement] = field(default_factory=list)
    sentences: list[Sentence] = field(default_factory=list)


def scan(lines: list[Line]) -> Scan:
    reader = _Reader(lines)
    for number, line in enumerate(lines):
        if not _FOLIO.search(line.text):
            reader.read(line, number)
    reader.end_paragraph()
    # A number that no words name is taken from its own line, if it is whole there.
    found, plain = reader.found.statements, list(_numbers_in(lines))
    named = {(s.amount, s.line + below) for s in found if s.key or s.labeled for below in range(_SENTENCE_LINES)}
    last_line = {each.amount: each.line for each in plain}
    found = [each for each in found if each.key or each.labeled or last_line.get(each.amount, -1) < each.line]
    found += [each for each in plain if (each.amount, each.line) not in named]
    return Scan(sorted((s for s in found if not _is_of_the_limits(s)), key=lambda s: s.line), reader.found.sentences)


def _numbers_in(lines: list[Line]) -> Iterator[Statement]:
    """Yields each number with a unit, whatever stands around it, so that no layout can hide one."""
    for number, line in enumerate(lines):
        for found in (each for each in AMOUNT.finditer(line.text) if each["unit"]):
            amount, words = amount_of(found), excerpt(line.text, *found.span(), 55)
            is_whole = amount.kind == "frequency" or not amount.other
            parts = [amount] if is_whole else [amount.other, *[replace(amount, other=None)] * amount.is_range]
            yield from (Statement("", each, False, number, line.location, words) for each in parts if each)


def _is_of_the_limits(statement: Statement) -> bool:
    amount = statement.amount
    edges_mhz = {round(each.value / 1e6, 2) for each in (amount, amount.other) if each}
    return amount.kind == "frequency" and amount.is_range and edges_mhz <= _EDGES_OF_THE_LIMITS_MHZ


@dataclass
class _Reader:
    """The state of a scan, which reads one line at a time."""

    lines: list[Line]
    found: Scan = field(default_factory=Scan)
    context: PrecedingHeadings = field(default_factory=PrecedingHeadings)
    paragraph: list[int] = field(default_factory=list)
    label: LabelValues | None = None  # the last, which a line that begins with `=` goes on from
    awaits_value: bool = False

    def read(self, line: Line, number: int) -> None:
        if not line.cells or re.fullmatch(r"\(\d+\)", line.text):  # an equation's number
            self.end_paragraph()
            return
        pairs, header = label_values_in(line), self.context.header
        if any(pair.values for pair in pairs):
            self._complete(pairs[0], line, number)
            if pairs[0].name or pairs[0].symbols or len(line.cells) > 1:
                is_title = header.starts_at(line) or _is_heading(line)
                if not is_title or any(each.key for each in row_statements(pairs, line, number, self.context)):
                    self._read_row(pairs, line, number)
                    return
        self._read_words(pairs, line, number)

    def _complete(self, pair: LabelValues, line: Line, number: int) -> None:
        """Gives a value with no label the one on the line above it."""
        label = self.label
        goes_on = line.text.lstrip("- ").startswith(("=", "≈"))
        is_numerator = any(each.text.startswith("=") for each in self.lines[number + 1 : number + 3])
        is_awaited = self.awaits_value and not (len(pair.values) > 2 and len(line.cells) > 2)
        if label and not pair.name and (goes_on or (is_awaited and not pair.symbols and not is_numerator)):
            pair.name, pair.symbols = label.name, [*label.symbols, *pair.symbols]

    def _read_row(self, pairs: list[LabelValues], line: Line, number: int) -> None:
        self.end_paragraph()
        found, header = row_statements(pairs, line, number, self.context), self.context.header
        self.found.statements += found
        self.found.sentences.append(Sentence(line.text, number, line.location))
        if any(each.key for each in found) or (pairs[0].name and pairs[0].values):
            header.rows += 1
        else:
            header.add(line)
        if pairs[0].name or pairs[0].symbols:
            self.label = pairs[0]
        self.awaits_value = False

    def _read_words(self, pairs: list[LabelValues], line: Line, number: int) -> None:
        context, text = self.context, line.text
        unit = unit_in(text.rstrip(".:")) if len(line.cells) == 1 else ""
        context.unit = unit if "/" in unit else ""
        for symbol, words in re.findall(r"(?:^|[ ,:])(\w{1,8}) ?= ?([A-Za-z]{3,}[^=,]*)", text[:300]):
            context.legend[symbol] = words.lower()
        is_long = max(len(cell.text.partition("=")[0].split()) for cell in line.cells) > 9 or len(text) > 300
        if "=" in text and not is_long:
            self.end_paragraph()
            self.label = pairs[0] if pairs and not text.startswith("=") else self.label
            self.awaits_value = text.endswith("=")
            return
        is_open = self.paragraph and not self.lines[self.paragraph[-1]].text.endswith((".", ":"))
        is_heading = _is_heading(line) and (not is_open or _NUMBERED.match(text))
        stands_apart = is_heading and not any(each.cells for each in self.lines[number - 1 : number + 2 : 2])
        is_subheading = is_heading or (len(line.cells) == 1 and len(text.split()) < 4 and not is_open)
        if is_subheading and not any(pair.values for pair in pairs):
            context.receiving = is_receive(text.lower())
        is_sentence = len(line.cells) == 1 and (text.endswith(".") or (text.endswith(":") and len(text.split()) > 4))
        if is_long or stands_apart or re.match(r"Table \d", text) or is_sentence:
            context.header.clear()
        elif not (is_heading and _NUMBERED.match(text)):
            context.header.add(line)
        is_label = pairs and not is_long and not text.endswith(".") and not is_open
        if is_label or is_long:
            self.label = pairs[0] if is_label else None
        self.awaits_value = bool(is_label) and len(line.cells) == 1
        is_alone = is_heading or (len(line.cells) > 1 and not is_long)
        if is_alone:
            self.end_paragraph()
        self.paragraph.append(number)
        if is_alone:
            self.end_paragraph()
        if is_heading and (_NUMBERED.match(text) or key_of(text.lower(), "density") is not None or "Summary" in text):
            context.is_off_axis = bool(re.search(OFF_AXIS, text.lower()))

    def end_paragraph(self) -> None:
        numbers, self.paragraph = self.paragraph, []
        text = " ".join(self.lines[number].text for number in numbers)
        offset, read, index = 0, 0, -1
        for sentence in sentences_of(text) if text else ():
            offset = text.index(sentence, offset)
            while read <= offset and index + 1 < len(numbers):
                index += 1
                read += len(self.lines[numbers[index]].text) + 1
            number, location = numbers[index], self.lines[numbers[index]].location
            self.found.sentences.append(Sentence(sentence, number, location))
            self.found.statements += sentence_statements(sentence, number, location, self.context)


def _is_heading(line: Line) -> bool:
    words = line.text.split()
    if (
        len(words) > 14
        or len(line.cells) > 1 + bool(_NUMBERED.match(line.text))
        or re.search(r"=|: ?\d|[.,]$", line.text)
    ):
        return False
    long_words = [word for word in words if len(word) > 4 and word[0].isalpha()]
    is_titled = len(line.cells) == 1 and long_words and all(word[0].isupper() for word in long_words)
    return bool(is_titled or (_NUMBERED.match(line.text) and not re.match(r"[\d.]+ (?:[GM]Hz|W\b)", line.text)))
