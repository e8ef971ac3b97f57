"""A parser for each kind of value in a station file, with the range that makes sense for it."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal

from radhaz.physics.aperture import to_decibels
from radhaz.physics.limits import STRICTEST_HZ, limit_w_m2
from radhaz.physics.pointing import ANY_AZIMUTH, Arc
from radhaz.reading import units
from radhaz.reading.units import NUMBER, THOUSANDS, Dimension, parse_number, parse_quantity, split_quantity, tidy

Parser = Callable[[object], float]
_BETWEEN_RANGES = re.compile(r",?\s(?:and|&)\s|,\s|;|(?<=hz)(?:,|\n)", re.IGNORECASE)


@dataclass(frozen=True)
class FrequencyRange:
    """A range of frequencies, with any further ranges that the same key lists."""

    low_hz: float
    high_hz: float  # equal to low_hz for a single frequency
    others: tuple["FrequencyRange", ...] = ()  # listed after this one


@dataclass(frozen=True)
class Gain:
    """A gain as a ratio over isotropic, with the frequency at which it is stated, if one is given."""

    ratio: float
    at_hz: float | None  # where the datasheet states it


@dataclass(frozen=True)
class PrintedNumber:
    """A number as an earlier exhibit printed it, with its value and precision in SI units (dBW for a power)."""

    text: str
    value: float
    half_last_digit: float


def bounded(dimension: Dimension, low: float, high: float, allowed: str) -> Parser:
    """Returns a parser that takes a quantity from `low` to `high`. `allowed` states that range in its error message."""

    def parse(value: object) -> float:
        quantity = parse_quantity(value, dimension)
        if low <= quantity <= high:
            return quantity
        text = tidy(value, dimension.noun)
        remedy = "Check the number and its unit."
        if THOUSANDS.search(text) and "." not in text and text.count(",") == 1:
            meant = text.replace(",", ".")
            if low <= parse_quantity(meant, dimension) <= high:
                remedy = f"The comma was read as thousands: did you mean `{meant}`?"
        raise ValueError(f"`{text}` is out of range: it must be {allowed}. {remedy}")

    return parse


size = bounded(units.LENGTH, 1e-4, 1e4, "above zero (0.1 mm to 10 km)")
height = bounded(units.LENGTH, 0, 1e4, "from 0 to 10 km")
distance = bounded(units.LENGTH, 0, 1e6, "from 0 to 1,000 km")
offset = bounded(units.LENGTH, -1e5, 1e5, "within 100 km")
altitude = bounded(units.LENGTH, -500, 9000, "from -500 m to 9,000 m")
power = bounded(units.POWER, 1e-9, 1e7, "above zero (1 nW to 10 megawatts)")
eirp = bounded(units.POWER, 1e-9, 1e15, "from -90 dBW to 150 dBW")
gain_ratio = bounded(units.GAIN, 1e-4, 1e10, "from -40 dBi to 100 dBi")
elevation = bounded(units.ANGLE, 0.01, 90, "above 0 deg and at most 90 deg")
_pointing_elevation = bounded(units.ANGLE, 0, 90, "from 0 deg to 90 deg")
scan_angle = bounded(units.ANGLE, 0, 89, "from 0 deg to 89 deg")
_azimuth = bounded(units.ANGLE, 0, 360, "from 0 deg to 360 deg")
density = bounded(units.DENSITY, 0, 1e7, "zero or more")
_loss = bounded(units.LOSS, 0, 60, "from 0 dB to 60 dB")
_frequency = bounded(units.FREQUENCY, 0.3e6, 100e9, "from 0.3 MHz to 100 GHz, where 47 CFR 1.1310 sets limits")


def is_none(value: object) -> bool:
    """Returns whether the value says that a part is not there, as forms and old exhibits do: `none`, `n/a` or zero."""
    found = re.fullmatch(r"none|n/?a|not applicable|(?:0*[.,])?0+\.? ?(\D*)", str(value).strip().lower())
    return found is not None and (not found[1] or units.LENGTH.unit(found[1]) is not None)


def size_or_none(value: object) -> float | None:
    return None if is_none(value) else size(value)


def loss(value: object) -> float:
    decibels = parse_quantity(value, units.LOSS)
    if decibels < 0:
        raise ValueError(f"A loss is a positive number; a negative one would add power. Write `{-decibels:g} dB`.")
    return abs(_loss(value))


def gain(value: object) -> Gain:
    ratio, *stated = re.split(r",? ?(?:@|\bat\b) ?", tidy(value, "a gain"), maxsplit=1, flags=re.IGNORECASE)
    if stated and ratio.endswith("("):
        ratio, stated = ratio[:-1], [stated[0].removesuffix(")")]
    return Gain(gain_ratio(ratio), _frequency(stated[0]) if stated else None)


def background(value: object) -> tuple[float, float]:
    """Parses `12%` of the public limit, or a density at a frequency, to a share of each tier's limit."""
    text = tidy(value, "a percentage of the public limit, or a density at a frequency")
    level, *stated = re.split(r",? ?(?:@|\bat\b) ?", text, maxsplit=1, flags=re.IGNORECASE)
    if percent := re.fullmatch(rf"({NUMBER}) ?(?:{units.PERCENT.units[0].spellings})", level, re.IGNORECASE):
        if not 0 <= (share := float(parse_number(percent[1])) / 100) <= 1000:
            raise ValueError(f"`{text}` is out of range. Write a percentage of the public limit, from 0%.")
        # With no frequency, the limits are taken to be as they are above 3 MHz.
        hz = _frequency(stated[0]) if stated else STRICTEST_HZ[0]
        return share, share * limit_w_m2(hz, "uncontrolled") / limit_w_m2(hz, "controlled")
    if re.fullmatch(NUMBER, level) or not stated:
        remedy = "Write a share of the public limit, like `12%`, or a density like `0.12 mW/cm2 at 1900 MHz`."
        raise ValueError(f"`{text}` does not say which limit it counts against. {remedy}")
    w_m2, ends_hz = density(level), _rising_range(stated[0], _frequency, units.FREQUENCY.usual)
    strictest_hz = min(max(STRICTEST_HZ[0], ends_hz[0]), ends_hz[1])  # of a range, as a broadband meter has
    return w_m2 / limit_w_m2(strictest_hz, "uncontrolled"), w_m2 / limit_w_m2(strictest_hz, "controlled")


