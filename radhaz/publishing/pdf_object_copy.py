"""A copier of the fonts, pictures and drawing of Typst's PDFs as bytes. Parsed, they take 0.8 MB an exhibit."""

import io
import re
from itertools import pairwise
from typing import Any

from pypdf import PdfReader, PdfWriter
from pypdf.generic import IndirectObject, PdfObject

_REFERENCE = re.compile(rb"(\d+) 0 R\b")
_STREAM = re.compile(rb">>\s*stream\r?\n")


class _RawObject(PdfObject):
    """A PDF object that is kept as bytes, and written out unparsed."""

    content = b""

    def write_to_stream(self, stream: Any, *_: Any, **__: Any) -> None:
        stream.write(self.content)


class ObjectCopier:
    """A copier of PDF objects. Typst writes each by itself, and none holds a user's text outside its stream."""

    def __init__(self, pdf: bytes, part: PdfReader, package: PdfWriter) -> None:
        self._pdf, self._package = pdf, package
        self._starts: dict[int, int] = part.xref[0]
        self._ends = dict(pairwise([*sorted(self._starts.values()), len(pdf)]))
        self._copies: dict[int, IndirectObject] = {}

    def copied(self, value: PdfObject) -> IndirectObject:
        """Copies a value and every object that it refers to into the package, and returns a reference to it."""
        if isinstance(value, IndirectObject):
            return self._numbered(value.idnum)
        written = io.BytesIO()
        value.write_to_stream(written)
        return self._added(written.getvalue())

    def _numbered(self, number: int) -> IndirectObject:
        if number not in self._copies:
            start = self._starts[number]
            framed = self._pdf[start : self._ends[start]]
            self._copies[number] = self._added(framed[framed.index(b"obj") + 3 : framed.rindex(b"endobj")].strip())
        return self._copies[number]

    def _added(self, content: bytes) -> IndirectObject:
        stream, copy = _STREAM.search(content), _RawObject()
        end = stream.start() if stream else len(content)
        head = _REFERENCE.sub(lambda found: b"%d 0 R" % self._numbered(int(found[1])).idnum, content[:end])
        copy.content = head + content[end:]
        return self._package._add_object(copy)
