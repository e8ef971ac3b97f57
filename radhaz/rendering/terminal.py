"""The tables and phrases that the commands print. Users' text is never read as markup."""

import sys
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from radhaz.rendering import numbers
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.common import TIERS
from radhaz.results.types.station import AntennaInPackage, StationShowing

if TYPE_CHECKING:
    from rich.console import Console

STATUS_WORDS = {
    "complies": "complies",
    "complies_with_conditions": "complies with conditions",
    "not_shown": "compliance not shown",
}
_UNLIMITED_WIDTH = 10_000


def console(stderr: bool = False) -> "Console":
    from rich.console import Console

    # In a pipe or a log, a row stays on one line, where grep can find it.
    width = None if (sys.stderr if stderr else sys.stdout).isatty() else _UNLIMITED_WIDTH
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False, width=width)


def print_table(headings: Sequence[str], rows: Iterable[Sequence[str]], right: Sequence[int] = ()) -> None:
    """Prints a table. `right` holds the indexes of the columns to align to the right."""
    from rich import box
    from rich.table import Table

    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for index, heading in enumerate(headings):
        table.add_column(heading, justify="right" if index in right else "left", overflow="fold")
    for row in rows:
        table.add_row(*row)
    screen = console()
    with screen.capture() as captured:
        screen.print(table)
    print("\n".join(line.rstrip() for line in captured.get().splitlines()))


def status_in_words(results: AntennaResults) -> str:
    words = STATUS_WORDS[results.showing.status]
    if results.showing.status == "not_shown":
        unmet = [f"{each.id} {each.state}" for each in results.showing.conditions if not each.met_by]
        if isinstance(results, AntennaInPackage):
            unmet += [f"the station's {each}" for each in results.in_station.unmet]
        return f"{words} ({', '.join(unmet)})"
    return f"{words} (exempt)" if results.showing.status == "complies" and results.exemption.low_power else words


def station_in_words(showing: StationShowing) -> str:
    """Returns the station's status in words, with the state of each of its own conditions."""
    conditions = ", ".join(f"{each.id} {each.state}" for each in showing.conditions)
    return STATUS_WORDS[showing.status] + (f" ({conditions})" if conditions else "")


def verdict_texts(results: AntennaResults) -> tuple[str, ...]:
    """Returns an antenna's status, public keep-out, that keep-out's basis and two safe distances, as text."""
    return status_in_words(results), keep_outs(results)[0], keep_out_basis(results), *beam_reaches(results)


def safe_distances(results: AntennaResults) -> list[str]:
    """Returns each tier's safe distance on the axis as text, the uncontrolled first."""
    worst = results.worst_case
    return ["beam complies" if worst.beam_complies[t] else f"{numbers.up(worst.safe_distance_m[t])} m" for t in TIERS]


def beam_reaches(results: AntennaResults) -> list[str]:
    """Returns each tier's safe distance by the field as text, the uncontrolled first."""
    reach_m, by_bulletin = results.worst_case.beam_reach_m, zip(TIERS, safe_distances(results), strict=True)
    return [f"{numbers.up(reach_m[tier])} m" if reach_m[tier] else text for tier, text in by_bulletin]


def keep_outs(results: AntennaResults) -> list[str]:
    """Returns each tier's keep-out as text, the uncontrolled first."""
    keep_out_m = results.worst_case.keep_out_m
    return [f"{numbers.up(keep_out_m[tier])} m" for tier in TIERS]


def keep_out_basis(results: AntennaResults) -> str:
    """Returns, as text, the lowest elevation and the assumed height on which the keep-out depends."""
    in_station = results.in_station if isinstance(results, AntennaInPackage) else None
    elevation_deg = in_station.lowest_elevation_deg if in_station else results.named_elevation_deg
    if results.showing.level_beam:
        elevation_deg = 0.0
    parts = [] if elevation_deg is None else [f"{numbers.down(elevation_deg)} deg and up"]
    if results.assumed_height_m is not None:
        parts.append(f"{numbers.number(results.assumed_height_m, 4)} m high assumed")
    return ", ".join(parts)
