"""A light replacement for matplotlib's Axes, which take longer to make than all that is drawn on them."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from contourpy import contour_generator
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch, Rectangle
from matplotlib.path import Path
from matplotlib.scale import LogTransform
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import Bbox, BboxTransform, IdentityTransform, blended_transform_factory

from radhaz.rendering import numbers
from radhaz.rendering.figures.drawing import DPI, EDGE_IN, draw_line, write

_TICK_IN = 3.5 / 72
Range = tuple[float, float]


class Plot(Artist):
    """A rectangle of a figure with its own scales, which clips and draws what is added to it."""

    zorder = 0  # under all that is placed in inches

    def __init__(self, figure: Figure, box_in: Sequence[float], across: Any, up: Any, log: bool = False) -> None:
        """Adds the plot to the figure.

        `box_in` is its left, bottom, width and height; `across` and `up` are the values at its edges.
        """
        super().__init__()
        self.parent_figure = figure
        self.across: Range = (across[0], across[-1])
        self.up: Range = (up[0], up[-1])
        self._box = Bbox.from_bounds(*np.multiply(box_in, DPI))
        self.bounds_in: Any = np.array(self._box.extents) / DPI  # left, bottom, right and top
        scale = blended_transform_factory(LogTransform(10), LogTransform(10)) if log else IdentityTransform()
        corners = scale.transform(np.transpose([self.across, self.up]))
        self._to_pixels = scale + BboxTransform(Bbox(corners), self._box).frozen()
        self._drawn: list[Artist] = []
        figure.add_artist(self)

    def to_inches(self, points: Any) -> Any:
        return self._to_pixels.transform(np.asarray(points, float)) / DPI

    def from_inches(self, points_in: Any) -> Any:
        return self._to_pixels.inverted().transform(np.multiply(points_in, DPI))

    def add(self, artist: Artist) -> None:
        """Adds an artist, whose coordinates are in the plot's own units unless it has a transform."""
        artist.set_figure(self.parent_figure)
        artist.set_clip_box(self._box)
        if not artist.is_transform_set():
            artist.set_transform(self._to_pixels)
        self._drawn.append(artist)

    def line(self, across: Any, up: Any, **style: Any) -> None:
        self.add(Line2D(across, up, **style))

    def area(self, grid: tuple[Any, Any, Any], over: float, **style: Any) -> None:
        """Fills the area where the grid's values exceed `over`. `grid` is the two coordinates, then the values."""
        outline = _traced(*_contours(grid).filled(over, 2 * grid[2].max()))
        self.add(PathPatch(outline, linewidth=0, antialiased=False, snap=False, **style))

    def contour(self, grid: tuple[Any, Any, Any], level: float, **style: Any) -> Any:
        """Draws the contour at that level, and returns its points."""
        outline = _traced(*_contours(grid).lines(level))
        self.add(PathPatch(outline, fill=False, joinstyle="round", **style))
        return outline.vertices

    def label(self, titles: tuple[str, str], ticks: Sequence[dict[float, str]]) -> None:
        """Draws a frame, titles, numbered ticks and a faint grid. Each argument gives the horizontal axis first."""
        left, bottom, right, top = self.bounds_in
        across = [self.to_inches((value, self.up[0]))[0] for value in ticks[0]]
        up = [self.to_inches((self.across[0], value))[1] for value in ticks[1]]

        def strokes(low: float, end: float, high: float, start: float) -> Any:
            lines = [*([(x, low), (x, high)] for x in across), *([(start, y), (end, y)] for y in up)]
            return [point for line in lines for point in (*line, (np.nan, np.nan))]

        inches = self.parent_figure.dpi_scale_trans
        grid = np.transpose(strokes(bottom, right, top, left))
        self.line(*grid, transform=inches, color="0.86", linewidth=0.4, zorder=0.5)
        frame: dict[str, Any] = {"transform": inches, "fill": False, "clip_on": False, "zorder": 2.5}
        self.add(Rectangle((left, bottom), right - left, top - bottom, **frame))
        draw_line(self.parent_figure, strokes(bottom - _TICK_IN, left, bottom, left - _TICK_IN), linewidth=0.6)
        for x_in, text in zip(across, ticks[0].values(), strict=True):
            write(self.parent_figure, x_in, bottom - 2 * _TICK_IN + 0.013, text, ha="center", va="top")
        for y_in, text in zip(up, ticks[1].values(), strict=True):
            write(self.parent_figure, left - 2 * _TICK_IN, y_in + 0.01, text, ha="right", va="center_baseline")
        write(self.parent_figure, (left + right) / 2, bottom - 0.36, titles[0], ha="center")
        write(self.parent_figure, EDGE_IN, (bottom + top) / 2, titles[1], rotation=90, va="center")

    def get_children(self) -> list[Artist]:
        return self._drawn

    def draw(self, renderer: Any) -> None:
        for artist in sorted(self._drawn, key=Artist.get_zorder):
            artist.draw(renderer)


def even_ticks(across: Any, up: Any) -> list[dict[float, str]]:
    """Returns the ticks of both axes, with the same step so that the grid is square."""
    step = np.diff(MaxNLocator(9, steps=[1, 2, 5, 10]).tick_values(across[0], across[-1]))[0]
    counts = (range(math.ceil(ends[0] / step), math.floor(ends[-1] / step) + 1) for ends in (across, up))
    return [{count * step: numbers.number(count * step, 9) for count in each} for each in counts]


def _contours(grid: tuple[Any, Any, Any]) -> Any:
    return contour_generator(*grid, line_type="SeparateCode", fill_type="OuterCode")


def _traced(points: list[Any], codes: list[Any]) -> Path:
    return Path.make_compound_path(*map(Path, points, codes))
