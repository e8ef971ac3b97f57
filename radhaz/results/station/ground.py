"""The ground of a site study: which data it stands on, and where that ends."""

import math
from collections.abc import Sequence
from pathlib import Path

from radhaz.physics.rf_source import (
    RESPONSIBLE_SHARE,
    Source,
    responsible_radius_m,
    shares_past_known_ground,
)
from radhaz.reading.station_files import StationFile
from radhaz.reading.terrain import origin_elevation_m
from radhaz.results.types.site import GroundResults


def radius_read_m(sources: Sequence[Source]) -> float:
    """Returns how far from the origin the terrain is read for these sources."""
    return responsible_radius_m(sources) if any(each.is_own for each in sources) else 0.0


def ground_results(station: StationFile, sources: Sequence[Source]) -> GroundResults | None:
    """Returns the terrain's data as the search used it, or None if the ground is level or unknown."""
    if not (terrain := station.terrain) or not (keys := station.station.terrain):
        return None
    import shapely

    ground = terrain.within(radius_m := radius_read_m(sources))
    east_m, north_m = shapely.shortest_line(ground.known.boundary, shapely.Point(0, 0)).coords[0]
    return GroundResults(
        file=Path(keys.file).name if keys.file else None,
        spots=len(keys.spots),
        origin_elevation_m=origin_elevation_m(terrain),
        edge_m=math.hypot(east_m, north_m),
        edge_azimuth_deg=math.degrees(math.atan2(east_m, north_m)) % 360,
        ends_in_reach=_ends_in_reach(sources),
        checksums=terrain.checksums(radius_m),
    )


def _ends_in_reach(sources: Sequence[Source]) -> bool:
    own = [each for each in sources if each.is_own]
    if not own:
        return False
    times_room = 1.0 if len(own) == len(sources) else RESPONSIBLE_SHARE / own[0].emitter.room("uncontrolled")
    shares = zip(shares_past_known_ground(sources), sources, strict=True)
    return sum(share for share, each in shares if each.is_own) > times_room
