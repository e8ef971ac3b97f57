"""The `radhaz schema` command, which prints the JSON Schema of the station files or of the results."""

from pathlib import Path

from radhaz.folders import workspace_of
from radhaz.problems import FINE
from radhaz.reading.catalog import Catalog
from radhaz.reading.schema import json_schema
from radhaz.results.types.json_format import results_schema, to_json


def run(results: bool) -> int:
    print(to_json(results_schema() if results else json_schema(Catalog(workspace_of(Path())).names)), end="")
    return FINE
