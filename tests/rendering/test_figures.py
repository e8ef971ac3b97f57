"""The figures say what the numbers say, can be read, and come out the same every time."""

import io
import itertools
import math
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import numpy as np
import pytest
from matplotlib.text import Text
from PIL import Image

from radhaz.rendering.figures import drawing
from radhaz.rendering.figures.density import density_figure, draw_density
from radhaz.rendering.figures.plot import Plot
from radhaz.rendering.figures.side_view import draw_side_view, side_view_figure
from radhaz.rendering.figures.site_map import draw_site_map, site_map_figure
from radhaz.results.station.folder_study import study_folders_under
from radhaz.results.station.site_map import site_map
from radhaz.workflow.planning.fingerprints import DRAWN
from tests.support import DISH, FILED_EXHIBITS, PANEL, ROOT, SCANNING, STYLES, YAGI, study, write

FILED = {each["id"]: each["antenna"] | {"style": None} for each in FILED_EXHIBITS}
# Snf = 4 × 0.5 × 100 W / π m² = 6.366 mW/cm² at every frequency. At 15 GHz, Rnf = 50 m and Rff = 120 m.
PLAIN = {"diameter": "2 m", "frequency": "15 GHz", "wavelength": "300/f", "efficiency": "50%", "flange_power": "100 W"}
BANDED = PLAIN | {"frequency": None, "bands": [{"frequency": "6 GHz"}, {"frequency": "15 GHz"}]}
UNLIKE_LIMITS = BANDED | {"bands": [{"frequency": "750 MHz"}, {"frequency": "15 GHz"}], "simultaneous": True}
DISHES = {
    "range": PLAIN | {"frequency": "13.75-14.5 GHz", "min_elevation": "3 deg"},
    "alternative bands": BANDED | {"elevations": ["90 deg"]},
    "unlike limits": UNLIKE_LIMITS | {"centerline_height": "30 m"},
    "unlike limits, complying": UNLIKE_LIMITS | {"flange_power": "1 W", "type": "offset", "elevations": ["45 deg"]},
    "five bands": BANDED | {"bands": [{"frequency": f"{each} GHz"} for each in (2, 6, 8, 14, 30)]},
    "tiny": PLAIN | {"diameter": "13 m", "flange_power": "1 mW", "min_elevation": "3 deg"},
    "huge": PLAIN | {"diameter": "13 m", "flange_power": "900 kW", "elevations": ["90 deg"]},
    "small panel": PANEL | {"width": "30 cm", "gain": "37 dBi", "min_elevation": "3 deg"},
    "panel on the ground": PANEL | {"centerline_height": "0.2 m", "min_elevation": "0.5 deg"},
}
LOW_GAIN = {"yagi": YAGI, "range": YAGI | {"frequency": "400-450 MHz"}, "faint": YAGI | {"flange_power": "0.0001 mW"}}


def density(antenna):
    worked = study(antenna)
    return density_figure(worked.emitter, worked.results)


def side_view(antenna):
    worked = study(antenna)
    return side_view_figure(worked.emitter, worked.results)


def drawn(figure, gid):
    return figure.findobj(lambda artist: artist.get_gid() == gid)


def plot_of(figure):
    return figure.findobj(Plot)[0]


def points(figure, gid):
    (artist,) = drawn(figure, gid)
    return artist.get_xydata() if hasattr(artist, "get_xydata") else artist.get_xy()


def curve_at(figure, distance_m, tier="uncontrolled"):
    return math.exp(np.interp(math.log(distance_m), *np.log(points(figure, f"curve {tier}")).T))


def words(figure):
    return " ".join(text.get_text() for text in figure.texts).replace("\n", " ")


def assert_legible(figure, most_height_in):
    image = Image.open(io.BytesIO(drawing.to_png(figure)))
    assert (image.mode, image.width, list(image.info)) == ("L", 1950, ["dpi"])
    assert image.height <= 300 * most_height_in
    texts = [text for text in figure.findobj(Text) if text.get_visible() and text.get_text()]
    assert min(text.get_fontsize() for text in texts) >= 8
    with drawing.house_style():
        boxes = [(text.get_text(), text.get_window_extent().padded(-2)) for text in texts]
    for text, box in boxes:
        assert figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max), text
    for (text, box), (other, other_box) in itertools.combinations(boxes, 2):
        assert not box.overlaps(other_box), (text, other)


