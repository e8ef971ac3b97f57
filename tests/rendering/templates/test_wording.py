"""What the rules ask an exhibit to say, and what it must not say twice or in two ways."""

import random
import re

import pytest

from radhaz.rendering.numbers import feet, up
from radhaz.results.antenna.advice import rounded_up_m
from radhaz.results.types.package import Exhibit
from radhaz.workflow.steps.package import package_results
from tests.documents import exhibit, flat, pdf_of, pdf_pages, render
from tests.support import DISH, PANEL, SCANNING, STYLES, YAGI, at, rectangle, studied_site, study

each_style = pytest.mark.parametrize("style", STYLES)
MEASURES = ["fence", "signs", "training", "power_off_for_maintenance", "beam_clearance", "condition_5208"]
FENCED = DISH | {
    "min_elevation": "20 deg",
    "centerline_height": "2.2 m",
    "floor_height": "0 m",
    "mitigations": MEASURES,
}
RANGE = FENCED | {"frequency": "14-14.5 GHz"}
ASSESSMENT = "Environmental Assessment"


def without_the_rules(text):
    """`standard` has a table of what the rules require, which names measures of its own."""
    return flat(re.sub(r"(?m)^\| \*\*\d\.\*\*.*|A transient individual(?s:.*?)averaging", "", text))


def package_texts(site, style="mtn"):
    parts = [*map(site.as_printed, site.studies), site.site_study.results]
    exhibits = tuple(map(Exhibit, "BC", ("antenna", "site"), (1, 1), parts))
    templates = (f"{style}/exhibit.md.j2", "package/site.md.j2", "package/summary.md.j2")
    return [
        flat(render(*pair))
        for pair in zip(templates, [*parts, package_results(site.station.station, site.showing, exhibits)], strict=True)
    ]


@pytest.mark.parametrize(
    "spots, is_plural", [({"position": at(0, 0)}, False), ({"positions": [at(0, 0), at(9, 0)]}, True)]
)
def test_a_package_of_one_antenna_speaks_of_one(spots, is_plural):
    site = studied_site({"dish": FENCED | spots}, {"boundary": {"corners": rectangle(-30, -30, 30, 30)}})
    _, study_text, summary = package_texts(site)
    plurals = ("all transmitting at once" in study_text, "2 Antennas" in study_text, "antennas listed" in summary)
    assert plurals == (is_plural,) * 3


@pytest.mark.parametrize("count", [1, 2])
def test_the_site_study_says_that_it_sums_only_where_it_does_and_that_the_limit_is_met_only_on_known_ground(count):
    antennas = {f"dish{n}": FENCED | {"position": at(9 * n, 0)} for n in range(count)}
    for terrain in ("level", None):
        site = studied_site(antennas, {"terrain": terrain, "boundary": {"corners": rectangle(-30, -30, 60, 30)}})
        text = flat(render("package/site.md.j2", site.site_study.results))
        assert ("This study sums" in text) == (count > 1)
        assert (
            ("The limit is met" in text)
            == ("Complies" in text)
            == ("ground is not specified" not in text)
            == bool(terrain)
        )


@each_style
def test_the_workers_distance_is_said_to_be_one_diameter_only_where_it_is(style):
    """Only the feed is over the controlled limit at 40 W. At 400 W the beam is too."""
    said = "plus 1 m of reach, 3.40 m" if style == "standard" else "3.40 m (11.2 ft), which is one diameter plus 1 m"
    assert said in flat(exhibit(style, FENCED))
    assert "which is one diameter" not in flat(exhibit(style, FENCED | {"flange_power": "400 W"}))


@each_style
@pytest.mark.parametrize("keys", [{}, {"min_elevation": None}, {"min_elevation": "80 deg"}, {"flange_power": "5 W"}])
def test_each_measure_is_stated_once(style, keys):
    text = without_the_rules(exhibit(style, FENCED | keys))
    counts = {
        word: len(re.findall(word, text))
        for word in ("fenc", "signs are", "trained", "maintenance", "sit(?:ed|ing) and", "5208")
    }
    assert set(counts.values()) == {1}, counts


@each_style
def test_an_exhibit_says_once_why_its_beam_is_longer_than_the_bulletins(style):
    large = FENCED | {"diameter": "4.5 m", "gain": "54.5 dBi", "flange_power": "75 W", "centerline_height": "3.25 m"}
    text = flat(exhibit(style, large))
    assert "283.4 m" in text and re.search(r"for 328\.0 m[^.]*\.\d ft\) from the antenna\. This goes beyond", text)
    assert text.count("so large an antenna") == 1 and "goes beyond" not in flat(exhibit(style, FENCED))


@each_style
def test_a_scanning_panels_exhibit_gives_both_ends_and_what_was_assumed(style):
    text = flat(exhibit(style, SCANNING))  # cos^1.5 60° is −4.52 dB
    assert "| At boresight | 0° | 39.00 | 7.943 | 48.00 |" in text
    assert "| At full scan | 60° (assumed) | 34.48 (assumed) | 22.47 | 48.00 |" in text
    assert (
        "(assumed) |"
        not in flat(exhibit(style, SCANNING | {"max_scan": "60 deg", "scan_gain": "35 dBi"})).split("At full scan")[1][
            :40
        ]
    )


