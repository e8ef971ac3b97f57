"""The choice of an antenna's size, shape and type."""

from dataclasses import replace

from radhaz.importing.exhibits.deciding.cross_check import CrossCheck
from radhaz.importing.exhibits.deciding.yaml_entries import (
    Entry,
    accepted_entry,
    choose_entry,
    missing,
    narrowed,
    unresolved_entry,
)
from radhaz.importing.exhibits.reading.sections import SIZES, Section
from radhaz.importing.exhibits.reading.statements import Statement, best_supported, distinct, of_key
from radhaz.physics.aperture import Aperture, circle, to_decibels
from radhaz.results.plausibility import GREATEST_LIKELY_LOW_GAIN_DBI

_PANEL = r"flat[- ]?(?:pane|plate)|phased[- ]array|planar|rectangular|panel (?:antenna|surface|size|dimension)"
_LOW_GAIN = r"low[- ]gain|omni|yagi|helix|helical|dipole|whip|patch antenna|point[- ]source"
_REFLECTORS = {
    "cassegrain": "cassegrain",
    "gregorian": "gregorian",
    "prime_focus": "prime[- ]focus",
    "offset": "offset[- ](?:fed|feed|reflector|antenna|dish|parabol)",
}
_APERTURE_RESULTS = ("area", "surface", "near_field", "near_field_extent", "feed", "efficiency")
_KEYS = {"ellipse": ("major_axis", "minor_axis"), "rectangle": ("width", "height")}


def aperture_entries(
    statements: list[Statement], section: Section, cross_check: CrossCheck
) -> tuple[list[Entry], CrossCheck]:
    """Returns the entries for the antenna's type and sizes, and the cross-check narrowed to them."""
    sizes = best_supported(of_key(statements, *SIZES))
    if entry := _low_gain(statements, sizes, section):
        return [entry], cross_check
    entries, apertures = _main_aperture(statements, sizes, section, cross_check)
    for key in ("feed_diameter", "subreflector_diameter"):
        if found := [each for each in of_key(statements, key) if each.value]:
            entries.append(choose_entry(key, found, cross_check))
    feed = next((each for each in entries if each.key == "feed_diameter"), None)
    cross_check = replace(cross_check, aperture=apertures, feed_diameter=narrowed(cross_check.feed_diameter, feed))
    return [*_type({each.key for each in entries}, section), *entries], cross_check


def _main_aperture(
    statements: list[Statement], sizes: list[Statement], section: Section, cross_check: CrossCheck
) -> tuple[list[Entry], list[Aperture]]:
    """Returns the entries for the size, and the aperture if they settle it."""
    sides = _sides(sizes)
    if len(sides) == 1 and sides[0][0].key == "major_axis" and sides[0][0].value == sides[0][1].value:
        return _round([sides[0][0]], cross_check)
    if sides:
        return _two_sided(sides, sizes, section, cross_check)
    if of_key(sizes, "diameter"):
        return _round([each for each in of_key(statements, "diameter") if not each.amount.other], cross_check)
    if sizes:
        return [unresolved_entry("diameter", "The exhibit gives only one side of the aperture.", sizes)], []
    entry, low_gain = missing("diameter", statements, "length"), Entry("type", "low_gain", "if it has no aperture")
    return [replace(entry, candidates=(*entry.candidates, low_gain))], []


def _round(diameters: list[Statement], cross_check: CrossCheck) -> tuple[list[Entry], list[Aperture]]:
    entry = choose_entry("diameter", diameters, cross_check, "aperture", lambda each: [circle(each.value)])
    return [entry], [circle(entry.statement.value)] if entry.statement else []


