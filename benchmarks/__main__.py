"""Measures every target, and prints the figures for docs/performance.md."""

import argparse
import itertools
import os
import platform
import shutil
import statistics
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from benchmarks import real_sites
from benchmarks.inventory import make_crowded_site, make_gateway, make_lone_antennas, make_workspace
from benchmarks.measure import SNAKEMAKE, Measurement, measure, median_of, seconds_of, until_changed, watching
from radhaz.reading.discovery import list_folder
from radhaz.rendering.figures.site_map import draw_site_map
from radhaz.rendering.templates.library import TemplateLibrary
from radhaz.results.station.folder_study import study_folder
from radhaz.results.station.site_map import site_map
from radhaz.results.station.site_study import SiteStudy

REPEATS = 5
_edits = itertools.count(1)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--quick", action="store_true", help="leave out the inventories of 1,000 antennas")
    parser.add_argument("--stations", action="store_true", help="measure only whole stations")
    options = parser.parse_args()
    sizes = (10, 100) if options.quick else (10, 100, 1000)
    print(f"{os.cpu_count()} cores, {platform.machine()} {platform.system()}, Python {platform.python_version()}\n")
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        stations(root)
        solving(root)
        heading("Real sites", "Time", "Ratio", "Target, at most", "Peak memory")
        for cells in real_sites.rows(root):
            row(*cells)
        print()
        if options.stations:
            return
        cold, baseline, idle = cold_builds(root, sizes)
        targets(root, cold, baseline, idle, extras(root, sizes))


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(*cells: str) -> None:
    row(*cells)
    print("|---" * len(cells) + "|")


