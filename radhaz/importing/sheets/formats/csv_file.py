"""The reader of CSV files, with whichever delimiter the spreadsheet's locale chose."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

from radhaz.decoding import read_text
from radhaz.importing.sheets.formats.grid import MAX_COLUMNS, MAX_FILE_BYTES, Cell, Grid, cleaned, refusal

_DELIMITERS = ",;\t|"
_LINES_SAMPLED = 200


def read_csv(path: Path, header_score: Callable[[list[str]], int]) -> Grid:
    """Returns the file as a grid. `header_score` tells how much a row looks like a header."""
    text = read_text(path, MAX_FILE_BYTES)
    if declared := re.match(r'"?sep=(.)"?[,;\t]*\n', text, re.IGNORECASE):  # Excel obeys this line, and hides it
        text = text[declared.end() :]
    delimiter = declared[1] if declared and declared[1] in _DELIMITERS else _delimiter(text, header_score)
    grid = Grid(str(path), delimiter=delimiter)
    number = 0
    try:
        for number, record in enumerate(_records(text, delimiter, strict=True), 1):
            for column, typed in enumerate(record, 1):
                if typed and (content := _unwrapped(cleaned(typed))):
                    grid.put(number, column, Cell(content))
                    grid.widths[number] = len(record)
    except csv.Error as error:
        message = f"Row {number + 1} is not valid CSV ({error}). Look for a quotation mark that is not closed."
        raise refusal(grid.file_label, message, number + 1) from None
    return grid


def _records(text: str, delimiter: str, strict: bool) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict)


def _delimiter(text: str, header_score: Callable[[list[str]], int]) -> str:
    """Returns the delimiter that gives the best header. Titles and decimal commas would mislead a simple count."""

    def score(delimiter: str) -> int:
        best = 0
        with suppress(csv.Error):
            for record in islice(_records(text, delimiter, strict=False), _LINES_SAMPLED):
                best = max(best, header_score(record[:MAX_COLUMNS]))
        return best

    return max(_DELIMITERS, key=score)


def _unwrapped(text: str) -> str:
    """Returns `040` for `="040"`, which is how exports keep Excel from dropping the zero."""
    wrapped = re.fullmatch(r'="([^"]*)"', text)
    return wrapped[1].strip() if wrapped else text
