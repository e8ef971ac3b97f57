"""The lock that allows one build at a time in a workspace."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from filelock import FileLock, Timeout

from radhaz.files import write_error
from radhaz.workflow.planning.plan import STATE


@contextmanager
def locked() -> Iterator[None]:
    """Holds the workspace's lock, waiting first if another build has it.

    The system releases the lock however the process ends, so it never needs unlocking by hand.
    """
    lock = FileLock(STATE / "lock", thread_local=False)
    try:
        try:
            lock.acquire(timeout=0)
        except Timeout:
            print("Another build is running in this workspace. Waiting for it to finish.", file=sys.stderr)
            lock.acquire()
    except OSError as error:
        raise write_error(STATE, error, is_folder=True) from None
    try:
        yield
    finally:
        lock.release()
