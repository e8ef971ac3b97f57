"""One antenna as a physical object: its bands, its feed, and how it stands.

Bands with different limits are compared, and added, as shares of their limits.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, reduce

from radhaz.physics.aperture import Aperture, safe_occupancy_m, surface_density_w_m2
from radhaz.physics.array_math import Values, greater
from radhaz.physics.axis import Axis
from radhaz.physics.field import density_w_m2, field_of
from radhaz.physics.limits import NEAREST_EVALUATED_M, TIERS, Tier, nearest_exempt_m
from radhaz.physics.on_axis import ApertureBeam, Beam
from radhaz.physics.pointing import Arc, Pointings, RelativePosition

PERSON_M = 2.0
_CUSTOMARY_CLEARANCE_M = 1.0  # under an aperture of unknown height, in the safe-occupancy table


@dataclass(frozen=True)
class Mounting:
    """An antenna's mounting: its height, the floor that people stand on beside it, and its allowed pointings."""

    centerline_m: float | None  # above ground, if it is known
    floor_m: float  # above ground
    object_m: float  # above the floor: what the safe-occupancy table is to clear
    pointings: Pointings
    lowest_center_m: float = 0.0  # above the floor, with the antenna's lower edge on it

    @property
    def head_m(self) -> float:
        """Returns the head height above the floor. However low the object is, a person can stand beside it."""
        return max(self.object_m, PERSON_M)

    @property
    def center_m(self) -> float:
        """Returns the center's height above the floor. An antenna of unknown height is as low as it can be."""
        return self.lowest_center_m if self.centerline_m is None else self.centerline_m - self.floor_m

    @property
    def head_over_center_m(self) -> float:
        return self.head_m - self.center_m


@dataclass(frozen=True)
class Emitter:
    """One antenna as a physical object, from which every table, distance and figure is calculated."""

    bands: tuple[tuple[Beam, ...], ...]  # each band, at each frequency calculated
    amplifiers: tuple[int, ...]  # a number for each band; those with the same number share one power
    simultaneous: bool
    feed_areas_m2: tuple[tuple[str, float | None], ...]  # feed and subreflector; one of unknown size has no area
    mounting: Mounting
    has_radome: bool = False
    # For each tier, the share of the limit that other transmitters leave. Only the field is held to it.
    rooms: tuple[float, float] = (1.0, 1.0)

    def room(self, tier: Tier) -> float:
        return self.rooms[tier == "controlled"]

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
        return round(self.mounting.center_m - self.size_m / 2, 9)

    @property
    def customary_center_m(self) -> float:
        """Returns the center's height above the floor for the safe-occupancy table: as given, or else D/2 + 1 m."""
        is_given = self.mounting.centerline_m is not None
        return self.mounting.center_m if is_given else self.size_m / 2 + _CUSTOMARY_CLEARANCE_M

    @property
    def nearest_valid_m(self) -> float:
        """Returns how near a low-gain antenna its formula holds: 20 cm, or λ/2π if that is more. An aperture has 0."""
        longest_m = max(beam.wavelength_m for beam in self.beams)
        return 0.0 if self.aperture else max(NEAREST_EVALUATED_M, nearest_exempt_m(longest_m))

    @property
    def beams(self) -> list[Beam]:
        return [beam for band in self.bands for beam in band]

    @property
    def adds_bands(self) -> bool:
        return len(self.added_beams) > 1

    @cached_property
    def added_beams(self) -> tuple[tuple[Beam, ...], ...]:
        """Returns the beams in groups. The worst beam of each group counts, and those are added."""
        groups: dict[int, tuple[Beam, ...]] = {}
        for amplifier, beams in zip(self.amplifiers, self.bands, strict=True):
            key = amplifier if self.simultaneous else 0
            groups[key] = groups.get(key, ()) + beams
        return tuple(groups.values())

    @cached_property
    def bulletin_axis(self) -> Axis:
        """Returns the axis by the bulletin's formulas, which give the exhibit's regions and safe distances."""
        return Axis(self.added_beams, lambda beam: beam)

    @cached_property
    def field_axis(self) -> Axis:
        """Returns the axis by the field, on which every condition, keep-out and sign depends."""
        return Axis(self.added_beams, field_of, self.rooms)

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
        return safe_occupancy_m(self.size_m, elevation_deg, height_m - self.customary_center_m)

    def share_on_axis(self, distance_m: Values, tier: Tier) -> Values:
        """Returns the bulletin's density on the axis at that distance, as a share of the tier's limit."""
        return self.bulletin_axis.share(distance_m, tier)

    def shares_at(self, relative_position: RelativePosition) -> dict[Tier, Values]:
        """Returns the density at that position, as a share of each tier's room."""
        densities = {beam: density_w_m2(beam, relative_position) for beam in self.beams}
        return {tier: self._share_of(densities, tier) for tier in TIERS}

    def shares_in_profile(self, elevation_deg: float, level_m: Values, above_floor_m: Values) -> dict[Tier, Values]:
        """Returns the share of each limit in the beam's vertical plane, at one elevation and the table's height."""
        up_m = above_floor_m - self.customary_center_m
        return self.shares_at(
            Pointings(Arc(0, 0), Arc(elevation_deg, elevation_deg)).relative_position(0.0, level_m, up_m)
        )

    def _share_of(self, densities: dict[Beam, Values], tier: Tier) -> Values:
        return self.combine(lambda beam: densities[beam] / beam.limit_w_m2(tier)) / self.room(tier)
