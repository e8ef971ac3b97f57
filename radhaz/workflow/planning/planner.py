"""The planner, which reads the whole workspace before any job: it finds every mistake, and plans the rest."""

from dataclasses import dataclass, replace
from pathlib import Path

from radhaz.comparing.modification import as_modification
from radhaz.digests import content_digest
from radhaz.folders import BUILD, MAKE_A_WORKSPACE, STATIONS, require_stations
from radhaz.problems import InputError, Location, Problem, errors_in
from radhaz.reading.catalog import Catalog
from radhaz.reading.discovery import CHANGES, find_folders
from radhaz.reading.workspace_file import workspace_files
from radhaz.rendering.terminal import verdict_texts
from radhaz.results.antenna.advice import antenna_not_shown
from radhaz.results.antenna.study import inherited_files, linked_files
from radhaz.results.details import station_details
from radhaz.results.station.advice import station_not_shown
from radhaz.results.station.folder_study import SiteFolder, study_folder
from radhaz.results.station.height_limits import in_brief
from radhaz.results.station.in_package import in_package
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.changes import ChangesResults
from radhaz.results.types.faa import FaaResults
from radhaz.results.types.json_format import Results
from radhaz.workflow.planning.attachments import attachments_of, photos_of
from radhaz.workflow.planning.fingerprints import code_digest, digest, figures_digest
from radhaz.workflow.planning.glyph_check import missing_glyph_warnings, texts_of
from radhaz.workflow.planning.plan import (
    ANTENNA_LINKS,
    ATTACHMENT_PLACEHOLDER,
    CERTIFICATION,
    COVER,
    FORMATS,
    INDEX,
    INDEX_TEMPLATE,
    INVENTORY,
    OF_ALL_SITES,
    SIGNS,
    SITE_LINKS,
    SUMMARY,
    BuildPlan,
    Document,
    InputFiles,
    Job,
    LinkedFile,
    ListedFolder,
    Package,
    form_file,
    output_path,
)
from radhaz.workflow.planning.site_documents import documents_of
from radhaz.workflow.planning.study_cache import StudyCache
from radhaz.workflow.planning.template_assets import TemplateAssets
from radhaz.workflow.planning.template_warnings import template_warnings


@dataclass(frozen=True)
class PlannedBuild:
    """A plan, with the problems and the verdicts that were found in making it."""

    plan: BuildPlan
    problems: list[Problem]  # of the sites to build
    verdicts: dict[str, tuple[str, ...]]  # each antenna's, as printed; whole results would take too much memory
    statuses: dict[str, str]  # each antenna's, as in its JSON


