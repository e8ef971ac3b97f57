"""The station keep-out: how far people must stay from each antenna while all of them transmit."""

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from statistics import fmean

from radhaz.physics.joint_keep_out import CircledAntennas, greatest_shares, grown_radii_m, is_exceeded_outside
from radhaz.physics.limits import TIERS, Tier
from radhaz.physics.pointing import Arc
from radhaz.physics.rf_source import RESPONSIBLE_SHARE
from radhaz.results.antenna.judged.required_mitigations import names_no_elevation
from radhaz.results.antenna.study import Study
from radhaz.results.geometry import closest_m, is_on_floor
from radhaz.results.types.bands import Occupancy
from radhaz.results.types.common import ByTier, by_tier


class JointSum:
    """The combined exposure on the floor from two or more antenna files that do not stand alone, given by name."""

    def __init__(self, studies: Mapping[str, Study]) -> None:
        self._studies = studies
        self._head_m = max(study.emitter.mounting.head_m for study in studies.values())
        self.assumed_rows: dict[str, Occupancy] = {}  # the elevation at which each dish that names none is taken
        unnamed = {name: study.results for name, study in studies.items() if names_no_elevation(study.results)}
        has_level_beam = any(each.showing.level_beam for each in unnamed.values())
        if has_level_beam or (unnamed and any(self._is_exceeded(self._own(tier), tier) for tier in TIERS)):
            self.assumed_rows = {name: each.bands[0].safe_occupancy[0] for name, each in unnamed.items()}

    @cached_property
    def radii_m(self) -> dict[str, ByTier[float]]:
        """Returns the radius of each antenna's circle. A person outside all of the circles is within the limit."""
        own = by_tier(self._own)
        public_m, controlled_m = (self._grown_m(own[tier], tier) for tier in TIERS)
        # The public's circles serve workers too, so no worker's circle need be the greater.
        if (capped_m := list(map(min, public_m, controlled_m))) != controlled_m:
            capped = {
                name: replace(each, radius_m=m)
                for (name, each), m in zip(own.controlled.items(), capped_m, strict=True)
            }
            controlled_m = public_m if self._is_exceeded(capped, "controlled") else capped_m
        return dict(zip(self._studies, map(ByTier, public_m, controlled_m), strict=True))

    @cached_property
    def _groups(self) -> list[list[str]]:
        """Returns the groups of antennas whose sums must meet the limit: those of each floor, and then all of them.

        Each floor has its own sum, since a circle keeps people off no other floor.
        """
        floors_m = {name: study.emitter.mounting.floor_m for name, study in self._studies.items()}
        sharing = (
            tuple(name for name in floors_m if is_on_floor([(floors_m[name],) * 2], floor_m))
            for floor_m in sorted(set(floors_m.values()))
        )
        return [*(list(each) for each in dict.fromkeys(sharing) if 1 < len(each) < len(floors_m)), list(floors_m)]

    def _grown_m(self, circles: Mapping[str, CircledAntennas], tier: Tier) -> list[float]:
        grown = dict(circles)
        for names in self._groups:
            radii_m = grown_radii_m(tuple(grown[name] for name in names), self._head_m, tier)
            grown |= {name: replace(grown[name], radius_m=m) for name, m in zip(names, radii_m, strict=True)}
        return [each.radius_m for each in grown.values()]

    @cached_property
    def grown(self) -> list[str]:
        """Returns the antennas whose public circle is greater than they need alone."""
        own = self._own("uncontrolled")
        return [name for name, radius_m in self.radii_m.items() if radius_m.uncontrolled > own[name].radius_m]

    def with_public_inside(self) -> list[str]:
        """Returns the antennas whose `public_distance` may let the public be where the sum is over the limit."""
        stated = {name: m for name, each in self._studies.items() if (m := each.results.public_distance_m) is not None}
        own, short = self._own("uncontrolled"), [n for n in stated if stated[n] < self.radii_m[n].uncontrolled]
        at_stated = {name: replace(each, radius_m=stated.get(name, 0.0)) for name, each in own.items()}
        if self.has_every_public_distance:
            return short if short and self._is_exceeded(at_stated, "uncontrolled") else []
        # The other antennas' circles are only undertaken. They must not hide what the stated distances say.
        if len(stated) > 1 and self._is_exceeded({name: at_stated[name] for name in stated}, "uncontrolled"):
            return short or list(stated)
        return [name for name in stated if name in short or self._lies_inside_another(name, stated)]

    @cached_property
    def has_every_public_distance(self) -> bool:
        """Returns whether each antenna that needs a circle says how near the public can come."""
        needing = (self._studies[name].results for name, each in self.radii_m.items() if each.uncontrolled)
        return all(each.public_distance_m is not None or each.exemption.low_power for each in needing)

    def contributors_inside(self, names: Collection[str]) -> list[str]:
        """Returns the antennas that give over 5% somewhere in the circles of those named, and outside their own."""
        circles = self._own("uncontrolled")

        def nearest_m(own: CircledAntennas, other: str) -> float:
            apart_m = min((math.dist(a, b) for a in own.spots for b in circles[other].spots), default=0.0)
            return apart_m - self.radii_m[other].uncontrolled

        others = {name: each for name, each in circles.items() if name not in names}
        beyond = [
            replace(c, radius_m=max(c.radius_m, min(nearest_m(c, other) for other in names))) for c in others.values()
        ]
        shares = zip(others, greatest_shares(beyond, self._head_m, "uncontrolled"), strict=True)
        return [name for name, share in shares if share * (len(others[name].spots) or 1) > RESPONSIBLE_SHARE]

    def reaching_other_floors(self, known: set[str]) -> Iterator[str]:
        """Yields the antennas that put a floor over the limit, outside that floor's own circles.

        Those in `known` need not be found again.
        """
        floors_m = {study.emitter.mounting.floor_m for study in self._studies.values()}
        unknown = set(self._studies) - known
        for floor_m in sorted({0.0, *floors_m}):
            if unknown and floors_m != {floor_m}:
                names, there = zip(*self._seen_from(floor_m), strict=True)
                if is_exceeded_outside(there, self._head_m, "uncontrolled"):
                    counted = dict.fromkeys(names, 0.0)
                    shares = greatest_shares(there, self._head_m, "uncontrolled")
                    for name, each, share in zip(names, there, shares, strict=True):
                        counted[name] += share * (len(each.spots) or 1)
                    unknown -= (found := set(responsible_antennas(counted)))
                    yield from found

    def _seen_from(self, floor_m: float) -> Iterator[tuple[str, CircledAntennas]]:
        """Yields the antennas by name, as they are for a person on that floor. Only that floor's own have circles."""
        sources = (each for study in self._studies.values() for each in study.sources)
        grounds_m = [each.ground_m for each in sources if each.emitter.mounting.floor_m == floor_m]
        for name, each in self._own("uncontrolled").items():
            study, radius_m = self._studies[name], self.radii_m[name].uncontrolled * (each.floor_m == floor_m)
            terrain = None if study.missing_placement else study.station.terrain
            there = replace(each, floor_m=floor_m, radius_m=radius_m, terrain=None if floor_m else terrain)
            if terrain and floor_m and grounds_m:  # a raised floor is level, over its own antennas' ground
                for source in study.sources:
                    yield (
                        name,
                        replace(there, spots=(source.spot,), floor_m=floor_m + fmean(grounds_m) - source.ground_m),
                    )
            else:
                yield name, there

    def _own(self, tier: Tier) -> dict[str, CircledAntennas]:
        """Returns each antenna with the circle that it needs alone."""
        return {name: self._circled(study, self.assumed_rows.get(name), tier) for name, study in self._studies.items()}

    @staticmethod
    def _circled(study: Study, row: Occupancy | None, tier: Tier) -> CircledAntennas:
        results, emitter, spots, radii_m = study.results, study.emitter, study.file.spots, study.keep_out_m
        if row:
            emitter, radii_m = emitter.pointing_within(elevation=Arc(row.elevation_deg, 90.0)), row.keep_out_m
        if results.identical_antennas and not results.identical_placed:  # the identical ones may stand anywhere
            emitter, spots = emitter.times(results.summed_count), ()
        terrain = None if emitter.mounting.floor_m or study.missing_placement else study.station.terrain
        return CircledAntennas(emitter, spots, radii_m[tier], emitter.mounting.floor_m, closest_m(results), terrain)

    def _is_exceeded(self, circles: Mapping[str, CircledAntennas], tier: Tier) -> bool:
        groups = ([circles[name] for name in names if name in circles] for names in self._groups)
        return any(is_exceeded_outside(each, self._head_m, tier) for each in groups if each[1:])

    def _lies_inside_another(self, name: str, stated: Mapping[str, float]) -> bool:
        """Returns whether all within its `public_distance` is inside a circle that another antenna only undertakes."""
        study = self._studies[name]
        return any(
            all(math.dist(spot, center) + stated[name] < self.radii_m[other].uncontrolled for spot in study.file.spots)
            for other, each in self._studies.items()
            if other not in stated and study.file.spots and not _is_shown(each)
            if is_on_floor([(each.emitter.mounting.floor_m,) * 2], study.emitter.mounting.floor_m)
            for center in each.file.spots
        )


def _is_shown(study: Study) -> bool:
    return any(each.id == "public_keep_out" and each.state == "shown" for each in study.results.showing.conditions)


def responsible_antennas(shares: Mapping[str, float]) -> list[str]:
    """Returns the antennas that give over 5%, or all of them if none does or if the rest alone are over the limit."""
    is_rest_over = sum(share for share in shares.values() if share <= RESPONSIBLE_SHARE) > 1
    found = [name for name, share in shares.items() if share > RESPONSIBLE_SHARE]
    return list(shares) if is_rest_over or not found else found
