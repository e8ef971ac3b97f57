"""A site as a modification of one of its frozen filings: which antennas are filed again, and what changes."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from radhaz.comparing.changes import Change, compare
from radhaz.comparing.frozen_record import RECORD, snapshot_in
from radhaz.comparing.snapshot import Snapshot
from radhaz.digests import content_digest
from radhaz.folders import FILED, entries_of, folded, workspace_of
from radhaz.problems import InputError, Problem, errors_in, suggest, warning
from radhaz.results.antenna.study import Study
from radhaz.results.details import station_details
from radhaz.results.station.faa import study_faa
from radhaz.results.station.folder_study import SiteFolder
from radhaz.results.types.changes import AntennaChange, ChangesResults, ComparedAntenna, FieldChange
from radhaz.rounding import rounded_up_distance

_ASKED = ("input", "addition")
_MAIN_FIGURES = ("eirp_dbw", "safe_distance_m.uncontrolled", "keep_out_m.uncontrolled")


def as_modification(site: SiteFolder) -> SiteFolder:
    """Compares a site that has `modifies` with that filing, and leaves its unchanged antennas out of the exhibits."""
    if not site.station.station.modifies or not site.showing:
        return site
    try:
        folder = _filing_folder(site)
        filing = snapshot_in(folder)[1]
        site.filing_files = {path: content_digest(path) for path in filing.files}
        if filing.problems:
            raise InputError(*(replace(each, severity="error") for each in filing.problems))
        _apply(site, filing)
    except InputError as error:
        site.problems += error.problems
    if errors_in(site.problems):
        site.withhold()
    return site


def _filing_folder(site: SiteFolder) -> Path:
    assert site.showing
    name, top = site.station.station.modifies or "", workspace_of(site.path) / FILED / site.showing.site
    known = [each.name for each in entries_of(top) if (each / RECORD).is_file()] if top.is_dir() else []
    if name in known:
        return top / name
    freeze = f"Build the licensed station without this line, and run `radhaz freeze {site.showing.site} --as NAME`."
    remedy = suggest(Path(name).name, known) if known else freeze
    raise InputError(
        Problem(site.station.tree.at("modifies").location, f"{top} has no frozen filing `{name}`. {remedy}")
    )


def _apply(site: SiteFolder, filing: Snapshot) -> None:
    assert site.showing
    now, (filed_as,), filed = Snapshot(), filing.sites, next(iter(filing.antennas.values()))
    if (ours := site.station.station.call_sign) and filed.call_sign and folded(ours) != folded(filed.call_sign):
        message = f"The filing is for call sign {filed.call_sign}, and this station is {ours}. Correct one of the two."
        raise InputError(Problem(site.station.tree.at("modifies").location, message))
    now.add(site, filed_as, with_study=False)  # its folder may have been renamed since
    comparison = compare(filing, now)
    by_file, studies = (
        {each.file: each for each in comparison.antennas},
        dict(zip(now.antennas, site.studies, strict=True)),
    )
    kinds = {file: _kind(by_file[file], study) for file, study in studies.items()}
    if errors := [each for file, study in studies.items() for each in _contradictions(by_file[file], study)]:
        raise InputError(*errors)
    for file, study in studies.items():
        is_existing = kinds[file] == "unchanged" and study.file.antenna.existing is not False
        site.in_station[study.file.path] = replace(
            site.in_station[study.file.path], change=kinds[file], existing=is_existing
        )
    site.showing = replace(site.showing, antennas=tuple(site.in_station[each.file.path] for each in site.studies))
    site.judged = [site.showing]
    site.problems = [each for each in site.problems if not site.faa or each not in site.faa.warnings]
    of_site = tuple(field for each in comparison.sites for field in each.inputs if field.kind in _ASKED)
    # A change to the structure concerns every antenna on it.
    covered = site.studies if any(each.field.startswith("faa.") for each in of_site) else site.filed
    site.faa = study_faa(site.station, covered, is_part=len(covered) < len(site.studies))
    site.problems += site.faa.warnings if site.faa else ()
    antennas = (
        _compared(
            each,
            filing if each.change == "removed" else now,
            "removed" if each.change == "removed" else kinds[each.file],
        )
        for each in comparison.antennas
    )
    site.changes = ChangesResults(
        **vars(station_details(site.station.station)),
        modifies=site.station.station.modifies or "",
        filed_date=filed.date,
        filed_number=filed.file_number,
        antennas=tuple(antennas),
        station=of_site,
        status=site.showing.status,
    )
    if not site.changes.station and all(each.change == "unchanged" for each in site.changes.antennas):
        message = "No antenna or place differs from that filing, so the package asks for nothing."
        site.problems.append(warning(site.station.tree.at("modifies").location, "no_changes", message))


def _kind(change: Change, study: Study) -> AntennaChange:
    if change.change == "added":
        return "new"
    is_changed = not study.file.antenna.existing and any(each.kind in _ASKED for each in change.inputs)
    return "changed" if is_changed else "unchanged"


def _contradictions(change: Change, study: Study) -> Iterator[Problem]:
    """Yields an error if the file says `existing: true` of an antenna that the filing does not have as it is."""
    if not study.file.antenna.existing:
        return
    location, remedy = study.file.tree.at("existing").location, "Delete this line to apply for"
    if change.change == "added":
        message = f"The filing has no antenna `{study.results.name}`."
        yield Problem(location, f"{message} {remedy} it, or give it the name that it has there.")
    elif differing := [each for each in change.inputs if each.kind == "input"]:
        told = "; ".join(
            f"`{each.field}` was {each.old or 'not given'}, and is {each.new or 'not given'}" for each in differing
        )
        yield Problem(
            location, f"{study.results.name} differs from the filing: {told}. {remedy} that, or change it back."
        )


def _compared(change: Change, source: Snapshot, kind: AntennaChange) -> ComparedAntenna:
    """Returns an antenna's rows. An unchanged one has only its clarifications, and what is now asked of it besides."""
    inputs = [each for each in change.inputs if each.kind in _ASKED]
    figures = [each for each in change.figures if each.field.endswith(_MAIN_FIGURES)]
    if kind == "unchanged":
        inputs = [replace(each, kind="clarification") for each in inputs]
        figures = [each for each in figures if each.field.startswith("keep_out_m") and _has_grown(each)]
    conditions = [each for each in change.figures if each.kind == "condition" and each.old is None]
    results = source.antennas[change.file]
    return ComparedAntenna(
        name=results.name,
        former_name=next((str(each.old) for each in change.inputs if each.field == "name" and each.old), None),
        change=kind,
        fields=(*inputs, *figures, *conditions),
        aperture=results.aperture,
        declared_bands=results.declared_bands,
    )


def _has_grown(distance: FieldChange) -> bool:
    return rounded_up_distance(float(distance.new or 0)) > rounded_up_distance(float(distance.old or 0))
