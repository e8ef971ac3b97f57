"""The study of every station file under a folder.

Mistakes are gathered, not raised, so that all can be shown at once.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from radhaz.digests import content_digest
from radhaz.folders import STATIONS, folded, workspace_of
from radhaz.problems import InputError, Location, Problem, errors_in, warning
from radhaz.reading.discovery import CHANGES, Folder, find_folders, in_filing_order, list_folder, station_beside
from radhaz.reading.station_files import StationFile, read_antenna, read_station
from radhaz.results.antenna.judged.showing import least_status
from radhaz.results.antenna.study import Study, Styles, study_antenna, study_file
from radhaz.results.station.faa import FaaStudy, study_faa
from radhaz.results.station.height_limits import with_height_limits
from radhaz.results.station.in_package import in_package
from radhaz.results.station.showing import StationStudy, not_judged, study_station
from radhaz.results.station.site_study import SiteStudy
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.changes import ChangesResults
from radhaz.results.types.showing import Status
from radhaz.results.types.site import SiteResults
from radhaz.results.types.station import InStation, StationShowing


@dataclass
class SiteFolder:
    """The studies and the problems of the antenna files in one folder."""

    path: Path
    station: StationFile
    order: list[Path]  # every antenna file, faulty ones too
    problems: list[Problem]
    studies: list[Study] = field(default_factory=list)  # of the applicant's antennas
    others: list[Study] = field(default_factory=list)  # of other licensees'
    faa: FaaStudy | None = None
    site_study: SiteStudy | None = None
    showing: StationShowing | None = None
    judged: list[StationShowing] = field(default_factory=list)  # that one; or with no package, one for each antenna
    in_station: dict[Path, InStation] = field(default_factory=dict)  # by antenna file
    not_asked_for: list[Study] = field(default_factory=list)  # antennas that count, but are left out of a report
    changes: ChangesResults | None = None  # of a modification
    filing_files: dict[Path, str | None] = field(default_factory=dict)  # of the filing that it modifies, with digests

    @property
    def counted(self) -> list[Study]:
        """Returns the studies of every antenna that counts at the site, in filing order."""
        by_path = {each.file.path: each for each in (*self.studies, *self.others, *self.not_asked_for)}
        return [by_path.pop(path) for path in self.order if path in by_path] + list(by_path.values())

    @property
    def filed(self) -> list[Study]:
        """Returns the studies of the antennas that get an exhibit."""
        return [each for each in self.studies if not self.is_existing(each)]

    def is_existing(self, study: Study) -> bool:
        in_station = self.in_station.get(study.file.path)
        return in_station.existing if in_station else bool(study.results.existing)

    def withhold(self) -> None:
        """Takes back the station's showing, and the statement of each exhibit that depends on it, for a faulty file."""
        is_modified = self.station.station.modifies
        depending = (
            each for each in self.studies if is_modified or self.station.places or not each.results.stands_alone
        )
        self.in_station = {study.file.path: not_judged(study) for study in depending}
        self.faa = self.site_study = self.showing = self.changes = None
        self.judged = []

    @cached_property
    def site_results(self) -> SiteResults | None:
        """Returns the site study as its document has it, with the height limits."""
        if not self.site_study or not self.showing:
            return None
        return with_height_limits(self.site_study, self.station, self.counted, self.showing).results

    @property
    def has_package(self) -> bool:
        """Returns whether the folder is a site with antennas. Antennas directly in stations/ have no package."""
        return self.path.absolute().name != STATIONS and bool(self.order)

    @property
    def status(self) -> Status:
        """Returns the station's status as its summary states it, or with no summary, the worst of its antennas'."""
        if self.showing:
            return self.showing.status
        return least_status(self.as_printed(study).showing.status for study in self.studies)

    def as_printed(self, study: Study) -> AntennaResults:
        """Returns an antenna's results as its exhibit prints them."""
        return in_package(study.results, self.in_station.get(study.file.path))


def study_folders_under(top: Path, styles: Styles) -> list[SiteFolder]:
    return [study_folder(folder, styles) for folder in find_folders(top)]


def study_folder(folder: Folder, styles: Styles, known: Mapping[Path, Study] | None = None) -> SiteFolder:
    """Reads and calculates a folder's files. `known` holds studies of these same files, which are reused."""
    station = read_station(folder.path, folder.station)
    order, mistakes = in_filing_order(folder.antennas, station)
    site = SiteFolder(folder.path, station, order, [*folder.problems, *station.problems, *mistakes])
    failed: defaultdict[Problem, list[Path]] = defaultdict(list)
    for path in order:
        study = known[path] if known and path in known and _is_current(known[path], station) else None
        file = study.file if study else read_antenna(path, station)
        try:
            study = study or study_file(file, station, styles)
            (site.others if study.licensee else site.studies).append(study)
            site.problems += study.warnings
        except InputError as error:
            plain = {*station.problems, *(file.model.problems if file.model else ())}
            for problem in error.problems:
                failed[problem] += [] if problem in plain or problem.location.file == str(path) else [path]
    site.problems += [_with_affected_files(paths, problem, len(order)) for problem, paths in failed.items()]
    for path in (each for each in order if station.station.modifies and folded(each.stem) == CHANGES):
        site.problems.append(
            Problem(Location(str(path)), f"A modification has a document named `{CHANGES}`. Rename this.")
        )
    if site.others and not errors_in(site.problems) and not (site.has_package and site.studies):
        message = f"Another licensee's antenna counts only beside the applicant's own, in {STATIONS}/<site>/. Move it."
        site.problems += (Problem(each.file.tree.at("licensee").location, message) for each in site.others)
    if not site.has_package:
        site.problems += _unused_key_warnings(site)
        for study in site.studies if station.places else ():
            _judge(site, [study])
    elif not errors_in(site.problems):
        site.problems += _duplicate_name_problems(site.counted)
        site.faa = study_faa(station, site.filed, is_part=len(site.filed) < len(site.studies))
        site.problems += site.faa.warnings if site.faa else ()
        whole = _judge(site, site.counted)
        site.showing, site.site_study = whole.results, whole.site
    if site.has_package and errors_in(site.problems):
        site.withhold()
    return site


