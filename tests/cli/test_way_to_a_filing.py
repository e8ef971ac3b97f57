"""`check` leads from any antenna to an exhibit that can be filed."""

import json
import re
from pathlib import Path

import pytest
import yaml

from tests.documents import exhibit, flat
from tests.support import DISH, FILED_EXHIBITS, YAGI, write

POWER_OFF = "power_off_for_maintenance"
SHIP = ["signs", POWER_OFF, "condition_5208"]
# The measures that each filed exhibit names. None is enough as it stands.
NAMED = {
    "mtn-6.3m": ["restricted_access", POWER_OFF],
    "newcom-8.1m": ["training", POWER_OFF],
    "newcom-3.8m": ["training", POWER_OFF],
    "newcom-4.5m": ["fence", "restricted_access", POWER_OFF],
    "seatel-1.0m": SHIP,
    "seatel-1.0m-4009": SHIP,
    "seatel-1.2m": [*SHIP, "beam_clearance"],
    "seatel-1.5m": SHIP,
    "spacenet-3.7m": ["out_of_reach", POWER_OFF, "auto_shutoff"],
    "vmes-5m": ["fence", "signs", "training", POWER_OFF, "condition_5208"],
}
FILED = {each["id"]: each["antenna"] for each in FILED_EXHIBITS}
STATEMENT = r"complies with the [\w ]+ limits (of|in|set by) 47 CFR 1\.1310"
CONTROLS = ["fence", "signs", "training", POWER_OFF, "beam_clearance"]


def with_suggestions(radhaz, antenna):
    write(Path("stations/a.yaml"), antenna)
    advice = json.loads(radhaz("check", "--json")[1])["antennas"][0]["advice"]
    lines = re.findall("(?:write|if not, add|if this is it, add) `(.+?)`", " ".join(advice))
    return antenna | yaml.safe_load("\n".join(lines) or "{}"), lines


@pytest.mark.parametrize("name", NAMED)
def test_each_filed_antenna_ends_in_the_statement(radhaz, name):
    antenna, lines = with_suggestions(radhaz, FILED[name] | {"mitigations": NAMED[name]})
    assert lines
    text = flat(exhibit(antenna["style"], antenna))
    assert re.search(STATEMENT, text.split("Conclusion")[-1]) and "not shown" not in text


@pytest.mark.parametrize("antenna", [DISH, DISH | {"mount": "roof", "min_elevation": "9 deg"}, YAGI])
def test_the_suggested_line_meets_every_open_condition(radhaz, antenna):
    fixed, lines = with_suggestions(radhaz, antenna)
    assert lines and with_suggestions(radhaz, fixed)[1] == []
    assert ("fence" in fixed["mitigations"]) == ("mount" not in antenna)


def test_a_level_beam_is_answered_with_min_elevation_and_not_with_a_fence(radhaz):
    write(Path("stations/a.yaml"), DISH | {"mitigations": ["fence", POWER_OFF]})
    [row] = [line for line in radhaz("check")[1].splitlines() if "public_keep_out: " in line]
    assert "`min_elevation: 20 deg`" in row and "add `beam_clearance`" in row


def test_each_distance_that_is_only_undertaken_is_listed_with_the_line_that_shows_it(radhaz):
    antenna = DISH | {"min_elevation": "20 deg", "centerline_height": "2.2 m", "mitigations": CONTROLS}
    write(Path("stations/a.yaml"), antenna)
    said = radhaz("check")[1]
    assert said.count(" undertaken ") == 4 and "`public_distance: 6.47 m`" in said and "156.8 m" in said
    write(Path("stations/a.yaml"), antenna | {"public_distance": "6.47 m"})
    assert "`terrain: level`" in radhaz("check")[1]
    write(Path("stations/station.yaml"), {"terrain": "level"})
    assert radhaz("check")[1].count(" undertaken ") == 2


@pytest.mark.parametrize(
    "keys, plain, strict",
    [
        ({}, 0, 0),
        ({"mitigations": CONTROLS[:-1]}, 0, 1),
        ({"mitigations": ["condition_5208"]}, 1, 1),  # it is no measure
        ({"measurements": [{"place": "Gate", "density": "2 mW/cm2"}]}, 0, 1),
        ({"public_distance": "3 m"}, 1, 1),
        ({"mitigations": [], "public_distance": "30 m"}, 0, 1),
        ({"mitigations": []}, 1, 1),
        ({"position": {"east": "0 m", "north": "0 m"}, "azimuth": "any"}, 0, 1),
    ],
)
def test_the_exit_codes(radhaz, keys, plain, strict):
    write(Path("stations/hill/a.yaml"), DISH | {"min_elevation": "20 deg", "mitigations": CONTROLS} | keys)
    if "position" in keys:
        point = {"name": "Tower", "east": "20 m", "north": "0 m", "height": "20 m"}
        write(Path("stations/hill/station.yaml"), {"points": [point]})
    assert (radhaz("check")[0], radhaz("check", "--strict")[0]) == (plain, strict)


@pytest.mark.parametrize("power", ["1 W", "40 W", "3 kW"])
def test_the_starter_with_other_numbers_can_be_filed(radhaz, power):
    radhaz("init", ".")
    path = Path("stations/harbor/ku-1.yaml")
    path.write_text(path.read_text().replace("40 W", power))
    code, said, _ = radhaz("check", "--strict")
    assert code == 0 and "complies with conditions" in said
