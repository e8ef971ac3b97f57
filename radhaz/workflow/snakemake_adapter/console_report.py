"""The progress bar of a build, and the verdicts that it prints at the end."""

import sys
from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path

from radhaz.folders import BUILD
from radhaz.rendering.terminal import STATUS_WORDS, console, print_table, station_in_words
from radhaz.workflow.planning.plan import INDEX, INVENTORY, Document, output_path
from radhaz.workflow.planning.planner import PlannedBuild
from radhaz.workflow.snakemake_adapter.internals import LogFollower

_MOST_ROWS, _MOST_OUTPUTS = 30, 15


def print_verdicts(antennas: list[Document], found: PlannedBuild, made: Collection[str]) -> None:
    """Prints a table of the antennas' verdicts, and then each station's, which may be worse than its antennas'."""
    headings = ("Antenna", "Exhibit", "Status", "Public keep-out", "for", "Safe distance, uncontrolled", "controlled")
    rows = [
        (each.name, each.letter or "existing" * (not each.template), *found.verdicts[each.name]) for each in antennas
    ]
    if rows:
        print_table(headings, rows, right=(3, 5, 6))
        print()
    _print_stations(_sites(antennas, found, made), found)


def print_summary(found: PlannedBuild, made: Collection[str]) -> None:
    """Prints the verdicts of the files just made, and names the main ones to open."""
    plan = found.plan
    antennas = [
        each
        for each in plan.antennas
        if output_path(each.name, "json") in made or output_path(each.name, "pdf") in made
    ]
    if len(antennas) <= _MOST_ROWS:
        print_verdicts(antennas, found, made)
    else:
        statuses = Counter(STATUS_WORDS[found.statuses[each.name]] for each in antennas)
        print(*(f"{count:6,} {status}" for status, count in statuses.most_common()), sep="\n")
        sites = _sites(antennas, found, made)
        unshown = [site for site in sites if plan.packages[site].showing.status == "not_shown"]
        _print_stations(sites if len(sites) <= _MOST_OUTPUTS else unshown, found)
    packages = [output_path(f"{site}/package", "pdf") for site in plan.packages]
    alone = [output_path(each.name, "pdf") for each in antennas if each.template and each.letter is None]
    main = [name for name in (INDEX, *packages, *alone, INVENTORY[1]) if name in made]
    named = main if len(main) <= _MOST_OUTPUTS else main[:3]
    print(f"Files made in {BUILD}/: {len(made):,}{', among them' if named else '.'}")
    print("".join(f"  {Path(name)}\n" for name in named), end="", flush=True)


def _sites(antennas: list[Document], found: PlannedBuild, made: Collection[str]) -> list[str]:
    folders = {each.name.rpartition("/")[0] for each in antennas}
    return [site for site in found.plan.packages if site in folders or output_path(f"{site}/summary", "pdf") in made]


def _print_stations(sites: list[str], found: PlannedBuild) -> None:
    for site in sites:
        print(f"Station {site}: {station_in_words(found.plan.packages[site].showing)}")
    sys.stdout.flush()


@contextmanager
def progress_bar(log: LogFollower) -> Iterator[None]:
    """Shows the build's progress on standard error, if that is a terminal."""
    if not sys.stderr.isatty():
        yield
        return
    from rich.console import RenderableType
    from rich.live import Live
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    bar = Progress("Building", BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
    task = bar.add_task("", total=None)

    def current() -> RenderableType:
        bar.update(task, completed=log.done, total=log.total)
        return bar.get_renderable()

    with Live(console=console(stderr=True), transient=True, get_renderable=current):
        yield
