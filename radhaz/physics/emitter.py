"""One antenna as a physical object: its bands, its feed, and how it stands.

Bands with different limits are compared, and added, as shares of their limits.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, reduce

from radhaz.physics.aperture import Aperture, safe_occupancy_m, surface_density_w_m2
from radhaz.physics.array_math import Values, greater
from radhaz.physics.field import density_w_m2
from radhaz.physics.limits import TIERS, Tier
from radhaz.physics.on_axis import ApertureBeam, Beam
from radhaz.physics.pointing import Arc, Pointings, RelativePosition

PERSON_M = 2.0
_BISECTIONS = 200  # more than a float has digits; the loop ends when the interval cannot shrink


@dataclass(frozen=True)
class Mounting:
    """An antenna's mounting: its height, the floor that people stand on beside it, and its allowed pointings."""

    centerline_m: float | None  # above ground; not known for every low-gain antenna
    floor_m: float  # above ground
    object_m: float  # above the floor: what the safe-occupancy table is to clear
    pointings: Pointings

    @property
    def head_m(self) -> float:
        """Returns the head height above the floor. However low the object is, a person can stand beside it."""
        return max(self.object_m, PERSON_M)

    @property
    def head_over_center_m(self) -> float:
        """Returns how far the head is above the antenna's center. An antenna of unknown height is at head height."""
        return 0.0 if self.centerline_m is None else self.head_m - (self.centerline_m - self.floor_m)


