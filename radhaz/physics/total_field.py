"""The field of several antennas over a site's ground, as a share of one tier's limit: 47 CFR 1.1307(b)(5)."""

import math
from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import cached_property, reduce
from typing import TYPE_CHECKING

import numpy as np

from radhaz.physics.bounding_cylinders import Array, Cylinders, column
from radhaz.physics.field import ApertureField, Field, PointField, field_of
from radhaz.physics.limits import Tier
from radhaz.physics.nearest_axis import MaskedPointings, Offsets, PointingArrays
from radhaz.physics.pointing import RelativePosition
from radhaz.physics.rf_source import RESPONSIBLE_SHARE, Source, responsible_radius_m

if TYPE_CHECKING:
    from radhaz.physics.ground import Ground

_NUMBERS_AT_ONCE = 12_000  # so that the intermediate arrays stay in the processor's cache
_BUFFERED_NUMBERS = 256  # numpy copies rows that are shorter than its buffer, which by default ours are


class TotalField:
    """The total field, with each antenna at its worst pointing for each place. A cylinder gets an upper bound."""

    def __init__(self, sources: Sequence[Source], tier: Tier, of_room: bool = False) -> None:
        """Prepares the sum. With `of_room`, a share is of what the station's background leaves of the limit."""
        self.sources, self.tier = sources, tier
        self.east_m, self.north_m = (column([each.spot[axis] for each in sources]) for axis in (0, 1))
        self.is_own = np.array([each.is_own for each in sources])
        rows: defaultdict[Hashable, list[int]] = defaultdict(list)
        for row, source in enumerate(sources):
            rows[_batch_key(source)].append(row)
        self._batches = [(each, _Batch([sources[row] for row in each], tier, of_room)) for each in rows.values()]

    @cached_property
    def ground(self) -> "Ground | None":
        """Returns the ground as far out as it can matter, or None if it is level."""
        terrain = self.sources[0].terrain
        return terrain.within(responsible_radius_m(self.sources)) if terrain else None

    def total(self, cylinders: Cylinders, beyond_m: Array = None) -> Array:
        """Returns the share that the applicant answers for in each cylinder.

        Where its own antennas give over 5%, that is the whole sum. Elsewhere it is theirs alone, which is never an
        excess. It rises with every term, so a bound on each is a bound on this.
        """
        shares = self.shares(cylinders, beyond_m)
        whole = shares.sum(axis=0)
        own = whole if self.is_own.all() else shares[self.is_own].sum(axis=0)
        return np.where(own > RESPONSIBLE_SHARE, whole + cylinders.background, own)

    def shares(self, cylinders: Cylinders, beyond_m: Array = None) -> Array:
        """Returns each source's share in each cylinder, with a row for each source. Unknown ground has none.

        `beyond_m` is a column: the places nearer than that to a source do not count.
        """
        if not cylinders.on_ground.any() or not self.ground:
            return self.shares_in_air(cylinders, beyond_m)
        span_m = self.ground.span_m(cylinders.east_m, cylinders.north_m, cylinders.radius_m)
        low_m, high_m = np.where(cylinders.on_ground, span_m, 0.0)
        known = ~np.isnan(low_m)
        raised = cylinders._replace(low_m=cylinders.low_m + low_m, high_m=cylinders.high_m + high_m)
        shares = np.zeros((len(self.sources), len(known)))
        shares[:, known] = self.shares_in_air(raised.where(known), beyond_m)
        return shares

    def shares_in_air(self, cylinders: Cylinders, beyond_m: Array = None, aims: PointingArrays | None = None) -> Array:
        """Returns `shares` for cylinders whose heights are all absolute.

        `aims` replaces the sources' own pointings, with a row for each owner of a cylinder.
        """
        shares = np.empty((len(self.sources), len(cylinders.owner)))
        for rows, batch in self._batches:
            step, least_m = 1 + _NUMBERS_AT_ONCE // len(rows), 0.0 if beyond_m is None else beyond_m[rows]
            for first in range(0, len(cylinders.owner), step):
                part = slice(first, first + step)
                with np.errstate():  # which puts the buffer's size back
                    np.setbufsize(_BUFFERED_NUMBERS)
                    shares[rows, part] = batch.shares(cylinders.where(part), least_m, aims)
        return shares

    def reach_m(self, share: float) -> float:
        """Returns a distance such that, farther than it from every source, the total is under that share."""
        eirp_per_limit_m2 = sum(batch.eirp_per_limit_m2 for _, batch in self._batches)
        far_field_m = max(max(beam.boundaries_m, default=0.0) for each in self.sources for beam in each.emitter.beams)
        size_m = max(each.emitter.size_m for each in self.sources)
        return max(far_field_m, math.sqrt(eirp_per_limit_m2 / (4 * math.pi * share))) + size_m


def _batch_key(source: Source) -> Hashable:
    """Returns the key by which sources are batched. Sources with the same key differ only in their numbers."""
    field = field_of(source.emitter.beams[0])
    shape = isinstance(field, ApertureField) and (field.is_round,)
    return tuple(map(len, source.emitter.added_beams)), shape, len(source.emitter.mounting.pointings.sectors) > 1


class _Batch:
    """A batch of sources that differ only in their numbers, which numpy calculates together."""

    def __init__(self, sources: list[Source], tier: Tier, of_room: bool) -> None:
        rooms = column([each.emitter.room(tier) if of_room else 1.0 for each in sources])
        centers_m = zip(*((*each.spot, *each.heights_m) for each in sources), strict=True)
        east_m, north_m, lowest_m, highest_m = map(column, centers_m)
        self._centers_m = (east_m, north_m, lowest_m, highest_m)
        self._closest_m = column([each.closest_m for each in sources])
        allowed = [each.emitter.mounting.pointings for each in sources]
        is_masked = len(allowed[0].sectors) > 1
        self._pointings = MaskedPointings(allowed) if is_masked else PointingArrays.of([p.sectors[0] for p in allowed])
        # The field and the limit of each beam. The greatest of each inner list counts, and those are added.
        self._terms = [
            [
                (_stacked([field_of(beam) for beam in beams]), rooms * column([b.limit_w_m2(tier) for b in beams]))
                for beams in zip(*alternatives, strict=True)
            ]
            for alternatives in zip(*(each.emitter.added_beams for each in sources), strict=True)
        ]
        self.eirp_per_limit_m2 = float(
            sum((field.eirp_w / limit).sum() for each in self._terms for field, limit in each)
        )

    def shares(self, cylinders: Cylinders, beyond_m: Array, aims: PointingArrays | None) -> Array:
        offsets = Offsets.of(cylinders, self._centers_m, beyond_m)
        if isinstance(self._terms[0][0][0], PointField):
            return self._shares_at(RelativePosition.at_distance(np.maximum(offsets.distance_m, self._closest_m)))
        return self._shares_at((aims.rows(cylinders.owner) if aims else self._pointings).relative_position(offsets))

    def _shares_at(self, relative_position: RelativePosition) -> Array:
        return sum(
            reduce(np.maximum, (field.density_w_m2(relative_position) / limit for field, limit in each))
            for each in self._terms
        )


def _stacked(fields: list[Field]) -> Field:
    """Returns one field whose numbers are columns, with a row for each of the fields."""
    numbers = (name for name in vars(fields[0]) if name != "is_round")
    return replace(fields[0], **{name: column([getattr(each, name) for each in fields]) for name in numbers})
