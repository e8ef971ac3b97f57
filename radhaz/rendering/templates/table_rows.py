"""Filters that arrange results into the rows of a table or an equation. The words stay in the templates."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from jinja2 import pass_context
from jinja2.runtime import Context, Macro

from radhaz.rendering.templates.conditions import JsonObject, as_stated
from radhaz.results.types.common import TIERS

_MOST_FILES_LISTED = 12


@pass_context
def each(context: Context, items: Iterable[Any], macro: Macro) -> list[str]:
    """Calls a macro on each item."""
    environment: Any = context.environment
    return [environment.call(context, macro, item) for item in items]


def side_by_side(tables: Iterable[str]) -> str:
    """Joins tables of `leading cells || value || trailing cells` into one, with a column for each table's values."""
    split = [[f"{line} ".split(" || ") for line in table.splitlines() if line] for table in tables]
    rows = []
    for index, cells in enumerate(split[0]):
        values = ["".join(table[index][1:2]) for table in split]
        rows.append(f"| {' | '.join(cell.strip() for cell in (cells[0], *values, *cells[2:3]))} |")
    return "\n".join(rows)


def common_rows(tables: Sequence[str]) -> list[str]:
    """Returns the lines that are the same in every one of the tables."""
    return [same[0] for same in zip(*map(str.splitlines, tables), strict=True) if same[0] and len(set(same)) == 1]


def by_band(texts: Sequence[str], bands: Sequence[JsonObject]) -> Iterator[tuple[str, JsonObject, bool]]:
    """Yields each band's distinct texts, each with its frequency and whether it holds at every edge of the band."""
    for number in sorted({band["band"] for band in bands}):
        edges = [(text, band) for text, band in zip(texts, bands, strict=True) if band["band"] == number]
        distinct: dict[str, JsonObject] = {}
        for text, band in edges:
            distinct.setdefault(text, band)
        yield from ((text, band, len(edges) > len(distinct) == 1) for text, band in distinct.items())


def keep_out_tiers(clearances: Sequence[JsonObject]) -> list[str]:
    """Returns the tiers in which the beam makes the keep-out longer than the clearance, at some elevation."""
    of_beam = ("beam", "beside_beam")
    return [tier for tier in TIERS if any(row["keep_out_set_by"][tier] in of_beam for row in clearances)]


def antenna_groups(antennas: Sequence[JsonObject]) -> Iterator[tuple[dict[int, str], list[JsonObject]]]:
    """Yields the antennas of each file, after the numbers and names of the group's first and last files.

    Where the files are many, neighbors with the same height and pointing are one group.
    """
    numbers = {name: number for number, name in enumerate(dict.fromkeys(one["one_of"] for one in antennas), 1)}

    def belong_together(last: JsonObject, antenna: JsonObject) -> bool:
        is_alike = all(last[key] == antenna[key] for key in ("height_m", "pointing", "licensee"))
        return last["one_of"] == antenna["one_of"] or (is_alike and len(numbers) > _MOST_FILES_LISTED)

    groups: list[list[JsonObject]] = []
    for antenna in antennas:
        if not (groups and belong_together(groups[-1][-1], antenna)):
            groups.append([])
        groups[-1].append(antenna)
    for group in groups:
        yield {numbers[end["one_of"]]: end["one_of"] for end in (group[0], group[-1])}, group


def by_state(studies: Sequence[JsonObject], condition_id: str) -> Iterator[tuple[str, list[JsonObject], list[str]]]:
    """Yields each state that the condition is in, with the exhibits where it is so and all that meets it there."""
    for state in ("shown", "undertaken", "open", "contradicted"):
        entries, met_by = [], []
        for entry in studies:
            for condition in as_stated(entry["results"]["showing"], entry["results"]["measurements"]):
                if (condition["id"], condition["state"]) == (condition_id, state):
                    entries.append(entry)
                    met_by += condition["met_by"]
        if entries:
            yield state, entries, list(dict.fromkeys(met_by))
