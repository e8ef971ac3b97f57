"""Seeded inventories of distinct antennas."""

import math
import random
from collections.abc import Sequence
from pathlib import Path

from radhaz.cli import init

PLAIN_STYLES = ("mtn", "newcom", "seatel", "spacenet", "vmes", "standard")


def antenna_yaml(index: int, figures: bool = False, style: str = "") -> str:
    chance = random.Random(index)
    diameter_m = round(chance.uniform(1, 9), 3)
    gain_dbi = 10 * math.log10(chance.uniform(0.55, 0.7) * (math.pi * diameter_m / 0.02104) ** 2)
    return (
        f"name: Terminal {index}\nstyle: {style or PLAIN_STYLES[index % len(PLAIN_STYLES)]}\nfigures: {figures}\n"
        f"diameter: {diameter_m} m\nfeed_diameter: {chance.uniform(5, 20):.1f} cm\nfrequency: 14.25 GHz\n"
        f"gain: {gain_dbi:.1f} dBi\nflange_power: {chance.uniform(2, 400):.2f} W\n"
        "mitigations: [fence, signs, training, power_off_for_maintenance]\n"
    )


def make_workspace(folder: Path, count: int, figures: bool = False, site_size: int = 0, style: str = "") -> list[Path]:
    """Antennas that stand alone, or in sites of that size, each with its package. Returns their files."""
    init.create(folder)
    example = folder / "stations" / "harbor"
    for path in example.iterdir():
        path.unlink()
    example.rmdir()
    paths = []
    for index in range(count):
        path = folder / "stations" / (f"site-{index // site_size}" if site_size else "") / f"terminal-{index}.yaml"
        path.parent.mkdir(exist_ok=True)
        path.write_text(antenna_yaml(index, figures, style))
        paths.append(path)
    return paths


def make_crowded_site(folder: Path, count: int, tracking: bool = False, points: int = 0) -> None:
    folder.mkdir(parents=True)
    for index in range(count):
        place = f"position: {{east: {index % 5 * 15} m, north: {index // 5 * 15} m}}\ncenterline_height: 3 m\n"
        pointing = f"azimuth: {130 + 5 * index} deg\nelevation: {10 + index} deg\n"
        if tracking:
            pointing = f"azimuth: {'any' if index % 2 else '120-240 deg'}\nelevation: {10 + index}-80 deg\n"
        (folder / f"terminal-{index}.yaml").write_text(antenna_yaml(index) + place + pointing)
    places = (f"- {{name: P{n}, east: {n % 40 * 2} m, north: {n // 40 * 2} m, height: 2 m}}\n" for n in range(points))
    (folder / "station.yaml").write_text("terrain: level\npoints:\n" + "".join(places))


def make_lone_antennas(folder: Path) -> tuple[Path, Path]:
    """Returns the files of a dish whose `public_distance` is too short, and of one whose beam meets a building."""
    dish = "diameter: 4.5 m\nfrequency: 14-14.5 GHz\ngain: 54.5 dBi\nflange_power: 200 W\nmin_elevation: 10 deg\n"
    alone, fenced = folder / "stations" / "dish.yaml", folder / "stations" / "fenced" / "dish.yaml"
    fenced.parent.mkdir(parents=True)
    alone.write_text(f"{dish}public_distance: 15 m\n")
    fenced.write_text(f"{dish}position: {{east: 0 m, north: 0 m}}\n")
    fence, walls = [(-25, -25), (25, -25), (25, 25), (-25, 25)], [(60, -10), (80, -10), (80, 15), (60, 15)]
    office = f"{{name: Office, floor_height: 0-30 m, corners: {_listed(walls)}}}"
    fenced.with_name("station.yaml").write_text(f"boundary: {{corners: {_listed(fence)}}}\nareas: [{office}]\n")
    return alone, fenced


def make_gateway(folder: Path, count: int, one_file: bool) -> None:
    """Makes a workspace with rows of tracking antennas, a concave fence around them, and ten buildings."""
    site, columns = folder / "stations" / "gateway", math.ceil(math.sqrt(1.6 * count))
    site.mkdir(parents=True)
    spots = [(8 * (index % columns), 8 * (index // columns)) for index in range(count)]
    tracker = (
        "diameter: 1.85 m\nfeed_diameter: 6 cm\nfrequency: 27.5-30 GHz\ngain: 52.5 dBi\ncenterline_height: 2 m\n"
        "azimuth: any\nmin_elevation: 25 deg\n"
        "mitigations: [fence, signs, training, power_off_for_maintenance, beam_clearance]\n"
    )
    if one_file:
        (site / "tracker.yaml").write_text(f"{tracker}flange_power: 50 W\npositions: {_listed(spots)}\n")
    for index, spot in enumerate([] if one_file else spots):
        own = f"flange_power: {45 + index % 41 / 4} W\nposition: {_listed([spot])[1:-1]}\n"
        (site / f"tracker-{index + 1}.yaml").write_text(tracker + own)
    east, north = 8 * columns + 4, spots[-1][1] + 12
    fence = [(-12, -12), (east, -12), (east, north), (10, north), (10, north + 15), (-12, north + 15)]
    lines = ["terrain: level", f"boundary: {{corners: {_listed(fence)}}}", "areas:"]
    for index in range(10):
        turn, radius = 2 * math.pi * index / 10, math.hypot(east, north) / 2 + 70 + 12 * (index % 3)
        x, y = round(east / 2 + radius * math.sin(turn)), round(north / 2 + radius * math.cos(turn))
        walls = _listed([(x - 12, y - 9), (x + 12, y - 9), (x + 12, y + 9), (x - 12, y + 9)])
        lines.append(f"- {{name: Building {index + 1}, floor_height: 0-{4 + 4 * index} m, corners: {walls}}}")
    (site / "station.yaml").write_text("\n".join(lines) + "\n")


def _listed(spots: Sequence[tuple[int, int]]) -> str:
    return "[" + ", ".join(f"{{east: {east} m, north: {north} m}}" for east, north in spots) + "]"
