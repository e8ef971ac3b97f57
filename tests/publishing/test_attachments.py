"""Attachments look and link in the package as they do alone."""

import shutil
import subprocess
import zlib

import pytest

from radhaz.publishing.attachments import check_pdf
from radhaz.publishing.pdf_join import join_pdfs
from tests.documents import pdf_of, pdf_reader
from tests.pdfs import drawing, pdf_with, signed_letter, stream


def package_with(*attachments):
    assert all(check_pdf(each).pages for each in attachments)
    return join_pdfs(pdf_of("Cover"), [], [("Theirs", each) for each in attachments])


def form(value, font="Courier", size=12, align=0, redraw=True, listed="@widget"):
    """A text field whose saved appearance is not its value, and a checked box."""
    fonts = f"/DR << /Font << /F#201 << /Type /Font /Subtype /Type1 /BaseFont /{font} >> >> >>"
    defaults = f"/DA (/F#201 {size} Tf 0 g) /Q {align} /NeedAppearances {str(redraw).lower()}"
    widget = "/Type /Annot /Subtype /Widget /F 4"
    return pdf_with(
        f"/AcroForm << /Fields [{listed} @box] {fonts} {defaults} /XFA @saved >>",
        ["/Annots [null @widget @box]"],
        widget=f"<< {widget} /Rect [10 10 190 40] /FT /Tx /T (frequency) /V ({value}) /AP << /N @saved >> >>",
        box=f"<< {widget} /Rect [10 50 40 80] /FT /Btn /T (new) /V /Yes /AS /Yes /AP << /N << /Yes @mark >> >> >>",
        saved=drawing("BT /F 14 Tf 2 9 Td (As saved) Tj ET"),
        mark=drawing("0 0 90 20 re f"),
    )


def layered(view, usage=""):
    return pdf_with(
        f"/OCProperties << /OCGs [@layer] /D << {view} >> >>",
        ["/Resources << /Properties << /L @layer >> >> /Contents @content"],
        layer=f"<< /Type /OCG /Name (Draft) {usage} >>",
        content=stream("0 0 9 9 re f /OC /L BDC 20 20 50 50 re f EMC"),
    )


def pictures(pdf, first=1):
    command = ["pdftoppm", "-gray", "-r", "50", "-f", str(first), "-"]
    return subprocess.run(command, input=pdf, capture_output=True, check=True).stdout


LOOKS = {
    "a form to redraw, after one as saved": [form("1", redraw=False), form("14250")],
    "a form to redraw, before one as saved": [form("14250"), form("1", redraw=False)],
    "forms with their own fonts and defaults": [form("14250"), form("6175", "Times-Bold", 20, align=2)],
    "a field that its form does not list": [form("14250"), form("6175", "Times-Bold", 20, listed="")],
    "signatures": [form("1"), signed_letter(), signed_letter(merged=False), signed_letter(visible=False)],
    "layers": [layered(""), layered("/OFF [@layer]"), layered("/BaseState /OFF"), layered("/BaseState/OFF/ON[@layer]")],
}


@pytest.mark.skipif(not shutil.which("pdftoppm"), reason="needs Poppler")
@pytest.mark.parametrize("attachments", LOOKS.values(), ids=LOOKS)
def test_pages_look_as_they_do_alone(attachments):
    is_same = pictures(package_with(*attachments), first=2) == b"".join(map(pictures, attachments))
    assert is_same


@pytest.mark.parametrize("redraw", [False, True])
def test_two_copies_of_a_form_keep_their_own_values(redraw):
    package = pdf_reader(package_with(form("14250", redraw=redraw), form("6175", redraw=redraw)))
    values = [each.value for name, each in package.get_fields().items() if name.startswith("frequency")]
    joined = package.root_object["/AcroForm"]
    assert values == ["14250", "6175"] and ("/NeedAppearances" in joined) is redraw and "/XFA" not in joined


@pytest.mark.parametrize("letter", [signed_letter(), signed_letter(merged=False), signed_letter(visible=False)])
def test_a_signature_is_reported_and_left_out(letter):
    package = package_with(form("1"), letter)
    assert check_pdf(letter).is_signed
    assert not any(each in package for each in (b"/ByteRange", b"/Sig", b"Approval"))


def test_a_field_that_is_yet_to_be_signed_stays():
    blank = signed_letter().replace(b"/V ", b"/X ")
    assert not check_pdf(blank).is_signed and "Approval" in pdf_reader(package_with(blank)).get_fields()


def page_led_to(package, holder):
    action = holder.get("/A", {})
    target = holder.get("/Dest") or action.get("/Next", action).get("/D")
    if isinstance(target, str):
        return package.get_destination_page_number(package.named_destinations[target])
    return target and [page.indirect_reference for page in package.pages].index(target[0])


