"""The figures that the exhibits of two times print, side by side."""

from collections.abc import Iterator, Mapping

from radhaz.comparing.snapshot import SiteRecord
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.changes import FieldChange
from radhaz.results.types.common import TIERS

Figures = Mapping[str, str | float]


def antenna_figures(old: AntennaResults | None, new: AntennaResults | None) -> Iterator[FieldChange]:
    """Yields an antenna's EIRP, distances and status, each as printed; and the conditions, if it has both times."""
    has_bands = any(each and each.declared_bands[1:] for each in (old, new))
    before, after = (_of_antenna(each, has_bands) if each else {} for each in (old, new))
    yield from (FieldChange(key, before.get(key), after.get(key), "figure") for key in {**after, **before})
    if old and new:
        was, now = ({each.id: each.state for each in at.showing.conditions} for at in (old, new))
        for key in now | was:
            yield FieldChange(f"conditions[{key}].state", was.get(key), now.get(key), "condition")


def site_figures(old: SiteRecord, new: SiteRecord) -> Iterator[FieldChange]:
    """Yields the station's status, the level at each place, and the finding about the FAA."""
    before, after = _of_site(old), _of_site(new)
    if "faa.notice" not in after:  # with no antenna to apply for, there is no finding
        before = {key: each for key, each in before.items() if key != "faa.notice"}
    yield from (FieldChange(key, before.get(key), after.get(key), "figure") for key in {**after, **before})


def _of_antenna(printed: AntennaResults, has_bands: bool) -> Figures:
    worst, eirps_dbw = printed.worst_case, dict[str, float]()
    for band in sorted(printed.declared_bands, key=lambda each: (each.low_mhz, each.eirp_dbw)):
        name = "-".join(dict.fromkeys(f"{each:.9g}" for each in (band.low_mhz, band.high_mhz))) + " MHz"
        name += "'" * sum(key.startswith(f"bands[{name}") for key in eirps_dbw)
        eirps_dbw[f"bands[{name}]." * has_bands + "eirp_dbw"] = band.eirp_dbw
    return {
        **eirps_dbw,
        **{f"safe_distance_m.{tier}": worst.safe_distance_m[tier] for tier in TIERS},
        **{f"keep_out_m.{tier}": worst.keep_out_m[tier] for tier in TIERS},
        "status": printed.showing.status,
    }


def _of_site(site: SiteRecord) -> Figures:
    places = (*site.study.outlines, *site.study.points) if site.study else ()
    return {
        **({"status": site.showing.status} if site.showing else {}),
        **{f"places[{each.name}].percent_of_limit": each.percent_of_limit for each in places if each.contributions},
        **({"faa.notice": site.faa.notice} if site.faa else {}),
    }
