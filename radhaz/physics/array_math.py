"""Arithmetic on a number or a numpy array alike, so that tables, figures and the map come from the same functions.

numpy is imported only for arrays, which keeps `radhaz calc` quick.
"""

from typing import Any

Values = Any  # a float, or a numpy array of them
_NUMBERS = (float, int)


def choose(condition: Values, if_true: Values, if_false: Values) -> Values:
    if isinstance(condition, bool):
        return if_true if condition else if_false
    import numpy as np

    return np.where(condition, if_true, if_false)


def greater(first: Values, second: Values) -> Values:
    if isinstance(first, _NUMBERS) and isinstance(second, _NUMBERS):
        return first if first >= second else second
    import numpy as np

    return np.maximum(first, second)


def lesser(first: Values, second: Values) -> Values:
    if isinstance(first, _NUMBERS) and isinstance(second, _NUMBERS):
        return first if first <= second else second
    import numpy as np

    return np.minimum(first, second)


def other_leg(hypotenuse: Values, leg: Values) -> Values:
    """Returns the other leg of a right triangle, or zero if `leg` is longer than the hypotenuse."""
    return greater(hypotenuse * hypotenuse - leg * leg, 0.0) ** 0.5
