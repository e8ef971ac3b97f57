"""The report of `radhaz audit`, as frozen values. Their fields are the JSON's."""

from dataclasses import dataclass

from radhaz.results.types.common import Tier, Value


@dataclass(frozen=True)
class VerdictChange(Value):
    """A tier in which a filed value leads to one verdict, and the calculated worst case to the other."""

    tier: Tier
    filed_complies: bool
    complies: bool


@dataclass(frozen=True, kw_only=True)
class Finding(Value):
    """The result of comparing one filed value with the calculated one."""

    key: str
    filed: float
    computed: float | None = None
    agrees: bool
    probable_cause: str | None
    unit: str
    filed_text: str
    line: int
    frequency_mhz: float | None = None
    changes_verdict: bool = False
    verdict_changes: tuple[VerdictChange, ...] = ()
    note: str | None = None
    filed_unit: str
    computed_in_filed_unit: float | None = None
    distance_m: float | None = None


@dataclass(frozen=True)
class Report(Value):
    """The findings for one antenna."""

    name: str
    findings: tuple[Finding, ...]


@dataclass(frozen=True)
class Unexplained(Value):
    """A power density that an exhibit prints, and that is neither compared, nor a limit, nor a derived value."""

    filed_text: str
    filed: float  # in mW/cm²
    place: str  # in the document
    words: str
