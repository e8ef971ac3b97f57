"""The three-way merge of a sync: what the sheet said before (its base), what it says now, and the file."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from radhaz.importing.history import RowValues
from radhaz.importing.sheets.deciding.file_update import agrees, keeps_mitigations
from radhaz.importing.sheets.reading.antenna_yaml import inline, node_of
from radhaz.importing.sheets.reading.rows import AntennaRow
from radhaz.problems import Location, Problem, warning
from radhaz.reading.key_combinations import APERTURE, PLACEMENT, POINTING, POWER, Keys, Ways

CONFLICT = "conflict"
_GROUPS = (POWER, APERTURE, POINTING, PLACEMENT)
_SETTLE = (
    "Make the two agree; or add `--prefer file` to keep the file's, "
    "or `--prefer sheet` to take every cell of the sheet, changed or not."
)
_NOT_TAKEN = (
    "The file's was kept: this cell is as it was at an earlier sync or export, and the file has changed since. "
    "If the sheet is right, edit the file."
)


def conflict(location: Location, both_sides: str, prefer_file: bool) -> Problem:
    """Returns the error that stops a sync, or only a warning if the user has settled it for the file."""
    if prefer_file:
        return warning(location, CONFLICT, f"{both_sides} The file's was kept.")
    return Problem(location, f"{both_sides} {_SETTLE}", code=CONFLICT)


def row_values_of(row: AntennaRow) -> RowValues:
    """Returns the row's values by key, with None for each cell that says `N/A`."""
    return dict.fromkeys(sorted(row.not_applicable)) | row.values


@dataclass
class ThreeWayMerge:
    """The merge of one row with its base and its file."""

    row: AntennaRow
    base: RowValues
    held: Keys  # the file's values, inherited ones too
    own: frozenset[str]  # the keys in which the file can have departed from a base that lacks them
    path: Path

    def keep_only_changes(self, prefer_file: bool, in_doubt: set[str]) -> set[str]:
        """Takes out of the row all that is not to reach the file. Returns the keys in which the two then differ.

        An unchanged cell of a key `in_doubt` may be meant as a change, so the user is told if it is passed over.
        """
        row = self.row
        self._take_unchanged_coordinate()
        said, taken = row_values_of(row), set[str]()
        for keys in self._merged_key_sets(said):
            if all(key in self.base and self._same(key, said[key], self.base[key]) for key in keys if key in said):
                if in_doubt.intersection(keys) and self._file_differs(said, keys):
                    location, both_sides = self._difference(keys, said)
                    row.problems.append(warning(location, "not_taken", f"{both_sides} {_NOT_TAKEN}"))
                continue
            is_conflict = self._file_differs(self.base, keys, self.own) and self._file_differs(said, keys)
            is_conflict &= not (row.bands and keys == ("bands",))  # those of several rows are compared band by band
            if is_conflict:
                row.problems.append(conflict(*self._difference(keys, said), prefer_file))
            else:
                taken.update(keys)
        if "use" in taken:  # or the new model would change what the sheet still states
            taken.update(key for key in row.values if not self._file_differs(said, (key,)))
        row.values = {key: value for key, value in row.values.items() if key in taken}
        row.not_applicable &= taken
        if self.base:  # a cell that was blank before is no news
            row.blank &= {key for key, value in self.base.items() if value is not None}
        return {key for key in said.keys() - taken if self._file_differs(said, (key,))}

    def repeated_edits(self, edits: RowValues) -> RowValues:
        """Returns those of the edits that the row has too."""
        said = row_values_of(self.row)
        return {key: value for key, value in edits.items() if self._same(key, said.get(key), value)}

    def keys_matching_file(self, synced: RowValues) -> set[str]:
        """Returns the keys for which the file has the value in `synced`."""
        return {key for key in synced if not self._file_differs(synced, (key,))}

    def _take_unchanged_coordinate(self) -> None:
        """Takes from the file any coordinate whose cell is unchanged. East and north are two cells, but one key."""
        said, base = self.row.values.get("position"), self.base.get("position")
        held = self.held["position"].plain() if "position" in self.held else None
        if isinstance(said, dict) and isinstance(base, dict) and isinstance(held, dict) and held.keys() == said.keys():
            kept = {key: held[key] for key in said if said[key] == base.get(key)}
            self.row.values["position"], self.base = said | kept, self.base | {"position": base | kept}

    def _merged_key_sets(self, said: RowValues) -> Iterator[tuple[str, ...]]:
        """Yields the sets of keys that are merged as one.

        Each key is alone, except that a group stays together where the row, the base and the file give it in different
        ways.
        """
        whole = [_keys_of(ways) for ways in _GROUPS if len(_ways_among(ways, said, self.base, self.held)) > 1]
        yield from whole
        yield from ((key,) for key in said if not any(key in keys for keys in whole))

    def _file_differs(self, row_values: RowValues, keys: tuple[str, ...], or_has: frozenset[str] = frozenset()) -> bool:
        return any(
            not self._agrees(key, row_values.get(key), self.held) for key in keys if key in row_values or key in or_has
        )

    def _same(self, key: str, one: Any, other: Any) -> bool:
        if one == other or one is None or other is None:
            return bool(one == other)
        return all(self._agrees(key, a, {key: node_of(b, self.row.location)}) for a, b in ((one, other), (other, one)))

    def _agrees(self, key: str, value: Any, held: Keys) -> bool:
        if value is None:
            return key not in held
        node = node_of(value, self.row.location)
        if key == "mitigations" and key in held and not self.row.origin:  # the file keeps its own order and words
            return keeps_mitigations(node, held[key]) and (held is self.held or agrees(key, node, held))
        return agrees(key, node, held)

    def _difference(self, keys: tuple[str, ...], said: RowValues) -> tuple[Location, str]:
        """Returns the cell to point at, and a sentence that names the sheet's values and the file's."""

        def shown(values: Mapping[str, Any]) -> str:
            pairs = (f"`{key}: {inline(values[key])}`" for key in keys if values.get(key) is not None)
            return ", ".join(pairs) or "no value"

        in_file = shown({key: self.held[key].plain() for key in keys if key in self.held})
        changed = [key for key in keys if key in said and said[key] != self.base.get(key)]
        location: Location = self.row.locations.get(
            min(changed or keys, key=lambda key: said.get(key) is None), self.row.location
        )
        return location, f"The sheet now has {shown(said)}, and {self.path} has {in_file}."


def _keys_of(ways: Ways) -> tuple[str, ...]:
    return tuple(key for way in ways for key in way)


def _ways_among(ways: Ways, *versions: Mapping[str, Any]) -> set[Ways]:
    taken = (tuple(way for way in ways if any(each.get(key) is not None for key in way)) for each in versions)
    return set(filter(None, taken))
