"""The showing of a whole station, all antennas together: build/<site>/summary.json."""

from dataclasses import dataclass
from typing import Literal

from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.changes import AntennaChange
from radhaz.results.types.common import ByTier, Value, Versioned
from radhaz.results.types.showing import Condition, State, Status
from radhaz.results.types.site import Unknown, WorstPlace

StationConditionId = Literal["public_places", "controlled_places", "combined_keep_out", "beams_cross"]
# A reason for an exhibit to withhold its statement: one of those, or another antenna's doubtful or faulty file.
Unmet = StationConditionId | Literal["inputs", "faulty_file"]


@dataclass(frozen=True, kw_only=True)
class StationCondition(Value):
    """A condition on several antennas together, or on a place that the station names."""

    id: StationConditionId
    state: State
    met_by: tuple[str, ...] = ()
    antennas: tuple[str, ...] = ()  # whose exhibits depend on it
    lacking: tuple[str, ...] = ()  # those of them whose files leave it open, or contradict it
    distance_m: float | None = None  # the greatest that it sets
    over_limit_at: tuple[str, ...] = ()  # this and the next two name places
    at_antenna: tuple[str, ...] = ()
    inside_public_distance: tuple[str, ...] = ()
    unknown: tuple[Unknown, ...] = ()  # what leaves it open, besides an unplaced antenna


@dataclass(frozen=True)
class HeightLimitsInBrief(Value):
    """What an antenna's exhibit says of the site study's height limits."""

    lowest_m: float
    from_m: float  # from the origin; 0 where they begin at the boundary
    to_m: float  # beyond this, there is none


@dataclass(frozen=True, kw_only=True)
class InStation(Value):
    """The part that the station's showing adds to one antenna's own."""

    name: str
    keep_out_m: ByTier[float]  # the station keep-out
    own_keep_out_m: ByTier[float]
    # The radii of the sum's circles, where there is a sum. A level beam reaches farther.
    all_around_m: ByTier[float] | None = None
    lowest_elevation_deg: float | None = None  # on which these distances depend
    elevation_assumed: bool = False  # the file names none, so the sum makes this one a condition
    assumed_height_m: float | None = None  # of a dish's center, where the file gives none
    stands_alone: bool = False
    combined_keep_out: Condition | None = None  # its part in that condition of the station
    beams_cross: Condition | None = None  # likewise
    unmet: tuple[Unmet, ...] = ()  # for which its exhibit withholds the statement
    contradicted: bool = False  # a place that the station names contradicts one of those
    licensees: tuple[str, ...] = ()  # the others whose antennas count at the station's places
    has_local_background: bool = False  # one of those places gives its own
    existing: bool = False  # so it has no exhibit
    change: AntennaChange | None = None  # in a modification


@dataclass(frozen=True, kw_only=True)
class StationShowing(Versioned):
    """A station's showing. Its status is the least of its own conditions' and its antennas'."""

    site: str
    status: Status
    conditions: tuple[StationCondition, ...]
    keep_out_m: dict[str, ByTier[float]]  # by antenna
    worst_public: WorstPlace | None
    antennas: tuple[InStation, ...]


@dataclass(frozen=True, kw_only=True)
class AntennaInPackage(AntennaResults):
    """An antenna's results as its package prints them: with the station's keep-out, status and signs."""

    in_station: InStation
    height_limits: HeightLimitsInBrief | None = None  # by which its condition on the beam is worded
