"""Each mistake is made here, with the bulletin's formulas, on antennas that the audit has never met."""

import math
import random

import pytest

from radhaz.audit.findings import audit
from radhaz.results.types.json_format import plain
from tests.support import DISH, PANEL, YAGI, study


def figures(diameter, ghz, efficiency, watts, wavelength_times=1, gain=None):
    wavelength = 0.299792458 / ghz
    gain = gain or efficiency * (math.pi * diameter / wavelength) ** 2
    wavelength *= wavelength_times
    area, far_m = math.pi * diameter**2 / 4, 0.6 * diameter**2 / wavelength
    return {
        "surface": 0.4 * watts / area,
        "ground": 0.1 * watts / area,
        "near_field": 0.4 * efficiency * watts / area,
        "far_field": 0.1 * watts * gain / (4 * math.pi * far_m**2),
        "near_field_extent": diameter**2 / (4 * wavelength),
        "far_field_start": far_m,
    }


def causes(antenna, filed):
    def printed(key, value):
        return (
            value if isinstance(value, str) else f"{value:.4e} {'m' if key.endswith(('extent', 'start')) else 'mW/cm2'}"
        )

    findings = plain(
        audit(study(antenna | {"filed": {key: printed(key, value) for key, value in filed.items()}})).findings
    )
    return {each["key"]: each["probable_cause"] for each in findings if not each["agrees"]}


def random_dish(rng):
    diameter, ghz = round(rng.uniform(0.8, 9), 2), rng.choice([6.175, 14.25, 29.5])
    efficiency, watts, loss = round(rng.uniform(0.5, 0.72), 3), rng.randint(2, 400), round(rng.uniform(0.4, 2.5), 1)
    gain = efficiency * (math.pi * diameter * ghz / 0.299792458) ** 2
    antenna = {"diameter": f"{diameter} m", "frequency": f"{ghz} GHz", "gain": f"{10 * math.log10(gain):.4f} dBi"}
    antenna |= {"amplifier_power": f"{watts} W", "line_loss": f"{loss} dB", "feed_diameter": "9 cm"}
    inputs = {"diameter": diameter, "ghz": ghz, "efficiency": efficiency, "watts": watts / 10 ** (loss / 10)}
    return antenna, inputs | {"gain": gain}, watts


def scaled(inputs, **factors):
    return {key: value * factors.get(key, 1) for key, value in figures(**inputs).items()}


HANDHELD = {"type": "low_gain", "frequency": "848.8 MHz", "erp": "1.738 W", "ground_reflection": False}
MISTAKES = {
    "2P/A was used": lambda dish, _: scaled(dish, surface=0.5),
    "P/A was used in place of 4P/A": lambda dish, _: scaled(dish, surface=0.25),
    "ten times too long": lambda dish, _: figures(**dish, wavelength_times=10),
    "ten times too short": lambda dish, _: figures(**dish, wavelength_times=0.1),
    "W/m² was printed as mW/cm²": lambda dish, _: scaled(dish, surface=10, ground=10, near_field=10, far_field=10),
    "line loss was left out": lambda dish, amplifier_w: figures(**dish | {"watts": amplifier_w}),
    "stray π": lambda dish, _: scaled(dish, far_field=math.pi),
    "radius was used in place of the diameter": lambda dish, _: figures(**dish | {"diameter": dish["diameter"] / 2}),
    "75% was assumed": lambda dish, _: figures(**dish | {"efficiency": 0.75}),
    "copied from another region, `near_field`": lambda dish, _: (
        figures(**dish) | {"far_field": figures(**dish)["near_field"]}
    ),
    "2D²/λ": lambda dish, _: scaled(dish, far_field_start=2 / 0.6),
}


@pytest.mark.parametrize("words", MISTAKES)
def test_a_mistake_is_named_for_every_figure_that_it_spoils(words):
    rng = random.Random(words)
    for _ in range(8):
        antenna, inputs, amplifier_w = random_dish(rng)
        found = causes(antenna, MISTAKES[words](inputs, amplifier_w))
        assert found
        assert all(words in cause for cause in found.values()), found


