"""A cache of studies from one build to the next, so that --watch calculates only what was edited."""

from collections.abc import Mapping
from pathlib import Path

from radhaz.digests import content_digest
from radhaz.reading.discovery import Folder
from radhaz.results.antenna.study import Study, Styles, inherited_files, linked_files
from radhaz.results.station.folder_study import SiteFolder, study_folder
from radhaz.results.types.json_format import Results
from radhaz.workflow.planning.fingerprints import digest, results_digest


class StudyCache:
    """The antennas' studies and their results' digests, each kept until a file that it is made from changes."""

    def __init__(self) -> None:
        self._kept: dict[Path, tuple[tuple[str, str | None], Study]] = {}
        self._digests: dict[str, tuple[Results, str]] = {}

    def results_digest(self, document: str, results: Results) -> str:
        if document not in self._digests or self._digests[document][0] is not results:
            self._digests[document] = results, results_digest(results)
        return self._digests[document][1]

    def site(self, folder: Folder, styles: Styles, contents: Mapping[Path, str | None]) -> SiteFolder:
        """Returns the folder's studies, calculating only the antennas whose files have changed.

        `contents` has the digest of each file of the folder, and of each that it may inherit from.
        """
        shared = sorted(contents.keys() - folder.antennas)
        common = digest([(str(path), contents[path]) for path in shared], styles)
        kept = ((path, *self._kept[path]) for path in folder.antennas if path in self._kept)
        known = {path: study for path, mark, study in kept if mark == (common, contents[path])}
        site = study_folder(folder, styles, known)
        for study in site.counted:
            path = study.file.path
            read = {path, *inherited_files(site.station, [study])} - linked_files(site.station, [study]).keys()
            # A study is not kept if one of its files was saved while it was being read.
            if known.get(path) is not study and all(content_digest(each) == contents.get(each) for each in read):
                self._kept[path] = (common, contents[path]), study
        return site
