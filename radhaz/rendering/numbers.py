"""The formatting of numbers for print. Rounding never hides a failing value, and never shortens a safe distance."""

from collections.abc import Mapping
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from typing import Any

from radhaz.results.types.common import TIERS
from radhaz.rounding import WIDE, decimal, distance_places, places_for, rounded, rounded_up_distance

_SCALES = {"m": "1", "cm": "0.01", "km": "1000", "ft": "0.3048", "in": "0.0254", "m2": "1", "cm2": "0.0001"}
_LIMIT_DIGITS = 4
_DENSITY_SHIFT = {"mW/cm2": 0, "W/m2": 1}


def _show(value: Decimal) -> str:
    return f"{value if value else abs(value):,f}".replace("-", "−")


def fixed(value: float, places: int) -> str:
    """Formats a value to that many decimal places: `2.5 | fixed(2)` is 2.50."""
    return _show(rounded(decimal(value), places))


def number(value: float, significant: int = 5) -> str:
    """Formats a value to that many significant digits, without trailing zeros: `0.0210526 | number` is 0.021053."""
    exact = decimal(value)
    return _show(rounded(exact, places_for(exact, significant)).normalize(WIDE))


def convert(value: float, unit: str) -> float:
    """Converts a value from m to `cm`, `km`, `ft` or `in`, or from m² to `cm2`."""
    if unit not in _SCALES:
        raise ValueError(f"`{unit}` is not one of {', '.join(_SCALES)}")
    return float(decimal(value, 17) / Decimal(_SCALES[unit]))


def up(value: float, places: int | None = None) -> str:
    """Formats a value rounded up, as a safe distance must be: by default to one decimal place, or two below 10."""
    if not decimal(value):
        return "0"
    return _show(rounded_up_distance(value) if places is None else rounded(decimal(value), places, ROUND_CEILING))


def feet(printed_m: str) -> str:
    """Converts meters as they are printed, so that a reader's own conversion agrees: `5 | up | feet` is 16.4."""
    exact = decimal(convert(float(str(printed_m).replace(",", "").replace("−", "-")), "ft"))
    return _show(rounded(exact, distance_places(rounded(exact, 2))))


def down(value: float, significant: int = _LIMIT_DIGITS) -> str:
    """Formats a value rounded down, as a limit or a greatest power must be."""
    return _show(_rounded_down(decimal(value, 11), significant).normalize(WIDE))


def _rounded_down(value: Decimal, significant: int) -> Decimal:
    return rounded(value, places_for(value, significant), ROUND_FLOOR)


def _round_above(value: Decimal, places: int, thresholds: list[Decimal]) -> Decimal:
    """Rounds a value to `places`, or to as many more as it takes to stay above every one of the thresholds."""
    for more in range(places, places + 18):
        shown = rounded(value, more)
        if all(shown > threshold for threshold in thresholds):
            return shown
    return rounded(value, places, ROUND_FLOOR) + Decimal(1).scaleb(-places)


def density(region: Mapping[str, Any], unit: str = "mW/cm2") -> str:
    """Formats a region's density, in `mW/cm2` or `W/m2`, with enough digits to show any excess over a limit."""
    if unit not in _DENSITY_SHIFT:
        raise ValueError(f"`{unit}` is not one of {', '.join(_DENSITY_SHIFT)}")
    value = decimal(region["density_mw_cm2"], 17)
    limits = {tier: decimal(100 * float(value) / region[tier]["percent_of_limit"]) for tier in TIERS}
    exceeded = [limits[tier] for tier in TIERS if not region[tier]["complies"]]
    if region["category"] == 4:
        exceeded.append(10 * limits["controlled"])
    places = 1 if value >= 100 else max(3, places_for(value, 3))
    shown = _round_above(value, places, exceeded)
    # A limit such as 0.29166… is printed rounded down, and a value that meets it must not print above that.
    if any(region[tier]["complies"] and shown > _rounded_down(limits[tier], _LIMIT_DIGITS) for tier in TIERS):
        shown = _rounded_down(value, _LIMIT_DIGITS)
    return _show(shown.scaleb(_DENSITY_SHIFT[unit]))


def percent(verdict: Mapping[str, Any]) -> str:
    """Formats the `percent_of_limit` of a tier, a point or a contribution, with enough digits to show any excess."""
    value = decimal(verdict["percent_of_limit"], 17)
    passed = [Decimal(threshold) for threshold in (5, 100, 1000) if value > threshold]
    return _show(_round_above(value, 0 if value >= 1000 else max(1, places_for(value, 2)), passed))


def share(verdict: Mapping[str, Any]) -> str:
    """Formats a share of the limit with its unit: as a percentage, or from ten times the limit as a multiple."""
    times = verdict["percent_of_limit"] / 100
    if times < 10:
        return f"{percent(verdict)}%"
    return f"{up(times, 1 if times < 100 else 0)} times"


def frequency(low_mhz: float, high_mhz: float | None = None) -> str:
    """Formats MHz in the unit that suits it: 437.5 MHz, 14.25 GHz, or 14–14.5 GHz when given both edges."""
    edges = [decimal(edge) for edge in dict.fromkeys((low_mhz, low_mhz if high_mhz is None else high_mhz))]
    shift, unit = (-3, "GHz") if edges[0] >= 2000 else (0, "MHz")
    return "–".join(_show(edge.scaleb(shift).normalize(WIDE)) for edge in edges) + f"\u00a0{unit}"


def coordinate(degrees: float, hemispheres: str) -> str:
    """Formats an angle in degrees, minutes and seconds: `site.latitude_deg | coordinate("NS")`."""
    minutes, tenths = divmod(int(rounded(abs(decimal(degrees)) * 36000, 0)), 600)
    return f"{minutes // 60}°\u00a0{minutes % 60:02}′\u00a0{tenths / 10:04.1f}″\u00a0{hemispheres[degrees < 0]}"


def orbit(longitude_deg: float) -> str:
    """Formats a geostationary position: `-101 | orbit` is 101° W."""
    return f"{number(abs(longitude_deg))}°\u00a0{'W' if longitude_deg < 0 else 'E'}"
