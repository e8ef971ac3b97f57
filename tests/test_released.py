"""What users stored with each release still opens, and the last release's documented templates still work."""

import json
import re
import shutil
from fnmatch import fnmatchcase
from functools import cache

import jsonschema
import pytest

from radhaz.cli.template import run as copy_style
from radhaz.comparing.migrations import upgraded_antenna
from radhaz.rendering.templates.library import TemplateLibrary
from radhaz.rendering.templates.renderer import Renderer
from radhaz.results.station.folder_study import study_folders_under
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.json_format import from_json, plain, results_schema
from tests.documents import flat
from tests.support import ROOT, STYLES
from tests.workspace import Workspace

RELEASED = ROOT / "tests/released"
RELEASES = ("f9bc596", "f01d6ee", "0a697af")
TEMPLATES = RELEASED / RELEASES[-1] / "templates"
SAVED = {
    release: {
        path.relative_to(RELEASED / release / "results").with_suffix("").as_posix(): path.read_bytes()
        for path in sorted((RELEASED / release / "results").rglob("*.json"))
    }
    for release in RELEASES
}
IMAGES = {"density": "a", "side_view": "b", "photo-1": "c", "map": "d"}
VALIDATOR = jsonschema.Draft202012Validator(results_schema())
# The bulletin's figures never move. Our own claims do, where they were too favorable, but each field stays.
OWN_CLAIMS = (
    *("*:*keep_out*", "*:showing.*", "*:signs*", "*:*max_compliant_power_w*", "*:worst_case.category_4_distance_m"),
    *("*:warnings*", "*:worst_case.off_axis_complies.*", "*/site:*", "*/summary:*"),
    "prairie-mobile/ka-panel:*",  # it holds an EIRP, and is now taken to scan
)
each_release = pytest.mark.parametrize("release", RELEASES)


@cache
def today(release):
    found, top = {}, RELEASED / release / "stations"
    for site in study_folders_under(top, STYLES):
        folder = site.path.relative_to(top)
        studies = {study.file.path.stem: study for study in site.studies} | {"faa": site.faa, "site": site.site_study}
        found |= {(folder / "summary").as_posix(): site.showing} if site.showing and release == RELEASES[-1] else {}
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
def test_the_released_stations_give_the_released_fields_and_the_bulletins_figures(release):
    saved, now = SAVED[release], today(release)
    assert now.keys() == saved.keys()
    changed = {each for name in saved for each in differences(json.loads(saved[name]), plain(now[name]), f"{name}:")}
    assert {each for each in changed if not any(fnmatchcase(each, pattern) for pattern in OWN_CLAIMS)} == set()


def test_no_keep_out_of_the_last_release_has_grown_shorter():
    for name, results in antennas_of(RELEASES[-1]).items():
        before = json.loads(SAVED[RELEASES[-1]][name])["worst_case"]["keep_out_m"]
        assert all(results.worst_case.keep_out_m[tier] >= meters * (1 - 1e-9) for tier, meters in before.items()), name


@pytest.mark.parametrize("release, name", [(release, name) for release in RELEASES for name in SAVED[release]])
def test_released_results_fit_the_schema_and_those_of_a_release_that_froze_filings_open_whole(release, name):
    content, kind = SAVED[release][name], type(today(release)[name])
    VALIDATOR.validate(saved := json.loads(content))
    if release != RELEASES[0]:
        opened = from_json(kind, upgraded_antenna(content) if kind is AntennaResults else content)
        assert list(differences(saved, plain(opened), "")) == []


def antennas_of(release):
    return {name: each for name, each in today(release).items() if isinstance(each, AntennaResults)}


def assert_renders_every_example(renderer, style):
    """Today's examples give what the exhibits of the last release had no words for, so each has the statement."""
    for site in study_folders_under(ROOT / "stations", STYLES):
        for results in map(site.as_printed, site.studies):
            text = flat(renderer.render(f"{style}/exhibit.md.j2", results, "C", IMAGES))
            assert "1.1310" in text and "is not shown" not in text and f"{results.bands[0].flange_power_w:.5g}" in text


@pytest.mark.parametrize("style", STYLES)
def test_a_copy_of_a_released_style_renders_with_todays_macros(style, tmp_path, monkeypatch):
    shutil.copytree(TEMPLATES / style, tmp_path / "templates" / style)
    monkeypatch.chdir(tmp_path)
    copy_style(style, "ours")
    shutil.rmtree(tmp_path / "templates" / style)
    assert_renders_every_example(Renderer(TemplateLibrary(tmp_path)), "ours")


def test_a_workspace_with_every_released_template_builds_its_package(tmp_path):
    workspace = Workspace(tmp_path, {})
    shutil.copytree(ROOT / "stations/sagebrush-gateway", workspace / "stations/gateway")
    shutil.copytree(TEMPLATES, workspace / "templates", dirs_exist_ok=True)
    workspace.snakemake()
    assert "earth station complies" in workspace.read("build/gateway/package.md")


@pytest.mark.parametrize("filing", ["f01d6ee/filed/mesa-gateway", "0a697af/filed/sagebrush-gateway"])
def test_a_released_filing_opens_and_differs_from_its_station_only_in_our_own_claims(radhaz, tmp_path, filing):
    shutil.copytree(RELEASED / filing.split("/")[0] / "stations", tmp_path / "stations")
    code, printed, warnings = radhaz("diff", RELEASED / filing / "2026-license", "--json")
    (antenna,), (site,) = (json.loads(printed)[each] for each in ("antennas", "sites"))
    fields = [each["field"] for each in (*antenna["fields"], *site["fields"])]
    assert (code, warnings) == (1, "") and "showing.conditions[controls].state" in fields
    assert [
        each for each in fields if not re.search("showing|keep_out|signs|station|complete|unknown|percent_of", each)
    ] == []


@pytest.mark.parametrize("release", RELEASES[1:])
@pytest.mark.parametrize("name", ["inventory.csv", "inventory.xlsx"])
def test_a_released_inventory_imports_every_antenna_as_its_file_was(radhaz, tmp_path, release, name):
    code, _, warnings = radhaz("import", RELEASED / release / name, "--out", "stations")
    assert code == 0 and "edited" not in warnings and "now give another" not in warnings
    imported = [study.results for site in study_folders_under(tmp_path / "stations", STYLES) for study in site.studies]
    for of in (lambda each: each.bands[0].eirp_dbw, lambda each: each.bands[0].flange_power_w):
        found, expected = ({each.name: of(each) for each in side} for side in (imported, antennas_of(release).values()))
        assert found == pytest.approx(expected)


def test_a_released_record_of_an_import_is_the_base_of_the_next_sync(radhaz, tmp_path):
    shutil.copytree(RELEASED / "0a697af/imported", tmp_path, dirs_exist_ok=True)
    file, sheet = tmp_path / "stations/fleet/ku-1.yaml", tmp_path / "fleet.csv"
    file.write_text(file.read_text().replace("40 W", "80 W"))
    sheet.write_text(sheet.read_text().replace("49.2", "49.0"))
    assert radhaz("import", sheet, "--out", "stations/fleet", "--sync")[0] == 0
    assert "80 W" in file.read_text() and "49.0 dBi" in file.read_text()
