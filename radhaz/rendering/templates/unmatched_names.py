"""The warnings for a workspace's file or macro that seems meant to replace a built-in one, and matches none."""

import re
from collections.abc import Iterator
from contextlib import suppress
from difflib import SequenceMatcher, get_close_matches
from itertools import dropwhile
from pathlib import PurePosixPath

from jinja2 import Environment, TemplateSyntaxError, nodes

from radhaz.problems import Location, Problem, suggest, warning
from radhaz.rendering.templates.library import BUILT_IN_PREFIX, ENTRY, TemplateLibrary, read_template
from radhaz.rendering.templates.macro_files import is_macro_file, signatures

_JINJA_ENDING = re.compile(r"(?i)\.(j2|jinja2?)\b")
_NOT_STYLES = ("shared", "package", "index")


def unmatched_names(library: TemplateLibrary) -> Iterator[Problem]:
    """Yields a warning for each such file and macro. One that another of the workspace's templates names is in use."""
    own = library.own_sources()
    in_templates = "".join(own.values())
    for name, path in library.files_in_own_folder.items():
        if line := _loose_text_line(own.get(name, "")):
            message = "This text is never printed, since it is outside every block. Move it into a `{% block %}`."
            yield warning(Location(str(path), line), "template_unread", message)
        if name in library.built_in_names:
            for line, message in _unmatched_macros(library, name, own.get(name, ""), in_templates):
                yield warning(Location(str(path), line), "template_unread", message)
        elif not _is_used(name, in_templates) and (meant := _file_meant(library, name)):
            message = f"This matches no built-in file, so no document uses it. Did you mean `{meant}`?"
            yield warning(Location(str(path), 1), "template_unread", message)


def _loose_text_line(source: str) -> int | None:
    """Returns the first line of text that Jinja silently drops, since its template extends another."""
    with suppress(TemplateSyntaxError):  # rendering reports that
        body = Environment().parse(source).body
        after = dropwhile(lambda node: not isinstance(node, nodes.Extends), body)
        for part in (each for node in after if isinstance(node, nodes.Output) for each in node.nodes):
            if (text := part.data if isinstance(part, nodes.TemplateData) else "a value").strip():
                return part.lineno + text[: len(text) - len(text.lstrip())].count("\n")
    return None


def _is_used(name: str, in_templates: str) -> bool:
    """Returns whether the file is a style's own template, or another template quotes its name."""
    quoted = rf"""["'/]{re.escape(PurePosixPath(name).name)}["']"""
    return name.split("/")[1:] == [ENTRY] or bool(re.search(quoted, in_templates))


def _unmatched_macros(library: TemplateLibrary, name: str, text: str, in_templates: str) -> Iterator[tuple[int, str]]:
    """Yields the line and the message for each macro of a copy that its original lacks, and that nothing calls."""
    if not is_macro_file(name):
        return
    paths = {each: library.paths[BUILT_IN_PREFIX + each] for each in library.built_in_names if is_macro_file(each)}
    known = {each: signatures(read_template(path)) for each, path in paths.items()}
    for found in re.finditer(r"\bmacro\s+(\w+)\s*\(", text):
        macro = found[1]
        homes = [f"templates/{each}" for each, macros in known.items() if macro in macros]
        if macro not in known[name] and not re.search(rf"(?<!macro )\b{macro}\b(?![\"'])", in_templates):
            remedy = (
                f"Move it to {' or '.join(homes)}." if homes else suggest(macro, known[name], "Call it, or delete it.")
            )
            yield text.count("\n", 0, found.start()) + 1, f"`{macro}` matches no built-in macro of this file. {remedy}"


def _file_meant(library: TemplateLibrary, name: str) -> str:
    """Returns the nearest name that radhaz reads by itself and that is not taken, or an empty string."""
    path, known = PurePosixPath(name), [*library.built_in_names]
    if path.parent.name and path.parts[0] not in _NOT_STYLES:
        known.append(f"{path.parent.name}/{ENTRY}")
    is_jinja = _JINJA_ENDING.search(path.name)
    if not is_jinja:  # it may be the user's notes, so it must come closer
        known = [each for each in known if path.suffix.lower() in ("", ".txt", *PurePosixPath(each).suffixes)]
    close = get_close_matches(_stem(name), {*map(_stem, known)}, n=1, cutoff=0.7 if is_jinja else 0.85)
    alike = (each for each in known if _stem(each) in close)
    meant = max(alike, key=lambda each: SequenceMatcher(None, name, each).ratio(), default="")
    return "" if meant in library.files_in_own_folder else meant


def _stem(name: str) -> str:
    """Returns a file's name in lower case, without its folder, its endings, or the `(1)` that a download adds."""
    return re.split(r"\.| \(", PurePosixPath(name).name.lower())[0]
