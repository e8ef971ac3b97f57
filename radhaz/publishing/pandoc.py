"""A pool of long-running pandoc processes. Starting one costs more than most conversions."""

import atexit
import json
import queue
import subprocess
import tempfile
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from shutil import which
from typing import Any, TypeVar

from radhaz.problems import InputError, Location, Problem

T = TypeVar("T")

# Few full collections, and a nursery that fits the processor's cache. Pandoc's own 64 MB one is slow to start.
_MEMORY_OPTIONS = ("+RTS", "-O64m", "-H1m", "-A4m", "-RTS")
_SCRIPT = Path(__file__).with_name("convert.lua")
_idle: "queue.LifoQueue[subprocess.Popen[bytes]]" = queue.LifoQueue()


class ConversionError(Exception):
    """A failure of pandoc or Typst to convert a document, with the tool's own message."""


@dataclass(frozen=True)
class Conversion:
    """Pandoc's first reply for a document: its metadata, and its body as Typst source."""

    metadata: dict[str, str]
    typst: str


def convert(
    markdown: str,
    workspace: Path,
    image_folders: list[str],
    reference_docx: bytes | None,
    typeset: Callable[[Conversion], T],
) -> tuple[Conversion, T, bytes]:
    """Converts Markdown, and returns the conversion, what `typeset` made of it, and the DOCX.

    Pandoc writes the DOCX while `typeset` runs; with no reference document it writes none, and the bytes are empty.
    Images are looked for in those folders of the workspace alone.
    """
    with tempfile.TemporaryDirectory(prefix="radhaz-") as scratch:
        docx, reference = Path(scratch, "exhibit.docx"), Path(scratch, "reference.docx")
        request = {"markdown": markdown, "workspace": str(workspace.absolute()), "image_folders": image_folders}
        if reference_docx:
            reference.write_bytes(reference_docx)
            request |= {"docx": str(docx), "reference": str(reference)}
        process = _take_process()
        try:
            conversion = Conversion(**_reply(process, request))
            typeset_as = typeset(conversion)
            _reply(process)
        except BaseException:
            _stop(process)  # it may be between its two replies
            raise
        _idle.put(process)
        return conversion, typeset_as, docx.read_bytes() if reference_docx else b""


def _reply(process: "subprocess.Popen[bytes]", request: dict[str, Any] | None = None) -> Any:
    """Sends the request, if there is one, and returns pandoc's next reply. An error raises ConversionError."""
    assert process.stdin and process.stdout
    try:
        if request:
            process.stdin.write(json.dumps(request).encode() + b"\n")
            process.stdin.flush()
        line = process.stdout.readline()
    except OSError:
        line = b""
    reply = json.loads(line) if line.endswith(b"\n") else {"error": "pandoc was stopped before it finished"}
    if "error" in reply:
        raise ConversionError(reply["error"].split("\nstack traceback")[0])
    return reply


def _take_process() -> "subprocess.Popen[bytes]":
    while True:
        try:
            process = _idle.get_nowait()
        except queue.Empty:
            return _start()
        if process.poll() is None:
            return process


def _start() -> "subprocess.Popen[bytes]":
    """Starts a pandoc process. It tries the bundled one first, so that a newer one on the system changes no page."""
    for executable in filter(None, (bundled_pandoc(), which("pandoc"))):
        with suppress(OSError):
            process = subprocess.Popen(
                [executable, *_MEMORY_OPTIONS, "lua", _SCRIPT.name],
                cwd=_SCRIPT.parent,  # on Windows, Lua cannot open a path with letters outside the code page
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                start_new_session=True,  # so that Ctrl-C lets it finish the exhibit in hand
            )
            if process.stdout and process.stdout.readline().strip() == b"ready":
                return process
            _stop(process)
    remedy = "Install pandoc 3.8 or later from pandoc.org (on a Mac: `brew install pandoc`), and put it on the PATH."
    raise InputError(Problem(Location("pandoc"), f"The one that comes with radhaz cannot run here. {remedy}"))


@cache
def bundled_pandoc() -> str | None:
    package = find_spec("pypandoc")
    return which("pandoc", path=Path(package.origin).with_name("files")) if package and package.origin else None


def _stop(process: "subprocess.Popen[bytes]") -> None:
    """Ends a pandoc process by closing its input. Killing it, the last resort, can leave a temporary file."""
    try:
        process.communicate(timeout=1)
    except subprocess.TimeoutExpired:
        process.kill()
        process.communicate()


@atexit.register
def stop_idle() -> None:
    with suppress(queue.Empty):
        while True:
            _stop(_idle.get_nowait())
