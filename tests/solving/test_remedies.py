"""The advice of `radhaz check`, followed to the letter."""

import json
import re

import numpy as np
import pytest
import yaml

from tests import brute_force as brute
from tests.support import DISH, YAGI, at, cases, rectangle, write

BIG = {"diameter": "4.5 m", "frequency": "14.25 GHz", "gain": "54.5 dBi", "flange_power": "200 W"}
BIG |= {"min_elevation": "10 deg", "centerline_height": "3.25 m"}
BIG |= {"mitigations": ["fence", "signs", "training", "beam_clearance", "lockout_tagout"]}
PLACED = BIG | {"position": at(0, 0)}
OFFICE = {"name": "Office", "floor_height": "0-30 m", "corners": rectangle(60, -10, 80, 15)}


@pytest.fixture
def check(radhaz, tmp_path):
    def checked(files, *arguments):
        for name, keys in ({"../radhaz": {"terrain": "level"}} | files).items():
            write(tmp_path / "stations" / f"{name}.yaml", keys)
        return radhaz("check", "--strict", *arguments)[:2]

    return checked


def remedies_in(printed):
    return re.findall(r" remedy +(.*)", printed)


@pytest.mark.parametrize(
    "others, dish, count",
    [
        ({}, BIG | {"public_distance": "15 m"}, 5),
        ({"site/station": {"areas": [OFFICE]}}, PLACED, 5),
        (
            {"site/other": PLACED | {"position": at(9, 0), "flange_power": "40 W"}},
            PLACED | {"public_distance": "15 m"},
            5,
        ),
    ],
)
def test_each_remedy_removes_the_contradiction(check, others, dish, count):
    code, printed = check(others | {"site/dish": dish}, "stations/site/dish.yaml")
    [remedy] = remedies_in(printed)
    lines = ["\n".join(re.findall(r"`(\w+: .*?)`", each)) for each in remedy.split("; ")]
    assert code == 1 and len(lines) == count and "lower the power" not in printed
    for line in lines:
        assert check({"site/dish": dish | yaml.safe_load(line)})[0] == 0, line


@pytest.mark.parametrize(
    "keys, areas, is_offered", [({}, [], True), ({}, [OFFICE], False), ({"public_distance": "10 m"}, [], False)]
)
def test_a_wider_boundary_is_offered_only_where_it_is_enough(check, radhaz, keys, areas, is_offered):
    station = {"boundary": {"corners": rectangle(-12, -12, 12, 12)}, "areas": areas}
    [remedy] = remedies_in(check({"site/dish": PLACED | keys, "site/station": station})[1])
    widened = station | yaml.safe_load(radhaz("solve", "stations/site")[1])
    assert ("wider `boundary`" in remedy, check({"site/station": widened})[0] == 0) == (is_offered, is_offered)


def test_a_distance_that_is_longer_than_a_named_place_allows_can_be_shortened(check):
    files = {"site/station": {"points": [{"name": "Gate", "height": "2 m", **at(20, 0)}]}}
    [remedy] = remedies_in(check(files | {"site/dish": PLACED | {"public_distance": "25 m"}})[1])
    assert "`public_distance: 18.9 m`; no `public_distance`" in remedy
    assert [check({"site/dish": PLACED | {"public_distance": each}})[0] for each in ("18.9 m", None)] == [0, 0]


def test_the_json_has_the_remedy_as_advice(check):
    [antenna] = json.loads(check({"dish": BIG | {"public_distance": "15 m"}}, "--json")[1])["antennas"]
    assert "`min_elevation: 12.7 deg` or more" in antenna["advice"][-1]


def test_a_large_station_is_referred_to_solve(check):
    row = BIG | {"positions": [at(0, 9 * number) for number in range(6)]}
    [remedy] = remedies_in(check({"site/row": row, "site/station": {"areas": [OFFICE]}})[1])
    assert remedy.startswith("`radhaz solve stations/site/row.yaml` finds")


