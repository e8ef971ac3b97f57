"""The fit of an exhibit's inputs to its printed results: which values they single out, and which results follow."""

import math
from dataclasses import dataclass, replace

from radhaz.importing.exhibits.deciding.arithmetic import InputSet, Match, Options, best_sets
from radhaz.importing.exhibits.deciding.columns import ColumnStatements
from radhaz.importing.exhibits.deciding.options import all_options, stated_options
from radhaz.importing.exhibits.reading.sections import RESULTS
from radhaz.importing.exhibits.reading.statements import Statement, of_key
from radhaz.physics.aperture import to_decibels
from radhaz.physics.result_formulas import FORMULAS
from radhaz.reading.filed_keys import Filed
from radhaz.results.antenna.plausibility import GREATEST_LIKELY_LOW_GAIN_DBI

FEWEST_RESULTS = 3  # for an input that no words name
_LIKELIEST_ACCIDENT = 0.02
_NOT_TOGETHER = (("at", "reflection"), ("aperture", "efficiency", "feed", "subreflector"))
_OF_ONE_RESULT = ("at", "feed", "subreflector")
_NOTHING = InputSet({}, ())


@dataclass(frozen=True)
class Fit:
    """The best set among the stated values, and a better one among all the exhibit's numbers, if there is one."""

    options: Options  # the stated ones
    stated: InputSet
    better: InputSet
    has_too_many_numbers: bool

    @property
    def best(self) -> InputSet:
        return self.better if self.better.matches else self.stated


def fit_of(column: ColumnStatements) -> Fit:
    """Returns the fit for one column. A result in no column can confirm a stated value, but gives no guess."""
    options, stated = stated_options(column.inputs), _NOTHING
    try:
        stated = _best(options, [*column.own, *of_key(column.shared, *RESULTS)])
        guessed = _best(all_options(column.own, options), column.own)
    except OverflowError:
        return Fit(options, stated, _NOTHING, True)
    return Fit(options, stated, guessed if len(guessed.matches) > len(stated.matches) else _NOTHING, False)


def _best(options: Options, statements: list[Statement]) -> InputSet:
    """Returns the better of the best dish and the best low-gain antenna."""
    dish, point = ({name: each for name, each in options.items() if name not in others} for others in _NOT_TOGETHER)
    point["gain"] = [each for each in point["gain"] if to_decibels(each.value) <= GREATEST_LIKELY_LOW_GAIN_DBI]
    return max(_agreed(dish, statements), _agreed(point, statements), key=lambda each: len(each.matches))


def _agreed(options: Options, statements: list[Statement]) -> InputSet:
    """Returns the best set, without the inputs on which the best sets differ or that could fit by accident."""
    if not (sets := best_sets(options, statements)):
        return _NOTHING
    top = max(map(_support, sets))
    sets = [each for each in sets if _support(each) == top]
    # An amplifier with its loss says more than the power at the flange, unless that loss is only a guess.
    best = max(sets, key=lambda s: sum(len(o.statements) * (1 - 2 * o.is_guessed) for o in s.inputs.values()))
    doubtful = [n for n, o in best.inputs.items() if not all(o.is_same(s.inputs.get(n, o)) for s in sets)]
    while True:
        best = best.without(doubtful)
        if not (doubtful := [name for name in best.guessed if not _is_sure(name, best, options, statements)]):
            return best


def _is_sure(name: str, found: InputSet, options: Options, statements: list[Statement]) -> bool:
    """Returns whether a guessed input explains too much for that to be an accident."""

    def chance(names: list[str], matches: list[Match]) -> float:
        results = {key for key, needs, _ in FORMULAS if {*names} & {*needs} and all(map(options.get, needs))}
        tries = math.prod(len(options[each]) for each in names) * math.comb(len(results), len(matches))
        return tries * math.prod(each.chance for each in matches)

    own = found.confirming(name)
    # A receive frequency with its gain gives the same densities, so only a length tells the two pairs apart.
    if name == "frequency" and len(options["frequency"]) + len(options["gain"]) > 2:
        own = [each for each in own if "gain" not in each.needs]
    # The distance of a density is no input, so one result is enough to show it.
    if not own or (len(found.matches) < FEWEST_RESULTS and found.guessed != ["at"]):
        return False
    densities = (s.amount for s in statements if s.amount.kind == "density" and not s.amount.is_limit)
    explains_all = all(any(each.restates(m.printed.amount) for m in found.matches) for each in densities)
    is_likely = chance([name], own) < _LIKELIEST_ACCIDENT and (len(own) > 1 or name in _OF_ONE_RESULT)
    together = [each for each in found.matches if {*found.guessed} & {*each.needs}]
    return (is_likely or explains_all) and chance(found.guessed, together) < _LIKELIEST_ACCIDENT


def _support(found: InputSet) -> tuple[int, int]:
    """Returns what settles a tie: the fewest guesses, and then the most labels. One frequency outranks its band."""
    options = [each for each in found.inputs.values() if each.statements]
    return -len(found.guessed), sum(each.is_labeled - 2 * each.statements[0].amount.is_range for each in options)


def with_results_named(statements: list[Statement], found: InputSet) -> list[Statement]:
    """Returns the statements, with its key on each printed result that follows from those inputs."""
    at = found.inputs["at"].statements[0].amount if "at" in found.inputs else None
    named = (m for m in found.matches if m.key in Filed.model_fields)
    results = {m.printed: replace(m.printed, key=m.key, labeled=True, fits=True, at=m.printed.at or at) for m in named}
    return [results.get(each, each) for each in statements]
