"""The figure of an antenna from the side, to scale: its lowest beam, and where a person may stand."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Polygon

from radhaz.rendering import numbers
from radhaz.rendering.figures import drawing, shapes
from radhaz.rendering.figures.label_placement import Labels
from radhaz.rendering.figures.plot import Plot
from radhaz.rendering.figures.shared_wording import hazards_not_drawn, limits_of
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.common import TIERS
from radhaz.results.types.figure_data import AntennaField

_MOST_HEIGHT_IN, _LEAST_SKY_IN = 2.6, 1.25
_BEHIND_IN, _AHEAD_IN = 0.95, 0.9  # room for labels at each end
_BELOW_IN, _DIMENSION_IN = 0.46, 0.3  # for the floor and the dimension under it; for a second dimension
_COLUMNS, _ROWS = 640, 300
_STRIPS = 12  # each small enough for the processor's cache
_SHADES = {"uncontrolled": "0.88", "controlled": "0.72"}
_SIZE_NAMES = {"circle": "One-diameter", "ellipse": "One-diameter", "rectangle": "One-diagonal"}
_SAME = 1.001
_PLATFORMS = {"ship": "Deckhouse", "vehicle": "Vehicle", "aircraft": "Aircraft"}
_RADOME = 0.72  # its radius, in sizes of the aperture


@dataclass(frozen=True)
class _Scene:
    """The dimensions and names that the side view shows, for the first row of the antenna's clearances."""

    size_m: float  # the bulletin's D
    face_m: float  # the aperture as seen from the side
    centerline_m: float  # above the floor
    person_m: float
    elevation_deg: float
    clear_m: float  # where the person is one diameter from the axis
    keep_out_m: float  # the public's
    floor: str
    size_name: str
    platform: str | None  # the ship, vehicle or aircraft that carries the antenna

    @property
    def distance_m(self) -> float:
        """Returns where the person stands. With no distance to keep, that is just in front of the antenna."""
        beside_m = max(self.size_m, 0.4 * self.centerline_m if self.platform else 0.0)
        return max(self.clear_m, self.keep_out_m) or beside_m + 0.4 * self.person_m

    @property
    def has_two_distances(self) -> bool:
        return min(self.keep_out_m, self.clear_m) > 0 and numbers.up(self.keep_out_m) != numbers.up(self.clear_m)

    @property
    def heading(self) -> Any:
        elevation = math.radians(self.elevation_deg)
        return np.array([math.cos(elevation), math.sin(elevation)])

    def to_ground_frame(self, along_and_across_m: Any, raised_deg: float = 0.0) -> Any:
        """Converts points from along and across the beam's axis, raised by an angle, to level distance and height."""
        elevation = math.radians(self.elevation_deg + raised_deg)
        cos, sin = math.cos(elevation), math.sin(elevation)
        return np.asarray(along_and_across_m) @ [(cos, sin), (-sin, cos)] + (0, self.centerline_m)


def draw_side_view(field: AntennaField, results: AntennaResults) -> bytes:
    return drawing.to_png(side_view_figure(field, results))


@drawing.house_style()
def side_view_figure(field: AntennaField, results: AntennaResults) -> Figure:
    scene, worst_case = _scene(results), results.worst_case
    is_on_terrain = results.terrain in ("spots", "file") and not results.floor_height_m
    over = [tier for tier in TIERS if not worst_case.off_axis_complies[tier]]
    cautions = [f"Beside the beam, the level can exceed {limits_of(over)}: clearing the beam is not enough."]
    if results.summed_count > 1:
        cautions = [f"Where the beams of all {results.summed_count} antennas overlap, clearing one is not enough."]
    cautions = cautions if over else []
    cautions += ["Drawn on level ground. On the actual ground, the keep-out is as the text gives it."] * is_on_terrain
    notes = drawing.Notes(cautions, [*_remarks(scene, results), *hazards_not_drawn(worst_case)])
    plot = _lay_out(scene, notes)
    labels = Labels(plot.parent_figure, plot.bounds_in)
    _draw_floor(plot, scene, results.floor_height_m)
    _draw_antenna(plot, labels, scene, results)
    _draw_height(plot, labels, scene)
    body = shapes.person(scene.distance_m, scene.person_m)
    plot.add(Polygon(body, color="black", linewidth=0.3, zorder=6, gid="person"))
    labels.avoid_box(plot.to_inches([body.min(axis=0), body.max(axis=0)]))
    _draw_excess(plot, field, scene)
    _draw_beam(plot, labels, scene)
    side_in = plot.to_inches((body[:, 0].max(), scene.person_m / 2))
    labels.add(f"Person, {numbers.number(scene.person_m, 4)} m", side_in, toward_deg=0, leader=True)
    clearance = (
        f"{scene.size_name} clearance"
        if over or scene.keep_out_m > scene.clear_m * _SAME
        else "Safe-occupancy distance"
    )
    if scene.keep_out_m and not scene.clear_m:
        _draw_distance(plot, scene, 0, "Public keep-out", scene.keep_out_m, "keep-out")
    elif scene.has_two_distances:
        _draw_distance(plot, scene, 0, clearance, scene.clear_m, "distance")
        _draw_distance(plot, scene, 1, "Public keep-out", scene.keep_out_m, "keep-out")
    elif scene.clear_m:
        name = f"{clearance} and public keep-out" if scene.keep_out_m else clearance
        _draw_distance(plot, scene, 0, name, scene.clear_m, "distance")
    return plot.parent_figure


