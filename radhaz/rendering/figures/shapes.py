"""The shapes in the side view, as arrays of points in meters."""

from typing import Any

import numpy as np

DISH_DEPTH = 0.16  # of its diameter
_FOCUS = 1 / (16 * DISH_DEPTH) - DISH_DEPTH  # its distance ahead of the rim, in diameters
# The right half of a standing person one unit tall, from the neck to between the legs.
_HALF_BODY = (
    *((0.022, 0.885), (0.026, 0.845), (0.1, 0.82), (0.118, 0.78), (0.138, 0.47), (0.105, 0.46), (0.084, 0.72)),
    *((0.076, 0.6), (0.086, 0.48), (0.066, 0.03), (0.085, 0), (0.02, 0), (0, 0.44)),
)


def person(distance_m: float, height_m: float) -> Any:
    """Returns the outline of a person standing at that distance, as level distances and heights."""
    around = np.radians(np.arange(240, -61, -15))
    head = np.column_stack([0.05 * np.cos(around), 0.935 + 0.065 * np.sin(around)])
    right = np.array(_HALF_BODY)
    return np.vstack([head, right, right[::-1] * (-1, 1)]) * height_m + (distance_m, 0)


def dish(size_m: float) -> Any:
    """Returns a dish's profile, along the axis and across it from the center of the aperture."""
    across = np.linspace(-0.5, 0.5, 41)
    return size_m * np.column_stack([DISH_DEPTH * (4 * across**2 - 1), across])


def panel(size_m: float) -> Any:
    """Returns a flat panel's outline, in the same coordinates as `dish`."""
    return size_m * np.array([(0, -0.5), (-0.1, -0.5), (-0.1, 0.5), (0, 0.5)])


def feed_supports(size_m: float, offset: bool) -> Any:
    """Returns the line of a feed's supports, in the same coordinates as `dish`."""
    return size_m * np.array([(0, -0.5), (0.45, -0.5), (0.42, -0.4)] if offset else [(0, -0.4), (_FOCUS, 0), (0, 0.4)])


def arc(radius_m: float, first_deg: float, last_deg: float) -> Any:
    """Returns an arc around the origin."""
    around = np.radians(np.linspace(first_deg, last_deg, 31))
    return radius_m * np.column_stack([np.cos(around), np.sin(around)])


def platform(name: str) -> Any:
    """Returns a deckhouse, vehicle or aircraft seen end on, with a body from -1 to 1 across, and 1 high."""
    right = np.array([(1, 0), (1, 1)])
    if name == "Vehicle":
        right = np.array([(0.56, 0.15), (0.56, 0), (0.9, 0), (0.9, 0.15), (1, 0.15), (1, 0.6), (0.85, 1)])
    elif name == "Aircraft":
        belly, back = (np.add(arc(1, *ends) * (1, 0.36), (0, 0.64)) for ends in ((-90, -60), (-15, 90)))
        gear = [(0.55, 0.33), (0.55, 0.1), (0.45, 0.1), (0.45, 0), (0.75, 0), (0.75, 0.1), (0.65, 0.1), (0.65, 0.36)]
        outline = np.vstack([belly, gear, (0.85, 0.42), (3, 0.58), (3, 0.6), back])  # one wing, cut short
        left = np.vstack([belly, gear, (0.85, 0.42), back])
        return np.vstack([outline, left[::-1] * (-1, 1)])
    return np.vstack([right, right[::-1] * (-1, 1)])
