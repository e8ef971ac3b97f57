"""The parser of YAML to a tree that remembers its lines.

Every scalar stays text, so `040`, `38:53:23` and `NO` arrive as typed; the key's own parser decides what they mean.
"""

import re
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import yaml

from radhaz.decoding import read_text
from radhaz.problems import InputError, Location, Problem, warning

MAX_FILE_BYTES = 1_000_000
MAX_DEPTH = 20
MAX_VALUES = 50_000  # with every alias written out

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_BLANKS = ("", "~", "null")
_ODD_SPACES = "\u00a0\u2007\u2009\u202f"
_KEY_AND_INDENT = re.compile(rf"^[ {_ODD_SPACES}-]*(?:[\w {_ODD_SPACES}-]+:[ {_ODD_SPACES}]*)?", re.MULTILINE)
_TEXT_AFTER_HASH = re.compile(r"\s+(#(?:[^\s#]|\s*\d).*)")
_MARKDOWN_FENCE = re.compile(r"^(```|~~~)[`~]* *\w* *$", re.MULTILINE)
_TOO_DEEP = f"This is nested deeper than the limit of {MAX_DEPTH} levels. Flatten it."
QUOTE_IT = "If it is text, put the whole value in single quotes."


@dataclass(frozen=True)
class Node:
    """A YAML value with its location. A scalar is text, and a blank is None."""

    value: "str | list[Node] | dict[str, Node] | None"
    location: Location
    cut_off: str = ""  # a comment that may have been meant as part of the value
    size: int = 1
    depth: int = 0

    @property
    def entries(self) -> dict[str, "Node"]:
        return self.value if isinstance(self.value, dict) else {}

    @property
    def items(self) -> list["Node"]:
        return self.value if isinstance(self.value, list) else []

    def plain(self) -> Any:
        """Returns the value as dicts, lists and text, without locations."""
        if isinstance(self.value, dict):
            return {key: node.plain() for key, node in self.value.items()}
        if isinstance(self.value, list):
            return [node.plain() for node in self.value]
        return self.value

    def at(self, *path: str | int) -> "Node":
        """Returns the node at the path, or the nearest one above it that exists."""
        node = self
        for step in path:
            if isinstance(step, str) and step in node.entries:
                node = node.entries[step]
            elif isinstance(step, int) and step < len(node.items):
                node = node.items[step]
            elif step != 0:  # a lone value stands for a list of one
                break
        return node


def normalize_key(key: str) -> str:
    return re.sub(r"[\s_-]+", "_", key.strip().lower())


def read_yaml(path: Path) -> tuple[Node, list[Problem]]:
    """Returns the file's top-level mapping, and the problems that did not stop the reading."""
    text = read_text(path, MAX_FILE_BYTES)
    if not text.isascii():  # pasted from a web page or Word, these look like the spaces that YAML needs
        text = _KEY_AND_INDENT.sub(lambda match: re.sub(f"[{_ODD_SPACES}]", " ", match[0]), text)
    builder = _Builder(str(path), text.split("\n"))
    try:
        return builder.document(text), builder.problems
    except (yaml.YAMLError, InputError) as error:
        if fence := _MARKDOWN_FENCE.search(text):
            message = (
                "This line is a Markdown code fence, pasted in with the YAML. Delete it, and the one at the other end."
            )
            raise InputError(Problem(Location(str(path), text.count("\n", 0, fence.start()) + 1), message)) from None
        if isinstance(error, InputError):
            raise
        raise InputError(_explain(error, str(path), text)) from None


