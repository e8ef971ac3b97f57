import hashlib
import json
import os
import shutil

import pytest

from tests.workspace import QUICK, named

FROZEN = "filed/hill/2026"


@pytest.fixture
def inside(hill, radhaz, monkeypatch):
    monkeypatch.chdir(hill.path)
    return radhaz


def test_a_frozen_folder_holds_the_build_with_checksums_and_is_never_overwritten(hill, inside):
    assert inside("freeze", "stations/hill/", "--as", "2026")[0] == 0
    record = json.loads(hill.read(f"{FROZEN}/station.json"))
    kept = {name: (hill / FROZEN / name).read_bytes() for name in record["sha256"]}
    assert {name: hashlib.sha256(content).hexdigest() for name, content in kept.items()} == record["sha256"]
    built = {name[5:]: content for name, content in hill.outputs().items() if name.startswith("hill/")}
    assert "package.pdf" in built and built.items() <= kept.items()
    assert {"radhaz", "typst"} <= record["versions"].keys()
    code, _, problems = inside("freeze", "hill", "--as", "2026")
    assert code == 2 and "exists" in problems and json.loads(hill.read(f"{FROZEN}/station.json")) == record


def test_diff_takes_the_numbers_that_were_filed(hill, inside):
    inside("freeze", "hill", "--as", "2026")
    hill.write("stations/lone.yaml", "another site's: mistake")
    assert inside("diff", FROZEN) == (0, "No change in the results. Antennas: 2.\n", "")
    filed = json.loads(hill.read(f"{FROZEN}/a.json"))
    filed["worst_case"]["safe_distance_m"]["uncontrolled"] = 100.0
    hill.write(f"{FROZEN}/a.json", json.dumps(filed))
    code, printed, problems = inside("diff", FROZEN, "--json")
    ((field,),) = [each["fields"] for each in json.loads(printed)["antennas"] if each["worse"]]
    assert (code, field["field"], field["old"]) == (1, "worst_case.safe_distance_m.uncontrolled", 100)
    assert "a.json: warning: This has changed since it was frozen" in problems
    hill.write(f"{FROZEN}/a.json", "{")
    assert "damaged" in inside("diff", FROZEN)[2]


@pytest.mark.parametrize(
    "files, arguments, reason",
    [
        ({"stations/hill/a.yaml": QUICK | {"flange_power": "9 W"}}, ("hill", "x"), "out of date"),
        ({"radhaz.yaml": "applicant: New"}, ("hill", "x"), "out of date"),
        ({"build/hill/package.pdf": "edited"}, ("hill", "x"), "edited"),
        ({"build/hill/a.md": "edited"}, ("hill", "x"), "a.md: error"),
        ({"stations/hill/c.yaml": "gian: 1"}, ("hill", "x"), "does not build"),
        ({}, ("hil", "x"), "Did you mean `hill`"),
        ({}, ("hill", "../x"), "cannot name a folder"),
        ({}, ("hill", "NUL"), "cannot name a folder"),
    ],
)
def test_a_stale_or_failed_build_is_not_frozen(hill, inside, files, arguments, reason):
    for name, content in files.items():
        hill.write(name, content)
    code, _, problems = inside("freeze", arguments[0], "--as", arguments[1])
    assert code == 2 and reason in problems and not (hill / "filed").exists()


def test_a_model_rebuilds_only_its_antennas_and_is_frozen_into_their_inputs(hill, inside):
    hill.write("stations/hill/a.yaml", "use: m")
    hill.write("catalog/m.yaml", QUICK)
    assert inside("freeze", "hill", "--as", "2025")[0] == 0  # the same results, so nothing is out of date
    hill.write("catalog/m.yaml", QUICK | {"flange_power": "9 W"})
    package = {f"hill/{stem}.{kind}" for stem in ("summary", "package") for kind in ("md", "docx", "pdf")}
    of_all_sites = {"inventory.csv", "inventory.xlsx", "index.html"}
    assert hill.rewritten() == named("hill/a") | package | {"hill/summary.json"} | of_all_sites
    shutil.rmtree(hill / "catalog")
    assert inside("calc", "filed/hill/2025/inputs/a.yaml", "--json")[1] == hill.read("filed/hill/2025/a.json")


def test_a_users_own_files_are_frozen_and_stay_in_the_build(hill, inside):
    own = {"package-signed.pdf": "signed", "letters/cover.docx": "letter", "station.json": "mine"}
    for name, content in own.items():
        hill.write(f"build/hill/{name}", content)
    os.utime(hill / "build/hill/package-signed.pdf", (0, 0))
    code, printed, problems = inside("freeze", "hill", "--as", "2026")
    assert "package-signed.pdf: warning: This is older than package.pdf" in problems and problems.count("older") == 1
    frozen = {name: name.replace("station.json", "own/station.json") for name in own}
    assert code == 0 and all(name in printed for name in frozen.values())
    assert {name: hill.read(f"{FROZEN}/{frozen[name]}") for name in own} == own
    assert {name: hill.read(f"build/hill/{name}") for name in own} == own
    assert set(frozen.values()) <= json.loads(hill.read(f"{FROZEN}/station.json"))["sha256"].keys()


def test_diff_names_every_frozen_file_that_no_longer_matches_its_checksum(hill, inside):
    inside("freeze", "hill", "--as", "2026")
    hill.write(f"{FROZEN}/package.pdf", "another")
    (hill / FROZEN / "a.docx").unlink()
    problems = inside("diff", FROZEN)[2]
    assert "package.pdf: warning: This has changed since it was frozen" in problems
    assert "a.docx: warning: This was frozen, but is missing" in problems and problems.count("warning") == 2


def test_diff_finds_a_filing_from_any_folder_and_names_the_one_that_was_meant(hill, inside, monkeypatch):
    assert "`radhaz freeze` makes one" in inside("diff", FROZEN)[2]
    inside("freeze", "hill", "--as", "2026")
    monkeypatch.chdir(hill / "stations/hill")
    assert inside("diff", FROZEN)[0] == 0
    for mistyped in ("filed/hil/2026", "filed/hill/2062", "2026"):
        code, _, said = inside("diff", mistyped)
        assert code == 2 and "no such frozen filing" in said and FROZEN in said


def test_diff_follows_a_site_that_was_renamed_since_it_was_frozen(hill, inside):
    inside("freeze", "hill", "--as", "2026")
    (hill / "stations/hill").rename(hill / "stations/ridge")
    hill.write("stations/ridge/a.yaml", QUICK | {"flange_power": "400 W"})
    changes = json.loads(inside("diff", FROZEN, "--json")[1])["antennas"]
    assert [(each["file"], each["change"]) for each in changes] == [
        ("stations/ridge/a.yaml", "changed"),
        ("stations/ridge/b.yml", "changed"),
    ]
    assert changes[0]["worse"]
