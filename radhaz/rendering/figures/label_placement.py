"""The placement of each label in a clear spot near what it names. Positions are in inches on the figure."""

import itertools
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from radhaz.rendering.figures.drawing import BACKING, LINE_IN, draw_line, text_width_in, write

_GAPS_IN = (0.07, 0.13, 0.22, 0.34, 0.5, 0.7, 0.95, 1.25)
_ANGLES = np.radians(np.arange(0, 360, 15))
_STEP_IN = 0.025  # between the points that stand for a line
_CLEARANCE_IN = 0.025
_FIRST_TRIED = 100
_LABEL_COST, _INK_COST, _CONTOUR_COST, _CROSSING_COST = 1000.0, 3.0, 0.2, 0.6  # each as inches of leader


class Labels:
    """The placer of a figure's labels, which keeps each clear of earlier labels and of what it is told to avoid."""

    def __init__(self, figure: Figure, bounds_in: Any) -> None:
        """Starts with nothing to avoid. `bounds_in` is the left, bottom, right and top of the room for labels."""
        self._figure, self._bounds = figure, np.asarray(bounds_in)
        self._ink = np.empty((0, 2))
        self._contours = np.empty((0, 2))
        self._boxes = np.empty((0, 4))

    def avoid_line(self, points_in: Any) -> None:
        for start, end in itertools.pairwise(np.asarray(points_in)):
            count = min(2 + int(np.hypot(*(end - start)) / _STEP_IN), 2000)
            points = np.linspace(start, end, count)
            is_seen = ((self._bounds[:2] <= points) & (points <= self._bounds[2:])).all(axis=1)
            self._ink = np.vstack([self._ink, points[is_seen]])

    def avoid_contour(self, points_in: Any) -> None:
        """Keeps labels off a contour, less strictly than off a line: a short gap misleads less than a long leader."""
        self._contours = np.vstack([self._contours, points_in])

    def avoid_box(self, corners_in: Any) -> None:
        self._boxes = np.vstack([self._boxes, np.ravel(corners_in)])

    def add(self, text: str, anchors_in: Any, toward_deg: float, leader: bool = False, bold: bool = False) -> None:
        """Writes a label beside the first of the anchors that has room, on the side `toward_deg` if it can."""
        half = np.array([text_width_in(text, bold), LINE_IN * len(text.split("\n"))]) / 2
        anchors = np.atleast_2d(anchors_in)
        choices = np.meshgrid(np.arange(len(anchors)), _GAPS_IN[leader:], _ANGLES)
        rank, gap, angle = (each.ravel() for each in choices)
        heading = np.column_stack([np.cos(angle), np.sin(angle)])
        tips = anchors[rank] + gap[:, None] * heading
        centers = tips + half * np.clip(2 * heading, -1, 1)
        low, high = centers - half - _CLEARANCE_IN, centers + half + _CLEARANCE_IN
        outside = (low < self._bounds[:2]).any(axis=1) | (high > self._bounds[2:]).any(axis=1)
        cost = gap + 0.03 * rank + 0.08 * (1 - np.cos(angle - np.radians(toward_deg)))
        cost += 10 * _LABEL_COST * outside

        def in_the_way(chosen: Any) -> Any:
            return self._clash(low[chosen], high[chosen], anchors[rank[chosen]], tips[chosen], gap[chosen])

        # Most candidates cost more, even if clear, than the best of the cheapest few, and need no test for clashes.
        cheapest = np.argsort(cost, kind="stable")[:_FIRST_TRIED]
        worthwhile = np.flatnonzero(cost <= (cost[cheapest] + in_the_way(cheapest)).min())
        best = worthwhile[np.argmin(cost[worthwhile] + in_the_way(worthwhile))]
        x_in, y_in = centers[best]
        write(self._figure, x_in, y_in, text, bold, ha="center", va="center", bbox=BACKING, gid="label")
        self.avoid_box([low[best], high[best]])
        if gap[best] > _GAPS_IN[0]:
            ends_in = [anchors[rank[best]], tips[best]]
            draw_line(self._figure, ends_in)
            self.avoid_line(ends_in)

    def add_on_line(self, text: str, points_in: Any, color: str = "black") -> None:
        """Writes a label over the first of the points that is clear. If none is, it is left out."""
        half = np.array([text_width_in(text), LINE_IN]) / 2 + _CLEARANCE_IN
        low, high = points_in - half, points_in + half
        covers = _overlap(low, high, self._boxes[:, :2], self._boxes[:, 2:]) | _overlap(low, high, self._ink, self._ink)
        for best in np.flatnonzero(~covers)[:1]:
            x_in, y_in = points_in[best]
            write(self._figure, x_in, y_in, text, ha="center", va="center", bbox=BACKING, color=color, gid="label")
            self.avoid_box([low[best], high[best]])

    def _clash(self, low: Any, high: Any, anchors: Any, tips: Any, gaps: Any) -> Any:
        """Returns the cost of what each candidate label would cover, and of the labels that its leader would cross."""
        cost = _LABEL_COST * _overlap(low, high, self._boxes[:, :2], self._boxes[:, 2:])
        cost += _INK_COST * _overlap(low, high, self._ink, self._ink)
        cost += _CONTOUR_COST * _overlap(low, high, self._contours, self._contours)
        parts = np.linspace(0.3, 1, 8)[:, None]
        on_leader = (anchors + parts[..., None] * (tips - anchors)).reshape(-1, 2)
        crosses = _overlap(on_leader, on_leader, self._boxes[:, :2], self._boxes[:, 2:]).reshape(len(parts), -1)
        return cost + _CROSSING_COST * (crosses & (parts * gaps > _GAPS_IN[0])).sum(axis=0)


def _overlap(low: Any, high: Any, others_low: Any, others_high: Any) -> Any:
    """Returns, for each box, whether it meets any of the others."""
    near = (others_high > low.min(axis=0)).all(axis=1) & (others_low < high.max(axis=0)).all(axis=1)
    others_low, others_high = others_low[near], others_high[near]
    across = (low[:, :1] < others_high[:, 0]) & (high[:, :1] > others_low[:, 0])
    return (across & (low[:, 1:] < others_high[:, 1]) & (high[:, 1:] > others_low[:, 1])).any(axis=1)
