"""The guard against a user's template that states compliance, and leaves out what that statement depends on.

A part of the results is printed if the document changes without it. Those trial documents are never written.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace

from radhaz.rendering.templates.conditions import as_stated
from radhaz.rendering.templates.escaping import Text
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.common import Pointing, Value
from radhaz.results.types.json_format import plain
from radhaz.results.types.package import PackageResults
from radhaz.results.types.showing import Condition
from radhaz.results.types.site import SiteResults

Render = Callable[[Value], str | None]  # None where the template cannot do without what was taken away

_CLAIM = re.compile(
    r"(?<!beam of this )(?<!beam of one )\b(?:antenna|station|terminal|operation|facility|system)s?\b[^.|]{0,80}?"
    r"(?<!not )(?<!beam )\b(?:compl(?:y|ies|iant)|in compliance)\b",
    re.IGNORECASE,
)
_STAND_IN = Condition("survey", "contradicted", None, ())
_CONDITIONS = "Add `{{ say.conditions() }}`."


def omission(results: Value, markdown: str, render: Render) -> str | None:
    """Returns a message about the first thing that the document must print and does not, or None."""
    if isinstance(results, AntennaResults):
        return next(_of_antenna(results, markdown, render), None)
    if isinstance(results, SiteResults):
        return next(_of_site(results, markdown, render), None)
    return next(_of_station(results, markdown, render), None) if isinstance(results, PackageResults) else None


def _of_antenna(results: AntennaResults, markdown: str, render: Render) -> Iterator[str]:
    showing = results.showing
    if showing.status == "complies":
        return
    is_shown = showing.status != "not_shown"
    other = replace(showing, status="not_shown" if is_shown else "complies_with_conditions")
    follows_status = render(replace(results, showing=other)) != markdown
    if not follows_status and not _CLAIM.search(render(replace(results, introduction=None, notes=None)) or ""):
        return
    if not is_shown:
        if not follows_status:
            yield "This states compliance, which is not shown. Put `{{ say.statement() }}` in place of that sentence."
        return
    if any(render(replace(results, pointing=each)) == markdown for each in _with_a_zone_moved(results.pointing)):
        yield _leaves_out("the `mute_zones`", "Add a sentence with `{{ words.mute_zones(pointing) }}`.")
    stated = {each["id"] for each in as_stated(plain(showing), plain(results.measurements))}
    conditions = [each for each in showing.conditions if each.id in stated]

    def printed(kept: list[Condition]) -> str | None:
        # The other measures, and the wording for no condition at all, would change whether or not one is printed.
        return render(replace(results, showing=replace(showing, conditions=tuple(kept or [_STAND_IN])), mitigations=()))

    whole = printed(conditions)
    for condition in conditions:
        if condition.id != "mute_zones" and printed([each for each in conditions if each != condition]) == whole:
            yield _leaves_out(f"the condition `{condition.id}`", _CONDITIONS)
    is_left_to_measures = "controls" not in stated and any(each.id == "controls" for each in showing.conditions)
    if is_left_to_measures and render(replace(results, mitigations=())) == markdown:
        yield _leaves_out("the measures that meet the condition `controls`", "Add `{{ say.other_measures() }}`.")


def _of_site(results: SiteResults, markdown: str, render: Render) -> Iterator[str]:
    remedy = "Print each of `boundary`, `areas` and `points`, as the built-in template does."
    words = " ".join(markdown.casefold().split())
    for place in (*results.areas, *results.points) if results.antennas else ():
        if Text(place.name).casefold() not in words:
            yield f"This leaves out {place.name}, a place that the station names. {remedy}"
    if results.boundary and results.antennas and render(replace(results, boundary=None)) == markdown:
        yield f"This leaves out the station's `boundary`. {remedy}"
    for name, antenna in {each.one_of: each for each in results.antennas}.items():
        for moved in _with_a_zone_moved(antenna.pointing):
            antennas = (replace(a, pointing=moved) if a.one_of == name else a for a in results.antennas)
            if render(replace(results, antennas=tuple(antennas))) == markdown:
                remedy = "Add a sentence with `{{ words.mute_zones(antenna.pointing) }}`."
                yield f"This leaves out the `mute_zones` of {name}, on which its results depend. {remedy}"


def _of_station(results: PackageResults, markdown: str, render: Render) -> Iterator[str]:
    showing = results.showing
    if results.status == "not_shown" or not showing.conditions:
        return
    withheld = replace(results, status="not_shown", showing=replace(showing, status="not_shown"))
    if render(withheld) != markdown or _CLAIM.search(render(replace(results, summary=None)) or ""):
        for condition in showing.conditions:
            rest = tuple(each for each in showing.conditions if each != condition)
            if render(replace(results, showing=replace(showing, conditions=rest))) == markdown:
                yield _leaves_out(f"the station's condition `{condition.id}`", "Keep the block `conditions`.")


def _with_a_zone_moved(pointing: Pointing | None) -> Iterator[Pointing]:
    """Yields the pointing with its first mute zone at other azimuths, and then its last."""
    if pointing:
        for zone in dict.fromkeys((*pointing.mute_zones[:1], *pointing.mute_zones[-1:])):
            moved = replace(zone, azimuth_deg=(zone.azimuth_deg[0] + 2, zone.azimuth_deg[1] + 4))
            yield replace(pointing, mute_zones=tuple(moved if each == zone else each for each in pointing.mute_zones))


def _leaves_out(part: str, remedy: str) -> str:
    return f"This states compliance, but leaves out {part}, on which that depends. {remedy}"
