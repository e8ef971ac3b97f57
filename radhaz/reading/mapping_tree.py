"""The conversion of a Python mapping to the tree that the same keys would give in a YAML file."""

from collections.abc import Mapping
from dataclasses import replace

from radhaz.problems import InputError, Location, Problem
from radhaz.reading.yaml_tree import MAX_DEPTH, Node, normalize_key


def tree_of(value: object, location: Location, depth: int = 0) -> Node:
    """Returns the tree. Every scalar becomes its text, so a number still needs its unit."""
    if depth > MAX_DEPTH:
        raise InputError(Problem(location, f"This is nested deeper than the limit of {MAX_DEPTH} levels. Flatten it."))
    if isinstance(value, list | tuple):
        return Node([tree_of(each, location, depth + 1) for each in value], location)
    if not isinstance(value, Mapping):
        return Node(None if value is None or not str(value).strip() else str(value), location)
    entries: dict[str, Node] = {}
    for typed, each in value.items():
        if (key := normalize_key(str(typed))) in entries:
            raise InputError(Problem(replace(location, key=key), "This key is given twice. Delete one."))
        entries[key] = tree_of(each, replace(location, key=key), depth + 1)
    return Node(entries, location)
