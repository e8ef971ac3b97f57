"""The tokens of a line, which is cut at its cells, leaders of dots, colons and equals signs."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from radhaz.importing.exhibits.formats.lines import Cell, Line
from radhaz.importing.exhibits.reading.amounts import AMOUNT, NUMBER, UNIT, amount_of
from radhaz.importing.exhibits.reading.label_rules import SIDE

_VERDICT = r"compl|satisf|meets|exceed|potential|pass|fail|does not"
AFTER_NUMBER = rf"[ .,;)\]*-]*$| ?[(\[^*]| (?:{_VERDICT}|numeric|ratio|units|n/a)"
# A leader may run right up to its number, and its last dot is then no decimal point.
_LEADER = r"\.{3,}(?=\d)|(?:\. ?){3,}(?:(?!\d)|(?=\d+\.\d))"
_SEPARATOR = re.compile(rf"(=|≈|≤|:(?!\d)|{_LEADER}|_{{3,}}|-{{3,}}|(?<=[a-z)]) - (?=\d))")
_VALUE = rf"-?{NUMBER}(?: ?[-x×] ?{NUMBER})?(?: ?{UNIT})?"
_UNSPACED = re.compile(rf"(.*?(?:[^\d ,.x×*/^+(-]|/ ?4|[a-z]x))((?: {_VALUE}){{1,8}})((?:{AFTER_NUMBER}).*)", re.I)
_SENTENCE = re.compile(r"\b(?:is|are|was|be|has|have|will|exceeds?|than|we)\b|\b(?:at|of|to|for|a|an|and|the|by)$|@$")
# A value and the next label, as in `P = 20 W, G = 43 dBi` or `Gain(dB)= 43 Size(m)= 1.2`.
_RUN_ON = re.compile(rf"({NUMBER} ?{UNIT})[,;]? (?!x )([a-zηλ][\w ()]*)|({NUMBER}) ([a-z]{{4,}} ?\({UNIT}\))", re.I)
_SIDE_FIRST = re.compile(rf"({SIDE}) ?[:=]? ?({_VALUE})[,;/ ]*", re.IGNORECASE)
_DEFINED = re.compile(r"([a-z ]{9,80}), (\d.*)")  # h = height of the object, 2 m
_BOTH_WAYS = re.compile(r"\b(?:(tx|transmit) ?/ ?(?:rx|receive)|(?:rx|receive) ?/ ?(?:tx|transmit))", re.IGNORECASE)


@dataclass(frozen=True)
class Token:
    """A piece of a line between separators, with the cell that it is in."""

    text: str
    cell: Cell
    equated: bool  # it restates what stands before it, or is an alternative to that; so it is in no column


def tokens_of(line: Line) -> Iterator[Token]:
    equated = False
    for cell in line.cells:
        parts = [part.strip() for part in _SEPARATOR.split(_sides_last(cell.text))]
        for index, part in enumerate(parts):
            is_run_on = equated and parts[index + 1 : index + 2] == ["="] and _RUN_ON.fullmatch(part)
            if index % 2:
                equated = part in ("=", "≈", "≤")
            elif both := is_run_on or (equated and _DEFINED.fullmatch(part)):
                first, second = filter(None, both.groups())
                yield from (Token(first, cell, bool(is_run_on)), Token(second, cell, False))
            elif part:
                for text in _unspaced(_transmit_side(part, line), alone=part == line.text):
                    yield from (Token(each, cell, equated or n > 0) for n, each in enumerate(_alternatives(text)))
                    equated = False


def _sides_last(text: str) -> str:
    """Rewrites `Rx: 47.6 dBi Tx: 49.2 dBi` with each side after its value, or `Tx` would go with the first value."""
    first = _SIDE_FIRST.search(text)
    if not first or text[: first.start()].strip()[-1:] not in ("", ":", "."):
        return text
    label, rest = text[: first.start()], text[first.start() :]
    if _SIDE_FIRST.sub("", rest):
        return text
    return label + ", ".join(f"{value} ({side})" for side, value in _SIDE_FIRST.findall(rest))


def _transmit_side(text: str, line: Line) -> str:
    """Returns the transmit value of a pair such as `14.25 / 11.95 GHz`, where the label says which comes first.

    Any other text is returned as it is.
    """
    order, sides = _BOTH_WAYS.search(line.text), [AMOUNT.fullmatch(each.strip()) for each in text.split("/")]
    if not order or len(sides) != 2 or not sides[0] or not sides[1]:
        return text
    side = sides[0] if order[1] else sides[1]
    return side[0] if side["unit"] else f"{side[0]} {sides[1]['unit'] or ''}".strip()


def _alternatives(text: str) -> list[str]:
    """Splits text such as `47.6 dBi (Rx), 49.2 dBi (Tx)` or `4 W or 8 W` into values, each with the words after it."""
    found = [each for each in AMOUNT.finditer(text) if each["unit"]]
    if len(found) < 2 or found[0].start() or (first := amount_of(found[0])).kind == "density":
        return [text]
    starts = [0]
    for each in found[1:]:
        other = amount_of(each)
        is_converted = other.unit != first.unit and other.is_near(first.value, 0.05)
        if (
            other.kind == first.kind
            and not is_converted
            and re.search(r"(?:[,;(]| or| and|\) ?/?) ?$", text[: each.start()])
        ):
            starts.append(each.start())
    parts = (text[start:end] for start, end in zip(starts, [*starts[1:], None], strict=True))
    return [re.sub(r"(?: or| and|[ ,;(/])+$", "", part) for part in parts]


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
