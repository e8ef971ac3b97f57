"""`diff`, `freeze` and the build follow the ground that was used, and the pins that place antennas."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest

from tests import hills
from tests.outlines import DISH_INSIDE, kml, pin
from tests.records.test_diff import commit
from tests.support import rectangle, write
from tests.workspace import Workspace

DEM = "stations/hill/dem.tif"
STATION = {"site": hills.SITE, "terrain": {"file": "dem.tif"}, "boundary": {"corners": rectangle(-30, -30, 30, 30)}}
FILES = {
    "stations/hill/station.yaml": STATION,
    "stations/hill/a.yaml": DISH_INSIDE | {"figures": False, "position": {"file": "../../drawings/pins.kml"}},
    "drawings/pins.kml": kml(pin("Dish", -104.82, 41.13)),
}


def tile(mound_north_m=None):
    """It is 4 km across, and the beam reaches 157 m."""

    def elevation_m(east_m, north_m):
        rough_m = np.random.default_rng(0).normal(0, 0.02, east_m.shape)
        mound_m = 0 if mound_north_m is None else np.hypot(east_m, north_m - mound_north_m) < 20
        return hills.slope(east_m, north_m) + rough_m + mound_m

    return hills.geotiff(elevation_m, half_m=2000, step_m=5)


def changed_fields(radhaz, *arguments):
    report = json.loads(radhaz("diff", *arguments, "--json")[1])
    return {field["field"] for each in (*report["antennas"], *report["sites"]) for field in each["fields"]}


def test_a_filing_keeps_the_ground_that_was_used_and_no_more(radhaz, tmp_path):
    workspace = Workspace(tmp_path, FILES | {DEM: tile()})
    workspace.snakemake()
    assert radhaz("freeze", "hill", "--as", "one")[0] == 0
    frozen = tmp_path / "filed/hill/one"
    assert (frozen / "inputs/dem.tif").stat().st_size < (tmp_path / DEM).stat().st_size / 20
    workspace.write(DEM, tile(mound_north_m=1500))
    assert changed_fields(radhaz, frozen) == set()
    workspace.write(DEM, tile(mound_north_m=200))
    assert changed_fields(radhaz, frozen) == {"ground.checksums.250"}
    assert "dem.tif, changed" in radhaz("diff", frozen)[1] and "hill/site.json" in workspace.rewritten()
    workspace.write("drawings/pins.kml", kml(pin("Dish", -104.8201, 41.13)))
    assert "hill/site.json" in workspace.rewritten()
    shutil.rmtree(tmp_path / "stations/hill")
    shutil.copytree(frozen / "inputs", tmp_path / "stations/hill")
    assert changed_fields(radhaz, frozen) == set()


@pytest.mark.parametrize("is_committed", [True, False])
def test_a_commit_is_compared_on_its_own_ground_or_says_that_it_has_none(radhaz, is_committed):
    for name, content in (FILES | {DEM: tile(), ".gitignore": "" if is_committed else "*.tif"}).items():
        write(Path(name), content)
    commit()
    write(Path(DEM), tile(mound_north_m=200))
    assert changed_fields(radhaz) == ({"ground.checksums.250"} if is_committed else set())
    assert ("dem.tif` is not held in the repository" in radhaz("diff")[1]) != is_committed
