"""The tutorial, followed step by step."""

import re
import shlex
from pathlib import Path

import yaml

from tests.documents import flat, pdf_pages, squeezed
from tests.support import ROOT, write
from tests.workspace import Workspace

TUTORIAL = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")


def test_each_command_prints_what_the_tutorial_says(radhaz, monkeypatch):
    printed, failed = "", []
    for kind, text in re.findall(r"```(\w+)\n(.*?)```", TUTORIAL, re.DOTALL):
        if kind == "yaml":
            *verb, name = text.splitlines()[0].split()[1:]
            before = Path(name).read_text(encoding="utf-8") if verb else ""
            for key in yaml.safe_load(text) if "Change" in verb else ():
                before = re.sub(rf"(?m)^{key}:.*\n", "", before)
            write(Path(name), before + text)
        elif kind == "text":
            assert [line for line in text.splitlines() if flat(line) not in flat(printed)] == []
        for command, *arguments in map(shlex.split, text.splitlines() if kind == "sh" else ()):
            if command == "cd":
                monkeypatch.chdir(*arguments)
            elif arguments[0] == "build":
                printed = Workspace(Path.cwd()).build(*arguments[1:])
            else:
                code, printed, _ = radhaz(*arguments)
                failed += [(arguments[0], code)] * bool(code)
                assert arguments != ["solve", "stations/quarry"] or "north: -11.35 m" in printed
    assert failed == [("check", 1), ("check", 1)]  # before the mitigations, and with the fence too near

    listed = re.findall(r"`([\w/]+\.(?:pdf|docx))`", TUTORIAL)
    assert len(listed) == 6 and all(Path("filed/quarry/2027-license", name).is_file() for name in listed)
    assert Path("build/index.html").is_file()
    changes = Path("build/ridge/changes.md").read_text(encoding="utf-8")
    assert "amplifier power from 125 W to 200 W" in flat(changes) and "as a whole complies" in changes
    package = "".join(pdf_pages(Path("filed/quarry/2027-license/package.pdf").read_bytes()))
    assert all(squeezed(each) in package for each in ("this earth station complies", "Exhibit C – Site Exposure Study"))
