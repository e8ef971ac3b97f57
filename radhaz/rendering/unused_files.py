"""The warnings for files in a workspace's templates/ that no document uses, most often because of a wrong name."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher, get_close_matches
from pathlib import Path, PurePosixPath

from radhaz.problems import Location, Problem, warning
from radhaz.rendering.template_library import BUILT_IN_PREFIX, ENTRY, TemplateLibrary
from radhaz.rendering.template_sources import TemplateSources

_MISNAMED = re.compile(r"(?i)\.(j2|jinja2?)$")  # among the files that are not taken for templates
_TEXT = (".j2", ".md", ".txt", ".html", ".css", ".js")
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
        if remedy := _remedy_for_name(library, name, path) or _remedy_if_unused(library, sources, name):
            yield warning(Location(str(path), 1), "template_unread", f"No document uses this file. {remedy}")


def _remedy_for_name(library: TemplateLibrary, name: str, path: Path) -> str:
    """Returns the remedy for a file whose name keeps it from being a template, or else an empty string."""
    if name.startswith(BUILT_IN_PREFIX) and library.paths.get(name, path) != path:
        moved = name.removeprefix(BUILT_IN_PREFIX)
        return f"`{BUILT_IN_PREFIX}` always names the original. To replace that, move this to templates/{moved}."
    return f"Rename it `{path.with_suffix('.j2').name}`." if _MISNAMED.search(name) and path.suffix != ".j2" else ""


def _remedy_if_unused(library: TemplateLibrary, sources: TemplateSources, name: str) -> str:
    """Returns the remedy for a file that no template refers to, or else an empty string."""
    if not name.endswith(_TEXT) or sources.is_referred_to(name):
        return ""
    if name == ENTRY:
        return "Move it into a folder that is named for its style."
    if (meant := _name_meant(library, name)) and meant not in library.files_in_own_folder:
        return f"Did you mean `{meant}`?"
    # Another template may refer to it once its own mistake is fixed.
    is_certain = all(sources.tree(other) for other in sources.own if other != name)
    return "Import it, or delete it." if is_certain and ".j2" in name else ""


def _name_meant(library: TemplateLibrary, name: str) -> str:
    """Returns the nearest name that radhaz reads by itself, going by the file's name first and then by its folder."""
    folder, is_in_folder, _ = name.partition("/")
    known = [*library.built_in_names, *([f"{folder}/{ENTRY}"] if is_in_folder and folder not in _NOT_STYLES else [])]
    close = get_close_matches(_plain_name(name), {*map(_plain_name, known)}, n=1, cutoff=0.75)
    alike = (each for each in known if _plain_name(each) in close)
    return max(alike, key=lambda each: SequenceMatcher(None, name, each).ratio(), default="")


def _plain_name(name: str) -> str:
    """Returns a file's name without its folder, a download's `(1)`, and the endings that are easily mixed up."""
    return re.sub(r"\.(j2|md|txt)\b| \(\d+\)", "", PurePosixPath(name).name.lower())
