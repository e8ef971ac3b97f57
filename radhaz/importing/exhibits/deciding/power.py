"""The choice of the power into the antenna, which exhibits state at several points between amplifier and feed."""

import re
from dataclasses import dataclass, replace

from radhaz.importing.exhibits.deciding.cross_check import CrossCheck, Evidence
from radhaz.importing.exhibits.deciding.yaml_entries import (
    Entry,
    accepted_entry,
    choose_entry,
    missing,
    preferred,
    unresolved_entry,
)
from radhaz.importing.exhibits.reading.sections import POWERS
from radhaz.importing.exhibits.reading.statements import Statement, best_supported, distinct, of_key
from radhaz.physics.limits import DIPOLE_GAIN

_TOTAL = re.compile("total|all carriers|aggregate|combined")
_EACH = re.compile(r"(?:per|each|/) ?(?:carrier|cxr|pol)|each of [\w ]{1,12} carriers|[x×] ?\d+ carriers")
_MAY_NOT_BE_AT_FEED = (
    "The exhibit does not say that this is the power at the feed, and no figure shows it. Check it there."
)


@dataclass(frozen=True)
class _PowerPath:
    """An amplifier's output, and what stands between it and the feed."""

    output: Statement
    carriers: Statement | None = None
    loss: Statement | None = None

    @property
    def watts(self) -> float:
        return self.output.value * (self.carriers.value if self.carriers else 1) / (self.loss.value if self.loss else 1)

    def entries(self, evidence: Evidence) -> list[Entry]:
        rest = {"carriers": self.carriers, "line_loss": self.loss}
        key = "amplifier_power" if any(rest.values()) or self.output.key == "amplifier_power" else "flange_power"
        others = (accepted_entry(name, each) for name, each in rest.items() if each)
        return [accepted_entry(key, self.output, evidence), *others]


def power_paths_of(statements: list[Statement], *keys: str) -> list[_PowerPath]:
    """Returns each plausible combination of a power stated under `keys` with a count of carriers and a line loss."""
    counts = [each for each in distinct(of_key(statements, "carriers")) if each.value > 1]
    losses = [_positive(each) for each in distinct(of_key(statements, "line_loss"))]
    ways = []
    for output in (each for key in keys for each in distinct(of_key(statements, key))[:8]):
        same = " ".join(each.remarks for each in of_key(statements, output.key) if each.amount.restates(output.amount))
        carriers: list[Statement | None] = [*counts[:3]]
        if not counts or not _EACH.search(same):
            carriers = [None] if _TOTAL.search(same) else [None, *carriers]
        on_the_way: list[Statement | None] = [] if output.key == "flange_power" else [*losses[:4]]
        ways += [_PowerPath(output, count, loss) for count in carriers for loss in on_the_way or [None]]
    return ways


def _positive(loss: Statement) -> Statement:
    """Returns the loss as a positive number, since some exhibits write it with a minus sign."""
    return replace(loss, amount=replace(loss.amount, number=abs(loss.amount.number)))


def power_entries(
    statements: list[Statement], cross_check: CrossCheck, has_gain: bool
) -> tuple[list[Entry], CrossCheck]:
    """Returns the entries that give the power, and the cross-check narrowed to the flange power if that is settled."""
    upstream, at_flange = (
        power_paths_of(statements, "amplifier_power", "power"),
        power_paths_of(statements, "flange_power"),
    )
    way = _at_flange(at_flange, upstream, cross_check) if at_flange else _upstream(upstream, statements, cross_check)
    if way and not cross_check.evidence_for("power", way.watts).fitting and _lacks_count(way, statements):
        way = None
    radiated = _radiated(statements, cross_check)
    if way:
        first, *rest = way.entries(cross_check.evidence_for("power", way.watts))
        if way.output.key == "power" and not way.loss and not cross_check.evidence_for("power", way.watts).fitting:
            first = replace(first, doubt=_MAY_NOT_BE_AT_FEED)
        rivals = [each.output for each in at_flange if not each.output.amount.is_near(way.watts, 0.025)]
        rivals = [each for each in rivals if each != way.output and not _EACH.search(each.remarks)]
        return [preferred(first, rivals), *rest, *([] if has_gain else radiated)], replace(
            cross_check, power=[way.watts]
        )
    if not (upstream or at_flange):
        return radiated or [missing("flange_power", statements, "power")], cross_check
    if not at_flange and radiated and radiated[0].text and _confirms(radiated[0], cross_check):
        return radiated, cross_check
    keys = {"power": "flange_power"}
    candidates = [
        accepted_entry(keys.get(each.key, each.key), each) for each in of_key(statements, *POWERS, "line_loss", "eirp")
    ]
    why = "Neither the exhibit's words nor its figures settle the power at the feed."
    return [unresolved_entry("flange_power", why, candidates)], cross_check


