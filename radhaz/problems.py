"""Errors and warnings about users' files, each with its location."""

import re
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Literal

from radhaz.synonyms import plain_word

FINE, FINDINGS, BAD_INPUT = 0, 1, 2  # exit codes


@dataclass(frozen=True, order=True)
class Location:
    """Where something is written: a file, and the line and key if they are known."""

    file: str
    line: int = 0  # 0: the file as a whole
    key: str = ""

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


@dataclass(frozen=True, order=True)
class Problem:
    """An error or a warning for the user. Its `code` names its kind, for programs that read the JSON."""

    location: Location
    message: str  # what is wrong, then the remedy
    severity: Literal["error", "warning"] = "error"
    code: str = "bad_input"
    missing: tuple[str, ...] = ()  # the keys of which it asks for one
    meant: tuple[str, ...] = ()  # the keys that it suggests for a misspelled one

    def __str__(self) -> str:
        key = f"{self.location.key}: " if self.location.key else ""
        return f"{self.location}: {self.severity}: {key}{self.message}"


class InputError(Exception):
    """A mistake that the user can fix. It is shown as its problems, never as a traceback."""

    def __init__(self, *problems: Problem) -> None:
        self.problems = in_order(problems)
        super().__init__("\n".join(map(str, self.problems)))


def warning(location: Location, code: str, message: str) -> Problem:
    return Problem(location, message, "warning", code)


def errors_in(problems: Iterable[Problem]) -> list[Problem]:
    return [problem for problem in problems if problem.severity == "error"]


def in_order(problems: Iterable[Problem]) -> list[Problem]:
    """Returns the problems sorted by file and line, each once.

    A mistake in `defaults` is found again by every antenna that inherits it.
    """
    return sorted(set(problems))


def print_problems(problems: Iterable[Problem]) -> None:
    for problem in in_order(problems):
        print(problem, file=sys.stderr)


def nearest(word: str, choices: Iterable[str]) -> list[str]:
    """Returns the choices that a word which is not among them most likely means."""
    known = list(choices)
    # The nearest spelling may not be the nearest meaning: an HPA's power is not that at the flange.
    if (spelled_out := "_".join(map(plain_word, word.split("_")))) != word:
        word = spelled_out if get_close_matches(spelled_out, known, n=1, cutoff=0.75) else word
    longer = [choice for choice in known if word in choice.split("_")]
    return get_close_matches(word, known, n=1, cutoff=0.75) or longer or get_close_matches(word, known, n=1)


def suggest(word: str, choices: Iterable[str], otherwise: str = "") -> str:
    """Returns the remedy for a word that is not among the choices: the nearest of them, or else the whole list.

    `otherwise` takes the place of a list that would be too long.
    """
    if meant := nearest(word, known := list(choices)):
        return f"Did you mean {' or '.join(f'`{choice}`' for choice in meant)}?"
    return otherwise or f"Use one of: {', '.join(known)}."


def for_shell(word: str) -> str:
    """Returns the word quoted for the user's shell, if it needs quotes.

    On Windows those are double quotes, the only kind that both cmd and PowerShell take.
    """
    if sys.platform == "win32":
        return word if re.fullmatch(r"[\w.:\\/-]+", word) else '"{}"'.format(word.replace('"', '""'))
    return word if re.fullmatch(r"[\w./-]+", word) else "'{}'".format(word.replace("'", "'\\''"))
