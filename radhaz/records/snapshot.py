"""The results of an inventory at one time."""

from dataclasses import dataclass, field
from pathlib import Path

from radhaz.folders import STATIONS
from radhaz.problems import Problem, errors_in
from radhaz.reading.discovery import find_folders, list_folder
from radhaz.reading.terrain import ELEVATION_SUFFIXES
from radhaz.rendering.templates.library import TemplateLibrary
from radhaz.results.station.folder_study import study_folder
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.faa import FaaResults
from radhaz.results.types.site import SiteResults
from radhaz.results.types.station import StationShowing


@dataclass(frozen=True)
class SiteRecord:
    """The results of a site's package, beyond its antennas' exhibits."""

    study: SiteResults | None
    faa: FaaResults | None
    showing: StationShowing | None


@dataclass
class Snapshot:
    """The results of antennas and sites at one time, by their paths from the workspace."""

    antennas: dict[str, AntennaResults] = field(default_factory=dict)
    sites: dict[str, SiteRecord] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    fields_lacking: str = ""  # a pattern for those that an earlier release did not save
    elevation_files: list[Path] = field(default_factory=list)


def snapshot_of(workspace: Path, site: str | None = None) -> Snapshot:
    """Calculates the results of a workspace, or of one site.

    A faulty file is left out, and its errors are among the problems.
    """
    snapshot, styles, top = Snapshot(), TemplateLibrary(workspace).styles, workspace / STATIONS / (site or "")
    for folder in [list_folder(top)] if site and top.is_dir() else find_folders(top):
        studied = study_folder(folder, styles)
        snapshot.problems += errors_in(studied.problems)
        snapshot.elevation_files += (
            each for each in studied.station.linked if each.suffix.lower() in ELEVATION_SUFFIXES
        )
        for study in studied.studies:
            snapshot.antennas[study.file.path.relative_to(workspace).as_posix()] = study.results
        record = SiteRecord(studied.site_results, studied.faa.results if studied.faa else None, studied.showing)
        snapshot.sites[folder.path.relative_to(workspace).as_posix()] = record
    return snapshot
