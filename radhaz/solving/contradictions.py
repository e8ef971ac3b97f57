"""The distances and places that a station's showing finds contradicted, as a set that two trials can compare."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

from radhaz.folders import natural_key
from radhaz.physics.limits import TIERS
from radhaz.reading.places import OUTSIDE
from radhaz.reading.station_files import StationFile
from radhaz.results.antenna.study import Study
from radhaz.results.station.place_conditions import place_conflicts
from radhaz.results.station.showing import joint_sum
from radhaz.results.station.site_study import study_site

_MOST_TOLD = 3
_ABOUT_DISTANCE = ("antenna_access", "public_keep_out", "beam_clear")


@dataclass(frozen=True, order=True)
class Contradiction:
    """One way in which the files contradict the showing."""

    kind: Literal["over_limit", "at_antenna", "inside_public_distance", "keep_out"]
    antenna: str = ""
    place: str = ""  # none where it is the antenna's `public_distance` that is contradicted

    @property
    def is_about_the_boundary(self) -> bool:
        return self.place == OUTSIDE

    @property
    def place_in_words(self) -> str:
        return "the ground outside the boundary" if self.is_about_the_boundary else self.place

    def __str__(self) -> str:
        place = self.place_in_words
        return {
            "over_limit": f"{place} is over the limit",
            "at_antenna": f"{place} comes right up to {self.antenna}",
            "inside_public_distance": f"{place} is nearer than the `public_distance` of {self.antenna}",
            "keep_out": f"{place} is in the keep-out or the beam of {self.antenna}"
            if place
            else f"the `public_distance` of {self.antenna} is inside the keep-out",
        }[self.kind]


def all_contradictions(studies: Mapping[str, Study], station: StationFile) -> set[Contradiction]:
    """Returns those of the antennas, given by name, and those of the station that they make together."""
    site = study_site(station, list(studies.values())) if station.places else None
    studies = {name: study for name, study in studies.items() if not study.licensee}
    found = {each for name, study in studies.items() for each in own_contradictions(name, study)}
    for over, close, inside in (place_conflicts(site, studies, tier) for tier in TIERS) if site else ():
        found |= {Contradiction("over_limit", place=place.name) for place, _ in over}
        found |= {Contradiction("at_antenna", name, row.name) for row in close for name in row.at_antennas}
        found |= {Contradiction("inside_public_distance", name, place.name) for name, place, _ in inside}
    return found | set(summed_contradictions(studies))


def own_contradictions(name: str, study: Study) -> Iterator[Contradiction]:
    """Yields those of one antenna file, with no other transmitting."""
    for each in study.results.showing.conditions:
        if each.state == "contradicted" and each.id in _ABOUT_DISTANCE:
            kind: Literal["at_antenna", "keep_out"] = "at_antenna" if each.id == "antenna_access" else "keep_out"
            yield Contradiction(kind, name, each.contradicted_at or "")


def summed_contradictions(studies: Mapping[str, Study]) -> Iterator[Contradiction]:
    """Yields one for each `public_distance` that the sum over the antennas contradicts."""
    summed = {name: study for name, study in studies.items() if not study.results.stands_alone}
    if any(each.results.public_distance_m is not None for each in summed.values()) and (joint := joint_sum(summed)):
        yield from (Contradiction("keep_out", name) for name in joint.with_public_inside())


def in_words(contradictions: set[Contradiction]) -> str:
    """Returns the first few as clauses. A place that is over the limit is named once."""
    over = {each for each in contradictions if each.kind == "over_limit"}
    places = sorted((each.place_in_words for each in over), key=natural_key)
    clauses = [f"{_first_few(places, ', ')} {'are' if places[1:] else 'is'} over the limit"] if places else []
    return _first_few([*clauses, *map(str, sorted(apart_from_places_over(contradictions, over)))], "; ")


def apart_from_places_over(contradictions: set[Contradiction], among: set[Contradiction]) -> set[Contradiction]:
    """Returns those that are not about a place that `among` has as over the limit."""
    over = {each.place for each in among if each.kind == "over_limit"}
    return {each for each in contradictions if each.place not in over}


def _first_few(texts: list[str], separator: str) -> str:
    """Returns the first few texts as a series, and how many more there are."""
    told = texts[:_MOST_TOLD]
    if left_out := len(texts) - len(told):
        told.append(f"{left_out:,} more")
    if len(told) < 2:
        return "".join(told)
    before_and = " " if len(told) == 2 and separator == ", " else separator
    return f"{separator.join(told[:-1])}{before_and}and {told[-1]}"
