"""Users' own templates."""

import pytest

from radhaz.problems import InputError
from radhaz.rendering.templates.library import TemplateLibrary
from radhaz.rendering.templates.renderer import Renderer
from tests.documents import exhibit
from tests.support import DISH, study, write

ENTRY = "mine/exhibit.md.j2"


def render(renderer, template=ENTRY):
    return renderer.render(template, study(DISH | {"figures": False}).results, None, {})


def test_a_style_extends_a_built_in_one_and_replaces_one_block(own):
    text = '{% extends "mtn/exhibit.md.j2" %}{% block limits %}Ours: {{ words.limit("controlled") }}.{% endblock %}'
    markdown = render(own({ENTRY: text}))
    assert "\n\nOurs: 5\u00a0mW/cm².\n\n## 3 FCC Formulas" in markdown
    assert "Applicable MPE Limits" not in markdown


def test_a_workspace_shadows_file_by_file_and_can_still_reach_the_original(own):
    text = '{% extends "builtin/mtn/exhibit.md.j2" %}{% block signature %}Signed here.{% endblock %}'
    renderer = own({"mtn/exhibit.md.j2": text})
    assert render(renderer, "mtn/exhibit.md.j2") == exhibit("mtn", DISH) + "\nSigned here.\n"


def test_an_absent_value_can_have_a_default(own):
    assert render(own({ENTRY: '{{ call_sign | default("n/a") }}'})).endswith("n/a\n")


def test_a_linked_folder_is_followed(tmp_path):
    write(tmp_path / "firm/exhibit.md.j2", "Hello")
    (tmp_path / "templates").mkdir()
    (tmp_path / "templates/mine").symlink_to(tmp_path / "firm")
    (tmp_path / "firm/circle").symlink_to(tmp_path / "templates")
    assert "mine" in TemplateLibrary(tmp_path).styles


def test_a_bare_template_still_gets_its_header(own):
    assert "header: |-\n  Radiation Hazard Study, dish\n" in render(own({ENTRY: "Hello"}))


@pytest.mark.parametrize(
    "mistake, remedy",
    [
        ("{{ aplicant }}", "`applicant`"),
        ("{{ worst_case.safe_distanse_m.controlled | up }}", "`safe_distance_m`"),
        ("{{ bands[0].gain_db | fixed(1) }}", "`gain_dbi`"),
        ("{% if aplicant %}x{% endif %}", "`applicant`"),
        ("{{ name }} {{ call_sign }}", "`call_sign` has no value"),
        ("{{ bands[0].amplifier_power_w }}", "`amplifier_power_w` has no value"),
        ('{{ "Call sign " ~ call_sign }}', "`call_sign` has no value"),
        ("{{ call_sign | upper }}", "`call_sign` has no value"),
        ("{{ public_distance_m | up }}", "`public_distance_m` has no value"),
        ("{{ public_distance_m | convert('ft') }}", "`public_distance_m` has no value"),
        ("{{ public_distance_m | number }}", "`public_distance_m` has no value"),
        ("{{ bands }}", "not a value"),
        ("{{ say.conclusion() }}", 'Put `{% import "shared/statements.j2" as say with context %}`'),
        ("{{ name | nmber }}", "nmber"),
        ('{% extends "mtn/exhibit.md.j2" %}{% block signatur %}{% endblock %}', "`signature`"),
        ("{% if %}", "syntax"),
        ('{% include "shared/word.j2" %}', "`shared/words.j2`"),
        ('{% include "../../pyproject.toml" %}', "no template"),
        ("{{ name.__class__.__mro__ }}", "unsafe"),
        ("{{ numbered.__self__ }}", "unsafe"),
        ("{{ bands.clear() }}", "unsafe"),
    ],
)
def test_a_mistake_stops_with_the_templates_name_and_line(own, mistake, remedy):
    with pytest.raises(InputError) as refusal:
        render(own({ENTRY: f"# Title\n\n{mistake}\n"}))
    [problem] = refusal.value.problems
    assert problem.location.file.endswith(ENTRY) and problem.location.line == 3
    assert remedy in problem.message


def test_a_reference_may_come_before_its_table_but_must_have_one(own):
    assert render(own({ENTRY: '{{ ref("b") }} {{ numbered("t") }} {{ numbered("t", "b") }}'})).endswith("2 1 2\n")
    with pytest.raises(InputError, match="refers to nothing"):
        render(own({ENTRY: '{{ ref("b") }}'}))


def test_a_template_depends_on_what_it_can_reach(own):
    renderer = own({ENTRY: '{% extends "mtn/exhibit.md.j2" %}', "any/exhibit.md.j2": '{% include "a" ~ name %}'})
    assert {"mtn/exhibit.md.j2", "shared/words.j2"} <= set(renderer.template_files_of(ENTRY))
    assert "vmes/exhibit.md.j2" not in renderer.template_files_of(ENTRY)
    assert "vmes/exhibit.md.j2" in renderer.template_files_of("any/exhibit.md.j2")


def test_a_copy_of_a_macro_file_needs_only_the_macros_that_it_changes(own):
    renderer = own({"shared/statements/parties.j2": "{% macro prepared_by(lead) %}Signed here.{% endmacro %}"})
    results = study(DISH | {"style": "mtn"}, {"call_sign": "E000001"}).results
    text = renderer.render("mtn/exhibit.md.j2", results, None, {})
    assert text.endswith("Signed here.\n") and "Call sign E000001" in text


def test_a_mistake_in_a_template_that_was_compiled_elsewhere_is_placed_in_this_copy(tmp_path):
    for folder in ("first", "second"):
        path = write(tmp_path / folder / "templates" / ENTRY, "{% macro m() %}\n{{ nmae }}{% endmacro %}{{ m() }}")
        with pytest.raises(InputError) as raised:
            render(Renderer(TemplateLibrary(tmp_path / folder)))
        assert [(each.location.file, each.location.line) for each in raised.value.problems] == [(str(path), 2)]
