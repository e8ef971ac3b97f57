"""The conversion of a draft to the text of a station file, and to the tree that reading this text would give."""

import re
from collections.abc import Iterator
from itertools import groupby

from radhaz.importing.exhibits.deciding.antenna_drafts import Draft
from radhaz.importing.exhibits.deciding.yaml_entries import Entry
from radhaz.problems import Location
from radhaz.reading.yaml_tree import Node

_MOST_UNUSED = 60
_TEXT_KEYS = ("name", "manufacturer", "model")
_MITIGATIONS = "The exhibit speaks of these measures. Each prints as fact, so uncomment only those that hold today."


def as_yaml(draft: Draft, file_label: str, remarks: list[str]) -> str:
    lines = [f"# Read from {file_label} by `radhaz import`. Check each value against the words beside it."]
    lines += [f"# {remark}" for remark in remarks]
    lines += _lines(draft.entries, "")
    lines += ["bands:"] * bool(draft.bands)
    for band in draft.bands:
        lines += ["  -", *_lines(band, "    ")]
    if draft.mitigations:
        lines += ["", f"# {_MITIGATIONS}", "# mitigations:"]
        lines += [f"#   - {each.key}  # {each.comment}" for each in draft.mitigations]
    if draft.filed:
        lines += ["", "filed:" if any(each.text for each in draft.filed) else "# filed:", *_lines(draft.filed, "  ")]
    if draft.unused:
        lines += ["", "# These numbers were not used:"]
        lines += [f"#   {each.amount.text}  {each.citation}" for each in draft.unused[:_MOST_UNUSED]]
        lines += [f"#   and {len(draft.unused) - _MOST_UNUSED:,} more"] * (len(draft.unused) > _MOST_UNUSED)
    # No character may end a comment early, or be one that YAML refuses.
    return "".join("".join(each if each.isprintable() else " " for each in line) + "\n" for line in lines)


def _lines(entries: list[Entry], indent: str) -> Iterator[str]:
    for (key, is_given), group in groupby(entries, lambda each: (each.key, each.text is not None)):
        same = list(group)
        if is_given and len(same) > 1:
            yield f"{indent}{key}:"
            yield from (f"{indent}  - {each.text}  # {each.comment}" for each in same)
        elif is_given:
            yield from [f"{indent}# CHECK {key}. {same[0].doubt}"] * bool(same[0].doubt)
            yield indent + _line(same[0])
        for each in () if is_given else same:
            yield f"{indent}# {'NEEDED' if each.needed else 'LEFT OUT'} {key}. {each.comment}"
            yield from [f"{indent}# {_line(choice)}" for choice in each.candidates] or [f"{indent}# {key}:"]


def _line(entry: Entry) -> str:
    text = entry.text or ""
    if entry.key in _TEXT_KEYS:
        text = "'{}'".format(text.replace("'", "''"))
    return f"{entry.key}: {text}  # {entry.comment}"


def as_tree(draft: Draft, file_label: str) -> Node:
    """Returns the draft as a YAML tree in which each value's location is its page in the exhibit."""

    def node(entry: Entry) -> Node:
        page = re.search(r'(?:page|paragraph|table|row) \d[^:"]*', entry.comment)
        return Node(entry.text, Location(f"{file_label}, {page[0]}" if page else file_label, key=entry.key))

    def keys(entries: list[Entry]) -> dict[str, Node]:
        return {each.key: node(each) for each in entries if each.text}

    top, location = keys(draft.entries), Location(file_label)
    if draft.bands:
        top["bands"] = Node([Node(keys(band), location) for band in draft.bands], location)
    filed_values = [each for each in draft.filed if each.text]
    filed = {
        key: Node([node(each) for each in filed_values if each.key == key], location) for key in keys(filed_values)
    }
    return Node(top | ({"filed": Node(filed, location)} if filed else {}), location)
