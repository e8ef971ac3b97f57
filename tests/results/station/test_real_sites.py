"""Sites on hills, beside other people's transmitters, and drawn in Google Earth."""

import re
from functools import cache

import pytest
import yaml
from pytest import approx

from radhaz.results.station.advice import open_conditions
from radhaz.results.station.height_limits import in_brief
from radhaz.results.station.in_package import in_package
from radhaz.results.station.section import closest_section
from tests import hills
from tests.documents import flat, render
from tests.outlines import box_deg, folder, kml, kmz, link, parts, pin, polygon
from tests.support import DISH, ROOT, STYLES, at, rectangle, results, studied_site

CASES = {each["id"]: each for each in yaml.safe_load((ROOT / "tests/data/sites.yaml").read_text(encoding="utf-8"))}
WIDE_DEG = box_deg(-104.82023818, 41.12981991, -104.81970227, 41.13018009)  # from 20 m west to 25 m east
SOUTH, NORTH = 41.12990995, 41.13009004
DRAWINGS = {
    "pin-and-fence.kml": kml(
        pin("Dish", -104.819869, 41.13), polygon("Fence", box_deg(-104.82011909, SOUTH, -104.81979755, NORTH))
    ),
    "linked-layer.kmz": kmz(
        {"doc.kml": kml(link("fence", "layers/a.kml")), "layers/a.kml": kml(polygon("F", WIDE_DEG))}
    ),
    "two-folders.kml": kml(
        folder("Existing", polygon("Fence", box_deg(-104.82010718, 41.12991896, -104.81989282, 41.13008104))),
        folder("Proposed", polygon("Fence", WIDE_DEG)),
    ),
    "two-parts.kml": kml(
        parts(
            "Office",
            box_deg(-104.81928546, SOUTH, -104.81916637, NORTH),
            box_deg(-104.81910682, SOUTH, -104.81898773, NORTH),
        )
    ),
    "courtyard.kml": kml(
        parts(
            "Office",
            box_deg(-104.81928546, 41.12981991, -104.8188091, 41.13018008),
            hole_deg=box_deg(-104.81916637, SOUTH, -104.81892818, NORTH),
        )
    ),
}
HILL, NEIGHBOR = CASES["hill-in-the-beam"], CASES["neighbor-far-enough"]
UPHILL, SLOPE = HILL["antennas"]["a"], HILL["station"]["terrain"]
YAGI, THEIRS = NEIGHBOR["antennas"].values()  # each gives 135.2/R² of the public limit


@cache
def site_of(case):
    return studied_site(CASES[case]["antennas"] | DRAWINGS, CASES[case].get("station"))


def states(site):
    found = (*site.studies[0].results.showing.conditions, *site.showing.conditions)
    return {each.id: each.state for each in found}


def site_text(site):
    return flat(render("package/site.md.j2", site.site_results))


@pytest.mark.parametrize("case", CASES)
def test_a_case_gives_its_right_values(case):
    site, right = site_of(case), dict(CASES[case]["right"])
    figures = {
        "worst_percent": lambda: site.showing.worst_public.percent_of_limit,
        "own_percent": lambda: site.showing.worst_public.own_percent,
        "station_keep_out_m": lambda: site.showing.keep_out_m["a"].uncontrolled,
    }
    assert site.status == right.pop("status")
    for name, (low, high) in right.items():
        assert low <= figures[name]() <= high, name


@pytest.mark.parametrize("case", CASES)
def test_every_style_states_compliance_just_where_the_case_shows_it(case):
    site = site_of(case)
    for style in STYLES:
        text = flat(render(f"{style}/exhibit.md.j2", site.as_printed(site.studies[0])))
        assert ("Compliance is not shown" in text) == (site.status == "not_shown")


