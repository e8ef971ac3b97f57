"""A statement: what an exhibit says of one quantity, and where."""

from collections.abc import Iterable
from dataclasses import dataclass

from radhaz.importing.exhibits.formats.lines import Cell
from radhaz.importing.exhibits.reading.amounts import Amount

LONGEST_QUOTE = 150
MOST_VALUES = 32  # for one key; so many are as ambiguous as more
_LESS_USUAL_UNITS = ("dBW", "dBm", "megawatts", "ft", "in", "mi", "nmi", "Hz", "kHz", "")


@dataclass(frozen=True)
class Column:
    """The column of a table that a value is in: its heading, its index, and how many columns there are."""

    heading: str = ""
    number: int = 0
    among: int = 1  # 0 for a row of a table that has its labels along the top


@dataclass(frozen=True)
class Statement:
    """One value that an exhibit gives for a quantity, with where it stands."""

    key: str  # blank where the words name nothing that we know
    amount: Amount
    labeled: bool  # by its own label or symbol, rather than by a sentence or by what stands above it
    line: int
    location: str
    words: str
    remarks: str = ""  # its label, and all else beside it, in lower case
    at: Amount | None = None  # the distance of a density, or the frequency of a gain
    column: Column = Column()
    cell: Cell | None = None  # where it is one of several in its line
    is_guessed: bool = False  # its key is only tried, since its unit allows it
    fits: bool = False  # for a result: whether it follows from the inputs

    @property
    def value(self) -> float:
        return self.amount.value

    @property
    def citation(self) -> str:
        """Returns the statement's location and a quotation of its words."""
        return quoted(self.location, self.words, f"{self.amount.number:f}")


def quoted(location: str, words: str, middle: str = "", reach: int = LONGEST_QUOTE // 2) -> str:
    """Returns the location and the words in quotation marks. A long text is cut to the part around `middle`."""
    start = max(0, words.find(middle))
    short = excerpt(words, start, start + len(middle), reach) if len(words) > 2 * reach else words
    return f'{location}: "{short}"'


def excerpt(text: str, start: int, end: int, reach: int) -> str:
    """Returns `text[start:end]` with the whole words within `reach` characters on each side."""
    before, after = text[max(0, start - reach) : start], text[end : end + reach]
    before = "…" + before.partition(" ")[2] if start > reach else before
    after = after.rpartition(" ")[0] + "…" if end + reach < len(text) else after
    return before + text[start:end] + after


def of_key(statements: Iterable[Statement], *keys: str) -> list[Statement]:
    return [each for each in statements if each.key in keys]


def best_supported(statements: list[Statement]) -> list[Statement]:
    """Returns the labeled statements, or all of them if none is labeled."""
    return [each for each in statements if each.labeled] or statements


def by_merit(statements: Iterable[Statement]) -> list[Statement]:
    """Returns the labeled ones first; then those in watts or meters, not dBW or feet; then those with most digits."""
    return sorted(
        statements, key=lambda s: (not s.labeled, s.amount.unit in _LESS_USUAL_UNITS, round(s.amount.spread, 9))
    )


def distinct(statements: Iterable[Statement]) -> list[Statement]:
    """Returns the best statement of each value, in the order of their lines."""
    kept: list[Statement] = []
    for each in by_merit(statements):
        if len(kept) < MOST_VALUES and not any(each.amount.restates(other.amount) for other in kept):
            kept.append(each)
    return sorted(kept, key=lambda each: each.line)
