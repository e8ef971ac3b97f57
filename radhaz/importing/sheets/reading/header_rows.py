"""The header of a grid, which may take up to three rows: groups, names and units."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from openpyxl.utils import get_column_letter

from radhaz.importing.sheets.formats.grid import Grid, Row
from radhaz.importing.sheets.reading.column_overrides import IGNORE, ColumnOverrides, option
from radhaz.importing.sheets.reading.headings import Heading, header_score, is_unit, read_heading
from radhaz.problems import InputError, Problem, warning
from radhaz.reading.key_synonyms import MEANINGS, words_of

_BY_DIRECTION = ("frequency", "low_frequency", "high_frequency", "gain", "efficiency", "line_loss")
_QUALIFIER = re.compile(r"(per|each)[ -]\w+|radome", re.IGNORECASE)  # a group that changes a name's meaning


@dataclass(frozen=True)
class Column:
    """One column of a sheet: its number, its title as typed, and what that title means, if it is known."""

    number: int
    title: str
    heading: Heading | None
    chosen: bool = False  # by `--column`

    def __str__(self) -> str:
        return f"column {get_column_letter(self.number)} ({self.title or 'no heading'})"


@dataclass(frozen=True)
class Header:
    """A table's header: its rows, and which of its columns are used."""

    row: int  # of the names
    last_row: int
    used: dict[str, Column]  # by key
    unused: list[Column]

    @property
    def columns(self) -> list[Column]:
        return [*self.used.values(), *self.unused]

    def first_of(self, *keys: str) -> Column | None:
        return next((self.used[key] for key in keys if key in self.used), None)


def score_of(row: Row, overrides: ColumnOverrides) -> int:
    """Returns how many keys the row names, or zero if it cannot be a header."""
    return header_score((cell.text for cell in row.values()), overrides.heading)


def find_header(grid: Grid, overrides: ColumnOverrides) -> Header | None:
    candidates = [number for number in sorted(grid.rows) if score_of(grid.rows[number], overrides)]
    if not candidates:
        return None
    # A title block can pass for a header (`Site:`, `Harbor`, `Frequency:`, `Ku`), but has no numbers below its labels.
    over_numbers = (number for number, end in pairwise(candidates) if _heads_numbers(grid, number, end, overrides))
    row = next(over_numbers, candidates[-1])
    if _are_names_below_groups(grid, row):
        row += 1
    titles = _titles(grid, row)
    with_units = _with_units(titles, grid.rows.get(row + 1, {}), overrides)
    last_row = row + 1 if with_units else row
    filled = {column for number, cells in grid.rows.items() if number > last_row for column in cells}
    titles = dict.fromkeys(filled, "") | (with_units or titles)
    columns = [Column(n, title, *overrides.of_column(n, title, titles.values())) for n, title in sorted(titles.items())]
    used = _columns_to_use(grid, row, columns)
    return Header(row, last_row, used, [column for column in columns if column not in used.values()])


def header_warnings(grid: Grid, header: Header) -> Iterator[Problem]:
    for column in header.used.values():
        if column.number in grid.hidden_columns:
            yield warning(grid.location(header.row, str(column)), "hidden_cells", "This is hidden, but was used.")


def _heads_numbers(grid: Grid, row: int, end: int, overrides: ColumnOverrides) -> bool:
    columns = [column for column, cell in grid.rows[row].items() if overrides.heading(cell.text)]
    below = (grid.rows.get(number, {}) for number in range(row + 1, end))
    return any(cells[column].text[:1].isdigit() for cells in below for column in columns if column in cells)


def _are_names_below_groups(grid: Grid, row: int) -> bool:
    below = [cell.text for cell in grid.rows.get(row + 1, {}).values() if cell.text]
    names_a_quantity = any((heading := read_heading(text)) and MEANINGS[heading.key].dimension for text in below)
    return names_a_quantity and not any(text[0].isdigit() for text in below)


def _titles(grid: Grid, row: int) -> dict[int, str]:
    """Returns each column's title, with the words above it where they change its meaning, as `Feed` or `Receive` do."""
    names, above = (
        {column: " ".join(cell.text.split()) for column, cell in grid.rows.get(number, {}).items() if cell.text}
        for number in (row, row - 1)
    )
    titles = {column: text for column, text in above.items() if read_heading(text)} | names
    for column, name in names.items():
        group = above.get(max((left for left in above if left <= column), default=0), "")
        heading, joined = read_heading(name), f"{group} {name}"
        if words_of(group)[:1] == ["receive"] and len(words_of(group)) < 3:
            titles[column] = joined if heading and heading.key in _BY_DIRECTION else name
        elif (heading and MEANINGS[heading.key].dimension and _QUALIFIER.fullmatch(group)) or (
            column in above and len(above) > 1 and read_heading(joined) not in (None, heading)
        ):
            titles[column] = joined
    return titles


def _with_units(titles: dict[int, str], below: Row, overrides: ColumnOverrides) -> dict[int, str]:
    """Returns the titles with the units of the row below them, or an empty dict if that is not a row of units."""
    units = {column: cell.text.strip("()[]") for column, cell in below.items() if cell.text != titles.get(column)}
    known = {
        column: f"{titles[column].removesuffix(f' ({unit})')} ({unit})"
        for column, unit in units.items()
        if column in titles and any(is_unit(unit, meaning.dimension) for meaning in MEANINGS.values())
    }
    is_data = any(unit[:1].isdigit() for unit in units.values())
    return titles | known if any(map(overrides.heading, known.values())) and not is_data else {}


def _columns_to_use(grid: Grid, row: int, columns: list[Column]) -> dict[str, Column]:
    by_key: dict[str, list[tuple[int, Column]]] = {}
    for column in columns:
        if column.heading:
            by_key.setdefault(column.heading.key, []).append((column.heading.rank, column))
    used, problems = {}, []
    for key, ranked in by_key.items():
        used[key], *rivals = (column for rank, column in ranked if rank == min(rank for rank, _ in ranked))
        for rival in rivals if key != "whereabouts" else ():
            ignore = option("" if rival.title == used[key].title else rival.title, rival.number, IGNORE)
            message = f"This and {used[key]} both give `{key}`. Leave one out, as with {ignore}."
            problems.append(Problem(grid.location(row, str(rival)), message))
    if problems:
        raise InputError(*problems)
    # Alone, these are more often heights above ground and above sea level.
    for key, partner in (("height", "width"), ("elevation", "azimuth")):
        if key in used and partner not in used and not used[key].chosen:
            del used[key]
    if "high_frequency" in used and "frequency" in used and "low_frequency" not in used:
        raise InputError(
            Problem(grid.location(row, str(used["high_frequency"])), "This needs `Low frequency` beside it.")
        )
    return used
