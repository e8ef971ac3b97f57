"""The table of the names that people, and FCC Form 312 Schedule B, give to an antenna's inputs.

A sheet's headings and an exhibit's labels are looked up here, and so is a station file's unknown key, to name the
right one. A few of the keys are only a sheet's, which the import turns into those of an antenna file.
"""

import re
from dataclasses import dataclass

from radhaz.reading import units
from radhaz.reading.antenna import Antenna
from radhaz.reading.units import PERCENT, Dimension
from radhaz.synonyms import plain_word


@dataclass(frozen=True)
class Meaning:
    """The dimension of one key's value, and the other names that people give to the key."""

    dimension: Dimension | None
    names: str  # separated by commas, besides the key itself; those after a semicolon rank below those before it


_LENGTH, _FREQUENCY, _POWER, _ANGLE = units.LENGTH, units.FREQUENCY, units.POWER, units.ANGLE

# Written as `words_of` reduces them: lower case, abbreviations in full, and no `antenna`, `transmit` or `max`.
MEANINGS = {
    "name": Meaning(
        None,
        "; id, identifier; terminal id, terminal identifier, terminal name, terminal number; "
        "label, tag, designation; number; terminal",
    ),
    "site": Meaning(None, "site name; site id, site identifier"),
    "whereabouts": Meaning(None, "vessel, vessel name, ship name; ship; location, location name"),
    "manufacturer": Meaning(None, "make, maker; vendor, brand"),
    "model": Meaning(None, "model number, model name; make model, make and model"),
    "style": Meaning(None, "exhibit style"),
    "type": Meaning(None, ""),
    "diameter": Meaning(_LENGTH, "aperture diameter, main diameter; size, aperture, aperture size, d"),
    "axes": Meaning(_LENGTH, "diameter minor major, minor major, diameter major minor, major minor"),
    "major_axis": Meaning(_LENGTH, "major diameter, diameter major, major"),
    "minor_axis": Meaning(_LENGTH, "minor diameter, diameter minor, minor"),
    "width": Meaning(_LENGTH, "aperture width, panel width"),
    "height": Meaning(_LENGTH, "aperture height, panel height"),
    "feed_diameter": Meaning(
        _LENGTH,
        "feed horn diameter, feedhorn diameter, horn diameter, feed flange diameter, flange diameter; feed size, feed",
    ),
    "subreflector_diameter": Meaning(_LENGTH, "subreflector size, subreflector"),
    "frequency": Meaning(
        _FREQUENCY,
        "frequencies, frequency range, operating frequency; center frequency, f, frequency band, frequency bands; "
        "frequency limits",
    ),
    "low_frequency": Meaning(
        _FREQUENCY,
        "frequency low, lower frequency, frequency lower, min frequency, frequency min, start frequency, "
        "frequency start, frequency from, lowest frequency",
    ),
    "high_frequency": Meaning(
        _FREQUENCY,
        "frequency high, upper frequency, frequency upper, max frequency, frequency max, stop frequency, "
        "frequency stop, end frequency, frequency end, frequency to, highest frequency",
    ),
    "mode": Meaning(None, "t r mode, t r, transmit receive, transmit receive mode"),
    "wavelength": Meaning(_LENGTH, ""),
    "gain": Meaning(units.GAIN, "gains, peak gain, on axis gain, gain transmit and or receive, gain transmit receive"),
    "scan_gain": Meaning(units.GAIN, "gain at scan, gain at full scan, gain at greatest scan"),
    "max_scan": Meaning(_ANGLE, "greatest scan, scan angle, greatest scan angle, scan limit"),
    "efficiency": Meaning(PERCENT, "aperture efficiency, η"),
    "flange_power": Meaning(
        _POWER,
        "power at flange, input power at flange, total input power at flange, total power at flange, "
        "power into flange, flange input power, power at feed, power into feed, feed power, "
        "feed input power; input power, total input power",
    ),
    "amplifier_power": Meaning(
        _POWER,
        "amplifier output, amplifier output power, amplifier power per carrier, power per carrier; "
        "amplifier size, amplifier",
    ),
    "total_amplifier_power": Meaning(_POWER, ""),
    "power": Meaning(_POWER, "output power, rf power"),
    "carriers": Meaning(None, "number of carriers, number carriers, carrier count, carrier quantity, total carriers"),
    "line_loss": Meaning(
        units.LOSS,
        "line losses, waveguide loss, cable loss, feed loss, feeder loss, feed line loss, feedline loss, "
        "transmission line loss, ifl loss, insertion loss, loss, losses",
    ),
    "eirp": Meaning(_POWER, "total eirp, total eirp for all carriers, total eirp for al carriers, eirp total"),
    "erp": Meaning(_POWER, "total erp, effective radiated power"),
    "duty_cycle": Meaning(PERCENT, "duty, duty factor"),
    "radome_loss": Meaning(units.LOSS, "radome attenuation"),
    "ground_reflection": Meaning(None, ""),
    "mount": Meaning(None, ""),
    "floor_height": Meaning(_LENGTH, "roof height, deck height"),
    "centerline_height": Meaning(
        _LENGTH,
        "centerline, center line height, center height, height to center, centerline height agl, centerline agl",
    ),
    "object_height": Meaning(_LENGTH, "obstacle height"),
    "min_elevation": Meaning(
        _ANGLE,
        "min elevation angle, lowest elevation, lowest elevation angle, elevation min, elevation angle min; "
        "min look angle, lowest look angle, look angle min, elevation mask",
    ),
    "elevations": Meaning(_ANGLE, "elevation angles"),
    "azimuth": Meaning(_ANGLE, "azimuth angle, pointing azimuth, pointing azimuth angle"),
    "elevation": Meaning(_ANGLE, "elevation angle, pointing elevation, pointing elevation angle"),
    "satellite": Meaning(
        None,
        "satellite longitude, gso satellite longitude, orbital longitude, orbital slot, orbital position; satellite",
    ),
    "east": Meaning(_LENGTH, "position east"),
    "north": Meaning(_LENGTH, "position north"),
    "identical_antennas": Meaning(None, ""),
    "quantity": Meaning(None, "number of antennas"),
    "mitigations": Meaning(None, "mitigation"),
    "public_distance": Meaning(
        _LENGTH,
        "distance to public, nearest public access, distance to public access, distance to nearest public access; "
        "distance to fence, min distance to fence, distance to fence line, distance to nearest fence, fence distance",
    ),
    "figures": Meaning(None, ""),
}
# Any other key that a cell can hold is a heading too.
_GROUPS = ("bands", "emissions", "filed", "measurements", "photos", "position", "positions")
MEANINGS |= {key: Meaning(None, "") for key in Antenna.model_fields if key not in (*MEANINGS, *_GROUPS)}
# These are read only if `--column` names them: a sheet's `Notes`, for one, are not meant for the exhibit.
ONLY_BY_CHOICE = ("introduction", "notes", "simultaneous", "total_amplifier_power")