def test_no_remedy_is_offered_that_another_antenna_would_defeat(check):
    files = {"site/a": PLACED, "site/b": PLACED | {"position": at(0, 9)}, "site/station": {"areas": [OFFICE]}}
    assert ["even when it is silent" in each for each in remedies_in(check(files)[1])] == [True, True]


def test_a_site_can_be_named_without_its_folder(check, radhaz):
    assert check({"site/dish": PLACED}, "site") == check({}, "stations/site")
    assert radhaz("solve", "site") == radhaz("solve", "stations/site") and radhaz("solve", "sight")[0] == 2


def test_a_station_that_complies_gets_no_remedy(check):
    assert remedies_in(check({"dish": BIG | {"public_distance": "19 m"}})[1]) == []


def follow(check, files):
    """Writes the first list that `check` suggests for each file, and returns the exit code then."""
    printed = check(files)[1]
    found = re.findall(r"stations/(\S+)\.yaml:?\d* +open .*?write `(mitigations: .*?)`", printed)
    return check({name: files[name] | yaml.safe_load(line) for name, line in reversed(found)})[0], len(found)


@pytest.mark.parametrize(
    "antenna",
    [DISH, YAGI, DISH | {"min_elevation": "20 deg"}, DISH | {"mount": "ship"}, DISH | {"mitigations": ["signs"]}],
)
def test_the_suggested_mitigations_pass_a_strict_check(check, antenna):
    code, count = follow(check, {"dish": antenna})
    assert (code, count) == (0, 1)


@pytest.mark.parametrize("seed", range(cases(3)))
def test_they_pass_for_a_whole_station_too(check, seed):
    chance = np.random.default_rng(seed)
    drawn = (brute.stronger(brute.random_antenna(chance), 3).keys() | {"mitigations": None} for _ in range(3))
    code, count = follow(check, {f"site/a{number}": keys for number, keys in enumerate(drawn)})
    assert code == 0 and count


@pytest.mark.parametrize(
    "five_lines",
    [
        DISH | {"feed_diameter": None, "name": "Ku"},
        DISH | {"feed_diameter": None, "gain": "47 dBi", "centerline_height": "9 m"},
        {"type": "flat_panel", "diameter": "48 cm", "frequency": "14.25 GHz", "gain": "32 dBi", "eirp": "38 dBW"},
        YAGI | {"centerline_height": "12 m"},
    ],
)
def test_five_lines_from_a_datasheet_reach_the_statement_in_one_round(check, five_lines):
    advice = re.findall(r" open .*?(inputs: .*|To meet .*)", check({"dish": five_lines})[1])
    lines = [re.findall(r"`(\w+: .*?)`", each)[-1 if "mount" in each else 0] for each in advice]
    assert len(set(advice)) == len(advice) and check({"dish": five_lines | yaml.safe_load("\n".join(lines))})[0] == 0


def test_what_is_unknown_about_a_site_is_told_once_with_its_line(radhaz, tmp_path):
    for name in "ab":
        write(tmp_path / f"stations/site/{name}.yaml", BIG | {"centerline_height": None, "position": at(0, 0)})
    points = [{"name": "Hut", "latitude": "41.131 N", "longitude": "104.82 E", "height": "2 m", "tier": "controlled"}]
    site = {"latitude": "41.13 N", "longitude": "104.82"}
    write(
        tmp_path / "stations/site/station.yaml",
        {"site": site, "areas": [OFFICE | {"floor_height": None}], "points": points},
    )
    printed = radhaz("check")[1]
    for line in ("terrain: level", "latitude: 41.13002 N", "floor_height: 0 m", "longitude: 104.82 W"):
        assert len(re.findall(f"station.yaml:\\d+ +open .*`{line}`", printed)) == 1, line
    assert printed.count("`centerline_height: 3 m`") == 2
