"""The limits on memory and time for reading a workbook. A small file can expand without bound inside a library."""

from collections.abc import Callable
from contextlib import suppress
from multiprocessing import Pipe, Process
from typing import Any, TypeVar

import psutil

from radhaz.importing.sheets.formats.grid import refusal
from radhaz.problems import InputError

MAX_MEMORY_BYTES = 1_000_000_000
MAX_SECONDS = 30
COPY_TO_NEW_FILE = "Copy the antennas to a new workbook, or save them as CSV."

T = TypeVar("T")


def run_within_limits(read: Callable[[bytes, str], T], content: bytes, file_label: str) -> T:
    """Returns what `read` does, from a process of its own. Raises InputError if it does, or if it passes a limit."""
    receiver, sender = Pipe(duplex=False)
    child = Process(target=_send, args=(sender, read, content, file_label))
    child.start()
    sender.close()
    result: T | None = None
    limits = f"{MAX_MEMORY_BYTES / 1e9:g} GB of memory or {MAX_SECONDS} seconds"
    problems = refusal(file_label, f"Reading this passes the limit of {limits}. {COPY_TO_NEW_FILE}").problems
    try:
        with suppress(EOFError, psutil.NoSuchProcess):  # the system refused it more memory
            watched = psutil.Process(child.pid)
            most_bytes = psutil.Process().memory_info().rss + MAX_MEMORY_BYTES
            while not receiver.poll(0.02):
                if watched.memory_info().rss > most_bytes or watched.cpu_times().user > MAX_SECONDS:
                    raise InputError(*problems)
            result, problems = receiver.recv()
    finally:
        child.kill()
        child.join()
    if result is None:
        raise InputError(*problems)
    return result


def _send(sender: Any, read: Callable[[bytes, str], object], content: bytes, file_label: str) -> None:
    try:
        sender.send((read(content, file_label), []))
    except InputError as error:
        sender.send((None, error.problems))
