"""The search of an exhibit for the antenna's name and model, and for the mitigations that it mentions."""

import re

from radhaz.importing.exhibits.deciding.yaml_entries import Entry
from radhaz.importing.exhibits.reading.sections import Section
from radhaz.importing.exhibits.reading.statements import quoted

_TEXTS = {
    "name": r'^antenna (?:ids?|name)\b:? (.{1,40})$|\bantenna "([^"]{1,60})"',
    "manufacturer": r"^(?:antenna )?(?:manufacturer|make):? (?!and |/|&)(.{1,50})$",
    "model": r"^(?:antenna )?(?:(?:manufacturer|make) ?(?:/|and|&) ?)?model(?: no\.?| number)?:? (.{1,50})$",
}
_OFF = r"(?:turn|switch|shut)\w* (?:off|down)|terminated|removed"
_MITIGATIONS = {
    "fence": r"\bfenc",
    "restricted_access": r"access\b.*\b(?:restricted|controlled)|\b(?:restricted|secured|controlled) access|\blocked\b",
    "out_of_reach": r"out of reach|inaccessible|not be (?:readily )?accessible",
    "signs": r"\bsigns\b|signage|placard|hazard warnings|warning label",
    "training": r"\btrain(?:ed|ing)\b.*(?:personnel|rf safety|area)|(?:personnel|staff|technicians).*\btrain(?:ed|ing)",
    "power_off_for_maintenance": rf"^(?=.*(?:mainten|servic|\bwork)).*(?:{_OFF})",
    "lockout_tagout": r"lock-?out",
    "auto_shutoff": r"automatic\w* (?:shut|cease|mute)",
    "beam_clearance": r"beam.*(?:diameter away|clear of)|pointed so that",
    "condition_5208": r"condition 5208",
}
# The rule's own words, and ours for what is still wanting, are not the applicant's measures.
_NOT_A_MITIGATION = re.compile(
    r"such as|including the use|\bmust\b|rules require|^no |no measure|positive access", re.IGNORECASE
)


def text_entries(section: Section) -> list[Entry]:
    """Returns the entries for the antenna's name, manufacturer and model, where the exhibit gives just one of each."""
    entries = []
    for key, pattern in _TEXTS.items():
        found = ((re.search(pattern, each.text, re.IGNORECASE), each) for each in section.sentences)
        texts = {match[match.lastindex or 0]: each for match, each in found if match}
        text = min(texts, key=len, default="")
        # A table of several frequencies repeats the text in each column.
        if text and all(not other.replace(text, "").strip() for other in texts):
            once = re.sub(r"^(.+?)(?: \1)+$", r"\1", text)
            entries.append(Entry(key, once, quoted(texts[text].location, texts[text].text, text)))
    return entries


def suggested_mitigations(section: Section) -> list[Entry]:
    sentences = [each for each in section.sentences if len(each.text) < 700 and not _NOT_A_MITIGATION.search(each.text)]
    sentences.sort(key=lambda each: not each.text.endswith("."))
    found = {kind: Section([], sentences).find_citation(words, reach=200) for kind, words in _MITIGATIONS.items()}
    return [Entry(kind, None, citation) for kind, citation in found.items() if citation]
