"""The cells of a row that have changed since the sheet's last export or import, which alone reach its file."""

import os
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from radhaz.importing.history import RowValues
from radhaz.importing.sheets.deciding.band_pairs import counterparts
from radhaz.importing.sheets.deciding.edited_bands import lost_edits
from radhaz.importing.sheets.deciding.file_update import FileUpdate
from radhaz.importing.sheets.deciding.merge_bases import Base
from radhaz.importing.sheets.deciding.power import interpret_power
from radhaz.importing.sheets.deciding.three_way_merge import ThreeWayMerge, conflict, row_values_of
from radhaz.importing.sheets.reading.antenna_yaml import node_of, tree_of
from radhaz.importing.sheets.reading.inventory_rows import Tabulate, keys_of
from radhaz.importing.sheets.reading.rows import BAND_KEYS, AntennaRow
from radhaz.problems import InputError, Location
from radhaz.reading.key_combinations import APERTURE, POWER, given
from radhaz.reading.station_files import AntennaFile, StationFile, interpret_antenna, read_antenna
from radhaz.reading.yaml_tree import Node
from radhaz.results.antenna.study import Styles, study_antenna

_EIRP_KEYS = {"gain", "efficiency", "radome_loss", "use", "bands", *(key for way in (*POWER, *APERTURE) for key in way)}


@dataclass(frozen=True)
class Target:
    """The file that a row is for."""

    path: Path
    station: StationFile
    old: Node  # its own keys, if it is being updated

    def with_model_of(self, row: AntennaRow) -> AntennaFile:
        """Returns the antenna as it is without the row, except that the row's `use` applies."""
        model = {key: node for key, node in tree_of(row).entries.items() if key == "use"}
        return interpret_antenna(self.path, Node(self.old.entries | model, row.location), self.station, [])


def keep_changed_sheet_cells(row: AntennaRow, base: Base, target: Target, prefer: str | None) -> None:
    """Removes from a row of the user's own sheet the cells that must not reach the file being updated."""
    row_values, current = base.row_values or {}, interpret_antenna(target.path, target.old, target.station, [])
    # What a power means depends on the file, so every row is read against the file as it is now.
    context = current if row_values.get("use") == row.values.get("use") else target.with_model_of(row)
    earlier, latest = (_as_row(each, row.location) for each in (row_values, base.synced))
    for each in (row, earlier, latest):
        interpret_power(each, context)
    if earlier.values.get("bands") and not row.bands:  # the antenna is down to one row, whose base is its band's
        bands = earlier.values.pop("bands")
        for index in counterparts([row.values], bands).values():
            earlier.values |= bands[index]
    held = {"name": Node(target.path.stem, row.location)} | current.tree.entries
    # Without a base, not even a value that the file inherits is known to be older than the sheet's.
    own = frozenset(given((current.tree if base.row_values is None else target.old).entries))
    merge = ThreeWayMerge(row, row_values_of(earlier), given(held), own, target.path)
    kept = merge.keep_only_changes(prefer == "file", in_doubt=merge.keys_matching_file(row_values_of(latest)))
    if lost := _lost_band_edits(row, merge.base, target, current):
        message = f"This antenna's rows would undo edits to {target.path}: {'; '.join(lost)}."
        row.problems.append(conflict(row.location, message, prefer == "file"))
        del row.values["bands"]
        row.not_applicable -= BAND_KEYS
        kept.add("bands")
    # The sheet's EIRPs are checked against the file, unless that has moved on from the antenna which they describe.
    if kept & _EIRP_KEYS and (prefer == "file" or row.stated_eirp == earlier.stated_eirp):
        for each in (row, *row.bands):
            each.stated_eirp, each.carrier_eirps = None, {}


def _lost_band_edits(row: AntennaRow, base: RowValues, target: Target, current: AntennaFile) -> list[str]:
    if not (row.bands and "bands" in row.values):
        return []
    own = FileUpdate(row, target.path, target.station, target.old).with_bands(target.with_model_of(row))
    own = {key: node for key, node in own.items() if key not in row.not_applicable}
    return list(lost_edits(base, current, interpret_antenna(target.path, Node(own, row.location), target.station, [])))


def _as_row(row_values: RowValues, location: Location) -> AntennaRow:
    values = {key: value for key, value in row_values.items() if value is not None}
    return AntennaRow(location, values, defaultdict(lambda: location), not_applicable=row_values.keys() - values.keys())


def edits_in(row: AntennaRow, base: Base) -> RowValues:
    """Returns the row's values that are not spelled as in the base."""
    said = (dict.fromkeys(row.origin.exported) if row.origin else {}) | row_values_of(row)
    return {key: value for key, value in said.items() if value != (base.row_values or {}).get(key)}


def inventory_keys_of(target: Target, styles: Styles, tabulate: Tabulate) -> dict[str, Any]:
    """Returns the file's keys as an inventory would export them, or as they are written if it cannot be calculated.

    An inventory's row states every key in its own spelling, so it is compared with the file in that spelling.
    """
    try:
        return keys_of(study_antenna(target.path, target.station, styles).results, tabulate)
    except InputError:  # the sheet may bring what fixes it
        return dict(read_antenna(target.path, target.station).tree.plain())


def keep_changed_inventory_cells(
    row: AntennaRow, base: Base, held: dict[str, Any], path: Path, prefer: str | None
) -> set[str] | None:
    """Removes from an inventory's row the cells that must not, or need not, reach its file.

    `held` are the keys of a file that is being updated. Returns the keys that reach it, or None if there was no merge.
    """
    assert row.origin
    exported, merged_keys = row.origin.exported if held else {}, None
    row.not_applicable = (held.keys() | exported.keys()) - row.values.keys()
    if held and prefer != "sheet":
        is_for_another = base.is_copy and not base.synced and held.get("name") != exported.get("name")
        base_values = dict.fromkeys(row.not_applicable) | ({} if is_for_another else exported)
        merge = ThreeWayMerge(row, base_values, given(node_of(held, row.location).entries), frozenset(held), path)
        merge.base |= merge.repeated_edits(base.synced)  # an edit is brought once
        merge.keep_only_changes(prefer == "file", in_doubt=set(base.synced))
        merged_keys = {*row.values, *row.not_applicable, *row.origin.edited_station_keys}
    row.not_applicable &= held.keys()
    row.values = {key: value for key, value in row.values.items() if value != held.get(key)}
    return merged_keys


def leave_out_missing_photos(row: AntennaRow, folder: Path) -> bool:
    """Removes the row's `photos`, with a warning, if any of their files is missing. Returns whether it did."""
    photos = tree_of(row).entries.get("photos")
    if not photos or all(os.path.isfile(folder / str(each.at("file").value)) for each in photos.items):  # noqa: PTH113
        return False
    del row.values["photos"]
    row.warn("photos", "not_carried", f"Its `photos` were left out, as their files are not in {folder}.")
    return True
