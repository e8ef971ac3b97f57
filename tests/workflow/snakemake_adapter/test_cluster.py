import shlex
import sys

import yaml

from tests.support import ROOT
from tests.workspace import QUICK, Workspace

SUBMIT = """
import subprocess, sys
with open("submitted.txt", "a") as submitted:
    print(sys.argv[1], file=submitted)
print(subprocess.Popen(["sh", sys.argv[1]], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL).pid)
"""


def test_the_generic_cluster_executor_gets_batches_and_gives_the_local_builds_bytes(tmp_path):
    antennas = {f"stations/hill/{n}.yaml": QUICK | {"flange_power": f"{n} W", "figures": n == 1} for n in range(1, 4)}
    workspace = Workspace(tmp_path / "work", antennas | {"submit.py": SUBMIT})
    submit = ("--cluster-generic-submit-cmd", f"{shlex.quote(sys.executable)} submit.py")
    workspace.snakemake("--profile", "profiles/cluster", *submit, "--seconds-between-status-checks", "1")
    assert len(workspace.read("submitted.txt").splitlines()) == 1
    workspace.assert_equals_clean_build()


def test_a_cluster_job_reads_only_its_own_batch(hill):
    """The other antennas' files are gone by the time the job runs."""
    hill.write("stations/lone.yaml", QUICK | {"name": "Renamed"})
    hill.write("submit.py", f"import shutil; shutil.rmtree('stations/hill'){SUBMIT}")
    submit = ("--cluster-generic-submit-cmd", f"{shlex.quote(sys.executable)} submit.py")
    options = ("--profile", "profiles/cluster", *submit, "--seconds-between-status-checks", "1")
    assert "saved while the build ran" in hill.snakemake("build/lone.md", *options, expect=1)
    assert "Renamed" in hill.read("build/lone.md")


def test_the_slurm_profile_batches_as_the_tested_one_does():
    slurm, generic = (
        yaml.safe_load((ROOT / f"profiles/{name}/config.yaml").read_text()) for name in ("slurm", "cluster")
    )
    del generic["cluster-generic-submit-cmd"]
    assert slurm == generic | {"executor": "slurm"}
