"""A whole station through the build, `check`, `diff` and `freeze`."""

import json
import re
import shutil

import jsonschema

from radhaz import calculate
from radhaz.results.types.json_format import results_schema
from tests.outlines import DISH_INSIDE, FENCE_DEG, SITE, kml, polygon
from tests.records.test_diff import commit
from tests.support import YAGI, write
from tests.workspace import Workspace

ANTENNA = DISH_INSIDE | {"style": "mtn"}
TIGHT_DEG = [(east, max(north, 39.9999)) for east, north in FENCE_DEG]  # 11.1 m south, and the keep-out is 13.8 m
NOT_SHOWN = "Compliance is not shown"


def test_a_boundarys_file_is_an_input_like_any_other(tmp_path, radhaz):
    files = {"stations/hill/a.yaml": ANTENNA, "maps/fence.kml": kml(polygon("Fence", FENCE_DEG))}
    work = Workspace(
        tmp_path, files | {"stations/hill/station.yaml": SITE | {"boundary": {"file": "../../maps/fence.kml"}}}
    )
    assert "Station hill: complies with conditions (public_places shown)" in work.snakemake()
    summary = json.loads(work.read("build/hill/summary.json"))
    jsonschema.Draft202012Validator(results_schema()).validate(summary)
    assert json.loads(radhaz("check", "--json")[1])["stations"] == [summary] and summary["site"] == "hill"
    assert "Outside the boundary" in work.read("build/hill/forms/site.kml")
    assert radhaz("freeze", "hill", "--as", "first")[0] == 0
    commit()

    work.write("maps/fence.kml", kml(polygon("Fence", TIGHT_DEG)))
    assert radhaz("freeze", "hill", "--as", "second")[0] == 2
    assert "Station hill: compliance not shown (public_places contradicted)" in work.snakemake()
    assert all(NOT_SHOWN in work.read(f"build/hill/{name}.md") for name in ("a", "summary"))
    assert radhaz("check")[0] == 1
    for old in ("HEAD", "filed/hill/first"):
        code, table, problems = radhaz("diff", old)
        assert (code, problems) == (1, "") and "`boundary`" in table and "compliance not shown" in table
    shutil.rmtree(tmp_path / "maps")
    assert json.loads(radhaz("check", "filed/hill/first/inputs", "--json")[1])["stations"][0] == summary | {
        "site": "inputs"
    }


def test_check_names_the_line_that_meets_each_open_condition_of_a_station(radhaz, tmp_path):
    helix = YAGI | {"frequency": "401 MHz", "gain": "3 dBi", "flange_power": "1.2 W", "centerline_height": "2.45 m"}
    for name in "ab":
        write(tmp_path / f"stations/hill/{name}.yaml", helix)
    code, report, _ = radhaz("check", "--strict")
    assert code == 1 and "Station hill: compliance not shown (combined_keep_out open)" in report
    assert report.count("write `mitigations: [signs, fence, training]`") == 2
    code, report, _ = radhaz("check", "--strict", "stations/hill/a.yaml")
    assert code == 1 and report.count("write `mitigations: [signs, fence, training]`") == 1
    write(tmp_path / "stations/hill/station.yaml", {"defaults": {"mitigations": ["fence", "signs", "training"]}})
    assert radhaz("check", "--strict")[0] == 0


def test_the_distance_that_check_suggests_allows_for_the_station(radhaz, tmp_path):
    antenna = YAGI | {"mitigations": ["fence", "signs", "training", "power_off_for_maintenance"]}
    for name in "ab":
        write(tmp_path / f"stations/hill/{name}.yaml", antenna)
    [distance] = set(re.findall(r"`public_distance: (.*?)`", radhaz("check")[1]))
    write(tmp_path / "stations/hill/a.yaml", antenna | {"public_distance": distance})
    assert radhaz("check", "--strict")[0] == 0
    assert "These figures are for this file alone" in radhaz("calc", "stations/hill/a.yaml")[1]


def test_diff_sees_a_station_keep_out_that_a_neighbor_lengthens(radhaz, tmp_path):
    write(tmp_path / "stations/hill/a.yaml", YAGI)
    commit()
    write(tmp_path / "stations/hill/b.yaml", YAGI)
    [site] = json.loads(radhaz("diff", "--json")[1])["sites"]
    assert site["worse"] and "station.keep_out_m[a].uncontrolled" in [each["field"] for each in site["fields"]]


def test_calc_and_calculate_never_give_one_of_two_antennas_a_verdict_that_its_station_withholds(radhaz, tmp_path):
    antenna = YAGI | {"centerline_height": "4 m", "mitigations": DISH_INSIDE["mitigations"], "public_distance": "10 m"}
    path = write(tmp_path / "stations/hill/a.yaml", antenna)
    assert radhaz("calc", path)[1].startswith("a: complies with conditions")
    write(tmp_path / "stations/hill/b.yaml", antenna)
    station, own = radhaz("calc", path)[1].splitlines()[:2]
    assert station.startswith("Station hill: compliance not shown") and own.startswith("a: compliance not shown")
    showing = calculate(path).showing
    assert (showing.status, showing.withheld_for) == ("not_shown", ("combined_keep_out",))
    assert json.loads(radhaz("calc", path, "--json")[1])["showing"]["status"] == "not_shown"
