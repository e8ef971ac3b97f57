"""The meaning of one heading: its key, and its unit. Only a heading known word for word is used."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from radhaz.importing.sheets.reading.column_facts import FORM_ITEM_UNITS, FORM_WORDING_UNITS
from radhaz.reading.key_synonyms import MEANINGS, UNKNOWN, key_named, without_filler_nouns, words_of
from radhaz.reading.units import Dimension

_LONGEST_HEADING = 150
_FORM_ITEM = re.compile(r"E ?(\d{1,2})(?:/E?\d{1,2})?(?:[.:]| ) ?")
_FORM_BLANKS = re.compile(r"\(?[_ ]*dBi (?:at|@)[_ ]*GHz\)?", re.IGNORECASE)
_AT_FREQUENCY = re.compile(r"(?:\bat|@) ?(\d[\d.,]* ?[GM]Hz)", re.IGNORECASE)
_BRACKETED = re.compile(r"[(\[<{] ?(?:in (?=\w))?([^()\[\]<>{}]*)[)\]>}]")
_LAST_WORD = re.compile(r"(?:[ _,/-]+|(?=[%°]))(?:in )?([^ _,/-]+)$")

# Whether an amplifier's power is for each carrier: it says so, it usually is, or it may well be a rating.
Basis = Literal["each", "usual", "doubtful"]


@dataclass(frozen=True)
class Heading:
    """The meaning of a column's title: the key that it gives, and the unit of its cells."""

    key: str
    rank: int = 0  # among columns for one key, the lowest is used
    unit: str = ""
    at: str = ""  # the frequency of a gain, or the unit in which its cells give that
    basis: Basis | None = None


def is_unit(text: str, dimension: Dimension | None) -> bool:
    if dimension is None:
        return False
    return dimension.unit(text) is not None or re.sub(r"[ .]", "", text).lower() in dimension.refused


@lru_cache(maxsize=4096)
def read_heading(typed: str) -> Heading | None:
    """Returns what a column's title means, or None if it is not known."""
    if len(typed) > _LONGEST_HEADING:
        return None
    text = " ".join(unicodedata.normalize("NFKC", typed.replace("º", "°")).split()).rstrip("*: ")
    item = _FORM_ITEM.match(text)
    text = text[item.end() :] if item else text
    at = ""
    if _FORM_BLANKS.search(text):
        text, at = _FORM_BLANKS.sub("(dBi)", text), "GHz"
    elif frequency := _AT_FREQUENCY.search(text):
        text, at = text.replace(frequency[0], "").strip(), frequency[1]
    for name, unit in _names_and_units(text):
        words = words_of(name)
        key, rank = _look_up(words, unit)
        if key and (not unit or is_unit(unit, MEANINGS[key].dimension)) and (not at or key == "gain"):
            fixed = FORM_ITEM_UNITS.get((item[1] if item else "", key)) or FORM_WORDING_UNITS.get(
                without_filler_nouns(words)
            )
            at = at or ("GHz" if key == "gain" and fixed else "")
            return Heading(key, rank, unit or fixed or "", at, _basis(key, name))
    return None


def units_in(title: str) -> list[str]:
    """Returns the parts of a title that could be its unit."""
    return [unit for _, unit in _names_and_units(title[:_LONGEST_HEADING]) if unit]


def header_score(texts: Iterable[str], read: Callable[[str], Heading | None]) -> int:
    """Returns how many keys a row names, or zero if it cannot be a header, as data and a title block cannot."""
    filled = [text.strip() for text in texts if text.strip()]
    numbers = sum(text[0].isdigit() for text in filled)
    keys = {heading.key for text in filled if not text[0].isdigit() and (heading := read(text))}
    describes = "use" in keys or any(MEANINGS[key].dimension for key in keys)
    return len(keys) if len(keys) > max(1, numbers) and describes else 0


def _basis(key: str, name: str) -> Basis | None:
    words = words_of(name)
    if key not in ("amplifier_power", "power") or re.fullmatch("amplifier[ _]power", name.strip(), re.IGNORECASE):
        return None
    if "per" in words:
        return "each"
    is_sold_by_whole_output = re.search("buc|sspa|twt|klystron|transceiver", name.lower())
    is_rating = len(words) == 1 or {"size", "max", "nominal"} & {*words} or is_sold_by_whole_output
    return "doubtful" if key == "power" or is_rating else "usual"


def _look_up(words: list[str], unit: str) -> tuple[str, int]:
    if words in (["antenna"], ["dish"], ["reflector"]):
        return ("diameter", 1) if unit else ("name", 3) if words != ["reflector"] else UNKNOWN
    return key_named(words)


def _names_and_units(text: str) -> Iterator[tuple[str, str]]:
    """Yields each way to split a title into a name and a unit, and then the whole title with no unit."""
    for bracketed in _BRACKETED.finditer(text):
        yield text.replace(bracketed[0], " "), bracketed[1].strip()
    if last := _LAST_WORD.search(text):
        yield text[: last.start()], last[1]
    yield text, ""
