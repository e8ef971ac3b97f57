"""The `radhaz check` command, which lists every error, warning and verdict of an inventory."""

from dataclasses import replace
from pathlib import Path

from radhaz.comparing.modification import as_modification
from radhaz.folders import CATALOG, STATIONS, TEMPLATES, existing_path, existing_workspace, workspace_of
from radhaz.problems import BAD_INPUT, FINDINGS, FINE, InputError, Location, Problem, errors_in, in_order
from radhaz.reading.catalog import Catalog
from radhaz.reading.discovery import list_folder, station_beside
from radhaz.reading.station_files import read_station
from radhaz.reading.workspace_file import workspace_files
from radhaz.rendering.templates.library import TemplateLibrary
from radhaz.rendering.terminal import beam_reaches, print_table, station_in_words, status_in_words
from radhaz.results.antenna.advice import open_conditions, undertakings
from radhaz.results.antenna.study import Study, Styles, study_antenna
from radhaz.results.station import advice as station_advice
from radhaz.results.station.folder_study import SiteFolder, is_part_of_station, study_folder, study_folders_under
from radhaz.results.station.site_warnings import placing_advice
from radhaz.results.types.json_format import to_json
from radhaz.solving.remedies import remedies
from radhaz.workflow.planning.attachments import attachments_of, photos_of
from radhaz.workflow.planning.page_style_loader import load_page_style
from radhaz.workflow.steps.template_check import check_templates

_FINDINGS = {"unmitigated_hazard", "public_inside_keep_out"}
_STRICT_FINDINGS = _FINDINGS | {"mitigation_shortfall"}


def run(paths: list[Path], as_json: bool, strict: bool) -> int:
    sites: list[SiteFolder] = []
    found: list[Problem] = []
    for path in paths or [existing_workspace()]:
        try:
            more_sites, more_problems = _check(path := existing_path(path))
        except InputError as error:
            more_sites, more_problems = [], error.problems
        sites += more_sites
        found += [*more_problems, *check_templates(workspace_of(path), more_sites)]
    studies = {study.file.path: (study, site) for site in sites for study in site.studies}
    stations = {site.path: site for site in sites if site.showing}
    found += [each for site in sites for each in _site_problems(site)]
    problems = in_order(found)
    remedy_of = dict(remedies(studies.values()))
    if as_json:
        report = {
            "problems": list(map(_problem_json, problems)),
            "antennas": [_antenna_json(*each, remedy_of.get(path)) for path, each in studies.items()],
            "stations": [site.showing for site in stations.values()],
            "advice": list(
                dict.fromkeys(f"{at}: {each}" for s in sites for at, each in station_advice.open_conditions(s))
            ),
        }
        print(to_json(report), end="")
    else:
        _print_report(list(studies.values()), sites, problems, remedy_of)
    if errors_in(problems):
        return BAD_INPUT
    failing = _STRICT_FINDINGS if strict else _FINDINGS
    not_shown = strict and any(site.status == "not_shown" for site in sites)
    return FINDINGS if not_shown or any(problem.code in failing for problem in problems) else FINE


def _check(path: Path) -> tuple[list[SiteFolder], list[Problem]]:
    """Returns the sites studied at a path, and the problems of shared files.

    A file that sites share may affect every antenna, so it stands for its whole workspace.
    """
    workspace = path if (path / STATIONS).is_dir() else workspace_of(path)
    shared = (workspace / CATALOG, workspace / TEMPLATES, *workspace_files(workspace))
    is_shared = any(path.absolute().is_relative_to(each.absolute()) for each in shared)
    if not is_shared and not (path / STATIONS).is_dir():
        return _sites_at(path, TemplateLibrary(workspace).styles), []
    try:
        problems = load_page_style(workspace)[1]
    except InputError as error:
        problems = error.problems
    return _sites_at(workspace / STATIONS, TemplateLibrary(workspace).styles), [
        *problems,
        *Catalog(workspace).problems(),
    ]


