"""The documents agree with the results, speak of the antenna that is there, and stay short."""

import math
import random
import re

import pytest

from radhaz.rendering.numbers import down, up
from radhaz.results.types.json_format import plain
from radhaz.results.types.package import Exhibit
from radhaz.workflow.steps.package import package_results
from tests.documents import exhibit, flat, render
from tests.support import DISH, SCANNING, STYLES, studied_site

each_style = pytest.mark.parametrize("style", STYLES)
MEASURES = ["fence", "signs", "training", "marked_boundary", "power_off_for_maintenance", "beam_clearance"]
SAFE = DISH | {"min_elevation": "20 deg", "centerline_height": "2.2 m", "mitigations": MEASURES}
DISTANCE = r"(\d[\d,]*(?:\.\d+)?) m \([\d,.]+ ft\)"
OUR_WORDS = r"undertak|contradicted|mute zone|that is counted|\*shown\*|\*\*shown|calculated level (from|is \d)"


def documents(site, style):
    printed = [site.as_printed(each) for each in site.studies]
    exhibits = tuple(Exhibit(letter, "antenna", 1, each) for letter, each in zip("BCDE", printed, strict=False))
    summary = render("package/summary.md.j2", package_results(site.station.station, site.showing, exhibits))
    return flat(summary), [(each, flat(render(f"{style}/exhibit.md.j2", each))) for each in printed]


def lengths(value, key=""):
    """Every length in the results."""
    if isinstance(value, dict):
        return {m for name, each in value.items() for m in lengths(each, key if key.endswith("_m") else name)}
    if isinstance(value, list):
        return {m for each in value for m in lengths(each, key)}
    return {value} if key.endswith("_m") and isinstance(value, float | int) else set()


def is_among(text, meters):
    return any(text == up(each) or math.isclose(float(text.replace(",", "")), each, rel_tol=5e-3) for each in meters)


def random_dish(chance):
    return SAFE | {
        "diameter": f"{chance.choice([1.2, 2.4, 3.8])} m",
        "gain": None,
        "efficiency": "65%",
        "flange_power": f"{chance.choice([4, 20, 95, 400])} W",
        "min_elevation": chance.choice([None, "5 deg", "20 deg"]),
        "identical_antennas": chance.choice([None, None, 2]),
    }


@pytest.mark.parametrize("seed", range(12))
def test_each_distance_is_among_the_results_and_holds_for_the_elevation_that_it_is_printed_with(seed):
    chance = random.Random(seed)
    site = studied_site({name: random_dish(chance) for name in "abc"[: chance.randint(1, 3)]}, {"terrain": "level"})
    summary, exhibits = documents(site, sorted(STYLES)[seed % len(STYLES)])
    everything = lengths([plain(site.showing), *(plain(each) for each, _ in exhibits)])
    assert [each for each in re.findall(DISTANCE, summary) if not is_among(each, everything)] == []
    assert not re.search(OUR_WORDS, summary, re.IGNORECASE)
    for results, text in exhibits:
        assert [each for each in re.findall(DISTANCE, text) if not is_among(each, lengths(plain(results)))] == []
        assert not re.search(OUR_WORDS, text, re.IGNORECASE)
        station, keep_out_m = results.in_station, results.worst_case.keep_out_m.uncontrolled
        said = re.findall(rf"kept at least {DISTANCE}[^.]* at elevations of ([\d.]+)°", text)
        assert set(said) <= {(up(keep_out_m), down(station.lowest_elevation_deg or 0))}
        if said:
            assert f"{said[0][0]} m" in summary
        if said and station.elevation_assumed:
            assert keep_out_m == station.all_around_m.uncontrolled


def test_an_imposed_elevation_is_printed_with_its_own_keep_out():
    dish = SAFE | {"diameter": "3.8 m", "gain": "53.2 dBi", "flange_power": "95 W", "centerline_height": None}
    site = studied_site({"a": dish, "b": dish | {"min_elevation": None}})
    _, [_, (results, text)] = documents(site, "standard")
    meters = {float(each) for each in re.findall(rf"kept at least {DISTANCE}[^.]* at elevations of 10°", text)}
    # At 10°, a head is one diameter under the axis from 3.8/sin 10° + (2 − 1.9)/tan 10° = 22.5 m. Level, it is 373 m.
    assert results.in_station.elevation_assumed and len(meters) == 1 and 22.4 < meters.pop() < 30


@each_style
@pytest.mark.parametrize(
    ("mount", "people"),
    [("ship", "Passengers, and crew"), ("aircraft", "jet bridge"), ("vehicle", "beside the vehicle")],
)
def test_a_style_names_the_platform_and_the_people_near_it(style, mount, people):
    text = flat(exhibit(style, SAFE | {"mount": mount, "floor_height": "0 m"}))
    assert all(each in text for each in (mount, people, "from the horizon", "Pitch and roll are not modeled"))


@each_style
def test_a_blanket_license_speaks_of_each_terminal_and_of_no_site(style):
    terminal = SCANNING | {"quantity": 1_000_000, "stands_alone": True}
    site = studied_site({"a": terminal | {"centerline_height": "1 m", "mitigations": MEASURES}}, {"terrain": "level"})
    summary, [(_, text)] = documents(site, style)
    assert "1,000,000 terminals" in summary and "each terminal of this model" in text.lower()
    assert not re.search(r"\bsite\b|states that the ground", summary + text)


@each_style
def test_a_mask_is_a_table(style):
    zones = [
        {"azimuth": f"{first}-{first + 30} deg", "below": f"{25 + first // 40} deg"} for first in range(0, 200, 40)
    ]
    text = exhibit(style, SAFE | {"mute_zones": zones})
    assert all(f"| {first}° to {first + 30}° | Below {25 + first // 40}° |" in text for first in range(0, 200, 40))
    assert "at azimuths from" not in text
