"""The map of a site: the antennas, the places that it names, and where a person is over each tier's limit."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, TypeVar

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Polygon, Rectangle

from radhaz.rendering import numbers
from radhaz.rendering.figures import drawing
from radhaz.rendering.figures.label_placement import Labels
from radhaz.rendering.figures.map_contours import GROUND, HEIGHT_LIMIT, draw_ground, draw_height_limits, ground_levels_m
from radhaz.rendering.figures.plot import Plot, even_ticks
from radhaz.rendering.figures.shared_wording import limits_of
from radhaz.results.types.common import TIERS, ByTier, Tier
from radhaz.results.types.figure_data import WIDTH_TO_HEIGHT, Excess, ShareGrids, SiteMap, spots_of
from radhaz.results.types.site import AreaResults, PlaceResults, SiteResults, WorstPlace

P = TypeVar("P", bound=PlaceResults)

_LEFT_IN, _MAP_WIDTH_IN = 0.68, 5.6
_MAP_HEIGHT_IN = _MAP_WIDTH_IN / WIDTH_TO_HEIGHT
_KEY_ROW_IN = 0.17
_ARROW_IN = 0.3
_MOST_NUMBERED = 40
_FEW_ANTENNAS, _ROOM_IN = 12, 0.2  # more than a few get numbers and arrows only if they are this far apart
_OUTLINES: dict[str, dict[str, Any]] = {
    "boundary": {"edgecolor": "black", "linewidth": 1.8},
    "area": {"edgecolor": "0.4", "linewidth": 1.0},
    "area over": {"edgecolor": "black", "linewidth": 0.9, "hatch": "xxxx"},
}
_LINES = {"ground": GROUND, "height limit": HEIGHT_LIMIT}
_MUTE_ZONE: dict[str, Any] = {"facecolor": "0.3", "edgecolor": "white", "linewidth": 0.4}
_AREAS = {"uncontrolled": ("0.88", None), "controlled": ("0.68", "//////")}  # shade and hatching
_OPEN = {"color": "black", "linestyle": "none", "markerfacecolor": "white", "markeredgewidth": 0.8}
_MARKS: dict[str, dict[str, Any]] = {
    "antenna": {**_OPEN, "marker": "o", "markersize": 5},
    "crowded antenna": {**_OPEN, "marker": "o", "markersize": 2.8, "markeredgewidth": 0.6},
    "other antenna": {**_OPEN, "marker": "s", "markersize": 5},
    "point": {**_OPEN, "marker": "^", "markersize": 5.5},
    "point over": {**_OPEN, "marker": "X", "markersize": 7, "markerfacecolor": "black", "markeredgewidth": 0},
    "worst": {**_OPEN, "marker": "*", "markersize": 12, "markerfacecolor": "black", "markeredgecolor": "white"},
    "narrow uncontrolled": {"color": "0.5", "linestyle": "none", "marker": "s", "markersize": 2},
    "narrow controlled": {"color": "black", "linestyle": "none", "marker": "s", "markersize": 2},
}
_KEY = {
    "uncontrolled": "Over the uncontrolled limit (100% contour)",
    "controlled": "Over the controlled limit (100% contour)",
    "narrow uncontrolled": "Over the uncontrolled limit, narrower than the grid",
    "narrow controlled": "Over the controlled limit, narrower than the grid",
    "boundary": "Boundary, which the public cannot cross",
    "area": "Area studied, at its own heights and tier",
    "area over": "Area over its limit, at its own heights",
    "antenna": "Antenna; arrows and arcs give its azimuths",
    "crowded antenna": "Antenna",
    "other antenna": "Another licensee’s antenna",
    "ground": "Ground contour, in meters above sea level",
    "height limit": "Height limit beyond this line",
    "mute zone": "Azimuths where transmission is restricted",
    "worst": "Worst public place, at its own height",
    "point": "Point studied, at its own height and tier",
    "point over": "Point over its limit, at its own height",
}


def draw_site_map(site_map: SiteMap, results: SiteResults) -> bytes:
    return drawing.to_png(site_map_figure(site_map, results))


@drawing.house_style()
def site_map_figure(site_map: SiteMap, results: SiteResults) -> Figure:
    grids, excess = site_map.grids, site_map.excess
    is_crowded = _is_crowded(results, grids)
    marks, outlines = (
        _marks(results, excess, is_crowded),
        [(_kind_of(each, results), each) for each in results.outlines],
    )
    key = [*(tier for tier in TIERS if excess[tier].on_grid), *dict.fromkeys(kind for kind, _ in outlines), *marks]
    key += ["mute zone"] * (_has_mute_zones(results) and not is_crowded)
    key += ["ground"] * bool(ground_levels_m(site_map)) + ["height limit"] * bool(results.height_limits[1:])
    notes = drawing.Notes(_cautions(results, excess), _remarks(results, site_map, is_crowded))
    key_top_in = notes.height_in + _KEY_ROW_IN * math.ceil(len(key) / 2) + 0.04
    bottom_in = key_top_in + 0.46
    figure = drawing.new_figure(bottom_in + _MAP_HEIGHT_IN + 0.08, notes)
    plot = Plot(figure, (_LEFT_IN, bottom_in, _MAP_WIDTH_IN, _MAP_HEIGHT_IN), grids.east_m, grids.north_m)
    plot.label(("East (m)", "North (m)"), even_ticks(grids.east_m, grids.north_m))
    labels = Labels(figure, plot.bounds_in)
    for tier in TIERS:
        if excess[tier].on_grid:
            _draw_area(plot, labels, grids, tier, 0.35 if is_crowded else 0.9)
    for kind, outline in outlines:
        for part_m in outline.parts_m:
            plot.add(Polygon(part_m, fill=False, joinstyle="round", zorder=3.5, gid=kind, **_OUTLINES[kind]))
            labels.avoid_line(plot.to_inches([*part_m, part_m[0]]))
    for name, places_m in marks.items():
        # An excess lies over the symbols, which could otherwise hide a small one.
        plot.line(*places_m.T, gid=name, zorder=6 if name.startswith(("narrow", "worst")) else 4, **_MARKS[name])
    _draw_north(plot, labels)
    _number(plot, labels, results, is_crowded)
    draw_height_limits(plot, labels, results)
    draw_ground(plot, labels, site_map)
    _draw_key(figure, key, key_top_in)
    return figure


def _is_crowded(results: SiteResults, grids: ShareGrids) -> bool:
    if len(results.antennas) <= _FEW_ANTENNAS:
        return False
    places_in = spots_of(results.antennas) * _MAP_WIDTH_IN / np.ptp(grids.east_m)
    apart_in = np.linalg.norm(places_in[:, None] - places_in, axis=2) + np.diag(np.full(len(places_in), np.inf))
    return bool(np.median(apart_in.min(axis=0)) < _ROOM_IN)


def _has_mute_zones(results: SiteResults) -> bool:
    return any(each.pointing and each.pointing.mute_zones for each in results.antennas)


def _kind_of(outline: AreaResults, results: SiteResults) -> str:
    return "boundary" if outline is results.boundary else "area" if outline.complies else "area over"


def _marks(results: SiteResults, excess: ByTier[Excess], is_crowded: bool) -> dict[str, Any]:
    """Returns the spots of each kind of symbol that the map has."""
    places = {f"narrow {tier}": excess[tier].between_grid_points_m for tier in TIERS} | {
        "crowded antenna" if is_crowded else "antenna": spots_of(a for a in results.antennas if not a.licensee),
        "other antenna": spots_of(each for each in results.antennas if each.licensee),
        "point": spots_of([point for point in results.points if point.complies]),
        "point over": spots_of([point for point in results.points if not point.complies]),
        "worst": spots_of(_worst_place(results)),
    }
    return {name: each for name, each in places.items() if len(each)}


def _worst_place(results: SiteResults) -> list[WorstPlace]:
    return [results.worst_public] if results.worst_public else []


def _cautions(results: SiteResults, excess: ByTier[Excess]) -> Iterator[str]:
    if results.left_out:
        yield "Incomplete: some antennas are left out, so the true total is higher."
    # With no contour in sight, even shading could be taken for a background.
    if tiers := [tier for tier in TIERS if excess[tier].everywhere]:
        yield f"The whole map is over {limits_of(tiers)}."
    if tiers := [tier for tier in TIERS if excess[tier].past_edge]:
        yield f"Exposure is over {limits_of(tiers)} beyond the edge of the map."


def _remarks(results: SiteResults, site_map: SiteMap, is_crowded: bool) -> Iterator[str]:
    excess = site_map.excess
    low, high = (numbers.number(results.map_height_m - each) for each in (results.person_height_m, 0))
    clear = [tier for tier in TIERS if not excess[tier].on_grid and not len(excess[tier].between_grid_points_m)]
    total = "Total of the antennas shown, each at its worst pointing"
    if results.ground and results.map_height_m > results.person_height_m:
        yield f"{total}, for a person at the level of their roof. The sloping ground is in the section, and not shaded."
    else:
        yield f"{total}, from {low} m to {high} m above the ground."
    if results.background_percent or any(each.licensee for each in results.antennas):
        included = "It includes the background. " if results.background_percent else ""
        yield f"{included}An excess is drawn only where the applicant’s antennas give over 5% of the limit."
    elif clear:
        subject = (
            "Neither limit is exceeded anywhere" if len(clear) > 1 else f"The {clear[0]} limit is exceeded nowhere"
        )
        yield f"{subject} on this map at those heights."
    if site_map.ground_m is not None and np.isnan(site_map.ground_m).any():
        yield "Dotted ground is not known, and is not evaluated."
    if is_crowded:
        yield "The antennas are too close together to be numbered."
    if is_crowded and _has_mute_zones(results):
        yield "The totals allow for the restricted azimuths, which are not drawn."
    if len(results.areas) > _MOST_NUMBERED:
        yield f"Only the {_MOST_NUMBERED} areas with the greatest shares of their limits are numbered."
    if len(results.points) > _MOST_NUMBERED:
        yield f"Only the {_MOST_NUMBERED} points with the greatest shares of their limits are numbered."
    yield "Other heights, and the regions at each antenna itself, are not shown."


def _draw_area(plot: Plot, labels: Labels, grids: ShareGrids, tier: Tier, linewidth: float) -> None:
    (shade, hatch), grid = _AREAS[tier], (grids.east_m, grids.north_m, grids.shares[tier])
    plot.area(grid, 1, facecolor=shade, hatch=hatch, gid=f"area {tier}")
    contour = plot.contour(
        grid, 1, linewidth=linewidth, linestyle=drawing.TIER_LINES[tier], gid=f"contour {tier}", zorder=5
    )
    labels.avoid_contour(plot.to_inches(contour)[::3])


def _draw_north(plot: Plot, labels: Labels) -> None:
    x_in, y_in = plot.bounds_in[2:] - (0.16, 0.5)
    _draw_arrow(plot, labels, np.array([x_in, y_in]), 0)
    drawing.write(plot.parent_figure, x_in, y_in + _ARROW_IN + 0.04, "N", bold=True, ha="center", bbox=drawing.BACKING)
    labels.avoid_box([x_in - 0.07, y_in, x_in + 0.07, y_in + 0.5])


def _draw_arrow(plot: Plot, labels: Labels, start_in: Any, azimuth_deg: float, gid: str | None = None) -> None:
    """Draws an arrow of one length on paper, so that it is not taken for the reach of the beam."""
    sin, cos = math.sin(math.radians(azimuth_deg)), math.cos(math.radians(azimuth_deg))
    half = np.array([(0, 0.004), (_ARROW_IN - 0.08, 0.004), (_ARROW_IN - 0.08, 0.025), (_ARROW_IN, 0)])
    outline_in = np.vstack([half, half[-2::-1] * (1, -1)]) @ [(sin, cos), (-cos, sin)] + start_in
    plot.add(Polygon(plot.from_inches(outline_in), facecolor="black", linewidth=0, zorder=3, gid=gid))
    labels.avoid_line(outline_in[:5])


def _number(plot: Plot, labels: Labels, results: SiteResults, is_crowded: bool) -> None:
    """Draws the numbers and the antennas' azimuths. Identical antennas share a number, as they share a table row."""
    points = _most_exposed(results.points)
    antennas_in, points_in = (plot.to_inches(spots_of(each)) for each in (results.antennas, points.values()))
    for place_in in (*antennas_in, *points_in):
        labels.avoid_box([place_in - 0.035, place_in + 0.035])
    for place_in in plot.to_inches(spots_of(_worst_place(results))):
        labels.avoid_box([place_in - 0.06, place_in + 0.06])
    antennas = [] if is_crowded else list(zip(results.antennas, antennas_in, strict=True))
    for antenna, place_in in antennas:
        if (pointing := antenna.pointing) and pointing.azimuth_deg and pointing.lowest_elevation_deg != 90:
            _draw_azimuths(plot, labels, place_in, *pointing.azimuth_deg)
        for zone in pointing.mute_zones if pointing else ():
            wedge_in = np.vstack([place_in, _arc_in(place_in, 0.75 * _ARROW_IN, *zone.azimuth_deg)])
            plot.add(Polygon(plot.from_inches(wedge_in), zorder=2.9, gid="mute zone", **_MUTE_ZONE))
            labels.avoid_line(wedge_in[::3])
    files = list(dict.fromkeys(antenna.one_of for antenna in results.antennas))
    for antenna, place_in in antennas if files[1:] else antennas[:1]:
        labels.add(
            str(files.index(antenna.one_of) + 1), place_in, toward_deg=270 - (antenna.azimuth_deg or 0), bold=True
        )
    for number, area in _most_exposed(results.areas).items():
        corners_in = plot.to_inches(area.corners_m)
        labels.add(f"A{number}", corners_in[np.argsort(-corners_in.sum(axis=1))[:4]], toward_deg=45)
    for number, place_in in zip(points, points_in, strict=True):
        labels.add(f"P{number}", place_in, toward_deg=0)


