"""The numbers of a document's equations, tables, figures and sections, and references to them."""

import re
from collections import Counter

# Users' text holds no control characters, so it cannot be taken for a reference.
PLACEHOLDER = r"\x02([^\x03]*)\x03"


class Numbering:
    """The counters of one document, by kind, and the number that each label was given."""

    def __init__(self) -> None:
        self._counts: Counter[str] = Counter()
        self._numbers: dict[str, int] = {}

    def numbered(self, kind: str, label: str | None = None) -> int:
        """Returns the next number of that kind, and remembers it under the label if there is one."""
        self._counts[kind] += 1
        if label:
            self._numbers[label] = self._counts[kind]
        return self._counts[kind]

    def ref(self, label: str) -> str:
        """Returns a placeholder for a label's number, which may not be given until further down."""
        return f"\x02{label}\x03"

    def resolve(self, text: str) -> str:
        """Returns the text with each placeholder replaced by its number. An unknown label raises KeyError."""
        return re.sub(PLACEHOLDER, lambda match: str(self._numbers[match[1]]), text)
