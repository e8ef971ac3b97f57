"""Each of Snakemake's internals that radhaz/workflow/snakemake_adapter/internals.py names, as this Snakemake has it."""

import inspect
import json

import pytest
from snakemake.cli import args_to_api, parse_args
from snakemake.scheduling.job_scheduler import JobScheduler
from snakemake.workflow import Workflow

from tests.workspace import Workspace

PROBE = """
import json, signal
from contextlib import contextmanager
from radhaz.problems import InputError, Location, Problem
from radhaz.workflow.snakemake_adapter.internals import LogFollower, SnakemakeRun

run, log, seen, handler = SnakemakeRun(workflow), LogFollower(), {}, signal.getsignal(signal.SIGTERM)

@contextmanager
def around():
    seen.update(main=run.is_main, planned=run.is_planned, forced=run.is_forced, executing=run.is_executing)
    try:
        with log.following():
            yield
    finally:
        seen.update(progress=[log.done, log.total], mistakes=log.mistakes)
        print("seen", json.dumps(seen))

run.around_jobs(around, lambda outputs: seen.setdefault("outputs", outputs))
run.default_to("included")
include: "rules.smk"

onstart:
    seen.update(handler_is_back=signal.getsignal(signal.SIGTERM) is handler)
"""
RULES = """
rule mistaken:
    run: raise InputError(Problem(Location("a.yaml", 3), "Fix it."))
rule included:
    output: touch("made")
"""
FORCING = """
from radhaz.workflow.snakemake_adapter.internals import SnakemakeRun

def trigger(wildcards):
    print("recorded", SnakemakeRun(workflow).recorded_params("made"))
    if config.get("force"):
        SnakemakeRun(workflow).force("made")
    return "its-params"

rule made:
    output: touch("made")
    params: trigger
    run: print("ran", end=" ", file=open("runs", "a"), flush=True)
"""


@pytest.fixture
def probe(tmp_path):
    workspace = Workspace(tmp_path, {})
    workspace.write("Snakefile", PROBE)
    workspace.write("rules.smk", RULES)

    def seen(*options, expect=0):
        _, entered, rest = workspace.snakemake(*options, expect=expect).partition("seen {")
        return json.loads("{" + rest.splitlines()[0]) if entered else None

    return seen


def test_a_build_goes_through_execute_check_onstart_the_scheduler_and_the_progress_log(probe, tmp_path):
    flags = {"main": True, "planned": False, "forced": False, "executing": True, "handler_is_back": True}
    assert probe() == flags | {"progress": [1, 1], "mistakes": [], "outputs": ["made"]}
    assert (tmp_path / "made").exists()


def test_the_settings_and_the_wording_of_a_jobs_error(probe):
    seen = probe("mistaken", "--forceall", "--config", "radhaz_planned=1", expect=1)
    assert (seen["forced"], seen["planned"], seen["mistakes"]) == (True, True, ["a.yaml:3: error: Fix it."])


def test_the_context_is_not_entered_before_the_job_graph_stands(probe):
    assert probe("no-such-file", expect=1) is None


@pytest.mark.parametrize("option", ["--dry-run", "--touch"])
def test_a_run_without_jobs_is_known_by_its_executor(probe, option):
    assert probe(option) is None


def test_a_params_function_can_read_the_last_params_and_force_its_job(tmp_path):
    workspace = Workspace(tmp_path, {})
    workspace.write("Snakefile", FORCING)
    assert "recorded None" in workspace.snakemake()
    assert "Nothing to be done" in workspace.snakemake()
    assert "its-params" in workspace.snakemake("--config", "force=1").partition("recorded")[2].splitlines()[0]
    assert (tmp_path / "runs").read_text() == "ran ran "


@pytest.mark.parametrize(
    "owner, reads",
    [
        (JobScheduler.exit_gracefully, "self._user_kill ="),
        (JobScheduler, "scheduling_settings.max_jobs_per_timespan"),
        (Workflow, "self.execution_settings.use_threads"),
        (Workflow, "def remote_exec"),
    ],
)
def test_snakemake_still_reads_what_we_set_and_sets_what_we_read(owner, reads):
    assert reads in inspect.getsource(owner)


def test_its_command_line_can_be_run_in_this_process():
    assert {"targets", "executor", "quiet", "config", "keep_going", "dryrun", "touch"} <= vars(parse_args([])[1]).keys()
    assert list(inspect.signature(args_to_api).parameters) == ["args", "parser"]
