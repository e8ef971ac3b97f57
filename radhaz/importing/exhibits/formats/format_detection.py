"""The choice of a reader for a file, by its content."""

import re
from pathlib import Path

from radhaz.decoding import read_bytes
from radhaz.importing.exhibits.formats.lines import MAX_FILE_BYTES, RECOGNIZE, Line, refusal
from radhaz.importing.exhibits.formats.text_file import read_plain
from radhaz.problems import Problem

SUFFIXES = (".pdf", ".docx", ".docm", ".doc", ".rtf", ".odt")
SHEET_SUFFIXES = (".csv", ".tsv", ".tab", ".xlsx", ".xlsm", ".xls", ".ods")
_SAVE_AS = "Save it as DOCX or PDF, and name that file."
_PICTURE = re.compile(rb"\x89PNG|\xff\xd8\xff|II\*\0|MM\0\*|GIF8")
_REFUSALS = {
    "picture": f"This is a scan or a picture, with no text to read. {RECOGNIZE}",
    "encrypted": "This Word file is encrypted. Save a copy without its password, and name that.",
    "other document": f"This is a DOC, RTF or ODT file, which cannot be read. {_SAVE_AS}",
    "other": "This is not a PDF, DOCX, workbook or text file. Name an exhibit, or an antenna file.",
}


def format_of(content: bytes, suffix: str) -> str:
    """Returns `pdf`, `word` or `text`, or else the key in `_REFUSALS` for a file that cannot be read."""
    if b"%PDF-" in content[:1024] and (content.lstrip().startswith(b"%PDF-") or suffix == ".pdf"):
        return "pdf"
    if content.startswith(b"PK\x03\x04"):
        if b"opendocument.text" in content[:100]:
            return "other document"
        return "word" if b"word/document.xml" in content or suffix == ".docx" else "other"
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        if "EncryptedPackage".encode("utf-16-le") in content:
            return "encrypted" if suffix in SUFFIXES else "other"
        return "other document" if suffix in SUFFIXES else "other"
    if content.startswith(b"{\\rtf"):
        return "other document"
    return "picture" if _PICTURE.match(content) else "text"


def read_lines(path: Path) -> tuple[list[Line], list[Problem]]:
    """Returns the document's lines, and warnings about what of it was not read."""
    content, file_label, suffix = read_bytes(path, MAX_FILE_BYTES), str(path), path.suffix.lower()
    kind = format_of(content, suffix)
    if suffix in SHEET_SUFFIXES and kind in ("other", "text"):
        from radhaz.importing.exhibits.formats.workbook_file import read_calculator

        return read_calculator(path)
    if kind in _REFUSALS:
        raise refusal(file_label, _REFUSALS[kind])
    if kind == "text" and suffix in (".pdf", ".docx"):
        raise refusal(file_label, f"This is not a {suffix[1:].upper()} file, or is damaged. Download or save it again.")
    if kind == "text":
        return read_plain(path), []
    if kind == "word":
        from radhaz.importing.exhibits.formats.word_file import read_word

        return read_word(content, file_label)
    from radhaz.importing.exhibits.formats.pdf_file import read_pdf

    return read_pdf(content, file_label)
