"""The table of units for station files, sheets and exhibits. Its parsers raise ValueError with the remedy."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("−‐‑‒–—", "-")
    | dict.fromkeys("″”“", '"')
    | dict.fromkeys("′’‘´", "'")
    | dict.fromkeys("º˚", "°")
    | dict.fromkeys("\u200b\u200e\u200f\u2060", "")
)
NUMBER = r"[-+]? ?(?:\d{1,3}(?:[ ']\d{3})+(?!\d)|\d+|(?=[.,]\d))(?:[.,]\d+)*\.?(?:[eE][-+]?\d{1,3}(?!\d))?"
_QUANTITY = re.compile(rf"({NUMBER})[ -]?(\D*2?)", re.ASCII)
THOUSANDS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}(?:,\d{3})+(?![\d,])")
MAX_QUANTITY_CHARACTERS = 100


@dataclass(frozen=True)
class Unit:
    """A unit of measure, with all the ways in which it is written."""

    symbol: str
    spellings: str  # a regular expression, for any case of letters, in which spaces and dots are optional
    scale: Decimal = Decimal(1)  # to the base unit
    offset_db: Decimal | None = None  # for a level in decibels: what to add for decibels over the base unit

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        return re.compile(self.spellings, re.IGNORECASE)


@dataclass(frozen=True)
class Dimension:
    """One kind of quantity, with its units."""

    noun: str
    usual: tuple[str, ...]  # the units to suggest
    units: tuple[Unit, ...]
    refused: Mapping[str, str] = field(default_factory=dict)  # in lower case, with the remedy

    def unit(self, text: str) -> Unit | None:
        """Returns the unit that the whole text spells."""
        squeezed = re.sub(r"[ .^]", "", text)
        return next((each for each in self.units if each.pattern.fullmatch(squeezed)), None)


def _square(length: str, two: str = "2") -> str:
    return rf"(?:sq\.?|square) ?(?:{length})|(?:{length})(?: ?sq\.?| ?squared?|{two})"


def _per_square(power: str, length: str) -> str:
    """Returns the pattern of a density's unit. Text from a PDF often separates the raised 2 from it, or loses that."""
    product = rf"\((?:{length})(?: ?[*×] ?(?:{length})|2)\)"
    return rf"(?:{power})(?: ?(?:/|per) ?(?:{product}|{_square(length, '(?: ?2)?')})|[ ·*]?(?:{length}) ?\^?-2)"


_METERS, _WATTS = "met(?:er|re)s?", "(?:watts?|w)"
_METER = Unit("m", f"{_METERS}|m")
_CENTIMETER = Unit("cm", f"centi{_METERS}|cm", Decimal("0.01"))
FOOT = Unit("ft", "feet|foot|ft|'", Decimal("0.3048"))
_INCH = Unit("in", "inch(?:es)?|in|\"|''", Decimal("0.0254"))
MILLIWATT = Unit("mW", f"(?:m|milli-?){_WATTS}", Decimal("1e-3"))

LENGTH = Dimension(
    "a length",
    ("m", "cm", "ft", "in"),
    (
        _CENTIMETER,
        Unit("mm", f"milli{_METERS}|mm", Decimal("0.001")),
        Unit("km", f"kilo{_METERS}|km", Decimal(1000)),
        _METER,
        _INCH,
        FOOT,
        Unit("mi", "miles?|mi", Decimal("1609.344")),
        Unit("nmi", "nmi", Decimal(1852)),
    ),
)
AREA = Dimension(
    "an area",
    ("m2", "cm2"),
    tuple(Unit(f"{each.symbol}2", _square(each.spellings), each.scale**2) for each in (_CENTIMETER, _METER, FOOT)),
)
FREQUENCY = Dimension(
    "a frequency",
    ("GHz", "MHz"),
    (
        Unit("GHz", "ghz|gigahertz", Decimal("1e9")),
        Unit("MHz", "mhz|megahertz", Decimal("1e6")),
        Unit("kHz", "khz|kilohertz", Decimal("1e3")),
        Unit("Hz", "hz|hertz"),
    ),
)
POWER = Dimension(
    "a power",
    ("W", "dBW"),
    (
        Unit("dBW", "db ?w", offset_db=Decimal(0)),
        Unit("dBm", "dbmw?", offset_db=Decimal(-30)),
        Unit("megawatts", "megawatts?", Decimal("1e6")),
        Unit("kW", "kw|kilowatts?", Decimal("1e3")),
        MILLIWATT,
        Unit("W", _WATTS),
    ),
    {"db": "Plain dB is a ratio, not a power. Write dBW or dBm, whichever the datasheet means."},
)
GAIN = Dimension(
    "a gain",
    ("dBi",),
    (Unit("dBi", "db ?ic?", offset_db=Decimal(0)), Unit("dBd", "dbd", offset_db=Decimal("2.15"))),
    {"db": "Plain dB names no reference antenna. Write dBi, as dishes are rated, or dBd."},
)
LOSS = Dimension("a loss", ("dB",), (Unit("dB", "db|decibels?"),))
ANGLE = Dimension("an angle", ("deg",), (Unit("deg", "degrees?|degs?|°"),))
PERCENT = Dimension("a percentage", ("%",), (Unit("%", "%|percent|pct", Decimal("0.01")),))
DENSITY = Dimension(
    "a power density",
    ("mW/cm2", "W/m2"),
    (
        Unit("mW/cm2", _per_square(MILLIWATT.spellings, _CENTIMETER.spellings), Decimal(10)),
        Unit("uW/cm2", _per_square(f"(?:[uμ]|micro-?){_WATTS}", _CENTIMETER.spellings), Decimal("0.01")),
        Unit("W/m2", _per_square(_WATTS, _METER.spellings)),
    ),
)


