"""What each rule of the Snakefile does. A step reads its rule's inputs, and writes its rule's outputs."""

from collections.abc import Sequence
from pathlib import Path
from urllib.parse import quote

from radhaz.problems import InputError, Place, Problem
from radhaz.rendering.inventory import inventory_row
from radhaz.results.faa import study_faa
from radhaz.results.in_package import in_package
from radhaz.results.site import study_site
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.documents import from_json, to_json
from radhaz.workflow.aliases import real_paths
from radhaz.workflow.binding import bind, summarize
from radhaz.workflow.enclosures import NO_PICTURE
from radhaz.workflow.forms import fill_in
from radhaz.workflow.plan import Document, Enclosure, built
from radhaz.workflow.workshop import Workshop

__all__ = ["bind", "compute", "draw", "fill_in", "judge", "publish", "render", "summarize", "tabulate"]


def compute(shop: Workshop, name: str, output: str) -> None:
    document = shop.plan.documents[name]
    station, studies = shop.study(document.sources)
    if document.kind == "antenna":
        shop.write(output, to_json(studies[0].results))
    elif study := study_faa(station, studies) if document.kind == "faa" else study_site(station, studies):
        shop.write(output, to_json(study.results))


def judge(shop: Workshop, site: str, output: str) -> None:
    """The plan has the station's showing already, since each antenna's exhibit depends on it."""
    shop.write(output, to_json(shop.plan.packages[site].showing))


def draw(shop: Workshop, name: str, ending: str, output: str) -> None:
    document = shop.plan.documents[name]
    photo = document.photo_of.get(ending)
    picture = _photo(shop, photo, ending) if photo else _figure(shop, document, ending.removesuffix(".png"))
    shop.write(output, picture)


def _photo(shop: Workshop, photo: Enclosure, ending: str) -> bytes:
    from radhaz.publishing.photos import UNREADABLE, for_print

    try:
        return for_print(shop.enclosed(photo), as_png=ending.endswith(".png"))
    except UNREADABLE:
        raise InputError(Problem(Place(photo.path), f"This {NO_PICTURE}")) from None


def _figure(shop: Workshop, document: Document, figure: str) -> bytes:
    from radhaz.rendering.figures.density import draw_density
    from radhaz.rendering.figures.side_view import draw_side_view
    from radhaz.rendering.figures.site_map import draw_site_map
    from radhaz.results.site_map import site_map

    station, studies = shop.study(document.sources)
    if document.kind == "site":
        site = study_site(station, studies)
        assert site, "the plan has a site exhibit only where there is a study"
        return draw_site_map(site_map(site.placed, site.results), site.results)
    return {"density": draw_density, "side_view": draw_side_view}[figure](studies[0].emitter, studies[0].results)


def render(shop: Workshop, name: str, results: str, output: str) -> None:
    document = shop.plan.documents[name]
    images = {Path(ending).stem: quote(Path(built(name, ending)).name) for ending in document.pictures}
    shop.write(output, shop.render(document.template, shop.results(document, results), document.letter, images))


def publish(shop: Workshop, markdown: str, outputs: Sequence[str]) -> None:
    from radhaz.publishing import exhibit

    published = exhibit.publish(shop.read(markdown).decode(), Path(markdown), shop.stationery)
    shop.write_formats(outputs, docx=published.docx, pdf=published.pdf)


def tabulate(shop: Workshop, inputs: Sequence[str], outputs: Sequence[str]) -> None:
    from radhaz.publishing.spreadsheet import as_csv, as_xlsx

    rows = []
    for each, path in zip(shop.plan.antennas, real_paths(inputs, "json"), strict=True):
        results = from_json(AntennaResults, shop.read(path))
        site, file = each.name.rpartition("/")[0], Path(each.sources.antennas[0]).name
        rows.append(inventory_row(site, file, each.letter, results, in_package(results, each.in_station)))
    shop.write_formats(outputs, csv=as_csv(rows), xlsx=as_xlsx(rows))
