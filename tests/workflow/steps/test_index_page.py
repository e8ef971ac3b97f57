"""build/index.html: what it says, and that it follows the build. scripts/check_index_page.py opens it in a browser."""

import shutil
from urllib.parse import unquote, urlsplit

import pytest
from lxml import html

from radhaz.rendering.templates.html_escaping import EscapedFields
from radhaz.results.station.folder_study import study_folders_under
from radhaz.workflow.planning.plan import INDEX_TEMPLATE
from radhaz.workflow.steps.template_check import unbuilt_index_page
from tests.documents import RENDERER, flat
from tests.support import DISH, STYLES, YAGI, at, rectangle, write
from tests.workspace import QUICK, Workspace

POINTED = DISH | {"min_elevation": "20 deg", "centerline_height": "2.2 m"}
OURS = f"templates/{INDEX_TEMPLATE}"
EXTENDS = f'{{% extends "builtin/{INDEX_TEMPLATE}" %}}\n'


@pytest.fixture
def page_of(tmp_path):
    def render(files):
        for name, keys in files.items():
            write(tmp_path / "stations" / f"{name}.yaml", keys)
        values = unbuilt_index_page(study_folders_under(tmp_path / "stations", STYLES))
        return html.fromstring(RENDERER.render_html(INDEX_TEMPLATE, EscapedFields(values)))

    return render


def texts(page, query):
    return [flat(each.text_content()) for each in page.xpath(query)]


def built_page(workspace):
    """The page and the files that it links to, each of which must be there."""
    page = html.fromstring(workspace.read("build/index.html"))
    files = {unquote(urlsplit(url).path) for url in page.xpath("//a/@href | //img/@src")} - {""}
    assert files <= workspace.files().keys()
    return page, files


def test_a_row_has_the_exhibits_status_and_its_distances_rounded_up(page_of):
    # 2.4 / sin 20° + (2 − 2.2) / tan 20° = 6.468 m.
    page = page_of({"hill/a": POINTED, "hill/station": {"applicant": "Larkspur", "draft": True}})
    name, site, status, keep_out, _, exhibit = texts(page, "//tbody/tr/*")
    assert (name, site, exhibit) == ("a 2.4 m · 14.25 GHz", "hill Draft", "B PDF Word JSON")
    assert status.startswith("Compliance not shown") and texts(page, "//article//span")[:2] == [status[:20], "Draft"]
    assert keep_out == "6.47 m (21.2 ft) elevation 20° or higher"


def test_an_open_condition_is_told_once_with_what_is_lacking(page_of):
    alone = POINTED | {"stands_alone": True, "mitigations": ["beam_clearance", "lockout_tagout"]}
    page = page_of({"hill/a": alone, "hill/b": alone | {"min_elevation": "30 deg"}, "hill/c": alone | QUICK})
    keep_out = "Public keep-out. No measure is stated that would keep the public beyond the keep-out distance of up to"
    assert f"{keep_out} 6.47 m (21.2 ft). Lacking: a fence or restricted access. Antennas: a and b" in texts(
        page, "//li"
    )
    assert [each.startswith("Public keep-out") for each in texts(page, "//li")].count(True) == 1


PLACED = POINTED | {"position": at(0, 0), "centerline_height": "2 m"}
GATE = {"name": "Gate", **at(0, 3), "height": "2 m"}
CARRIER = {"designator": "36M0G7W", "eirp": "80 dBW"}


