"""A template class that evaluates a file of macros once in a render.

Jinja would evaluate it at every import, and most files import the same few: over 3% of a cold build.
"""

from collections.abc import Mapping
from typing import Any

from jinja2 import Template
from jinja2.environment import TemplateModule
from jinja2.runtime import Macro
from jinja2.utils import missing

# The context's key for the modules made so far, which no template can spell. Without it, no module is shared.
IMPORTED = "imported modules"
_MACROS = {Macro, TemplateModule}


class SharingTemplate(Template):
    """A template whose importers share one module, as long as they pass it the same values."""

    def make_module(
        self, vars: dict[str, Any] | None = None, shared: bool = False, locals: Mapping[str, Any] | None = None
    ) -> TemplateModule:
        """Returns the module for an import.

        The importer's macros are no part of the key, since a built-in file imports every macro that it calls.
        """
        made = (vars or {}).get(IMPORTED)
        if not vars or made is None:
            return super().make_module(vars, shared, locals)
        seen = vars | {name: value for name, value in (locals or {}).items() if value is not missing}
        key = self, *[(name, id(value)) for name, value in seen.items() if type(value) not in _MACROS]
        if key not in made:
            made[key] = super().make_module(vars, shared, locals), seen  # kept, so that no id is used again
        module: TemplateModule = made[key][0]
        return module
