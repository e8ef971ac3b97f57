import json
import math
import subprocess
from pathlib import Path

import pytest

from tests.support import DISH, write
from tests.workspace import QUICK

A, B = Path("stations/hill/a.yaml"), Path("stations/hill/b.yaml")


def git(*arguments):
    settings = ("-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "protocol.file.allow=always")
    subprocess.run(("git", *settings, *arguments), check=True, capture_output=True)


def commit():
    git("init")
    git("add", "--all")
    git("commit", "--no-gpg-sign", "--message", "Save")


@pytest.fixture
def diff(radhaz):
    write(Path("catalog/m.yaml"), QUICK | {"min_elevation": "20 deg"})
    for path in (A, B):
        write(path, "use: m")
    commit()

    def run(*arguments, of="antennas"):
        code, printed, problems = radhaz("diff", *arguments, "--json")
        report = json.loads(printed or pytest.fail(problems))
        assert code == any(report.values())
        for each in report[of]:
            each["fields"] = {field["field"]: (field["old"], field["new"]) for field in each["fields"]}
        return report[of]

    return run


def test_a_respelling_is_no_change(diff):
    keys = {"diameter": "240 cm", "flange_power": "16.0206 dBW", "mitigations": QUICK["mitigations"][::-1]}
    write(A, QUICK | keys | {"min_elevation": "20°", "object_height": "2 m"})
    B.rename(B.with_suffix(".yml"))
    assert diff() == []


def test_twice_the_power_is_3_db_worse_and_half_is_not(diff):
    write(A, "use: m\nflange_power: 80 W")
    write(B, "use: m\nflange_power: 20 W")
    more, less = diff()
    assert [(each["file"], each["change"], each["worse"]) for each in (more, less)] == [
        (A.as_posix(), "changed", True),
        (B.as_posix(), "changed", False),
    ]
    assert more["fields"]["bands[0].flange_power_w"] == (40, 80)
    assert more["fields"]["bands[0].eirp_dbw"] == pytest.approx([49.2 + 10 * math.log10(watts) for watts in (40, 80)])


@pytest.mark.parametrize(
    "line, field, worse",
    [
        ("min_elevation: 10 deg", "worst_case.keep_out_m.uncontrolled", True),
        ("min_elevation: 30 deg", "worst_case.keep_out_m.uncontrolled", False),
        ("mitigations: [fence, signs, training, lockout_tagout, beam_clearance]", "showing.status", False),
        ("name: Other", "name", False),
    ],
)
def test_what_is_worse_one_way_is_not_the_other(diff, line, field, worse):
    write(A, f"use: m\n{line}")
    (change,) = diff()
    assert field in change["fields"] and change["worse"] is worse
    commit()
    write(A, "use: m")
    assert diff()[0]["worse"] is (not worse and field != "name")


def test_antennas_come_and_go_and_any_revision_serves(diff):
    B.rename(B.with_name("c.yaml"))
    commit()
    assert diff() == []
    assert [(each["file"][-6:], each["change"]) for each in diff("HEAD~1")] == [
        ("c.yaml", "added"),
        ("b.yaml", "removed"),
    ]


def test_a_moved_antenna_changes_its_site(diff):
    point = {"name": "Gate", "east": "0 m", "north": "0 m", "height": "2 m"}
    write(
        A.with_name("station.yaml"), {"points": [point], "defaults": {"azimuth": "0 deg", "centerline_height": "2.2 m"}}
    )
    write(A, "use: m\nposition: {east: 90 m, north: 0 m}")
    commit()
    write(A, "use: m\nposition: {east: 30 m, north: 0 m}")
    (site,) = diff(of="sites")
    assert diff() == [] and site["worse"] and site["fields"]["antennas[a].east_m"] == (90, 30)


def test_the_table_is_markdown_and_groups_antennas_that_changed_alike(diff, radhaz):
    write(Path("catalog/m.yaml"), QUICK | {"min_elevation": "20 deg", "flange_power": "40.001 W", "model": "a|b `@c`"})
    summary, _, *lines = radhaz("diff")[1].splitlines()
    rows = [[cell.strip() for cell in line[2:-2].split(" | ")] for line in lines]
    assert summary.startswith("Antennas: 2 changed, 0 new, 0 removed.")
    assert rows[2] == ["`a`", "**changed**", "`flange_power`", "`40 W`", "`40.001 W`"]
    assert rows[3][2:] == ["`model`", "", "`a\\|b '@c'`"] and len(rows) == 4


def test_it_touches_neither_the_working_tree_nor_the_index(diff):
    write(A, "use: m\nname: Staged")
    git("add", A)
    write(A, "use: m\nname: Saved")

    def everything():
        return {path: (path.stat().st_mtime_ns, path.is_file() and path.read_bytes()) for path in Path().rglob("*")}

    before = everything()
    assert diff()[0]["fields"] == {"name": ("a", "Saved")} and everything() == before


def test_a_workspace_may_lie_deep_in_a_repository_and_link_to_a_submodule(radhaz, monkeypatch, tmp_path):
    monkeypatch.chdir(write(tmp_path / "models/m.yaml", DISH).parent)
    commit()
    write(tmp_path / "repository/é w" / A, "use: m\nstyle: ours")
    write(tmp_path / "repository/é w/templates/ours/exhibit.md.j2", "")
    monkeypatch.chdir(tmp_path / "repository")
    git("init")
    git("submodule", "add", tmp_path / "models", "models")
    Path("é w/catalog").symlink_to("../models")
    commit()
    monkeypatch.chdir("é w/stations/hill")
    assert radhaz("diff") == (0, "No change in the results. Antennas: 1.\n", "")
    write(tmp_path / "repository/models/m.yaml", DISH | {"flange_power": "41 W"})
    assert "41 W" in radhaz("diff")[1]


def test_a_faulty_file_is_an_error_now_and_a_warning_in_the_past(diff, radhaz):
    write(A, "use: m\ngain: 49")
    assert radhaz("diff")[:2] == (2, "")
    commit()
    write(A, "use: m")
    code, printed, problems = radhaz("diff")
    assert code == 1 and "1 new" in printed and problems.startswith("HEAD:stations/hill/a.yaml:2: warning: gain:")


def test_without_a_repository_or_the_commit_it_says_so(radhaz, monkeypatch, tmp_path):
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(tmp_path.parent))
    write(A, DISH)
    code, _, problems = radhaz("diff")
    assert code == 2 and "not in a git repository" in problems
    commit()
    for revision in ("nothing", "HEAD~5", "HEAD:stations", "stations", "HEAD..HEAD"):
        code, _, problems = radhaz("diff", revision)
        assert code == 2 and "no such commit" in problems


