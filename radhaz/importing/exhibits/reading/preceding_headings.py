"""The headings and labels above a line, which may say what its numbers are."""

import re
from dataclasses import dataclass, field

from radhaz.importing.exhibits.reading.label_rules import OFF_AXIS, key_of
from radhaz.importing.exhibits.reading.table_headings import Header


@dataclass
class PrecedingHeadings:
    """The context that earlier lines give to the line being read."""

    heading: str = ""
    heading_is_spent: bool = False  # it names the region of the first density below it, and of no later one
    lead: str = ""  # the sentence that announces a formula
    receiving: bool = False  # under a line such as `Receive`
    header: Header = field(default_factory=Header)
    legend: dict[str, str] = field(default_factory=dict)  # the words for each symbol

    @property
    def is_off_axis(self) -> bool:
        return bool(re.search(OFF_AXIS, self.heading))

    def key(self, kind: str) -> str:
        """Returns the key that the lead sentence or the heading names for that kind of amount, or a blank."""
        found = (key_of(words, kind) for words in (self.lead, "" if self.heading_is_spent else self.heading) if words)
        return next((key for key in found if key is not None), "")
