"""A template class that evaluates a file of macros once in a render.

Jinja would evaluate it at every import, and most files import the same few: over 3% of a cold build, and a second
for each exhibit of a workspace that has a copy of them all.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from jinja2 import Environment, Template, meta, nodes
from jinja2.environment import TemplateModule
from jinja2.runtime import Macro
from jinja2.utils import missing

# The context's key for the modules made so far, which no template can spell. Without it, no module is shared.
IMPORTED = "imported modules"
_MACROS = {Macro, TemplateModule}
_EXTRA_ARGUMENTS = {"varargs", "kwargs"}  # of an importing macro: they are new objects at every call


@dataclass(frozen=True)
class Imports:
    """The modules that one render has made."""

    borrowed: frozenset[str]  # the names that the workspace's own files of macros may take from their importers
    made: dict[tuple[Any, ...], tuple[TemplateModule, object]] = field(default_factory=dict)


@lru_cache(maxsize=128)
def borrowed_names(environment: Environment, source: str) -> frozenset[str] | None:
    """Returns the names that a file of macros uses without defining them, or None if its module cannot be shared.

    That is so if it calls anything outside its macros, as it would to make a counter.
    """
    tree = environment.parse(source)
    if any(node.find(nodes.Call) for node in tree.body if not isinstance(node, nodes.Macro)):
        return None
    return frozenset(meta.find_undeclared_variables(tree))


class SharingTemplate(Template):
    """A template whose importers share one module, as long as they pass it the same values."""

    def make_module(
        self, vars: dict[str, Any] | None = None, shared: bool = False, locals: Mapping[str, Any] | None = None
    ) -> TemplateModule:
        """Returns the module for an import.

        Of the importer's macros, only the borrowed are in the key: a built-in file imports every macro that it calls.
        """
        imports: Imports | None = (vars or {}).get(IMPORTED)
        if not vars or imports is None:
            return super().make_module(vars, shared, locals)
        made, borrowed = imports.made, imports.borrowed
        given, unread = (locals or {}).items(), _EXTRA_ARGUMENTS - borrowed
        seen = vars | {name: each for name, each in given if each is not missing and name not in unread}
        key = self, *[(name, id(each)) for name, each in seen.items() if type(each) not in _MACROS or name in borrowed]
        if key not in made:
            made[key] = super().make_module(vars, shared, locals), seen  # kept, so that no id is used again
        return made[key][0]