def _low_gain(statements: list[Statement], sizes: list[Statement], section: Section) -> Entry | None:
    gains = of_key(statements, "gain")
    if any(each.labeled for each in sizes) or of_key(statements, *_APERTURE_RESULTS):
        return None
    if any(to_decibels(each.value) > GREATEST_LIKELY_LOW_GAIN_DBI for each in gains):
        return None
    if citation := section.find_citation(_LOW_GAIN):
        return Entry("type", "low_gain", citation)
    if not sizes and (signs := of_key(statements, "density", "safe_distance_uncontrolled")):
        return Entry("type", "low_gain", f"no aperture is given; {signs[0].citation}")
    return None


def _sides(sizes: list[Statement]) -> list[tuple[Statement, Statement]]:
    both = distinct(each for each in sizes if each.amount.other)
    pairs = [
        (replace(each, amount=replace(each.amount, other=None)), replace(each, amount=each.amount.other))
        for each in both
        if each.amount.other
    ]
    firsts, seconds = (distinct(of_key(sizes, *keys)) for keys in zip(*_KEYS.values(), strict=True))
    return pairs or [(first, second) for first in firsts for second in seconds]


def _two_sided(
    sides: list[tuple[Statement, Statement]], sizes: list[Statement], section: Section, cross_check: CrossCheck
) -> tuple[list[Entry], list[Aperture]]:
    first, second = sorted(sides[0], key=lambda each: -each.value)
    shapes = {
        "rectangle": Aperture("rectangle", first.value, second.value),
        "ellipse": Aperture("ellipse", first.value, second.value),
    }
    evidence = {shape: cross_check.evidence_for("aperture", aperture) for shape, aperture in shapes.items()}
    labels = f"{first.remarks} {second.remarks}"
    shape = next((shape for shape, each in evidence.items() if "area" in each.fitting and "area" not in each.other), "")
    is_by_area = bool(shape)
    if not shape or all("area" in each.fitting for each in evidence.values()):
        is_ellipse, is_panel = (
            "major" in labels or section.find_citation("ellip"),
            "width" in labels or section.find_citation(_PANEL),
        )
        shape = "" if bool(is_ellipse) == bool(is_panel) else "ellipse" if is_ellipse else "rectangle"
    # Beside a diameter, a height and a width may be those of the mount or the crate.
    circles = [each for each in of_key(sizes, "diameter") if not each.amount.other]
    is_disputed = not is_by_area and any(not each.amount.restates(first.amount) for each in circles)
    if len(sides) > 1 or is_disputed or not shape:
        choices = [
            accepted_entry(key, side)
            for keys in _KEYS.values()
            for key, side in zip(keys, (first, second), strict=True)
        ]
        choices += [accepted_entry("diameter", each) for each in circles]
        why = (
            "The exhibit gives several sizes."
            if sides[1:] or is_disputed
            else "The exhibit gives two sides, but not the shape."
        )
        return [
            unresolved_entry("diameter", f"{why} Use the keys of a rectangle, an ellipse or a circle.", choices)
        ], []
    ordered = (first, second) if shape == "ellipse" else sides[0]
    return [accepted_entry(key, side, evidence[shape]) for key, side in zip(_KEYS[shape], ordered, strict=True)], [
        shapes[shape]
    ]


def _type(keys: set[str], section: Section) -> list[Entry]:
    """Returns the entry for the type, if the exhibit names one.

    A panel has no feed region to exceed a limit, so any sign of a reflector outweighs the word "panel".
    """
    named = {kind: citation for kind, words in _REFLECTORS.items() if (citation := section.find_citation(words))}
    if len(named) > 1:
        named.pop("offset", None)
    panel = section.find_citation(_PANEL if "width" in keys else "flat[- ]panel antenna")
    is_fed = keys & {"feed_diameter", "subreflector_diameter"}
    if panel and not named and not is_fed and ("width" in keys or not section.find_citation("reflector|dish|parabol")):
        named = {"flat_panel": panel}
    found = [Entry("type", kind, citation) for kind, citation in named.items()]
    return (
        found if len(found) < 2 else [unresolved_entry("type", "The exhibit names more than one.", found, needed=False)]
    )
