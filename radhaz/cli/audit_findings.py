"""One antenna's findings as a table, with each computed figure in the unit that was filed."""

from radhaz.audit.filed_values import SAFE_DISTANCES
from radhaz.audit.report_types import Finding, Unexplained
from radhaz.rendering import numbers
from radhaz.rendering.terminal import print_table

RESULTS = ("agrees", "DISAGREES", "NOT CHECKED", "UNEXPLAINED")


def print_findings(
    name: str,
    read_as: str,
    findings: tuple[Finding, ...],
    unexplained: tuple[Unexplained, ...],
    several_frequencies: bool,
) -> None:
    agreeing = f"{sum(each.agrees for each in findings)} of {len(findings)} filed figures agree"
    left = f"; {len(unexplained)} {'densities are' if unexplained[1:] else 'density is'} unexplained" * bool(
        unexplained
    )
    print(f"{name}: {agreeing if findings else 'not audited'}{left}")
    print(f"read as: {read_as}\n" if read_as else "")
    rows = [
        (each.key, each.filed_text, _computed(each, several_frequencies), result_of(each), _remarks(each))
        for each in findings
    ]
    rows += [
        ("unexplained", each.filed_text, "", "UNEXPLAINED", f'{each.place}: "{each.words}"') for each in unexplained
    ]
    if rows:
        print_table(("Figure", "Filed", "Computed", "Result", "Probable cause, and effect"), rows)


def _computed(finding: Finding, several_frequencies: bool) -> str:
    value, megahertz = finding.computed_in_filed_unit, finding.frequency_mhz
    if value is None:
        return "unknown"
    text = f"{numbers.up(value) if finding.key in SAFE_DISTANCES else _digits(finding, value)} {finding.filed_unit}"
    if not several_frequencies:
        return text
    return f"{text} at {numbers.frequency(megahertz)}" if megahertz else f"{text}, bands summed"


def _digits(finding: Finding, computed: float) -> str:
    """With enough of them that a figure whose verdict differs never looks equal to the filed one."""
    shown = (numbers.number(computed, significant) for significant in range(5, 14))
    if not finding.changes_verdict or not finding.computed or finding.computed == finding.filed:
        return next(shown)
    filed = numbers.number(finding.filed * computed / finding.computed, 12)
    return next((text for text in shown if text != filed), repr(computed))


def result_of(finding: Finding) -> str:
    return "agrees" if finding.agrees else "NOT CHECKED" if finding.computed is None else "DISAGREES"


def _remarks(finding: Finding) -> str:
    unexplained = not finding.agrees and finding.computed is not None
    remarks = [finding.probable_cause or ("No known mistake fits." if unexplained else None), finding.note]
    for change in finding.verdict_changes:
        truth = f"the {change.tier} limit is {'met' if change.complies else 'EXCEEDED'}"
        if finding.key in SAFE_DISTANCES:
            truth += " all along the beam" if change.complies else " beyond the filed distance"
        remarks.append(f"This changes the verdict: {truth}.")
    return " ".join(filter(None, remarks))
