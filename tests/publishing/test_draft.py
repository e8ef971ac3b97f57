"""The mark of a draft, in each format and through the real build."""

import io
import json
from dataclasses import replace
from pathlib import Path

import docx
import numpy as np
import pypdfium2
import pytest
from pypdf import PdfWriter
from pypdf.generic import ContentStream, NameObject, RectangleObject

from radhaz.importing.exhibits.formats.pdf_file import read_pdf
from radhaz.publishing.draft_stamp import stamp_last_pages
from radhaz.publishing.exhibit import publish
from radhaz.workflow.planning.page_style_loader import load_page_style
from tests.documents import Docx, exhibit, pdf_pages, pdf_reader
from tests.support import DISH, ROOT, at, errors
from tests.workspace import QUICK, RADHAZ, Workspace

STYLE = load_page_style(ROOT)[0]
MARK = '//*[local-name()="textpath"][@string="DRAFT"]'
BARE = "---\ntitle: Bare\npage-numbers: none\n---\n\nOne\n\n::: page-break\n:::\n\nTwo\n"


def drafted(markdown, style=STYLE):
    return publish(markdown, Path("build/dish.md"), style, draft=True)


def marked_headers(content):
    """For each section, whether each of its headers has the mark."""
    document = docx.Document(io.BytesIO(content))
    links = (each._sectPr.xpath("w:headerReference/@r:id") for each in document.sections)
    return [[bool(document.part.related_parts[key].element.xpath(MARK)) for key in keys] for keys in links]


def pictures(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        return [np.array(page.render(scale=0.5).to_pil().convert("L"), dtype=int) for page in document]


def test_a_marked_exhibit_has_the_same_pages_and_is_read_the_same():
    markdown = exhibit("newcom", DISH)
    plain, draft = publish(markdown, Path("build/dish.md"), STYLE), drafted(markdown)
    assert all(page.count("DRAFT") == 1 for page in pdf_pages(draft.pdf))
    assert [page.replace("DRAFT", "") for page in pdf_pages(draft.pdf)] == pdf_pages(plain.pdf)
    assert read_pdf(draft.pdf, "a.pdf") == read_pdf(plain.pdf, "a.pdf")
    assert marked_headers(draft.docx) == [[True]] and not Docx(plain.docx).find(MARK, "word/")


def test_the_mark_needs_nothing_of_a_template_or_a_reference_document():
    reference, saved = docx.Document(), io.BytesIO()
    reference.sections[0].different_first_page_header_footer = True
    reference.settings.odd_and_even_pages_header_footer = True
    header = reference.sections[0].header
    header.add_table(1, 1, 1_000_000)
    header._element.remove(header.paragraphs[0]._p)
    reference.save(saved)
    draft = drafted(BARE, replace(STYLE, reference=saved.getvalue(), archival=True))
    assert marked_headers(draft.docx) == [[True, True, True]]
    assert ["DRAFT" in page for page in pdf_pages(draft.pdf)] == [True, True]
    assert pdf_reader(draft.pdf).xmp_metadata.pdfaid_part == "2"


def test_a_stamp_is_upright_in_the_middle_of_what_is_shown_and_hides_nothing():
    pdf, content = PdfWriter(), io.BytesIO()
    first, drawing = pdf.add_blank_page(400, 400), ContentStream(None, pdf)
    drawing.set_data(b"0.1 0 0 0.1 0 0 cm 0 0 200 200 re f")  # it leaves its scale in force
    first.replace_contents(drawing)
    for rotation in (0, 90, 180, 270):
        pdf.add_blank_page(400, 400).rotate(rotation)[NameObject("/Contents")] = first.raw_get("/Contents")
    pdf.add_blank_page(2000, 900).cropbox = RectangleObject((1500, 1400, 1100, 500))
    pdf.write(content)
    before, after = pictures(content.getvalue()), pictures(stamp_last_pages(content.getvalue(), 5, STYLE))
    assert len({stamp_last_pages(content.getvalue(), 5, STYLE) for _ in range(2)}) == 1
    unmarked, upright, *others = (old - new for old, new in zip(before, after, strict=True))
    rows, columns = np.nonzero(upright > 20)
    assert not unmarked.any() and upright.min() == 0
    assert abs(rows.mean() - 100) < 15 and abs(columns.mean() - 100) < 15 and np.ptp(columns) > 120
    assert [np.abs(each - upright).mean() < 1 for each in others] == [True] * 4


def test_a_value_that_is_not_yes_or_no_is_refused():
    (problem,) = errors(DISH, {"draft": "for review"})
    assert (problem.location.line, problem.location.key) == (1, "draft")


@pytest.mark.parametrize(
    "files, line, remedy",
    [
        ({"stations/hill/station.yaml": "date: Today\ndraft: yes"}, "station.yaml:2", "Delete this line."),
        ({"radhaz.yaml": "draft: true"}, "radhaz.yaml:1", "or write `draft: false`"),
    ],
)
def test_a_draft_is_not_frozen(radhaz, tmp_path, files, line, remedy):
    Workspace(tmp_path, files | {"stations/hill/a.yaml": QUICK})
    code, _, problems = radhaz("freeze", "hill", "--as", "2026")
    assert code == 2 and f"{line}: error: draft:" in problems and remedy in problems
    assert not (tmp_path / "filed").exists()


def test_every_page_of_a_draft_site_is_marked_until_the_key_goes(tmp_path):
    station = {"contact": "Night desk", "faa": {"airports": []}, "attachments": [{"title": "Plot", "file": "p.pdf"}]}
    files = {"stations/hill/station.yaml": station | {"draft": True}, "stations/lone.yaml": QUICK}
    files |= {"stations/hill/a.yaml": QUICK | {"position": at(0, 0)}}
    files |= {"stations/hill/p.pdf": (ROOT / "stations/midtown-roof/pattern.pdf").read_bytes()}
    hill = Workspace(tmp_path / "work", files)
    hill.build()
    built = hill.outputs()
    marks = {name: {page.count("DRAFT") for page in pdf_pages(built[name])} for name in built if name.endswith(".pdf")}
    stems = ("a", "faa", "site", "summary", "package")
    assert marks == {f"hill/{stem}.pdf": {1} for stem in (*stems, "forms/signs")} | {"lone.pdf": {0}}
    assert [marked_headers(built[f"hill/{stem}.docx"]) for stem in stems] == [[[True]]] * 4 + [[[True]] * 6]
    assert len(pdf_reader(built["hill/package.pdf"]).outline) >= 5
    assert json.loads(built["hill/a.json"]).keys() == json.loads(built["lone.json"]).keys()
    hill.write("stations/hill/station.yaml", station)
    hill.build()
    for name, content in hill.outputs().items():
        assert not name.endswith(".pdf") or "DRAFT" not in "".join(pdf_pages(content))
        assert not name.endswith(".docx") or not Docx(content).find(MARK, "word/")
    hill.run(*RADHAZ, "freeze", "hill", "--as", "2026")
