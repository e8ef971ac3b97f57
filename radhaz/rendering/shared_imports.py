"""Evaluating a file of macros once in a render. Jinja would at every import, and most files import the same few."""

from collections.abc import Mapping
from typing import Any

from jinja2 import Template
from jinja2.environment import TemplateModule
from jinja2.runtime import Macro
from jinja2.utils import missing

# In a render's context, by a name that no template can spell: the modules made so far. Left out, none is shared.
IMPORTED = "imported modules"
_MACROS = {Macro, TemplateModule}


class SharingTemplate(Template):
    def make_module(
        self, vars: dict[str, Any] | None = None, shared: bool = False, locals: Mapping[str, Any] | None = None
    ) -> TemplateModule:
        """The built-in files import every macro that they call, so only the importer's values can change them."""
        made = (vars or {}).get(IMPORTED)
        if not vars or made is None:
            return super().make_module(vars, shared, locals)
        seen = vars | {name: value for name, value in (locals or {}).items() if value is not missing}
        key = self, *[(name, id(value)) for name, value in seen.items() if type(value) not in _MACROS]
        if key not in made:
            made[key] = super().make_module(vars, shared, locals), seen  # kept, so that no id is used again
        module: TemplateModule = made[key][0]
        return module
