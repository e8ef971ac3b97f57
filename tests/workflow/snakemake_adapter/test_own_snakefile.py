"""However a workspace's Snakefile takes in ours, the build keeps its promises."""

import shutil

import pytest

from tests.workspace import QUICK, named

INCLUDE = "import radhaz\ninclude: radhaz.SNAKEFILE\n"
HOOKS = 'onstart:\n    print("their start")\nonsuccess:\n    print("their end")\n'
MODULE = "import radhaz\nmodule exhibits:\n    snakefile: radhaz.SNAKEFILE\nuse rule * from exhibits{}\n"
SNAKEFILES = {
    "bare include": INCLUDE,
    "own hooks": HOOKS + INCLUDE + HOOKS + "rule default:\n    input: rules.all.input\n",
    "module": MODULE.format(""),
    "renamed module": MODULE.format(" as rf_*")
    + "rule top:\n    input: rules.rf_all.input\n    default_target: True\n",
}


@pytest.mark.parametrize("kind", SNAKEFILES)
def test_an_edit_is_set_aside_and_a_removed_antenna_leaves_nothing(hill, kind):
    hill.write("Snakefile", SNAKEFILES[kind])
    hill.write("build/hill/a.docx", "By hand")
    hill.write("stations/hill/a.yaml", QUICK | {"name": "Renamed"})
    (hill / "stations/hill/b.yml").unlink()
    printed = hill.snakemake()
    assert hill.set_aside("a.docx") == [b"By hand"]
    assert not named("hill/b") & hill.files().keys() and "Renamed" in hill.read("build/hill/package.md")
    assert ("their start" in printed and "their end" in printed) == (kind == "own hooks")


def test_a_rule_of_the_users_own_can_depend_on_every_file(hill):
    rule = "rule listing:\n    input: rules.everything.input\n"
    rule += '    output: "list.txt"\n    shell: "echo {input} > {output}"\n'
    hill.write("Snakefile", hill.read("Snakefile") + rule)
    hill.snakemake("listing")
    assert "build/hill/package.pdf" in hill.read("list.txt")


STAMP = """
rule stamp:
    input: "build/hill/package.md"
    output: "stamp.txt"
    params: word="DRAFT"
    run: open(output[0], "w").write(params.word)
"""


def test_a_rule_of_the_users_own_reruns_when_its_params_or_code_change(hill):
    before = {name: path.stat().st_mtime_ns for name, path in hill.files().items()}
    final = STAMP.replace("DRAFT", "FINAL")
    for rule, word in ((STAMP, "DRAFT"), (final, "FINAL"), (final.replace("s.word", "s.word.lower()"), "final")):
        hill.write("Snakefile", INCLUDE + rule)
        hill.snakemake("stamp", "everything")
        assert hill.read("stamp.txt") == word
    assert {name: path.stat().st_mtime_ns for name, path in hill.files().items()} == before


def test_a_dry_run_gives_snakemakes_usual_reasons(hill):
    hill.write("stations/hill/a.yaml", QUICK | {"flange_power": "9 W"})
    hill.write("stations/new.yaml", QUICK)
    before, printed = hill.outputs(), hill.snakemake("--dry-run")
    assert "Params have changed" in printed and "Missing output files: build/new.json" in printed
    assert ".snakemake/radhaz" not in printed and "Forced" not in printed and hill.outputs() == before


@pytest.mark.parametrize("options", [("--rerun-triggers", "mtime"), ("--no-hooks",), ()])
def test_a_change_is_built_whatever_snakemake_remembers(hill, options):
    hill.write("stations/hill/a.yaml", QUICK | {"name": "Renamed"})
    if not options:
        shutil.rmtree(hill / ".snakemake")
    hill.snakemake("build/hill/a.pdf", *options)
    assert "Renamed" in hill.read("build/hill/a.md") and "hill/package.pdf" not in hill.files()


def test_a_users_rule_on_a_figure_runs_though_only_the_results_are_made_again(hill):
    hill.write("Snakefile", INCLUDE + STAMP.replace("hill/package.md", "lone.density.png"))
    hill.write("stations/lone.yaml", QUICK | {"figures": True, "name": "Renamed"})
    hill.snakemake("stamp", "build/lone.json")
    assert hill.read("stamp.txt") == "DRAFT"


def test_a_missing_file_is_made_though_the_users_rule_that_needs_it_looks_current(hill):
    hill.write("Snakefile", INCLUDE + STAMP.replace('"build/hill/package.md"', "rules.all.input"))
    for _ in range(2):
        (hill / "build/inventory.csv").unlink()
        (hill / "build/inventory.xlsx").unlink()
        hill.snakemake()
        assert "inventory.csv" in hill.files()


def test_without_the_profile_each_job_has_its_own_process_and_the_same_bytes(hill):
    before = hill.outputs()
    shutil.rmtree(hill / "profiles")
    (hill / "build/inventory.csv").unlink()
    assert "set-aside" not in hill.snakemake("--cores", "2")
    assert hill.outputs() == before


def save_during_the_build(workspace, name):
    hook = f'onstart:\n    open("{name}", "w").write("mine")\n'
    workspace.write("Snakefile", f"import radhaz\ninclude: radhaz.SNAKEFILE\n{hook}")
    workspace.write("stations/hill/a.yaml", QUICK | {"flange_power": "50 W"})


def test_an_output_that_an_editor_saves_during_the_build_is_set_aside(hill):
    save_during_the_build(hill, "build/hill/package.docx")
    hill.snakemake()
    assert hill.set_aside("package.docx") == [b"mine"]


def test_an_exhibit_that_is_saved_during_the_build_is_not_bound(hill):
    save_during_the_build(hill, "build/hill/b.docx")
    assert "saved while the build ran" in hill.build(expect=2)
    assert "hill/package.docx" not in hill.files() and hill.read("build/hill/b.docx") == "mine"


def test_a_snakefile_in_snakemakes_other_usual_place_is_used(hill):
    (hill / "Snakefile").unlink()
    hill.write(
        "workflow/Snakefile", 'import radhaz\ninclude: radhaz.SNAKEFILE\nrule zip:\n    output: touch("zipped")\n'
    )
    hill.build("zip")
    assert (hill / "zipped").exists()
