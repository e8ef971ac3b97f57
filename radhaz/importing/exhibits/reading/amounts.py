"""Numbers with their units, as exhibits print them."""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property, lru_cache

from radhaz.physics.aperture import from_decibels
from radhaz.reading import units

# By kind of amount. A unit comes before any that its spelling begins with.
_DIMENSIONS = {
    "density": units.DENSITY,
    "area": units.AREA,
    "frequency": units.FREQUENCY,
    "power": units.POWER,
    "gain": units.GAIN,
    "decibels": units.LOSS,
    "length": units.LENGTH,
    "angle": units.ANGLE,
    "share": units.PERCENT,
}
_UNITS = {unit.symbol: (kind, unit) for kind, dimension in _DIMENSIONS.items() for unit in dimension.units}
# In running text these are something else: quotation marks, `2 in all`, megawatts, and a panel `0.6 m square`.
_NO_UNIT = {"ft": "'", "in": "['\"]|in [a-z]", "mW": "(?-i:M)w"}
_NO_UNIT |= {unit.symbol: r"'|\w+ ?square\b" for unit in units.AREA.units}
_SPELLINGS = {symbol: f"(?!{_NO_UNIT.get(symbol, '(?!)')})(?:{unit.spellings})" for symbol, (_, unit) in _UNITS.items()}
# A mark for feet or inches counts only where its number opens a value, and so cannot close a quotation.
_OPENS = r"(?P<opens>^|(?<=\bis )|(?<=\bof ))?"
_MARK = r"""(?(opens)(?<=\d)(?:''|['"])(?![a-z'"]|[ -]*\d)|(?!))"""
# In hertz or kilohertz, anything lower is a bandwidth, a tuning step or the power line.
_LOWEST_CARRIER_HZ = 100e6
# A unit that goes on, as in dBW/4kHz, dB per foot or m/s, is another unit.
_GOES_ON = r" ?(?:/|per) ?(?:4|\d* ?[kmg]?hz|s\b|c?m|(?:100 ?)?f(?:ee|oo)?t|100 ?m)| per \d"
UNIT = rf"(?:{'|'.join(_SPELLINGS.values())})(?![a-z0-9]|{_GOES_ON})"
_DIGITS = r"[1-9]\d{0,2}(?:,\d{3}){1,4}(?:\.\d{1,15})?|\d{1,12}(?:[.,]\d{1,18})?|\.\d{1,15}"
NUMBER = rf"(?:{_DIGITS})(?:e[-+]?\d\d?| ?[x×*] ?10 ?\^-?\d\d?)?(?![.,]?\d)"
AMOUNT = re.compile(
    rf"{_OPENS}(?P<between>(?<=between ))?(?P<number>[-+]?{NUMBER})(?: ?(?:±|\+/?-) ?{NUMBER})?"
    rf"(?: ?(?P<first_unit>{UNIT}|{_MARK})? ?(?P<link>-|to|[x×]|by|(?(between)and|(?!))) ?(?P<second>{NUMBER}))?"
    rf"(?:[ -]?(?P<unit>{UNIT}|{_MARK}))?"
    r"(?:(?:(?<=ft)|(?<=feet)|(?<=foot))\.?,?(?: and)?[ -](?P<inches>\d\d?(?:\.\d+)?)[ -]?in(?:ch(?:es)?)?\b)?",
    re.IGNORECASE,
)
_AT = re.compile(r"(?:(?:\bat|@) ?(?:a distance of |[a-z]{1,3} ?= ?)?|\bRt? ?= ?)(?=[\d.])", re.IGNORECASE)


