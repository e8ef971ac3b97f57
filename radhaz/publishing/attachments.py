"""The check of an attached PDF for damage and for digital signatures."""

import logging
import zlib
from typing import Any, NamedTuple

from pypdf import PdfWriter
from pypdf.errors import FileNotDecryptedError
from pypdf.generic import StreamObject

from radhaz.publishing.attachment_copy import AttachmentCopier

# An unfit file raises an error, so the user need not see pypdf's warnings about harmless oddities.
logging.getLogger("pypdf").setLevel(logging.CRITICAL)

_DAMAGED = "is not a PDF, or is damaged. Open it in a PDF viewer and save a copy, or ask for it again."
_NOT_IN_PAGES = "is a portfolio or a dynamic form, whose content is not in its pages. Print it to a new PDF."
_PIECE_BYTES = 1 << 16


class CheckedPdf(NamedTuple):
    """What the check finds of a PDF that is fit to attach."""

    pages: int
    is_signed: bool


def check_pdf(pdf: bytes) -> CheckedPdf:
    """Checks a PDF by a trial copy of all of it. An unfit one raises ValueError with the remedy."""
    try:
        copy: Any = PdfWriter()
        copier = AttachmentCopier(copy)
        root = copier.add("", pdf)
        copier.finish()
        for stream in copy._objects:
            if isinstance(stream, StreamObject):
                _check_stream(stream)
        for page in copy.pages:
            page.get_contents()
        is_whole = b"%%EOF" in pdf.rstrip(b"\0 \r\n")[-2048:] and len(copy.pages) == root["/Pages"]["/Count"] > 0
    except FileNotDecryptedError:
        raise ValueError("needs a password to open. Save a copy without one.") from None
    except Exception:  # damage can set off any error
        raise ValueError(_DAMAGED) from None
    if not is_whole:
        raise ValueError(_DAMAGED)
    if "/Collection" in root or getattr(root.get("/NeedsRendering"), "value", False):
        raise ValueError(_NOT_IN_PAGES)
    return CheckedPdf(len(copy.pages), copier.removed_signature)


def _check_stream(stream: Any) -> None:
    """Raises an error if a compressed stream is damaged or cut short.

    pypdf would keep what it can of a damaged page or font, and a viewer show only that.
    """
    data = stream._data if stream.get("/Filter") in ("/FlateDecode", ["/FlateDecode"]) else b""
    # Some writers leave out the checksum, which the bare stream does not need.
    if data.strip() and not _inflates(data, zlib.MAX_WBITS) and not _inflates(data[2:], -zlib.MAX_WBITS):
        raise ValueError("cut short")


def _inflates(data: bytes, window: int) -> bool:
    inflater = zlib.decompressobj(window)
    for start in range(0, len(data), _PIECE_BYTES):
        inflater.decompress(data[start : start + _PIECE_BYTES])
    return inflater.eof
