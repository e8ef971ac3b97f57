"""The figure of the density on the axis against distance, with the regions, limits and safe distances."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.markers import TICKDOWN, TICKLEFT
from matplotlib.patches import Rectangle

from radhaz.rendering import numbers
from radhaz.rendering.figures import drawing
from radhaz.rendering.figures.plot import Plot
from radhaz.rendering.figures.shared_wording import hazards_not_drawn
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.bands import BandResults
from radhaz.results.types.common import TIERS, ByTier, Tier
from radhaz.results.types.figure_data import AntennaField

_PLOT_HEIGHT_IN = 1.7  # so that a plain antenna's figure fits under the verdict on page one
_LEFT_IN, _PLOT_WIDTH_IN = 0.66, 4.66
_ROW_IN = 0.17  # of the strip that names the regions
_MOST_ROWS = 4
_CLOSEST_M = 0.001  # a logarithmic axis has no zero
_LABEL_ROOM = 0.22  # the part of the width that a safe distance's label needs beside its line
_FOOT_IN = 0.48  # kept clear of curves, for those labels


def draw_density(field: AntennaField, results: AntennaResults) -> bytes:
    return drawing.to_png(density_figure(field, results))


@drawing.house_style()
def density_figure(field: AntennaField, results: AntennaResults) -> Figure:
    safe_m = results.worst_case.safe_distance_m
    distances_m = _distances_m(results.bands, safe_m)
    # No one line can stand for a limit that differs by frequency: each tier then has a curve, in percent.
    in_percent = len({band.limits_mw_cm2 for band in results.bands}) > 1
    limits = ByTier(100.0, 100.0) if in_percent else results.bands[0].limits_mw_cm2
    curves = {
        tier: limits[tier] * field.share_on_axis(distances_m, tier) for tier in (TIERS if in_percent else TIERS[:1])
    }
    rows = _region_rows(results)
    notes = drawing.Notes([], [*_remarks(results, in_percent), *hazards_not_drawn(results.worst_case)])
    bottom_in = notes.height_in + 0.44
    figure = drawing.new_figure(bottom_in + _PLOT_HEIGHT_IN + _ROW_IN * len(rows) + 0.08, notes)
    value_range = _value_range(np.concatenate([*curves.values(), [limits[tier] for tier in TIERS]]))
    plot = Plot(figure, (_LEFT_IN, bottom_in, _PLOT_WIDTH_IN, _PLOT_HEIGHT_IN), distances_m, value_range, log=True)
    quantity = "Percent of limit on the axis" if in_percent else "Power density on the axis (mW/cm²)"
    plot.label(("Distance from the antenna (m)", quantity), _log_ticks(plot))
    for tier, values in curves.items():
        line = drawing.TIER_LINES[tier] if in_percent else "solid"
        plot.line(distances_m, values, color="black", linewidth=1.6, linestyle=line, gid=f"curve {tier}", zorder=4)
    for number, beams in enumerate(rows, 1):
        _draw_regions(plot, beams, len(rows) - number, _band_name(beams, number) if len(rows) > 1 else "")
    if in_percent:
        _draw_common_limit(plot, curves, safe_m)
    else:
        _draw_limits(plot, limits, safe_m)
    for tier in TIERS:
        if safe_m[tier] > distances_m[0]:
            _draw_safe_distance(plot, tier, safe_m[tier], limits[tier])
    return figure


def _boundaries_m(band: BandResults) -> tuple[float, ...]:
    return tuple(each for each in (band.near_field_extent_m, band.far_field_start_m) if each)


def _distances_m(bands: Sequence[BandResults], safe_m: ByTier[float]) -> Any:
    """Returns the distances to plot, with one on each side of every boundary so that a step is drawn as a step."""
    boundaries = [each for band in bands for each in _boundaries_m(band)]
    marks = [max(each, _CLOSEST_M) for each in (*boundaries, safe_m.uncontrolled, safe_m.controlled) if each]
    margin = max(4.0, (max(marks) / min(marks)) ** (_LABEL_ROOM / (1 - 2 * _LABEL_ROOM)))
    low, high = max(min(marks) / margin, _CLOSEST_M), max(marks) * margin
    exact = np.array([*marks, *np.nextafter(boundaries, 0)])
    return np.union1d(np.geomspace(low, high, 400), exact[exact > low])


def _value_range(values: Any) -> tuple[float, float]:
    low, high = float(values.min()), float(values.max())
    high *= max(1.8, (high / low) ** 0.12)
    return low / (high / low) ** (_FOOT_IN / (_PLOT_HEIGHT_IN - _FOOT_IN)), high


def _log_ticks(plot: Plot) -> list[dict[float, str]]:
    """Draws the minor ticks, and returns the numbered ones."""
    labels = []
    for is_across, (low, high) in ((True, plot.across), (False, plot.up)):
        powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)))
        stride = math.ceil(len(powers) / 9)
        digits = (1, 2, 5) if high / low < (3000 if is_across else 500) else (1,)
        major = {digit * 10.0**power: (digit, power) for power in powers if not power % stride for digit in digits}
        labels.append(
            {
                value: numbers.number(value) if -4 <= power <= 5 else f"{digit}E{numbers.number(power)}"
                for value, (digit, power) in major.items()
                if low <= value <= high
            }
        )
        minor = np.outer(10.0 ** np.array(powers), range(1, 10) if stride == 1 else [1]).ravel()
        minor = minor[(low <= minor) & (minor <= high)]
        style: Any = {"color": "black", "linestyle": "none", "markersize": 2, "markeredgewidth": 0.4, "clip_on": False}
        if is_across:
            plot.line(minor, np.full_like(minor, plot.up[0]), marker=TICKDOWN, **style)
        else:
            plot.line(np.full_like(minor, plot.across[0]), minor, marker=TICKLEFT, **style)
    return labels


def _region_rows(results: AntennaResults) -> Sequence[Sequence[BandResults]]:
    """Returns the beams of each row in the strip of regions: a row for each band, or one for all if there are many."""
    if not results.aperture:
        return []
    rows = [list(edges) for _, edges in groupby(results.bands, key=lambda each: each.band)]
    return rows if len(rows) <= _MOST_ROWS else [results.bands]


def _draw_regions(plot: Plot, beams: Sequence[BandResults], row: int, band: str) -> None:
    """Draws one row of the strip of regions. A region is named where all the beams are in it; the rest is dark."""
    near_ends, far_starts = zip(*map(_boundaries_m, beams), strict=True)
    low, high = plot.across
    bottom_in = plot.bounds_in[3] + row * _ROW_IN

    def strip_segment(start_m: float, end_m: float, shade: str) -> tuple[float, float]:
        left_in, right_in = plot.to_inches([(start_m, 1), (end_m, 1)])[:, 0]
        box = Rectangle((left_in, bottom_in), right_in - left_in, _ROW_IN, facecolor=shade, edgecolor="black")
        box.set_transform(plot.parent_figure.dpi_scale_trans)
        plot.parent_figure.add_artist(box)
        return (left_in + right_in) / 2, right_in - left_in

    strip_segment(low, high, "0.45")
    for start_m, end_m, shade, names in (
        (low, min(near_ends), "white", ("Near field", "Near")),
        (max(near_ends), min(far_starts), "0.92", ("Transition", "Trans.", "T")),
        (max(far_starts), high, "white", ("Far field", "Far")),
    ):
        if start_m < end_m:
            middle_in, room_in = strip_segment(start_m, end_m, shade)
            name = next((name for name in names if drawing.text_width_in(name) + 0.03 < room_in), "")
            drawing.write(plot.parent_figure, middle_in, bottom_in + 0.045, name, ha="center")
    if not band:
        for boundary_m in sorted({min(near_ends), max(near_ends), min(far_starts), max(far_starts)}):
            plot.line([boundary_m] * 2, plot.up, color="0.5", linewidth=0.5, gid="boundary")
    drawing.write(plot.parent_figure, _LEFT_IN + _PLOT_WIDTH_IN + 0.06, bottom_in + 0.045, band)


def _band_name(beams: Sequence[BandResults], number: int) -> str:
    name = numbers.frequency(beams[0].frequency_mhz, beams[-1].frequency_mhz)
    return (
        name if drawing.text_width_in(name) < drawing.WIDTH_IN - _LEFT_IN - _PLOT_WIDTH_IN - 0.08 else f"Band {number}"
    )


def _draw_limits(plot: Plot, limits: ByTier[float], safe_m: ByTier[float]) -> None:
    heights_in = {tier: plot.to_inches((1, limits[tier]))[1] for tier in TIERS}
    # The two labels are pushed apart where their lines are close, and both kept below the strip of regions.
    room_in = 3.5 * drawing.LINE_IN
    upper_in = max(heights_in["controlled"], (sum(heights_in.values()) + room_in) / 2)
    upper_in = min(upper_in, plot.bounds_in[3] - room_in / 2)
    label_heights_in = {"controlled": upper_in, "uncontrolled": min(heights_in["uncontrolled"], upper_in - room_in)}
    for tier in TIERS:
        plot.line(
            plot.across,
            [limits[tier]] * 2,
            color="0.2",
            linewidth=0.8,
            linestyle=drawing.TIER_LINES[tier],
            gid=f"limit {tier}",
        )
        lines = [f"{tier.capitalize()} limit", f"{numbers.down(limits[tier])} mW/cm²"]
        if off_chart := _off_chart(plot, safe_m[tier]):
            lines.append(off_chart)
        _write_in_margin(plot.parent_figure, heights_in[tier], label_heights_in[tier], "\n".join(lines))


def _draw_common_limit(plot: Plot, curves: dict[Tier, Any], safe_m: ByTier[float]) -> None:
    plot.line(plot.across, [100, 100], color="0.2", linewidth=0.8, gid="limit")
    labels = [(100.0, "Limit (100%)")]
    for tier, values in curves.items():
        labels.append((values[-1], f"{tier.capitalize()}\n{_off_chart(plot, safe_m[tier])}".strip()))
    ceiling_in = plot.bounds_in[3]
    for value, text in labels:
        height_in, half_in = plot.to_inches((1, value))[1], (text.count("\n") + 1.2) * drawing.LINE_IN / 2
        label_height_in = min(height_in, ceiling_in - half_in)
        _write_in_margin(plot.parent_figure, height_in, label_height_in, text)
        ceiling_in = label_height_in - half_in


def _off_chart(plot: Plot, safe_m: float) -> str:
    """Returns what to say in place of a safe distance that is too short to mark, or else an empty string."""
    if not safe_m:
        return "met along the axis"
    return f"met past {numbers.up(safe_m)} m" if safe_m <= plot.across[0] else ""


def _write_in_margin(figure: Figure, line_in: float, label_height_in: float, text: str) -> None:
    edge_in = _LEFT_IN + _PLOT_WIDTH_IN
    drawing.draw_line(figure, [(edge_in, line_in), (edge_in + 0.09, label_height_in)])
    drawing.write(figure, edge_in + 0.11, label_height_in, text, va="center")


def _draw_safe_distance(plot: Plot, tier: Tier, distance_m: float, limit: float) -> None:
    """Marks and labels a tier's safe distance.

    The controlled distance is never the longer, so its label goes to the left and the other's to the right.
    """
    floor = plot.up[0]
    style: Any = {"marker": "o", "markevery": [1], "markersize": 4.5, "markerfacecolor": "white", "zorder": 5}
    plot.line([distance_m] * 2, [floor, limit], color="black", linestyle=(0, (1.5, 2)), gid=f"safe {tier}", **style)
    x_in, y_in = plot.to_inches((distance_m, floor))
    text = f"{tier.capitalize()} safe\ndistance {numbers.up(distance_m)} m"
    if drawing.text_width_in(text) > _LABEL_ROOM * _PLOT_WIDTH_IN - 0.07:
        text = f"{tier.capitalize()}\nsafe distance\n{numbers.up(distance_m)} m"
    side, gap_in = ("right", -0.05) if tier == "controlled" else ("left", 0.05)
    drawing.write(plot.parent_figure, x_in + gap_in, y_in + 0.05, text, ha=side, va="bottom", bbox=drawing.BACKING)


def _remarks(results: AntennaResults, in_percent: bool) -> Iterator[str]:
    reach_m, safe_m = results.worst_case.beam_reach_m, results.worst_case.safe_distance_m
    if longer := [
        f"{numbers.up(reach_m[t])} m ({t})" for t in TIERS if numbers.up(reach_m[t]) != numbers.up(safe_m[t])
    ]:
        yield f"By the bulletin’s formulas. The conditions of compliance allow for more, out to {' and '.join(longer)}."
    if results.simultaneous:
        yield "The bands transmit together and are summed."
    elif len(results.bands) > 1:
        yield "The worst frequency is plotted at each distance."
    if in_percent:
        yield "Each frequency counts against its own limit."
    if any(len(set(map(_boundaries_m, beams))) > 1 for beams in _region_rows(results)):
        yield "In the dark bars, the region depends on the frequency."
    if not results.aperture:
        yield f"Point source at full gain, {'with' if results.ground_reflection else 'without'} ground reflection."