@dataclass(frozen=True)
class Amount:
    """A number with its unit, as printed. It may be a range, or the two sides of an aperture."""

    number: Decimal
    unit: str  # blank for a bare number
    other: "Amount | None" = None  # the top of a range, or the other side of an aperture
    is_range: bool = False

    @property
    def kind(self) -> str:
        if self.unit in ("Hz", "kHz") and self.value < _LOWEST_CARRIER_HZ:
            return "bandwidth"
        return _UNITS[self.unit][0] if self.unit else "number"

    @property
    def in_decibels(self) -> bool:
        return self.unit.startswith("dB")

    @property
    def is_limit(self) -> bool:
        """Returns whether it is 1 or 5 mW/cm², the limits above 1.5 GHz."""
        return self.kind == "density" and self.value in (10, 50)

    @cached_property
    def value(self) -> float:
        """Returns the value in SI units, or as a ratio for a gain, a loss or a percentage."""
        if not self.unit:
            return float(self.number)
        _, unit = _UNITS[self.unit]
        if self.in_decibels:
            return from_decibels(max(-300.0, min(float(self.number + (unit.offset_db or 0)), 300.0)))
        return float(self.number * unit.scale)

    @cached_property
    def spread(self) -> float:
        """Returns half of the last printed digit, as a fraction of the value."""
        half = 0.5 * 10.0 ** int(self.number.as_tuple().exponent)
        if self.in_decibels:
            return from_decibels(min(half, 10)) - 1
        return half / abs(float(self.number)) if self.number else 0.0

    @property
    def text(self) -> str:
        top = f"-{self.other.number:f}" if self.other and self.is_range else ""
        return f"{self.number:f}{top}{'' if self.unit in ('', '%') else ' '}{self.unit}"

    def is_near(self, value: float, share: float) -> bool:
        return abs(self.value - value) <= share * max(abs(self.value), abs(value))

    def restates(self, other: "Amount") -> bool:
        """Returns whether both are one value, in other units or to fewer digits. `1 m` does not restate `1.2 m`."""
        if self.other or other.other:
            both = self.other and other.other and self.other.restates(other.other)
            return bool(both) and self.is_near(other.value, 1e-6)
        if self.unit == other.unit:
            return self.is_near(other.value, min(max(self.spread, other.spread), 0.012))
        return self.is_near(other.value, min(self.spread + other.spread + 1e-3, 0.025))


@lru_cache(maxsize=1024)
def unit_named(text: str) -> str:
    """Returns the symbol of the unit that the text spells, or a blank if it spells none."""
    return next((unit for unit, spelling in _SPELLINGS.items() if re.fullmatch(spelling, text, re.IGNORECASE)), "")


@lru_cache(maxsize=1024)
def unit_in(label: str) -> str:
    """Returns the unit in a label such as `Diameter (m)`, `Power, W` or `Distance in feet`, or a blank."""
    found = re.search(rf"(?:[(\[] ?(?:in )?({UNIT})\.? ?[)\]]|(?:^|, ?|(?<!\d) )({UNIT})$)", label, re.IGNORECASE)
    if not found or (found[2] in ("W", "M", "in") and not re.search(f"(, ?| in |^){found[2]}$", label)):
        return ""
    return unit_named(found[1] or found[2])


def amount_of(found: re.Match[str], implied_unit: str = "") -> Amount:
    """Returns the amount in a match of `AMOUNT`. `implied_unit` applies if the match has none."""
    unit = _matched_unit(found["unit"]) if found["unit"] else implied_unit
    if found["inches"] and not found["second"]:
        return Amount(12 * _number(found["number"]) + _number(found["inches"]), "in")
    if not found["second"]:
        return Amount(_number(found["number"]), unit)
    first_unit = _matched_unit(found["first_unit"]) if found["first_unit"] else unit
    first, second = Amount(_number(found["number"]), first_unit), Amount(_number(found["second"]), unit or first_unit)
    is_range = found["link"].lower() in ("-", "to", "and")
    if is_range and first.kind == second.kind == "frequency" and first.unit != second.unit:
        ratio = _UNITS[second.unit][1].scale / _UNITS[first.unit][1].scale
        second = Amount(second.number.scaleb(ratio.adjusted()), first.unit)
    return Amount(first.number, first.unit, second, is_range)


def stated_at(words: str) -> Amount | None:
    """Returns the amount in a phrase such as `at 20 cm` or `@ 14.25 GHz`, or None if the words have none."""
    for mark in _AT.finditer(words):
        if (found := AMOUNT.match(words, mark.end())) and found["unit"] and amount_of(found).kind != "bandwidth":
            return amount_of(found)
    return None


def frequency_in(words: str) -> Amount | None:
    amounts = (amount_of(found) for found in AMOUNT.finditer(words))
    return next((each for each in amounts if each.kind == "frequency"), None)


def _matched_unit(text: str) -> str:
    """Returns the symbol of a unit that `AMOUNT` found, which may be a mark for feet or inches."""
    return unit_named(text) or next(each.symbol for each in units.LENGTH.units if re.fullmatch(each.spellings, text))


def _number(text: str) -> Decimal:
    return units.parse_number(re.sub(r" ?[x×*] ?10 ?\^", "e", text, flags=re.IGNORECASE))
