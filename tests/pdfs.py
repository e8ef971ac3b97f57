"""Small PDFs, written out by hand as other programs would."""


def stream(content, entries=""):
    return f"<< {entries} /Length {len(content)} >>\nstream\n{content}\nendstream"


def pdf_with(catalog="", pages=("",), **objects):
    """`@name` refers to the object of that name, and `@p1` to the first page."""
    names = [f"p{number}" for number in range(1, len(pages) + 1)]
    objects = {
        "catalog": f"<< /Type /Catalog /Pages @tree {catalog} >>",
        "tree": f"<< /Type /Pages /Count {len(pages)} /MediaBox [0 0 200 100] /Kids [@{' @'.join(names)}] >>",
        **{name: f"<< /Type /Page /Parent @tree {page} >>" for name, page in zip(names, pages, strict=True)},
        **objects,
    }
    numbers = {name: number for number, name in enumerate(objects, 1)}
    text, table = "%PDF-1.7\n", "0000000000 65535 f \n"
    for name, body in objects.items():
        table += f"{len(text):010} 00000 n \n"
        for other in sorted(numbers, key=len, reverse=True):
            body = body.replace(f"@{other}", f"{numbers[other]} 0 R")
        text += f"{numbers[name]} 0 obj\n{body}\nendobj\n"
    size = len(objects) + 1
    end = f"xref\n0 {size}\n{table}trailer\n<< /Size {size} /Root 1 0 R >>\nstartxref\n{len(text)}\n%%EOF\n"
    return (text + end).encode("latin-1")


def drawing(content):
    fonts = "/Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Helvetica >> >>"
    return stream(content, f"/Type /XObject /Subtype /Form /BBox [0 0 180 30] /Resources << {fonts} >>")


def signed_letter(merged=True, visible=True):
    """The signature's field is its own widget, or else that widget's parent."""
    field = "/FT /Sig /T (Approval) /V @signature"
    look = "/Rect [10 10 190 40] /AP << /N @ink >>" if visible else "/Rect [0 0 0 0]"
    return pdf_with(
        f"/AcroForm << /SigFlags 3 /Fields [{'@widget' if merged else '@field'}] >> /Perms << /DocMDP @signature >>",
        ["/Annots [@widget]"],
        widget=f"<< /Type /Annot /Subtype /Widget /F 4 {look} {field if merged else '/Parent @field'} >>",
        field=f"<< {field} /Kids [@widget] >>",
        signature="<< /Type /Sig /Filter /Adobe.PPKLite /ByteRange [0 1 2 3] /Contents <3082> >>",
        ink=drawing("BT /F 14 Tf 2 9 Td (Signed: Example Co.) Tj ET"),
    )
