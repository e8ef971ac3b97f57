"""The workspace's radhaz.yaml, which holds the station keys that every site inherits."""

import os
from dataclasses import replace
from pathlib import Path

from radhaz.folders import CATALOG, STATIONS, WORKSPACE_FILES, entries_of, folded
from radhaz.reading.key_combinations import given
from radhaz.reading.yaml_tree import Node

_IDENTITY = ("name", "company")


def enclosing_workspace(folder: Path) -> Path | None:
    """Returns the workspace whose catalog or radhaz.yaml the folder shares, or None.

    A site, or a folder above the workspace, may be named `stations` too.
    """
    absolute = Path(os.path.normpath(folder.absolute()))
    for home in (above.parent for above in (absolute, *absolute.parents) if above.name == STATIONS):
        if (home / CATALOG).is_dir() or workspace_files(home):
            return home.relative_to(Path.cwd()) if home.is_relative_to(Path.cwd()) else home
    return None


def workspace_files(home: Path) -> list[Path]:
    """Returns the workspace's radhaz.yaml, under each name that it may have. More than one is a mistake."""
    return [path for path in entries_of(home) if folded(path.name) in WORKSPACE_FILES] if home.is_dir() else []


def merge_workspace_keys(workspace: Node, site: Node) -> Node:
    """Returns the site's keys over the workspace's, without `defaults`, which are inherited separately.

    Groups merge key by key, except a boundary, the terrain, or a group with another name or company: nobody inherits
    another's license or address.
    """
    theirs, ours = given(workspace.entries), given(site.entries)
    merged = theirs | ours
    for key in theirs.keys() & ours.keys():
        shared, own = given(theirs[key].entries), given(ours[key].entries)
        is_another = any(shared[each].value != own[each].value for each in _IDENTITY if each in shared and each in own)
        if isinstance(ours[key].value, dict) and not is_another and key not in ("boundary", "terrain"):
            merged[key] = replace(ours[key], value=shared | own)
    return replace(site, value={key: node for key, node in merged.items() if key != "defaults"})
