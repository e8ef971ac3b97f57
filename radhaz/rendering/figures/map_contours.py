"""The contours that lie under and over the site map: of the ground, and of the height limits."""

from itertools import groupby
from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator

from radhaz.rendering import numbers
from radhaz.rendering.figures.label_placement import Labels
from radhaz.rendering.figures.plot import Plot
from radhaz.results.types.figure_data import SiteMap
from radhaz.results.types.site import SiteResults

GROUND: dict[str, Any] = {"color": "0.55", "linewidth": 0.4}
HEIGHT_LIMIT: dict[str, Any] = {"color": "black", "linewidth": 0.8, "linestyle": (0, (1, 1.6))}
_FLAT_M, _MARGIN_IN = 0.2, 0.2


def ground_levels_m(site_map: SiteMap) -> list[float]:
    """Returns the round elevations that have a contour on the map."""
    if site_map.ground_m is None or np.isnan(site_map.ground_m).all():
        return []
    low_m, high_m = np.nanmin(site_map.ground_m), np.nanmax(site_map.ground_m)
    levels_m = MaxNLocator(12, steps=[1, 2, 5, 10]).tick_values(low_m, high_m) if high_m - low_m > _FLAT_M else ()
    return [float(each) for each in levels_m if low_m < each < high_m]


def draw_ground(plot: Plot, labels: Labels, site_map: SiteMap) -> None:
    """Draws the ground's contours, with every second one numbered, and dots the ground that is not known."""
    if (ground_m := site_map.ground_m) is None:
        return
    lines_m = np.linspace(*plot.across, ground_m.shape[1]), np.linspace(*plot.up, ground_m.shape[0])
    if (is_unknown := np.isnan(ground_m)).any():
        plot.area((*lines_m, is_unknown), 0.5, facecolor="none", edgecolor="0.6", hatch="...", gid="unknown ground")
    levels_m = ground_levels_m(site_map)
    for index, level_m in enumerate(levels_m):
        points_m = plot.contour((*lines_m, np.ma.masked_invalid(ground_m)), level_m, gid="ground", zorder=1.5, **GROUND)
        if (index % 2 == 0 or len(levels_m) < 5) and len(seen_in := _in_view_in(plot, points_m)):
            labels.add_on_line(
                numbers.number(level_m, 6), seen_in[np.argsort(seen_in[:, 0] - seen_in[:, 1] / 3)], "0.35"
            )


def draw_height_limits(plot: Plot, labels: Labels, results: SiteResults) -> None:
    """Draws an arc where each limit begins, with the limit on it, and a line between sectors."""
    import shapely

    inside = shapely.union_all([shapely.Polygon(each) for each in results.boundary.parts_m] if results.boundary else [])

    def draw(points_m: Any) -> Any:
        is_inside = shapely.contains_xy(inside, *points_m.T)
        plot.line(*np.where(is_inside[:, None], np.nan, points_m).T, zorder=3.2, gid="height limit", **HEIGHT_LIMIT)
        return _in_view_in(plot, points_m[~is_inside])

    for (first_deg, last_deg), of_sector in groupby(results.height_limits, lambda each: each.azimuth_deg):
        rows, width_deg = list(of_sector), (last_deg - first_deg) % 360 or 360
        if width_deg < 360:
            draw(np.linspace(rows[0].distance_m, max(map(abs, plot.across)) * 2, 600)[:, None] * _heading(first_deg))
        for row in rows if rows[0].height_m is not None else ():
            # From the middle of the arc outward, which is where its label should go.
            turns_deg = np.linspace(0, width_deg, 181)
            middle = np.argsort(np.abs(turns_deg - width_deg * (0.5 if width_deg < 360 else 0.875)), kind="stable")
            headings = _heading(first_deg + turns_deg)
            text = "No limit" if row.height_m is None else f"≤ {numbers.number(row.height_m)} m"
            if row.distance_m:
                draw(arc_m := row.distance_m * headings)
                anchors_m = arc_m[middle][~shapely.contains_xy(inside, *arc_m[middle].T)]
            else:  # it begins at the boundary
                rays = shapely.linestrings(np.stack([0 * headings, rows[1].distance_m * headings], axis=1)[middle])
                anchors_m = shapely.get_coordinates(shapely.centroid(shapely.difference(rays, inside)))
            if len(seen_in := _in_view_in(plot, anchors_m)):
                labels.add_on_line(text, seen_in)


def _heading(azimuth_deg: Any) -> Any:
    return np.stack([np.sin(np.radians(azimuth_deg)), np.cos(np.radians(azimuth_deg))], axis=-1)


def _in_view_in(plot: Plot, points_m: Any) -> Any:
    """Returns, in inches, the points that are far enough inside the map for a label."""
    points_in = plot.to_inches(np.reshape(points_m, (-1, 2)))
    low_in, high_in = plot.bounds_in.reshape(2, 2)
    return points_in[((low_in + _MARGIN_IN < points_in) & (points_in < high_in - _MARGIN_IN)).all(axis=1)]
