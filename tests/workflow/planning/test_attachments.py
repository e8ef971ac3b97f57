"""Attachments, photos and forms, through the real build."""

import io
import json
import re

import openpyxl
import pytest
from PIL import Image
from pypdf import PdfWriter
from pypdf.generic import ContentStream

from tests.documents import Docx, exhibit, pdf_reader
from tests.pdfs import signed_letter
from tests.support import STYLES, write
from tests.workspace import QUICK, Workspace, named

STATION = {"contact": "Night desk", "site": {"latitude": "40 N", "longitude": "105 W"}}
STATION |= {
    "attachments": [{"title": "Report *1*", "file": "../../papers/a {b}.pdf"}, {"title": "Plot", "file": "b.pdf"}]
}
ANTENNA = QUICK | {"name": "=Ku", "position": {"east": "0 m", "north": "0 m"}, "azimuth": "any"}
ANTENNA |= {
    "emissions": [{"designator": "36M0G7W", "modulation": "=1+1"}],
    "photos": [{"file": "p.jpg", "caption": "Pad *1*"}],
}


def pdf_of(*pages, password=None):
    """Each page as its width, its rotation and a mark. An empty password locks it against editing alone."""
    pdf, content = PdfWriter(), io.BytesIO()
    for width, rotation, mark in pages:
        page, drawing = pdf.add_blank_page(width, 500).rotate(rotation), ContentStream(None, pdf)
        drawing.set_data(f"0 0 {mark} 9 re f".encode())
        page.replace_contents(drawing)
        page.compress_content_streams()
    if password is not None:
        pdf.encrypt(password, "the owner's", algorithm="AES-128")
    pdf.write(content)
    return content.getvalue()


def picture(color):
    content = io.BytesIO()
    Image.new("RGB", (400, 300), color).save(content, "JPEG")
    return content.getvalue()


FILES = {"stations/hill/station.yaml": STATION, "stations/hill/a.yaml": ANTENNA, "stations/hill/p.jpg": picture("red")}
FILES |= {"papers/a {b}.pdf": pdf_of((1200, 90, 1), (300, 0, 2))}
FILES |= {"stations/hill/b.pdf": pdf_of((600, 270, 3), password="")}


@pytest.fixture(scope="module")
def built_once(tmp_path_factory):
    workspace = Workspace(tmp_path_factory.mktemp("attachments"), FILES)
    workspace.snakemake()
    return workspace


class TestBuilt:
    def test_attachments_are_lettered_counted_bookmarked_and_untouched(self, built_once):
        built = built_once.outputs()
        assert re.findall(r"Exhibit ([DE]) \| (.+) \| (\d)", built["hill/summary.md"].decode()) == [
            ("D", r"Report \*1\*", "2"),
            ("E", "Plot", "1"),
        ]
        reader = pdf_reader(built["hill/package.pdf"])
        found = [(page.mediabox.width, page.rotation, page.get_contents().get_data()) for page in reader.pages[-3:]]
        assert found == [(1200, 90, b"0 0 1 9 re f"), (300, 0, b"0 0 2 9 re f"), (600, 270, b"0 0 3 9 re f")]
        marks = [
            (each.title, reader.get_destination_page_number(each) - len(reader.pages)) for each in reader.outline[-2:]
        ]
        assert marks == [("Exhibit D – Report *1*", -3), ("Exhibit E – Plot", -1)]
        word = Docx(built["hill/package.docx"]).text()
        assert "Exhibit D – Report *1*" in word and "2 pages, in the file a {b}.pdf" in word

    def test_a_photo_is_in_both_formats_with_its_caption(self, built_once):
        built = built_once.outputs()
        assert "Figure 1. Pad *1*" in Docx(built["hill/a.docx"]).paragraphs()
        assert len(Docx(built["hill/a.docx"]).find("//wp:inline")) == 1
        assert sum(len(page.images) for page in pdf_reader(built["hill/a.pdf"]).pages) == 1

    def test_schedule_b_repeats_the_exhibits_figures_as_values(self, built_once):
        [antenna] = json.loads(built_once.read("build/hill/forms/schedule-b.json"))["antennas"]
        assert (antenna["total_input_power_w"], antenna["total_eirp_dbw"]) == pytest.approx((40, 65.2206))
        headings, row = openpyxl.load_workbook(built_once / "build/hill/forms/schedule-b.xlsx").active.rows
        cells = {heading.value.split(".")[0]: cell.value for heading, cell in zip(headings, row, strict=True)}
        assert [cells[item] for item in ("E28", "E38", "E40", "E49", "E50")] == ["=Ku", 40, 65.22, 25.68, "=1+1"]
        assert "f" not in {cell.data_type for cell in row}

    def test_each_change_rebuilds_what_rests_on_it_and_no_more(self, built_once, tmp_path):
        workspace = built_once.copy(tmp_path / "work")
        package = named("hill/package", "md", "docx", "pdf")
        workspace.write("stations/hill/b.pdf", pdf_of((600, 0, 4)))
        assert workspace.rewritten() == package | {"index.html"}
        workspace.write("stations/hill/station.yaml", STATION | {"contact": "Day desk"})
        assert workspace.rewritten() == {"hill/forms/signs.pdf", "index.html"}
        workspace.write("stations/hill/p.jpg", picture("blue"))
        assert {"hill/a.photo-1.jpg", "hill/a.pdf", *package} <= workspace.rewritten()
        workspace.write("stations/hill/b.pdf", pdf_of((600, 0, 4), (600, 0, 5)))
        workspace.write(
            "stations/hill/a.yaml", ANTENNA | {"emissions": None, "position": {"east": "9 m", "north": "0 m"}}
        )
        workspace.snakemake()
        workspace.assert_equals_clean_build()

    def test_the_build_refuses_a_damaged_attachment_and_withdraws_the_package(self, built_once, tmp_path):
        workspace = built_once.copy(tmp_path / "work")
        workspace.write("stations/hill/b.pdf", b"%PDF-1.7 and no more")
        assert "b.pdf is not a PDF, or is damaged" in workspace.build(expect=2)
        assert "hill/package.pdf" not in workspace.files() and "hill/a.pdf" in workspace.files()


