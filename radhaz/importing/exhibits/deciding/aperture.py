"""The choice of an antenna's size, shape and type."""

from dataclasses import replace

from radhaz.importing.exhibits.deciding.arithmetic import Option
from radhaz.importing.exhibits.deciding.choice import choose, only
from radhaz.importing.exhibits.deciding.fit import Fit
from radhaz.importing.exhibits.deciding.yaml_entries import Entry, unresolved_entry
from radhaz.importing.exhibits.reading.sections import SIZES, Section
from radhaz.importing.exhibits.reading.statements import Statement, best_supported, of_key
from radhaz.physics.aperture import to_decibels
from radhaz.results.antenna.plausibility import GREATEST_LIKELY_LOW_GAIN_DBI

_PANEL = r"flat[- ]?(?:pane|plate)|phased[- ]array|planar|rectangular|panel (?:antenna|surface|size|dimension)"
_LOW_GAIN = r"low[- ]gain|omni|yagi|helix|helical|dipole|whip|patch antenna|point[- ]source"
_REFLECTORS = {
    "cassegrain": "cassegrain",
    "gregorian": "gregorian",
    "prime_focus": "prime[- ]focus",
    "offset": "offset[- ](?:fed|feed|reflector|antenna|dish|parabol)",
}
_APERTURE_RESULTS = ("area", "surface", "near_field", "near_field_extent", "feed", "efficiency")


def aperture_entries(statements: list[Statement], section: Section, fit: Fit) -> tuple[list[Entry], Option | None]:
    """Returns the entries for the antenna's type and sizes, and its aperture if that is settled."""
    sizes = best_supported(of_key(statements, *SIZES))
    if "aperture" not in fit.better.inputs and (entry := _low_gain(statements, sizes, section)):
        return [entry], None
    options = [each for each in fit.options["aperture"] if _has_stated_shape(each, section)]
    entries, aperture = choose("aperture", only(options), fit, statements)
    if not aperture and not sizes:
        low_gain = Entry("type", "low_gain", "if it has no aperture")
        entries = [replace(entries[0], candidates=(*entries[0].candidates, low_gain))]
    for name in ("feed", "subreflector"):
        if fit.options[name] or name in fit.better.inputs:
            entries += choose(name, only(fit.options[name]), fit, statements)[0]
    return [*_type({each.key for each in entries}, section), *entries], aperture


def _has_stated_shape(option: Option, section: Section) -> bool:
    """Returns whether the words allow this shape. Where they name neither an ellipse nor a panel, both are allowed."""
    labels = " ".join(each.remarks for each in option.statements)
    is_ellipse = bool("major" in labels or section.find_citation("ellip"))
    is_panel = bool("width" in labels or section.find_citation(_PANEL))
    return option.value.shape != ("rectangle" if is_ellipse else "ellipse") or is_ellipse == is_panel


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
    several = unresolved_entry("type", "The exhibit names more than one.", found, needed=False)
    return [several] if found[1:] else found
