"""The power into the antenna, which exhibits state at several points along the way."""

import re
from dataclasses import dataclass, replace

from radhaz.importing.exhibits.entries import Entry, left, missing, preferred, settle, taken
from radhaz.importing.exhibits.sections import POWERS
from radhaz.importing.exhibits.statements import Statement, best_attested, distinct, of_key
from radhaz.importing.exhibits.witnesses import Testimony, Witnesses
from radhaz.physics.limits import DIPOLE_GAIN

_TOTAL = re.compile("total|all carriers|aggregate|combined")
_EACH = re.compile(r"(?:per|each|/) ?(?:carrier|cxr|pol)|each of [\w ]{1,12} carriers|[x×] ?\d+ carriers")
_NO_PLACE = "The exhibit does not say that this is the power at the feed, and no figure shows it. Check it there."


@dataclass(frozen=True)
class _Way:
    """An amplifier's output, and what stands between it and the feed."""

    output: Statement
    carriers: Statement | None = None
    loss: Statement | None = None

    @property
    def watts(self) -> float:
        return self.output.value * (self.carriers.value if self.carriers else 1) / (self.loss.value if self.loss else 1)

    def entries(self, testimony: Testimony) -> list[Entry]:
        rest = {"carriers": self.carriers, "line_loss": self.loss}
        key = "amplifier_power" if any(rest.values()) or self.output.key == "amplifier_power" else "flange_power"
        others = (taken(name, each) for name, each in rest.items() if each)
        return [taken(key, self.output, testimony), *others]


def ways_of(statements: list[Statement], *keys: str) -> list[_Way]:
    counts = [each for each in distinct(of_key(statements, "carriers")) if each.value > 1]
    losses = [_positive(each) for each in distinct(of_key(statements, "line_loss"))]
    ways = []
    for output in (each for key in keys for each in distinct(of_key(statements, key))[:8]):
        same = " ".join(each.remarks for each in of_key(statements, output.key) if each.amount.restates(output.amount))
        carriers: list[Statement | None] = [*counts[:3]]
        if not counts or not _EACH.search(same):
            carriers = [None] if _TOTAL.search(same) else [None, *carriers]
        on_the_way: list[Statement | None] = [] if output.key == "flange_power" else [*losses[:4]]
        ways += [_Way(output, count, loss) for count in carriers for loss in on_the_way or [None]]
    return ways


def _positive(loss: Statement) -> Statement:
    """Some exhibits write a loss with a minus sign."""
    return replace(loss, amount=replace(loss.amount, number=abs(loss.amount.number)))


def power_entries(statements: list[Statement], witnesses: Witnesses, has_gain: bool) -> tuple[list[Entry], Witnesses]:
    upstream, at_flange = ways_of(statements, "amplifier_power", "power"), ways_of(statements, "flange_power")
    way = _at_flange(at_flange, upstream, witnesses) if at_flange else _upstream(upstream, statements, witnesses)
    if way and not witnesses.on("power", way.watts).fitting and _lacks_count(way, statements):
        way = None
    radiated = _radiated(statements, witnesses)
    if way:
        first, *rest = way.entries(witnesses.on("power", way.watts))
        if way.output.key == "power" and not way.loss and not witnesses.on("power", way.watts).fitting:
            first = replace(first, doubt=_NO_PLACE)
        rivals = [each.output for each in at_flange if not each.output.amount.is_near(way.watts, 0.025)]
        rivals = [each for each in rivals if each != way.output and not _EACH.search(each.remarks)]
        return [preferred(first, rivals), *rest, *([] if has_gain else radiated)], replace(witnesses, power=[way.watts])
    if not (upstream or at_flange):
        return radiated or [missing("flange_power", statements, "power")], witnesses
    if not at_flange and radiated and radiated[0].text and _bears_out(radiated[0], witnesses):
        return radiated, witnesses
    keys = {"power": "flange_power"}
    candidates = [
        taken(keys.get(each.key, each.key), each) for each in of_key(statements, *POWERS, "line_loss", "eirp")
    ]
    why = "Neither the exhibit's words nor its figures settle the power at the feed."
    return [left("flange_power", why, candidates)], witnesses


