"""The step that makes build/index.html."""

from collections.abc import Iterable
from urllib.parse import quote

from radhaz.folders import BUILD
from radhaz.rendering.templates.html_escaping import EscapedFields
from radhaz.results.station.in_package import in_package
from radhaz.results.station.open_conditions import open_conditions_of, shared_conditions
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.index_page import IndexedAntenna, IndexedSite, IndexPage
from radhaz.results.types.json_format import from_json
from radhaz.results.types.station import InStation, StationShowing
from radhaz.workflow.planning.plan import ANTENNA_LINKS, INDEX, INDEX_TEMPLATE, INVENTORY, ListedFolder, output_path
from radhaz.workflow.steps.context import BuildContext


def write_index(context: BuildContext, output: str) -> None:
    """Writes the page that lists every site and antenna. It links to nothing but the parts of its own job."""
    plan, sites = context.plan, []
    for folder in plan.folders:
        antennas = []
        for document in map(plan.documents.__getitem__, folder.antennas):
            results = from_json(AntennaResults, context.read(output_path(document.name, "json")))
            antennas.append(indexed_antenna(document.name, document.letter, results, document.in_station))
        package = plan.packages.get(folder.name)
        sites.append(indexed_site(folder, package.showing if package else None, tuple(antennas)))
    page = index_page(sites, with_inventory=INVENTORY[0] in plan.job_of[INDEX].parts)
    context.write(output, context.renderer_for(INDEX_TEMPLATE).render_html(INDEX_TEMPLATE, EscapedFields(page)))


def index_page(sites: Iterable[IndexedSite], with_inventory: bool) -> IndexPage:
    """Returns the page's values, with the antennas outside any site last."""
    names = (each.removeprefix(f"{BUILD}/") for each in INVENTORY if with_inventory)
    return IndexPage(tuple(sorted(sites, key=lambda site: not site.folder)), {name: quote(name) for name in names})


def indexed_site(
    folder: ListedFolder, showing: StationShowing | None, antennas: tuple[IndexedAntenna, ...]
) -> IndexedSite:
    links = {name: quote(f"{folder.name}/{name}") for name in folder.files}
    shared = tuple(shared_conditions(antennas))
    return IndexedSite(folder.name, folder.draft, folder.faulty, showing, antennas, shared, links)


def indexed_antenna(
    name: str, letter: str | None, results: AntennaResults, in_station: InStation | None
) -> IndexedAntenna:
    """Returns an antenna's entry. `name` is its documents' path under build/, without an extension."""
    printed, is_existing = in_package(results, in_station), in_station.existing if in_station else results.existing
    links = {each: quote(f"{name}.{each}") for each in (("json",) if is_existing else ANTENNA_LINKS)}
    return IndexedAntenna(name.rpartition("/")[2], letter, printed, tuple(open_conditions_of(results, printed)), links)
