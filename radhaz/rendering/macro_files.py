"""Support for macro files that pass on each other's macros, which Jinja's own imports do not."""

import re
from collections.abc import Callable

from radhaz.rendering.template_library import BUILT_IN_PREFIX

_IMPORT_ALL = re.compile(r"""{%\s*from\s+["']([\w ./-]+)["']\s+import\s+\*\s*%}""")
_MACRO = re.compile(r"{%[-+]?\s*macro\s+(\w+).*?endmacro", re.DOTALL)
_CONSTANT = re.compile(r"{%[-+]?\s*set\s+(\w+)\s*=")


def with_built_in_fallback(name: str, source: str) -> str:
    """Returns a user's copy of a macro file with an import of the original, which supplies what later releases add.

    Any other template is returned unchanged.
    """
    return f'{{% from "{BUILT_IN_PREFIX}{name}" import * %}}{source}' if re.fullmatch(r"[^.]+\.j2", name) else source


def with_imports_spelled_out(source: str, source_of: Callable[[str], str]) -> str:
    """Returns the source with each `{% from "file" import * %}` turned into plain Jinja, on the same line."""

    def names_in(name: str) -> list[str]:
        text = source_of(name)
        passed_on = [each for other in _IMPORT_ALL.findall(text) for each in names_in(other)]
        return [*passed_on, *_MACRO.findall(text), *_CONSTANT.findall(_MACRO.sub("", text))]

    def spelled_out(match: re.Match[str]) -> str:
        exports = "".join(f"{{% set {name} = _all.{name} %}}" for name in dict.fromkeys(names_in(match[1])))
        return f'{{% import "{match[1]}" as _all with context %}}{exports}'

    return _IMPORT_ALL.sub(spelled_out, source)
