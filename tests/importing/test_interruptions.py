"""However an import is stopped, each of the user's files is there and whole."""

import os
import signal
import sys
from itertools import count
from pathlib import Path

import pytest

from tests import warm_start
from tests.sheets import HEADER, as_csv, quick_import
from tests.support import DISH, as_yaml, write

NAMES = ("a", "b")
OLD, NEW = (as_yaml(DISH | {"flange_power": power}) for power in ("40 W", "60 W"))
SYNC = ["import", "fleet.csv", "--out", "stations", "--sync", "--prefer", "sheet"]


def lay_out(folder):
    write(folder / "fleet.csv", as_csv(HEADER, *([name, 2.4, 14.25, 49.2, 60] for name in NAMES)))
    return [write(folder / f"stations/{name}.yaml", OLD) for name in NAMES]


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such signals")
def test_a_kill_at_any_step_leaves_each_file_old_or_new_and_the_next_sync_finishes(tmp_path, monkeypatch):
    process = warm_start.start(__name__, [], tmp_path, write(tmp_path / "log", ""))
    process.join()
    assert process.exitcode == 0, (tmp_path / "log").read_text()
    seen = set()
    for folder in tmp_path.glob("step *"):
        paths = [folder / f"stations/{name}.yaml" for name in NAMES]
        state = tuple(path.read_text() for path in paths)
        assert set(state) <= {OLD, NEW}
        if NEW in state:
            assert [copy.read_text() for copy in folder.glob(".radhaz/replaced/*/stations/*.yaml")] == [OLD, OLD]
        seen.add(state)
        monkeypatch.chdir(folder)
        assert quick_import(SYNC) == 0
        assert {path: path.read_text() for path in (folder / "stations").iterdir()} == dict.fromkeys(paths, NEW)
    assert seen == {(OLD, OLD), (NEW, OLD), (NEW, NEW)}


def sync_until(last_step):
    """Dies just after so many things were done to files."""
    steps = count(1)

    def step(_frame, event, called):
        is_on_disk = getattr(called, "__name__", "") in ("mkdir", "replace", "rename", "unlink", "chmod", "fsync")
        is_stream = type(getattr(called, "__self__", None)).__name__ == "BufferedWriter"
        is_system = getattr(called, "__module__", "") == os.name
        if event == "c_return" and ((is_on_disk and is_system) or is_stream) and next(steps) == last_step:
            os.kill(os.getpid(), signal.SIGKILL)

    def start_counting(event, _):
        if event == "os.mkdir":
            sys.setprofile(step)

    sys.addaudithook(start_counting)
    return quick_import(SYNC)


def kill_at_each_step(top):
    """Leaves a folder for each."""
    for last_step in count():
        lay_out(top / f"step {last_step}")
        os.chdir(top / f"step {last_step}")
        if not last_step:
            assert quick_import(SYNC) == 0  # which loads all that the forks need
        elif not (child := os.fork()):
            os._exit(sync_until(last_step))
        elif (code := os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])) != -signal.SIGKILL:
            return code


if __name__ == "__main__":
    sys.exit(kill_at_each_step(Path.cwd()))
