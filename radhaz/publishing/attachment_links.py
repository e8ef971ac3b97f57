"""A PDF's links and bookmarks, made to lead to its own pages wherever those are in the package."""

from collections.abc import Iterator
from typing import Any
from urllib.parse import urljoin

from pikepdf import Array, Dictionary, Name, NameTree, OutlineItem, Pdf, String

from radhaz.publishing.pdf_values import annotations, copied, entry, reachable

_ENDS = {"/FirstPage": 0, "/LastPage": -1}


class Links:
    """The destinations of one PDF. Names and page numbers hold for a whole file, so each link is given its page."""

    def __init__(self, part: Pdf) -> None:
        self._part, self._seen = part, set[tuple[int, int]]()
        self._base = entry(entry(part.Root, "/URI"), "/Base", String)
        self._named = {name[1:]: view for name, view in (entry(part.Root, "/Dests") or {}).items()}
        if tree := entry(entry(part.Root, "/Names"), "/Dests"):
            self._named |= NameTree(part.make_indirect(tree)).items()

    def resolve_on_pages(self) -> None:
        for holder in (*annotations(self._part), *(page.obj for page in self._part.pages)):
            self._resolve(holder)

    def bookmarks(self, package: Pdf, item: Any) -> Iterator[OutlineItem]:
        """Yields closed copies of a bookmark and those after it, once the PDF's pages are in the package.

        pikepdf's own copy leaves out those that lead to a web page or run another action.
        """
        while item and not (item.is_indirect and item.objgen in self._seen):
            self._seen.add(item.objgen)
            self._resolve(item)
            target = Dictionary({key: item[key] for key in ("/Dest", "/A") if key in item})
            mark = OutlineItem(str(entry(item, "/Title", String) or ""), obj=copied(target, self._part, package))
            mark.children, mark.is_closed = list(self.bookmarks(package, entry(item, "/First"))), True
            yield mark
            item = entry(item, "/Next")

    def _resolve(self, holder: Any) -> None:
        """Rewrites the destination and the actions of an annotation, a page or a bookmark."""
        self._set_destination(holder, "/Dest")
        for action in reachable([holder.get("/A"), *(entry(holder, "/AA") or {}).values()], "/Next"):
            kind = action.get("/S")
            if kind == "/GoTo":
                self._set_destination(action, "/D")
            elif kind == "/Named" and (end := str(action.get("/N"))) in _ENDS:
                action.S, action.D = Name.GoTo, [self._part.pages[_ENDS[end]].obj, Name.Fit]
            elif kind == "/URI" and self._base and (address := entry(action, "/URI", String)):
                action.URI = urljoin(str(self._base), str(address))
            elif kind in ("/ResetForm", "/SubmitForm"):  # they would clear or send the other attachments' forms too
                action.Fields, action.Flags = [], 0

    def _set_destination(self, holder: Any, key: str) -> None:
        """Replaces a destination by its page and view, or removes it if it leads to no page."""
        found = holder.get(key)
        if isinstance(found, Name | String):
            found = self._named.get(str(found)[1:] if isinstance(found, Name) else str(found))
        found = entry(found, "/D", Array) or found
        page, *view = found if isinstance(found, Array) and len(found) else [None]
        if isinstance(page, int) and 0 <= page < len(self._part.pages):
            page = self._part.pages[page].obj
        if isinstance(page, Dictionary):
            holder[key] = [page, *view]
        elif key in holder:
            del holder[key]
