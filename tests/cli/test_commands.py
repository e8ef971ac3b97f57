import json
import subprocess
import sys
from pathlib import Path

import jsonschema
import pytest
import yaml

from tests.documents import exhibit
from tests.support import DISH, ROOT, write
from tests.workspace import QUICK, Workspace, named


def test_calc_shows_verdicts_and_warns_on_standard_error(radhaz):
    code, out, err = radhaz("calc", write(Path("a.yaml"), DISH | {"name": "[bold]Ku :smile:"}))
    assert code == 0 and out.startswith("[bold]Ku :smile:: compliance not shown")
    assert "near_field" in out and "2.290" in out and "156.8 m" in out
    assert err.startswith("a.yaml:1: warning:")


@pytest.mark.parametrize("name", ["missing.yaml", ".", "station.yaml", "no/such/folder.yaml"])
def test_calc_refuses_what_is_no_antenna_file(radhaz, name):
    write(Path("station.yaml"), {"applicant": "Acme"})
    code, out, err = radhaz("calc", name)
    assert (code, out) == (2, "") and err.startswith(f"{name}: error:")


def test_calc_loads_no_heavy_library(tmp_path):
    script = "import sys; from radhaz.cli.main import main; main(sys.argv[1:]); print(*sys.modules)"
    command = [sys.executable, "-c", script, "calc", write(tmp_path / "a.yaml", DISH)]
    loaded = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert "radhaz.cli.calc" in loaded and not {"snakemake", "numpy", "matplotlib", "typst", "jinja2"} & set(loaded)


@pytest.mark.parametrize(
    "second, expected", [(QUICK, 0), (QUICK | {"mitigations": ["signs"]}, 0), (DISH, 1), (DISH | {"gain": 49}, 2)]
)
def test_check_exits_by_what_it_finds(radhaz, second, expected):
    write(Path("stations/hill/a.yaml"), QUICK)
    write(Path("stations/dale/b.yaml"), second)
    code, out, _ = radhaz("check")
    assert code == expected and "stations/hill/a.yaml" in out and "stations/dale/b.yaml" in out
    assert radhaz("check", "stations/dale/b.yaml")[0] == expected
    assert radhaz("check", "stations/hill")[0] == 0


def test_check_reports_problems_and_verdicts_as_json(radhaz):
    write(Path("stations/a.yaml"), DISH)
    write(Path("stations/b.yaml"), DISH | {"gain": 49})
    report = json.loads(radhaz("check", "--json")[1])
    assert [(each["file"], each["line"], each["code"]) for each in report["problems"]] == [
        ("stations/a.yaml", 1, "unmitigated_hazard"),
        ("stations/b.yaml", 4, "bad_input"),
    ]
    assert [(each["name"], each["verdict"]) for each in report["antennas"]] == [("a", "unmitigated")]


def test_check_holds_the_order_of_exhibits_against_the_files(radhaz):
    for name in ("ku-1", "ku-2"):
        write(Path(f"stations/hill/{name}.yaml"), QUICK)
    station = write(Path("stations/hill/station.yaml"), {"antennas": ["ku-2", "ku1"], "site": {"longitude": 77}})
    code, out, _ = radhaz("check", station)
    assert code == 2 and "Did you mean `ku-1`" in out and "placed last: ku-1" in out and "could be east or west" in out


def test_check_reads_the_look(radhaz):
    write(Path("stations/a.yaml"), QUICK)
    write(Path("templates/look.yaml"), "letterhead: 12 Main St #400")
    assert "`#400` as a comment" in radhaz("check")[1]
    write(Path("templates/look.yaml"), "logo: nope.png")
    assert radhaz("check")[0] == 2


def test_build_passes_on_snakemakes_errors_and_claims_no_more_than_it_did(tmp_path):
    workspace = Workspace(tmp_path / "work", {"stations/a.yaml": QUICK})
    assert "stations/nope.yaml" in workspace.build("build/nope.pdf", expect=1)
    assert "up to date" not in workspace.build("--until", "compute")
    assert "up to date" in Workspace(tmp_path).build("-d", "work") and named("a") <= workspace.files().keys()
    assert not (tmp_path / "build").exists()


def test_the_schema_accepts_the_examples_and_no_mistake(radhaz):
    validator = jsonschema.Draft202012Validator(json.loads(radhaz("schema")[1]))
    validator.check_schema(validator.schema)
    for path in (ROOT / "stations").rglob("*.yaml"):
        validator.validate(yaml.safe_load(path.read_text(encoding="utf-8")))
    assert not any(validator.is_valid(DISH | each) for each in ({"gain": 49.2}, {"gian": "1 dBi"}, {"type": "horn"}))


def test_init_makes_a_workspace_that_builds_and_overwrites_nothing(radhaz, tmp_path):
    assert radhaz("init", "demo")[0] == 0
    workspace = Workspace(tmp_path / "demo")
    printed = workspace.build()
    assert "harbor/ku-1" in printed and "124.6 m" in printed and "warning" not in printed
    assert named("harbor/ku-1") | {"harbor/package.pdf"} <= workspace.files().keys()
    workspace.write("stations/harbor/ku-1.yaml", "mine")
    assert radhaz("init", "demo")[0] == 2 and workspace.read("stations/harbor/ku-1.yaml") == "mine"


def test_build_outside_a_workspace_says_how_to_make_one(radhaz):
    code, _, err = radhaz("build")
    assert code == 2 and "radhaz init" in err and not list(Path().iterdir())


def test_a_copied_style_is_whole_and_renders_as_the_original(radhaz, tmp_path):
    workspace = Workspace(tmp_path, {"stations/dish.yaml": DISH | {"style": "Ours", "figures": False}})
    assert radhaz("template", "copy", "standard", "ours")[0] == 0
    assert '"ours/rules.j2"' in workspace.read("templates/ours/exhibit.md.j2")
    workspace.snakemake("build/dish.md")
    assert workspace.read("build/dish.md") == exhibit("standard", DISH)


@pytest.mark.parametrize("style, new", [("mtn", "ours"), ("nope", "new"), ("mtn", "../out"), ("mtn", "shared")])
def test_template_copy_refuses_to_overwrite_or_stray(radhaz, style, new):
    mine = write(Path("templates/ours/exhibit.md.j2"), "mine")
    assert radhaz("template", "copy", style, new)[0] == 2
    assert [path for path in Path().rglob("*") if path.is_file()] == [mine] and mine.read_text() == "mine"
