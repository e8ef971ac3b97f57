"""Our own inventory, imported: the same results, and any edits made to it."""

import math
import shutil
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from radhaz.publishing.spreadsheet import as_csv, as_xlsx
from radhaz.rendering.exports.inventory import inventory_row
from radhaz.rendering.exports.results_as_inputs import antenna_keys, station_keys
from radhaz.results.station.folder_study import study_folders_under
from radhaz.results.types.json_format import plain
from tests.sheets import imported
from tests.support import DISH, PANEL, ROOT, STYLES, YAGI, study, write


def results_in(top):
    return {s.file.path.relative_to(top): s.results for site in study_folders_under(top, STYLES) for s in site.studies}


@cache
def examples():
    return results_in(ROOT / "stations")


def example_rows():
    return [inventory_row("/".join(path.parent.parts), path.name, None, each) for path, each in examples().items()]


def flat(value, path=""):
    if not isinstance(value, dict | list):
        return {path: value}
    children = value.items() if isinstance(value, dict) else enumerate(value)
    return {name: leaf for key, each in children for name, leaf in flat(each, f"{path}/{key}").items()}


def assert_same(one, other):
    one, other = flat(plain(one)), flat(plain(other))
    assert one.keys() == other.keys()
    differing = ((name, one[name], other[name]) for name in one if one[name] != other[name])
    assert [each for each in differing if not (type(each[1]) is float and math.isclose(*each[1:]))] == []


def test_every_example_gives_the_same_results_again(radhaz, tmp_path):
    write(tmp_path / "inventory.xlsx", as_xlsx(example_rows()))
    write(tmp_path / "stations/midtown-roof/roof.jpg", b"")
    code, out, err = radhaz("import", "inventory.xlsx", "--out", "stations")
    assert (code, "does not carry `position`" in out, "differs" in err) == (0, True, False)
    again = results_in(tmp_path / "stations")
    assert again.keys() == examples().keys()
    for path, results in again.items():
        rests_on = {kind for each in examples()[path].showing.conditions for kind in each.met_by}
        if not examples()[path].identical_placed and "boundary" not in rests_on:
            assert_same(results, examples()[path])
        assert results.bands[0].regions == examples()[path].bands[0].regions
        assert results.identical_antennas == examples()[path].identical_antennas


def test_syncing_it_back_changes_only_the_cell_that_was_edited(radhaz, tmp_path):
    shutil.copytree(ROOT / "stations", tmp_path / "stations")
    rows = [row for row in example_rows() if row["Site"] in ("harbor", "midtown-roof", "prairie-mobile")]
    rows[0]["Amplifier power (W)"] = 20
    write(tmp_path / "inventory.csv", as_csv(rows))
    before = {path: path.read_bytes() for path in tmp_path.glob("stations/**/*.yaml")}
    assert radhaz("import", "inventory.csv", "--out", "stations", "--sync")[0] == 0
    changed = tmp_path / "stations/harbor/ku-1.yaml"
    expected = before | {changed: before[changed].replace(b"40 W", b"20 W")}
    assert {path: path.read_bytes() for path in tmp_path.glob("stations/**/*.yaml")} == expected


def with_edits(antenna, cells, station=None):
    row = inventory_row("", "a.yaml", None, study(antenna).results) | cells
    return imported(as_csv([{title: cell for title, cell in row.items() if cell != "gone"}]), station)


@pytest.mark.parametrize(
    "antenna, cells, expected",
    [
        (YAGI | {"name": "=A1"}, {}, {"name": "=A1"}),
        (DISH, {"EIRP (dBW)": 60}, {"eirp": "60 dBW", "flange_power": None}),
        (DISH, {"Highest frequency (MHz)": 14500}, {"frequency": "14250.0 MHz to 14500 MHz"}),
        (DISH, {"Feed diameter (m)": None, "Azimuth (deg)": 90}, {"feed_diameter": None, "azimuth": "90 deg"}),
        (PANEL, {"Width or major axis (m)": 0.6}, {"width": "0.6 m", "height": "0.3 m"}),
        (
            DISH | {"mitigations": [{"fence": "Locked."}]},
            {"Mitigations": "fence; signs"},
            {"mitigations": [{"fence": "Locked."}, "signs"]},
        ),
    ],
)
def test_an_edited_cell_is_read(antenna, cells, expected):
    keys = with_edits(antenna, cells).only
    assert {key: keys.get(key) for key in expected} == expected


@pytest.mark.parametrize(
    "antenna, cells, words",
    [
        (DISH | {"bands": [{}, {"flange_power": "5 W"}]}, {"Flange power (W)": 9}, "several bands"),
        (DISH | {"gain": "49 dBi at 14 GHz"}, {"Gain (dBi)": 48}, "is calculated from"),
        (DISH, {"Antenna keys": '{"name": "cut'}, "fresh inventory"),
        (DISH, {"Gain (dBi)": 48, "surface (mW/cm2)": 0.5}, "both differ"),
        (DISH, {"Antenna keys": "gone"}, "Build it again"),
        (DISH, {"Booster (W)": 100}, "--column"),
    ],
)
def test_what_cannot_be_read_back_is_refused(antenna, cells, words):
    assert with_edits(antenna, cells).refuses(words)


def test_what_would_come_out_otherwise_is_said():
    assert "in `duty_cycle`" in with_edits(DISH, {}, {"defaults": {"duty_cycle": "10%"}}).messages
    assert "is a result" in with_edits(DISH, {"surface (mW/cm2)": 0.5}).messages
    assert "`photos` were left out" in with_edits(DISH | {"photos": [{"file": "a.png"}]}, {}).messages


def one_of(*choices):
    return st.sampled_from([{}, *choices])


@settings(max_examples=12)
@given(
    st.tuples(
        one_of(
            {"elevation": "35 deg"},
            {"elevation": "7.5-60 deg", "azimuth": "300-60 deg"},
            {"satellite": "72 W to 129 W"},
            {"satellite": "101 W"},
            {"elevation": "0-90 deg"},
        ),
        one_of({"min_elevation": "20 deg"}, {"min_elevation": "5 deg"}),
        one_of({"elevations": [f"{n} deg" for n in range(10, 50, 5)]}, {"elevations": ["50 deg", "12 deg"]}),
        one_of({"gain": None, "erp": "62 dBW"}, {"flange_power": None, "amplifier_power": "33 dBm", "carriers": 3}),
        one_of({"emissions": [{"designator": "2K00G1D", "eirp_density": "40 dBW/Hz"}, {"designator": "36M0G7W"}]}),
    )
)
def test_any_pointing_and_power_is_restated_to_the_same_results(parts):
    station = {"site": {"latitude": "36°51'07\" N", "longitude": "76.29 W"}}
    first = study(DISH | {key: value for part in parts for key, value in part.items()}, station).results
    assert_same(study(antenna_keys(first), station_keys(first)).results, first)
