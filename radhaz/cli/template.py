"""The `radhaz template copy` command, which makes an editable copy of a style or of a built-in file."""

import re
from pathlib import Path

from radhaz.files import write_new
from radhaz.folders import workspace_of
from radhaz.problems import FINE, InputError, Location, Problem, suggest
from radhaz.rendering.templates.library import BUILT_IN, BUILT_IN_PREFIX, ENTRY, TemplateLibrary, read_template
from radhaz.rendering.templates.macro_files import is_macro_file


def run(style: str, new: str | None = None) -> int:
    library = TemplateLibrary(workspace_of(Path()))
    if new is None:
        _copy_file(library, Path(style).as_posix().removeprefix("templates/"))
    else:
        _copy_style(library, style, new)
    return FINE


def _copy_file(library: TemplateLibrary, name: str) -> None:
    built_in = library.built_in_names
    if name in library.styles:
        raise InputError(
            Problem(Location(name), f"A copy of a style needs a name: `radhaz template copy {name} ours`.")
        )
    if name not in built_in:
        by_ending = [each for each in built_in if each.split(".")[0].endswith(name.split(".")[0])]
        raise InputError(Problem(Location(name), f"There is no such file. {suggest(name, by_ending or built_in)}"))
    path = library.own / name
    write_new({path: read_template(library.paths[BUILT_IN_PREFIX + name]).encode()}, remedy="Edit it, or move it away.")
    keep = (
        " Delete the macros that you do not change, so that upgrades still reach them." if is_macro_file(name) else ""
    )
    print(f"Edit {path}, which now replaces the built-in file.{keep}")


def _copy_style(library: TemplateLibrary, style: str, new: str) -> None:
    folder = library.own / new
    if style not in library.styles:
        raise InputError(Problem(Location(style), f"There is no such style. {suggest(style, library.styles)}"))
    reserved = new.lower() == "builtin" or new.lower() == "fonts" or (BUILT_IN / new.lower()).is_dir()
    if not re.fullmatch(r"\w[\w -]*(?<! )", new) or (reserved and new.lower() not in library.styles):
        remedy = "Use letters, digits, spaces, - and _, and none of shared, package, index, builtin and fonts."
        raise InputError(Problem(Location(new), f"This cannot name a style. {remedy}"))
    contents = {}
    for name, path in library.paths.items():
        if name.startswith(f"{style}/"):
            # The copy uses its own parts, and not the original's.
            text = re.sub(rf"""(["']){re.escape(style)}/""", rf"\g<1>{new}/", read_template(path))
            contents[folder / name.removeprefix(f"{style}/")] = text.encode()
    write_new(contents, remedy="Choose another name, or move this file away.")
    print(f"Edit {folder / ENTRY}, and put `style: {new}` in an antenna file.")
