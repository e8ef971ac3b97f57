"""Exhibits in layouts and words of our own, and reading one in a test."""

from pathlib import Path

import yaml

from radhaz.importing.exhibits.exhibit import read_exhibit
from tests.support import STYLES, scratch_folder, write

LABELS = {
    "diameter": "Dish diameter",
    "feed_diameter": "Diameter of the feed horn",
    "subreflector_diameter": "Subreflector diameter",
    "frequency": "Uplink frequency",
    "gain": "Gain on transmit",
    "efficiency": "Illumination efficiency",
    "flange_power": "Power into the feed",
    "amplifier_power": "Amplifier output",
    "line_loss": "Waveguide loss",
    "area": "Area of the dish",
    "wavelength": "Wavelength",
    "eirp": "Greatest EIRP",
    "near_field_extent": "End of near field",
    "far_field_start": "Start of far field",
    "surface": "Density on the main reflector",
    "feed": "Density at the feed horn",
    "subreflector": "Density on the subreflector",
    "ground": "Density between dish and ground",
    "near_field": "Density in the near field",
    "transition": "Density in the transition zone",
    "far_field": "Density in the far field",
    "near_field_off_axis": "Near field, off axis",
    "far_field_off_axis": "Far field, off axis",
    "safe_distance_uncontrolled": "Safe distance for the public",
    "safe_distance_controlled": "Safe distance for workers",
}


def _number_and_unit(text):
    number, _, unit = text.replace("%", " %").partition(" ")
    return number, unit


LAYOUTS = {
    "colons": lambda label, text: f"{label}: {text}",
    "dots": lambda label, text: f"{label} ".ljust(48, ".") + f" {text}",
    "spaces": lambda label, text: "{:<44}{:>12}   {}".format(label, *_number_and_unit(text)),
    "one space": lambda label, text: f"{label} {text}",
    "bars": lambda label, text: "| {} | X | {} | {} |".format(label, *_number_and_unit(text)),
    "unit in label": lambda label, text: "{0} ({2})\t{1}".format(label, *_number_and_unit(text)).replace(" ()", ""),
    "equations": lambda label, text: f"{label}, X = a b / (4 c)\n    = {text}",
}


def laid_out(rows, layout="colons"):
    """From pairs of a key or label, and a value."""
    lines = (LAYOUTS[layout](LABELS.get(key, key), str(text)) for key, text in rows)
    return "\n".join(("RF Exposure Study for Quillfeather Uplink LLC", "", *lines, ""))


def read(content, suffix=".txt"):
    with scratch_folder() as folder:
        return read_exhibit(write(Path(folder, f"old{suffix}"), content), STYLES)[0]


def keys_of(antenna):
    return yaml.load(antenna.yaml, yaml.BaseLoader) or {}


def only(content, suffix=".txt"):
    """The keys of its one antenna, and those that are still needed."""
    [antenna] = read(content, suffix)
    return keys_of(antenna), [each.location.key for each in antenna.problems if each.severity == "error"]
