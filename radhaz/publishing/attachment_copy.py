"""The copying of attachments into a package, so that their pages look and link as they do alone."""

import io
from typing import Any

from pypdf import PdfReader, PdfWriter
from pypdf.generic import ArrayObject, DictionaryObject, NameObject, NumberObject

from radhaz.publishing.attachment_forms import JoinedForm, remove_signatures
from radhaz.publishing.attachment_links import Links
from radhaz.publishing.pdf_values import dictionaries, dictionary, entry, references, tree_items


class AttachmentCopier:
    """A copier of whole PDFs. What a PDF's catalog says of all its pages must hold for just those in the package."""

    def __init__(self, package: PdfWriter) -> None:
        self._package, self._form = package, JoinedForm(package)
        self._labels: dict[int, Any] = {}  # by the index of the first page that each is for
        self.removed_signature = False

    def add(self, title: str, pdf: bytes) -> Any:
        """Appends a PDF under a bookmark with this title, and returns its catalog."""
        package, part = self._package, PdfReader(io.BytesIO(pdf))
        root, first, links = part.root_object, len(package.pages), Links(part)
        on_pages = [dictionaries(page, "/Annots") for page in part.pages]
        annotations = [each for on_page in on_pages for each in on_page]
        form = entry(root, "/AcroForm", dict) or dictionary()
        self.removed_signature |= remove_signatures(form, annotations)
        for holder in (*annotations, *part.pages):
            links.resolve(holder)
        # What refers to pages is copied after them all. pypdf would drop some links, and copy some pages twice.
        later = [_take_references(page, on_page) for page, on_page in zip(part.pages, on_pages, strict=True)]
        for key in ("/AcroForm", "/Names", "/Dests"):
            root.pop(key, None)
        package.append(part, import_outline=False)
        self._form.add(part, form, annotations, first + 1)
        for page, entries in zip(package.pages[first:], later, strict=True):
            page.update(entries.clone(package))
            if "/OutputIntents" in root:
                page.setdefault(NameObject("/OutputIntents"), root.raw_get("/OutputIntents").clone(package))
        if layers := entry(root, "/OCProperties", dict):
            self._add_layers(layers.clone(package))
        self._add_labels(entry(root, "/PageLabels"), first)
        links.copy_bookmarks(package, package.add_outline_item(title=title, page_number=first, is_open=False))
        package.reset_translation(part)
        return root

    def finish(self) -> None:
        """Writes what the attachments share into the package's catalog."""
        self._form.finish()
        if self._labels:
            ranges = sorted(({0: _numbered_from(0)} | self._labels).items())
            count = len(self._package.pages)
            numbers = references(
                each for index, label in ranges if index < count for each in (NumberObject(index), label)
            )
            self._package.root_object.update(dictionary(PageLabels=dictionary(Nums=numbers)))

    def _add_layers(self, theirs: Any) -> None:
        """Adds an attachment's layers, so that each is shown, printed and listed as it was."""
        none = dictionary(OCGs=ArrayObject(), D=dictionary())
        ours = self._package.root_object.setdefault(NameObject("/OCProperties"), none)
        layers, view = references(dictionaries(theirs, "/OCGs")), entry(theirs, "/D")
        lists = {key: entry(view, key, list) or [] for key in ("/OFF", "/AS", "/Order", "/RBGroups", "/Locked")}
        if entry(view, "/BaseState") == "/OFF":
            shown = entry(view, "/ON", list) or ()
            lists["/OFF"] = [each for each in layers if each not in shown or each in lists["/OFF"]]
        ours["/OCGs"].extend(layers)
        for key, items in lists.items():
            if items:
                ours["/D"].setdefault(NameObject(key), ArrayObject()).extend(items)

    def _add_labels(self, tree: Any, first: int) -> None:
        """Keeps the numbers that a viewer shows for an attachment's pages, such as `iv`. Other pages keep theirs."""
        end = len(self._package.pages)
        for index, label in tree_items(tree, "/Nums"):
            if isinstance(index, int) and isinstance(label, DictionaryObject) and 0 <= index < end - first:
                self._labels |= {first + index: label.clone(self._package), end: _numbered_from(end)}


def _take_references(page: Any, annotations: list[Any]) -> Any:
    """Removes a page's annotations and actions from it, and returns them as the entries to give its copy."""
    for annotation in annotations:
        annotation.update(dictionary(P=page.indirect_reference))
    taken = {"Annots": references(annotations), "AA": entry(page, "/AA", dict)}
    for key in taken:
        page.pop(f"/{key}", None)
    return dictionary(**{key: value for key, value in taken.items() if value})


def _numbered_from(index: int) -> Any:
    return dictionary(S=NameObject("/D"), St=NumberObject(index + 1))
