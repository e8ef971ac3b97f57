"""The layout that a page's order of writing shows: justified lines, cells that wrap, and columns of prose."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

# In ems.
SAME_LINE, PARAGRAPH = 0.3, 1.7
_WIDEST_SPACE, _EVEN, _COLUMN_HEIGHT = 2.5, 0.08, 4
_MOST_WRAPPED_LINES = 6
_GOES_ON = re.compile(r" ?[a-z(]")
_STATES_A_VALUE = re.compile(r"^ ?[-+.]?\d[\d.,]*(?!\S|\. [A-Z])(?<!\.)|^ ?[\d.]+[a-zA-Z%]|(?<![RT]x): *\d|\.{3}")


@dataclass
class Run:
    """A stretch of text on one baseline of a page, with its position and font size in points."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    raised: bool = False  # whether its last character is a superscript


def flows_of(runs: list[Run]) -> list[list[Run]]:
    """Splits a page's runs into columns of prose, each to be read from top to bottom before the next."""
    runs = list(_unwrapped([each for line in _written_lines(runs) for each in _unjustified(line)]))
    cuts = [index for index in range(1, len(runs)) if _starts_column(runs, index)]
    return [runs[start:end] for start, end in pairwise([0, *cuts, len(runs)])]


def _as_one(runs: list[Run], baseline: float) -> Run:
    left, right = min(each.left for each in runs), max(each.right for each in runs)
    return replace(runs[0], text=" ".join(each.text for each in runs), left=left, right=right, baseline=baseline)


def _written_lines(runs: list[Run]) -> list[list[Run]]:
    lines: list[list[Run]] = []
    for run in runs:
        if lines and abs(lines[-1][-1].baseline - run.baseline) < SAME_LINE * run.size:
            lines[-1].append(run)
        else:
            lines.append([run])
    return lines


def _unjustified(line: list[Run]) -> list[Run]:
    """Joins a justified line into one run: single words at even gaps are prose, though as far apart as cells."""
    gaps = [(second.left - first.right) / first.size for first, second in pairwise(line)]
    is_even = len(gaps) > 1 and 0 < max(gaps) < min(min(gaps) + _EVEN, _WIDEST_SPACE)
    words = [each.text.strip() for each in line]
    is_prose = is_even and not any(" " in each for each in words) and any(map(str.islower, words))
    return [_as_one(line, line[0].baseline)] if is_prose else line


def _unwrapped(runs: list[Run]) -> Iterator[Run]:
    """Yields the runs with each wrapped table cell joined into one.

    A table is written cell by cell, so a row is a series of stacks of lines, each to the right of the last.
    """
    row: list[list[Run]] = []
    for run in runs:
        if row and _is_below(row[-1][-1], run) and (len(row) == 1 or run.left > _right(row[-2], run)):
            row[-1].append(run)
        elif row and run.left > _right(row[-1], run) and run.baseline > _bottom(row) - SAME_LINE * run.size:
            row.append([run])
        else:
            yield from _cells(row)
            row = [[run]]
    yield from _cells(row)


def _is_below(above: Run, run: Run) -> bool:
    drop = (above.baseline - run.baseline) / run.size
    return SAME_LINE < drop < PARAGRAPH and run.left < above.right and above.left < run.right


def _right(stack: list[Run], beside: Run) -> float:
    """Returns a stack's right edge from the level of `beside` down, since a caption above a cell may be wider."""
    level = (each.right for each in stack[-_MOST_WRAPPED_LINES:] if each.baseline < beside.baseline + beside.size / 2)
    return max(level, default=stack[-1].right)


def _bottom(row: list[list[Run]]) -> float:
    return min(stack[-1].baseline for stack in row[-8:])


def _cells(row: list[list[Run]]) -> list[Run]:
    written = [run for stack in row for run in stack]
    if len(row) < 2:
        return written
    first, *rest = row
    # The first stack may begin in the text above. Its cell is level with the others or centered on them,
    # unless its first line is plainly the rest of a label.
    top = max(stack[0].baseline for stack in rest)
    ceiling = top + max(0.0, _bottom(rest) - first[-1].baseline) + SAME_LINE * first[-1].size
    is_level = any(abs(each.baseline - top) < SAME_LINE * each.size for each in first)
    start = sum(each.baseline > (top + SAME_LINE * each.size if is_level else ceiling) for each in first)
    while 0 < start < len(first) and _GOES_ON.match(first[start].text) and first[start - 1].right < rest[0][0].left:
        start -= 1
    cells = [first[start:], *rest]
    # Whole columns may be written one after the other too. Their lines are rows, and must stay apart.
    if not cells[0] or any(_is_column(each) for each in cells) or (len(cells) == 2 and min(map(len, cells)) > 2):
        return written
    return [*first[:start], *(_as_one(each, top) for each in cells)]


def _is_column(stack: list[Run]) -> bool:
    return len(stack) > _MOST_WRAPPED_LINES or sum(bool(_STATES_A_VALUE.search(each.text)) for each in stack) > 1


def _starts_column(runs: list[Run], index: int) -> bool:
    last, run = runs[index - 1 : index + 1]
    if run.baseline - last.baseline < _COLUMN_HEIGHT * run.size or run.left < last.right:
        return False
    sides = runs[max(0, index - 5) : index], runs[index : index + 5]
    return all(sum(len(re.findall("[a-z]{2,}", each.text)) > 3 for each in side) > 2 for side in sides)
