"""The mute zones that clear the places that are over the limit, and mute little else."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from radhaz.physics.bounding_cylinders import Array, Cylinders
from radhaz.physics.limits import TIERS, Tier
from radhaz.physics.nearest_axis import PointingArrays
from radhaz.physics.pointing import ANY_AZIMUTH, STRAIGHT_UP_DEG, Arc, MuteZone, Pointings
from radhaz.physics.rf_source import Source
from radhaz.physics.spaces import exceeded_in
from radhaz.physics.total_field import TotalField
from radhaz.reading.antenna import MAX_LIST_ITEMS, DeclaredMuteZone
from radhaz.results.geometry import spaces_of
from radhaz.solving.contradictions import Contradiction
from radhaz.solving.input_variants import with_keys
from radhaz.solving.trials import Trials

_SLICE_DEG = 10
_WASTE = 1.2  # neighboring zones are joined while that mutes no more than this many times what is needed


def clearing_zones(trials: Trials) -> tuple[tuple[MuteZone, ...], set[Contradiction]] | None:
    """Returns the antenna's zones with those that it lacks, and what is contradicted even then; None if none serve."""
    study = trials.study
    pointings = study.emitter.mounting.pointings
    if not (study.emitter.aperture and study.sources) or any(each.kind == "over_limit" for each in trials.when_silent):
        return None
    for weight in _weights(len(study.sources)):
        added = _joined(_ZoneSearch(trials, weight).zones(), pointings.elevation)
        zones = (*(own for own in pointings.mute_zones if not any(_covers(each, own) for each in added)), *added)
        if not replace(pointings, mute_zones=zones).sectors or len(zones) > MAX_LIST_ITEMS:
            break
        declared = tuple(DeclaredMuteZone.model_construct(azimuth=each.azimuth, below=each.below_deg) for each in zones)
        left = trials.contradictions(with_keys(study.file, mute_zones=declared))
        if not any(each.kind == "over_limit" for each in left):
            return zones, left
    return None


def _covers(zone: MuteZone, other: MuteZone) -> bool:
    last_deg = zone.azimuth.turn_to(other.azimuth.first_deg) + other.azimuth.width_deg
    return zone.below_deg >= other.below_deg and (zone.azimuth == ANY_AZIMUTH or last_deg <= zone.azimuth.width_deg)


def _weights(count: int) -> Iterator[float]:
    """Yields how many times the antenna's field is to count.

    Identical antennas are searched all pointing one way, but each may point its own. Their number is always enough.
    """
    yield from (1.0, 1.02)
    yield from (min(1.5**step, count) for step in range(1, 1 + math.ceil(math.log(count, 1.5))))


class _TrialField(TotalField):
    """The total field, with one antenna held to other pointings for each space that is searched."""

    def __init__(self, own: list[Source], others: list[Source], tier: Tier, weight: float) -> None:
        super().__init__([*own, *others], tier)
        self._own, self._others = TotalField(own, tier), TotalField(others, tier) if others else None
        self._weight = weight
        self.aims: PointingArrays | None = None

    def shares_in_air(self, cylinders: Cylinders, beyond_m: Array = None, aims: PointingArrays | None = None) -> Array:
        own = self._weight * self._own.shares_in_air(cylinders, aims=self.aims)
        return np.vstack([own, self._others.shares_in_air(cylinders)]) if self._others else own


