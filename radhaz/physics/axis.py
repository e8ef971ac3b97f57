"""The density along an antenna's axis with all of its bands, as a share of the limit."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, reduce

from radhaz.physics.array_math import Values, greater
from radhaz.physics.field import Field
from radhaz.physics.limits import TIERS, Tier
from radhaz.physics.on_axis import Beam

_BISECTIONS = 200  # more than a float has digits; the loop ends when the interval cannot shrink


@dataclass(frozen=True)
class Axis:
    """An antenna's axis, by the bulletin or by the field."""

    added_beams: tuple[tuple[Beam, ...], ...]  # the worst beam of each group counts, and those are added
    model_of: Callable[[Beam], Beam | Field]
    rooms: tuple[float, float] = (1.0, 1.0)  # for each tier, the share of its limit that stands for the whole

    def share(self, distance_m: Values, tier: Tier) -> Values:
        """Returns the density at that distance, as a share of the tier's limit."""
        return sum(
            reduce(greater, (self.model_of(beam).on_axis_w_m2(distance_m) / self._limit(beam, tier) for beam in beams))
            for beams in self.added_beams
        )

    def peak_share(self, tier: Tier, from_m: float = 0.0) -> float:
        """Returns the greatest share at that distance or beyond."""
        return float(max(self.share(max(start_m, from_m), tier) for start_m in self._stretches_m))

    @cached_property
    def safe_distances_m(self) -> dict[Tier, float]:
        return {tier: self.safe_distance_m(tier) for tier in TIERS}

    def safe_distance_m(self, tier: Tier, times_limit: float = 1.0) -> float:
        """Returns the distance beyond which the density stays within `times_limit` times the limit."""
        # Past this, no group takes more than an equal part of the limit.
        end_m = max(
            self.model_of(beam).safe_distance_m(self._limit(beam, tier) * times_limit / len(self.added_beams))
            for beams in self.added_beams
            for beam in beams
        )
        if len(self.added_beams) == 1:
            return end_m
        end_m = 2 * max(end_m, self._stretches_m[-1])
        for start_m in reversed(self._stretches_m):
            if self.share(start_m, tier) > times_limit:
                return self._crossing_m(start_m, end_m, tier, times_limit)
            end_m = start_m
        return 0.0

    def _limit(self, beam: Beam, tier: Tier) -> float:
        return beam.limit_w_m2(tier) * self.rooms[tier == "controlled"]

    @cached_property
    def _stretches_m(self) -> list[float]:
        """Returns the starts of the stretches along which the share never rises."""
        return sorted({0.0, *(each for beams in self.added_beams for beam in beams for each in beam.boundaries_m)})

    def _crossing_m(self, over_m: float, within_m: float, tier: Tier, share: float) -> float:
        """Returns the distance at which the share falls to `share`, found by bisection."""
        for _ in range(_BISECTIONS):
            if math.nextafter(over_m, math.inf) >= within_m:
                break
            middle_m = (over_m + within_m) / 2
            if self.share(middle_m, tier) > share:
                over_m = middle_m
            else:
                within_m = middle_m
        return within_m
