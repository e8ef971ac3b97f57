"""The quantity that a labeled value states, found from its label, its symbol or the heading of its column."""

import re
from dataclasses import replace
from decimal import Decimal

from radhaz.importing.exhibits.formats.lines import Line
from radhaz.importing.exhibits.reading.amounts import Amount, amount_of, frequency_in, stated_at, unit_in
from radhaz.importing.exhibits.reading.label_rules import LIMIT, OFF_AXIS, is_receive, key_of, key_of_symbol
from radhaz.importing.exhibits.reading.label_values import LabeledValue, LabelValues
from radhaz.importing.exhibits.reading.statements import Column, Statement
from radhaz.importing.exhibits.reading.table_headings import PrecedingHeadings
from radhaz.physics.aperture import to_decibels

_PLAIN_WORDS = r"max\w*|calculated|predicted|on.axis|power|flux|density|result|level|rf"
_NAMES_NO_REGION = re.compile(rf"(?:(?:{_PLAIN_WORDS})\W*)*(?:\(|at |@|$)")
_VERDICT = r"(?:,| (?:meets|exceed|compl|satisf|does not)|<|\([^)]*\d ?m?w).*"  # whose limit is not the value
_NAMES_A_RULE = r"controlled|occupational|general pop|public|\bfcc\b"
# What a letter alone stands for, unless the exhibit says otherwise.
_USUAL_LETTERS = {"D": "diameter", "P": "power", "G": "gain", "f": "frequency", "F": "frequency", "A": "area"}
_USUAL_LETTERS |= {"η": "efficiency"}
_LONGEST_HEADING_WORDS = 9
_LONGEST_WAVELENGTH_M = 10


def statement_of(
    pair: LabelValues, value: LabeledValue, heading: str, line: Line, number: int, context: PrecedingHeadings
) -> Statement:
    beside = (unit_in(each) for each in (value.tail[:16], pair.name, *pair.symbols, heading))
    amount = amount_of(value.found, value.unit or next(filter(None, beside), context.unit if pair.name else ""))
    remarks = " ".join((pair.name, *pair.symbols, value.tail, *pair.remarks)).lower()
    at = stated_at(f"{pair.name} {' '.join(pair.symbols[:1])} {value.tail} {heading}")
    key, labeled = _key(pair, amount.kind, heading.lower(), value.tail.lower(), context)
    if key is None:
        key, amount, labeled = _fallback_key(pair, amount, remarks, bool(at))
    if _is_something_else(key, amount, f"{heading} {value.tail}".lower(), remarks, context):
        key = ""
    if key == "gain":
        at = at or frequency_in(f"{pair.name} {value.tail}")
    if key in ("gain", "frequency") and any(is_receive(s.lower()) for s in (*pair.symbols[-1:], value.tail)):
        key = ""
    if key == "transition":
        at = at or stated_at(line.text)
    words = line.text if pair.name in line.text else f"{pair.name} {line.text}"
    cell = value.cell if len(line.cells) > 1 else None
    return Statement(key, amount, labeled, number, line.location, words, remarks, at, Column(heading), cell)


def _key(pair: LabelValues, kind: str, heading: str, tail: str, context: PrecedingHeadings) -> tuple[str | None, bool]:
    """Returns the value's key, or None where nothing names it; and whether the line itself gives that key."""
    name = pair.name.lower()
    symbol = re.sub(r" ?\((?!off).*", "", pair.symbols[0]) if pair.symbols else ""
    by_name = key_of(name, kind)
    if name and kind in ("length", "power") and by_name != "diameter":
        by_name = key_of(f"{name} {tail}", kind)
    if by_name == "" and kind == "density":
        return "", True
    if name and (by_name is None or (by_name == "" and kind == "length")):
        by_name = key_of(f"{name} {heading}", kind) if len(heading.split()) <= _LONGEST_HEADING_WORDS else by_name
    last_word = "".join(re.findall(r"\w+", pair.name)[-1:])
    by_symbol = key_of_symbol(symbol, kind) or key_of_symbol(last_word, kind)
    # One family of exhibits has Wf for the near field, and others Rff under `Transition region`.
    if key := by_name or by_symbol if kind == "density" else by_symbol or by_name:
        return key, True
    if not name and (words := context.legend.get(symbol) or _USUAL_LETTERS.get(symbol)) and key_of(words, kind):
        return key_of(words, kind), False
    return by_name, True


def _fallback_key(pair: LabelValues, amount: Amount, remarks: str, has_distance: bool) -> tuple[str, Amount, bool]:
    name, symbols = pair.name.lower(), "".join(pair.symbols)
    if key_of(name, "gain") == "gain" and amount.value > 0:
        if amount.kind == "decibels":
            return "gain", replace(amount, unit="dBi"), False
        if amount.kind == "number" and (amount.value > 100 or re.search("factor|ratio|numeric|linear", remarks)):
            return "gain", Amount(Decimal(f"{to_decibels(amount.value):.2f}"), "dBi"), False
    if name == "radome transmission" and amount.kind == "number" and 0 < amount.value <= 1:
        return "radome_loss", Amount(Decimal(f"{-to_decibels(amount.value):.3g}"), "dB"), True
    is_density = _NAMES_NO_REGION.match(name) and (name or (has_distance and re.match("S|W|P[Dd]", symbols)))
    return "density" if is_density and amount.kind == "density" else "", amount, True


def _is_something_else(key: str, amount: Amount, beside: str, remarks: str, context: PrecedingHeadings) -> bool:
    if amount.other and key != ("frequency" if amount.is_range else "diameter"):
        return True
    if key == "wavelength" and amount.value > _LONGEST_WAVELENGTH_M:  # a boundary, whose formula ends in λ
        return True
    if amount.kind == "density":
        is_off_axis = context.is_off_axis or re.search(OFF_AXIS, beside)
        is_limit = re.search(LIMIT, re.sub(_VERDICT, "", beside))
        is_of_a_tier = amount.is_limit and re.search(_NAMES_A_RULE, f"{remarks} {beside}")
        return bool(is_limit or is_of_a_tier or (is_off_axis and not key.endswith("axis")))
    if context.receiving and key in ("frequency", "gain", "wavelength", "efficiency"):
        return not re.search("transmi|tx", remarks)
    return is_receive(beside) or ("assumed" in remarks and key.endswith("height"))
