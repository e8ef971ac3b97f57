"""The reference document from which pandoc takes its Word styles: ours, except where the user's has its own."""

import io
import zipfile
from functools import lru_cache
from pathlib import Path
from string import Template
from xml.sax.saxutils import quoteattr

import docx
from docx.oxml import parse_xml

from radhaz.lxml_lock import lxml_lock
from radhaz.publishing.word.users_reference import fit_reference

DEFAULT_FONT = "Times New Roman"
_SCALES = {"body": 1, "title": 1.4, "heading": 1.1, "caption": 0.92, "small": 0.86}


@lru_cache(maxsize=2)
@lxml_lock()
def reference_docx(users: bytes | None, font: str | None, font_size: float) -> bytes:
    sizes = {name: round(2 * font_size * scale) for name, scale in _SCALES.items()}
    template = Template(Path(__file__).with_name("styles.xml").read_text(encoding="utf-8"))
    ours = template.substitute(sizes, font=quoteattr(font or DEFAULT_FONT)).encode()
    saved = io.BytesIO()
    if users is None:  # pandoc supplies every part that is left out
        with zipfile.ZipFile(saved, "w") as archive:
            archive.writestr("word/styles.xml", ours)
    else:
        document = docx.Document(io.BytesIO(users))
        fit_reference(document, parse_xml(ours), font)
        document.save(saved)
    return saved.getvalue()
