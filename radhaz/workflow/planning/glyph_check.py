"""The check for characters that no font has, which a PDF would show as empty boxes."""

import html
from collections.abc import Iterable, Iterator
from pathlib import Path

from radhaz.folders import TEMPLATES
from radhaz.problems import Location, Problem, warning
from radhaz.publishing.fonts import UNUSUAL, missing_glyphs
from radhaz.publishing.page_style import PageStyle
from radhaz.reading.station_files import AntennaFile, StationFile
from radhaz.reading.yaml_tree import Node
from radhaz.rendering.templates.library import TemplateLibrary

Texts = Iterable[tuple[Location, str]]

_NOT_PRINTED = ("use", "style", "antennas", "filed", "defaults", "logo", "font")
_MOST_NAMED = 5


def missing_glyph_warnings(page_style: PageStyle, texts: Texts) -> Iterator[Problem]:
    for location, text in texts:
        beyond = UNUSUAL.search(text) and missing_glyphs(page_style.bundled_fonts, text)
        if beyond and (missing := missing_glyphs(page_style.all_fonts, "".join(beyond))):
            named = ", ".join(f"U+{ord(each):04X}" for each in missing[:_MOST_NAMED])
            more = f" and {len(missing) - _MOST_NAMED} more" if missing[_MOST_NAMED:] else ""
            effect = "PDF/A cannot be made" if page_style.archival else "the PDF shows an empty box"
            remedy = f"Put a font that has it in {TEMPLATES}/fonts/, or spell the text another way."
            yield warning(location, "missing_letter", f"No font has {named}{more}, so {effect}. {remedy}")


def texts_of(station: StationFile | None, antennas: Iterable[AntennaFile]) -> Texts:
    """Yields each text of the station and its antennas that a document may print, with its location."""
    yield from texts_in(station.tree) if station else ()
    for file in antennas:
        yield from texts_in(file.tree)
        if not file.antenna.name:
            yield Location(str(file.path)), file.path.stem


def texts_in(node: Node) -> Texts:
    """Yields each text under a YAML node, with its location, except under keys that are never printed."""
    if isinstance(node.value, str):
        yield node.location, node.value
    for child in (*node.items, *(each for key, each in node.entries.items() if key not in _NOT_PRINTED)):
        yield from texts_in(child)


def own_template_lines(workspace: Path) -> Texts:
    """Yields each line of the workspace's own templates, without comments, with its location."""
    library = TemplateLibrary(workspace)
    for name, source in library.own_sources().items():
        for number, line in enumerate(source.split("\n"), 1):
            yield Location(str(library.paths[name]), number), html.unescape(line)
