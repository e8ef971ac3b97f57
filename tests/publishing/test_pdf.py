import io
import zlib

import pytest
from pypdf import PdfWriter
from pypdf.generic import ArrayObject, DictionaryObject, NameObject, NullObject, StreamObject, TextStringObject

from radhaz.problems import InputError
from radhaz.publishing import fonts, pandoc
from radhaz.publishing.attachments import checked_page_count
from radhaz.publishing.pdf_join import join_pdfs
from radhaz.workflow.planning.page_style_loader import load_page_style
from tests.documents import exhibit, pdf_reader, published
from tests.support import DISH, ROOT, write


def test_archival_exhibits_are_pdf_a_and_so_is_a_package_of_them_alone(tmp_path):
    write(tmp_path / "templates/look.yaml", "archival: true")
    ours, plain = published(exhibit("mtn", DISH), tmp_path).pdf, published("Hello").pdf

    def is_archival(pdf):
        reader = pdf_reader(pdf)
        claimed = "/Metadata" in reader.root_object and b"pdfaid:part" in reader.root_object["/Metadata"].get_data()
        return claimed and "/OutputIntents" in reader.root_object and "/ID" in reader.trailer

    assert is_archival(ours) and not is_archival(plain)
    assert is_archival(join_pdfs(ours, [ours], archival=True))
    assert not is_archival(join_pdfs(ours, [ours], [("Theirs", plain)], archival=True))


def group(**entries):
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})


def one_page(page=lambda pdf: {}, root=lambda pdf: {}):
    pdf, saved = PdfWriter(), io.BytesIO()
    pdf.add_blank_page(100, 100).update(group(**page(pdf)))
    pdf.root_object.update(group(**root(pdf)))
    pdf.write(saved)
    return saved.getvalue()


def package_with(*attachments):
    assert all(checked_page_count(each) == 1 for each in attachments)
    return pdf_reader(join_pdfs(published("Cover").pdf, [], [("Theirs", each) for each in attachments]))


@pytest.mark.parametrize("by_default", [False, True])
def test_an_attachments_hidden_layer_stays_hidden(by_default):
    layers = ArrayObject()

    def page(pdf):
        layers.append(pdf._add_object(group(Type=NameObject("/OCG"), Name=TextStringObject("Draft"))))
        return {"Resources": group(Properties=group(L=layers[0]))}

    view = group(BaseState=NameObject("/OFF")) if by_default else group(OFF=layers)
    package = package_with(one_page(page, lambda pdf: {"OCProperties": group(OCGs=layers, D=view)}))
    hidden = package.root_object["/OCProperties"]["/D"]["/OFF"]
    assert hidden == [package.pages[1]["/Resources"]["/Properties"].raw_get("/L")]


def test_two_copies_of_a_form_keep_their_own_values():
    def filled(value):
        fields = ArrayObject()

        def page(pdf):
            names = {"Subtype": NameObject("/Widget"), "FT": NameObject("/Tx"), "T": TextStringObject("frequency")}
            fields.append(pdf._add_object(group(**names, V=TextStringObject(value))))
            return {"Annots": ArrayObject([NullObject(), *fields])}

        return one_page(page, lambda pdf: {"AcroForm": group(Fields=fields)})

    fields = package_with(filled("14250"), filled("6175")).get_fields()
    assert [each.value for name, each in fields.items() if name.endswith(".frequency")] == ["14250", "6175"]


def test_a_pdf_whose_content_would_be_lost_is_refused():
    def cut_short(pdf):
        drawing = StreamObject()
        drawing.set_data(zlib.compress(str(list(range(999))).encode())[:500])
        drawing.update(group(Filter=NameObject("/FlateDecode")))
        return {"Contents": pdf._add_object(drawing)}

    with pytest.raises(ValueError, match="damaged"):
        checked_page_count(one_page(cut_short))
    with pytest.raises(ValueError, match="portfolio"):
        checked_page_count(one_page(root=lambda pdf: {"Collection": group()}))


def test_the_letters_that_are_taken_on_trust_are_in_typsts_font():
    usual = "".join(each for each in map(chr, range(0x2300)) if each.isprintable() and not fonts.UNUSUAL.match(each))
    bundled = load_page_style(ROOT)[0].bundled_fonts
    assert fonts._has_glyph(bundled, usual) and fonts.missing_glyphs(bundled, "aλ✓ก") == ["ก"]


@pytest.mark.parametrize("broken", [b"\xcf\xfa\xed\xfe for another processor", b"#!/bin/sh\nexit 1"])
def test_where_the_bundled_pandoc_cannot_run_one_from_the_path_does(tmp_path, monkeypatch, broken):
    working = pandoc.bundled_pandoc()
    write(tmp_path / "bundled", broken).chmod(0o755)
    monkeypatch.setattr(pandoc, "bundled_pandoc", lambda: str(tmp_path / "bundled"))
    monkeypatch.setenv("PATH", str(tmp_path))
    pandoc.stop_idle()
    with pytest.raises(InputError, match="brew install pandoc"):
        published("Hello")
    (tmp_path / "pandoc").symlink_to(working)
    assert published("Hello").pages == 1
