"""The five things that 47 CFR 1.1307(b)(4)(vi) asks of a sign, and the label of a moving antenna."""

import re
from pathlib import Path

import pytest

from radhaz.publishing.exhibit import publish_signs
from radhaz.reading.station import Station
from radhaz.results.antenna.judged.signs import with_one_sign_at_each_distance
from radhaz.results.details import station_details
from radhaz.results.types.package import SiteSigns
from radhaz.workflow.planning.page_style_loader import load_page_style
from tests.documents import exhibit, pdf_pages, pdf_reader, render, squeezed
from tests.support import DISH, PANEL, ROOT, STYLES, YAGI, study

CONTACT = 'Night desk, *555-0100* "#1"'
RAISED = DISH | {"min_elevation": "20 deg", "name": "Ku [1]", "centerline_height": "2.2 m", "floor_height": "0 m"}


def signs(*antennas, contact=CONTACT, **station):
    details = vars(station_details(Station.model_validate(station)))
    posted = (with_one_sign_at_each_distance(study(each).results) for each in antennas)
    site = SiteSigns(**details, contact=contact, antennas=tuple(posted))
    return publish_signs(render("package/signs.md.j2", site), Path("build/signs.pdf"), load_page_style(ROOT)[0])


def fills(page):
    drawn = page.get_contents().get_data().decode("latin-1")
    found = re.findall(r"([\d.]+) ([\d.]+) ([\d.]+) (?:rg|scn)", drawn)
    return {"".join(f"{round(255 * float(part)):02x}" for part in color) for color in found}


def test_each_category_has_a_page_with_all_five_things():
    pdf = signs(YAGI | {"name": "Ku [1]"})
    expected = [("NOTICE", "005eb8", "31 ft"), ("CAUTION", "ffd100", "14 ft"), ("WARNING", "ff8200", "5 ft")]
    for text, page, (word, color, distance) in zip(pdf_pages(pdf), pdf_reader(pdf).pages, expected, strict=True):
        assert text.startswith(word) and {color, "ffd100"} <= fills(page)  # the symbol's triangle is yellow
        for phrase in (f"Stay at least {distance}", "antenna Ku [1], which transmits at 450 MHz", CONTACT, "9.24 m"):
            assert squeezed(phrase) in text


def test_of_the_signs_for_one_distance_only_the_highest_is_made():
    orders = [re.match(r"([A-Z]+)Stayatleast\d+ft\(([\d.]+)m", page).groups() for page in pdf_pages(signs(RAISED))]
    assert orders == [("NOTICE", "6.47"), ("WARNING", "3.40")]
    # Steeply raised, all would say 3.40 m. The one that is left must still keep the public out of the beam.
    [page] = pdf_pages(signs(RAISED | {"min_elevation": "80 deg"}))
    assert page.startswith("WARNINGStayatleast12ft") and "for515ft" in page and "maycomecloser" not in page
    assert "limitforthepublicwithinthesedistances" in page


def test_no_sign_gives_the_public_a_distance_where_a_meter_found_more():
    measured = {"measurements": {"place": "Pad", "density": "4.5 mW/cm2", "tier": "controlled"}}
    public, *inner = pdf_pages(signs(RAISED | measured))
    assert "Nosafedistance" in public and inner and "Thepublicmuststay" not in "".join(inner)


def test_a_whip_on_a_truck_gets_no_label():
    assert "25.228" not in "".join(pdf_pages(signs(YAGI | {"mount": "vehicle"})))


def test_a_low_gain_antennas_distances_fall_by_the_root_of_the_limits():
    pages = pdf_pages(signs(YAGI))
    assert [re.search(r"atleast\d+ft\(([\d.]+)m", page)[1] for page in pages] == ["9.24", "4.14", "1.31"]


def test_a_level_beam_is_to_be_avoided_in_front_and_not_all_around():
    assert re.search(r"atleast12ft\(3\.40m.*infrontoftheantenna,for515ft\(156\.8m", pdf_pages(signs(DISH))[0])


@pytest.mark.parametrize("keys", [{"mount": "ship"}, {"azimuth": "any"}])
def test_a_level_beam_that_turns_is_to_be_avoided_all_around(keys):
    assert any("NOTICE" in page and "Stayatleast515ft(156.8m)" in page for page in pdf_pages(signs(DISH | keys)))


@pytest.mark.parametrize("antenna", [RAISED, YAGI | {"flange_power": "10 mW"}])
def test_no_sign_gives_a_distance_that_the_survey_belies(antenna):
    [page] = pdf_pages(signs(antenna | {"measurements": {"place": "Gate", "density": "3 mW/cm2"}}))
    assert "measuredabovetheFCClimit" in page and "atleast" not in page and "within" not in page


def test_an_antenna_within_the_limits_gets_the_optional_sign():
    [page] = pdf_pages(signs(PANEL | {"eirp": "30 dBW"}))
    assert page.startswith("INFORMATION") and "Stayatleast" not in page


def test_a_ship_gets_the_label_with_its_diagram():
    label = pdf_pages(signs(RAISED | {"mount": "ship"}))[0]
    assert all(squeezed(each) in label for each in ("In the beam, out to 515 ft", "Within 22 ft", "Deck", "25.228(d)"))


def test_a_long_text_is_set_smaller_and_stays_on_its_page():
    assert len(pdf_pages(signs(RAISED | {"name": "Long name " * 30}, contact="Call the desk. " * 60))) == 2


@pytest.mark.parametrize("mount", ["ground", "ship"])
def test_part_100_leaves_no_citation_of_part_25(mount):
    antenna = RAISED | {"mount": mount, "mitigations": ["fence"], "min_elevation": "2 deg"}
    antenna |= {"emissions": [{"designator": "100KG7W"}]}

    def cited(citations):
        station = {"citations": citations}
        texts = [exhibit(style, antenna, station) for style in STYLES] + pdf_pages(signs(antenna, **station))
        texts += [each.message for each in study(antenna, station).warnings]
        return set(re.findall(r"CFR ?((?:25|100)\.\d+)", " ".join(texts)))

    ship = mount == "ship"
    assert cited("part_25") == {"25.115", "25.205", "25.212", "25.271", *["25.228"] * ship}
    assert cited("part_100") == {"100.120", "100.271", "100.205", *["100.281"] * ship}
