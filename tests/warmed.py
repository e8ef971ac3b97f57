"""What tests/warm_start.py has loaded before it forks. Nothing here may start a thread or a process."""

import gc
from importlib import import_module

from snakemake.cli import get_argument_parser

from radhaz.reading.look_file import Look
from radhaz.reading.station import Station
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.faa import FaaResults
from radhaz.results.types.json_format import _adapter
from radhaz.results.types.site import SiteResults
from radhaz.workflow.planning.fingerprints import code_digest
from radhaz.workflow.planning.plan import BuildPlan
from tests.documents import exhibit
from tests.support import DISH, STYLES

for name in ("cli.build", "workflow.needs", "workflow.steps", "publishing.spreadsheet", "publishing.pdf_pages"):
    import_module(f"radhaz.{name}")
for name in ("density", "side_view", "site_map"):
    import_module(f"radhaz.rendering.figures.{name}")
for name in ("snakemake.workflow", "openpyxl", "rich.table", "smart_open", "radhaz.publishing.photos"):
    import_module(name)
get_argument_parser()
for style in STYLES:
    exhibit(style, DISH)
for kind in (AntennaResults, FaaResults, SiteResults, BuildPlan):
    _adapter(kind)
for model in (Station, Look):
    model.model_validate({})
code_digest()
gc.freeze()
