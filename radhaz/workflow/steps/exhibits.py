"""The steps that make an exhibit and the inventory. A step reads its rule's inputs, and writes its outputs."""

from collections.abc import Sequence
from pathlib import Path
from urllib.parse import quote

from radhaz.problems import InputError, Location, Problem
from radhaz.rendering.exports.inventory import inventory_row
from radhaz.results.station.faa import study_faa
from radhaz.results.station.in_package import in_package
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.json_format import from_json, to_json
from radhaz.workflow.planning.attachments import NO_PICTURE
from radhaz.workflow.planning.plan import Document, LinkedFile, output_path
from radhaz.workflow.steps.brace_aliases import real_paths
from radhaz.workflow.steps.context import BuildContext


def compute(context: BuildContext, name: str, output: str) -> None:
    """Calculates a document's results, and writes them as JSON."""
    document = context.plan.documents[name]
    if document.changes:  # the plan has them already, since they decide which exhibits there are
        context.write(output, to_json(document.changes))
    elif document.kind == "antenna":
        context.write(output, to_json(context.study(document.input_files)[1][0].results))
    elif document.kind == "faa" and (faa := study_faa(*context.study(document.input_files), document.omits_existing)):
        context.write(output, to_json(faa.results))
    elif site := context.site_study(document.input_files):
        context.write(output, to_json(site.results))


def write_showing(context: BuildContext, site: str, output: str) -> None:
    """Writes the station's showing as JSON. The plan has it already, since each antenna's exhibit depends on it."""
    context.write(output, to_json(context.plan.packages[site].showing))


def draw(context: BuildContext, name: str, ending: str, output: str) -> None:
    """Writes one picture of a document: a figure, or a photo prepared for print."""
    document = context.plan.documents[name]
    photo = document.photo_of.get(ending)
    picture = _photo(context, photo, ending) if photo else _figure(context, document, ending.removesuffix(".png"))
    context.write(output, picture)


def _photo(context: BuildContext, photo: LinkedFile, ending: str) -> bytes:
    from radhaz.publishing.photos import UNREADABLE, for_print

    try:
        return for_print(context.read_linked(photo), as_png=ending.endswith(".png"))
    except UNREADABLE:
        raise InputError(Problem(Location(photo.path), f"This {NO_PICTURE}")) from None


def _figure(context: BuildContext, document: Document, figure: str) -> bytes:
    from radhaz.rendering.figures.density import draw_density
    from radhaz.rendering.figures.section import draw_section
    from radhaz.rendering.figures.side_view import draw_side_view
    from radhaz.rendering.figures.site_map import draw_site_map
    from radhaz.results.station.section import closest_section
    from radhaz.results.station.site_map import site_map

    station, studies = context.study(document.input_files)
    if document.kind == "site":
        site = context.site_study(document.input_files)
        assert site, "the plan has a site exhibit only where there is a study"
        if figure == "section":
            return draw_section(closest_section(site, station), site.results)
        return draw_site_map(site_map(site.placed, site.results), site.results)
    return {"density": draw_density, "side_view": draw_side_view}[figure](studies[0].emitter, studies[0].results)


def render(context: BuildContext, name: str, results: str, output: str) -> None:
    """Writes a document's Markdown from its results and its template."""
    document = context.plan.documents[name]
    assert document.template
    images = {Path(ending).stem: quote(Path(output_path(name, ending)).name) for ending in document.pictures}
    context.write(
        output, context.render(document.template, context.results(document, results), document.letter, images)
    )


def publish(context: BuildContext, name: str, markdown: str, outputs: Sequence[str]) -> None:
    """Converts a document's Markdown to DOCX and PDF."""
    from radhaz.publishing import exhibit

    draft = context.plan.documents[name].draft
    published = exhibit.publish(context.read(markdown).decode(), Path(markdown), context.page_style, draft)
    context.write_formats(outputs, docx=published.docx, pdf=published.pdf)


def tabulate(context: BuildContext, inputs: Sequence[str], outputs: Sequence[str]) -> None:
    """Writes the inventory as CSV and XLSX, with a row for each antenna."""
    from radhaz.publishing.spreadsheet import as_csv, as_xlsx

    rows = []
    for each, path in zip(context.plan.antennas, real_paths(inputs, "json"), strict=True):
        results = from_json(AntennaResults, context.read(path))
        site, file = each.name.rpartition("/")[0], Path(each.input_files.antennas[0]).name
        rows.append(inventory_row(site, file, each.letter, results, in_package(results, each.in_station)))
    context.write_formats(outputs, csv=as_csv(rows), xlsx=as_xlsx(rows))
