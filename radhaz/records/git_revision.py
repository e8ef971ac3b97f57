"""The station files of a git revision, read from git's objects: the working tree and the index play no part."""

import io
import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path, PurePosixPath

from radhaz.comparing.migrations import drop_cut_text
from radhaz.comparing.snapshot import Snapshot
from radhaz.digests import file_checksum
from radhaz.files import write_whole
from radhaz.folders import CATALOG, STATIONS, WORKSPACE_FILES, entries_of, is_yaml
from radhaz.problems import InputError, Location, Problem, warning
from radhaz.reading.places import DRAWING_SUFFIXES
from radhaz.reading.terrain import ELEVATION_SUFFIXES
from radhaz.records.workspace_snapshot import snapshot_of
from radhaz.rendering.templates.library import ENTRY

_LINK, _SUBMODULE = "120000", "160000"
_LINKED = (*DRAWING_SUFFIXES, *ELEVATION_SUFFIXES)
_LFS_POINTER = b"version https://git-lfs"
_OR_FROZEN = "name a folder that `radhaz freeze` made"

_UNSEEN = (
    "This link leads out of the repository, so git does not have what it held then, and a change behind it cannot be "
    "seen. Commit the files, or compare with a frozen filing."
)


def snapshot_at(revision: str, workspace: Path, lent: Iterable[Path] = ()) -> Snapshot:
    """Returns the results of a git revision's files, calculated by this radhaz so that only the files can differ.

    `lent` are today's elevation files, which stand in where git has none: a tile is often too large to commit.
    """
    found = _git(workspace, "rev-parse", "--show-toplevel")
    if found.returncode:
        reason = "" if b"not a git repository" in found.stderr else f" ({_git_error(found)})"
        message = f"This is not in a git repository{reason}. Commit the workspace to one, or {_OR_FROZEN}."
        raise InputError(Problem(Location(str(workspace.absolute())), message))
    top = Path(os.fsdecode(found.stdout.strip(b"\r\n"))).resolve()
    commit = _git(top, "rev-parse", "--verify", "--quiet", "--end-of-options", revision).stdout.decode().strip()
    if not commit.isalnum() or _git(top, "cat-file", "-e", f"{commit}^{{commit}}").returncode:
        message = f"Git has no such commit. Make or fetch it, name another, or {_OR_FROZEN}."
        raise InputError(Problem(Location(revision), message))
    with tempfile.TemporaryDirectory(prefix="radhaz-") as scratch:
        _copy_tree(top, commit, Path(scratch))
        old = Path(scratch, workspace.resolve().relative_to(top))
        unseen = list(_lend_elevations(workspace, old, lent, revision))
        snapshot = snapshot_of(old)
        unseen += _links_out_of_repository(old, Path(scratch).resolve(), revision)
    return replace(snapshot, problems=[*unseen, *(_as_warning(each, old, revision) for each in snapshot.problems)])


def _lend_elevations(workspace: Path, old: Path, lent: Iterable[Path], revision: str) -> Iterator[Problem]:
    """Copies each file that the revision lacks, and yields a warning unless Git LFS shows that it is the same."""
    for path in lent:
        copy = old / (name := os.path.relpath(path, workspace))
        held = copy.read_bytes() if copy.is_file() else _LFS_POINTER
        if held.startswith(_LFS_POINTER) and not name.startswith(".."):
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.unlink(missing_ok=True)
            shutil.copyfile(path, copy)
            if file_checksum(path).encode() not in held:
                message = "Git does not have what this held then, so today's is used. Compare with a frozen filing."
                yield warning(Location(f"{revision}:{Path(name).as_posix()}"), "link_not_followed", message)


def _links_out_of_repository(workspace: Path, copy: Path, revision: str) -> Iterator[Problem]:
    """Yields a warning for each input that is a symbolic link to something outside the commit."""
    waiting, seen = [workspace / name for name in (STATIONS, CATALOG, *WORKSPACE_FILES)], set[Path]()
    while waiting:
        path = waiting.pop()
        real = Path(os.path.realpath(path))
        is_input = path.is_dir() or not path.suffix or is_yaml(path) or path.suffix.lower() in _LINKED
        if is_input and not real.is_relative_to(copy) and os.path.lexists(path):
            yield warning(
                Location(f"{revision}:{path.relative_to(workspace).as_posix()}"), "link_not_followed", _UNSEEN
            )
        elif path.is_dir() and real not in seen:
            seen.add(real)
            waiting += entries_of(path)


def _copy_tree(top: Path, commit: str, copy: Path) -> None:
    """Writes the commit's YAML files, outlines, styles' entry templates and links to `copy`.

    It covers the whole repository, since a workspace may link to a catalog beside it.
    """
    wanted = []
    for entry in _output(top, "ls-tree", "-r", "-z", "--full-tree", commit).split(b"\0")[:-1]:
        facts, _, name = entry.partition(b"\t")
        (mode, _, blob), path = facts.decode().split(), PurePosixPath(os.fsdecode(name))
        if ".." in path.parts:
            continue
        if mode == _SUBMODULE:
            if (top / path / ".git").exists():
                _copy_tree(top / path, blob, copy / path)
        elif mode == _LINK or is_yaml(Path(path)) or path.name == ENTRY or path.suffix.lower() in _LINKED:
            wanted.append((mode == _LINK, path, blob))
    wanted.sort()  # links last, so that nothing is written through one
    contents = io.BytesIO(_output(top, "cat-file", "--batch", given="".join(f"{blob}\n" for *_, blob in wanted)))
    for is_link, path, _ in wanted:
        content = contents.read(int(contents.readline().split()[2]) + 1)[:-1]
        if not is_link:
            write_whole(copy / path, content)
            if is_yaml(Path(path)) and b"#" in content:
                drop_cut_text(copy / path)
            continue
        target = Path(os.path.normpath(top / path.parent / os.fsdecode(content)))
        with suppress(OSError):  # where links cannot be made, git checks out none either
            (copy / path).parent.mkdir(parents=True, exist_ok=True)
            (copy / path).symlink_to(copy / target.relative_to(top) if target.is_relative_to(top) else target)


def _as_warning(problem: Problem, old: Path, revision: str) -> Problem:
    """Returns an error in the old revision as a warning, since the change may be the one that fixes it."""
    file, message = (text.replace(f"{old}{os.sep}", "") for text in (problem.location.file, problem.message))
    message = f"What depends on this could not be calculated then, and counts as added. {message}"
    return warning(replace(problem.location, file=f"{revision}:{file}"), "old_file_faulty", message)


def _output(top: Path, *arguments: str, given: str = "") -> bytes:
    done = _git(top, *arguments, given=given)
    if done.returncode:
        raise InputError(
            Problem(Location(str(top)), f"Git could not read that revision ({_git_error(done)}). Fetch it.")
        )
    return done.stdout


def _git(folder: Path, *arguments: str, given: str = "") -> "subprocess.CompletedProcess[bytes]":
    # In a hook, git names its repository in the environment, by a path from another folder.
    environment = {key: value for key, value in os.environ.items() if key not in ("GIT_DIR", "GIT_WORK_TREE")}
    try:
        command = ("git", "-C", str(folder), *arguments)
        return subprocess.run(command, input=given.encode(), capture_output=True, env=environment | {"LC_ALL": "C"})
    except FileNotFoundError:
        raise InputError(Problem(Location("git"), f"This is not installed. Install it, or {_OR_FROZEN}.")) from None


def _git_error(done: "subprocess.CompletedProcess[bytes]") -> str:
    return done.stderr.decode(errors="replace").strip().partition("\n")[0].removeprefix("fatal: ")
