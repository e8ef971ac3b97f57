import os
import subprocess
import sys
import zipfile

from tests.support import ROOT
from tests.workspace import RADHAZ, Workspace, named


def test_the_wheel_carries_all_that_a_new_workspace_needs(tmp_path):
    command = [sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", tmp_path]
    subprocess.run(command, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "installed")
    assert (tmp_path / "installed/radhaz/py.typed").exists()
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "installed"), "PATH": "/bin"}
    outside, demo = Workspace(tmp_path), Workspace(tmp_path / "demo")
    where = outside.run(sys.executable, "-c", "import radhaz; print(radhaz.SNAKEFILE)", env=environment)
    assert where.startswith(str(tmp_path))
    outside.run(*RADHAZ, "init", "demo", env=environment)
    demo.snakemake(env=environment)
    assert named("harbor/ku-1") | {"harbor/package.docx", "inventory.xlsx", "index.html"} <= demo.files().keys()
    assert "/build/" in demo.read(".gitignore")
