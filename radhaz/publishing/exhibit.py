"""One exhibit's Markdown, in both formats."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path

from radhaz.files import unwritable
from radhaz.folders import TEMPLATES
from radhaz.problems import InputError, Place, Problem
from radhaz.publishing.pandoc import Conversion, ConversionError, convert
from radhaz.publishing.pdf import PAGE, SIGNS, compile_pdf, page_count
from radhaz.publishing.stationery import Stationery
from radhaz.publishing.word.finish import finish_docx
from radhaz.publishing.word.styles import reference_docx


@dataclass(frozen=True)
class Published:
    docx: bytes
    pdf: bytes
    pages: int


def publish(markdown: str, path: Path, stationery: Stationery) -> Published:
    """`path` is the Markdown's place in the workspace: its images are beside it, or in templates/."""
    conversion, pdf, docx = _typeset(markdown, path, stationery, PAGE)
    pages = page_count(pdf)
    return Published(finish_docx(docx, conversion.metadata, stationery, pages), pdf, pages)


def publish_signs(markdown: str, path: Path, stationery: Stationery) -> bytes:
    return _typeset(markdown, path, stationery, SIGNS)[1]


def _typeset(markdown: str, path: Path, stationery: Stationery, layout: str) -> tuple[Conversion, bytes, bytes]:
    reference = reference_docx(stationery.reference, stationery.font, stationery.font_size)
    try:
        typeset = partial(compile_pdf, stationery=stationery, layout=layout)
        return convert(markdown, stationery.workspace, [path.parent.as_posix(), TEMPLATES], reference, typeset)
    except ConversionError as error:
        message = f"This could not be converted: {error}. Mend what the template writes there."
        raise InputError(Problem(Place(str(path)), message, code="template")) from None
    except OSError as error:  # pandoc's scratch file
        raise unwritable(Path(error.filename or path), error) from None
