from pathlib import Path

import pytest

from radhaz.reading.discovery import find_folders, list_folder
from tests.commands import run_capped
from tests.support import DISH, as_yaml, errors, results, studied_site, warning_codes, write

CLEAN = "name: Café 1\n" + as_yaml(DISH)


@pytest.mark.parametrize(
    "saved",
    [
        *(CLEAN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("é", "e\u0301"),
        CLEAN.replace(": ", ":\u00a0"),
        CLEAN.replace(": ", ":\t"),
        CLEAN.replace("feed_diameter", "Feed Diameter").replace("flange_power", "FLANGE-POWER"),
        f"---\n{CLEAN}model:\n---\n",
        CLEAN.replace("name: Café 1", "<<: [&a {name: Café 1, gain: 1 dBi}, {name: Other}]"),
        CLEAN.replace("40 W", "40 W #from the datasheet"),
    ],
)
def test_a_file_is_read_however_it_was_saved(saved):
    assert results(saved) == results(CLEAN)


@pytest.mark.parametrize("name", ["040", "38:53:23", "NO", "1e3", "2.40", "2024-01-05", "0x1F", "on", "1_000"])
def test_text_that_yaml_would_take_for_something_else_stays_as_typed(name):
    assert results(f"name: {name}\n{as_yaml(DISH)}")["name"] == name


@pytest.mark.parametrize("typed", ["Dish #2", "Dish # 2", "#2"])
def test_text_that_yaml_cuts_is_an_error(typed):
    assert [(each.code, each.location.line) for each in errors(f"name: {typed}\n{as_yaml(DISH)}")] == [("text_cut", 1)]
    assert results(f"name: '{typed}'\n{as_yaml(DISH)}")["name"] == typed


@pytest.mark.parametrize(
    "added, line, remedy",
    [
        ("Gain: 40 dBi", 7, "line 5 and line 7"),
        ("position:\n\teast: 1 m", 8, "Indent with spaces"),
        ("model:X1\nstyle: mtn", 7, "space after the colon"),
        *((f"model: {value}", 7, "single quotes") for value in ("@HQ", "*north", "!x y", "{{ x }}", "[A]", "Tx: Rx")),
        ('model: "C:\\bin"', 7, "single quotes"),
        ("model: 'open\nstyle: mtn", 7, "single quotes"),
        ("model: a\x07b", 7, "control character"),
        ("---\nname: Second", 8, "file of its own"),
        ("mitigations: [{text: Locked, always}]", 7, "in quotes"),
        ("mitigations: [fence, sings]", 7, "`signs`"),
        ("position: {east: 1 m, nort: 2 m, north: 1 m}", 7, "`north`"),
        ("colour:", 7, "not known"),
        ("bands: 14 GHz", 7, "must be a list"),
        ("bands: [14 GHz]", 7, "group of keys"),
        ("line_loss: 1 dB", 7, "`amplifier_power` alone"),
        ("elevations: 10,20 deg", 7, "one value or several"),
        ("width: 1 m", 7, "more than one way"),
    ],
)
def test_a_mistake_is_named_with_its_line_and_remedy(added, line, remedy):
    [problem] = errors(f"{CLEAN}{added}\n")
    assert problem.location.file.endswith("dish.yaml") and problem.location.line == line
    assert remedy in problem.message


def test_every_mistake_is_reported_at_once():
    text = (
        "diameter: 2.4 m\nfeed_diamter: 9 cm\nfrequency: 14.25 GHz\ngain: 59 dBi\namplifier_power: 40\neirp: 60 dBW\n"
    )
    found = {(problem.location.line, problem.location.key): problem.message for problem in errors(text)}
    assert list(found) == [(2, "feed_diamter"), (4, "gain"), (5, "amplifier_power"), (6, "eirp")]
    assert "`feed_diameter`" in found[2, "feed_diamter"] and "at most 51.1 dBi" in found[4, "gain"]


def test_an_empty_file_is_told_all_that_it_needs():
    for text in ("", "\n", "# To do\n"):
        [problem] = errors(text)
        assert all(word in problem.message for word in ("is empty", "size", "`frequency`", "`gain`", "power"))


def test_a_misspelt_key_is_not_also_called_missing():
    assert [problem.location.key for problem in errors(CLEAN.replace("frequency", "freqency"))] == ["freqency"]


def test_defaults_are_inherited_and_another_way_replaces_its_group():
    defaults = {"defaults": DISH | {"flange_power": None, "amplifier_power": "100 W", "line_loss": "10 dB"}}

    def watts(keys):
        return results(keys, defaults)["bands"][0]["flange_power_w"]

    assert [watts({}), watts({"amplifier_power": "50 W"}), watts({"flange_power": "7 W"})] == pytest.approx([10, 5, 7])
    assert results({"major_axis": "3 m", "minor_axis": "2 m"}, defaults)["aperture"]["shape"] == "ellipse"
    assert results({"type": "low_gain", "gain": "9 dBi"}, defaults)["aperture"] is None


def test_bands_never_replace_an_antennas_own_values_unnoticed():
    bands = {"bands": [{"frequency": "6 GHz", "gain": "41.5 dBi", "flange_power": "5 W"}]}
    assert {each.location.key for each in errors(DISH, {"defaults": bands})} == {"frequency", "gain", "flange_power"}
    assert results(DISH | {"bands": []}, {"defaults": bands})["bands"] == results(DISH)["bands"]
    assert results(DISH | bands)["showing"]["doubtful"] == ["frequency"]


def test_a_folder_that_cannot_be_read_is_not_skipped(tmp_path, monkeypatch):
    def denied(path):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(Path, "iterdir", denied)
    [folder] = find_folders(tmp_path)
    assert [(each.severity, "cannot be read" in each.message) for each in folder.problems] == [("error", True)]


def test_a_mistake_in_the_defaults_is_placed_in_station_yaml():
    [problem] = errors(DISH | {"gain": None}, "applicant: X\ndefaults:\n  gain: 49\n")
    assert problem.location.file.endswith("station.yaml") and problem.location.line == 3


def test_a_blank_over_a_default_is_ambiguous_and_an_empty_list_is_not():
    fenced = {"defaults": {"mitigations": ["fence"]}}
    assert "blank" in errors(f"{CLEAN}mitigations:\n", fenced)[0].message
    assert results(f"{CLEAN}mitigations: []\n", fenced)["mitigations"] == []


def test_files_come_in_natural_order_without_backups(tmp_path):
    scratch = (".hidden.yaml", "a.yaml~", "#a.yaml#", ".#a.yaml", "~$a.yaml", "a.yaml.bak", "._a.yaml", "notes.txt")
    for name in ("ku-10.yaml", "Ku-2.yml", "ku.YAML", "station.yml", *scratch):
        write(tmp_path / name, DISH)
    folder = list_folder(tmp_path)
    assert [path.name for path in folder.antennas] == ["ku.YAML", "Ku-2.yml", "ku-10.yaml"]
    assert (folder.station.name, folder.problems) == ("station.yml", ())


@pytest.mark.parametrize(
    "second", ["a.yml", "package.yaml", "Site.yaml", "summary.yaml", "faa.yml", "<north>.yaml", "a\\b.yaml"]
)
def test_a_name_that_cannot_have_an_output_of_its_own_is_refused(tmp_path, second):
    for name in ("a.yaml", second):
        write(tmp_path / name, DISH)
    [problem] = list_folder(tmp_path).problems
    assert problem.severity == "error" and problem.location.file.endswith(second)


LAUGHS = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, 15)
)
EXCESSIVE = {
    "size": "#" * 2_000_000,
    "nesting": "a: " + "[" * 100_000,
    "nesting by alias": "a0: &a0 []\n" + "".join(f"a{n}: &a{n} [*a{n - 1}]\n" for n in range(1, 2000)),
    "aliases": LAUGHS,
    "bands": CLEAN + "bands:\n" + "- {}\n" * 5000,
    "text": f"model: {'x' * 50_000}\n{CLEAN}",
}


