"""The context of a build's steps: the plan, the templates and look, and the way to write a file."""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

from radhaz.decoding import read_bytes
from radhaz.digests import content_digest, digest_of_bytes
from radhaz.files import write_error, write_whole
from radhaz.folders import TEMPLATES
from radhaz.problems import InputError, Location, Problem
from radhaz.publishing.page_style import PageStyle
from radhaz.reading.station_files import StationFile, read_station
from radhaz.rendering.templates.renderer import Renderer
from radhaz.results.antenna.study import Study, inherited_files, study_antenna
from radhaz.results.station.height_limits import with_height_limits
from radhaz.results.station.in_package import in_package
from radhaz.results.station.showing import study_station
from radhaz.results.station.site_study import SiteStudy
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.changes import ChangesResults
from radhaz.results.types.common import Value
from radhaz.results.types.faa import FaaResults
from radhaz.results.types.json_format import Results, from_json
from radhaz.results.types.site import SiteResults
from radhaz.workflow.planning import manifest
from radhaz.workflow.planning.attachments import MAX_ATTACHMENT_BYTES
from radhaz.workflow.planning.fingerprints import digest
from radhaz.workflow.planning.journal import Journal
from radhaz.workflow.planning.plan import BuildPlan, Document, InputFiles, LinkedFile
from radhaz.workflow.planning.template_assets import TemplateAssets
from radhaz.workflow.steps.brace_aliases import real_paths

_KINDS: dict[str, type[Results]] = {
    "antenna": AntennaResults,
    "faa": FaaResults,
    "site": SiteResults,
    "changes": ChangesResults,
}


class BuildContext:
    """The state that one process's steps share. It refuses an input that has changed since the plan was made."""

    def __init__(self, plan: BuildPlan, assets: TemplateAssets) -> None:
        self.plan, self.assets = plan, assets
        self._journal = Journal()
        self._written: dict[str, str | None] = {}
        # Every antenna of a site reads its station.yaml, which may list a thousand of them.
        self._station = lru_cache(maxsize=32)(lambda folder, path, _contents: read_station(folder, path))
        self.study = lru_cache(maxsize=8)(self._study)  # an antenna's figures reuse the study of its results
        self.site_study = lru_cache(maxsize=4)(self._site_study)

    def _study(self, input_files: InputFiles) -> tuple[StationFile, list[Study]]:
        """Reads the station and studies its antennas. It raises InputError if a file changed since the plan."""
        path = Path(input_files.station) if input_files.station else None
        station = self._station(
            Path(input_files.folder), path, tuple(map(content_digest, map(Path, input_files.shared)))
        )
        studies = [
            study_antenna(Path(name), station, self.assets.renderer.library.styles) for name in input_files.antennas
        ]
        read = (*map(Path, input_files.antennas), *inherited_files(station, studies))
        if digest(list(map(content_digest, read))) != input_files.digest:
            raise _changed(" or ".join(input_files.files) if len(input_files.files) < 5 else input_files.folder)
        return station, studies

    def _site_study(self, input_files: InputFiles) -> SiteStudy | None:
        station, studies = self.study(input_files)
        whole = study_station("", station, studies)
        return whole.site and with_height_limits(whole.site, station, studies, whole.results)

    def render(self, template: str, results: Value, exhibit: str | None, images: dict[str, str]) -> str:
        return self.renderer_for(template).render(template, results, exhibit, images)

    def renderer_for(self, template: str) -> Renderer:
        """Returns the renderer. It raises InputError if that template is not as it was planned."""
        if self.assets.template_digest(template) != self.plan.templates[template]:
            raise _changed(TEMPLATES)
        return self.assets.renderer

    @property
    def page_style(self) -> PageStyle:
        page_style = self.assets.page_style
        if self.assets.look_digest != self.plan.look:
            raise _changed(TEMPLATES)
        return page_style

    def read_linked(self, linked_file: LinkedFile) -> bytes:
        content = read_bytes(Path(linked_file.path), MAX_ATTACHMENT_BYTES)
        if digest_of_bytes(content) != linked_file.digest:
            raise _changed(linked_file.path)
        return content

    def read(self, name: str) -> bytes:
        """Returns another job's output. It raises InputError if the file is not as that job wrote it."""
        try:
            content = Path(name).read_bytes()
        except OSError as error:
            raise write_error(Path(name), error) from None
        held = digest_of_bytes(content)
        if self._written.get(name) != held:
            recorded = manifest.written_contents()
            self._written = recorded | self._written
            if recorded.get(name) != held:
                raise _changed(name)
        return content

    def results(self, document: Document, path: str) -> Results:
        """Returns the results in that file, as the document prints them."""
        results = from_json(_KINDS[document.kind], self.read(path))
        if isinstance(results, AntennaResults):
            return in_package(results, document.in_station, document.height_limits)
        return results

    def write_formats(self, outputs: Sequence[str], **contents: str | bytes) -> None:
        """Writes each content to the output that has its extension."""
        for extension, content in contents.items():
            self.write(real_paths(outputs, extension)[0], content)

    def write(self, name: str, content: str | bytes) -> None:
        """Writes an output whole, after recording it in the journal."""
        name, content = str(name), content.encode() if isinstance(content, str) else content
        manifest.remove([name])
        self._written[name] = held = digest_of_bytes(content)
        self._journal.note(name, self.plan.job_of[name].fingerprint, held)
        write_whole(Path(name), content)


def _changed(name: str) -> InputError:
    return InputError(Problem(Location(name), "This was saved while the build ran. Build again.", code="changed"))
