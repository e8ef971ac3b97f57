"""The reading and saving of PDFs. In others' PDFs, any entry may be missing, null or of the wrong type."""

import io
from collections.abc import Iterable, Iterator
from typing import Any

from pikepdf import Array, Dictionary, Pdf


def opened(pdf: bytes) -> Pdf:
    return Pdf.open(io.BytesIO(pdf))


def saved(pdf: Pdf, version: str = "") -> bytes:
    """Returns the PDF as bytes that depend on its content alone."""
    content = io.BytesIO()
    pdf.save(content, min_version=version, deterministic_id=True, fix_metadata_version=False)
    return content.getvalue()


def entry(holder: Any, key: str, kind: Any = Dictionary) -> Any:
    """Returns the value of a dictionary's key if it is of that kind, or else None."""
    value = holder.get(key) if isinstance(holder, Dictionary) else None
    return value if isinstance(value, kind) else None


def listed(holder: Any, key: str) -> list[Any]:
    """Returns the items of the array under a key. A lone value stands for an array of one."""
    value = entry(holder, key, object)
    return list(value) if isinstance(value, Array) else [] if value is None else [value]


def annotations(pdf: Pdf) -> list[Any]:
    return list(reachable(each for page in pdf.pages for each in listed(page.obj, "/Annots")))


def reachable(starts: Iterable[Any], *keys: str) -> Iterator[Any]:
    """Yields each dictionary, and those that the keys lead to from it, each once even if they form a loop."""
    waiting, seen = list(starts), set()
    for node in waiting:
        if isinstance(node, Dictionary) and not (node.is_indirect and node.objgen in seen):
            seen.add(node.objgen)
            yield node
            waiting += (each for key in keys for each in listed(node, key))


def copied(value: Any, part: Pdf, package: Pdf) -> Any:
    """Returns the package's copy of a value from another PDF."""
    return package.copy_foreign(value if value.is_indirect else part.make_indirect(value))
