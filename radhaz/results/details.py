"""The station's details and the warnings, as every results document gives them."""

from collections.abc import Iterable

from radhaz.problems import Problem
from radhaz.reading.station import Site, Station
from radhaz.results.types.citations import CITATIONS
from radhaz.results.types.common import ByTier, Certification, Preparer, ResultWarning, SiteDetails, StationDetails


def station_details(station: Station) -> StationDetails:
    site, preparer = station.site or Site.model_construct(), station.preparer
    own_words = station.certification if isinstance(station.certification, str) else None
    return StationDetails(
        station.applicant,
        station.call_sign,
        station.file_number,
        station.date,
        Preparer(preparer.name, preparer.title, preparer.company, preparer.address, preparer.license)
        if preparer
        else None,
        SiteDetails(site.name, site.address, site.latitude, site.longitude, site.ground_elevation),
        Certification(own_words) if station.certification else None,
        CITATIONS[station.citations],
        station.terrain.kind if station.terrain else None,
        ByTier(*(100 * each for each in background)) if any(background := station.general_background) else None,
    )


def result_warnings(warnings: Iterable[Problem]) -> tuple[ResultWarning, ...]:
    """Returns the warnings without files and lines, sorted so that the order of the keys cannot change the results."""
    return tuple(
        sorted(
            {ResultWarning(each.code, f"{each.location.key}: {each.message}".removeprefix(": ")) for each in warnings}
        )
    )
