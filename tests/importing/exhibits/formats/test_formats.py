"""What each kind of file yields, and which are refused."""

import io
import re
import zipfile

import pytest
from PIL import Image
from pypdf import PdfWriter
from pypdf.generic import ContentStream, NameObject, read_object

from radhaz.problems import InputError
from tests.exhibits import keys_of, only, read
from tests.support import write

LINES = ["RF hazard study", "Dish size: 2.4 m", "Frequency: 14.25 GHz", "Power at flange: 40 W"]
OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"


def pdf(*streams, password=None):
    document, content = PdfWriter(), io.BytesIO()
    fonts = b"<</Font <</F <</Type /Font /Subtype /Type1 /BaseFont /Helvetica>> >> >>"
    for stream in streams:
        page, drawing = document.add_blank_page(612, 792), ContentStream(None, document)
        page[NameObject("/Resources")] = read_object(io.BytesIO(fonts), None)
        drawing.set_data(stream.encode())
        page.replace_contents(drawing)
    if password:
        document.encrypt(password, algorithm="AES-128")
    document.write(content)
    return content.getvalue()


def typed(lines, matrix="1 0 0 1 72 500"):
    return f"BT /F 10 Tf 14 TL {matrix} Tm " + " ".join(f"({line}) '" for line in lines) + " ET "


def scan():
    content = io.BytesIO()
    Image.new("L", (20, 20)).save(content, "PDF")
    return content.getvalue()


def docx(body):
    content = io.BytesIO()
    start = '<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"><w:body>'
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("word/document.xml", f"{start}{body}</w:body></w:document>")
    return content.getvalue()


