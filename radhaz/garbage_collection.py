"""Context managers that spare the garbage collector needless work."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def gc_paused() -> Iterator[None]:
    """For work that makes many objects and little garbage, such as importing or reading an inventory."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


@contextmanager
def gc_frozen() -> Iterator[None]:
    """For making what lives as long as the process. No collection goes through it: the last would take 0.3 s."""
    with gc_paused():
        yield
        gc.freeze()
