"""The warnings for parts of a workspace's templates that nothing reads, which Jinja passes over in silence."""

import re
from collections.abc import Iterable, Iterator

from jinja2 import nodes

from radhaz.problems import Location, Problem, suggest, warning
from radhaz.rendering.macro_files import is_macro_file
from radhaz.rendering.template_library import TemplateLibrary
from radhaz.rendering.template_sources import TemplateSources

_SETTINGS = ("density_symbol", "figures_by_default", "number_equations", "number_tables", "page_numbers")
Finding = tuple[int, str]  # a line, and the message


def unread_parts(library: TemplateLibrary) -> Iterator[Problem]:
    """Yields a warning for each block, setting or text of the workspace's templates that can have no effect."""
    sources = TemplateSources(library)
    for name in sources.own:
        if tree := sources.tree(name):
            for line, message in _unread_in(sources, name, tree):
                yield warning(Location(str(library.paths[name]), line), "template_unread", message)


def _unread_in(sources: TemplateSources, name: str, tree: nodes.Template) -> Iterator[Finding]:
    for node in tree.body:
        if isinstance(node, nodes.Assign) and isinstance(node.target, nodes.Name) and not is_macro_file(name):
            variable = node.target.name
            if variable not in _SETTINGS and not _found(rf"(?<!set )\b{variable}\b", sources.all.values()):
                yield (
                    node.lineno,
                    f"Nothing reads `{variable}`. {suggest(variable, _SETTINGS, 'Use it, or delete it.')}",
                )
    if extends := tree.find(nodes.Extends):
        message = "This text is never printed, since it is outside every block. Move it into a `{% block %}`."
        yield from ((line, message) for line in _loose_text(tree) if line >= extends.lineno)
        yield from _unread_blocks(sources, name, tree)
    elif is_macro_file(name) and name in sources.built_in:
        yield from ((line, "This text is never printed. Move it into a `{% macro %}`.") for line in _loose_text(tree))


def _unread_blocks(sources: TemplateSources, name: str, tree: nodes.Template) -> Iterator[Finding]:
    """Yields a finding for each block whose place is inside another, which the template replaces without `super()`."""
    replaced = {
        block.name
        for block in tree.find_all(nodes.Block)
        if not any(each.name in ("super", "self") for each in block.find_all(nodes.Name))
    }
    originals = [block for block in sources.inherited_blocks(name) if block.name in replaced]
    inside = {inner.name: outer.name for outer in originals for inner in outer.find_all(nodes.Block)}
    for block in tree.body:
        if isinstance(block, nodes.Block) and (outer := inside.get(block.name)):
            remedy = f"Move it into your `{outer}`, or add `{{{{ super() }}}}` there."
            yield block.lineno, f"Nothing prints `{block.name}`: it is part of `{outer}`, which you replace. {remedy}"


def _loose_text(tree: nodes.Node) -> Iterator[int]:
    """Yields the line of each run of text or values that is in no block or macro."""
    for node in tree.iter_child_nodes():
        if isinstance(node, nodes.If | nodes.For):
            yield from _loose_text(node)
        for part in node.nodes if isinstance(node, nodes.Output) else ():
            text = part.data if isinstance(part, nodes.TemplateData) else "value"
            if text.strip():
                yield part.lineno + text[: len(text) - len(text.lstrip())].count("\n")
                break


def _found(pattern: str, sources: Iterable[str]) -> bool:
    return any(re.search(pattern, source) for source in sources)
