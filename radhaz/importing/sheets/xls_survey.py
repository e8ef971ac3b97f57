"""A pass over an XLS workbook's records ([MS-XLS]) for what calamine does not tell: formats, errors, hidden cells."""

from collections.abc import Iterator
from dataclasses import replace
from io import BytesIO
from itertools import pairwise
from struct import iter_unpack, unpack, unpack_from

from openpyxl.styles.numbers import BUILTIN_FORMATS

from radhaz.importing.sheets.compound_file import stream_of
from radhaz.importing.sheets.grid import MAX_COLUMNS
from radhaz.importing.sheets.layout import Layouts, Look

_BOF, _EOF, _CONTINUE, _PASSWORD, _SHEET, _STRINGS = 0x809, 0x0A, 0x3C, 0x2F, 0x85, 0xFC
_FONT, _FORMAT, _STYLE = 0x31, 0x41E, 0xE0
_DIMENSIONS, _ROW, _COLUMNS, _MERGED, _NOTE = 0x200, 0x208, 0x7D, 0xE5, 0x1C
_SHARED_TEXT, _NUMBERS, _FORMULA, _TRUTH_OR_ERROR = 0xFD, 0xBD, 0x06, 0x205
_CELLS = (_SHARED_TEXT, _FORMULA, _TRUTH_OR_ERROR, 0x203, 0x204, 0x27E, 0xD6)
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}
_EXCEL_97, _ALL_ROWS = b"\x00\x06", 65_536


def survey_xls(content: bytes, source: str) -> Layouts:
    stream = stream_of(content, "Workbook")
    book, layouts = _Book(stream), Layouts(source)
    for start in book.sheets:
        _survey_sheet(_records(stream, start), book, layouts)
    return layouts


def _records(stream: bytes, position: int) -> Iterator[tuple[int, list[bytes]]]:
    """Of the workbook or of one sheet, without the charts inside it; each with its continuations."""
    if stream[position + 4 : position + 6] != _EXCEL_97:
        raise ValueError("an older format")
    depth, kind, parts = 0, _BOF, list[bytes]()
    while depth or kind != _EOF:
        following, length = unpack_from("<2H", stream, position)
        if following != _CONTINUE:
            if depth == 1:
                yield kind, parts
            kind, parts = following, []
            depth += (kind == _BOF) - (kind == _EOF)
        parts.append(stream[position + 4 : position + 4 + length])
        position += 4 + length


class _Book:
    def __init__(self, stream: bytes) -> None:
        self.sheets: list[int] = []
        self.styles: list[Look] = []
        self.strings: list[tuple[int, Look]] = []  # the length of each, and what its fonts add
        self._fonts: list[Look] = []
        formats = dict(BUILTIN_FORMATS)
        for kind, parts in _records(stream, 0):
            data = parts[0]
            if kind == _PASSWORD:
                raise ValueError("a password")
            if kind == _SHEET:
                self.sheets += unpack_from("<I", data)
            elif kind == _FONT:  # there is no font 4
                font = Look(struck=bool(data[2] & 8), raised_digit=data[8] == 1)
                self._fonts += [font] * (2 if len(self._fonts) == 4 else 1)
            elif kind == _FORMAT:
                formats[unpack_from("<H", data)[0]] = data[5:].decode("utf-16-le" if data[4] & 1 else "latin-1")
            elif kind == _STYLE:
                font_number, format_number = unpack_from("<2H", data)
                self.styles.append(Look(formats.get(format_number, ""), self._fonts[font_number].struck))
            elif kind == _STRINGS:
                self._read_strings(parts)

    def _read_strings(self, parts: list[bytes]) -> None:
        stream, ends = BytesIO(b"".join(parts)), iter(parts[1:])
        end = len(parts[0])
        for _ in range(unpack("<2I", stream.read(8))[1]):
            length, flags = unpack("<HB", stream.read(3))
            runs = int.from_bytes(stream.read(2 if flags & 8 else 0), "little")
            phonetic = int.from_bytes(stream.read(4 if flags & 4 else 0), "little")
            text = ""
            while len(text) < length:
                while end < stream.tell():
                    end += len(next(ends))
                if end == stream.tell():  # where a string goes on in another record, it states its width again
                    end, flags = end + len(next(ends)), stream.read(1)[0]
                width = 1 + (flags & 1)
                text += stream.read(min((length - len(text)) * width, end - stream.tell()))[::width].decode("latin-1")
            look = Look()
            for (first, number), (last, _) in pairwise([*iter_unpack("<2H", stream.read(4 * runs)), (length, 0)]):
                if first < last:
                    look = look.with_run(self._fonts[number], text[first:last])
            stream.read(phonetic)
            self.strings.append((length, look))


def _survey_sheet(records: Iterator[tuple[int, list[bytes]]], book: _Book, layouts: Layouts) -> None:
    layout = layouts.add_sheet()
    for kind, (data, *_) in records:
        if kind == _DIMENSIONS:  # calamine reserves memory by these
            top, bottom, left, right = unpack_from("<2I2H", data)
            if not (top <= bottom <= _ALL_ROWS and left <= right <= MAX_COLUMNS + 1):
                raise ValueError("an impossible size")
        elif kind == _ROW and data[12] & 0x20:
            layout.hidden_rows.add(unpack_from("<H", data)[0] + 1)
        elif kind == _COLUMNS and data[8] & 1:
            first, last = unpack_from("<2H", data)
            layout.hidden_columns.update(range(first + 1, min(last, MAX_COLUMNS) + 2))
        elif kind == _MERGED:
            layout.merged += [(c + 1, a + 1, d + 1, b + 1) for a, b, c, d in iter_unpack("<4H", data[2:])]
        elif kind == _NOTE:
            row, column = unpack_from("<2H", data)
            layout.comments[row + 1, column + 1] = ""
        elif kind == _NUMBERS:
            row, first = unpack_from("<2H", data)
            for column, (style,) in enumerate(iter_unpack("<H4x", data[4:-2]), first + 1):
                layouts.put(row + 1, column, book.styles[style])
        elif kind in _CELLS:
            row, column, style = unpack_from("<3H", data)
            look, length = book.styles[style], 0
            result = data[6] if kind == _FORMULA and data[12:14] == b"\xff\xff" else None
            if kind == _SHARED_TEXT:
                length, runs = book.strings[unpack_from("<I", data, 6)[0]]
                look = replace(runs, number_format=look.number_format, struck=look.struck or runs.struck)
            elif result == 2 or (kind == _TRUTH_OR_ERROR and data[7]):
                look = Look(error=_ERRORS.get(data[8 if result else 6], "#N/A"))
            elif result == 3 and b"\x17\x00" not in data[22:] and data[22] != 1:
                # Empty text, from a formula that has no `""` and is not shared: a program saved it unworked.
                layout.unworked.add((row + 1, column + 1))
            layouts.put(row + 1, column + 1, look, length)
