"""What the tests of `radhaz import` share: sheets to start from, and a short way to import them."""

import contextlib
import csv
import io
from dataclasses import dataclass
from pathlib import Path
from unittest.mock import patch
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook

from radhaz.cli import import_sheet
from radhaz.reading.yaml_tree import read_yaml
from tests.commands import quick_main
from tests.support import ROOT, scratch_folder, write

HEADER = ["Name", "Diameter (m)", "Frequency (GHz)", "Gain (dBi)", "Flange power (W)"]
ROW = ["Ku 1", 2.4, 14.25, 49.2, 40]
KU_1 = {"name": "Ku 1", "diameter": "2.4 m", "frequency": "14.25 GHz", "gain": "49.2 dBi", "flange_power": "40 W"}
# One invented workbook, saved by LibreOffice in both formats. test_xls_and_ods.py tells what it holds.
FLEET = {kind: Path(__file__).parent / f"data/fleet.{kind}" for kind in ("ods", "xls")}


@dataclass
class Imported:
    code: int
    messages: str
    files: dict  # the keys of each antenna file, by its path under --out, as radhaz reads them back

    @property
    def only(self):
        assert self.code == 0, self.messages
        [keys] = self.files.values()
        return keys

    def refuses(self, *words):
        errors = "\n".join(line for line in self.messages.splitlines() if ": error: " in line)
        assert (self.code, self.files) == (2, {})
        assert all(word in errors for word in words), self.messages
        return True


def as_csv(*rows, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue()


def workbook(*rows):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    return book


def as_bytes(book):
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


_LIBRARY = import_sheet.TemplateLibrary(ROOT)


def quick_import(arguments):
    """Runs `radhaz import` with the templates listed once, since that takes longer than the import itself."""
    with patch.object(import_sheet, "TemplateLibrary", lambda _: _LIBRARY):
        return quick_main(arguments)


def imported(sheet, station=None, options=()):
    """From CSV text, bytes or a workbook."""
    with scratch_folder() as folder:
        out = Path(folder, "out")
        if station:
            write(out / "station.yaml", station)
        path = write(Path(folder, "sheet"), as_bytes(sheet) if isinstance(sheet, Workbook) else sheet)
        with contextlib.redirect_stderr(io.StringIO()) as messages, contextlib.redirect_stdout(io.StringIO()):
            code = quick_import(["import", str(path), "--out", str(out), *options])
        written = (path for path in Path(folder).rglob("*.yaml") if not (station and path.name == "station.yaml"))
        files = {path.relative_to(out).as_posix(): read_yaml(path)[0].plain() for path in written}
        return Imported(code, messages.getvalue(), files)


def ku_1_with(columns, without=()):
    """Ku 1 with further cells, by their headings, and without the columns whose headings begin so."""
    cells = {heading: cell for heading, cell in zip(HEADER, ROW, strict=True) if not heading.startswith(without)}
    cells |= columns
    return as_csv(cells.keys(), cells.values())


def with_columns(columns, without=(), station=None, chosen=()):
    return imported(ku_1_with(columns, without), station, [f"--column={each}" for each in chosen])


def edited(book, replacements, part="xl/worksheets/sheet1.xml"):
    """A workbook with XML that openpyxl would not write."""
    original, content = io.BytesIO(as_bytes(book) if isinstance(book, Workbook) else book), io.BytesIO()
    with ZipFile(original) as source, ZipFile(content, "w", ZIP_DEFLATED) as target:
        for name in source.namelist():
            xml = source.read(name)
            for old, new in replacements.items() if name == part else ():
                assert old in xml, xml
                xml = xml.replace(old, new)
            target.writestr(name, xml)
    return content.getvalue()
