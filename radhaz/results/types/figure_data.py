"""The data that the figures are drawn from, beside the results themselves."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from radhaz.results.types.common import ByTier, Tier

WIDTH_TO_HEIGHT = 1.4  # of the site map


class AntennaField(Protocol):
    """The interface of an antenna that a figure may use. A distance is a number or a numpy array."""

    def share_on_axis(self, distance_m: Any, tier: Tier) -> Any: ...

    def shares_in_profile(self, elevation_deg: float, level_m: Any, above_floor_m: Any) -> dict[Tier, Any]: ...


@dataclass(frozen=True)
class ShareGrids:
    """The total at each grid point of the site map, as a share of each tier's limit."""

    east_m: Any
    north_m: Any
    shares: ByTier[Any]  # a row for each north, a column for each east


@dataclass(frozen=True)
class Excess:
    """The parts of the site map where one tier's limit is exceeded."""

    on_grid: bool
    everywhere: bool
    between_grid_points_m: Any  # spots over the limit, where the four grid points around them are not
    past_edge: bool


@dataclass(frozen=True)
class SiteMap:
    """The data of the site map: the totals on its grid, and where each limit is exceeded."""

    grids: ShareGrids
    excess: ByTier[Excess]
    ground_m: Any = None  # the elevations on a coarser grid of the same extent, NaN where they are not known


@dataclass(frozen=True)
class Building:
    """A raised floor as a section cuts it."""

    name: str
    from_m: float
    to_m: float
    top_m: float  # of its highest floor


@dataclass(frozen=True, kw_only=True)
class Section:
    """The data of a section along one antenna's beam. With terrain, its heights are elevations."""

    antenna: str
    azimuth_deg: float
    elevation_deg: float
    size_m: float
    center_m: float
    reach_m: float  # of the excess along its beam
    shown_m: tuple[float, float]  # the distances from the antenna that the figure must have room for
    level_m: Any  # distances, well past those
    ground_m: Any  # at each of those
    roof: Building | None  # the antenna's own
    buildings: tuple[Building, ...]
    fences_m: tuple[float, ...]
    person_m: tuple[float, float] | None  # the distance, and the height of the feet, of the person nearest to the beam
    clearance_m: float


class _Placed(Protocol):
    """Anything that has a position east and north of the site's origin."""

    @property
    def east_m(self) -> float: ...

    @property
    def north_m(self) -> float: ...


def spots_of(entries: Iterable[_Placed]) -> Any:
    """Returns the entries' positions as an array, with a row of east and north for each."""
    return np.array([(each.east_m, each.north_m) for each in entries]).reshape(-1, 2)
