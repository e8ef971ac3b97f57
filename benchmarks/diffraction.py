"""Scalar diffraction from an aperture, summed directly. It shares no formula with radhaz's field."""

import math
from functools import cache
from typing import Any

import numpy as np

from radhaz.physics.aperture import Aperture


def density_w_m2(
    aperture: Aperture,
    wavelength_m: float,
    eirp_w: float,
    place_m: tuple[float, float, float],
    taper_db: float = 0.0,
    scan_deg: tuple[float, float] = (0.0, 0.0),
) -> float:
    """Returns the density at a place, given across the width, across the height, and along the aperture's normal.

    The far field has this EIRP in the beam. The illumination falls parabolically, by `taper_db` at the rim. The beam is
    steered by the first angle of `scan_deg`, toward a direction that is the second from the width.
    """
    x_m, y_m, z_m = place_m
    scan, toward = np.radians(scan_deg)
    steering = (math.sin(scan) * math.cos(toward), math.sin(scan) * math.sin(toward))
    across_m, up_m, areas_m2 = _elements(aperture, wavelength_m, place_m, steering)
    to_rim = (2 * across_m / aperture.width_m) ** 2 + (2 * up_m / aperture.height_m) ** 2
    weights = areas_m2 * (1 - (1 - 10 ** (-taper_db / 20)) * to_rim)
    paths_m = np.sqrt((x_m - across_m) ** 2 + (y_m - up_m) ** 2 + z_m**2)
    slant = (math.cos(scan) + z_m / paths_m) / (2 * math.cos(scan))  # Kirchhoff's obliquity factor, 1 in the beam
    phases = 2 * math.pi * (paths_m + steering[0] * across_m + steering[1] * up_m) / wavelength_m
    amplitude = np.sum(weights * slant * np.exp(1j * phases) / paths_m) / weights.sum()
    return float(eirp_w * abs(amplitude) ** 2 / (4 * math.pi))


def strongest_roll_w_m2(
    aperture: Aperture, wavelength_m: float, eirp_w: float, along_m: float, across_m: float
) -> float:
    rolls = [0.0] if aperture.shape == "circle" else np.radians([0, 45, 75, 90])
    places_m = ((across_m * math.cos(roll), across_m * math.sin(roll), along_m) for roll in rolls)
    return max(density_w_m2(aperture, wavelength_m, eirp_w, place_m) for place_m in places_m)


def _elements(
    aperture: Aperture, wavelength_m: float, place_m: tuple[float, float, float], steering: tuple[float, float]
) -> tuple[Any, Any, Any]:
    """Gauss-Legendre nodes and weights, as many as the phase's turns across the aperture call for."""

    def nodes(side_m: float, offset_m: float, sine: float) -> Any:
        farthest_m = abs(offset_m) + side_m / 2
        turns = side_m / wavelength_m * (farthest_m / math.hypot(farthest_m, place_m[2]) + abs(sine))
        return _gauss(16 * (2 + int(turns / 6)))

    (s, s_weights), (t, t_weights) = map(nodes, (aperture.width_m, aperture.height_m), place_m, steering)
    chord = np.ones_like(s)
    if aperture.shape != "rectangle":
        # In the angle, so that the rim's square root does not spoil the sum.
        s, s_weights = _gauss(2 * max(len(s), len(t)))
        s, chord = np.sin(s * math.pi / 2), np.cos(s * math.pi / 2)
        s_weights = s_weights * chord
    across_m, up_m = aperture.width_m / 2 * s[:, None], aperture.height_m / 2 * np.outer(chord, t)
    return across_m, up_m, np.outer(s_weights * chord, t_weights)


@cache
def _gauss(count: int) -> Any:
    return np.polynomial.legendre.leggauss(count)
