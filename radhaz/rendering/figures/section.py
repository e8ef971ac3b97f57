"""The section of a site, to scale: the beam that passes closest to the ground or a building, and its clearance."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Polygon, Rectangle

from radhaz.rendering import numbers
from radhaz.rendering.figures import drawing, shapes
from radhaz.rendering.figures.label_placement import Labels
from radhaz.rendering.figures.plot import Plot, even_ticks
from radhaz.results.types.figure_data import Building, Section
from radhaz.results.types.site import SiteResults

_LEFT_IN, _WIDTH_IN, _LEAST_HEIGHT_IN, _MOST_HEIGHT_IN = 0.68, 5.7, 1.5, 2.7
_FENCE_M = 2.2


def draw_section(section: Section, results: SiteResults) -> bytes:
    return drawing.to_png(section_figure(section, results))


@drawing.house_style()
def section_figure(section: Section, results: SiteResults) -> Figure:
    notes = drawing.Notes([_finding(section, results)], _remarks(section))
    across_m, up_m, height_in = _extent_m(section, results.person_height_m)
    bottom_in = notes.height_in + 0.5
    figure = drawing.new_figure(bottom_in + height_in + 0.08, notes)
    plot = Plot(figure, (_LEFT_IN, bottom_in, _WIDTH_IN, height_in), across_m, up_m)
    along = f"Distance from the antenna, along an azimuth of {numbers.fixed(section.azimuth_deg, 1)}° (m)"
    plot.label((along, "Elevation (m)" if results.ground else "Height (m)"), even_ticks(across_m, up_m))
    labels = Labels(figure, plot.bounds_in)
    _draw_ground(plot, labels, section)
    for building in (*section.buildings, *filter(None, [section.roof])):
        _draw_building(plot, labels, building)
    _draw_beam(plot, labels, section)
    _draw_names(plot, labels, section, results)
    return figure


def _heading(section: Section) -> Any:
    return np.array([math.cos(math.radians(section.elevation_deg)), math.sin(math.radians(section.elevation_deg))])


def _in_section_m(section: Section, along_and_across_m: Any) -> Any:
    cos, sin = _heading(section)
    return np.asarray(along_and_across_m) @ [(cos, sin), (-sin, cos)] + (0, section.center_m)


def _extent_m(section: Section, head_m: float) -> tuple[tuple[float, float], tuple[float, float], float]:
    """Returns the ranges of distance and height, at one scale, and the height on paper."""
    level_m, feet_m = section.person_m or (0.0, section.center_m)
    along_m = float(_heading(section) @ (level_m, feet_m + head_m - section.center_m))
    top_m = max(_in_section_m(section, (max(along_m, 0), 1.5 * section.size_m))[1], feet_m + 1.5 * head_m)
    is_shown = (section.shown_m[0] <= section.level_m) & (section.level_m <= section.shown_m[1])
    low_m = np.nanmin([*section.ground_m[is_shown], feet_m])
    length_m, rise_m = np.ptp(section.shown_m), 1.25 * (max(top_m, section.center_m + section.size_m) - low_m)
    inches_per_m = min(_WIDTH_IN / length_m, _MOST_HEIGHT_IN / rise_m)
    height_in = max(_LEAST_HEIGHT_IN, rise_m * inches_per_m)
    left_m, bottom_m = section.shown_m[0] - (_WIDTH_IN / inches_per_m - length_m) / 2, low_m - 0.12 / inches_per_m
    return (left_m, left_m + _WIDTH_IN / inches_per_m), (bottom_m, bottom_m + height_in / inches_per_m), height_in


def _finding(section: Section, results: SiteResults) -> str:
    if not section.person_m:
        return "No public place lies under a beam where the ground is known."
    where = f"{numbers.number(section.person_m[0], 3)} m from the antenna"
    if section.clearance_m >= 0:
        return f"At its closest, {where}, the beam clears a person by {numbers.down(section.clearance_m, 2)} m."
    is_within = results.worst_public and results.complete and all(each.complies for each in results.outlines)
    is_within = is_within and all(each.complies for each in results.points)
    return f"A person can be in the beam, most deeply {where}{'; the level is within the limit' if is_within else ''}."


def _remarks(section: Section) -> Iterator[str]:
    yield f"To scale. The edge of the beam is one diameter, {numbers.number(section.size_m, 4)} m, from its axis."
    if section.reach_m:
        yield "It is gray where this antenna alone can exceed the uncontrolled limit."


def _draw_ground(plot: Plot, labels: Labels, section: Section) -> None:
    level_m, ground_m = section.level_m, section.ground_m
    surface_m = np.column_stack([level_m, np.where(np.isnan(ground_m), plot.up[0], ground_m)])
    earth_m = [(level_m[0], plot.up[0]), *surface_m, (level_m[-1], plot.up[0])]
    plot.add(Polygon(earth_m, facecolor="white", edgecolor="0.45", hatch="//////", linewidth=0, zorder=3))
    plot.line(level_m, ground_m, color="black", linewidth=0.9, zorder=3.1, gid="ground")
    labels.avoid_line(plot.to_inches(surface_m[::80]))


def _draw_building(plot: Plot, labels: Labels, building: Building) -> None:
    corner_m, size_m = (building.from_m, plot.up[0]), (building.to_m - building.from_m, building.top_m - plot.up[0])
    plot.add(Rectangle(corner_m, *size_m, facecolor="0.7", edgecolor="black", zorder=2, gid="building"))
    labels.avoid_box(plot.to_inches([corner_m, (building.to_m, building.top_m)]))


def _draw_beam(plot: Plot, labels: Labels, section: Section) -> None:
    size_m, far_m = section.size_m, 2 * np.ptp(plot.across)
    if reach_m := min(section.reach_m, far_m):
        band_m = _in_section_m(section, [(0, -size_m), (reach_m, -size_m), (reach_m, size_m), (0, size_m)])
        plot.add(Polygon(band_m, facecolor="0.88", linewidth=0, zorder=1, gid="beam"))
    for across_m in (0, -size_m, size_m):
        ends_m = _in_section_m(section, [(0, across_m), (far_m, across_m)])
        dashes = (0, (5, 2)) if across_m else (0, (12, 3, 2, 3))
        plot.line(*ends_m.T, color="black", linewidth=0.7 if across_m else 0.5, linestyle=dashes, zorder=2.2)
        labels.avoid_line(plot.to_inches(ends_m))
    plot.line(*_in_section_m(section, shapes.dish(size_m)).T, color="black", linewidth=1.2, zorder=5, gid="antenna")
    back_m, top_m = _in_section_m(section, (-shapes.DISH_DEPTH * size_m, 0))
    plot.line([back_m, back_m], [_floor_m(section, 0), top_m], color="0.35", linewidth=1.2, zorder=2.4)


def _floor_m(section: Section, level_m: float) -> float:
    """Returns the height of the antenna's floor at that distance."""
    return section.roof.top_m if section.roof else float(np.interp(level_m, section.level_m, section.ground_m))


