"""What the files of an antenna or a station state, key by key, in a form that no respelling changes."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, is_dataclass
from itertools import zip_longest
from typing import Any

from pydantic import BaseModel

from radhaz.folders import folded
from radhaz.physics.rf_source import Spot
from radhaz.reading.antenna import Antenna, Band
from radhaz.reading.key_combinations import given
from radhaz.reading.places import NamedPlace
from radhaz.reading.station import Faa
from radhaz.reading.station_files import AntennaFile, BandEntry, StationFile
from radhaz.reading.yaml_tree import Node
from radhaz.results.types.changes import FieldChange
from radhaz.results.types.site import SiteResults

_TOLERANCE = 1e-6  # 16.0206 dBW is 40 W
_NOT_INPUTS = ("use", "existing", "filed", "bands", "position", "positions", "mitigations")
# These change a document, and nothing about the station.
_WORDING = ("name", "style", "introduction", "notes", "photos", "figures", "measurements", "wavelength")
STATION_WORDING = ("applicant", "call_sign", "file_number", "date", "citations")
_OF_STATION = (("site", "latitude"), ("site", "longitude"), ("site", "ground_elevation"), ("background",))
_OF_FAA = tuple(("faa", key) for key in Faa.model_fields if key != "explanation")
# Left out of a filing, these meant one antenna with one carrier: adding one asks for more.
_COUNTS = ("carriers", "quantity")


@dataclass(frozen=True)
class Stated:
    """One input: as it is typed, or None where the files leave it out, and what that means."""

    text: str | None
    value: Any
    is_wording: bool = False


Keys = Mapping[str, Stated]


@dataclass(frozen=True)
class Inputs:
    """The inputs of an antenna or of a station."""

    keys: Keys
    bands: tuple[Keys, ...] = ()  # from the lowest frequency up
    mitigations: tuple[str, ...] = ()


def antenna_inputs(file: AntennaFile) -> Inputs:
    """Returns what the file states or inherits. It need not be one that can still be calculated."""
    antenna, tree = file.antenna, file.tree
    own = (key for key in Antenna.model_fields if key not in (*Band.model_fields, *_NOT_INPUTS))
    keys = {key: _stated(antenna, tree, key) for key in own} | {"position": _positions(file.spots)}
    lowest_deg = min(antenna.elevations, default=math.inf)  # the table's other rows allow nothing more
    keys["elevations"] = Stated(
        keys["elevations"].text, lowest_deg if lowest_deg < (antenna.min_elevation or 91) else None
    )
    # There are three ways to give the count.
    count, _ = antenna.identical_antennas + 1, keys.pop("identical_antennas")
    keys["quantity"] = Stated(f"{count:,}" if count > 1 else None, count)
    entries = sorted(file.bands, key=lambda each: each.band.frequency.low_hz if each.band.frequency else 0)
    bands = tuple(_band(each, is_one_of_several=sum(e.tree is each.tree for e in entries) > 1) for each in entries)
    return Inputs(keys, bands, tuple(dict.fromkeys(each.kind for each in antenna.mitigations if each.kind != "text")))


def station_inputs(station: StationFile, others: Sequence[AntennaFile], study: SiteResults | None) -> Inputs:
    """Returns what the station states of its site, with the antennas of other licensees."""
    keys = {key: Stated(*_at(station, (key,)), is_wording=True) for key in STATION_WORDING}
    keys |= {".".join(path): Stated(*_at(station, path)) for path in (*_OF_STATION, *_OF_FAA)}
    if terrain := station.station.terrain:
        text = terrain.file or (f"{len(terrain.spots)} surveyed spots" if terrain.spots else "level")
        keys["terrain"] = Stated(text, study.ground.checksums if study and study.ground else terrain.kind)
    for place in station.places:
        name = "boundary" if place.kind == "boundary" else f"{place.kind}s[{place.name}]"
        keys[name + "'" * sum(key.rstrip("'") == name for key in keys)] = _place(place)
    for file in others:
        theirs, name = antenna_inputs(file), f"{file.antenna.name or file.path.stem} ({file.antenna.licensee})"
        stated = [(k, v) for keys_of in (theirs.keys, *theirs.bands) for k, v in keys_of.items() if not v.is_wording]
        text = ", ".join(f"{v.text}" for key, v in stated if v.text and key in (*Band.model_fields, "position"))
        keys[f"licensee[{name}]"] = Stated(text, [each.value for _, each in stated])
    return Inputs(keys)


def input_changes(old: Inputs, new: Inputs) -> Iterator[FieldChange]:
    """Yields each input that differs. One that was left out before, and asks for no more, is an `addition`."""
    pairs = list(_paired_bands(old.bands, new.bands))
    for before, after in pairs:
        prefix = f"bands[{(after or before)['frequency'].text}]." * (len(pairs) > 1)
        yield from _key_changes(before, after, prefix, bool(before))
    yield from _key_changes(old.keys, new.keys, "", True)
    dropped, added = (
        [kind for kind in a.mitigations if kind not in b.mitigations] for a, b in ((old, new), (new, old))
    )
    if dropped or added:
        before_text, after_text = (", ".join(each) or None for each in (dropped, added))
        yield FieldChange("mitigations", before_text, after_text, "input" if dropped else "addition")


def same(old: Any, new: Any) -> bool:
    """Returns whether two values agree to a millionth. Two mappings are compared by the keys that both have."""
    if isinstance(old, float | int) and isinstance(new, float | int):
        return math.isclose(old, new, rel_tol=_TOLERANCE, abs_tol=1e-12)
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(map(same, old, new))
    if isinstance(old, dict) and isinstance(new, dict):
        return bool(shared := old.keys() & new.keys()) and all(same(old[key], new[key]) for key in shared)
    return bool(old == new)


def _key_changes(old: Keys, new: Keys, prefix: str, may_add: bool) -> Iterator[FieldChange]:
    for key in {**old, **new}:
        before, after = (each.get(key, Stated(None, None)) for each in (old, new))
        if not same(before.value, after.value) and (before.text or after.text):
            is_added = may_add and before.text is None and key not in _COUNTS
            text = f"{after.text}, changed" if after.text == before.text else after.text
            if before.is_wording or after.is_wording:
                yield FieldChange(prefix + key, before.text, text, "wording")
            else:
                yield FieldChange(prefix + key, before.text, text, "addition" if is_added else "input")


def _paired_bands(old: Sequence[Keys], new: Sequence[Keys]) -> Iterator[tuple[Keys, Keys]]:
    """Yields each band with its earlier self: the one of the same frequency, or else the next that has none."""

    def twin(band: Keys, among: Sequence[Keys]) -> Keys | None:
        return next((each for each in among if same(each["frequency"].value, band["frequency"].value)), None)

    left = [each for each in old if not twin(each, new)]
    for band in new:
        yield twin(band, old) or (left.pop(0) if left else {}), band
    yield from zip_longest(left, (), fillvalue={})


def _band(entry: BandEntry, is_one_of_several: bool) -> Keys:
    """Returns a band's keys. Where one `frequency` has several ranges, each is a band, and is named by itself."""
    keys = {key: _stated(entry.band, entry.tree, key) for key in Band.model_fields}
    if is_one_of_several and (edges := entry.band.frequency):
        text = "-".join(dict.fromkeys(f"{each / 1e6:.9g}" for each in (edges.low_hz, edges.high_hz)))
        keys["frequency"] = Stated(f"{text} MHz", keys["frequency"].value)
    return keys


