"""The reader of an exhibit's file. It gives each antenna's YAML, with what is wrong or missing in it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from radhaz.importing.exhibits.deciding.antenna_drafts import Draft, drafts_of
from radhaz.importing.exhibits.deciding.station_yaml import as_tree, as_yaml
from radhaz.importing.exhibits.file_kind import SUBJECT
from radhaz.importing.exhibits.formats.format_detection import read_lines
from radhaz.importing.exhibits.formats.lines import MAX_NUMBERS, SPLIT_IT, refusal
from radhaz.importing.exhibits.reading.scan import scan
from radhaz.importing.exhibits.reading.sections import sections_of
from radhaz.importing.exhibits.reading.statements import Statement
from radhaz.importing.file_names import safe_name
from radhaz.problems import InputError, Location, Problem, errors_in, warning
from radhaz.reading.station_files import interpret_antenna, no_station
from radhaz.results.antenna.study import Study, Styles, study_file

MAX_ANTENNAS = 100
NO_EXHIBIT = "No radiation hazard exhibit was found in this: it has no size, frequency, gain or power with its unit."


class NoExhibitError(InputError):
    """The error for a document with no number that could be an input."""


@dataclass(frozen=True)
class ReadAntenna:
    """One antenna as read from an exhibit: its draft, its study, its problems and the text of its file."""

    file_name: str  # without its suffix
    draft: Draft
    study: Study | None  # None where the draft cannot be calculated
    problems: list[Problem]
    yaml: str
    section: int


class ReadExhibit(NamedTuple):
    """The antennas of a document, all the numbers in it, the lines of each of its sections, and warnings about it."""

    antennas: list[ReadAntenna]
    statements: list[Statement]
    sections: list[range]
    warnings: list[Problem]


def read_exhibit(path: Path, styles: Styles) -> ReadExhibit:
    """Raises InputError unless the document has a number that could be an antenna's size, frequency, gain or power."""
    file_label = str(path)
    lines, warnings = read_lines(path)
    text = " ".join(line.text for line in lines)
    if len(re.findall(r"\d[\d.,]*", text)) > MAX_NUMBERS:
        raise refusal(file_label, f"This holds more numbers than the limit of {MAX_NUMBERS:,}. {SPLIT_IT}")
    found = scan(lines)
    kinds = {"power", "gain", "frequency", *(["length"] if SUBJECT.search(text) else ())}
    if not any(each.amount.kind in kinds for each in found.statements):
        raise NoExhibitError(Problem(Location(file_label), f"{NO_EXHIBIT} Name the file that holds it."), *warnings)
    sections, drafts = sections_of(lines, found), list[tuple[Draft, int]]()
    for number, section in enumerate(sections):
        drafts += [(draft, number) for draft in drafts_of(section, file_label)]
        if max(len(drafts), len(sections)) > MAX_ANTENNAS:
            raise refusal(file_label, f"This holds more antennas than the limit of {MAX_ANTENNAS}. {SPLIT_IT}")
    names = _file_names([draft for draft, _ in drafts], path.stem)
    labels = [f"{file_label} ({name})" if drafts[1:] else file_label for name in names]
    antennas = [_read(*each, names[n], labels[n], path, styles) for n, each in enumerate(drafts)]
    return ReadExhibit(antennas, found.statements, [each.lines for each in sections], warnings)


def _file_names(drafts: list[Draft], stem: str) -> list[str]:
    names: list[str] = []
    for draft in drafts:
        size = (draft.text("diameter") or "").replace(" ", "")
        name = safe_name(f"{stem[:80]} {draft.text('name') or size}" if drafts[1:] else stem, "antenna")
        names.append(next(each for n in range(1, len(drafts) + 1) if (each := name + f"-{n}" * (n > 1)) not in names))
    return names


def _read(draft: Draft, section: int, name: str, label: str, path: Path, styles: Styles) -> ReadAntenna:
    problems, study = list(_entry_problems(draft, label)), None
    station = no_station(path.parent)
    try:
        study = study_file(interpret_antenna(Path(f"{name}.yaml"), as_tree(draft, label), station, []), station, styles)
        faults = []
    except InputError as error:
        # A value that was left open is already named, with its candidates.
        is_open = errors_in(problems)
        faults = [each for each in errors_in(error.problems) if not (is_open and each.missing)]
    remarks = [f"FIX {each.location.key}. {each.message}" for each in faults]
    return ReadAntenna(name, draft, study, [*problems, *faults], as_yaml(draft, path.name, remarks), section)


def _entry_problems(draft: Draft, label: str) -> Iterator[Problem]:
    for entry in (*draft.inputs, *draft.filed):
        location = replace(Location(label), key=entry.key)
        choices = ", ".join(f"`{each.key}: {each.text}`" for each in entry.candidates)
        message = f"{entry.comment} Candidates: {choices}." if choices else entry.comment
        if entry.text is None and entry.needed:
            yield Problem(location, f"{message} Enter it in the imported station file.", code="value_needed")
        elif entry.text is None:
            yield warning(location, "value_left_out", f"This was left out. {message}")
        elif entry.doubt:
            yield warning(location, "value_in_doubt", f"`{entry.text}` was read. {entry.doubt}")
