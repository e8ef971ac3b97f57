"""The grouping of a problem that repeats on many rows into one message, with a count."""

import re
from collections.abc import Iterable
from dataclasses import replace
from itertools import groupby

from radhaz.problems import Problem, in_order
from radhaz.reading.key_synonyms import MEANINGS

_ROW = re.compile(r"row \d+")
_PARTICULARS = re.compile(r"`([^`]*)`|\S+\.ya?ml|[-+]?\d[\d.,]*")
_SPELLED_OUT = 5
_NEVER_GROUPED = ("conflict", "not_taken", "cell_comment")  # never grouped, because their details matter


def grouped(problems: Iterable[Problem]) -> list[Problem]:
    """Returns the problems in order, with those that differ only in their row and values combined into one."""
    faults: dict[object, list[Problem]] = {}
    for problem in in_order(problems):
        location = problem.location
        gist = _PARTICULARS.sub(lambda match: match[1] if match[1] in MEANINGS else "", problem.message)
        fault = (location.file, _ROW.sub("", location.key, 1), problem.severity, problem.code, gist)
        is_tallied = _ROW.match(location.key) and problem.code not in _NEVER_GROUPED
        faults.setdefault(fault if is_tallied else problem, []).append(problem)
    return [each for alike in faults.values() for each in _as_one(alike)]


def _as_one(alike: list[Problem]) -> list[Problem]:
    rows = sorted({problem.location.line for problem in alike})
    if len(rows) == 1:
        return alike
    if len(rows) <= _SPELLED_OUT:
        listed = ", ".join(f"row {number}" for number in rows)
    else:
        runs = ([number for _, number in run] for _, run in groupby(enumerate(rows), lambda each: each[1] - each[0]))
        listed = "rows " + ", ".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)
    return [replace(alike[0], message=f"{alike[0].message} ({len(rows):,} rows are like this: {listed}.)")]
