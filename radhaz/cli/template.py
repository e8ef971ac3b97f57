"""The `radhaz template copy` command, which makes an editable copy of a style."""

import re
from pathlib import Path

from radhaz.files import write_new
from radhaz.folders import workspace_of
from radhaz.problems import FINE, InputError, Location, Problem, suggest
from radhaz.rendering.template_library import BUILT_IN, ENTRY, TemplateLibrary, read_template


def run(style: str, new: str) -> int:
    library = TemplateLibrary(workspace_of(Path()))
    folder = library.own / new
    if style not in library.styles:
        raise InputError(Problem(Location(style), f"There is no such style. {suggest(style, library.styles)}"))
    reserved = new.lower() == "builtin" or new.lower() == "fonts" or (BUILT_IN / new.lower()).is_dir()
    if not re.fullmatch(r"\w[\w -]*(?<! )", new) or (reserved and new.lower() not in library.styles):
        remedy = "Use letters, digits, spaces, - and _, and none of shared, package, builtin and fonts."
        raise InputError(Problem(Location(new), f"This cannot name a style. {remedy}"))
    contents = {}
    for name, path in library.paths.items():
        if name.startswith(f"{style}/"):
            # The copy uses its own parts, and not the original's.
            text = re.sub(rf"""(["']){re.escape(style)}/""", rf"\g<1>{new}/", read_template(path))
            contents[folder / name.removeprefix(f"{style}/")] = text.encode()
    write_new(contents, remedy="Choose another name, or move this file away.")
    print(f"Edit {folder / ENTRY}, and put `style: {new}` in an antenna file.")
    return FINE
