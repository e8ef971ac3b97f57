"""The warning for a workspace's version of a built-in macro that none of its documents calls."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from radhaz.problems import InputError, Location, Problem, warning
from radhaz.rendering.escaping import series
from radhaz.rendering.macro_files import MACRO, is_macro_file
from radhaz.rendering.markdown import Renderer
from radhaz.rendering.template_library import BUILT_IN_PREFIX, ENTRY, read_template, without_comments

# The digest of each macro of the earlier releases, so that an old copy is not taken for a user's own words.
RELEASED = Path(__file__).with_name("released_macros.txt")
_CALL = re.compile(r"(?<!macro )\b(\w+)(?=\s*\()|(?<=each\()(\w+)")
_TAG = re.compile(r"{{.*?}}(?!})|{%(?![-+]?\s*(?:end)?block).*?%}", re.DOTALL)


def uncalled_macros(renderer: Renderer, styles_in_use: Iterable[str]) -> Iterator[Problem]:
    """Yields a warning for each changed macro that neither those styles, the workspace's own, nor a package calls."""
    library = renderer.library
    with suppress(InputError):  # rendering reports an unreadable template
        if not (changed := [*_changed_macros(renderer)]):
            return
        documents = {*library.own_names, *library.built_in_names}
        called = {name: _called_from(renderer, name) for name in documents if not is_macro_file(name)}
        in_use = set(styles_in_use) or library.styles.keys()
        unused = {f"{style}/{ENTRY}": style for style in library.styles if style not in in_use}
        for location, macro in changed:
            callers = sorted(name for name in called if macro in called[name])
            if all(name in unused and name not in library.own_names for name in callers):
                only = f" It is called only in {series(f'`{unused[name]}`' for name in callers)}." if callers else ""
                message = f"No style in use here calls `{macro}`, so this is never printed.{only}"
                yield warning(location, "template_unread", f"{message} Call it from a style of your own, or delete it.")


def macro_digest(source: str) -> str:
    """Returns a digest of one macro's source, whatever its line breaks and indents."""
    return hashlib.sha256(" ".join(source.split()).encode()).hexdigest()[:8]


def _changed_macros(renderer: Renderer) -> Iterator[tuple[Location, str]]:
    """Yields the location and name of each macro that replaces a built-in one, and is as no release has had it."""
    library = renderer.library
    for name in filter(library.shadows, filter(is_macro_file, library.own_names)):
        # statements.j2 passes on the macros of statements/.
        homes = (each for each in library.built_in_names if each == name or each.startswith(name[:-3] + "/"))
        originals = [macro for home in homes for macro in MACRO.finditer(_source(renderer, BUILT_IN_PREFIX + home))]
        unchanged = {*RELEASED.read_text(encoding="utf-8").split(), *(macro_digest(each[0]) for each in originals)}
        for macro in MACRO.finditer(source := _source(renderer, name)):
            if macro[1] in (each[1] for each in originals) and macro_digest(macro[0]) not in unchanged:
                yield Location(str(library.paths[name]), source.count("\n", 0, macro.start()) + 1), macro[1]


def _called_from(renderer: Renderer, document: str) -> set[str]:
    """Returns the names that a document may call, itself or through macros. It errs toward too many."""
    used_by: defaultdict[str, set[str]] = defaultdict(set)
    for name, text in renderer.template_files_of(document).items():
        source, names_in = without_comments(text), _mentioned if name in renderer.library.own_names else _called
        used_by[""] |= names_in(MACRO.sub("", source))
        for macro in MACRO.finditer(source):
            used_by[macro[1]] |= names_in(macro[0])
    found, waiting = set[str](), [""]
    while waiting:
        new = used_by[waiting.pop()] - found
        found |= new
        waiting += new
    return found


def _called(source: str) -> set[str]:
    return {called or passed for called, passed in _CALL.findall(source)}


def _mentioned(source: str) -> set[str]:
    """Returns every name in the tags, since a user's template may also pass a macro on, or rename it."""
    return _called(source).union(*(re.findall(r"\w+", tag) for tag in _TAG.findall(source)))


def _source(renderer: Renderer, name: str) -> str:
    return without_comments(read_template(renderer.library.paths[name]))
