"""The single pass over a document's lines that collects its statements and sentences."""

import re
from dataclasses import dataclass, field, replace

from radhaz.importing.exhibits.formats.lines import Line
from radhaz.importing.exhibits.reading.label_rules import SIDE, is_receive, key_of
from radhaz.importing.exhibits.reading.label_values import LabelValues, label_values_in
from radhaz.importing.exhibits.reading.preceding_headings import PrecedingHeadings
from radhaz.importing.exhibits.reading.sentences import sentence_statements, sentences_of
from radhaz.importing.exhibits.reading.statements import Statement
from radhaz.importing.exhibits.reading.table_rows import row_statements

_FOLIO = re.compile(r"\bpage \d+(?: ?of ?\d+)?$", re.IGNORECASE)
_NUMBERED = re.compile(r"(?:\d{1,2}(?:\.\d{1,2})*[.)]?|[A-Z][.)]|[IVX]+\.) +[A-Z]")
_UNFINISHED = re.compile(r"\b(?:and|of|the|to|at|in|into|between|from)$", re.IGNORECASE)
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
    found = reader.found
    return Scan(
        [replace(each, key="") if _is_of_the_limits(each) else each for each in found.statements], found.sentences
    )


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
        """Completes a label that begins on the line above its value, or ends on the line below."""
        label = self.label
        if re.fullmatch(SIDE, line.cells[0].text) and len(line.cells) > 1:
            self._take_side(pair, line)
        goes_on = line.text.lstrip("- ").startswith(("=", "≈"))
        is_numerator = any(each.text.startswith("=") for each in self.lines[number + 1 : number + 3])
        if label and not pair.name and (goes_on or (self.awaits_value and not pair.symbols and not is_numerator)):
            pair.name, pair.symbols = label.name, [*label.symbols, *pair.symbols]
        elif label and self.awaits_value and not label.symbols and pair.name:
            is_rest = _UNFINISHED.search(label.name) or re.match(r"[a-z]|Distance,", pair.name)
            pair.name = f"{label.name} {pair.name}" if is_rest else pair.name
        below = self.lines[number + 1] if number + 1 < len(self.lines) else None
        if pair.name and below and below.cells and len(line.cells) > 1 and len(below.text) < 40:
            is_rest = _UNFINISHED.search(pair.name) or re.match(r"[a-z(]", below.text)
            if is_rest and below.cells[0].right <= line.cells[1].left and not re.search(r"[\d=]", below.text):
                pair.name += f" {below.cells[0].text}"

    def _take_side(self, pair: LabelValues, line: Line) -> None:
        """Interprets a row whose first cell is a side, such as `Receive`.

        Either that cell is merged down and applies to the rows that follow, or the label above is merged down over both
        sides.
        """
        side = line.cells[0].text
        if pair.name not in ("", side):
            self.context.receiving = is_receive(side.lower())
        elif self.label and (above := re.fullmatch(rf"(.+) {SIDE}", " ".join((self.label.name, *self.label.symbols)))):
            pair.name, pair.symbols = f"{above[1]} {side}", []

    def _read_row(self, pairs: list[LabelValues], line: Line, number: int) -> None:
        self.end_paragraph()
        found, header = row_statements(pairs, line, number, self.context), self.context.header
        self._keep(found)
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
        if is_long or stands_apart or re.match(r"Table \d", text) or (len(line.cells) == 1 and text.endswith(".")):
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
            context.heading, context.lead, context.heading_is_spent = text.lower(), "", False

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
            self._keep(list(sentence_statements(sentence, number, location, self.context)))
            if sentence.endswith(":") and len(sentence.split()) > 4:
                self.context.lead = sentence[-300:].lower()

    def _keep(self, statements: list[Statement]) -> None:
        self.found.statements += statements
        if any(each.key and each.amount.unit == "mW/cm2" for each in statements):
            self.context.lead, self.context.heading_is_spent = "", True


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
