"""`terrain`, from spots and from elevation files."""

import subprocess
import sys

import numpy as np
import pytest
from pytest import approx

from radhaz.problems import errors_in
from tests import hills
from tests.outlines import DISH_INSIDE
from tests.support import at, rectangle, studied_site, write

FILE = {"site": hills.SITE, "terrain": {"file": "dem.tif"}}
FOOT_M = 0.3048


def on_file(content, **station):
    return studied_site({"a": DISH_INSIDE | {"position": at(30, 50)}, "dem.tif": content}, FILE | station)


def only_error(site):
    [error] = errors_in(set(site.problems))
    assert error.location.line and site.showing is None
    return error.location.key, error.message


def tilted(east_m, north_m):
    return 400 + 0.14 * north_m - 0.3 * east_m


def in_feet(east_m, north_m):
    return tilted(east_m, north_m) / FOOT_M


def holed(value):
    return lambda east_m, north_m: np.where(np.hypot(east_m + 40, north_m) < 10, value, tilted(east_m, north_m))


@pytest.mark.parametrize(
    "file, terrain",
    [
        ({"elevation_m": tilted}, {}),
        ({"elevation_m": tilted, "crs": hills.GEOGRAPHIC, "step_m": 10}, {}),
        ({"elevation_m": tilted, "crs": "EPSG:3857", "unit": "metre"}, {}),
        ({"elevation_m": in_feet, "crs": hills.STATE_PLANE_FEET, "unit": "US survey foot"}, {}),
        ({"elevation_m": in_feet, "crs": "EPSG:3736+6360"}, {}),  # its heights' own system is in feet
        ({"elevation_m": in_feet}, {"unit": "ft"}),
        ({"elevation_m": tilted, "unit": "ft"}, {"unit": "m"}),
    ],
)
def test_a_file_gives_the_ground_in_any_coordinate_system_and_unit(file, terrain):
    found = on_file(hills.geotiff(**file), terrain={"file": "dem.tif", **terrain}).site_study.results
    assert (found.ground.origin_elevation_m, found.antennas[0].ground_elevation_m) == approx((400, 398), abs=0.01)


@pytest.mark.parametrize("value, nodata", [(-999999, -999999), (-3.4e38, None), (np.nan, None), (0, 0)])
def test_a_hole_is_unknown_ground_and_no_place_may_lie_in_it(value, nodata):
    content = hills.geotiff(holed(value), nodata=nodata)
    ground = on_file(content).site_study.results.ground
    assert (ground.edge_m, ground.edge_azimuth_deg) == approx((29, 270), abs=6) and ground.ends_in_reach
    yard = {"name": "Yard", "floor_height": "0 m", "corners": rectangle(-60, -20, -20, 20)}
    assert "Yard lies, at least in part, where `terrain` has no" in only_error(on_file(content, areas=[yard]))[1]


@pytest.mark.parametrize(
    "file, station, key, words",
    [
        ({"crs": None}, {}, "file", "has no coordinate system"),
        ({"dtype": "uint8"}, {}, "file", "is a picture"),
        ({}, {"site": hills.SITE | {"longitude": "104.820000 E"}}, "file", "does not cover the site: it spans"),
        ({}, {"site": None}, "file", "needs the site's coordinates"),
        ({"half_m": 40}, {}, "position", "where `terrain` has no elevations"),
        ({}, {"boundary": {"corners": rectangle(-20, -20, 300, 60)}}, "boundary", "where `terrain` has no elevations"),
        (
            {"elevation_m": in_feet},
            {"site": hills.SITE | {"ground_elevation": "400 m"}},
            "ground_elevation",
            "unit: ft",
        ),
        ({}, {"terrain": {"file": "dem.img"}}, "file", "is not a .tif or .tiff file"),
        ({}, {"terrain": "dem.tif"}, "terrain", "either `spots` or the `file`"),
    ],
)
def test_a_file_that_does_not_fit_the_site_is_refused(file, station, key, words):
    found = only_error(on_file(hills.geotiff(**{"elevation_m": tilted, "step_m": 5} | file), **station))
    assert found[0] == key and words in found[1]


@pytest.mark.parametrize("cut", [0, 100, -3000])
def test_a_damaged_file_is_refused(cut):
    assert "is not a whole GeoTIFF" in only_error(on_file(hills.geotiff(tilted)[:cut]))[1]


@pytest.mark.parametrize(
    "spots_m, words",
    [
        ([(0, 0), (50, 50)], "lie in one line"),
        ([(-90, -90), (0, 0.05), (50, 50)], "lie in one line"),
        ([(n, n * n % 97) for n in range(2001)], "limit of 2,000"),
        ([(10, 10), (90, 10), (50, 90)], "where `terrain` has no elevations"),
    ],
)
def test_spots_that_give_no_ground_under_the_antenna_are_refused(spots_m, words):
    assert words in only_error(studied_site({"a": DISH_INSIDE}, {"terrain": hills.spots(tilted, spots_m)}))[1]


def test_a_spot_may_be_listed_twice_but_not_with_two_elevations():
    listed = hills.spots(tilted, [*hills.square(50), (50, 50)])["spots"]
    assert studied_site({"a": DISH_INSIDE}, {"terrain": {"spots": listed}}).showing
    listed[-1] |= {"elevation": "1 m"}
    assert "different elevations" in only_error(studied_site({"a": DISH_INSIDE}, {"terrain": {"spots": listed}}))[1]


def test_a_survey_of_just_the_fence_posts_covers_the_fence():
    corners_m = [(-31.3, -27.1), (33.7, -29.9), (28.1, 35.3), (-30.9, 26.7)]
    station = {
        "terrain": hills.spots(hills.slope, corners_m),
        "boundary": {"corners": [at(*each) for each in corners_m]},
    }
    found = studied_site({"a": DISH_INSIDE}, station).site_study.results
    assert found.boundary.percent_of_limit > 0.1 and found.boundary.worst.is_refined and found.ground.ends_in_reach


def test_only_a_site_with_a_file_imports_rasterio(tmp_path):
    write(tmp_path / "station.yaml", {"terrain": hills.spots(tilted, hills.square(50))})
    path = write(tmp_path / "a.yaml", DISH_INSIDE)
    program = f"import radhaz, sys; radhaz.calculate({str(path)!r}); assert 'rasterio' not in sys.modules"
    subprocess.run([sys.executable, "-c", program], check=True)
