"""What a template's author is told about a mistake, and the guide's ways to change a sentence."""

import random
import re
import shutil
from pathlib import Path

import pytest
from jinja2 import Environment

from radhaz.problems import InputError
from radhaz.rendering.templates.library import TemplateLibrary, without_comments
from radhaz.rendering.templates.renderer import Renderer
from radhaz.workflow.planning.template_warnings import template_warnings
from tests.documents import exhibit, flat
from tests.support import DISH, ROOT, STYLES, study, write
from tests.workspace import Workspace

ENTRY, MEASURES, SHOWING = "mtn/exhibit.md.j2", "shared/statements/measures.j2", "shared/statements/showing.j2"
EXTENDS = '{% extends "builtin/mtn/exhibit.md.j2" %}\n'
FENCED = DISH | {"style": "mtn", "min_elevation": "20 deg", "figures": False, "notes": "Checked on site."}
FENCED |= {"mitigations": ["fence", "signs", "training", "beam_clearance", "power_off_for_maintenance"]}
GUIDE = re.findall(r"```jinja\n{# templates/(\S+) #}\n(.*?)```", (ROOT / "docs/templates.md").read_text("utf-8"), re.S)


def render(renderer, template=ENTRY):
    return flat(renderer.render(template, study(FENCED).results, None, {}))


def warnings(renderer, antenna=FENCED):
    found = template_warnings(renderer, [study(antenna).results])
    return [(Path(each.location.file).name, each.location.line, each.message) for each in found]


@pytest.mark.parametrize(
    "mistake, said",
    [
        ("{{ say.findngs() }}", "There is no macro `say.findngs`. Did you mean `findings`?"),
        ("{{ words.findings() }}", "There is no macro `words.findings`. Did you mean `say.findings(feet=false)`?"),
        ("{{ say.zzz() }}", "There is no macro `say.zzz`. docs/macros.md lists"),
        ("{{ findings() }}", "Did you mean `say.findings(feet=false)`?"),
        ('{% from "shared/words.j2" import limt %}{{ limt() }}', "There is no macro `limt`. Did you mean `limit`?"),
        ("{{ words.limit() }}", "`limit` needs the argument `key`. It is called as `words.limit(key)`."),
        ("{{ words.verdict('feed') }}", "`verdict` needs the argument `tier`."),
        ("{{ say.judgement() }}", "`judgement` needs the argument `key`."),
        ("{{ say.undertakings() }}", "`undertakings` needs the argument `lead`."),
        (
            "{{ say.findings(foot=true) }}",
            "`findings` has no argument `foot`. It is called as `say.findings(feet=false)`",
        ),
        ("{{ say.tiers(1) }}", "`tiers` is given too many arguments."),
        ("{{ super() | reword('The') }}", "`reword` needs the argument `new`."),
        ("{{ 5 | up(decimals=2) }}", "`up` cannot take `decimals` here."),
        ("{{ bands | first(2) }}", "`first` is given the wrong arguments."),
        ("{{ words.region('nearfield') }}", "Did you mean `near_field`?"),
        ("{{ name() }}", "calls a value as if it were a macro."),
        (
            "{{ words.region('near field') }}",
            "Did you mean `near_field`?",
        ),
        ("{{ say.measure('signs') }}", "`measure` cannot use what this line gives it. It is called as `say.measure("),
        ("{{ say.finding('public') }}", "`finding` cannot use `public`. It is called as `say.finding(tier"),
        ("{{ words.distance(5) }} at {{ words.limit('public') }}", "`limit` cannot use `public`. It is called as"),
        ("{{ words.limit('public') }} at {{ words.distance(5) }}", "`limit` cannot use `public`. It is called as"),
        ("{{ words.density('uncontrolled') }}", "`density` cannot use `uncontrolled`. It is called as"),
        ("{{ words.density('subreflector') }}", "`density` cannot use `subreflector`. It is called as"),
        ("{{ ref() }}", "`ref` needs the argument `label`."),
        ("{{ numbered() }}", "`numbered` needs the argument"),
        ("{{ super(1) }}", "`super` is given the wrong arguments."),
        ("{{ words.distance(worst_case.keepout_m) }}", "Did you mean `keep_out_m`?"),
        ("{{ say.findings }}", "Call it, with parentheses"),
        ('{{ super() | reword("No such words", "x") }}', "“No such words” are not in this exhibit"),
    ],
)
def test_a_mistake_with_a_macro_is_told_in_the_authors_terms(own, mistake, said):
    with pytest.raises(InputError) as refusal:
        render(own({ENTRY: f"{EXTENDS}{{% block limits %}}\n{mistake}\n{{% endblock %}}"}))
    [problem] = refusal.value.problems
    assert problem.location.file.endswith(ENTRY) and problem.location.line == 3
    assert said in problem.message and not re.search("TemplateModule|object|attribute", problem.message)


