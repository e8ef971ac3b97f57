"""The facts about columns that only sheets need. The names of columns are in `radhaz/reading/key_synonyms.py`."""

TEXT_KEYS = ("name", "site", "whereabouts", "manufacturer", "model", "style")

# The units that Schedule B fixes: for a heading with the form's item number, or in the form's own words.
FORM_ITEM_UNITS = {
    ("32", "diameter"): "m",
    ("33", "axes"): "m",
    ("33", "minor_axis"): "m",
    ("34", "major_axis"): "m",
    ("38", "flange_power"): "W",
    ("40", "eirp"): "dBW",
    ("41", "gain"): "dBi",
    ("43", "frequency"): "MHz",
    ("52", "frequency"): "MHz",
}
FORM_WORDING_UNITS = {
    "diameter minor major": "m",
    "total input power at flange": "W",
    "total eirp for all carriers": "dBW",
    "total eirp for al carriers": "dBW",
    "gain transmit and or receive": "dBi",
}
