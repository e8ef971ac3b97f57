"""The escaping of users' text, once as it enters a template, so that Markdown can only read it as text."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

_MARKUP = re.compile(
    r"""[\\`*{}\[\]<>#|$@&~^"']"""
    r"|(?<![^\W_])_|_(?![^\W_])"  # an underscore inside a word is plain, as in the results' own `near_field`
    r"|(?<=-)-|(?<=\.)\."  # dashes and ellipses
    r"|^[-+:=%(!.]|!$"  # what could begin a block, or join the template's own brackets
)
_LIST_MARKER = re.compile(r"^(\w+)([.)])(?=\s|$)")


class Text(str):
    """A user's text, escaped and on one line. It remembers the original for `lines` and `paragraphs`."""

    typed: str

    def __new__(cls, typed: str) -> "Text":
        flat = re.sub(r"[ \t\r\n\u2028\u2029]+", " ", typed).strip()
        text = super().__new__(cls, _LIST_MARKER.sub(r"\1\\\2", _MARKUP.sub(r"\\\g<0>", flat)))
        text.typed = typed
        return text


class Absent:
    """A stand-in for None, which `~`, `join` or `upper` would turn into a word."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __bool__(self) -> bool:
        return False

    def __eq__(self, other: object) -> bool:
        return other is None or isinstance(other, Absent)

    def __hash__(self) -> int:
        return hash(None)

    def __str__(self) -> str:
        raise TypeError(f"`{self._name}` has no value to print")


_text = lru_cache(maxsize=1024)(Text)  # most of the results' strings are the same few verdicts and keys


def escaped(value: Any, name: str = "") -> Any:
    """Returns the value with each string in it escaped, and each None replaced by an `Absent` named after its key."""
    if value is None:
        return Absent(name)
    if isinstance(value, str):
        return _text(value)
    if isinstance(value, dict):
        return {key: escaped(each, key) for key, each in value.items()}
    if isinstance(value, (list, tuple)):
        return [escaped(each, name) for each in value]
    return value


def lines(text: str) -> list[str]:
    """Returns the lines of a text as the user typed it, such as an address."""
    return _split(text, r"\n")


def paragraphs(text: str) -> list[str]:
    """Returns the paragraphs of a text as the user typed it."""
    return _split(text, r"\n\s*\n")


def prose(text: str) -> str:
    """Returns a user's paragraphs as Markdown. A line that begins with `- ` is a list item; nothing else is markup."""
    blocks = []
    for paragraph in re.split(r"\n\s*\n", text.typed if isinstance(text, Text) else str(text)):
        lead, *items = re.split(r"^[ \t]*[-•][ \t]+", paragraph, flags=re.MULTILINE)
        blocks += [Text(lead), "\n".join(f"- {Text(item)}" for item in items if item.strip())]
    return "\n\n".join(filter(None, blocks))


def _split(text: str, separator: str) -> list[str]:
    if isinstance(text, Text):
        return [Text(part) for part in re.split(separator, text.typed) if part.strip()]
    return [part for part in re.split(separator, str(text)) if part.strip()]


def one_line(text: str) -> str:
    """Joins the lines of a piece of template, for a heading or a table cell."""
    return re.sub(r"[ \t]*\n\s*", " ", str(text)).strip()


def series(items: Iterable[str]) -> str:
    """Joins the items as `a`, `a and b`, or `a, b, and c`."""
    *rest, last = [str(item) for item in items] or [""]
    return f"{', '.join(rest)}{',' if rest[1:] else ''} and {last}" if rest else last


def named(keys: Iterable[str], names: Mapping[str, str]) -> list[str]:
    """Returns each key's entry in a mapping."""
    return [names[key] for key in keys]
