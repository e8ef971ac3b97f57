"""The differences between the results of two times."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

from radhaz.folders import natural_key
from radhaz.records.renames import former_antennas, former_sites
from radhaz.records.snapshot import SiteRecord, Snapshot
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.common import StationDetails, Value
from radhaz.results.types.json_format import plain
from radhaz.results.types.station import StationShowing

JsonObject = dict[str, Any]

_TOLERANCE = 1e-6  # 16.0206 dBW is 40 W
_NOT_COMPARED = ("warnings", "assumed", "band", "schema_version")
_YAML_ENDING = re.compile(r"\.ya?ml$", re.IGNORECASE)
_LISTED_BY = ("id", "name", "antenna", "control", "elevation_deg")
_WORSE_IF_GREATER = re.compile(
    r".*\beirp\w*_dbw.*|(worst_case|station)\.(safe_distance|keep_out)_m\..*|(points|areas|boundary)\.percent_of_limit"
)
_FROM_BEST_TO_WORST = {
    "showing.status": ("complies", "complies_with_conditions", "not_shown"),
    "station.status": ("complies", "complies_with_conditions", "not_shown"),
    "faa.notice": ("not_required", "may_be_required", "required"),
}


@dataclass(frozen=True)
class ValueChange(Value):
    """One value of the results that differs between two times. It is None at a time when it was absent."""

    field: str  # its path in the results, such as bands[0].eirp_dbw
    old: Any
    new: Any

    @property
    def kind(self) -> str:
        """Returns the path without its list subscripts, such as `bands.eirp_dbw`."""
        return re.sub(r"\[.*?\](?=\.)", "", self.field)


@dataclass(frozen=True)
class Change(Value):
    """All that differs in one antenna or site, and whether any of it is for the worse."""

    file: str
    change: Literal["added", "removed", "changed"]
    fields: tuple[ValueChange, ...]
    worse: bool


@dataclass(frozen=True)
class Changes(Value):
    """The antennas and sites that differ between two snapshots. It is what `radhaz diff` reports."""

    antennas: tuple[Change, ...]
    sites: tuple[Change, ...]
    not_compared: tuple[str, ...] = ()  # links that lead out of the repository


def changes_between(old: Snapshot, new: Snapshot) -> Changes:
    """Returns the antennas that were added, removed or changed, and the sites that changed, following renames."""

    def comparable(fields: JsonObject) -> JsonObject:
        return {path: value for path, value in fields.items() if not re.fullmatch(old.fields_lacking, path)}

    def between(former: str, file: str, before: JsonObject, after: JsonObject) -> Change:
        is_renamed = len({_YAML_ENDING.sub("", each) for each in (former, file)}) > 1
        names = ({"file": former}, {"file": file}) if is_renamed else ({}, {})
        # The ground is compared as far out as it was read both times.
        lone = {path for path in before.keys() ^ after.keys() if re.fullmatch(r"ground\.checksums\.\d+", path)}
        before, after = ({path: value for path, value in each.items() if path not in lone} for each in (before, after))
        return _change(file, names[0] | comparable(before), names[1] | comparable(after))

    def of_antennas() -> Iterator[Change]:
        former = former_antennas(old, new, sites)
        for file, results in new.antennas.items():
            if file in former:
                yield between(former[file], file, _antenna_values(old.antennas[former[file]]), _antenna_values(results))
            else:
                yield Change(file, "added", _change(file, {}, _main_values(_antenna_values(results))).fields, True)
        for file in sorted(old.antennas.keys() - former.values(), key=natural_key):
            yield Change(
                file, "removed", _change(file, _main_values(_antenna_values(old.antennas[file])), {}).fields, False
            )

    sites = former_sites(old, new)
    kept = ((sites[name], name) for name in new.sites if name in sites)
    of_sites = (between(was, name, _site_values(old.sites[was]), _site_values(new.sites[name])) for was, name in kept)
    antennas, stations = (tuple(each for each in changes if each.fields) for changes in (of_antennas(), of_sites))
    return Changes(
        antennas, stations, tuple(each.location.file for each in old.problems if each.code == "link_not_followed")
    )


def _main_values(fields: JsonObject) -> JsonObject:
    """Returns the few values that are reported for an antenna that was added or removed."""
    wanted = r"name|declared_bands\[\d+\]\.eirp_dbw|worst_case\.(safe_distance|keep_out)_m\.unc.*|showing\.status"
    return {field: value for field, value in fields.items() if re.fullmatch(wanted, field)}


def _change(file: str, old: JsonObject, new: JsonObject) -> Change:
    pairs = (ValueChange(field, old.get(field), new.get(field)) for field in new | old)
    fields = tuple(each for each in pairs if not _same(each.old, each.new))
    return Change(file, "changed", fields, any(map(_is_worse, fields)))


def _same(old: Any, new: Any) -> bool:
    if isinstance(old, float) and isinstance(new, float):
        return math.isclose(old, new, rel_tol=_TOLERANCE, abs_tol=1e-12)
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(map(_same, old, new))
    return bool(old == new)


def _is_worse(change: ValueChange) -> bool:
    if change.new is None:
        return False
    if order := _FROM_BEST_TO_WORST.get(change.kind):
        return order.index(change.new) > order.index(change.old or order[0])
    return bool(_WORSE_IF_GREATER.fullmatch(change.kind)) and (change.old is None or change.new > change.old)


def _antenna_values(results: AntennaResults) -> JsonObject:
    """Returns an antenna's values by their paths, numbered so that reordering a list in its file changes nothing."""
    document = plain(results)
    document["mitigations"] = [": ".join(filter(None, (each.kind, each.text))) for each in results.mitigations]
    for name in ("declared_bands", "bands", "emissions"):
        document[name].sort(key=lambda each: (each.get("low_mhz") or each["frequency_mhz"], each.get("designator", "")))
    return dict(_leaves(document, ""))


