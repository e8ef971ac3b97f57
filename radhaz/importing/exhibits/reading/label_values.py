"""The grouping of a line's tokens into labels, each with its values."""

import re
from dataclasses import dataclass, field

from radhaz.importing.exhibits.formats.lines import Cell, Line
from radhaz.importing.exhibits.reading.amounts import AMOUNT, amount_of, unit_named
from radhaz.importing.exhibits.reading.tokens import AFTER_NUMBER, tokens_of

_LONGEST_LINE, _LONGEST_LABEL_WORDS = 400, 16
_AFTER_NUMBER = re.compile(AFTER_NUMBER, re.IGNORECASE)
_QUALIFIER = r"at\b|or\b|max|nom|typ|dia|agl|per carrier|each|total|meters|into|above|[tr]x|transmit|receive"
_AFTER_UNIT = re.compile(rf"\.? ?[@,;]|\.? (?:{_QUALIFIER})", re.IGNORECASE)
_OPERATOR = re.compile(r" ?[*(] ?[\d.]+ ?[*/x×]| ?\* ?[\w(]| ?\^\d+ ?[/*)]")
_WORD = re.compile(r"\b[A-Za-z][a-z]{3}|[a-z]{2}[A-Z][a-z]{3}|\b[A-Z]{4}|\b(?:ERP|HPA|BUC)\b")
_SYMBOL = re.compile(r"\(.*?\)|\b(?:S|PD|R|D|A|P|G)(?:surface|near|far|feed|sub|safe|refl|ground|off)\b")
_NOT_A_NAME = re.compile(r"(?:input|constant|assumed|calculated|given|where|for|then|n/a)$", re.IGNORECASE)
# Text recognition may part a point from its digits, which makes another number. In `. . .5` it may be a leader's.
_BROKEN_NUMBER = re.compile(r"[^.\s] \. \d|\d\. \d+ ?(?:m|W|dB|GHz)|\. \. \.\d+(?![\d.])")


@dataclass
class LabeledValue:
    """One value that follows a label: its match of `AMOUNT`, its cell, and the text after it."""

    found: re.Match[str]
    cell: Cell
    tail: str
    unit: str = ""  # from a cell of its own
    equated: bool = False


@dataclass
class LabelValues:
    """One label of a line, with the symbols, values and remarks that follow it."""

    name: str = ""
    symbols: list[str] = field(default_factory=list)  # and formulas
    values: list[LabeledValue] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)


def label_values_in(line: Line) -> list[LabelValues]:
    """Returns a line's labels, each with its values. The last may have no value, and a line of prose has none."""
    if len(line.text) > _LONGEST_LINE or _BROKEN_NUMBER.search(line.text):
        return []
    pairs, unit = [LabelValues()], ""
    for token in tokens_of(line):
        pair, text = pairs[-1], token.text
        if value := _value(text, token.cell):
            value.unit, value.equated = unit, token.equated
            if token.equated and pairs[1:] and pair.name == pairs[-2].name:  # a symbol with `=` is a label of its own
                pair.name = ""
            pair.values.append(value)
        elif (named := unit_named(text.strip("()[]."))) and (pair.values or (pair.name and text != "W")):
            unit = "" if pair.values else named
            for value in pair.values:
                value.unit = value.unit or named
        elif pair.values:
            pair.remarks.append(text)
            pairs.append(LabelValues(text) if _is_name(text) else LabelValues(pair.name, [text]))
            unit = ""
        elif _is_name(text) and not (pair.name and pair.symbols) and not (token.equated and _is_formula(pair, text)):
            pair.name = f"{pair.name} {text}".strip()
        else:
            pair.symbols.append(text)
    return [] if any(len(pair.name.split()) > _LONGEST_LABEL_WORDS for pair in pairs if pair.values) else pairs


def _is_name(text: str) -> bool:
    return bool(_WORD.search(_SYMBOL.sub("", text))) and not _NOT_A_NAME.match(text)


def _is_formula(pair: LabelValues, text: str) -> bool:
    """Returns whether the text after `=` is a formula. It is a name only as in `D = Diameter`."""
    return bool(pair.name or re.search(r"[/*×^]", _SYMBOL.sub("", text)))


def _value(text: str, cell: Cell) -> LabeledValue | None:
    is_bound = text.startswith("<")
    text = re.sub(r"^\(([\d.]+)\) ?(?=dB)", r"\1 ", re.sub(r"^(?:[~<] ?|approx\w*\.? )", "", text))
    found = AMOUNT.match(text)
    if not found:
        return None
    tail = text[found.end() :]
    if is_bound and amount_of(found).is_limit:
        return None
    if metric := _in_meters(found, tail):
        return LabeledValue(metric, cell, "")
    if not found["unit"]:
        ends_well = _AFTER_NUMBER.match(tail) and not tail.lstrip().startswith("^")
    elif _is_conversion(found, tail):
        return LabeledValue(found, cell, "")
    else:
        ends_well = bool(_AFTER_NUMBER.match(tail) or _AFTER_UNIT.match(tail)) and not _has_rival(found, tail)
    return LabeledValue(found, cell, tail) if ends_well and not _OPERATOR.match(tail) else None


def _has_rival(found: re.Match[str], tail: str) -> bool:
    """Returns whether another value of its kind follows, as in `47.6 dBi (Rx), 49.2 dBi (Tx)`. Only figures decide."""
    first, rest = amount_of(found), map(amount_of, AMOUNT.finditer(tail))
    return first.kind != "density" and any(s.kind == first.kind and not s.is_near(first.value, 0.05) for s in rest)


def _in_meters(found: re.Match[str], tail: str) -> re.Match[str] | None:
    """Returns the meters of a pair such as `8 ft (2.4 m)`, where the feet are only a rounding of them; or None."""
    second = AMOUNT.fullmatch(tail.strip(" ()")) if amount_of(found).unit == "ft" else None
    if not second or amount_of(second).unit != "m" or not amount_of(second).restates(amount_of(found)):
        return None
    return second if amount_of(second).spread < amount_of(found).spread else None


def _is_conversion(found: re.Match[str], tail: str) -> bool:
    """Returns whether the tail restates the value, as in `1.2 m / 3.94 ft`, whose second part may be the next cell."""
    second = AMOUNT.fullmatch(tail.lstrip(" /"))
    return tail.strip() == "/" or bool(second and second["unit"] and amount_of(second).restates(amount_of(found)))
