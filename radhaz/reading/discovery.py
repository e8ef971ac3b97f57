"""The discovery of a workspace's station files, and the order of their exhibits."""

import re
from dataclasses import dataclass
from pathlib import Path

from radhaz.folders import STATIONS, entries_of, folded, folders_under, is_yaml
from radhaz.problems import InputError, Location, Problem, suggest, warning
from radhaz.reading.station_files import StationFile

# Snakemake takes <word> in a path for a variable, and Typst a backslash for a separator.
_UNUSABLE = re.compile("[\x00-\x1f\ud800-\udfff\\\\]|<\\w+>")
PACKAGE_DOCUMENTS = ("package", "summary", "faa", "site")
CHANGES = "changes"  # a document too, of a modification
_FORMS = ("signs", "schedule-b")


@dataclass(frozen=True)
class Folder:
    """The station file and the antenna files of one folder, with the problems of their names."""

    path: Path
    station: Path | None
    antennas: tuple[Path, ...]  # in natural order
    problems: tuple[Problem, ...]


def find_folders(top: Path) -> list[Folder]:
    """Returns every folder from `top` down that has a station file, an antenna file or a problem."""
    folders = (list_folder(path) for path in folders_under(top))
    return [folder for folder in folders if folder.antennas or folder.station or folder.problems]


def list_folder(folder: Path) -> Folder:
    try:
        entries = entries_of(folder)
    except InputError as error:
        return Folder(folder, None, (), tuple(error.problems))
    by_stem: dict[str, Path] = {}
    problems = []
    for path in entries:
        name = path.name
        if not is_yaml(path):
            if re.search(r"\.ya?ml\.txt$", name, re.IGNORECASE):
                message = "This is not read, so the station would be judged without it. Take `.txt` off its name."
                problems.append(Problem(Location(str(path)), f"{message} If it is a spare copy, move it away."))
            continue
        stem = folded(path.stem)
        if stem in PACKAGE_DOCUMENTS or (stem in _FORMS and folder.name == "forms" and folder.parent.name != STATIONS):
            remedy = "Rename it (the site's own file is station.yaml)."
            problems.append(Problem(Location(str(path)), f"The package has a document named `{stem}`. {remedy}"))
        elif stem in by_stem:
            message = f"This and {by_stem[stem].name} would write the same output. Rename or delete one."
            problems.append(Problem(Location(str(path)), message))
        elif found := _UNUSABLE.search(f"{folder.name}/{name}"):
            shown = str(path).encode(errors="backslashreplace").decode()
            problems.append(Problem(Location(shown), f"A file or folder name cannot hold {found[0]!a}. Rename it."))
        else:
            by_stem[stem] = path
    station = by_stem.pop("station", None)
    return Folder(folder, station, tuple(by_stem.values()), tuple(problems))


def station_beside(path: Path) -> Path | None:
    """Returns the station.yaml in the same folder as the file, if there is one."""
    entries_of(path.parent)  # in a folder that cannot be listed, its defaults would go unread without a word
    return list_folder(path.parent).station


def in_filing_order(paths: tuple[Path, ...], station: StationFile) -> tuple[list[Path], list[Problem]]:
    """Returns the antenna files in the order of their exhibits, and the problems of the `antennas` key.

    Those that it lists come first, and then the rest, so that none drops out of a filing unnoticed.
    """
    by_name = {folded(name): path for path in paths for name in (path.name, path.stem)}
    ordered: dict[Path, None] = {}
    problems = []
    for index, name in enumerate(station.station.antennas):
        location, path = station.tree.at("antennas", index).location, by_name.get(folded(name))
        if path is None:
            remedy = suggest(name, (path.stem for path in paths)) if paths else ""
            problems.append(Problem(location, f"This folder has no file for `{name}`. {remedy} Or delete it here."))
        elif path in ordered:
            problems.append(Problem(location, f"`{name}` is listed twice. Delete one."))
        else:
            ordered[path] = None
    rest = [path for path in paths if path not in ordered]
    if ordered and rest:
        message = f"Not listed, and so placed last: {', '.join(path.stem for path in rest)}. Add them to the list."
        problems.append(warning(station.tree.at("antennas").location, "antenna_not_listed", message))
    return [*ordered, *rest], problems
