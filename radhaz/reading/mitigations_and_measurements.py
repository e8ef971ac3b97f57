"""The keys of an antenna's mitigations, and of its measured survey."""

from dataclasses import dataclass
from typing import Annotated

from radhaz.physics.limits import TIERS, Tier
from radhaz.problems import suggest
from radhaz.reading import quantities
from radhaz.reading.value_types import Line, Model, Parsed, key, line, one_of, required_key
from radhaz.reading.yaml_tree import normalize_key

MITIGATIONS = (
    "fence",
    "restricted_access",
    "out_of_reach",
    "radome",
    "signs",
    "marked_boundary",
    "training",
    "time_averaging",
    "protective_equipment",
    "power_off_for_maintenance",
    "lockout_tagout",
    "auto_shutoff",
    "beam_clearance",
    "condition_5208",
)
_KINDS = (*MITIGATIONS, "text")


@dataclass(frozen=True)
class Mitigation:
    """One thing that the applicant does to limit exposure, with the applicant's own words for it, if any."""

    kind: str  # one of MITIGATIONS, or "text"
    text: str | None = None


def _mitigation(value: object) -> Mitigation:
    own_words = "Your own words are written `- fence: '…'`, or `- text: '…'` for another measure, in quotes."
    name, words = next(iter(value.items())) if isinstance(value, dict) and len(value) == 1 else (value, None)
    if not isinstance(name, str) or (name == "text" and not words):
        raise ValueError(f"This is not a mitigation. {own_words}")
    kind = normalize_key(line(name))
    if kind not in _KINDS:
        raise ValueError(f"`{name}` is not a known mitigation. {suggest(kind, MITIGATIONS)} {own_words}")
    sentence = line(words) if words else None
    if sentence and sentence.lower() in ("true", "yes", "on", "false", "no", "off", "none", "n/a"):
        raise ValueError(
            f"`{sentence}` would be printed as the measure. Write `- {kind}` if it is done, else delete it."
        )
    return Mitigation(kind, sentence)


_OWN_WORDS = {
    "type": "object",
    "properties": {kind: {"type": "string"} for kind in _KINDS},
    "additionalProperties": False,
}
DeclaredMitigation = Annotated[Mitigation, Parsed(_mitigation, {"anyOf": [{"enum": list(MITIGATIONS)}, _OWN_WORDS]})]


class Measurement(Model):
    """One reading of a survey of power density."""

    place: Line = required_key("Where it was measured.")
    density: Annotated[float, Parsed(quantities.density)] = required_key("The power density, such as `0.02 mW/cm2`.")
    tier: Annotated[Tier, one_of(TIERS)] = key("Whose limit applies there. Default `uncontrolled`.", "uncontrolled")
    date: Annotated[str, Parsed(line, {})] | None = key("When, as typed.")
    instrument: Line | None = key("The meter and probe.")
