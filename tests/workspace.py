"""A workspace in a temporary folder, built by the real commands."""

import re
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from radhaz.cli.init import create
from tests import warm_start
from tests.support import DISH, write

PATIENCE_SECONDS = 120
QUICK = DISH | {"style": "mtn", "mitigations": ["fence", "signs", "training", "power_off_for_maintenance"]}
SNAKEMAKE = (sys.executable, "-m", "snakemake")
RADHAZ = (sys.executable, "-m", "radhaz")


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


class Running:
    def __init__(self, process, log):
        self.pid, self._process, self._log, self._read = process.pid, process, log, 0

    def printed(self):
        return self._log.read_text(encoding="utf-8", errors="replace")

    def wait_for(self, text):
        """Past what was last waited for."""
        wait_until(lambda: text in self.printed()[self._read :] or not self._process.is_alive())
        self._read = self.printed().index(text, self._read) + len(text)

    def wait(self):
        """What it printed, and its exit code."""
        self._process.join(PATIENCE_SECONDS)
        assert not self._process.is_alive(), self.printed()
        return self.printed(), self._process.exitcode


class Workspace:
    conversions = None  # a folder for `share_conversions`, which conftest.py sets

    def __init__(self, path, files=None):
        """Without files, the folder is taken as it is."""
        self.path = path
        if files is not None:
            create(path)
            shutil.rmtree(path / "stations")
            for name, content in files.items():
                self.write(name, content)

    def __truediv__(self, name):
        return self.path / name

    def write(self, name, content):
        return write(self.path / name, content)

    def read(self, name):
        return (self.path / name).read_text(encoding="utf-8")

    def run(self, *command, expect=0, env=None, code=None):
        """Returns all that it printed. Only a new interpreter takes in an environment."""
        if env is None and command[:2] == RADHAZ[:2]:
            with self.start(*command, code=code, conversions=self.conversions) as running:
                printed, exit_code = running.wait()
        else:
            streams = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "encoding": "utf-8"}
            done = subprocess.run(command, cwd=self.path, timeout=PATIENCE_SECONDS, env=env, **streams)
            printed, exit_code = done.stdout, done.returncode
        assert exit_code == expect, printed
        assert not re.search(r'Traceback|^  File "|plan\.json \(if', printed, re.MULTILINE), printed
        return printed

    def snakemake(self, *arguments, **options):
        return self.run(*SNAKEMAKE, *arguments, **options)

    def build(self, *arguments, **options):
        return self.run(*RADHAZ, "build", *arguments, **options)

    @contextmanager
    def start(self, _python, _m, module, *arguments, code=None, conversions=None):
        with tempfile.NamedTemporaryFile() as log:
            process = warm_start.start(module, arguments, self.path, log.name, code, conversions)
            try:
                yield Running(process, Path(log.name))
            finally:
                process.kill()

    def copy(self, path):
        shutil.copytree(self.path, path)
        return Workspace(path)

    def set_aside(self, name):
        return [path.read_bytes() for path in (self / ".snakemake/radhaz/set-aside").rglob(name)]

    def files(self):
        build = self.path / "build"
        return {path.relative_to(build).as_posix(): path for path in build.rglob("*") if path.is_file()}

    def outputs(self):
        return {name: path.read_bytes() for name, path in self.files().items()}

    def rewritten(self, **options):
        """Builds, and returns the names of the files that were written."""
        before = {name: path.stat().st_mtime_ns for name, path in self.files().items()}
        self.snakemake(**options)
        after = {name: path.stat().st_mtime_ns for name, path in self.files().items()}
        return {name for name in after if after[name] != before.get(name)} - {".manifest.json"}

    def assert_equals_clean_build(self, **options):
        clean = Workspace(self.path.with_name(f"{self.path.name} afresh"))
        shutil.rmtree(clean.path, ignore_errors=True)
        shutil.copytree(self.path, clean.path, ignore=shutil.ignore_patterns("build", ".snakemake"))
        clean.snakemake(**options)
        self.assert_same_outputs(clean)

    def assert_same_outputs(self, other):
        ours, theirs = self.outputs(), other.outputs()
        assert sorted(ours) == sorted(theirs)
        assert [name for name in ours if ours[name] != theirs[name]] == []


def named(stem, *extensions):
    return {f"{stem}.{extension}" for extension in extensions or ("json", "md", "docx", "pdf")}
