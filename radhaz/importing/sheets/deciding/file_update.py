"""The update of a file by a row: which keys change, going by values and not by their spelling."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from math import isclose
from pathlib import Path
from typing import Any

from radhaz.importing.sheets.deciding.band_pairs import counterparts
from radhaz.importing.sheets.reading.antenna_yaml import inline, node_of, tree_of
from radhaz.importing.sheets.reading.rows import BAND_KEYS, AntennaRow, span_of
from radhaz.problems import Problem, errors_in, warning
from radhaz.reading.antenna import Antenna, Band
from radhaz.reading.key_combinations import Keys, given, inherit
from radhaz.reading.quantities import Gain
from radhaz.reading.station_files import AntennaFile, StationFile, interpret_antenna
from radhaz.reading.validation import validate
from radhaz.reading.yaml_tree import Node

_FAULTY = object()


@dataclass
class FileUpdate:
    """The update of one antenna's file by one row."""

    row: AntennaRow
    path: Path
    station: StationFile
    old: Node  # the file's own keys

    def merged(self, before: AntennaFile) -> Node:
        """Returns the file's own keys with the row applied.

        `before` is the antenna as it is without the row, except that the row's `use` applies.
        """
        row, said = self.row, tree_of(self.row).entries
        if "mitigations" in said and not row.origin:
            said["mitigations"] = self._keep_file_wording(said["mitigations"], before.antenna)
        for key in self._for_bands(said, before):
            if self._bands_agree(key, said, before):
                del said[key]
            elif agrees(key, said[key], before.tree.entries):
                row.warn(key, "band_differs", f"The `bands` of {self.path} give another value, which is calculated.")
                del said[key]
        # A count or a loss alone is no reason to give up the file's power.
        kept = inherit(before.tree.entries, {k: v for k, v in said.items() if k not in ("carriers", "line_loss")})
        gone = given(self.old.entries).keys() - kept.keys() | row.not_applicable - said.keys()
        if row.bands and "bands" in said:
            with_bands = self.with_bands(before)
            said["bands"], gone = with_bands["bands"], gone | self.old.entries.keys() - with_bands.keys()
        own = {key: node for key, node in self.old.entries.items() if key not in gone}
        # One key can change what is inherited for another, so a model comes first, and the rest are gone over again.
        while changed := self._differing(said, own):
            own |= {"use": changed["use"]} if "use" in changed else changed
        after = self._read(own)
        for key in self._for_bands(said, after):
            if not self._bands_agree(key, said, after):
                message = (
                    f"The `bands` at {after.tree.at('bands').location} would override this. Change it there by hand."
                )
                row.problems.append(Problem(row.locations[key], message))
        row.problems += self._blanks(own)
        return Node(own, row.location)

    def with_bands(self, before: AntennaFile) -> Keys:
        """Returns the file's own keys with the bands of a joined row, in the file's order, and new ones last.

        Each keeps the other keys, such as `emissions`, of its counterpart in the file. In a file with no `bands`, those
        stand at the top, and move into that band so that no other inherits them.
        """
        listed = [item.entries for item in before.tree.at("bands").items]
        moved = {} if listed else {key: node for key, node in self.old.entries.items() if key in BAND_KEYS}
        frequencies = [before.tree.entries | each for each in listed or [{}]]
        sources = counterparts(
            [band.values for band in self.row.bands], [Node(each, self.row.location).plain() for each in frequencies]
        )
        firsts = {source: index for index, source in sorted(sources.items(), reverse=True)}
        order = dict.fromkeys([*(firsts[source] for source in sorted(firsts)), *range(len(self.row.bands))])
        bands = [
            _updated_band(self.row.bands[i], (listed or [moved])[sources[i]] if i in sources else {}) for i in order
        ]
        kept = {key: node for key, node in self.old.entries.items() if key not in moved}
        return kept | {"bands": Node(bands, self.row.location)}

    def _read(self, own: Keys) -> AntennaFile:
        return interpret_antenna(self.path, Node(own, self.row.location), self.station, [])

    def _differing(self, said: Keys, own: Keys) -> Keys:
        held = {"name": Node(self.path.stem, self.row.location)} if self.old.entries else {}
        held |= self._read(own).tree.entries
        if "positions" in held and held["positions"].items:
            held.setdefault("identical_antennas", Node(str(len(held["positions"].items) - 1), self.row.location))
        return {key: node for key, node in said.items() if own.get(key) is not node and not agrees(key, node, held)}

    def _for_bands(self, said: Keys, file: AntennaFile) -> list[str]:
        has_bands = "bands" in file.tree.entries and file.tree.at("bands").items and not self.row.origin
        return [key for key in said if key in Band.model_fields] if has_bands else []

    def _bands_agree(self, key: str, said: Keys, file: AntennaFile) -> bool:
        """Returns whether the file's bands already have the row's value for the key.

        A row applies to the bands that its frequency overlaps, or to all if it overlaps none.
        """
        touched = []
        with suppress(ValueError):
            span = span_of(self.row.text("frequency"))
            ranges = ((entry, entry.band.frequency) for entry in file.bands if entry.band.frequency)
            touched = [entry for entry, own in ranges if span.low_hz <= own.high_hz and own.low_hz <= span.high_hz]
        bands = touched or file.bands
        return (any if key == "frequency" else all)(agrees(key, said[key], band.tree.entries) for band in bands)

    def _keep_file_wording(self, listed: Node, antenna: Antenna) -> Node:
        """Returns the sheet's mitigations, keeping the file's order and any sentences that the sheet lacks."""
        stated = _parsed("mitigations", listed)
        if stated is _FAULTY:
            return listed
        kinds, worded = {each.kind for each in stated} | {"text"}, {each.kind for each in stated if each.text}
        kept = [each for each in antenna.mitigations if each in stated or each.kind in kinds - worded]
        kept += [each for each in stated if each not in kept and (each.text or all(each.kind != k.kind for k in kept))]
        return node_of([{each.kind: each.text} if each.text else each.kind for each in kept], listed.location)

    def _blanks(self, own: Keys) -> Iterator[Problem]:
        for key in (self.row.blank & given(own).keys()) - self.row.values.keys():
            message = f"This gives no value, so `{inline(own[key].plain())}` stays in {self.path}. `N/A` deletes it."
            yield warning(self.row.locations[key], "blank_cell", message)


