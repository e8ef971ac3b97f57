"""The escaping of users' text as it enters an HTML template, so that a browser can only read it as text."""

import html
from collections.abc import Iterator, Mapping
from typing import Any

from radhaz.rendering.templates.escaping import Absent
from radhaz.results.types.common import Value


class _Text(str):
    """Text that is escaped already, which Jinja's `e` filter therefore leaves alone."""

    def __html__(self) -> str:
        return self


class EscapedFields(Mapping[str, Any]):
    """A value's fields, each escaped when it is read. A page reads only a few of each antenna's hundreds."""

    def __init__(self, value: Value | Mapping[str, Any]) -> None:
        self._fields = vars(value) if isinstance(value, Value) else value

    def __getitem__(self, name: str) -> Any:
        return _escaped(self._fields[name], name)

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)


def _escaped(value: Any, name: str) -> Any:
    if isinstance(value, (float, int)):
        return value
    if value is None:
        return Absent(name)
    if isinstance(value, str):
        return _Text(html.escape(value))
    if isinstance(value, (list, tuple)):
        return [_escaped(each, name) for each in value]
    return EscapedFields(value)
