"""The trade's abbreviations and other words for the plain ones that keys and labels use."""

import re
from functools import lru_cache

# Each is a regular expression in lower case. A label's word must match it whole; an exhibit's text is searched for it.
SYNONYMS = {
    "amplifier": r"amplifier|\bamp\b|\bhpa|twta?\b|sspa|\bbuc\b|klystron|transceiver|transmitter|\bpa\b",
    "transmit": r"\b(?:transmi(?:tting|n?t)?|tx\b|xmi?t|up-? ?link|earth.to.space)",
    "receive": r"\b(?:receiv(?:e|ing)?|recieve|rx\b|rcv|down-? ?link|space.to.earth)",
    "antenna": "ant",
    "diameter": "diam?",
    "frequency": "freq",
    "efficiency": "eff",
    "power": "pwr",
    "manufacturer": "mfr|mfg|manuf",
    "number": "no|num|nr|#",
    "quantity": "qty",
    "min": "minimum",
    "max": "maximum",
    "elevation": "el|elev",
    "azimuth": "az",
    "center": "centre",
    "centerline": "centreline",
    "waveguide": "wg",
}


@lru_cache(maxsize=4096)
def plain_word(word: str) -> str:
    """Returns the word that this one stands for, or else itself."""
    return next((plain for plain, others in SYNONYMS.items() if re.fullmatch(others, word)), word)
