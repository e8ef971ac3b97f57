"""The values that the templates of a package are given."""

from dataclasses import dataclass

from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.common import StationDetails, Value
from radhaz.results.types.json_format import Results
from radhaz.results.types.showing import Status
from radhaz.results.types.station import StationShowing


@dataclass(frozen=True)
class Exhibit(Value):
    """One document of a package, as its table of exhibits lists it."""

    letter: str | None
    kind: str  # summary, changes, faa, antenna, site or attachment
    pages: int
    results: Results | None
    title: str | None = None  # of an attachment, or of the changes


@dataclass(frozen=True, kw_only=True)
class PackageResults(StationDetails):
    """The values for a package's own pages: its summary, its station's showing and its exhibits."""

    summary: str | None
    status: Status
    showing: StationShowing
    exhibits: tuple[Exhibit, ...] = ()
    existing: tuple[Exhibit, ...] = ()  # the antennas that count, and have no letter or pages


@dataclass(frozen=True, kw_only=True)
class AttachmentPlaceholder(StationDetails):
    """The values for the page that stands in for an attached PDF."""

    attachment: Exhibit
    file: str


@dataclass(frozen=True, kw_only=True)
class SiteSigns(StationDetails):
    """The values for a site's signs: who to call, and the antennas' results."""

    contact: str
    antennas: tuple[AntennaResults, ...]
