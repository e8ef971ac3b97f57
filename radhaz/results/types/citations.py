"""Every citation of the rules for earth stations. docs/method.md says what each was checked against."""

from dataclasses import dataclass

from radhaz.results.types.base import Value


@dataclass(frozen=True)
class Citations(Value):
    """The sections of 47 CFR that the documents cite, under one set of rules for earth stations."""

    exposure: str
    lowest_elevation: str
    input_density: str
    label: str
    mitigation_plan: str


CITATIONS = {
    "part_25": Citations("25.115(p)", "25.205", "25.212", "25.228(d)", "25.271(g)"),
    "part_100": Citations("100.120(e)", "100.271", "100.205", "100.281(d)", "1.1307(b)(4)"),
}
