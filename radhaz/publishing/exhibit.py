"""The conversion of one exhibit's Markdown to DOCX and PDF."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path

from radhaz.files import write_error
from radhaz.folders import TEMPLATES
from radhaz.problems import InputError, Location, Problem
from radhaz.publishing.page_style import PageStyle
from radhaz.publishing.pandoc import Conversion, ConversionError, convert
from radhaz.publishing.pdf import PAGE, SIGNS, compile_pdf, page_count
from radhaz.publishing.word.finish import finish_docx
from radhaz.publishing.word.styles import reference_docx


@dataclass(frozen=True)
class Published:
    """An exhibit as DOCX and PDF, with the PDF's page count."""

    docx: bytes
    pdf: bytes
    pages: int


def publish(markdown: str, path: Path, page_style: PageStyle, draft: bool = False) -> Published:
    """Converts an exhibit's Markdown to DOCX and PDF. With `draft`, every page of both is marked.

    `path` is the Markdown's path in the workspace: its images are beside it, or in templates/.
    """
    conversion, pdf, docx = _typeset(markdown, path, page_style, PAGE, draft)
    pages = page_count(pdf)
    return Published(finish_docx(docx, conversion.metadata, page_style, pages, draft), pdf, pages)


def publish_signs(markdown: str, path: Path, page_style: PageStyle, draft: bool = False) -> bytes:
    return _typeset(markdown, path, page_style, SIGNS, draft)[1]


def _typeset(
    markdown: str, path: Path, page_style: PageStyle, layout: str, draft: bool
) -> tuple[Conversion, bytes, bytes]:
    reference = reference_docx(page_style.reference, page_style.font, page_style.font_size) if layout == PAGE else None
    try:
        typeset = partial(compile_pdf, page_style=page_style, layout=layout, draft=draft)
        return convert(markdown, page_style.workspace, [path.parent.as_posix(), TEMPLATES], reference, typeset)
    except ConversionError as error:
        message = f"This could not be converted: {error}. Fix what the template writes there."
        raise InputError(Problem(Location(str(path)), message, code="template")) from None
    except OSError as error:  # pandoc's scratch file
        raise write_error(Path(error.filename or path), error) from None
