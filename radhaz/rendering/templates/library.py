"""The template library. A workspace's own templates/ shadows the built-in one, file by file."""

import re
from contextlib import suppress
from functools import cached_property, lru_cache
from pathlib import Path

from radhaz import BUNDLED
from radhaz.decoding import read_text
from radhaz.folders import TEMPLATES, files_under
from radhaz.problems import InputError

BUILT_IN = BUNDLED / TEMPLATES
BUILT_IN_PREFIX = "builtin/"  # reaches the original from the file that shadows it
ENTRY = "exhibit.md.j2"
MAX_TEMPLATE_BYTES = 1_000_000
_RAW = r"{%[-+]?\s*raw\b.*?{%[-+]?\s*endraw"
_STRING_OR_CHARACTER = r""""(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[^"'{}]"""
# A tag does not end within a string or a dictionary. This follows dictionaries four deep.
_CODE = f"(?:{_STRING_OR_CHARACTER}|{{" * 4 + f"(?:{_STRING_OR_CHARACTER})*" + "})*?" * 4
# Matches a whole raw block, tag or comment, so that nothing inside one is taken for the start of another.
TAG_OR_COMMENT = re.compile("(?s)(" + _RAW + "|{%" + _CODE + "%}|{{" + _CODE + "}})|{#.*?#}")
_FIGURES = re.compile(r"{%[-+]?\s*set\s+figures_by_default\s*=\s*(\w+)")
_EXTENDS = re.compile(r"""{%[-+]?\s*extends\s+["'](.+?)["']""")


class TemplateLibrary:
    """The templates and styles that a workspace can use, its own and the built-in ones."""

    def __init__(self, workspace: Path) -> None:
        self.own = workspace / TEMPLATES

    @cached_property
    def paths(self) -> dict[str, Path]:
        """Returns the path of every template, by the name that templates use for it."""
        built_in = _templates_among(files_under(BUILT_IN))
        return built_in | self._own_paths | {BUILT_IN_PREFIX + name: path for name, path in built_in.items()}

    @cached_property
    def files_in_own_folder(self) -> dict[str, Path]:
        """Returns every file under the workspace's templates/, whether or not it is a template."""
        return files_under(self.own)

    @cached_property
    def _own_paths(self) -> dict[str, Path]:
        return _templates_among(self.files_in_own_folder)

    @cached_property
    def built_in_names(self) -> list[str]:
        return [name.removeprefix(BUILT_IN_PREFIX) for name in self.paths if name.startswith(BUILT_IN_PREFIX)]

    @cached_property
    def own_names(self) -> list[str]:
        return [name for name in self._own_paths if not self.paths[name].resolve().is_relative_to(BUILT_IN)]

    def own_sources(self) -> dict[str, str]:
        """Returns the text of each of the workspace's `.j2` files, without comments. Rendering reports a faulty one."""
        sources = {}
        for name in (each for each in self.own_names if each.endswith(".j2")):
            with suppress(InputError):
                sources[name] = without_comments(read_template(self.paths[name]))
        return sources

    @cached_property
    def styles(self) -> dict[str, bool]:
        """Returns, by each style's name, whether it has figures by default."""
        entries = sorted(name for name in self.paths if name.split("/")[1:] == [ENTRY])
        return {name.split("/")[0]: self._has_figures(name) for name in entries}

    def _has_figures(self, name: str, met: tuple[str, ...] = ()) -> bool:
        if name in met or name not in self.paths:
            return False
        try:
            source = without_comments(read_template(self.paths[name]))
        except InputError:  # rendering reports an unreadable template
            return False
        if said := _FIGURES.search(source):
            return said[1].lower() == "true"
        parent = _EXTENDS.search(source)
        return bool(parent and self._has_figures(parent[1], (*met, name)))

    def shadows(self, name: str) -> bool:
        """Returns whether the workspace has its own copy of the built-in template of that name."""
        original = self.paths.get(BUILT_IN_PREFIX + name)
        return original is not None and name in self._own_paths and original != self.paths[name].resolve()


def read_template(path: Path) -> str:
    return read_text(path, MAX_TEMPLATE_BYTES)


@lru_cache(maxsize=128)
def without_comments(source: str) -> str:
    """Returns a template's source without its Jinja comments, keeping the line numbers of the rest."""
    return TAG_OR_COMMENT.sub(lambda found: found[1] or "\n" * found[0].count("\n"), source)


def _templates_among(files: dict[str, Path]) -> dict[str, Path]:
    return {name: path for name, path in files.items() if path.suffix in (".j2", ".md", ".txt")}