COVER = "Did you mean `package/cover.md.j2`?"


@pytest.mark.parametrize(
    "name, text, line, said",
    [
        (MEASURES, "\n{% macro mesure(mitigation) %}x{% endmacro %}", 2, "Did you mean `measure`?"),
        ("shared/statements.j2", "{% macro measure(mitigation) %}x{% endmacro %}", 1, f"to templates/{MEASURES}"),
        ("shared/words.j2", "{% macro topic(condition) %}x{% endmacro %}", 1, "shared/statements/showing.j2"),
        ("shared/statements/measures.jinja2", "x", 1, f"Did you mean `{MEASURES}`?"),
        ("shared/measures.j2", "x", 1, f"Did you mean `{MEASURES}`?"),
        (f"builtin/{ENTRY}", "Text", 1, f"Did you mean `{ENTRY}`?"),
        *((f"package/{each}", "Text", 1, COVER) for each in ("covr.md.j2", "Cover.md", "cover (1).md.j2", "cover")),
        ("package/cover.md.j2.txt", "{% if %}", 1, COVER),
        ("index/style.css", "body {}", 1, "Did you mean `index/style.css.j2`?"),
        ("ours/exhibit.j2", "Text", 1, "Did you mean `ours/exhibit.md.j2`?"),
        (ENTRY, EXTENDS + "{% block calculations %}x{% endblock %}", 0, "leaves out the antenna's `notes`"),
        (ENTRY, "{{ notes }}", 0, "leaves out the statement of compliance"),
    ],
)
def test_a_name_that_matches_nothing_and_what_a_style_leaves_out_draw_one_warning(own, name, text, line, said):
    [(file, at, message)] = warnings(own({name: text}))
    assert (file, at) == (Path(name).name, line) and said in message


@pytest.mark.parametrize(
    "files",
    [
        *({name: "Text"} for name in ("README.md", "LICENSE.txt", "package/cover.png", "fonts/stylesheet.css")),
        {ENTRY: EXTENDS + '{% block limits %}{% include "mtn/cover.j2" %}{% endblock %}', "mtn/cover.j2": "x"},
        {MEASURES: "{% macro ours() %}x{% endmacro %}{% macro motion_rules() %}{{ ours() }}{% endmacro %}"},
    ],
)
def test_notes_and_what_a_template_names_draw_no_warning(own, files):
    assert warnings(own(files)) == []


def test_a_replaced_macro_with_other_arguments_is_an_error(own):
    with pytest.raises(InputError, match="`measure` is given too many arguments"):
        render(own({MEASURES: "{% macro measure() %}x{% endmacro %}"}))


@pytest.mark.parametrize(
    "tag, printed",
    [
        ('{% from "mtn/a (1).j2" import * %}', "[ A B]"),
        ('{% from "mtn/a (1).j2" import * with context %}', "[ A B]"),
        ("{%- from 'mtn/a (1).j2' import * -%} ", "[A B]"),
    ],
)
def test_an_import_of_every_macro_may_be_written_like_any_other_import(own, tag, printed):
    macros = "{% macro a() %}A{% endmacro %}{% macro b() %}B{% endmacro %}"
    assert render(own({ENTRY: "[ " + tag + "{{ a() }} {{ b() }}]", "mtn/a (1).j2": macros})).endswith(printed)


@pytest.mark.parametrize("start, end", [("{# ", " #}"), ("{% raw %}", "{% endraw %}"), ("{{ '", "' }}")])
def test_an_import_that_is_only_quoted_imports_nothing(own, start, end):
    tag = '{% from "gone.j2" import * %}'
    macros = start + tag + end + "{% macro a() %}A{% endmacro %}"
    files = {ENTRY: '{% from "mtn/a.j2" import * %}{{ a() }}[' + start + tag + end + "]", "mtn/a.j2": macros}
    assert render(own(files)).endswith("A[]" if "#" in start else f"A[{tag}]")


