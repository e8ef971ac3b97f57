"""The folders of a workspace, and functions that list them in the same order on every machine."""

import os
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from radhaz.problems import InputError, Location, Problem

STATIONS, TEMPLATES, BUILD, CATALOG, FILED = "stations", "templates", "build", "catalog", "filed"
WORKSPACE_FILES = ("radhaz.yaml", "radhaz.yml")
MAKE_A_WORKSPACE = "Run this in a workspace; `radhaz init DIR` makes one."


def is_scratch(name: str) -> bool:
    """Returns whether the name is that of a hidden file, or of a backup or lock that an editor leaves."""
    return name.startswith((".", "~", "#")) or name.endswith(("~", ".bak", ".swp", ".tmp", ".orig"))


def is_yaml(path: Path) -> bool:
    return path.suffix.lower() in (".yaml", ".yml")


def typed_path(text: str) -> Path:
    """Returns the path that a user typed, with `~` expanded, which Windows' shells leave to the program."""
    return Path(os.path.expanduser(text))  # noqa: PTH111 - Path's own fails on a name such as ~$sheet.xlsx


def workspace_of(path: Path) -> Path:
    """Returns the nearest folder, from the path upward, that holds a stations/, or else the current folder."""
    absolute = path.absolute()
    found = next((above for above in (absolute, *absolute.parents) if (above / STATIONS).is_dir()), Path.cwd())
    return Path() if found == Path.cwd() else found


def existing_workspace() -> Path:
    """Returns the workspace that the current folder is in. If there is none, it raises InputError."""
    require_stations(workspace := workspace_of(Path()))
    return workspace


def existing_path(typed: Path) -> Path:
    """Returns the file or folder that a user named, or else the site of that name. Otherwise it raises InputError."""
    for path in (typed, workspace_of(Path()) / STATIONS / typed):
        if path.exists():
            return path
    raise InputError(Problem(Location(str(typed)), "There is no such file or folder. Check its path."))


def require_stations(workspace: Path) -> None:
    if not (workspace / STATIONS).is_dir():
        raise InputError(Problem(Location(STATIONS), f"There is no such folder here. {MAKE_A_WORKSPACE}"))


def files_under(top: Path) -> dict[str, Path]:
    """Returns the files at any depth, except scratch files, by their paths from `top` with / between folders."""
    found: dict[str, Path] = {}
    for folder in folders_under(top):
        prefix = "".join(f"{part}/" for part in folder.parts[len(top.parts) :])
        found |= {prefix + path.name: path for path in entries_of(folder) if path.is_file()}
    return found


def folders_under(top: Path, above: tuple[Path, ...] = ()) -> Iterator[Path]:
    """Yields `top` and every folder under it. It follows symbolic links, except those that lead in a circle."""
    if top.is_dir() and (resolved := top.resolve()) not in above:
        yield top
        with suppress(InputError):  # whoever lists this folder's files is told that it cannot be read
            for child in entries_of(top):
                yield from folders_under(child, (*above, resolved))


def entries_of(folder: Path) -> list[Path]:
    """Returns the folder's files and folders in natural order, without scratch files."""
    try:
        paths = [path for path in folder.iterdir() if not is_scratch(path.name)]
    except OSError as error:
        message = f"This folder cannot be read ({error.strerror}). Check its permissions."
        raise InputError(Problem(Location(str(folder)), message)) from None
    return sorted(paths, key=lambda path: natural_key(path.name))


@lru_cache(maxsize=4096)
def natural_key(name: str) -> tuple[tuple[str | int, ...], str]:
    """Returns a sort key that puts ku before ku-2, and ku-2 before ku-10."""
    parts = re.split(r"([0-9]+)", re.sub(r"\.ya?ml$", "", folded(name)))
    return tuple(int(part) if index % 2 else part for index, part in enumerate(parts)), name


def folded(name: str) -> str:
    """Returns the name in a form that is the same for all names that Windows or macOS would take for one file."""
    return unicodedata.normalize("NFC", name).casefold()