def _stated(model: BaseModel, tree: Node, key: str) -> Stated:
    node, value = given(tree.entries).get(key), _meaning(getattr(model, key))
    if node and key not in model.model_fields_set:  # it was allowed when it was filed, and cannot be read now
        value = _meaning(_typed(node))
    return Stated(_typed(node) if node else None, value, key in _WORDING)


def _at(station: StationFile, path: tuple[str, ...]) -> tuple[str | None, Any]:
    """Returns the text and the meaning of a station's key."""
    node: Node | None = station.tree
    value: Any = station.station
    for key in path:
        node, value = given(node.entries).get(key) if node else None, getattr(value, key, None)
    return _typed(node) if node else None, _meaning(value)


def _meaning(value: Any) -> Any:
    """Returns a parsed value as lists and scalars. The order of a list of groups, and a text's case, mean nothing."""
    if isinstance(value, BaseModel) or is_dataclass(value):
        return [_meaning(each) for key, each in vars(value).items() if key != "modulation"]
    if isinstance(value, tuple):
        items = list(map(_meaning, value))
        return sorted(items, key=str) if items and isinstance(items[0], list) else items
    return " ".join(folded(value).split()) if isinstance(value, str) else value


def _typed(node: Node) -> str:
    if node.entries:
        return ", ".join(f"{key.replace('_', ' ')} {_typed(each)}" for key, each in given(node.entries).items())
    return "; ".join(map(_typed, node.items)) if isinstance(node.value, list) else " ".join(str(node.value).split())


def _in_centimeters(spots: Sequence[Spot]) -> list[list[int]]:
    return sorted([round(100 * east_m), round(100 * north_m)] for east_m, north_m in spots)


def _spot_text(spot: Spot) -> str:
    return f"east {round(spot[0], 2) + 0:g} m, north {round(spot[1], 2) + 0:g} m"


def _positions(spots: Sequence[Spot]) -> Stated:
    text = f"{len(spots)} positions" if spots[1:] else _spot_text(spots[0]) if spots else None
    return Stated(text, _in_centimeters(spots) or None)


def _place(place: NamedPlace) -> Stated:
    footprint, top_m = place.footprint, place.head_m or place.floors_m[-1][1]
    where = _spot_text(footprint.corners[0]) if footprint.is_spot else f"{footprint.shape.area:,.0f} m²"
    text = where + f", {'height' if footprint.is_spot else 'floors up to'} {top_m:g} m" * bool(top_m)
    text += f", background {100 * place.background:.3g}%" * bool(place.background)
    facts = [_meaning(place.floors_m), place.head_m, place.tier, place.background, place.has_floors]
    return Stated(text, [_in_centimeters(footprint.all_corners), facts])
