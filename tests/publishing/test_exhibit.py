import io
import re
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor

import docx
import pytest
from docx.shared import Inches, Pt
from hypothesis import example, given, settings
from hypothesis import strategies as st
from PIL import ExifTags, Image

from radhaz.problems import InputError
from radhaz.publishing.pandoc import bundled_pandoc
from radhaz.publishing.word.join import join_docx
from radhaz.rendering.templates.escaping import Text
from tests.documents import Docx, exhibit, pdf_pages, pdf_reader, published, squeezed
from tests.support import DISH, STYLES, YAGI, cases, write


@pytest.mark.parametrize("style", STYLES)
def test_both_formats_have_the_furniture_of_a_report(style):
    markdown = exhibit(style, DISH | {"name": "Ku 1"}, {"applicant": "Acme Sky"}, letter="C")
    result = published(markdown)
    word, reader = Docx(result.docx), pdf_reader(result.pdf)
    assert [tuple(page.mediabox) for page in reader.pages] == [(0, 0, 612, 792)] * result.pages
    for number, text in enumerate(pdf_pages(result.pdf), 1):
        assert f"Page{number}of{result.pages}" in text and "AcmeSky" in text and "ExhibitC" in text
    assert word.find("//w:pgSz/@w:w | //w:pgSz/@w:h") == ["12240", "15840"]
    assert word.find("//w:instrText/text()", "word/header") + word.find("//w:instrText/text()", "word/footer") == [
        " PAGE ",
        " NUMPAGES ",
    ]
    assert "Acme Sky" in word.text("word/header")
    assert len(word.find("//m:oMathPara")) == markdown.count("$$") // 2 > 0
    assert len(word.find("//w:footnoteReference")) == markdown.count("^[")
    assert word.find("//w:style[@w:styleId='Table']//w:insideV", "word/styles") and word.find("//w:tblHeader")
    assert word.find("//dc:title/text()", "docProps/core") == [reader.metadata.title]
    assert reader.metadata.title.startswith("Exhibit C") and reader.metadata.title.endswith("Ku 1")
    assert "/CreationDate" not in reader.metadata


