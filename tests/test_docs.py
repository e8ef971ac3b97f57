"""The manual, against the code."""

import re
import runpy

import pytest

from radhaz.reading.antenna import Antenna, DeclaredMuteZone
from radhaz.reading.discovery import list_folder
from radhaz.reading.emissions import Emission
from radhaz.reading.filed_keys import Filed
from radhaz.reading.linked_files import Attachment, Photo
from radhaz.reading.look_file import Look
from radhaz.reading.mitigations_and_measurements import Measurement
from radhaz.reading.place_keys import Area, Boundary, Point, Position, SurveyedSpot, TerrainKeys
from radhaz.reading.station import Airport, Faa, Preparer, Site, Station
from radhaz.rendering.templates.renderer import FILTERS
from radhaz.results.station.folder_study import study_folder
from radhaz.results.types.json_format import plain
from tests.documents import RENDERER
from tests.support import DISH, ROOT, STYLES, results
from tests.workspace import Workspace

PLACES = (Position, Boundary, Area, Point, DeclaredMuteZone, TerrainKeys, SurveyedSpot)


def page(name):
    return (ROOT / name).read_text(encoding="utf-8")


def listed_under(heading, name="docs/templates.md"):
    """The names in the first column of the section's table."""
    section = page(name).split(f"# {heading}\n")[1].split("\n#")[0]
    return {
        word for cell in re.findall(r"^\| (`.*?) \|", section, re.MULTILINE) for word in re.findall(r"`(\w+)", cell)
    }


@pytest.mark.parametrize(
    "model",
    [Antenna, Attachment, Emission, Photo, Measurement, Station, Preparer, Site, Faa, Airport, Look, *PLACES],
)
def test_the_key_reference_has_every_key_as_the_model_describes_it(model):
    text = page("docs/templates.md" if model is Look else "docs/keys.md")
    rows = [f"{key}` | {field.description} |" for key, field in model.model_fields.items()]
    assert [row for row in rows if row not in text] == []


def test_the_manual_has_every_filed_key():
    assert [
        key for key in Filed.model_fields if f"`{key}`" not in page("docs/audit.md") + page("docs/results.md")
    ] == []


def test_the_template_guide_lists_the_variables_that_a_style_gets(tmp_path):
    workspace = Workspace(tmp_path, {"stations/a.yaml": DISH | {"style": "probe"}})
    names = sorted(listed_under("Variables"))
    probe = "".join(f"{{% if {name} is undefined %}}missing:{name}{{% endif %}}" for name in names)
    workspace.write("templates/probe/exhibit.md.j2", probe + "done")
    workspace.snakemake("build/a.md")
    assert workspace.read("build/a.md").endswith("---\n\ndone\n")
    assert results(DISH).keys() <= set(names)


def test_the_template_guide_lists_the_filters_and_the_blocks():
    assert listed_under("Filters") == FILTERS.keys()
    for style in STYLES:
        sources = RENDERER.template_files_of(f"{style}/exhibit.md.j2").values()
        blocks = {name for source in sources for name in re.findall(r"{% block (\w+)", source)}
        assert blocks == listed_under("Blocks") - ({"exemption", "mitigation"} if style != "standard" else set()) - {
            "mtn": {"results"},
            "spacenet": {"limits", "parameters"},
            "vmes": {"limits"},
        }.get(style, set())


def test_the_macro_reference_is_current():
    """`python scripts/macro_reference.py` rewrites it."""
    assert page("docs/macros.md") == runpy.run_path(ROOT / "scripts/macro_reference.py")["reference"]()
    sources = (
        path.read_text(encoding="utf-8") for path in (ROOT / "templates").rglob("*.j2") if len(path.suffixes) == 1
    )
    assert sum(source.count("{% macro ") for source in sources) == len(
        re.findall(r"(?m)^\| `\w+\.\w+\(", page("docs/macros.md"))
    )


def keys_in(value):
    if isinstance(value, list):
        return {key for each in value for key in keys_in(each)}
    return {name for key, each in value.items() for name in (key, *keys_in(each))} if isinstance(value, dict) else set()


def test_the_results_reference_names_every_field():
    names = ("harbor", "midtown-roof", "juniper-ridge")
    harbor, roof, gateway = (study_folder(list_folder(ROOT / "stations" / name), STYLES) for name in names)
    studies = (*harbor.studies, *roof.studies, harbor.faa, harbor.site_study)
    fields = keys_in([*(plain(each.results) for each in studies), plain(harbor.showing) | {"keep_out_m": None}])
    fields |= keys_in(plain(gateway.site_results)) - {"spots"}
    named = set(
        re.findall(r"\w+", " ".join(re.findall("`(.*?)`", page("docs/results.md") + page("docs/templates.md"))))
    )
    assert fields - named == set()


def test_the_readmes_antenna_is_short_and_the_one_that_is_pictured():
    text = re.search(r"```yaml\n(.*?)```", page("README.md"), re.DOTALL)[1]
    assert len(text.splitlines()) == 11
    assert results(text)["bands"] == results(page("radhaz/starter/stations/harbor/ku-1.yaml"))["bands"]


def test_every_link_leads_somewhere():
    for path in (*ROOT.glob("*.md"), *(ROOT / "docs").glob("*.md")):
        for target in re.findall(r"\]\(([\w./-]+)(?:#.*?)?\)", re.sub("`.*?`", "", page(path))):
            assert (path.parent / target).exists(), (path, target)
