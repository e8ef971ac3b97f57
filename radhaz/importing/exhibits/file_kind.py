"""The tests that tell an exhibit from a sheet, and from an antenna file."""

import re
from pathlib import Path

from radhaz.decoding import read_bytes, read_text
from radhaz.importing.exhibits.formats.format_detection import SHEET_SUFFIXES, SUFFIXES, format_of
from radhaz.importing.exhibits.formats.lines import MAX_FILE_BYTES

SUBJECT = re.compile(
    r"(?:radiation|rf) +(?:hazard|exposure|safety)|non.ionizing|power (?:flux )?density"
    r"|w/c?m|near.field|\bmpe\b|\boet\b",
    re.IGNORECASE,
)
_HEADINGS = ("dia|size|width|major", "freq|[gm]hz", "gain|dbi|effic", "power|hpa|buc|watt", "ei?rp", "name|site")
_LINES_SAMPLED = 200


def is_exhibit_not_sheet(path: Path) -> bool:
    suffix = path.suffix.lower()
    if suffix in SHEET_SUFFIXES:
        return False
    kind = format_of(read_bytes(path, MAX_FILE_BYTES), suffix)
    if kind != "text" or suffix in SUFFIXES:
        return suffix in SUFFIXES or kind not in ("other", "text")
    text = read_text(path, MAX_FILE_BYTES)
    return bool(SUBJECT.search(text[:1_000_000])) and not _is_sheet([line for line in text.split("\n") if line.strip()])


def is_exhibit_not_antenna(path: Path) -> bool:
    """Returns whether a file is an exhibit. An antenna file may have any name, so text is judged by its `filed` key."""
    suffix = path.suffix.lower()
    if suffix in (".yaml", ".yml", ".json"):
        return False
    if suffix in SHEET_SUFFIXES or format_of(read_bytes(path, MAX_FILE_BYTES), suffix) != "text":
        return True
    return not re.search(
        r"""(?:^|[{,] *)["']?filed["']? *:""", read_text(path, MAX_FILE_BYTES), re.MULTILINE | re.IGNORECASE
    )


def _is_sheet(lines: list[str]) -> bool:
    """Returns whether the lines hold a row that names columns, followed mostly by rows of cells."""
    for number, line in enumerate(lines[:_LINES_SAMPLED]):
        for mark in ",;\t|":
            cells, rows = [cell.lower() for cell in line.split(mark)], lines[number + 1 : number + _LINES_SAMPLED]
            named = sum(any(re.search(words, cell) for cell in cells if len(cell) < 60) for words in _HEADINGS)
            if len(cells) > 2 and named > 2 and not line.rstrip().endswith("."):
                full = sum(row.count(mark) >= min(len(cells) - 1, 3) for row in rows)
                if full and 2 * full >= len(rows) - 4:
                    return True
    return False
