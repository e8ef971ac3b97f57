"""The hand edits to a file's bands that a sync of the sheet's bands would undo."""

from collections.abc import Iterator
from typing import Any

from radhaz.importing.history import RowValues
from radhaz.importing.sheets.deciding.band_pairs import counterparts
from radhaz.importing.sheets.deciding.file_update import agrees
from radhaz.importing.sheets.reading.antenna_yaml import inline, node_of
from radhaz.importing.sheets.reading.rows import BAND_KEYS
from radhaz.reading.key_combinations import Keys, inherit
from radhaz.reading.station_files import AntennaFile


def _bands_in(row_values: RowValues) -> list[dict[str, Any]]:
    """Returns the bands that a sheet gave an antenna, in one row or in several."""
    alone = {key: value for key, value in row_values.items() if key in BAND_KEYS and value is not None}
    return list(row_values.get("bands") or [alone])


def lost_edits(base: RowValues, before: AntennaFile, after: AntennaFile) -> Iterator[str]:
    """Yields each way in which the file's bands differ from the base's, and would not stay so after the sync."""
    said, old, new = _bands_in(base), _bands_of(before), _bands_of(after)
    old_plain, new_plain = ([{key: node.plain() for key, node in band.items()} for band in each] for each in (old, new))
    bases = {index: number for number, index in counterparts(said, old_plain).items()}
    sources = counterparts(new_plain, old_plain)
    for index, band in enumerate(old):
        edited = _edited_keys(band, said[bases[index]], before) if index in bases else list(band)
        successors = [new[number] for number, source in sources.items() if source == index]
        name = f"the band at {old_plain[index]['frequency']}" if "frequency" in band else "the band with no frequency"
        if edited and not successors:
            yield f"{name}, which the sheet lacks"
        for key in edited:
            for other in (each for each in successors if not _has_same(key, band, each)):
                yield f"{_shown(key, band)} in {name}, where the sheet gives {_shown(key, other)}"
    for number, index in counterparts(said, new_plain).items():
        if number not in bases.values() and index not in sources:
            yield f"the deletion of the band at {said[number]['frequency']}"


def _shown(key: str, band: Keys) -> str:
    return f"`{key}: {inline(band[key].plain())}`" if key in band else f"no `{key}`"


def _bands_of(file: AntennaFile) -> list[Keys]:
    """Returns each band's keys, with those that it inherits."""
    listed = [item.entries for item in file.tree.at("bands").items] or [{}]
    return [{k: node for k, node in inherit(file.tree.entries, own).items() if k in BAND_KEYS} for own in listed]


def _edited_keys(band: Keys, base: dict[str, Any], file: AntennaFile) -> list[str]:
    said = node_of(base, file.tree.location).entries
    own = {key: node for key, node in band.items() if node.location.file == str(file.path)}
    return [key for key in own | said if not _has_same(key, said, band)]


def _has_same(key: str, one: Keys, other: Keys) -> bool:
    if key in one and key in other and one[key].plain() == other[key].plain():
        return True
    return (key not in one and key not in other) or any(
        key in a and agrees(key, a[key], b) for a, b in ((one, other), (other, one))
    )
