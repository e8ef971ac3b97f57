"""The check of an attached PDF for damage and for digital signatures."""

import logging
import zlib
from typing import NamedTuple

from pikepdf import PasswordError, Pdf, Stream

from radhaz.publishing.attachment_forms import remove_signatures
from radhaz.publishing.pdf_join import add_attachments
from radhaz.publishing.pdf_values import listed, opened

# An unfit file raises an error, so the user need not see pikepdf's remarks on harmless oddities.
logging.getLogger("pikepdf").setLevel(logging.CRITICAL)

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
        part, copy = opened(pdf), Pdf.new()
        count, is_signed = part.Root.Pages.Count, remove_signatures(part)
        add_attachments(copy, [("", part)])
        is_whole = b"%%EOF" in pdf.rstrip(b"\0 \r\n")[-2048:] and count == len(copy.pages) > 0
        is_whole = is_whole and all(_is_whole(each) for each in copy.objects if isinstance(each, Stream))
    except PasswordError:
        raise ValueError("needs a password to open. Save a copy without one.") from None
    except Exception:  # damage can set off any error
        raise ValueError(_DAMAGED) from None
    if not is_whole:
        raise ValueError(_DAMAGED)
    if "/Collection" in part.Root or part.Root.get("/NeedsRendering"):
        raise ValueError(_NOT_IN_PAGES)
    return CheckedPdf(len(copy.pages), is_signed)


def _is_whole(stream: Stream) -> bool:
    """Returns whether a compressed stream is whole. A viewer would show only what it can read of a damaged page.

    pikepdf's own check passes a wrong checksum, and fails a stream without one, as some programs write it.
    """
    data = stream.read_raw_bytes() if listed(stream.stream_dict, "/Filter")[:1] == ["/FlateDecode"] else b""
    return not data.strip() or _inflates(data, zlib.MAX_WBITS) or _inflates(data[2:], -zlib.MAX_WBITS)


def _inflates(data: bytes, window: int) -> bool:
    inflater = zlib.decompressobj(window)
    for start in range(0, len(data), _PIECE_BYTES):
        inflater.decompress(data[start : start + _PIECE_BYTES])
    return inflater.eof
