"""The pairing of two lists of bands, which have no names, by their frequencies."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from radhaz.importing.sheets.reading.rows import span_of
from radhaz.reading.quantities import FrequencyRange

_GREATEST_RETUNING = 1.1  # a frequency that moves by a greater ratio is another band's


def counterparts(bands: Sequence[Any], others: Sequence[Any]) -> dict[int, int]:
    """Returns, by each band's index, the index of the band among `others` that it is a version of, if any.

    That is one of the same frequency, or else one that it overlaps, or else one nearby. Two bands have the same
    counterpart only if they fit it equally well, as when a range is split.
    """
    spans, other_spans, found = _spans(bands), _spans(others), dict[int, int]()
    for fits in (_is_same, _overlaps, _is_near):
        free = {index: span for index, span in other_spans.items() if index not in found.values()}
        for index, span in spans.items():
            fitting = [(abs(span.low_hz - each.low_hz), other) for other, each in free.items() if fits(span, each)]
            if fitting and index not in found:
                found[index] = min(fitting)[1]
    return found


def _spans(bands: Sequence[Any]) -> dict[int, FrequencyRange]:
    spans = {}
    for index, band in enumerate(bands):
        if isinstance(band, Mapping):
            with suppress(ValueError):  # the reader reports it
                spans[index] = span_of(str(band.get("frequency")))
    return spans


def _is_same(one: FrequencyRange, other: FrequencyRange) -> bool:
    return abs(one.low_hz - other.low_hz) + abs(one.high_hz - other.high_hz) < 1


def _overlaps(one: FrequencyRange, other: FrequencyRange) -> bool:
    return max(one.low_hz, other.low_hz) <= min(one.high_hz, other.high_hz)


def _is_near(one: FrequencyRange, other: FrequencyRange) -> bool:
    return max(one.low_hz, other.low_hz) <= min(one.high_hz, other.high_hz) * _GREATEST_RETUNING
