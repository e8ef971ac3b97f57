"""The `radhaz freeze` command, which keeps a copy of a site's package as it is filed."""

from contextlib import chdir
from pathlib import Path

from radhaz.folders import STATIONS, existing_workspace
from radhaz.problems import FINE, print_problems
from radhaz.records.freezing import freeze


def run(site: Path, name: str) -> int:
    workspace = existing_workspace()
    top = (workspace / STATIONS).absolute()
    if site.absolute().is_relative_to(top) and site.is_dir():  # a path such as stations/SITE names it too
        site = site.absolute().relative_to(top)
    with chdir(workspace):
        folder, own_files, warnings = freeze(site.as_posix(), name)
    print_problems(warnings)
    if own_files:
        print(f"Your own files in the site's build folder are kept too: {', '.join(own_files)}.")
    print(f"Froze {workspace / folder}. Commit it; `radhaz diff` takes it, and tells what has changed since.")
    return FINE
