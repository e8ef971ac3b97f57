"""A user's template that states compliance must print all that the statement depends on."""

import shutil

import pytest

from radhaz.problems import InputError
from radhaz.rendering.templates.library import TemplateLibrary
from radhaz.rendering.templates.renderer import Renderer
from radhaz.results.types.package import Exhibit
from radhaz.workflow.steps.package import package_results
from tests.support import DISH, ROOT, SCANNING, STYLES, YAGI, at, rectangle, studied_site, study

OURS, SITE, SUMMARY = "ours/exhibit.md.j2", "package/site.md.j2", "package/summary.md.j2"
IMAGES = dict.fromkeys(("density", "side_view", "map"), "a.png")
MEASURES = ["fence", "signs", "training", "power_off_for_maintenance", "beam_clearance"]
FENCED = DISH | {"centerline_height": "2 m", "min_elevation": "20 deg", "mitigations": MEASURES}
ZONES = {"mute_zones": [{"azimuth": "70-110 deg"}, {"azimuth": "200-220 deg", "below": "30 deg"}]}
BANDS = {"frequency": None, "bands": [{"frequency": "14 GHz"}, {"frequency": "14.5 GHz"}], "duty_cycle": "50%"}
ON_A_POLE = YAGI | {"mount": "pole", "centerline_height": "20 m", "flange_power": "0.1 W", "mitigations": MEASURES}
IN_A_RADOME = FENCED | {"flange_power": "2 W", "mount": "vehicle", "mitigations": ["radome", "lockout_tagout"]}
TOWER = {"name": "Tower flats", "floor_height": "0-60 m", "corners": rectangle(40, -9, 60, 9)}
STATION = {"terrain": "level", "boundary": {"corners": rectangle(-20, -20, 20, 20)}}


def style(body):
    return {OURS: f'{{% extends "shared/base.md.j2" %}}{{% block body %}}{body}{{% endblock %}}'}


def all_but(condition):
    kept = f"showing | as_stated(measurements) | rejectattr('id', 'eq', '{condition}')"
    loop = "{% for c in " + kept + " %}{{ say.requirement(c) }}{% endfor %}"
    return "{{ say.statement() }}" + loop + "{{ say.other_measures() }}"


def rendered(renderer, antenna):
    return renderer.render(OURS, study(antenna).results, None, IMAGES)


@pytest.mark.parametrize(
    "body, antenna, said",
    [
        ("{{ say.statement() }}{{ say.other_measures() }}", FENCED, "leaves out the condition `public_keep_out`"),
        ("{{ say.statement() }}", ON_A_POLE, "the condition `controls`"),
        ("The antenna complies with the FCC's limits.", FENCED, "leaves out the condition"),
        ("The antenna complies with the FCC's limits. {{ say.conditions() }}", DISH, "which is not shown"),
        ("{{ say.statement() }}{{ say.conditions() }}", FENCED, "the measures that meet the condition `controls`"),
        *((all_but(each), FENCED | BANDS, f"`{each}`") for each in ("beam_clear", "workers", "duty_cycle", "one_band")),
        (all_but("antenna_access"), IN_A_RADOME, "`antenna_access`"),
        (all_but("mute_zones"), FENCED | ZONES, "the `mute_zones`"),
        (all_but("mute_zones") + "{{ pointing.mute_zones[0].azimuth_deg | join }}", FENCED | ZONES, "the `mute_zones`"),
    ],
)
def test_a_statement_without_what_it_depends_on_is_an_error(own, body, antenna, said):
    with pytest.raises(InputError, match=f"{OURS}: error: .*{said}"):
        rendered(own(style(body)), antenna)


@pytest.mark.parametrize(
    "body",
    [
        "{{ say.conclusion() }}",
        "{{ say.statement() }}{% for c in showing.conditions %}{{ c.id }} {% endfor %}{{ words.mute_zones(pointing) }}"
        "{{ say.measures() }}",
        "{{ tables.regions('Levels') }}{{ say.findings() }}{{ say.occupancy() }}{{ notes }}",  # it states nothing
    ],
)
def test_a_template_that_prints_it_all_or_states_nothing_passes(own, body):
    for antenna in (FENCED | ZONES | BANDS, IN_A_RADOME, DISH):
        assert rendered(own(style(body)), antenna | {"notes": "The old antenna complies too."})


@pytest.mark.parametrize("name", STYLES)
def test_a_copy_of_each_built_in_style_passes(tmp_path, name):
    shutil.copytree(ROOT / "templates" / name, tmp_path / "templates" / name)
    renderer = Renderer(TemplateLibrary(tmp_path))
    for antenna in (FENCED | ZONES | BANDS, ON_A_POLE, IN_A_RADOME, SCANNING | {"mitigations": MEASURES}, DISH):
        assert "1.1310" in renderer.render(f"{name}/exhibit.md.j2", study(antenna).results, None, IMAGES)


def test_a_mistake_in_a_branch_is_an_error_and_is_not_tried_again_on_other_results(own):
    body = "{% for c in showing.conditions %}{{ wrods if c.met_by == ['boundary'] }}{% endfor %}{{ say.conclusion() }}"
    site = studied_site({"a": FENCED | {"position": at(0, 0)}}, STATION)
    with pytest.raises(InputError, match=f"{OURS}:1: error: `wrods` is not defined"):
        own(style(body)).render(OURS, site.as_printed(site.studies[0]), None, IMAGES)


@pytest.mark.parametrize(
    "text, said",
    [
        ("{# areas #}{{ 'No places are named.' if not points }}{{ boundary.name }}", "leaves out Tower flats"),
        ("{{ areas | join(attribute='name') }}", "leaves out the station's `boundary`"),
        ("{{ areas | join(attribute='name') }}{{ boundary.name }}", "leaves out the `mute_zones` of a"),
    ],
)
def test_a_site_study_must_print_every_place_and_mute_zone(own, text, said):
    site = studied_site({"a": FENCED | ZONES | {"position": at(0, 0)}}, STATION | {"areas": [TOWER]})
    with pytest.raises(InputError, match=said):
        own({SITE: text}).render(SITE, site.site_study.results, None, IMAGES)
    assert "Tower flats" in own({SITE: f'{{% extends "builtin/{SITE}" %}}'}).render(
        SITE, site.site_study.results, None, IMAGES
    )


def test_a_summary_that_states_compliance_must_print_the_stations_conditions(own):
    site = studied_site({"a": FENCED | {"position": at(0, 0)}}, STATION)
    exhibits = tuple(
        map(Exhibit, "BC", ("antenna", "site"), (1, 1), (site.as_printed(site.studies[0]), site.site_study.results))
    )
    package, extends = (
        package_results(site.station.station, site.showing, exhibits),
        f'{{% extends "builtin/{SUMMARY}" %}}',
    )
    assert "complies" in own({SUMMARY: extends}).render(SUMMARY, package, "A", {})
    with pytest.raises(InputError, match="the station's condition `public_places`"):
        own({SUMMARY: extends + "{% block conditions %}{% endblock %}"}).render(SUMMARY, package, "A", {})
