"""Runs a command in a process of its own, forked from one that has imported the libraries and compiled the templates.

That takes seconds off each build, and the process can still be signalled or killed like any other.
"""

import multiprocessing
import os
import runpy
import signal
import sys
from importlib import import_module

from tests.shared_conversions import share_conversions

_PRELOADED = "tests.warmed"
_CONTEXT = multiprocessing.get_context("forkserver")
_CONTEXT.set_forkserver_preload([_PRELOADED])


def start(module, arguments, folder, log, code=None, conversions=None):
    """Starts `python -m module` in a fork that prints to the file `log`, and returns the process.

    `code` is a folder with another radhaz, to use instead. `conversions` is a folder for `share_conversions`.
    """
    process = _CONTEXT.Process(target=_run, args=(module, list(map(str, arguments)), folder, log, code, conversions))
    process.start()
    return process


def _run(module, arguments, folder, log, code, conversions):
    os.setsid()
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a shell's background job inherits it ignored
    os.chdir(folder)
    printed = os.open(log, os.O_WRONLY | os.O_APPEND)
    for stream in (1, 2):
        os.dup2(printed, stream)
    import_module(_PRELOADED)  # the server ignores an ImportError there, which would only make every build slow
    if code:
        _replace_radhaz(code)
    if conversions:
        share_conversions(code / "conversions" if code else conversions)
    sys.argv = [module, *arguments]
    runpy.run_module(module, run_name="__main__")


def _replace_radhaz(code):
    for name in [name for name in sys.modules if name.partition(".")[0] == "radhaz"]:
        del sys.modules[name]
    sys.path.insert(0, str(code))
    assert code / "radhaz" == import_module("radhaz").PACKAGE
