"""What many tests share: antennas to start from, and short ways to run them."""

import os
import tempfile
from functools import lru_cache
from pathlib import Path

import yaml

from radhaz.problems import InputError
from radhaz.reading.discovery import list_folder
from radhaz.rendering.templates.library import TemplateLibrary
from radhaz.results.station.folder_study import study_alone, study_folder
from radhaz.results.types.json_format import plain

ROOT = Path(__file__).parent.parent
_IN_MEMORY = "/dev/shm" if os.access("/dev/shm", os.W_OK) else None
_DUMPER = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
STYLES = TemplateLibrary(ROOT).styles
FILED_EXHIBITS = yaml.safe_load((ROOT / "tests/data/filed_exhibits.yaml").read_text(encoding="utf-8"))

DISH = {
    "diameter": "2.4 m",
    "feed_diameter": "9 cm",
    "frequency": "14.25 GHz",
    "gain": "49.2 dBi",
    "flange_power": "40 W",
}
PANEL = {"type": "flat_panel", "width": "50 cm", "height": "30 cm", "frequency": "29.5 GHz", "gain": "39 dBi"}
PANEL |= {"eirp": "48 dBW", "max_scan": "0 deg"}
SCANNING = PANEL | {"max_scan": None, "min_elevation": "30 deg"}
YAGI = {"type": "low_gain", "frequency": "450 MHz", "gain": "14 dBi", "flange_power": "50 W"}


def cases(count):
    """Returns how many random cases a test tries: `count`, times the environment's CASES if that is set."""
    return count * int(os.environ.get("CASES", 1))


def as_yaml(keys):
    """A key set to None is left out."""
    given = {key: value for key, value in keys.items() if value is not None}
    return yaml.dump(given, Dumper=_DUMPER, sort_keys=False, allow_unicode=True, width=10_000)


def write(path, content):
    """Keys, text or bytes."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(_as_bytes(content))
    return path


def _as_bytes(content):
    content = as_yaml(content) if isinstance(content, dict) else content
    return content.encode() if isinstance(content, str) else content


def scratch_folder():
    """Returns a temporary folder for a few small files. It is in memory where it can be, since thousands are made."""
    return tempfile.TemporaryDirectory(dir=_IN_MEMORY)


def study(antenna, station=None):
    """Tests of the same files share one study, which is frozen."""
    return _study(_as_bytes(antenna), None if station is None else _as_bytes(station))


@lru_cache(maxsize=256)
def _study(antenna, station):
    with scratch_folder() as folder:
        if station is not None:
            write(Path(folder, "station.yaml"), station)
        return study_alone(write(Path(folder, "dish.yaml"), antenna), STYLES)


def results(antenna, station=None):
    """As the JSON has them."""
    return plain(study(antenna, station).results)


def errors(antenna, station=None):
    try:
        study(antenna, station)
    except InputError as error:
        return [problem for problem in error.problems if problem.severity == "error"]
    raise AssertionError("the file was accepted")


def warning_codes(document):
    return [warning["code"] for warning in plain(document)["warnings"]]


def studied_site(antennas, station=None):
    """A site of those antenna files, by their names."""
    with scratch_folder() as folder:
        for name, keys in (antennas | ({"station": station} if station else {})).items():
            write(Path(folder, name if "." in name else f"{name}.yaml"), keys)
        return study_folder(list_folder(Path(folder)), STYLES)


def at(east_m, north_m):
    return {"east": f"{east_m} m", "north": f"{north_m} m"}


def rectangle(west_m, south_m, east_m, north_m):
    return [at(west_m, south_m), at(east_m, south_m), at(east_m, north_m), at(west_m, north_m)]