def tidy(value: object, expected: str) -> str:
    """Returns the value as one line of plain characters, whatever a datasheet or word processor put in it.

    `expected` names the kind of value, for error messages.
    """
    if not isinstance(value, str):
        raise ValueError(f"This must be {expected}, not a list or a group of keys.")
    if len(value) > MAX_QUANTITY_CHARACTERS:
        raise ValueError(f"This is too long to be {expected}. Write the value alone.")
    # Superscripts would fold into the number: 10³ is not 103.
    text = re.sub(r"(?<=\d)(?=[⁰¹²³⁴-⁹¼-¾⅐-⅞])", "^", value.translate(_TYPOGRAPHY))
    return " ".join(unicodedata.normalize("NFKC", text).split())


def parse_number(text: str) -> Decimal:
    """Parses a number with either decimal mark.

    The comma of `1,250` marks thousands, as in the United States; that of `2,4` or `1.250,5` can only be decimal.
    """
    digits = re.sub("[ ']", "", text)
    if THOUSANDS.search(digits):
        digits = digits.replace(",", "")
    elif re.fullmatch(r"[-+]?[1-9]\d{0,2}(\.\d{3})+,\d+", digits):
        digits = digits.replace(".", "")
    digits = digits.replace(",", ".")
    if not re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,3})?", digits, re.ASCII):
        raise ValueError(f"`{text}` is not a number. Write it like 1250.5.")
    return Decimal(digits)


def split_quantity(value: object, dimension: Dimension) -> tuple[Decimal, Unit]:
    """Returns the number as printed, and its unit."""
    text = tidy(value, dimension.noun)
    match = _QUANTITY.fullmatch(text)
    units = " or ".join(dimension.usual)
    if not match:
        raise ValueError(f"`{text}` is not {dimension.noun}. Write one number and its unit ({units}).")
    number, typed = parse_number(match[1]), re.sub(r"[ .^]", "", match[2])
    if not typed:
        spellings = " or ".join(f"`{match[1]} {usual}`" for usual in dimension.usual)
        raise ValueError(f"`{text}` has no unit. Write {spellings}.")
    if dimension is POWER and typed.lower() == "mw" and typed != "mW":
        raise ValueError(f"`{typed}` could be milliwatts or megawatts. Write `mW`, or `megawatts` in full.")
    if remedy := dimension.refused.get(typed.lower()):
        raise ValueError(remedy)
    if not (unit := dimension.unit(typed)):
        raise ValueError(f"`{match[2]}` is not a unit of {dimension.noun.split(' ', 1)[1]}. Use {units}.")
    return number, unit


def parse_quantity(value: object, dimension: Dimension) -> float:
    """Parses a quantity to its base unit: m, Hz, W, or a plain ratio for a gain.

    Decimal arithmetic makes 240 cm exactly 2.4 m.
    """
    if dimension is LENGTH and (parts := _feet_and_inches(tidy(value, dimension.noun))):
        return float(parts[0] * FOOT.scale + parts[1] * _INCH.scale)
    number, unit = split_quantity(value, dimension)
    if unit.offset_db is not None:
        decibels = max(min(number + unit.offset_db, Decimal(3000)), Decimal(-3000))  # what a float can hold
        return float(10 ** (decibels / 10))
    return float(number * unit.scale)


def _feet_and_inches(text: str) -> tuple[Decimal, Decimal] | None:
    both = rf"(\d+) ?(?:{FOOT.spellings}|ft\.)[ -]?(\d+(?:\.\d+)?) ?(?:{_INCH.spellings}|in\.)"
    match = re.fullmatch(both, text, re.IGNORECASE)
    return (Decimal(match[1]), Decimal(match[2])) if match else None
