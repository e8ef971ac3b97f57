"""What is in build/ is what stations/ says, and no more is rebuilt than that takes."""

import os
import random
import re
import shutil

import pytest
from PIL import Image

from tests.documents import pdf_reader
from tests.support import ROOT
from tests.workspace import QUICK, Workspace, named

DOCUMENTS = ("md", "docx", "pdf")
OF_ALL_SITES = {"inventory.csv", "inventory.xlsx", "index.html"}
PACKAGE = named("hill/summary", *DOCUMENTS) | named("hill/package", *DOCUMENTS)
LONG_AGO = (1e9, 1e9)


def test_an_edit_rebuilds_just_what_rests_on_it(hill):
    for path in [*(hill / "stations").rglob("*"), *(hill / "templates").rglob("*")]:
        path.touch()
    assert hill.rewritten() == set()

    hill.write("stations/hill/a.yaml", QUICK | {"flange_power": "9 W"})
    before = hill.outputs()
    assert re.search(r"^publish +1$", hill.snakemake("--dry-run"), re.MULTILINE) and hill.outputs() == before
    assert hill.rewritten() == named("hill/a") | {"hill/summary.json"} | PACKAGE | OF_ALL_SITES

    hill.write("templates/seatel/exhibit.md.j2", '{% extends "builtin/seatel/exhibit.md.j2" %}')
    assert hill.rewritten() == named("hill/b", *DOCUMENTS) | PACKAGE | {"index.html"}

    hill.write("stations/lone.yaml", QUICK | {"figures": True, "name": "Renamed"})
    assert hill.rewritten() == named("lone") | OF_ALL_SITES

    hill.write("stations/lone.yaml", QUICK | {"figures": True, "name": "Renamed", "flange_power": "9 W"})
    assert hill.rewritten() == named("lone") | named("lone", "density.png", "side_view.png") | OF_ALL_SITES


def test_reordering_reletters_and_a_removed_antenna_leaves_nothing(hill):
    hill.write("stations/hill/station.yaml", {"antennas": ["b", "a"]})
    hill.snakemake()
    assert "# Exhibit B" in hill.read("build/hill/b.md") and "# Exhibit C" in hill.read("build/hill/a.md")
    hill.write("build/signed copy.pdf", "mine")
    shutil.rmtree(hill / "stations/hill")
    shutil.rmtree(hill / ".snakemake")
    hill.snakemake()
    assert not (hill / "build/hill").exists() and hill.read("build/signed copy.pdf") == "mine"


def test_an_edited_or_damaged_output_is_set_aside_and_made_again(hill):
    clean = hill.outputs()
    hill.write("build/hill/a.md", "By hand")
    hill.write("build/hill/b.pdf", "")
    (hill / "build/hill/package.docx").unlink()
    assert "build/hill/a.md: warning:" in hill.snakemake()
    assert hill.outputs() == clean
    assert hill.set_aside("a.md") == [b"By hand"]


def test_one_file_can_be_asked_for_by_name(tmp_path):
    workspace = Workspace(tmp_path, {"stations/hill/a.yaml": QUICK, "stations/hill/b.yaml": QUICK})
    workspace.snakemake("build/hill/a.pdf")
    assert workspace.files().keys() == named("hill/a") | {".manifest.json"}
    assert "stations/hill/c.yaml" in workspace.snakemake("build/hill/c.pdf", expect=1)


def test_awkward_names_build_and_stay_current(tmp_path):
    stems = [
        "St. Mary's [north] é/ku 1.2 (old)",
        "{site} 100%/{doc} {1,2} #3",
        "a{b",
        '*?/"a" <-',
        "-x $HOME; &/package.old",
    ]
    workspace = Workspace(
        tmp_path / "w [1] {x}", {f"stations/{stem}.yaml": QUICK | {"figures": True} for stem in stems}
    )
    workspace.snakemake()
    assert all(named(stem) <= workspace.files().keys() for stem in stems)
    assert workspace.rewritten() == set()
    workspace.write(f"stations/{stems[1]}.yaml", QUICK | {"flange_power": "9 W"})
    (workspace / "build/a{b.pdf").unlink()
    assert named(stems[1]) | {"a{b.pdf", "{site} 100%/package.pdf"} <= workspace.rewritten()


