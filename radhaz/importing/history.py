"""The history of imports, in the workspace's .radhaz/ folder: the files replaced, and what each sheet said."""

import json
import os
import shutil
from collections.abc import Iterable, Mapping
from datetime import datetime
from itertools import count
from pathlib import Path
from typing import Any

from radhaz.decoding import read_text
from radhaz.files import write_all
from radhaz.folders import STATIONS
from radhaz.problems import InputError, Location, Problem

RowValues = dict[str, Any]  # a row's values by key; None for a cell that says `N/A`
Imports = dict[str, dict[str, RowValues]]  # by antenna, and then by sheet, the latest last

_FORMAT_VERSION = 1
_MAX_BYTES = 200_000_000


class ImportHistory:
    """The record of the imports into one folder."""

    def __init__(self, out: Path) -> None:
        self._root = _root_of(Path(os.path.normpath(out.absolute())))
        shown = self._root.relative_to(Path.cwd()) if self._root.is_relative_to(Path.cwd()) else self._root
        self.record, self._copies = shown / ".radhaz" / "imported.json", shown / ".radhaz" / "replaced"

    def name_of(self, path: Path) -> str:
        """Returns the path relative to the workspace, with forward slashes, so that it is the same in every clone."""
        real, root = path.parent.resolve() / path.name, self._root.resolve()
        named = real.relative_to(root) if real.is_relative_to(root) else os.path.relpath(path.absolute(), self._root)
        return Path(named).as_posix()

    def has_folder_of(self, name: str) -> bool:
        return (self._root / name).parent.is_dir()

    def last_imported(self) -> Imports:
        """Returns what each sheet last said of each antenna."""
        if not self.record.exists():
            return {}
        try:
            saved = json.loads(read_text(self.record, _MAX_BYTES))
            if saved["format_version"] == _FORMAT_VERSION:
                antennas = saved["antennas"].items()
                return {name: {sheet: dict(values) for sheet, values in sheets.items()} for name, sheets in antennas}
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
            pass
        remedy = "Restore it from git, or delete it; the next sync then stops at each value that differs."
        raise InputError(
            Problem(Location(str(self.record)), f"This is damaged, or was saved by a later radhaz. {remedy}")
        )

    def as_text(self, imports: Imports) -> str:
        """Returns the record as JSON with a line for each antenna, so that git can merge two people's imports."""
        lines = (f"{json.dumps(name)}: {json.dumps(imports[name])}" for name in sorted(imports))
        return f'{{"format_version": {_FORMAT_VERSION}, "antennas": {{\n' + ",\n".join(lines) + "\n}}\n"

    def write(self, files: Mapping[Path, str]) -> Path | None:
        """Writes the files, after copying those that they replace. Returns the folder of the copies, if any."""
        replaced = [path for path in files if path != self.record and path.is_file()]
        folder = self._copy(replaced) if replaced else None
        write_all(files)
        return folder

    def _copy(self, paths: Iterable[Path]) -> Path:
        stamp = datetime.now().strftime("%Y-%m-%d-%H%M%S")
        folders = (self._copies / f"{stamp}{f'-{number}' * (number > 1)}" for number in count(1))
        folder = next(each for each in folders if not each.exists())
        copies: dict[Path, str | bytes] = {self._copies / ".gitignore": "*\n"}
        for path in paths:
            try:
                copies[folder / self.name_of(path)] = path.read_bytes()
            except OSError as error:
                message = f"This cannot be read ({error.strerror}), so no copy can be kept. Check its permissions."
                raise InputError(Problem(Location(str(path)), message)) from None
        write_all(copies)
        for path in paths:
            shutil.copymode(path, folder / self.name_of(path))  # a private file stays private
        return folder


def report_of_copies(folder: Path) -> str:
    return f"The files as they were are kept in {folder}"


def _root_of(out: Path) -> Path:
    """Returns the folder that holds the history: the workspace, though its stations/ may not exist yet.

    Outside a workspace it is the parent of `out`; or `out` itself, if that is the current folder or its parent is
    read-only.
    """
    for above in (out, *out.parents):
        if (above / STATIONS).is_dir():
            return above
        if above.name == STATIONS:
            return above.parent
    return out if out == Path.cwd() or (out.parent.exists() and not os.access(out.parent, os.W_OK)) else out.parent
