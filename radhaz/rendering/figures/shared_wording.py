"""Words that more than one figure needs."""

from collections.abc import Sequence

from radhaz.results.types.antenna import WorstCase
from radhaz.results.types.common import TIERS
from radhaz.results.types.regions import AT_ANTENNA

_REGION_NAMES = {"feed": "feed", "subreflector": "subreflector", "surface": "surface", "ground": "below it"}


def limits_of(tiers: Sequence[str]) -> str:
    return f"the {tiers[0]} limit" if len(tiers) == 1 else "both limits"


def hazards_not_drawn(worst_case: WorstCase) -> list[str]:
    """Returns a note on the regions at the antenna itself that exceed a limit, if any do.

    They are not drawn, and a clear beam must not pass for a clear antenna.
    """
    names = [name for name in AT_ANTENNA if any(name in worst_case.exceeded[tier] for tier in TIERS)]
    if not names:
        return []
    verb = "exceed (or are assumed to exceed) a limit" if worst_case.unknown else "exceed a limit"
    return [
        f"Levels at the antenna itself ({', '.join(_REGION_NAMES[name] for name in names)}) are not drawn, and {verb}."
    ]
