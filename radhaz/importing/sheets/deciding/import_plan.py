"""The antenna files that a sheet would give, each studied exactly as it will be once written."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from radhaz.importing.file_names import STATION_FILE
from radhaz.importing.history import ImportHistory, Imports
from radhaz.importing.sheets.deciding.bands import assume_simultaneous, fill_in_bands, joined_rows
from radhaz.importing.sheets.deciding.changed_cells import (
    Target,
    edits_in,
    inventory_keys_of,
    keep_changed_inventory_cells,
    keep_changed_sheet_cells,
    leave_out_missing_photos,
)
from radhaz.importing.sheets.deciding.destinations import Destinations
from radhaz.importing.sheets.deciding.file_update import FileUpdate
from radhaz.importing.sheets.deciding.low_gain import assume_low_gain
from radhaz.importing.sheets.deciding.merge_bases import Base, Bases
from radhaz.importing.sheets.deciding.power import check_carriers, check_eirp, interpret_power
from radhaz.importing.sheets.deciding.three_way_merge import CONFLICT, conflict, row_values_of
from radhaz.importing.sheets.deciding.yaml_edits import edited
from radhaz.importing.sheets.reading.antenna_yaml import changes, tree_of, with_stated_eirp, yaml_of
from radhaz.importing.sheets.reading.inventory_rows import Tabulate, check_against_file, with_keys
from radhaz.importing.sheets.reading.rows import AntennaRow
from radhaz.importing.sheets.reading.table import Table
from radhaz.problems import InputError, Location, Problem, errors_in, warning
from radhaz.reading.discovery import list_folder
from radhaz.reading.key_combinations import POWER
from radhaz.reading.station_files import AntennaFile, StationFile, interpret_antenna, read_station
from radhaz.reading.yaml_tree import Node, read_yaml
from radhaz.results.antenna.study import Styles, study_file

# These warnings are left to `radhaz check`: they are about what the applicant does, not how the sheet was read.
_LEFT_TO_CHECK = ("unmitigated_hazard", "mitigation_shortfall")


@dataclass(frozen=True)
class ImportRequest:
    """The sheet to import, the folder to write to, and the options that affect the plan."""

    sheet: Path
    out: Path
    force: bool
    sync: bool
    skip_bad: bool
    styles: Styles
    tabulate: Tabulate
    prefer: str | None  # `file` or `sheet`


@dataclass
class ImportPlan:
    """The files that an import is going to write, with the changes, counts and problems to report."""

    files: dict[Path, str] = field(default_factory=dict)  # to be written
    antennas: int = 0
    changes: dict[Path, list[str]] = field(default_factory=dict)  # of every file that is synced, if any
    left: list[Path] = field(default_factory=list)  # files that the sheet has no row for
    skipped: int = 0
    problems: list[Problem] = field(default_factory=list)
    imports: Imports = field(default_factory=dict)  # what sheets have said of each antenna, with this one


def plan_import(tables: list[Table], request: ImportRequest, history: ImportHistory) -> ImportPlan:
    """Returns the plan for importing the tables. Nothing is written."""
    planner = _Planner(request, history, [row for table in tables for row in joined_rows(table.rows)])
    planned = planner.plan()
    planned.problems += [problem for table in tables for problem in table.problems]
    if not planner.rows:
        message = "There is no transmitting antenna below the header. Add one."
        planned.problems.append(Problem(Location(tables[0].file_label), message))
    elif planned.skipped and not planned.antennas:
        planned.problems.append(Problem(Location(tables[0].file_label), "No row is left to import. Fix those named."))
    for table in tables if request.sync else ():
        if "name" not in table.header.used:
            message = "`--sync` finds a row's file by its name, and no column gives one. Add `--column HEADING=name`."
            planned.problems.append(Problem(Location(table.file_label, table.header.row), message))
    return planned


class _Planner:
    """The builder of an ImportPlan, which adds one row at a time."""

    def __init__(self, request: ImportRequest, history: ImportHistory, rows: list[AntennaRow]) -> None:
        self.request, self.rows, self.planned = request, rows, ImportPlan()
        self.destinations = Destinations(request.out, rows, by_name=request.sync)
        self.stations: dict[Path, StationFile] = {}
        # A bad row claims its file too: that has not left the sheet, and may not go to another row.
        self.claims = [(row, self.claim(row)) for row in rows]
        self.bases = Bases(history, request.sheet.stem, [(row, path) for row, path in self.claims if path])
        self.finds_files = any(path and path.exists() for _, path in self.claims)

    def plan(self) -> ImportPlan:
        planned, skip_bad = self.planned, self.request.skip_bad
        planned.left = self.destinations.unclaimed() if self.request.sync else []
        for row, path in self.claims:
            if path and skip_bad and path in self.destinations.contested:
                row.problems.append(
                    Problem(row.location, f"Another row is for {path} too. Give each a name of its own.")
                )
            if path and not errors_in(row.problems):
                try:
                    self.add(row, path)
                except InputError as error:
                    row.problems += [_in_sheet(problem, row) for problem in error.problems]
            errors = errors_in(row.problems)
            if skip_bad and errors and all(error.code != CONFLICT for error in errors):
                planned.skipped += row.row_count
                what = "Row" if row.row_count == 1 else f"This antenna's {row.row_count} rows were"
                planned.problems += [
                    warning(e.location, "row_skipped", f"{what} left out. {e.message}") for e in errors
                ]
            else:
                planned.problems += row.problems
        planned.imports = self.bases.imports
        return planned

    def claim(self, row: AntennaRow) -> Path | None:
        try:
            return self.destinations.claim(row)
        except InputError as error:
            if error.problems[0].location.file != row.location.file:
                self.planned.problems += error.problems
            elif not errors_in(row.problems):
                row.problems += error.problems
            return None

    def add(self, row: AntennaRow, path: Path) -> None:
        request, planned, base = self.request, self.planned, self.bases.of(row, path)
        if request.sync and not os.path.lexists(path) and self.stays_deleted(row, base, path):
            return
        station, updates = self.station_for(row, path.parent), request.sync and path.is_file()
        planned.problems += [*station.problems, *_check_free(path, row, request.force or updates)]
        if errors_in(station.problems):
            return
        old, found = read_yaml(path) if updates else (Node({}, row.location), [])
        target = Target(path, station, old)
        if "use" in row.values and not station.catalog.files:  # in a fleet's sheet, it may be the purpose
            row.warn("use", "cell_not_used", f"`{row.values.pop('use')}` was left out: there is no catalog of models.")
        if row.bands:
            fill_in_bands(row, target.with_model_of(row))
        whole, recorded, merged_keys = replace(row), edits_in(row, base) if row.origin else row_values_of(row), None
        if row.origin:
            held = inventory_keys_of(target, request.styles, request.tabulate) if updates else {}
            merged_keys = keep_changed_inventory_cells(row, base, held, path, request.prefer)
            recorded = {key: value for key, value in recorded.items() if merged_keys is None or key in merged_keys}
            if leave_out_missing_photos(row, path.parent):
                del whole.values["photos"]
        elif updates and request.prefer != "sheet":
            keep_changed_sheet_cells(row, base, target, request.prefer)
        if errors_in(row.problems):
            return
        before = target.with_model_of(row)
        assume_simultaneous(row, before)
        interpret_power(row, before)
        assume_low_gain(row, before)
        own = FileUpdate(row, path, station, old).merged(before) if request.sync else tree_of(row)
        file = interpret_antenna(path, own, station, found)
        row.problems += [*_check_inherited(row, file, own), *check_carriers(row, file)]
        study = study_file(file, station, request.styles)
        row.problems += [_in_sheet(each, row) for each in study.warnings if each.code not in _LEFT_TO_CHECK]
        row.problems += [_in_sheet(each.as_warning(), row) for each in study.doubts]
        row.problems += check_eirp(row, study)
        row.problems += check_against_file(whole, study.results, request.tabulate, merged_keys) if row.origin else ()
        if errors_in(row.problems):
            return
        if not updates:
            planned.files[path] = yaml_of(own.plain(), row.stated_eirp)
        elif own.plain() == old.plain():
            planned.changes[path] = []
        elif path.is_symlink():
            raise InputError(
                Problem(row.location, f"{path} is a link, which others may share. Make the change by hand.")
            )
        else:
            planned.files[path] = with_stated_eirp(edited(path, old.plain(), own.plain()), row.stated_eirp)
            planned.changes[path] = changes(old.plain(), own.plain())
        planned.antennas += 1
        self.bases.record(row, path, recorded)

    def stays_deleted(self, row: AntennaRow, base: Base, path: Path) -> bool:
        """Returns whether a row's missing file must not be written, because it was deleted or moved.

        A folder with no antennas at all is being filled anew, so nothing stays deleted there.
        """
        had_file = base.row_values and not base.is_copy
        if not had_file or self.request.prefer == "sheet" or not (self.finds_files or self.planned.left):
            return False
        gone = f"{path} seems to have been deleted or moved"
        if self.request.prefer == "file" or (self.finds_files and not edits_in(row, base)):
            message = f"{gone}, and was not written; `--prefer sheet` writes it. If it was, delete or correct this row."
            row.problems.append(warning(row.location, "file_gone", message))
        else:
            row.problems.append(conflict(row.location, f"{gone}, but the sheet has this row for it.", False))
        return True

    def station_for(self, row: AntennaRow, folder: Path) -> StationFile:
        """Returns a folder's station. An inventory gives a new folder its station.yaml, but never changes one."""
        if folder not in self.stations:
            listed = list_folder(folder)
            station = read_station(folder, listed.station)
            if row.origin and row.origin.station and not (listed.station or listed.antennas):
                station = with_keys(station, row.origin.station, row.location)
                self.planned.files[folder / STATION_FILE] = yaml_of(row.origin.station)
            self.stations[folder] = station
        return self.stations[folder]


