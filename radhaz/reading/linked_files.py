"""The keys that name other files, such as photos and attachments, and the check of their paths."""

import os
from pathlib import Path

from radhaz.folders import BUILD, workspace_of
from radhaz.problems import InputError, Problem
from radhaz.reading.value_types import Line, Model, key, required_key
from radhaz.reading.yaml_tree import Node


class Photo(Model):
    """A picture for an antenna's exhibit."""

    file: Line = required_key("A PNG or JPEG file, named from this file's folder.")
    caption: Line | None = key("What it shows.")


class Attachment(Model):
    """A PDF from someone else, which the package includes as a lettered exhibit."""

    title: Line = required_key("Its title in the table of exhibits.")
    file: Line = required_key("A PDF file, named from this file's folder.")


def linked_path(name: Node) -> Path:
    """Returns the path that a key names, taken from the folder of the key's own file.

    Raises InputError if it is in build/, or outside the workspace, since a clone of the workspace must build.
    """
    naming_file = Path(name.location.file)
    typed = str(name.value).strip().replace("\\", "/")
    path, workspace = Path(os.path.normpath(naming_file.parent / typed)), workspace_of(naming_file)
    real, homes = (
        Path(os.path.realpath(path)),
        (workspace.resolve(), naming_file.parent.resolve()),
    )  # a site may be a link
    if Path(typed).is_absolute() or typed[1:2] == ":" or not any(map(real.is_relative_to, homes)):
        remedy = f"Copy it into the workspace, and name it from the folder of {naming_file.name}."
        raise InputError(Problem(name.location, f"{typed} is not named inside the workspace. {remedy}"))
    if real.is_relative_to(workspace.resolve() / BUILD):
        raise InputError(Problem(name.location, f"{typed} is in {BUILD}/, which holds outputs. Copy it elsewhere."))
    return path