def run(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def paragraphs(*contents):
    return "".join(f"<w:p>{each}</w:p>" for each in (*map(run, LINES), *contents))


@pytest.mark.parametrize("matrix", ["1 0 0 1 72 500", "0 1 -1 0 300 72"], ids=["upright", "landscape"])
def test_a_pdf_gives_each_value_its_page(matrix):
    [antenna] = read(pdf(typed(LINES, matrix), typed(["Gain: 49.2 dBi"], matrix)), ".pdf")
    assert 'diameter: 2.4 m  # page 1: "Dish size: 2.4 m"' in antenna.yaml
    assert 'gain: 49.2 dBi  # page 2: "Gain: 49.2 dBi"' in antenna.yaml


def test_a_footnote_mark_in_a_pdf_is_not_a_digit():
    marked = "BT /F 10 Tf 72 300 Td (Gain \\(dBi\\): 49.2) Tj /F 6 Tf 4 Ts (7) Tj ET"
    assert only(pdf(typed(LINES) + marked), ".pdf")[0].get("gain") in (None, "49.2 dBi")


def test_word_is_read_with_its_changes_accepted_and_without_hidden_text():
    changed = run("Gain: ") + f"<w:del>{run('47.0')}</w:del><w:ins>{run('49.2')}</w:ins>" + run("9", "<w:vanish/>")
    micro = run("Near field: 2315 ") + run("m", '<w:rFonts w:ascii="Symbol"/>') + run("W/cm2")
    keys, needed = only(docx(paragraphs(changed + run(" dBi"), micro)), ".docx")
    assert (keys["gain"], keys["filed"], needed) == ("49.2 dBi", {"near_field": "2315 uW/cm2"}, [])


@pytest.mark.parametrize(
    "more, words",
    [
        (f"<w:del>{run('47.0')}</w:del>", ["read with all of them accepted"]),
        ('<w:r><w:commentReference w:id="1"/></w:r>', ["has comments, which were not read"]),
        ("", []),
    ],
)
def test_a_word_file_with_changes_or_comments_says_so(radhaz, tmp_path, more, words):
    content = docx(paragraphs(run("Gain: 49.2 dBi") + more, run("Surface: 3.537 mW/cm2")))
    for command in (["audit"], ["import", "--out", "site"]):
        warnings = radhaz(*command, write(tmp_path / "old.docx", content))[2].splitlines()
        assert len(warnings) == len(words) and all(map(str.__contains__, warnings, words))


PROSE = ["This study shows the levels around the antenna", "and compares them with the limits of the rules."]


def scrambled(shift):
    """As the text of a font with no map to Unicode comes out: each code is that of another character."""
    shifted = (
        "".join(chr((ord(each) + shift - 33) % 94 + 33) if each != " " else each for each in line)
        for line in LINES + PROSE
    )
    return typed(re.sub(r"([()\\])", r"\\\1", line) for line in shifted)


@pytest.mark.parametrize("shift", [-29, -3, 3, 11, 29])
def test_a_scrambled_text_layer_is_told_from_a_document_with_no_exhibit(shift):
    with pytest.raises(InputError, match="text layer is scrambled"):
        read(pdf(scrambled(shift)), ".pdf")
    with pytest.raises(InputError, match="No radiation hazard exhibit"):
        read(pdf(typed(PROSE * 2)), ".pdf")


def test_a_scrambled_page_among_others_is_named(radhaz, tmp_path):
    path = write(tmp_path / "old.pdf", pdf(typed([*LINES, "Gain: 49.2 dBi"]), scrambled(-29)))
    assert "have a scrambled text layer, and were not read: 2." in radhaz("audit", path)[2]


@pytest.mark.parametrize("mark, location", [("<w:r><w:lastRenderedPageBreak/></w:r>", "page 2"), ("", "paragraph 5")])
def test_a_word_file_has_pages_only_where_word_noted_them(mark, location):
    [antenna] = read(docx(paragraphs(mark + run("Gain: 49.2 dBi"))), ".docx")
    assert f"gain: 49.2 dBi  # {location}: " in antenna.yaml


def test_any_words_make_a_valid_file():
    model = 'x\' #1: {a} "b" \\ \x7f\x85\u2028 &c *d'
    [antenna] = read("\n".join([*LINES, f"Model: {model}", "Gain: 49.2 dBi (#: '\x1b\ufffe)"]))
    assert keys_of(antenna)["model"].startswith("x' #1: ")
    assert keys_of(antenna)["gain"] == "49.2 dBi"


@pytest.mark.parametrize(
    "suffix, content, words",
    [
        (".pdf", scan, "is a scan"),
        (".pdf", lambda: pdf(typed(LINES), password="a"), "encrypted"),
        (".pdf", lambda: pdf(*[""] * 201), "limit of 200"),
        (".pdf", lambda: pdf(typed(["Minutes of the 2.4 m committee"])), "No radiation hazard exhibit"),
        (".pdf", lambda: b"%PDF-1.7 and no more", "damaged"),
        (".pdf", lambda: b"", "damaged"),
        (".png", lambda: b"\x89PNG\r\n", "a scan or a picture"),
        (".docx", lambda: OLE + "EncryptedPackage".encode("utf-16-le"), "encrypted"),
        (".docx", lambda: docx("<w:p>"), "damaged"),
        (".docx", lambda: docx(" " * 21_000_000), "longer than the limit"),
        (".doc", lambda: OLE, "Save it as DOCX or PDF"),
        (".txt", lambda: "RF hazard\n" * 20_001, "longer than the limit"),
        (".txt", lambda: "RF exposure is limited to 1 mW/cm2 from 1500 - 100,000 MHz.", "No radiation hazard exhibit"),
    ],
)
def test_what_cannot_be_read_is_refused_as_what_it_is(suffix, content, words):
    with pytest.raises(InputError, match=f"old{suffix}: error: .*{words}"):
        read(content(), suffix)


def placed(*texts):
    """From each text's left edge, baseline and words, in the order of writing."""
    return pdf("".join(typed([words], f"1 0 0 1 {x} {y}") for x, y, words in texts) + typed(LINES, "1 0 0 1 72 760"))


@pytest.mark.parametrize("drop", [0, 12, 24], ids=["top", "middle", "bottom"])
def test_a_label_that_wraps_in_its_cell_is_read_whole(drop):
    rows = []
    for y, side, value in ((600, "receive", "47.6 dBi"), (560, "transmit", "49.2 dBi")):
        rows += [(72, y, "Gain of the dish"), (72, y - 12, "when it is set to"), (72, y - 24, side)]
        rows += [(200, y - drop, value)]
    assert only(placed(*rows), ".pdf")[0]["gain"] == "49.2 dBi"


def test_a_table_written_column_by_column_keeps_its_rows():
    texts = [(72, 600, "Gain"), (72, 588, "Feed diameter"), (200, 600, "49.2 dBi"), (200, 588, "9.1 cm")]
    keys, _ = only(placed(*texts), ".pdf")
    assert (keys["gain"], keys["feed_diameter"]) == ("49.2 dBi", "9.1 cm")


def test_a_printed_table_of_bars_keeps_its_cells():
    assert only(pdf(typed([*LINES, "| Gain | G | 49.2 | dBi |"])), ".pdf")[0]["gain"] == "49.2 dBi"


def test_columns_of_prose_are_read_in_turn():
    filler = ["The site lies east of the town and", "has been in use for some years.", "It has one dish on the ground."]
    left = typed([*filler, "The gain of this dish when it sends is", "49.2 dBi by the maker's own tests."])
    right = typed([*filler, "On receive the gain of the dish is", "47.6 dBi by the same tests."], "1 0 0 1 320 500")
    assert only(pdf(typed(LINES, "1 0 0 1 72 760") + left + right), ".pdf")[0]["gain"] == "49.2 dBi"


def test_one_row_may_hold_a_list_of_labels_and_one_of_values():
    cells = (("Gain", "Feed diameter"), ("49.2 dBi", "9.1 cm"))
    row = "".join(f"<w:tc><w:p>{run(first)}</w:p><w:p>{run(second)}</w:p></w:tc>" for first, second in cells)
    keys, _ = only(docx(f"{paragraphs()}<w:tbl><w:tr>{row}</w:tr></w:tbl>"), ".docx")
    assert (keys["gain"], keys["feed_diameter"]) == ("49.2 dBi", "9.1 cm")


def test_a_scan_pasted_into_a_word_file_is_refused_as_a_scan():
    with pytest.raises(InputError, match="only a scan"):
        read(docx('<w:p><w:r><w:drawing><blip xmlns="urn:picture"/></w:drawing></w:r></w:p>'), ".docx")
