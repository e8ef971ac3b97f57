"""The values that the template of build/index.html is given."""

from dataclasses import dataclass

from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.common import Value
from radhaz.results.types.showing import ConditionId
from radhaz.results.types.station import StationConditionId, StationShowing


@dataclass(frozen=True)
class OpenCondition(Value):
    """A condition that keeps an antenna from showing compliance."""

    id: ConditionId | StationConditionId
    contradicted: bool = False
    distance_m: float | None = None
    lacking: tuple[tuple[str, ...], ...] = ()  # one mitigation of each group would undertake it
    place: str | None = None  # the one that contradicts it


@dataclass(frozen=True)
class IndexedAntenna(Value):
    """One antenna on the page, with its results as its exhibit prints them."""

    stem: str  # its file's name, without the extension
    letter: str | None
    results: AntennaResults
    open_conditions: tuple[OpenCondition, ...]
    links: dict[str, str]  # by extension


@dataclass(frozen=True)
class SharedCondition(Value):
    """An open condition, with the antennas of a site that have it for the same reason."""

    condition: OpenCondition  # the one with the greatest distance
    antennas: tuple[str, ...]


@dataclass(frozen=True)
class IndexedSite(Value):
    """One folder of stations/ on the page. Its `folder` is empty for the antennas outside any site."""

    folder: str
    draft: bool
    faulty: bool
    showing: StationShowing | None  # absent without a package
    antennas: tuple[IndexedAntenna, ...]
    open_conditions: tuple[SharedCondition, ...]
    links: dict[str, str]  # by the file's name in the site's folder


@dataclass(frozen=True)
class IndexPage(Value):
    """The sites of a build, and the links to the files that list them all."""

    sites: tuple[IndexedSite, ...]
    links: dict[str, str]  # by the file's name in build/