def at(antenna, east_m, north_m, azimuth_deg=None, elevation_deg=None, height_m=2):
    pointing = {} if azimuth_deg is None else {"azimuth": f"{azimuth_deg} deg", "elevation": f"{elevation_deg} deg"}
    position = {"east": f"{east_m} m", "north": f"{north_m} m"}
    return antenna | pointing | {"position": position, "centerline_height": f"{height_m} m"}


@pytest.fixture
def site(tmp_path):
    def study_site(antennas, places=()):
        folder = tmp_path / "stations" / "roof"
        listed = [
            {"name": f"Gate {number}", "east": f"{east} m", "north": f"{north} m", "height": f"{height} m"}
            for number, (east, north, height) in enumerate(places)
        ]
        write(folder / "station.yaml", {"applicant": "Acme", "points": listed or None})
        for number, antenna in enumerate(antennas):
            write(folder / f"dish{number}.yaml", antenna)
        worked = study_folders_under(folder.parent, STYLES)[0].site_study
        return site_map(worked.placed, worked.results), worked.results

    return study_site


@pytest.mark.parametrize("frequency, ratio", [("1 MHz", 1), ("450 MHz", 5)])
def test_the_maps_two_shares_differ_as_the_limits_do(site, frequency, ratio):
    shares = site([at(YAGI | {"frequency": frequency, "flange_power": "9 kW"}, 0, 0)])[0].grids.shares
    over = shares.controlled > 1
    assert over.any() and np.allclose(shares.uncontrolled[over], ratio * shares.controlled[over])


class TestDensity:
    def test_the_curve_passes_through_a_filed_exhibit(self):
        figure = density(FILED["spacenet-3.7m"])
        assert [line.get_xdata()[0] for line in drawn(figure, "boundary")] == pytest.approx([163, 391], rel=0.005)
        assert (curve_at(figure, 100), curve_at(figure, 391)) == pytest.approx((2.22, 0.95), rel=0.01)

    def test_safe_distances_are_marked_on_their_limits_and_rounded_up(self):
        figure = density(PLAIN)
        # 6.366 × 50 m / 5, and √(100 W × 49,348 / 4π / 10 W/m²).
        assert points(figure, "safe controlled")[1] == pytest.approx((63.662, 5), rel=1e-4)
        assert points(figure, "safe uncontrolled")[1] == pytest.approx((198.166, 1), rel=1e-4)
        assert "Controlled safe distance 63.7 m" in words(figure)
        assert "Uncontrolled safe distance 198.2 m" in words(figure)

    def test_a_jump_at_the_far_field_is_a_step_and_can_be_the_only_excess(self):
        figure = density(DISH | {"efficiency": "25%", "flange_power": "44 W"})
        curve = points(figure, "curve uncontrolled")
        first_over = np.argmax(curve[:, 1] > 1)
        assert curve[first_over - 1 : first_over + 1].ravel() == pytest.approx([164.3, 0.405, 164.3, 1.079], rel=0.002)
        assert points(figure, "safe uncontrolled")[0, 0] == pytest.approx(170.66, rel=1e-3)

    @pytest.mark.parametrize(("simultaneous", "near_field"), [(False, 6.366), (True, 12.732)])
    def test_bands_add_only_when_they_transmit_together(self, simultaneous, near_field):
        assert curve_at(density(BANDED | {"simultaneous": simultaneous}), 10) == pytest.approx(near_field, rel=1e-4)

    def test_unlike_limits_are_plotted_as_percent(self):
        figure = density(UNLIKE_LIMITS)
        # 6.366 against 0.5 and 1 mW/cm², then against 2.5 and 5.
        assert (curve_at(figure, 2), curve_at(figure, 2, "controlled")) == pytest.approx((1909.9, 381.97), rel=1e-4)
        assert "mW" not in words(figure)

    def test_a_low_gain_antenna_has_its_own_limit_and_no_regions(self):
        figure = density(YAGI)
        assert points(figure, "limit uncontrolled")[0, 1] == pytest.approx(0.3)
        assert curve_at(figure, 10) == pytest.approx(0.2559, rel=1e-3)  # 2.56 × 50 W × 25.12 / 4π(10 m)²
        assert "field" not in words(figure)

    def test_a_complying_beam_does_not_pass_for_a_complying_antenna(self):
        figure = density(PLAIN | {"flange_power": "1 W"})
        assert not drawn(figure, "safe uncontrolled")
        assert words(figure).count("met along the axis") == 2
        assert "at the antenna itself (feed) are not drawn, and exceed (or are assumed" in words(figure)

    @pytest.mark.parametrize("antenna", [*DISHES.values(), *LOW_GAIN.values()], ids=[*DISHES, *LOW_GAIN])
    def test_it_is_legible_and_stays_under_each_limit_past_its_mark(self, antenna):
        figure = density(antenna)
        assert_legible(figure, 3.6)
        for mark in drawn(figure, "safe uncontrolled"):
            (distance_m, limit), curve = mark.get_xydata()[1], points(figure, "curve uncontrolled")
            assert curve[curve[:, 0] > distance_m, 1].max() <= limit < curve[curve[:, 0] < distance_m][-1, 1] * 1.0001


