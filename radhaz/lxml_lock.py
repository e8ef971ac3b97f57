"""The lock for all work with lxml.

Threads that use python-docx share a table of names, which has no lock of its own.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

_LOCK = threading.RLock()


@contextmanager
def lxml_lock() -> Iterator[None]:
    with _LOCK:
        yield
