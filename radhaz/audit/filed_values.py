"""The values that an earlier exhibit filed, and the tests of whether a calculated value matches one."""

from dataclasses import dataclass

from radhaz.physics.aperture import from_decibels, to_decibels
from radhaz.physics.limits import TIERS
from radhaz.problems import InputError, Location, Problem
from radhaz.reading.filed_keys import FiledNumber
from radhaz.results.antenna.study import Study
from radhaz.results.types.regions import REGIONS

TOLERANCE = 0.01
SAFE_DISTANCES = {f"safe_distance_{tier}": tier for tier in TIERS}
# 100 m is the next round hundred above 12 m, but nobody came to it by rounding.
GREATEST_ROUNDING = 4 / 3


@dataclass(frozen=True)
class FiledValue:
    """One number under `filed` in an antenna's file, with its key and line."""

    key: str  # as the file has it
    printed: FiledNumber
    line: int

    @property
    def kind(self) -> str:
        """Returns the quantity that this states: its key's usual name, or `density` if it is given at a distance."""
        if self.printed.distance_m:
            return "density"
        return "surface" if self.key == "main_reflector" else self.key

    @property
    def is_density(self) -> bool:
        return self.kind in (*REGIONS, "density")

    @property
    def coarseness(self) -> float:
        """Returns half of the last printed digit, as a fraction of the value."""
        printed = self.printed
        if self.kind == "eirp":
            return from_decibels(min(printed.half_last_digit, 10)) - 1
        return printed.half_last_digit / printed.value if printed.value else 1.0

    def matches(self, value: float, tolerance: float = TOLERANCE) -> bool:
        """Returns whether `value` is within the tolerance or half of the last printed digit, whichever is greater."""
        gap = abs(value - self.printed.value) * (1 - 1e-9)  # a value on the very edge is within it
        # The tolerance applies to the power: 1% of a value in dBW would pass an error of 15%.
        allowed = to_decibels(1 + tolerance) if self.kind == "eirp" else tolerance * self.printed.value
        return gap <= max(self.printed.half_last_digit, allowed)

    def rounds_up(self, value: float) -> bool:
        """Returns whether this is the safe distance `value`, rounded up to its last digit or to a round number."""
        printed = self.printed
        if self.kind not in SAFE_DISTANCES or not 0 < value < printed.value:
            return False
        step = 2 * printed.half_last_digit
        if printed.value <= value * GREATEST_ROUNDING:
            digits = "".join(map(str, printed.number.as_tuple().digits))
            leading = digits.rstrip("0")
            step *= 10 ** (len(digits) - len(leading)) * (5 if leading.endswith("5") else 1)
        return printed.value - value < step

    def in_filed_unit(self, value: float) -> float:
        """Converts a calculated value, in SI units or dBW, to the unit in which this one was filed."""
        printed = self.printed
        if printed.scale is None:
            return value + float(printed.number) - printed.value
        return (from_decibels(value) if self.kind == "eirp" else value) / printed.scale


def filed_values_of(study: Study) -> list[FiledValue]:
    """Returns the antenna's filed values in the order of its file. Raises InputError if it has none."""
    filed, tree = study.file.antenna.filed, study.file.tree
    filed_values = [
        FiledValue(key, printed, tree.at("filed", key, index).location.line)
        for key in (tree.at("filed").entries if filed else ())
        for index, printed in enumerate(getattr(filed, key) or ())
    ]
    if not filed_values:
        line = tree.at("filed").location.line if "filed" in tree.entries else 0
        remedy = "List the earlier exhibit's figures below `filed:`, indented, like `far_field: 0.95 mW/cm2`."
        raise InputError(Problem(Location(str(study.file.path), line, "filed"), f"There is nothing to audit. {remedy}"))
    return list(dict.fromkeys(filed_values))
