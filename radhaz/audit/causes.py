"""The choice of the possible mistakes that best explain the filed values that disagree."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from radhaz.audit.filed_values import FiledValue
from radhaz.audit.formula_mistakes import copy_candidates, describe_copy_mistake, formula_mistakes
from radhaz.audit.input_mistakes import input_mistakes
from radhaz.audit.scenario import Scenario

# A filed value of one digit fits some mistake by chance, so another filed value must confirm the mistake.
COARSEST_ALONE = 0.0501
MOST_ALTERNATIVES = 3


@dataclass(frozen=True)
class Explanation:
    """The probable cause of one wrong filed value."""

    sentence: str
    scenario: Scenario  # the correct calculation that the filed value was meant to follow


@dataclass(frozen=True)
class _Fit:
    """A possible mistake that reproduces a wrong filed value."""

    cause: str
    right: Scenario
    mistaken: Scenario | None = None  # for a mistaken input, which affects other values too
    contradicted: bool = False  # the mistake would also have changed a filed value that is correct


def explain(
    wrong: list[FiledValue], agreeing: list[FiledValue], scenarios: Iterable[Scenario]
) -> dict[FiledValue, Explanation]:
    """Returns the probable cause of each wrong filed value. A value that no mistake fits is left out."""
    fits: dict[FiledValue, list[_Fit]] = {filed_value: [] for filed_value in wrong}
    for scenario in scenarios if wrong else ():
        for filed_value, fit in _fits(wrong, agreeing, scenario):
            fits[filed_value].append(fit)
    support = Counter(cause for found in fits.values() for cause in {fit.cause for fit in found})
    best = {filed_value: _best_fits(found, support, _is_coarse(filed_value)) for filed_value, found in fits.items()}
    established = dict.fromkeys(fit for found in best.values() for fit in found[:1] if not fit.contradicted)
    explained = {filed_value: found[0] for filed_value, found in best.items() if found}
    for filed_value in wrong:
        if not best[filed_value] and not _is_coarse(filed_value):
            best[filed_value] = [*_second_mistakes(filed_value, established), *_copy_mistakes(filed_value, explained)][
                :1
            ]
    return {filed_value: Explanation(_sentence(found), found[0].right) for filed_value, found in best.items() if found}


def _fits(wrong: list[FiledValue], agreeing: list[FiledValue], scenario: Scenario) -> Iterator[tuple[FiledValue, _Fit]]:
    for filed_value in wrong:
        yield from (
            (filed_value, _Fit(cause, scenario))
            for cause, value in formula_mistakes(filed_value, scenario)
            if filed_value.matches(value)
        )
    confirming = [filed_value for filed_value in agreeing if scenario.gives(filed_value)]
    for each in input_mistakes(scenario):
        contradicted = not all(map(each.scenario.gives, confirming))
        for filed_value in wrong:
            if each.scenario.gives(filed_value, each.tolerance):
                yield filed_value, _Fit(each.cause, scenario, each.scenario, contradicted)


def _best_fits(fits: list[_Fit], support: Counter[str], coarse: bool) -> list[_Fit]:
    """Returns the fits that explain the most filed values, and of those the ones that no correct value contradicts."""

    def merit(fit: _Fit) -> tuple[int, bool]:
        return support[fit.cause], not fit.contradicted

    top = max(map(merit, fits), default=(0, False))
    if coarse and top[0] < 2:
        return []
    by_cause: dict[str, _Fit] = {}
    for fit in fits:
        if merit(fit) == top:
            by_cause.setdefault(fit.cause, fit)
    return list(by_cause.values())[:MOST_ALTERNATIVES]


def _second_mistakes(filed_value: FiledValue, established: Iterable[_Fit]) -> Iterator[_Fit]:
    """Yields the pairs of mistakes that fit the filed value.

    The first of a pair must already explain another value, because pairs tried freely would fit any number.
    """
    for first in established:
        if first.mistaken:
            causes = [
                cause for cause, value in formula_mistakes(filed_value, first.mistaken) if filed_value.matches(value)
            ]
            others = (each for each in input_mistakes(first.mistaken) if each.cause != first.cause)
            causes += [each.cause for each in others if each.scenario.gives(filed_value, each.tolerance)]
            yield from (_Fit(f"{first.cause}, and {cause}", first.right) for cause in causes)


def _copy_mistakes(filed_value: FiledValue, explained: dict[FiledValue, _Fit]) -> Iterator[_Fit]:
    """Yields a fit for each explained wrong value that this one could have been copied from."""
    for original, fit in explained.items():
        if original.kind in copy_candidates(filed_value.kind) and original.printed.value == filed_value.printed.value:
            yield _Fit(
                f"{describe_copy_mistake(filed_value.kind, original.kind)}, and that figure is itself wrong", fit.right
            )


def _is_coarse(filed_value: FiledValue) -> bool:
    return filed_value.coarseness > COARSEST_ALONE


def _sentence(fits: list[_Fit]) -> str:
    text = "; or ".join(fit.cause for fit in fits)
    return f"{text[0].upper()}{text[1:]}."
