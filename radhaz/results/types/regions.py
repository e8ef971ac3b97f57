"""The regions around an aperture, and the verdict on each."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Annotated

from pydantic import AfterValidator

from radhaz.results.types.common import Tier, Value

AT_ANTENNA = ("feed", "subreflector", "surface", "ground")
IN_BEAM = ("near_field", "transition", "far_field")
OFF_AXIS = ("near_field_off_axis", "far_field_off_axis")
REGIONS = (*AT_ANTENNA, *IN_BEAM, *OFF_AXIS)


@dataclass(frozen=True)
class Judgement(Value):
    """The verdict on a density against one tier's limit."""

    complies: bool
    percent_of_limit: float | None


@dataclass(frozen=True)
class Region(Value):
    """A region's density and verdict. A density that is not known complies with nothing."""

    density_mw_cm2: float | None
    uncontrolled: Judgement
    controlled: Judgement
    category: int | None

    def __getitem__(self, tier: Tier) -> Judgement:
        return self.controlled if tier == "controlled" else self.uncontrolled

    def percent(self, tier: Tier) -> float:
        """Returns the percentage of the tier's limit, or infinity if the density is not known."""
        percent = self[tier].percent_of_limit
        return float("inf") if percent is None else percent


@dataclass(frozen=True)
class _Distance:
    """A base class that puts `distance_m` first among the fields of `RegionAt`."""

    distance_m: float


@dataclass(frozen=True)
class RegionAt(Region, _Distance):
    """The density at one distance."""


class RegionsByName(Mapping[str, Region]):
    """A read-only mapping of regions. Unlike a MappingProxyType, it can be copied and sent to another process."""

    def __init__(self, regions: Mapping[str, Region]) -> None:
        self._regions = dict(regions)

    def __getitem__(self, name: str) -> Region:
        return self._regions[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._regions)

    def __len__(self) -> int:
        return len(self._regions)

    def __repr__(self) -> str:
        return repr(self._regions)


Regions = Annotated[Mapping[str, Region], AfterValidator(RegionsByName)]