TREE = "/Names << /Dests << /Kids [<< /Limits [(end) (end)] /Names [(end) << /D [@p2 /Fit] >>] >>] >> >>"


@pytest.mark.parametrize(
    "catalog, link",
    [
        (TREE, "/Dest (end)"),
        (TREE, "/A << /S /GoTo /D (end) >>"),
        (TREE, "/A << /S /Named /N /Find /Next << /S /GoTo /D (end) >> >>"),
        (f"{TREE} /Dests << /end [@p1 /Fit] >>", "/Dest (end)"),
        ("/Dests << /end [@p2 /Fit] >>", "/Dest /end"),
        ("", "/Dest [@p2 /Fit]"),
        ("", "/Dest [1 /Fit]"),
        ("", "/A << /S /Named /N /LastPage >>"),
    ],
)
def test_links_and_bookmarks_lead_to_their_own_attachment(catalog, link):
    report = pdf_with(
        f"{catalog} /Outlines << /First @mark >>",
        [f"/Annots [<< /Subtype /Link /Rect [0 0 9 9] {link} >>]", ""],
        mark="<< /Title (Part) /First @inner /Next @mark >>",
        inner=f"<< /Title (End) {link} >>",
    )
    package = pdf_reader(package_with(report, report))
    assert [page_led_to(package, package.pages[n]["/Annots"][0].get_object()) for n in (1, 3)] == [2, 4]
    marks = [package.root_object["/Outlines"][end]["/First"]["/First"] for end in ("/First", "/Last")]
    assert [(each["/Title"], page_led_to(package, each)) for each in marks] == [("End", 2), ("End", 4)]


def test_a_link_that_leads_nowhere_does_not_lead_to_another_attachment():
    broken = pdf_with("", ["/Annots [<< /Subtype /Link /Rect [0 0 9 9] /Dest (end) >>]"])
    package = pdf_reader(package_with(pdf_with(TREE, ["", ""]), broken))
    assert page_led_to(package, package.pages[3]["/Annots"][0].get_object()) is None


def test_a_relative_address_keeps_its_base_and_a_button_clears_no_other_form():
    links = "<< /Subtype /Link /A << /S /URI /URI (b.pdf) >> >> << /Subtype /Link /A << /S /ResetForm >> >>"
    package = pdf_reader(package_with(pdf_with("/URI << /Base (https://example.com/a/) >>", [f"/Annots [{links}]"])))
    address, button = (each.get_object()["/A"] for each in package.pages[1]["/Annots"])
    assert address["/URI"] == "https://example.com/a/b.pdf" and button["/Fields"] == []


def test_page_labels_hold_for_their_own_attachment_only():
    report = pdf_with("/PageLabels << /Nums [0 << /S /r >> 2 << /S /D /P (A-) >>] >>", [""] * 3)
    labels = pdf_reader(package_with(report, report, pdf_with())).page_labels
    assert labels == ["1", "i", "ii", "A-1", "i", "ii", "A-1", "8"]


def test_a_layer_that_is_only_for_print_stays_so():
    view = "/OFF [@layer] /Order [@layer] /AS [<< /Event /Print /Category [/Print] /OCGs [@layer] >>]"
    package = pdf_reader(package_with(layered(""), layered(view, "/Usage << /Print << /PrintState /ON >> >>")))
    layer = package.pages[2]["/Resources"]["/Properties"].raw_get("/L")
    joined = package.root_object["/OCProperties"]["/D"]
    assert joined["/OFF"] == joined["/Order"] == joined["/AS"][0]["/OCGs"] == [layer]


def test_a_bookmark_may_lead_to_a_web_page():
    report = pdf_with(
        "/Outlines << /First @mark >>", mark="<< /Title (Maker) /A << /S /URI /URI (https://a.example) >> >>"
    )
    mark = pdf_reader(package_with(report)).root_object["/Outlines"]["/First"]["/First"]
    assert (mark["/Title"], mark["/A"]["/URI"]) == ("Maker", "https://a.example")


@pytest.mark.parametrize("compression", ["/FlateDecode", "[/FlateDecode]"])
def test_a_page_that_is_cut_short_or_changed_is_refused_but_not_one_without_a_checksum(compression):
    def with_content(data):
        return pdf_with("", ["/Contents @content"], content=stream(data.decode("latin-1"), f"/Filter {compression}"))

    whole = zlib.compress(b"0 0 9 9 re f " * 99, level=0)
    assert check_pdf(with_content(whole[:-4])).pages == 1
    for damaged in (whole[:500], whole.replace(b"9", b"8", 1)):
        with pytest.raises(ValueError, match="damaged"):
            check_pdf(with_content(damaged))


def test_a_portfolio_is_refused():
    with pytest.raises(ValueError, match="portfolio"):
        check_pdf(pdf_with("/Collection << >>"))
