"""What Word is stricter about than LibreOffice. `make portable` validates whole files against the schemas."""

import io
import re
import zipfile

import docx
import pytest
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.shared import Pt
from PIL import Image

from radhaz.publishing.word.join import join_docx
from tests.documents import Docx, exhibit, published
from tests.support import DISH, write

IN_GERMAN = {"Normal": "Standard", "Heading1": "berschrift1", "Heading2": "berschrift2", "BodyText": "Textkrper"}
IN_GERMAN |= {"Caption": "Beschriftung", "TableNormal": "NormaleTabelle", "Header": "Kopfzeile", "Title": "Table"}


def picture(color):
    saved = io.BytesIO()
    Image.new("RGB", (30, 10), color).save(saved, "PNG")
    return saved


@pytest.fixture(scope="module")
def dressed(tmp_path_factory):
    """With a logo, and a reference document from a German Word with a picture in its text and one in its header.

    It numbers its headings, and embeds a font.
    """
    folder, reference, english = tmp_path_factory.mktemp("dressed"), docx.Document(), io.BytesIO()
    reference.styles["Heading 2"].font.size = Pt(19)
    reference.add_picture(picture("red"))
    reference.sections[0].header.paragraphs[0].add_run().add_picture(picture("green"))
    reference.add_section()
    reference.styles["Heading 2"].base_style = reference.styles["List Number"]
    reference.styles["Heading 1"].element.pPr.get_or_add_numPr().get_or_add_numId().val = 1
    font = Part(PackURI("/word/fonts/face.ttf"), "application/x-font-ttf", b"font", reference.part.package)
    reference.part.part_related_by(RELATIONSHIP_TYPE.FONT_TABLE).relate_to(font, RELATIONSHIP_TYPE.FONT)
    reference.save(english)
    write(folder / "templates/look.yaml", "logo: logo.png")
    write(folder / "templates/logo.png", picture("navy").getvalue())
    with zipfile.ZipFile(english) as source, zipfile.ZipFile(folder / "templates/reference.docx", "w") as german:
        for name in source.namelist():
            content = source.read(name).replace(b"en-US", b"de-DE") if name.endswith(".xml") else source.read(name)
            for ours, theirs in IN_GERMAN.items():
                content = re.sub(rf'(?<!name )(w:val|w:styleId)="{ours}"'.encode(), rf'\1="{theirs}"'.encode(), content)
            german.writestr(name, content)
    return published(exhibit("standard", DISH), folder).docx


def test_a_reference_from_a_german_word_styles_every_paragraph(dressed):
    word = Docx(dressed)
    defined = word.find("//w:style/@w:styleId", "word/styles")
    used = word.find("(//w:pStyle | //w:rStyle | //w:tblStyle | //w:basedOn | //w:next | //w:link)/@w:val", "word/")
    assert len(set(defined)) == len(defined) and set(used) <= set(defined)
    headings = [each for each in docx.Document(io.BytesIO(dressed)).paragraphs if each.text.endswith("Conclusion")]
    assert [each.style.font.size for each in headings] == [Pt(19)]
    assert word.find("//w:style[@w:styleId='Table']/@w:type", "word/styles") == ["table"]
    assert set(word.find("//w:lang/@w:val", "word/styles")) == {"en-US"}


def test_the_references_header_keeps_its_picture_and_its_text_leaks_none(dressed):
    archive = Docx(dressed).archive
    pictures = [Image.open(archive.open(name)) for name in archive.namelist() if name.startswith("word/media/")]
    assert {each.getpixel((0, 0)) for each in pictures} == {(0, 128, 0), (0, 0, 128)}


def test_a_reference_adds_neither_numbers_to_the_headings_nor_its_fonts(dressed):
    word, used = Docx(dressed), "[.='Heading1' or .='Heading2' or .='ListNumber']"
    assert len(word.find(f"//w:style/@w:styleId{used}", "word/styles")) == 3
    assert not word.find(f"//w:style[w:pPr/w:numPr]/@w:styleId{used}", "word/styles")
    assert not word.find(f"//w:lvl/w:pStyle/@w:val{used}", "word/numbering")
    assert not [name for name in word.archive.namelist() if "fonts/" in name]


def test_no_drawing_or_bookmark_id_repeats_in_a_package(dressed):
    package = Docx(join_docx(dressed, [dressed, dressed]))
    for query, count in (("//wp:docPr/@id", 6), ("//w:bookmarkStart/@w:id", 2), ("//w:bookmarkStart/@w:name", 2)):
        found = package.find(query, "word/")
        assert len(set(found)) == len(found) == count


def test_an_equations_plain_text_has_no_math_style_and_stays_bold():
    word = Docx(published(r"$$\text{a} = \textbf{b}$$").docx)
    assert len(word.find("//m:rPr[m:nor]")) == 2 and not word.find("//m:rPr[m:nor][m:sty]")
    assert word.find("//m:r[m:rPr/following-sibling::*[1]/w:b]/m:t/text()") == ["b"]


def test_a_row_without_a_label_stays_on_the_page_of_the_row_above():
    rows = "".join(f"| {'' if number == 8 else 'Label'} | {number} |\n" for number in range(16))
    word = Docx(published(f"| Item | Value |\n|---|---|\n{rows}").docx)
    assert word.find("//w:tr[.//w:keepNext]/w:tc[2]//w:t/text()") == ["Value", "0", "7", "14"]
