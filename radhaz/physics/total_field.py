"""The field of several antennas over one flat ground, as a share of one tier's limit: 47 CFR 1.1307(b)(5)."""

import math
from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from radhaz.physics.bounding_cylinders import Array, Cylinders, Offsets, PointingArrays, column
from radhaz.physics.field import ApertureField, Field, PointField, field_of
from radhaz.physics.limits import Tier
from radhaz.physics.pointing import RelativePosition
from radhaz.physics.rf_source import Source

_NUMBERS_AT_ONCE = 12_000  # so that the intermediate arrays stay in the processor's cache
_BUFFERED_NUMBERS = 256  # numpy copies rows that are shorter than its buffer, which by default ours are


class TotalField:
    """The total field, with each antenna at its worst pointing for each place. A cylinder gets an upper bound."""

    def __init__(self, sources: Sequence[Source], tier: Tier) -> None:
        self.sources, self.tier = sources, tier
        self.east_m, self.north_m = (column([each.spot[axis] for each in sources]) for axis in (0, 1))
        rows: defaultdict[Hashable, list[int]] = defaultdict(list)
        for row, source in enumerate(sources):
            rows[_batch_key(source)].append(row)
        self._batches = [(each, _Batch([sources[row] for row in each], tier)) for each in rows.values()]

    def shares(self, cylinders: Cylinders, beyond_m: Array = None, aims: PointingArrays | None = None) -> Array:
        """Returns each source's share in each cylinder, with a row for each source.

        `beyond_m` is a column: the places nearer than that to a source do not count. `aims` replaces the sources' own
        pointings, with a row for each owner of a cylinder.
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

    def total(self, cylinders: Cylinders, beyond_m: Array = None) -> Array:
        """Returns the sum of the sources in each cylinder."""
        return self.shares(cylinders, beyond_m).sum(axis=0)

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
    return tuple(map(len, source.emitter.added_beams)), shape, len(source.emitter.mounting.pointings.sectors)


class _Batch:
    """A batch of sources that differ only in their numbers, which numpy calculates together."""

    def __init__(self, sources: list[Source], tier: Tier) -> None:
        centers_m = zip(*((*each.spot, *each.heights_m) for each in sources), strict=True)
        east_m, north_m, lowest_m, highest_m = map(column, centers_m)
        self._centers_m = (east_m, north_m, lowest_m, highest_m)
        self._closest_m = column([each.closest_m for each in sources])
        by_sector = zip(*(each.emitter.mounting.pointings.sectors for each in sources), strict=True)
        self._sectors = list(map(PointingArrays.of, by_sector))
        # The field and the limit of each beam. The greatest of each inner list counts, and those are added.
        self._terms = [
            [
                (_stacked([field_of(beam) for beam in beams]), column([beam.limit_w_m2(tier) for beam in beams]))
                for beams in zip(*alternatives, strict=True)
            ]
            for alternatives in zip(*(each.emitter.added_beams for each in sources), strict=True)
        ]
        self.eirp_per_limit_m2 = float(
            sum((field.eirp_w / limit).sum() for each in self._terms for field, limit in each)
        )

    def shares(self, cylinders: Cylinders, beyond_m: Array, aims: PointingArrays | None) -> Array:
        offsets = Offsets(cylinders, self._centers_m, beyond_m)
        if isinstance(self._terms[0][0][0], PointField):
            return self._shares_at(RelativePosition.at_distance(np.maximum(offsets.distance_m, self._closest_m)))
        sectors = [aims.of_owners(cylinders)] if aims else self._sectors
        return reduce(np.maximum, (self._shares_at(each.relative_position(offsets)) for each in sectors))

    def _shares_at(self, relative_position: RelativePosition) -> Array:
        return sum(
            reduce(np.maximum, (field.density_w_m2(relative_position) / limit for field, limit in each))
            for each in self._terms
        )


def _stacked(fields: list[Field]) -> Field:
    """Returns one field whose numbers are columns, with a row for each of the fields."""
    numbers = (name for name in vars(fields[0]) if name != "is_round")
    return replace(fields[0], **{name: column([getattr(each, name) for each in fields]) for name in numbers})
