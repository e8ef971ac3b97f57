"""Sheets far beyond real use, each in a process whose memory and processor time are capped."""

import os
import struct

import pytest

from radhaz.importing.sheets.formats import limited_process
from radhaz.problems import InputError
from tests.commands import run_capped
from tests.sheets import FLEET, HEADER, ROW, as_csv, edited, imported, workbook
from tests.support import write

CLEAN = as_csv(HEADER, ROW)
END = b"</sheetData>"
ENTITIES = b"".join(b'<!ENTITY e%d "%s">' % (level + 1, b"&e%d;" % level * 10) for level in range(9))


def with_xml(replacements, **part):
    return edited(workbook(HEADER, ROW), replacements, **part)


def with_ods_row(rows=1, columns=1, spaces=1, word="x"):
    cell = f'<table:table-cell office:value-type="string" table:number-columns-repeated="{columns}">'
    text = f'<text:p>{word}<text:s text:c="{spaces}"/></text:p></table:table-cell>'
    row = f'<table:table-row table:number-rows-repeated="{rows}">{cell}{text}</table:table-row>'
    start = b'table:style-name="ta1">'
    return edited(FLEET["ods"].read_bytes(), {start: start + row.encode()}, "content.xml")


def with_xls_record(old, new):
    content = FLEET["xls"].read_bytes()
    assert old in content
    return content.replace(old, new)


def with_circular_xls():
    """Each small sector names itself as the next. The header gives the place of their table ([MS-CFB] 2.2)."""
    content = FLEET["xls"].with_name("time.xls").read_bytes()
    table = 512 * (1 + int.from_bytes(content[60:64], "little"))
    return content[:table] + struct.pack("<128I", *range(128)) + content[table + 512 :]


def with_sheets(count):
    book = workbook(HEADER, ROW)
    for _ in range(count):
        book.create_sheet()
    return edited(book, {})


REFUSED = {
    "file size": (lambda: CLEAN + "x" * 5_000_000, "5,000,000 bytes"),
    "rows": (lambda: CLEAN + "x\n" * 10_000, "10,000 rows"),
    "columns": (lambda: CLEAN + "," * 4_000_000 + "x", "256 columns"),
    "cells": (lambda: CLEAN + ("x," * 250 + "\n") * 1201, "300,000 filled cells"),
    "one cell": (lambda: CLEAN + "x" * 4_000_000, "limit"),
    "zip bomb": (lambda: with_xml({END: b" " * 41_000_000 + END}), "40,000,000 bytes"),
    "far row": (lambda: with_xml({END: b'<row r="1048576"><c><v>1</v></c></row>' + END}), "Row 1,048,576"),
    "far column": (lambda: with_xml({END: b'<row r="3"><c r="XFD3"><v>1</v></c></row>' + END}), "256 columns"),
    "endless row": (lambda: with_xml({END: b"<row>" + b"<c/>" * 5_000_000 + b"</row>" + END}), "1,500,000 cells"),
    "blank cells": (lambda: with_xml({END: (b"<row>" + b"<c/>" * 1000 + b"</row>") * 5000 + END}), "1,500,000 cells"),
    "styles": (lambda: with_xml({b"</cellXfs>": b"<xf/>" * 2_000_000 + b"</cellXfs>"}, part="xl/styles.xml"), "limit"),
    "nesting": (lambda: with_xml({END: b"<row>" * 1_000_000}), "limit"),
    "entities": (
        lambda: with_xml({b"<worksheet": b'<!DOCTYPE w [<!ENTITY e0 "x">%s]><worksheet' % ENTITIES, b"Ku 1": b"&e9;"}),
        "damaged",
    ),
    "repeated rows": (lambda: with_ods_row(rows=10**5), "10,000 rows"),
    "repeated columns": (lambda: with_ods_row(columns=10**9), "256 columns"),
    "repeated spaces": (lambda: with_ods_row(spaces=10**10), "past the limits"),
    "repeated text": (lambda: with_ods_row(rows=1000, word="x" * 41_000), "40,000,000 characters"),
    "far corner": (
        lambda: with_xml({END: b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>' + END}),
        "past the limits",
    ),
    "far XLS row": (lambda: with_xls_record(b"\xfd\0\x0a\0\0\0", b"\xfd\0\x0a\0\xff\xff"), "Row 65,536"),
    "XLS sectors in a circle": (with_circular_xls, "damaged"),
    "sheets": (lambda: with_sheets(50), "50 sheets"),
}
HARMLESS = {
    "declared size": {b'ref="A1:E2"': b'ref="A1:XFD1048576"'},
    "far format": {END: b'<row r="1048576"><c r="XFD1048576" s="0"/></row>' + END},
    "vast merge": {END: END + b'<mergeCells><mergeCell ref="F1:XFD1048576"/></mergeCells>'},
}


@pytest.fixture(scope="module", autouse=True)
def warmed():
    """What a first import loads is then there in every fork."""
    imported(workbook(HEADER, ROW))


def import_capped(folder, content):
    return run_capped(folder, "import", write(folder / "sheet", content), "--out", folder / "out")


@pytest.mark.parametrize("kind", REFUSED)
def test_a_sheet_past_a_limit_is_refused_by_name(tmp_path, kind):
    make, words = REFUSED[kind]
    done = import_capped(tmp_path, make())
    assert (done.returncode, words in done.stderr) == (2, True), done.stderr[-500:]
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("kind", HARMLESS)
def test_a_sheet_that_is_only_vast_in_name_is_imported(tmp_path, kind):
    done = import_capped(tmp_path, with_xml(HARMLESS[kind]))
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("limit, value", [("MAX_MEMORY_BYTES", 50_000_000), ("MAX_SECONDS", 0.2)])
def test_reading_is_stopped_at_the_limit_on_memory_or_time(monkeypatch, limit, value):
    monkeypatch.setattr(limited_process, limit, value)
    vast_link = b'<hyperlinks><hyperlink ref="F1:Z100000" location="A1"/></hyperlinks>'  # openpyxl makes each cell
    assert imported(with_xml({END: END + vast_link})).refuses("Reading this passes the limit")


def die(_content, _file_label):
    os._exit(1)


def test_a_reader_that_the_system_stops_gives_a_message():
    with pytest.raises(InputError, match="sheet: error: Reading this passes the limit"):
        limited_process.run_within_limits(die, b"", "sheet")


def test_the_size_that_an_xls_sheet_declares_does_not_count(tmp_path):
    vast = with_xls_record(b"\0\2\x0e\0\0\0\0\0\x0d\0\0\0", b"\0\2\x0e\0\0\0\0\0\0\0\0\x7f")
    assert "#DIV/0!" in import_capped(tmp_path, vast).stderr  # of row 5, so the sheet was read
