"""The rules for which antenna keys stand together or exclude each other, and how that shapes inheritance."""

from collections.abc import Iterator
from dataclasses import replace

from radhaz.problems import Location, Problem
from radhaz.reading.antenna import Band
from radhaz.reading.antenna_type_names import type_named
from radhaz.reading.quantities import is_none
from radhaz.reading.yaml_tree import Node, normalize_key

Keys = dict[str, Node]
Ways = tuple[tuple[str, ...], ...]

APERTURE: Ways = (("diameter",), ("major_axis", "minor_axis"), ("width", "height"))
INPUT_POWER: Ways = (("flange_power",), ("amplifier_power", "carriers", "line_loss"))
RADIATED_POWER: Ways = (("eirp",), ("erp",))
POWER: Ways = INPUT_POWER + RADIATED_POWER
POINTING: Ways = (("azimuth", "elevation"), ("satellite",))
PLACEMENT: Ways = (("position",), ("positions",))
COUNT: Ways = (("identical_antennas",), ("quantity",))
_OPTIONAL = ("carriers", "line_loss")
_OFF_THE_GROUND = ("roof", "ship", "aircraft")
_FEED = ("feed_diameter", "subreflector_diameter")
_SCAN = ("max_scan", "scan_gain")
_APERTURE_ONLY = (*(key for way in APERTURE for key in way), *_FEED, "efficiency", "elevations", "mute_zones")
_NOT_FOR_TYPE = {"flat_panel": _FEED, "low_gain": _APERTURE_ONLY}
_ONLY_FOR_TYPE = {"flat_panel": _SCAN, "low_gain": ("ground_reflection",)}


def given(keys: Keys) -> Keys:
    """Returns the keys that have a value, leaving out the blank ones."""
    return {key: node for key, node in keys.items() if node.value is not None}


def inherit(*layers: Keys) -> Keys:
    """Merges layers of keys, each over those before it.

    A layer that gives something another way, such as `eirp` for `flange_power`, replaces that whole group of keys.
    """
    merged = {key: node for layer in layers for key, node in given(layer).items()}
    # With no gain anywhere, it takes an input power and a radiated one to give it.
    bands = [item.entries for item in merged["bands"].items] if "bands" in merged else []
    powers = (POWER,) if any(map(_has_gain, (merged, *bands))) else (INPUT_POWER, RADIATED_POWER)
    unwanted = [key for kind, own in _ONLY_FOR_TYPE.items() if kind != _type_of(merged) for key in own]
    keys: Keys = {}
    for layer in map(given, layers):
        dropped = {*unwanted, *_NOT_FOR_TYPE.get(_type_of(layer), ())}
        for ways in (APERTURE, *powers, POINTING, PLACEMENT, COUNT) if keys else ():
            if taken := _ways_taken(ways, layer):
                dropped |= {key for way in ways if way not in taken for key in way}
        keys = {key: node for key, node in keys.items() if key not in dropped} | layer
    return keys


def check_blanks(*layers: Keys) -> Iterator[Problem]:
    """Yields an error for each blank key over an inherited value, which could mean either "the same" or "none"."""
    above: Keys = {}
    for layer in layers:
        for key, node in layer.items():
            if node.value is None and key in above:
                remedy = "Delete the line to inherit it, or give a value (`[]` for an empty list)."
                yield Problem(node.location, f"This is blank, but {above[key].location} gives a value. {remedy}")
        above |= given(layer)


def overridden(layers: list[Keys], keys: Keys, bands: list[Keys]) -> Iterator[tuple[Node, bool]]:
    """Yields each value that every band replaces, and whether the bands are inherited from a farther layer."""
    for layer in reversed(layers):
        has_bands = "bands" in given(layer)
        for key, node in layer.items() if "bands" in keys else ():
            if key in Band.model_fields and keys.get(key) is node and not any(band.get(key) is node for band in bands):
                yield node, not has_bands
        if has_bands:
            break


def gives_power(keys: Keys) -> bool:
    return bool(_ways_taken(POWER, given(keys)))