def plan_build(
    assets: TemplateAssets, sites: tuple[str, ...] = (), study_cache: StudyCache | None = None
) -> PlannedBuild:
    """Reads the workspace, and returns the plan with its problems and verdicts.

    A faulty file is left out of the plan, with all that depends on it. A faulty look raises InputError.
    """
    require_stations(Path())
    planner, problems = _Planner(assets, study_cache or StudyCache()), list[Problem]()
    complete, page_style, faults_of_look = True, None, []
    try:
        page_style, problems = assets.page_style, [*assets.look_warnings]
    except InputError as error:
        faults_of_look = error.problems
    # Digests are taken first, so that a save during the study is seen as a change.
    shared = {path: content_digest(path) for path in (*workspace_files(Path()), *Catalog(Path()).files.values())}
    for folder in find_folders(Path(STATIONS)):
        contents = shared | {path: content_digest(path) for path in (folder.station, *folder.antennas) if path}
        styles = assets.renderer.library.styles
        site = study_cache.site(folder, styles, contents) if study_cache else study_folder(folder, styles)
        as_modification(site)
        found = [*site.problems, *planner.add_site(site, folder.station, contents), *station_not_shown(site)]
        found += [problem for study in site.studies for problem in antenna_not_shown(study.file, study.results)]
        if page_style:
            found += missing_glyph_warnings(page_style, texts_of(site.station, (study.file for study in site.counted)))
        complete = complete and not errors_in(found)
        planner.list_folder(site, faulty=bool(errors_in(found)))
        if not sites or any(folder.path.is_relative_to(Path(STATIONS, name)) for name in sites):
            problems += found
    if complete and not planner.documents:
        problems.append(Problem(Location(STATIONS), f"There is no antenna file here. {MAKE_A_WORKSPACE}"))
        complete = False
    problems += template_warnings(
        assets.renderer, (each for n, each in planner.results.items() if planner.documents[n].template)
    )
    if faults_of_look:
        raise InputError(*problems, *faults_of_look)
    if complete:
        planner.add_inventory()
    try:
        planner.add_index()
    except InputError as error:
        problems, complete = [*problems, *error.problems], False
    plan = BuildPlan(
        planner.documents,
        planner.packages,
        tuple(planner.jobs),
        planner.templates,
        assets.look_digest,
        complete,
        sites,
        tuple(planner.linked),
        tuple(planner.folders),
    )
    printed = {name: in_package(results, plan.documents[name].in_station) for name, results in planner.results.items()}
    verdicts = {name: verdict_texts(results) for name, results in printed.items()}
    statuses: dict[str, str] = {name: results.showing.status for name, results in printed.items() if results.showing}
    return PlannedBuild(plan, problems, verdicts, statuses)


