"""The reader of a DOCX file's paragraphs, tables and equations, as they are with its tracked changes accepted."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from typing import Any

from lxml import etree

from radhaz.importing.exhibits.formats.lines import (
    LEAST_TEXT,
    MAX_CHARACTERS,
    MAX_LINES,
    RECOGNIZE,
    TOO_LONG,
    Cell,
    Line,
    check_pages,
    line_of,
    refusal,
)
from radhaz.importing.exhibits.formats.notation import SYMBOL_FONT, plain
from radhaz.importing.exhibits.formats.text_file import cells_of
from radhaz.problems import Location, Problem, warning

BODY = "word/document.xml"
_MAX_XML_BYTES = 20_000_000
_UNSEEN = {"del", "moveFrom", "Fallback", "txbxContent", "pPr", "rPr", "instrText"}
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_AROUND = {"num": ("(", ")"), "den": ("/(", ")"), "sup": ("^", " "), "rad": ("√(", ")"), "d": ("(", ")")}
_CHANGED = "This has tracked changes. It was read with all of them accepted: check that this version was filed."
_COMMENTED = "This has comments, which were not read. One may correct a value: look at them in Word."
_UNSETTLED = (("tracked_changes", {"ins", "del", "moveTo"}, _CHANGED), ("comments", {"commentReference"}, _COMMENTED))
_SYMBOLS = str.maketrans(SYMBOL_FONT)


def read_word(content: bytes, file_label: str) -> tuple[list[Line], list[Problem]]:
    """Returns the lines, and warnings if the file has tracked changes or comments."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive, archive.open(BODY) as part:
            xml = part.read(_MAX_XML_BYTES + 1)
        if len(xml) > _MAX_XML_BYTES:
            raise refusal(file_label, TOO_LONG)
        root = etree.fromstring(xml, etree.XMLParser(resolve_entities=False, remove_comments=True, remove_pis=True))
    except (zipfile.BadZipFile, zlib.error, etree.XMLSyntaxError, KeyError, EOFError, RuntimeError, ValueError):
        raise refusal(file_label, "This Word file is damaged. Open it in Word, and save it again as DOCX.") from None
    if sum(map(len, root.itertext())) > MAX_CHARACTERS or xml.count(b"</w:p>") > 5 * MAX_LINES:
        raise refusal(file_label, TOO_LONG)
    # Only Word knows where its pages break, and it notes that when it saves.
    breaks = xml.count(b"lastRenderedPageBreak")
    check_pages(file_label, max(breaks, xml.count(b'type="page"')) + 1)
    lines, page, paragraph, table = [], 1, 0, 0
    for block in _within(root, ("p", "tbl")):
        is_table = _name(block) == "tbl"
        table, paragraph = table + is_table, paragraph + (not is_table)
        for number, row in enumerate(_within(block, ("tr",)) if is_table else [block], 1):
            page += row.find(".//{*}lastRenderedPageBreak") is not None
            location = f"table {table}, row {number}" if is_table else f"paragraph {paragraph}"
            lines += [line_of(cells, f"page {page}" if breaks else location) for cells in _rows(row)]
        lines.append(Line((), ""))
    if root.find(".//{*}blip") is not None and sum(len(line.text) for line in lines) < LEAST_TEXT:
        raise refusal(file_label, f"This Word file holds only a scan or pictures, with no text to read. {RECOGNIZE}")
    names = {_name(each) for each in root.iter()}
    return lines, [warning(Location(file_label), code, text) for code, tags, text in _UNSETTLED if names & tags]


def _name(element: Any) -> str:
    return str(element.tag).rpartition("}")[2]


def _within(parent: Any, names: tuple[str, ...]) -> Iterator[Any]:
    for child in parent:
        if _name(child) in names:
            if child.find("{*}trPr/{*}del") is None:
                yield child
        elif _name(child) not in ("del", "moveFrom", "Fallback"):
            yield from _within(child, names)


def _rows(block: Any) -> Iterator[list[Cell]]:
    """Yields the cells of each line in a paragraph or a table's row, and then in any text boxes of the paragraph."""
    cells = list(_within(block, ("tc",))) if _name(block) == "tr" else []
    if _name(block) == "p":
        yield from map(cells_of, _text(block).split("\n"))
        cells = list(_within(block, ("txbxContent",)))
    elif len(cells) > 1 and block.find(".//{*}tbl") is None:
        yield from _side_by_side(block, cells)
        return
    for frame in cells:  # a table that only lays out the page
        for inner in _within(frame, ("p", "tr")):
            yield from _rows(inner)


def _side_by_side(row: Any, cells: list[Any]) -> list[list[Cell]]:
    left, whole, stacks = _count(row, "{*}trPr/{*}gridBefore", 0), [], []
    for cell in cells:
        right = left + _count(cell, "{*}tcPr/{*}gridSpan", 1)
        text = "\n".join(map(_text, _within(cell, ("p",)))).strip()
        whole.append(Cell(plain(text), left, right))
        stacks += [[Cell(plain(line), left, right) for line in text.split("\n")]] if text else []
        left = right
    # One row may hold a list of labels beside the list of their values.
    is_list = len(set(map(len, stacks))) == 1 and any(all(each.text[:1].isdigit() for each in s) for s in stacks[1:])
    return [list(cells) for cells in zip(*stacks, strict=True)] if is_list else [whole]


def _setting(element: Any, path: str, attribute: str = "val") -> str | None:
    found = element.find(path)
    if found is None:
        return None
    return next((str(value) for name, value in found.items() if name.endswith(f"}}{attribute}")), "")


def _count(element: Any, path: str, default: int) -> int:
    typed = _setting(element, path) or ""
    return int(typed[:4]) if typed.isdecimal() else default


def _text(element: Any) -> str:
    name = _name(element)
    if name == "t":
        return element.text or ""
    if name == "sym":
        code = _setting(element, ".", "char") or ""
        return chr(0xF000 + int(code[2:], 16)) if len(code) == 4 and not code.strip("0123456789abcdefABCDEF") else " "
    if name in _UNSEEN or (name == "r" and _setting(element, "{*}rPr/{*}vanish") in ("", "1", "true")):
        return ""
    text = _CHARACTERS.get(name) or "".join(map(_text, element))
    if name == "r" and _setting(element, "{*}rPr/{*}rFonts", "ascii") == "Symbol":
        text = text.translate(_SYMBOLS)  # or µW would read as mW
    if name == "r" and _setting(element, "{*}rPr/{*}vertAlign") == "superscript" and text.strip():
        return f"^{text}"
    before, after = _AROUND.get(name, ("", "")) if text else ("", "")
    return before + text + after
