"""The study of one antenna file, which takes it from its text to its results."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from radhaz.physics.emitter import Emitter
from radhaz.physics.pointing import Pointings
from radhaz.physics.rf_source import Source
from radhaz.problems import InputError, Problem, errors_in, in_order, suggest
from radhaz.reading.station_files import AntennaFile, StationFile, read_antenna
from radhaz.results.antenna.calculated.antenna import calculated_antenna
from radhaz.results.antenna.calculated.emissions import emission_warnings
from radhaz.results.antenna.doubts import Doubt, doubts_about
from radhaz.results.antenna.emitters import aperture_of, emitter_of
from radhaz.results.antenna.hazard_warnings import hazard_warnings
from radhaz.results.antenna.judged.showing import showing
from radhaz.results.antenna.judged.signs import signs
from radhaz.results.antenna.judged.surroundings import surroundings
from radhaz.results.antenna.lowest_elevation import low_elevation
from radhaz.results.antenna.plausibility import check_feasible
from radhaz.results.antenna.pointings import aim_of, allowed_pointings, check_placement
from radhaz.results.details import result_warnings
from radhaz.results.geometry import missing_placement, sources_of
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.common import ByTier

Styles = Mapping[str, bool]  # whether each has figures by default


@dataclass(frozen=True)
class Study:
    """One antenna file with its physical object, its results and its warnings."""

    file: AntennaFile
    emitter: Emitter
    aim: Pointings | None
    results: AntennaResults
    warnings: tuple[Problem, ...]
    station: StationFile  # with the places that it was judged against
    doubts: tuple[Doubt, ...]

    @property
    def licensee(self) -> str | None:
        """Returns the other licensee whose antenna this is, or None for the applicant's own."""
        return self.file.antenna.licensee

    @property
    def keep_out_m(self) -> ByTier[float]:
        return self.results.worst_case.keep_out_m

    @cached_property
    def sources(self) -> list[Source]:
        return sources_of(self.emitter, self.file.spots, self.results, self.station, is_own=not self.licensee)

    @property
    def missing_placement(self) -> str | None:
        return missing_placement(self.emitter, self.file.spots, self.results)


def distinct_names(studies: list[Study]) -> list[str]:
    """Returns a different name for each antenna. Antennas of one name are told apart by their files' names."""
    counts = Counter(study.results.name for study in studies)
    names = [s.results.name + f" ({s.file.path.stem})" * (counts[s.results.name] > 1) for s in studies]
    return names if len(set(names)) == len(names) else [f"{s.results.name} ({s.file.path.name})" for s in studies]


def inherited_files(station: StationFile, studies: Sequence[Study]) -> list[Path]:
    """Returns the other files that the studies were read from: the station's, linked ones and the catalog's models."""
    return [
        *station.files,
        *linked_files(station, studies),
        *sorted({each.file.model.path for each in studies if each.file.model}),
    ]


def linked_files(station: StationFile, studies: Sequence[Study]) -> dict[Path, str | None]:
    """Returns the drawings and the elevation file that the studies were read from, each with its digest."""
    return {**station.linked, **{path: held for each in studies for path, held in each.file.linked.items()}}


def study_antenna(path: Path, station: StationFile, styles: Styles) -> Study:
    """Reads and calculates an antenna's file. Raises InputError with all of its problems, if any is an error."""
    return study_file(read_antenna(path, station), station, styles)


def study_file(file: AntennaFile, station: StationFile, styles: Styles) -> Study:
    """Checks and calculates a file that has been read. Raises InputError with all its problems, if any is an error."""
    aperture, aim = aperture_of(file.antenna), aim_of(file.antenna, station.station.site)
    problems = [*file.problems, *check_feasible(file, aperture), *check_placement(file, station, aim)]
    typed = file.antenna.style
    style = typed if typed in styles else next((name for name in styles if name.lower() == typed.lower()), None)
    if style is None:
        problems.append(
            Problem(file.tree.at("style").location, f"There is no style `{typed}`. {suggest(typed, styles)}")
        )
    else:
        figures = styles[style] if file.antenna.figures is None else file.antenna.figures
        file = replace(file, antenna=file.antenna.model_copy(update={"style": style, "figures": figures}))
    if errors_in([*problems, *station.problems]):
        raise InputError(*problems, *station.problems)
    emitter = emitter_of(file, aperture, allowed_pointings(file.antenna, aim), station.station)
    doubts = doubts_about(file, station, emitter)
    calculated, calculator = calculated_antenna(file, station, emitter)
    around, doubtful = surroundings(emitter, file, calculated, station), tuple(dict.fromkeys(d.key for d in doubts))
    judged = showing(calculator, calculated, around, doubtful)
    results = AntennaResults(**vars(calculated), showing=judged, signs=tuple(signs(calculator, calculated)))
    of_rules = [*emission_warnings(file, results), *low_elevation(file, aim, results)]
    warnings = in_order(problems if file.antenna.licensee else [*problems, *hazard_warnings(file, results), *of_rules])
    results = replace(results, warnings=result_warnings(warnings))
    return Study(file, emitter, aim, results, tuple(warnings), station, doubts)
