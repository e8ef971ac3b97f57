"""A row reduced to what is to reach its file: the cells that have changed since the sheet's base."""

import os
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from radhaz.importing.history import Cells
from radhaz.importing.sheets.antenna_yaml import node_of, tree_of
from radhaz.importing.sheets.inventory import Tabulate, keys_of
from radhaz.importing.sheets.power import settle_power
from radhaz.importing.sheets.rows import AntennaRow
from radhaz.importing.sheets.three_way import ThreeWay, cells_of
from radhaz.problems import InputError, warning
from radhaz.reading.completeness import APERTURE, POWER, given
from radhaz.reading.station_files import AntennaFile, StationFile, interpret_antenna, read_antenna
from radhaz.reading.yaml_tree import Node
from radhaz.results.study import Styles, study_antenna

_EIRP_KEYS = {"gain", "efficiency", "radome_loss", "use", *(key for way in (*POWER, *APERTURE) for key in way)}


@dataclass(frozen=True)
class Target:
    """The file that a row is for."""

    path: Path
    station: StationFile
    old: Node  # its own keys, if it is being updated

    def with_model_of(self, row: AntennaRow) -> AntennaFile:
        """The antenna without the row, but for its `use`."""
        model = {key: node for key, node in tree_of(row).entries.items() if key == "use"}
        return interpret_antenna(self.path, Node(self.old.entries | model, row.place), self.station, [])


def narrow_sheet_row(row: AntennaRow, base: Cells, target: Target, prefer_file: bool) -> None:
    """`base` is what the sheet said at its last import."""
    current = interpret_antenna(target.path, target.old, target.station, [])
    values = {key: value for key, value in base.items() if value is not None}
    earlier = AntennaRow(row.place, values, defaultdict(lambda: row.place), denied=base.keys() - values.keys())
    # What a power means depends on the file, so both rows are read against the file as it is now.
    context = current if base.get("use") == row.values.get("use") else target.with_model_of(row)
    for each in (row, earlier):
        settle_power(each, context)
    held = {"name": Node(target.path.stem, row.place)} | current.tree.entries
    merge = ThreeWay(row, cells_of(earlier), given(held), frozenset(given(target.old.entries)), target.path)
    kept = merge.keep_only_changes(prefer_file)
    # The sheet's EIRPs are checked against the file, unless that has moved on from the antenna which they describe.
    if kept & _EIRP_KEYS and (prefer_file or row.stated_eirp == earlier.stated_eirp):
        row.stated_eirp, row.carrier_eirps = None, {}


def inventory_keys_of(target: Target, styles: Styles, tabulate: Tabulate) -> dict[str, Any]:
    """An inventory's row says everything, in words of its own, so it is compared with the file in those words."""
    try:
        return keys_of(study_antenna(target.path, target.station, styles).results, tabulate)
    except InputError:  # the sheet may bring what fixes it
        return dict(read_antenna(target.path, target.station).tree.plain())


def narrow_inventory_row(row: AntennaRow, held: dict[str, Any], path: Path, prefer: str | None) -> set[str] | None:
    """`held` are the keys of a file that is being updated. After a merge, returns the keys that reach it."""
    assert row.origin
    exported, merged_keys = row.origin.exported if held else {}, None
    row.denied = (held.keys() | exported.keys()) - row.values.keys()
    base = dict.fromkeys(row.denied) | exported
    merge = ThreeWay(row, base, given(node_of(held, row.place).entries), frozenset(held), path)
    if exported and prefer != "sheet" and (row.origin.is_base or prefer):
        merge.keep_only_changes(prefer_file=prefer == "file")
        merged_keys = {*row.values, *row.denied, *row.origin.edited_station_keys}
    elif exported and not prefer and (keys := ", ".join(f"`{key}`" for key in merge.unedited_but_different())):
        message = f"This inventory is from an earlier radhaz, so every cell wins. That undoes later edits to {path}"
        remedy = "`--prefer file` takes only the cells that were edited."
        row.problems.append(warning(row.place, "no_base", f"{message}, in {keys}. {remedy}"))
    row.denied &= held.keys()
    row.values = {key: value for key, value in row.values.items() if value != held.get(key)}
    return merged_keys


def leave_out_missing_photos(row: AntennaRow, folder: Path) -> bool:
    """Returns whether it did."""
    photos = tree_of(row).entries.get("photos")
    if not photos or all(os.path.isfile(folder / str(each.at("file").value)) for each in photos.items):  # noqa: PTH113
        return False
    del row.values["photos"]
    row.warn("photos", "not_carried", f"Its `photos` were left out, as their files are not in {folder}.")
    return True
