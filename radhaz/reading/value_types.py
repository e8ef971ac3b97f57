"""The building blocks of the input models: one type for each kind of value, for validation and schema alike."""

import re
from collections.abc import Callable
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, PlainValidator, WithJsonSchema, model_validator

from radhaz.problems import suggest
from radhaz.reading import quantities
from radhaz.reading.yaml_tree import QUOTE_IT, normalize_key

MAX_TEXT_CHARACTERS = 20_000
WITH_UNIT = {"type": "string", "pattern": r"\d.*[^\d\s.,]"}
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufdd0-\ufdef\ufffe\uffff]")


class Model(BaseModel):
    """The base of the input models. It is frozen, refuses unknown keys, and treats a blank key as not given."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _blank_is_not_given(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        return {key: value for key, value in data.items() if value is not None or key not in cls.model_fields}


def key(description: str, default: Any = None, **constraints: Any) -> Any:
    """Declares an optional key of a model, with the description that editors and the docs show."""
    return Field(default, description=description, **constraints)


def required_key(description: str) -> Any:
    return Field(description=description)


class Parsed:
    """An annotation that gives a type its parser, and what an editor should accept for it."""

    def __init__(self, parser: Callable[[object], object], schema: dict[str, Any] = WITH_UNIT) -> None:
        self._parts = (PlainValidator(parser), WithJsonSchema(schema))

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> Any:
        return self._parts[0].__get_pydantic_core_schema__(Any, handler)

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> Any:
        return self._parts[1].__get_pydantic_json_schema__(schema, handler)


def text(value: object) -> str:
    if not isinstance(value, str):
        raise ValueError(f"This must be text, but YAML read it as a list or as keys. {QUOTE_IT}")
    if len(value) > MAX_TEXT_CHARACTERS:
        raise ValueError(f"This is longer than the limit of {MAX_TEXT_CHARACTERS:,} characters. Shorten it.")
    if _UNPRINTABLE.search(value):
        raise ValueError("This holds a control character: in double quotes, `\\` begins one. Use single quotes.")
    return value.strip()


def line(value: object) -> str:
    """Parses text to a single line."""
    return re.sub(r"[ \t\n\u2028\u2029]+", " ", text(value))


def lines(value: object) -> str:
    """Parses text, or a list of lines, to text that keeps its line breaks."""
    return "\n".join(map(line, value)) if isinstance(value, list) else text(value)


def prose(value: object) -> str:
    """Parses paragraphs of text. A list in YAML becomes a bulleted list in the exhibit."""
    return text("\n".join(f"- {line(item)}" for item in value if item) if isinstance(value, list) else value)


def yes_no_or_prose(value: object) -> bool | str:
    try:
        return quantities.yes_or_no(value)
    except ValueError:
        return prose(value)


def word_among(words: tuple[str, ...]) -> Callable[[object], str]:
    def parse(value: object) -> str:
        word = normalize_key(line(value))
        if word not in words:
            raise ValueError(f"`{value}` is not known here. {suggest(word, words)}")
        return word

    return parse


def one_of(words: tuple[str, ...]) -> Parsed:
    return Parsed(word_among(words), {"enum": list(words)})


def listed(value: object) -> object:
    """Returns the value as a list. A lone value stands for a list of one, and `a, b` for a list of two."""
    if isinstance(value, str):
        if re.search(r"\d,\d", value):
            raise ValueError(f"`{value}` could be one value or several. Write a list, like `[10 deg, 12.5 deg]`.")
        return re.split("[,;] *", value)
    return [value] if isinstance(value, dict) else value


TEXT_SCHEMA = {"type": ["string", "number"]}
Line = Annotated[str, Parsed(line, TEXT_SCHEMA)]
Lines = Annotated[str, Parsed(lines, {"type": ["string", "array"]})]
Prose = Annotated[str, Parsed(prose, {"type": ["string", "number", "array"]})]
YesOrNo = Annotated[bool, Parsed(quantities.yes_or_no, {"type": "boolean"})]
Size = Annotated[float, Parsed(quantities.size)]
Height = Annotated[float, Parsed(quantities.height)]
Offset = Annotated[float, Parsed(quantities.offset)]
Altitude = Annotated[float, Parsed(quantities.altitude)]
Power = Annotated[float, Parsed(quantities.power)]
Loss = Annotated[float, Parsed(quantities.loss)]
Elevation = Annotated[float, Parsed(quantities.elevation)]
