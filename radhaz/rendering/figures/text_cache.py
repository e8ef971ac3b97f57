"""A cache of rendered words. Matplotlib sets every glyph afresh, though nearly every word recurs."""

from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.font_manager import FontProperties

DPI = 300
_MARGIN = 4  # pixels around a word, for its soft edges


class _Word(NamedTuple):
    """A rendered word, measured in pixels."""

    width: float
    ascent: float
    descent: float


class CachedTextCanvas(FigureCanvasAgg):
    """A matplotlib canvas that draws text from the cache of rendered words."""

    def get_renderer(self) -> Any:
        make: Any = _CachedTextRenderer
        return make(*self.get_width_height(physical=True), DPI)


class _CachedTextRenderer(RendererAgg):
    """A renderer that pastes each word, in black, to the nearest pixel. Text is level, or reads upward."""

    def get_text_width_height_descent(self, s: str, prop: FontProperties, ismath: Any) -> tuple[float, float, float]:
        return extent(s, prop)

    def draw_text(self, gc: Any, x: float, y: float, s: str, prop: Any, angle: float, *_: Any, **__: Any) -> None:
        paste: Any = self.draw_image
        up = self.height - y
        for text, along, word in _words(s, prop):
            picture, below = _picture(text, prop), round(word.descent) + _MARGIN
            if angle:
                paste(gc, round(x) + below - len(picture), round(up + along) - _MARGIN, np.rot90(picture, -1).copy())
            else:
                paste(gc, round(x + along) - _MARGIN, round(up) - below, picture)


def extent(line: str, font: FontProperties) -> tuple[float, float, float]:
    """Returns the width, height and descent of a line of text, in pixels."""
    words = list(_words(line, font))
    if not words:
        return 0.0, 0.0, 0.0
    descent = max(word.descent for *_, word in words)
    return words[-1][1] + words[-1][2].width, max(word.ascent for *_, word in words) + descent, descent


def _words(line: str, font: FontProperties) -> Iterator[tuple[str, float, _Word]]:
    """Yields each word's text, its distance from the start of the line, and its measurements."""
    along = 0.0
    for text in line.split():
        word, advance = _measured(text, font)
        yield text, along, word
        along += advance


@lru_cache(maxsize=2048)
def _measured(text: str, font: FontProperties) -> tuple[_Word, float]:
    """Returns a word's measurements, and how far from its start the next word starts."""
    measure: Any = _measuring_renderer().get_text_width_height_descent
    width, height, descent = measure(text, font, False)
    return _Word(width, height - descent, descent), measure(f"{text} l", font, False)[0] - measure("l", font, False)[0]


@cache
def _measuring_renderer() -> RendererAgg:
    return RendererAgg(1, 1, DPI)


@lru_cache(maxsize=512)
def _picture(text: str, font: FontProperties) -> Any:
    """Returns a rendered word as RGBA pixels, from the bottom row up."""
    word = _measured(text, font)[0]
    above, below = (round(each) + _MARGIN for each in (word.ascent, word.descent))
    alone = RendererAgg(round(word.width) + 3 * _MARGIN, above + below, DPI)
    alone.draw_text(alone.new_gc(), _MARGIN, above, text, font, 0)
    return np.array(alone.buffer_rgba())[::-1].copy()