def _updated_band(band: AntennaRow, held: Keys) -> Node:
    """Returns the keys of a band of the file, with a band of the sheet applied."""
    said = tree_of(band).entries
    said = {key: held[key] if key in held and agrees(key, node, held) else node for key, node in said.items()}
    return Node(inherit({k: node for k, node in held.items() if k not in band.not_applicable}, said), band.location)


def agrees(key: str, node: Node, held: Keys) -> bool:
    """Returns whether the keys in `held`, or else the default, give that value, however it is spelled."""
    if (stated := _parsed(key, node)) is _FAULTY:
        return False
    if key not in held:  # an exhibit says of this height whether it was assumed
        return key != "object_height" and _same(stated, Antenna.model_fields[key].default)
    had = _parsed(key, held[key])
    if isinstance(had, Gain) and stated.at_hz is None:  # a sheet's gain comes without its frequency
        had = replace(had, at_hz=None)
    return _same(stated, had)


def keeps_mitigations(in_sheet: Node, in_file: Node) -> bool:
    """Returns whether two lists have the same kinds of mitigation, and the sheet's would replace no `text`."""
    lists = [_parsed("mitigations", node) for node in (in_sheet, in_file)]
    if _FAULTY in lists:
        return False
    kinds, file_kinds = ({each.kind for each in listed} - {"text"} for listed in lists)
    texts, file_texts = ({each.text for each in listed if each.kind == "text"} for listed in lists)
    return kinds == file_kinds and (not texts or texts >= file_texts)


def _parsed(key: str, node: Node) -> Any:
    antenna, problems = validate(Node({key: node}, node.location), Antenna)
    return _FAULTY if errors_in(problems) or node.value is None else getattr(antenna, key)


def _same(one: Any, other: Any) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return isclose(one, other, rel_tol=1e-9)
    if isinstance(one, tuple) and isinstance(other, tuple):
        return len(one) == len(other) and all(map(_same, one, other))
    if hasattr(one, "__dict__") and type(one) is type(other):
        return _same(tuple(vars(one).values()), tuple(vars(other).values()))
    return bool(one == other)
