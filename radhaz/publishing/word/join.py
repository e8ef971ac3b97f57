"""The joining of finished exhibits as the sections of one DOCX.

Each exhibit's text goes back to bytes as soon as it is renumbered: a thousand as XML trees would fill the memory.
"""

import hashlib
import io
import itertools
from collections.abc import Iterable, Iterator
from typing import Any

import docx
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import nsdecls, nsmap, qn
from lxml import etree

from radhaz.lxml_lock import lxml_lock
from radhaz.publishing.archives import members_of, packed
from radhaz.publishing.word.page import PAGE_TOTAL_FIELD, drawings_in

_FIRST_FREE_ID = 10_000  # above those of the cover, which is the document that the others join
_RELATIONSHIP_ATTRIBUTES = etree.XPath("//@r:id | //@r:embed | //@r:link", namespaces=nsmap)
# Word restarts footnotes in each section by itself. LibreOffice would number them all 0, so it is told the number.
_FOOTNOTE_MARK = (
    f'<mc:AlternateContent {nsdecls("w")} xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006">'
    '<mc:Choice xmlns:w15="http://schemas.microsoft.com/office/word/2012/wordml" Requires="w15">'
    '<w:footnoteReference w:id="{id}"/></mc:Choice>'
    '<mc:Fallback><w:footnoteReference w:customMarkFollows="1" w:id="{id}"/><w:t>{number}</w:t></mc:Fallback>'
    "</mc:AlternateContent>"
)


@lxml_lock()
def join_docx(cover: bytes, exhibits: Iterable[bytes]) -> bytes:
    package = _Package(cover)
    for exhibit in exhibits:
        package.add(docx.Document(io.BytesIO(exhibit)))
    return package.save()


