"""The manifest, build/.manifest.json: what each file that radhaz keeps in build/ was made from and what it holds.

Before a build writes anything, it removes each outdated file. A file counts as radhaz's own only while it holds what
the manifest, or a journal that has not reached the manifest yet, says was written. Any other is set aside, never lost.
"""

import json
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from radhaz.digests import content_digest, digest_of_bytes
from radhaz.files import partial_path, write_error, write_whole
from radhaz.folders import BUILD
from radhaz.problems import InputError
from radhaz.workflow.planning.journal import discard_journals, read_journals
from radhaz.workflow.planning.plan import INDEX, STATE, BuildPlan

MANIFEST = Path(BUILD, ".manifest.json")
SET_ASIDE = STATE / "set-aside"

_Entries = dict[str, list[str | None]]  # name: [fingerprint, content]; no content until the file is written


def outdated_files(plan: BuildPlan, reading: bool = True) -> set[str]:
    """Returns the outputs that must be made again: all those of an outdated job, and all that is made from them.

    With `reading` false it does not read the files, so it is quick but misses those that were edited or deleted.
    """
    recorded, outdated = _recorded(), set[str]()

    def is_current(name: str, fingerprint: str) -> bool:
        mark, held = recorded.get(name, (None, None))
        return mark == fingerprint and held is not None and (not reading or held == content_digest(Path(name)))

    for job in plan.jobs:
        if outdated.intersection(job.parts) or not all(is_current(name, job.fingerprint) for name in job.outputs):
            outdated.update(job.outputs)
    return outdated


def remove_outdated(plan: BuildPlan, outdated: set[str]) -> None:
    """Removes what is outdated or no longer planned, of the sites that the plan covers."""
    recorded, problems = _recorded(), []
    # The unplanned go first: where letter case does not count, one of them may stand at an outdated name.
    names = [*sorted(recorded.keys() - plan.job_of.keys()), *sorted(outdated)]
    for name in filter(plan.covers, sorted(names, key=lambda name: name != INDEX)):  # it links to the others
        try:
            _remove(name, recorded.pop(name, (None, None))[1])
        except OSError as error:
            problems += write_error(Path(name), error).problems
        if name in outdated:
            recorded[name] = [plan.job_of[name].fingerprint, None]
    if problems:
        raise InputError(*problems)
    _save(recorded)


def remove(names: Iterable[str]) -> None:
    """Removes the files where a job is about to write, setting aside any that radhaz did not write.

    An editor may have saved one there during the build.
    """
    if present := [name for name in names if Path(name).is_file()]:
        recorded = _recorded()
        for name in present:
            try:
                _remove(name, recorded.get(name, (None, None))[1], with_folder=False)
            except OSError as error:
                raise write_error(Path(name), error) from None


def written_contents() -> dict[str, str | None]:
    """Returns the digest of what radhaz wrote to each file, or None for one that is not written yet."""
    return {name: held for name, (_, held) in _recorded().items()}


def absorb_journals() -> None:
    """Takes the journals into the manifest, which outlives .snakemake/."""
    _save(_recorded())


def _remove(name: str, written: str | None, with_folder: bool = True) -> None:
    """Deletes a file. If its digest is not `written`, it first keeps a copy and warns the user."""
    path = Path(name)
    if path.is_file() and (content := digest_of_bytes(held := path.read_bytes())) != written:
        kept = SET_ASIDE / content / path.name
        write_whole(kept, held)
        print(f"{name}: warning: This is not as radhaz left it, and was moved to {kept}.", file=sys.stderr)
    for each in (path, partial_path(path)):
        with suppress(FileNotFoundError, NotADirectoryError):
            each.unlink()
    with suppress(OSError):  # a folder goes with its last file
        for folder in path.parents[:-2] if with_folder else ():
            folder.rmdir()


def _save(entries: _Entries) -> None:
    if entries != _read():
        lines = (f"{json.dumps(name)}: {json.dumps(entry)}" for name, entry in sorted(entries.items()))
        write_whole(MANIFEST, "{\n" + ",\n".join(lines) + "\n}\n")
    discard_journals()


def _recorded() -> _Entries:
    return _read() | {name: [mark, held] for name, mark, held in read_journals() if _in_build(name)}


def _read() -> _Entries:
    """Returns the manifest's entries. If it is missing or damaged there are none, and nothing counts as current."""
    try:
        entries = json.loads(MANIFEST.read_bytes()).items()
        return {name: [mark, held] for name, (mark, held) in entries if _in_build(name)}
    except (OSError, ValueError, TypeError, AttributeError):
        return {}


def _in_build(name: str) -> bool:
    parts = name.replace("\\", "/").split("/")
    return len(parts) > 1 and parts[0] == BUILD and ".." not in parts