@each_style
@pytest.mark.parametrize("keys", [{}, {"min_elevation": None}, {"min_elevation": "80 deg"}, {"flange_power": "100 W"}])
def test_no_two_conditions_give_one_distance(style, keys):
    conditions = re.search(r"The public (on the ground )?must.*?maintenance", flat(exhibit(style, FENCED | keys)))[0]
    distances = re.findall(r"[\d.]+ m \(", conditions)
    assert distances and len(distances) == len(set(distances)) and "sufficient" not in conditions


def test_access_to_the_antenna_is_stated_where_the_keep_out_does_not_cover_it():
    text = flat(exhibit("newcom", FENCED | {"mitigations": ["radome"]}))
    assert re.search("reach the antenna itself. [^.]*in a radome.*at least 6.47 m.*No measure is stated", text)


def test_a_condition_is_credited_to_the_measure_that_meets_it():
    text = flat(exhibit("newcom", FENCED | {"mitigations": ["lockout_tagout", "beam_clearance", "condition_5208"]}))
    assert re.search(r"at the antenna itself\. [^.]*lockout/tagout\.", text) and text.count("5208") == 1


@each_style
def test_a_beam_that_complies_has_no_safe_distance(style):
    assert "within the safe distance" not in flat(exhibit(style, FENCED | {"flange_power": "5 W"}))


@each_style
@pytest.mark.parametrize(
    "antenna", [FENCED, RANGE | {"diameter": "5 m", "gain": "55 dBi"}, YAGI, PANEL | {"public_distance": "6 m"}]
)
def test_feet_are_the_conversion_of_the_printed_meters(style, antenna):
    pairs = re.findall(r"([\d,.]+) m \(([\d,]+\.(\d+)) ft\)", flat(exhibit(style, antenna)))
    assert pairs
    for meters, in_feet, decimals in pairs:
        error_ft = float(meters.replace(",", "")) / 0.3048 - float(in_feet.replace(",", ""))
        assert abs(error_ft) <= 0.5001 * 10 ** -len(decimals), (meters, in_feet)


def test_messages_and_documents_round_a_distance_alike_and_never_down():
    assert [feet(up(meters)) for meters in (5, 2.4, 3.048, 1281.47)] == ["16.4", "7.87", "10.0", "4,204.4"]
    generator = random.Random(1)
    for meters in (10 ** generator.uniform(-2, 2.9) for _ in range(300)):
        assert rounded_up_m(meters) == f"{up(meters)} m" and meters <= float(up(meters)) < meters + 0.1


def test_a_stated_distance_just_under_the_printed_keep_out_is_explained():
    explained = [
        "is rounded up" in exhibit("mtn", FENCED | {"public_distance": each}) for each in ("6.469 m", "6.47 m")
    ]
    assert explained == [True, False]


@each_style
def test_only_an_earth_station_in_motion_is_told_of_the_label_and_the_installers(style):
    ship = flat(exhibit(style, FENCED | {"mount": "ship"}))
    assert all(each in ship for each in ("25.228(d)", "qualified installers", "carry a label"))
    weak = flat(exhibit(style, PANEL | {"mount": "aircraft", "eirp": "30 dBW"}))
    assert "qualified installers" in weak and "carry a label" not in weak
    l_band = DISH | {"mount": "ship", "frequency": "1.64 GHz", "gain": "30 dBi"}
    for antenna in (FENCED, YAGI | {"mount": "vehicle"}, l_band):
        assert not re.search("25.228|label|installer", exhibit(style, antenna))


@each_style
def test_no_exhibit_volunteers_to_point_at_the_horizon(style):
    assert not re.search(r"horizon\b|any elevation|\b0(\.0)?°|horizontal beam", flat(exhibit(style, DISH)))


@pytest.mark.parametrize("height, is_over", [("12 m", True), ("2 m", False)])
def test_a_place_over_the_limit_names_the_environmental_assessment(height, is_over):
    station = {"terrain": "level", "points": [{"name": "Balcony", **at(25, 0), "height": height}]}
    site = studied_site({"dish": FENCED | {"position": at(0, 0), "azimuth": "any"}}, station)
    assert [ASSESSMENT in text for text in package_texts(site)] == [is_over] * 3
    assert any(ASSESSMENT in each.message for each in site.site_study.warnings) == is_over


def test_a_site_study_gives_no_elevation_that_the_file_does_not():
    site = studied_site(
        {"dish": DISH | {"position": at(0, 0)}}, {"points": [{"name": "Gate", **at(500, 0), "height": "2 m"}]}
    )
    assert "0° to 90°" not in package_texts(site)[1]


