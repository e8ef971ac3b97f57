"""Station files, results, templates, inventories and frozen filings of each release keep working."""

import json
import shutil
from fnmatch import fnmatchcase
from functools import cache

import jsonschema
import pytest

from radhaz.cli.template import run as copy_style
from radhaz.problems import InputError
from radhaz.rendering.markdown import Renderer
from radhaz.rendering.template_library import TemplateLibrary
from radhaz.results.folder_study import study_folders_under
from radhaz.results.types.json_format import from_json, plain, results_schema
from tests.documents import flat
from tests.support import DISH, ROOT, STYLES, at, studied_site, study
from tests.workspace import Workspace

RELEASED = ROOT / "tests/released"
RELEASES = ("f9bc596", "f01d6ee")
SAVED = {
    release: {
        path.relative_to(RELEASED / release / "results").with_suffix("").as_posix(): path.read_bytes()
        for path in sorted((RELEASED / release / "results").rglob("*.json"))
    }
    for release in RELEASES
}
IMAGES = {"density": "a", "side_view": "b", "photo-1": "c", "map": "d"}
OURS, SITE_STUDY = "ours/exhibit.md.j2", "package/site.md.j2"
MUTED = DISH | {"position": at(0, 0), "mute_zones": [{"azimuth": "70-110 deg"}]}
VALIDATOR = jsonschema.Draft202012Validator(results_schema())
# Values that were wrong, as `document:field` patterns. The field must still be there.
CORRECTED = {
    "f9bc596": ("harbor/site:points.*percent_of_limit",),  # taken at one pointing, and not falling with distance
    "f01d6ee": (
        "*/site:points.*percent_of_limit",  # taken at the head alone
        # The keep-out was for an object of 1 m.
        *(f"prairie-mobile/dish:{field}" for field in ("*keep_out*", "*conditions.distance_m", "signs.approach_m")),
        # The identical antenna was not counted.
        *(f"ridgeline-hub/gregorian:{field}" for field in ("showing.conditions.distance_m", "signs.beam_m")),
        # The region under a dish that is far overhead set a keep-out.
        *(f"ship-radome:{field}" for field in ("*keep_out*", "showing.conditions")),
    ),
}
each_release = pytest.mark.parametrize("release", RELEASES)


@cache
def today(release):
    found, top = {}, RELEASED / release / "stations"
    for site in study_folders_under(top, STYLES):
        folder = site.path.relative_to(top)
        studies = {study.file.path.stem: study for study in site.studies} | {"faa": site.faa, "site": site.site_study}
        found |= {(folder / stem).as_posix(): study.results for stem, study in studies.items() if study}
    return found


def differences(old, new, path):
    """Fields may be added, and so may warnings."""
    if isinstance(old, dict):
        for key, value in old.items():
            assert key in new, f"{path}{key} is gone"
            kept = [each for each in new[key] if each["code"] in str(value)] if key == "warnings" else new[key]
            yield from differences(value, kept, f"{path}{key}.")
    elif isinstance(old, list) and len(old) == len(new):
        for pair in zip(old, new, strict=True):
            yield from differences(*pair, path)
    elif new != (pytest.approx(old, rel=1e-9) if isinstance(old, float) else old):
        yield path.rstrip(".")


@each_release
def test_the_released_stations_give_the_released_fields_and_values(release):
    saved, now, corrected = SAVED[release], today(release), CORRECTED[release]
    assert now.keys() == saved.keys()
    changed = {each for name in saved for each in differences(json.loads(saved[name]), plain(now[name]), f"{name}:")}
    assert {each for each in changed if not any(fnmatchcase(each, pattern) for pattern in corrected)} == set()
    assert [pattern for pattern in corrected if not any(fnmatchcase(each, pattern) for each in changed)] == []


