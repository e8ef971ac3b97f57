import errno
import os
import signal
from pathlib import Path

import docx
import psutil
import pytest

from radhaz.files import write_whole
from radhaz.problems import InputError
from tests.workspace import QUICK, RADHAZ, SNAKEMAKE, Workspace, named, wait_until

THREE_ANTENNAS = {f"stations/hill/{name}.yaml": QUICK for name in "abc"}


@pytest.fixture
def unbuilt(tmp_path):
    return Workspace(tmp_path / "work", THREE_ANTENNAS)


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    """The same workspace, built with nothing in its way."""
    workspace = Workspace(tmp_path_factory.mktemp("clean"), THREE_ANTENNAS)
    workspace.snakemake()
    return workspace


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_every_mistake_is_listed_before_any_job_starts(unbuilt):
    unbuilt.write("stations/hill/a.yaml", QUICK | {"gain": "49"})
    unbuilt.write("stations/other/b.yaml", QUICK | {"colour": "red"})
    first = unbuilt.snakemake(expect=2)
    assert unbuilt.files().keys() <= {".manifest.json"}
    for output in (first, unbuilt.build(expect=2)):
        assert "stations/hill/a.yaml:4: error: gain:" in output and "stations/other/b.yaml:12: error: colour:" in output


@pytest.mark.parametrize(
    "files, message",
    [
        ({"stations/hill/a.yaml": QUICK | {"gain": "49"}}, "a.yaml:4"),
        (
            {"stations/hill/a.yaml": QUICK | {"style": "mine"}, "templates/mine/exhibit.md.j2": "Hi\n{{ nmae }}"},
            "templates/mine/exhibit.md.j2:2",
        ),
    ],
)
def test_a_failed_exhibit_leaves_no_older_version_of_itself_or_its_package(hill, files, message):
    for name, content in files.items():
        hill.write(name, content)
    assert hill.build(expect=2).count(message) == 1
    withdrawn = {name for stem in ("a", "summary", "package") for name in named(f"hill/{stem}", "md", "docx", "pdf")}
    assert not withdrawn & hill.files().keys() and named("hill/b") <= hill.files().keys()
    assert message in hill.snakemake(expect=2 if "yaml" in message else 1)


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_the_next_build_recovers_from_a_stopped_one_and_keeps_an_edit_made_since(unbuilt, clean, stop):
    with unbuilt.start(*RADHAZ, "build", "--watch") as build:
        wait_until(lambda: list((unbuilt / "build/hill").glob("*.pdf")))
        pandocs = psutil.Process(build.pid).children(recursive=True)
        os.killpg(build.pid, stop)
        printed, code = build.wait()
    assert "Traceback" not in printed and code != 0 and pandocs
    wait_until(lambda: all(map(has_ended, pandocs)))
    edited = next((unbuilt / "build/hill").glob("*.docx"))
    document = docx.Document(edited)
    document.add_paragraph("An afternoon's work")
    document.save(edited)
    work = edited.read_bytes()
    assert unbuilt.build().count("not as radhaz left it") == 1
    assert unbuilt.set_aside(edited.name) == [work]
    unbuilt.assert_same_outputs(clean)


def test_two_builds_at_once_take_turns(unbuilt, clean):
    with unbuilt.start(*RADHAZ, "build") as first, unbuilt.start(*SNAKEMAKE) as second:
        ended = [build.wait() for build in (first, second)]
    assert [code for _, code in ended] == [0, 0], ended
    unbuilt.assert_same_outputs(clean)


def test_an_output_that_cannot_be_replaced_gets_a_plain_message(unbuilt):
    unbuilt.write("build/hill/a.docx/in the way", "x")
    assert "build/hill/a.docx: error: This cannot be written" in unbuilt.build(expect=2)
    assert unbuilt.read("build/hill/a.docx/in the way") == "x"


def test_a_mistake_in_the_look_deletes_nothing(hill):
    before = hill.outputs()
    hill.write("templates/look.yaml", "font_sise: 11 pt")
    for output in (hill.snakemake(expect=2), hill.build(expect=2)):
        assert "look.yaml:1" in output and "`font_size`" in output
    assert hill.outputs() == before


def test_touch_deletes_nothing_and_passes_no_old_file_for_a_new_one(hill):
    before = hill.outputs()
    hill.write("stations/hill/a.yaml", QUICK | {"flange_power": "9 W"})
    hill.snakemake("--touch")
    assert hill.outputs() == before
    assert named("hill/a") <= hill.rewritten()


def test_a_typo_in_one_site_holds_up_no_other(hill):
    hill.write("stations/hill/a.yaml", QUICK | {"gian": "49 dBi"})
    hill.write("stations/dale/c.yaml", QUICK)
    assert "stations/hill/a.yaml:12" in hill.build(expect=2)
    assert named("dale/c") | named("hill/b") | {"dale/package.pdf"} <= hill.files().keys()
    assert not {"hill/a.pdf", "hill/package.pdf", "inventory.csv"} & hill.files().keys()


