"""Ways to run a command without starting Python again."""

import contextlib
import multiprocessing
import resource
import sys
from functools import cache
from types import SimpleNamespace
from unittest.mock import patch

import psutil

from radhaz.cli import main as cli

_PARSER = cache(cli._parser)


def quick_main(arguments):
    """Making the parser would take longer than many a command."""
    with patch.object(cli, "_parser", _PARSER):
        return cli.main(list(map(str, arguments)))


def run_capped(folder, *arguments):
    """In a fork whose memory and processor time are capped."""

    def run():
        memory = getattr(psutil.Process().memory_info(), "data", 2**30) + 300 * 2**20
        resource.setrlimit(resource.RLIMIT_DATA, (memory, memory))
        resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
        with (folder / "messages").open("w") as messages, contextlib.redirect_stderr(messages):
            sys.exit(quick_main(arguments))

    process = multiprocessing.get_context("fork").Process(target=run)
    process.start()
    process.join()
    return SimpleNamespace(returncode=process.exitcode, stderr=(folder / "messages").read_text())
