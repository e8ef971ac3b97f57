"""The reading of one row as the keys of an antenna file."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any

from radhaz.importing.sheets.formats.grid import Grid
from radhaz.importing.sheets.reading.cell_values import Value, is_not_applicable, value_of
from radhaz.importing.sheets.reading.decimal_marks import DecimalMarks, could_be_thousands
from radhaz.importing.sheets.reading.header_rows import Column, Header
from radhaz.problems import Location, Problem, errors_in, warning
from radhaz.reading import quantities
from radhaz.reading.antenna import Antenna, Band
from radhaz.reading.antenna_type_names import TYPES
from radhaz.reading.coordinates import orbital_range
from radhaz.reading.key_synonyms import MEANINGS
from radhaz.reading.validation import validate
from radhaz.reading.yaml_tree import Node, normalize_key

BAND_KEYS = frozenset({*Band.model_fields, "power", "total_amplifier_power"})  # may differ among an antenna's rows
# A gain stated farther than this outside the transmit band is that of another band.
_NEAR_BAND = 0.05


@dataclass(frozen=True)
class InventoryOrigin:
    """The facts that only a row of our own inventory has."""

    file: str
    station: dict[str, Any]  # the keys of its station.yaml
    titles: frozenset[str] = frozenset()  # of the columns that the build wrote
    exported: dict[str, Any] = field(default_factory=dict)  # the antenna's keys, before any edit in the sheet
    edited_station_keys: frozenset[str] = frozenset()


@dataclass
class AntennaRow:
    """One row of a sheet as an antenna's keys, with the location of each cell and the problems found so far."""

    location: Location
    values: dict[str, Any] = field(default_factory=dict)
    locations: dict[str, Location] = field(default_factory=dict)  # of every key that has a column, blank ones too
    problems: list[Problem] = field(default_factory=list)
    not_applicable: set[str] = field(default_factory=set)  # keys whose cells say `N/A`
    blank: set[str] = field(default_factory=set)
    site: str | None = None
    origin: InventoryOrigin | None = None
    power_column: Column | None = None
    stated_eirp: str | None = None  # an EIRP given beside a power and a gain, which is only checked
    carrier_eirps: dict[Location, float] = field(default_factory=dict)
    emission: tuple[str, ...] = ()  # the cells that tell it from the other rows of its band
    serials: tuple[str, ...] = ()  # the cells that tell it from another antenna of its name
    bands: list["AntennaRow"] = field(default_factory=list)  # each band's own keys, where several rows were joined
    row_count: int = 1

    def text(self, key: str) -> str:
        return str(self.values.get(key, ""))

    def move(self, old_key: str, key: str, value: Value) -> None:
        """Replaces one key with another that has the given value and the same cell."""
        del self.values[old_key]
        self.values[key], self.locations[key] = value, self.locations[old_key]

    def put_in_order(self) -> None:
        """Sorts the keys into the usual order of an antenna file. An inventory's row keeps its own order."""
        if not self.origin:
            self.values = {key: self.values[key] for key in _FILE_ORDER if key in self.values}

    def warn(self, key: str, code: str, message: str) -> None:
        self.problems.append(warning(self.locations[key], code, message))

    @contextmanager
    def catch_errors_for(self, key: str) -> Iterator[None]:
        """Records a ValueError raised in the block as a problem in the key's cell."""
        try:
            yield
        except ValueError as error:
            self.problems.append(Problem(self.locations.get(key, self.location), str(error)))


