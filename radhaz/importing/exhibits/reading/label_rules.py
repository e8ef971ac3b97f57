"""The rules for which quantity a label names. The first that fits decides, and a blank key says none."""

import re
from functools import lru_cache

from radhaz.reading.key_synonyms import key_named, words_of
from radhaz.synonyms import SYNONYMS

RECEIVE = rf"(?:{SYNONYMS['receive']}|\blnb|\blna\b)"
TRANSMIT = SYNONYMS["transmit"]
LIMIT = r"limit|\bmpes?\b|permi[st]|allow|threshold|standard|guideline|criteri|\bsafe|\bansi\b|margin"
OFF_AXIS = r"off[- ]?(?:the )?(?:beam )?axis|side ?lobe|diameter (?:removed|away|off)"
AMPLIFIER = rf"{SYNONYMS['amplifier']}|\brated|rating|saturat"
FLANGE = r"flange|feed|\bomt|ant\w*\.? (?:input|port|terminal)|(?:into|to|at) (?:the )?antenna|\bnet\b|delivered"
NEAR, FAR, SUB = r"near[- ]*(?:field|zone)|fresnel", r"far[- ]*(?:field|zone)|fraunhofer", r"sub[- ]?reflector"
_FEED = r"feed|horn|flange"
_PUBLIC, _WORKERS = r"un-?controlled|general pop|public", r"(?<!un)(?<!un-)controlled|occupational|worker"
_SAFE = r"(?=.*(?:safe|complian|minimum|mpe|separation|limit))(?=.*(?:distance|range|separation))"
_OVER_GROUND = r"\bagl\b|above (?:the )?ground"

_RULES: dict[str, tuple[tuple[str, str], ...]] = {
    "length": (
        (r"wave ?length|^lambda(?!\))|\(lambda\)|, lambda", "wavelength"),
        (r"keep-? ?out|horizontal|mid-?point|occupancy|sea level|amsl|exempt|" + OFF_AXIS, ""),
        (rf"(?=.*(?:{_PUBLIC}))(?=.*(?:{_WORKERS}))", ""),
        (rf"{_SAFE}.*(?:{_PUBLIC})", "safe_distance_uncontrolled"),
        (rf"{_SAFE}.*(?:{_WORKERS})", "safe_distance_controlled"),
        (rf"transition|safe|(?=.*(?:{NEAR}))(?=.*(?:{FAR}))", ""),
        (NEAR, "near_field_extent"),
        (FAR, "far_field_start"),
        (r"(?:object|obstacle|person).*height|height.*(?:object|obstacle|person)", "object_height"),
        (r"height of the (?:roof|deck|platform)|(?:roof|deck) height", "floor_height"),
        (r"above the (?:roof|deck|platform)|(?:base|top|edge) of", ""),
        (rf"cent(?:er|re) ?line|^(?=.*(?:{_OVER_GROUND}))(?:antenna height|.*cent(?:er|re))", "centerline_height"),
        (
            r"^(?:(?:evaluation|prediction|test) )?distance\W*(?:\w{1,2}\W*)?$|^separation",
            "distance",
        ),
        (rf"distance|radius|diagonal|radome|equivalent|effective|focal|beam|elevation|{_OVER_GROUND}", ""),
        (rf"(?=.*(?:{SUB})).*(?:\bdia|size)", "subreflector_diameter"),
        (rf"(?=.*(?:{_FEED})).*(?:\bdia|size)", "feed_diameter"),
        (rf"{SUB}|{_FEED}|wave ?guide|\b(?:mast|pedestal|pole|pipe|pad|cable)\b", ""),
        (r"major.*minor|width.*height|length.*width", "diameter"),
        (r"\bmajor", "major_axis"),
        (r"\bminor", "minor_axis"),
        (r"^(?:(?:antenna|aperture|panel|array) )?width", "width"),
        (r"^(?:(?:antenna|aperture|panel|array) )?(?:height|length)", "height"),
        (r"diameter|\bdiam?\b|(?:ant\w*|dish|reflector|aperture|panel|array)\W*(?:size|dimension)|^size", "diameter"),
    ),
    "area": ((rf"{SUB}|{_FEED}|effective|radome", ""), (r"area|surface", "area")),
    "frequency": (
        (rf"{LIMIT}|width|spacing|\bif\b|\blo\b|intermediate|modem|oscillator|gain|wave ?length", ""),
        (rf"freq|(?:{TRANSMIT}|operating).*(?:band|range)|^(?:{TRANSMIT})\w*$", "frequency"),
    ),
    "bandwidth": (),
    "power": (
        (rf"{LIMIT}|densit|averag|complies|at which|exempt|\d ?[km]hz", ""),
        (r"heat|de-?ic|\b[ad]c\b|handling|^min(?:imum|\.)? ", ""),
        (r"e\.?i\.?r\.?p|isotropic", "eirp"),
        (r"\be\.?r\.?p\b|effective radiated", "erp"),
        (r"radiated|radome|reflected|consum|supply|prime|loss(?!\w* (?:is )?included)\W*$", ""),
        (rf"(?:{AMPLIFIER}).*(?:flange|port)", "power"),  # the amplifier has a flange too
        (rf"(?:{AMPLIFIER})(?!.*(?:at|into) (?:the )?(?:antenna|feed))", "amplifier_power"),
        (FLANGE, "flange_power"),
        (r"power|\bpwr", "power"),
    ),
    "gain": (
        (rf"{OFF_AXIS}|{LIMIT}|envelope|toward|horizon|{AMPLIFIER}|g/t|\bback|[1-9]0? ?(?:°|deg)|scan", ""),
        (r"gain", "gain"),
    ),
    "decibels": (
        (r"radome", "radome_loss"),
        (r"back-? ?off|\bobo\b", "back_off"),
        (r"return|path|space|rain|pointing|atmos|scan|polari", ""),
        (r"loss|attenuation", "line_loss"),
    ),
    "share": ((r"eff[ie]cienc", "efficiency"), (r"duty", "duty_cycle")),
    "number": (
        (r"eff[ie]cienc", "efficiency"),
        (r"duty", "duty_cycle"),
        (r"(?:number|no\.?|#) of carriers|^carriers", "carriers"),
        (r"(?:number|no\.?|#) of (?:hpa|amplifier|twt|sspa|buc)", "amplifiers"),
        (r"^additional identical", "identical_antennas"),
        (r"identical", ""),  # this antenna may be among them
    ),
    "angle": ((r"^(?=.*(?:\bmin|lowest)).*elevation", "min_elevation"), (r"(?:max\w*|greatest)\W+scan", "max_scan")),
    "density": (
        (rf"{LIMIT}|mid-?point|measured|radome|behind|\bback", ""),
        (rf"^(?=.*(?:{OFF_AXIS}))(?!.*(?:{FAR})).*(?:{NEAR})", "near_field_off_axis"),
        (rf"^(?=.*(?:{OFF_AXIS}))(?!.*(?:{NEAR})).*(?:{FAR})", "far_field_off_axis"),
        (r"\b(?:pd)?1 ?(?:°|deg\w*) off", "far_field_off_axis"),
        (rf"{OFF_AXIS}|to the side", ""),
        (rf"(?:{NEAR}) and (?:the )?transition", "near_field"),
        (r"transition", "transition"),
        (rf"(?=.*(?:{NEAR}))(?=.*(?:{FAR}))", ""),
        (NEAR, "near_field"),
        (FAR, "far_field"),
        (r"ground|(?:between|below).*(?:roof|deck|platform|panel)", "ground"),
        (_FEED, "feed"),
        (SUB, "subreflector"),
        (r"between", ""),
        (r"surface|reflector|aperture|\bface\b", "surface"),
    ),
}
_COMPILED = {kind: [(re.compile(words), key) for words, key in rules] for kind, rules in _RULES.items()}

