"""Measures what terrain, a horizon mask and the height limits add to a gateway."""

import shutil
import statistics
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import rasterio
from rasterio import warp

from benchmarks.inventory import make_gateway, make_workspace
from benchmarks.measure import SNAKEMAKE, Measurement, measure

_GRID_M, _ZONES, _UTM = 2000, 36, "EPSG:26913"
_CHECK = [sys.executable, "-m", "radhaz", "check"]
# The same build, but the search for the height limits finds none.
_WITHOUT_LIMITS = """
import runpy, radhaz.physics.height_limits as search
search.height_limits = lambda *_: ()
runpy.run_module("snakemake", run_name="__main__")
"""


def rows(root: Path) -> Iterator[tuple[str, str, str, str, str]]:
    """Yields each measure with its time, its ratio, the most that this should be, and its peak memory."""
    for label, one_file in (("in one file", True), ("a file each", False)):
        level, hills = (_gateway(root / f"{kind} {label}", 40, one_file) for kind in ("level", "hills"))
        _add_hills(hills)
        yield _compared(f"`check` on 40, {label}: a 1 m grid against level ground", (_CHECK, hills), (_CHECK, level), 2)
    for count in (1, 40):
        plain, masked = (_gateway(root / f"{kind} {count}", count, True) for kind in ("plain", "masked"))
        add_mask(masked, _ZONES)
        yield _compared(
            f"Build of {count}: {_ZONES} mute zones against none", (SNAKEMAKE, masked), (SNAKEMAKE, plain), 2
        )
    without = [sys.executable, "-c", _WITHOUT_LIMITS]
    yield _compared("Build of 40: with height limits against without", (SNAKEMAKE, plain), (without, plain), 1.33)


def add_mask(folder: Path, zones: int) -> None:
    """Gives the gateway's antennas a horizon mask, whose elevation differs from each zone to the next."""
    step_deg = 360 / zones
    masked = (
        f"- {{azimuth: {n * step_deg:g}-{(n + 1) * step_deg:g} deg, below: {26 + n * 7 % 12} deg}}"
        for n in range(zones)
    )
    with (folder / "stations/gateway/tracker.yaml").open("a") as file:
        file.write("\n".join(["mute_zones:", *masked, ""]))


def _gateway(folder: Path, count: int, one_file: bool) -> Path:
    make_workspace(folder, 0)
    make_gateway(folder, count, one_file)
    with (folder / "stations/gateway/station.yaml").open("a") as file:
        file.write("site: {latitude: 41.13000 N, longitude: 104.82000 W}\n")
    return folder


def _add_hills(folder: Path) -> None:
    """Puts the gateway on rolling ground, as rough as a survey by laser finds it."""
    site, ((x,), (y,)) = folder / "stations/gateway", warp.transform("EPSG:4326", _UTM, [-104.82], [41.13])
    east_m, north_m = np.meshgrid(*[np.arange(_GRID_M) - _GRID_M / 2] * 2)
    rough_m = np.random.default_rng(0).normal(0, 0.03, east_m.shape)
    heights_m = 1850 + 6 * np.sin(east_m / 70) * np.cos(north_m / 95) - 0.04 * north_m + rough_m
    transform = rasterio.Affine(1, 0, x - _GRID_M / 2, 0, -1, y + _GRID_M / 2)
    layout = {"width": _GRID_M, "height": _GRID_M, "count": 1, "dtype": "float32", "crs": _UTM, "transform": transform}
    with rasterio.open(site / "dem.tif", "w", tiled=True, compress="lzw", predictor=3, **layout) as file:
        file.write(heights_m.astype("float32"), 1)
    station = site / "station.yaml"
    station.write_text(station.read_text().replace("terrain: level", "terrain: {file: dem.tif}"))


def _compared(
    label: str, ours: tuple[list[str], Path], other: tuple[list[str], Path], most: float
) -> tuple[str, str, str, str, str]:
    rounds = [(_cold(*ours), _cold(*other)) for _ in range(3)]
    seconds, against = (statistics.median(each.seconds for each in runs) for runs in zip(*rounds, strict=True))
    peak_gb = max(each.peak_bytes for each, _ in rounds) / 1e9
    return label, f"{seconds:.1f} s", f"{seconds / against:.2f} ×", f"{most:g} ×", f"{peak_gb:.2f} GB"


def _cold(command: list[str], folder: Path) -> Measurement:
    for name in ("build", ".snakemake"):
        shutil.rmtree(folder / name, ignore_errors=True)
    return measure(command, folder)
