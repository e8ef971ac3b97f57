"""The page style of a workspace: its look, with the logo and Word styles loaded."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from radhaz.folders import TEMPLATES

if TYPE_CHECKING:
    import typst

PAPER_POINTS = {"letter": (612.0, 792.0), "legal": (612.0, 1008.0), "a4": (595.3, 841.9)}


@dataclass(frozen=True)
class Logo:
    """The letterhead's logo, with the size at which it is printed."""

    content: bytes
    name: str  # within templates/
    width_pt: float
    height_pt: float


@dataclass(frozen=True)
class PageStyle:
    """The settings that the PDF and DOCX of every document share: fonts, paper, letterhead and Word styles."""

    workspace: Path
    font: str | None
    font_size: float
    paper: str | None
    letterhead: tuple[str, ...]
    logo: Logo | None
    reference: bytes | None  # the user's Word reference document
    archival: bool

    @property
    def paper_points(self) -> tuple[float, float]:
        return PAPER_POINTS[self.paper or "letter"]

    @cached_property
    def bundled_fonts(self) -> "typst.Fonts":
        """Returns Typst's own fonts and the workspace's, which are the same on every machine."""
        return self._fonts(system=False)

    @cached_property
    def all_fonts(self) -> "typst.Fonts":
        return self._fonts(system=True)

    def sign_fonts(self, system: bool) -> "typst.Fonts":
        """Returns the fonts for signs. They include matplotlib's, since Typst has no sans-serif font of its own."""
        import matplotlib

        return self._fonts(system, str(Path(matplotlib.get_data_path(), "fonts", "ttf")))

    def _fonts(self, system: bool, *folders: str) -> "typst.Fonts":
        import typst

        own = self.workspace / TEMPLATES / "fonts"
        return typst.Fonts(include_system_fonts=system, font_paths=[*folders, *([str(own)] if own.is_dir() else [])])
