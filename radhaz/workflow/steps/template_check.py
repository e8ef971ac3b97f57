"""The check of the templates and fonts that `radhaz check` makes, without writing a file."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path

from radhaz.folders import BUILD
from radhaz.problems import InputError, Location, Problem, errors_in
from radhaz.publishing.page_style import PageStyle
from radhaz.rendering.templates.html_escaping import EscapedFields
from radhaz.rendering.templates.library import TemplateLibrary
from radhaz.rendering.templates.renderer import Renderer
from radhaz.results.details import station_details
from radhaz.results.station.folder_study import SiteFolder
from radhaz.results.station.height_limits import in_brief
from radhaz.results.station.in_package import in_package
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.common import Value
from radhaz.results.types.index_page import IndexPage
from radhaz.results.types.package import AttachmentPlaceholder, Exhibit, SiteSigns
from radhaz.workflow.planning.glyph_check import missing_glyph_warnings, texts_of
from radhaz.workflow.planning.page_style_loader import load_page_style
from radhaz.workflow.planning.plan import (
    ATTACHMENT_PLACEHOLDER,
    CERTIFICATION,
    COVER,
    INDEX_TEMPLATE,
    SIGNS,
    SITE_LINKS,
    SUMMARY,
    ListedFolder,
    exhibit_letter,
)
from radhaz.workflow.planning.site_documents import documents_of
from radhaz.workflow.planning.template_warnings import template_warnings
from radhaz.workflow.steps.index_page import index_page, indexed_antenna, indexed_site
from radhaz.workflow.steps.package import TITLES, package_results

_DRAWN = "not-drawn-yet.png"
_FIGURE = re.compile(rf"!\[(?:(?!!\[).)*?\]\({re.escape(_DRAWN)}[^)]*\)", re.DOTALL)


def check_templates(workspace: Path, sites: list[SiteFolder]) -> Iterator[Problem]:
    """Yields the problems in reading, rendering and converting the workspace's own templates, and any missing glyphs.

    The built-in templates are left to radhaz's own tests.
    """
    renderer = Renderer(TemplateLibrary(workspace))
    is_own, first_of = cache(renderer.own_files), dict[str, str]()
    for template, results, letter, images in (
        each for site in sites if renderer.library.own_names for each in _documents(site)
    ):
        try:
            if is_own(template):
                first_of.setdefault(template, renderer.render(template, results, letter, dict.fromkeys(images, _DRAWN)))
        except InputError as error:
            yield from error.problems
    yield from template_warnings(renderer, [study.results for site in sites for study in site.filed])
    try:
        if sites and is_own(INDEX_TEMPLATE):
            renderer.render_html(INDEX_TEMPLATE, EscapedFields(unbuilt_index_page(sites)))
    except InputError as error:
        yield from error.problems
    with suppress(InputError):  # checking templates/ reports a faulty look
        page_style = load_page_style(workspace)[0]
        for site in sites:
            yield from missing_glyph_warnings(page_style, texts_of(site.station, (each.file for each in site.counted)))
        for template, markdown in first_of.items():
            yield from _unconvertible(markdown, template, renderer.own_location(template), page_style)


def unbuilt_index_page(sites: list[SiteFolder]) -> IndexPage:
    """Returns the index page's values from the studies alone, as if each package had every file."""
    indexed = []
    for site in sites:
        name = site.showing.site if site.showing else site.path.name if site.has_package else ""
        antennas = tuple(
            indexed_antenna(f"{name}/{stem}".lstrip("/"), letter, results, site.in_station.get(files[0]))
            for stem, _, _, letter, files, _, results in documents_of(site)
            if isinstance(results, AntennaResults)
        )
        files = SITE_LINKS if site.showing else ()
        folder = ListedFolder(name, site.station.station.draft, bool(errors_in(site.problems)), (), files)
        indexed.append(indexed_site(folder, site.showing, antennas))
    return index_page(indexed, with_inventory=True)


def _unconvertible(markdown: str, template: str, location: Location, page_style: PageStyle) -> list[Problem]:
    """Returns the problems in converting a document, such as a missing picture or a faulty equation.

    One document stands for all that use its template.
    """
    from radhaz.publishing.exhibit import publish, publish_signs

    try:
        (publish_signs if template == SIGNS else publish)(_FIGURE.sub("", markdown), Path(BUILD, "any.md"), page_style)
    except InputError as error:
        problems = (each for each in error.problems if _DRAWN not in each.message)
        return [replace(each, location=location) if each.code == "template" else each for each in problems]
    return []


def _documents(site: SiteFolder) -> Iterator[tuple[str, Value, str | None, tuple[str, ...]]]:
    """Yields the template, results, letter and picture names of each document that the site would have.

    Every exhibit gets a placeholder page count of 1, so that no PDF needs to be built.
    """
    station, exhibits = site.station.station, [Exhibit("A", "summary", 1, None)]
    existing = []
    for _, kind, template, letter, files, figures, results in documents_of(site):
        photos = results.photos if isinstance(results, AntennaResults) else ()
        if isinstance(results, AntennaResults):
            results = in_package(results, site.in_station.get(files[0]), in_brief(site.site_results))
        if not template:
            existing.append(results)
            continue
        yield template, results, letter, (*figures, *(f"photo-{n + 1}" for n in range(len(photos))))
        exhibits.append(Exhibit(letter, kind, 1, results, TITLES.get(kind)))
    if not site.showing:
        return
    details = vars(station_details(station))
    for attachment in station.attachments:
        exhibits.append(entry := Exhibit(exhibit_letter(len(exhibits)), "attachment", 1, None, attachment.title))
        yield (
            ATTACHMENT_PLACEHOLDER,
            AttachmentPlaceholder(**details, attachment=entry, file=attachment.file),
            entry.letter,
            (),
        )
    package = package_results(station, site.showing, tuple(exhibits), existing)
    yield from ((SUMMARY, package, "A", ()), (COVER, package, None, ()))
    if station.certification:
        yield CERTIFICATION, package, None, ()
    if station.contact:
        antennas = tuple(map(site.as_printed, site.studies))
        yield SIGNS, SiteSigns(**details, contact=station.contact, antennas=antennas), None, ()
