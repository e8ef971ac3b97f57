"""The safe occupancy of an antenna: its keep-out, and the table of distances by elevation."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from radhaz.physics.aperture import envelope_first_angle_deg, safe_occupancy_m
from radhaz.physics.array_math import other_leg
from radhaz.physics.emitter import Emitter
from radhaz.physics.keep_out import antenna_keep_out_m, field_keep_out_m
from radhaz.physics.limits import Tier
from radhaz.physics.pointing import STRAIGHT_UP_DEG, Arc
from radhaz.physics.rf_source import Spot, Terrain
from radhaz.reading.antenna import Antenna
from radhaz.results.antenna.pointings import ELEVATION_TOLERANCE_DEG
from radhaz.results.types.bands import KeepOutCause, Occupancy
from radhaz.results.types.common import ByTier, Pointing, by_tier
from radhaz.results.types.regions import OFF_AXIS

_USUAL_LOWEST_DEG, _STEP_DEG, _HIGHEST_DEG = 10.0, 5, 45
_FINEST_DEG = 0.01
_SAME = 1 + 1e-9


@dataclass(frozen=True)
class KeepOutCalculator:
    """A calculator of the keep-outs and the safe-occupancy table for the antennas of one file."""

    emitter: Emitter
    exceeded: ByTier[tuple[str, ...]]  # the regions over each tier's room
    count: int  # of the antennas that add together
    spots: tuple[Spot, ...]
    nearest_m: float  # to a low-gain antenna; no distance under this is given
    terrain: Terrain | None  # only where the antennas are placed on it

    @cached_property
    def together(self) -> Emitter:
        """Returns all of the antennas as one emitter in one spot, which is the worst that they can do."""
        return self.emitter.times(self.count)

    def keep_out(self, elevation_deg: float, tier: Tier) -> tuple[float, KeepOutCause | None]:
        """Returns the keep-out distance of the file's antennas at that elevation, and what sets it."""
        if self.is_on_terrain:
            return self._on_terrain(elevation_deg, tier)
        together = self._keep_out_of(self.together, elevation_deg, tier)
        if self.count == 1 or len(self.spots) < self.count or elevation_deg < self._lowest_deg:
            return together
        alone = self._keep_out_of(self.emitter, elevation_deg, tier)
        if together[0] <= alone[0] or self._spread_out_m[tier] <= alone[0]:
            return alone
        return min(together[0], self._spread_out_m[tier]), together[1]

    @property
    def is_on_terrain(self) -> bool:
        """Returns whether people beside the antennas stand on the terrain, and not on a level floor."""
        return self.terrain is not None and not self.emitter.mounting.floor_m

    def _on_terrain(self, elevation_deg: float, tier: Tier) -> tuple[float, KeepOutCause | None]:
        antenna_m = antenna_keep_out_m(self.emitter, self.exceeded[tier])
        at_least_m = float(other_leg(self.nearest_m, min(self.emitter.mounting.head_over_center_m, 0.0)))
        radius_m = self._searched_m(elevation_deg, tier, max(antenna_m, at_least_m))
        if tier == "controlled":  # the public's circles serve workers too
            radius_m = min(radius_m, self._on_terrain(elevation_deg, "uncontrolled")[0])
        if radius_m <= antenna_m:
            return antenna_m, "antenna" if antenna_m else None
        return radius_m, "beside_beam" if elevation_deg == STRAIGHT_UP_DEG else "beam"

    def _searched_m(self, elevation_deg: float, tier: Tier, least_m: float) -> float:
        """Returns the radius outside which nobody who stands on the terrain is over the limit."""
        from radhaz.physics.joint_keep_out import CircledAntennas, grown_radii_m

        mounting = self.emitter.mounting
        raised = self.emitter.pointing_within(
            elevation=Arc(elevation_deg, max(elevation_deg, mounting.pointings.elevation.last_deg))
        )
        circled = CircledAntennas(raised, self.spots, least_m, 0.0, terrain=self.terrain)
        return grown_radii_m((circled,), mounting.head_m, tier)[0]

    def ground_keep_out_m(self) -> float:
        """Returns how far out a person on the ground, below a raised floor, can be over the public limit."""
        mounting = self.emitter.mounting
        if not mounting.floor_m:
            return 0.0
        if self.terrain:
            return self._searched_m(self._lowest_deg, "uncontrolled", 0.0)
        on_ground = replace(mounting, floor_m=0.0, centerline_m=mounting.floor_m + mounting.center_m)
        return field_keep_out_m(replace(self.together, mounting=on_ground), self._lowest_deg, "uncontrolled")

    def point_source_reach_m(self, tier: Tier, times_limit: float) -> float:
        """Returns how far to stay from each low-gain antenna, in any direction.

        Beyond that, their sum is within `times_limit` times the limit.
        """
        alone_m = self.emitter.field_axis.safe_distance_m(tier, times_limit)
        if self.count == 1 or len(self.spots) < self.count:
            return self.together.field_axis.safe_distance_m(tier, times_limit)
        from radhaz.physics.joint_keep_out import clear_of_point_sources_m

        return clear_of_point_sources_m(self.spots, alone_m)

    @property
    def _lowest_deg(self) -> float:
        return self.emitter.mounting.pointings.elevation.first_deg

    @cached_property
    def _spread_out_m(self) -> ByTier[float]:
        """Returns the keep-out of the antennas at their own positions, at the lowest elevation."""
        from radhaz.physics.joint_keep_out import CircledAntennas, grown_radii_m

        def radius_m(tier: Tier) -> float:
            mounting, alone_m = self.emitter.mounting, self._keep_out_of(self.emitter, self._lowest_deg, tier)[0]
            circled = CircledAntennas(self.emitter, self.spots, alone_m, mounting.floor_m)
            return grown_radii_m((circled,), mounting.head_m, tier)[0]

        public_m = radius_m("uncontrolled")
        return ByTier(public_m, min(public_m, radius_m("controlled")))

    def _keep_out_of(self, emitter: Emitter, elevation_deg: float, tier: Tier) -> tuple[float, KeepOutCause | None]:
        field_m = field_keep_out_m(emitter, elevation_deg, tier, self.nearest_m)
        antenna_m = antenna_keep_out_m(emitter, self.exceeded[tier])
        if antenna_m >= field_m:
            return antenna_m, "antenna" if antenna_m else None
        rises, head_m = emitter.aperture and elevation_deg, emitter.mounting.head_over_center_m
        is_beside = rises and field_m > _SAME * safe_occupancy_m(emitter.size_m, elevation_deg, head_m)
        return field_m, "beside_beam" if is_beside else "beam"

    def row(self, elevation_deg: float) -> Occupancy:
        """Returns the row of the safe-occupancy table for one elevation."""
        clear_m = self.emitter.safe_occupancy_m(elevation_deg, self.emitter.mounting.object_m)
        # A keep-out holds for every higher elevation, so one search of the terrain serves those rows.
        searched_deg = (
            min(elevation_deg, self._lowest_deg or _USUAL_LOWEST_DEG) if self.is_on_terrain else elevation_deg
        )
        found = by_tier(lambda tier: self.keep_out(searched_deg, tier))
        causes = by_tier(lambda tier: found[tier][1] if found[tier][0] > _SAME * clear_m else None)
        return Occupancy(elevation_deg, clear_m, by_tier(lambda tier: found[tier][0]), causes)

    def table(self, antenna: Antenna) -> tuple[Occupancy, ...]:
        """Returns the safe-occupancy table, at the file's `elevations` or the usual ones. Only an aperture has one."""
        if self.emitter.aperture is None:
            return ()
        pointings = self.emitter.mounting.pointings
        is_range = (antenna.elevation and antenna.elevation.width_deg) or len(set(antenna.satellite or ())) > 1
        foot_deg = math.floor(round(100 * pointings.elevation.first_deg, 6)) / 100 if is_range else None
        lowest = antenna.min_elevation or foot_deg or _USUAL_LOWEST_DEG
        steps = range(_STEP_DEG * (math.floor(lowest / _STEP_DEG) + 1), _HIGHEST_DEG + 1, _STEP_DEG)
        return tuple(map(self.row, antenna.elevations or (lowest, *map(float, steps))))

    def allowed_rows(self, table: tuple[Occupancy, ...], pointing: Pointing) -> tuple[Occupancy, ...]:
        """Returns the table's rows from the lowest allowed elevation up, adding a row for that one if needed.

        A level beam has no clearance, and so no row.
        """
        rows = {
            row.elevation_deg: row for row in table if row.elevation_deg > pointing.lowest_elevation_deg - _FINEST_DEG
        }
        if table and (angle := pointing.lowest_elevation_deg) and min(rows, default=math.inf) > angle:
            rows[angle] = self.row(angle)
        return tuple(rows[angle] for angle in sorted(rows))

    def is_safe_past_table(self, table: tuple[Occupancy, ...], tier: Tier) -> bool:
        """Returns whether the limit is met beside the beam, beyond the table's distances.

        A main lobe wider than the elevation reaches the ground in the far field, where no sidelobe level holds.
        """
        aperture = self.emitter.aperture
        if aperture is None or self.is_on_terrain:
            return False
        narrow_m, longest_m = min(aperture.width_m, aperture.height_m), max(b.wavelength_m for b in self.emitter.beams)
        lobe_touches = any(row.elevation_deg < envelope_first_angle_deg(narrow_m, longest_m) for row in table)
        beside_beam = {*OFF_AXIS, "far_field"} if lobe_touches else {*OFF_AXIS}
        overruns = any(row.keep_out_set_by[tier] == "beside_beam" for row in table)
        return not overruns and not beside_beam.intersection(self.exceeded[tier])


def untabulated_elevation_deg(table: tuple[Occupancy, ...], pointing: Pointing) -> float | None:
    """Returns the lowest elevation that the file names if the table does not go down to it, or else None."""
    lowest_row = min((row.elevation_deg for row in table), default=0)
    is_lower = pointing.elevation_named and pointing.lowest_elevation_deg < lowest_row - ELEVATION_TOLERANCE_DEG
    return pointing.lowest_elevation_deg if is_lower else None
