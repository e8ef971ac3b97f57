"""An editor that changes some keys of a YAML file, and not one other character of it.

ruamel.yaml tells where each key and value stands. Its round trip is not used: it respaces lines that were not changed,
and drops the comments beside and below a key that is deleted.
"""

import json
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from ruamel.yaml import YAML, MappingNode, ScalarNode, SequenceNode
from ruamel.yaml.error import YAMLError

from radhaz.decoding import read_bytes, read_text
from radhaz.importing.sheets.deciding.band_pairs import counterparts
from radhaz.importing.sheets.reading.antenna_yaml import inline
from radhaz.problems import InputError, Location, Problem
from radhaz.reading.yaml_tree import MAX_FILE_BYTES, normalize_key, read_yaml

Splice = tuple[int, int, str]  # from, to, and the text to put there
_BY_HAND = "This cannot be changed safely, as with anchors or braces around the whole. Make the change by hand."


class _CommentedBandError(Exception):
    """The removal of the band at a line, whose comments would be left to seem another band's."""


def edited(path: Path, old: Mapping[str, Any], new: Mapping[str, Any]) -> str:
    """Returns the file's text, changed from the old keys to the new.

    The result is read back, and InputError is raised if it does not give the new keys.
    """
    text = _exact_text(path)
    mark = "\ufeff" if text.startswith("\ufeff") else ""
    try:
        text = mark + _Editor(text.removeprefix(mark)).changed(old, new)
        with TemporaryDirectory() as folder:
            Path(folder, "edited").write_bytes(text.encode())
            if read_yaml(Path(folder, "edited"))[0].plain() == new:
                return text
    except _CommentedBandError as error:
        message = "The sheet no longer has this band, which has comments. Delete it by hand, or restore its row."
        raise InputError(Problem(Location(str(path), error.args[0], "bands"), message)) from None
    except (YAMLError, InputError):
        pass
    raise InputError(Problem(Location(str(path)), _BY_HAND))


def _exact_text(path: Path) -> str:
    content = read_bytes(path, MAX_FILE_BYTES)
    if b"\0" not in content and content.decode(errors="ignore").encode() == content:
        return content.decode()
    return read_text(path, MAX_FILE_BYTES).replace("\n", "\r\n" if b"\r" in content else "\n")


