"""The command line. Each command's module is imported only when it runs, so `calc` never waits for Snakemake."""

import argparse
import io
import os
import sys
from importlib import import_module
from pathlib import Path

from radhaz import __version__
from radhaz.folders import typed_path
from radhaz.problems import BAD_INPUT, InputError, print_problems

INTERRUPTED = 130


def main(argv: list[str] | None = None) -> int:
    """Runs the command that the arguments name, and returns its exit code."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # JSON is UTF-8, whatever the console's code page
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    parser = _parser()
    known, rest = parser.parse_known_args(argv)
    arguments = vars(known)
    module = arguments.pop("module")
    if module == "build":
        arguments["options"] = rest
    elif rest:
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    try:
        command = import_module(f"radhaz.cli.{module}")
        code = int(command.run(**arguments))
        sys.stdout.flush()
    except InputError as error:
        print_problems(error.problems)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:  # as in `radhaz check | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return INTERRUPTED
    except OSError as error:
        print(f"{error.filename or 'radhaz'}: error: {error.strerror or error}.", file=sys.stderr)
        return BAD_INPUT
    return code


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="radhaz",
        description="FCC earth-station radiation hazard exhibits, built from YAML.",
        epilog="Exit codes: 0 fine, 1 findings, 2 bad input.",
    )
    parser.add_argument("--version", action="version", version=f"radhaz {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, summary: str, module: str = "", json: bool = False) -> argparse.ArgumentParser:
        subparser = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        subparser.set_defaults(module=module or name)
        if json:
            subparser.add_argument("--json", dest="as_json", action="store_true", help="print JSON instead of a table")
        return subparser

    command("init", "make a workspace, with an example").add_argument("folder", metavar="DIR", type=typed_path)

    build = command("build", "build everything under stations/, or the sites named; other options go to snakemake")
    build.usage = "%(prog)s [-h] [--watch] [-d DIR] [SITE ...] [snakemake options]"
    build.add_argument("--watch", action="store_true", help="build again whenever a file is saved")
    build.add_argument("-d", "--directory", metavar="DIR", type=typed_path, default=Path(), help="the workspace")

    command("calc", "show one antenna's results", json=True).add_argument("file", metavar="FILE", type=typed_path)

    check = command("check", "list every error, warning and verdict", json=True)
    check.add_argument("paths", metavar="PATH", type=typed_path, nargs="*", help="files or folders (default: stations)")
    check.add_argument(
        "--strict", action="store_true", help="exit 1 too unless compliance is shown, with every control"
    )

    solve = command("solve", "tell how far an antenna's inputs can go, or where a site's fence can stand", json=True)
    solve.add_argument("path", metavar="PATH", type=typed_path, help="an antenna's file, or a site's folder")

    audit = command("audit", "compare the figures of an earlier exhibit with the computed ones", json=True)
    audit.add_argument(
        "files",
        metavar="FILE",
        type=typed_path,
        nargs="+",
        help="an exhibit, or an antenna file with `filed`",
    )

    source = command("import", "write antenna files from a spreadsheet or an earlier exhibit", "import_file")
    source.add_argument("source", metavar="FILE", type=typed_path, help="a sheet, an exhibit or a calculator workbook")
    source.add_argument("--out", metavar="DIR", type=typed_path, required=True, help="the folder to write to")
    source.add_argument("--dry-run", action="store_true", help="say what would be written, and write nothing")
    existing = source.add_mutually_exclusive_group()
    existing.add_argument("--force", action="store_true", help="overwrite files that exist, after copying them")
    existing.add_argument(
        "--sync", action="store_true", help="update files that exist with the cells that have changed"
    )
    source.add_argument(
        "--prefer",
        choices=("file", "sheet"),
        help="with --sync: the file wins a conflict, or every cell of the sheet wins",
    )
    source.add_argument("--skip-bad", action="store_true", help="leave out a sheet's bad rows, and import the rest")
    source.add_argument(
        "--column", dest="columns", metavar='"HEADING=key"', action="append", default=[], help="how to read a column"
    )

    actions = command("template", "work with styles").add_subparsers(required=True, metavar="ACTION")
    copy = actions.add_parser("copy", help="put an editable copy of a style, or of one built-in file, in templates/")
    copy.add_argument("style", metavar="STYLE", help="a style, or a file such as shared/words.j2")
    copy.add_argument("new", metavar="NEW", nargs="?", help="the name of the new style; a file keeps its own")

    diff = command("diff", "tell what has changed for a license since a commit or a filing", json=True)
    diff.add_argument(
        "old",
        metavar="OLD",
        nargs="?",
        default="HEAD",
        type=os.path.expanduser,
        help="a git revision (HEAD), or a frozen folder",
    )

    freeze = command("freeze", "keep a site's built package, results and inputs in filed/SITE/NAME/")
    freeze.add_argument("site", metavar="SITE", type=typed_path)
    freeze.add_argument("--as", dest="name", metavar="NAME", required=True, help="such as its file number")

    schema = command("schema", "print the JSON Schema of the station files, for editors")
    schema.add_argument("--results", action="store_true", help="print that of the results in build/ instead")
    return parser