class _ZoneSearch:
    """The search for the lowest clear elevation in each slice of azimuths, with all slices tried at once."""

    def __init__(self, trials: Trials, weight: float) -> None:
        over = {each.place for each in trials.now if each.kind == "over_limit"}
        self._trials, self._fields, sources = trials, [], [*trials.study.sources, *trials.other_sources]
        for tier in TIERS:
            places = [each for each in trials.station.places if each.tier == tier and each.name in over]
            if spaces := [space for place in places for space in spaces_of(place, trials.head_m, sources)]:
                self._fields.append((_TrialField(trials.study.sources, trials.other_sources, tier, weight), spaces))

    def zones(self) -> list[MuteZone]:
        """Returns a zone for each slice that puts a place over the limit, in whole degrees and clockwise."""
        sectors = self._trials.study.emitter.mounting.pointings.sectors
        slices = self._failing([each for sector in sectors for each in _sliced(sector, _SLICE_DEG)])
        # Only a slice at the end of a run can have degrees to spare.
        firsts, lasts = ({getattr(s.azimuth, end) % 360 for s in slices} for end in ("first_deg", "last_deg"))
        ends = [s for s in slices if s.azimuth.first_deg % 360 not in lasts or s.azimuth.last_deg % 360 not in firsts]
        degrees = set(self._failing([each for end in ends for each in _sliced(end, 1)]))
        trimmed = [_trimmed(each, degrees) if each in ends else each for each in slices]
        return [MuteZone(_whole(s.azimuth), deg) for s, deg in zip(trimmed, self._clear_deg(trimmed), strict=True)]

    def _clear_deg(self, slices: list[Pointings]) -> list[float]:
        """Returns the least whole elevation from which each slice is clear, or 90 if there is none."""
        failing = np.floor([each.elevation.first_deg for each in slices])
        highest = np.array([each.elevation.last_deg for each in slices])
        clear = np.floor(highest) + 1
        while len(undecided := np.flatnonzero(clear - failing > 1)):
            middle = (failing + clear)[undecided] // 2
            tried = [
                Pointings(slices[index].azimuth, Arc(float(low_deg), float(highest[index])))
                for index, low_deg in zip(undecided, middle, strict=True)
            ]
            is_over = self._are_over(tried)
            failing[undecided[is_over]], clear[undecided[~is_over]] = middle[is_over], middle[~is_over]
        return list(map(float, np.where(clear > highest, STRAIGHT_UP_DEG, clear)))

    def _failing(self, slices: list[Pointings]) -> list[Pointings]:
        return [each for each, is_over in zip(slices, self._are_over(slices), strict=True) if is_over]

    def _are_over(self, slices: list[Pointings]) -> Array:
        self._trials.on_trial()
        is_over = np.zeros(len(slices), bool)
        for field, spaces in self._fields if slices else ():
            field.aims = PointingArrays.of([each for each in slices for _ in spaces])
            is_over |= np.reshape(exceeded_in(field, spaces * len(slices)), (len(slices), -1)).any(axis=1)
        return is_over


def _sliced(sector: Pointings, step_deg: int) -> list[Pointings]:
    """Returns the sector cut at each multiple of the step."""
    arc = sector.azimuth
    cuts = (turn for deg in range(0, 360, step_deg) if 0 < (turn := arc.turn_to(deg)) < arc.width_deg - 1e-6)
    return [replace(sector, azimuth=arc.part(*span)) for span in pairwise([0.0, *sorted(cuts), arc.width_deg])]


def _trimmed(part: Pointings, failing: set[Pointings]) -> Pointings:
    """Returns the slice from its first failing degree to its last."""
    kept = [each.azimuth for each in _sliced(part, 1) if each in failing] or [part.azimuth]
    return replace(part, azimuth=Arc(kept[0].first_deg, kept[-1].last_deg))


def _whole(arc: Arc) -> Arc:
    """Returns the arc widened to whole degrees. A single azimuth gets a degree on each side."""
    spare_deg = 0 if arc.width_deg else 1
    return Arc(
        float(math.floor(arc.first_deg - spare_deg) % 360), float(math.ceil(arc.last_deg + spare_deg) % 360 or 360)
    )


def _joined(zones: list[MuteZone], elevation: Arc) -> list[MuteZone]:
    """Returns fewer zones that cover the same. The pair that wastes least is joined first."""

    def muted(zone: MuteZone) -> float:
        return zone.azimuth.width_deg * max(1.0, min(zone.below_deg, elevation.last_deg) - elevation.first_deg)

    def pairs() -> Iterator[tuple[float, MuteZone, MuteZone, MuteZone]]:
        for first, second in pairwise([*needed, *list(needed)[:1]]) if len(needed) > 1 else ():
            if first.azimuth.holds(second.azimuth.first_deg):
                is_all = first.azimuth.width_deg + second.azimuth.width_deg >= 360
                arc = ANY_AZIMUTH if is_all else Arc(first.azimuth.first_deg, second.azimuth.last_deg)
                both = MuteZone(arc, max(first.below_deg, second.below_deg))
                yield muted(both) / (needed[first] + needed[second]), first, second, both

    needed = {zone: muted(zone) for zone in zones}
    while (best := min(pairs(), key=lambda each: each[0], default=None)) and best[0] <= _WASTE:
        _, first, second, both = best
        area = needed[first] + needed.pop(second)
        needed = {both if zone == first else zone: area if zone == first else own for zone, own in needed.items()}
    return list(needed)
