"""A sync as a merge of three things: what the sheet said before (its base), what it says now, and the file."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from radhaz.importing.history import Cells
from radhaz.importing.sheets.antenna_yaml import inline, node_of
from radhaz.importing.sheets.merging import agrees, kinds_of
from radhaz.importing.sheets.rows import AntennaRow
from radhaz.problems import Place, Problem, warning
from radhaz.reading.completeness import APERTURE, POINTING, POWER, Keys, Ways

_GROUPS = (POWER, APERTURE, POINTING)


def cells_of(row: AntennaRow) -> Cells:
    return dict.fromkeys(sorted(row.denied)) | row.values


def next_base(base: Cells, row: AntennaRow) -> Cells:
    """Once the row is imported. Another sheet's columns stay, but not another way to give the same thing."""
    cells = cells_of(row)
    groups = ({*_keys_of(ways), *(("power", "total_amplifier_power") if ways is POWER else ())} for ways in _GROUPS)
    replaced = {key for keys in groups if keys & cells.keys() for key in keys}
    return {key: value for key, value in base.items() if key not in replaced | row.blank} | cells


@dataclass
class ThreeWay:
    """One row against its base and its file."""

    row: AntennaRow
    base: Cells
    held: Keys  # the file's values, inherited ones too
    own: frozenset[str]  # the keys in which the file can have departed from a base that lacks them
    path: Path

    def keep_only_changes(self, prefer_file: bool) -> set[str]:
        """Takes out of the row all that is not to reach the file. Returns the keys in which the two then differ."""
        row = self.row
        self._take_unchanged_coordinate()
        said, taken = cells_of(row), set[str]()
        for keys in self._units(said):
            if all(key in self.base and self._same(key, said[key], self.base[key]) for key in keys if key in said):
                continue
            is_conflict = self._file_differs(self.base, keys, self.own) and self._file_differs(said, keys)
            if is_conflict:
                row.problems.append(self._conflict(keys, said, prefer_file))
            if not (is_conflict and prefer_file):
                taken.update(keys)
        row.values = {key: value for key, value in row.values.items() if key in taken}
        row.denied &= taken
        row.blank &= {key for key, value in self.base.items() if value is not None}
        return {key for key in said.keys() - taken if self._file_differs(said, (key,))}

    def unedited_but_different(self) -> list[str]:
        """The keys that the sheet has not changed, and the file has."""
        said = cells_of(self.row)
        unedited = (key for key in said if self._same(key, said[key], self.base.get(key)))
        return [key for key in unedited if self._file_differs(said, (key,))]

    def _take_unchanged_coordinate(self) -> None:
        """East and north are two cells, but one key."""
        said, base = self.row.values.get("position"), self.base.get("position")
        held = self.held["position"].plain() if "position" in self.held else None
        if isinstance(said, dict) and isinstance(base, dict) and isinstance(held, dict) and held.keys() == said.keys():
            kept = {key: held[key] for key in said if said[key] == base.get(key)}
            self.row.values["position"], self.base = said | kept, self.base | {"position": base | kept}

    def _units(self, said: Cells) -> Iterator[tuple[str, ...]]:
        """Each key by itself; but the keys of a group together, where the three do not give it in the same way."""
        whole = [_keys_of(ways) for ways in _GROUPS if len(_ways_among(ways, said, self.base, self.held)) > 1]
        yield from whole
        yield from ((key,) for key in said if not any(key in keys for keys in whole))

    def _file_differs(self, cells: Cells, keys: tuple[str, ...], or_has: frozenset[str] = frozenset()) -> bool:
        return any(not self._agrees(key, cells.get(key), self.held) for key in keys if key in cells or key in or_has)

    def _same(self, key: str, one: Any, other: Any) -> bool:
        if one == other or one is None or other is None:
            return bool(one == other)
        return all(self._agrees(key, a, {key: node_of(b, self.row.place)}) for a, b in ((one, other), (other, one)))

    def _agrees(self, key: str, value: Any, held: Keys) -> bool:
        if value is None:
            return key not in held
        node = node_of(value, self.row.place)
        if key == "mitigations" and key in held and not self.row.origin:  # the file keeps its own order and words
            return kinds_of(node) == kinds_of(held[key]) and (held is self.held or agrees(key, node, held))
        return agrees(key, node, held)

    def _conflict(self, keys: tuple[str, ...], said: Cells, prefer_file: bool) -> Problem:
        def shown(values: Mapping[str, Any]) -> str:
            pairs = (f"`{key}: {inline(values[key])}`" for key in keys if values.get(key) is not None)
            return ", ".join(pairs) or "no value"

        in_file = shown({key: self.held[key].plain() for key in keys if key in self.held})
        outcome = "The file's was kept." if prefer_file else "The sheet's was taken; `--prefer file` keeps the file's."
        changed = [key for key in keys if key in said and said[key] != self.base.get(key)]
        place: Place = self.row.places.get(min(changed or keys, key=lambda key: said.get(key) is None), self.row.place)
        return warning(place, "conflict", f"The sheet now has {shown(said)}, and {self.path} has {in_file}. {outcome}")


def _keys_of(ways: Ways) -> tuple[str, ...]:
    return tuple(key for way in ways for key in way)


def _ways_among(ways: Ways, *versions: Mapping[str, Any]) -> set[Ways]:
    taken = (tuple(way for way in ways if any(each.get(key) is not None for key in way)) for each in versions)
    return set(filter(None, taken))
