"""Look-ups of the families and glyphs that a set of fonts has."""

import re
from functools import lru_cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import typst

# Matches any character but the common ones, which Typst's own font is known to have.
UNUSUAL = re.compile("[^\x00-\u017f\u0391-\u03a1\u03a3-\u03c9\u0410-\u044f–—‘’“”•…′″−≤≥\u202f\u2060]")


def has_font(fonts: "typst.Fonts", family: str) -> bool:
    return family.lower() in map(str.lower, fonts.families())


def missing_glyphs(fonts: "typst.Fonts", text: str) -> list[str]:
    """Returns each character of the text that none of the fonts has."""
    return [character for character in dict.fromkeys(UNUSUAL.findall(text)) if not _has_glyph(fonts, character)]


@lru_cache(maxsize=4096)
def _has_glyph(fonts: "typst.Fonts", character: str) -> bool:
    """Returns whether a font has the character, by a trial PDF/A: only there does Typst report a missing glyph."""
    import typst

    try:
        compiler = typst.Compiler(b"#sys.inputs.character", font_paths=fonts, sys_inputs={"character": character})
        compiler.compile(format="pdf", pdf_standards=["a-2b"], timestamp=0)
    except typst.TypstError as error:
        return "could not be displayed" not in error.message
    return True
