"""What `check` finds in the templates and the letters, and what a style passes on."""

import json
import sys
from pathlib import Path

import pytest

from radhaz.problems import for_shell
from tests.support import DISH, write

ANTENNA = Path("stations/hill/a.yaml")


def problems(radhaz, code, *paths):
    found = json.loads(radhaz("check", *paths, "--json")[1])["problems"]
    return [(each["file"], each["line"], each["message"]) for each in found if each["code"] == code]


@pytest.mark.parametrize(
    "name",
    ["mtn/exhibit", *(f"package/{each}" for each in ("cover", "summary", "faa", "site", "attachment", "signs"))],
)
def test_check_renders_each_template_in_use(radhaz, name):
    write(ANTENNA, DISH | {"style": "mtn", "position": {"east": "0 m", "north": "0 m"}, "azimuth": "any"})
    write(ANTENNA.with_name("station.yaml"), {"faa": {}, "contact": "Desk", "attachments": {"title": "A", "file": "a"}})
    write(Path("templates/vmes/exhibit.md.j2"), "{{ unused }}")
    path = write(Path(f"templates/{name}.md.j2"), f'{{% extends "builtin/{name}.md.j2" %}}')
    assert problems(radhaz, "template") == []
    write(path, "\n{{ aplicant }}")
    [(file, line, message)] = problems(radhaz, "template")
    assert (file, line) == (str(path), 2) and "Did you mean `applicant`" in message


def test_check_of_one_antenna_finds_what_only_its_values_break(radhaz):
    write(Path("templates/ours/exhibit.md.j2"), "{{ model }}")
    write(ANTENNA, DISH | {"style": "ours", "model": "M"})
    other = write(ANTENNA.with_name("b.yaml"), DISH | {"style": "ours"})
    assert radhaz("check", ANTENNA)[0] != 2 and radhaz("check", other)[0] == radhaz("check", "templates")[0] == 2


@pytest.mark.parametrize(
    "text, fault",
    [
        ("![Seal](seal.png)", "no image file seal.png"),
        (r"$$ \frac{a}{ $$ and $$ \foo{a} $$", "not valid TeX"),
        ("![A [plot]]({{ images.density }}){width=50%} ![B][b]\n\n[b]: {{ images.side_view }}", None),
    ],
)
def test_check_finds_what_pandoc_would_refuse(radhaz, text, fault):
    path = write(Path("templates/ours/exhibit.md.j2"), text)
    write(ANTENNA, DISH | {"style": "ours", "figures": True})
    found = [(file, fault in message) for file, _, message in problems(radhaz, "template")]
    assert found == ([(str(path), True)] if fault else [])


def test_a_cover_can_be_plain_text_and_check_runs_in_a_sites_folder(radhaz, monkeypatch):
    write(ANTENNA, DISH)
    write(Path("templates/package/cover.md.j2"), "# Just a cover")
    monkeypatch.chdir(ANTENNA.parent)
    report = json.loads(radhaz("check", "--json")[1])
    assert len(report["antennas"]) == 1 and not [each for each in report["problems"] if each["severity"] == "error"]


def test_a_letter_that_no_font_has_is_named_wherever_it_stands(radhaz):
    nowhere = "\U0001fc00"  # unassigned, so that no machine's fonts have it
    write(ANTENNA, DISH | {"name": f"Dish ✓ {nowhere}"})
    write(Path("radhaz.yaml"), {"applicant": nowhere})
    write(Path("templates/look.yaml"), {"letterhead": nowhere})
    write(Path("templates/ours/exhibit.md.j2"), f"{{# {nowhere} #}}\n&#x1FC00;")
    found = problems(radhaz, "missing_letter")
    places = [("radhaz.yaml", 1), (str(ANTENNA), 6), ("templates/look.yaml", 1), ("templates/ours/exhibit.md.j2", 2)]
    assert [each[:2] for each in found] == places
    assert all(each[2].startswith("No font has U+1FC00, so") and "templates/fonts/" in each[2] for each in found)


def test_a_style_made_from_standard_keeps_its_figures(radhaz):
    write(ANTENNA, DISH)
    for style in ("standard", "mtn"):
        radhaz("template", "copy", style, f"{style}-copy")
    unsaid = "{# {% set figures_by_default = false %} #}"
    write(Path("templates/child/exhibit.md.j2"), '{% extends "standard-copy/exhibit.md.j2" %}' + unsaid)
    write(
        Path("templates/bare/exhibit.md.j2"), '{% extends "child/exhibit.md.j2" %}{% set figures_by_default = false %}'
    )
    write(Path("templates/loop/exhibit.md.j2"), '{% extends "loop/exhibit.md.j2" %}')

    def has_figures(style):
        return json.loads(radhaz("calc", write(ANTENNA, DISH | {"style": style}), "--json")[1])["figures"]

    styles = ("standard-copy", "child", "mtn-copy", "bare", "loop")
    assert list(filter(has_figures, styles)) == ["standard-copy", "child"]


def test_a_tilde_is_the_home_folder(radhaz, monkeypatch, tmp_path):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path / "home"))
    assert radhaz("init", "~/filings")[0] == 0 and (tmp_path / "home/filings/Snakefile").is_file()


@pytest.mark.parametrize("system, typed", [("win32", '"C:\\My Filings"'), ("darwin", "'C:\\My Filings'")])
def test_a_command_is_quoted_for_the_systems_shell(monkeypatch, system, typed):
    monkeypatch.setattr(sys, "platform", system)
    assert (for_shell("C:\\My Filings"), for_shell("filings")) == (typed, "filings")