@pytest.mark.parametrize("style", STYLES)
def test_a_stock_pandoc_reads_the_markdown_too(style):
    done = subprocess.run([bundled_pandoc(), "-t", "typst"], input=exhibit(style, DISH).encode(), capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")


def test_a_long_table_breaks_across_pages_under_its_heading():
    rows = "".join(f"| row{number}x | b |\n" for number in range(120))
    pages = pdf_pages(published(f"| Heading | B |\n|---|---|\n{rows}").pdf)
    assert len(pages) >= 3 and all("Heading" in page for page in pages)
    assert re.findall(r"row(\d+)x", "".join(pages)) == [str(number) for number in range(120)]


@pytest.mark.parametrize(
    "markdown, named", [("$$\\zork x$$", "zork"), ("![A](https://example.invalid/a.png)", "a.png")]
)
def test_what_cannot_be_converted_stops_the_build(markdown, named):
    with pytest.raises(InputError, match=named):
        published(markdown)


AWKWARD = [
    *("AT&T @HQ", "Tx|Rx", "2*3*4", "<north>", "$5 and $6", "#1", "{{ x }}", "38°53'23\"", "C:\\new\\", "![a](b.png)"),
    *(
        "[a](b)",
        "1.",
        "a)",
        "(i)",
        "-",
        "--",
        "+",
        "=",
        "/",
        "//",
        "/*",
        "...",
        "_a_",
        "a_b",
        "~",
        "^[",
        "`",
        ":::",
        "%",
    ),
    *(
        "&amp;",
        "||",
        ";",
        "(",
        ")",
        "-1",
        "-?",
        "!",
        ".",
        ",",
        "é",
        "x",
        "7",
        " ",
        "http://a.b",
        "<!--",
        ": ",
        "]",
        "?",
    ),
]


@settings(max_examples=cases(5))
@given(st.lists(st.sampled_from(AWKWARD), min_size=1, max_size=8).map("".join).filter(str.strip))
@example(" ".join(AWKWARD[:10]))
@example("1. x")
@example("- x")
@example("/ a: b")
@example("= x")
@example("+ x")
@example("A. Smith")
def test_users_text_stays_text(typed):
    """In the heading block, a sentence, a table, a list, the running header and the metadata."""
    antenna = YAGI | {"name": typed, "model": typed, "mitigations": [{"text": typed}]}
    result = published(exhibit("spacenet", antenna, {"applicant": typed, "preparer": {"company": typed}}))
    in_bold_and_heading = published(exhibit("newcom", antenna) + f"\n## {Text(typed)}\n")
    text, word = " ".join(typed.split()), Docx(result.docx)
    assert word.paragraphs().count(text) >= 3  # under the title, in a cell, in the list
    assert f"antenna “{text}” ({text})." in word.text()
    assert f"{text} · Radiation Hazard Analysis, {text}" in word.text("word/header")
    assert not word.find("//w:hyperlink | //w:drawing")
    reader, pages = pdf_reader(result.pdf), "".join(pdf_pages(result.pdf))
    assert (reader.metadata.title, reader.metadata.author) == (f"Radiation Hazard Analysis, {text}", text)
    assert word.find("//dc:title/text()", "docProps/core") == [reader.metadata.title]
    assert Docx(in_bold_and_heading.docx).paragraphs().count(text) == 3
    assert f"Study{squeezed(text)}1.0Introduction" in "".join(pdf_pages(in_bold_and_heading.pdf))
    assert pdf_reader(in_bold_and_heading.pdf).outline[-1][-1].title == text
    for phrase in (
        "antenna“{0}”({0}).",
        "AntennaID{0}Frequency",
        "•{0}",
        "Preparedby{0}",
        "{0}·RadiationHazardAnalysis,{0}",
    ):
        assert phrase.format(squeezed(text)) in pages


def png(color):
    saved = io.BytesIO()
    Image.new("RGB", (300, 100), color).save(saved, "PNG")
    return saved.getvalue()


def test_the_look_is_set_once_and_reaches_both_formats(tmp_path):
    look = {"logo": "our logo.png", "letterhead": "Beam & *Co*\n1 Road", "font": "DejaVu Sans Mono", "paper": "A4"}
    write(tmp_path / "templates/look.yaml", look)
    write(tmp_path / "templates/our logo.png", png("navy"))
    result = published(exhibit("mtn", DISH), tmp_path)
    word, page = Docx(result.docx), pdf_reader(result.pdf).pages[-1]
    assert (round(page.mediabox.width), round(page.mediabox.height), len(page.images)) == (595, 842, 1)
    assert "Beam&*Co*1Road" in squeezed(page.extract_text())
    assert any("DejaVuSansMono" in font.get_object()["/BaseFont"] for font in page["/Resources"]["/Font"].values())
    assert word.find("//w:pgSz/@w:w") == ["11906"] and word.find("//w:drawing", "word/header")
    assert "Beam & *Co*" in word.text("word/header")
    assert word.find("//w:docDefaults//w:rFonts/@w:ascii", "word/styles") == ["DejaVu Sans Mono"]


def test_a_printers_cmyk_logo_works(tmp_path):
    write(tmp_path / "templates/Look.yml", "logo: c.jpg")
    Image.new("CMYK", (90, 30)).save(tmp_path / "templates/c.jpg")
    assert Docx(published("Hello", tmp_path).docx).find("//w:drawing", "word/header")
    write(tmp_path / "templates/Look.yml", "logo: c.jpg\narchival: true")
    with pytest.raises(InputError, match=r"Look\.yml:1.*CMYK"):
        published("Hello", tmp_path)


@pytest.mark.parametrize("name", ["logo.jpg", "logo.png"])
def test_a_logo_that_a_camera_marked_as_turned_fits_its_box_in_both_formats(tmp_path, name):
    write(tmp_path / "templates/look.yaml", f"logo: {name}")
    turned = Image.Exif()
    turned[ExifTags.Base.Orientation] = 6
    Image.new("RGB", (300, 100)).save(tmp_path / "templates" / name, exif=turned)
    result, sizes = published("Hello", tmp_path), []
    pdf_reader(result.pdf).pages[0].extract_text(
        visitor_operand_before=lambda operator, _, cm, tm: operator == b"Do" and sizes.append(cm)
    )
    [(a, b, c, d, *_)] = sizes
    assert (abs(a + c), abs(b + d)) == pytest.approx((12, 36), abs=0.01)
    word = Docx(result.docx)
    assert word.find("//wp:extent/@cx | //wp:extent/@cy", "word/header") == [str(Pt(12)), str(Pt(36))]
    [stored] = [each for each in word.archive.namelist() if each.startswith("word/media/")]
    assert Image.open(word.archive.open(stored)).size == (100, 300)


def test_a_word_reference_document_is_honored(tmp_path):
    reference = docx.Document()
    reference.styles["Heading 2"].font.size = Pt(19)
    reference.sections[0].left_margin = Inches(1.5)
    reference.sections[0].header.paragraphs[0].text = "Our own header"
    (tmp_path / "templates").mkdir()
    reference.save(tmp_path / "templates/reference.docx")
    content = published(exhibit("mtn", DISH), tmp_path).docx
    made = docx.Document(io.BytesIO(content))
    assert (made.styles["Heading 2"].font.size, made.sections[0].left_margin) == (Pt(19), Inches(1.5))
    assert [paragraph.text[:14] for paragraph in made.sections[0].header.paragraphs] == [
        "Our own header",
        "RF Hazard Comp",
    ]
    assert Docx(content).find("//w:style[@w:styleId='Table']//w:insideV", "word/styles")


@pytest.mark.parametrize(
    "files, remedy",
    [
        ({"look.yaml": "logo: a.png"}, "look.yaml:1.*no file"),
        ({"look.yaml": "logo: a.png", "a.png": "text"}, "not a PNG"),
        ({"look.yaml": "font: No Such Face"}, "no font"),
        ({"look.yaml": "papr: a4"}, "`paper`"),
        ({"look.yaml": "", "look.yml": ""}, "both set the look"),
        ({"reference.docx": "text"}, "not a Word document"),
    ],
)
def test_a_mistake_in_the_look_is_named(tmp_path, files, remedy):
    for name, content in files.items():
        write(tmp_path / "templates" / name, content)
    with pytest.raises(InputError, match=remedy):
        published("Hello", tmp_path)


def test_an_equation_wider_than_the_page_is_shrunk_to_fit():
    right_edges = []
    page = pdf_reader(published("$$S = " + " + ".join(["\\text{1,234.5 W}"] * 20) + "$$").pdf).pages[0]
    page.extract_text(visitor_text=lambda text, cm, tm, *_: right_edges.append(cm[4] + tm[4] * cm[0]))
    assert 450 < max(right_edges) < 612 - 72


def test_jobs_in_threads_take_turns_with_python_docx(monkeypatch):
    """Two at once now and then lose a namespace, or corrupt the heap."""
    inside, together, opened, hello = [], [], docx.Document, published("Hello").docx

    def slowly(content):
        inside.append(content)
        time.sleep(0.05)
        together.append(len(inside))
        inside.remove(content)
        return opened(content)

    monkeypatch.setattr(docx, "Document", slowly)
    with ThreadPoolExecutor(3) as pool:
        jobs = [pool.submit(published, "A"), pool.submit(published, "B"), pool.submit(join_docx, hello, [hello] * 3)]
    assert all(job.result() for job in jobs) and together == [1] * 6
