"""radhaz import: one antenna file for each antenna of an earlier exhibit."""

import os
from pathlib import Path

from radhaz.cli.import_options import ImportOptions
from radhaz.folders import entries_of, folded, workspace_of
from radhaz.importing.exhibits.exhibit import ReadAntenna, read_exhibit
from radhaz.importing.history import ImportHistory, report_of_copies
from radhaz.problems import FINDINGS, FINE, InputError, Location, Problem, errors_in, print_problems
from radhaz.rendering.templates.library import TemplateLibrary


def run(exhibit: Path, options: ImportOptions) -> int:
    out, dry_run = options.out, options.dry_run
    if os.path.lexists(out) and not out.is_dir():
        raise InputError(Problem(Location(str(out)), "This is not a folder. Name a folder after --out."))
    antennas, _, _, warnings = read_exhibit(exhibit, TemplateLibrary(workspace_of(out)).styles)
    paths = _paths(antennas, out, options.force)
    copies = (
        None
        if dry_run
        else ImportHistory(out).write({path: each.yaml for path, each in zip(paths, antennas, strict=True)})
    )
    for path, antenna in zip(paths, antennas, strict=True):
        print(f"{'would write' if dry_run else 'wrote'} {path}: {_outline(antenna)}")
    print_problems([*warnings, *(problem for antenna in antennas for problem in antenna.problems)])
    unfinished = sum(bool(errors_in(antenna.problems)) for antenna in antennas)
    count = f"{len(antennas)}, of which {unfinished} unfinished" if unfinished else len(antennas)
    print(f"\nantennas {'found' if dry_run else 'imported'}: {count}. Check each value against the words beside it.")
    if copies:
        print(report_of_copies(copies))
    return FINDINGS if unfinished else FINE


def _paths(antennas: list[ReadAntenna], out: Path, force: bool) -> list[Path]:
    """A file that differs only in letter case, or as .yml, is the same antenna."""
    entries = entries_of(out) if out.is_dir() else []
    existing = {folded(path.stem): path for path in entries if path.suffix.lower() in (".yaml", ".yml")}
    paths = [existing.get(folded(each.file_name), out / f"{each.file_name}.yaml") for each in antennas]
    remedy = "Add --force to overwrite it, or name another folder."
    for path in paths:
        if path.is_dir():
            raise InputError(
                Problem(Location(str(path)), "This is a folder. Move it away, or name another with --out.")
            )
    if not force and (taken := [path for path in paths if os.path.lexists(path)]):
        raise InputError(
            *(Problem(Location(str(path)), f"This exists, so nothing was written. {remedy}") for path in taken)
        )
    return paths


def _outline(antenna: ReadAntenna) -> str:
    draft = antenna.draft
    values = [text for key in ("diameter", "frequency", "gain") if (text := draft.text(key))]
    values.append(f"{sum(bool(each.text) for each in draft.filed)} filed figures")
    needed = dict.fromkeys(problem.location.key for problem in errors_in(antenna.problems))
    return ", ".join(values) + (f"; needs {', '.join(needed)}" if needed else "")
