"""The site study's height limits. Only documents need them, so no verdict waits for their search."""

import math
from dataclasses import replace

from radhaz.reading.station_files import StationFile
from radhaz.reading.terrain import origin_elevation_m
from radhaz.results.antenna.study import Study
from radhaz.results.station.site_study import SiteStudy
from radhaz.results.types.site import HeightLimit, SiteResults
from radhaz.results.types.station import HeightLimitsInBrief, StationShowing


def with_height_limits(
    site: SiteStudy, station: StationFile, studies: list[Study], showing: StationShowing
) -> SiteStudy:
    """Returns the study with its height limits, if every antenna is placed and one has a condition on its beam."""
    own = list(zip((each for each in studies if not each.licensee), showing.antennas, strict=True))
    conditions = (each.id for study, _ in own for each in study.results.showing.conditions)
    if site.results.left_out or not ("beam_clear" in conditions or any(each.beams_cross for _, each in own)):
        return site
    from radhaz.physics.height_limits import Outskirts, height_limits, round_up_m

    boundary = next((each.footprint for each in station.places if each.kind == "boundary"), None)
    keep_outs_m = (math.hypot(*at) + each.keep_out_m.uncontrolled for study, each in own for at in study.file.spots)
    where = Outskirts(
        boundary,
        nearest_m=0.0 if boundary else round_up_m(max(keep_outs_m)),
        origin_m=origin_elevation_m(station.terrain),
        head_m=site.results.person_height_m,
        background=station.station.general_background[0],
    )
    limits = tuple(HeightLimit(*row) for row in height_limits(tuple(site.placed), where))
    return replace(site, results=replace(site.results, height_limits=limits))


def in_brief(site: SiteResults | None) -> HeightLimitsInBrief | None:
    """Returns what an antenna's exhibit says of the height limits, or None if they limit nothing."""
    limits = site.height_limits if site else ()
    heights_m, distances_m = [e.height_m for e in limits if e.height_m is not None], [e.distance_m for e in limits]
    return HeightLimitsInBrief(min(heights_m), min(distances_m), max(distances_m)) if heights_m else None
