"""The step that makes each file of build/<site>/forms/."""

from collections.abc import Sequence
from pathlib import Path

from radhaz.results.details import station_details
from radhaz.results.emissions import schedule_b
from radhaz.results.in_package import in_package
from radhaz.results.site import study_site
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.documents import from_json, to_json
from radhaz.results.types.package import SignedSite
from radhaz.workflow.aliases import real_paths
from radhaz.workflow.plan import SIGNS
from radhaz.workflow.workshop import Workshop


def fill_in(shop: Workshop, site: str, inputs: Sequence[str], output: str) -> None:
    antennas = [from_json(AntennaResults, shop.read(path)) for path in real_paths(inputs, "json")]
    match Path(output).name:
        case "schedule-b.json":
            shop.write(output, to_json(schedule_b(antennas)))
        case "schedule-b.xlsx":
            shop.write(output, _sheet(antennas))
        case "signs.pdf":
            shop.write(output, _signs(shop, site, antennas, Path(output)))
        case "site.kml":
            shop.write(output, _kml(shop, site))


def _sheet(antennas: list[AntennaResults]) -> bytes:
    from radhaz.publishing.spreadsheet import as_xlsx
    from radhaz.rendering.schedule_b import schedule_b_rows

    return as_xlsx(schedule_b_rows(schedule_b(antennas)), "Schedule B", "B2")


def _signs(shop: Workshop, site: str, antennas: list[AntennaResults], output: Path) -> bytes:
    from radhaz.publishing.exhibit import publish_signs

    package = shop.plan.packages[site]
    station, printed = shop.study(package.sources)[0].station, map(in_package, antennas, package.showing.antennas)
    signed = SignedSite(**vars(station_details(station)), contact=station.contact or "", antennas=tuple(printed))
    return publish_signs(shop.render(SIGNS, signed, None, {}), output, shop.stationery)


def _kml(shop: Workshop, site: str) -> bytes:
    from radhaz.rendering.kml import as_kml
    from radhaz.results.ground_plan import ground_plan

    station, studies = shop.study(shop.plan.packages[site].whole)
    whole = study_site(station, studies)
    assert whole, "an antenna with a position gives its site a study"
    return as_kml(ground_plan(studies, whole.results, shop.plan.packages[site].showing))
