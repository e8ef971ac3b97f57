"""The search for the inputs that reproduce the most of an exhibit's printed results, whatever their labels."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from radhaz.importing.exhibits.reading.statements import Statement
from radhaz.physics.result_formulas import FORMULAS, along_axes, implied_efficiency

_MOST_SETS, _MOST_RECOUNTED = 3_000_000, 300
_TOLERANCE, _IF_LABELED, _FOR_A_GAIN = 0.004, 0.006, 0.012  # a gain is often printed to only a tenth of a decibel
_COARSEST, _SAME = 0.051, 0.012
_LIKELY_EFFICIENCIES = (0.15, 1.05)


@dataclass(frozen=True)
class Option:
    """A value that an input may have, and the statements that would give it. A default has none."""

    value: Any
    statements: tuple[Statement, ...] = ()

    @property
    def is_guessed(self) -> bool:
        return any(each.is_guessed for each in self.statements)

    @property
    def is_labeled(self) -> bool:
        return bool(self.statements) and self.statements[0].labeled and not self.is_guessed

    def is_same(self, other: "Option") -> bool:
        values = [getattr(each.value, "area_m2", each.value) for each in (self, other)]
        return math.isclose(*values, rel_tol=_SAME) or (bool(self.statements) and self.statements == other.statements)

    def is_within(self, statement: Statement) -> bool:
        """Returns whether the statement gives this value, or a range that holds it."""
        own, top = self.statements[0].amount, statement.amount.other
        return statement.amount.restates(own) or bool(top and statement.value <= own.value <= top.value)


@dataclass(frozen=True)
class Match:
    """A printed number that a formula reproduces."""

    key: str
    printed: Statement
    needs: tuple[str, ...]  # the inputs of that formula
    chance: float  # that an unrelated value would come as near to one of the exhibit's numbers
    gap: float


@dataclass(frozen=True)
class InputSet:
    """A choice of inputs, and the printed results that follow from it."""

    inputs: dict[str, Option]
    matches: tuple[Match, ...]

    @property
    def guessed(self) -> list[str]:
        return [name for name, each in self.inputs.items() if each.is_guessed]

    def confirming(self, name: str) -> list[Match]:
        return [each for each in self.matches if name in each.needs]

    def without(self, names: Sequence[str] = ()) -> "InputSet":
        """Returns the set without those inputs, the results that need them, and any input that is then not needed."""
        matches = tuple(each for each in self.matches if not {*names} & {*each.needs})
        return InputSet({name: self.inputs[name] for each in matches for name in each.needs}, matches)


Options = Mapping[str, Sequence[Option]]


def best_sets(options: Options, statements: list[Statement]) -> list[InputSet]:
    """Returns the sets that reproduce the most results, the closest first. An input that none needs is left out."""
    axes = {name: [*each, *[None] * bool(each[0].statements)] for name, each in options.items() if each}
    shape = tuple(map(len, axes.values()))
    if math.prod(shape) > _MOST_SETS:
        raise OverflowError("there are too many sets to try, and some would fit by chance")
    arrays = along_axes({name: [each and each.value for each in axis] for name, axis in axes.items()})
    with np.errstate(all="ignore"):
        lookups = [
            _Lookup(key, needs, formula(*(arrays[name] for name in needs)), statements)
            for key, needs, formula in FORMULAS
            if set(needs) <= set(axes)
        ]
        counts = np.zeros(shape, np.int8)
        for key in {each.key for each in lookups}:
            counts += _any_match(each for each in lookups if each.key == key)
        for name, is_left_out in along_axes({n: [each is None for each in axis] for n, axis in axes.items()}).items():
            if options[name][0].statements:
                counts *= (is_left_out > 0) | _any_match(each for each in lookups if name in each.needs)
        if {"aperture", "frequency", "gain"} <= set(axes) and any(each.is_guessed for each in options["gain"]):
            implied = implied_efficiency(arrays["aperture"], arrays["frequency"], arrays["gain"])
            counts *= ~((implied < _LIKELY_EFFICIENCIES[0]) | (implied > _LIKELY_EFFICIENCIES[1]))
    # Those counts may take one number for two results, or an input for a result.
    found = np.flatnonzero(counts >= max(1, counts.max() - 2))
    found = found[np.argsort(-counts.flat[found], kind="stable")[:_MOST_RECOUNTED]]
    sets = [_recounted(axes, lookups, np.unravel_index(each, shape)) for each in found]
    most = max((len(each.matches) for each in sets), default=0)
    return sorted((s for s in sets if len(s.matches) == most > 0), key=lambda s: sum(each.gap for each in s.matches))


def _any_match(lookups: Iterator["_Lookup"]) -> Any:
    return sum((each.nearest >= 0 for each in lookups), start=np.zeros((), np.int8)) > 0


def _recounted(axes: Mapping[str, list[Option | None]], lookups: list["_Lookup"], at: tuple[Any, ...]) -> InputSet:
    inputs = {name: option for (name, axis), index in zip(axes.items(), at, strict=True) if (option := axis[index])}
    taken = [each.amount for option in inputs.values() for each in option.statements]
    matches: dict[str, Match] = {}
    for lookup in lookups:
        if (match := lookup.match(at)) and match.key not in matches:
            amount = match.printed.amount
            if not any(each.kind == amount.kind and each.restates(amount) for each in taken):
                matches[match.key] = match
                taken.append(amount)
    return InputSet(inputs, tuple(matches.values())).without()


class _Lookup:
    """The printed number, if there is one, that a formula gives for each set of its inputs."""

    def __init__(self, key: str, needs: tuple[str, ...], values: Any, statements: list[Statement]) -> None:
        self.key, self.needs, self._values = key, needs, values
        self._printed = sorted((each for each in statements if _may_be(each, key)), key=lambda each: each.value)
        self._logs = np.log([each.value for each in self._printed])
        spreads = np.array([each.amount.spread + _IF_LABELED * bool(each.key) for each in self._printed])
        self._allowed = spreads + _TOLERANCE + _FOR_A_GAIN * ("gain" in needs)
        self.nearest = np.full(np.shape(values), -1)
        if self._printed:
            logs = np.log(values)
            above = np.searchsorted(self._logs, logs).clip(0, len(self._logs) - 1)
            for index in ((above - 1).clip(0), above):
                self.nearest = np.where(abs(logs - self._logs[index]) <= self._allowed[index], index, self.nearest)

    def match(self, at: tuple[Any, ...]) -> Match | None:
        at = tuple(index if size > 1 else 0 for index, size in zip(at, self.nearest.shape, strict=True))
        if (index := self.nearest[at]) < 0:
            return None
        # The exhibit's numbers of this kind are taken to be spread evenly over the two decades around this one.
        nearby = np.unique(self._logs[abs(self._logs - self._logs[index]) < math.log(10)].round(2))
        chance = min(1.0, len(nearby) * self._allowed[index] / math.log(10))
        gap = abs(np.log(self._values[at]) - self._logs[index])
        return Match(self.key, self._printed[index], self.needs, chance, gap)


def _may_be(statement: Statement, key: str) -> bool:
    """Returns whether a number can be that result, and has enough digits for a match to mean something."""
    amount = statement.amount
    if amount.other or amount.value <= 0 or amount.spread > _COARSEST or amount.is_limit:
        return False
    if statement.key:
        return statement.key == key and (key == "density" or not (statement.at and key.endswith("_field")))
    kinds = {"area": ("area",), "efficiency": ("share", "number"), "eirp": ("power",), "erp": ("power",)}
    is_length = key in ("wavelength", "near_field_extent", "far_field_start") or key.startswith("safe_distance")
    return amount.kind in kinds.get(key, ("length",) if is_length else ("density",))
