import math

import pytest
from pytest import approx

from radhaz.reading.discovery import list_folder
from radhaz.results.station.folder_study import study_folder
from radhaz.results.types.site import LeftOut
from tests.documents import flat, render
from tests.support import DISH, STYLES, YAGI, errors, warning_codes, write

# Snf = 4 × 0.5 × 50π W / π m² = 100 W/m², ten times the limit. Rnf = 100 m, Rff = 240 m, G = 197,392.
NORTHWARD = {"diameter": "2 m", "frequency": "30 GHz", "wavelength": "300/f", "efficiency": "50%"}
NORTHWARD |= {"flange_power": f"{50 * math.pi} W", "centerline_height": "2 m", "azimuth": "0 deg", "elevation": "0 deg"}
NORTHWARD |= {"position": {"east": "0 m", "north": "0 m"}}


@pytest.fixture
def site(tmp_path):
    def studied(station, **antennas):
        for name, keys in {"station": station, **antennas}.items():
            write(tmp_path / f"{name}.yaml", keys)
        return study_folder(list_folder(tmp_path), STYLES)

    return studied


def points(east, north, **more):
    return {"points": [{"name": "Gate", "east": f"{east} m", "north": f"{north} m", "height": "2 m", **more}]}


@pytest.mark.parametrize(
    "east, north, percent",
    [
        (1.9, 50, 1000),  # within a diameter of the axis
        (2.0001, 50, 10),  # a hundredth, at one diameter
        (4, 50, 2.5),  # and a quarter of that at two
        (0, 200, 500),  # the transition region
        (0, -5, 10),  # close behind
        (0, -100, 0.09929),  # far behind, 9 dBi
        (0, 1000, 24.674),  # PG/4πR²
        (2.1, 1000, 24.674),  # in the main lobe
        (1000, 1000, 4.9646e-4),  # at 45°, 9 dBi
    ],
)
def test_the_share_at_a_point(site, east, north, percent):
    [point] = site(points(east, north), a=NORTHWARD).site_study.results.points
    assert point.percent_of_limit == approx(percent, rel=1e-3)
    assert point.complies == (percent <= 100)


def test_a_controlled_point_has_the_higher_limit(site):
    [point] = site(points(0, 50, tier="controlled"), a=NORTHWARD).site_study.results.points
    assert point.percent_of_limit == approx(200)


def test_a_low_gain_antenna_counts_in_every_direction(site):
    yagi = YAGI | {"position": NORTHWARD["position"], "centerline_height": "2 m"}
    [point] = site(points(0, -9.235), a=yagi).site_study.results.points
    assert point.percent_of_limit == approx(100, rel=1e-3)


def test_responsibility_is_shared_over_5_percent_where_the_sum_exceeds(site):
    beside = NORTHWARD | {"position": {"east": "2.5 m", "north": "0 m"}}
    antennas = {"a": NORTHWARD, "b": beside, "c": beside | {"duty_cycle": "40%"}}
    results = site(points(0, 50), **antennas).site_study.results
    [point] = results.points
    assert point.percent_of_limit == approx(1000 + 6.4 + 2.56)
    assert [each.shares_responsibility for each in point.contributions] == [True, True, False]
    assert warning_codes(results) == ["site_limit_exceeded"]
    assert "The limit is exceeded at Gate." in render("package/site.md.j2", results)
    [point] = site(points(4.6, 50), **antennas).site_study.results.points
    assert [(each.over_5_percent, each.shares_responsibility) for each in point.contributions] == [
        (False, False),
        (True, False),
        (False, False),
    ]


@pytest.mark.parametrize(
    "other, reason",
    [
        (DISH, "position"),
        (YAGI | {"position": NORTHWARD["position"]}, "height"),
        (NORTHWARD | {"identical_antennas": 2}, "identical_antennas"),
    ],
)
def test_an_antenna_that_cannot_be_counted_is_named_and_no_compliance_is_claimed(site, other, reason):
    results = site(points(50, 0), a=NORTHWARD, b=other | {"name": "Stray"}).site_study.results
    assert results.left_out == (LeftOut("Stray", reason),)
    text = flat(render("package/site.md.j2", results))
    assert "Stray, whose" in text and "sums are incomplete" in text and "Complies" not in text