class TestSideView:
    def test_it_draws_the_platform_the_radome_and_the_scan_of_a_panel_that_lies_flat(self):
        panel = SCANNING | {"mount": "aircraft", "floor_height": "0 m", "centerline_height": "5 m"}
        figure = side_view(panel | {"mitigations": ["radome"]})
        assert all(drawn(figure, each) for each in ("platform", "radome", "scan")) and "Scan, ±60°" in words(figure)
        assert np.ptp(points(figure, "antenna")[:, 1]) == pytest.approx(0.03)  # its thickness

    def test_it_draws_no_distance_where_no_limit_is_exceeded(self):
        figure = side_view(DISH | {"flange_power": "0.01 W", "min_elevation": "20 deg"})
        assert not drawn(figure, "distance") and not drawn(figure, "keep-out")

    def test_the_person_stands_one_diameter_from_the_axis(self):
        """8.1 m / sin 10° + (2 m − 5.05 m) / tan 10° is 29.35 m."""
        heights = {"centerline_height": "5.05 m", "object_height": "2 m"}
        figure = side_view(FILED["newcom-8.1m"] | heights | {"amplifier_power": "600 W"})
        body = points(figure, "person")
        assert body[body[:, 1].argmax()] == pytest.approx((29.35, 2), abs=0.005)
        assert np.interp(29.35, *points(figure, "lower boundary").T) == pytest.approx(2, abs=0.005)
        assert points(figure, "axis")[0] == pytest.approx((0, 5.05))
        dimension_m = plot_of(figure).from_inches(points(figure, "distance"))
        assert dimension_m[:, 0] == pytest.approx((0, 29.35), abs=0.005)
        assert "Safe-occupancy distance and public keep-out at 10°: 29.4 m" in words(figure)

    def test_the_lowest_elevation_is_drawn_wherever_it_is_listed(self):
        assert "at 30°: 4.00 m" in words(side_view(PLAIN | {"elevations": ["45 deg", "30 deg"]}))

    def test_a_distance_is_not_called_safe_when_the_off_axis_level_is_over(self):
        said = words(side_view(PLAIN | {"flange_power": "2 kW"}))
        assert "One-diameter clearance" in said and "can exceed the uncontrolled limit" in said
        assert "safe" not in said.lower()

    def test_it_says_when_a_higher_elevation_needs_more_room(self):
        said = words(side_view(PLAIN | {"centerline_height": "30 m", "elevations": ["10 deg", "90 deg"]}))
        assert "Public keep-out" not in said and "At 90° the distance is greater: 2.00 m" in said

    def test_on_a_roof_heights_are_from_the_roof(self):
        figure = side_view(
            PLAIN | {"mount": "roof", "floor_height": "20 m", "centerline_height": "22 m", "min_elevation": "30 deg"}
        )
        assert points(figure, "axis")[0] == pytest.approx((0, 2))
        assert "Roof, 20 m up" in words(figure) and "public keep-out at 30°: 4.00 m" in words(figure)

    def test_the_person_stands_past_a_longer_keep_out_at_the_edge_of_the_shading(self):
        figure = side_view(PLAIN | {"flange_power": "3 kW", "min_elevation": "30 deg"})
        # A hundredth of Snf is over the limit, so 9 dBi decides: √(3 kW × 7.94 / (4π × 10 W/m²)).
        assert points(figure, "person")[:, 0].mean() == pytest.approx(13.77, abs=0.01)
        shaded = drawn(figure, "area uncontrolled")[0].get_path().vertices
        assert shaded[shaded[:, 1] <= 2, 0].max() == pytest.approx(13.77, abs=0.1)
        assert "Public keep-out at 30°: 13.8 m" in words(figure)

    def test_a_panel_is_flat_and_has_no_feed(self):
        figure = side_view(PANEL | {"elevations": ["90 deg"]})
        assert np.ptp(points(figure, "antenna"), axis=0) == pytest.approx((0.3, 0.03))
        assert not drawn(figure, "feed")

    @pytest.mark.parametrize("antenna", DISHES.values(), ids=DISHES)
    def test_it_is_legible_whole_and_to_scale(self, antenna):
        figure = side_view(antenna)
        assert_legible(figure, 3.6)
        plot = plot_of(figure)
        across, up = np.diff(plot.to_inches([(0, 0), (1, 1)]), axis=0)[0]
        assert across == pytest.approx(up)
        shapes_in = plot.to_inches(np.vstack([points(figure, "person"), points(figure, "antenna")]))
        assert (plot.bounds_in[:2] - 1e-9 <= shapes_in).all() and (shapes_in <= plot.bounds_in[2:]).all()


