"""The lines and cells that every document is read into, and the limits on a document's size."""

from dataclasses import dataclass
from functools import cached_property

from radhaz.problems import InputError, Location, Problem

MAX_FILE_BYTES = 50_000_000
MAX_PAGES = 200
MAX_CHARACTERS = 1_000_000
MAX_LINES = 20_000
MAX_NUMBERS = 40_000
MAX_CELLS = 40
LEAST_TEXT = 100  # characters; a scanned page may carry a stamp
RECOGNIZE = "Run text recognition (OCR) on it and check every number, or type the values into a station file."
SPLIT_IT = "Save the radiation hazard exhibit alone, and name that file."
TOO_LONG = f"This is longer than the limit of {MAX_CHARACTERS:,} characters or {MAX_LINES:,} lines. {SPLIT_IT}"


@dataclass(frozen=True)
class Cell:
    """A cell of a line. Its edges are points, characters or columns, and are compared only within one table."""

    text: str
    left: float = 0
    right: float = 1

    def overlaps(self, other: "Cell") -> bool:
        return min(self.right, other.right) > max(self.left, other.left)


@dataclass(frozen=True)
class Line:
    """A line of cells. One with no cells ends a paragraph."""

    cells: tuple[Cell, ...]
    location: str  # such as `page 3`

    @cached_property
    def text(self) -> str:
        return " ".join(cell.text for cell in self.cells)


def line_of(cells: list[Cell], location: str) -> Line:
    filled = [cell for cell in cells if cell.text]
    if len(filled) > MAX_CELLS:  # no table of an exhibit, but widely spaced words
        filled = [Cell(" ".join(cell.text for cell in filled))]
    return Line(tuple(filled), location)


def refusal(file_label: str, message: str) -> InputError:
    return InputError(Problem(Location(file_label), message))


def check_pages(file_label: str, pages: int) -> None:
    if pages > MAX_PAGES:
        raise refusal(file_label, f"This has {pages:,} pages, more than the limit of {MAX_PAGES}. {SPLIT_IT}")
