"""The formatting of numbers for print. Rounding never hides a failing value, and never shortens a safe distance."""

from collections.abc import Mapping
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Context, Decimal
from typing import Any

from radhaz.results.types.common import TIERS

_WIDE = Context(prec=120)
_SCALES = {"m": "1", "cm": "0.01", "km": "1000", "ft": "0.3048", "in": "0.0254", "m2": "1", "cm2": "0.0001"}
_LIMIT_DIGITS = 4
_DENSITY_SHIFT = {"mW/cm2": 0, "W/m2": 1}


def _decimal(value: float, digits: int = 13) -> Decimal:
    """Returns the value as a Decimal without floating-point noise, which would round an exact 28.5 up to 28.6."""
    if isinstance(value, bool) or not isinstance(value, int | float):
        # An undefined name raises its own error here, which says what was misspelt.
        raise TypeError(f"{'no value' if value is None else repr(str(value))} where a number is needed")
    return Decimal(f"{value:.{digits}g}")


def _round(value: Decimal, places: int, rounding: str = ROUND_HALF_UP) -> Decimal:
    return value.quantize(Decimal(1).scaleb(-places), rounding, _WIDE)


def _decimals(value: Decimal, significant: int) -> int:
    return max(0, significant - 1 - value.adjusted()) if value else 0


def _show(value: Decimal) -> str:
    return f"{value if value else abs(value):,f}".replace("-", "−")


def fixed(value: float, places: int) -> str:
    """Formats a value to that many decimal places: `2.5 | fixed(2)` is 2.50."""
    return _show(_round(_decimal(value), places))


def number(value: float, significant: int = 5) -> str:
    """Formats a value to that many significant digits, without trailing zeros: `0.0210526 | number` is 0.021053."""
    exact = _decimal(value)
    return _show(_round(exact, _decimals(exact, significant)).normalize(_WIDE))


def convert(value: float, unit: str) -> float:
    """Converts a value from m to `cm`, `km`, `ft` or `in`, or from m² to `cm2`."""
    if unit not in _SCALES:
        raise ValueError(f"`{unit}` is not one of {', '.join(_SCALES)}")
    return float(_decimal(value, 17) / Decimal(_SCALES[unit]))


def up(value: float, places: int | None = None) -> str:
    """Formats a value rounded up, as a safe distance must be: by default to one decimal place, or two below 10."""
    exact = _decimal(value)
    if not exact:
        return "0"
    return _show(_round(exact, min(2, max(1, _decimals(exact, 3))) if places is None else places, ROUND_CEILING))


def down(value: float, significant: int = _LIMIT_DIGITS) -> str:
    """Formats a value rounded down, as a limit or a greatest power must be."""
    return _show(_rounded_down(_decimal(value, 11), significant).normalize(_WIDE))


def _rounded_down(value: Decimal, significant: int) -> Decimal:
    return _round(value, _decimals(value, significant), ROUND_FLOOR)


def _round_above(value: Decimal, places: int, thresholds: list[Decimal]) -> Decimal:
    """Rounds a value to `places`, or to as many more as it takes to stay above every one of the thresholds."""
    for more in range(places, places + 18):
        rounded = _round(value, more)
        if all(rounded > threshold for threshold in thresholds):
            return rounded
    return _round(value, places, ROUND_FLOOR) + Decimal(1).scaleb(-places)


def density(region: Mapping[str, Any], unit: str = "mW/cm2") -> str:
    """Formats a region's density, in `mW/cm2` or `W/m2`, with enough digits to show any excess over a limit."""
    if unit not in _DENSITY_SHIFT:
        raise ValueError(f"`{unit}` is not one of {', '.join(_DENSITY_SHIFT)}")
    value = _decimal(region["density_mw_cm2"], 17)
    limits = {tier: _decimal(100 * float(value) / region[tier]["percent_of_limit"]) for tier in TIERS}
    exceeded = [limits[tier] for tier in TIERS if not region[tier]["complies"]]
    if region["category"] == 4:
        exceeded.append(10 * limits["controlled"])
    places = 1 if value >= 100 else max(3, _decimals(value, 3))
    shown = _round_above(value, places, exceeded)
    # A limit such as 0.29166… is printed rounded down, and a value that meets it must not print above that.
    if any(region[tier]["complies"] and shown > _rounded_down(limits[tier], _LIMIT_DIGITS) for tier in TIERS):
        shown = _rounded_down(value, _LIMIT_DIGITS)
    return _show(shown.scaleb(_DENSITY_SHIFT[unit]))


def percent(verdict: Mapping[str, Any]) -> str:
    """Formats the `percent_of_limit` of a tier, a point or a contribution, with enough digits to show any excess."""
    value = _decimal(verdict["percent_of_limit"], 17)
    passed = [Decimal(threshold) for threshold in (5, 100, 1000) if value > threshold]
    return _show(_round_above(value, 0 if value >= 1000 else max(1, _decimals(value, 2)), passed))


def share(verdict: Mapping[str, Any]) -> str:
    """Formats a share of the limit with its unit: as a percentage, or from ten times the limit as a multiple."""
    times = verdict["percent_of_limit"] / 100
    if times < 10:
        return f"{percent(verdict)}%"
    return f"{up(times, 1 if times < 100 else 0)} times"


def frequency(low_mhz: float, high_mhz: float | None = None) -> str:
    """Formats MHz in the unit that suits it: 437.5 MHz, 14.25 GHz, or 14–14.5 GHz when given both edges."""
    edges = [_decimal(edge) for edge in dict.fromkeys((low_mhz, low_mhz if high_mhz is None else high_mhz))]
    shift, unit = (-3, "GHz") if edges[0] >= 2000 else (0, "MHz")
    return "–".join(_show(edge.scaleb(shift).normalize(_WIDE)) for edge in edges) + f"\u00a0{unit}"


def coordinate(degrees: float, hemispheres: str) -> str:
    """Formats an angle in degrees, minutes and seconds: `site.latitude_deg | coordinate("NS")`."""
    minutes, tenths = divmod(int(_round(abs(_decimal(degrees)) * 36000, 0)), 600)
    return f"{minutes // 60}°\u00a0{minutes % 60:02}′\u00a0{tenths / 10:04.1f}″\u00a0{hemispheres[degrees < 0]}"


def orbit(longitude_deg: float) -> str:
    """Formats a geostationary position: `-101 | orbit` is 101° W."""
    return f"{number(abs(longitude_deg))}°\u00a0{'W' if longitude_deg < 0 else 'E'}"
