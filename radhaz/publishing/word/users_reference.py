"""The adapting of a user's reference.docx: it is cut down to its look, and made to fit the exhibits."""

from collections.abc import Iterator
from typing import Any

from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import OxmlElement
from docx.oxml.ns import qn

_STYLE_REFERENCES = ("basedOn", "next", "link", "pStyle", "rStyle", "tblStyle", "styleLink", "numStyleLink")
_OF_THE_BODY = ("image", "hyperlink", "oleObject", "package", "chart", "diagram", "hdphoto")
_RUNNING = (RELATIONSHIP_TYPE.HEADER, RELATIONSHIP_TYPE.FOOTER)


def fit_reference(document: Any, ours: Any, font: str | None) -> None:
    """Empties the user's reference document, and adds those of the styles in `ours` that it lacks."""
    _empty_body(document)
    _drop_fonts(document)
    theirs = document.styles.element
    _take_our_ids(document, ours)
    names = {_name(style) for style in theirs.style_lst}
    theirs.extend(style for style in ours.style_lst if _name(style) not in names)
    _unnumber(document, {style.styleId for style in ours.style_lst})
    for language in theirs.iter(qn("w:lang")):  # the exhibits are in English, whatever the Word that saved this
        language.set(qn("w:val"), "en-US")
    if font:  # set once, for both formats, it outranks the reference document
        for fonts in theirs.iter(qn("w:rFonts")):
            fonts.attrib.clear()
            fonts.attrib.update({qn(f"w:{script}"): font for script in ("ascii", "hAnsi", "cs")})


def _empty_body(document: Any) -> None:
    """Removes the body and its pictures. Pandoc would drop the text, but copy the pictures into every exhibit."""
    body, links = document.element.body, document.part.rels
    last = body.get_or_add_sectPr()
    for section in reversed(body.xpath("w:p/w:pPr/w:sectPr")):  # a section inherits the headers that it lacks
        for reference in section.xpath("w:headerReference | w:footerReference"):
            if not any(each.get(qn("w:type")) == reference.get(qn("w:type")) for each in last.iter(reference.tag)):
                last.insert(0, reference)
    body[:] = [OxmlElement("w:p"), last]
    used = set(body.xpath(".//@r:id"))
    for key, link in list(links.items()):
        if key not in used and (link.reltype in _RUNNING or link.reltype.rpartition("/")[2].startswith(_OF_THE_BODY)):
            del links[key]
    for part in _xml_parts(document):
        for mark in list(part.iter(qn("w:bookmarkStart"), qn("w:bookmarkEnd"))):  # a package would repeat them
            mark.getparent().remove(mark)


def _drop_fonts(document: Any) -> None:
    """Removes embedded fonts, which pandoc would copy into every exhibit, some without their content type."""
    for key, link in list(document.part.rels.items()):
        if link.reltype == RELATIONSHIP_TYPE.FONT_TABLE and link.target_part.rels:
            del document.part.rels[key]


def _unnumber(document: Any, ids: set[str]) -> None:
    """Removes automatic numbering from the styles, since an exhibit's headings and captions hold their own numbers."""
    styles = {style.styleId: style for style in document.styles.element.style_lst}
    for _ in styles:  # and all that those styles are based on
        ids |= {styles[each].basedOn_val for each in ids & styles.keys()}
    for each in ids & styles.keys():
        for numbering in styles[each].xpath("w:pPr/w:numPr"):
            numbering.getparent().remove(numbering)
    for part in _xml_parts(document):
        for link in [link for level in part.iter(qn("w:lvl")) for link in level.findall(qn("w:pStyle"))]:
            if link.get(qn("w:val")) in ids:
                link.getparent().remove(link)


def _take_our_ids(document: Any, ours: Any) -> None:
    """Gives each of the user's styles the id of our style of the same name.

    Word keeps a style's English name, but spells its id in its own language: `berschrift1` for `heading 1`.
    """
    by_name = {_name(style): style.styleId for style in ours.style_lst}
    renamed = {}
    for style in document.styles.element.style_lst:
        is_in_the_way = style.styleId in by_name.values()
        renamed[style.styleId] = by_name.get(_name(style), f"Own{style.styleId}" if is_in_the_way else style.styleId)
        style.styleId = renamed[style.styleId]
    for part in _xml_parts(document):
        for reference in part.iter(*(qn(f"w:{tag}") for tag in _STYLE_REFERENCES)):
            reference.set(qn("w:val"), renamed.get(reference.get(qn("w:val")), reference.get(qn("w:val"))))


def _xml_parts(document: Any) -> Iterator[Any]:
    return (part.element for part in document.part.package.iter_parts() if hasattr(part, "element"))


def _name(style: Any) -> str:
    return str(style.name_val).lower()
