"""A workspace's templates and look, each read once, so that a build uses the very text whose digest it took."""

from functools import cache, cached_property
from pathlib import Path

from radhaz.folders import files_under
from radhaz.problems import Problem
from radhaz.publishing.page_style import PageStyle
from radhaz.rendering.templates.library import TemplateLibrary
from radhaz.rendering.templates.renderer import Renderer
from radhaz.workflow.planning.fingerprints import digest, digest_of_files
from radhaz.workflow.planning.page_style_loader import load_page_style


class TemplateAssets:
    """The renderer, page style and digests of the current workspace, each loaded on first use."""

    def __init__(self) -> None:
        self.renderer = Renderer(TemplateLibrary(Path()))
        self.template_digest = cache(lambda template: digest(self.renderer.template_files_of(template)))
        self.own_templates = cache(self.renderer.own_files)

    @property
    def page_style(self) -> PageStyle:
        return self._look[0]

    @property
    def look_warnings(self) -> list[Problem]:
        return self._look[1]

    @cached_property
    def look_files(self) -> tuple[str, ...]:
        """Returns the files in templates/ that are not templates, such as look.yaml, pictures and fonts."""
        library = self.renderer.library
        return tuple(path.as_posix() for name, path in files_under(library.own).items() if name not in library.paths)

    @cached_property
    def look_digest(self) -> str:
        return digest_of_files({name: Path(name) for name in self.look_files})

    @cached_property
    def _look(self) -> tuple[PageStyle, list[Problem]]:
        return load_page_style(Path())
