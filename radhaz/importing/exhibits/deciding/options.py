"""The values that each input could have: those that the exhibit's words give it, and those that only a unit does."""

import re
from collections.abc import Iterable
from dataclasses import replace

from radhaz.importing.exhibits.deciding.arithmetic import Option, Options
from radhaz.importing.exhibits.reading.sections import POWERS, SIZES
from radhaz.importing.exhibits.reading.statements import Statement, best_supported, by_merit, distinct, of_key
from radhaz.physics.aperture import Aperture, circle
from radhaz.physics.limits import DIPOLE_GAIN
from radhaz.physics.on_axis import GROUND_REFLECTION
from radhaz.reading.filed_keys import Filed

EACH = re.compile(r"(?:per|each|/) ?(?:carrier|cxr|pol)|each of [\w ]{1,12} carriers|[x×] ?\d+ carriers")
_SIDES = {"ellipse": ("major_axis", "minor_axis"), "rectangle": ("width", "height")}
_TOTAL = re.compile("total|all carriers|aggregate|combined")
_MOST_STATED = 8
_LARGEST_FEED_M = 0.3


def stated_options(statements: list[Statement]) -> Options:
    """Returns, for each input, the values that labels or sentences give for it."""

    def stated(key: str) -> list[Statement]:
        return [each for each in distinct(of_key(statements, key)) if each.value > 0][:_MOST_STATED]

    gains, round_ones = (
        stated("gain"),
        [Option(circle(s.value), (s,)) for s in stated("diameter") if not s.amount.other],
    )
    beside = (replace(s, key="frequency", amount=s.at) for s in of_key(statements, "gain", "wavelength") if s.at)
    radomes = [Option(1.0), *(Option(min(each.value, 1 / each.value), (each,)) for each in stated("radome_loss"))]
    radiated = [
        Option(each.value * (DIPOLE_GAIN if each.key == "erp" else 1) / gain / radome.value, (each,))
        for each in (*stated("erp"), *stated("eirp"))
        for gain in [each.value for each in gains] or [1.0]
        for radome in radomes
    ]
    return {
        "aperture": [*round_ones, *_two_sided(statements)],
        "feed": _each(stated("feed_diameter")),
        "subreflector": _each(stated("subreflector_diameter")),
        "frequency": _each(stated("frequency") or [s for s in distinct(beside) if s.amount.kind == "frequency"]),
        "gain": _each(gains) or [Option(1.0)] * (bool(radiated) and not of_key(statements, *POWERS)),
        "efficiency": _each(each for each in stated("efficiency") if 0.01 < each.value <= 1),
        "power": [*_paths([each for key in POWERS for each in stated(key)], statements), *radiated],
        "duty": [Option(1.0), *_each(stated("duty_cycle"))],
        "radome": radomes,
        "reflection": list(map(Option, (1.0, GROUND_REFLECTION, 1 / DIPOLE_GAIN))),  # some take the ERP for the EIRP
        "at": _each(stated("distance")) or _each(_by_unit(statements, "distance", 0.01, 1e4, "length")),
    }


def all_options(statements: list[Statement], stated: Options) -> Options:
    """Returns the stated values, and after them every other number whose unit and size could be that input's."""
    in_db = (
        replace(s, amount=replace(s.amount, unit="dBi")) for s in _by_unit(statements, "gain", 30, 1e8, "decibels")
    )
    gains = [*_by_unit(statements, "gain", 0.01, 1e8, "gain"), *in_db]
    powers = _by_unit(statements, "power", 1e-6, 1e5, "power")
    losses = _by_unit(statements, "line_loss", 1.001, 10, "decibels")
    others = {
        "aperture": [Option(circle(s.value), (s,)) for s in _by_unit(statements, "diameter", 0.1, 40, "length")],
        "frequency": _each(_by_unit(statements, "frequency", 1e6, 1e11, "frequency")),
        "feed": _each(_by_unit(of_key(statements, ""), "feed_diameter", 0.005, _LARGEST_FEED_M, "length")),
        "subreflector": _each(
            _by_unit(of_key(statements, ""), "subreflector_diameter", _LARGEST_FEED_M, 1.5, "length")
        ),
        "gain": _each(gains),
        "efficiency": _each(_by_unit(statements, "efficiency", 0.2, 0.99, "share", "number")),
        "power": [*_paths(powers, of_key(statements, "carriers")), *(_paths(powers, losses) if losses else ())],
    }
    known = {name: [o for o in each if o.statements or name != "gain"] for name, each in stated.items()}
    return {n: [*each, *(o for o in others.get(n, ()) if not any(map(o.is_same, each)))] for n, each in known.items()}


def _by_unit(statements: list[Statement], key: str, low: float, high: float, *kinds: str) -> list[Statement]:
    found = (s for s in by_merit(statements) if s.key not in Filed.model_fields and s.amount.kind in kinds)
    usable = [s for s in found if low <= s.value <= high and (not s.amount.other or key == "frequency")]
    firsts = {each.value: each for each in reversed(usable)}.values()
    return [replace(each, key=key, remarks="", is_guessed=True) for each in reversed(firsts)]


def _each(statements: Iterable[Statement]) -> list[Option]:
    """Returns an option for each value, and for both edges of a range."""
    return [Option(a.value, (each,)) for each in statements for a in (each.amount, each.amount.other) if a]


def _two_sided(statements: list[Statement]) -> list[Option]:
    """Returns a rectangle and an ellipse for each pair of sides."""
    sizes = best_supported(of_key(statements, *SIZES))
    firsts, seconds = (distinct(of_key(sizes, *keys))[:3] for keys in zip(*_SIDES.values(), strict=True))
    pairs = [
        (replace(each, amount=replace(each.amount, other=None)), replace(each, amount=each.amount.other))
        for each in distinct(sizes)[:_MOST_STATED]
        if each.amount.other
    ] or [(first, second) for first in firsts for second in seconds]
    options = []
    for pair in pairs:
        longer, shorter = sorted(pair, key=lambda each: -each.value)
        sides_m = (longer.value, shorter.value)
        if longer.key == "major_axis" and longer.value == shorter.value:
            options.append(Option(circle(longer.value), (replace(longer, key="diameter"),)))
            continue
        for shape in (Aperture("rectangle", *sides_m), Aperture("ellipse", *sides_m)):
            sides = zip(pair if shape.shape == "rectangle" else (longer, shorter), _SIDES[shape.shape], strict=True)
            options.append(Option(shape, tuple(replace(side, key=key) for side, key in sides)))
    return options


def _paths(outputs: list[Statement], statements: list[Statement]) -> list[Option]:
    """Returns the power at the flange for each way of combining an output with the count of carriers and a loss."""
    counts = [each for each in distinct(of_key(statements, "carriers")) if each.value > 1][:3]
    stated = distinct(of_key(statements, "line_loss"))  # some exhibits write one with a minus sign
    losses = [replace(s, amount=replace(s.amount, number=abs(s.amount.number))) for s in stated]
    options = []
    for output in outputs:
        words = " ".join(each.remarks for each in of_key(statements, output.key) if each.amount.restates(output.amount))
        carriers: list[Statement | None] = [*counts]
        if not counts or not EACH.search(words):
            carriers = [None] if _TOTAL.search(words) else [None, *carriers]
        on_the_way: list[Statement | None] = [] if output.key == "flange_power" else [*losses[:_MOST_STATED]]
        for count, loss in ((count, loss) for count in carriers for loss in on_the_way or [None]):
            watts = output.value * (count.value if count else 1) / (loss.value if loss else 1)
            options.append(Option(watts, (output, *filter(None, (count, loss)))))
    return options
