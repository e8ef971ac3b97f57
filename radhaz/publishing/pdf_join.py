"""The joining of finished PDFs into one, with bookmarks."""

import hashlib
import io
from collections.abc import Iterable
from typing import Any

from pypdf import PdfReader, PdfWriter
from pypdf.generic import ArrayObject, ByteStringObject, Fit, NameObject

from radhaz.publishing.attachment_copy import AttachmentCopier
from radhaz.publishing.pdf_object_copy import ObjectCopier


def join_pdfs(
    cover: bytes, exhibits: Iterable[bytes], attachments: Iterable[tuple[str, bytes]] = (), archival: bool = False
) -> bytes:
    """Returns one PDF of the cover, the exhibits and the attachments, with the exhibits' headings as bookmarks.

    It copies the exhibits' own pages, so that each is the same alone and in the package.
    """
    package, identity = PdfWriter(), hashlib.sha256(cover)
    front = _add_pages(package, cover)
    package.pdf_header = front.pdf_header
    package.metadata = front.metadata
    for exhibit in exhibits:
        identity.update(exhibit)
        first = len(package.pages)
        with _add_pages(package, exhibit) as part:
            _add_bookmarks(package, part, first)
    copier = AttachmentCopier(package)
    for title, attachment in attachments:
        identity.update(attachment)
        archival = False  # others' pages may not be PDF/A
        copier.add(title, attachment)
    copier.finish()
    for key in ("/Lang", *(("/Metadata", "/OutputIntents") if archival else ())):
        package.root_object[NameObject(key)] = front.root_object.raw_get(key).clone(package)
    package.page_mode = "/UseOutlines"
    package._file_identifiers = ArrayObject([ByteStringObject(identity.digest()[:16])] * 2)  # pypdf's are random
    joined = io.BytesIO()
    package.write(joined)
    return joined.getvalue()


def _add_pages(package: PdfWriter, pdf: bytes) -> PdfReader:
    part = PdfReader(io.BytesIO(pdf), strict=True)
    copier = ObjectCopier(pdf, part, package)
    for page in part.pages:
        for key in ("/Resources", "/Contents"):
            page[NameObject(key)] = copier.copied(page.raw_get(key))
    for page in part.pages:
        package.add_page(page)
    package.reset_translation(part)  # or it would hold every part in memory
    return part


def _add_bookmarks(package: PdfWriter, part: Any, first: int) -> None:
    """Adds a bookmark for an exhibit's title, with its sections under it. `first` is the index of its first page."""

    def add(headings: list[Any], parent: Any) -> None:
        mark = parent
        for each in headings:
            if isinstance(each, list):
                add(each, mark)
            else:
                page, view = first + part.get_destination_page_number(each), Fit.xyz(each.left, each.top)
                mark = package.add_outline_item(
                    title=each.title, page_number=page, parent=parent, fit=view, is_open=parent is not None
                )

    headings = part.outline
    if sum(not isinstance(each, list) for each in headings) == 1:
        add(headings, None)
    else:  # a template without a title heading
        add(headings, package.add_outline_item(title=part.metadata.title or "", page_number=first, is_open=False))
