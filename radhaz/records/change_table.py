"""The Markdown table of changes that `radhaz diff` prints, for a terminal and a pull request alike."""

import re
from collections import defaultdict
from collections.abc import Iterator
from textwrap import shorten
from typing import Any

from radhaz.records.changes import Change, Changes, ValueChange
from radhaz.rendering import numbers

Row = tuple[str, str, str]

_HEADINGS = ("File", "Change", "What", "Before", "After")
_LABELS = {
    "aperture.largest_dimension_m": "size",
    "declared_bands.low_mhz": "lowest frequency",
    "declared_bands.high_mhz": "highest frequency",
    "bands.gain_dbi": "gain",
    "declared_bands.flange_power_w": "flange power",
    "declared_bands.eirp_dbw": "EIRP",
    "emissions.eirp_dbw": "EIRP of a carrier",
    "emissions.eirp_density_dbw_4khz": "EIRP density",
    "worst_case.safe_distance_m.uncontrolled": "safe distance, public",
    "worst_case.safe_distance_m.controlled": "safe distance, workers",
    "worst_case.keep_out_m.uncontrolled": "keep-out, public",
    "worst_case.keep_out_m.controlled": "keep-out, workers",
    "showing.conditions.state": "condition",
    "showing.status": "status",
    "station.status": "status of the station",
    "station.conditions.state": "condition of the station",
    "station.keep_out_m.uncontrolled": "station keep-out, public",
    "station.keep_out_m.controlled": "station keep-out, workers",
    "worst_public.place": "worst public place",
    "boundary.corners_m": "boundary",
    "boundary.percent_of_limit": "share of the limit outside the boundary",
    "areas.corners_m": "outline",
    "areas.percent_of_limit": "share of the limit",
    "points.percent_of_limit": "share of the limit",
    "antennas.east_m": "position east",
    "antennas.north_m": "position north",
    "faa.notice": "FAA notice",
    "faa.height_m": "height for the FAA",
}
# The fields that are left out of the table, because they follow from the rows that are shown.
_DERIVED = re.compile(
    r"(bands|declared_bands|worst_case|exemption|mitigation_plan|clearances|signs|showing|antennas|left_out)\..*"
    r"|verdict|untabulated.*|.*area_m2|radome_transmission|floor|complete|map_height_m|pointing\.(any|elevation).*"
    r"|points\.(contributions.*|name)|emissions\.(low|high|bandwidth).*|measurements\.(limit|percent).*"
    r"|station\..*|worst_public\..*|(points|areas|boundary)\.(worst\..*|contributions.*|name)|boundary\.tier"
    r"|person_height_m|identical_placed|stands_alone_given|max_scan_given|assumed_height_m|measurements\.over_public_limit"
    r"|height_limits.*|ground\.(edge|ends).*|.*exceeded_by_others|background_percent\.controlled"
    r"|citations\.(?!exposure).*"
)
_UNITS = {"m": "m", "mhz": "MHz", "dbi": "dBi", "dbw": "dBW", "db": "dB", "w": "W", "deg": "deg", "mw_cm2": "mW/cm²"}
_UNITS |= {"dbw_4khz": "dBW/4kHz"}
_UNIT = re.compile(rf"_({'|'.join(_UNITS)})(?=\.|$)")
_MOST_FILES, _MOST_OTHER_ROWS, _LONGEST_TEXT = 10, 5, 60


def as_markdown(changes: Changes) -> str:
    """Returns a summary and a table of the changes. Antennas that changed in the same way share their rows."""
    alike: defaultdict[tuple[str, bool, tuple[Row, ...]], list[str]] = defaultdict(list)
    for each in (*changes.antennas, *changes.sites):
        alike[each.change, each.worse, _rows(each)].append(as_code(each.file))
    table: list[tuple[str, ...]] = [_HEADINGS]
    for (change, worse, rows), files in sorted(alike.items(), key=lambda item: not item[0][1]):
        named = files if len(files) <= _MOST_FILES else [*files[:3], f"and {len(files) - 3} more alike"]
        for index in range(max(len(rows), len(named))):
            verdict = "" if index else "**worse**" if worse and change == "changed" else change
            table.append(("".join(named[index : index + 1]), verdict, *(rows[index] if rows[index:] else ("", "", ""))))
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    table.insert(1, tuple("-" * width for width in widths))
    lines = (" | ".join(map(str.ljust, row, widths)) for row in table)
    return "\n".join([_summary(changes), "", *(f"| {line} |" for line in lines)])


