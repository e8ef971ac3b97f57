"""What must hold for any antenna."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from radhaz.physics.limits import TIERS
from tests.support import STYLES, results, study


def between(low, high):
    return st.floats(low, high).map(lambda value: round(value, 3))


@st.composite
def antennas(draw, most_bands=3):
    """Gain and efficiency are drawn apart, so that the far field may start above the near field."""
    diameter_m = draw(between(0.6, 13))
    bands = []
    for _ in range(draw(st.integers(1, most_bands))):
        low_mhz = draw(between(900, 30_000))
        band = {"frequency": f"{low_mhz}-{low_mhz + draw(st.sampled_from([0, 500])):.3f} MHz"}
        band |= {"efficiency": f"{draw(between(20, 90))}%", "flange_power": f"{draw(between(0.1, 3000))} W"}
        if draw(st.booleans()):
            ideal_dbi = 20 * math.log10(diameter_m * low_mhz / 95.43)
            band["gain"] = f"{ideal_dbi - draw(between(0.1, 6)):.2f} dBi"
        bands.append(band)
    return {"diameter": f"{diameter_m} m", "feed_diameter": "9 cm", "bands": bands, "simultaneous": draw(st.booleans())}


def with_powers(antenna, watts):
    bands = [band | {"flange_power": f"{power!r} W"} for band, power in zip(antenna["bands"], watts, strict=True)]
    return antenna | {"bands": bands}


def densities(document):
    return {name: region["density_mw_cm2"] for name, region in document["worst_case"]["regions"].items()}


def numbers(document):
    return {key: document[key] for key in ("bands", "worst_case", "exemption", "verdict")}


@given(antennas(), between(0.01, 10))
def test_density_is_linear_in_power(antenna, factor):
    scaled = with_powers(antenna, [factor * float(band["flange_power"][:-2]) for band in antenna["bands"]])
    expected = {name: factor * density for name, density in densities(results(antenna)).items()}
    assert densities(results(scaled)) == pytest.approx(expected)


@given(antennas(), st.sampled_from(TIERS))
def test_past_the_safe_distance_the_limit_is_met_and_just_short_of_it_not(antenna, tier):
    worked = study(antenna)
    safe_m = worked.results.worst_case.safe_distance_m[tier]
    boundaries_m = [edge for beam in worked.emitter.beams for edge in beam.boundaries_m if edge >= safe_m]
    for distance_m in [*boundaries_m, *(safe_m + 0.001 * (1.2**step - 1) for step in range(110))]:
        assert worked.emitter.share_on_axis(distance_m, tier) <= 1 + 1e-9
    assert safe_m == 0 or worked.emitter.share_on_axis(safe_m * (1 - 1e-6), tier) > 1


@given(antennas(), st.sampled_from(TIERS))
def test_the_greatest_compliant_power_complies_and_no_more_does(antenna, tier):
    watts = [band["max_compliant_power_w"][tier] for band in results(antenna)["declared_bands"]]
    at, over = (results(with_powers(antenna, [times * each for each in watts]))["worst_case"] for times in (1, 1.001))
    assert at["beam_complies"][tier] and not at["beam_reach_m"][tier]
    assert over["beam_reach_m"][tier] or not over["beam_complies"][tier]


@given(antennas(), st.sampled_from(list(STYLES)))
def test_style_changes_no_number(antenna, style):
    assert numbers(results(antenna | {"style": style})) == numbers(results(antenna))


@given(st.integers(24, 500), st.integers(2000, 30_000), st.integers(1, 5000))
def test_units_change_no_number(inches, megahertz, watts):
    plain = {"diameter": f"{inches} in", "frequency": f"{megahertz} MHz", "flange_power": f"{watts} W"}
    other = {"diameter": f"{inches * 254}e-2 cm", "frequency": f"{megahertz / 1000} GHz"}
    other |= {"flange_power": f"{watts / 1000} kW"}
    assert numbers(results(plain | {"efficiency": "65%"})) == numbers(results(other | {"efficiency": 0.65}))