@each_style
def test_the_beam_is_said_to_be_clear_only_of_the_public(style):
    gantry = {"name": "Gantry", "corners": rectangle(20, -2, 24, 2), "floor_height": "9 m", "tier": "controlled"}
    site = studied_site({"dish": FENCED | {"position": at(0, 0), "azimuth": "any"}}, {"areas": [gantry]})
    assert site.site_study.results.areas[0].percent_of_limit > 20  # of the workers' limit, so over the public's
    exhibit_text, _, summary = package_texts(site, style)
    assert "every public area" in exhibit_text and "accessible area" not in exhibit_text + summary


@pytest.mark.parametrize(
    "keys, key",
    [
        ({"frequency": "6.175 GHz", "min_elevation": "4.9 deg"}, "min_elevation"),
        ({"frequency": "6.175 GHz", "elevation": "4-60 deg"}, "elevation"),
        ({"frequency": "6.175 GHz", "elevations": ["4 deg", "10 deg"]}, "elevations"),
        ({"frequency": "6.175 GHz", "min_elevation": "5 deg"}, None),
        ({"frequency": "6.175 GHz", "min_elevation": "4 deg", "mount": "aircraft"}, None),
        ({"frequency": "6.175 GHz"}, None),
        ({"min_elevation": "4 deg"}, None),
        ({"elevation": "2 deg"}, "elevation"),
    ],
)
def test_an_elevation_under_the_rules_draws_a_warning(keys, key):
    warnings = study(DISH | {"gain": None, "efficiency": "60%"} | keys).warnings
    assert [each.location.key for each in warnings if each.code == "low_elevation"] == [key] * bool(key)


def test_mtn_opens_with_its_finding_and_repeats_no_value_across_columns():
    markdown = exhibit("mtn", RANGE)
    assert "is in compliance" in markdown.split("## 1")[0]
    assert "is in compliance" not in exhibit("mtn", DISH) and "is not shown" in exhibit("mtn", DISH).split("## 1")[0]
    pointed = exhibit("mtn", PANEL | {"eirp": "30 dBW", "mount": "ship", "azimuth": "180 deg"})
    assert "subject to the conditions" in pointed.split("## 1")[0]
    assert not re.search(r"\| (\d[^|]*) \| \1 \|", markdown) and "| Antenna diameter | 2.4" in markdown


def test_spacenet_titles_its_results_and_speaks_of_two_antennas():
    text = flat(exhibit("spacenet", FENCED | {"identical_antennas": 1}))
    assert all(each in text for each in (": Maximum Power Density in Each Region", "Meter Antennas", "two antennas"))
    assert "all 2" not in text


@pytest.mark.parametrize("keys", [{"diameter": "8.1 m", "gain": "59.7 dBi"}, {}, {"flange_power": "3000 W"}])
def test_no_column_of_the_clearances_grows_with_the_elevation(keys):
    rows = re.findall(r"(?m)^\| \d+° \|(.*)\|$", exhibit("newcom", DISH | {"object_height": "1 m"} | keys))
    for column in zip(*(row.split("|") for row in rows), strict=True):
        distances = [float(cell.split()[0].replace(",", "")) for cell in column]
        assert distances[1:] and distances == sorted(distances, reverse=True)


def test_the_summary_of_vmes_is_plain_and_fits_two_pages():
    markdown = exhibit("vmes", RANGE | {"type": "cassegrain", "subreflector_diameter": "40 cm", "radome_loss": "1 dB"})
    assert not re.search(r"Beam complies|Neither|[\d.]+ to [\d.]+ m\b", flat(markdown))
    pages = pdf_pages(pdf_of(markdown))
    assert sum("Formulaorresult" in page for page in pages) <= 2
    assert not any(re.search(r"\d\.(On|Off)-axis[a-z]+Page\d", page.replace("\n", "")) for page in pages)


@pytest.mark.parametrize("then", ["$$S = \\frac{P}{A} \\tag{1}$$", "Text."])
def test_a_heading_moves_on_with_a_sentence_that_has_a_footnote(then):
    section = f"## Heading\n\nIt is:^[A note.]\n\n{then}\n\n" + "Text.\n\n" * 14
    pages_of_heading = set()
    for lines in range(38, 48):
        pages = pdf_pages(pdf_of("---\ntitle: T\n---\n\n" + "Line\\\n" * lines + f"End\n\n{section}"))
        assert all(("Heading" in page) == ("Itis:" in page) for page in pages)
        pages_of_heading.add("Heading" in pages[0])
    assert pages_of_heading == {True, False}


def test_no_page_gets_one_row_of_a_long_table():
    table = "| Item | Value |\n|---|---|\n" + "".join(f"| Row | {number} |\n" for number in range(30))
    counts = set()
    for lines in (*range(8, 15), *range(39, 46)):
        markdown = "---\ntitle: T\n---\n\n" + "Line\\\n" * lines + f"End\n\n{table}\n" + "Text.\n\n" * 12
        counts |= {page.count("Row") for page in pdf_pages(pdf_of(markdown))}
    assert 1 not in counts and counts & {2, 3}
