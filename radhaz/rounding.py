"""Decimal rounding for print. Messages and documents share it, so that one distance reads the same in all of them."""

from decimal import ROUND_CEILING, ROUND_HALF_UP, Context, Decimal

WIDE = Context(prec=120)  # the default 28 digits cannot hold a very large value with its decimal places


def decimal(value: float, digits: int = 13) -> Decimal:
    """Returns the value as a Decimal without floating-point noise, which would round an exact 28.5 up to 28.6."""
    if isinstance(value, bool) or not isinstance(value, int | float):
        # A template's undefined name raises its own error here, which says what was misspelt.
        raise TypeError(f"{'no value' if value is None else repr(str(value))} where a number is needed")
    return Decimal(f"{value:.{digits}g}")


def rounded(value: Decimal, places: int, rounding: str = ROUND_HALF_UP) -> Decimal:
    return value.quantize(Decimal(1).scaleb(-places), rounding, WIDE)


def places_for(value: Decimal, significant: int) -> int:
    """Returns how many decimal places give the value that many significant digits."""
    return max(0, significant - 1 - value.adjusted()) if value else 0


def distance_places(value: Decimal) -> int:
    """Returns the decimal places of a distance: two below 10, and otherwise one."""
    return 2 if abs(value) < 10 else 1


def rounded_up_distance(meters: float) -> Decimal:
    """Returns a safe distance as it is printed, which is never shorter than it is."""
    exact = decimal(meters)
    return rounded(exact, distance_places(exact), ROUND_CEILING)
