"""The warnings for files in a workspace's templates/ that no document uses, most often because of a wrong name."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher, get_close_matches
from pathlib import Path, PurePosixPath

from radhaz.problems import InputError, Location, Problem, warning
from radhaz.rendering.template_library import BUILT_IN_PREFIX, ENTRY, TemplateLibrary, read_template
from radhaz.rendering.template_sources import TemplateSources

_JINJA_ENDING = re.compile(r"(?i)\.(j2|jinja2?)\b")
_JINJA_TAG = re.compile(r"{[%{]|\A\s*{#")  # further on, `{#` may be a heading's anchor
_QUOTED_CODE = re.compile(r"(?s)(`+).*?\1")
_NOT_STYLES = ("shared", "package", "index")


def unused_files(library: TemplateLibrary) -> Iterator[Problem]:
    """Yields a warning for each unused file that seems meant for a template. A README or a license is not."""
    files = {
        name: path
        for name, path in library.files_in_own_folder.items()
        if name.split("/")[1:] != [ENTRY] and name not in library.built_in_names
    }
    if not files:
        return
    sources = TemplateSources(library)
    for name, path in files.items():
        if library.paths.get(name) == path and sources.is_referred_to(name):
            continue
        if remedy := _remedy(library, sources, name, path):
            yield warning(Location(str(path), 1), "template_unread", f"No document uses this file. {remedy}")


def _remedy(library: TemplateLibrary, sources: TemplateSources, name: str, path: Path) -> str:
    """Returns the remedy for a file that no template reads, or an empty string if it needs no warning."""
    if name == ENTRY:
        return "Move it into a folder that is named for its style."
    is_jinja = _is_jinja(path)
    meant = _name_meant(library, name, is_jinja)
    if meant in library.files_in_own_folder:
        return f"`{meant}` is used instead." if is_jinja else ""
    if meant and name == BUILT_IN_PREFIX + meant:
        return f"`{BUILT_IN_PREFIX}` always names the original. To replace that, move this to templates/{meant}."
    if meant:
        return f"Did you mean `{meant}`?"
    if not is_jinja:
        return ""
    if name not in library.paths:
        return "To use it, give it a name that ends in `.j2`, and import or include it."
    # Another template may refer to it once its own mistake is fixed.
    is_certain = all(sources.tree(other) for other in sources.own if other != name)
    return "To use it, import or include it." if is_certain else ""


def _is_jinja(path: Path) -> bool:
    """Returns whether the file has a Jinja ending or holds a tag, other than one that it quotes as code."""
    try:
        return bool(_JINJA_ENDING.search(path.name) or _JINJA_TAG.search(_QUOTED_CODE.sub("", read_template(path))))
    except InputError:  # such as a picture or a font
        return False


def _name_meant(library: TemplateLibrary, name: str, is_jinja: bool) -> str:
    """Returns the nearest name that radhaz reads by itself, going by the file's name first and then by its folder."""
    path, known = PurePosixPath(name), [*library.built_in_names]
    if path.parent.name and path.parts[0] not in _NOT_STYLES:
        known.append(f"{path.parent.name}/{ENTRY}")
    if not is_jinja:  # it may be the user's notes, so it must come closer
        known = [each for each in known if path.suffix.lower() in ("", ".txt", *PurePosixPath(each).suffixes)]
    close = get_close_matches(_stem(name), {*map(_stem, known)}, n=1, cutoff=0.7 if is_jinja else 0.85)
    alike = (each for each in known if _stem(each) in close)
    return max(alike, key=lambda each: SequenceMatcher(None, name, each).ratio(), default="")


def _stem(name: str) -> str:
    """Returns a file's name in lower case, without its folder, its endings, or the `(1)` that a download adds."""
    return re.split(r"\.| \(", PurePosixPath(name).name.lower())[0]