class TestOnTerrain:
    def test_a_keep_out_reaches_to_where_the_beam_leaves_the_slope(self):
        # A head at 2 m + 0.14 x is one diameter under the axis where x (sin 10° - 0.14 cos 10°) = 1.2 m.
        assert site_of("hill-in-the-beam").studies[0].keep_out_m.uncontrolled == approx(33.54, rel=0.005)
        assert site_of("pointing-downhill").studies[0].keep_out_m.uncontrolled == approx(3.852, rel=0.005)

    def test_an_unplaced_antennas_keep_out_is_open(self):
        site = studied_site({"a": UPHILL | {"position": None, "public_distance": "90 m"}}, {"terrain": SLOPE})
        assert (states(site)["public_keep_out"], site.status) == ("open", "not_shown")

    def test_a_survey_that_ends_too_soon_leaves_the_keep_out_of_level_ground_and_a_condition_on_the_rest(self):
        near, far = (studied_site({"a": YAGI}, {"terrain": hills.spots(hills.slope, hills.square(m))}) for m in (3, 50))
        assert near.studies[0].keep_out_m.uncontrolled == approx((135.2 - 2**2) ** 0.5, rel=0.005)
        assert ("beam_clear" in states(near), "beam_clear" in states(far)) == (True, False)
        assert near.site_study.results.ground.ends_in_reach and near.site_study.results.ground.edge_m == approx(3)
        assert "at its nearest, 3 m from the origin" in site_text(near)

    def test_a_road_downhill_has_its_height_above_its_own_ground(self):
        road = {"name": "Road", "height": "2 m", **at(0, -50)}
        (point,) = studied_site({"a": YAGI}, {"terrain": SLOPE, "points": [road]}).site_study.results.points
        assert (point.percent_of_limit, point.worst.height_m) == approx((13520 / (50**2 + 9**2), 2), rel=1e-3)

    def test_a_roof_is_level_and_its_keep_out_does_not_depend_on_the_hill(self):
        roof = UPHILL | {"mount": "roof", "floor_height": "10 m", "centerline_height": "12 m", "elevation": "10 deg"}
        found = [results(roof, {"terrain": each}) for each in (SLOPE, "level")]
        assert found[0]["worst_case"]["keep_out_m"] == found[1]["worst_case"]["keep_out_m"]
        steep = hills.spots(lambda east_m, north_m: 400 + 0.6 * north_m, hills.square(200))
        # Feet at 0.6 x leave the beam where its upper edge is, at 12 m + x tan 10° + 1.2 m/cos 10°.
        on_ground_m = results(roof, {"terrain": steep})["showing"]["ground_keep_out_m"]
        assert found[1]["showing"]["ground_keep_out_m"] is None and on_ground_m == approx(31.2, abs=0.15)

    def test_the_faas_top_is_that_of_the_antenna_uphill(self):
        station = {"terrain": SLOPE, "site": {"ground_elevation": "400 m"}, "faa": {"on_airport": "false"}}
        site = studied_site({"a": UPHILL | {"position": at(0, 100)}}, station)
        assert site.faa.results.top_elevation_m == approx(414 + 2.6)

    def test_the_section_is_where_the_beam_comes_closest(self):
        site = site_of("pointing-downhill")
        section = closest_section(site.site_study, site.station)
        # At the fence, the axis is 20 sin 10° + 2.8 cos 10° from a head.
        assert (section.azimuth_deg, section.person_m[0], section.clearance_m) == approx((180, 20, 5.03), abs=0.03)
        barn = {"name": "Barn", "floor_height": "0-9 m", "corners": rectangle(60, -1, 70, 1)}
        station = HILL["station"] | {"terrain": "level", "areas": [barn]}
        site = studied_site({"a": UPHILL | {"azimuth": "any"}}, station)
        section = closest_section(site.site_study, site.station)
        assert (section.person_m[1], section.clearance_m) == approx((9, 10.42 - 8.86 - 1.2), abs=0.03)
        assert section.azimuth_deg == approx(90, abs=1) and [each.name for each in section.buildings] == ["Barn"]


class TestABackground:
    def test_it_counts_in_the_conditions_of_an_antenna_that_complies_alone(self):
        quiet = DISH | {
            "flange_power": "8 W",
            "feed_diameter": "2.3 m",
            "min_elevation": "20 deg",
        }  # 71% at its surface
        assert results(quiet, {"background": "20%"})["showing"]["status"] == "complies"
        found = results(quiet, {"background": "60%"})
        assert {"antenna_access", "beam_clear"} <= {each["id"] for each in found["showing"]["conditions"]}
        assert found["worst_case"]["complies"]["uncontrolled"] and found["signs"]

    @pytest.mark.parametrize(
        "background, shares", [("50%", (0.5, 0.9)), ("0.1 mW/cm2 at 100 MHz", (0.5, 0.9)), ("300%", (0.05, 0.4))]
    )
    def test_the_antenna_may_use_what_it_leaves_and_always_5_percent(self, background, shares):
        signs = results(YAGI, {"background": background})["signs"]
        assert [each["approach_m"] ** 2 for each in signs[:2]] == approx(
            [135.2 / shares[0], 27.04 / shares[1]], rel=1e-3
        )

    def test_a_places_own_replaces_the_stations_and_the_boundarys_counts_if_it_is_greater(self):
        points = [
            {"name": name, "height": "2 m", **at(40, 0), **own}
            for name, own in (("A", {}), ("B", {"background": "0%"}))
        ]
        boundary = {"corners": rectangle(-30, -30, 30, 30), "background": "70%"}
        site = studied_site(
            {"a": YAGI}, {"terrain": "level", "background": "40%", "points": points, "boundary": boundary}
        )
        study = site.site_study.results
        assert [each.percent_of_limit for each in study.points] == approx([48.43, 8.43], abs=0.02)
        assert 85 <= study.boundary.percent_of_limit <= 86.7 and study.background_percent.uncontrolled == 70

    def test_an_excess_that_is_not_the_applicants_is_reported_as_the_others(self):
        text = site_text(site_of("five-percent-is-not-ours-to-fix"))
        assert "Other transmitters can exceed the limit at Terrace" in text and "**Exceeds**" not in text


