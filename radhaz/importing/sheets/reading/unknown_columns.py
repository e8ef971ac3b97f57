"""The check that stops an import if an unknown column could change the power, the gain or the size."""

import re
from collections.abc import Iterator
from contextlib import suppress
from math import isclose

from radhaz.importing.sheets.formats.grid import Cell, Grid
from radhaz.importing.sheets.reading.cell_values import value_of
from radhaz.importing.sheets.reading.column_overrides import IGNORE, option
from radhaz.importing.sheets.reading.decimal_marks import DecimalMarks
from radhaz.importing.sheets.reading.header_rows import Column, Header
from radhaz.importing.sheets.reading.headings import units_in
from radhaz.importing.sheets.reading.unused_column_warnings import effect_on_showing
from radhaz.problems import Location, Problem, warning
from radhaz.reading import units
from radhaz.reading.key_synonyms import MEANINGS, words_of
from radhaz.reading.units import PERCENT, Dimension, parse_quantity


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# The words below are as `words_of` reduces them. The first sets mark a sheet's other watts, decibels and meters.
_ANOTHER_SUBJECT = _words(
    "lnb lna noise supply consumption draw ac dc mains ups generator heater deice density psd 4khz"
)
_OTHER_DECIBELS = _words("sidelobe isolation xpd xpol cross return rain fade margin path eb ebno es esno")
_LABELS = _words(
    "serial sn part pn model id identifier asset tag firmware version rev revision year date price cost weight "
    "imo mmsi zip phone rack row item ref reference order priority rate mbps kbps bandwidth voltage type class"
)
_NOT_THE_APERTURE = _words(
    "radome pad pole mast pipe base cable waveguide ifl beam height length level altitude elevation agl amsl distance"
)
_COUNTED = _words(
    "carrier carriers cxr cxrs carr channel channels ch chs chan chans signals streams tones transponders uplinks "
    "emissions modems modulators"
)
_COMBINED = _words("amplifiers amps hpas bucs sspas twtas transmitters chains polarizations polarisations pols")
_POWER = _words("power eirp erp amplifier watts wattage")
_LOSS = _words("loss losses backoff obo attenuation")
_GAIN = _words("gain efficiency directivity")
_SIZE = _words("diameter size aperture axis radius width dish reflector subreflector major minor feed horn ø")
# Left out, a column with one of these could make an exhibit wrong, though in no way that can be foreseen.
_IMPORTANT = _words("carriers power amplifier loss losses duty diameter gain efficiency frequency height centerline")

_MEANT = {
    "carriers": "how many times that power is sent",
    "diameter": "the aperture's whole diameter",
    "gain": "the antenna's transmit gain",
    "scan_gain": "the panel's gain at full scan, which is its gain less the scan loss",
    "efficiency": "the aperture efficiency",
    "duty_cycle": "the share of the time on",
    "radome_loss": "the loss through the radome",
    "line_loss": "a loss that is always there, between amplifier and feed",
    "eirp": "the total EIRP",
    "erp": "the total ERP",
    "flange_power": "the total power into the feed",
    "amplifier_power": "the amplifier's output for each carrier",
    "total_amplifier_power": "the amplifier's whole output",
}

_DIMENSIONS = (units.POWER, units.GAIN, units.LOSS, units.LENGTH, units.FREQUENCY, units.ANGLE, PERCENT, units.DENSITY)
_NUMBER_AND_UNIT = re.compile(r"[-+~<>≤≥ ]*(?:\d+ ?[x×] ?)?(\d[\d.,]*|\.\d+) ?(.*)", re.DOTALL)
_SEVERAL = re.compile(r"([2-9]|[1-9]\d{1,2})(?![\d/:-]|[.,]0*[1-9])|x ?[2-9]|two|three|four|dual|double|multi", re.I)
_NOMINAL = 0.05  # how far a dish's size may be from the one that it is sold by


def check_unknown_columns(grid: Grid, header: Header, rows: list[int]) -> Iterator[Problem]:
    """Yields an error for each unused column that could change the power, gain or size, and warnings for others."""
    for column in header.unused:
        words = frozenset(words_of(column.title))
        if column.chosen or ("receive" in words and "transmit" not in words):
            continue
        location = grid.location(header.row, str(column))
        cells = [grid.rows[number][column.number] for number in rows if column.number in grid.rows[number]]
        if key := _could_give(column, words, [grid.rows[number] for number in rows], header):
            what = {"gain": "gain", "efficiency": "gain", "diameter": "size"}.get(key, "power")
            read, ignore = (option(column.title, column.number, each) for each in (key, IGNORE))
            if key == "carriers" and (power := header.used.get("flange_power")):
                read += f" and {option(power.title, power.number, 'amplifier_power')}"
            other = f"If it affects the {what} in another way, convert it in the sheet; if not at all, add {ignore}."
            remedy = f"If it is {_MEANT[key]}, add {read}. {other}"
            yield Problem(location, f"This was not understood, and could change the {what}. {remedy}")
        elif (
            cells
            and not words & _ANOTHER_SUBJECT - {"density"}
            and (effect := effect_on_showing(column, words, _unit_of(column, cells)))
        ):
            yield warning(location, "column_not_used", effect)
        elif words & _IMPORTANT or (column.heading and column.heading.key == "elevation"):
            message = "This was not used. If it affects the exhibit, name its key with `--column`."
            yield warning(location, "column_not_used", message)


