"""The keys of an emission: a carrier as Form 312 Schedule B lists it."""

import math
import re
from dataclasses import dataclass
from decimal import Decimal
from typing import Annotated

from radhaz.reading import quantities, units
from radhaz.reading.value_types import Line, Model, Parsed, key, required_key

REFERENCE_HZ = 4000.0
# 47 CFR 2.202(b), then 2.201: the modulation, the signal and the information; two further symbols are optional.
_DESIGNATOR = re.compile(r"(?=.{4}[A-Z])(\d*)([HKMG])(\d*)([NAHRJBCFGDPKLMQVWX][0123789X][NABCDEFWX](?:[A-Z]{2})?)")
_MULTIPLES = {"H": 1, "K": 10**3, "M": 10**6, "G": 10**9}


@dataclass(frozen=True)
class Designator:
    """An emission designator, such as `45M0G7W`, with the bandwidth that it states."""

    text: str
    bandwidth_hz: float


def _designator(value: object) -> Designator:
    text = units.tidy(value, "an emission designator").upper()
    parts = _DESIGNATOR.fullmatch(text)
    if not parts or len(parts[1] + parts[3]) != 3 or text[0] in "0KMG" or not int(parts[1] + parts[3]):
        form = "four characters of bandwidth, with H, K, M or G for the decimal point, then three of class"
        raise ValueError(f"`{text}` is not an emission designator. Write {form}: `45M0G7W`, `2M00G1W` or `512KG7D`.")
    return Designator(text, float(Decimal(f"0{parts[1]}.{parts[3]}0") * _MULTIPLES[parts[2]]))


@dataclass(frozen=True)
class Density:
    """An EIRP density as it was given: so many dBW in so many hertz."""

    dbw: float
    per_hz: float


def _density(value: object) -> Density:
    text = units.tidy(value, "an EIRP density")
    parts = re.fullmatch(r"(.+?) ?(?:/|per) ?([\d.]*) ?([kM]?Hz)", text, re.IGNORECASE)
    if not parts:
        raise ValueError(f"`{text}` is not an EIRP density. Write it like `31.5 dBW/4kHz` or `55.5 dBW/MHz`.")
    per_hz = units.parse_quantity(f"{parts[2] or 1} {parts[3]}", units.FREQUENCY)
    if not per_hz:
        raise ValueError(f"`{text}` has no bandwidth. Write it like `31.5 dBW/4kHz`.")
    return Density(10 * math.log10(quantities.eirp(parts[1])), per_hz)


class Emission(Model):
    """One carrier, as Schedule B of Form 312 lists it."""

    designator: Annotated[Designator, Parsed(_designator, {"type": "string"})] = required_key("Such as `45M0G7W`.")
    eirp: Annotated[float, Parsed(quantities.eirp)] | None = key(
        "The greatest EIRP of one carrier. Default: the band's EIRP, divided among its `carriers`."
    )
    eirp_density: Annotated[Density, Parsed(_density)] | None = key(
        "Its greatest EIRP density, such as `31.5 dBW/4kHz`. Default: the EIRP spread evenly."
    )
    modulation: Line | None = key("The modulation and services, in words.")