def _most_exposed(places: Sequence[P]) -> dict[int, P]:
    """Returns the places with the greatest shares of their limits, by number. Labels for all could bury the map."""
    ranked = sorted(enumerate(places, 1), key=lambda each: -each[1].percent_of_limit)
    return dict(sorted(ranked[:_MOST_NUMBERED], key=lambda each: each[0]))


def _draw_azimuths(plot: Plot, labels: Labels, start_in: Any, first_deg: float, last_deg: float) -> None:
    """Draws an arrow for one azimuth, two joined by an arc for a range, or a ring for any."""
    for azimuth_deg in dict.fromkeys((first_deg, last_deg)) if abs(last_deg - first_deg) < 360 else ():
        _draw_arrow(plot, labels, start_in, azimuth_deg, gid="azimuth")
    if first_deg != last_deg:
        arc_in = _arc_in(start_in, _ARROW_IN / 2, first_deg, last_deg)
        plot.line(*plot.from_inches(arc_in).T, color="black", zorder=3, gid="sweep")
        labels.avoid_line(arc_in[::3])


def _arc_in(center_in: Any, radius_in: float, first_deg: float, last_deg: float) -> Any:
    turns = np.radians(first_deg + np.linspace(0, (last_deg - first_deg) % 360 or 360, 40))
    return center_in + radius_in * np.column_stack([np.sin(turns), np.cos(turns)])