@pytest.mark.parametrize("release, name", [(release, name) for release in RELEASES for name in SAVED[release]])
def test_released_results_open_whole_and_fit_the_schema(release, name):
    content = SAVED[release][name]
    saved = json.loads(content)
    assert list(differences(saved, plain(from_json(type(today(release)[name]), content)), "")) == []
    VALIDATOR.validate(saved)


def assert_renders_every_antenna(renderer, style, release):
    for results in today(release).values():
        if hasattr(results, "bands"):
            text = flat(renderer.render(f"{style}/exhibit.md.j2", results, "C", IMAGES))
            assert "1.1310" in text and f"{results.bands[0].flange_power_w:.5g}" in text


@each_release
@pytest.mark.parametrize("style", ["standard", "mtn", "newcom", "seatel", "spacenet", "vmes"])
def test_a_copy_of_a_released_style_renders_with_todays_macros(style, release, tmp_path, monkeypatch):
    shutil.copytree(RELEASED / release / "templates" / style, tmp_path / "templates" / style)
    monkeypatch.chdir(tmp_path)
    copy_style(style, "ours")
    shutil.rmtree(tmp_path / "templates" / style)
    assert_renders_every_antenna(Renderer(TemplateLibrary(tmp_path)), "ours", release)
    muted = study(MUTED).results
    assert "must not transmit at azimuths from 70°" in Renderer(TemplateLibrary(tmp_path)).render(
        OURS, muted, "C", IMAGES
    )


@each_release
def test_released_macros_do_not_pass_over_mute_zones(release, tmp_path):
    shutil.copytree(RELEASED / release / "templates", tmp_path / "templates")
    renderer, site = Renderer(TemplateLibrary(tmp_path)), studied_site({"dish": MUTED})
    for template, results in (("mtn/exhibit.md.j2", site.studies[0].results), (SITE_STUDY, site.site_study.results)):
        with pytest.raises(InputError, match="does not print the `mute_zones`"):
            renderer.render(template, results, "C", IMAGES)


@each_release
def test_todays_styles_render_with_a_copy_of_the_released_macros(release, tmp_path):
    shutil.copytree(RELEASED / release / "templates/shared", tmp_path / "templates/shared")
    renderer = Renderer(TemplateLibrary(tmp_path))
    for style in STYLES:
        assert_renders_every_antenna(renderer, style, release)


@each_release
def test_a_workspace_with_every_released_template_builds_its_package(release, tmp_path):
    workspace = Workspace(tmp_path, {})
    for folder in ("stations/harbor", "templates"):
        shutil.copytree(RELEASED / release / folder, workspace / folder, dirs_exist_ok=True)
    workspace.snakemake()
    assert {"harbor/package.docx", "harbor/package.pdf"} <= workspace.files().keys()


def test_a_released_filing_opens_and_agrees_with_its_station(radhaz, tmp_path):
    shutil.copytree(RELEASED / "f01d6ee/stations", tmp_path / "stations")
    code, printed, warnings = radhaz("diff", RELEASED / "f01d6ee/filed/mesa-gateway/2026-license", "--json")
    changed = {field["field"].split(".")[-1] for site in json.loads(printed)["sites"] for field in site["fields"]}
    # A point is now the worst over a person, and was the head alone.
    assert (code, json.loads(printed)["antennas"], changed, warnings) == (1, [], {"percent_of_limit"}, "")


@pytest.mark.parametrize("name", ["inventory.csv", "inventory.xlsx"])
def test_a_released_inventory_imports_every_antenna(radhaz, tmp_path, name):
    assert radhaz("import", RELEASED / "f01d6ee" / name, "--out", "stations")[0] == 0
    imported = [study.results for site in study_folders_under(tmp_path / "stations", STYLES) for study in site.studies]
    released = [each for each in today("f01d6ee").values() if hasattr(each, "bands")]
    eirps = [{each.name: each.bands[0].eirp_dbw for each in antennas} for antennas in (imported, released)]
    assert eirps[0] == pytest.approx(eirps[1])
