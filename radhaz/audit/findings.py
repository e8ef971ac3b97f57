"""The comparison of each filed value with the calculated one, which gives the audit's report."""

from dataclasses import replace

from radhaz.audit.causes import Explanation, explain
from radhaz.audit.filed_values import SAFE_DISTANCES, FiledValue, filed_values_of
from radhaz.audit.report_types import Finding, Report, VerdictChange
from radhaz.audit.scenario import Scenario, scenarios_of
from radhaz.physics.limits import TIERS, W_M2_PER_MW_CM2
from radhaz.results.antenna.study import Study

_UNITS = {"area": "m2", "eirp": "dBW"}


def audit(study: Study) -> Report:
    """Compares each of the antenna's filed values with its calculated value, and returns the findings."""
    filed_values, scenarios = filed_values_of(study), scenarios_of(study)
    matched = {
        filed_value: scenario
        for filed_value in filed_values
        if (scenario := _matching_scenario(filed_value, list(scenarios)))
    }
    explanations = explain(
        [filed_value for filed_value in filed_values if filed_value not in matched], list(matched), scenarios
    )
    findings = []
    for filed_value in filed_values:
        explanation = explanations.get(filed_value)
        scenario = matched.get(filed_value) or (
            explanation.scenario if explanation else _worst_scenario(filed_value, list(scenarios))
        )
        finding = _as_filed(filed_value, filed_value in matched, explanation)
        if not scenario:
            findings.append(replace(finding, note=_why_not_calculated(study, filed_value.kind)))
            continue
        finding, worst_case = _with_computed(finding, filed_value, scenario), scenarios[scenario]
        # A value for one frequency hides nothing where the exhibit prints the worst case too.
        others = (each for each in filed_values if each != filed_value and each.kind == filed_value.kind != "density")
        if not (finding.agrees and any(map(worst_case.gives, others))):
            finding = _with_verdicts(finding, filed_value, scenario, worst_case)
        findings.append(finding)
    return Report(study.results.name, tuple(findings))


def _matching_scenario(filed_value: FiledValue, scenarios: list[Scenario]) -> Scenario | None:
    values = {each: value for each in scenarios if (value := each.value(filed_value)) is not None}
    fitting = [each for each, value in values.items() if filed_value.matches(value) or filed_value.rounds_up(value)]
    return min(fitting, key=lambda each: abs(values[each] - filed_value.printed.value), default=None)


def _worst_scenario(filed_value: FiledValue, scenarios: list[Scenario]) -> Scenario | None:
    def severity(scenario: Scenario) -> float:
        return (
            scenario.share(filed_value, "uncontrolled")
            if filed_value.is_density
            else scenario.calculated_values[filed_value.kind]
        )

    return max((each for each in scenarios if each.value(filed_value) is not None), key=severity, default=None)


def _as_filed(filed_value: FiledValue, agrees: bool, explanation: Explanation | None) -> Finding:
    return Finding(
        key=filed_value.key,
        filed=float(
            f"{_in_results_units(filed_value, filed_value.printed.value):.15g}"
        ),  # without the noise of the conversion
        agrees=agrees,
        probable_cause=explanation.sentence if explanation else None,
        unit="mW/cm2" if filed_value.is_density else _UNITS.get(filed_value.kind, "m"),
        filed_text=filed_value.printed.text,
        line=filed_value.line,
        filed_unit=filed_value.printed.unit,
        distance_m=filed_value.printed.distance_m,
    )


def _with_computed(finding: Finding, filed_value: FiledValue, scenario: Scenario) -> Finding:
    value = scenario.value(filed_value) or 0.0
    return replace(
        finding,
        computed=_in_results_units(filed_value, value),
        computed_in_filed_unit=filed_value.in_filed_unit(value),
        frequency_mhz=scenario.beam.frequency_hz / 1e6 if scenario.beam else None,
        note="It is rounded up." if finding.agrees and not filed_value.matches(value) else None,
    )


def _with_verdicts(finding: Finding, filed_value: FiledValue, scenario: Scenario, worst_case: Scenario) -> Finding:
    """Returns the finding with the tiers in which the filed value and the worst case lead to different verdicts."""
    filed, worst = filed_value.printed.value, worst_case.value(filed_value) or 0.0
    changed = {}  # by tier, whether it truly complies
    if filed_value.is_density:
        for tier in TIERS:
            filed_share = scenario.share(filed_value, tier) * filed / (scenario.value(filed_value) or 1.0)
            if (round(filed_share, 11) <= 1) != (complies := worst_case.share(filed_value, tier) <= 1):
                changed[tier] = complies
    # A distance that is merely too long changes no verdict, unless the beam needs none at all.
    elif filed_value.kind in SAFE_DISTANCES and not filed_value.matches(worst) and (filed < worst or not worst):
        changed[SAFE_DISTANCES[filed_value.kind]] = not worst
    changes = tuple(VerdictChange(tier, not truly, truly) for tier, truly in changed.items())
    note = finding.note
    if finding.agrees and changed:
        alone = filed_value.matches(worst)
        note = "It is rounded across the limit." if alone else "It is right at this frequency, but not the worst case."
    return replace(finding, changes_verdict=bool(changes), verdict_changes=changes, note=note)


def _why_not_calculated(study: Study, key: str) -> str:
    kind = study.file.antenna.type
    if kind in ("flat_panel", "low_gain"):
        return f"A `{kind}` antenna has no such figure. Delete it from `filed`, or change `type`."
    return f"This cannot be checked without `{key}_diameter`. Add the one that the exhibit used."


def _in_results_units(filed_value: FiledValue, value: float) -> float:
    return value / W_M2_PER_MW_CM2 if filed_value.is_density else value
