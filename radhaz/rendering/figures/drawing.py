"""The drawing basics of every figure: its size, font, colors and notes. Positions on it are in inches."""

import io
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.text import Text
from PIL import Image

from radhaz.rendering.figures.text_cache import DPI as DPI
from radhaz.rendering.figures.text_cache import CachedTextCanvas, extent

WIDTH_IN = 6.5
EDGE_IN = 0.04
LINE_IN = 0.135  # from one line of text to the next
TIER_LINES: dict[str, Any] = {"uncontrolled": (0, (5, 2)), "controlled": "solid"}
BACKING = {"facecolor": "white", "edgecolor": "none", "pad": 0.8}  # behind text that lines may cross

_LOCK = threading.RLock()
_STYLE = {
    "hatch.linewidth": 0.4,
    "lines.linewidth": 0.6,
    "lines.solid_capstyle": "butt",
    "patch.linewidth": 0.6,
    "text.hinting": "no_hinting",
    "text.parse_math": False,
}


@contextmanager
def house_style() -> Iterator[None]:
    """Applies radhaz's matplotlib settings, whatever the user's matplotlibrc says, for one thread at a time."""
    defaults: Any = {key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"}
    with _LOCK, matplotlib.rc_context(defaults | _STYLE):
        yield


@cache
def font(bold: bool = False) -> FontProperties:
    """Returns the figures' font. It is loaded by its file, since an installed font of that name could win a search."""
    name = "STIXGeneralBol.ttf" if bold else "STIXGeneral.ttf"
    return FontProperties(fname=Path(matplotlib.get_data_path(), "fonts", "ttf", name), size=8.5)


def text_width_in(text: str, bold: bool = False) -> float:
    return max(extent(line, font(bold))[0] for line in text.split("\n")) / DPI


def wrap(sentences: Iterable[str], bold: bool = False) -> list[str]:
    """Returns the sentences in lines that fit the figure. Only a sentence longer than a line is broken."""
    lines = [""]
    for sentence in sentences:
        for part in [sentence] if _fits(sentence, bold) else sentence.split(" "):
            if _fits(longer := f"{lines[-1]} {part}".lstrip(), bold):
                lines[-1] = longer
            else:
                lines.append(part)
    return [line for line in lines if line]


def _fits(line: str, bold: bool) -> bool:
    return text_width_in(line, bold) <= WIDTH_IN - 3 * EDGE_IN


class Notes:
    """The lines at the foot of a figure: cautions in bold, then remarks."""

    def __init__(self, cautions: Iterable[str], remarks: Iterable[str]) -> None:
        self.lines = [(line, True) for line in wrap(cautions, bold=True)] + [(line, False) for line in wrap(remarks)]
        self.height_in = EDGE_IN + LINE_IN * len(self.lines)


def new_figure(height_in: float, notes: Notes) -> Figure:
    """Returns a figure of the standard width, blank except for the notes at its foot."""
    figure = Figure(figsize=(WIDTH_IN, round(height_in * DPI) / DPI), dpi=DPI, frameon=False)
    CachedTextCanvas(figure)
    for row, (line, bold) in enumerate(reversed(notes.lines)):
        write(figure, EDGE_IN, EDGE_IN + LINE_IN * row, line, bold, gid="note")
    return figure


def write(figure: Figure, x_in: float, y_in: float, text: str, bold: bool = False, **style: Any) -> Text:
    style |= {"transform": figure.dpi_scale_trans, "fontproperties": font(bold), "linespacing": 1.1}
    return figure.text(x_in, y_in, text, **style)


def draw_line(figure: Figure, points_in: Any, **style: Any) -> None:
    """Draws a line through the points. It is fine and black, unless `style` says otherwise."""
    x_in, y_in = np.transpose(points_in)
    fine: dict[str, Any] = {"color": "black", "linewidth": 0.4}
    figure.add_artist(Line2D(x_in, y_in, transform=figure.dpi_scale_trans, **(fine | style)))


def draw_dimension(figure: Figure, ends_in: Any, gid: str | None = None) -> None:
    """Draws a dimension line with a draftsman's slash at each end, which unlike an arrowhead fits any length."""
    draw_line(figure, ends_in, linewidth=0.5, marker=[(-1, -1), (1, 1)], markersize=4, markeredgewidth=0.9, gid=gid)


def to_png(figure: Figure) -> bytes:
    """Returns the figure as an opaque grayscale PNG, which embeds fastest, with no metadata but the resolution."""
    canvas: Any = figure.canvas
    renderer = canvas.get_renderer()
    pixels = np.asarray(renderer.buffer_rgba())
    pixels.fill(255)
    with house_style():
        figure.draw(renderer)
    saved = io.BytesIO()
    Image.fromarray(pixels[:, :, 0]).save(saved, "PNG", dpi=(DPI, DPI), compress_level=2)
    return saved.getvalue()
