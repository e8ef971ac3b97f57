"""Results as values: frozen, and true to their schema."""

import json
from dataclasses import FrozenInstanceError
from functools import cache

import jsonschema
import pytest

from radhaz.results.station.folder_study import study_folders_under
from radhaz.results.types.json_format import from_json, to_json
from tests.support import DISH, ROOT, STYLES, results, study


@pytest.fixture
def validator(radhaz):
    return checked_validator(radhaz("schema", "--results")[1])


@cache
def checked_validator(printed):
    schema = json.loads(printed)
    jsonschema.Draft202012Validator.check_schema(schema)
    return jsonschema.Draft202012Validator(schema)


def test_the_examples_fit_the_schema_and_read_back_the_same(validator):
    sites = study_folders_under(ROOT / "stations", STYLES)
    documents = [each.results for site in sites for each in (*site.studies, site.faa, site.site_study) if each]
    assert len({type(each) for each in documents}) == 3
    for document in documents:
        validator.validate(json.loads(to_json(document)))
        assert from_json(type(document), to_json(document)) == document


@pytest.mark.parametrize(
    "change", [{"verdict": "fine"}, {"duty_cycle": "all"}, {"verdikt": "complies"}, {"bands": [{}]}]
)
def test_the_schema_refuses_what_the_types_do_not_allow(validator, change):
    assert not validator.is_valid(results(DISH) | change)


def test_results_cannot_be_changed():
    worst_case = study(DISH).results.worst_case
    with pytest.raises(FrozenInstanceError):
        worst_case.safe_distance_m.controlled = 0
    with pytest.raises(TypeError):
        worst_case.regions["feed"] = worst_case.regions["ground"]
