"""The base of every result."""

from typing import Any, ClassVar


class Value:
    __pydantic_config__: ClassVar[Any] = {"extra": "forbid"}
