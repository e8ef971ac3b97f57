"""The warnings for a workspace's style that leaves out the statement, or what an antenna's file supplies."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace

from radhaz.problems import InputError, Location, Problem, warning
from radhaz.rendering.markdown import Renderer
from radhaz.rendering.template_library import ENTRY
from radhaz.rendering.template_sources import TemplateSources
from radhaz.results.types.antenna import AntennaResults

_SURVEY = "say.survey_and_notes()"
# For each part: its name in a message, what prints it, and the names that an original block prints it by.
_PARTS = {
    "showing": ("the statement of compliance", "say.conclusion()", "statement|conclusion"),
    "introduction": ("the antenna's `introduction`", "introduction | prose if introduction", "introduction"),
    "notes": ("the antenna's `notes`", _SURVEY, "survey_and_notes"),
    "photos": ("the antenna's `photos`", _SURVEY, "survey_and_notes"),
    "measurements": ("the antenna's `measurements`", _SURVEY, "survey_and_notes"),
}


def omissions(renderer: Renderer, antennas: Iterable[AntennaResults]) -> Iterator[Problem]:
    """Yields a warning for each part that a style does not print, trying it on the first antenna that has that part.

    A part is printed if the exhibit changes when the part does.
    """
    tried = set[tuple[str, str]]()
    for results in antennas:
        template = f"{results.style}/{ENTRY}"
        for part in (each for each in _PARTS if getattr(results, each) and (template, each) not in tried):
            tried.add((template, part))
            with suppress(InputError):  # rendering the exhibit itself reports that
                if renderer.own_files(template) and not _is_printed(renderer, template, results, part):
                    yield _warning(renderer, template, part)


def _is_printed(renderer: Renderer, template: str, results: AntennaResults, part: str) -> bool:
    assert results.showing
    if part == "showing":
        pair = [
            replace(results, showing=replace(results.showing, status=each))
            for each in ("not_shown", "complies_with_conditions")
        ]
    elif part == "measurements":
        moved = tuple(
            replace(each, place=f"{each.place}.", density_mw_cm2=2 * each.density_mw_cm2)
            for each in results.measurements
        )
        pair = [results, replace(results, measurements=moved)]
    elif part == "photos":
        pair = [results, replace(results, photos=())]
    else:
        pair = [results, replace(results, **{part: "Other words."})]  # type: ignore[arg-type]
    pictures = ("density", "side_view", *(f"photo-{number + 1}" for number in range(len(results.photos))))
    first, second = (renderer.render(template, each, None, dict.fromkeys(pictures, "any.png")) for each in pair)
    return first != second


def _warning(renderer: Renderer, template: str, part: str) -> Problem:
    name, expression, printed_by = _PARTS[part]
    own, entry = renderer.own_files(template), renderer.library.paths[template]
    if entry.as_posix() in own:
        location = Location(str(entry), TemplateSources(renderer.library).line_of_block_replacing(template, printed_by))
    else:
        location = Location(own[0], 1)
    message = f"The style `{template.split('/')[0]}` leaves out {name}. Add `{{{{ {expression} }}}}` where it belongs."
    return warning(location, "template_omits", message)
