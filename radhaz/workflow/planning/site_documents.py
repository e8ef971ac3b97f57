"""The documents that a site has, in filing order, and their letters."""

from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import NamedTuple

from radhaz.reading.discovery import CHANGES
from radhaz.rendering.templates.library import ENTRY
from radhaz.results.station.folder_study import SiteFolder
from radhaz.results.types.json_format import Results
from radhaz.workflow.planning.plan import exhibit_letter


class SiteDocument(NamedTuple):
    """One document of a site. An existing antenna's has no template or letter, and is only its results."""

    stem: str
    kind: str
    template: str | None
    letter: str | None
    antennas: list[Path]  # the files that it is calculated from
    figures: tuple[str, ...]
    results: Results


def documents_of(site: SiteFolder) -> Iterator[SiteDocument]:
    """Yields the documents after the summary. One that a faulty file holds back keeps its letter."""
    station, letters = site.station.station, map(exhibit_letter, count(1))
    letter = next(letters) if station.modifies else None
    if site.changes:
        yield SiteDocument(CHANGES, CHANGES, "package/changes.md.j2", letter, site.order, (), site.changes)
    letter = next(letters) if station.faa and (site.faa or not site.showing) else None
    if site.faa:
        filed = [each.file.path for each in site.filed]
        yield SiteDocument("faa", "faa", "package/faa.md.j2", letter, filed, (), site.faa.results)
    studies = {each.file.path: each for each in (*site.studies, *site.others)}
    for path in site.order or studies:
        study = studies.get(path)
        if study and site.is_existing(study) and not study.licensee:
            yield SiteDocument(path.stem, "antenna", None, None, [path], (), study.results)
        elif not study:
            next(letters)
        elif not study.licensee:
            results, letter = study.results, next(letters) if site.has_package else None
            figures = ("density", "side_view")[: 2 if results.aperture else 1] if results.figures else ()
            yield SiteDocument(path.stem, "antenna", f"{results.style}/{ENTRY}", letter, [path], figures, results)
    if (whole := site.site_study) and site.site_results:
        has_beam = any(each.is_own and each.emitter.aperture for each in whole.placed)
        figures = ("map", "section")[: 1 + has_beam] if whole.placed else ()
        yield SiteDocument("site", "site", "package/site.md.j2", next(letters), site.order, figures, site.site_results)
