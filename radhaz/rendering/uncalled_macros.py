"""The warnings for a workspace's macros that are never printed, or whose originals the built-in ones still call."""

import hashlib
import re
from collections.abc import Collection, Iterator
from pathlib import Path

from jinja2 import nodes

from radhaz.problems import Location, Problem, suggest, warning
from radhaz.rendering.escaping import series
from radhaz.rendering.macro_calls import MacroName, macros_called_by
from radhaz.rendering.macro_files import IMPORTED_WHOLE, MACRO, is_macro_file, lost_arguments, signatures
from radhaz.rendering.template_library import BUILT_IN_PREFIX, ENTRY, TemplateLibrary
from radhaz.rendering.template_sources import TemplateSources

# The digest of each macro of the earlier releases, so that an old copy is not taken for a user's own words.
RELEASED = Path(__file__).with_name("released_macros.txt")
_STATEMENTS = "shared/statements.j2"  # which only passes on the macros of shared/statements/


def uncalled_macros(library: TemplateLibrary, styles_in_use: Collection[str]) -> Iterator[Problem]:
    """Yields a warning for each new or changed macro that has no effect, or less than its author would expect.

    It counts the calls of those styles, of the workspace's own, and of the package's other documents.
    """
    sources = TemplateSources(library)
    if not (changed := [*_changed_macros(sources)]):
        return
    documents = (name for name in {*sources.own, *sources.built_in} if not is_macro_file(name) and name.endswith(".j2"))
    calls = {name: macros_called_by(sources, name) for name in documents}
    others = (style for style in library.styles if style not in styles_in_use and f"{style}/{ENTRY}" not in sources.own)
    calls_of_unused_style = {style: calls.pop(f"{style}/{ENTRY}") for style in others}
    called = set[MacroName]().union(*calls.values())
    for file, macro, line in changed:
        message = _original_still_called(sources, file, macro, called)
        if not message and (file, macro) not in called:
            only_in = [style for style, each in calls_of_unused_style.items() if (file, macro) in each]
            message = _never_printed(sources, file, macro, only_in)
        if message:
            yield warning(Location(str(library.paths[file]), line), "template_unread", message)


def macro_digest(source: str) -> str:
    """Returns a digest of one macro's source, whatever its line breaks and indents."""
    return hashlib.sha256(" ".join(source.split()).encode()).hexdigest()[:8]


def _changed_macros(sources: TemplateSources) -> Iterator[tuple[str, str, int]]:
    """Yields the file, name and line of each of the workspace's macros that differs from every release's."""
    built_in = (macro_digest(macro[0]) for source in sources.built_in.values() for macro in MACRO.finditer(source))
    unchanged = {*built_in, *RELEASED.read_text(encoding="utf-8").split()}
    for file, source in sources.own.items():
        for macro in MACRO.finditer(source):
            if macro_digest(macro[0]) not in unchanged:
                yield file, macro[1], source.count("\n", 0, macro.start()) + 1


def _built_in_files_with(sources: TemplateSources, macro: str) -> list[str]:
    """Returns the built-in files that have a macro of that name."""
    return [file for file, source in sources.built_in.items() if macro in signatures(source)]


def _original_still_called(sources: TemplateSources, file: str, macro: str, called: set[MacroName]) -> str:
    """Returns the message for a macro whose original the built-in macros go on calling, or else an empty string."""
    own = signatures(sources.own[file])
    for original in _built_in_files_with(sources, macro):
        if original == file:
            if line := _line_importing_all_of_original(sources, file):
                return f"The `import *` on line {line} brings back the original `{macro}`. Delete that import."
            arguments, call = signatures(sources.built_in[file])[macro], rf"(?<!macro )(?<![\w.]){macro}\s*\("
            inherited = (each[0] for each in MACRO.finditer(sources.built_in[file]) if each[1] not in own)
            if (lost := lost_arguments(own[macro], arguments)) and re.search(call, "".join(inherited)):
                return f"Built-in macros pass this by, since it lacks `{lost[0]}`. Begin it `{macro}({arguments})`."
        elif _seems_meant_to_replace(sources, file, macro, original, called):
            return f"Built-in macros still call the original `{macro}`. Move this to templates/{original}."
    return ""


def _line_importing_all_of_original(sources: TemplateSources, file: str) -> int:
    """Returns the line, outside its macros, at which a copy does `import *` of its own original, or else 0."""
    tree, original = sources.tree(file), nodes.Const(BUILT_IN_PREFIX + file)
    imports = (each for each in (tree.body if tree else ()) if isinstance(each, nodes.Import))
    return next((each.lineno for each in imports if each.target == IMPORTED_WHOLE and each.template == original), 0)


def _seems_meant_to_replace(
    sources: TemplateSources, file: str, macro: str, original: str, called: set[MacroName]
) -> bool:
    """Returns whether the user's macro in `file` seems meant to replace the one in `original`, which is still called.

    That is so if `file` is statements.j2, or if the user's copy of `original` names `file` and lacks the macro.
    """
    if file == _STATEMENTS:
        return original.startswith("shared/statements/") and (original, macro) in called
    copy_source = sources.own.get(original, "")
    is_only_imported = file in copy_source and macro not in signatures(copy_source)
    return is_only_imported and (BUILT_IN_PREFIX + original, macro) in called


def _never_printed(sources: TemplateSources, file: str, macro: str, only_in: list[str]) -> str:
    """Returns the message for a macro that nothing calls but, perhaps, the unused styles `only_in`."""
    originals = _built_in_files_with(sources, macro)
    if (
        only_in
        or file in originals
        or (file == _STATEMENTS and any("statements/" in original for original in originals))
    ):
        where = (
            f"It is called only in the style{'s' * bool(only_in[1:])} {series(f'`{style}`' for style in only_in)}. "
            if only_in
            else ""
        )
        remedy = "Change a macro that is called instead (see docs/macros.md), or call this from a template of your own."
        return f"No document here calls `{macro}`, so this is never printed. {where}{remedy}"
    known = [each for source in sources.built_in.values() for each in signatures(source)]
    moved = f"To replace the built-in one, move it to {' or '.join(f'templates/{each}' for each in originals)}."
    return f"Nothing calls this `{macro}`. {moved if originals else suggest(macro, known, 'Call it, or delete it.')}"
