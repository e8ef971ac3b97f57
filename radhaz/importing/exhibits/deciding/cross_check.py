"""The cross-check of a reading of an exhibit's inputs against the results that the exhibit prints."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice, product
from typing import Any

from radhaz.importing.exhibits.reading.statements import Statement, distinct, of_key
from radhaz.physics import aperture as formulas
from radhaz.physics.aperture import Aperture, circle, wavelength_m
from radhaz.physics.limits import DIPOLE_GAIN, Tier, limit_w_m2
from radhaz.physics.on_axis import spreading_density_w_m2, spreading_distance_m

_TOLERANCE = 0.01  # and as much again for a gain, which is printed to a tenth of a decibel
_COARSEST = 0.06
_MOST_COMBINATIONS = 300


def _near_field_end_m(aperture: Aperture, hz: float) -> float:
    return formulas.near_field_extent_m(aperture.largest_dimension_m, wavelength_m(hz))


def _far_field_start_m(aperture: Aperture, hz: float) -> float:
    return formulas.far_field_start_m(aperture.largest_dimension_m, wavelength_m(hz))


def _efficiency(aperture: Aperture, hz: float, gain: float) -> float:
    return formulas.implied_efficiency(gain, aperture.area_m2, wavelength_m(hz))


def _near_field(w: float, duty: float, radome: float, aperture: Aperture, efficiency: float) -> float:
    return formulas.near_field_density_w_m2(w * duty * radome, efficiency, aperture.area_m2)


def _safe_m(tier: Tier) -> Callable[..., float]:
    return lambda w, duty, gain, hz, times: spreading_distance_m(w * duty * gain * times, limit_w_m2(hz, tier))


# The key of a filed value, the fields of `CrossCheck` that it is calculated from, and how.
_FORMULAS: tuple[tuple[str, str, Callable[..., Any]], ...] = (
    ("area", "aperture", lambda a: a.area_m2),
    ("wavelength", "frequency", wavelength_m),
    ("near_field_extent", "aperture frequency", _near_field_end_m),
    ("far_field_start", "aperture frequency", _far_field_start_m),
    ("efficiency", "aperture frequency gain", _efficiency),
    ("eirp", "power radome gain", lambda w, radome, gain: w * radome * gain),
    ("erp", "power radome gain", lambda w, radome, gain: w * radome * gain / DIPOLE_GAIN),
    ("surface", "power duty aperture", lambda w, duty, a: formulas.surface_density_w_m2(w * duty, a.area_m2)),
    ("ground", "power duty aperture", lambda w, duty, a: formulas.ground_density_w_m2(w * duty, a.area_m2)),
    ("feed", "power duty feed_diameter", lambda w, duty, m: formulas.surface_density_w_m2(w * duty, circle(m).area_m2)),
    ("near_field", "power duty radome aperture efficiency", _near_field),
    (
        "near_field",
        "power duty radome aperture frequency gain",
        lambda w, d, r, a, hz, gain: _near_field(w, d, r, a, _efficiency(a, hz, gain)),
    ),
    (
        "far_field",
        "power duty radome aperture frequency gain",
        lambda w, d, r, a, hz, gain: spreading_density_w_m2(w * d * r * gain, _far_field_start_m(a, hz)),
    ),
    (
        "density",
        "power duty gain reflection at",
        lambda w, d, g, times, m: spreading_density_w_m2(w * d * g * times, m),
    ),
    ("safe_distance_uncontrolled", "power duty gain frequency reflection", _safe_m("uncontrolled")),
    ("safe_distance_controlled", "power duty gain frequency reflection", _safe_m("controlled")),
)


@dataclass(frozen=True)
class Evidence:
    """The keys of the filed values that confirm an input, and of those that could have but do not."""

    fitting: tuple[str, ...]
    other: tuple[str, ...]

    @property
    def is_against(self) -> bool:
        return not self.fitting and bool(self.other)


def checkable_values(statements: list[Statement]) -> dict[str, list[Statement]]:
    """Returns the filed values that a formula can check, by key."""
    return {key: distinct(of_key(statements, key))[:8] for key, _, _ in _FORMULAS}


@dataclass(frozen=True)
class CrossCheck:
    """An exhibit's filed values, and the values that each input may still have, in SI units.

    A step that settles an input passes on a copy in which that input is narrowed.
    """

    filed_values: Mapping[str, list[Statement]]
    aperture: Sequence[Aperture] = ()
    feed_diameter: Sequence[float] = ()
    frequency: Sequence[float] = ()
    gain: Sequence[float] = ()
    efficiency: Sequence[float] = ()
    power: Sequence[float] = ()  # at the flange
    duty: Sequence[float] = ()  # this and the next are the shares of the power that pass
    radome: Sequence[float] = ()
    reflection: Sequence[float] = ()  # the factor by which the ground raises a density
    at: Sequence[float] = ()  # the distance of a density that states none

    def evidence_for(self, name: str, *values: Any) -> Evidence:
        """Returns which filed values fit, and which do not, if the input `name` has one of these values."""
        fits: dict[str, bool] = {}
        for key, needs, formula in _FORMULAS:
            if name in needs.split() and (key, name) != ("efficiency", "efficiency"):
                for filed_value, value in self._calculated(key, needs.split(), formula, {name: list(values)}):
                    allowed = _TOLERANCE * (2 if "gain" in needs else 1) + filed_value.amount.spread
                    fits[key] = fits.get(key, False) or filed_value.amount.is_near(value, allowed)
        # Many exhibits assume an efficiency, so one that differs says nothing against the gain.
        other = tuple(key for key, fit in fits.items() if not fit and key != "efficiency")
        return Evidence(tuple(key for key, fit in fits.items() if fit), other)

    def _calculated(
        self, key: str, needs: list[str], formula: Callable[..., Any], trial: dict[str, list[Any]]
    ) -> Iterator[tuple[Statement, float]]:
        for filed_value in self.filed_values.get(key, ()):
            at = filed_value.at.value if filed_value.at and filed_value.at.kind == "length" else None
            if filed_value.amount.spread > _COARSEST or filed_value.value <= 0 or (at and key.endswith("_field")):
                continue
            readings = trial | ({"at": [at]} if at else {})
            choices = (readings.get(name, getattr(self, name)) for name in needs)
            for values in islice(product(*choices), _MOST_COMBINATIONS):
                try:
                    value = float(formula(*values))
                except (ArithmeticError, ValueError):  # a zero, or a frequency with no limit
                    continue
                if math.isfinite(value):
                    yield filed_value, value
