import pytest

from radhaz.problems import InputError
from radhaz.publishing import fonts, pandoc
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
