"""radhaz solve: how far each input of an antenna can go, or where a site's fence can stand."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from radhaz.folders import STATIONS, existing_path, workspace_of
from radhaz.problems import FINDINGS, FINE, InputError, Location, Problem, errors_in
from radhaz.reading.discovery import list_folder, station_beside
from radhaz.rendering import numbers
from radhaz.rendering.templates.library import TemplateLibrary
from radhaz.rendering.terminal import console, print_table
from radhaz.results.antenna.pointings import zone_results
from radhaz.results.antenna.study import Styles, distinct_names
from radhaz.results.station.folder_study import SiteFolder, study_alone, study_folder
from radhaz.results.types.json_format import to_json
from radhaz.solving.contradictions import in_words
from radhaz.solving.input_limits import Answer, answers
from radhaz.solving.input_variants import typed, zone_items
from radhaz.solving.trials import Trials, trials_of

_SECONDS_BEFORE_A_BAR = 1.0
_ROWS = {  # the label, the unit, and how many of that unit make one in the JSON
    "flange_power_w": ("Flange power, at most", " W", 1),
    "eirp_w": ("EIRP, at most", " W", 1),
    "duty_cycle": ("Duty cycle, at most", "%", 100),
    "min_elevation_deg": ("Lowest elevation, at least", " deg", 1),
    "centerline_height_m": ("Centerline height, at least", " m", 1),
    "public_distance_m": ("Public distance, at least", " m", 1),
    "mute_zones": ("Mute zones", "", 1),
}


def run(path: Path, as_json: bool) -> int:
    path = existing_path(path)
    styles = TemplateLibrary(workspace_of(path)).styles
    if path.is_dir() or path == station_beside(path):
        return _solve_site(path if path.is_dir() else path.parent, styles, as_json)
    return _solve_antenna(path, styles, as_json)


def _solve_antenna(path: Path, styles: Styles, as_json: bool) -> int:
    folder, study = list_folder(path.parent), study_alone(path, styles)
    station = study.station
    site = SiteFolder(path.parent, station, list(folder.antennas), [], [study])
    if site.has_package and folder.antennas != (path,) and not study.results.stands_alone:
        site = _whole_site(study_folder(folder, styles, {path: study}))
    trials = trials_of(site, study)
    notes, found, alone = list(trials.notes()), _answers(trials), None
    if trials.is_contradicted_by_others:
        alone = _answers(Trials(trials.name, {trials.name: study}, station))
    if as_json:
        print(to_json(_as_json(found) | {"alone": alone and _as_json(alone), "notes": notes}), end="")
        return FINE
    print(f"{trials.name}: {notes[0]}\n")
    _print_answers(found)
    print("".join(f"\n{each}" for each in notes[1:]), end="\n" if notes[1:] else "")
    if alone:
        print("\nWithout the other antennas, the answers would be these. They are not enough for the station.\n")
        _print_answers(alone)
    return FINE


def _whole_site(site: SiteFolder) -> SiteFolder:
    """Returns the site. An answer that left out a faulty antenna would be too generous, so that is an error."""
    if errors := errors_in(site.problems):
        raise InputError(*errors)
    return site


def _answers(trials: Trials) -> list[Answer]:
    with _progress() as (on_question, trials.on_trial):
        return list(answers(trials, on_question))


@contextmanager
def _progress() -> Iterator[tuple[Callable[[int, int], None], Callable[[], None]]]:
    """Yields what to call at each question and at each trial. A terminal gets a bar once the work is long."""
    if not (screen := console(stderr=True)).is_terminal:
        yield (lambda done, total: None), (lambda: None)
        return
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    bar = Progress("Solving", BarColumn(), MofNCompleteColumn(), TimeElapsedColumn(), console=screen, transient=True)
    task, due = bar.add_task(""), time.monotonic() + _SECONDS_BEFORE_A_BAR
    try:
        yield (
            lambda done, total: bar.update(task, completed=done, total=total),
            lambda: bar.start() if time.monotonic() > due else None,
        )
    finally:
        bar.stop()


def _as_json(found: list[Answer]) -> dict[str, object]:
    limits = {each.field: zone_results(each.limit) if isinstance(each.limit, tuple) else each.limit for each in found}
    return {"flange_power_w": None, **limits, "remarks": {each.field: each.remark for each in found if each.remark}}


def _print_answers(found: list[Answer]) -> None:
    def shown(value: object, unit: str, factor: int, missing: str) -> str:
        if isinstance(value, tuple):
            return f"{len(value)} zone{'s' * (len(value) > 1)}" if value else "none"
        return f"{numbers.number(factor * value, 6)}{unit}" if isinstance(value, float | int) else missing

    rows, zones = [], list[str]()
    for each in found:
        (label, unit, factor), lines = _ROWS[each.field], each.lines
        if isinstance(each.limit, tuple) and each.limit[1:] and lines:  # too long for a cell
            lines, zones = "The list below", zone_items(each.limit)
        now = float(f"{each.now:.4g}") if isinstance(each.now, float) else each.now
        limit = shown(each.limit, unit, factor, "none works" if each.is_asked else "")
        rows.append((label, shown(now, unit, factor, ""), limit, ". ".join(filter(None, (lines, each.remark)))))
    print_table(("Input", "Now", "Answer", "What to write"), rows, right=[1, 2])
    if zones:
        print("\nmute_zones:", *(f"  - {each}" for each in zones), sep="\n")


def _solve_site(path: Path, styles: Styles, as_json: bool) -> int:
    from radhaz.solving.fence import fence_around

    site = _whole_site(study_folder(list_folder(path), styles))
    if not site.has_package:
        remedy = f"Name an antenna's file, or a site's folder: {STATIONS}/<site>."
        raise InputError(Problem(Location(str(path)), f"This is not the folder of a site's antennas. {remedy}"))
    studies = dict(zip(distinct_names(site.counted), site.counted, strict=True))
    fence = fence_around(studies, site.station)
    notes = list(fence.notes(studies))
    if fence.left:
        notes.append(f"Even with this boundary, {in_words(fence.left)}.")
    if as_json:
        corners = [{"east_m": east_m, "north_m": north_m} for east_m, north_m in fence.corners]
        lengths = {"length_m": round(fence.length_m, 2), "floor_outside_m": fence.floor_outside_m}
        print(to_json({"corners": corners, **lengths, "notes": notes}), end="")
    else:
        length = f"{numbers.number(fence.length_m, 3)} m ({numbers.number(fence.length_m / 0.3048, 3)} ft)"
        print(f"# For station.yaml: a boundary {length} long, outside which the ground is within the public limit.")
        print("".join(f"# {' '.join(each.split())}\n" for each in notes) + "boundary:")
        if fence.floor_outside_m is not None:
            print(f"  floor_outside: {typed(fence.floor_outside_m)} m")
        if site.station.station.boundary and (background := site.station.tree.at("boundary").entries.get("background")):
            print(f"  background: {background.value}")
        print("  corners:")
        for east_m, north_m in fence.corners:
            print(f"    - {{east: {east_m:.2f} m, north: {north_m:.2f} m}}")
    return FINDINGS if any(each.is_about_the_boundary for each in fence.left) else FINE