def read_row(grid: Grid, header: Header, number: int, marks: DecimalMarks) -> AntennaRow:
    row = AntennaRow(grid.location(number), power_column=header.first_of("amplifier_power", "power"))
    for key, column in header.used.items():
        row.locations[key] = grid.location(number, str(column))
        cell = grid.rows[number].get(column.number)
        if not cell:
            row.blank.add(key)
        elif is_not_applicable(cell, key):
            row.not_applicable.add(key)
        elif column.heading:
            with row.catch_errors_for(key):
                row.values[key] = value_of(cell, column.heading, marks)
                if marks is DecimalMarks.COMMA and MEANINGS[key].dimension and could_be_thousands(cell.text):
                    row.warn(key, "decimal_comma", f"The comma in `{cell.text}` was read as decimal, as in the rest.")
    row.site = row.values.pop("site", None)
    for key, step in _STEPS.items() if not errors_in(row.problems) else ():
        with row.catch_errors_for(key):
            step(row)
    return row


def _split_axes(row: AntennaRow) -> None:
    if isinstance(axes := row.values.get("axes"), list):
        if len(axes) != 2 or {"minor_axis", "major_axis"} & row.values.keys():
            raise ValueError("Give the two axes once, as in `1.2/1.8`.")
        minor, major = sorted(map(str, axes), key=quantities.size)
        row.move("axes", "minor_axis", minor)
        row.values["major_axis"], row.locations["major_axis"] = major, row.locations["axes"]


def _resolve_nominal_size(row: AntennaRow) -> None:
    """Keeps the axes or the diameter where a row has both, as Schedule B gives an ellipse's beside its nominal size."""
    if {"diameter", "minor_axis", "major_axis"} <= row.values.keys():
        size, minor, major = (quantities.size(row.text(key)) for key in ("diameter", "minor_axis", "major_axis"))
        if not 0.95 * minor <= size <= 1.05 * major:
            raise ValueError(f"This is not between the axes, {minor:g} m and {major:g} m. Correct one, or clear it.")
        for key in ("minor_axis", "major_axis") if size == minor == major else ("diameter",):
            del row.values[key]


def _join_band_edges(row: AntennaRow) -> None:
    edges = [key for key in ("low_frequency", "high_frequency") if key in row.values]
    if not edges:
        return
    text = " to ".join(map(row.text, edges))
    if "frequency" in row.values:
        band, single = quantities.frequency_range(text), span_of(row.text("frequency"))
        if not band.low_hz <= single.low_hz <= single.high_hz <= band.high_hz:
            raise ValueError(f"The frequency, {row.text('frequency')}, is not within {text}. Correct one, or clear it.")
    row.move(edges[0], "frequency", text)
    row.values.pop("high_frequency", None)


def span_of(frequencies: str) -> quantities.FrequencyRange:
    """Returns the one range that covers a list of frequencies or ranges."""
    first = quantities.frequency_range(frequencies)
    ranges = (first, *first.others)
    return quantities.FrequencyRange(min(each.low_hz for each in ranges), max(each.high_hz for each in ranges))


def _choose_gain(row: AntennaRow) -> None:
    gains = row.values.get("gain")
    if not isinstance(gains, dict):
        return
    if "frequency" in row.values:
        try:
            band = span_of(row.text("frequency"))
        except ValueError as error:
            row.problems.append(Problem(row.locations["frequency"], str(error)))
            return
        low_hz, high_hz = band.low_hz * (1 - _NEAR_BAND), band.high_hz * (1 + _NEAR_BAND)
        gains = {at: gain for at, gain in gains.items() if low_hz <= quantities.frequency_range(at).low_hz <= high_hz}
        if not gains:
            raise ValueError(f"This is not stated at the frequency, {row.text('frequency')}. Give the transmit gain.")
    if len(gains) > 1:
        raise ValueError(f"This gives gains at {' and '.join(gains)}. Keep just the one at which it transmits.")
    [(at, row.values["gain"])] = gains.items()
    if "frequency" not in row.values:
        row.values["frequency"], row.locations["frequency"] = at, row.locations["gain"]


def _check_mode(row: AntennaRow) -> None:
    mode = row.values.pop("mode", "T")
    if not re.fullmatch(r"(t|tx|transmit)([ /&+-]*(r|rx|receive)| only)?|r/t|rx/tx", mode.lower()):
        raise ValueError(f"`{mode}` is not a mode. Write `T`, `R` or `T/R`.")