class _Package:
    """The DOCX being joined: the cover, to which each exhibit is added with fresh ids."""

    def __init__(self, cover: bytes) -> None:
        self.document = docx.Document(io.BytesIO(cover))
        self.ids = itertools.count(_FIRST_FREE_ID)
        self.copies: dict[str, Part] = {}
        self.styles = set(self.document.styles.element.xpath("w:style/@w:styleId"))
        self.body: list[bytes] = []
        self.footnotes: list[bytes] = []
        self.end_of_last = self._close_section(self.document.element.body)

    def add(self, exhibit: Any) -> None:
        body = exhibit.element.body
        notes_part = exhibit.part.part_related_by(RELATIONSHIP_TYPE.FOOTNOTES)
        notes = parse_xml(notes_part.blob)
        end_mark = f"exhibit_end_{next(self.ids)}"
        self._count_pages_to(end_mark, exhibit, body)
        self._renumber(body.iter(qn("w:bookmarkStart"), qn("w:bookmarkEnd")), qn("w:id"))
        self._renumber(drawings_in(exhibit), "id")
        self._renumber_footnotes(body, notes)
        self._renumber_lists(body, exhibit)
        self._relink(body, exhibit.part, self.document.part)
        self._relink(notes, notes_part, self.document.part.part_related_by(RELATIONSHIP_TYPE.FOOTNOTES))
        for style in exhibit.styles.element.xpath("w:style"):
            if style.styleId not in self.styles:
                self.styles.add(style.styleId)
                self.document.styles.element.append(style)
        self.footnotes.append(_inner_xml(notes))
        self.body.append(self.end_of_last[0])
        self.end_of_last = self._close_section(body)

    def save(self) -> bytes:
        notes_part = self.document.part.part_related_by(RELATIONSHIP_TYPE.FOOTNOTES)
        opening = self.document.part.blob.partition(b"<w:body>")[0] + b"<w:body>"
        text = [opening, *self.body, self.end_of_last[1], b"</w:body></w:document>"]
        notes = _appended(notes_part.blob, self.footnotes, b"</w:footnotes>")
        parts = {self.document.part.partname.membername: text, notes_part.partname.membername: notes}
        return packed(members_of(self.document) | parts)

    @staticmethod
    def _close_section(body: Any) -> tuple[bytes, bytes]:
        """Returns the body's XML twice: as a section that another follows, and as the last section.

        Word keeps the page settings of the two in different places.
        """
        as_last = _inner_xml(body)
        _last_paragraph(body).get_or_add_pPr().insert_element_before(body.sectPr, "w:pPrChange")
        return _inner_xml(body), as_last

    @staticmethod
    def _count_pages_to(end_mark: str, exhibit: Any, body: Any) -> None:
        """Makes the exhibit's page total the number of the page that it ends on, by a bookmark there.

        Word and LibreOffice both keep that current.
        """
        last = _last_paragraph(body)
        last.append(OxmlElement("w:bookmarkStart", {qn("w:id"): "end", qn("w:name"): end_mark}))
        last.append(OxmlElement("w:bookmarkEnd", {qn("w:id"): "end"}))
        for link in exhibit.part.rels.values():
            if link.reltype in (RELATIONSHIP_TYPE.HEADER, RELATIONSHIP_TYPE.FOOTER):
                for field in link.target_part.element.iter(qn("w:instrText")):
                    field.text = (field.text or "").replace(PAGE_TOTAL_FIELD, f"PAGEREF {end_mark}")

    def _renumber_footnotes(self, body: Any, notes: Any) -> None:
        for separator in [note for note in notes if note.get(qn("w:type"))]:
            notes.remove(separator)
        references = list(body.iter(qn("w:footnoteReference")))
        self._renumber([*notes, *references], qn("w:id"))
        for number, reference in enumerate(references, 1):
            either = _FOOTNOTE_MARK.format(id=reference.get(qn("w:id")), number=number)
            reference.getparent().replace(reference, parse_xml(either))

    def _renumber_lists(self, body: Any, exhibit: Any) -> None:
        numbering, theirs = self.document.part.numbering_part.element, exhibit.part.numbering_part.element
        for old, new in self._renumber(body.iter(qn("w:numId")), qn("w:val")).items():
            instance = theirs.num_having_numId(int(old))
            [definition] = theirs.xpath(f'w:abstractNum[@w:abstractNumId="{instance.abstractNumId.val}"]')
            definition = parse_xml(etree.tostring(definition))
            definition.set(qn("w:abstractNumId"), new)
            etree.strip_elements(definition, qn("w:nsid"))
            instance.numId = instance.abstractNumId.val = int(new)
            numbering.insert(0, definition)
            numbering.append(instance)

    def _renumber(self, elements: Iterable[Any], attribute: str) -> dict[str, str]:
        fresh: dict[str, str] = {}
        for element in elements:
            element.set(attribute, fresh.setdefault(element.get(attribute), str(next(self.ids))))
        return fresh

    def _relink(self, content: Any, source: Part, target: Part) -> None:
        for value in _RELATIONSHIP_ATTRIBUTES(content):
            link, fresh = source.rels[str(value)], f"rId{next(self.ids)}"
            linked = link.target_ref if link.is_external else self._copy(link.target_part)
            target.load_rel(link.reltype, linked, fresh, link.is_external)
            value.getparent().set(value.attrname, fresh)

    def _copy(self, part: Part) -> Part:
        """Returns the package's copy of a part. A picture is stored once, however many exhibits show it."""
        blob = part.blob
        key = hashlib.sha256(blob).hexdigest() if part.content_type.startswith("image/") else str(next(self.ids))
        if key not in self.copies:
            stem = part.partname.filename.rpartition(".")[0].rstrip("0123456789")
            name = PackURI(f"{part.partname.baseURI}/{stem}{next(self.ids)}.{part.partname.ext}")
            self.copies[key] = copy = Part(name, part.content_type, blob, self.document.part.package)
            for link in part.rels.values():
                linked = link.target_ref if link.is_external else self._copy(link.target_part)
                copy.load_rel(link.reltype, linked, link.rId, link.is_external)
        return self.copies[key]


def _last_paragraph(body: Any) -> Any:
    blocks = list(body.iterchildren(qn("w:p"), qn("w:tbl")))
    return blocks[-1] if blocks and blocks[-1].tag == qn("w:p") else body.add_p()


def _inner_xml(element: Any) -> bytes:
    """Returns the element's children as XML. Their new root declares the same namespaces, since pandoc wrote both."""
    xml: bytes = etree.tostring(element, encoding="utf-8", with_tail=False)
    return xml[xml.index(b">") + 1 : xml.rindex(b"</")] if len(element) else b""


def _appended(xml: bytes, pieces: list[bytes], closing: bytes) -> Iterator[bytes]:
    yield xml.rpartition(closing)[0]
    yield from pieces
    yield closing