@dataclass
class _Builder:
    """A builder of one file's tree from the YAML parser's events, which gathers the problems that it meets."""

    file: str
    lines: list[str]
    problems: list[Problem] = field(default_factory=list)
    anchors: dict[str, Node] = field(default_factory=dict)
    unused_anchors: dict[str, Location] = field(default_factory=dict)

    def document(self, text: str) -> Node:
        self.events = yaml.parse(text, Loader=_LOADER)
        roots = [
            self.node(next(self.events), "", 0) for event in self.events if isinstance(event, yaml.DocumentStartEvent)
        ]
        roots = [root for root in roots if root.value is not None] or [Node({}, Location(self.file, 1))]
        if len(roots) > 1:
            raise InputError(Problem(roots[1].location, "A second document follows `---`. Give it a file of its own."))
        if not isinstance(roots[0].value, dict):
            remedy = "Write one `key: value` on each line, with a space after the colon."
            raise InputError(Problem(roots[0].location, f"This file holds no keys. {remedy}"))
        for anchor, location in self.unused_anchors.items():
            message = f"`&{anchor}` was read as a YAML anchor, and left out of the value. {QUOTE_IT}"
            self.problems.append(warning(location, "text_cut", message))
        return roots[0]

    def node(self, event: Any, key: str, depth: int) -> Node:
        location = Location(self.file, event.start_mark.line + 1, key)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise InputError(Problem(location, f"`*{event.anchor}` names no anchor above it. {QUOTE_IT}"))
            self.unused_anchors.pop(event.anchor, None)
            return replace(self.anchors[event.anchor], location=location)
        if event.tag not in (None, "tag:yaml.org,2002:str"):
            raise InputError(Problem(location, f"A value that begins with `!` is a YAML tag. {QUOTE_IT}"))
        _check_extent(location, 0, depth)
        if isinstance(event, yaml.ScalarEvent):
            node = self.scalar(event, location)
        elif isinstance(event, yaml.SequenceStartEvent):
            node = self.sequence(location, depth)
        else:
            node = self.mapping(location, depth)
        if event.anchor:
            self.anchors[event.anchor] = node
            if isinstance(event, yaml.ScalarEvent):
                self.unused_anchors[event.anchor] = location
        return node

    def scalar(self, event: Any, location: Location) -> Node:
        if event.style:
            return Node(event.value if event.value.strip() else None, location)
        line = self.lines[event.end_mark.line] if event.end_mark.line < len(self.lines) else ""
        comment = _TEXT_AFTER_HASH.match(line, event.end_mark.column)
        return Node(None if event.value in _BLANKS else event.value, location, comment[1] if comment else "")

    def sequence(self, location: Location, depth: int) -> Node:
        items: list[Node] = []
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            items.append(self.node(event, location.key, depth + 1))
            _check_extent(location, len(items), depth)
        return _collection(items, items, location)

    def mapping(self, location: Location, depth: int) -> Node:
        own: dict[str, Node] = {}
        merged: dict[str, Node] = {}
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            key_node = self.node(event, location.key, depth + 1)
            if not isinstance(key_node.value, str):
                raise InputError(Problem(key_node.location, f"Braces or brackets here begin a YAML list. {QUOTE_IT}"))
            key = normalize_key(key_node.value)
            key_location = Location(self.file, key_node.location.line, key)
            node = replace(self.node(next(self.events), key, depth + 1), location=key_location)
            if key == "<<":
                for mapping in node.items or [node]:
                    if not isinstance(mapping.value, dict):
                        raise InputError(Problem(key_location, "Only a mapping can be merged. Write `<<: *anchor`."))
                    merged = mapping.value | merged
                    _check_extent(location, len(merged), depth)
            elif key in own:
                lines = f"on line {own[key].location.line} and line {key_location.line}"
                self.problems.append(Problem(key_location, f"This key is given twice, {lines}. Delete one."))
            else:
                own[key] = node
            _check_extent(location, len(own), depth)
        entries = merged | own
        return _collection(entries, list(entries.values()), location)


def _collection(value: list[Node] | dict[str, Node], children: list[Node], location: Location) -> Node:
    size = 1 + sum(child.size for child in children)
    depth = 1 + max((child.depth for child in children), default=0)
    _check_extent(location, size, depth)
    return Node(value, location, size=size, depth=depth)


def _check_extent(location: Location, size: int, depth: int) -> None:
    if depth > MAX_DEPTH:
        raise InputError(Problem(location, _TOO_DEEP))
    if size > MAX_VALUES:
        message = f"This passes the limit of {MAX_VALUES:,} values in a file. Shorten it, or split it among files."
        raise InputError(Problem(location, message))


def _explain(error: yaml.YAMLError, file: str, text: str) -> Problem:
    lines = text.split("\n")
    if not isinstance(error, yaml.MarkedYAMLError) or error.problem_mark is None:
        hidden = (n for n, line in enumerate(lines, 1) if re.search("[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]", line))
        return Problem(Location(file, next(hidden, 0)), "This line holds a hidden control character. Type it again.")
    index = min(error.problem_mark.line, len(lines) - 1)
    if "nesting depth" in str(error):  # libyaml reads ahead, and can meet its own limit before we meet ours
        return Problem(Location(file, index + 1), _TOO_DEEP)
    if re.match(r" *\t", lines[index]):
        return Problem(Location(file, index + 1), "This line is indented with a tab. Indent with spaces.")
    if error.context_mark and re.search("quoted scalar|simple key|flow", error.context or ""):
        index = min(error.context_mark.line, index)
    for suspect in range(max(index - 1, 0), index + 1):
        if tight := re.match(r"\s*([A-Za-z][\w -]*):[^\s/]", lines[suspect]):
            return Problem(Location(file, suspect + 1, normalize_key(tight[1])), "Put a space after the colon.")
    key = re.match(r"[\s-]*([A-Za-z][\w -]*):", lines[index])
    remedy = f"Check that the line reads `key: value` and lines up with its neighbors. {QUOTE_IT}"
    location = Location(file, index + 1, normalize_key(key[1]) if key else "")
    return Problem(location, f"This is not valid YAML ({error.problem}). {remedy}")
