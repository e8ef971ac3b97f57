"""The search for the farthest that one number can go while a test holds. It tries only numbers that can be typed."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

Test = Callable[[float], bool]
_FIRST_RATIO = 1.5


@dataclass(frozen=True)
class Scale:
    """The values that an input can take, from the one that exposes people least to the one that exposes them most."""

    safest: float
    riskiest: float
    decimals: int  # a value has at least these, and at least three significant digits
    longest_step: float | None = None  # for an input that can fail and then hold again

    def unit(self, value: float) -> float:
        """Returns the size of the last digit of a value."""
        return 10.0 ** -self._digits(value)

    def rounded(self, value: float) -> float:
        """Returns the nearest value that is on the scale."""
        low, high = sorted((self.safest, self.riskiest))
        return min(max(round(value, self._digits(value)), low), high)

    def _digits(self, value: float) -> int:
        return max(self.decimals, 2 - math.floor(math.log10(value))) if value > 0 else self.decimals


def farthest(tests: Sequence[Test], start: float, scale: Scale) -> float | None:
    """Returns the last value that passes, going from `start` toward more risk; or, if it fails, the first toward less.

    The last test decides. Those before it are quicker ones that it implies, which do most of the searching.
    """
    value, riskiest = scale.rounded(start), scale.riskiest
    for holds in tests:
        if (found := _farthest(holds, value, riskiest, scale)) is None:
            return None
        value = riskiest = found
    return value


def _farthest(holds: Test, start: float, riskiest: float, scale: Scale) -> float | None:
    passes, previous = holds(start), start
    for value in _steps(start, riskiest if passes else scale.safest, scale):
        if holds(value) != passes:
            return _bisected(holds, *((previous, value) if passes else (value, previous)), scale)
        previous = value
    return previous if passes else None


def _steps(start: float, end: float, scale: Scale) -> Iterator[float]:
    """Yields values from `start` to `end` in growing steps. The first is small, since `start` may be the answer."""
    sign, value = (1 if end > start else -1), start
    proposed, ratio = start + sign * scale.unit(start), _FIRST_RATIO
    while value != end:
        value = (min if sign > 0 else max)(scale.rounded(proposed), end)
        yield value
        if scale.longest_step is None:
            proposed, ratio = value * ratio**sign, ratio**2
        elif end == scale.safest:  # a stretch that passes may be missed, but never one that fails
            proposed = value + sign * max(scale.longest_step, abs(value - start)) / 2
        else:
            proposed = value + sign * scale.longest_step


def _bisected(holds: Test, passing: float, failing: float, scale: Scale) -> float:
    while True:
        low, high = sorted((passing, failing))
        middle = scale.rounded(math.sqrt(low * high) if low else high / 2)
        if not low < middle < high or (high < 1e-3 and not low):
            return passing
        passing, failing = (middle, failing) if holds(middle) else (passing, middle)