def _lacks_count(way: _Way, statements: list[Statement]) -> bool:
    return bool(_EACH.search(way.output.remarks)) and not of_key(statements, "carriers")


def _at_flange(ways: list[_Way], upstream: list[_Way], witnesses: Witnesses) -> _Way | None:
    labeled = [way for way in ways if way.output.labeled]
    confirmed = _most_borne_out(labeled or ways, witnesses)
    found = confirmed or _only(labeled or ways)
    if found and not confirmed and witnesses.on("power", found.watts).is_against:
        found = found if labeled and not _most_borne_out(ways, witnesses) else None
    if not found:
        return None
    # The amplifier, its carriers and the loss say more, where they come to the same.
    amount = found.output.amount
    same = [way for way in upstream if (way.loss or way.carriers) and way.output.labeled and not found.carriers]
    same = [way for way in same if amount.is_near(way.watts, min(amount.spread, 0.012) + 1e-3)]
    return max(same, key=lambda way: bool(way.carriers), default=found)


def _upstream(ways: list[_Way], statements: list[Statement], witnesses: Witnesses) -> _Way | None:
    """An amplifier's power counts only with its loss, or where the figures follow from it."""
    if confirmed := _most_borne_out(ways, witnesses):
        return confirmed
    only = _only([way for way in ways if way.output.labeled])
    if (
        not only
        or of_key(statements, "back_off")
        or any(each.value > 1 for each in of_key(statements, "amplifiers"))
        or len({each.remarks for each in of_key(statements, "line_loss") if each.labeled}) > 1  # they may add up
        or len(distinct(best_attested(of_key(statements, *POWERS)))) > 1 + bool(only.carriers)
    ):
        return None
    unheard = not witnesses.on("power", only.watts).other
    if only.output.key == "power":
        speaks_of_loss = any(each.amount.kind == "decibels" and each.labeled for each in statements)
        may_be_rating = re.search("max|peak|rat(?:ed|ing)|saturat", only.output.remarks)
        return only if unheard and (only.loss or not (speaks_of_loss or may_be_rating)) else None
    if not only.loss or re.search("rat(?:ed|ing)|saturat|size", only.output.remarks):
        return None
    # Figures that leave the loss out are for the audit to find.
    return only if unheard or witnesses.on("power", only.watts * only.loss.value).fitting else None


def _most_borne_out(ways: list[_Way], witnesses: Witnesses) -> _Way | None:
    support = {way: len(witnesses.on("power", way.watts).fitting) for way in ways}
    most = max(support.values(), default=0)
    return _only([way for way in ways if support[way] == most]) if most else None


def _only(ways: list[_Way]) -> _Way | None:
    """Where all come to the same power: the best attested."""
    if not ways or any(abs(way.watts - ways[0].watts) > 0.012 * abs(way.watts) for way in ways):
        return None
    return max(ways, key=lambda way: (way.output.labeled, bool(way.carriers), -way.output.amount.spread))


def _radiated(statements: list[Statement], witnesses: Witnesses) -> list[Entry]:
    several = any(each.value > 1 for each in of_key(statements, "carriers"))
    for key in ("erp", "eirp"):
        if found := [each for each in of_key(statements, key) if not (several and _EACH.search(each.remarks))]:
            return [settle(key, found, witnesses)]
    return []


def _bears_out(radiated: Entry, witnesses: Witnesses) -> bool:
    assert radiated.statement
    eirp_w = radiated.statement.value * (DIPOLE_GAIN if radiated.key == "erp" else 1)
    powers_w = [eirp_w / (gain * radome) for gain in witnesses.gain for radome in witnesses.radome]
    return bool(set(witnesses.on("power", *powers_w).fitting) - {"eirp", "erp"})