def test_a_renamed_file_is_followed_by_its_antennas_name(diff, radhaz):
    write(A, "use: m\nname: North")
    commit()
    A.unlink()
    write(A.with_name("north.yaml"), "use: m\nname: North\nflange_power: 400 W")
    [change] = diff()
    assert (change["change"], change["worse"], change["fields"]["bands[0].flange_power_w"]) == (
        "changed",
        True,
        (40, 400),
    )
    assert change["fields"]["file"] == (A.as_posix(), "stations/hill/north.yaml")
    assert "1 changed, 0 new, 0 removed. In bold, with a higher level or a lower status: 1." in radhaz("diff")[1]


def test_two_files_that_trade_names_change_nothing_else(diff):
    north, south = "use: m\nname: North", "use: m\nname: South\nflange_power: 4 W"
    write(A, north), write(B, south)
    commit()
    write(A, south), write(B, north)
    assert [(each["worse"], list(each["fields"])) for each in diff()] == [(False, ["file"])] * 2


def test_a_renamed_site_is_followed_though_another_has_antennas_of_the_same_names(diff):
    for site in ("hill", "dale"):
        write(Path(f"stations/{site}/station.yaml"), {"site": {"name": site}})
    write(Path("stations/dale/a.yaml"), "use: m\nflange_power: 400 W")
    commit()
    Path("stations/hill").rename("stations/ridge")
    write(Path("stations/ridge/a.yaml"), "use: m\nflange_power: 400 W")
    changes = {each["file"]: (each["change"], each["worse"], each["fields"]["file"][0]) for each in diff()}
    assert changes["stations/ridge/a.yaml"] == ("changed", True, A.as_posix())
    assert changes.keys() == {"stations/ridge/a.yaml", "stations/ridge/b.yaml"}
    assert [(each["file"], each["fields"]["file"][0]) for each in diff(of="sites")] == [
        ("stations/ridge", "stations/hill")
    ]


def test_the_count_of_worse_is_that_of_the_json(diff, radhaz):
    A.unlink()  # an antenna with no `name` takes its file's, and so cannot be followed
    write(A.with_name("c.yaml"), "use: m\nflange_power: 400 W")
    write(B, "use: m\nflange_power: 80 W")
    assert sum(each["worse"] for each in diff()) == 2
    assert "1 changed, 1 new, 1 removed. In bold, with a higher level or a lower status: 2." in radhaz("diff")[1]


@pytest.mark.parametrize("link, target", [("stations/far", ""), ("stations/hill/c.yaml", "c.yaml")])
def test_a_link_out_of_the_repository_is_no_silent_pass(diff, radhaz, tmp_path_factory, link, target):
    outside = write(tmp_path_factory.mktemp("outside") / "c.yaml", "use: m")
    Path(link).symlink_to(outside.parent / target)
    Path("stations/near.yaml").symlink_to("hill/a.yaml")
    commit()
    write(outside, "use: m\nflange_power: 400 W")
    _, printed, problems = radhaz("diff")
    assert f"HEAD:{link}: warning: This link leads out of the repository" in problems and "near" not in problems
    assert json.loads(radhaz("diff", "--json")[1])["not_compared"] == [f"HEAD:{link}"]
    assert f"`HEAD:{link}` is not held in the repository, and could not be compared" in printed


def test_a_namesake_under_another_license_is_a_new_antenna(diff):
    write(A.with_name("station.yaml"), "applicant: Acme Sky")
    commit()
    Path("stations/hill").rename("stations/dale")
    write(Path("stations/dale/station.yaml"), "applicant: Tern Orbital")
    assert (
        sorted((each["change"], each["worse"]) for each in diff()) == [("added", True)] * 2 + [("removed", False)] * 2
    )


def test_a_revision_whose_text_was_cut_is_read_as_it_was_built(diff):
    write(A, "use: m\nname: Dish #2\nnotes: |\n  Pad #2 is gravel.\n")
    commit()
    write(A, "use: m\nname: 'Dish #2'\nnotes: |\n  Pad #2 is gravel.\n")
    assert [each["fields"] for each in diff()] == [{"name": ("Dish", "Dish #2")}]
