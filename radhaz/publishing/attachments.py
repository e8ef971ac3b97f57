"""The check of an attached PDF for damage, and the copying of its pages so that they look as they do alone."""

import io
import logging
import zlib
from typing import Any

from pypdf import PdfReader, PdfWriter
from pypdf.errors import FileNotDecryptedError
from pypdf.generic import ArrayObject, DictionaryObject, NameObject, NullObject, StreamObject

# An unfit file raises an error, so the user need not see pypdf's warnings about harmless oddities.
logging.getLogger("pypdf").setLevel(logging.CRITICAL)

_DAMAGED = "is not a PDF, or is damaged. Open it in a PDF viewer and save a copy, or ask for it again."
_NOT_IN_PAGES = "is a portfolio or a dynamic form, whose content is not in its pages. Print it to a new PDF."
_PIECE_BYTES = 1 << 16


def checked_page_count(pdf: bytes) -> int:
    """Returns a PDF's page count, after a trial copy of all of it. An unfit one raises ValueError with the remedy."""
    try:
        copy: Any = PdfWriter()
        root = attach(copy, pdf).root_object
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
    return len(copy.pages)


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


def attach(package: PdfWriter, pdf: bytes) -> Any:
    """Appends a PDF's pages, form fields and layers to the package, and returns its reader."""
    part: Any = PdfReader(io.BytesIO(pdf))
    for page in part.pages:
        if "/Annots" in page:
            notes = page["/Annots"] if isinstance(page["/Annots"], ArrayObject) else ()
            page[NameObject("/Annots")] = ArrayObject(each for each in notes if isinstance(each.get_object(), dict))
    # Form fields of one name would share one value, even from two copies of a form, so each copy gets a prefix.
    part.add_form_topname(f"page {len(package.pages) + 1}")
    package.append(part, import_outline=False)
    if "/OCProperties" in part.root_object:
        _keep_layers(package, part.root_object["/OCProperties"].clone(package))
    package.reset_translation(part)
    return part


def _keep_layers(package: PdfWriter, theirs: Any) -> None:
    """Adds an attachment's layers to the package, so that those that are hidden stay so."""
    none = _group(OCGs=ArrayObject(), D=_group(OFF=ArrayObject()))
    ours = package.root_object.setdefault(NameObject("/OCProperties"), none)
    layers, view = _entry(theirs, "/OCGs"), _entry(theirs, "/D")
    off_at_first = [each for each in layers if each not in _entry(view, "/ON")]
    ours["/OCGs"].extend(layers)
    ours["/D"]["/OFF"].extend(off_at_first if _entry(view, "/BaseState") == "/OFF" else _entry(view, "/OFF"))


def _entry(group: Any, key: str) -> Any:
    return group[key] if key in group and not isinstance(group[key], NullObject) else ()


def _group(**entries: Any) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})
