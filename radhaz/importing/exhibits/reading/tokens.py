"""The tokens of a line, which is cut at its cells, leaders of dots, colons and equals signs."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from radhaz.importing.exhibits.formats.lines import Cell, Line
from radhaz.importing.exhibits.reading.amounts import AMOUNT, NUMBER, UNIT

_VERDICT = r"compl|satisf|meets|exceed|potential|pass|fail|does not"
AFTER_NUMBER = rf"[ .,;)\]*-]*$| ?[(\[^*]| (?:{_VERDICT}|numeric|ratio|units|n/a)"
# A leader may run right up to its number, and its last dot is then no decimal point.
_LEADER = r"\.{3,}(?=\d)|(?:\. ?){3,}(?:(?!\d)|(?=\d+\.\d))"
_SEPARATOR = re.compile(rf"(=|≈|≤|:(?!\d)|{_LEADER}|_{{3,}}|-{{3,}}|(?<=[a-z)]) - (?=\d))")
_VALUE = rf"-?{NUMBER}(?: ?[-x×] ?{NUMBER})?(?: ?{UNIT})?"
_UNSPACED = re.compile(rf"(.*?(?:[^\d ,.x×*/^+(-]|/ ?4|[a-z]x))((?: {_VALUE}){{1,8}})((?:{AFTER_NUMBER}).*)", re.I)
_SENTENCE = re.compile(r"\b(?:is|are|was|be|has|have|will|exceeds?|than|we)\b|\b(?:at|of|to|for|a|an|and|the|by)$|@$")
# A value and the next label, as in `P = 20 W, G = 43 dBi` or `Gain(dB)= 43 Size(m)= 1.2`.
_RUN_ON = re.compile(rf"({NUMBER} ?{UNIT})[,;]? (?!x )([a-zηλ][\w ()]*)", re.I)
_NEXT_LABEL = re.compile(rf"({NUMBER}) ([a-z][a-z ]{{3,}}\({UNIT}\))", re.IGNORECASE)
_DEFINED = re.compile(r"([a-z ]{9,80}), (\d.*)")  # h = height of the object, 2 m


@dataclass(frozen=True)
class Token:
    """A piece of a line between separators, with the cell that it is in."""

    text: str
    cell: Cell
    equated: bool  # it restates what stands before it, so it is in no column


def tokens_of(line: Line) -> Iterator[Token]:
    equated = False
    for cell in line.cells:
        parts = [part.strip() for part in _SEPARATOR.split(cell.text)]
        for index, part in enumerate(parts):
            is_run_on = equated and parts[index + 1 : index + 2] == ["="] and _RUN_ON.fullmatch(part)
            if index % 2:
                equated = part in ("=", "≈", "≤")
            elif both := is_run_on or _NEXT_LABEL.fullmatch(part) or (equated and _DEFINED.fullmatch(part)):
                yield from (Token(both[1], cell, equated and both.re != _DEFINED), Token(both[2], cell, False))
            elif part:
                for text in _unspaced(part, alone=part == line.text):
                    yield Token(text, cell, equated)
                    equated = False


def _unspaced(text: str, alone: bool) -> list[str]:
    """Splits a label from its values where only single spaces separate them, as in text copied from a PDF."""
    found = _UNSPACED.fullmatch(text) if text[0].isupper() and len(text) < 150 else None
    if not found or _SENTENCE.search(found[1]) or len(found[1].split()) > 9 or (alone and text.endswith(".")):
        return [text]
    if not (re.search(r"[^\d ]", found[2]) or (alone and found[1].endswith((")", "arriers")))):
        return [text]  # `Band 1`, `Table 2`
    if not alone and not re.fullmatch(r"(?:S|PD|R)\w*|.*\(\w+\)", found[1]):
        return [text]  # a column's heading
    values = list(AMOUNT.finditer(found[2]))
    shared = values[-1]["unit"] or ""
    return [
        found[1],
        *(each[0] if each["unit"] else f"{each[0]} {shared}".strip() for each in values),
        *filter(None, [found[3].strip()]),
    ]
