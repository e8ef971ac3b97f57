"""The keys under `filed`: the values of an earlier exhibit, as it printed them."""

import re
from dataclasses import dataclass
from decimal import Decimal
from typing import Annotated

from radhaz.reading import units
from radhaz.reading.quantities import PrintedNumber, bounded, printed
from radhaz.reading.value_types import Model, Parsed, key

MAX_FILED_VALUES = 100
_distance = bounded(units.LENGTH, 1e-3, 1e6, "from 1 mm to 1,000 km")
_ONE_OR_MORE = {"type": ["string", "array"], "items": {"type": "string"}}


@dataclass(frozen=True)
class FiledNumber(PrintedNumber):
    """A filed value, with its unit as typed and the distance at which it applies, if it gives one."""

    number: Decimal  # in the unit that was filed
    unit: str  # as typed
    scale: float | None  # of that unit, in SI units; None for one in decibels
    distance_m: float | None


def _filed_numbers(dimension: units.Dimension, on_axis: bool = False, needs_distance: bool = False) -> Parsed:
    def one(value: object) -> FiledNumber:
        text = units.tidy(value, dimension.noun)
        amount, *where = re.split(r",? ?(?:@|\bat\b) ?", text, maxsplit=1, flags=re.IGNORECASE)
        if where and not on_axis:
            raise ValueError("Only `density`, `near_field`, `transition` and `far_field` take a distance. Delete it.")
        if needs_distance and not where:
            raise ValueError(f"This needs its distance from the antenna. Write it like `{text} at 20 cm`.")
        as_printed, (number, unit) = printed(dimension)(amount), units.split_quantity(amount, dimension)
        typed = re.sub(rf"^{units.NUMBER}[ -]?", "", amount)
        scale = float(unit.scale) if unit.offset_db is None else None
        distance_m = _distance(where[0]) if where else None
        return FiledNumber(text, as_printed.value, as_printed.half_last_digit, number, typed, scale, distance_m)

    def parse(value: object) -> tuple[FiledNumber, ...]:
        values = value if isinstance(value, list) else [value]
        if len(values) > MAX_FILED_VALUES:
            raise ValueError(f"This list is longer than the limit of {MAX_FILED_VALUES}. Shorten it.")
        return tuple(map(one, values))

    return Parsed(parse, _ONE_OR_MORE)


FiledNumbers = tuple[FiledNumber, ...]
_Density = Annotated[FiledNumbers, _filed_numbers(units.DENSITY)]
_OnAxis = Annotated[FiledNumbers, _filed_numbers(units.DENSITY, on_axis=True)]
_Length = Annotated[FiledNumbers, _filed_numbers(units.LENGTH)]


class Filed(Model):
    """The values that an earlier exhibit printed. Each key takes one, or a list where the exhibit prints several."""

    surface: _Density | None = key("Density at the aperture's surface.")
    main_reflector: _Density | None = key("Another name for `surface`.")
    feed: _Density | None = key("Density at the feed.")
    subreflector: _Density | None = key("Density at the subreflector.")
    ground: _Density | None = key("Density between antenna and ground.")
    near_field: _OnAxis | None = key("Density in the near field.")
    transition: _OnAxis | None = key("Greatest density in the transition region, or that `at` a distance.")
    far_field: _OnAxis | None = key("Density where the far field starts, or that `at` a distance.")
    density: Annotated[FiledNumbers, _filed_numbers(units.DENSITY, on_axis=True, needs_distance=True)] | None = key(
        "Density on the axis at a distance, such as `0.25 mW/cm2 at 20 cm`."
    )
    near_field_off_axis: _Density | None = key("Density one diameter off the axis.")
    far_field_off_axis: _Density | None = key("Density off the axis in the far field.")
    near_field_extent: _Length | None = key("Where the near field ends.")
    far_field_start: _Length | None = key("Where the far field starts.")
    wavelength: _Length | None = key("The wavelength.")
    area: Annotated[FiledNumbers, _filed_numbers(units.AREA)] | None = key("The aperture's area.")
    eirp: Annotated[FiledNumbers, _filed_numbers(units.POWER)] | None = key("The EIRP.")
    safe_distance_uncontrolled: _Length | None = key("Safe distance on the axis, for the public.")
    safe_distance_controlled: _Length | None = key("Safe distance on the axis, for trained workers.")
