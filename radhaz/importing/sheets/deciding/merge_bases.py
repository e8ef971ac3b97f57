"""The base of each row of a sync: what its sheet said of the antenna when it was exported or last imported."""

import hashlib
import json
from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import reduce
from pathlib import Path, PurePosixPath

from radhaz.importing.file_names import safe_name
from radhaz.importing.history import ImportHistory, RowValues
from radhaz.importing.sheets.deciding.three_way_merge import row_values_of
from radhaz.importing.sheets.reading.rows import BAND_KEYS, AntennaRow
from radhaz.reading.key_combinations import APERTURE, POINTING, POWER

_INVENTORY = "inventory:"  # no file's name has a colon, on Windows at least
_MOST_SHEETS = 6  # that are remembered for one antenna
_POWERS = ("power", "total_amplifier_power", "amplifier_power", "flange_power")  # a sheet's ways to give the power
_GROUPS = (tuple((key,) for key in _POWERS), POWER, APERTURE, POINTING, (("bands",), tuple(BAND_KEYS)))


@dataclass(frozen=True)
class Base:
    """The base of one row, and what later syncs have said of its antenna."""

    row_values: RowValues | None  # None for no base
    synced: RowValues  # what the latest syncs have said, perhaps through another copy of the sheet
    is_copy: bool = False  # another row of the inventory was exported from the same antenna


class Bases:
    """The bases of a sheet's rows. A sheet is known by its file's name; a new name follows on from the latest."""

    def __init__(self, history: ImportHistory, sheet: str, claims: list[tuple[AntennaRow, Path]]) -> None:
        self._history, self._sheet = history, sheet
        self.imports = history.last_imported()
        self._claimed = {self._name_of(row, path) for row, path in claims}
        self._exports = Counter((row.site, self._sheet_of(row)) for row, _ in claims if row.origin)
        self._moved: defaultdict[str, list[str]] = defaultdict(list)
        for name in self.imports.keys() - self._claimed:
            if not history.has_folder_of(name):
                self._moved[PurePosixPath(name).name].append(name)

    def of(self, row: AntennaRow, path: Path) -> Base:
        sheet, sheets = self._sheet_of(row), self.imports.get(self._former_name(row, path), {})
        if row.origin:
            return Base(row.origin.exported or None, sheets.get(sheet, {}), self._exports[row.site, sheet] > 1)
        earlier = [row_values for name, row_values in sheets.items() if not name.startswith(_INVENTORY)]
        latest = reduce(_overlaid, earlier, RowValues())
        base, said = _overlaid(latest, sheets.get(sheet, {})), row_values_of(row)
        if sheet not in sheets:  # where it repeats what a later sheet changed, it may be an old copy, and has no base
            repeated = {key for each in earlier for key in each if each[key] == said.get(key) != latest.get(key)}
            base = {key: value for key, value in base.items() if key not in repeated}
        return Base(base if earlier else None, latest)

    def record(self, row: AntennaRow, path: Path, row_values: RowValues) -> None:
        """Records what this sheet said of the row's antenna. For an inventory, it gets the edits that were taken."""
        if row_values:
            sheet, sheets = self._sheet_of(row), self.imports.pop(self._former_name(row, path), {})
            sheets[sheet] = _overlaid(sheets.pop(sheet, {}), row_values)
            self.imports[self._name_of(row, path)] = dict(list(sheets.items())[-_MOST_SHEETS:])

    def _sheet_of(self, row: AntennaRow) -> str:
        if not row.origin:
            return self._sheet
        return _INVENTORY + hashlib.sha256(json.dumps(row.origin.exported).encode()).hexdigest()[:12]

    def _name_of(self, row: AntennaRow, path: Path) -> str:
        name = path.stem if row.origin else row.text("name") or path.stem
        return self._history.name_of(path.with_name(safe_name(name, "antenna")))

    def _former_name(self, row: AntennaRow, path: Path) -> str:
        """Returns the name under which the history knows the row's antenna.

        The antenna, or its site, may have been renamed both in the sheet and in the workspace.
        """
        name, of_file = self._name_of(row, path), self._history.name_of(path.with_name(safe_name(path.stem, "antenna")))
        if name in self.imports or not path.exists():
            return name
        if of_file in self.imports and of_file not in self._claimed:
            return of_file
        moved = self._moved[PurePosixPath(name).name]
        return moved[0] if len(moved) == 1 else name


def _overlaid(earlier: Mapping[str, object], later: RowValues) -> RowValues:
    """Returns the later values, with the earlier ones that do not give the same thing in another way."""
    stated = {key for key, value in later.items() if value is not None}
    ousted = set[str]()
    for ways in _GROUPS:
        if len(others := [way for way in ways if stated.isdisjoint(way)]) < len(ways):
            ousted.update(*others)
    return {key: value for key, value in earlier.items() if key not in ousted} | later