class TestSiteMap:
    def test_contours_around_a_low_gain_antenna_are_its_safe_distances(self, site):
        figure = site_map_figure(*site([at(YAGI, 30, -20)]))
        for tier, radius_m in (("uncontrolled", 9.235), ("controlled", 4.130)):
            contour = drawn(figure, f"contour {tier}")[0].get_path().vertices
            assert np.hypot(*(contour - (30, -20)).T) == pytest.approx(radius_m, rel=0.001)
        assert not drawn(figure, "azimuth")
        assert "edge" not in words(figure) and "nowhere" not in words(figure)

    def test_a_beam_lies_along_its_azimuth_as_far_as_the_safe_occupancy_distance(self, site):
        figure = site_map_figure(*site([at(PLAIN, 0, 0, 90, 10)]))
        contour = drawn(figure, "contour uncontrolled")[0].get_path().vertices
        assert [*contour.min(axis=0), *contour.max(axis=0)] == pytest.approx([0, -2, 11.52, 2], abs=0.05)
        east_m, north_m = points(figure, "azimuth")[3]
        assert east_m > 0 and north_m == pytest.approx(0, abs=1e-9)

    def test_antennas_that_comply_alone_are_summed(self, site):
        weak = at(PLAIN | {"flange_power": "10 W"}, 0, 0, 0, 10)
        grids = site([weak, weak])[0].grids
        assert grids.shares["uncontrolled"].shape == (500, 500)
        assert grids.shares["uncontrolled"].max() == pytest.approx(1.2732, rel=1e-4)

    def test_it_says_when_a_limit_is_exceeded_nowhere(self, site):
        assert "The controlled limit is exceeded nowhere" in words(site_map_figure(*site([at(DISH, 0, 0, 0, 10)])))

    def test_a_point_can_fail_above_a_clear_map(self, site):
        figure = site_map_figure(*site([at(PLAIN, 0, 0, 0, 45, height_m=10)], [(9, 0, 2), (0, 10, 20)]))
        assert "Neither limit is exceeded anywhere on this map at those heights" in words(figure)
        assert points(figure, "point over").tolist() == [[0, 10]]
        assert [label.get_text() for label in drawn(figure, "label")] == ["1", "P1", "P2"]
        assert "Gate" not in words(figure) and "dish" not in words(figure)

    def test_an_excess_between_grid_points_is_still_shown(self, site):
        plan, results = site([at(PANEL, 0, 0, 0, 30)], [(3000, 1700, 2)])
        assert plan.grids.shares["uncontrolled"].max() < 1
        figure = site_map_figure(plan, results)
        assert np.abs(points(figure, "narrow uncontrolled")).max() < 1.2
        assert "narrower than the grid" in words(figure) and "nowhere" not in words(figure)

    @pytest.mark.parametrize(("power", "elevation_deg"), [("1 kW", 0), ("2 kW", 0.2)])
    def test_it_says_when_an_excess_runs_off_the_edge(self, site, power, elevation_deg):
        figure = site_map_figure(*site([at(PLAIN | {"flange_power": power}, 0, 0, 0, elevation_deg)]))
        assert "beyond the edge of the map" in words(figure)

    def test_it_says_when_the_whole_map_is_over(self, site):
        figure = site_map_figure(*site([at(YAGI | {"flange_power": "9000 kW"}, 0, 0)]))
        assert "The whole map is over both limits" in words(figure)

    def test_a_tracking_antenna_is_over_the_limit_all_around(self, site):
        figure = site_map_figure(*site([at(PLAIN, 0, 0, 90, 10) | {"azimuth": "any", "elevation": "10-90 deg"}]))
        contour = drawn(figure, "contour uncontrolled")[0].get_path().vertices
        assert np.hypot(*contour.T) == pytest.approx(11.52, abs=0.1)
        assert drawn(figure, "sweep") and not drawn(figure, "azimuth")

    def test_of_a_great_many_points_the_most_exposed_are_numbered(self, site):
        figure = site_map_figure(*site([at(YAGI, 0, 0)], [(200 - each, 0, 2) for each in range(100)]))
        assert {label.get_text() for label in drawn(figure, "label")} == {"1", *(f"P{n}" for n in range(61, 101))}
        assert "Only the 40 points" in words(figure) and len(points(figure, "point")) == 100

    def test_a_crowded_and_incomplete_map_says_so_and_is_legible(self, site):
        farm = [at(PLAIN, 8 * (each % 5), 8 * (each // 5), 120 + 6 * each, 5 + each) for each in range(20)]
        figure = site_map_figure(*site([*farm, DISH], [(0, 0, 2), (3, 3, 2), (60, -40, 2)]))
        assert "Incomplete" in words(figure)
        assert_legible(figure, 6)
        across, up = np.diff(plot_of(figure).to_inches([(0, 0), (1, 1)]), axis=0)[0]
        assert across == pytest.approx(up) and up > 0


class TestBytes:
    def test_they_depend_only_on_the_results_that_the_cache_knows(self):
        worked = study(BANDED)
        cached = SimpleNamespace(**{name: getattr(worked.results, name) for name in DRAWN})
        for draw in (draw_density, draw_side_view):
            assert draw(worked.emitter, cached) == draw(worked.emitter, worked.results)

    def test_they_are_the_same_from_threads(self, site):
        worked = study(PLAIN)
        jobs = [(draw, worked.emitter, worked.results) for draw in (draw_density, draw_side_view)]
        jobs.append((draw_site_map, *site([at(PLAIN, 0, 0, 90, 10)])))
        with ThreadPoolExecutor(6) as pool:
            together = [future.result() for future in [pool.submit(*job) for job in jobs * 2]]
        assert together == [draw(*arguments) for draw, *arguments in jobs] * 2

    def test_they_are_the_same_in_another_folder_with_a_matplotlibrc(self, tmp_path):
        settings = ("font.family: monospace", "font.size: 20", "text.usetex: True", "text.color: red")
        settings += ("axes.facecolor: black", "xtick.direction: in", "path.sketch: 1, 100, 2", "hatch.color: white")
        write(tmp_path / "matplotlibrc", "\n".join(settings))
        script = (
            "import sys; from tests.support import DISH, study; s = study(DISH);"
            "from radhaz.rendering.figures import density, side_view;"
            "png = density.draw_density(s.emitter, s.results) + side_view.draw_side_view(s.emitter, s.results);"
            "assert 'matplotlib.pyplot' not in sys.modules; sys.stdout.buffer.write(png)"
        )
        environment = os.environ | {"PYTHONPATH": str(ROOT)}
        there = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, env=environment)
        worked = study(DISH)
        assert there == draw_density(worked.emitter, worked.results) + draw_side_view(worked.emitter, worked.results)
