import gc
import os

import pytest
from filelock import FileLock
from hypothesis import settings

from tests.commands import quick_main
from tests.support import cases
from tests.workspace import QUICK, Workspace

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # its threads spin while the other workers hold the cores
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=cases(20))
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """Puts the slow files first, so that no worker is left alone with one at the end."""
    items.sort(key=lambda item: item.path.parent.name not in ("tests", "solving") and "workflow" not in item.path.parts)


def pytest_collection_finish():
    gc.freeze()  # or each full collection would go through every library and test


@pytest.fixture
def radhaz(capsys, tmp_path, monkeypatch):
    """Runs the command in an empty folder, and returns its exit code, standard output and standard error."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        code = quick_main(arguments)
        return (code, *capsys.readouterr())

    return run


@pytest.fixture(scope="session", autouse=True)
def shared_folder(tmp_path_factory):
    """Returns a folder that all the workers share, and makes the builds keep their conversions in it."""
    top = tmp_path_factory.getbasetemp()
    top = top.parent if "PYTEST_XDIST_WORKER" in os.environ else top
    Workspace.conversions = top / "conversions"
    return top


@pytest.fixture(scope="session")
def hill_built_once(tmp_path_factory, shared_folder):
    antennas = {"stations/hill/a.yaml": QUICK, "stations/hill/b.yml": QUICK | {"style": "seatel"}}
    folder = shared_folder / "hill"
    with FileLock(folder.with_suffix(".lock")):
        if not folder.exists():
            lone = {"stations/lone.yaml": QUICK | {"figures": True}}
            workspace = Workspace(tmp_path_factory.mktemp("unbuilt"), antennas | lone)
            workspace.snakemake()
            workspace.path.rename(folder)
    return Workspace(folder)


@pytest.fixture
def hill(hill_built_once, tmp_path):
    """A built workspace: a site of two antennas, and one antenna alone."""
    return hill_built_once.copy(tmp_path / "work")
