"""The files that make up a DOCX. Saved by python-docx, they would have to be unpacked and packed again."""

from collections.abc import Iterable
from typing import Any

from docx.opc.pkgwriter import _ContentTypesItem


def parts_of(document: Any) -> dict[str, Iterable[bytes]]:
    package = document.part.package
    parts = package.parts
    files = {"[Content_Types].xml": _ContentTypesItem.from_parts(parts).blob, "_rels/.rels": package.rels.xml}
    for part in parts:
        files[part.partname.membername] = part.blob
        if part.rels:
            files[part.partname.rels_uri.membername] = part.rels.xml
    return {name: [content] for name, content in files.items()}