def test_a_summary_of_several_pages_counts_its_own(tmp_path):
    long_summary = {"summary": "A paragraph.\n\n" * 80}
    workspace = Workspace(tmp_path, {"stations/hill/a.yaml": QUICK, "stations/hill/station.yaml": long_summary})
    workspace.snakemake()
    pages = len(pdf_reader((workspace / "build/hill/summary.pdf").read_bytes()).pages)
    assert pages > 1 and f"Table of Contents | {pages} |" in workspace.read("build/hill/summary.md")


def age(*folders):
    """As a checkout or a copy can leave them."""
    for path in (path for folder in folders for path in folder.rglob("*")):
        os.utime(path, LONG_AGO)


def test_after_any_sequence_of_edits_the_build_equals_a_clean_one(hill):
    chance = random.Random(65)
    hill.write("stations/lone.yaml", QUICK)  # no edit here affects a figure

    def mark():
        return chance.randrange(1, 250)

    def logo():
        Image.new("L", (60, 20), mark()).save(hill / "templates/logo.png")
        hill.write("templates/look.yaml", "logo: logo.png")

    def antenna():
        return chance.choice(sorted((hill / "stations/hill").glob("[!s]*")))

    def own_style():
        block = f"{{% block signature %}}Signed {mark()}{{% endblock %}}"
        hill.write("templates/mtn/exhibit.md.j2", '{% extends "builtin/mtn/exhibit.md.j2" %}' + block)

    edits = [
        lambda: hill.write(antenna(), QUICK | {"flange_power": f"{mark()} W"}),
        lambda: hill.write("stations/hill/station.yaml", {"applicant": f"Acme {mark()}", "faa": {}}),
        lambda: hill.write("stations/hill/station.yaml", {"summary": f"Text {mark()}"}),
        lambda: [hill.write(f"stations/hill/{mark()}.yaml", QUICK), antenna().unlink()],
        lambda: antenna().rename(hill / f"stations/hill/z{mark()}.yaml"),
        own_style,
        logo,
        logo,
    ]
    chance.shuffle(edits)
    for edit in edits:
        edit()
        age(hill / "stations", hill / "templates")
        if chance.random() < 0.3:
            hill.snakemake("build/lone.md")
        hill.build()
        hill.assert_equals_clean_build()


@pytest.mark.parametrize(
    "name, old, new",
    [
        ("templates/shared/statements/measures.j2", "by a fence", "by a tall fence"),
        ("radhaz/publishing/page.typ", "luma(90)", "luma(10)"),
        ("radhaz/__init__.py", '__version__ = "', '__version__ = "1'),
    ],
)
def test_after_a_change_to_radhaz_itself_the_build_equals_a_clean_one(hill, tmp_path, name, old, new):
    code = tmp_path / "code"
    for folder in ("radhaz", "templates"):
        shutil.copytree(ROOT / folder, code / folder)
    shutil.copy(ROOT / "Snakefile", code)
    text = (code / name).read_text(encoding="utf-8")
    assert old in text
    (code / name).write_text(text.replace(old, new), encoding="utf-8")
    age(code / "templates")
    if not name.endswith(".py"):  # only code affects a figure
        (hill / "stations/lone.yaml").unlink()
    hill.build(code=code)
    hill.assert_equals_clean_build(code=code)


def test_a_site_renamed_only_in_letter_case_leaves_no_file_under_its_old_name(hill):
    (hill / "stations/hill").rename(hill / "stations/Hill")
    (hill / "stations/Hill/b.yml").unlink()
    assert "set-aside" not in hill.build("Hill")
    assert {name.partition("/")[0] for name in hill.files() if "/" in name} == {"Hill"}


def test_a_build_with_nothing_to_do_repeats_its_warnings_and_misses_no_new_file(hill):
    def warnings():
        return [line for line in hill.snakemake().splitlines() if "warning" in line]

    first = warnings()
    assert first and warnings() == first
    hill.write("stations/vale/station.yaml", "applicant: Acme")
    assert len(warnings()) == len(first) + 1
    hill.write("radhaz.yaml", "aplicant: Acme")
    assert "radhaz.yaml:1" in hill.snakemake(expect=2)