def _range_ends(text: str, parse: Parser, usual: tuple[str, ...]) -> tuple[float, float]:
    """Returns the two ends of a range such as `14-14.5 GHz` or `5 deg to 45 deg`. A single value is both ends."""
    ends = re.fullmatch(rf"({NUMBER}) ?([a-z°]*?) ?(?:-+|to|~) ?({NUMBER}) ?([a-z°]*)", text, re.IGNORECASE)
    if not ends or re.fullmatch(rf"{NUMBER} ?[a-z°]*", text, re.IGNORECASE):
        return parse(text), parse(text)
    if not ends[4]:
        raise ValueError(f"`{text}` has no unit. Write {' or '.join(f'`{text} {unit}`' for unit in usual)}.")
    return parse(f"{ends[1]} {ends[2] or ends[4]}"), parse(f"{ends[3]} {ends[4]}")


def _rising_range(text: str, parse: Parser, usual: tuple[str, ...]) -> tuple[float, float]:
    low, high = _range_ends(text, parse, usual)
    if low > high:
        raise ValueError(f"`{text}` runs from high to low. Write the lower edge first.")
    return low, high


def frequency_range(value: object) -> FrequencyRange:
    """Parses a frequency, a range, or a list of them.

    A range may take its unit from the last item. A lone number may not, since `14, 25 GHz` is likely a typo.
    """
    parts = _BETWEEN_RANGES.split(value.strip()) if isinstance(value, str) else value
    listed = parts if isinstance(parts, list) and parts else [value]
    texts = [tidy(each, "a frequency, or a range such as `14.0-14.5 GHz`") for each in listed]
    if unit := re.search(r"[a-z]+$", texts[-1], re.IGNORECASE):
        bare = re.compile(rf"{NUMBER} ?(?:-|to) ?{NUMBER}")
        texts = [f"{each} {unit[0]}" if bare.fullmatch(each) else each for each in texts]
    first, *others = dict.fromkeys(
        FrequencyRange(*_rising_range(each, _frequency, units.FREQUENCY.usual)) for each in texts
    )
    return replace(first, others=tuple(others))


def height_range(value: object) -> tuple[float, float]:
    return _rising_range(tidy(value, "a height, or a range such as `0-30 m`"), height, ("m", "ft"))


def elevation_range(value: object) -> Arc:
    text = tidy(value, "an angle, or a range such as `10-60 deg`")
    return Arc(*_rising_range(text, _pointing_elevation, units.ANGLE.usual))


