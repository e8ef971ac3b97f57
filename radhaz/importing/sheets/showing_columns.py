"""Columns that were not understood, and could change whether an antenna is shown to comply. Each draws a warning."""

from radhaz.importing.sheets.choices import IGNORE, option
from radhaz.importing.sheets.header import Column
from radhaz.reading import units
from radhaz.reading.units import Dimension

_ANGLE, _LENGTH, _PLAIN = (units.ANGLE, None), (units.LENGTH, None), (None,)  # None for cells with no unit
_HARMLESS = (
    "polarization polarisation pol skew beamwidth cable waveguide ifl amsl msl sea altitude wind temperature "
    "serial sn price cost weight phone email contact call"
)
# The words of a heading, as `words_of` reduces them, or none for any; the units of its cells; and the key that it
# may be. The first that fits counts.
_SIGNS: tuple[tuple[str, tuple[Dimension | None, ...], str], ...] = (
    ("", (units.DENSITY,), "measurements"),
    ("measured measurement survey surveyed", _PLAIN, "measurements"),
    ("latitude longitude lat lon long easting northing coordinates gps", (*_ANGLE, units.LENGTH), "position"),
    ("azimuth bearing heading", _ANGLE, "azimuth"),
    ("satellite orbital slot arc", _ANGLE, "satellite"),
    ("elevation angle look tilt mask pointing horizon", _ANGLE, "min_elevation"),
    ("roof rooftop deck floor platform building", (units.LENGTH,), "floor_height"),
    ("height agl centerline", _LENGTH, "centerline_height"),
    ("distance dist setback standoff separation clearance nearest closest", _LENGTH, "public_distance"),
    ("fence fenceline boundary perimeter public property sidewalk road walkway", (units.LENGTH,), "public_distance"),
    ("mount mounting mounted installation roof rooftop deck pole mast tower platform mobile", _PLAIN, "mount"),
    ("fence fenced fencing barrier gate locked access accessible restricted public", _PLAIN, "mitigations"),
    ("sign signs signage training trained shutoff interlock lockout mute measures safeguards", _PLAIN, "mitigations"),
    ("simultaneous simultaneously concurrent together", _PLAIN, "simultaneous"),
    ("identical quantity count units antennas colocated collocated", _PLAIN, "quantity"),
    ("alone standalone blanket", _PLAIN, "stands_alone"),
    ("", (units.ANGLE,), "min_elevation"),
    ("", (units.LENGTH,), ""),
)
_POINTING = "where the beam points, and so the keep-out"
_HEIGHT = "how high the antenna and the people are, and so the keep-out"
# What each key could change, and what it means, where a sheet can give it.
_EFFECTS = {
    "measurements": ("what was measured, which can withhold the statement (`measurements`, in the antenna's file)", ""),
    "position": ("where the antenna stands (`position`, in its file), and so how the site's antennas add", ""),
    "azimuth": (_POINTING, "its azimuth"),
    "satellite": (_POINTING, "the satellite's longitude"),
    "min_elevation": (_POINTING, "the lowest elevation"),
    "floor_height": (_HEIGHT, "the height of the floor that people stand on"),
    "centerline_height": (_HEIGHT, "the height of the antenna's center"),
    "mount": (_HEIGHT, "what the antenna stands on"),
    "public_distance": ("how near the public can come", "the nearest that the public can come"),
    "mitigations": ("which measures the exhibit can state", "a list of mitigations"),
    "simultaneous": ("whether the bands add", "whether the bands transmit together"),
    "quantity": ("how many antennas add together", "the number of such antennas"),
    "stands_alone": ("whether the site's antennas add together", "whether it is installed apart from all others"),
    "": ("a height or a distance on which the keep-out depends", ""),
}


def effect_on_showing(column: Column, words: frozenset[str], unit: Dimension | None) -> str | None:
    """The warning for a column that could have one."""
    fitting = (key for signs, of, key in _SIGNS if unit in of and (not signs or words & {*signs.split()}))
    if words & {*_HARMLESS.split()} or (key := next(fitting, None)) is None:
        return None
    effect, meaning = _EFFECTS[key]
    read, ignore = (option(column.title, column.number, each) for each in (key, IGNORE))
    remedy = f"If it is {meaning}, add {read}. " if meaning else ""
    return f"This was not used, and could change {effect}. {remedy}If it changes nothing, add {ignore}."
