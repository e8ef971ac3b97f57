"""The quick check that a build is up to date, without calculating every antenna again."""

from dataclasses import replace
from pathlib import Path

from radhaz.digests import content_digest
from radhaz.folders import CATALOG, STATIONS, TEMPLATES, files_under, is_yaml
from radhaz.problems import InputError, in_order
from radhaz.reading.workspace_file import workspace_files
from radhaz.rendering.templates.library import BUILT_IN
from radhaz.workflow.planning.fingerprints import code_digest, digest, digest_of_files
from radhaz.workflow.planning.manifest import outdated_files
from radhaz.workflow.planning.plan import PLAN, BuildPlan, load_plan
from radhaz.workflow.planning.planner import PlannedBuild


def inputs_digest() -> str | None:
    """Returns a digest of all that the planner reads but linked files, or None if a folder cannot be read."""
    try:
        listed = [path for top in (STATIONS, CATALOG) for path in files_under(Path(top)).values()]
        held = [(str(path), is_yaml(path) and content_digest(path)) for path in (*listed, *workspace_files(Path()))]
        return digest(code_digest(), held, [digest_of_files(files_under(top)) for top in (BUILT_IN, Path(TEMPLATES))])
    except InputError:
        return None


def with_inputs_digest(found: PlannedBuild, inputs: str | None) -> BuildPlan:
    """Returns the plan with `inputs`, the digest taken before the planning, unless a file was saved since."""
    if not found.plan.complete or inputs != inputs_digest():
        return found.plan
    return replace(found.plan, inputs=inputs, warnings=tuple(map(str, in_order(found.problems))))


def up_to_date_plan(inputs: str | None) -> BuildPlan | None:
    """Returns the last plan if none of its inputs has changed and every file is as it was built, or else None."""
    try:
        if not inputs or inputs.encode() not in PLAN.read_bytes():  # spares parsing it
            return None
        plan = load_plan()
    except (OSError, ValueError):
        return None
    return plan if plan.inputs == inputs and _linked_files_match(plan) and not outdated_files(plan) else None


def inputs_are_unchanged(plan: BuildPlan, inputs: str | None) -> bool:
    """Returns whether no input has changed since `inputs`, the digest taken before the plan was made."""
    return inputs is not None and inputs == inputs_digest() and _linked_files_match(plan)


def _linked_files_match(plan: BuildPlan) -> bool:
    photos = (each for document in plan.documents.values() for each in document.photos)
    attachments = (each for package in plan.packages.values() for each in package.attachments)
    return all(content_digest(Path(each.path)) == each.digest for each in (*photos, *attachments, *plan.linked))
