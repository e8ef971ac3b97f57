"""Compiled templates, kept so that a build need not compile them again. Jinja checks each against its source."""

import hashlib
from contextlib import suppress
from functools import cache
from pathlib import Path

import jinja2
from jinja2 import BytecodeCache, FileSystemBytecodeCache
from jinja2.bccache import Bucket

from radhaz.rendering.library import BUILT_IN


class Compiled(BytecodeCache):
    """All stay in memory, for --watch. The built-in ones are kept in the user's own temporary folder too."""

    def __init__(self) -> None:
        self._held: dict[str, Bucket] = {}

    def get_cache_key(self, name: str, filename: str | None = None) -> str:
        key = super().get_cache_key(name, filename)
        return f"built-in-{key}" if filename and Path(filename).is_relative_to(BUILT_IN) else key

    def load_bytecode(self, bucket: Bucket) -> None:
        held = self._held.get(bucket.key)
        if held and held.checksum == bucket.checksum:
            bucket.code = held.code
        elif bucket.key.startswith("built-in-"):
            with suppress(Exception):  # a cache that is missing or damaged only costs time
                _on_disk().load_bytecode(bucket)
                self._held[bucket.key] = bucket

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._held[bucket.key] = bucket
        if bucket.key.startswith("built-in-"):
            with suppress(OSError, RuntimeError):
                _on_disk().dump_bytecode(bucket)


@cache
def _on_disk() -> FileSystemBytecodeCache:
    """Compiling works out what it can with our filters, so the result holds only for this very code."""
    code = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
    mark = hashlib.sha256(code + jinja2.__version__.encode()).hexdigest()[:16]
    return FileSystemBytecodeCache(pattern=f"radhaz-{mark}-%s.cache")
