"""The base of every result."""

from typing import Any, ClassVar


class Value:
    """The base of every result type. Reading one from JSON refuses unknown fields."""

    __pydantic_config__: ClassVar[Any] = {"extra": "forbid"}
