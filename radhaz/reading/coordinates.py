"""The parsers of latitudes and longitudes, in decimal degrees or in degrees, minutes and seconds.

North and east are positive.
"""

import re
from decimal import Decimal

from radhaz.reading.units import tidy

_HEMISPHERE = r"north|south|east|west|[nsew](?:\.?\ ?l\.?|\.)?"
_PART = r"\d+(?:[.,]\d+)?"
_COORDINATE = re.compile(
    rf"""(?P<before>{_HEMISPHERE})?\ ?(?P<sign>[-+])?\ ?
    (?P<degrees>{_PART})
    (?:(?:\ ?(?:°|degrees|deg|d|:|-)\ ?|\ )(?P<minutes>{_PART})
       (?:(?:\ ?m\ ?(?P<lettered>{_PART})\ ?s)
         |(?:\ ?(?:'|min|m|:|-)\ ?|\ )(?P<seconds>{_PART})\ ?(?:"|''|sec)?
         |\ ?(?:'|min|m)?)
      |\ ?(?:°|degrees|deg|d)?)
    \ ?(?P<after>{_HEMISPHERE})?""",
    re.VERBOSE | re.ASCII,
)


def latitude(value: object) -> float:
    return _degrees(value, "ns", 90, "`38.8897 N` or `38°53'23\" N`")


def longitude(value: object) -> float:
    """Parses a site's longitude. An east longitude may run to 360°, as some write it; a west one only to 180°."""
    example = "`77.0353 W` or `77°02'07\" W`"
    degrees = _degrees(value, "ew", 360, example)
    return degrees - 360 if degrees > 180 else _degrees(value, "ew", 180, example)


def orbital_longitude(value: object) -> float:
    """Parses a satellite's longitude, which must say east or west, to a value from −180° to 180°."""
    degrees = _degrees(value, "ew", 360, "`101 W`")
    if lacks_hemisphere(str(value)):
        raise ValueError(f"`{value}` could be east or west. Write `{degrees:g} W` or `{degrees:g} E`.")
    return degrees if abs(degrees) <= 180 else (degrees + 180) % 360 - 180


def orbital_range(value: object) -> tuple[float, float]:
    """Parses an arc of the orbit, `72 W to 129 W` or `72-129 W`, to its two ends. A single satellite is both ends."""
    text = tidy(value, "a longitude, or a range such as `72 W to 129 W`").lower()
    try:
        return orbital_longitude(value), orbital_longitude(value)
    except ValueError:
        ends = re.fullmatch(r"(.+?) ?(?:to|(?<=[\da-z°.]) ?-) ?(.+)", text)
        if not ends:
            raise
    side = re.search(rf"(?:{_HEMISPHERE})$", ends[2])
    first = f"{ends[1]} {side[0]}" if side and lacks_hemisphere(ends[1]) else ends[1]
    return orbital_longitude(first.upper()), orbital_longitude(ends[2].upper())


def lacks_hemisphere(text: str) -> bool:
    match = _COORDINATE.fullmatch(tidy(text, "a coordinate").lower())
    return match is not None and not (match["before"] or match["after"] or match["sign"])


def is_coarse(text: str) -> bool:
    """Returns whether a coordinate is written to less than a tenth of a second, or five decimals of a degree."""
    match = _COORDINATE.fullmatch(tidy(text, "a coordinate").lower())
    assert match, "the coordinate has been parsed before"
    *larger, last = _parts(match)
    return bool(Decimal(1).scaleb(int(last.as_tuple().exponent)) * 3600 / 60 ** len(larger) > Decimal("0.1"))


def _parts(match: re.Match[str]) -> list[Decimal]:
    typed = (match["degrees"], match["minutes"], match["seconds"] or match["lettered"])
    return [Decimal(part.replace(",", ".")) for part in typed if part]


def _degrees(value: object, hemispheres: str, greatest: int, example: str) -> float:
    text = tidy(value, "a coordinate")
    match = _COORDINATE.fullmatch(text.lower())
    if not match:
        raise ValueError(f"`{text}` is not a coordinate. Write it like {example}.")
    marks = [mark[0] for mark in (match["before"], match["after"], match["sign"]) if mark]
    if len(marks) > 1 or (marks and marks[0] not in hemispheres + "+-"):
        sides = " or ".join(hemispheres.upper())
        raise ValueError(f"`{text}` needs just one of a sign and a hemisphere ({sides}). Write it like {example}.")
    parts = _parts(match)
    degrees = sum(part / 60**index for index, part in enumerate(parts))
    if degrees > greatest or any(part >= 60 for part in parts[1:]) or any(part % 1 for part in parts[:-1]):
        limits = f"at most {greatest} degrees, with minutes and seconds under 60"
        raise ValueError(f"`{text}` is out of range: it must be {limits}. Write it like {example}.")
    return float(-degrees if marks and marks[0] in "sw-" else degrees)