# Words that add nothing. A heading that is not known with them is looked up again without them.
_FILLERS = frozenset({"antenna", "dish", "reflector", "transmit", "max", "nominal", "the"})
# `max` is not dropped for these keys: their greatest value is another quantity, or errs on the unsafe side.
NEVER_MAX = (
    "height",
    "elevation",
    "min_elevation",
    "azimuth",
    "line_loss",
    "radome_loss",
    "centerline_height",
    "public_distance",
)
# Except beside `power`, these more often head a make or a model than an amplifier's output.
_EQUIPMENT = ("twt", "klystron", "transceiver", "pa")

UNKNOWN = ("", 0)
_KEYS = {key.replace("_", " "): (key, 0) for key in MEANINGS if key not in ONLY_BY_CHOICE} | {
    name.strip(): (key, rank)
    for key, meaning in MEANINGS.items()
    for rank, names in enumerate(meaning.names.split(";"))
    for name in names.split(",")
    if name.strip()
}


def words_of(label: str) -> list[str]:
    """Returns the label's words in lower case, with each abbreviation in full."""
    text = re.sub(r"sub[ _-]reflector", "subreflector", re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", label).lower())
    words = re.findall(r"[^\W_]+|[#%°]", text.replace("e.i.r.p", "eirp"))
    is_of_power = "power" in map(plain_word, words)
    return [word if word in _EQUIPMENT and not is_of_power else plain_word(word) for word in words]


def key_named(words: list[str]) -> tuple[str, int]:
    """Returns the key that these words name exactly, or a blank, and the name's rank: 0 for the least vague."""
    short = " ".join(word for word in words if word not in _FILLERS)
    key, rank = _KEYS.get(" ".join(words)) or _KEYS.get(without_filler_nouns(words)) or _KEYS.get(short) or UNKNOWN
    return UNKNOWN if key in NEVER_MAX and "max" in words else (key, rank)


def without_filler_nouns(words: list[str]) -> str:
    """Returns the words joined by spaces, without `antenna` and `the`."""
    return " ".join(word for word in words if word not in ("antenna", "the"))
