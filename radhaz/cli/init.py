"""The `radhaz init` command, which makes a new workspace with an example in it."""

from pathlib import Path

from radhaz import BUNDLED, PACKAGE
from radhaz.files import write_new
from radhaz.problems import FINE, for_shell


def run(folder: Path) -> int:
    create(folder)
    print(f"Made a workspace. Build its example with:\n\n    cd {for_shell(str(folder))}\n    radhaz build")
    return FINE


def create(folder: Path) -> None:
    """Copies the starter workspace and the bundled profiles into the folder. It overwrites no file."""
    contents = {}
    for source, target in ((PACKAGE / "starter", folder), (BUNDLED / "profiles", folder / "profiles")):
        for path in sorted(source.rglob("*")):
            if path.is_file():
                contents[target / path.relative_to(source)] = path.read_bytes()
    # .gitignore is packaged without its dot, or git and the wheel's builder would obey it.
    ignore = contents.pop(folder / "gitignore")
    if not (folder / ".gitignore").exists():
        contents[folder / ".gitignore"] = ignore
    write_new(contents, remedy="Name a new folder, or move this file away.")
