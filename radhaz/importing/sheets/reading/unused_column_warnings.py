"""The warnings about unknown columns that could change whether an antenna is shown to comply."""

from radhaz.importing.sheets.reading.column_overrides import IGNORE, option
from radhaz.importing.sheets.reading.header_rows import Column
from radhaz.reading import units
from radhaz.reading.key_synonyms import NEVER_MAX
from radhaz.reading.units import PERCENT, Dimension

_ANGLE, _LENGTH, _PLAIN = (units.ANGLE, None), (units.LENGTH, None), (None,)  # None for cells with no unit
# A column with one of these has another subject, unless it is a look angle, or has a unit and a word of _DECISIVE.
_HARMLESS = (
    "polarization polarisation pol skew beamwidth cable waveguide ifl amsl msl sea altitude wind temperature focal "
    "serial sn pn p price cost weight phone email contact call date ip code operator rack description off city airport"
)
_DECISIVE = "agl min public"
# The words of a heading, as `words_of` reduces them, or none for any; the units of its cells; and the key that it
# may be. The first that fits counts.
_CLUES: tuple[tuple[str, tuple[Dimension | None, ...], str], ...] = (
    ("", (units.DENSITY,), "measurements"),
    ("measured measurement survey surveyed", _PLAIN, "measurements"),
    ("latitude longitude lat lon easting northing coordinates gps", (*_ANGLE, units.LENGTH), "position"),
    ("azimuth bearing heading", _ANGLE, "azimuth"),
    ("satellite sat orbital arc", _ANGLE, "satellite"),
    ("elevation angle look tilt mask pointing horizon", _ANGLE, "min_elevation"),
    ("distance dist setback standoff separation clearance nearest closest exclusion keep", _LENGTH, "public_distance"),
    ("fence fenceline boundary perimeter public property sidewalk road walkway", (units.LENGTH,), "public_distance"),
    ("roof rooftop deck floor platform building", (units.LENGTH,), "floor_height"),
    ("height ht agl centerline stories", _LENGTH, "centerline_height"),
    ("mount mounting mounted installation location roof rooftop deck pole mast tower", _PLAIN, "mount"),
    ("fence fenced fencing enclosure barrier gate locked access accessible restricted public", _PLAIN, "mitigations"),
    ("sign signs signage placards training trained shutoff interlock lockout mute measures", _PLAIN, "mitigations"),
    ("occupied occupancy environment exposure", _PLAIN, "areas"),
    ("time", (PERCENT,), "duty_cycle"),
    ("simultaneous simultaneously concurrent together", _PLAIN, "simultaneous"),
    ("identical quantity count units antennas dishes terminals colocated collocated", _PLAIN, "quantity"),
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
    "areas": ("where the public can be (`areas`, in station.yaml)", ""),
    "duty_cycle": ("the time-averaged power", "the share of the time on"),
    "simultaneous": ("whether the bands add", "whether the bands transmit together"),
    "quantity": ("how many antennas add together", "the number of such antennas"),
    "stands_alone": ("whether the site's antennas add together", "whether it is installed apart from all others"),
    "": ("a height or a distance on which the keep-out depends", ""),
}


def effect_on_showing(column: Column, words: frozenset[str], unit: Dimension | None) -> str | None:
    """Returns the warning for an unused column that could affect the showing, or None for one that could not."""
    fitting = (key for signs, of, key in _CLUES if unit in of and (not signs or words & {*signs.split()}))
    is_harmless = words & {*_HARMLESS.split()} and not (unit and words & {*_DECISIVE.split()}) and "look" not in words
    if is_harmless or (key := next(fitting, None)) is None:
        return None
    effect, meaning = _EFFECTS[key]
    read, ignore = (option(column.title, column.number, each) for each in (key, IGNORE))
    # The greatest of some things errs on the unsafe side, and a fence's height is no distance.
    is_unlike = ("max" in words and key in NEVER_MAX) or ("height" in words and key == "public_distance")
    remedy = f"If it is {meaning}, add {read}. " if meaning and not is_unlike else ""
    return f"This was not used, and could change {effect}. {remedy}If it changes nothing, add {ignore}."