def _summary(changes: Changes) -> str:
    kinds = [each.change for each in changes.antennas]
    changed, added = f"{kinds.count('changed')} changed", f"{kinds.count('added')} added"
    worse = f"({sum(each.worse for each in changes.antennas)} for the worse)"  # a new antenna is among them
    counts = f"{changed} and {added} {worse}" if "added" in kinds else f"{changed} {worse}, {added}"
    sites = (
        f" Stations: {len(changes.sites)} changed ({sum(each.worse for each in changes.sites)} for the worse)."
        if changes.sites
        else ""
    )
    return f"Antennas: {counts}, {kinds.count('removed')} removed.{sites}"


def _rows(change: Change) -> tuple[Row, ...]:
    given = [each for each in change.fields if each.kind not in _LABELS and not _DERIVED.fullmatch(each.kind)]
    headline = [each for kind in _LABELS for each in change.fields if each.kind == kind]
    if any(each.kind == "aperture.largest_dimension_m" for each in headline):
        given = [each for each in given if not each.kind.startswith("aperture.") or not _is_size(each, headline[0])]
    shown = [*given, *headline] or change.fields[:_MOST_OTHER_ROWS]
    return tuple(dict.fromkeys((_label(each), *_values(each)) for each in shown))


def _is_size(side: ValueChange, size: ValueChange) -> bool:
    return (side.old, side.new) == (size.old, size.new)


def _label(change: ValueChange) -> str:
    if change.kind.startswith("ground.checksums"):
        return "ground"
    label = _LABELS.get(change.kind) or re.sub("[._]", " ", _UNIT.sub("", change.kind))
    item = re.search(r"\[(.*?)\]\.", change.field)
    if item is None or change.kind.startswith("bands."):  # a range's two edges are one row, where they agree
        return label
    if not item[1].isdecimal():
        return f"{label}, {as_code(item[1])}"
    return label if item[1] == "0" else f"{label}, {'band' if 'bands' in change.kind else 'item'} {int(item[1]) + 1}"


def _values(change: ValueChange) -> tuple[str, str]:
    """Returns the old and new values as text, with enough digits to tell them apart.

    Of the mitigations, it gives only those that were removed or added.
    """
    old, new = change.old, change.new
    if change.kind == "mitigations":
        old, new = sorted({*(old or ())} - {*(new or ())}), sorted({*(new or ())} - {*(old or ())})
    if change.kind.startswith("ground.checksums"):
        return "" if old is None else "elevations", "" if new is None else "other elevations"
    if change.kind.endswith(("corners_m", "other_parts_m")):
        before, after = ("" if each is None else f"{len(each)} corners" for each in (old, new))
        return before, after + ", moved" * (before == after)
    unit = _UNITS[found[1]] if (found := _UNIT.search(change.kind)) else "%" * ("percent" in change.kind)
    pairs = _spellings(change, old, new, f" {unit}".rstrip().replace(" %", "%"))
    return next((pair for pair in pairs if pair[0] != pair[1]), ("a text", "another"))


def _spellings(change: ValueChange, old: Any, new: Any, unit: str) -> Iterator[tuple[str, str]]:
    """Yields the old and new values as text, with more and more digits."""
    # Distances are first tried rounded up, as the exhibit prints them.
    if change.kind.startswith(("worst_case.", "station.keep_out_m.")) and change.kind in _LABELS:
        before, after = ("" if each is None else numbers.up(each) + unit for each in (old, new))
        yield before, after
    for digits in range(6 if "mhz" in change.kind else 4, 12):
        yield _value(old, digits, unit), _value(new, digits, unit)


def _value(value: Any, digits: int, unit: str) -> str:
    if isinstance(value, list):
        return (" to " if unit else ", ").join(_value(each, digits, unit) for each in value)
    if isinstance(value, float):
        return numbers.number(value, digits) + unit
    if isinstance(value, str):
        return as_code(shorten(value, _LONGEST_TEXT, placeholder="…"))
    return "" if value is None else str(value).lower()


def as_code(text: str) -> str:
    """Returns a user's text as a Markdown code span, in which nothing is a link, a mention or a tag."""
    text = "".join(filter(str.isprintable, " ".join(text.split()))).replace("`", "'").replace("|", "\\|")
    return f"`{text}`"
