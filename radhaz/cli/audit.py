"""radhaz audit: the figures of earlier exhibits beside ours."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from radhaz.audit.findings import audit
from radhaz.audit.report_types import Finding, Report, Unexplained
from radhaz.cli.audit_findings import RESULTS, print_findings, result_of
from radhaz.folders import workspace_of
from radhaz.importing.exhibits.file_kind import is_exhibit_not_antenna
from radhaz.problems import BAD_INPUT, FINDINGS, FINE, InputError, Location, Problem, errors_in, print_problems
from radhaz.rendering.templates.library import TemplateLibrary
from radhaz.rendering.terminal import print_table
from radhaz.results.antenna.study import Study
from radhaz.results.station.folder_study import study_alone
from radhaz.results.types.json_format import to_json

# The other warnings are of measures and placement, which are not read from an exhibit.
_OF_THE_INPUTS = ("gain_efficiency_mismatch", "low_efficiency", "high_efficiency", "receive_band", "implausible_value")
_NO_FIGURES = "No printed figure was found, so there is nothing to audit. Import it, and list them below `filed`."


@dataclass(frozen=True)
class _Outcome:
    """The outcome of auditing one antenna, or of a file that was refused."""

    file: Path
    name: str | None
    problems: list[Problem]
    findings: tuple[Finding, ...] = ()
    several_frequencies: bool = False
    read_as: str = ""  # the inputs, where they come from an exhibit
    unexplained: tuple[Unexplained, ...] = ()

    @property
    def code(self) -> int:
        if self.name is None:
            return BAD_INPUT
        is_wrong = self.unexplained or not all(each.agrees for each in self.findings)
        return FINDINGS if is_wrong or errors_in(self.problems) else FINE


def run(files: list[Path], as_json: bool) -> int:
    outcomes = []
    for file in files:
        try:
            outcomes += list(_of_exhibit(file) if is_exhibit_not_antenna(file) else _of_antenna_file(file))
        except InputError as error:
            if len(files) == 1:
                raise
            outcomes.append(_Outcome(file, None, error.problems))
    first = outcomes[0]
    if as_json and len(files) == 1 and not first.read_as:
        print(to_json(Report(first.name or "", first.findings)), end="")
    elif as_json:
        print(to_json({"antennas": [_as_json(each) for each in outcomes]}), end="")
    else:
        _print(outcomes)
    print_problems(problem for each in outcomes for problem in each.problems)
    return max(each.code for each in outcomes)


def _of_antenna_file(file: Path) -> Iterator[_Outcome]:
    study = study_alone(file, TemplateLibrary(workspace_of(file)).styles)
    yield _audited(_Outcome(file, study.results.name, list(study.warnings)), study)


def _of_exhibit(file: Path) -> Iterator[_Outcome]:
    from radhaz.cli.audit_densities import measurement_warnings, unexplained_by_antenna
    from radhaz.importing.exhibits.exhibit import read_exhibit

    exhibit = read_exhibit(file, TemplateLibrary(workspace_of(file)).styles)
    warnings = [*exhibit.warnings, *measurement_warnings(exhibit, str(file))]
    for each, left in zip(exhibit.antennas, unexplained_by_antenna(exhibit), strict=True):
        read = (f"{entry.key} {entry.text}" for entry in each.draft.inputs if entry.text and entry.key != "name")
        name, problems = each.draft.text("name") or each.file_name, [*warnings, *each.problems]
        outcome = _Outcome(file, name, problems, read_as=", ".join(read) or "nothing", unexplained=left)
        if each.study and each.study.file.antenna.filed:
            outcome = _audited(outcome, each.study)
            outcome.problems.extend(found for found in each.study.warnings if found.code in _OF_THE_INPUTS)
        elif each.study:
            outcome.problems.append(Problem(Location(str(file), key="filed"), _NO_FIGURES))
        yield outcome


def _audited(outcome: _Outcome, study: Study) -> _Outcome:
    return replace(outcome, findings=audit(study).findings, several_frequencies=len(study.emitter.beams) > 1)


def _as_json(outcome: _Outcome) -> dict[str, object]:
    problems = [
        {"key": each.location.key, "severity": each.severity, "code": each.code, "message": each.message}
        for each in outcome.problems
    ]
    return {
        "file": str(outcome.file),
        "name": outcome.name,
        "findings": outcome.findings,
        "unexplained": outcome.unexplained,
        "problems": problems,
    }


def _print(outcomes: list[_Outcome]) -> None:
    for outcome in outcomes:
        if outcome.name is not None:
            print_findings(
                outcome.name, outcome.read_as, outcome.findings, outcome.unexplained, outcome.several_frequencies
            )
            print(end="\n" if outcomes[1:] else "")
    if outcomes[1:]:
        headings = ("File", "Antenna", "Agree", "Disagree", "Not checked", "Unexplained", "Verdicts changed", "Result")
        print_table(headings, map(_summary, outcomes), right=(2, 3, 4, 5, 6))


def _summary(outcome: _Outcome) -> list[str]:
    results = [*map(result_of, outcome.findings), *["UNEXPLAINED"] * len(outcome.unexplained)]
    counts = [*map(results.count, RESULTS), sum(each.changes_verdict for each in outcome.findings)]
    needed = ", ".join(dict.fromkeys(each.location.key for each in errors_in(outcome.problems)))
    if outcome.name is None:
        result = "REFUSED"
    else:
        result = (
            f"UNFINISHED: {needed}"
            if needed
            else max(results, key=("agrees", "NOT CHECKED", "UNEXPLAINED", "DISAGREES").index)
        )
    return [str(outcome.file), outcome.name or "", *(str(count) if results else "" for count in counts), result]
