"""Support for macro files that pass on each other's macros, which Jinja's own imports do not."""

import re
from collections.abc import Callable

from jinja2 import TemplateNotFound

from radhaz.rendering.templates.library import BUILT_IN_PREFIX, TAG_OR_COMMENT, without_comments

# Names the built-in file that a user's copy falls back on. In it, the copy's macros have replaced their originals.
INHERITED_PREFIX = "inherited/"
_IMPORTED_WHOLE = "_all"  # the name under which `import *` imports a file
_MACRO = re.compile(r"{%[-+]?\s*macro\s+(\w+).*?endmacro", re.DOTALL)
_IMPORT_ALL = re.compile(r"""({%[-+]?)\s*from\s+["']([^"'\n]+)["']\s+import\s+\*\s*(?:with\s+context\s*)?([-+]?%})""")
_CONSTANT = re.compile(r"{%[-+]?\s*set\s+(\w+)\s*=")
_SIGNATURE = re.compile(r"{%[-+]?\s*macro\s+(\w+)\s*\((.*?)\)\s*[-+]?%}", re.DOTALL)


def is_macro_file(name: str) -> bool:
    """Returns whether the name is that of a file of macros, such as words.j2, and not of a document."""
    return bool(re.fullmatch(r"[^.]+\.j2", name))


def signatures(source: str) -> dict[str, str]:
    """Returns the arguments of each macro that the source defines, as they are written."""
    return dict(_SIGNATURE.findall(without_comments(source)))


def with_built_in_fallback(name: str, source: str) -> str:
    """Returns a user's copy of a macro file with an import of the original, which supplies what later releases add.

    Any other template is returned unchanged.
    """
    return f'{{% from "{BUILT_IN_PREFIX}{name}" import * %}}{source}' if is_macro_file(name) else source


def with_macros_replaced(name: str, original: str, own: str) -> str:
    """Returns a built-in macro file in which a call of any macro that the user's copy has goes to that copy."""
    originals = signatures(original)
    return original + "".join(
        f'{{% macro {macro}() %}}{{% import "{name}" as _own with context %}}'
        f"{{{{ _own.{macro}(*varargs, **kwargs) }}}}{{% endmacro %}}"
        for macro in signatures(own)
        if macro in originals
    )


def with_imports_spelled_out(source: str, source_of: Callable[[str], str]) -> str:
    """Returns the source with each `{% from "file" import * %}` turned into plain Jinja, keeping the line numbers."""

    def names_in(name: str, met: tuple[str, ...] = ()) -> list[str]:
        # Jinja reports a missing file, or one that imports itself, at the line of its import.
        try:
            text = "" if name in met else without_comments(source_of(name))
        except TemplateNotFound:
            return []
        imports = filter(None, map(_IMPORT_ALL.fullmatch, TAG_OR_COMMENT.findall(text)))
        passed_on = [each for found in imports for each in names_in(found[2], (*met, name))]
        return [*passed_on, *_MACRO.findall(text), *_CONSTANT.findall(_MACRO.sub("", text))]

    def spelled_out(tag: re.Match[str]) -> str:
        if not (found := _IMPORT_ALL.fullmatch(tag[0])):
            return tag[0]
        start, file, end = found.groups()  # the ends keep their control of white space
        statements = [f'import "{file}" as {_IMPORTED_WHOLE} with context']
        statements += (f"set {name} = {_IMPORTED_WHOLE}.{name}" for name in dict.fromkeys(names_in(file)))
        line_breaks = "\n" * tag[0].count("\n")
        return f"{start} {' %}{% '.join(statements)} {line_breaks}{end}"

    return TAG_OR_COMMENT.sub(spelled_out, source) if _IMPORT_ALL.search(source) else source
