"""An RF source: an antenna at its position on a site."""

from dataclasses import dataclass

from radhaz.physics.emitter import Emitter

Spot = tuple[float, float]  # east and north of the site's origin, in meters
RESPONSIBLE_SHARE = 0.05  # 47 CFR 1.1307(b)(5)


@dataclass(frozen=True)
class Source:
    """An antenna at its position, which is one term of a sum over antennas."""

    emitter: Emitter
    spot: Spot
    heights_m: tuple[float, float]  # the least and the greatest that its center may have
    closest_m: float = 0.0  # a low-gain antenna's level is held from this distance inward