_SYMBOLS = {
    "length": {"R(?:nf?|near)": "near_field_extent", "R(?:ff?|far)": "far_field_start", "λ|Wl": "wavelength"}
    | {"Rsafe,?u|Rsu": "safe_distance_uncontrolled", "Rsafe,?c|Rsc": "safe_distance_controlled"},
    "density": {
        f"(?:S|PD|W)(?:{subscript})": key
        for subscript, key in {
            r"nf[, (]*off.*": "near_field_off_axis",
            r"ff[, (]*off.*": "far_field_off_axis",
            "nf?|near": "near_field",
            "ff|far": "far_field",
            "tr?|tz": "transition",
            "g|ground": "ground",
            "fa|feed": "feed",
            "sr|sub": "subreflector",
            "surf(?:ace)?|refl": "surface",
        }.items()
    },
}


def is_receive(words: str) -> bool:
    return bool(re.search(RECEIVE, words)) and not re.search(TRANSMIT, words)


@lru_cache(maxsize=4096)
def key_of(label: str, kind: str) -> str | None:
    """Returns the key that a lowercase label names: blank if it names something else, and None if it names nothing."""
    if is_receive(label):
        return ""
    by_rule = next((key for words, key in _COMPILED[kind] if words.search(label)), None)
    return _by_name(label, kind) if by_rule is None else by_rule


def _by_name(label: str, kind: str) -> str | None:
    """Looks the label up as a sheet's heading, without its unit. A vague name, such as `Aperture`, does not count."""
    key, rank = key_named(words_of(re.sub(r"\(.*?\)", "", label)))
    return key if key and not rank and any(key == each for _, each in _RULES[kind]) else None


def key_of_symbol(symbol: str, kind: str) -> str | None:
    known = _SYMBOLS.get(kind, {})
    return next((key for letters, key in known.items() if re.fullmatch(letters, symbol, re.IGNORECASE)), None)