def check_antenna(keys: Keys, location: Location) -> Iterator[Problem]:
    """Yields an error for each antenna key that is missing, conflicts with another, or is not for its type."""
    kind = _type_of(keys)
    for key in _NOT_FOR_TYPE.get(kind, ()):
        if key in keys and not (key == "subreflector_diameter" and is_none(keys[key].value)):
            yield Problem(keys[key].location, f"A `{kind}` antenna has no such value. Delete it, or change `type`.")
    if kind != "low_gain":
        yield from _check_one_way(APERTURE, "aperture", keys, location)
    yield from _check_type_has(keys)
    for ways, what in ((POINTING, "pointing"), (PLACEMENT, "position"), (COUNT, "number of antennas")):
        if len(_ways_taken(ways, keys)) > 1:
            yield from _check_one_way(ways, what, keys, None)
    mount = normalize_key(str(keys["mount"].value)) if "mount" in keys else ""
    if mount in _OFF_THE_GROUND and "centerline_height" in keys and "floor_height" not in keys:
        remedy = "Add `floor_height`: the height of the roof or deck, from the same ground or water as the centerline."
        yield Problem(keys["mount"].location, f"This does not say where people stand beside the antenna. {remedy}")


def check_band(keys: Keys, location: Location) -> Iterator[Problem]:
    """Yields an error wherever a band's frequency, gain or power is missing, or is given in conflicting ways."""
    if "frequency" not in keys:
        message = "This key is missing. Add it, like `frequency: 14.25 GHz`."
        yield Problem(replace(location, key="frequency"), message, missing=("frequency",))
    low_gain = _type_of(keys) == "low_gain"
    if low_gain and "efficiency" in keys:
        yield from check_antenna({key: keys[key] for key in ("type", "efficiency")}, location)
    fed, radiated = (_ways_taken(ways, keys) for ways in (INPUT_POWER, RADIATED_POWER))
    is_panel = _type_of(keys) == "flat_panel"
    if "scan_gain" in keys and not is_panel:
        yield from _check_type_has(keys)
    elif fed and radiated and "scan_gain" in keys:
        message = "The power and the EIRP already give this. Keep just two of the three."
        yield Problem(keys["scan_gain"].location, message)
    if fed and radiated and (is_panel or "gain" not in keys):
        yield from _check_one_way(INPUT_POWER, "power", keys, location)
        yield from _check_one_way(RADIATED_POWER, "radiated power", keys, location)
        return
    others = ("eirp", "erp") if low_gain else ("efficiency",)
    if not any(key in keys for key in ("gain", *others)):
        remedy = "Add `gain` (in dBi), `eirp` or `erp`." if low_gain else "Add `gain` (in dBi), `efficiency`, or both."
        yield Problem(replace(location, key="gain"), f"This key is missing. {remedy}", missing=("gain", *others))
    yield from _check_one_way(POWER, "power", keys, location)


def _check_type_has(keys: Keys) -> Iterator[Problem]:
    for kind, own in _ONLY_FOR_TYPE.items():
        for key in own:
            if key in keys and _type_of(keys) != kind:
                yield Problem(keys[key].location, f"Only a `{kind}` antenna has this. Delete it, or change `type`.")


def _has_gain(keys: Keys) -> bool:
    return "gain" in keys or "efficiency" in keys


def _type_of(keys: Keys) -> str:
    return type_named(str(keys["type"].value)) if "type" in keys else ""


def _ways_taken(ways: Ways, keys: Keys) -> list[tuple[str, ...]]:
    return [way for way in ways if any(key in keys for key in way)]


def _check_one_way(ways: Ways, what: str, keys: Keys, needed_at: Location | None) -> Iterator[Problem]:
    """Yields errors unless exactly one of the ways is given in full. With no `needed_at`, giving none is allowed."""
    taken = _ways_taken(ways, keys)
    firsts = sorted(next(keys[key].location for key in way if key in keys) for way in taken)
    choices = ", or ".join(" with ".join(f"`{key}`" for key in way if key not in _OPTIONAL) for way in ways)
    if not taken and needed_at:
        missing = tuple(key for way in ways for key in way if key not in _OPTIONAL)
        yield Problem(replace(needed_at, key=ways[0][0]), f"The {what} is missing. Add {choices}.", missing=missing)
    elif len(taken) > 1:
        both = " and ".join(f"`{location.key}` (line {location.line})" for location in firsts)
        message = f"The {what} is given in more than one way: {both}. Keep just one: {choices}."
        if any(location.key in _OPTIONAL for location in firsts):
            message += " `carriers` and `line_loss` go with `amplifier_power` alone."
        yield Problem(firsts[-1], message)
    elif taken:
        for key in taken[0]:
            if key not in keys and key not in _OPTIONAL:
                yield Problem(firsts[0], f"This needs `{key}` beside it. Add `{key}`.")
