"""The compilation of Typst source to PDF."""

import json
import os
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from radhaz.folders import TEMPLATES
from radhaz.publishing.fonts import has_font, missing_glyphs
from radhaz.publishing.page_style import PageStyle
from radhaz.publishing.pandoc import Conversion, ConversionError
from radhaz.publishing.pdf_values import opened

if TYPE_CHECKING:
    import typst

DEFAULT_FONT = "Libertinus Serif"
PAGE, SIGNS, DRAFT = "page.typ", "signs.typ", "draft.typ"
# Line spacings to try in turn, until the last page holds more than a closing section or a few lines.
_LINE_SPACINGS = (1.0, 0.82, 1.25, 0.7)
_STRANDED = "radhaz_stranded"  # the code with which page.typ refuses such a last page
_LONG_SOURCE_BYTES = 60_000  # about twice a long exhibit's
_KEPT_FOR = 10  # compiles


def compile_pdf(conversion: Conversion, page_style: PageStyle, layout: str = PAGE, draft: bool = False) -> bytes:
    """Returns the PDF of a conversion. It varies the line spacing, if that avoids a nearly empty last page."""
    import typst

    metadata, font, logo = conversion.metadata, page_style.font, page_style.logo
    settings = {
        "title": metadata["title"],
        "author": metadata.get("author") or [],
        "header": metadata.get("header", ""),
        "header_right": metadata.get("header-right", ""),
        "page_numbers": metadata.get("page-numbers", "footer"),
        "letterhead": page_style.letterhead,
        "logo": logo and {"path": f"/{TEMPLATES}/{logo.name}", "width": logo.width_pt},
        "fonts": [font, DEFAULT_FONT] if font else [DEFAULT_FONT],
        "font_size": page_style.font_size,
        "paper": page_style.paper_points,
        "archival": page_style.archival and layout == PAGE,
    }
    inputs = json.dumps(settings, ensure_ascii=False)
    bundled_will_do = not missing_glyphs(page_style.bundled_fonts, inputs + conversion.typst) and (
        not font or has_font(page_style.bundled_fonts, font)
    )
    mark = layout_source(DRAFT) if draft else ""
    source, root = (mark + layout_source(layout) + conversion.typst).encode(), str(page_style.workspace.absolute())
    fonts = page_style.bundled_fonts if bundled_will_do else page_style.all_fonts
    if layout == SIGNS:
        fonts = page_style.sign_fonts(system=not bundled_will_do)

    def compiled(line_spacing: float, fits_last_page: bool) -> bytes | None:
        chosen = settings | {"line_spacing": line_spacing, "fits_last_page": fits_last_page}
        given = {"settings": json.dumps(chosen, ensure_ascii=False)}
        compiler = typst.Compiler(source, root=root, font_paths=fonts, sys_inputs=given)
        try:
            pdf = compiler.compile(format="pdf", pdf_standards=["a-2u"] if settings["archival"] else [])
        except typst.TypstError as error:
            if fits_last_page and error.message.endswith(_STRANDED):
                return None
            raise ConversionError(error.message) from None
        finally:
            _evict_cached_layouts(compiler, len(source) > _LONG_SOURCE_BYTES)
        assert isinstance(pdf, bytes)
        return pdf

    pdf = next(filter(None, (compiled(each, True) for each in _LINE_SPACINGS)), None) or compiled(
        _LINE_SPACINGS[0], False
    )
    assert pdf
    return pdf


def _evict_cached_layouts(compiler: "typst.Compiler", is_long: bool) -> None:
    """Frees Typst's cached layouts by running compiles that fail at once, each of which ages the cache.

    Typst keeps each layout for ten more compiles: 7 MB for an exhibit, 0.3 GB for a summary of a thousand. After a
    short document it runs fewer, since compiles under way on the other cores must keep theirs.
    """
    import typst

    for _ in range(_KEPT_FOR + 1 if is_long else _KEPT_FOR // (os.cpu_count() or 1) - 1):
        with suppress(typst.TypstError):
            compiler.compile(input=b"#", format="pdf")


def page_count(pdf: bytes) -> int:
    return len(opened(pdf).pages)


@cache
def layout_source(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")