@pytest.mark.parametrize(
    "antenna, key, text, words",
    [
        # DISH has 3.537 mW/cm² at its surface, 2.290 in a near field of 68.45 m, and its gain implies 64.8%.
        (DISH | {"efficiency": "55%"}, "near_field", "2.30 mW/cm2", "at odds with the gain"),
        (DISH | {"efficiency": "55%"}, "far_field", "0.833 mW/cm2", "at odds with the gain"),
        (DISH | {"duty_cycle": "30%"}, "surface", "3.537 mW/cm2", "duty cycle was left out"),
        (DISH | {"flange_power": None, "amplifier_power": "40 W", "carriers": 3}, "ground", "0.884 mW/cm2", "carriers"),
        (DISH | {"radome_loss": "0.8 dB"}, "eirp", "65.22 dBW", "radome loss"),
        (DISH, "eirp", "95.22 dBW", "dBm was printed as dBW"),
        (DISH, "feed", "10060 mW/cm2", "radius"),
        (DISH, "safe_distance_uncontrolled", "164.3 m", "start of the far field"),
        (DISH, "safe_distance_controlled", "157 m", "uncontrolled tier"),
        (DISH, "safe_distance_controlled", "72.8 m", "far-field formula"),
        (DISH, "near_field_extent", "224.6 m", "feet was printed as meters"),
        (YAGI, "safe_distance_uncontrolled", "5.77 m", "ground reflection"),  # √(1,256 W / 4π / 3 W/m²)
        (DISH, "near_field", "0.884 mW/cm2", "P/A was printed as the near field"),
        (DISH, "far_field", "0.598 mW/cm2", "ERP was taken for the EIRP"),  # 0.981 / 1.64
        (HANDHELD, "density", "0.346 mW/cm2 at 20 cm", "ERP was taken for the EIRP"),  # 1,738 mW / 4π(20 cm)²
        (PANEL, "surface", "11.90 mW/cm2", "disc on its diagonal"),  # 4 × 7.943 W / (π × 0.34 m² / 4)
        (PANEL, "near_field", "2.909 mW/cm2", "disc on its diagonal"),  # with the disc's efficiency, 24.45%
        (DISH, "density", "2.648 mW/cm2 at 100 m", "far-field formula"),
    ],
)
def test_a_lone_figure_has_its_cause(antenna, key, text, words):
    assert words in causes(antenna, {key: text})[key]


def test_a_second_mistake_is_named_only_on_top_of_one_that_other_figures_show():
    antenna, inputs, amplifier_w = random_dish(random.Random(3))
    filed = scaled(inputs | {"watts": amplifier_w}, surface=0.5)
    assert causes(antenna, filed)["surface"] == "The line loss was left out, and 2P/A was used in place of 4P/A."
    assert causes(antenna, {"surface": filed["surface"]}) == {"surface": None}


def test_a_copy_of_a_wrong_figure_is_recognized():
    found = causes(DISH, {"surface": "1.768 mW/cm2", "far_field": "1.768 mW/cm2"})
    assert "copied from another region, `surface`" in found["far_field"]


def test_mistakes_that_give_the_same_number_are_both_named_unless_other_figures_decide():
    assert "diameter was used" in causes(DISH, {"surface": "0.884 mW/cm2"})["surface"]
    assert "diameter was used" not in causes(DISH, {"surface": "0.884 mW/cm2", "area": "4.524 m2"})["surface"]


def test_a_figure_of_one_digit_has_a_cause_only_when_another_bears_it_out():
    assert causes(DISH, {"surface": "2 mW/cm2"}) == {"surface": None}
    assert "2P/A" in causes(DISH, {"surface": "2 mW/cm2", "feed": "1258 mW/cm2"})["surface"]


@pytest.mark.parametrize("spread, greatest_share", [(100, 0.04), (3, 0.05)])
def test_random_wrong_figures_are_rarely_given_a_cause(spread, greatest_share):
    rng = random.Random(spread)
    found = []
    for _ in range(150):
        antenna, inputs, _ = random_dish(rng)
        filed = {key: value * spread ** rng.uniform(-1, 1) for key, value in figures(**inputs).items()}
        found += causes(antenna, filed).values()
    assert sum(map(bool, found)) < greatest_share * len(found)
