"""The decoding of users' files to text, in whichever encoding the editor or spreadsheet chose."""

import re
import unicodedata
from pathlib import Path

import chardet

from radhaz.problems import InputError, Location, Problem

# Among all that chardet knows, a lone `–` or `®` from Excel can pass for a letter of some DOS code page.
_ENCODINGS = (
    *("ascii", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"),
    *("cp1252", "mac-roman", "cp1251", "gb18030", "big5", "cp932", "cp949"),
)


def read_bytes(path: Path, max_bytes: int) -> bytes:
    """Returns a user's file's content. One that cannot be read or is too large raises InputError."""
    location = Location(str(path))
    try:
        if path.exists() and not path.is_file():
            raise InputError(Problem(location, "This is not a file. Name a file."))
        with path.open("rb") as stream:
            content = stream.read(max_bytes + 1)
    except (OSError, ValueError) as error:  # a name with a null character gives the second
        reason = getattr(error, "strerror", error)
        raise InputError(Problem(location, f"This cannot be read ({reason}). Check its path.")) from None
    if len(content) > max_bytes:
        raise InputError(
            Problem(location, f"This is larger than the limit of {max_bytes:,} bytes. Split or shorten it.")
        )
    return content


def read_text(path: Path, max_bytes: int) -> str:
    """Returns a user's file as text, with \\n line ends and composed accents. Any other file raises InputError."""
    content = read_bytes(path, max_bytes)
    try:
        found = chardet.detect(content, max_bytes=max_bytes, include_encodings=_ENCODINGS, compat_names=False)
        text = content.decode(found["encoding"] or "")
    except (LookupError, UnicodeError):
        message = "This is not a text file, or its encoding is not known. Save it as plain text, in UTF-8."
        raise InputError(Problem(Location(str(path)), message)) from None
    return unicodedata.normalize("NFC", re.sub(r"\r*\n|\r", "\n", text.replace("\ufeff", "").rstrip("\x1a")))
