"""The results that exhibits print, as formulas over arrays, so that many sets of inputs can be tried at once."""

from collections.abc import Callable, Mapping, Sequence
from inspect import signature
from types import SimpleNamespace
from typing import Any

import numpy as np

from radhaz.physics import aperture as formulas
from radhaz.physics.aperture import Aperture, circle, wavelength_m
from radhaz.physics.limits import DIPOLE_GAIN, Tier, limit_w_m2
from radhaz.physics.on_axis import spreading_density_w_m2, spreading_distance_m


def implied_efficiency(aperture: Any, frequency: Any, gain: Any) -> Any:
    return formulas.implied_efficiency(gain, aperture.area_m2, wavelength_m(frequency))


def _near_field_extent(aperture: Any, frequency: Any) -> Any:
    return formulas.near_field_extent_m(aperture.largest_dimension_m, wavelength_m(frequency))


def _far_field_start(aperture: Any, frequency: Any) -> Any:
    return formulas.far_field_start_m(aperture.largest_dimension_m, wavelength_m(frequency))


def _at_surface(power: Any, duty: Any, aperture: Any) -> Any:
    return formulas.surface_density_w_m2(power * duty, aperture.area_m2)


def _near_field(power: Any, duty: Any, radome: Any, aperture: Any, efficiency: Any) -> Any:
    return formulas.near_field_density_w_m2(power * duty * radome, efficiency, aperture.area_m2)


def _near_field_by_gain(power: Any, duty: Any, radome: Any, aperture: Any, frequency: Any, gain: Any) -> Any:
    return _near_field(power, duty, radome, aperture, implied_efficiency(aperture, frequency, gain))


def _far_field(power: Any, duty: Any, radome: Any, aperture: Any, frequency: Any, gain: Any) -> Any:
    return spreading_density_w_m2(power * duty * radome * gain, _far_field_start(aperture, frequency))


def _far_field_by_efficiency(power: Any, duty: Any, radome: Any, aperture: Any, efficiency: Any) -> Any:
    hz = 1e9  # it cancels out
    return _far_field(power, duty, radome, aperture, hz, efficiency / implied_efficiency(aperture, hz, 1.0))


def _safe_distance(tier: Tier) -> Callable[..., Any]:
    limit = np.vectorize(lambda hz: limit_w_m2(hz, tier) if 3e5 <= hz <= 1e11 else np.nan, otypes=[float])
    distance = np.vectorize(spreading_distance_m, otypes=[float])
    return lambda power, duty, gain, frequency, reflection: (
        distance(1.0, limit(frequency)) * np.sqrt(power * duty * gain * reflection)
    )


# The key of a filed value, and its formula. A parameter has the name of the input that it takes.
_FORMULAS: tuple[tuple[str, Callable[..., Any]], ...] = (
    ("area", lambda aperture: aperture.area_m2),
    ("wavelength", lambda frequency: wavelength_m(frequency)),
    ("near_field_extent", _near_field_extent),
    ("far_field_start", _far_field_start),
    ("efficiency", implied_efficiency),
    ("eirp", lambda power, radome, gain: power * radome * gain),
    ("erp", lambda power, radome, gain: power * radome * gain / DIPOLE_GAIN),
    ("surface", _at_surface),
    ("ground", lambda power, duty, aperture: formulas.ground_density_w_m2(power * duty, aperture.area_m2)),
    ("feed", lambda power, duty, feed: _at_surface(power, duty, circle(feed))),
    ("subreflector", lambda power, duty, subreflector: _at_surface(power, duty, circle(subreflector))),
    ("near_field", _near_field_by_gain),
    ("near_field", _near_field),
    ("far_field", _far_field),
    ("far_field", _far_field_by_efficiency),
    ("density", lambda power, duty, gain, reflection, at: spreading_density_w_m2(power * duty * gain * reflection, at)),
    ("safe_distance_uncontrolled", _safe_distance("uncontrolled")),
    ("safe_distance_controlled", _safe_distance("controlled")),
)
FORMULAS = [(key, tuple(signature(formula).parameters), formula) for key, formula in _FORMULAS]


def along_axes(inputs: Mapping[str, Sequence[Any]]) -> dict[str, Any]:
    """Returns each input's values along an axis of its own, so that a formula gives every combination. None is NaN."""
    arrays: dict[str, Any] = {}
    for axis, (name, values) in enumerate(inputs.items()):
        shape = [-1 if each == axis else 1 for each in range(len(inputs))]
        if any(isinstance(each, Aperture) for each in values):
            sizes = ([each and getattr(each, size) for each in values] for size in ("area_m2", "largest_dimension_m"))
            area_m2, size_m = (np.array(each, float).reshape(shape) for each in sizes)
            arrays[name] = SimpleNamespace(area_m2=area_m2, largest_dimension_m=size_m)
        else:
            arrays[name] = np.array(values, float).reshape(shape)
    return arrays
