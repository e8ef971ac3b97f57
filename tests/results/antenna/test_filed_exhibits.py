"""Real exhibits: radhaz reproduces their right figures, and none of their wrong ones."""

from decimal import Decimal

import pytest

from tests.support import FILED_EXHIBITS, results, warning_codes

FIELDS = {"area": "area_m2", "eirp": "eirp_dbw"} | {
    key: f"{key}_m" for key in ("wavelength", "near_field_extent", "far_field_start")
}

# Worked by hand from the bulletin's formulas.
CORRECTED = {
    ("newcom-8.1m", "safe_distance_uncontrolled"): "0.000",  # the near field, 0.75 mW/cm², is under both limits
    ("newcom-8.1m", "safe_distance_controlled"): "0.000",
    ("spacenet-3.7m", "transition"): "2.22",  # the exhibit's own near-field figure
    ("vmes-5m", "safe_distance_controlled"): "0.000",  # 1.678 mW/cm² is under 5
    ("SES-LIC-20180501-00417", "surface"): "30.804",  # twice the filed 2P/A
    ("SES-MOD-20110214-00152", "surface"): "40.840",
    ("SES-MOD-20140404-00241", "surface"): "22.712",
    ("SES-MOD-20140404-00241", "wavelength"): "0.021038",
    ("SES-MOD-20140404-00241", "near_field_extent"): "18.57",
    ("SES-MOD-20140404-00241", "far_field_start"): "44.56",
    ("SES-MOD-20140404-00241", "far_field"): "6.109",
    ("0640-EX-ST-2004", "near_field_extent"): "68.2",  # 21.7 m × π
}


def computed(band, key):
    if key.startswith("safe_distance_"):
        return band["safe_distance_m"][key.removeprefix("safe_distance_")]
    return band[FIELDS[key]] if key in FIELDS else band["regions"][key]["density_mw_cm2"]


def agrees(value, printed):
    number = Decimal(printed.split()[0])
    return abs(value - float(number)) <= max(0.01 * float(number), 0.5 * 10 ** number.as_tuple().exponent)


def figures(kind):
    listed = [(case, key, text) for case in FILED_EXHIBITS for key, text in case.get(kind, {}).items()]
    return pytest.mark.parametrize("case, key, text", listed, ids=[f"{case['id']}-{key}" for case, key, _ in listed])


@figures("printed")
def test_a_right_figure_is_reproduced(case, key, text):
    assert any(agrees(computed(band, key), text) for band in results(case["antenna"])["bands"])


@figures("wrong")
def test_a_wrong_figure_is_corrected(case, key, text):
    [band] = results(case["antenna"])["bands"]
    assert not agrees(computed(band, key), text)
    assert agrees(computed(band, key), CORRECTED[case["id"], key])


@figures("safe_occupancy_m")
def test_a_safe_occupancy_distance_is_reproduced(case, key, text):
    [band] = results(case["antenna"])["bands"]
    assert agrees({row["elevation_deg"]: row["distance_m"] for row in band["safe_occupancy"]}[key], text)


def test_only_the_filing_whose_gain_contradicts_its_efficiency_is_warned_of():
    warned = [c["id"] for c in FILED_EXHIBITS if "gain_efficiency_mismatch" in warning_codes(results(c["antenna"]))]
    assert warned == ["SES-MOD-20110214-00152"]
