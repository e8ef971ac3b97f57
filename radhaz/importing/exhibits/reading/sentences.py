"""The statements of a sentence. Each number is read by the words next to it."""

import re
from collections.abc import Iterator

from radhaz.importing.exhibits.reading.amounts import AMOUNT, Amount, amount_of, stated_at
from radhaz.importing.exhibits.reading.label_rules import LIMIT, OFF_AXIS, RECEIVE, TRANSMIT, key_of
from radhaz.importing.exhibits.reading.sentence_patterns import BY_CLAUSE, BY_NEXT_WORDS, IS, PHRASES
from radhaz.importing.exhibits.reading.statements import Statement, excerpt
from radhaz.importing.exhibits.reading.table_headings import PrecedingHeadings

_BEFORE, _AFTER = 160, 60  # the characters that may affect a number
_COMPARED = r"\b(?:exceed\w*|than|below|above|under|over|within|meets?)\b(?: \w+){0,3} ?$"
_FULL_STOP = re.compile(r"""(?:(?<=[.?!])(?<!\bNo\.)(?<!\bsq\.)(?:\^\d+)?|(?<=\.")) (?=[A-Z(])""")


def sentences_of(paragraph: str) -> list[str]:
    return _FULL_STOP.split(paragraph)


def sentence_statements(sentence: str, number: int, location: str, context: PrecedingHeadings) -> Iterator[Statement]:
    ends: dict[str, int] = {}  # the words before the last number of a kind are not the next one's
    for found in AMOUNT.finditer(sentence):
        if not _stands_alone(sentence, found):
            continue
        amount, (start, end) = amount_of(found), found.span()
        before = sentence[max(start - _BEFORE, ends.get(amount.kind, 0)) : start].lower()
        after = re.sub(r"^ \([\d.,]+ ?\w+\)", "", sentence[end : end + _AFTER].lower())
        ends[amount.kind] = end
        at = stated_at(after[:35]) or stated_at(before)
        key = _density(amount, before, after, at, context) if amount.kind == "density" else _key(amount, before, after)
        if amount.other and key != ("frequency" if amount.is_range else "diameter"):
            key = ""
        if _is_one_of_several(amount, sentence[max(0, start - _BEFORE) : start], sentence[end : end + _BEFORE]):
            key = ""
        if context.receiving and key in ("frequency", "gain") and not re.search(TRANSMIT, before):
            key = ""
        if amount.unit or key:
            yield Statement(
                key, amount, False, number, location, excerpt(sentence, start, end, 55), before[-60:] + after[:25], at
            )


def _stands_alone(sentence: str, found: re.Match[str]) -> bool:
    """Returns whether a number is not the end of a word, of a formula, or of a number that a stray space has cut."""
    before = sentence[max(0, found.start() - 3) : found.start()]
    return not re.search(r"[\w.^/]$|(?:\d[.,]?| \.) $|\d,$|[*×/] $|(?:±|/-) ?$|\. ?\. $", before)


def _is_one_of_several(amount: Amount, before: str, after: str) -> bool:
    """Returns whether the amount is in a list, where only the order says which value is which."""
    return bool(
        re.search(r"\d (?:and|or) $", before) or re.match(r" or \d", after) or (amount.unit and "respectively" in after)
    )


def _key(amount: Amount, before: str, after: str) -> str:
    clause = re.split(r"[;,]| and | but | while | with ", before)[-1]
    sides = re.findall(f"({RECEIVE})|{TRANSMIT}", re.sub(r"transmit ?(?:/|and) ?receive", "transmit", before))
    is_received = re.match(rf" \(?(?:(?:on|for|in|when|while) )?(?:the )?(?:band )?{RECEIVE}", after) or (
        sides and sides[-1]
    )
    is_other = re.search(f"{OFF_AXIS}|envelope|{LIMIT}", before[-80:]) or re.match(f" (?:{OFF_AXIS})", after)
    if amount.kind in ("frequency", "gain") and (is_received or is_other):
        return ""
    if re.search(r"\b(?:replac(?:es?|ing)|previous|former)\b", clause):
        return ""
    if amount.kind == "power" and re.search("averag|exempt|threshold|densit|[<>] $", clause):
        return ""
    for leading, following, key in PHRASES.get(
        "sides" if amount.kind == "length" and amount.other else amount.kind, ()
    ):
        if re.search(leading, before) and re.match(following, after):
            if key in (BY_CLAUSE, BY_NEXT_WORDS):
                key = key_of(after[:30] if key == BY_NEXT_WORDS else clause, amount.kind) or ""
                return "" if key in ("distance", "height", "width") else key
            return key
    return ""


def _density(amount: Amount, before: str, after: str, at: Amount | None, context: PrecedingHeadings) -> str:
    """Returns the key of a density in a sentence, or a blank. A number that equals a limit is always taken for one."""
    is_limit = amount.is_limit or re.match(rf"(?: [\w/]+){{0,2}} (?:{LIMIT})", after)
    if is_limit or re.search(_COMPARED, before):
        return ""
    if not re.search(IS, before) or not re.search(r"densit|level|result|exposure", before):
        return ""
    key = key_of(before.rstrip(", ").rpartition(", ")[2], "density")
    if key is None or re.search(OFF_AXIS, before):
        key = key_of(re.sub(r"[^,]*\d[^,]*,", "", before), "density")
    if key is None:
        key = key_of(re.split("[,;]", after)[0], "density")
    if key is None and at and at.kind == "length":
        return "density"
    return "" if context.is_off_axis and not (key or "").endswith("axis") else key or ""
