"""The types of antenna, and what datasheets call them."""

import re
from functools import lru_cache

from radhaz.problems import suggest
from radhaz.reading.value_types import line

TYPES = ("prime_focus", "offset", "cassegrain", "gregorian", "flat_panel", "low_gain")
_ANY_REFLECTOR = "reflector"
# The first that fits wins, so an offset Gregorian is a Gregorian.
_NAMES = {
    "gregorian": "gregorian",
    "cassegrain": "cassegrain(ian)?",
    "offset": "off ?set",
    "prime_focus": "prime ?focus|front fed",
    _ANY_REFLECTOR: "parabol(a|ic|oid)|dish|reflector|ring focus",
    "flat_panel": "(flat ?)?(panel|plate)|(phased|planar|slotted|waveguide) array|esa|electronically steered",
    "low_gain": "low ?gain|yagi( uda)?|helix|helical|dipole|monopole|whip|omni( ?directional)?|patch|log periodic",
}
_QUALIFIERS = "antenna|array|fed|feed|single|dual|shaped|active|crossed|quadrifilar|slotted"
# A schema's pattern has no flag for letter case.
_IN_ANY_CASE = re.sub("[a-z]", lambda letter: f"[{letter[0]}{letter[0].upper()}]", "|".join(_NAMES.values()))
TYPE_SCHEMA = {"anyOf": [{"enum": list(TYPES)}, {"type": "string", "pattern": _IN_ANY_CASE.replace(" ", "[ _-]")}]}


@lru_cache(maxsize=256)
def type_named(text: str) -> str:
    """Returns the type of antenna that the text names, or "" if a word is unknown or the words name unlike types."""
    rest, found = re.sub(r"[\s_,()-]+", " ", text.lower()), []
    for kind, names in _NAMES.items():
        rest, count = re.subn(rf"\b({names})\b", "", rest)
        found += [kind] * bool(count)
    is_mixed = len(found) > 1 and found[-1] in ("flat_panel", "low_gain")
    return "" if not found or is_mixed or re.sub(rf"\b({_QUALIFIERS})\b", "", rest).strip() else found[0]


def antenna_type(value: object) -> str | None:
    """Parses the `type` key. Returns None for a reflector of no particular type."""
    kind = type_named(line(value))
    if not kind:
        raise ValueError(f"`{value}` is not known here. {suggest(line(value).lower().replace(' ', '_'), TYPES)}")
    return None if kind == _ANY_REFLECTOR else kind
