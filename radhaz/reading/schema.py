"""The JSON Schema of the station files, from the same models that validate them."""

from collections.abc import Sequence
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, models_json_schema

from radhaz.reading.antenna import Antenna
from radhaz.reading.station import Station


class _EditorSchemaGenerator(GenerateJsonSchema):
    """A schema generator without defaults and titles: the models hold SI numbers, which no user should be offered."""

    def default_schema(self, schema: Any) -> dict[str, Any]:
        return self.generate_inner(schema["schema"])

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def json_schema(models: Sequence[str] = ()) -> dict[str, Any]:
    """Returns the JSON Schema of the station files.

    An editor offers the `models` for `use`, and allows others, since the catalog grows after the schema is saved.
    """
    kinds, definitions = models_json_schema(
        [(Antenna, "validation"), (Station, "validation")], schema_generator=_EditorSchemaGenerator
    )
    if models:
        definitions["$defs"]["Antenna"]["properties"]["use"]["examples"] = list(models)
    return {
        "$schema": GenerateJsonSchema.schema_dialect,
        "title": "radhaz antenna or catalog file, station.yaml or radhaz.yaml",
        "anyOf": list(kinds.values()),
        **definitions,
    }
