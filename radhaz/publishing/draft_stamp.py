"""The stamping of a draft's mark on finished PDF pages, which radhaz did not typeset."""

import typst
from pikepdf import Name, Rectangle

from radhaz.publishing.page_style import PageStyle
from radhaz.publishing.pdf import DRAFT, layout_source
from radhaz.publishing.pdf_values import opened, saved

_SIDE_PT = 600


def stamp_last_pages(pdf: bytes, count: int, page_style: PageStyle) -> bytes:
    """Returns the PDF with the mark on that many pages at its end, where a package has its attachments."""
    source = f"{layout_source(DRAFT)}#page(width: {_SIDE_PT}pt, height: {_SIDE_PT}pt, fill: none)[]"
    compiled = typst.Compiler(source.encode(), font_paths=page_style.bundled_fonts).compile(format="pdf")
    assert isinstance(compiled, bytes)
    package, mark = opened(pdf), opened(compiled)
    stamp = package.copy_foreign(mark.pages[0].as_form_xobject())
    for page in package.pages[len(package.pages) - count :]:
        # `add_overlay` would give the stamp a random name, and so each build other bytes.
        name = page.add_resource(stamp, Name.XObject, Name.RadhazDraft)
        shown = Rectangle(page.mediabox) & Rectangle(page.cropbox)
        page.contents_add(b"q\n", prepend=True)
        page.contents_add(b"\nQ\n" + page.calc_form_xobject_placement(stamp, name, shown, allow_expand=True))
    return saved(package)