@pytest.mark.parametrize("site", ["dale", "stations/dale/"])
def test_one_site_is_built_alone_whatever_is_wrong_in_another(hill, site):
    before = hill.outputs()
    hill.write("stations/hill/a.yaml", "gain: [")
    hill.write("stations/dale/c.yaml", QUICK)
    printed = hill.build(site)
    assert "build/dale/ is up to date" in printed and "hill" not in printed
    after = hill.outputs()
    assert "dale/package.pdf" in after and "inventory.csv" not in after
    assert all(after[name] == before[name] for name in before if name.startswith(("hill/", "lone")))


def test_a_misspelt_site_is_named_and_nothing_is_touched(hill):
    before = hill.outputs()
    assert "Did you mean `hill`" in hill.build("hil", expect=2)
    assert hill.outputs() == before


@pytest.mark.parametrize(
    "code, remedy",
    [(errno.ENOSPC, "disk is full"), (errno.EACCES, "open in another program"), (errno.EROFS, "read-only volume")],
)
def test_a_write_that_fails_halfway_leaves_nothing(tmp_path, monkeypatch, code, remedy):
    def halfway(path, content):
        path.write_text("half")
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(Path, "write_bytes", halfway)
    with pytest.raises(InputError, match=remedy):
        write_whole(tmp_path / "a.docx", b"whole")
    assert not list(tmp_path.iterdir())


def test_an_open_file_stops_a_clean_up_with_a_message(hill):
    held = "import os\ndef held(name):\n    raise PermissionError(13, 'In use', name)\nos.remove = held\n"
    hill.write("Snakefile", held + hill.read("Snakefile"))
    said = hill.snakemake("--delete-all-output", "build/lone.docx", expect=2)
    assert "open in another program" in said and "Traceback" not in said


def test_a_folder_that_cannot_be_watched_is_named(radhaz, tmp_path, monkeypatch):
    def refused(*_, **__):
        yield from ()
        raise PermissionError('Permission denied (os error 13) about ["private"]')  # as watchfiles has it: no errno

    Workspace(tmp_path, THREE_ANTENNAS)
    monkeypatch.setattr("watchfiles.watch", refused)
    code, _, said = radhaz("build", "--watch")
    assert code == 2 and "cannot be read" in said and '["private"]' in said and "Allow reading" in said


@pytest.mark.parametrize("command", [(*RADHAZ, "build"), SNAKEMAKE])
def test_a_build_needs_no_home_that_can_be_written(tmp_path, command):
    workspace = Workspace(tmp_path, {"stations/a.yaml": QUICK, "file": ""})
    home = str(workspace / "file/home")  # not even root can make this
    workspace.run(*command, env=os.environ | {"HOME": home, "XDG_CACHE_HOME": home})
    assert named("a") <= workspace.files().keys()


def test_a_build_does_not_announce_the_profile_but_names_a_wrong_option(hill):
    assert "profile" not in hill.build()
    assert "unrecognized arguments: --no-such-option" in hill.build("--no-such-option", expect=2)


def test_a_mistake_in_the_only_antenna_is_all_that_is_said(tmp_path):
    workspace = Workspace(tmp_path, {"stations/hill/a.yaml": QUICK})
    workspace.build()
    workspace.write("stations/hill/a.yaml", QUICK | {"diamter": "3 m"})
    said = workspace.build(expect=2)
    assert "Did you mean `diameter`" in said and "did not finish" not in said
    assert workspace.files().keys() == {".manifest.json"}


def test_a_mistyped_target_deletes_nothing(hill):
    before = hill.outputs()
    hill.write("templates/look.yaml", {"font_size": "12 pt"})
    hill.snakemake("build/hill/aa.pdf", expect=1)
    assert "Did you mean `hill`" in hill.build("hil", expect=2)
    assert "no such site or rule" in hill.build("package", expect=2)
    assert hill.outputs() == before


def test_the_console_withholds_a_stations_compliance_as_its_summary_does(tmp_path):
    """The balcony lies on its axis: 2 m + 30 m × tan 20° up."""
    antenna = QUICK | {"position": {"east": "0 m", "north": "0 m"}, "azimuth": "180 deg", "elevation": "20 deg"}
    antenna |= {"centerline_height": "2 m", "flange_power": "400 W"}
    antenna |= {"mitigations": ["fence", "signs", "training", "power_off_for_maintenance", "beam_clearance"]}
    points = [{"name": "Balcony", "east": "0 m", "north": "-30 m", "height": "12.9 m"}]
    work = Workspace(tmp_path, {"stations/hill/a.yaml": antenna, "stations/hill/station.yaml": {"points": points}})
    printed = work.snakemake()
    assert "**Compliance is not shown** for this station" in (work.path / "build/hill/summary.md").read_text("utf-8")
    assert "complies" not in printed and "Station hill: compliance not shown (public_places contradicted)" in printed
    printed = work.build("-d", "stations/hill", "~/hill", env=os.environ | {"HOME": str(work.path / "stations")})
    assert "Station hill: compliance not shown" in printed and "The package is build/hill/package.pdf." in printed
