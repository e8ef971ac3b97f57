"""The finishing of pandoc's DOCX: page, body and settings."""

import io
from collections.abc import Mapping
from typing import Any

import docx
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn

from radhaz.lxml_lock import lxml_lock
from radhaz.publishing.archives import FIXED_TIME, members_of, packed
from radhaz.publishing.page_style import PageStyle
from radhaz.publishing.word.body import lay_out
from radhaz.publishing.word.page import add_running_text, set_up_page

_LONGEST_PROPERTY = 255
_SETTINGS = {
    # The rule above the footnotes.
    "footnotePr": '<w:footnote w:id="-1"/><w:footnote w:id="0"/>',
    # Or Word lays the document out as Word 2007 did, with tables that hang into the margin.
    "compat": '<w:compatSetting w:name="compatibilityMode" w:val="15"'
    ' w:uri="http://schemas.microsoft.com/office/word"/>',
}
_LATER_SETTINGS = ("w:compat", "w:docVars", "w:rsids", "m:mathPr", "w:themeFontLang", "w:clrSchemeMapping")


@lxml_lock()
def finish_docx(content: bytes, metadata: Mapping[str, str], page_style: PageStyle, pages: int, draft: bool) -> bytes:
    """Returns pandoc's DOCX with its page set up, its body laid out, and its headers, footers and properties added."""
    document = docx.Document(io.BytesIO(content))
    width = set_up_page(document, page_style)
    lay_out(document.element.body, width)
    add_running_text(document, width, metadata, page_style, pages, draft)
    _complete_settings(document.settings.element)
    properties = document.core_properties
    properties.title = metadata["title"][:_LONGEST_PROPERTY]
    properties.author = metadata.get("author", "")[:_LONGEST_PROPERTY]
    properties.created = properties.modified = FIXED_TIME
    return packed(members_of(document))


def _complete_settings(settings: Any) -> None:
    for name, content in _SETTINGS.items():
        if settings.find(qn(f"w:{name}")) is None:
            settings.insert_element_before(
                parse_xml(f"<w:{name} {nsdecls('w')}>{content}</w:{name}>"), *_LATER_SETTINGS
            )
