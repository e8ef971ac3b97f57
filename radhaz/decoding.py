"""The decoding of users' files to text, in whichever encoding the editor or spreadsheet chose."""

import codecs
import re
import unicodedata
from pathlib import Path

from radhaz.problems import InputError, Location, Problem

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ACCENTED = "À-ÖØ-öø-ÿŒœŠšŽžŸ"
_RUN = re.compile(r"[^\x00-\x7f\xa0“”„‘’–—…•]{2,}")
_WESTERN_RUN = re.compile(rf"[«¿¡]*[{_ACCENTED}]{{0,3}}[»®™©²³°]{{0,2}}|[±Ø×]?[¼½¾]?[°º»€]?|[ºª]»|(\W)\1+")
# A word without a plain letter, as in Cyrillic; or a symbol inside one, as in Polish or Japanese.
_NO_WESTERN_WORD = re.compile(
    rf"(?<![A-Za-z{_ACCENTED}])(?!þ[áéóúý]\b)[{_ACCENTED}]{{2,}}(?![A-Za-z{_ACCENTED}])|[a-z][£¥¯³¹¼¾¿][a-z]|ƒ\w"
)
# Armenian after another alphabet; Hebrew or Arabic against Greek or Cyrillic; a mark on a tone letter.
_JUMBLE = re.compile(
    "[A-Za-z\u0100-\u052f][\u0531-\u0587]|[\u0531-\u07ff][\u0180-\u052f]|[\u0180-\u052f][\u0590-\u07ff]"
    "|[\u01bb-\u01c3][\u0300-\u052f]"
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


def read_text(path: Path, max_bytes: int, comments: str = "") -> str:
    """Returns a user's file as text, with \\n line ends and composed accents. Garbled text raises InputError.

    `comments` is a pattern for text that is never printed: what it matches, apart from its first group, may be garbled.
    """
    content = read_bytes(path, max_bytes)
    for encoding in _likely_encodings(content):
        try:
            text = _with_plain_line_ends(content.decode(encoding))
        except UnicodeError:
            continue
        if "\0" in text:
            continue
        if encoding in ("utf-8", "cp1252") and not content.isascii() and not content.startswith(codecs.BOM_UTF8):
            printed = re.sub(comments, r"\1", text) if comments else text
            if (index := _first_garbled(printed) if encoding == "cp1252" else _first_jumbled(printed)) is not None:
                raise _other_encoding(path, printed[:index])
        return unicodedata.normalize("NFC", text)
    if b"\0" not in content:
        try:
            content.decode()
        except UnicodeDecodeError as error:
            raise _other_encoding(path, _with_plain_line_ends(content[: error.start].decode())) from None
    raise InputError(Problem(Location(str(path)), "This is not a text file. Save it as plain text, in UTF-8."))


def _with_plain_line_ends(text: str) -> str:
    text = text.replace("\ufeff", "").rstrip("\x1a")
    return re.sub(r"\r*\n|\r", "\n", text) if "\r" in text else text


def _other_encoding(path: Path, text_before: str) -> InputError:
    message = (
        "The encoding of this text is neither UTF-8 nor Windows-1252, so its letters would be garbled. It may be "
        "Windows-1251, GBK, CP949 or another code page. Save the file as UTF-8 (in Excel, as `CSV UTF-8` or XLSX)."
    )
    return InputError(Problem(Location(str(path), text_before.count("\n") + 1), message))


def _first_garbled(text: str) -> int | None:
    """Returns where text read as Windows-1252 first looks like another code page, or None if it never does.

    The sign is a run of characters that no Western language writes.
    """
    runs = (run.start() for run in _RUN.finditer(text) if not _WESTERN_RUN.fullmatch(run[0]))
    word = _NO_WESTERN_WORD.search(text)
    return min((index for index in (next(runs, None), word and word.start()) if index is not None), default=None)


def _first_jumbled(text: str) -> int | None:
    """Returns where text read as UTF-8 first has a jumble of alphabets, or None if it has none.

    A few Chinese or Korean characters in another encoding can be valid UTF-8 by chance, and then read that way.
    """
    found = None if re.search(r"[^\x00-\u07ff]", text) else _JUMBLE.search(text)
    return found.start() if found else None


def _likely_encodings(content: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return [encoding]
    if b"\0" in content[:2]:
        return ["utf-16-be" if content[0] == 0 else "utf-16-le"]
    # In a file that holds any UTF-8, Windows-1252 would silently garble those letters.
    holds_utf8 = not content.decode("utf-8", "ignore").isascii()
    mostly_utf8 = content.startswith(codecs.BOM_UTF8) or (holds_utf8 and b"\xc3" in content)
    return ["utf-8"] if mostly_utf8 else ["utf-8", "cp1252"]