def cold_builds(
    root: Path, sizes: tuple[int, ...]
) -> tuple[dict[int, Measurement], dict[int, float], dict[int, float]]:
    heading("Antennas", "Cold build", "Baseline", "Ratio", "Nothing to do", "Peak memory")
    cold, baseline, idle = {}, {}, {}
    for size in sizes:
        folder = root / str(size)
        make_workspace(folder, size)
        # In turns, so that a slow spell of the machine falls on both.
        pairs = [cold_and_baseline(folder) for _ in range(3 if size < 1000 else 1)]
        cold[size] = sorted((ours for ours, _ in pairs), key=lambda each: each.seconds)[len(pairs) // 2]
        baseline[size] = statistics.median(theirs for _, theirs in pairs)
        idle[size] = snakemake_seconds(folder)
        times = (f"{seconds:.1f} s" for seconds in (cold[size].seconds, baseline[size]))
        ratio = f"{cold[size].seconds / baseline[size]:.2f}"
        row(f"{size:,}", *times, ratio, f"{idle[size]:.1f} s", f"{cold[size].peak_bytes / 1e9:.2f} GB")
    print()
    return cold, baseline, idle


def cold_build(folder: Path) -> Measurement:
    for name in ("build", ".snakemake", "baseline"):
        shutil.rmtree(folder / name, ignore_errors=True)
    return measure(SNAKEMAKE, folder)


def cold_and_baseline(folder: Path) -> tuple[Measurement, float]:
    script = [sys.executable, str(Path(__file__).with_name("baseline.py")), "build", "baseline"]
    return cold_build(folder), measure(script, folder).seconds


def extras(root: Path, sizes: tuple[int, ...]) -> float:
    """Returns how many times as long a build takes with figures."""
    heading("With figures or packages", "Cold build", "Peak memory")

    def report(label: str, result: Measurement) -> None:
        row(label, f"{result.seconds:.1f} s", f"{result.peak_bytes / 1e9:.2f} GB")

    for name in ("plain", "figures"):
        make_workspace(root / name, 100, name == "figures", style="standard")
    pairs = [(cold_build(root / "plain"), cold_build(root / "figures")) for _ in range(3)]
    plain, figures = (sorted(each, key=lambda result: result.seconds)[1] for each in zip(*pairs, strict=True))
    report("100 antennas in `standard`, without figures", plain)
    report("The same, with two figures each", figures)
    for count, site_size in ((100, 10), *((size, size) for size in sizes[1:])):
        folder = root / f"{count} in sites of {site_size}"
        make_workspace(folder, count, site_size=site_size)
        report(f"{count:,} antennas, in packages of {site_size:,}", cold_build(folder))
    print()
    return float(figures.seconds / plain.seconds)


def targets(
    root: Path, cold: dict[int, Measurement], baseline: dict[int, float], idle: dict[int, float], figures: float
) -> None:
    def report(label: str, value: float, limit: float, unit: str) -> None:
        row(label, f"{limit:g}{unit}", f"{value:.2f}{unit}", "met" if value <= limit else "**missed**")

    heading("Measure", "Target, at most", "Measured", "")
    report("Cold build of 100, against the baseline", cold[100].seconds / baseline[100], 0.7, " ×")
    report("The same, further goal", cold[100].seconds / baseline[100], 0.4, " ×")
    report("Cold build of 10, against the baseline", cold[10].seconds / baseline[10], 1.2, " ×")
    report("`standard` with figures, against the same without", figures, 1.5, " ×")
    if 1000 in cold:
        report("Time for each antenna, 1,000 against 100", cold[1000].seconds / cold[100].seconds / 10, 1.3, " ×")
        report("Nothing to do at 1,000, against their cold build", 100 * idle[1000] / cold[1000].seconds, 1.5, "%")
        report("Peak memory at 1,000", cold[1000].peak_bytes / 1e9, 1.5, " GB")
    (root / "empty").mkdir()
    (root / "empty" / "Snakefile").touch()
    empty = snakemake_seconds(root / "empty", "--cores", "all")
    antenna = root / "100" / "stations" / "terminal-50.yaml"
    edited = snakemake_seconds(root / "100", before=lambda: edit(antenna))
    report(f"One of 100 edited ({edited:.1f} s), against an empty workflow ({empty:.1f} s)", edited / empty, 2.5, " ×")
    report("The same under `--watch`, to its new PDF", watch_seconds(root / "100", antenna), 0.4, " s")
    packaged = root / "100 in sites of 100" / "stations" / "site-0" / "terminal-50.yaml"
    report("The same, in a package of 100", watch_seconds(packaged.parents[2], packaged), 0.4, " s")
    report("Site map of 20 antennas, 500 × 500, drawing aside", site_map_seconds(root / "fixed", False), 1, " s")
    report("The same, each with a range of pointings", site_map_seconds(root / "tracking", True), 2, " s")
    added = drawn_map_seconds(root / "points", 1000) - drawn_map_seconds(root / "no points", 0)
    report("What 1,000 points add to studying and drawing it", added, 2, " s")
    calc = [sys.executable, "-m", "radhaz", "calc", str(antenna)]
    report("`radhaz calc`", median_of(REPEATS, lambda: measure(calc, root).seconds), 0.5, " s")


def stations(root: Path) -> None:
    """Times `check` on gateways with a boundary and ten buildings, in turns with `calc` on one antenna.

    The targets are 6 times `calc` for 40 antennas, and 30 times that for 400, within 1 GB.
    """
    heading(
        "Tracking antennas",
        "`check` on 40",
        "Ratio to `calc` on one",
        "`check` on 400",
        "Ratio to 40",
        "Peak memory at 400",
    )
    [antenna] = make_workspace(root / "one antenna", 1)
    calc, check = ([sys.executable, "-m", "radhaz", *words] for words in (("calc", str(antenna)), ("check",)))
    for label, one_file in (("In one file", True), ("A file each", False)):
        small, large = (root / f"{label} {count}" for count in (40, 400))
        make_gateway(small, 40, one_file)
        make_gateway(large, 400, one_file)
        rounds = [(measure(calc, root), measure(check, small), measure(check, large)) for _ in range(3)]
        alone, of_40, of_400 = (statistics.median(each.seconds for each in runs) for runs in zip(*rounds, strict=True))
        peak = f"{max(each[2].peak_bytes for each in rounds) / 1e9:.2f} GB"
        row(label, f"{of_40:.1f} s", f"{of_40 / alone:.1f} ×", f"{of_400:.1f} s", f"{of_400 / of_40:.1f} ×", peak)
    print()


def solving(root: Path) -> None:
    """Times `solve` in turns with `calc` on a lone antenna, and with `check` on the gateways of 40.

    The targets are 4 times `calc`, and 15 times `check`.
    """
    heading("`solve` on", "Time", "Compared to", "Ratio")
    lone, fenced = make_lone_antennas(root / "lone")
    cases = [("An antenna with a `public_distance`", lone, "calc"), ("One with a fence and a building", fenced, "calc")]
    for label, folder in (("in one file", "In one file 40"), ("with a file each", "A file each 40")):
        site = root / folder / "stations" / "gateway"
        cases += [(f"An antenna of 40, {label}", min(site.glob("tracker*")), "check"), ("Their site", site, "check")]
    for label, path, other in cases:
        pair = (("solve", path), (other, path if other == "calc" or path.is_dir() else path.parent))
        commands = [[sys.executable, "-m", "radhaz", name, str(argument)] for name, argument in pair]
        rounds = [[measure(each, root).seconds for each in commands] for _ in range(3)]
        solve, against = map(statistics.median, zip(*rounds, strict=True))
        row(label, f"{solve:.1f} s", f"`{other}`", f"{solve / against:.1f} ×")
    print()


def snakemake_seconds(folder: Path, *options: str, before: Callable[[], None] = lambda: None) -> float:
    def once() -> float:
        before()
        return measure([*SNAKEMAKE, *options], folder).seconds

    return median_of(REPEATS, once)


def edit(antenna: Path) -> None:
    kept = [line for line in antenna.read_text().splitlines() if not line.startswith("flange_power")]
    antenna.write_text("\n".join([*kept, f"flange_power: {next(_edits)} W\n"]))


def watch_seconds(folder: Path, antenna: Path) -> float:
    pdf = folder / "build" / antenna.relative_to(folder / "stations").with_suffix(".pdf")
    with watching(folder) as until_idle:

        def once() -> float:
            old = pdf.read_bytes()
            edit(antenna)
            seconds = seconds_of(lambda: until_changed(pdf, old))
            until_idle()
            return seconds

        return median_of(REPEATS, once)


def site_of(folder: Path) -> SiteStudy:
    site = study_folder(list_folder(folder), TemplateLibrary(folder).styles).site_study
    assert site and len(site.placed) == 20
    return site


def site_map_seconds(folder: Path, tracking: bool) -> float:
    make_crowded_site(folder, 20, tracking)
    site = site_of(folder)
    return median_of(REPEATS, lambda: seconds_of(lambda: site_map(site.placed, site.results)))


def drawn_map_seconds(folder: Path, points: int) -> float:
    def draw() -> bytes:
        site = site_of(folder)
        return draw_site_map(site_map(site.placed, site.results), site.results)

    make_crowded_site(folder, 20, True, points)
    return median_of(REPEATS, lambda: seconds_of(draw))


if __name__ == "__main__":
    main()
