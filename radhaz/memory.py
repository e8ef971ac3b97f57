"""Sparing the garbage collector needless work, and keeping threads out of each other's memory."""

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_XML = threading.RLock()


@contextmanager
def collector_paused() -> Iterator[None]:
    """For work that makes many objects and little garbage, such as importing or reading an inventory."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


@contextmanager
def for_good() -> Iterator[None]:
    """For making what lives as long as the process. No collection goes through it: the last would take 0.3 s."""
    with collector_paused():
        yield
        gc.freeze()


@contextmanager
def one_xml_job() -> Iterator[None]:
    """For all work with lxml. Threads that use python-docx come to share a table of names with no lock."""
    with _XML:
        yield
