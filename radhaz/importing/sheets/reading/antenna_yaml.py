"""The conversion of a row's keys to an antenna file: its text, and the tree that reading the text would give."""

import json
import re
from collections.abc import Mapping
from typing import Any

import yaml

from radhaz.importing.sheets.reading.column_facts import TEXT_KEYS
from radhaz.importing.sheets.reading.rows import AntennaRow
from radhaz.problems import Location
from radhaz.reading.yaml_tree import Node

_NEVER_FOLD = 1_000_000
_BARE = re.compile(r"0|[1-9][0-9]{0,15}|0\.0{0,3}[1-9]([0-9]{0,8}[1-9])?|true|false")
_STATED_EIRP = "# The sheet also gives an EIRP of "


def yaml_of(keys: Mapping[str, Any], stated_eirp: str | None = None) -> str:
    """Returns the text of a new file with these keys, and a comment on the sheet's EIRP if one is given."""
    plain = {key: value if key in TEXT_KEYS else _unquoted(value) for key, value in keys.items()}
    text = yaml.safe_dump(plain, sort_keys=False, allow_unicode=True, width=_NEVER_FOLD)
    return text + (f"{_STATED_EIRP}{stated_eirp}.\n" if stated_eirp else "")


def with_stated_eirp(text: str, stated_eirp: str | None) -> str:
    """Returns the file's text with our own comment on the sheet's EIRP brought up to date."""
    ours = rf"(?<={re.escape(_STATED_EIRP)})[-+\d.,]+ ?\w+(?=\.)"
    return re.sub(ours, lambda found: stated_eirp or found[0], text)


def inline(value: Any) -> str:
    """Returns the value as YAML on one line, to go after a key or inside brackets."""
    if isinstance(value, dict):
        return f"{{{', '.join(f'{key}: {inline(each)}' for key, each in value.items())}}}"
    if isinstance(value, list):
        return f"[{', '.join(map(inline, value))}]"
    words = yaml.safe_dump([_unquoted(value)], default_flow_style=True, allow_unicode=True, width=_NEVER_FOLD)[1:-2]
    return json.dumps(value, ensure_ascii=False) if "\n" in words else words


def changes(old: Mapping[str, Any], new: Mapping[str, Any]) -> list[str]:
    """Returns a line such as `gain: 43 dBi -> 44 dBi` for each key that differs."""

    def shown(value: Any) -> str:
        return "(none)" if value is None else inline(value)

    differing = (key for key in {**old, **new} if old.get(key) != new.get(key))
    return [f"{key}: {shown(old.get(key))} -> {shown(new.get(key))}" for key in differing]


def tree_of(row: AntennaRow) -> Node:
    """Returns the row's keys as a tree with the cells' locations, so that a mistake is reported in the sheet."""
    keys = {key: node_of(value, row.locations[key]) for key, value in row.values.items()}
    if row.bands and "bands" in keys:
        keys["bands"] = Node([tree_of(band) for band in row.bands], row.location)
    return Node(keys, row.location)


def node_of(value: Any, location: Location) -> Node:
    if isinstance(value, dict):
        return Node({key: node_of(each, location) for key, each in value.items()}, location)
    if isinstance(value, list):
        return Node([node_of(each, location) for each in value], location)
    return Node(str(value).lower() if isinstance(value, bool) else value, location)


def _unquoted(value: object) -> object:
    """Returns a count, fraction or boolean as that type, because PyYAML would quote one that it is given as text."""
    return yaml.safe_load(value) if isinstance(value, str) and _BARE.fullmatch(value) else value
