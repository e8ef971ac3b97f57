"""What tests/warm_start.py has loaded before it forks. Nothing here may start a thread or a process."""

import gc
import mimetypes
import pkgutil
from importlib import import_module

from snakemake.cli import get_argument_parser

import radhaz
from radhaz.reading.look_file import Look
from radhaz.reading.station import Station
from radhaz.rendering.figures.density import draw_density
from radhaz.rendering.figures.side_view import draw_side_view
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.faa import FaaResults
from radhaz.results.types.json_format import _adapter
from radhaz.results.types.site import SiteResults
from radhaz.workflow.planning.fingerprints import code_digest
from radhaz.workflow.planning.plan import BuildPlan
from tests.documents import exhibit
from tests.support import DISH, STYLES, study

LIBRARIES = ("snakemake.workflow", "snakemake.storage", "smart_open", "rich.progress", "typst", "watchfiles")
LIBRARIES += ("openpyxl", "shapely")
NOT_FOR_A_BUILD = ("radhaz.__main__", "radhaz.audit", "radhaz.cli", "radhaz.importing", "radhaz.solving")

for name in ("radhaz.cli.main", "radhaz.cli.build", *LIBRARIES):
    import_module(name)
for module in pkgutil.walk_packages(radhaz.__path__, "radhaz."):
    if not module.name.startswith(NOT_FOR_A_BUILD):
        import_module(module.name)
get_argument_parser()
mimetypes.init()
for style in STYLES:
    exhibit(style, DISH)
dish = study(DISH)
for draw in (draw_density, draw_side_view):  # which fills the cache of words
    draw(dish.emitter, dish.results)
for kind in (AntennaResults, FaaResults, SiteResults, BuildPlan):
    _adapter(kind)
for model in (Station, Look):
    model.model_validate({})
code_digest()
gc.freeze()
