"""Short digests of what a file holds, by which a build sees that it has changed."""

import hashlib
from functools import lru_cache
from pathlib import Path

_LARGE_BYTES = 10_000_000  # so large a file is not saved twice within a tick of the clock


def digest_of_bytes(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:20]


def content_digest(path: Path) -> str | None:
    """Returns a digest of the file's content, or None if it is missing or cannot be read."""
    try:
        status = path.stat()
        if status.st_size < _LARGE_BYTES:
            return digest_of_bytes(path.read_bytes())
        return _checksum_at(path, (status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns))[:20]
    except OSError:
        return None


def file_checksum(path: Path) -> str:
    """Returns the file's whole SHA-256."""
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


@lru_cache(maxsize=32)
def _checksum_at(path: Path, _status: tuple[int, ...]) -> str:
    return file_checksum(path)
