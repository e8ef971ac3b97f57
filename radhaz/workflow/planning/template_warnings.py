"""The warnings about a workspace's templates: a name that matches nothing, and what a style leaves out."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache

from radhaz.problems import InputError, Problem, warning
from radhaz.rendering.templates.library import ENTRY
from radhaz.rendering.templates.renderer import Renderer
from radhaz.rendering.templates.unmatched_names import unmatched_names
from radhaz.results.types.antenna import AntennaResults

# For each part: its name in a message, and what prints it.
_PARTS = {
    "status": ("the statement of compliance", "say.conclusion()"),
    "introduction": ("the antenna's `introduction`", "introduction | prose if introduction"),
    **{key: (f"the antenna's `{key}`", "say.survey_and_notes()") for key in ("notes", "photos", "measurements")},
}


def template_warnings(renderer: Renderer, antennas: Iterable[AntennaResults]) -> Iterator[Problem]:
    """Yields every warning about the workspace's templates, as used by those antennas."""
    yield from unmatched_names(renderer.library)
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
                        name, expression = _PARTS[part]
                        message = f"The style `{results.style}` leaves out {name}. Add `{{{{ {expression} }}}}`."
                        yield warning(renderer.own_location(template), "template_omits", message)


def _variants(results: AntennaResults) -> Iterator[tuple[str, AntennaResults, AntennaResults]]:
    """Yields each part that the antenna has, with two versions of its results that differ in that part alone."""
    withheld = replace(results.showing, status="not_shown")
    stated = replace(results.showing, status="complies_with_conditions")
    yield "status", replace(results, showing=withheld), replace(results, showing=stated)
    if results.introduction:
        yield "introduction", results, replace(results, introduction="Other words.")
    if results.notes:
        yield "notes", results, replace(results, notes="Other words.")
    if results.photos:
        yield "photos", results, replace(results, photos=())
    if results.measurements:
        doubled = tuple(replace(each, density_mw_cm2=2 * each.density_mw_cm2) for each in results.measurements)
        yield "measurements", results, replace(results, measurements=doubled)
