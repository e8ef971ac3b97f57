"""An RF source: an antenna at its position on a site, and the ground that it stands on."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Protocol

from radhaz.physics.emitter import Emitter
from radhaz.physics.field import field_of
from radhaz.physics.limits import Tier

if TYPE_CHECKING:
    from radhaz.physics.ground import Ground

Spot = tuple[float, float]  # east and north of the site's origin, in meters
RESPONSIBLE_SHARE = 0.05  # 47 CFR 1.1307(b)(5)


class Terrain(Protocol):
    """The elevation data of a site, which is read only as far out as it is needed."""

    def within(self, radius_m: float) -> "Ground":
        """Returns the ground out to at least that far from the origin, or as far as the data goes."""

    def checksums(self, radius_m: float) -> dict[str, str]:
        """Returns digests of that ground, by which a later reading can be compared with it."""


@dataclass(frozen=True)
class Source:
    """An antenna at its position, which is one term of a sum over antennas."""

    emitter: Emitter
    spot: Spot
    heights_m: tuple[float, float]  # the least and the greatest that its center may have; with terrain, elevations
    closest_m: float = 0.0  # a low-gain antenna's level is held from this distance inward
    terrain: Terrain | None = field(default=None, repr=False)  # without it, the ground is level, at zero
    is_own: bool = True  # else it is another licensee's

    @cached_property
    def ground_m(self) -> float:
        """Returns the elevation of the ground under it."""
        return elevation_m(self.terrain, self.spot)


def elevation_m(terrain: Terrain | None, spot: Spot) -> float:
    """Returns the elevation of the ground at a spot: 0 on level ground, and NaN where the data does not reach."""
    return float(terrain.within(math.hypot(*spot)).at(*spot)) if terrain else 0.0


def room_left(background: float) -> float:
    """Returns the share of a limit that the applicant may use beside a background: the rest, and always 5%."""
    return max(RESPONSIBLE_SHARE, 1 - background)


def meeting_reach_m(emitters: Iterable[Emitter], tier: Tier, times_room: float = 1.0) -> float:
    """Returns a distance beyond which the antennas are within their room, even where all of their beams meet.

    Past it, each is within its own part of that room. The parts are those of the far field.
    """
    alike = [emitter.times(count) for emitter, count in Counter(emitters).items()]
    far = [each.combine(lambda beam: field_of(beam).eirp_w / beam.limit_w_m2(tier)) for each in alike]
    parts = zip(alike, far, strict=True)
    return max(each.field_axis.safe_distance_m(tier, times_room * part / sum(far)) for each, part in parts)


def responsible_radius_m(sources: Sequence[Source]) -> float:
    """Returns how far from the origin the applicant can answer for an excess, at any height."""
    own = [each for each in sources if each.is_own]
    room = own[0].emitter.room("uncontrolled")
    times_room = 1.0 if len(own) == len(sources) else RESPONSIBLE_SHARE / room
    reach_m = meeting_reach_m((each.emitter for each in own), "uncontrolled", times_room)
    return max(math.hypot(*each.spot) + each.emitter.size_m for each in own) + reach_m


def to_unknown_ground_m(sources: Sequence[Source]) -> list[float]:
    """Returns the level distance from each source to the nearest ground that is not known; infinity if it is level."""
    if not (terrain := sources[0].terrain):
        return [math.inf] * len(sources)
    return list(map(float, terrain.within(responsible_radius_m(sources)).to_unknown_m([s.spot for s in sources])))


def shares_past_known_ground(sources: Sequence[Source]) -> list[float]:
    """Returns the most of its room that each source can use, at any height, over ground that is not known."""
    pairs = zip(sources, to_unknown_ground_m(sources), strict=True)
    return [
        s.emitter.field_axis.peak_share("uncontrolled", max(from_m, s.closest_m)) if s.terrain else 0.0
        for s, from_m in pairs
    ]