def test_an_import_on_several_lines_keeps_the_line_of_a_later_mistake(own):
    renderer = own({ENTRY: '{% from "shared/words.j2"\n  import *\n%}\n{{ nope }}'})
    with pytest.raises(InputError, match=r"exhibit.md.j2:4\b"):
        render(renderer)


@pytest.mark.parametrize(
    "name, imported, said",
    [
        (ENTRY, "shared/word.j2", "Did you mean `shared/words.j2`?"),
        (MEASURES, "shared/word.j2", "Did you mean `shared/words.j2`?"),
        (MEASURES, "shared/statements.j2", "includes itself"),
    ],
)
def test_an_import_of_a_missing_file_or_of_itself_is_traced_to_its_line(own, name, imported, said):
    with pytest.raises(InputError) as refusal:
        render(own({name: f'\n{{% from "{imported}" import * %}}'}))
    [problem] = refusal.value.problems
    assert problem.location.file.endswith(name) and problem.location.line == 2 and said in problem.message


def test_a_macro_that_a_copy_imports_and_calls_draws_no_warning(own):
    copy = '{% import "house/m.j2" as h %}{% macro measure(mitigation) %}{{ h.measure() }}{% endmacro %}'
    renderer = own({MEASURES: copy, "house/m.j2": "{% macro measure() %}Our words.{% endmacro %}"})
    assert "Our words." in render(renderer) and warnings(renderer) == []


def test_the_comments_found_are_those_that_jinja_finds():
    pieces = ["text's ", '"', "\n", "{# a\n{{ ' #}", "{# {% raw %} #}", '{{ "}}" ~ "{#a}" }}', "{% set a = '%}{#' %}"]
    pieces += ["{% raw %}endraw {#b} {{ ' {% endraw %}", '{{ "\\"{#" }}', "#}"]
    pieces += ['{{ {"a": {"b": {1: 2}}}.a ~ "{#c}" }}']
    chance = random.Random(1)
    for _ in range(200):
        source = "".join(chance.choices(pieces, k=8))
        tokens = Environment(keep_trailing_newline=True).lex(source)
        kept = ("\n" * text.count("\n") if kind.startswith("comment") else text for _, kind, text in tokens)
        assert without_comments(source) == "".join(kept)


def test_a_misnamed_style_is_pointed_to_beside_the_antenna_that_asks_for_it(radhaz):
    write(Path("stations/a.yaml"), FENCED | {"style": "ours"})
    write(Path("templates/ours/exibit.md.j2"), EXTENDS)
    said = radhaz("check", "--json")[1]
    assert "There is no style `ours`" in said and "Did you mean `ours/exhibit.md.j2`?" in said


def test_a_copy_of_every_template_draws_no_warning(tmp_path):
    shutil.copytree(ROOT / "templates", tmp_path / "templates")
    renderer = Renderer(TemplateLibrary(tmp_path))
    rich = FENCED | {"introduction": "Hello.", "measurements": {"place": "Gate", "density": "0.1 mW/cm2"}}
    assert not [*template_warnings(renderer, [study(rich | {"style": style}).results for style in STYLES])]


@pytest.mark.parametrize(
    "example, added",
    list(zip(GUIDE, ("Larkspur RF Engineering has calculated", "is 156.8 m", "on every gate"), strict=True)),
)
def test_each_example_of_the_guide_changes_what_it_says_and_draws_no_warning(own, example, added):
    renderer = own(dict([example]))
    text = render(renderer, example[0] if example[0].startswith("ours") else "standard/exhibit.md.j2")
    before = flat(exhibit("standard", FENCED))
    assert added in text and added not in before and abs(len(text) - len(before)) < 50
    assert warnings(renderer) == []


def test_a_macro_that_calls_itself_is_told_how_to_reach_the_original(own):
    with pytest.raises(InputError, match=r'measures.j2:1: .* macro calls itself.*"builtin/"'):
        render(own({MEASURES: "{% macro measure(mitigation) %}{{ measure(mitigation) }} Truly.{% endmacro %}"}))


def test_a_replaced_macro_is_called_by_the_built_in_ones_of_its_own_file(own):
    wrapped = "{% macro by_frequency(title, before, after=(), width=none, columns=4, align='-', key=none) %}"
    files = {
        SHOWING: "{% macro requirement(condition) %}Ours: {{ condition.id }}.{% endmacro %}",
        "shared/tables.j2": wrapped + "Ours: {{ caller(bands[0]) | one_line }}{% endmacro %}",
    }
    text = flat(own(files).render(ENTRY, study(FENCED | {"frequency": "14-14.5 GHz"}).results, None, {}))
    assert "Ours: public_keep_out. The applicant will" in text and "Ours: Wavelength" in text


