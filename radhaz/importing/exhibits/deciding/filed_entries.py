"""The choice of the exhibit's printed results that go under `filed`."""

from dataclasses import replace

from radhaz.importing.exhibits.deciding.yaml_entries import Entry, accepted_entry, unresolved_entry
from radhaz.importing.exhibits.reading.statements import Statement, distinct, of_key
from radhaz.reading.filed_keys import MAX_FILED_VALUES, Filed

_ANOTHER_EIRP = "Another EIRP follows from the power and gain. These may be a carrier's or a satellite's, or wrong."
_ON_AXIS = ("density", "near_field", "transition", "far_field")
_FOR_LOW_GAIN = ("density", "wavelength", "eirp", "safe_distance_uncontrolled", "safe_distance_controlled")


def filed_entries(statements: list[Statement], inputs: list[Entry], frequencies: int) -> list[Entry]:
    """Returns the entries for `filed`. Several entries with one key make a list."""
    low_gain = any(each.text == "low_gain" for each in inputs)
    given = {each.key for each in inputs if each.text} - {"wavelength"}
    if low_gain:
        statements = [replace(each, key="density") if each.key == "far_field" else each for each in statements]
    entries = []
    for key in Filed.model_fields:
        if key in given or (low_gain and key not in _FOR_LOW_GAIN):
            continue
        found = [_with_axis_distance(each, statements, low_gain) for each in of_key(statements, key) if each.value >= 0]
        if key == "density":
            found = [each for each in found if each.at]
        if key == "eirp" and (own := [each for each in found if each.fits]):
            others = [
                s for s in found if not any(s.remarks == o.remarks or s.amount.is_near(o.value, 0.025) for o in own)
            ]
            found = [each for each in found if each not in others]
            entries += [unresolved_entry(key, _ANOTHER_EIRP, others, needed=False)] * any(s.labeled for s in others)
        for at_a_distance in (False, True):
            group = [each for each in found if bool(each.at) == at_a_distance]
            filed_values = _different([each for each in group if each.labeled] or group)
            if len(filed_values) > frequencies and not (filed_values[0].labeled or at_a_distance):
                entries.append(unresolved_entry(key, "The exhibit's sentences give several.", filed_values, False))
            elif frequencies == 1 and not at_a_distance and _are_side_by_side(filed_values):
                entries.append(unresolved_entry(key, "These may be for several antennas.", filed_values, False))
            else:
                entries += [
                    accepted_entry(key, each, text=_text(each)) for each in filed_values[: MAX_FILED_VALUES // 2]
                ]
    return entries


def _are_side_by_side(filed_values: list[Statement]) -> bool:
    return len({each.column.number for each in filed_values if each.column.among > 1}) > 1


def _with_axis_distance(filed_value: Statement, statements: list[Statement], low_gain: bool) -> Statement:
    """Returns the statement with `at` set only if that is a distance along the axis, and not its region's boundary."""
    stated = filed_value.at if filed_value.key in _ON_AXIS else None
    at = stated if stated and stated.kind == "length" and stated.value > 0 else None
    if not at and low_gain and filed_value.key == "density":
        everywhere = of_key(statements, "distance")
        beside = [s for s in everywhere if s.column == filed_value.column or s.line == filed_value.line]
        distances = distinct(beside if len(beside) == 1 else everywhere)
        at = distances[0].amount if len(distances) == 1 else None
    boundaries = of_key(statements, "far_field_start" if filed_value.key == "far_field" else "near_field_extent")
    if at and filed_value.key != "density" and any(at.restates(each.amount) for each in boundaries):
        at = None
    return replace(filed_value, at=at)


def _different(filed_values: list[Statement]) -> list[Statement]:
    """Returns the statements without any that only repeats another in other units, or cut to fewer digits."""

    def repeats(one: Statement, other: Statement) -> bool:
        same_distance = not one.at or not other.at or one.at.restates(other.at)
        return same_distance and one.amount.is_near(other.value, 2 * max(one.amount.spread, other.amount.spread) + 1e-4)

    kept: list[Statement] = []
    for each in sorted(filed_values, key=lambda each: (each.amount.unit in ("W/m2", "ft"), each.amount.spread)):
        if len(kept) < MAX_FILED_VALUES and not any(repeats(each, other) for other in kept):
            kept.append(each)
    return sorted(kept, key=lambda each: each.line)


def _text(filed_value: Statement) -> str:
    return f"{filed_value.amount.text} at {filed_value.at.text}" if filed_value.at else filed_value.amount.text
