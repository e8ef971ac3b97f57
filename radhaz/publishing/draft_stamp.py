"""The stamping of a draft's mark on finished PDF pages, which radhaz did not typeset."""

import io

import typst
from pypdf import PageObject, PdfReader, PdfWriter, Transformation

from radhaz.publishing.page_style import PageStyle
from radhaz.publishing.pdf import DRAFT, layout_source

_SIDE_PT = 600


def stamp_last_pages(pdf: bytes, count: int, page_style: PageStyle) -> bytes:
    """Returns the PDF with the mark on that many pages at its end, where a package has its attachments."""
    source = f"{layout_source(DRAFT)}#page(width: {_SIDE_PT}pt, height: {_SIDE_PT}pt, fill: none)[]"
    compiled = typst.Compiler(source.encode(), font_paths=page_style.bundled_fonts).compile(format="pdf")
    assert isinstance(compiled, bytes)
    stamp = PdfReader(io.BytesIO(compiled)).pages[0]
    package = PdfWriter(io.BytesIO(pdf), full=True)
    for page in package.pages[len(package.pages) - count :]:
        # Pages may share their drawing, and a merge would change or erase it for all of them.
        drawing = page.get_contents()
        page.pop("/Contents", None)
        page.replace_contents(drawing)
        page.merge_transformed_page(stamp, _fitted_to(page))
        page.compress_content_streams()
    stamped = io.BytesIO()
    package.write(stamped)
    return stamped.getvalue()


def _fitted_to(page: PageObject) -> Transformation:
    """Returns what moves the square stamp to the middle of the part of a page that is shown, and turns it upright."""
    (left, right), (bottom, top) = (_shown_span(page, axis) for axis in (0, 1))
    scale = min(right - left, top - bottom) / _SIDE_PT
    centered = Transformation().translate(-_SIDE_PT / 2, -_SIDE_PT / 2)
    return centered.scale(scale).rotate(page.rotation).translate((left + right) / 2, (bottom + top) / 2)


def _shown_span(page: PageObject, axis: int) -> tuple[float, float]:
    """Returns where the paper and its crop overlap along one axis. A box may name its corners in either order."""
    paper, crop = (sorted(map(float, (box[axis], box[axis + 2]))) for box in (page.mediabox, page.cropbox))
    return max(paper[0], crop[0]), min(paper[1], crop[1])
