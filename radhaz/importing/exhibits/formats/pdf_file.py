"""The reader of a PDF's text layer, which groups characters into lines and cells by their positions."""

import ctypes
import math
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from typing import Any

import pypdfium2 as pdfium  # type: ignore[import-untyped]

from radhaz.importing.exhibits.formats.lines import (
    LEAST_TEXT,
    MAX_CHARACTERS,
    RECOGNIZE,
    TOO_LONG,
    Cell,
    Line,
    check_pages,
    line_of,
    refusal,
)
from radhaz.importing.exhibits.formats.notation import plain
from radhaz.importing.exhibits.formats.pdf_layout import PARAGRAPH, SAME_LINE, Run, flows_of
from radhaz.importing.exhibits.formats.text_file import cells_of
from radhaz.problems import Location, Problem, warning

# In ems.
_SPACE, _GUTTER, _SCRIPT = 0.14, 0.72, 0.62
# A number, with any unit; or a word, which has vowels but never five consonants in a row.
_READABLE = re.compile(
    r"[\d,]+[a-zA-Z/]{0,7}2?|(?=.*[aeiouyAEIOUY])(?!.*(?i:[^aeiouy]{5}|q[^u]))(?:[A-Z]?[a-zà-ÿ]+|[A-Z]+)"
)
_UNIT = re.compile(r"[GM]Hz|dB[iW]|W/c?m")
_RESAVE = "Use the Word file, or run text recognition (OCR) on pictures of the pages and check every number."
_UNREAD = {"scanned": f"These pages are scans, and were not read: {{}}. {RECOGNIZE}"}
_UNREAD |= {"scrambled": f"These pages have a scrambled text layer, and were not read: {{}}. {_RESAVE}"}
_RAW = pdfium.raw


def read_pdf(content: bytes, file_label: str) -> tuple[list[Line], list[Problem]]:
    """Returns the PDF's lines, and warnings about the pages that are only pictures or are scrambled."""
    lines, unread = _read_pages(content, file_label)
    if not lines and "scrambled" in unread:
        raise refusal(file_label, f"This PDF's text layer is scrambled, though its pages may look right. {_RESAVE}")
    if {line.location for line in lines} <= {f"page {number}" for number in unread.get("scanned", ())}:
        raise refusal(file_label, f"This PDF is a scan, with no text layer. {RECOGNIZE}")
    messages = {kind: _UNREAD[kind].format(", ".join(map(str, pages))) for kind, pages in unread.items()}
    return lines, [warning(Location(file_label), f"{kind}_pages", message) for kind, message in messages.items()]


def _read_pages(content: bytes, file_label: str) -> tuple[list[Line], dict[str, list[int]]]:
    try:
        with closing(pdfium.PdfDocument(content)) as document:
            check_pages(file_label, len(document))
            lines: list[Line] = []
            unread, characters = dict[str, list[int]](), 0
            for number, page in enumerate(document, 1):
                with closing(page), closing(page.get_textpage()) as text:
                    characters += text.count_chars()
                    if characters > MAX_CHARACTERS:
                        raise refusal(file_label, TOO_LONG)
                    runs = _runs(_characters(text))
                    if _is_scrambled(" ".join(run.text for run in runs)):
                        unread.setdefault("scrambled", []).append(number)
                        continue
                    for flow in flows_of(runs):
                        lines += _lines(flow, f"page {number}")
                    if text.count_chars() < LEAST_TEXT and any(page.get_objects([_RAW.FPDF_PAGEOBJ_IMAGE])):
                        unread.setdefault("scanned", []).append(number)
            return lines, unread
    except pdfium.PdfiumError as error:
        if error.err_code in (_RAW.FPDF_ERR_PASSWORD, _RAW.FPDF_ERR_SECURITY):
            raise refusal(
                file_label, "This PDF is encrypted. Save a copy without its password, and name that."
            ) from None
        raise refusal(file_label, "This PDF is damaged. Download or save it again.") from None


