"""The changes that a modification asks for: build/<site>/changes.json."""

from dataclasses import dataclass
from typing import Literal

from radhaz.results.types.antenna import ApertureSize
from radhaz.results.types.bands import DeclaredBand
from radhaz.results.types.common import StationDetails, Value, Versioned
from radhaz.results.types.showing import Status

AntennaChange = Literal["new", "changed", "unchanged", "removed"]


@dataclass(frozen=True)
class FieldChange(Value):
    """One row of before and after. An input is named by its key, and given as it was typed; a figure is a number."""

    field: str
    old: str | float | None
    new: str | float | None
    # An `addition` was left out before. On an existing antenna, it is a `clarification`.
    kind: Literal["input", "addition", "clarification", "wording", "figure", "condition"]


@dataclass(frozen=True, kw_only=True)
class ComparedAntenna(Value):
    """One antenna of the filing or of the modification, and what differs in it."""

    name: str
    former_name: str | None  # in the filing, if that differs
    change: AntennaChange
    fields: tuple[FieldChange, ...]
    aperture: ApertureSize | None
    declared_bands: tuple[DeclaredBand, ...]


@dataclass(frozen=True, kw_only=True)
class ChangesResults(StationDetails, Versioned):
    """The results of the exhibit that says what a modification changes."""

    modifies: str
    filed_date: str | None  # the filing's own `date` and `file_number`
    filed_number: str | None
    antennas: tuple[ComparedAntenna, ...]
    station: tuple[FieldChange, ...]
    status: Status  # of the whole station, as modified