class _Editor:
    """An editor of one YAML text, which expresses each change as a splice."""

    def __init__(self, text: str) -> None:
        self.newline = found[0] if (found := re.search(r"\r\n|\r|\n", text)) else "\n"
        self.is_open_ended = not text.endswith(("\r", "\n")) and bool(text)
        self.text = text + self.newline * self.is_open_ended

    def changed(self, old: Mapping[str, Any], new: Mapping[str, Any]) -> str:
        root = YAML().compose(self.text)
        splices = self.keys(root.value if isinstance(root, MappingNode) else [], old, new)
        text = self.text
        for first, last, words in sorted(splices, key=lambda splice: splice[:2])[::-1]:
            text = text[:first] + words + text[last:]
        return text.removesuffix(self.newline) if self.is_open_ended else text

    def keys(self, pairs: list[Any], old: Mapping[str, Any], new: Mapping[str, Any]) -> list[Splice]:
        """Returns the splices for a mapping with one key on each line."""
        indent = " " * pairs[0][0].start_mark.column if pairs else ""
        splices: list[Splice] = []
        vacated = []
        for key, value in pairs:
            if (name := normalize_key(key.value)) not in new:
                splices.append(self.removal(key.start_mark.index, value))
                vacated.append(splices[-1][1])
            elif new[name] != old[name]:
                splices += self.replacement(key, value, old[name], new[name])
        # One way to give the power takes the place of another.
        end = vacated[0] if vacated else self.line_end(self.end(pairs[-1][1])) if pairs else len(self.text)
        standing = {normalize_key(key.value) for key, _ in pairs}
        added = (name for name in new if name not in standing and new[name] != old.get(name))
        splices.append((end, end, "".join(f"{indent}{name}: {inline(new[name])}{self.newline}" for name in added)))
        return splices

    def replacement(self, key: Any, node: Any, old: Any, new: Any) -> Iterator[Splice]:
        first, last = node.start_mark.index, self.end(node)
        colon = self.text.index(":", key.end_mark.index) + 1
        if old is None and isinstance(node, ScalarNode) and not node.value and not node.style:
            yield colon, colon, f" {inline(new)}"
        elif isinstance(node, MappingNode) and isinstance(new, dict) and old.keys() == new.keys():
            for inner, value in node.value:
                if (name := normalize_key(inner.value)) in new and old[name] != new[name]:
                    yield from self.replacement(inner, value, old[name], new[name])
        elif isinstance(node, SequenceNode) and not node.flow_style and isinstance(new, list) and new:
            yield from self.items(node, old, new)
        else:
            words = self.spelled(node, old, new)
            start = self.line_start(key.start_mark.index)
            if not isinstance(node, ScalarNode) and not node.flow_style:
                first, words = colon, f" {words}"
            yield start, start, self.comments(first, last, node, key.start_mark.column)
            yield first, last, words

    def spelled(self, node: Any, old: Any, new: Any) -> str:
        """Returns the new value as YAML, keeping the old quotation marks, and the spelling of list items that stay."""
        if isinstance(node, SequenceNode) and node.flow_style and isinstance(new, list):
            typed = [self.text[item.start_mark.index : item.end_mark.index] for item in node.value]
            return f"[{', '.join(typed[old.index(item)] if item in old else inline(item) for item in new)}]"
        if isinstance(node, ScalarNode) and isinstance(new, str) and "\n" not in new and node.style in ("'", '"'):
            return json.dumps(new, ensure_ascii=False) if node.style == '"' else "'" + new.replace("'", "''") + "'"
        return inline(new)

    def items(self, node: Any, old: list[Any], new: list[Any]) -> Iterator[Splice]:
        """Yields the splices for a list with one item on each line. Items that stay, in order, keep their lines."""
        dash = " " * node.start_mark.column + "- "
        waiting = list(new)
        revised = {source: new[index] for index, source in sorted(counterparts(new, old).items(), reverse=True)}
        for index, (item, value) in enumerate(zip(node.value, old, strict=True)):
            start = self.line_start(item.start_mark.index)
            wanted = value if value in waiting else revised.get(index, value)
            if wanted in waiting:
                position = waiting.index(wanted)
                yield start, start, "".join(f"{dash}{inline(each)}{self.newline}" for each in waiting[:position])
                yield from self.band(item, value, wanted, node.start_mark.column) if wanted != value else ()
                del waiting[: position + 1]
                continue
            removal = self.removal(start + node.start_mark.column, item)
            has_comment_above = self.text[:start].rstrip().splitlines()[-1].lstrip().startswith("#")
            has_comments = removal[2] or has_comment_above or self.past_comments(removal[1], len(dash)) > removal[1]
            if has_comments and isinstance(value, dict) and "frequency" in value:
                raise _CommentedBandError(item.start_mark.line + 1)
            yield removal
        end = self.past_comments(self.line_end(self.end(node)), len(dash))
        yield end, end, "".join(f"{dash}{inline(each)}{self.newline}" for each in waiting)

    def band(self, node: Any, old: dict[str, Any], new: dict[str, Any], indent: int) -> Iterator[Splice]:
        """Yields the splices that change a band where it stands, so that its comments stay with it."""
        if node.flow_style or normalize_key(node.value[0][0].value) not in new:  # the first key shares the dash's line
            first, last = node.start_mark.index, self.end(node)
            yield self.line_start(first), self.line_start(first), self.comments(first, last, node, indent)
            yield first, last, inline(new)
        else:
            yield from self.keys(node.value, old, new)

    def removal(self, first: int, node: Any) -> Splice:
        start, end = self.line_start(first), self.line_end(max(first, self.end(node)))
        return start, end, self.comments(first, end, node, first - start)

    def comments(self, first: int, last: int, node: Any, indent: int) -> str:
        """Returns the comments in a stretch of text that is being removed, each on a line of its own."""
        text = self.text[:last]
        for scalar in _scalars(node):
            start, end = scalar.start_mark.index, scalar.end_mark.index
            start = self.line_end(start) - 1 if scalar.style in ("|", ">") else start
            text = text[:start] + "\n" * len(text[start:end]) + text[end:]
        return "".join(f"{' ' * indent}{each}{self.newline}" for each in re.findall(r"#[^\r\n]*", text[first:]))

    def end(self, node: Any) -> int:
        """Returns the index just past a node's last character.

        The end mark of a block, or of a blank value, lies past the comments that follow it.
        """
        if isinstance(node, ScalarNode) or node.flow_style:
            return len(self.text[: node.end_mark.index].rstrip())
        return self.end(node.value[-1][1] if isinstance(node, MappingNode) else node.value[-1])

    def past_comments(self, start: int, indent: int) -> int:
        """Returns the start of the first line, from this one on, that is not a comment indented at least so far."""
        while re.compile(rf" {{{indent},}}#").match(self.text, start):
            start = self.line_end(start)
        return start

    def line_start(self, index: int) -> int:
        return max(self.text.rfind(mark, 0, index) for mark in "\r\n") + 1

    def line_end(self, index: int) -> int:
        found = re.compile(r"\r\n|\r|\n").search(self.text, index)
        return found.end() if found else len(self.text)


def _scalars(node: Any) -> Iterator[Any]:
    if isinstance(node, ScalarNode):
        yield node
    else:
        for child in node.value:
            for each in child if isinstance(child, tuple) else (child,):
                yield from _scalars(each)
