"""Schedule B. The figures of the evenly spread densities, and `2MG1W`, are from the FCC's dismissal letters."""

import math

import pytest
from pytest import approx

from radhaz import calculate
from radhaz.publishing.spreadsheet import as_xlsx
from radhaz.rendering.exports.schedule_b import schedule_b_rows
from radhaz.results.antenna.calculated.emissions import schedule_b
from tests.support import DISH, errors, results, study, warning_codes, write

HUB = {"diameter": "9 m", "frequency": "14-14.5 GHz", "gain": "60 dBi", "flange_power": "100 W"}  # 80 dBW


def carrying(**emission):
    return results(HUB | {"emissions": [emission]})


def codes(document):
    return set(warning_codes(document)) - {"unmitigated_hazard"}


@pytest.mark.parametrize(
    "designator, hertz",
    [
        ("45M0G7W", 45e6),
        ("2m00g1w", 2e6),
        ("512KG7D", 512e3),
        ("12K5F3E", 12.5e3),
        ("1G20G7WDT", 1.2e9),
        ("H002N0N", 0.002),
    ],
)
def test_the_letter_is_the_decimal_point(designator, hertz):
    assert carrying(designator=designator)["emissions"][0]["bandwidth_hz"] == hertz


@pytest.mark.parametrize(
    "designator", ["2MG1W", "45M0G7", "045MG7W", "M500G7W", "45M0Z7W", "45M0G5W", "4500G7W", "45MOG7W", "H000N0N"]
)
def test_a_malformed_designator_is_refused(designator):
    [problem] = errors(HUB | {"emissions": [{"designator": designator}]})
    assert problem.location.key == "designator" and "`45M0G7W`" in problem.message


@pytest.mark.parametrize("designator, eirp, least", [("45M0G7W", "72.0 dBW", 31.49), ("2M00G1W", "58.98 dBW", 31.99)])
def test_the_density_is_at_least_the_eirp_spread_evenly(designator, eirp, least):
    carrier = {"designator": designator, "eirp": eirp}
    assert carrying(**carrier)["emissions"][0]["eirp_density_dbw_4khz"] == approx(least, abs=0.005)
    assert codes(carrying(**carrier, eirp_density=f"{least} dBW/4kHz")) == set()
    low = carrying(**carrier, eirp_density=f"{least - 0.1:.2f} dBW/4 kHz")
    assert codes(low) == {"eirp_density_mismatch"} and f"at least {least} dBW/4kHz" in str(low["warnings"])


@pytest.mark.parametrize("typed", ["55.479 dBW/MHz", "-4.521 dBW/Hz", "61.5 dBm per 4 kHz"])
def test_a_density_in_another_bandwidth_is_converted(typed):
    document = carrying(designator="45M0G7W", eirp="72 dBW", eirp_density=typed)
    assert document["emissions"][0]["eirp_density_dbw_4khz"] == approx(31.5, abs=0.001)


def test_a_carrier_narrower_than_4_khz_is_all_within_it():
    assert carrying(designator="100HN0N", eirp="40 dBW")["emissions"][0]["eirp_density_dbw_4khz"] == 40


def test_one_carrier_cannot_exceed_the_total():
    assert codes(carrying(designator="72M0G7W", eirp="80 dBW")) == set()
    assert codes(carrying(designator="72M0G7W", eirp="80.1 dBW")) == {"carrier_eirp_exceeds_total"}


@pytest.mark.parametrize(
    "frequency, gain, routine",
    [("6 GHz", 52, "49.3 dBW/4kHz"), ("14.25 GHz", 60, "46 dBW/4kHz"), ("29.5 GHz", 66, "69.5 dBW/MHz")],
)
def test_the_routine_input_density_of_each_band(frequency, gain, routine):
    def warned(density):
        emission = {"designator": "2M00G7W", "eirp": "60 dBW", "eirp_density": density}
        found = results(HUB | {"frequency": frequency, "gain": f"{gain} dBi", "emissions": emission})
        return "input_density_not_routine" in codes(found)

    number, unit = routine.split()
    assert (warned(routine), warned(f"{float(number) + 0.1} {unit}")) == (False, True)


