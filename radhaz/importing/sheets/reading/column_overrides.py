"""The `--column 'HEADING=key'` options, which override what a heading's words say."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from openpyxl.utils import get_column_letter

from radhaz.importing.sheets.reading.headings import Heading, is_unit, read_heading, units_in
from radhaz.problems import InputError, Location, Problem, for_shell, suggest
from radhaz.reading.key_synonyms import MEANINGS
from radhaz.reading.yaml_tree import normalize_key

IGNORE = "ignore"
CHOSEN = -1  # a rank before all others


def option(title: str, number: int, key: str) -> str:
    """Returns the `--column` option that reads a column as `key`, quoted so that it can be pasted into a shell."""
    usable = title and not re.search("['`]", title)
    return f"`--column {for_shell(f'{title if usable else get_column_letter(number)}={key}')}`"


class ColumnOverrides:
    """The parsed `--column` options, and a record of which ones have matched a column."""

    def __init__(self, options: Iterable[str] = ()) -> None:
        self._options: dict[str, tuple[str, str, str]] = {}  # as typed, key and unit; by heading
        self._matched: set[str] = set()
        for typed in options:
            title, _, meaning = typed.rpartition("=")
            key, _, unit = meaning.strip().removesuffix(")").partition("(")
            key, unit = normalize_key(key), unit.strip()
            if not (title.strip() and key):
                raise _mistake(typed, f"Write a heading, `=` and a key, like `Channels=carriers` or `Notes={IGNORE}`.")
            if key != IGNORE and key not in MEANINGS:
                raise _mistake(typed, f"No column can be read as `{key}`. {suggest(key, [*MEANINGS, IGNORE])}")
            if unit and (key == IGNORE or not is_unit(unit, MEANINGS[key].dimension)):
                raise _mistake(typed, f"`{unit}` is no unit of `{key}`. Correct it, or leave it out.")
            if self._options.setdefault(_folded(title), (typed, key, unit))[1:] != (key, unit):
                raise _mistake(typed, "Another `--column` names this heading too. Keep one.")

    def heading(self, title: str) -> Heading | None:
        """Returns a title's meaning for finding the header, in which an ignored column keeps its usual meaning."""
        return self._read(self._named(title), title) or read_heading(title)

    def of_column(self, number: int, title: str, titles: Iterable[str]) -> tuple[Heading | None, bool]:
        """Returns a column's heading, and whether an option chose it.

        An option may name a column by its letter, unless that letter is itself a title.
        """
        letter = get_column_letter(number).lower()
        name = letter if letter in self._options and letter not in map(_folded, titles) else self._named(title)
        if name is None:
            return read_heading(title), False
        self._matched.add(name)
        return self._read(name, title), True

    def unmatched(self, file_label: str, titles: list[str]) -> Iterator[Problem]:
        """Yields an error for each option that has matched no column."""
        for name, (typed, _, _) in self._options.items():
            if name not in self._matched:
                remedy = suggest(typed.rpartition("=")[0].strip(), filter(None, titles))
                yield Problem(Location(file_label, 0, f"--column '{typed}'"), f"No column has this heading. {remedy}")

    def _named(self, title: str) -> str | None:
        names = (_folded(title), _folded(re.sub(r"[(\[<].*", "", title))) if self._options else ()
        return next((name for name in names if name in self._options), None)

    def _read(self, name: str | None, title: str) -> Heading | None:
        if name is None or self._options[name][1] == IGNORE:
            return None
        _, key, unit = self._options[name]
        usual = read_heading(title)
        heading = usual if usual and MEANINGS[usual.key].dimension is MEANINGS[key].dimension else Heading(key)
        stated = (each for each in units_in(title) if is_unit(each, MEANINGS[key].dimension))
        return replace(heading, key=key, rank=CHOSEN, unit=unit or heading.unit or next(stated, ""), basis=None)


def _folded(title: str) -> str:
    return " ".join(title.casefold().split())


def _mistake(typed: str, message: str) -> InputError:
    return InputError(Problem(Location(f"--column '{typed}'"), message))
