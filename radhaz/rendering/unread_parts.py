"""The warnings for parts of a workspace's templates that nothing reads, which Jinja passes over in silence."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path, PurePosixPath

from jinja2 import nodes

from radhaz.problems import Location, Problem, suggest, warning
from radhaz.rendering.macro_files import is_macro_file
from radhaz.rendering.template_library import BUILT_IN_PREFIX, ENTRY, TemplateLibrary
from radhaz.rendering.template_sources import TemplateSources

_SETTINGS = ("density_symbol", "figures_by_default", "number_equations", "number_tables", "page_numbers")
_REFERENCES = (nodes.Extends, nodes.Include, nodes.Import, nodes.FromImport)
_MISNAMED = re.compile(r"(?i)\.(j2|jinja2?)$")  # among the files that are not taken for templates
Finding = tuple[int, str]  # a line, and the message


def unread_parts(library: TemplateLibrary) -> Iterator[Problem]:
    """Yields a warning for each file, block, setting or text of the workspace's that can have no effect."""
    for name, path in library.files_in_own_folder.items():
        if remedy := _remedy_for_name(library, name, path):
            yield warning(Location(str(path), 1), "template_unread", f"No document uses this file. {remedy}")
    if not library.own_names:
        return
    sources = TemplateSources(library)
    named = "|".join(_named_files(sources))
    for name in sources.own:
        tree = sources.tree(name)
        for line, message in (*_unread_file(sources, name, named), *(_unread_in(sources, name, tree) if tree else ())):
            yield warning(Location(str(library.paths[name]), line), "template_unread", message)


def _remedy_for_name(library: TemplateLibrary, name: str, path: Path) -> str:
    """Returns the remedy for a file whose name keeps it from being a template, or else an empty string."""
    if name.startswith(BUILT_IN_PREFIX) and library.paths.get(name, path) != path:
        moved = name.removeprefix(BUILT_IN_PREFIX)
        return f"`{BUILT_IN_PREFIX}` always names the original. To replace that, move this to templates/{moved}."
    return f"Rename it `{path.with_suffix('.j2').name}`." if _MISNAMED.search(name) and path.suffix != ".j2" else ""


def _named_files(sources: TemplateSources) -> Iterator[str]:
    """Yields a pattern for each name that the workspace's templates extend, include or import."""
    for name in sources.own:
        if tree := sources.tree(name):
            parts = tree.find_all(nodes.Stmt)
            yield from (_name_pattern(each.template) for each in parts if isinstance(each, _REFERENCES))
        else:  # a faulty template may mean any name that it quotes
            yield from map(re.escape, re.split("[\"']", sources.own[name])[1:])


def _name_pattern(node: nodes.Node) -> str:
    """Returns a regular expression that matches every name that the Jinja expression can give."""
    if isinstance(node, nodes.Const):
        return re.escape(str(node.value))
    if isinstance(node, nodes.Concat | nodes.Add):
        return "".join(map(_name_pattern, node.iter_child_nodes()))
    if isinstance(node, nodes.List | nodes.Tuple | nodes.CondExpr):
        return f"(?:{'|'.join(map(_name_pattern, node.iter_child_nodes(exclude=('test',))))})"
    return ".*"


def _unread_file(sources: TemplateSources, name: str, named: str) -> Iterator[Finding]:
    """Yields a finding for a file that is no style, replaces no built-in one, and does not match `named`."""
    if name.split("/")[1:] != [ENTRY] and name not in sources.built_in and not re.fullmatch(named, name):
        folder = name.split("/")[0]
        known = sources.built_in if folder in ("shared", "package") else [*sources.built_in, f"{folder}/{ENTRY}"]
        if name.endswith(".j2") or str(PurePosixPath(name).with_suffix(".md.j2")) in known:  # not a README or license
            yield 1, f"No document uses this file. {suggest(name, known, 'Import it, or delete it.')}"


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
