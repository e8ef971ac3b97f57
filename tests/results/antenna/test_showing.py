"""The conditions of compliance, and what meets them."""

import itertools
import random

import pytest
from pytest import approx

from radhaz.reading.mitigations_and_measurements import MITIGATIONS
from tests.support import DISH, PANEL, YAGI, cases, errors, results, warning_codes

# At 20°, the keep-out is 2.4/sin 20° − 0.2/tan 20° = 6.468 m. The beam is over the public limit to 156.8 m.
RAISED = DISH | {"min_elevation": "20 deg", "centerline_height": "2.2 m"}
ALL_MET = ["fence", "beam_clearance", "power_off_for_maintenance", "signs", "training"]
LEVEL = {"terrain": "level"}
MODEM = {"type": "low_gain", "frequency": "1.6 GHz", "gain": "3 dBi", "flange_power": "0.6 W"}
RANK = {"not_shown": 0, "complies_with_conditions": 1, "complies": 2}


def states(antenna, station=None):
    return {each["id"]: each["state"] for each in results(antenna, station)["showing"]["conditions"]}


def status(antenna):
    return results(antenna)["showing"]["status"]


def test_an_ordinary_fenced_dish_complies_on_five_conditions():
    showing = results(RAISED | {"mitigations": ALL_MET})["showing"]
    assert showing["status"] == "complies_with_conditions"
    assert [(each["id"], each["distance_m"], each["met_by"]) for each in showing["conditions"]] == [
        ("antenna_access", 3.4, ["fence"]),
        ("public_keep_out", approx(6.468, abs=0.001), ["fence"]),
        ("beam_clear", approx(156.8, abs=0.1), ["beam_clearance"]),
        ("workers", 3.4, ["power_off_for_maintenance"]),
        ("controls", None, ["signs", "fence", "training", "power_off_for_maintenance"]),
    ]


@pytest.mark.parametrize(
    "measure, met",
    [
        ("fence", {"antenna_access", "public_keep_out"}),
        ("restricted_access", {"antenna_access", "public_keep_out"}),
        ("out_of_reach", set()),  # its lower edge is 1 m up
        ("beam_clearance", {"beam_clear"}),
        ("lockout_tagout", {"workers"}),
        ("condition_5208", set()),
        ("radome", {"antenna_access"}),
        ({"fence": "A locked fence surrounds the pad."}, {"antenna_access", "public_keep_out"}),
        ({"text": "A fence surrounds the pad."}, set()),
        *((kind, set()) for kind in ("signs", "training", "auto_shutoff", "time_averaging", "protective_equipment")),
    ],
)
def test_each_measure_meets_its_own_conditions(measure, met):
    assert {key for key, state in states(RAISED | {"mitigations": [measure]}).items() if state != "open"} == met


def test_time_averaging_protects_workers_up_to_category_3():
    antenna = RAISED | {"feed_diameter": "2 m", "flange_power": "100 W", "mitigations": ["time_averaging"]}
    assert states(antenna)["workers"] == "undertaken"


@pytest.mark.parametrize(
    "distance, access, keep_out",
    [("6.47 m", "shown", "shown"), ("6.46 m", "shown", "contradicted"), ("2 m", "undertaken", "contradicted")],
)
def test_the_publics_distance_shows_or_contradicts_whatever_is_declared(distance, access, keep_out):
    antenna = RAISED | {"public_distance": distance, "mitigations": [*ALL_MET, "condition_5208"]}
    found, document = states(antenna, LEVEL), results(antenna)
    assert (found["antenna_access"], found["public_keep_out"]) == (access, keep_out)
    assert ("public_inside_keep_out" in warning_codes(document)) == (keep_out == "contradicted")
    near_field = document["worst_case"]["regions"]["near_field"]["density_mw_cm2"]
    there = document["showing"]["at_public_distance"]["density_mw_cm2"]
    assert there == approx(near_field if keep_out == "contradicted" else near_field / 100, rel=0.01)


