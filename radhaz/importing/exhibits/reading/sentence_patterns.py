"""The phrases by which a sentence names a number."""

from radhaz.importing.exhibits.reading.label_rules import AMPLIFIER, FLANGE, TRANSMIT

IS = r"(?:\b(?:is|of|be|equals?|as|to|reaches)|[=:,(]) ?(?:about |approximately |only |just )?$"
BY_CLAUSE, BY_NEXT_WORDS = "by its clause", "by the next words"  # which are then read as a label would be
_IS_MET = r" limit(?: \([^)]*\))? is met at $"
_ADJECTIVES = r"(?:(?!(?:from|of|to|at|above|below|in|the|and|away|behind|high|tall)\b)[\w/-]+,? ){0,4}"
_ANTENNA = r"(?:antenna|dish|reflector|earth station|terminal|panel|array)\b"

# By kind: a pattern for the words before the number, one for those after it, and the key. The first that fits decides.
PHRASES: dict[str, tuple[tuple[str, str, str], ...]] = {
    "length": (
        (rf"uncontrolled{_IS_MET}", "", "safe_distance_uncontrolled"),
        (rf"\bcontrolled{_IS_MET}", "", "safe_distance_controlled"),
        ("", r" (?:diameter )?sub-? ?reflector", "subreflector_diameter"),
        ("", r" (?:diameter )?feed", "feed_diameter"),
        (rf"(?:safe|distance|extent|length)[^,.]*{IS}", "", BY_CLAUSE),
        (rf"(?:\bdia\w*|size)(?: of the [\w -]{{1,25}})? {IS}", "", BY_CLAUSE),
        (r"(?:feed|horn|sub-?reflector|radome)[^,.]{0,15}$", r" (?:in diameter|across)", ""),
        ("", rf" (?:in diameter|{_ADJECTIVES}{_ANTENNA})", "diameter"),
    ),
    "sides": (
        (rf"(?:aperture|{_ANTENNA})[^,.]{{0,25}}$", "", "diameter"),
        ("", f" {_ADJECTIVES}{_ANTENNA}", "diameter"),
    ),
    "frequency": (
        (rf"{TRANSMIT}|frequenc|operat|\d ?(?:w|watts|db[imw])\)? at $", "", "frequency"),
        ("", rf" \(?(?:band )?(?:{TRANSMIT})", "frequency"),
    ),
    "power": (
        ("", " (?:of )?eirp", "eirp"),
        ("", r" (?:of )?erp\b", "erp"),
        (r"e\.?i\.?r\.?p(?:(?!power| with | from )[^,.])*$", "", "eirp"),
        (r"\berp\b(?:(?!power| with | from )[^,.])*$", "", "erp"),
        ("", rf"(?: [\w-]+){{0,2}} (?:{AMPLIFIER})", "amplifier_power"),
        ("", r"(?: \w+){0,5} (?:at|into|to) (?:the|its) (?:antenna|feed|flange|input)", "flange_power"),
        (rf"(?:power|output|{AMPLIFIER}|{FLANGE})[^,.]*{IS}|(?:delivers|rated at) $", "", BY_CLAUSE),
    ),
    "gain": ((r"gain[^;]{0,60}$", "", "gain"), ("", r"(?: \w+){0,2} gain", "gain")),
    "decibels": (
        (rf"(?:loss\w*|back-? ?off)[^,.]*{IS}", "", BY_CLAUSE),
        ("", r"(?: \w+){0,2} (?:loss|back-? ?off)", BY_NEXT_WORDS),
    ),
    "share": (
        (rf"(?:efficiency|duty \w+)[^,.]{{0,20}}{IS}", "", BY_CLAUSE),
        ("", r"(?: \w+)? (?:effici|duty)", BY_NEXT_WORDS),
    ),
    "number": ((rf"efficiency {IS}", "", "efficiency"), ("", r" (?:\w+ )?carriers\b", "carriers")),
    "angle": (
        (r"(?:steers|scans)(?: its beam)? up to $", "", "max_scan"),
        (rf"(?:minimum|lowest)(?: \w+)? elevation(?: angle)? {IS}", "", "min_elevation"),
        (r"\b(?:not|never) [^,.]*elevation(?: angle)?s? (?:of )?(?:less than|below|lower than) $", "", "min_elevation"),
    ),
}
