"""The part of `radhaz import` that writes a file for each antenna in a sheet."""

import sys
from functools import partial
from pathlib import Path

from radhaz.cli.import_options import ImportOptions
from radhaz.folders import workspace_of
from radhaz.importing.history import ImportHistory, report_of_copies
from radhaz.importing.sheets.deciding.grouped_messages import grouped
from radhaz.importing.sheets.deciding.import_plan import ImportPlan, ImportRequest, plan_import
from radhaz.importing.sheets.deciding.three_way_merge import CONFLICT
from radhaz.importing.sheets.reading.column_overrides import IGNORE, ColumnOverrides
from radhaz.importing.sheets.reading.inventory_rows import NOT_CARRIED
from radhaz.importing.sheets.reading.sheet_file import read_tables
from radhaz.importing.sheets.reading.table import Table
from radhaz.problems import BAD_INPUT, FINE, errors_in, print_problems
from radhaz.rendering.exports.inventory import inventory_row
from radhaz.rendering.templates.library import TemplateLibrary
from radhaz.rendering.terminal import print_table


def run(sheet: Path, options: ImportOptions) -> int:
    out, skip_bad = options.out, options.skip_bad
    tabulate, history = partial(inventory_row, "", "", None), ImportHistory(out)
    tables, problems = read_tables(sheet, ColumnOverrides(options.columns), out, tabulate)
    styles = TemplateLibrary(workspace_of(out)).styles
    request = ImportRequest(sheet, out, options.force, options.sync, skip_bad, styles, tabulate, options.prefer)
    planned = plan_import(tables, request, history)
    for table in tables:
        if unused := table.header.unused:
            print(f"{table.file_label}: not used: {', '.join(map(str, unused))}", file=sys.stderr)
    problems += planned.problems
    print_problems(grouped(problems))
    if errors_in(problems):
        in_rows = errors_in(problem for table in tables for row in table.rows for problem in row.problems)
        has_bad_rows = not skip_bad and any(problem.code != CONFLICT for problem in in_rows)
        ways_on = f" `--skip-bad` leaves out the bad rows, and `--column HEADING={IGNORE}` a column."
        print(f"Nothing was written.{ways_on if has_bad_rows else ''}", file=sys.stderr)
        return BAD_INPUT
    # The record comes last. If the import is killed before it, the next finds the files already as the sheet has them.
    record = {history.record: history.as_text(planned.imports)} if planned.imports else {}
    copies = None if options.dry_run else history.write(planned.files | record)
    for table in tables:
        _print_columns(table)
    _print_files(planned, options.sync, options.dry_run)
    if copies:
        print(report_of_copies(copies))
    return FINE


def _print_columns(table: Table) -> None:
    if table.is_inventory:
        print(f"{table.file_label} is an inventory of radhaz's own. {NOT_CARRIED}")
    else:
        used = table.header.used.items()
        rows = ((str(column), key, column.heading.unit if column.heading else "") for key, column in used)
        print_table((table.file_label, "Read as", "Unit"), rows)
    print()


def _print_files(planned: ImportPlan, sync: bool, dry_run: bool) -> None:
    wrote, updated = ("would write", "would update") if dry_run else ("wrote", "updated")
    for path in planned.files:
        print(f"{updated if path in planned.changes else wrote} {path}")
        for change in planned.changes.get(path, ()):
            print(f"  {change}")
    for path in planned.left:
        print(f"not in the sheet, and kept: {path}")
    changed = sum(map(bool, planned.changes.values()))
    counts = {"antennas imported": planned.antennas - len(planned.changes)}
    if sync:
        counts |= {"updated": changed, "unchanged": len(planned.changes) - changed}
        counts |= {"not in the sheet": len(planned.left)}
    if planned.skipped:
        counts |= {"bad rows left out": planned.skipped}
    ending = "This was a dry run: nothing was written." if dry_run else "`radhaz check` gives their verdicts."
    print(f"\n{', '.join(f'{what}: {count}' for what, count in counts.items())}. {ending}")
