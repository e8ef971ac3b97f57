"""The example inventory, built once by a bare `snakemake`."""

import csv
import json
import os
import re
import shutil

import pytest

from radhaz.workflow.planning.plan import exhibit_letter
from tests.documents import Docx, pdf_pages, pdf_reader
from tests.support import FILED_EXHIBITS, ROOT, results
from tests.workspace import RADHAZ, Workspace, named

HARBOR = ("summary", "faa", "ku-1", "dual-band", "uhf-yagi", "site")
ANTENNAS = [path for path in (ROOT / "stations").rglob("*.yaml") if path.name != "station.yaml"]
ANTENNAS = [path for path in ANTENNAS if "licensee:" not in path.read_text(encoding="utf-8")]


@pytest.fixture(scope="module")
def examples(tmp_path_factory):
    workspace = Workspace(tmp_path_factory.mktemp("examples") / "clone")
    for folder in ("stations", "filed", "templates", "profiles"):
        shutil.copytree(ROOT / folder, workspace / folder, ignore=shutil.ignore_patterns("*.j2"))  # those are built in
    shutil.copy(ROOT / "Snakefile", workspace.path)
    workspace.printed = workspace.snakemake().splitlines()
    assert [line for line in workspace.printed if "warning" in line] == []
    return workspace


@pytest.fixture(scope="module")
def built(examples):
    return examples.outputs()


def test_every_antenna_has_its_four_files_and_a_second_run_does_nothing(examples, built):
    for path in ANTENNAS:
        if path.name == "es-4.yaml":  # it is licensed, and unchanged
            assert [name for name in built if "/es-4." in name] == ["palmetto-teleport/es-4.json"]
            continue
        assert named(path.relative_to(ROOT / "stations").with_suffix("").as_posix()) <= built.keys()
    assert "Nothing to be done" in examples.snakemake()


def test_a_bare_snakemake_prints_a_short_summary(examples):
    stations = [line for line in examples.printed if line.startswith("Station ")]
    assert len(examples.printed) < len(ANTENNAS) + len(stations) + 25
    assert sum("complies" in line for line in examples.printed) == len(ANTENNAS) + len(stations)
    assert "Station midtown-roof: complies with conditions (public_places shown)" in stations
    assert "  build/harbor/package.pdf" in examples.printed


def figures(document):
    """But for the elevations, which the examples add."""
    return document["style"], [band | {"safe_occupancy": None} for band in document["bands"]]


def test_the_standard_exhibit_is_short(built):
    assert len(pdf_pages(built["harbor/ku-1.pdf"])) <= 5 and len(pdf_pages(built["harbor/dual-band.pdf"])) <= 7


def test_every_example_shows_compliance(built):
    assert not [name for name, content in built.items() if b"Compliance is not shown" in content]
    assert b"this earth station complies with" in built["harbor/summary.md"]


def test_the_examples_hold_the_real_antennas_in_their_styles(built):
    documents = [json.loads(content) for name, content in built.items() if name.endswith(".json")]
    for case in FILED_EXHIBITS:
        if "style" in case["antenna"]:
            real = results(case["antenna"])
            assert figures(real) in [figures(each) for each in documents if "bands" in each]


def test_calc_prints_the_same_document(examples, built):
    assert examples.run(*RADHAZ, "calc", "stations/harbor/ku-1.yaml", "--json").encode() == built["harbor/ku-1.json"]


def test_the_table_of_exhibits_has_the_true_page_counts(built):
    table = re.findall(r"\| Exhibit (\w+) \| .+ \| (\d+) \|", built["harbor/summary.md"].decode())
    counts = [str(len(pdf_reader(built[f"harbor/{name}.pdf"]).pages)) for name in HARBOR]
    assert table == list(zip("ABCDEF", counts, strict=True))