def _scene(results: AntennaResults) -> _Scene:
    aperture, row = results.aperture, results.clearances[0]
    assert aperture and results.centerline_height_m is not None
    size_m = aperture.largest_dimension_m
    # Nothing says which axis of an ellipse stands upright, so it is drawn with the greater.
    face_m = aperture.height_m if aperture.shape == "rectangle" else size_m
    # The person stands at the greater distance, and has the height for which that one was calculated.
    is_harmless = not results.worst_case.beam_reach_m.uncontrolled and results.summed_count == 1
    distances_m = (0.0 if is_harmless else row.distance_m, row.keep_out_m.uncontrolled)
    person_m = results.object_height_m if 0 < distances_m[0] >= distances_m[1] else results.person_height_m
    heights_m = (results.centerline_height_m - results.floor_height_m, person_m)
    names, platform = (results.floor, _SIZE_NAMES[aperture.shape]), _PLATFORMS.get(results.mount or "")
    return _Scene(size_m, face_m, *heights_m, row.elevation_deg, *distances_m, *names, platform)


def _remarks(scene: _Scene, results: AntennaResults) -> Iterator[str]:
    worst_case = results.worst_case
    height = ", and its height is assumed" if "centerline_height" in results.assumed else ""
    yield f"To scale; the antenna’s outline and support are schematic{height}."
    if "centerline_height" in results.assumed and scene.keep_out_m:
        yield f"The keep-out takes the antenna’s lower edge to be on the {scene.floor}."
    if worst_case.beam_reach_m.controlled:
        yield "The light gray zone is taken to exceed the uncontrolled limit, and the dark gray both limits."
    elif worst_case.beam_reach_m.uncontrolled:
        yield "The gray zone is taken to exceed the uncontrolled limit."
    else:
        yield "The beam is within both limits."
    if scene.clear_m and results.object_height_m < scene.person_m:
        distance, height = numbers.up(scene.clear_m), numbers.number(results.object_height_m)
        yield f"The distance of {distance} m is for an object {height} m high."
    # Under a high antenna, the lowest elevation is not the one that needs the most room.
    farthest = max(results.clearances, key=lambda row: row.distance_m)
    if farthest.distance_m > scene.clear_m and worst_case.beam_reach_m.uncontrolled:
        elevation, distance = numbers.number(farthest.elevation_deg), numbers.up(farthest.distance_m)
        yield f"At {elevation}° the distance is greater: {distance} m."
    if worst_case.keep_out_m.uncontrolled > scene.keep_out_m:
        yield f"With the beam level, the public keep-out is {numbers.up(worst_case.keep_out_m.uncontrolled)} m."


def _behind_m(scene: _Scene) -> float:
    """Returns how far the drawing reaches behind the antenna's center."""
    body_m = 0.36 * scene.centerline_m if scene.platform else 0.0
    return float(max(scene.size_m * scene.heading[1], _RADOME * scene.face_m, 0.15 * scene.person_m, body_m))


def _lay_out(scene: _Scene, notes: drawing.Notes) -> Plot:
    """Returns an empty plot whose bottom edge is the floor, at the greatest scale that fits, the same both ways."""
    ground_in = notes.height_in + _BELOW_IN + _DIMENSION_IN * scene.has_two_distances
    width_in, most_sky_in = drawing.WIDTH_IN - 2 * drawing.EDGE_IN, _MOST_HEIGHT_IN - ground_in - drawing.EDGE_IN
    length_m = _behind_m(scene) + max(scene.distance_m + 0.15 * scene.person_m, 2 * scene.size_m)
    height_m = max(scene.centerline_m, scene.person_m) + 1.6 * scene.size_m
    room_in = width_in - _BEHIND_IN - _AHEAD_IN
    inches_per_m = min(room_in / length_m, (most_sky_in - 0.35) / height_m)
    sky_in = min(most_sky_in, max(_LEAST_SKY_IN, height_m * inches_per_m + 0.6))
    figure = drawing.new_figure(ground_in + sky_in + drawing.EDGE_IN, notes)
    left_m = -_behind_m(scene) - (_BEHIND_IN + 0.3 * (room_in - length_m * inches_per_m)) / inches_per_m
    across_m, up_m = (left_m, left_m + width_in / inches_per_m), (0, sky_in / inches_per_m)
    return Plot(figure, (drawing.EDGE_IN, ground_in, width_in, sky_in), across_m, up_m)