@pytest.mark.parametrize("kind", EXCESSIVE)
def test_a_file_past_a_limit_is_refused_within_a_cap_on_memory_and_work(tmp_path, kind):
    done = run_capped(tmp_path, "calc", write(tmp_path / "a.yaml", EXCESSIVE[kind]))
    assert done.returncode == 2 and "the limit of" in done.stderr and "Traceback" not in done.stderr


def test_too_long_a_list_is_named_and_not_blamed_on_aliases():
    [problem] = errors(f"{CLEAN}positions:\n" + "- {east: 1 m, north: 2 m}\n" * 20_000)
    assert problem.location.key == "positions" and "limit of 50,000 values" in problem.message
    assert "alias" not in problem.message


@pytest.mark.parametrize("before, line", [("```yaml\n", 1), ("# From a chat\n```\n", 2), ("~~~ yml\r\n", 1), ("", 6)])
def test_a_markdown_fence_is_named(before, line):
    [problem] = errors(f"{before}{as_yaml(DISH)}```\n")
    assert (problem.location.line, "Markdown code fence" in problem.message) == (line, True)


@pytest.mark.parametrize("key", ["hpa_power", "buc_power", "HPA power"])
def test_an_amplifiers_power_is_not_pointed_to_the_flange(key):
    [problem] = errors(DISH | {"flange_power": None, key: "40 W"})
    assert "Did you mean `amplifier_power`" in problem.message


@pytest.mark.parametrize("key", ["total_amplifier_power", "HPA total power"])
def test_a_total_is_not_taken_for_the_power_of_each_carrier(key):
    [problem] = errors(DISH | {key: "40 W"})
    assert "divide the total by `carriers`" in problem.message


def test_an_anchor_that_nothing_uses_is_warned_of():
    assert "text_cut" in warning_codes(results(f"name: &North dish\n{as_yaml(DISH)}"))


def test_a_station_file_that_an_editor_saved_as_txt_is_an_error_and_not_passed_over():
    site = studied_site({"a": DISH, "station.yaml.txt": {"points": []}})
    assert ["Take `.txt` off" in each.message for each in site.problems if each.severity == "error"] == [True]
