"""Ways to run a command without starting Python again."""

import multiprocessing
import resource
import sys
from functools import cache
from types import SimpleNamespace
from unittest.mock import patch

import psutil

from radhaz.cli import main as cli

_cached_parser = cache(cli._parser)


def quick_main(arguments):
    """Runs a command in this process. The parser is made once, since that takes longer than many commands."""
    with patch.object(cli, "_parser", _cached_parser):
        return cli.main(list(map(str, arguments)))


def run_capped(folder, *arguments):
    """Runs a command in a fork whose memory and processor time are capped, and returns its exit code and errors."""

    def run():
        memory = getattr(psutil.Process().memory_info(), "data", 2**30) + 300 * 2**20
        resource.setrlimit(resource.RLIMIT_DATA, (memory, memory))
        resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
        sys.stderr = (folder / "messages").open("w")  # left in place, so that a traceback goes there too
        sys.exit(quick_main(arguments))

    process = multiprocessing.get_context("fork").Process(target=run)
    process.start()
    process.join()
    return SimpleNamespace(returncode=process.exitcode, stderr=(folder / "messages").read_text())
