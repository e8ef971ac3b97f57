"""The statement of compliance in every style and status, and the author's own words around it."""

import itertools
import re

import pypdfium2
import pytest

from radhaz.reading.discovery import list_folder
from radhaz.results.station.folder_study import study_folder
from radhaz.results.types.package import Exhibit
from radhaz.workflow.steps.package import package_results
from tests.documents import Docx, exhibit, flat, pdf_of, pdf_pages, published, render, squeezed
from tests.support import DISH, PANEL, STYLES, YAGI, write

each_style = pytest.mark.parametrize("style", STYLES)
STATEMENT = r"complies with the [\w ]*limits (of|in|set by) 47 CFR 1\.1310"
NOT_SHOWN = "Compliance is not shown"
FENCED = DISH | {"min_elevation": "20 deg", "centerline_height": "2.2 m"}
FENCED |= {"mitigations": ["fence", "beam_clearance", "power_off_for_maintenance", "signs", "training"]}
BY_STATUS = {
    "complies": PANEL | {"eirp": "30 dBW"},
    "exempt": YAGI | {"flange_power": "0.5 mW"},
    "complies_with_conditions": FENCED,
    "open": FENCED | {"mitigations": ["fence"]},
    "contradicted": FENCED | {"public_distance": "3 m"},
    "surveyed": FENCED | {"measurements": [{"place": "Gate", "density": "1.00001 mW/cm2"}]},
}


def conclusion(style, antenna):
    return flat(re.split(r"\n## .*Conclusions?\n", exhibit(style, antenna))[1].split("| Parameter |")[0])


@each_style
@pytest.mark.parametrize("case", BY_STATUS)
def test_the_conclusion_follows_the_status(style, case):
    shown = case in ("complies", "exempt", "complies_with_conditions")
    for text in (conclusion(style, BY_STATUS[case]), flat(exhibit(style, BY_STATUS[case]))):
        assert (bool(re.search(STATEMENT, text)), NOT_SHOWN in text) == (shown, not shown)
        assert not re.search(r"no claim|worked|held against|in places|\d,\d{3}%|\b0 m\b", text)


@each_style
def test_each_condition_has_its_distance_in_both_units_and_its_measure(style):
    pattern = r"6\.47 m \(21\.2 ft\).*20°.*fencing.*156\.8 m \(514\.4 ft\).*siting"
    assert re.search(f"{pattern}.*Workers.*turning off", conclusion(style, FENCED))
    in_words = "is exceeded at the feed, at the reflector surface, in the near field"
    assert ("| Near field | 2.290 | Exceeds |" if style == "standard" else in_words) in flat(exhibit(style, FENCED))


@each_style
def test_what_is_missing_is_said(style):
    assert "keep the beam clear of people, protect workers, and provide every control" in conclusion(
        style, BY_STATUS["open"]
    )
    assert "within 3 m (9.84 ft), where the level from the beam is at most 2.290" in conclusion(
        style, BY_STATUS["contradicted"]
    )
    assert "| Gate | 1.00001 | 1, uncontrolled | Exceeds |" in flat(exhibit(style, BY_STATUS["surveyed"]))


@pytest.mark.parametrize("case", ["complies", "complies_with_conditions"])
def test_no_two_styles_share_their_statement(case):
    firsts = {re.split(r"(?<=[a-z0])\. ", conclusion(style, BY_STATUS[case]))[0] for style in STYLES}
    assert len(firsts) == len(STYLES)


def test_standard_opens_with_the_statement_above_its_conditions():
    page = pdf_pages(pdf_of(exhibit("standard", FENCED)))[0]
    assert 0 < page.index(squeezed("complies with the RF")) < page.index("6.47m") < page.index("Nearfield")


def test_standard_states_the_rules_for_a_fixed_site_or_for_a_ship():
    fixed, ship = (flat(exhibit("standard", DISH | keys)) for keys in ({}, {"mount": "ship"}))
    assert "transient individual" in fixed and "25.228(d)" not in fixed
    assert "25.228(d)" in ship and not re.search("fenc|access control", ship)
    assert "exemption" not in fixed and "ERP" not in fixed


@each_style
def test_a_measures_own_words_replace_ours(style):
    measures = ["fence", {"fence": "A locked 2.4 m fence surrounds the pad."}, *FENCED["mitigations"][1:]]
    text = flat(exhibit(style, FENCED | {"mitigations": measures}))
    assert (
        "- A locked 2.4 m fence surrounds the pad." in text
        and "enclosed by a fence" not in text
        and NOT_SHOWN not in text
    )


