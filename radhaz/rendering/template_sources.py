"""The source of a workspace's templates, for the checks that read them without rendering."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache

from jinja2 import Environment, TemplateSyntaxError, nodes

from radhaz.problems import InputError
from radhaz.rendering.macro_files import with_imports_spelled_out
from radhaz.rendering.template_library import BUILT_IN_PREFIX, TemplateLibrary, read_template, without_comments

_REFERENCES = (nodes.Extends, nodes.Include, nodes.Import, nodes.FromImport)


class TemplateSources:
    """The text of the built-in templates and the workspace's own, without comments.

    A file that cannot be read or parsed is left out, since rendering reports it. So is a `.md` or `.txt` file that no
    template refers to, such as a README.
    """

    def __init__(self, library: TemplateLibrary) -> None:
        self.all: dict[str, str] = {}
        for name, path in library.paths.items():
            with suppress(InputError):
                self.all[name] = without_comments(read_template(path))
        self._references: list[str] = []
        for name in self._follow_references([name for name in library.own_names if name in self.all]):
            del self.all[name]
        self.own = {name: self.all[name] for name in library.own_names if name in self.all}
        self.built_in = {name: self.all[BUILT_IN_PREFIX + name] for name in library.built_in_names}

    def tree(self, name: str) -> nodes.Template | None:
        try:
            return _parsed(self.all[name])
        except (KeyError, TemplateSyntaxError):
            return None

    def is_referred_to(self, name: str) -> bool:
        """Returns whether one of the workspace's templates may extend, include or import the file."""
        return any(re.fullmatch(pattern, name) for pattern in self._references)

    def _follow_references(self, waiting: list[str]) -> list[str]:
        """Records what the `.j2` files refer to, at any depth, and returns the other files that they never reach."""
        while reached := [name for name in waiting if name.endswith(".j2") or self.is_referred_to(name)]:
            self._references += (pattern for name in reached for pattern in self._references_in(name))
            waiting = [name for name in waiting if name not in reached]
        return waiting

    def _references_in(self, name: str) -> list[str]:
        """Returns a regular expression for each name that the template extends, includes or imports."""
        if tree := self.tree(name):
            return [_name_pattern(each.template) for each in tree.find_all(nodes.Stmt) if isinstance(each, _REFERENCES)]
        return [*map(re.escape, re.split("[\"']", self.all[name])[1:])]  # a faulty one may mean any name that it quotes

    def inherited_blocks(self, name: str) -> Iterator[nodes.Block]:
        """Yields the blocks of the template that it extends, then those of the one that that extends, and so on."""
        met, tree = {name}, self.tree(name)
        while tree and (extends := tree.find(nodes.Extends)) and isinstance(extends.template, nodes.Const):
            parent = extends.template.value
            tree = None if parent in met else self.tree(parent)
            met.add(parent)
            yield from tree.find_all(nodes.Block) if tree else ()

    def line_of_block_replacing(self, name: str, used: str) -> int:
        """Returns the line of the template's block whose original uses a macro or value that matches, or else 1."""

        def uses_it(block: nodes.Block) -> bool:
            names = [each.name for each in block.find_all(nodes.Name)]
            return any(
                re.fullmatch(used, each) for each in names + [each.attr for each in block.find_all(nodes.Getattr)]
            )

        originals, tree = {block.name for block in self.inherited_blocks(name) if uses_it(block)}, self.tree(name)
        return next((each.lineno for each in tree.find_all(nodes.Block) if each.name in originals), 1) if tree else 1


def _name_pattern(node: nodes.Node) -> str:
    """Returns a regular expression that matches every name that the Jinja expression can give."""
    if isinstance(node, nodes.Const):
        return re.escape(str(node.value))
    if isinstance(node, nodes.Concat | nodes.Add):
        return "".join(map(_name_pattern, node.iter_child_nodes()))
    if isinstance(node, nodes.List | nodes.Tuple | nodes.CondExpr):
        return f"(?:{'|'.join(map(_name_pattern, node.iter_child_nodes(exclude=('test',))))})"
    return ".*"


@lru_cache(maxsize=128)
def _parsed(source: str) -> nodes.Template:
    """Returns the syntax tree, which its readers share: every style extends the same base."""
    return Environment().parse(with_imports_spelled_out(source, lambda _: ""))
