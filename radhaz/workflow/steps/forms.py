"""The step that makes each file of build/<site>/forms/."""

from collections.abc import Sequence
from pathlib import Path

from radhaz.results.antenna.calculated.emissions import schedule_b
from radhaz.results.antenna.judged.signs import with_one_sign_at_each_distance
from radhaz.results.details import station_details
from radhaz.results.station.in_package import in_package
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.json_format import from_json, to_json
from radhaz.results.types.package import SiteSigns
from radhaz.workflow.planning.plan import SIGNS
from radhaz.workflow.steps.brace_aliases import real_paths
from radhaz.workflow.steps.context import BuildContext


def fill_in(context: BuildContext, site: str, inputs: Sequence[str], output: str) -> None:
    """Writes the form that `output` names: Schedule B, the signs or the KML file."""
    antennas = [from_json(AntennaResults, context.read(path)) for path in real_paths(inputs, "json")]
    match Path(output).name:
        case "schedule-b.json":
            context.write(output, to_json(schedule_b(antennas)))
        case "schedule-b.xlsx":
            context.write(output, _schedule_b_workbook(antennas))
        case "signs.pdf":
            context.write(output, _signs(context, site, antennas, Path(output)))
        case "site.kml":
            context.write(output, _kml(context, site))


def _schedule_b_workbook(antennas: list[AntennaResults]) -> bytes:
    from radhaz.publishing.spreadsheet import as_xlsx
    from radhaz.rendering.exports.schedule_b import schedule_b_rows

    return as_xlsx(schedule_b_rows(schedule_b(antennas)), "Schedule B", "B2")


def _signs(context: BuildContext, site: str, antennas: list[AntennaResults], output: Path) -> bytes:
    from radhaz.publishing.exhibit import publish_signs

    package = context.plan.packages[site]
    station = context.study(package.input_files)[0].station
    printed = map(with_one_sign_at_each_distance, map(in_package, antennas, package.showing.antennas))
    signed = SiteSigns(**vars(station_details(station)), contact=station.contact or "", antennas=tuple(printed))
    return publish_signs(context.render(SIGNS, signed, None, {}), output, context.page_style, package.draft)


def _kml(context: BuildContext, site: str) -> bytes:
    from radhaz.rendering.exports.kml import as_kml
    from radhaz.results.station.ground_plan import ground_plan

    station, studies = context.study(context.plan.packages[site].whole)
    whole = context.site_study(context.plan.packages[site].whole)
    assert whole, "an antenna with a position gives its site a study"
    return as_kml(ground_plan(station, studies, whole.results, context.plan.packages[site].showing))
