"""The hand-over of an exhibit's power densities from the importer to the audit."""

from collections import defaultdict

from radhaz.audit.report_types import Unexplained
from radhaz.audit.unexplained import PrintedDensity, unexplained
from radhaz.importing.exhibits.exhibit import ReadAntenna, ReadExhibit
from radhaz.importing.exhibits.reading.statements import Statement
from radhaz.problems import Location, Problem, warning

_MOST_NEARBY = 8


def unexplained_by_antenna(exhibit: ReadExhibit) -> list[tuple[Unexplained, ...]]:
    """Returns what nothing accounts for, listed with the first antenna of its section.

    A density outside every section, as in a summary, may be any antenna's.
    """
    by_line: defaultdict[int, list[Statement]] = defaultdict(list)
    by_section: defaultdict[int | None, list[Statement]] = defaultdict(list)
    for each in exhibit.statements:
        by_line[each.line].append(each)
        if each.amount.kind == "density" and not _is_measured(each):
            by_section[next((n for n, lines in enumerate(exhibit.sections) if each.line in lines), None)].append(each)
    found: defaultdict[int, tuple[Unexplained, ...]] = defaultdict(tuple)
    for section, densities in by_section.items():
        owners = {n: each for n, each in enumerate(exhibit.antennas) if section in (None, each.section)}
        printed = [_printed(each, by_line) for each in densities if not _is_filed(each, list(owners.values()))]
        left = unexplained(printed, [each.study for each in owners.values() if each.study])
        found[min(owners)] += tuple({each.filed: each for each in reversed(left)}.values())[::-1]
    return [found[number] for number in range(len(exhibit.antennas))]


def measurement_warnings(exhibit: ReadExhibit, file_label: str) -> list[Problem]:
    """Returns a warning if a label or a column's heading calls a density measured, since no calculation checks that."""
    measured = [each for each in exhibit.statements if each.amount.kind == "density" and _is_measured(each)]
    named = ", ".join(f"`{each.amount.text}` ({each.location})" for each in measured[:_MOST_NEARBY])
    message = (
        f"These are given as measured, and were not checked: {named}{', and more' * (len(measured) > _MOST_NEARBY)}."
    )
    return [warning(Location(file_label), "measurement_not_checked", message)] if measured else []


def _is_measured(density: Statement) -> bool:
    return density.labeled and not density.key and "measured" in f"{density.column.heading} {density.remarks}".lower()


def _is_filed(density: Statement, antennas: list[ReadAntenna]) -> bool:
    """Returns whether it is compared under its label, or only repeats a value that is."""
    filed = (
        entry.statement.amount for each in antennas for entry in each.draft.filed if entry.statement and entry.text
    )
    amount = density.amount
    return any(each.kind == "density" and amount.is_near(each.value, max(amount.spread, each.spread)) for each in filed)


def _printed(density: Statement, by_line: dict[int, list[Statement]]) -> PrintedDensity:
    """Returns the density with the distances and angles on its own line and the two above."""
    nearby = [each.amount for line in range(density.line, density.line - 3, -1) for each in by_line.get(line, [])[:40]]
    distances_m, angles_deg = (
        tuple(each.value for each in [*filter(None, [density.at]), *nearby] if each.kind == kind and each.value > 0)[
            :_MOST_NEARBY
        ]
        for kind in ("length", "angle")
    )
    amount, w_m2 = density.amount, abs(density.value)
    return PrintedDensity(
        amount.text, w_m2, amount.spread * w_m2, density.location, density.words, distances_m, angles_deg
    )