def _draw_floor(plot: Plot, scene: _Scene, height_m: float) -> None:
    """Draws the floor: ground is hatched, and a roof or deck is a slab with its name."""
    left, floor, right, _ = plot.bounds_in
    strip = [(left, floor), (right, floor), (right, floor - 0.07), (left, floor - 0.07)]
    ink: dict[str, Any] = {"fill": False, "hatch": "//////"} if scene.floor == "ground" else {"facecolor": "0.5"}
    plot.parent_figure.add_artist(
        Polygon(strip, transform=plot.parent_figure.dpi_scale_trans, edgecolor="0.4", linewidth=0, **ink)
    )
    drawing.draw_line(plot.parent_figure, strip[:2], linewidth=0.9)
    if scene.floor != "ground":
        height = f",\n{numbers.number(height_m, 4)} m up" if height_m else ""
        drawing.write(plot.parent_figure, left, floor - 0.11, scene.floor.capitalize() + height, va="top", gid="floor")


def _draw_excess(plot: Plot, field: AntennaField, scene: _Scene) -> None:
    level_m, height_m = np.linspace(*plot.across, _COLUMNS), np.linspace(*plot.up, _ROWS)
    rows_m = np.split(height_m[:, None], _STRIPS)
    strips = [field.shares_in_profile(scene.elevation_deg, level_m, each) for each in rows_m]
    for tier in TIERS:
        if (over := np.vstack([strip[tier] > 1 for strip in strips])).any():
            # The density jumps at the beam's edge, where interpolating it would swell the area.
            plot.area((level_m, height_m, over), 0.5, facecolor=_SHADES[tier], gid=f"area {tier}")


def _draw_antenna(plot: Plot, labels: Labels, scene: _Scene, results: AntennaResults) -> None:
    flat, scan_deg = results.type == "flat_panel", results.max_scan_deg or 0.0
    # A steered panel lies as flat as its scan lets it.
    raised_deg = min(scan_deg, 90 - scene.elevation_deg)
    outline = scene.to_ground_frame(shapes.panel(scene.face_m) if flat else shapes.dish(scene.face_m), raised_deg)
    plot.add(Polygon(outline, facecolor="white", edgecolor="black", linewidth=1, zorder=5, gid="antenna"))
    labels.avoid_box(plot.to_inches([outline.min(axis=0), outline.max(axis=0)]))
    if not flat:
        supports = scene.to_ground_frame(shapes.feed_supports(scene.face_m, offset=results.type == "offset"))
        plot.line(*supports.T, color="black", marker="s", markevery=[1], markersize=1.5, zorder=5, gid="feed")
    if scan_deg:
        fan = scene.to_ground_frame([(0, 0), *shapes.arc(1.3 * scene.size_m, -scan_deg, scan_deg), (0, 0)], raised_deg)
        plot.line(*fan.T, color="black", linewidth=0.6, linestyle=":", zorder=5, gid="scan")
        labels.add(f"Scan, ±{numbers.number(scan_deg, 3)}°", plot.to_inches(fan[[-2, -8]]), toward_deg=135, leader=True)
    if results.has_radome:
        dome = shapes.arc(_RADOME * scene.face_m, *((0, 180) if scan_deg else (-55, 235)))
        dome[:, 1] += scene.centerline_m
        plot.add(Polygon(dome.clip((-np.inf, 0)), fill=False, edgecolor="0.2", linewidth=0.8, zorder=5, gid="radome"))
        labels.add("Radome", plot.to_inches(dome[[-10, -8]]), toward_deg=135, leader=True)
    back_m = scene.to_ground_frame(((-0.1 if flat else -shapes.DISH_DEPTH) * scene.face_m, 0), raised_deg)
    _draw_support(plot, labels, scene, back_m, max(outline[:, 1].min() - 0.1 * scene.face_m, 0.0))