def _check_free(path: Path, row: AntennaRow, may_replace: bool) -> Iterator[Problem]:
    if path.is_dir():
        yield Problem(row.location, f"A folder has the name {path}. Move it away, or rename the antenna.")
    elif os.path.lexists(path) and not may_replace:
        yield Problem(row.location, f"{path} exists. Add --sync to update it or --force to overwrite it, or rename it.")


def _check_inherited(row: AntennaRow, file: AntennaFile, own: Node) -> Iterator[Problem]:
    if "bands" in file.tree.entries and "bands" not in own.entries:
        bands, powers = file.tree.at("bands"), {way[0] for way in POWER}
        keys = {key for band in bands.items for key in band.entries}
        written = {key for key, node in own.entries.items() if node.location.file == row.location.file}
        if (keys | powers if keys & powers else keys) & written:
            message = f"The `bands` of {bands.location} would override this row. Move them to antenna files."
            yield Problem(row.location, message)
    for key in (row.not_applicable & file.tree.entries.keys()) - row.values.keys():
        remedy = "Fill the cell in again, or change that default." if row.origin else "Clear the cell to take it."
        message = f"This says there is none, but {file.tree.at(key).location} gives a default. {remedy}"
        yield Problem(row.locations.get(key, row.location), message)


def _in_sheet(problem: Problem, row: AntennaRow) -> Problem:
    """Returns the problem relocated to the row, and to its cell where there is one."""
    location = problem.location
    row = next((band for band in row.bands if band.location.line == location.line), row)
    if location == row.location or location in row.locations.values():
        return problem
    if location.file != row.location.file:
        where = f"With `{location.key}` from {location}" if location.key else f"In {location}"
        return replace(problem, location=row.location, message=f"{where}: {problem.message}")
    by_key = replace(row.location, key=f"{row.location.key}, {location.key}")
    return replace(problem, location=row.locations.get(location.key, by_key))
