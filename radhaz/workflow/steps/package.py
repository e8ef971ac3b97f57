"""The steps that make a site's package."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from radhaz.problems import InputError, Location, Problem
from radhaz.publishing import pandoc
from radhaz.publishing.pdf import page_count
from radhaz.reading.station import Station
from radhaz.results.details import station_details
from radhaz.results.types.json_format import Results
from radhaz.results.types.package import AttachmentPlaceholder, Exhibit, PackageResults
from radhaz.results.types.station import StationShowing
from radhaz.workflow.planning.plan import (
    ATTACHMENT_PLACEHOLDER,
    CERTIFICATION,
    COVER,
    SUMMARY,
    Document,
    exhibit_letter,
    output_path,
)
from radhaz.workflow.steps.brace_aliases import real_paths
from radhaz.workflow.steps.context import BuildContext

TITLES = {"changes": "Description of Changes"}
_PAGE_BREAK = "\n::: page-break\n:::\n\n"
_MOST_LAYOUT_PASSES = 5
_LARGE_PACKAGE = 200  # exhibits


class _Part(NamedTuple):
    """One document as the package holds it."""

    markdown: str
    docx: bytes
    pdf: bytes
    pages: int


def summarize(context: BuildContext, site: str, exhibits: Sequence[str], outputs: Sequence[str]) -> None:
    """Writes the summary, Exhibit A."""
    package = _package_results(context, site, _pages(context, exhibits))
    _free_memory(package)
    part = _summary(context, site, package, Path(*real_paths(outputs, "md")), str)
    context.write_formats(outputs, md=part.markdown, docx=part.docx, pdf=part.pdf)


def bind(
    context: BuildContext, site: str, summary: Sequence[str], exhibits: Sequence[str], outputs: Sequence[str]
) -> None:
    """Writes the package: the cover, the exhibits, the attachments, and any certification.

    The Markdown and DOCX get a placeholder page for each attachment.
    """
    from radhaz.publishing.draft_stamp import stamp_last_pages
    from radhaz.publishing.pdf_join import join_pdfs
    from radhaz.publishing.word.join import join_docx

    planned, path = context.plan.packages[site], Path(*real_paths(outputs, "md"))
    station, unsigned = context.study(planned.input_files)[0].station, list[_Part]()
    if station.certification:  # the package is signed once, so its exhibits are laid out again without their own
        texts = ((context.read(name).decode(), Path(name)) for name in real_paths(exhibits, "md"))
        unsigned = [_published(context, _without_signature(text), name, planned.draft) for text, name in texts]
        package = _package_results(context, site, [each.pages for each in unsigned])
        unsigned.insert(0, _summary(context, site, package, path, _without_signature))
    else:
        package = _package_results(context, site, _pages(context, exhibits))
    package = _with_summary(package, unsigned[0].pages if unsigned else _pages(context, summary)[0])
    cover = _published(context, context.render(COVER, package, None, {}), path, planned.draft)
    attached = list(
        zip((each for each in package.exhibits if each.kind == "attachment"), planned.attachments, strict=True)
    )
    sheets = (
        AttachmentPlaceholder(**vars(station_details(station)), attachment=e, file=Path(f.path).name)
        for e, f in attached
    )
    ending = [context.render(ATTACHMENT_PLACEHOLDER, each, each.attachment.letter, {}) for each in sheets]
    ending += [context.render(CERTIFICATION, package, None, {})] if station.certification else []
    last = [_published(context, each, path, planned.draft) for each in ending]
    _free_memory(package)

    def ours(extension: str) -> Iterator[bytes]:
        if unsigned:
            return (each.markdown.encode() if extension == "md" else getattr(each, extension) for each in unsigned)
        return map(context.read, real_paths((*summary, *exhibits), extension))

    parts = (_as_part(text, index) for index, text in enumerate(chain(map(bytes.decode, ours("md")), ending)))
    context.write_formats(outputs, md=_PAGE_BREAK.join([cover.markdown, *parts]))
    context.write_formats(outputs, docx=join_docx(cover.docx, chain(ours("docx"), (each.docx for each in last))))
    theirs = [(f"Exhibit {entry.letter} – {entry.title}", context.read_linked(held)) for entry, held in attached]
    signed = [each.pdf for each in last[len(attached) :]]
    if theirs and signed:  # it follows them, and is stamped with them
        theirs, signed = [*theirs, ("Certification", _published(context, ending[-1], path, False).pdf)], []
    pdf = join_pdfs(cover.pdf, chain(ours("pdf"), signed), theirs, context.page_style.archival)
    if planned.draft and theirs:
        pdf = stamp_last_pages(pdf, sum(page_count(content) for _, content in theirs), context.page_style)
    context.write_formats(outputs, pdf=pdf)


def _published(context: BuildContext, markdown: str, path: Path, draft: bool) -> _Part:
    from radhaz.publishing import exhibit

    published = exhibit.publish(markdown, path, context.page_style, draft)
    return _Part(markdown, published.docx, published.pdf, published.pages)


def _summary(
    context: BuildContext, site: str, package: PackageResults, path: Path, edit: Callable[[str], str]
) -> _Part:
    """Returns the summary. It lists its own page count, so it is laid out until that count is true."""
    pages = 1
    for _ in range(_MOST_LAYOUT_PASSES):
        markdown = edit(context.render(SUMMARY, _with_summary(package, pages), "A", {}))
        part = _published(context, markdown, path, context.plan.packages[site].draft)
        if part.pages == pages:
            return part
        pages = part.pages
    message = "The summary's length changes with its own page count. Do not let the template's layout depend on it."
    raise InputError(Problem(Location(str(context.assets.renderer.library.paths[SUMMARY])), message, code="template"))


def _without_signature(markdown: str) -> str:
    return re.sub(r"(?ms)^::: signature\n.*?^:::$", "", markdown)


def _free_memory(package: PackageResults) -> None:
    """Stops the idle pandoc processes if the package is large, since laying it out or joining it needs the memory."""
    if len(package.exhibits) > _LARGE_PACKAGE:
        pandoc.stop_idle()


def _package_results(context: BuildContext, site: str, page_counts: list[int]) -> PackageResults:
    package = context.plan.packages[site]
    station = context.study(package.input_files)[0].station
    documents = (context.plan.documents[name] for name in package.exhibits)

    def printed(document: Document) -> Results:
        return context.results(document, output_path(document.name, "json"))

    listed = zip(documents, page_counts, strict=True)
    exhibits = tuple(
        Exhibit(each.letter, each.kind, pages, printed(each), TITLES.get(each.kind)) for each, pages in listed
    )
    existing = [printed(context.plan.documents[name]) for name in package.antennas if name not in package.exhibits]
    for attachment, held in zip(station.attachments, package.attachments, strict=True):
        exhibits += (Exhibit(exhibit_letter(len(exhibits) + 1), "attachment", held.pages, None, attachment.title),)
    return package_results(station, package.showing, exhibits, existing)


def package_results(
    station: Station, showing: StationShowing, exhibits: tuple[Exhibit, ...], existing: Sequence[Results] = ()
) -> PackageResults:
    details, licensed = vars(station_details(station)), tuple(Exhibit(None, "antenna", 0, each) for each in existing)
    return PackageResults(
        **details, summary=station.summary, status=showing.status, showing=showing, exhibits=exhibits, existing=licensed
    )


def _with_summary(package: PackageResults, pages: int) -> PackageResults:
    return replace(package, exhibits=(Exhibit("A", "summary", pages, None), *package.exhibits))


def _as_part(markdown: str, index: int) -> str:
    """Returns an exhibit's Markdown without its metadata, and with footnote labels that no other exhibit uses."""
    body = re.sub(r"\A---\n.*?\n---\n+", "", markdown, flags=re.DOTALL)
    return re.sub(r"(?<!\\)\[\^(?=[^\s\]]+\])", f"[^{index}-", body)


def _pages(context: BuildContext, inputs: Sequence[str]) -> list[int]:
    return [page_count(context.read(path)) for path in real_paths(inputs, "pdf")]
