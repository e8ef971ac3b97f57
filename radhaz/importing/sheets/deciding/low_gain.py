"""The type of an antenna that Schedule B lists with no size. The form has no item for a type."""

from radhaz.importing.sheets.reading.antenna_yaml import tree_of
from radhaz.importing.sheets.reading.rows import BAND_KEYS, AntennaRow
from radhaz.physics.aperture import from_decibels
from radhaz.physics.limits import DIPOLE_GAIN
from radhaz.reading.antenna import Band
from radhaz.reading.key_combinations import APERTURE, inherit
from radhaz.reading.station_files import AntennaFile
from radhaz.reading.validation import validate
from radhaz.reading.yaml_tree import Node
from radhaz.results.antenna.plausibility import GREATEST_LIKELY_LOW_GAIN_DBI

_SETTLING_KEYS = frozenset({"type", "efficiency", *(key for way in APERTURE for key in way)})
# An EIRP alone is judged as if it were fed with one of these. Below 1 GHz, dishes are rare and amplifiers large.
_ASSUMED_POWER_W, _ASSUMED_POWER_BELOW_1_GHZ_W = 1, 100


def assume_low_gain(row: AntennaRow, before: AntennaFile) -> None:
    """Makes such a row `low_gain`, with a warning, if every band's gain is low and its files give it no size.

    The row's power must have been interpreted.
    """
    has_no_size = (
        row.emission and "diameter" in row.locations and not _SETTLING_KEYS & {*row.values, *before.tree.entries}
    )
    if has_no_size and all(_has_low_gain(each, before) for each in row.bands or [row]):
        row.values["type"], row.locations["type"] = "low_gain", row.locations["diameter"]
        row.put_in_order()
        message = "With no size, this was read as a `low_gain` antenna, such as a Yagi."
        row.warn("type", "type_assumed", f"{message} If it is a dish or a panel, give its size.")


def _has_low_gain(row: AntennaRow, before: AntennaFile) -> bool:
    keys = inherit(before.tree.entries, tree_of(row).entries)
    band = validate(Node({key: node for key, node in keys.items() if key in BAND_KEYS}, row.location), Band)[0]
    gain = band.gain.ratio if band.gain else _implied_gain(band)
    return 0 < gain <= from_decibels(GREATEST_LIKELY_LOW_GAIN_DBI)


def _implied_gain(band: Band) -> float:
    """Returns the ratio of the EIRP to the power, or zero if the band gives no EIRP."""
    fed_w = band.flange_power or (band.amplifier_power or 0) * band.carriers / from_decibels(band.line_loss)
    assumed_w = _ASSUMED_POWER_BELOW_1_GHZ_W if band.frequency and band.frequency.high_hz < 1e9 else _ASSUMED_POWER_W
    return (band.eirp or (band.erp or 0) * DIPOLE_GAIN) / (fed_w or assumed_w)
