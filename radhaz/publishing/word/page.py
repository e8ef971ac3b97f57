"""The page of a DOCX: paper, letterhead, running header and "Page x of y"."""

import io
from collections.abc import Mapping
from typing import Any

from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Inches, Length, Pt
from docx.text.paragraph import Paragraph

from radhaz.publishing.page_style import PageStyle
from radhaz.publishing.word.draft_mark import add_draft_mark
from radhaz.publishing.word.internals import xml_of

PAGE_TOTAL_FIELD = "NUMPAGES"
_DEFAULT_MARGINS = dict.fromkeys(("left_margin", "right_margin", "top_margin", "bottom_margin"), Inches(1)) | {
    "header_distance": Inches(0.5),
    "footer_distance": Inches(0.5),
    "gutter": Inches(0),
}


def set_up_page(document: Document, page_style: PageStyle) -> Length:
    """Sets the paper and margins, restarts the numbering, and returns the text's width.

    It keeps what a reference document sets, except for a paper size that look.yaml names.
    """
    section = document.sections[-1]
    if page_style.paper or not section.page_width:
        section.page_width, section.page_height = map(Pt, page_style.paper_points)
    for name, default in _DEFAULT_MARGINS.items():
        if getattr(section, name) is None:
            setattr(section, name, default)
    _restart_numbering(document.element.body.sectPr)
    return Length((section.page_width or 0) - (section.left_margin or 0) - (section.right_margin or 0))


def add_running_text(
    document: Document, width: Length, metadata: Mapping[str, str], page_style: PageStyle, pages: int, draft: bool
) -> None:
    """Adds the letterhead, running header, page numbers and any draft mark to what the reference document has."""
    section = document.sections[-1]
    pairs = [(section.header, section.footer)]
    if section.different_first_page_header_footer:
        pairs.append((section.first_page_header, section.first_page_footer))
    if document.settings.odd_and_even_pages_header_footer:
        pairs.append((section.even_page_header, section.even_page_footer))
    numbers = metadata.get("page-numbers", "footer")
    for header, footer in pairs:
        blanks = [xml_of(part.paragraphs[0]) for part in (header, footer) if _is_blank(part)]
        _add_letterhead(header, width, page_style)
        if numbers != "none":
            line = _add_line(header, "RunningHeader")
            line.paragraph_format.tab_stops.add_tab_stop(width, WD_TAB_ALIGNMENT.RIGHT)
            corner = metadata.get("header-right", "")
            line.add_run(f"{metadata.get('header', '')}\t{corner}{' · ' if corner and numbers == 'header' else ''}")
            _add_page_number(line if numbers == "header" else _add_line(footer, "PageNumberLine"), pages)
        for blank in blanks:
            if blank.getparent()[-1].tag == qn("w:p") and len(blank.getparent()) > 1:
                blank.getparent().remove(blank)
        if draft:
            add_draft_mark(header)
    for number, drawing in enumerate(drawings_in(document), 1):
        drawing.set("id", str(number))


def drawings_in(document: Any) -> list[Any]:
    """Returns the properties of each drawing in the text, headers and footers. No two may have the same id."""
    links = document.part.rels.values()
    parts = (link.target_part for link in links if link.reltype in (RELATIONSHIP_TYPE.HEADER, RELATIONSHIP_TYPE.FOOTER))
    return [drawing for part in (document.part, *parts) for drawing in part.element.iter(qn("wp:docPr"))]


def _is_blank(part: Any) -> bool:
    return len(xml_of(part)) == len(part.paragraphs) == 1 and not xml_of(part).xpath(".//w:r")


def _add_line(container: Any, style_id: str) -> Paragraph:
    paragraph: Paragraph = container.add_paragraph()
    xml_of(paragraph).style = style_id
    return paragraph


def _add_letterhead(header: Any, width: Length, page_style: PageStyle) -> None:
    logo, lines = page_style.logo, page_style.letterhead
    if not logo and not lines:
        return
    table = header.add_table(1, 2, width)
    xml_of(table).tblStyle_val = "EquationTable"  # no rules and no padding
    table.autofit = False
    logo_width = Pt(logo.width_pt + 12 if logo else 12)
    for column, cell, share in zip(table.columns, table.rows[0].cells, (logo_width, width - logo_width), strict=True):
        column.width = cell.width = share
        xml_of(cell.paragraphs[0]).style = "Letterhead"
        cell.paragraphs[0].paragraph_format.space_after = Pt(5)
    left, right = (cell.paragraphs[0] for cell in table.rows[0].cells)
    if logo:
        left.add_run().add_picture(io.BytesIO(logo.content), width=Pt(logo.width_pt), height=Pt(logo.height_pt))
        xml_of(left).xpath(".//wp:docPr")[0].set("descr", "Logo")
    right.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    for index, line in enumerate(lines):
        right.add_run(f"\n{line}" if index else line).bold = not index or None
    _add_line(header, "TableGap")


def _add_page_number(paragraph: Paragraph, pages: int) -> None:
    """Adds "Page x of y" to the paragraph. Until Word lays the pages out, the total shown is the PDF's."""
    for lead, instruction, shown in (("Page ", "PAGE", 1), (" of ", PAGE_TOTAL_FIELD, pages)):
        paragraph.add_run(lead)
        parts = (
            '<w:fldChar w:fldCharType="begin"/>',
            f'<w:instrText xml:space="preserve"> {instruction} </w:instrText>',
            '<w:fldChar w:fldCharType="separate"/>',
            f"<w:t>{shown}</w:t>",
            '<w:fldChar w:fldCharType="end"/>',
        )
        xml_of(paragraph).extend(parse_xml(f"<w:r {nsdecls('w')}>{part}</w:r>") for part in parts)


def _restart_numbering(properties: Any) -> None:
    """Makes the section count its pages and footnotes from 1, so that it still does so in the package."""
    for old in properties.xpath("w:pgNumType | w:footnotePr | w:type"):
        properties.remove(old)
    footnotes = OxmlElement("w:footnotePr")
    footnotes.append(OxmlElement("w:numRestart", {qn("w:val"): "eachSect"}))
    properties.insert_element_before(footnotes, "w:endnotePr", "w:pgSz")
    following = ("cols", "formProt", "vAlign", "noEndnote", "titlePg", "textDirection", "bidi", "rtlGutter", "docGrid")
    numbering = OxmlElement("w:pgNumType", {qn("w:start"): "1"})
    properties.insert_element_before(numbering, *(f"w:{name}" for name in (*following, "printerSettings")))
