"""The conditions on which an antenna complies, and what its file declares to meet them."""

from dataclasses import dataclass
from typing import Literal, get_args

from radhaz.physics.field import Allowance
from radhaz.results.types.common import ByTier, Tier, Value
from radhaz.results.types.regions import RegionAt

Status = Literal["complies", "complies_with_conditions", "not_shown"]
State = Literal["shown", "undertaken", "open", "contradicted"]
OPEN_GROUND = "the ground around the building"  # as a place that contradicts a condition
ConditionId = Literal[
    "antenna_access",
    "public_keep_out",
    "beam_clear",
    "workers",
    "controls",
    "duty_cycle",
    "one_band",
    "mute_zones",
    "survey",
    "emissions",
    "inputs",
]
# The key whose value is in doubt, which leaves `inputs` open.
DoubtfulKey = Literal[
    "size", "frequency", "gain", "efficiency", "line_loss", "radome_loss", "max_scan", "mount", "satellite", "longitude"
]
CONDITION_IDS: tuple[ConditionId, ...] = get_args(ConditionId)
_NO_ALLOWANCES: ByTier[tuple[Allowance, ...]] = ByTier((), ())


@dataclass(frozen=True)
class Condition(Value):
    """One condition on which an antenna complies, with its state and what meets it."""

    id: ConditionId
    state: State
    distance_m: float | None
    met_by: tuple[str, ...]
    contradicted_at: str | None = None  # a place that the station names


@dataclass(frozen=True, kw_only=True)
class KeepOutFacts(Value):
    """The facts about an antenna's keep-out that decide which conditions arise, and what can meet them."""

    level_beam: bool  # the keep-out is the beam's whole reach, since no elevation is named
    at_public_distance: RegionAt | None
    past_any_fence: bool = False  # the keep-out is too long for a fence to be taken to enclose it
    around_level_beam_m: float | None = None  # the keep-out beside and behind a level beam, where it is over a diameter
    ground_keep_out_m: float | None = None  # for an antenna on a raised floor, where a person on the ground is over
    is_unplaced_on_terrain: bool = False  # so its keep-out is not known
    passes_known_ground: bool = False  # the limit could be exceeded where the terrain's data does not reach


@dataclass(frozen=True, kw_only=True)
class Showing(KeepOutFacts):
    """An antenna's showing of compliance: its status, and the conditions on which that depends."""

    status: Status
    conditions: tuple[Condition, ...]
    allowances: ByTier[tuple[Allowance, ...]] = _NO_ALLOWANCES  # why the beam's distance is over the bulletin's
    doubtful: tuple[DoubtfulKey, ...] = ()
    withheld_for: tuple[str, ...] = ()  # what the station leaves unmet, where that alone lowers `status`


@dataclass(frozen=True, kw_only=True)
class MeasurementResults(Value):
    """One reading of a survey, with its limit and its verdict."""

    place: str
    density_mw_cm2: float
    tier: Tier
    date: str | None
    instrument: str | None
    limit_mw_cm2: float
    percent_of_limit: float
    complies: bool
    over_public_limit: bool = False
