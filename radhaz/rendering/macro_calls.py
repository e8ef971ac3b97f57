"""The macros that a document can call, found by following its blocks, imports and calls without rendering it."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache

from jinja2 import nodes

from radhaz.rendering.macro_files import IMPORTED_WHOLE, INHERITED_PREFIX, is_macro_file, signatures
from radhaz.rendering.template_library import BUILT_IN_PREFIX
from radhaz.rendering.template_sources import TemplateSources

MacroName = tuple[str, str]  # its file's name among the templates, and its own
_PARTS = (nodes.Name, nodes.Block, nodes.Extends, nodes.Import, nodes.FromImport, nodes.Include)


class _UnknownCallsError(Exception):
    """A template whose calls cannot be followed: it is faulty, calculates the name of another, or the like."""


@dataclass(frozen=True)
class _Definition:
    """A macro with its file. `scope` names the file in which the macros that it calls are looked up."""

    file: str
    node: nodes.Macro
    scope: str


Meaning = _Definition | str  # of a name. A string is the name of an imported file
Scope = dict[str, list[Meaning]]  # a name can have another meaning in each block, and in each arm of an `if`


def macros_called_by(sources: TemplateSources, document: str) -> set[MacroName]:
    """Returns the macros that the document can call, for any results.

    Where its calls cannot be followed, that is every macro whose name any template uses.
    """
    try:
        return _Walk(sources, document).called
    except (_UnknownCallsError, RecursionError):  # the second, for files that import or extend each other
        used = set(re.findall(r"(?<!macro )\b\w+", " ".join(sources.all.values())))
        return {(file, macro) for file, source in sources.all.items() for macro in signatures(source) if macro in used}


class _Walk:
    """A walk through all that one document can print."""

    def __init__(self, sources: TemplateSources, document: str) -> None:
        self.called: set[MacroName] = set()
        self._sources, self._scope, self._seen = sources, cache(self._find_scope), set[tuple[int, str]]()
        self._lineage = self._with_parents(document)
        for file in self._lineage:
            self._enter(self._tree(file), file, has_blocks=file == self._lineage[-1])

    def _with_parents(self, file: str) -> list[str]:
        parents = (_name_in(each.template) for each in _parts(self._tree(file)) if isinstance(each, nodes.Extends))
        return [file, *(each for parent in parents for each in self._with_parents(parent))]

    def _tree(self, file: str) -> nodes.Template:
        if not (tree := self._sources.tree(file)):
            raise _UnknownCallsError
        return tree

    def _layers(self, file: str) -> list[str]:
        """Returns the file, after the original that it falls back on, if it is a user's copy of a file of macros."""
        falls_back = is_macro_file(file) and file in self._sources.own and file in self._sources.built_in
        return [BUILT_IN_PREFIX + file, file] if falls_back else [file]

    def _find_scope(self, file: str) -> Scope:
        """Returns what each name means in a file.

        `inherited/x.j2` is the built-in file behind a user's copy of x.j2. It sees the copy's macros, not its imports.
        """
        scope: Scope = {}
        is_inherited, file = file.startswith(INHERITED_PREFIX), file.removeprefix(INHERITED_PREFIX)
        for layer in self._layers(file):
            named: Scope = defaultdict(list)
            looked_up_in = file if layer == file else INHERITED_PREFIX + file
            for node in _definitions(self._tree(layer)):
                if isinstance(node, nodes.Macro):
                    named[node.name].append(_Definition(layer, node, looked_up_in))
                elif is_inherited and layer == file:
                    continue
                elif isinstance(node, nodes.Import) and node.target == IMPORTED_WHOLE:
                    scope |= self._scope(_name_in(node.template))
                elif isinstance(node, nodes.Import):
                    named[node.target].append(_name_in(node.template))
                elif isinstance(node, nodes.FromImport):
                    for name, alias in ((each, each) if isinstance(each, str) else each for each in node.names):
                        named[alias] += self._scope(_name_in(node.template)).get(name, [])
            scope |= named
        return scope

    def _enter(self, node: nodes.Node, file: str, has_blocks: bool = True) -> None:
        """Visits what is inside a file, block or macro, once. A file that extends another only defines its blocks."""
        if (id(node), file) not in self._seen:
            self._seen.add((id(node), file))
            for child in _parts(node):
                if has_blocks or not isinstance(child, nodes.Block):
                    self._visit(child, file)

    def _visit(self, node: nodes.Node, file: str) -> None:
        if isinstance(node, nodes.Block):
            self._print_block(node.name, self._lineage if file in self._lineage else [file])
        elif isinstance(node, nodes.Import | nodes.FromImport | nodes.Include):
            other = _name_in(node.template)
            for layer in self._layers(other):
                self._enter(self._tree(layer), other)
        elif isinstance(node, nodes.Extends) and file not in self._lineage:
            raise _UnknownCallsError
        elif isinstance(node, nodes.Getattr) and isinstance(node.node, nodes.Name):
            if node.node.name == "self":
                self._print_block(node.attr, self._lineage)
            for imported in self._look_up(node.node.name, file):
                self._call(self._scope(imported).get(node.attr, []) if isinstance(imported, str) else [])
        elif isinstance(node, nodes.Name) and node.ctx == "load":
            self._call(self._look_up(node.name, file))

    def _print_block(self, name: str, files: list[str]) -> None:
        """Visits the first of the files' blocks of that name, and each further one that `super()` reaches."""
        for file, block in self._blocks(name, files):
            self._enter(block, file)
            if not any(isinstance(each, nodes.Name) and each.name == "super" for each in _parts(block)):
                return

    def _blocks(self, name: str, files: list[str]) -> Iterator[tuple[str, nodes.Block]]:
        for file in files:
            defined = _definitions(self._tree(file))
            yield from ((file, each) for each in defined if isinstance(each, nodes.Block) and each.name == name)

    def _look_up(self, name: str, file: str) -> list[Meaning]:
        """Returns all that a name may stand for. What a file does not define, it may get from whichever imports it."""
        if file not in self._lineage and name in self._scope(file):
            return self._scope(file)[name]
        borrows = file in self._sources.own and file not in self._lineage
        files = (*self._lineage, *(self._sources.own if borrows else ()))
        return [each for other in files for each in self._scope(other).get(name, [])]

    def _call(self, meanings: list[Meaning]) -> None:
        for each in meanings:
            if isinstance(each, _Definition):
                self.called.add((each.file, each.node.name))
                self._enter(each.node, each.scope)
            else:  # a whole file is passed on, so any of its macros may be called
                self._call([one for some in self._scope(each).values() for one in some if not isinstance(one, str)])


@lru_cache(maxsize=128)
def _definitions(tree: nodes.Template) -> list[nodes.Node]:
    return list(tree.find_all((nodes.Block, nodes.Macro, nodes.Import, nodes.FromImport)))


@lru_cache(maxsize=1024)  # every document shares most of its macros, and `--watch` asks again at each save
def _parts(top: nodes.Node) -> list[nodes.Node]:
    """Returns the names, blocks and references to other files in a node, but not those in its own blocks and macros."""

    def under(node: nodes.Node) -> Iterator[nodes.Node]:
        for child in node.iter_child_nodes():
            if isinstance(child, _PARTS) or (isinstance(child, nodes.Getattr) and isinstance(child.node, nodes.Name)):
                yield child
            elif not isinstance(child, nodes.Macro):
                yield from under(child)

    return list(under(top))


def _name_in(template: nodes.Node) -> str:
    if not (isinstance(template, nodes.Const) and isinstance(template.value, str)):
        raise _UnknownCallsError
    return template.value
