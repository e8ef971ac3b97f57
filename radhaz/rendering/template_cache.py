"""Jinja's cache of compiled templates, in the user's own temporary folder. Jinja checks each against its source."""

import hashlib
from contextlib import suppress
from functools import cache
from pathlib import Path
from types import CodeType

import jinja2
from jinja2.bccache import Bucket, FileSystemBytecodeCache

from radhaz import rounding


class TemplateCache(FileSystemBytecodeCache):
    """Jinja's cache on disk, with a copy in memory. A fault such as a damaged file or a full disk costs only time."""

    def __init__(self, pattern: str) -> None:
        super().__init__(pattern=pattern)
        self._loaded: dict[str, CodeType | None] = {}  # `--watch` makes a new renderer for each build

    def get_bucket(self, environment: jinja2.Environment, name: str, filename: str | None, source: str) -> Bucket:
        """Returns the entry for this name and text, in whichever folder it was compiled: many are copies."""
        bucket = super().get_bucket(environment, name, self.get_source_checksum(source), source)
        if bucket.code and filename and bucket.code.co_filename != filename:
            bucket.code = _with_filename(bucket.code, filename)
        return bucket

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.code = self._loaded.get(bucket.key)
        if not bucket.code:
            with suppress(Exception):
                super().load_bytecode(bucket)
            self._loaded[bucket.key] = bucket.code

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._loaded[bucket.key] = bucket.code
        with suppress(OSError):
            super().dump_bytecode(bucket)


def _with_filename(code: CodeType, filename: str) -> CodeType:
    """Returns the code as if compiled from that file, so that an error names it."""
    constants = tuple(_with_filename(each, filename) if isinstance(each, CodeType) else each for each in code.co_consts)
    return code.replace(co_filename=filename, co_consts=constants)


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
