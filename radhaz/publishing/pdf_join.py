"""The joining of finished PDFs into one, with bookmarks."""

from collections.abc import Iterable

from pikepdf import Array, Dictionary, Name, NumberTree, OutlineItem, Pdf

from radhaz.publishing.attachment_forms import escape_font_names, keep_appearances, remove_signatures
from radhaz.publishing.attachment_links import Links
from radhaz.publishing.pdf_values import copied, entry, listed, opened, reachable, saved


def join_pdfs(
    cover: bytes, exhibits: Iterable[bytes], attachments: Iterable[tuple[str, bytes]] = (), archival: bool = False
) -> bytes:
    """Returns one PDF of the cover, the exhibits and the attachments, with the exhibits' headings as bookmarks.

    It copies the exhibits' own pages, so that each is the same alone and in the package.
    """
    package, front = Pdf.new(), opened(cover)
    theirs = [(title, opened(pdf)) for title, pdf in attachments]
    _add_pages(package, front, "")
    with package.open_outline() as outline:
        for part in map(opened, exhibits):
            mark = _add_pages(package, part, str(part.docinfo.get("/Title", "")))
            outline.root.append(mark.children[0] if len(mark.children) == 1 else mark)  # its title heading, if any
        outline.root.extend(add_attachments(package, theirs))
    package.trailer.Info = package.copy_foreign(front.docinfo)
    for key in ("/Metadata", "/OutputIntents") if archival and not theirs else ():  # others' pages may not be PDF/A
        package.Root[key] = copied(front.Root[key], front, package)
    package.Root.Lang, package.Root.PageMode = str(front.Root.Lang), Name.UseOutlines
    return saved(package, front.pdf_version)


def add_attachments(package: Pdf, attachments: list[tuple[str, Pdf]]) -> list[OutlineItem]:
    """Appends others' PDFs, so that their pages look and link as they do alone, and returns a bookmark for each."""
    # The request to draw fields anew holds for a whole file, and would change the look of the other forms.
    redraws, marks = any(part.acroform.needs_appearances for _, part in attachments), []
    for title, part in attachments:
        remove_signatures(part)
        if redraws and not part.acroform.needs_appearances:
            keep_appearances(part)
        for page in part.pages if "/OutputIntents" in part.Root else ():
            page.obj.OutputIntents = page.obj.get("/OutputIntents", part.Root.OutputIntents)
        _add_labels(package, part)
        _add_layers(package, part)
        marks.append(_add_pages(package, part, title))
    escape_font_names(package)
    return marks


def _add_pages(package: Pdf, part: Pdf, title: str) -> OutlineItem:
    """Appends a PDF with its form and links, and returns a bookmark that has its own under it."""
    mark, links = OutlineItem(title, len(package.pages)), Links(part)
    links.resolve_on_pages()
    first = entry(entry(part.Root, "/Outlines"), "/First")
    part.Root.Outlines = part.Root.OCProperties = Dictionary()  # or pikepdf 10.18 and later would copy these too
    package.add_pages_from(part)
    mark.children, mark.is_closed = list(links.bookmarks(package, first)), True
    return mark


def _add_layers(package: Pdf, part: Pdf) -> None:
    """Adds a PDF's layers, so that each is shown, printed and listed as it was."""
    if not (theirs := entry(part.Root, "/OCProperties")):
        return
    theirs = copied(theirs, part, package)
    layers, view = list(reachable(listed(theirs, "/OCGs"))), entry(theirs, "/D")
    lists = {key: listed(view, key) for key in ("/OFF", "/AS", "/Order", "/RBGroups", "/Locked")}
    if entry(view, "/BaseState", Name) == "/OFF":
        shown = {each.objgen for each in reachable(listed(view, "/ON"))}
        lists["/OFF"] += [each for each in layers if each.objgen not in shown]
    ours = entry(package.Root, "/OCProperties")
    joined = {key: Array(both) for key in lists if (both := listed(entry(ours, "/D"), key) + lists[key])}
    package.Root.OCProperties = Dictionary(OCGs=listed(ours, "/OCGs") + layers, D=Dictionary(joined))


def _add_labels(package: Pdf, part: Pdf) -> None:
    """Keeps the numbers that a viewer shows for the pages to be added, such as `iv`. Other pages keep theirs."""
    first, tree = len(package.pages), entry(part.Root, "/PageLabels")
    if tree and "/PageLabels" not in package.Root:
        package.Root.PageLabels = package.make_indirect(Dictionary(Nums=[0, Dictionary(S=Name.D)]))
    if "/PageLabels" in package.Root:
        labels = NumberTree(package.Root.PageLabels)
        labels[first] = Dictionary(S=Name.D, St=first + 1)
        for index, label in NumberTree(part.make_indirect(tree)).items() if tree else ():
            if isinstance(label, Dictionary) and 0 <= index < len(part.pages):
                labels[first + index] = copied(label, part, package)
