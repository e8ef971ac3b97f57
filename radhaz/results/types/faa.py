"""The results of the FAA exhibit: build/<site>/faa.json."""

from dataclasses import dataclass
from typing import Literal

from radhaz.results.types.common import ResultWarning, StationDetails, Value, Versioned


@dataclass(frozen=True)
class NoticeTests(Value):
    """The tests for notice. True: this test calls for it. Null: the file does not say enough."""

    height: bool | None
    on_airport: bool | None
    slopes: bool | None


@dataclass(frozen=True)
class NoticeExemptions(Value):
    """The exemptions from notice to the FAA under 47 CFR 17.7(e), and whether each applies."""

    low_structure: bool
    shielded: bool


@dataclass(frozen=True, kw_only=True)
class AirportResults(Value):
    """One airport's imaginary surface at the site, and whether the structure penetrates it."""

    name: str
    kind: str
    slope: int
    distance_m: float
    within_reach: bool
    surface_elevation_m: float | None
    penetrates: bool | None


@dataclass(frozen=True, kw_only=True)
class FaaResults(StationDetails, Versioned):
    """The results of the FAA exhibit: whether 47 CFR 17.7 requires notice, and the facts that decide it."""

    notice: Literal["required", "not_required", "may_be_required"]
    height_m: float | None
    height_source: str | None
    top_elevation_m: float | None
    tests: NoticeTests
    exemptions: NoticeExemptions
    airports: tuple[AirportResults, ...] | None
    registration_number: str | None
    raises_structure: bool | None
    shielded: bool | None
    congested_area: bool | None
    harmless_to_air_navigation: bool | None
    explanation: str | None
    warnings: tuple[ResultWarning, ...]
    omits_existing: bool = False  # it covers only the antennas that are applied for
