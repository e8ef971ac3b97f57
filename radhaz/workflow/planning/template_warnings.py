"""The warnings about a workspace's templates: what nothing reads, and what a style leaves out."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from radhaz.folders import STATIONS
from radhaz.problems import InputError, Location, Problem, warning
from radhaz.reading.discovery import find_folders
from radhaz.rendering.markdown import Renderer
from radhaz.rendering.template_library import ENTRY
from radhaz.rendering.template_sources import TemplateSources
from radhaz.rendering.uncalled_macros import uncalled_macros
from radhaz.rendering.unread_parts import unread_parts
from radhaz.rendering.unused_files import unused_files
from radhaz.results.types.antenna import AntennaResults, Mitigation

_SURVEY, _CONCLUSION = ("say.survey_and_notes()", "survey_and_notes"), ("say.conclusion()", "statement|conclusion")
# For each part: its name in a message, what prints it, and the names that an original block prints it by.
_PARTS = {
    "status": ("the statement of compliance", *_CONCLUSION),
    "means": ("the mitigations that meet the conditions", *_CONCLUSION),
    "introduction": ("the antenna's `introduction`", "introduction | prose if introduction", "introduction"),
    "notes": ("the antenna's `notes`", *_SURVEY),
    "photos": ("the antenna's `photos`", *_SURVEY),
    "measurements": ("the antenna's `measurements`", *_SURVEY),
}
_OF_CONCLUSION = ("status", "means")


def template_warnings(renderer: Renderer, antennas: Collection[AntennaResults]) -> Iterator[Problem]:
    """Yields every warning about the workspace's templates, as used by those antennas."""
    library = renderer.library
    yield from unused_files(library)
    if library.own_names:
        yield from unread_parts(library)
        # An antenna that is faulty, or was not asked for, may have any style.
        antenna_files = sum(len(each.antennas) for each in find_folders(library.own.parent / STATIONS))
        styles_in_use = {each.style for each in antennas} if len(antennas) == antenna_files else library.styles
        yield from uncalled_macros(library, styles_in_use)
        yield from _omissions(renderer, antennas)


def _omissions(renderer: Renderer, antennas: Iterable[AntennaResults]) -> Iterator[Problem]:
    """Yields a warning for each part that a style does not print, trying it on the first antenna that has that part.

    A part is printed if the exhibit changes when the part does.
    """
    tried, is_own = set[tuple[str, str]](), cache(renderer.own_files)
    for results in antennas:
        template = f"{results.style}/{ENTRY}"
        pictures = ("density", "side_view", *(f"photo-{number + 1}" for number in range(len(results.photos))))
        with suppress(InputError):  # rendering the exhibit itself reports that
            for part, *pair in _variants(results) if is_own(template) else ():
                if (template, part) not in tried:
                    tried.add((template, part))
                    images = dict.fromkeys(pictures, "a")
                    if len({renderer.render_unguarded(template, each, None, images) for each in pair}) == 1:
                        yield _warning(renderer, template, part)
                        tried |= {(template, each) for each in _OF_CONCLUSION if part in _OF_CONCLUSION}  # one remedy


def _variants(results: AntennaResults) -> Iterator[tuple[str, AntennaResults, AntennaResults]]:
    """Yields each part that the antenna has, with two versions of its results that differ in that part alone."""
    showing = results.showing
    assert showing

    def with_showing(**changes: Any) -> AntennaResults:
        return replace(results, showing=replace(showing, **changes))

    yield "status", with_showing(status="not_shown"), with_showing(status="complies_with_conditions")
    if named := {kind for each in showing.conditions for kind in each.met_by} & {m.kind for m in results.mitigations}:
        other = {kind: "lockout_tagout" if kind == "time_averaging" else "time_averaging" for kind in named}
        met = tuple(replace(each, met_by=tuple(other.get(k, k) for k in each.met_by)) for each in showing.conditions)
        declared = tuple(
            Mitigation(other[each.kind], None) if each.kind in other else each for each in results.mitigations
        )
        yield "means", results, replace(with_showing(conditions=met), mitigations=declared)
    if results.introduction:
        yield "introduction", results, replace(results, introduction="Other words.")
    if results.notes:
        yield "notes", results, replace(results, notes="Other words.")
    if results.photos:
        yield "photos", results, replace(results, photos=())
    if results.measurements:
        doubled = tuple(replace(each, density_mw_cm2=2 * each.density_mw_cm2) for each in results.measurements)
        yield "measurements", results, replace(results, measurements=doubled)


def _warning(renderer: Renderer, template: str, part: str) -> Problem:
    name, expression, printed_by = _PARTS[part]
    own, entry = renderer.own_files(template), renderer.library.paths[template]
    message = f"The style `{template.split('/')[0]}` leaves out {name}"
    if entry.as_posix() in own:
        location = Location(str(entry), TemplateSources(renderer.library).line_of_block_replacing(template, printed_by))
        message += f". Add `{{{{ {expression} }}}}` where it belongs."
    else:
        location, files = Location(own[0], 1), " or ".join(Path(each).name for each in own)
        message += f", because of a change in your {files}. Make that print all that the original does."
    return warning(location, "template_omits", message)
