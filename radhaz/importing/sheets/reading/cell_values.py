"""The conversion of a cell to a key's value: its text, with its column's unit. A bad cell raises ValueError."""

import re

from radhaz.importing.sheets.formats.grid import Cell
from radhaz.importing.sheets.reading.column_facts import TEXT_KEYS
from radhaz.importing.sheets.reading.decimal_marks import DecimalMarks, with_decimal_points
from radhaz.importing.sheets.reading.headings import Heading, is_unit
from radhaz.reading import quantities, units
from radhaz.reading.key_synonyms import MEANINGS
from radhaz.reading.units import NUMBER, PERCENT, parse_number, tidy

Value = str | list[str] | list[str | dict[str, str]] | dict[str, str]

COUNTS = ("carriers", "identical_antennas", "quantity")
_NOTHING = frozenset({"-", "--", "–", "—", "n/a", "na", "n.a.", "none", "null"})
_ERROR = re.compile(r"#(N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!|#+)|Err:\d+")
_BARE = re.compile(rf"{NUMBER}(?: ?(?:-|to|~) ?{NUMBER})?", re.IGNORECASE)
_GAIN_AT = re.compile(rf"({NUMBER}) ?(dB[a-z]*)? ?(?:at|@) ?({NUMBER}) ?([GM]Hz)?", re.IGNORECASE)


def is_not_applicable(cell: Cell, key: str) -> bool:
    """Returns whether the cell says `N/A` or the like, or is the `0/0` that Schedule B gives for a round aperture."""
    if key in ("axes", "minor_axis", "major_axis") and re.fullmatch(r"[0.,/ ]+", cell.text):
        return True
    return key not in TEXT_KEYS and not cell.flaw and cell.text.lower() in _NOTHING


def usable_text(cell: Cell) -> str:
    if cell.flaw:
        raise ValueError(cell.flaw)
    if _ERROR.fullmatch(cell.text):
        raise ValueError(f"The spreadsheet shows the error `{cell.text}` here. Fix its formula, or type the value.")
    return cell.text


def value_of(cell: Cell, heading: Heading, marks: DecimalMarks) -> Value:
    """Returns the cell's value as an antenna file would spell it, with its unit. Raises ValueError if it is unclear."""
    text, key = usable_text(cell), heading.key
    dimension = MEANINGS[key].dimension
    if key == "mitigations":
        return _mitigations(text)
    if key in ("introduction", "notes"):
        return text
    if dimension is None and key not in COUNTS:
        return re.sub(r"[ \t\n\u2028\u2029]+", " ", text)
    text = tidy(text, "a value")
    if key == "elevations" and marks is not DecimalMarks.COMMA and re.search(r"\d,\d", text):
        raise ValueError(f"`{text}` could be decimals or a list. Put semicolons between the angles.")
    text = text if cell.is_number else with_decimal_points(text, marks)
    if dimension is None:
        return text
    if cell.unit and not is_unit(cell.unit, dimension):
        raise ValueError(f"The cell's format adds `{cell.unit}`, which is no unit of this. Use the General format.")
    unit = cell.unit or heading.unit
    if (known := dimension.unit(unit)) and known is not units.MILLIWATT:  # only its capitals tell mW from megawatts
        unit = known.symbol
    if dimension is PERCENT:
        return _percentage(text, unit, key)
    if key in ("elevations", "axes"):
        parts = [part for part in re.split(r" ?[;/] ?|, " if key == "elevations" else r" ?[/x×] ?", text) if part]
        last_unit = re.sub(rf"^{NUMBER} ?", "", parts[-1]) if parts else ""
        return [_with_unit(part, last_unit or unit, key) for part in parts]
    if key == "frequency":  # Schedule B prints a band's edges with only a space between them
        text = re.sub(r"^(\d{4,}(?:\.\d+)?) (?=\d{4})", r"\1-", text)
        if unit and all(_BARE.fullmatch(each) for each in re.split("[;,] ", text)):
            return f"{text} {unit}"  # which holds for each range of a list
    return _gains(text, unit, heading.at) if key == "gain" else _with_unit(text, unit, key)


def _with_unit(text: str, unit: str, key: str) -> str:
    if not _BARE.fullmatch(text):
        return text
    if not unit:
        usual = (MEANINGS[key].dimension or PERCENT).usual
        remedy = f"Put it in the heading, as in `({usual[0]})`, or in the cell: {' or '.join(usual)}."
        raise ValueError(f"`{text}` has no unit. {remedy}")
    return f"{text} {unit}"


def _percentage(text: str, unit: str, key: str) -> str:
    if not unit or not re.fullmatch(NUMBER, text):
        return text
    if 0 < (number := parse_number(text)) <= 1:
        if key == "efficiency" and number < 1:  # no antenna is under 1% efficient
            return text
        raise ValueError(f"`{text}` could be {text}% or {number.scaleb(2):f}%. Type the percent sign in the cell.")
    return f"{text}%"


def _gains(text: str, unit: str, at: str) -> str | dict[str, str]:
    """Returns one gain with its unit; or, where frequencies are stated, the gains by frequency."""
    if re.sub(r"[ ;,/]|and", "", _GAIN_AT.sub("", text)) or not _GAIN_AT.search(text):
        gain = _with_unit(text, unit, "gain")
        return {at: gain} if at[:1].isdigit() else gain
    gains = {}
    for number, own_unit, frequency, frequency_unit in _GAIN_AT.findall(text):
        frequency_unit = frequency_unit or (at if is_unit(at, units.FREQUENCY) else "")
        stated_at = _with_unit(frequency.strip(), frequency_unit, "frequency")
        quantities.frequency_range(stated_at)
        if stated_at in gains:
            raise ValueError(f"This gives two gains at {stated_at}. Keep one.")
        gains[stated_at] = _with_unit(number.strip(), own_unit or unit, "gain")
    return gains


def _mitigations(text: str) -> list[str | dict[str, str]]:
    words, *sentence = re.split(r"\btext: *", text, maxsplit=1, flags=re.IGNORECASE)
    listed = [word.strip() for word in re.split(r"[;,\n]", words) if word.strip()]
    return [*listed, *({"text": " ".join(each.split())} for each in sentence)]
