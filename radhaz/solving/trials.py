"""Trials of a station in which one antenna's file is changed and everything else is held."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property

from radhaz.folders import folded
from radhaz.physics.limits import TIERS
from radhaz.physics.rf_source import Source
from radhaz.reading.station_files import AntennaFile, StationFile
from radhaz.results.antenna.emitters import emitter_of
from radhaz.results.antenna.pointings import aim_of, allowed_pointings
from radhaz.results.antenna.study import Study, distinct_names, study_file
from radhaz.results.geometry import sources_of, spaces_of
from radhaz.results.station.advice import unknowns
from radhaz.results.station.folder_study import SiteFolder
from radhaz.results.station.site_study import unknown_about
from radhaz.results.station.site_warnings import placing_advice
from radhaz.solving.contradictions import (
    Contradiction,
    all_contradictions,
    apart_from_places_over,
    in_words,
    own_contradictions,
)
from radhaz.solving.input_variants import POWERS, with_power
from radhaz.solving.limit_search import Test

Change = Callable[[float], AntennaFile]  # the file, with an input at that value


class Trials:
    """The antenna of that name among the studies that add to it, and the tests of a change to its file."""

    def __init__(self, name: str, studies: Mapping[str, Study], station: StationFile) -> None:
        self.name, self.studies, self.station = name, studies, station
        self.on_trial: Callable[[], None] = lambda: None
        self.study = studies[name]
        self.other_sources = [each for other in studies if other != name for each in studies[other].sources]
        self.head_m = max(
            each.emitter.mounting.head_m for each in studies.values() if each.sources or each is self.study
        )

    @property
    def has_distance_or_place(self) -> bool:
        """Returns whether the files name anything that this antenna could contradict."""
        has_distance = any(each.results.public_distance_m is not None for each in self.studies.values())
        return has_distance or bool(self.station.places and self.study.sources)

    @cached_property
    def now(self) -> set[Contradiction]:
        """Returns what is contradicted with the files as they are."""
        return all_contradictions(self.studies, self.station)

    @cached_property
    def when_silent(self) -> set[Contradiction]:
        """Returns what is contradicted even if this antenna sends next to nothing."""
        return self.now & self.contradictions(with_power(self.study.file, POWERS.safest)) if self.now else set()

    @cached_property
    def of_others(self) -> set[Contradiction]:
        """Returns the contradictions that only another antenna's file can remove. An answer may leave them."""
        return {each for each in self.when_silent if each.antenna not in ("", self.name)}

    @property
    def is_contradicted_by_others(self) -> bool:
        """Returns whether the other antennas put a place over the limit by themselves."""
        return len(self.studies) > 1 and any(each.kind == "over_limit" for each in self.when_silent)

    def notes(self) -> Iterator[str]:
        """Yields what the answers mean, and then all that they leave out."""
        if not self.has_distance_or_place and self.station.places:
            yield "it is unplaced, so the power and duty cycle are only those at which the beam complies."
        elif not self.has_distance_or_place:
            yield "with no distance or place to judge, the power and duty cycle are those at which the beam complies."
        elif stuck := self.when_silent - self.of_others:
            yield f"even with this antenna silent, {in_words(stuck)}."
        elif self.now - self.of_others:
            yield f"{in_words(self.now - self.of_others)}. Each answer changes one input, and holds the rest."
        else:
            yield "it contradicts no distance or place. Each answer is how far one input can go, with the rest held."
        if untold := apart_from_places_over(self.of_others, self.when_silent):
            yield f"Whatever this antenna does, {in_words(untold)}."
        if self.study.results.stands_alone:
            yield "It stands alone, so no other antenna is counted. `radhaz check` judges those."
        for name, study in self.studies.items() if self.station.places else ():
            if study.missing_placement:
                yield f"{name} is unplaced, so the named places are not fully judged. {placing_advice(study)}"
        yield from unsettled_inputs(self.studies, self.station)

    def restudied(self, file: AntennaFile) -> Study:
        """Returns the study of a changed file, and reports the trial to the progress bar."""
        self.on_trial()
        return study_file(file, self.station, {file.antenna.style: False})

    def with_file(self, file: AntennaFile) -> dict[str, Study]:
        """Returns all the studies, with this antenna's made from the changed file."""
        return {**self.studies, self.name: self.restudied(file)}

    def contradictions(self, file: AntennaFile) -> set[Contradiction]:
        """Returns what would be contradicted with the changed file."""
        return all_contradictions(self.with_file(file), self.station)

    def tests(self, change: Change) -> list[Test]:
        """Returns a quick test of a value, where there is one, and then the test by the whole showing."""

        def quick(value: float) -> bool:
            return self._keeps_its_distance(file := change(value)) and self._is_within_limits(file)

        def whole(value: float) -> bool:
            return self.contradictions(change(value)) <= self.of_others

        return [quick, whole] if self.station.places or len(self.studies) > 1 else [whole]

    def _keeps_its_distance(self, file: AntennaFile) -> bool:
        """Returns whether its own keep-out is within its `public_distance`. It leaves out the places and the others."""
        if file.antenna.public_distance is None:
            return True
        alone = study_file(file, replace(self.station, places=()), {file.antenna.style: False})
        return not any(own_contradictions(self.name, alone))

    def _is_within_limits(self, file: AntennaFile) -> bool:
        """Returns whether no named place is over its limit. It leaves out the rest of the antenna's study."""
        from radhaz.physics.spaces import exceeded_by

        self.on_trial()
        sources = [*self.other_sources, *self._sources_of(file)]
        if not any(each.is_own for each in sources):
            return True
        for tier in TIERS:
            places = (each for each in self.station.places if each.tier == tier)
            spaces = [space for place in places for space in spaces_of(place, self.head_m, sources)]
            if spaces and any(exceeded_by(tuple(sources), tier, tuple(spaces))):
                return False
        return True

    def _sources_of(self, file: AntennaFile) -> list[Source]:
        pointings = allowed_pointings(file.antenna, aim_of(file.antenna, self.station.station.site))
        emitter = emitter_of(file, self.study.emitter.aperture, pointings, self.station.station)
        return sources_of(emitter, file.spots, self.study.results, self.station)


def unsettled_inputs(studies: Mapping[str, Study], station: StationFile) -> Iterator[str]:
    """Yields a sentence for each missing or doubtful input that keeps an answer from showing compliance."""
    doubts = ((each.location, each.advice) for study in studies.values() for each in study.doubts)
    unknown = unknowns(station, unknown_about(station, list(studies.values())))
    yield from (f"{location}: {location.key}: {advice}" for location, advice in dict.fromkeys([*doubts, *unknown]))


def trials_of(site: SiteFolder, study: Study) -> Trials:
    """Returns the trials of one of a site's antennas, among those that add to it."""
    is_summed = site.has_package and not study.results.stands_alone
    own_name, summed = folded(study.file.path.name), site.counted
    others = (each for each in summed if folded(each.file.path.name) != own_name and not each.results.stands_alone)
    studies = [study, *(others if is_summed else ())]
    names = distinct_names(studies)
    return Trials(names[0], dict(zip(names, studies, strict=True)), site.station)