def _is_scrambled(text: str) -> bool:
    """Returns whether a page's characters make no words or numbers, as when a font lacks its map to Unicode."""
    pieces = [each for each in re.findall(r"[^\s|._-]+", unicodedata.normalize("NFKC", text)) if len(each) > 3]
    readable = sum(len(each) for each in pieces if _READABLE.fullmatch(each.strip("()[]\"'“”,;:%°")))
    return len(text) >= LEAST_TEXT and readable < 0.45 * sum(map(len, pieces)) and not _UNIT.search(text)


def _characters(text: Any) -> list[Run]:
    """Returns a page's characters, turned upright. Those at an unusual angle, as in a watermark, are left out."""
    box, matrix, x, y = _RAW.FS_RECTF(), _RAW.FS_MATRIX(), ctypes.c_double(), ctypes.c_double()
    found: list[tuple[int, Run]] = []
    handle, spaced = text.raw, False
    for index in range(text.count_chars()):
        code = _RAW.FPDFText_GetUnicode(handle, index)
        character = "-" if code in (2, 0xFFFE) else chr(min(code, 0x10FFFF))
        if character.isspace():
            spaced = spaced or not _RAW.FPDFText_IsGenerated(handle, index)
        elif 0xDC00 <= code < 0xE000 and found:  # the second half of a mathematical letter
            run = found[-1][1]
            run.text = (run.text + character).encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        else:
            _RAW.FPDFText_GetLooseCharBox(handle, index, box)
            _RAW.FPDFText_GetMatrix(handle, index, matrix)
            _RAW.FPDFText_GetCharOrigin(handle, index, x, y)
            angle = math.atan2(matrix.b, matrix.a)
            cos, sin = math.cos(angle), math.sin(angle)
            left, right = sorted((box.left * cos + box.bottom * sin, box.right * cos + box.top * sin))
            size = abs(_RAW.FPDFText_GetFontSize(handle, index)) * math.hypot(matrix.c, matrix.d)
            run = Run(" " * spaced + character, left, right, y.value * cos - x.value * sin, size or 1)
            if math.isfinite(angle):
                found.append((round(math.degrees(angle) / 15) % 24, run))
            spaced = False
    usual = Counter(turn for turn, _ in found).most_common(1)
    return [run for turn, run in found if turn == usual[0][0]]


def _runs(characters: list[Run]) -> list[Run]:
    """Joins neighboring characters into runs in the order of writing, which keeps a subscript with its symbol."""
    runs: list[Run] = []
    for each in characters:
        if not (runs and _joined(runs[-1], each)):
            runs.append(each)
    return runs


def _joined(run: Run, following: Run) -> bool:
    gap, rise = (following.left - run.right) / run.size, (following.baseline - run.baseline) / run.size
    small = following.size < 0.9 * run.size
    if not -1.1 < gap < _GUTTER or abs(rise) > (_SCRIPT if small else SAME_LINE):
        return False
    raised = small and rise > 0.15
    space = gap > _SPACE or (run.raised and not raised and following.text.isalnum())
    run.text += " " * space + "^" * (raised and not run.raised) + following.text
    run.right, run.raised = max(run.right, following.right), raised
    return True


def _lines(runs: list[Run], location: str) -> Iterator[Line]:
    rows: list[list[Run]] = []
    for run in sorted(runs, key=lambda run: -run.baseline):
        if rows and rows[-1][0].baseline - run.baseline < SAME_LINE * run.size:
            rows[-1].append(run)
        else:
            rows.append([run])
    for above, row in zip([None, *rows], rows, strict=False):
        if above and above[0].baseline - row[0].baseline > PARAGRAPH * row[0].size:
            yield Line((), location)
        cells = _runs(sorted(row, key=lambda run: run.left))
        if cells[0].text.lstrip().startswith("|"):  # a text file's table, printed
            typed = " ".join(run.text for run in cells)
            yield from [line_of(cells_of(typed), location)] if typed.strip("|-: ") else []
        else:
            yield line_of([Cell(plain(run.text), run.left, run.right) for run in cells], location)