@each_style
def test_the_authors_paragraphs_and_lists_stand_in_their_places_as_text(style):
    own = {"introduction": "First *one*.\n\n# Second\n- a [b](c)\n- $d$\n  goes on", "notes": ["1. <e>", "{{ f }}"]}
    station = {"certification": "I **swear**.", "preparer": {"company": "Beam Co", "license": "0401_2"}}
    document = Docx(published(exhibit(style, FENCED | own, station)).docx)
    paragraphs = document.paragraphs()
    expected = ["First *one*.", "# Second", "a [b](c)", "$d$ goes on", "1. <e>", "{{ f }}"]
    close = next(index for index, text in enumerate(paragraphs) if re.search("Conclusions?$", text))
    places = [*map(paragraphs.index, expected), close, paragraphs.index("I **swear**.")]
    assert places == sorted(places)
    assert len(document.find("//w:p[w:pPr/w:numPr][w:r/w:t[contains(., 'goes on') or contains(., '<e>')]]")) == 2
    assert "Signature: ___" in paragraphs[-1] and "P.E. license 0401_2" in paragraphs[-1]


@each_style
def test_nobody_certifies_unless_the_file_says_so(style):
    assert "I certify" in exhibit(style, FENCED, {"certification": True})
    assert "ertif" not in exhibit(style, FENCED, {"certification": False, "preparer": {"company": "Beam Co"}})


def filled(page):
    """The share of the text area down to its last line, footnotes aside."""
    text = page.get_textpage()
    heights = [text.get_rect(index)[1] for index in range(text.count_rects())]
    lines = sorted((each for each in heights if 70 < each < 722), reverse=True)
    return 1 - max(above - below for above, below in itertools.pairwise([720, *lines, 72])) / 648


@each_style
@pytest.mark.parametrize("case", ["complies", "complies_with_conditions", "open"])
def test_no_page_is_half_empty_and_the_last_holds_more_than_the_conclusion(style, case):
    with pypdfium2.PdfDocument(pdf_of(exhibit(style, BY_STATUS[case], {"certification": True}))) as document:
        *pages, last = document
        assert min(map(filled, pages)) > 0.6 and filled(last) > 0.25
        assert "Conclusion" not in "".join(last.get_textpage().get_text_range().splitlines()[:2])


@pytest.mark.parametrize(
    "second, height, sentence",
    [
        (FENCED, "2 m", "this earth station complies with the RF exposure limits of 47 CFR 1.1310"),
        (
            FENCED | {"position": {"east": "20 m", "north": "-1 m"}, "azimuth": "180 deg"},
            "2 m",
            "The public can be at Mast",
        ),
        (BY_STATUS["open"], "2 m", f"{NOT_SHOWN} for this station. Exhibits B and C state what is missing."),
        (
            FENCED,
            "20 m",
            f"{NOT_SHOWN} for this station. The combined exposure is above the limit at Mast (Exhibit D).",
        ),
    ],
)
def test_the_summary_makes_the_statement_for_the_station_or_withholds_it(tmp_path, second, height, sentence):
    placed = {"position": {"east": "0 m", "north": "0 m"}, "azimuth": "any"}
    mast = {"name": "Mast", "east": "20 m", "north": "0 m", "height": height}
    write(tmp_path / "station.yaml", {"terrain": "level", "points": [mast]})
    write(tmp_path / "a.yaml", FENCED | placed)
    write(tmp_path / "b.yaml", placed | second)
    site = study_folder(list_folder(tmp_path), STYLES)
    parts = [*map(site.as_printed, site.studies), site.site_study.results]
    exhibits = tuple(map(Exhibit, "BCD", ("antenna", "antenna", "site"), (1, 1, 1), parts))
    package = package_results(site.station.station, site.showing, exhibits)
    text = flat(render("package/summary.md.j2", package))
    assert sentence in text and bool(re.search(STATEMENT, text)) != (NOT_SHOWN in text)


@pytest.mark.parametrize("elevation", [5, 35, 60])
def test_the_table_of_clearances_starts_where_the_antenna_points(elevation):
    rows = re.findall(r"^\| (\d+)° \|", exhibit("newcom", DISH | {"elevation": f"{elevation} deg"}), re.MULTILINE)
    assert min(map(int, rows)) == elevation


def test_a_narrow_panels_off_axis_excess_is_in_its_findings_and_categories():
    panel = {"type": "flat_panel", "width": "0.9 m", "height": "0.15 m", "frequency": "14.25 GHz", "gain": "33.5 dBi"}
    text = exhibit("standard", panel | {"flange_power": "100 W"})
    assert "Far field, off axis" in "".join(re.findall(r"\| \*\*[234]\.\*\*.*", text))
    assert re.search(r"\| Far field, off axis \| [\d.]+ \(by diffraction, at most [\d.]+\) \| \*\*Exceeds", text)
