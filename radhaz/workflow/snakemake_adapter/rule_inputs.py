"""The input functions of the Snakefile's rules.

Snakemake compares times, which miss an older file put in an input's place and take a touched file for a changed one.
So the user's files count as ancient, and each job has a fingerprint of their content in its `params`. Snakemake's
record of those misses an edited output, and may be gone, so a real run forces every outdated job.
"""

import os
from collections.abc import Callable
from typing import Any
from urllib.parse import unquote

from radhaz.folders import STATIONS
from radhaz.workflow.planning.plan import INDEX, INVENTORY, PLAN, Job, form_file, output_path
from radhaz.workflow.snakemake_adapter.internals import SnakemakeRun, ancient
from radhaz.workflow.snakemake_adapter.session import Session
from radhaz.workflow.steps.brace_aliases import alias_of, as_inputs
from radhaz.workflow.steps.context import BuildContext


class RuleInputs:
    """The functions that give the Snakefile's rules their inputs and params, from the plan."""

    def __init__(self, workflow: Any) -> None:
        self._session = SnakemakeRun(workflow).once(Session)
        self._targets_outdated = False  # then Snakemake finds for itself which of those are missing

    @property
    def context(self) -> BuildContext:
        return self._session.context

    def input_files(self, output: str) -> Callable[[Any], list[str]]:
        """Returns an input function that lists the user's files for the output, marked as ancient."""

        def inputs(wildcards: Any) -> list[str]:
            name = output.format(**wildcards)
            if job := self._job(name):
                return [ancient(path) for path in job.input_files if "{" not in path]
            # Snakemake names the file that would have to exist.
            if "doc" not in output:
                return [f"{STATIONS}/{{site}}/*.yaml"]
            known = self.context.plan.documents.get(wildcards.doc)
            lacking = "" if not known else " with that figure" if known.template else " with `existing: false`"
            return [f"{STATIONS}/{{doc}}.yaml{lacking}"]

        return inputs

    def rerun_trigger(self, output: str) -> Callable[[Any], str]:
        """Returns a `params` function that gives the job's fingerprint, and forces the job if it is outdated."""

        def params(wildcards: Any) -> str:
            name = output.format(**wildcards)
            job, run = self.context.plan.job_of.get(name), self._session.run
            if job and name in self._session.outdated and not (run.is_dry_run and self._has_usual_reason(job)):
                run.force(name)
            return job.fingerprint if job else ""

        return params

    def everything(self, wildcards: Any) -> list[str]:
        """Returns every planned output."""
        self._session.require_valid_input()
        return as_inputs(self.context.plan.job_of)

    def wanted(self, wildcards: Any) -> list[str]:
        """Returns the outdated outputs for a plain build, and every output for a forced one or a report.

        Snakemake would take seconds to find that thousands of files are current.
        """
        if self._session.run.is_forced or not self._session.run.is_executing:
            return self.everything(wildcards)
        self._session.require_valid_input()
        self._targets_outdated = True
        return as_inputs(sorted(self._session.outdated)) or [PLAN.as_posix()]

    def figures(self, wildcards: Any) -> list[str]:
        """Returns the files of a document's figures and photos."""
        document = self.context.plan.documents.get(wildcards.doc)
        return [output_path("{doc}", ending) for ending in document.pictures] if document else []

    def results_first(self, wildcards: Any) -> list[str]:
        """Returns the results file if the picture is outdated, so that the picture waits for it.

        Drawn all at once, pictures would leave a core idle. An `ancient` input would not do: Snakemake never checks the
        jobs behind one that is being made.
        """
        is_due = output_path(wildcards.doc, wildcards.picture) in self._session.outdated
        return [output_path("{doc}", "json")] if is_due else []

    def exhibits(self, wildcards: Any) -> list[str]:
        """Returns the files of the exhibits that a site's summary and package are made from."""
        return self._parts(output_path(f"{wildcards.site}/summary", "pdf"))

    def antennas(self, wildcards: Any) -> list[str]:
        """Returns the results files that a form is made from."""
        return self._parts(form_file(wildcards.site, wildcards.form))

    def results(self, wildcards: Any) -> list[str]:
        """Returns the results files that the inventory is made from."""
        return self._parts(INVENTORY[0])

    def linked(self, wildcards: Any) -> list[str]:
        """Returns the results files that the index page is made from, and those that it links to and must wait for.

        Snakemake would take seconds to find that the others are current.
        """
        job = self._job(INDEX)
        parts = job.parts if job else ()
        due = set(parts) if self._session.run.is_forced else self._session.outdated
        return as_inputs(name for name in parts if name in due or name.endswith(".json"))

    def aliased(self, wildcards: Any) -> list[str]:
        """Returns the file that an alias stands for, and forces the alias if that file is outdated."""
        name = unquote(wildcards.alias)
        if name in self._session.outdated:
            self._session.run.force(alias_of(name))
        return [name.replace("{", "{brace}")]

    def _has_usual_reason(self, job: Job) -> bool:
        """Returns whether Snakemake finds for itself that the job is due, and so can say why."""
        recorded = [self._session.run.recorded_params(name) for name in job.outputs]
        is_missing = not any(map(os.path.lexists, job.outputs))
        return all(each and job.fingerprint not in each for each in recorded) or (is_missing and self._targets_outdated)

    def _job(self, output: str) -> Job | None:
        job = self.context.plan.job_of.get(output)
        if job is None:
            self._session.require_valid_input()  # a faulty file may be why there is none
        return job

    def _parts(self, output: str) -> list[str]:
        job = self._job(output)
        return as_inputs(job.parts) if job else []
