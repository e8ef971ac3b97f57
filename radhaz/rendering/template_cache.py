"""Jinja's cache of compiled templates, in the user's own temporary folder. Jinja checks each against its source."""

import hashlib
from contextlib import suppress
from functools import cache
from pathlib import Path

import jinja2
from jinja2.bccache import Bucket, FileSystemBytecodeCache

from radhaz import rounding


class TemplateCache(FileSystemBytecodeCache):
    """Jinja's cache on disk, with faults such as a damaged file or a full disk costing only time."""

    def load_bytecode(self, bucket: Bucket) -> None:
        with suppress(Exception):
            super().load_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


@cache
def bytecode_cache() -> TemplateCache | None:
    """Returns the cache for this very code, since compiling evaluates what it can with our filters."""
    code = b"".join(
        path.read_bytes() for path in (*sorted(Path(__file__).parent.glob("*.py")), Path(rounding.__file__))
    )
    mark = hashlib.sha256(code + jinja2.__version__.encode()).hexdigest()[:16]
    try:
        return TemplateCache(pattern=f"radhaz-{mark}-%s.cache")
    except (OSError, RuntimeError):  # there is no safe temporary folder
        return None