@dataclass(frozen=True)
class Emitter:
    """One antenna as a physical object, from which every table, distance and figure is calculated."""

    bands: tuple[tuple[Beam, ...], ...]  # each band, at each frequency calculated
    simultaneous: bool
    feed_areas_m2: tuple[tuple[str, float | None], ...]  # feed and subreflector; one of unknown size has no area
    mounting: Mounting

    @property
    def aperture(self) -> Aperture | None:
        beam = self.bands[0][0]
        return beam.aperture if isinstance(beam, ApertureBeam) else None

    @property
    def size_m(self) -> float:
        """Returns the bulletin's D, or 0 for a low-gain antenna."""
        return self.aperture.largest_dimension_m if self.aperture else 0.0

    @property
    def lower_edge_m(self) -> float:
        """Returns the height of the antenna's lower edge above the floor, whichever way the aperture is rolled."""
        return round(self.mounting.head_m - self.mounting.head_over_center_m - self.size_m / 2, 9)

    @property
    def beams(self) -> list[Beam]:
        return [beam for band in self.bands for beam in band]

    @property
    def adds_bands(self) -> bool:
        return self.simultaneous and len(self.bands) > 1

    @cached_property
    def added_beams(self) -> tuple[tuple[Beam, ...], ...]:
        """Returns the beams in groups. The worst beam of each group counts, and those are added."""
        return self.bands if self.adds_bands else (tuple(self.beams),)

    def times(self, count: int) -> "Emitter":
        """Returns an emitter that stands for `count` of this antenna in one spot."""
        if count == 1:
            return self
        bands = (
            tuple(replace(beam, flange_power_w=count * beam.flange_power_w) for beam in each) for each in self.bands
        )
        return replace(self, bands=tuple(bands))

    def pointing_within(self, azimuth: Arc | None = None, elevation: Arc | None = None) -> "Emitter":
        """Returns the antenna with other pointings. New azimuths replace its mute zones too."""
        allowed = self.mounting.pointings
        mute_zones = () if azimuth else allowed.mute_zones
        pointings = Pointings(azimuth or allowed.azimuth, elevation or allowed.elevation, mute_zones)
        return replace(self, mounting=replace(self.mounting, pointings=pointings))

    def combine(self, quantity: Callable[[Beam], Values]) -> Values:
        """Returns a quantity for the whole antenna, with each band at its worst frequency.

        The bands are added if they transmit together; otherwise the worst one counts.
        """
        return sum(reduce(greater, map(quantity, beams)) for beams in self.added_beams)

    def region_densities_w_m2(self, beam: Beam) -> dict[str, float | None]:
        """Returns the greatest density of one of its beams in each region, or None where it is not known."""
        if not isinstance(beam, ApertureBeam):
            return {}
        at_feed = {name: area and surface_density_w_m2(beam.average_power_w, area) for name, area in self.feed_areas_m2}
        return at_feed | beam.region_densities_w_m2()

    def safe_occupancy_m(self, elevation_deg: float, height_m: float) -> float:
        """Returns the safe-occupancy distance for an object of that height above the floor."""
        assert self.aperture and self.mounting.centerline_m is not None, "only an aperture has a beam to clear"
        return safe_occupancy_m(
            self.size_m, elevation_deg, height_m - (self.mounting.centerline_m - self.mounting.floor_m)
        )

    def share_on_axis(self, distance_m: Values, tier: Tier) -> Values:
        """Returns the density on the axis at that distance, as a share of the tier's limit."""
        return self.combine(lambda beam: beam.on_axis_w_m2(distance_m) / beam.limit_w_m2(tier))

    def shares_at(self, relative_position: RelativePosition) -> dict[Tier, Values]:
        """Returns the density at that position, as a share of each tier's limit."""
        densities = {beam: density_w_m2(beam, relative_position) for beam in self.beams}
        return {tier: self._share_of(densities, tier) for tier in TIERS}

    def shares_in_profile(self, elevation_deg: float, level_m: Values, above_floor_m: Values) -> dict[Tier, Values]:
        """Returns the share of each limit in the vertical plane of the beam, with the beam at one elevation."""
        up_m = above_floor_m - self.mounting.head_m + self.mounting.head_over_center_m
        return self.shares_at(
            Pointings(Arc(0, 0), Arc(elevation_deg, elevation_deg)).relative_position(0.0, level_m, up_m)
        )

    def _share_of(self, densities: dict[Beam, Values], tier: Tier) -> Values:
        return self.combine(lambda beam: densities[beam] / beam.limit_w_m2(tier))

    @cached_property
    def safe_distances_m(self) -> dict[Tier, float]:
        return {tier: self.safe_distance_m(tier) for tier in TIERS}

    def peak_share_on_axis(self, tier: Tier) -> float:
        return float(max(self.share_on_axis(start_m, tier) for start_m in self._stretches_m()))

    def safe_distance_m(self, tier: Tier, times_limit: float = 1.0) -> float:
        """Returns the distance on the axis beyond which the density stays within `times_limit` times the limit."""
        if not self.adds_bands:
            return max(beam.safe_distance(beam.limit_w_m2(tier) * times_limit)[0] for beam in self.beams)
        starts_m = self._stretches_m()
        # Past this, no band takes more than an equal part of the limit.
        end_m = max(beam.safe_distance(beam.limit_w_m2(tier) * times_limit / len(self.bands))[0] for beam in self.beams)
        end_m = 2 * max(end_m, starts_m[-1])
        for start_m in reversed(starts_m):
            if self.share_on_axis(start_m, tier) > times_limit:
                return self._crossing_m(start_m, end_m, tier, times_limit)
            end_m = start_m
        return 0.0

    def _stretches_m(self) -> list[float]:
        """Returns the starts of the stretches of the axis along which the share never rises."""
        return sorted({0.0, *(boundary for beam in self.beams for boundary in beam.boundaries_m)})

    def _crossing_m(self, over_m: float, within_m: float, tier: Tier, share: float) -> float:
        """Returns the distance at which the share on the axis falls to `share`, found by bisection."""
        for _ in range(_BISECTIONS):
            if math.nextafter(over_m, math.inf) >= within_m:
                break
            middle_m = (over_m + within_m) / 2
            if self.share_on_axis(middle_m, tier) > share:
                over_m = middle_m
            else:
                within_m = middle_m
        return within_m