def _draw_names(plot: Plot, labels: Labels, section: Section, results: SiteResults) -> None:
    if section.person_m:
        level_m, feet_m = section.person_m
        body_m = shapes.person(level_m, results.person_height_m) + np.array([0, feet_m])
        plot.add(Polygon(body_m, color="black", linewidth=0.5, zorder=6, gid="person"))
        labels.avoid_box(plot.to_inches([body_m.min(axis=0), body_m.max(axis=0)]))
        head_m, (cos, sin) = np.array([level_m, feet_m + results.person_height_m]), _heading(section)
        is_under = (head_m - (0, section.center_m)) @ (-sin, cos) < 0
        if section.clearance_m > 0:
            start_m = head_m if is_under else np.array(section.person_m)
            ends_in = plot.to_inches(
                [start_m, start_m + np.array([-sin, cos]) * section.clearance_m * (2 * is_under - 1)]
            )
            drawing.draw_dimension(plot.parent_figure, ends_in, gid="clearance")
            labels.avoid_line(ends_in)
            text = f"Clearance, {numbers.down(section.clearance_m, 2)} m"
            labels.add(text, ends_in.mean(axis=0), toward_deg=0, leader=True, bold=True)
    for fence_m in section.fences_m:
        ends_m = [(fence_m, _floor_m(section, fence_m) + height_m) for height_m in (0, _FENCE_M * (not section.roof))]
        plot.line(*np.transpose(ends_m), color="black", linewidth=1.4, zorder=4, gid="boundary")
        if fence_m == min((each for each in section.fences_m if 0 < each < plot.across[1]), default=None):
            labels.add("Boundary", plot.to_inches(ends_m[1]), toward_deg=200, leader=True)
    numbered = {each.name: f"A{number}" for number, each in enumerate(results.areas, 1)}
    numbered |= {each.name: f"P{number}" for number, each in enumerate(results.points, 1)}
    for each in section.buildings:
        if each.name in numbered and each.top_m < plot.up[1] and plot.across[0] < each.to_m < plot.across[1]:
            labels.add(numbered[each.name], plot.to_inches((each.to_m, each.top_m)), toward_deg=20)
    files = list(dict.fromkeys(each.one_of for each in results.antennas))
    number = files.index(next(each.one_of for each in results.antennas if each.name == section.antenna)) + 1
    text = f"Antenna {number}, at {numbers.down(section.elevation_deg, 3)}°"
    labels.add(text, plot.to_inches(_in_section_m(section, (0, section.size_m / 2))), toward_deg=110, leader=True)
