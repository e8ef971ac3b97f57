"""The steps that make a site's package."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain
from pathlib import Path

from radhaz.problems import InputError, Location, Problem
from radhaz.publishing import pandoc
from radhaz.publishing.pdf import page_count
from radhaz.reading.station import Station
from radhaz.results.details import station_details
from radhaz.results.types.package import AttachmentPlaceholder, Exhibit, PackageResults
from radhaz.results.types.station import StationShowing
from radhaz.workflow.planning.plan import ATTACHMENT_PLACEHOLDER, COVER, SUMMARY, exhibit_letter
from radhaz.workflow.steps.brace_aliases import real_paths
from radhaz.workflow.steps.context import BuildContext

_PAGE_BREAK = "\n::: page-break\n:::\n\n"
_MOST_LAYOUT_PASSES = 5
_LARGE_PACKAGE = 200  # exhibits


def summarize(context: BuildContext, site: str, exhibits: Sequence[str], outputs: Sequence[str]) -> None:
    """Writes the summary, Exhibit A. It lists its own page count, so it is laid out until that count is true."""
    from radhaz.publishing import exhibit

    package, pages = _package_results(context, site, exhibits), 1
    draft = context.plan.packages[site].draft
    _free_memory(package)
    for _ in range(_MOST_LAYOUT_PASSES):
        markdown = context.render(SUMMARY, _with_summary(package, pages), "A", {})
        published = exhibit.publish(markdown, Path(*real_paths(outputs, "md")), context.page_style, draft)
        if published.pages == pages:
            context.write_formats(outputs, md=markdown, docx=published.docx, pdf=published.pdf)
            return
        pages = published.pages
    message = "The summary's length changes with its own page count. Do not let the template's layout depend on it."
    raise InputError(Problem(Location(str(context.assets.renderer.library.paths[SUMMARY])), message, code="template"))


def bind(
    context: BuildContext, site: str, summary: Sequence[str], exhibits: Sequence[str], outputs: Sequence[str]
) -> None:
    """Writes the package: the cover, followed by the exhibits' own files and the attachments.

    The Markdown and DOCX get a placeholder page for each attachment.
    """
    from radhaz.publishing import exhibit
    from radhaz.publishing.draft_stamp import stamp_last_pages
    from radhaz.publishing.pdf_join import join_pdfs
    from radhaz.publishing.word.join import join_docx

    package, linked_files = _package_results(context, site, exhibits), context.plan.packages[site].attachments
    markdown = context.render(COVER, _with_summary(package, _pages(context, summary)[0]), None, {})
    path, entries = Path(*real_paths(outputs, "md")), (each for each in package.exhibits if each.kind == "attachment")
    attached = list(zip(entries, linked_files, strict=True))
    draft = context.plan.packages[site].draft
    cover = exhibit.publish(markdown, path, context.page_style, draft)
    details = vars(station_details(context.study(context.plan.packages[site].input_files)[0].station))
    placeholders = [
        context.render(
            ATTACHMENT_PLACEHOLDER,
            AttachmentPlaceholder(**details, attachment=entry, file=Path(held.path).name),
            entry.letter,
            {},
        )
        for entry, held in attached
    ]
    in_word = [exhibit.publish(placeholder, path, context.page_style, draft).docx for placeholder in placeholders]
    _free_memory(package)

    def ours(extension: str) -> Iterator[bytes]:
        return map(context.read, real_paths((*summary, *exhibits), extension))

    texts = (_as_part(text, index) for index, text in enumerate(chain(map(bytes.decode, ours("md")), placeholders)))
    context.write_formats(outputs, md=_PAGE_BREAK.join([markdown, *texts]))
    context.write_formats(outputs, docx=join_docx(cover.docx, chain(ours("docx"), in_word)))
    theirs = ((f"Exhibit {entry.letter} – {entry.title}", context.read_linked(held)) for entry, held in attached)
    pdf = join_pdfs(cover.pdf, ours("pdf"), theirs, context.page_style.archival)
    if draft and linked_files:
        pdf = stamp_last_pages(pdf, sum(held.pages for held in linked_files), context.page_style)
    context.write_formats(outputs, pdf=pdf)


def _free_memory(package: PackageResults) -> None:
    """Stops the idle pandoc processes if the package is large, since laying it out or joining it needs the memory."""
    if len(package.exhibits) > _LARGE_PACKAGE:
        pandoc.stop_idle()


def _package_results(context: BuildContext, site: str, inputs: Sequence[str]) -> PackageResults:
    package = context.plan.packages[site]
    station = context.study(package.input_files)[0].station
    documents = (context.plan.documents[name] for name in package.exhibits)
    listed = zip(documents, _pages(context, inputs), real_paths(inputs, "json"), strict=True)
    exhibits = tuple(
        Exhibit(each.letter, each.kind, pages, context.results(each, path)) for each, pages, path in listed
    )
    for attachment, held in zip(station.attachments, package.attachments, strict=True):
        exhibits += (Exhibit(exhibit_letter(len(exhibits) + 1), "attachment", held.pages, None, attachment.title),)
    return package_results(station, package.showing, exhibits)


def package_results(station: Station, showing: StationShowing, exhibits: tuple[Exhibit, ...]) -> PackageResults:
    details = vars(station_details(station))
    return PackageResults(**details, summary=station.summary, status=showing.status, showing=showing, exhibits=exhibits)


def _with_summary(package: PackageResults, pages: int) -> PackageResults:
    return replace(package, exhibits=(Exhibit("A", "summary", pages, None), *package.exhibits))


def _as_part(markdown: str, index: int) -> str:
    """Returns an exhibit's Markdown without its metadata, and with footnote labels that no other exhibit uses."""
    body = re.sub(r"\A---\n.*?\n---\n+", "", markdown, flags=re.DOTALL)
    return re.sub(r"(?<!\\)\[\^(?=[^\s\]]+\])", f"[^{index}-", body)


def _pages(context: BuildContext, inputs: Sequence[str]) -> list[int]:
    return [page_count(context.read(path)) for path in real_paths(inputs, "pdf")]
