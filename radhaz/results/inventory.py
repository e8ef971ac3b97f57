"""Every station file under a folder, studied. Mistakes are gathered, not raised, so that all can be shown at once."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from radhaz.folders import STATIONS, folded
from radhaz.problems import InputError, Place, Problem, errors_in, warning
from radhaz.reading.discovery import Folder, find_folders, in_filing_order, station_beside
from radhaz.reading.station_files import StationFile, read_antenna, read_station
from radhaz.results.faa import FaaStudy, study_faa
from radhaz.results.showing import station_status
from radhaz.results.site import SiteStudy, study_site
from radhaz.results.study import Study, Styles, study_antenna, study_file
from radhaz.results.types.showing import Status


@dataclass
class SiteFolder:
    path: Path
    station: StationFile
    order: list[Path]  # every antenna file, faulty ones too
    problems: list[Problem]
    studies: list[Study] = field(default_factory=list)
    faa: FaaStudy | None = None
    site_study: SiteStudy | None = None

    @property
    def has_package(self) -> bool:
        """Antennas directly in stations/ stand alone."""
        return self.path.absolute().name != STATIONS and bool(self.order)

    @property
    def status(self) -> Status:
        """The station's, as its summary states it."""
        return station_status([each.results for each in (*self.studies, self.site_study) if each])


def study_inventory(top: Path, styles: Styles) -> list[SiteFolder]:
    return [study_folder(folder, styles) for folder in find_folders(top)]


def study_folder(folder: Folder, styles: Styles, known: Mapping[Path, Study] | None = None) -> SiteFolder:
    """`known` are studies of these very files, to be taken as they are."""
    station = read_station(folder.path, folder.station)
    order, mistakes = in_filing_order(folder.antennas, station)
    site = SiteFolder(folder.path, station, order, [*folder.problems, *station.problems, *mistakes])
    failed: defaultdict[Problem, list[Path]] = defaultdict(list)
    for path in order:
        study = known.get(path) if known else None
        file = study.file if study else read_antenna(path, station)
        try:
            site.studies.append(study or study_file(file, station, styles))
            site.problems += site.studies[-1].warnings
        except InputError as error:
            plain = {*station.problems, *(file.model.problems if file.model else ())}
            for problem in error.problems:
                failed[problem] += [] if problem in plain or problem.place.file == str(path) else [path]
    site.problems += [_naming(paths, problem, len(order)) for problem, paths in failed.items()]
    if not site.has_package:
        site.problems += _unused(site)
    elif not errors_in(site.problems):
        site.problems += _namesakes(site.studies)
        site.faa, site.site_study = study_faa(station, site.studies), study_site(station, site.studies)
        site.problems += [problem for each in (site.faa, site.site_study) if each for problem in each.warnings]
    return site


def study_alone(path: Path, styles: Styles) -> Study:
    """One antenna, with all that it inherits."""
    station_path = station_beside(path) if path.is_file() else None
    if path == station_path:
        raise InputError(Problem(Place(str(path)), "This is the site's file. Name one of its antenna files."))
    return study_antenna(path, read_station(path.parent, station_path), styles)


def _naming(paths: list[Path], problem: Problem, antennas: int) -> Problem:
    """A shared value may be wrong only beside some antennas' own."""
    if not 0 < len(paths) < antennas:
        return problem
    more = f" and {len(paths) - 1} more" if paths[1:] else ""
    return replace(problem, message=f"{problem.message} This arises for {paths[0]}{more}.")


def _namesakes(studies: list[Study]) -> Iterator[Problem]:
    first: dict[str, Path] = {}
    for study in studies:
        file, name = study.file, study.results.name
        if (other := first.setdefault(folded(name), file.path)) != file.path:
            own = file.tree.at("name").place
            message = f"{other.name} is named `{name}` too, and the package cannot tell them apart. Rename one."
            place = own if own.file == str(file.path) else Place(str(file.path), key="name")
            yield warning(place, "same_name", message)


def _unused(site: SiteFolder) -> Iterator[Problem]:
    if not site.order and site.station.tree.place.line:
        message = "There is no antenna file beside this, so it is not used: it does not reach into other folders."
        yield warning(Place(site.station.tree.place.file), "empty_site", message)
        return
    for key in ("summary", "faa", "points", "attachments", "contact"):
        is_own = site.station.tree.at(key).place.file == site.station.tree.place.file
        if key in site.station.station.model_fields_set and is_own:
            remedy = f"Move these files into {STATIONS}/<site>/."
            yield warning(site.station.tree.at(key).place, "no_package", f"Only a site has a package. {remedy}")