def _is_current(study: Study, station: StationFile) -> bool:
    """Returns whether a study of the same station files was also made from the same drawings and elevations."""
    return study.station.linked == station.linked and all(
        content_digest(path) == held for path, held in study.file.linked.items()
    )


def _judge(site: SiteFolder, studies: list[Study]) -> StationStudy:
    """Judges those antennas as one station."""
    whole = study_station(_site_name(site.path), site.station, studies)
    site.problems += whole.warnings
    site.in_station |= zip((s.file.path for s in studies if not s.licensee), whole.results.antennas, strict=True)
    site.judged.append(whole.results)
    return whole


def _site_name(folder: Path) -> str:
    """Returns the folder's path under stations/, or its own name if it lies elsewhere."""
    parts, top = folder.absolute().parts, (workspace_of(folder) / STATIONS).absolute().parts
    return "/".join(parts[len(top) :] if parts[: len(top)] == top else parts[-1:])


def study_alone(path: Path, styles: Styles) -> Study:
    """Returns the study of one antenna, with all that it inherits but without the other antennas."""
    station_path = station_beside(path) if path.is_file() else None
    if path == station_path:
        raise InputError(Problem(Location(str(path)), "This is the site's file. Name one of its antenna files."))
    study = study_antenna(path, read_station(path.parent, station_path), styles)
    if study.licensee:
        message = f"This antenna is {study.licensee}'s, so it has no exhibit or status. `radhaz check` counts it."
        raise InputError(Problem(study.file.tree.at("licensee").location, message))
    return study


def station_of(study: Study, styles: Styles) -> SiteFolder:
    """Returns the study of the antenna's whole folder. The antenna is in it even if its file has no YAML ending."""
    folder, path = list_folder(study.file.path.parent), study.file.path
    others = (each for each in folder.antennas if folded(each.name) != folded(path.name))
    return study_folder(replace(folder, antennas=(*others, path)), styles, {path: study})


def with_exhibits_status(study: Study, site: SiteFolder) -> AntennaResults:
    """Returns an antenna's own results, but with the status that its exhibit has in the station."""
    own, printed = study.results.showing, site.as_printed(study)
    showing = replace(own, status=printed.showing.status, withheld_for=printed.showing.withheld_for)
    return replace(study.results, showing=showing)


def is_part_of_station(study: Study) -> bool:
    """Returns whether other antennas, or places that the station names, affect the antenna's exhibit."""
    folder = study.file.path.parent
    has_neighbors = folder.absolute().name != STATIONS and len(list_folder(folder).antennas) > 1
    return bool(study.station.places) or (has_neighbors and not study.results.stands_alone)


def _with_affected_files(paths: list[Path], problem: Problem, antennas: int) -> Problem:
    """Returns a shared file's problem, naming the antennas that it arises for if it does not arise for all.

    A shared value may be wrong only beside some antennas' own values.
    """
    if not 0 < len(paths) < antennas:
        return problem
    more = f" and {len(paths) - 1} more" if paths[1:] else ""
    return replace(problem, message=f"{problem.message} This arises for {paths[0]}{more}.")


def _duplicate_name_problems(studies: list[Study]) -> Iterator[Problem]:
    first: dict[str, Path] = {}
    for study in studies:
        file, name = study.file, study.results.name
        if (other := first.setdefault(folded(name), file.path)) != file.path:
            own = file.tree.at("name").location
            message = f"{other.name} is named `{name}` too, and the package cannot tell them apart. Rename one."
            location = own if own.file == str(file.path) else Location(str(file.path), key="name")
            yield warning(location, "same_name", message)


def _unused_key_warnings(site: SiteFolder) -> Iterator[Problem]:
    """Yields warnings about a station.yaml, or keys in it, that a folder with no package does not use."""
    if not site.order and site.station.tree.location.line:
        message = "There is no antenna file beside this, so it is not used: it does not reach into other folders."
        yield warning(Location(site.station.tree.location.file), "empty_site", message)
        return
    for key in ("summary", "faa", "boundary", "areas", "points", "attachments", "contact", "modifies"):
        is_own = site.station.tree.at(key).location.file == site.station.tree.location.file
        if key in site.station.station.model_fields_set and is_own:
            remedy = f"Move these files into {STATIONS}/<site>/."
            yield warning(site.station.tree.at(key).location, "no_package", f"Only a site has a package. {remedy}")
