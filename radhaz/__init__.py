"""FCC earth-station radiation hazard exhibits, built from YAML."""

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

__all__ = ["SNAKEFILE", "InputError", "__version__", "calculate"]
__version__ = "0.3.0"

PACKAGE = Path(__file__).resolve().parent
# A wheel carries the Snakefile, profiles and templates inside the package; a checkout has them at its root.
BUNDLED = PACKAGE / "bundled" if (PACKAGE / "bundled").is_dir() else PACKAGE.parent
SNAKEFILE = str(BUNDLED / "Snakefile")

if TYPE_CHECKING:
    from radhaz.api import calculate
    from radhaz.problems import InputError
else:

    def __getattr__(name: str) -> object:
        """Imports a public name when it is first used, so that importing the package is instant."""
        if module := {"calculate": "radhaz.api", "InputError": "radhaz.problems"}.get(name):
            return getattr(import_module(module), name)
        raise AttributeError(f"module 'radhaz' has no attribute {name!r}")