def test_rewording_ignores_line_breaks_and_the_kind_of_apostrophe(own):
    call = """reword("It compares the RF fields that the antenna can produce with the FCC's", "It applies the")"""
    text = (
        f'{EXTENDS}{{% block body %}}{{{{ super() | {call} | reword("Absent", "x", optional=true) }}}}{{% endblock %}}'
    )
    assert "It applies the limits for maximum" in render(own({ENTRY: text}))


def test_rewording_takes_whole_words_and_a_tables_number(own):
    calls = 'reword("controlled limit", "workers’ limit") | reword("Table 6 lists", "The table lists")'
    text = f'{{% extends "standard/exhibit.md.j2" %}}{{% block body %}}{{{{ super() | {calls} }}}}{{% endblock %}}'
    markdown = render(own({ENTRY: text}))
    assert "The table lists" in markdown and "the workers’ limit" in markdown and "unworkers" not in markdown


def test_a_reworded_measure_is_printed_though_a_condition_names_it(own):
    text = GUIDE[-1][1].replace('"signs"', '"fence"')
    assert "- A warning sign hangs on every gate." in render(own({MEASURES: text}))


def test_a_setting_outranks_that_of_the_style_extended(own):
    assert "Table 1." in render(own({ENTRY: EXTENDS + "{% set number_tables = true %}"}))


def test_a_macro_that_is_called_with_a_mapping_is_read(own):
    call = '{% import "mtn/m.j2" as m %}{% block limits %}{{ m.f({"a": 1}) }}{% endblock %}'
    assert warnings(own({ENTRY: EXTENDS + call, "mtn/m.j2": "{% macro f(x) %}{{ x.a }}{% endmacro %}"})) == []


def test_a_shared_file_can_be_copied_once(radhaz):
    write(Path("stations/a.yaml"), FENCED)
    assert radhaz("template", "copy", MEASURES)[0] == 0
    assert Path("templates", MEASURES).read_bytes() == (ROOT / "templates" / MEASURES).read_bytes()
    write(Path("templates", MEASURES), "Mine")
    assert radhaz("template", "copy", MEASURES)[0] == 2 and Path("templates", MEASURES).read_text() == "Mine"
    assert MEASURES in radhaz("template", "copy", "measures")[2]
    assert "needs a name" in radhaz("template", "copy", "mtn")[2]


def test_the_build_warns_too(tmp_path):
    workspace = Workspace(tmp_path, {"stations/a.yaml": FENCED})
    workspace.write(f"templates/{ENTRY}", EXTENDS + "{% block calculations %}{% endblock %}")
    assert f"{ENTRY}: warning: The style `mtn` leaves out" in workspace.snakemake("build/a.md")


def test_a_link_to_another_built_in_file_falls_back_on_the_one_that_it_replaces(own, tmp_path):
    (tmp_path / "templates" / MEASURES).parent.mkdir(parents=True)
    (tmp_path / "templates" / MEASURES).symlink_to(ROOT / "templates/shared/statements/parties.j2")
    assert "Checked on site." in render(own({}))


def test_text_outside_every_block_is_not_dropped_in_silence(tmp_path):
    write(tmp_path / "templates" / ENTRY, f"{EXTENDS}\nOur own disclosure.\n")
    [(name, line, message)] = warnings(Renderer(TemplateLibrary(tmp_path)))
    assert (name, line, "outside every block" in message) == ("exhibit.md.j2", 3, True)


@pytest.mark.parametrize(
    "printed",
    [
        "Compliance is not shown for this antenna, because",
        "The general population/\\nuncontrolled limit is 1 mW/cm², averaged",
        "the near field ends at Rnf, the far field starts at Rff, and the transition region lies",
    ],
)
def test_rewording_finds_a_sentence_as_the_pdf_prints_it(own, printed):
    call = f'reword("{printed}", "Our own words")'
    text = f'{{% extends "standard/exhibit.md.j2" %}}{{% block body %}}{{{{ super() | {call} }}}}{{% endblock %}}'
    markdown = own({ENTRY: text}).render(ENTRY, study(FENCED | {"mitigations": None}).results, None, {})
    assert "Our own words" in markdown and markdown.count("**") % 2 == 0
