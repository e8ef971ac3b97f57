"""The hand-over of an exhibit's power densities from the importer to the audit."""

from collections import defaultdict

from radhaz.audit.report_types import Unexplained
from radhaz.audit.unexplained import PrintedDensity, unexplained
from radhaz.importing.exhibits.exhibit import ReadAntenna, ReadExhibit
from radhaz.importing.exhibits.reading.statements import Statement
from radhaz.problems import Location, Problem, warning

_MOST_NEARBY = 8


def unexplained_by_antenna(exhibit: ReadExhibit) -> list[tuple[Unexplained, ...]]:
    """Returns what nothing accounts for, by antenna.

    A density in an antenna's column must be that antenna's. Any other may be that of any antenna of its section, or of
    the document if it is in no section, and is listed with the first of those.
    """
    by_line: defaultdict[int, list[Statement]] = defaultdict(list)
    by_owners: defaultdict[tuple[int, ...], list[Statement]] = defaultdict(list)
    for each in exhibit.statements:
        by_line[each.line].append(each)
        if each.amount.kind == "density" and not _is_measured(each):
            by_owners[_owners(each, exhibit)].append(each)
    found: defaultdict[int, tuple[Unexplained, ...]] = defaultdict(tuple)
    for numbers, densities in by_owners.items():
        owners = [exhibit.antennas[number] for number in numbers]
        printed = [_printed(each, by_line) for each in densities if not _is_filed(each, owners, by_line[each.line])]
        left = unexplained(printed, [each.study for each in owners if each.study])
        found[numbers[0]] += tuple({each.filed: each for each in reversed(left)}.values())[::-1]
    return [found[number] for number in range(len(exhibit.antennas))]


def _owners(density: Statement, exhibit: ReadExhibit) -> tuple[int, ...]:
    section = next((number for number, lines in enumerate(exhibit.sections) if density.line in lines), None)
    in_section = [number for number, each in enumerate(exhibit.antennas) if section in (None, each.section)]
    return tuple([number for number in in_section if density in exhibit.antennas[number].draft.own] or in_section)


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


def _is_filed(density: Statement, antennas: list[ReadAntenna], on_its_line: list[Statement]) -> bool:
    """Returns whether it is compared under its label, or only repeats a value that is, at the same distance."""

    def is_repeated(filed: Statement) -> bool:
        is_there = not filed.at or filed.line == density.line or not distances or any(map(filed.at.restates, distances))
        spread = max(density.amount.spread, filed.amount.spread)
        return filed.amount.kind == "density" and density.amount.is_near(filed.value, spread) and is_there

    distances = [each.amount for each in on_its_line[:_MOST_NEARBY] if each.amount.kind == "length"]
    entries = (entry for each in antennas for entry in each.draft.filed if entry.text)
    return any(is_repeated(each.statement) for each in entries if each.statement)


def _printed(density: Statement, by_line: dict[int, list[Statement]]) -> PrintedDensity:
    """Returns the density with the distances and angles on its line, and on the line above unless that is a row too."""
    own, above = (by_line.get(line, [])[: 4 * _MOST_NEARBY] for line in (density.line, density.line - 1))
    is_row = any(each.amount.kind == "density" for each in above) and any(s.amount.kind == "length" for s in own)
    nearby = [*filter(None, [density.at]), *(each.amount for each in (own if is_row else own + above))]
    distances_m, angles_deg = (
        tuple(each.value for each in nearby if each.kind == kind and each.value > 0)[:_MOST_NEARBY]
        for kind in ("length", "angle")
    )
    amount, w_m2 = density.amount, abs(density.value)
    words = (density.location, density.words)
    return PrintedDensity(amount.text, w_m2, amount.spread * w_m2, *words, distances_m, angles_deg)
