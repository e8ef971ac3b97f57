"""The type of an antenna that Schedule B lists with no size. The form has no item for a type."""

from radhaz.importing.sheets.reading.rows import AntennaRow
from radhaz.physics.aperture import to_decibels
from radhaz.reading import quantities
from radhaz.reading.key_combinations import APERTURE
from radhaz.reading.station_files import AntennaFile
from radhaz.results.plausibility import GREATEST_LIKELY_LOW_GAIN_DBI

_SETTLING_KEYS = frozenset({"type", "efficiency", *(key for way in APERTURE for key in way)})


def assume_low_gain(row: AntennaRow, before: AntennaFile) -> None:
    """Makes such a row `low_gain`, with a warning, unless its gain is that of a dish or its files give it a size."""
    has_no_size = (
        row.emission and "diameter" in row.locations and not _SETTLING_KEYS & {*row.values, *before.tree.entries}
    )
    if has_no_size and all(_is_low(each.text("gain")) for each in row.bands or [row] if "gain" in each.values):
        row.values["type"], row.locations["type"] = "low_gain", row.locations["diameter"]
        message = "With no size, this was read as a `low_gain` antenna, such as a Yagi."
        row.warn("type", "type_assumed", f"{message} If it is a dish or a panel, give its size.")


def _is_low(gain: str) -> bool:
    try:
        return to_decibels(quantities.gain(gain).ratio) <= GREATEST_LIKELY_LOW_GAIN_DBI
    except ValueError:  # the reader reports it
        return False