def test_a_site_without_these_keys_has_no_forms(hill):
    assert not (hill / "build/hill/forms").exists()


@pytest.mark.parametrize(
    "name, content, said",
    [
        ("b.pdf", None, "b.pdf was not found"),
        ("b.pdf", pdf_of((600, 0, 1))[:-150], "b.pdf is not a PDF, or is damaged"),
        ("b.pdf", pdf_of((600, 0, 1), password="b"), "b.pdf needs a password"),
        (
            "b.pdf",
            re.sub(b"(?s)(stream\nx.)....", b"\\1oops", pdf_of((600, 0, 1))),
            "b.pdf is not a PDF, or is damaged",
        ),
        ("b.pdf", 100_000_001, "b.pdf is larger than the limit of 100 MB"),
        ("p.jpg", picture("red")[:-400], "p.jpg is not a whole PNG or JPEG"),
        ("station.yaml", {"attachments": {"title": "A", "file": "../../../b.pdf"}}, "not named inside the workspace"),
        ("a.yaml", ANTENNA | {"photos": {"file": "C:\\p.jpg"}}, "not named inside the workspace"),
    ],
    ids=["missing", "cut short", "locked", "a damaged page", "too large", "half a photo", "outside", "on a drive"],
)
def test_check_refuses_a_file_that_cannot_be_used_by_name_and_line(radhaz, tmp_path, name, content, said):
    for each, held in FILES.items():
        write(tmp_path / each, held)
    path = tmp_path / "stations/hill" / name
    if isinstance(content, int):
        with path.open("wb") as vast:
            vast.truncate(content)
    else:
        path.unlink() if content is None else write(path, content)
    code, printed, _ = radhaz("check", "--json")
    [error] = [each for each in json.loads(printed)["problems"] if each["severity"] == "error"]
    assert code == 2 and said in error["message"] and error["key"] == "file" and error["line"]


def test_a_signed_attachment_draws_a_warning_at_its_line(radhaz, tmp_path):
    write(tmp_path / "stations/hill/a.yaml", QUICK)
    write(tmp_path / "stations/hill/b.pdf", signed_letter())
    write(tmp_path / "stations/hill/station.yaml", "attachments:\n  - title: Letter\n    file: b.pdf\n")
    problems = json.loads(radhaz("check", "--json")[1])["problems"]
    [found] = [each for each in problems if each["code"] == "signature_removed"]
    assert (found["severity"], found["line"]) == ("warning", 3) and found["file"].endswith("station.yaml")


@pytest.mark.parametrize("style", STYLES)
def test_every_style_shows_a_photo(style):
    assert "![Figure 1. Pad \\*1\\*](photo-1.png)" in exhibit(style, ANTENNA)
