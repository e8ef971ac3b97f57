"""An attachment's links and bookmarks, made to lead to its own pages wherever those are in the package."""

from typing import Any
from urllib.parse import urljoin

from pypdf import PdfWriter
from pypdf.generic import ArrayObject, IndirectObject, NameObject, NumberObject, TextStringObject

from radhaz.publishing.pdf_values import descendants, dictionary, entry, tree_items

_ENDS = {"/FirstPage": 0, "/LastPage": -1}


class Links:
    """The destinations of one PDF. Names hold for a whole file, so each link is given its page instead."""

    def __init__(self, part: Any) -> None:
        root = part.root_object
        self._pages = [page.indirect_reference for page in part.pages]
        self._numbers = {each.idnum for each in self._pages}
        self._base = entry(entry(root, "/URI"), "/Base", str)
        self._outline = entry(root, "/Outlines")
        # PDF 1.1 names a destination by a name, and later versions by a string. Viewers look in both tables.
        by_name = {name[1:]: value.get_object() for name, value in (entry(root, "/Dests", dict) or {}).items()}
        tree = tree_items(entry(entry(root, "/Names"), "/Dests"), "/Names")
        by_string = {name: value for name, value in tree if isinstance(name, str | bytes)}
        self._by_name, self._by_string = by_string | by_name, by_name | by_string

    def resolve(self, holder: Any) -> None:
        """Rewrites the destination and the actions of an annotation, a page or a bookmark."""
        if "/Dest" in holder:
            self._set_destination(holder, "/Dest")
        triggered = (each.get_object() for each in (entry(holder, "/AA", dict) or {}).values())
        for action in descendants([entry(holder, "/A"), *triggered], "/Next"):
            kind = entry(action, "/S")
            if kind == "/GoTo":
                self._set_destination(action, "/D")
            elif kind == "/Named" and (end := entry(action, "/N", str)) in _ENDS:
                view = ArrayObject([self._pages[_ENDS[end]], NameObject("/Fit")])
                action.update(dictionary(S=NameObject("/GoTo"), D=view))
            elif kind == "/URI" and self._base and (address := entry(action, "/URI", str)):
                action.update(dictionary(URI=TextStringObject(urljoin(self._base, address))))
            elif kind in ("/ResetForm", "/SubmitForm"):  # they would clear or send the other attachments' forms too
                action.update(dictionary(Fields=ArrayObject(), Flags=NumberObject(0)))

    def copy_bookmarks(self, package: PdfWriter, parent: Any) -> None:
        """Adds the PDF's bookmarks under `parent`, once its pages are in the package."""
        parents = {id(entry(self._outline, "/First")): parent}
        for item in descendants([entry(self._outline, "/First")], "/First", "/Next"):
            title, above = entry(item, "/Title", str) or "", parents[id(item)]
            mark: Any = package.add_outline_item(title=title, page_number=None, parent=above, is_open=False)
            parents |= {id(entry(item, "/First")): mark, id(entry(item, "/Next")): above}
            self.resolve(item)
            mark.get_object().pop("/A", None)
            mark.get_object().update({key: item.raw_get(key).clone(package) for key in item if key in ("/A", "/Dest")})

    def _set_destination(self, holder: Any, key: str) -> None:
        """Replaces a destination by its page and view, or removes it if it leads to no page."""
        found = entry(holder, key)
        if isinstance(found, str | bytes):
            found = self._by_name.get(found[1:]) if isinstance(found, NameObject) else self._by_string.get(found)
        found = entry(found, "/D") or found
        page, *view = found if isinstance(found, list) and found else [None]
        if isinstance(page, int) and 0 <= page < len(self._pages):
            page = self._pages[page]
        if isinstance(page, IndirectObject) and page.idnum in self._numbers:
            holder[NameObject(key)] = ArrayObject([page, *view])
        else:
            holder.pop(key, None)