def carrier_eirps(grid: Grid, header: Header, number: int) -> Iterator[tuple[Location, float]]:
    """Yields the location and value, in watts, of each EIRP per carrier in the row.

    Such a column gives no key, but the total EIRP can be no less.
    """
    for column in header.unused:
        words, cell = set(words_of(column.title)), grid.rows[number].get(column.number)
        is_sent = not (column.chosen or "receive" in words or words & _ANOTHER_SUBJECT or "hz" in column.title.lower())
        if cell and is_sent and "eirp" in words and words & {"per", "each", "carrier"}:
            unit = next((each for each in (cell.unit, *units_in(column.title)) if units.POWER.unit(each)), "")
            text = cell.text if re.search("[A-Za-z]", cell.text) else f"{cell.text} {unit}"
            with suppress(ValueError):
                yield grid.location(number, str(column)), parse_quantity(text, units.POWER)


def _could_give(column: Column, words: frozenset[str], rows: list[dict[int, Cell]], header: Header) -> str | None:
    key = column.heading.key if column.heading else ""
    if (rival := header.used.get(key)) and MEANINGS[key].dimension:
        return key if key in ("diameter", "gain") and any(_disagree(row, column, rival) for row in rows) else None
    cells = [row[column.number] for row in rows if column.number in row]
    numbers, unit = _numbers(cells), _unit_of(column, cells)
    is_label = words & _LABELS and not words & _COUNTED and (not unit or "model" in words)
    if is_label or words & _ANOTHER_SUBJECT or (words & _OTHER_DECIBELS and unit is not units.POWER):
        return None
    if not (unit or rival) and any(_SEVERAL.match(cell.text) for cell in cells):
        counted = header.used.get("carriers")
        says_otherwise = not counted or any(_text(row, counted) != _text(row, column) for row in rows)
        if _could_multiply(words, header, says_otherwise):
            return "carriers"
    return _likely_key(words, unit, header) if numbers else None


def _numbers(cells: list[Cell]) -> list[re.Match[str]]:
    return [match for cell in cells if (match := _NUMBER_AND_UNIT.fullmatch(cell.text)) and match[1].strip("0.,")]


def _unit_of(column: Column, cells: list[Cell]) -> Dimension | None:
    spellings = [*units_in(column.title), *(match[2] for match in _numbers(cells)), *(cell.unit for cell in cells)]
    return next((each for spelling in spellings for each in _DIMENSIONS if each.unit(spelling)), None)


def _text(row: dict[int, Cell], column: Column) -> str:
    return row[column.number].text if column.number in row else ""


def _could_multiply(words: frozenset[str], header: Header, says_otherwise: bool) -> bool:
    """Returns whether a column of counts could multiply the power.

    Where the power is per carrier and no column counts the carriers, any count could be theirs.
    """
    power = header.first_of("flange_power", "total_amplifier_power", "amplifier_power", "power", "eirp", "erp")
    stated = words_of(power.title) if power else []
    if "total_amplifier_power" in header.used or "total" in stated:
        return False
    if power and "flange_power" in header.used:  # a total by its own name, but another may be one carrier's
        return bool(words & _COUNTED) and not power.chosen and not re.match("flange.power", power.title, re.I)
    if words & _COMBINED or ("amplifier" in words and words & {"number", "quantity", "count"}):
        return True
    return says_otherwise if words & _COUNTED else "carriers" not in header.used and bool({"per", "each"} & {*stated})


def _likely_key(words: frozenset[str], unit: Dimension | None, header: Header) -> str | None:
    amplifier = header.first_of("amplifier_power", "total_amplifier_power", "power")
    is_past_amplifier = not amplifier and header.first_of("flange_power", "eirp", "erp")
    if "scan" in words and words & (_LOSS | _GAIN):
        return "scan_gain"
    if "duty" in words:
        return "duty_cycle"
    if unit is units.GAIN or (words & _GAIN and "amplifier" not in words):
        return "efficiency" if "efficiency" in words else "gain"
    if (unit is units.LOSS and not words & (_GAIN | _POWER - {"amplifier"})) or (not unit and words & _LOSS):
        return "radome_loss" if "radome" in words else None if is_past_amplifier else "line_loss"
    if unit is units.POWER or (unit in (None, units.LOSS) and words & _POWER and not words & _GAIN):
        # Beside the power that is sent, one carrier's share and an amplifier's rating add nothing.
        a_share = words & {"per", "each", "carrier"}
        if radiated := words & {"eirp", "erp"}:
            return None if a_share and (amplifier or is_past_amplifier) else min(radiated)
        if a_share:
            return None if is_past_amplifier else "amplifier_power"
        if "amplifier" in words:
            is_by_carrier = amplifier and amplifier.heading and amplifier.heading.basis == "each"
            return None if is_past_amplifier or is_by_carrier else "total_amplifier_power"
        return "flange_power"
    if unit in (None, units.LENGTH) and not words & _NOT_THE_APERTURE:
        is_sized = header.first_of("diameter", "axes", "major_axis", "width")
        return "diameter" if words & _SIZE or (unit and not is_sized) else None
    return None


def _disagree(row: dict[int, Cell], *columns: Column) -> bool:
    """Returns whether, in this row, a vaguer column says something that the exact column after it does not."""
    values = []
    for column in columns:
        if column.heading and column.number in row and (dimension := MEANINGS[column.heading.key].dimension):
            with suppress(ValueError):
                values.append(
                    parse_quantity(value_of(row[column.number], column.heading, DecimalMarks.POINT), dimension)
                )
    if len(values) == 1:
        return columns[1].number not in row
    return len(values) == 2 and not isclose(*values, rel_tol=_NOMINAL)
