"""The journal of what each job wrote. However a build ends, it lets the next tell radhaz's files from edits."""

import json
import shutil
import threading
import uuid
from collections.abc import Iterator
from contextlib import suppress

from radhaz.files import write_error
from radhaz.workflow.planning.plan import STATE

JOURNALS = STATE / "journals"


class Journal:
    """One process's journal. Appending to a shared file would not be safe across a cluster."""

    def __init__(self) -> None:
        self._path, self._lock = JOURNALS / uuid.uuid4().hex, threading.Lock()

    def note(self, name: str, fingerprint: str, content: str) -> None:
        """Records that the file is about to be written, with its job's fingerprint and its content's digest."""
        try:
            JOURNALS.mkdir(parents=True, exist_ok=True)
            with self._lock, self._path.open("a", encoding="ascii") as journal:
                journal.write(json.dumps([name, fingerprint, content]) + "\n")
        except OSError as error:
            raise write_error(self._path, error) from None


def read_journals() -> Iterator[tuple[str, str, str]]:
    """Yields the name, fingerprint and content digest of each recorded file, the oldest journal first."""
    for path in sorted(JOURNALS.glob("*"), key=lambda each: each.stat().st_mtime_ns):
        for line in path.read_bytes().splitlines():
            with suppress(ValueError):  # a line that was cut short: its file was never written
                name, fingerprint, content = json.loads(line)
                yield name, fingerprint, content


def discard_journals() -> None:
    shutil.rmtree(JOURNALS, ignore_errors=True)
