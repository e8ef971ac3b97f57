"""A file in templates/ that no document uses draws a warning, with the name that was probably meant."""

from pathlib import Path

import pytest

from radhaz.rendering.unused_files import unused_files
from radhaz.workflow.planning.glyph_check import own_template_lines
from radhaz.workflow.planning.template_warnings import template_warnings
from tests.documents import RENDERER
from tests.support import DISH, ROOT, study

ENTRY, EXTENDS = "ours/exhibit.md.j2", '{% extends "standard/exhibit.md.j2" %}\n'
COVER, UNKNOWN = "Did you mean `package/cover.md.j2`?", "To use it, import or include it."
TAKEN = "`ours/exhibit.md.j2` is used instead."


@pytest.mark.parametrize(
    "name, remedy",
    [
        ("package/cover.md.j2.txt", COVER),
        ("package/cover.j2.md", COVER),
        ("package/Cover.md", COVER),
        ("package/covr.md", COVER),
        ("package/cover.txt", COVER),
        ("package/cover (1).md.j2", COVER),
        ("package/cover", COVER),
        ("package/cover.MD", COVER),
        ("package/cover.md.j2.TXT", COVER),
        ("cover.md", COVER),
        ("ours/cover.md.j2", COVER),
        ("index/style.css", "Did you mean `index/style.css.j2`?"),
        ("index/page.html", "Did you mean `index/page.html.j2`?"),
        ("index/filter.js", "Did you mean `index/filter.js.j2`?"),
        ("shared/measures.j2", "Did you mean `shared/statements/measures.j2`?"),
        ("standard/exhibit.md.j2.txt", "Did you mean `standard/exhibit.md.j2`?"),
        ("other/exhibit.md.j2.txt", "Did you mean `other/exhibit.md.j2`?"),
        ("exhibit.md.j2", "Move it into a folder that is named for its style."),
        ("ours/disclaimer.md.j2", UNKNOWN),
        ("ours/exhibit-old.md.j2", TAKEN),
        ("ours/exhibit.md.jinja2", TAKEN),
        ("builtin/ours/exhibit.md.j2", TAKEN),
        ("ours/disclaimer.jinja", "To use it, give it a name that ends in `.j2`, and import or include it."),
        ("templates/other/exhibit.md.j2", "Did you mean `other/exhibit.md.j2`?"),
        ("package/faa.jinja", "Did you mean `package/faa.md.j2`?"),
        ("ours/disclaimer.j2.txt", UNKNOWN),
        ("snippets/letter.md.j2", UNKNOWN),
        ("ours/exhibit.md", None),
        ("package/cover.png", None),
        ("notes.md", None),
        ("style.md", None),
        ("LICENSE.txt", None),
        ("regulations.md", None),
        ("citations.txt", None),
        ("fonts/stylesheet.css", None),
    ],
)
def test_the_remedy_names_the_file_that_was_meant_and_never_one_that_exists(own, name, remedy):
    said = [each.message for each in unused_files(own({ENTRY: EXTENDS, name: "Text"}).library)]
    assert said == ([f"No document uses this file. {remedy}"] if remedy else [])


@pytest.mark.parametrize(
    "name, remedy",
    [("package/cover.md.tmpl", COVER), ("package/coverpage.md", COVER), ("house/house.md", UNKNOWN)],
)
@pytest.mark.parametrize("text", [EXTENDS, "{# Ours. #}", "# Cover for `A`, {{ applicant }} and `B`"])
def test_a_file_with_a_tag_is_meant_for_a_template_whatever_its_name(own, name, remedy, text):
    [found] = unused_files(own({name: text}).library)
    assert found.message.endswith(remedy)


def test_a_misnamed_file_is_found_when_it_is_the_only_one(own):
    [found] = template_warnings(own({"index/style.css": "body {}"}), [])
    assert found.message.endswith("Did you mean `index/style.css.j2`?")


def test_a_faulty_file_is_unused_like_any_other(own):
    [found] = unused_files(own({"ours/old.j2": "{% if %}"}).library)
    assert found.message.endswith(UNKNOWN)


def test_a_readme_is_not_checked_as_a_template(own, tmp_path):
    readme = f"Start with:\n\n```\n{EXTENDS}{{% macro mine() %}}x{{% endmacro %}}\n```\n\nThen add blocks."
    renderer = own({ENTRY: EXTENDS, "README.md": readme})
    assert not [*template_warnings(renderer, [study(DISH).results])]
    assert {Path(location.file).name for location, _ in own_template_lines(tmp_path)} == {"exhibit.md.j2"}


def test_text_that_is_included_at_any_depth_is_checked_as_a_template(own):
    files = {ENTRY: '{% include "a.md" %}', "a.md": '{% include "b.txt" %}', "c.j2": ""}
    renderer = own(files | {"b.txt": '{% include "c.j2" %}{% set never_read = 1 %}'})
    [found] = template_warnings(renderer, [])
    assert found.location.file.endswith("b.txt") and "Nothing reads `never_read`" in found.message


@pytest.mark.parametrize(
    "reference, unread",
    [
        ('{% extends "mtn/a.j2" %}', "b covr"),
        ('{%- include "mtn/a.j2" +%}', "b covr"),
        ('{% import "mtn/a.j2" as a %}{{ "mtn/b.j2" }}', "b covr"),
        ('{% from "mtn/a.j2" import * %}', "b covr"),
        ('{% include ["mtn/a.j2", "mtn/b.j2"] %}', "covr"),
        ('{% include "mtn/a.j2" if notes else "mtn/b.j2" %}', "covr"),
        ('{% include "mtn/" ~ ("a" if notes else "b") ~ ".j2" %}', "covr"),
        ('{% include style ~ "/a.j2" %}', "b covr"),
        ('{% include style + "/a.j2" %}', "b covr"),
        ('{% set part = "mtn/a.j2" %}{% include part %}', ""),
        ('{% include "mtn/a.j2" %}{% if %}', "covr"),
        ('{% include "mtn/" ~ name ~ ".j2" %}{% if %}', "covr"),
        ("{% include “mtn/a.j2” %}", "covr"),
        ('{% raw %}## Staff {#staff}{% endraw %}{% include "mtn/a.j2" %}{# A note. #}', "b covr"),
        ('{{ "{#staff}" }}{% include "mtn/a.j2" %}{# {% include "mtn/b.j2" %} #}', "b covr"),
        ('{% include "mtn/[ab].j2" %}', "a b covr"),
    ],
)
def test_a_file_is_unread_unless_a_reference_can_name_it(own, reference, unread):
    files = {ENTRY: reference, "mtn/a.j2": "", "mtn/b.j2": "", "package/covr.md.j2": ""}
    files |= {"README.md": "Write `{% include part %}`.", "fonts/OFL.txt": "A license."}
    found = [Path(each.location.file).name.split(".")[0] for each in unused_files(own(files).library)]
    assert sorted(found) == unread.split()


def test_a_misnamed_copy_of_any_built_in_file_is_pointed_to_its_name(own):
    names = {name.replace(".", "x.", 1): name for name in RENDERER.library.built_in_names}
    library = own({wrong: (ROOT / "templates" / name).read_text("utf-8") for wrong, name in names.items()}).library
    said = {each.location.file: each.message for each in unused_files(library)}
    assert said == {
        str(library.paths[wrong]): f"No document uses this file. Did you mean `{name}`?"
        for wrong, name in names.items()
    }