class _Planner:
    """The builder of a plan, which collects the documents, packages and jobs site by site."""

    def __init__(self, assets: TemplateAssets, study_cache: StudyCache) -> None:
        self.assets, self._study_cache = assets, study_cache
        self.documents: dict[str, Document] = {}
        self.packages: dict[str, Package] = {}
        self.jobs: list[Job] = []
        self.templates: dict[str, str] = {}
        self.results: dict[str, AntennaResults] = {}
        self.linked: list[LinkedFile] = []
        self.folders: list[ListedFolder] = []
        self._fingerprints: dict[str, str] = {}  # by output

    def add_site(self, site: SiteFolder, station: Path | None, contents: dict[Path, str | None]) -> list[Problem]:
        """Plans the site's documents, package and forms, and returns the problems that keep any from being made."""

        studies = {study.file.path: study for study in site.counted}
        drawn = linked_files(site.station, site.counted)
        self.linked += (LinkedFile(path.as_posix(), held or "") for path, held in (drawn | site.filing_files).items())

        def input_files(*antennas: Path) -> InputFiles:
            shared = inherited_files(site.station, [studies[path] for path in antennas])
            held = digest(
                [contents.get(path) or drawn.get(path) or content_digest(path) for path in (*antennas, *shared)]
            )
            own, inherited = (tuple(map(Path.as_posix, paths)) for paths in (antennas, shared))
            return InputFiles(site.path.as_posix(), station.as_posix() if station else None, own, inherited, held)

        folder = site.path.relative_to(STATIONS)
        if clash := next((name for name in (folder, *folder.parents) if self._is_output(name)), None):
            message = f"This folder and the file {BUILD}/{clash.as_posix()} would collide. Rename the folder."
            return [Problem(Location(str(STATIONS / clash)), message)]
        attachments, problems = attachments_of(site.station) if site.has_package else ([], [])
        frozen = tuple(path.as_posix() for path in site.filing_files)
        names, draft, limits = [], site.station.station.draft, in_brief(site.site_results)
        for stem, kind, template, letter, antennas, figures, results in documents_of(site):
            photos, mistakes = photos_of(studies[antennas[0]].file) if kind == "antenna" and template else ([], [])
            name = (folder / stem).as_posix()
            in_station = site.in_station.get(antennas[0]) if kind == "antenna" else None
            document = Document(
                name, kind, template, letter, input_files(*antennas), figures, tuple(photos), in_station, draft, limits
            )
            if isinstance(results, ChangesResults | FaaResults):
                is_part = len(site.filed) < len(site.studies)
                document = replace(document, changes=site.changes if kind == CHANGES else None, omits_existing=is_part)
            try:
                if mistakes:
                    raise InputError(*mistakes)
                self._add_document(document, results, figures_digest(results, site) if figures else "", frozen)
                names.append(document.name)
            except InputError as error:
                problems += error.problems
        if site.showing and not errors_in(problems):
            try:
                exhibits, own = (
                    (n for n in names if self.documents[n].template),
                    (n for n in names if n in self.results),
                )
                whole = input_files(*site.order)
                package = Package(
                    input_files(), tuple(exhibits), tuple(attachments), whole, site.showing, draft, tuple(own)
                )
                self._add_package(folder.as_posix(), package, site)
                self._add_forms(folder.as_posix(), package, site)
            except InputError as error:
                problems += error.problems
        return problems

    def add_inventory(self) -> None:
        antennas = [self.documents[name] for name in self.results]
        parts = tuple(output_path(each.name, "json") for each in antennas)
        listed = [
            (
                each.input_files.antennas,
                each.letter,
                each.in_station,
                self._fingerprints[output_path(each.name, "json")],
            )
            for each in antennas
        ]
        self._add(Job(INVENTORY, digest(listed), parts=parts))

    def list_folder(self, site: SiteFolder, faulty: bool) -> None:
        """Notes what is planned of a folder for the index page, if it has antennas or a mistake."""
        folder = site.path.relative_to(STATIONS)
        name = "/".join(folder.parts).encode(errors="replace").decode()  # its mistake may be a name that is not text
        antennas = tuple(each for path in site.order if (each := (folder / path.stem).as_posix()) in self.results)
        files = tuple(each for each in SITE_LINKS if f"{BUILD}/{name}/{each}" in self._fingerprints)
        if antennas or faulty:
            self.folders.append(ListedFolder(name, site.station.station.draft, faulty, antennas, files))

    def add_index(self) -> None:
        """Plans the index page, unless nothing else is planned.

        Every file that it links to is one of its parts, so it is removed before any of them, and made after.
        """
        if not self.documents:
            return
        linked = (output_path(name, extension) for name in self.results for extension in ANTENNA_LINKS)
        parts = [each for each in linked if each in self._fingerprints]
        parts += (f"{BUILD}/{folder.name}/{name}" for folder in self.folders for name in folder.files)
        parts += (name for name in INVENTORY if name in self._fingerprints)
        held = [(name, self._fingerprints[name]) for name in parts]
        mark = digest(self.folders, held, self._template_digest(INDEX_TEMPLATE))
        self._add(Job((INDEX,), mark, self.assets.own_templates(INDEX_TEMPLATE), tuple(parts)))

    def _add_document(self, document: Document, results: Results, drawn: str, frozen: tuple[str, ...]) -> None:
        name, template = document.name, document.template and self._template_digest(document.template)
        data, markdown, figures = (
            output_path(name, "json"),
            output_path(name, "md"),
            tuple(output_path(name, p) for p in document.pictures),
        )
        read = document.input_files.files + (frozen if document.changes else ())
        computed = self._add(Job((data,), self._study_cache.results_digest(name, results), read))
        self.documents[name] = document
        if isinstance(results, AntennaResults):
            self.results[name] = results
        if not document.template:
            return
        for figure in document.figures:
            self._add(Job((output_path(name, f"{figure}.png"),), drawn, document.input_files.files))
        for ending, photo in document.photo_of.items():
            self._add(Job((output_path(name, ending),), digest(code_digest(), photo.digest), (photo.path,)))
        own_templates = self.assets.own_templates(document.template)
        worded = digest(computed, document.letter, document.in_station, document.height_limits, template)
        rendered = self._add(Job((markdown,), worded, own_templates, (data,)))
        pictures = [(each, self._fingerprints[each]) for each in figures]
        mark = digest(rendered, pictures, self.assets.look_digest, document.draft)
        self._add(
            Job(
                (output_path(name, "docx"), output_path(name, "pdf")),
                mark,
                self.assets.look_files,
                (markdown, *figures),
            )
        )

    def _add_package(self, name: str, package: Package, site: SiteFolder) -> None:
        station, templates = site.station.station, (SUMMARY, COVER)
        exhibits = [(each, self._fingerprints[output_path(each, "pdf")]) for each in package.exhibits]
        listed = [(each.title, held.pages) for each, held in zip(station.attachments, package.attachments, strict=True)]
        showing = self._add(
            Job((output_path(f"{name}/summary", "json"),), digest(code_digest(), package.showing), package.whole.files)
        )
        mark = digest(station_details(station), station.summary, exhibits, listed, showing)
        existing = tuple(output_path(each, "json") for each in package.antennas if each not in package.exhibits)
        mark = digest(mark, [self._fingerprints[each] for each in existing])
        parts = tuple(output_path(each, extension) for each in package.exhibits for extension in ("json", *FORMATS))
        parts += existing
        digests = list(map(self._template_digest, templates))  # before either job is added: it may be unreadable
        if package.attachments:
            digests[-1] = digest(digests[-1], self._template_digest(ATTACHMENT_PLACEHOLDER), package.attachments)
        if station.certification:
            digests[-1] = digest(digests[-1], self._template_digest(CERTIFICATION))
        for stem, template, held in zip(("summary", "package"), templates, digests, strict=True):
            outputs = tuple(output_path(f"{name}/{stem}", extension) for extension in FORMATS)
            input_files = (*package.input_files.files, *self.assets.own_templates(template), *self.assets.look_files)
            input_files += tuple(each.path for each in package.attachments)
            mark = self._add(Job(outputs, digest(mark, held), input_files, parts))
            parts += outputs
        self.packages[name] = package

    def _add_forms(self, name: str, package: Package, site: SiteFolder) -> None:
        station, filed = site.station.station, [each for each in package.antennas if each in package.exhibits]
        parts = tuple(output_path(each, "json") for each in package.antennas)
        mark = digest([self._fingerprints[part] for part in parts])
        if any(self.results[each].emissions for each in filed):
            for form in ("schedule-b.json", "schedule-b.xlsx"):
                self._add(
                    Job(
                        (form_file(name, form),),
                        digest(mark, filed),
                        parts=tuple(output_path(n, "json") for n in filed),
                    )
                )
        if station.contact:
            signs_mark = digest(
                mark,
                package.showing,
                station.contact,
                self._template_digest(SIGNS),
                self.assets.look_digest,
                package.draft,
            )
            input_files = (*package.input_files.files, *self.assets.own_templates(SIGNS), *self.assets.look_files)
            self._add(Job((form_file(name, "signs.pdf"),), signs_mark, input_files, parts))
        is_located = station.site and None not in (station.site.latitude, station.site.longitude)
        positions = [study.file.spots for study in site.studies]
        if is_located and any(positions):
            placed = digest(mark, positions, package.showing, self._fingerprints[output_path(f"{name}/site", "json")])
            self._add(Job((form_file(name, "site.kml"),), placed, package.whole.files))

    def _add(self, job: Job) -> str:
        self.jobs.append(job)
        self._fingerprints |= dict.fromkeys(job.outputs, job.fingerprint)
        return job.fingerprint

    def _template_digest(self, template: str) -> str:
        self.templates[template] = self.assets.template_digest(template)
        return self.templates[template]

    def _is_output(self, name: Path) -> bool:
        """Returns whether a site's folder has the name of a planned file, as `a.pdf` would beside a.yaml."""
        return (output := f"{BUILD}/{name.as_posix()}") in self._fingerprints or output in OF_ALL_SITES
