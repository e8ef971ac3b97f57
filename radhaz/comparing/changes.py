"""The differences between two times: in the inputs, in the figures that the exhibits print, and in every result."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, Literal

from radhaz.comparing.figures import antenna_figures, site_figures
from radhaz.comparing.inputs import Inputs, input_changes, same
from radhaz.comparing.renames import former_antennas, former_sites
from radhaz.comparing.snapshot import SiteRecord, Snapshot
from radhaz.folders import STATIONS, natural_key
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.changes import FieldChange
from radhaz.results.types.common import StationDetails, Value
from radhaz.results.types.json_format import plain
from radhaz.results.types.station import AntennaInPackage, StationShowing

JsonObject = dict[str, Any]

_NOT_COMPARED = ("warnings", "assumed", "band", "schema_version", "existing")
_YAML_ENDING = re.compile(r"\.ya?ml$", re.IGNORECASE)
# The inputs by which a new or a removed antenna is described.
_MAIN_INPUTS = re.compile(
    r"(.*\.)?(frequency|gain|\w+_power|carriers|line_loss|ei?rp|diameter|\w+_axis|width|height|quantity)"
)
_POINTING = ("min_elevation", "elevation", "elevations", "satellite")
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
    name: str
    inputs: tuple[FieldChange, ...]
    figures: tuple[FieldChange, ...]  # as the exhibits print them, whether or not they differ


@dataclass(frozen=True)
class Changes(Value):
    """The antennas and sites of two snapshots, each with what differs."""

    antennas: tuple[Change, ...]
    sites: tuple[Change, ...]
    not_compared: tuple[str, ...] = ()  # links that lead out of the repository

    def of_results(self) -> "Changes":
        """Returns only those with a result that differs."""
        antennas, sites = (tuple(each for each in changes if each.fields) for changes in (self.antennas, self.sites))
        return replace(self, antennas=antennas, sites=sites)


def compare(old: Snapshot, new: Snapshot) -> Changes:
    """Returns every antenna of either time and every site of both, following renames."""
    sites, nothing = former_sites(old, new), Inputs({})
    former, has_sites = (
        former_antennas(old, new, sites),
        len({*new.sites, *old.sites} - set(sites.values())) + len(sites) > 1,
    )

    def fields_between(was: str, file: str, before: JsonObject, after: JsonObject) -> tuple[ValueChange, ...]:
        # The ground is compared as far out as it was read both times.
        lone = {path for path in before.keys() ^ after.keys() if re.fullmatch(r"ground\.checksums\.\d+", path)}
        is_renamed = len({_YAML_ENDING.sub("", each) for each in (was, file)}) > 1
        both = _differing(
            ({"file": was} if is_renamed else {}) | before, ({"file": file} if is_renamed else {}) | after
        )
        return tuple(
            each for each in both if each.field not in lone and not re.fullmatch(old.fields_lacking, each.field)
        )

    def of_antenna(was: str | None, file: str | None) -> Change:
        before, after = old.printed.get(was or ""), new.printed.get(file or "")
        path, results = file or was or "", after or before
        assert results
        site = path.rpartition("/")[0].removeprefix(STATIONS).lstrip("/")
        name = f"{site}: {results.name}" if has_sites and site else results.name
        inputs = tuple(input_changes(old.inputs.get(was or "", nothing), new.inputs.get(file or "", nothing)))
        values = [_antenna_values(at.antennas[key]) if key else {} for at, key in ((old, was), (new, file))]
        figures = tuple(antenna_figures(before, after))
        if was and file:
            inputs = tuple(_against_imposed_elevation(each, before, after) for each in inputs)
            fields = fields_between(was, file, *values)
            return Change(file, "changed", fields, any(map(_is_worse, fields)), name, inputs, figures)
        inputs = tuple(replace(each, kind="input") for each in inputs if _MAIN_INPUTS.fullmatch(each.field))
        fields = _differing(*map(_main_values, values))
        return Change(path, "added" if file else "removed", fields, bool(file), name, inputs, figures)

    def of_site(was: str, folder: str) -> Change:
        fields = fields_between(was, folder, _site_values(old.sites[was]), _site_values(new.sites[folder]))
        inputs = tuple(input_changes(old.inputs[was], new.inputs[folder]))
        name, figures = folder.removeprefix(f"{STATIONS}/"), tuple(site_figures(old.sites[was], new.sites[folder]))
        return Change(folder, "changed", fields, any(map(_is_worse, fields)), f"Station {name}", inputs, figures)

    removed = sorted(old.antennas.keys() - former.values(), key=natural_key)
    return Changes(
        (*(of_antenna(former.get(file), file) for file in new.antennas), *(of_antenna(was, None) for was in removed)),
        tuple(of_site(sites[folder], folder) for folder in new.sites if folder in sites),
        tuple(each.location.file for each in old.problems if each.code == "link_not_followed"),
    )


def _against_imposed_elevation(
    change: FieldChange, old: AntennaResults | None, new: AntennaResults | None
) -> FieldChange:
    """Returns a newly stated pointing as a change, if it is lower than the elevation that the old exhibit imposed."""
    if change.kind == "addition" and change.field in _POINTING and isinstance(old, AntennaInPackage) and new:
        imposed_deg, now_deg = old.in_station.lowest_elevation_deg, new.named_elevation_deg
        if imposed_deg is not None and now_deg is not None and now_deg < imposed_deg:
            return replace(change, old=f"{imposed_deg:g} deg or higher", kind="input")
    return change


def _main_values(fields: JsonObject) -> JsonObject:
    """Returns the few values that are reported for an antenna that was added or removed."""
    wanted = r"name|declared_bands\[\d+\]\.eirp_dbw|worst_case\.(safe_distance|keep_out)_m\.unc.*|showing\.status"
    return {field: value for field, value in fields.items() if re.fullmatch(wanted, field)}


def _differing(old: JsonObject, new: JsonObject) -> tuple[ValueChange, ...]:
    pairs = (ValueChange(field, old.get(field), new.get(field)) for field in new | old)
    return tuple(each for each in pairs if not same(each.old, each.new))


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
