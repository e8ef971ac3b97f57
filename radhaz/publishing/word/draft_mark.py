"""The mark of a draft in a DOCX: a watermark of the kind that Word makes, and can remove."""

from typing import Any

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from radhaz.publishing.word.internals import xml_of

_NAMESPACES = (
    f'{nsdecls("w")} xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office"'
)
_WORD_ART = "_x0000_t136"
_WORD_ART_TYPE = (
    f'<v:shapetype id="{_WORD_ART}" coordsize="21600,21600" o:spt="136" path="m,l21600,m,21600l21600,21600e">'
    '<v:path textpathok="t"/><v:textpath on="t" fitshape="t"/></v:shapetype>'
)
_SHAPE = (
    f'<v:shape id="PowerPlusWaterMarkObject{{number}}" type="#{_WORD_ART}" o:allowincell="f" stroked="f"'
    ' fillcolor="gray" style="position:absolute;{place};z-index:-251657216;mso-position-horizontal:center;'
    'mso-position-horizontal-relative:page;mso-position-vertical-relative:page"><v:fill opacity="{opacity}"/>'
    '<v:textpath style="font-family:&quot;Times New Roman&quot;;font-size:1pt" trim="t" string="DRAFT"/></v:shape>'
)
# A watermark lies behind the text, where a large figure hides it. So a small one stands in the top margin too.
_PLACES = (
    ("width:520pt;height:120pt;rotation:315;mso-position-vertical:center", ".27"),
    ("margin-top:16pt;width:56pt;height:13pt", "1"),
)


def add_draft_mark(header: Any) -> None:
    """Anchors the mark in a header, where it takes no room and so moves no text."""
    has_type = xml_of(header).xpath(f'.//*[local-name()="shapetype"][@id="{_WORD_ART}"]')
    paragraph = header.paragraphs[-1] if header.paragraphs else header.add_paragraph()
    for number, (place, opacity) in enumerate(_PLACES, 1):
        shape = _SHAPE.format(number=number, place=place, opacity=opacity)
        shape_type = _WORD_ART_TYPE if number == 1 and not has_type else ""
        xml_of(paragraph).append(parse_xml(f"<w:r {_NAMESPACES}><w:pict>{shape_type}{shape}</w:pict></w:r>"))