def test_no_fence_encloses_a_level_beam():
    assert states(DISH | {"mitigations": ["fence"]})["public_keep_out"] == "open"
    condition = results(DISH | {"mitigations": ALL_MET})["showing"]["conditions"][1]
    assert (condition["id"], condition["met_by"]) == ("public_keep_out", ["beam_clearance"])
    assert states(DISH | {"flange_power": "5 W", "mitigations": ["fence"]})["public_keep_out"] == "undertaken"


def test_a_duty_cycle_is_a_condition_that_meets_itself():
    quiet = PANEL | {"eirp": "30 dBW"}
    assert (status(quiet), states(quiet | {"duty_cycle": "50%"})) == ("complies", {"duty_cycle": "undertaken"})


def test_half_a_milliwatt_is_exempt():
    document = results(MODEM | {"flange_power": "0.5 mW"})
    assert (document["showing"]["status"], document["verdict"], document["warnings"]) == ("complies", "complies", [])


def test_a_modem_complies_at_20_cm():
    document = results(MODEM | {"public_distance": "20 cm"})
    assert states(MODEM | {"public_distance": "20 cm"}, LEVEL) == {"public_keep_out": "shown"}
    assert document["showing"]["at_public_distance"]["density_mw_cm2"] == approx(0.6097, abs=0.0005)  # 2.56 PG/4πR²
    assert (document["verdict"], document["warnings"]) == ("mitigated", [])
    assert "2.1093" in results(MODEM | {"public_distance": "16 cm"})["warnings"][0]["message"]
    assert states(MODEM | {"public_distance": "16 cm"}) == {"public_keep_out": "contradicted"}
    assert states(YAGI) == {"public_keep_out": "open", "workers": "open", "controls": "open"}


@pytest.mark.parametrize(
    "measured, expected",
    [
        ({"density": "1 mW/cm2"}, "complies_with_conditions"),
        ({"density": "1,001 µW/cm²"}, "not_shown"),
        ({"density": "10 W/m2", "tier": "controlled"}, "complies_with_conditions"),
        ({"density": "50 W/m2", "tier": "controlled"}, "not_shown"),  # only a barrier keeps the public from there
    ],
)
def test_a_measurement_over_its_limit_outranks_every_undertaking(measured, expected):
    enclosed = RAISED | {"flange_power": "5 W", "mitigations": ["radome", *ALL_MET[1:]]}
    assert status(enclosed | {"measurements": [measured | {"place": "Gate"}]}) == expected


@pytest.mark.parametrize("typed", [{"fence": False}, {"fence": "no"}, {"fense": "A fence."}, {"text": None}])
def test_a_measure_that_could_be_misread_is_refused(typed):
    assert [each.location.key for each in errors(DISH | {"mitigations": [typed]})]


@pytest.mark.parametrize("seed", range(cases(20)))
def test_more_power_a_lower_elevation_or_one_measure_fewer_never_improves_the_status(seed):
    chance = random.Random(seed)
    antenna = chance.choice([DISH, DISH | {"feed_diameter": "2 m"}, PANEL | {"eirp": None}, YAGI, MODEM])
    antenna = antenna | {
        "mitigations": [kind for kind in MITIGATIONS if chance.random() < 0.5 - 0.4 * ("5208" in kind)]
    }
    antenna |= {"centerline_height": f"{chance.uniform(1, 7):.1f} m", "min_elevation": chance.choice([None, "30 deg"])}
    antenna |= {"public_distance": chance.choice([None, None, f"{10 ** chance.uniform(-0.7, 1.5):.2f} m"])}
    powers = [{"flange_power": f"{10 ** (step / 2 - 3.5):.4f} W"} for step in range(15)]
    power = chance.choice(powers[6:])
    elevations = [power | {"min_elevation": f"{angle} deg"} for angle in (80, 45, 20, 8, 3)]
    measures = [power | {"mitigations": antenna["mitigations"][cut:]} for cut in range(len(antenna["mitigations"]) + 1)]
    for worsening in (powers, elevations, measures):
        ranks = [RANK[status(antenna | change)] for change in worsening]
        assert all(before >= after for before, after in itertools.pairwise(ranks)), (antenna, worsening, ranks)
