"""The public Python surface."""

import copy
import dataclasses
import json
import math
import pickle
import re
import subprocess
import sys

import pytest
from pytest import approx

import radhaz as package
from radhaz import InputError, calculate
from tests.support import DISH, ROOT, write


def test_a_mapping_gives_the_bulletins_near_field():
    results = calculate(DISH | {"gain": None, "Efficiency": 0.6, "simultaneous": False, "elevations": ("10 deg",)})
    assert results.worst_case.regions["near_field"].density_mw_cm2 == approx(16 * 0.6 * 40 / (math.pi * 2.4**2) / 10)


def test_the_attributes_of_a_files_results_are_the_fields_of_its_json(radhaz, tmp_path):
    write(tmp_path / "stations/hill/station.yaml", {"applicant": "Acme", "defaults": {"flange_power": "40 W"}})
    path = write(tmp_path / "stations/hill/dish.yaml", DISH | {"flange_power": None})

    def same(value, fields):
        if isinstance(fields, dict):
            read = value.__getitem__ if not dataclasses.is_dataclass(value) else lambda key: getattr(value, key)
            return all(same(read(key), each) for key, each in fields.items())
        return (
            len(value) == len(fields) and all(map(same, value, fields)) if isinstance(fields, list) else value == fields
        )

    assert same(calculate(path), json.loads(radhaz("calc", path, "--json")[1]))
    assert calculate(str(path)) == calculate(path) and calculate(path).applicant == "Acme"


def test_the_results_are_frozen_and_can_go_to_another_process():
    results = calculate(DISH)
    with pytest.raises(dataclasses.FrozenInstanceError):
        results.duty_cycle = 0.5
    with pytest.raises(TypeError):
        results.worst_case.regions["feed"] = None
    assert pickle.loads(pickle.dumps(results)) == results == copy.deepcopy(results)


@pytest.mark.parametrize(
    "source, words",
    [
        (DISH | {"diameter": 2.4}, "diameter: `2.4` has no unit"),
        (DISH | {"diamter": "2 m"}, "Did you mean `diameter`"),
        (DISH | {"Diameter": "2 m"}, "given twice"),
        (DISH | {"flange_power": float("nan")}, "flange_power"),
        ({}, "frequency: This key is missing"),
        ("a\0b", "cannot be read"),
        ("no-such.yaml", "no-such.yaml: error"),
    ],
)
def test_bad_input_raises_input_error(source, words):
    with pytest.raises(InputError, match=re.escape(words)) as raised:
        calculate(source)
    assert str(pickle.loads(pickle.dumps(raised.value))) == str(raised.value)


def test_importing_the_package_loads_no_library():
    script = "import sys, radhaz; print([m for m in sys.modules if m.startswith(('radhaz.', 'pydantic', 'yaml'))])"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "[]\n"
    assert all(hasattr(package, name) for name in package.__all__) and not hasattr(package, "nothing")


def test_the_manuals_example_prints_what_it_says(capsys):
    text = (ROOT / "docs/solve.md").read_text(encoding="utf-8")
    example, printed = re.search(r"```python\n(.*?)```\s*```\n(.*?)```", text, re.DOTALL).groups()
    exec(example, {})
    assert capsys.readouterr().out == printed
