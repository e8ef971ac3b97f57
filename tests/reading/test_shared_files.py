"""radhaz.yaml and catalog/."""

import json
import random
from pathlib import Path

import jsonschema
import pytest

from tests.support import DISH, YAGI, write

ANTENNA, SITE = "stations/fleet/a.yaml", "stations/fleet/station.yaml"
WORKSPACE, MODEL = "radhaz.yaml", "catalog/m.yaml"


@pytest.fixture
def calc(radhaz):
    def run(files, antenna=ANTENNA):
        for name, content in files.items():
            write(Path(name), content)
        code, printed, problems = radhaz("calc", antenna, "--json")
        return json.loads(printed) if code == 0 else problems

    return run


def power(results):
    return results["bands"][0]["flange_power_w"]


def test_the_nearest_file_that_gives_a_key_wins(calc):
    chance = random.Random(13)
    for _ in range(12):
        watts = [chance.choice((None, each)) for each in (1, 2, 3)] + [4]
        own, model, site, shared = ({"flange_power": f"{each} W"} if each else {} for each in watts)
        files = {ANTENNA: own | {"use": "m"}, MODEL: DISH | {"flange_power": None} | model, SITE: {"defaults": site}}
        assert power(calc(files | {WORKSPACE: {"defaults": shared}})) == min(filter(None, watts))


def test_a_model_lies_beneath_the_defaults_that_name_it(calc):
    files = {ANTENNA: "name: A", MODEL: DISH, SITE: {"defaults": {"use": "m", "flange_power": "3 W"}}}
    assert power(calc(files)) == 3
    assert power(calc({ANTENNA: "use: Maker/N.yml", "catalog/maker/n.yml": DISH})) == 40


def test_a_way_that_the_site_replaced_does_not_come_back(calc):
    files = {WORKSPACE: {"defaults": {"amplifier_power": "9 W", "line_loss": "3 dB"}}}
    files |= {SITE: {"defaults": DISH}, ANTENNA: "amplifier_power: 8 W"}
    assert power(calc(files)) == 8


def test_a_far_default_for_low_gain_reaches_only_such_antennas(calc):
    files = {WORKSPACE: {"defaults": {"ground_reflection": False}}, SITE: {"defaults": {"style": "mtn"}}}
    assert calc(files | {ANTENNA: YAGI})["ground_reflection"] is False
    assert calc({ANTENNA: DISH})["ground_reflection"] is None


def test_station_keys_are_inherited_but_never_anothers_license(calc):
    shared = {"applicant": "Acme Sky", "call_sign": "E1", "preparer": {"name": "First", "license": "123"}}
    results = calc({WORKSPACE: shared, SITE: {"call_sign": "E2", "preparer": {"title": "P.E."}}, ANTENNA: DISH})
    assert (results["applicant"], results["call_sign"]) == ("Acme Sky", "E2")
    assert (results["preparer"]["title"], results["preparer"]["license"]) == ("P.E.", "123")
    assert calc({SITE: {"preparer": {"name": "Second"}}})["preparer"]["license"] is None


@pytest.mark.parametrize("antenna", ["stations/a.yaml", "stations/x/y/a.yaml", "stations/stations/a.yaml"])
def test_every_antenna_inherits_from_wherever_the_command_runs(calc, monkeypatch, antenna):
    files = {"Radhaz.yml": "applicant: Acme Sky", MODEL: DISH, antenna: "use: m"}
    assert calc(files, antenna)["applicant"] == "Acme Sky"
    monkeypatch.chdir(Path(antenna).parent)
    assert calc({}, "a.yaml")["applicant"] == "Acme Sky"


@pytest.mark.parametrize(
    "files, message",
    [
        ({MODEL: DISH | {"gain": "49"}}, "catalog/m.yaml:4: error: gain:"),
        ({MODEL: "a: ["}, "catalog/m.yaml:1: error"),
        ({MODEL: DISH | {"use": "m"}}, "catalog/m.yaml:6: error: use: One model cannot"),
        ({"catalog/m.yml": DISH}, "a.yaml:1: error: use: This could be"),
        ({ANTENNA: "use: mm"}, "a.yaml:1: error: use: There is no catalog/mm.yaml. Did you mean `m`?"),
        ({ANTENNA: "use: ../radhaz", WORKSPACE: ""}, "a.yaml:1: error: use: There is no"),
        ({ANTENNA: "use: m\ngain:"}, "a.yaml:2: error: gain: This is blank, but catalog/m.yaml:4"),
        ({WORKSPACE: "aplicant: A"}, "radhaz.yaml:1: error: aplicant:"),
        ({WORKSPACE: {"defaults": {"duty_cycle": 50}}}, "radhaz.yaml:2: error: duty_cycle:"),
        ({WORKSPACE: "contact: A", SITE: "contact:"}, "station.yaml:1: error: contact: This is blank, but radhaz.yaml"),
        ({WORKSPACE: "", "radhaz.yml": ""}, "Keep just one"),
        (
            {SITE: {"defaults": {"bands": [{"flange_power": "1 W"}]}}},
            "m.yaml:5: error: flange_power: The `bands` that it inherits from station.yaml",
        ),
    ],
)
def test_an_error_names_the_file_that_the_value_came_from(calc, files, message):
    problems = calc({ANTENNA: "use: m", MODEL: DISH} | files)
    assert message in problems and problems.count("error:") == 1


def test_check_names_the_antenna_that_makes_a_shared_value_wrong_and_reads_unused_models(radhaz, calc):
    calc(
        {MODEL: DISH, ANTENNA: "use: m", "stations/fleet/b.yaml": "use: m\nfrequency: 6 GHz", "catalog/n.yaml": "x: 1"}
    )
    for paths in ((), ("catalog",), (MODEL,)):
        code, printed, _ = radhaz("check", *paths, "--json")
        errors = [each for each in json.loads(printed)["problems"] if each["severity"] == "error"]
        assert code == 2 and [each["file"] for each in errors] == [MODEL, "catalog/n.yaml"]
        assert errors[0]["message"].endswith("This arises for stations/fleet/b.yaml.")


def test_the_editors_schema_takes_both_files_and_offers_the_models(radhaz, calc):
    calc({MODEL: DISH, ANTENNA: "use: m"})
    schema = json.loads(radhaz("schema")[1])
    jsonschema.Draft202012Validator.check_schema(schema)
    validator = jsonschema.Draft202012Validator(schema)
    kin = {"type": "Offset Gregorian", "frequency": ["6 GHz", "14 GHz"], "subreflector_diameter": "none"}
    for keys in (DISH | kin, {"use": "m"}, {"applicant": "A", "defaults": {"use": "m"}}):
        validator.validate(keys)
    assert schema["$defs"]["Antenna"]["properties"]["use"]["examples"] == ["m"]
