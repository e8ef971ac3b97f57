"""The only module that uses python-docx's private parts."""

from typing import Any


def xml_of(block: Any) -> Any:
    """Returns the XML element behind a paragraph, a table, a header or a footer."""
    return block._element