def _site_values(site: SiteRecord) -> JsonObject:
    study, faa = (
        {key: value for key, value in (plain(each) or {}).items() if key not in StationDetails.__dataclass_fields__}
        for each in (site.study, site.faa)
    )
    return dict(_leaves(study | {"faa": faa, "station": _station_values(site.showing) if site.showing else {}}, ""))


def _station_values(showing: StationShowing) -> JsonObject:
    """Returns only what the station adds, since an antenna's own keep-out is among that antenna's changes."""
    conditions = [{"id": each.id, "state": each.state, "met_by": list(each.met_by)} for each in showing.conditions]
    grown = [each for each in showing.antennas if each.keep_out_m != each.own_keep_out_m]
    keep_outs = [{"name": each.name, **plain(each.keep_out_m)} for each in grown]
    return {"status": showing.status, "conditions": conditions, "keep_out_m": keep_outs}


def _leaves(value: Any, path: str) -> Iterator[tuple[str, Any]]:
    if isinstance(value, dict):
        for key, each in value.items():
            if key not in _NOT_COMPARED:
                yield from _leaves(each, f"{path}.{key}" if path else key)
    elif isinstance(value, list) and value and isinstance(value[0], dict):
        for label, each in zip(_labels(value), value, strict=True):
            yield from _leaves(each, f"{path}[{label}]")
    elif value not in (None, []):
        is_words = isinstance(value, list) and isinstance(value[0], str)
        yield path, sorted(value) if is_words else value


def _labels(items: list[JsonObject]) -> list[Any]:
    """Returns a label for each item: its name where each has its own, or else its index.

    With names, inserting an item does not change the paths of those after it.
    """
    for key in _LISTED_BY:
        labels = [each.get(key) for each in items]
        if None not in labels and len(set(labels)) == len(labels):
            return [f"{each:g}" if isinstance(each, float) else each for each in labels]
    return list(range(len(items)))
