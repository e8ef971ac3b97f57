"""Reproducible zip archives for DOCX and XLSX files, which would otherwise carry the time when they were made."""

import io
import zipfile
from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import Any

FIXED_TIME = datetime(1980, 1, 1)  # the earliest that a zip archive can hold
Members = Mapping[str, Iterable[bytes]]  # each in pieces, as one may be too large to hold twice


def packed(members: Members) -> bytes:
    """Returns a zip archive of the members, whose bytes do not depend on the time or the operating system."""
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as target:
        for name, pieces in members.items():
            member = zipfile.ZipInfo(name, FIXED_TIME.timetuple()[:6])
            member.create_system = 0
            member.compress_type = zipfile.ZIP_STORED if name.endswith(".png") else zipfile.ZIP_DEFLATED
            with target.open(member, "w") as stream:
                stream.writelines(pieces)
    return archive.getvalue()


def members_of(document: Any) -> dict[str, Iterable[bytes]]:
    """Returns the files in the archive that a python-docx document or an openpyxl workbook saves."""
    archive = io.BytesIO()
    document.save(archive)
    with zipfile.ZipFile(archive) as source:
        return {name: [source.read(name)] for name in source.namelist()}