def _draw_key(figure: Figure, names: list[str], top_in: float) -> None:
    for index, name in enumerate(names):
        column, row = divmod(index, math.ceil(len(names) / 2))
        x_in, y_in = drawing.EDGE_IN + 3.25 * column, top_in - _KEY_ROW_IN * (row + 0.5)
        if name in _AREAS:
            shade, hatch = _AREAS[name]
            swatch = Rectangle((x_in, y_in - 0.05), 0.28, 0.1, facecolor=shade, edgecolor="black", hatch=hatch)
            swatch.set(transform=figure.dpi_scale_trans, linestyle=drawing.TIER_LINES[name], linewidth=0.9)
            figure.add_artist(swatch)
        elif name == "mute zone":
            wedge_in = np.vstack([(0, 0), _arc_in(0, 0.75 * _ARROW_IN, 76, 104)]) + np.array([x_in + 0.02, y_in])
            figure.add_artist(Polygon(wedge_in, transform=figure.dpi_scale_trans, **_MUTE_ZONE))
        elif name in _LINES:
            drawing.draw_line(figure, [(x_in, y_in), (x_in + 0.28, y_in)], **_LINES[name])
        elif name in _OUTLINES:
            inches = figure.dpi_scale_trans
            figure.add_artist(
                Rectangle((x_in, y_in - 0.05), 0.28, 0.1, fill=False, transform=inches, **_OUTLINES[name])
            )
        else:
            drawing.draw_line(figure, [(x_in + 0.14, y_in)], **_MARKS[name])
        drawing.write(figure, x_in + 0.36, y_in - 0.035, _KEY[name], gid="key")