def _check_one_power(row: AntennaRow) -> None:
    powers = [key for key in ("flange_power", "amplifier_power", "total_amplifier_power", "power") if key in row.values]
    if powers[1:] and powers != ["flange_power", "amplifier_power"]:  # the reader explains those two
        raise ValueError(f"`{powers[0]}` and `{powers[1]}` both give the power. Leave one out with `--column`.")


def _drop_unknown_type(row: AntennaRow) -> None:
    """Drops, with a warning, a `Type` that is no type of antenna: in a fleet's sheet it is often the service.

    A misspelling of one of our types is kept, so that it is reported as a mistake.
    """
    if _is_refused(row, "type") and not get_close_matches(normalize_key(row.text("type")), TYPES, cutoff=0.75):
        row.warn("type", "cell_not_used", f"`{row.values.pop('type')}` is no type of antenna, and was left out.")


def _drop_unused_satellite(row: AntennaRow) -> None:
    """Drops, with a warning, a satellite that is given by name, or one longitude beside the angles that point at it.

    A mistyped longitude is still a mistake, and so is an arc beside the angles, which could reach lower than they do.
    """
    text = row.text("satellite")
    if re.match(r"(?!(east|west|e|w) \d)[^\W\d]", text.lower()) and _is_refused(row, "satellite"):
        reason = "only a longitude, like `97 W`, is read"
        row.blank.add("satellite")
    elif {"satellite", "azimuth", "elevation"} <= row.values.keys() and len(set(orbital_range(text))) == 1:
        reason = "the azimuth and elevation give the pointing"
    else:
        return
    row.warn("satellite", "cell_not_used", f"`{row.values.pop('satellite')}` was left out: {reason}.")


def _is_refused(row: AntennaRow, key: str) -> bool:
    return key in row.values and bool(
        validate(Node({key: Node(row.text(key), row.location)}, row.location), Antenna)[1]
    )


def _count_identical_antennas(row: AntennaRow) -> None:
    if "quantity" in row.values:
        if "identical_antennas" in row.values:
            raise ValueError("This and `identical_antennas` both count the antennas. Clear one.")
        if (count := quantities.count(1, 10**9)(row.text("quantity"))) > 10_001:
            if "stands_alone" not in row.values:
                row.values["stands_alone"], row.locations["stands_alone"] = "true", row.locations["quantity"]
                message = "So many are taken to be a blanket license, with each installed apart from all others."
                row.warn("quantity", "quantity_summed", message)
            return
        row.move("quantity", "identical_antennas", str(count - 1))
        if row.text("identical_antennas") == "0":
            del row.values["identical_antennas"]
            row.not_applicable.add("identical_antennas")
        elif "stands_alone" not in row.values:
            message = "These antennas are added together, as if they stood side by side. If each is installed apart, as"
            row.warn(
                "quantity", "quantity_summed", f"{message} under a blanket license, give them `stands_alone: true`."
            )


def _join_position(row: AntennaRow) -> None:
    position: dict[str, str] = {key: row.text(key) for key in ("east", "north") if key in row.values}
    if position:
        row.move(next(iter(position)), "position", position)


# The steps that turn a row's cells into keys, in order. A step's mistakes are reported in the column of its key.
_STEPS = {
    "axes": _split_axes,
    "diameter": _resolve_nominal_size,
    "low_frequency": _join_band_edges,
    "gain": _choose_gain,
    "mode": _check_mode,
    "power": _check_one_power,
    "type": _drop_unknown_type,
    "satellite": _drop_unused_satellite,
    "quantity": _count_identical_antennas,
    "east": _join_position,
}
_FILE_ORDER = [key for key in (*MEANINGS, "position", "bands") if key in Antenna.model_fields]