def _lacks_count(way: _PowerPath, statements: list[Statement]) -> bool:
    return bool(_EACH.search(way.output.remarks)) and not of_key(statements, "carriers")


def _at_flange(ways: list[_PowerPath], upstream: list[_PowerPath], cross_check: CrossCheck) -> _PowerPath | None:
    labeled = [way for way in ways if way.output.labeled]
    confirmed = _best_confirmed(labeled or ways, cross_check)
    found = confirmed or _only(labeled or ways)
    if found and not confirmed and cross_check.evidence_for("power", found.watts).is_against:
        found = found if labeled and not _best_confirmed(ways, cross_check) else None
    if not found:
        return None
    # The amplifier, its carriers and the loss say more, where they come to the same.
    amount = found.output.amount
    same = [way for way in upstream if (way.loss or way.carriers) and way.output.labeled and not found.carriers]
    same = [way for way in same if amount.is_near(way.watts, min(amount.spread, 0.012) + 1e-3)]
    return max(same, key=lambda way: bool(way.carriers), default=found)


def _upstream(ways: list[_PowerPath], statements: list[Statement], cross_check: CrossCheck) -> _PowerPath | None:
    """Returns the path from the amplifier that gives the flange power, or None if that is in doubt.

    An amplifier's power counts only with its loss, or where the filed values follow from it.
    """
    if confirmed := _best_confirmed(ways, cross_check):
        return confirmed
    only = _only([way for way in ways if way.output.labeled])
    if (
        not only
        or of_key(statements, "back_off")
        or any(each.value > 1 for each in of_key(statements, "amplifiers"))
        or len({each.remarks for each in of_key(statements, "line_loss") if each.labeled}) > 1  # they may add up
        or len(distinct(best_supported(of_key(statements, *POWERS)))) > 1 + bool(only.carriers)
    ):
        return None
    is_unchecked = not cross_check.evidence_for("power", only.watts).other
    if only.output.key == "power":
        speaks_of_loss = any(each.amount.kind == "decibels" and each.labeled for each in statements)
        may_be_rating = re.search("max|peak|rat(?:ed|ing)|saturat", only.output.remarks)
        return only if is_unchecked and (only.loss or not (speaks_of_loss or may_be_rating)) else None
    if not only.loss or re.search("rat(?:ed|ing)|saturat|size", only.output.remarks):
        return None
    # Filed values that leave the loss out are for the audit to find.
    return only if is_unchecked or cross_check.evidence_for("power", only.watts * only.loss.value).fitting else None


def _best_confirmed(ways: list[_PowerPath], cross_check: CrossCheck) -> _PowerPath | None:
    support = {way: len(cross_check.evidence_for("power", way.watts).fitting) for way in ways}
    most = max(support.values(), default=0)
    return _only([way for way in ways if support[way] == most]) if most else None


def _only(ways: list[_PowerPath]) -> _PowerPath | None:
    """Returns the best supported path if all come to the same power, or else None."""
    if not ways or any(abs(way.watts - ways[0].watts) > 0.012 * abs(way.watts) for way in ways):
        return None
    return max(ways, key=lambda way: (way.output.labeled, bool(way.carriers), -way.output.amount.spread))


def _radiated(statements: list[Statement], cross_check: CrossCheck) -> list[Entry]:
    several = any(each.value > 1 for each in of_key(statements, "carriers"))
    for key in ("erp", "eirp"):
        if found := [each for each in of_key(statements, key) if not (several and _EACH.search(each.remarks))]:
            return [choose_entry(key, found, cross_check)]
    return []


def _confirms(radiated: Entry, cross_check: CrossCheck) -> bool:
    assert radiated.statement
    eirp_w = radiated.statement.value * (DIPOLE_GAIN if radiated.key == "erp" else 1)
    powers_w = [eirp_w / (gain * radome) for gain in cross_check.gain for radome in cross_check.radome]
    return bool(set(cross_check.evidence_for("power", *powers_w).fitting) - {"eirp", "erp"})
