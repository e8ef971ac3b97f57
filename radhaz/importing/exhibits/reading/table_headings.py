"""The headings above a table's cells."""

import re
from dataclasses import dataclass, field

from radhaz.importing.exhibits.formats.lines import Cell, Line
from radhaz.importing.exhibits.reading.amounts import unit_in
from radhaz.importing.exhibits.reading.label_rules import is_receive

_CORNER = re.compile(
    r"(?:(?:input |antenna )?parameters?|item|description|quantity|characteristic|region|location|antenna|model|band"
    r"|mode|evaluation.*|(?:maximum )?power density.*|uncontrolled|transmit|receive|[tr]x)$",
    re.IGNORECASE,
)
_MOST_LINES = 6


@dataclass
class Header:
    """The lines that head the table being read."""

    lines: list[Line] = field(default_factory=list)
    rows: int = 0  # those with values, so far

    def starts_at(self, line: Line) -> bool:
        return len(line.cells) > 1 and bool(_CORNER.match(line.cells[0].text))

    def add(self, line: Line) -> None:
        """Takes in a line that states no value. Above the first row, it is a heading or the rest of one."""
        has_units = self.rows and any("(" in each.text and unit_in(each.text) for each in line.cells[1:])
        if has_units or (self.starts_at(line) and (self.rows or any(map(self.starts_at, self.lines)))):
            self.clear()
        if self.starts_at(line):  # only the tops of its headings can stand above it
            above = (each for each in self.lines[-2:] if not each.text.endswith("."))
            self.lines = [each for each in above if each.cells[0].left >= line.cells[0].right]
        if not self.rows and (self.lines or len(line.cells) > 1):
            self.lines = [*self.lines, line][-_MOST_LINES:]

    def clear(self) -> None:
        self.lines, self.rows = [], 0

    def above(self, cell: Cell, row: Line) -> str:
        return " ".join(text for line in self.lines for text in _over(cell, row, line))


@dataclass
class PrecedingHeadings:
    """The context that earlier lines give to the line being read."""

    header: Header = field(default_factory=Header)
    unit: str = ""  # of a density, where the line above the rows gives it
    is_off_axis: bool = False
    receiving: bool = False  # under a line such as `Receive`
    legend: dict[str, str] = field(default_factory=dict)  # the words for each symbol


def _over(cell: Cell, row: Line, line: Line) -> list[str]:
    # Tabs line up on the page, though their counts differ from line to line.
    if (len(line.cells), len(row.cells)) == (2, 3) and any(is_receive(each.text.lower()) for each in line.cells):
        return [each.text for each, below in zip(line.cells, row.cells[1:], strict=True) if below == cell]
    overlapping = [each.text for each in line.cells if each.overlaps(cell)]
    if overlapping or len(line.cells) == 1:
        return overlapping
    if len(line.cells) == len(row.cells):
        return [line.cells[row.cells.index(cell)].text]

    def apart(one: Cell, other: Cell) -> float:
        return abs(one.left + one.right - other.left - other.right)

    # Numbers set to the right may miss a heading set to the left: each must then be the other's nearest.
    nearest = min(line.cells, key=lambda each: apart(each, cell))
    is_grid = cell.right - cell.left == 1 == nearest.right - nearest.left
    return [nearest.text] if not is_grid and min(row.cells, key=lambda each: apart(each, nearest)) == cell else []