def test_a_satellite_sets_the_pointing(site):
    antenna = NORTHWARD | {"azimuth": None, "elevation": None, "satellite": "90 W"}
    [placed] = site({"site": {"latitude": "35 N", "longitude": "100 W"}}, a=antenna).site_study.results.antennas
    assert (placed.azimuth_deg, placed.elevation_deg) == approx((162.9, 48), abs=0.1)


def test_a_satellite_below_the_horizon_or_without_coordinates_is_refused():
    antenna = DISH | {"satellite": "101 E"}
    assert "below the horizon" in errors(antenna, {"site": {"latitude": "35 N", "longitude": "100 W"}})[0].message
    assert "`latitude`" in errors(antenna)[0].message


def runway(kind, distance, elevation="0 m"):
    return {
        "on_airport": False,
        "airports": [{"name": "Field", "kind": kind, "distance": distance, "elevation": elevation}],
    }


SHIELDED = {"shielded": True, "congested_area": True, "harmless_to_air_navigation": True}
REMOTE = {"on_airport": False, "airports": []}


@pytest.mark.parametrize(
    "faa, notice, ground",
    [
        ({}, "may_be_required", None),
        ({"structure_height": "20 ft", "raises_structure": False}, "not_required", "17.7(e)(3)"),
        ({"structure_height": "20 ft"}, "may_be_required", None),
        ({"structure_height": "6.2 m", "raises_structure": False}, "may_be_required", None),
        (SHIELDED, "not_required", "17.7(e)(1)"),
        (SHIELDED | {"congested_area": None}, "may_be_required", None),
        (REMOTE, "may_be_required", None),
        (REMOTE | {"structure_height": "200 ft"}, "not_required", None),
        (REMOTE | {"structure_height": "61 m"}, "required", None),
        ({"on_airport": True}, "required", None),
        (runway("long_runway", "1 km") | {"structure_height": "10 m"}, "not_required", None),
        (runway("long_runway", "0.99 km") | {"structure_height": "10 m"}, "required", None),
        (runway("short_runway", "0.49 km") | {"structure_height": "10 m"}, "required", None),
        (runway("heliport", "0.26 km") | {"structure_height": "10 m"}, "not_required", None),
        (runway("heliport", "1.5 km", "-90 m") | {"structure_height": "10 m"}, "required", None),
        (runway("heliport", "1.6 km", "-90 m") | {"structure_height": "10 m"}, "not_required", None),
        (runway("heliport", "1 km", None) | {"structure_height": "10 m"}, "may_be_required", None),
    ],
)
def test_the_faa_exhibit_states_only_what_is_declared_or_proved(site, faa, notice, ground):
    results = site({"faa": faa, "site": {"ground_elevation": "0 m"}}, a=DISH).faa.results
    assert results.notice == notice
    assert warning_codes(results) == ([] if notice == "not_required" else [f"faa_notice_{notice}"])
    text = flat(render("package/faa.md.j2", results))
    assert {"required": "is required", "not_required": "is not required"}.get(notice, "may be required") in text
    assert [rule for rule in ("17.7(e)(1)", "17.7(e)(3)", "17.14", "25.113") if rule in text] == [ground] * bool(ground)


def test_an_antennas_own_heights_prove_the_structures_and_outrank_a_lower_claim(site):
    low = {"faa": {"raises_structure": False}}
    assert site(low, a=DISH | {"centerline_height": "3 m"}).faa.results.notice == "not_required"
    results = site({"faa": low["faa"] | {"structure_height": "5 m"}}, a=DISH | {"centerline_height": "9 m"}).faa.results
    assert (results.height_m, results.notice) == (10.2, "may_be_required")
    assert "faa_height_too_low" in warning_codes(results)


@pytest.mark.parametrize(
    "antenna, notice",
    [(YAGI | {"centerline_height": "70 m"}, "required"), (DISH | {"diameter": "9 m"}, "may_be_required")],
)
def test_a_height_that_an_antenna_contradicts_earns_no_exemption(site, antenna, notice):
    results = site({"faa": {"structure_height": "3 m", "raises_structure": False}}, a=antenna).faa.results
    assert (results.notice, results.height_m) == (notice, None)


def test_a_point_on_the_face_of_a_dish_is_not_passed_on_its_beam_alone(site):
    results = site(points(0, 0.1), a=NORTHWARD | {"duty_cycle": "9%"}).site_study.results  # beam 90%, surface 180%
    assert warning_codes(results) == ["point_at_antenna"]
    text = flat(render("package/site.md.j2", results))
    assert "Gate is within reach of a," in text and "Complies" not in text and "limit is met" not in text