@pytest.mark.parametrize(
    "files, expected",
    [
        ({"s/a": POINTED | {"public_distance": "1 m"}}, "come closer than the keep-out distance, which is 6.47 m"),
        ({"s/a": YAGI}, "Worker protection. No measure"),
        ({"s/a": DISH | {"measurements": [{"place": "Door", "density": "9 mW/cm2"}]}}, "Measured levels. Not met"),
        ({"s/a": DISH | {"emissions": [CARRIER]}}, "Emissions. Not met"),
        ({"s/a": DISH, "s/b": DISH}, "Beams that add together. No measure"),
        ({"s/a": DISH, "s/b": DISH}, "Keep-out for all antennas together. No measure"),
        ({"s/a": POINTED | {"public_distance": "1 m"}, "s/b": POINTED}, "all antennas together. Not met"),
        ({"s/a": PLACED, "s/station": {"points": [GATE]}}, "Public places. The limit is exceeded at Gate."),
        ({"s/a": PLACED, "s/station": {"boundary": {"corners": rectangle(-1, -1, 1, 1)}}}, "met outside the boundary:"),
        ({"s/a": DISH, "s/station": {"points": [GATE | {"tier": "controlled"}]}}, "Lacking: the full position and"),
        ({"a": PLACED, "station": {"points": [GATE]}}, "Public places. The limit is not shown to be met"),
    ],
)
def test_every_kind_of_open_condition_has_its_words(page_of, files, expected):
    assert expected in " ".join(texts(page_of(files), "//li"))


def test_users_text_stays_text(page_of):
    typed = """</script><b>"A" &amp; 'B' *c* {{ 1 }}"""
    station = {"applicant": typed, "site": {"name": typed}, "points": [GATE | {"name": typed}]}
    page = page_of({"a&b' onload='x/a": PLACED | {"name": typed}, "a&b' onload='x/station": station})
    assert len(page.xpath("//script")) == 1 and not page.xpath("//@onload")
    assert page.xpath("//img/@alt") == ["Exposure map of a&b' onload='x"]
    assert texts(page, "//article//p")[0].startswith(f"{typed} · {typed}")
    assert texts(page, "//tbody//th")[0].startswith(typed) and f"exceeded at {typed}." in " ".join(texts(page, "//li"))


def test_it_links_to_what_is_built_through_a_new_site_a_mistake_and_a_removal(hill):
    page, files = built_page(hill)
    assert texts(page, "//h3") == ["hill", "Outside any site"]
    assert {"hill/package.pdf", "hill/b.docx", "lone.pdf", "inventory.xlsx"} <= files
    first = hill.read("build/index.html")
    hill.write("stations/é #1?/50% {a}.yaml", QUICK)
    assert "Open build/index.html" in hill.build("é #1?")
    assert "é #1?/50% {a}.pdf" in built_page(hill)[1]
    hill.write("stations/é #1?/50% {a}.yaml", "gian: 1")
    hill.build(expect=2)
    page, files = built_page(hill)
    assert texts(page, "//article[.//h3='é #1?']//span") == ["Not fully built"] and "inventory.csv" not in files
    shutil.rmtree(hill / "stations/é #1?")
    hill.build()
    assert hill.read("build/index.html") == first


def test_it_waits_while_another_site_is_out_of_date(hill):
    hill.write("stations/lone.yaml", QUICK | {"name": "Renamed"})
    assert "index.html waits for a build of every site" in hill.build("hill")
    assert "index.html" not in hill.files()


def test_a_template_of_your_own_remakes_the_page_alone(hill):
    hill.write(OURS, EXTENDS + "{% block title %}{{ sites[0].folder | e }} &amp; all{% endblock %}")
    assert hill.rewritten() == {"index.html"}
    assert texts(built_page(hill)[0], "//h1") == ["hill & all"]
    hill.write(OURS, "\n{{ sites.__class__ }}")
    assert "page.html.j2:2" in hill.build(expect=2) and "index.html" not in hill.files()


@pytest.mark.parametrize(
    "block, message",
    [("{{ sites[0].foldr }}", "Did you mean `folder`"), ("{% if %}", "Fix the syntax"), ("{{ links }}", "not a value")],
)
def test_check_finds_a_mistake_in_the_template(radhaz, tmp_path, block, message):
    Workspace(tmp_path, {"stations/a.yaml": QUICK, OURS: f"{EXTENDS}{{% block footer %}}\n{block}{{% endblock %}}"})
    code, printed, _ = radhaz("check")
    assert code == 2 and "page.html.j2:3" in printed and message in printed


def test_a_site_cannot_take_the_pages_name(radhaz, tmp_path):
    Workspace(tmp_path, {"stations/index.html/a.yaml": QUICK})
    assert "would collide" in radhaz("freeze", "index.html", "--as", "x")[2]
