"""The inputs and the results of an inventory at one time."""

from dataclasses import dataclass, field
from pathlib import Path

from radhaz.comparing.inputs import Inputs, antenna_inputs, station_inputs
from radhaz.problems import Problem, errors_in
from radhaz.reading.terrain import ELEVATION_SUFFIXES
from radhaz.results.station.folder_study import SiteFolder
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
    """The antennas and sites of one time, by their paths from the workspace."""

    antennas: dict[str, AntennaResults] = field(default_factory=dict)
    printed: dict[str, AntennaResults] = field(default_factory=dict)  # as their exhibits have them
    sites: dict[str, SiteRecord] = field(default_factory=dict)
    inputs: dict[str, Inputs] = field(default_factory=dict)  # of both
    problems: list[Problem] = field(default_factory=list)
    fields_lacking: str = ""  # a pattern for those that an earlier release did not save
    files: list[Path] = field(default_factory=list)  # those of a frozen filing
    elevation_files: list[Path] = field(default_factory=list)

    def add(self, site: SiteFolder, folder: str, with_study: bool = True) -> None:
        """Adds a site under that path. Without `with_study`, its height limits are not searched for."""
        self.problems += errors_in(site.problems)
        self.elevation_files += (each for each in site.station.linked if each.suffix.lower() in ELEVATION_SUFFIXES)
        for study in site.studies:
            file = f"{folder}/{study.file.path.name}"
            self.antennas[file], self.printed[file] = study.results, site.as_printed(study)
            self.inputs[file] = antenna_inputs(study.file)
        whole = site.site_results if with_study else site.site_study.results if site.site_study else None
        self.sites[folder] = SiteRecord(whole, site.faa.results if site.faa else None, site.showing)
        self.inputs[folder] = station_inputs(site.station, [each.file for each in site.others], whole)
