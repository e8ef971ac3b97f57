"""The loader of a workspace's look and the files that it names, checked once for all documents."""

import io
import zipfile
from pathlib import Path

from radhaz.decoding import read_bytes
from radhaz.folders import TEMPLATES
from radhaz.lxml_lock import lxml_lock
from radhaz.problems import InputError, Location, Problem, suggest
from radhaz.publishing.fonts import has_font
from radhaz.publishing.page_style import Logo, PageStyle
from radhaz.reading.look_file import read_look
from radhaz.workflow.planning.glyph_check import missing_glyph_warnings, own_template_lines, texts_in

MAX_ASSET_BYTES = 20_000_000
LOGO_BOX_POINTS = (160.0, 36.0)


def load_page_style(workspace: Path) -> tuple[PageStyle, list[Problem]]:
    """Returns the workspace's page style and the warnings about its look. A faulty look raises InputError."""
    folder = workspace / TEMPLATES
    look, tree, warnings = read_look(folder)
    reference = folder / "reference.docx"
    logo = _logo(folder, look.logo, tree.at("logo").location, look.archival) if look.logo else None
    letterhead = tuple(line.strip() for line in (look.letterhead or "").splitlines() if line.strip())
    document = _word_document(reference) if reference.exists() else None
    page_style = PageStyle(workspace, look.font, look.font_size, look.paper, letterhead, logo, document, look.archival)
    if look.font and not has_font(page_style.bundled_fonts, look.font):
        families = page_style.all_fonts.families()
        if not has_font(page_style.all_fonts, look.font):
            nearest = suggest(look.font, families, otherwise="Check its name.")
            remedy = f"{nearest} Install it, or put its files in {folder}/fonts/."
            raise InputError(Problem(tree.at("font").location, f"There is no font `{look.font}` here. {remedy}"))
    warnings += missing_glyph_warnings(page_style, [*texts_in(tree), *own_template_lines(workspace)])
    return page_style, warnings


def _logo(folder: Path, name: str, location: Location, archival: bool) -> Logo:
    from radhaz.publishing.photos import UNREADABLE, upright_logo

    content = read_bytes(folder / name, MAX_ASSET_BYTES)
    if Path(name).is_absolute() or ".." in Path(name).parts:
        raise InputError(Problem(location, f"The logo must be inside {folder}/. Copy it there, and give its name."))
    try:
        content, (width, height), is_cmyk = upright_logo(content)
    except UNREADABLE:
        raise InputError(Problem(location, f"{name} is not a PNG or JPEG picture. Export the logo as one.")) from None
    if is_cmyk and archival:
        raise InputError(Problem(location, f"{name} is in CMYK, which `archival` cannot use. Export it as PNG."))
    scale = min(LOGO_BOX_POINTS[0] / width, LOGO_BOX_POINTS[1] / height)
    return Logo(content, Path(name).as_posix(), width * scale, height * scale)


@lxml_lock()
def _word_document(reference: Path) -> bytes:
    import docx

    content = read_bytes(reference, MAX_ASSET_BYTES)
    try:
        docx.Document(io.BytesIO(content))
    except (zipfile.BadZipFile, KeyError, ValueError, SyntaxError):
        raise InputError(Problem(Location(str(reference)), "This is not a Word document. Save it as .docx.")) from None
    return content