def _sites_at(path: Path, styles: Styles) -> list[SiteFolder]:
    if path.is_dir():
        if sites := study_folders_under(path, styles):
            return list(map(as_modification, sites))
        raise InputError(Problem(Location(str(path)), "There is no .yaml file here. Name a folder of antenna files."))
    folder = list_folder(path.parent)
    if path == folder.station:  # it affects every antenna beside it
        return [as_modification(study_folder(folder, styles))]
    if clashes := errors_in(problem for problem in folder.problems if problem.location.file == str(path)):
        raise InputError(*clashes)
    station = read_station(path.parent, station_beside(path))
    study = study_antenna(path, station, styles)
    if study.licensee:  # it has no verdict of its own, and affects every antenna beside it
        return [as_modification(study_folder(folder, styles))]
    if path not in folder.antennas or not (is_part_of_station(study) or station.station.modifies):
        return [SiteFolder(path.parent, station, [], list(study.warnings), [study])]
    # Its exhibit depends on the other antennas, but their own findings were not asked for.
    site, others = (
        as_modification(study_folder(folder, styles, {path: study})),
        {str(each) for each in folder.antennas if each != path},
    )
    problems = [each for each in site.problems if each.location.file not in others]
    rest = [each for each in site.studies if each.file.path != path]
    return [replace(site, studies=[study], problems=problems, not_asked_for=rest)]


def _site_problems(site: SiteFolder) -> list[Problem]:
    photos = (each for study in site.studies for each in photos_of(study.file, whole=True)[1])
    return [*site.problems, *photos, *(attachments_of(site.station)[1] if site.has_package else ())]


def _print_report(
    studies: list[tuple[Study, SiteFolder]],
    sites: list[SiteFolder],
    problems: list[Problem],
    remedy_of: dict[Path, str],
) -> None:
    rows: list[tuple[Location, str, str]] = [(each.location, each.severity, each.message) for each in problems]
    for study, site in studies:
        uncontrolled, controlled = beam_reaches(study.results)
        distances = f"Safe distance on the axis, uncontrolled: {uncontrolled}; controlled: {controlled}."
        in_station = site.in_station.get(study.file.path)
        change = "existing" if site.is_existing(study) else in_station and in_station.change
        name = f"{study.results.name} ({change})" if change else study.results.name
        summary = f"{name}: {status_in_words(site.as_printed(study))}. {distances}"
        rows.append((Location(str(study.file.path)), "verdict", summary))
        still_open, undertaken = _advice(study, site)
        rows += [(location, "open", each) for location, each in still_open]
        rows += [(Location(str(study.file.path)), "undertaken", each) for each in undertaken]
    rows += [(Location(str(path)), "remedy", remedy) for path, remedy in remedy_of.items()]
    for site in sites:
        rows += [(location, "open", each) for location, each in station_advice.open_conditions(site)]
        if not site.showing:
            continue
        folder = Location(str(site.path))
        rows.append((folder, "station", f"Station {site.showing.site}: {station_in_words(site.showing)}."))
        rows += [(folder, "station", each) for each in station_advice.findings(site)]
        rows += [(folder, "undertaken", each) for each in station_advice.undertakings(site)]
    once_each = sorted(dict.fromkeys(rows), key=lambda row: row[0])  # antennas can inherit one line
    cells = ((str(location), kind, location.key, message) for location, kind, message in once_each)
    print_table(("File", "Kind", "Key", "Finding"), cells)
    errors = len(errors_in(problems))
    print(f"\nantennas calculated: {len(studies)}, errors: {errors}, warnings: {len(problems) - errors}")


def _problem_json(problem: Problem) -> dict[str, object]:
    location = problem.location
    where = {"file": location.file, "line": location.line or None, "key": location.key or None}
    return {**where, "severity": problem.severity, "code": problem.code, "message": problem.message}


def _advice(study: Study, site: SiteFolder) -> tuple[list[tuple[Location, str]], list[str]]:
    """Returns the advice on the antenna's own open conditions, and that on its undertakings.

    A distance that it suggests allows for the whole station.
    """
    printed = site.as_printed(study)
    own = replace(study.results, worst_case=printed.worst_case)
    still_open = open_conditions(
        study.file, study.doubts, own, site.in_station.get(study.file.path), placing_advice(study)
    )
    return list(still_open), list(undertakings(printed))


def _antenna_json(study: Study, site: SiteFolder, remedy: str | None) -> dict[str, object]:
    results, (still_open, undertaken) = study.results, _advice(study, site)
    return {
        "file": str(study.file.path),
        "name": results.name,
        "verdict": results.verdict,
        "complies": results.worst_case.complies,
        "exceeded": results.worst_case.exceeded,
        "safe_distance_m": results.worst_case.safe_distance_m,
        "keep_out_m": results.worst_case.keep_out_m,
        "showing": results.showing,
        "advice": [*(each for _, each in still_open), *undertaken, *([remedy] if remedy else [])],
    }
