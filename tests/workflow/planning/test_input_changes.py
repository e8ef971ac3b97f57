"""A save is never missed: not while a build runs, and not while `--watch` waits."""

import os
import signal

from tests.support import as_yaml, write
from tests.workspace import QUICK, RADHAZ, Workspace, named

A = "stations/hill/a.yaml"


def save_during_rule(workspace, text, condition="True"):
    """Makes the build itself save the file, after it has read it, and while the package is being made."""
    save = f"""
import pathlib, sys
def save(event, arguments):
    if event == "os.rename" and str(arguments[1]).endswith("package.pdf") and {condition}:
        pathlib.Path({A!r}).write_text({text})
sys.addaudithook(save)
"""
    workspace.write(A, QUICK | {"flange_power": "9 W"})
    workspace.write("Snakefile", save + workspace.read("Snakefile"))


def test_radhaz_build_builds_a_file_that_was_saved_meanwhile(hill):
    save_during_rule(hill, repr(as_yaml(QUICK | {"flange_power": "400 W"})))
    printed = hill.build("hill")
    assert "Building again" in printed and printed.count("up to date") == 1
    assert "400 W" in hill.read("build/hill/package.md")


def test_snakemake_fails_and_withdraws_what_such_a_save_outdated(hill):
    save_during_rule(hill, repr(as_yaml(QUICK | {"flange_power": "400 W"})))
    printed = hill.snakemake(expect=1)
    assert "saved while the build ran, so this is out of date" in printed and "up to date" not in printed
    assert not {*named("hill/a"), "hill/package.pdf"} & hill.files().keys() and named("lone") <= hill.files().keys()


def test_a_build_that_cannot_catch_up_fails(tmp_path):
    workspace = Workspace(tmp_path, {})
    save_during_rule(workspace, f"{as_yaml(QUICK)!r} + f'model: M{{__import__(\"time\").time_ns()}}'")
    printed = workspace.build(expect=1)
    assert "out of date" in printed and "up to date" not in printed and "hill/package.pdf" not in workspace.files()


def test_a_save_that_changes_no_result_fails_nothing(hill):
    save_during_rule(hill, repr(as_yaml(QUICK | {"flange_power": "9 W"})))
    assert "Building again" not in hill.build("hill")


def test_a_file_saved_before_its_job_runs_is_never_passed_for_the_planned_one(hill):
    hill.write(A, QUICK | {"flange_power": "9 W"})
    save = f"onstart:\n    shutil.copy('stations/lone.yaml', '{A}')\n"
    hill.write("Snakefile", "import shutil\n" + hill.read("Snakefile") + save)
    assert "saved while the build ran" in hill.snakemake(expect=1)
    assert not named("hill/a") & hill.files().keys()


def test_watch_rebuilds_on_save_and_outlives_a_mistake(tmp_path):
    files = {"stations/hill/a.yaml": QUICK | {"style": "mine"}, "templates/mine/exhibit.md.j2": "First"}
    workspace = Workspace(tmp_path / "work", files)
    with workspace.start(*RADHAZ, "build", "--watch") as watcher:
        watcher.wait_for("Watching")
        workspace.write("templates/mine/exhibit.md.j2", "{{ nmae }}")
        watcher.wait_for("`nmae` is not defined")
        workspace.write("templates/mine/exhibit.md.j2", "Second")
        watcher.wait_for("up to date")
        assert "Second" in workspace.read("build/hill/package.md")
        workspace.write("stations/hill/a.yaml", QUICK | {"name": "Renamed"})
        watcher.wait_for("up to date")
        assert "Renamed" in workspace.read("build/hill/package.md")
        for name, content in (
            ("radhaz.yaml", {"applicant": "Acme Sky"}),
            ("catalog/m.yaml", QUICK),
            ("stations/hill/a.yaml", {"use": "m"}),
            ("catalog/m.yaml", QUICK | {"model": "Mark 2"}),
        ):
            workspace.write(name, content)
            watcher.wait_for("up to date")
        assert all(text in workspace.read("build/hill/package.md") for text in ("Acme Sky", "Mark 2"))
        workspace.write("build/hill/a.md", "Edited by hand")
        workspace.write("templates/look.yaml", {"font_size": "12 pt"})  # which alone would leave that file as it is
        watcher.wait_for("a.md: warning: This is not as radhaz left it")
        watcher.wait_for("up to date")
        os.kill(watcher.pid, signal.SIGINT)
        watcher.wait()
    workspace.assert_equals_clean_build()


def test_watch_sees_a_save_behind_a_link(tmp_path):
    workspace = Workspace(tmp_path / "work", {"stations/b.yaml": {"use": "m"}})
    antenna, model = write(tmp_path / "shared/hill/a.yaml", QUICK), write(tmp_path / "model.yaml", QUICK)
    (workspace / "stations/hill").symlink_to(antenna.parent)
    (workspace / "catalog").mkdir(exist_ok=True)
    (workspace / "catalog/m.yaml").symlink_to(model)
    with workspace.start(*RADHAZ, "build", "--watch") as watcher:
        watcher.wait_for("Watching")
        for path, output in ((antenna, "hill/a"), (model, "b"), (antenna.with_name("new.yaml"), "hill/new")):
            write(path, QUICK | {"flange_power": "400 W"})
            watcher.wait_for("Watching")
            assert "400 W" in workspace.read(f"build/{output}.md")