def azimuth_range(value: object) -> Arc:
    text = tidy(value, "an angle, a range such as `120-240 deg`, or `any`")
    if text.lower() in ("any", "all"):
        return ANY_AZIMUTH
    if not re.search(r"\d", text):
        raise ValueError(f"`{text}` is not an azimuth. Write it like `180 deg`, `120-240 deg` or `any`.")
    arc = Arc(*_range_ends(text, _azimuth, units.ANGLE.usual))
    return ANY_AZIMUTH if {arc.first_deg, arc.last_deg} == {0, 360} else arc


def muted_azimuths(value: object) -> Arc:
    arc = azimuth_range(value)
    if not arc.width_deg:
        raise ValueError(f"`{value}` is one direction, which mutes nothing. Write a range, like `100-130 deg`.")
    return arc


def wavelength(value: object) -> str | float:
    """Parses the `wavelength` key to a length in meters, or to the name of a rule: `exact` or `300/f`."""
    rule = tidy(value, "`exact`, `300/f` or a length").lower().replace(" ", "")
    if rule in ("exact", "c/f"):
        return "exact"
    if rule == "300/f":
        return rule
    if not re.match(NUMBER, rule):
        raise ValueError(f"`{value}` is not a wavelength. Write `exact`, `300/f` or a length such as `0.0211 m`.")
    return size(value)


def fraction(value: object) -> float:
    """Parses `65%` or `0.65` to a number above 0 and at most 1."""
    text = tidy(value, "a percentage")
    match = re.fullmatch(rf"({NUMBER}) ?({units.PERCENT.units[0].spellings})?", text, re.IGNORECASE)
    if not match:
        raise ValueError(f"`{text}` is not a percentage. Write it like `65%` or `0.65`.")
    share = parse_number(match[1]) / (100 if match[2] else 1)
    if not match[2] and 1 < share <= 100:
        raise ValueError(f"`{text}` has no unit. Write `{text}%` or `{share / 100}`.")
    if not Decimal("1e-9") <= share <= 1:
        raise ValueError(f"`{text}` is out of range. Write a value above 0% and at most 100%.")
    return float(share)


def duty_cycle(value: object) -> float:
    text = tidy(value, "a percentage, or a fraction such as `1/4`")
    parts = re.fullmatch(rf"({NUMBER}) ?[/⁄] ?({NUMBER})", text)
    if not parts:
        return fraction(text)
    on, whole = parse_number(parts[1]), parse_number(parts[2])
    if not 0 < whole * Decimal("1e-9") <= on <= whole:
        raise ValueError(f"`{text}` is out of range. Write the time on over the whole time, like `1/4`.")
    return float(on / whole)


def efficiency(value: object) -> float:
    share = fraction(value)
    if share <= 0.01:
        raise ValueError(f"No working antenna is {share * 100:g}% efficient. Did you mean `{share * 1e4:g}%`?")
    return share


def count(low: int, high: int) -> Callable[[object], int]:
    """Returns a parser of whole numbers from `low` to `high`."""

    def parse(value: object) -> int:
        text = tidy(value, "a count")
        number = parse_number(text) if re.fullmatch(NUMBER, text) else None
        if number is None or not low <= number <= high or number != int(number):
            raise ValueError(f"`{text}` is not a count. Write a whole number from {low} to {high:,}, with no unit.")
        return int(number)

    return parse


def yes_or_no(value: object) -> bool:
    word = tidy(value, "`true` or `false`").lower()
    if word not in ("true", "yes", "on", "false", "no", "off"):
        raise ValueError(f"`{value}` is neither yes nor no. Write `true` or `false`.")
    return word in ("true", "yes", "on")


def printed(dimension: Dimension) -> Callable[[object], PrintedNumber]:
    """Returns a parser that keeps the precision to which a quantity was printed."""

    def parse(value: object) -> PrintedNumber:
        number, unit = split_quantity(value, dimension)
        text = tidy(value, dimension.noun)
        half_digit = Decimal(5).scaleb(int(number.as_tuple().exponent) - 1)
        if unit.offset_db is not None and abs(number) < 1000:
            return PrintedNumber(text, float(number + unit.offset_db), float(half_digit))
        if not 0 <= number < 10**15 or unit.offset_db is not None or half_digit > 10**15:
            raise ValueError(f"`{text}` is out of range. Copy the figure as the exhibit prints it.")
        if dimension is not units.POWER:
            return PrintedNumber(text, float(number * unit.scale), float(half_digit * unit.scale))
        return PrintedNumber(text, to_decibels(eirp(value)), to_decibels(float(1 + half_digit / number)))

    return parse
