"""Functions that write a file whole or not at all."""

import errno
import os
import shutil
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from radhaz.problems import InputError, Location, Problem

PARTIAL_SUFFIX = ".radhaz-partial"


def partial_path(path: Path) -> Path:
    """Returns the hidden path beside a file, where its content is written before it takes the file's name."""
    return path.with_name(f".{path.name}{PARTIAL_SUFFIX}")


def write_whole(path: Path, content: str | bytes) -> None:
    """Writes a file in one step, making its folders if need be. A failure raises InputError.

    Whenever the process is killed, the file is either old or new.
    """
    partial = partial_path(path)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            partial.write_bytes(content.encode() if isinstance(content, str) else content)
            if path.is_file():
                with partial.open("ab") as written:
                    os.fsync(written)  # or a power cut could leave the name with neither content
                with suppress(OSError):  # some file systems have no modes
                    shutil.copymode(path, partial)
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise write_error(path, error) from None


def write_new(files: Mapping[Path, str | bytes], remedy: str) -> None:
    """Writes new files. If one exists already, it writes none and raises InputError with the remedy."""
    if taken := [path for path in files if os.path.lexists(path)]:
        raise InputError(
            *(Problem(Location(str(path)), f"This exists, and is left as it is. {remedy}") for path in taken)
        )
    write_all(files)


def write_all(files: Mapping[Path, str | bytes]) -> None:
    """Writes the files in their order, each whole, and stops at the first that fails."""
    for path, content in files.items():
        write_whole(path, content)


def write_error(path: Path, error: OSError, is_folder: bool = False) -> InputError:
    """Returns an InputError that says why the path cannot be written, and what to do about it."""
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        reason = "the disk is full. Free some space, then try again."
    elif error.errno == errno.EROFS:
        reason = "it is on a read-only volume. Work in a copy on one that can be written."
    elif path.is_dir() and str(path) in (str(error.filename), str(error.filename2)) and not is_folder:
        reason = "a folder has its name. Move the folder away, then try again."
    elif isinstance(error, PermissionError) and (is_folder or not os.access(path.parent, os.W_OK)):
        reason = "its folder is protected. Allow writing there, then try again."
    elif isinstance(error, PermissionError):
        reason = "it is open in another program (Word? Excel?) or protected. Close it or allow writing, then try again."
    else:
        reason = f"{os.strerror(error.errno or errno.EIO).lower()}. Fix that, then try again."
    return InputError(Problem(Location(str(path)), f"This cannot be written: {reason}", code="unwritable"))