def _draw_support(plot: Plot, labels: Labels, scene: _Scene, back_m: Any, under_m: float) -> None:
    """Draws a mast up to the antenna's back: from the floor, or from the top of a platform that is `under_m` high."""
    foot_m = under_m if scene.platform else 0.0
    widths = np.array([(-0.05, 0), (-0.025, 1), (0.025, 1), (0.05, 0)])
    mast = widths * (scene.face_m, back_m[1] - foot_m) + (back_m[0], foot_m)
    plot.add(Polygon(mast, facecolor="0.65", edgecolor="0.35", zorder=4))
    labels.avoid_line(plot.to_inches(mast))
    if scene.platform and foot_m:
        # A person can stand under a fuselage, and only beside anything else.
        half_m = _behind_m(scene) if scene.platform == "Aircraft" else min(_behind_m(scene), 0.75 * scene.distance_m)
        body = shapes.platform(scene.platform) * (half_m, foot_m)
        plot.add(Polygon(body, facecolor="0.95", edgecolor="0.35", linewidth=0.8, zorder=3, gid="platform"))
        if scene.platform == "Aircraft":
            labels.add("Aircraft", plot.to_inches((0.9 * half_m, 0.8 * foot_m)), toward_deg=0, leader=True)
        labels.avoid_line(plot.to_inches(body))
        labels.avoid_box(plot.to_inches([(-half_m, 0), (half_m, foot_m)]))


def _draw_beam(plot: Plot, labels: Labels, scene: _Scene) -> None:
    far_m = math.hypot(np.ptp(plot.across), np.ptp(plot.up))
    # A head lower than the antenna may meet the boundary behind the plane of the aperture.
    head_m = float(scene.heading @ (scene.clear_m, scene.person_m - scene.centerline_m)) if scene.clear_m else 0
    lines = {
        "axis": [(0, 0), (far_m, 0)],
        "lower boundary": [(min(0, head_m), -scene.size_m), (far_m, -scene.size_m)],
        "upper boundary": [(0, scene.size_m), (far_m, scene.size_m)],
    }
    in_view = {}
    for name, ends in lines.items():
        ends_m = scene.to_ground_frame(ends)
        dashes = (0, (12, 3, 2, 3)) if name == "axis" else (0, (5, 2))
        plot.line(*ends_m.T, color="black", linewidth=0.5 if name == "axis" else 0.9, linestyle=dashes, gid=name)
        labels.avoid_line(plot.to_inches(ends_m))
        in_view[name] = _points_in_view(plot, ends_m)
    boundary = f"{scene.size_name} boundary,\n{numbers.number(scene.size_m, 4)} m from the axis"
    upper_first = np.vstack([in_view["upper boundary"], in_view["lower boundary"]])
    labels.add(boundary, upper_first, toward_deg=scene.elevation_deg + 90, leader=True)
    axis = f"Beam axis,\n{numbers.down(scene.elevation_deg)}° elevation"
    labels.add(axis, in_view["axis"][::-1], toward_deg=scene.elevation_deg + 90, leader=True)


def _points_in_view(plot: Plot, ends_m: Any) -> Any:
    """Returns a few points on the visible part of a line, in inches, for a label to point at."""
    start_in, end_in = plot.to_inches(ends_m)
    points_in = np.linspace(start_in, end_in, 400)
    low_in, high_in = plot.bounds_in.reshape(2, 2)
    seen = points_in[((low_in < points_in) & (points_in < high_in)).all(axis=1)]
    return seen[(np.array([0.15, 0.25, 0.4, 0.5, 0.6]) * len(seen)).astype(int)] if len(seen) else seen


def _draw_height(plot: Plot, labels: Labels, scene: _Scene) -> None:
    (behind_in, ground_in), (center_in, top_in) = plot.to_inches([(-_behind_m(scene), 0), (0, scene.centerline_m)])
    x_in = behind_in - 0.14
    drawing.draw_line(plot.parent_figure, [(x_in - 0.04, top_in), (center_in, top_in)])
    drawing.draw_dimension(plot.parent_figure, [(x_in, ground_in), (x_in, top_in)])
    text = f"Centerline\n{numbers.number(scene.centerline_m, 4)} m"
    middle_in = max((ground_in + top_in) / 2, ground_in + 0.18)
    drawing.write(plot.parent_figure, x_in - 0.07, middle_in, text, ha="right", va="center")
    labels.avoid_box([x_in - 0.07 - drawing.text_width_in(text), ground_in, x_in, max(top_in, middle_in + 0.15)])


def _draw_distance(plot: Plot, scene: _Scene, row: int, name: str, distance_m: float, gid: str) -> None:
    (start_in, floor_in), (end_in, _) = plot.to_inches([(0, 0), (distance_m, 0)])
    level_in = floor_in - 0.17 - row * _DIMENSION_IN
    for x_in in (start_in, end_in):
        drawing.draw_line(plot.parent_figure, [(x_in, level_in + 0.1 - 0.04 * row), (x_in, level_in - 0.05)])
    drawing.draw_dimension(plot.parent_figure, [(start_in, level_in), (end_in, level_in)], gid=gid)
    text = f"{name} at {numbers.down(scene.elevation_deg)}°: {numbers.up(distance_m)} m"
    middle_in = max((start_in + end_in) / 2, drawing.text_width_in(text, bold=True) / 2 + _BEHIND_IN)
    drawing.write(plot.parent_figure, middle_in, level_in - 0.17, text, bold=True, ha="center")
