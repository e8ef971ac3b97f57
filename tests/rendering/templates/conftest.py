import pytest

from radhaz.rendering.templates.library import TemplateLibrary
from radhaz.rendering.templates.renderer import Renderer
from tests.support import write


@pytest.fixture
def own(tmp_path):
    """Writes templates into a workspace, and returns its renderer."""

    def renderer(files):
        for name, text in files.items():
            write(tmp_path / "templates" / name, text)
        return Renderer(TemplateLibrary(tmp_path))

    return renderer
