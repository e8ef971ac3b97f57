"""The record in filed/<site>/<NAME>/, and the results that it names."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path
from typing import Literal, TypeVar

from radhaz.comparing.inputs import antenna_inputs, station_inputs
from radhaz.comparing.migrations import as_printed_then, fields_lacking, upgraded_antenna
from radhaz.comparing.snapshot import SiteRecord, Snapshot
from radhaz.decoding import read_bytes
from radhaz.digests import file_checksum
from radhaz.folders import STATIONS, is_yaml
from radhaz.problems import InputError, Location, Problem, warning
from radhaz.reading.station_files import read_antenna, read_station
from radhaz.results.station.in_package import in_package
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.common import Value
from radhaz.results.types.faa import FaaResults
from radhaz.results.types.json_format import from_json
from radhaz.results.types.site import SiteResults
from radhaz.results.types.station import StationShowing

R = TypeVar("R")

RECORD = "station.json"  # no antenna can have that name
INPUTS = "inputs"
_MAX_RESULTS_BYTES = 200_000_000


@dataclass(frozen=True, kw_only=True)
class Record(Value):
    """The content of a frozen filing's station.json: when and with what it was frozen, and its checksums."""

    format_version: Literal[1] = 1
    site: str
    frozen_at: str
    versions: dict[str, str]
    antennas: dict[str, str]  # the file of results, by antenna file
    sha256: dict[str, str]  # of each file in the folder
    sources_sha256: dict[str, str]  # of the workspace's files that they were made from


def checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def snapshot_in(folder: Path) -> tuple[str, Snapshot]:
    """Returns a frozen filing's site, and its inputs and results as they were saved. Nothing is calculated again."""
    record = _parsed(Record, folder / RECORD)
    files = [folder / name for name in (RECORD, *record.sha256)]
    snapshot, site = Snapshot(problems=list(_changed_files(folder, record)), files=files), f"{STATIONS}/{record.site}"
    snapshot.antennas = {file: _parsed(AntennaResults, folder / name) for file, name in record.antennas.items()}
    snapshot.sites[site] = saved = SiteRecord(
        _parsed(SiteResults, folder / "site.json") if "site.json" in record.sha256 else None,
        _parsed(FaaResults, folder / "faa.json") if "faa.json" in record.sha256 else None,
        _parsed(StationShowing, folder / "summary.json") if "summary.json" in record.sha256 else None,
    )
    in_station = zip_longest(snapshot.antennas, saved.showing.antennas if saved.showing else ())
    snapshot.printed = {file: in_package(snapshot.antennas[file], each) for file, each in in_station}
    snapshot.printed |= {f: as_printed_then(snapshot.printed[f], record.versions["radhaz"]) for f in snapshot.printed}
    station = read_station(folder / INPUTS, folder / INPUTS / "station.yaml")
    typed = (path for path in files if path.parent == folder / INPUTS and is_yaml(path) and path.name != "station.yaml")
    read = {f"{site}/{path.name}": read_antenna(path, station) for path in typed}
    snapshot.inputs = {file: antenna_inputs(each) for file, each in read.items() if file in snapshot.antennas}
    others = [each for file, each in read.items() if file not in snapshot.antennas]
    snapshot.inputs[site] = station_inputs(station, others, saved.study)
    snapshot.fields_lacking = fields_lacking(record.versions["radhaz"], "summary.json" in record.sha256)
    return record.site, snapshot


def _changed_files(folder: Path, record: Record) -> Iterator[Problem]:
    for name, expected in record.sha256.items():
        try:
            is_same = file_checksum(folder / name) == expected
            fault = "" if is_same else "has changed since it was frozen: it no longer matches its checksum"
        except FileNotFoundError:
            fault = "was frozen, but is missing"
        except OSError as error:
            fault = f"cannot be read ({error.strerror})"
        if fault:
            yield warning(Location(str(folder / name)), "frozen_file_changed", f"This {fault}. Restore it from git.")


def _parsed(kind: type[R], path: Path) -> R:
    content = read_bytes(path, _MAX_RESULTS_BYTES)
    try:
        return from_json(kind, upgraded_antenna(content) if kind is AntennaResults else content)
    except (ValueError, LookupError, TypeError):
        message = "This is damaged, or was saved by a later radhaz. Restore it from git, or upgrade."
        raise InputError(Problem(Location(str(path)), message)) from None
