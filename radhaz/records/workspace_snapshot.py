"""The snapshot of a workspace's files, as this radhaz calculates them."""

from pathlib import Path

from radhaz.comparing.modification import as_modification
from radhaz.comparing.snapshot import Snapshot
from radhaz.folders import STATIONS
from radhaz.reading.discovery import find_folders, list_folder
from radhaz.rendering.templates.library import TemplateLibrary
from radhaz.results.station.folder_study import study_folder


def snapshot_of(workspace: Path, site: str | None = None, as_filed: bool = False) -> Snapshot:
    """Calculates a workspace, or one site. With `as_filed`, a modification covers only what it changes.

    A faulty file is left out, and its errors are among the problems.
    """
    snapshot, styles, top = Snapshot(), TemplateLibrary(workspace).styles, workspace / STATIONS / (site or "")
    for folder in [list_folder(top)] if site and top.is_dir() else find_folders(top):
        studied = study_folder(folder, styles)
        snapshot.add(as_modification(studied) if as_filed else studied, folder.path.relative_to(workspace).as_posix())
    return snapshot
