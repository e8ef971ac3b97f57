"""The unused columns that tell whether two rows of one name and frequency are two emissions, or two antennas."""

import re

from radhaz.importing.sheets.formats.grid import Row
from radhaz.importing.sheets.reading.header_rows import Column, Header
from radhaz.reading.key_synonyms import words_of

# These match a whole title, as `words_of` reduces it, so that `Emission notes` and `Site designator` do not count.
_DESIGNATOR = re.compile(r"((fcc|itu|class of) )?(emissions?( (desig\w*|code|type|class))?|designators?)")
_DETAIL = re.compile(
    r"modulation( and services?)?|pol|polari[sz]ation|((necessary|occupied|emission|carrier) )?bandwidth"
    r"|(carrier eirp|eirp density)( per carrier)?|eirp (per|each) carrier|per carrier eirp"
)
_FILLER = re.compile(r"e|e?\d+|antenna|transmit|max|dbw|dbm|w|4khz|[km]?hz")
_SERIAL = re.compile(r"\b(serial|sn|s n|asset)\b")


def emission_cells(cells: Row, header: Header) -> tuple[str, ...]:
    """Returns the texts of the cells that describe a row's emission, or nothing if it has no designator."""
    designators, details = (
        [_text(cells, column) for column in header.unused if pattern.fullmatch(_subject(column))]
        for pattern in (_DESIGNATOR, _DETAIL)
    )
    return (*designators, *details) if any(designators) else ()


def serial_cells(cells: Row, header: Header) -> tuple[str, ...]:
    """Returns the texts of a row's serial and asset numbers, except in columns that `--column` leaves out."""
    return tuple(_text(cells, each) for each in header.unused if not each.chosen and _SERIAL.search(_subject(each)))


def _subject(column: Column) -> str:
    words = words_of(re.sub(r"\([^()]*\)", " ", column.title))
    return " ".join(word for word in words if not _FILLER.fullmatch(word))


def _text(cells: Row, column: Column) -> str:
    return "".join(cells[column.number].text.split()).casefold() if column.number in cells else ""