def test_the_totals_are_the_exhibits_and_simultaneous_bands_add():
    bands = [{"frequency": "6 GHz", "gain": "50 dBi", "emissions": [{"designator": "36M0G7W"}]}, {}]
    antenna = HUB | {"bands": bands, "flange_power": None, "amplifier_power": "50 W", "carriers": 2}
    apart, together = (study(antenna | {"simultaneous": each}).results for each in (False, True))
    first, second = schedule_b([apart, study(DISH).results, together]).antennas
    assert (first.total_input_power_w, first.total_eirp_dbw) == approx((100, 80))
    assert (second.total_input_power_w, second.total_eirp_dbw) == approx((200, 80.414), abs=0.001)
    assert [(each.band, each.eirp_dbw) for each in first.emissions] == [(1, approx(66.99, abs=0.001))]


def test_a_part_may_not_be_greater_than_its_whole():
    assert "eirp_density_mismatch" in codes(carrying(designator="36M0G7W", eirp="30 dBW", eirp_density="35 dBW/4kHz"))
    assert codes(carrying(designator="900MG7W")) == {"implausible_value"} and not codes(carrying(designator="500MG7W"))


def test_a_band_of_one_frequency_is_narrower_than_any_carrier():
    found = results(HUB | {"frequency": "14250 MHz", "emissions": [{"designator": "36M0G7W"}]})
    assert codes(found) == {"implausible_value"} and "14250-14250 MHz" in str(found["warnings"])


@pytest.mark.parametrize(
    "designator, density, is_warned", [("G7W", 34.4, False), ("G7W", 34.7, True), ("F3F", 40, False)]
)
def test_a_digital_carriers_density_is_within_3_db_of_even(designator, density, is_warned):
    found = carrying(designator=f"45M0{designator}", eirp="72 dBW", eirp_density=f"{density} dBW/4kHz")  # 31.49 if even
    assert codes(found) == ({"eirp_density_mismatch"} if is_warned else set())


CARRIERS = [{"designator": "2M00G7W"}, {"designator": "36M0G7W"}]
C_BAND = {"frequency": "5.925-6.425 GHz", "gain": "53 dBi", "flange_power": "400 W"}
SCHEDULED = {
    "plain": {},
    "two bands": {"bands": [C_BAND, {}]},
    "together": {"bands": [C_BAND, {}], "simultaneous": True},
    "radome": {"radome_loss": "1 dB"},
    "scaled gain": {"gain": "60 dBi at 14.25 GHz"},
    "from the eirp": {"gain": None, "efficiency": "60%", "flange_power": None, "eirp": "78 dBW"},
    "ellipse": {"diameter": None, "major_axis": "10 m", "minor_axis": "8 m"},
}


def rows_of(case):
    return schedule_b_rows(schedule_b([study(HUB | {"emissions": CARRIERS} | SCHEDULED[case]).results]))


@pytest.mark.parametrize("case", SCHEDULED)
def test_each_rows_power_and_gain_give_its_eirp(case):
    for row in rows_of(case):
        items = {heading.partition(".")[0]: value for heading, value in row.items()}
        assert 10 * math.log10(items["E38"]) + float(items["E41/42"].split()[0]) == approx(items["E40"], abs=0.011)
        assert items["E33/34"] == ("8/10" if case == "ellipse" else "9/9")


@pytest.mark.parametrize("case", ["plain", "radome", "scaled gain", "ellipse"])
def test_a_row_of_our_own_sheet_imports_with_the_same_eirp(radhaz, tmp_path, case):
    row = rows_of(case)[0]
    code, _, err = radhaz("import", write(tmp_path / "b.xlsx", as_xlsx([row], "Schedule B", "B2")), "--out", "site")
    # The form's gain is net of the radome, which makes it look like a receive gain.
    assert code == 0 and ("warning" in err) == (case == "radome")
    [band] = calculate(tmp_path / "site/dish.yaml").declared_bands
    assert band.eirp_dbw == approx(row["E40. Total EIRP for all carriers (dBW)"], abs=0.011)