class TestAnotherLicenseesAntenna:
    def test_it_has_no_verdict_and_lengthens_no_keep_out(self):
        site = site_of("neighbor-far-enough")
        assert [each.name for each in site.showing.antennas] == ["a"] and len(site.studies) == 1
        assert site.showing.keep_out_m["a"].uncontrolled == approx((135.2 - 2**2) ** 0.5, rel=1e-3)
        text = flat(render("standard/exhibit.md.j2", site.as_printed(site.studies[0])))
        assert "The antennas of Kestrel Paging are counted at the places" in text and "No other licensee" not in text
        assert site.site_study.results.boundary.exceeded_by_others

    def test_the_worst_place_is_where_the_applicant_last_gives_5_percent(self):
        # That is 52 m out, and 8 m from the neighbor.
        worst = site_of("neighbor-too-near").showing.worst_public
        assert worst.percent_of_limit == approx(5 + 13520 / (8.04**2 + 4), rel=0.03) and 5 < worst.own_percent < 9

    @pytest.mark.parametrize(
        "theirs, station, line",
        [({"position": None}, {}, "`position: "), ({}, {"boundary": None}, "only a `boundary`")],
    )
    def test_it_must_be_placed_beside_a_boundary(self, theirs, station, line):
        site = studied_site({"a": YAGI, "b": THEIRS | theirs}, NEIGHBOR["station"] | station)
        assert states(site)["public_places"] == "open"
        assert site.as_printed(site.studies[0]).showing.status == "not_shown"
        assert [advice for _, advice in open_conditions(site) if line in advice]

    def test_alone_it_is_a_mistake(self):
        assert "beside the applicant's own" in studied_site({"b": THEIRS}).problems[0].message


def test_a_place_that_touches_an_antenna_gets_no_absurd_figure():
    point = {"name": "Mast", "height": "5 m", **at(0, 0)}
    site = studied_site({"a": YAGI}, {"terrain": "level", "points": [point]})
    assert site.showing.worst_public.percent_of_limit == approx(13520 / 0.2**2, rel=1e-3)
    assert not re.search(r"\d,\d{3},\d|\d{3}\.\d%", site_text(site) + site.problems[0].message)


def test_the_conditions_on_the_beam_are_worded_by_the_height_limits():
    site = site_of("pointing-downhill")
    printed = in_package(site.studies[0].results, site.showing.antennas[0], in_brief(site.site_results))
    text = flat(render("standard/exhibit.md.j2", printed))
    assert "height limits of the Site Exposure Study" in text and "clear of every public area" not in text
    # At the fence, the beam's lower edge is 2 + 20 tan 10° - 1.2/cos 10° m up, less a person's 2 m.
    lowest_m = in_brief(site.site_results).lowest_m
    assert 1.31 <= lowest_m <= 2.31
    assert f"| From the boundary | {lowest_m:g} m (" in site_text(site)


def test_the_worst_place_has_coordinates_and_its_contributions_come_first():
    far = {"name": "Far", "height": "2 m", "tier": "controlled", **at(4, 0)}
    site = studied_site({"a": YAGI}, NEIGHBOR["station"] | {"site": hills.SITE, "points": [far]})
    worst = site.showing.worst_public
    assert (worst.latitude_deg - 41.13) * 111_056 == approx(worst.north_m, abs=0.01)
    assert f"{worst.latitude_deg:.6f}° N" in (text := site_text(site))
    assert text.rindex("| Outside the boundary |") < text.rindex("| P1: Far |")


def test_a_beam_from_a_roof_that_meets_the_surveyed_hill_needs_a_boundary():
    """From 6 m up at 6°, toward a 15% slope, a head enters the beam 35 m out."""
    corners = [(east, north) for east in (-900, 900) for north in (-900, 900)]
    spots = [{"east": f"{e} m", "north": f"{n} m", "elevation": f"{1600 - 0.15 * n} m"} for e, n in corners]
    dish = DISH | {"flange_power": "100 W", "mount": "roof", "floor_height": "4 m", "centerline_height": "6 m"}
    measures = ["restricted_access", "signs", "training", "power_off_for_maintenance", "beam_clearance"]
    dish |= {"position": {"east": "0 m", "north": "0 m"}, "min_elevation": "6 deg", "mitigations": measures}
    uphill, downhill = (
        studied_site({"a": dish | {"azimuth": azimuth}}, {"terrain": {"spots": spots}})
        for azimuth in ("150-210 deg", "0-30 deg")
    )
    assert (uphill.status, downhill.status) == ("not_shown", "complies_with_conditions")
    assert "Ground with no `boundary` around it" in " ".join(each.message for each in uphill.problems)