def test_the_package_pdf_is_a_cover_and_the_exhibits_own_pages_with_bookmarks(built):
    exhibits = [pdf_pages(built[f"harbor/{name}.pdf"]) for name in HARBOR]
    assert pdf_pages(built["harbor/package.pdf"])[1:] == [page for pages in exhibits for page in pages]
    reader = pdf_reader(built["harbor/package.pdf"])
    assert reader.root_object["/Lang"] == "en-US"
    marks = [item for item in reader.outline if not isinstance(item, list)]
    assert [mark.title[:9] for mark in marks] == [f"Exhibit {letter}" for letter in "ABCDEF"]
    starts = [1 + sum(map(len, exhibits[:index])) for index in range(len(exhibits))]
    assert [reader.get_destination_page_number(mark) for mark in marks] == starts


def test_the_package_docx_has_a_section_for_each_exhibit(built):
    package, parts = Docx(built["harbor/package.docx"]), [Docx(built[f"harbor/{name}.docx"]) for name in HARBOR]
    assert len(package.find("//w:sectPr[w:pgNumType/@w:start='1'][w:footnotePr/w:numRestart]")) == 7
    assert len(set(package.find("//w:headerReference/@*[local-name()='id']"))) == 7
    assert all(part.text("word/header") in package.text("word/header") for part in parts)
    totals = [field.split()[1] for field in package.find("//w:instrText/text()", "word/footer") if "PAGEREF" in field]
    assert sorted(totals) == sorted(package.find("//w:bookmarkStart/@w:name")) and len(totals) == 6
    for query in ("//m:oMath", "//wp:docPr[@descr]", "//w:numPr", "//w:tbl"):
        assert len(package.find(query)) == sum(len(part.find(query)) for part in parts) > 0
    notes = package.find("//w:footnote[not(@w:type)]/@w:id", "word/footnotes")
    assert notes == package.find("//w:footnoteReference[not(@w:customMarkFollows)]/@w:id") == list(dict.fromkeys(notes))
    assert set(package.find("//w:numId/@w:val")) <= set(package.find("//w:num/@w:numId", "word/numbering"))
    assert package.paragraphs().count("(1)") == 3


def test_no_markdown_is_left_in_a_document(built):
    texts = {name: Docx(content).text() for name, content in built.items() if name.endswith(".docx")}
    assert len(texts) > len(ANTENNAS)
    assert {
        name: left
        for name, text in texts.items()
        if (left := re.findall(r"\||\*\*|:::|^Table:|^#|\]\(|\{[.#%{]", text, re.M))
    } == {}


def test_figures_have_alt_text_in_both_formats(built):
    described = Docx(built["harbor/ku-1.docx"]).find("//wp:docPr/@descr")
    pdf = pdf_reader(built["harbor/ku-1.pdf"])
    objects = map(pdf.get_object, range(1, pdf.trailer["/Size"]))
    alts = [each["/Alt"] for each in objects if isinstance(each, dict) and "/Alt" in each]
    assert sorted(alts) == sorted(described) and [text[:5] for text in described] == ["Graph", "Side "]


def test_the_package_markdown_holds_every_exhibit(built):
    assert re.findall(r"^# Exhibit (\w)", built["harbor/package.md"].decode(), re.MULTILINE) == list("ABCDEF")


def test_the_inventory_lists_every_antenna(built):
    assert len(list(csv.DictReader(built["inventory.csv"].decode("utf-8-sig").splitlines()))) == len(ANTENNAS)


def test_another_folder_time_and_zone_give_the_same_bytes(built, tmp_path):
    """Of the two sites that have every kind of output between them."""
    elsewhere = {"TZ": "Pacific/Kiritimati", "SOURCE_DATE_EPOCH": "2000000000", "LC_ALL": "C", "PYTHONHASHSEED": "7"}
    workspace = Workspace(tmp_path, {})
    for site in ("harbor", "midtown-roof"):
        shutil.copytree(ROOT / "stations" / site, workspace / "stations" / site)
    workspace.snakemake(env=os.environ | elsewhere)
    again = {name: content for name, content in workspace.outputs().items() if "/" in name}
    assert again.keys() == {name for name in built if name.startswith(("harbor/", "midtown-roof/"))}
    assert [name for name in again if again[name] != built[name]] == []


@pytest.mark.parametrize("index, letter", [(0, "A"), (25, "Z"), (26, "AA"), (51, "AZ"), (52, "BA"), (702, "AAA")])
def test_exhibits_are_lettered_past_z(index, letter):
    assert exhibit_letter(index) == letter
