"""The choice of each row's file, among the files and folders that already exist."""

import os
from contextlib import suppress
from functools import cache
from pathlib import Path

from radhaz.folders import folded
from radhaz.importing.file_names import existing_paths_in, safe_name, slug
from radhaz.importing.sheets.reading.rows import AntennaRow
from radhaz.problems import InputError, Problem
from radhaz.reading.discovery import find_folders, list_folder
from radhaz.reading.yaml_tree import read_yaml


class Destinations:
    """The files that rows have claimed. `by_name` also finds a file by the `name` inside it."""

    def __init__(self, out: Path, rows: list[AntennaRow], by_name: bool) -> None:
        self._out, self._by_site, self._by_name = out, any(row.site for row in rows), by_name
        self._exported = {(row.site, row.origin.file, _exported_name(row)) for row in rows if row.origin}
        self._existing_paths, self._names = cache(existing_paths_in), cache(_names_in)
        self._sites: dict[Path, tuple[str, AntennaRow]] = {}
        self._taken: dict[Path, AntennaRow] = {}
        self.contested: set[Path] = set()

    def claim(self, row: AntennaRow) -> Path:
        """Returns the path of the row's file, and reserves it.

        Raises InputError if the row can have none of its own.
        """
        file = row.origin.file.rpartition(".")[0] if row.origin else ""
        name = file or row.text("name")
        try:
            os.fsencode(slug(row.site or "") + slug(name))
        except UnicodeEncodeError:
            message = "This system's locale cannot spell the file's name. Use a UTF-8 locale, or Latin letters."
            raise InputError(Problem(row.location, message)) from None
        folder = self._folder(row)
        if "name" in row.locations and not name:
            raise InputError(Problem(row.locations["name"], "This is blank. Give each antenna a name of its own."))
        stem = safe_name(name or f"antenna {len(self._taken) + 1}", "antenna")
        path = self._existing_paths(folder).get(f"{stem}.yaml", folder / f"{stem}.yaml")
        named = self._names(folder).get(folded(name), []) if self._by_name and not file else []
        if self._by_name and file:  # it may have been renamed since the export; but a copied row is for a new file
            namesakes = self._names(folder).get(was := _exported_name(row), [])
            named = [each for each in namesakes if each == path or (row.site, each.name, was) not in self._exported]
        if named and path not in named:
            path = named[0]
            if named[1:]:
                message = f"Both {named[0]} and {named[1]} have this name. Rename one."
                raise InputError(Problem(row.locations.get("name", row.location), message))
        if (other := self._taken.setdefault(path, row)) is not row:
            self.contested.add(path)
            remedy = "Give each a name of its own. The rows of one antenna need the very same name, in one sheet."
            message = f"This and {_row_of(other, row)} would both be written to {path}. {remedy}"
            raise InputError(Problem(row.locations.get("name", row.location), message))
        return path

    def unclaimed(self) -> list[Path]:
        """Returns the existing antenna files that no row has claimed."""
        folders = find_folders(self._out) if self._by_site else [list_folder(self._out)]
        return [path for folder in folders for path in folder.antennas if path not in self._taken]

    def _folder(self, row: AntennaRow) -> Path:
        if self._by_site and row.site is None:
            message = "This has no site, though other rows do. Fill it in on every row, or merge the cells."
            raise InputError(Problem(row.locations.get("site", row.location), message))
        folder = self._out
        for site in filter(None, (row.site or "").split("/") if row.origin else [row.site]):
            name = safe_name(site, "site")
            folder = self._existing_paths(folder).get(name, folder / name)
            first, other = self._sites.setdefault(folder, (site, row))
            if first.casefold().split() != site.casefold().split():
                remedy = "Spell them alike, or rename one."
                message = f"This and `{first}` in {_row_of(other, row)} would share {folder}. {remedy}"
                raise InputError(Problem(row.locations["site"], message))
        return folder


def _names_in(folder: Path) -> dict[str, list[Path]]:
    names: dict[str, list[Path]] = {}
    for path in list_folder(folder).antennas:
        with suppress(InputError):  # it is reported if a row is for it
            name = read_yaml(path)[0].at("name").value
            names.setdefault(folded(name if isinstance(name, str) else path.stem), []).append(path)
    return names


def _exported_name(row: AntennaRow) -> str:
    return folded(str(row.origin.exported.get("name", ""))) if row.origin else ""


def _row_of(other: AntennaRow, row: AntennaRow) -> str:
    return (
        other.location.key
        if other.location.file == row.location.file
        else f"{other.location.key} of {other.location.file}"
    )
