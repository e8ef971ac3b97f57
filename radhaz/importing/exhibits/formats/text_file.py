"""The reader of plain text, with tables of bars, tabs or spaces. A form feed starts a page."""

import re
from pathlib import Path

from radhaz.decoding import read_text
from radhaz.importing.exhibits.formats.lines import (
    MAX_CHARACTERS,
    MAX_FILE_BYTES,
    MAX_LINES,
    TOO_LONG,
    Cell,
    Line,
    check_pages,
    line_of,
    refusal,
)
from radhaz.importing.exhibits.formats.notation import plain


def read_plain(path: Path) -> list[Line]:
    text = read_text(path, MAX_FILE_BYTES)
    if len(text) > MAX_CHARACTERS or text.count("\n") > MAX_LINES:
        raise refusal(str(path), TOO_LONG)
    check_pages(str(path), text.rstrip().count("\f") + 1)
    lines, page = [], 1
    for number, typed in enumerate(text.split("\n"), 1):
        page += typed.count("\f")
        if not re.fullmatch(r"[-|+:=_ ]*[-=_]{3}[-|+:=_ ]*|\|[-|: ]*", typed[:500]):  # a table's rule
            lines.append(line_of(cells_of(typed.replace("\f", "")), f"page {page}, line {number}"))
    return lines


def cells_of(typed: str) -> list[Cell]:
    """Splits a line of text into cells at its bars, its tabs, or else its runs of spaces."""
    if "|" in typed or "\t" in typed:
        parts = typed.strip().removeprefix("|").split("|") if "|" in typed else typed.split("\t")
        return [Cell(plain(part), column, column + 1) for column, part in enumerate(parts)]
    if len(typed) > 250:  # a paragraph on one line, whose double spaces part sentences
        return [Cell(plain(typed))]
    return [Cell(plain(found[0]), *found.span()) for found in re.finditer(r"\S+(?:\s\S+)*", typed)]
