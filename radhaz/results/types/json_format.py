"""The JSON form of the results, and its schema: both from the types."""

import json
from collections.abc import Hashable
from functools import cache
from typing import Any, TypeVar, cast

from pydantic import TypeAdapter
from pydantic.json_schema import GenerateJsonSchema

from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.changes import ChangesResults
from radhaz.results.types.common import Value
from radhaz.results.types.faa import FaaResults
from radhaz.results.types.regions import RegionsByName
from radhaz.results.types.site import SiteResults
from radhaz.results.types.station import StationShowing

Results = AntennaResults | FaaResults | SiteResults | ChangesResults
R = TypeVar("R")
# The schema describes the saved results of every release, so it does not require these.
_SINCE_FIRST_RELEASE = {
    "AntennaResults": ("pointing", "showing"),
    "WorstCase": ("keep_out_m", "keep_out_set_by", "understated", "beam_reach_m", "at_antenna_m", "restricted"),
    "Occupancy": ("keep_out_m", "keep_out_set_by"),
}
_SCALARS = (float, int, str, type(None))


def plain(value: Any) -> Any:
    """Returns the value as dicts, lists and scalars."""
    if isinstance(value, _SCALARS):
        return value
    if isinstance(value, Value):
        return {name: plain(each) for name, each in vars(value).items()}
    if isinstance(value, dict | RegionsByName):
        return {key: plain(each) for key, each in value.items()}
    return [plain(each) for each in value]


def to_json(document: object) -> str:
    return json.dumps(plain(document), indent=2, ensure_ascii=False, allow_nan=False) + "\n"


def from_json(kind: type[R], text: str | bytes) -> R:
    results: R = _adapter(cast(Hashable, kind)).validate_json(text)
    return results


def results_schema() -> dict[str, Any]:
    title = "radhaz results: of an antenna, of the FAA exhibit, a site study, a modification or a station's showing"
    schema = TypeAdapter(Results | StationShowing).json_schema()
    for name, fields in _SINCE_FIRST_RELEASE.items():
        schema["$defs"][name]["required"] = [each for each in schema["$defs"][name]["required"] if each not in fields]
    return {"$schema": GenerateJsonSchema.schema_dialect, "title": title, **schema}


@cache
def _adapter(kind: Any) -> TypeAdapter[Any]:
    return TypeAdapter(kind)
