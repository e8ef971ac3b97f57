import gc
import os

import pytest
from filelock import FileLock
from hypothesis import settings

from radhaz.cli.main import main
from tests.warm_start import GC_THRESHOLD
from tests.workspace import QUICK, Workspace

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # its threads spin while the other workers hold the cores
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """Puts the tests that run whole builds first, so that no worker is left alone with a long one at the end."""
    items.sort(key=lambda item: item.path.parent.name != "tests" and "workflow" not in item.path.parts)


def pytest_collection_finish():
    gc.set_threshold(GC_THRESHOLD)
    gc.freeze()  # or each full collection would go through every library and test


@pytest.fixture
def radhaz(capsys, tmp_path, monkeypatch):
    """Runs the command in an empty folder, and returns its exit code, standard output and standard error."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        code = main([str(argument) for argument in arguments])
        return (code, *capsys.readouterr())

    return run


@pytest.fixture(scope="session")
def hill_built_once(tmp_path_factory):
    antennas = {"stations/hill/a.yaml": QUICK, "stations/hill/b.yml": QUICK | {"style": "seatel"}}
    top = tmp_path_factory.getbasetemp()
    folder = (top.parent if "PYTEST_XDIST_WORKER" in os.environ else top) / "hill"  # one for all the workers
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
