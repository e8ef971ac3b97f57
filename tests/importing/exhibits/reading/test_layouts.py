"""Real exhibits' figures, and made-up ones, in each kind of layout."""

import math
import random

import pytest
import yaml

from radhaz.audit.findings import audit
from tests.exhibits import LABELS, LAYOUTS, keys_of, laid_out, only, read
from tests.support import FILED_EXHIBITS, ROOT

FURTHER = yaml.safe_load((ROOT / "tests/data/further_exhibits.yaml").read_text(encoding="utf-8"))
CASES = [*FILED_EXHIBITS, *FURTHER]


@pytest.mark.parametrize("number", range(len(CASES)), ids=[case.get("id") or case["source"] for case in CASES])
def test_a_real_exhibits_figures_come_out_as_printed_and_just_the_wrong_ones_disagree(number):
    case, layout = CASES[number], list(LAYOUTS)[number % len(LAYOUTS)]
    inputs = {key: text for key, text in case["antenna"].items() if key in LABELS and key != "wavelength"}
    figures = case["printed"] | case.get("wrong", {})
    [antenna] = read(laid_out([*inputs.items(), *figures.items()], layout))
    keys = keys_of(antenna)
    assert {key: keys.get(key) for key in inputs} == inputs
    assert keys["filed"] == figures
    assert {each.key for each in audit(antenna.study).findings if not each.agrees} == set(case.get("wrong", {}))


@pytest.mark.parametrize("layout", LAYOUTS)
def test_among_decoys_in_any_order_an_input_is_right_or_is_named_as_needed(layout):
    rng = random.Random(layout)
    for _ in range(8):
        diameter, watts = rng.randint(8, 90) / 10, rng.randint(2, 300)
        sent, received = rng.choice([(6.175, 3.95), (14.25, 11.95), (29.5, 19.7)])
        gains = [
            f"{10 * math.log10(0.65 * (math.pi * diameter * ghz / 0.29979) ** 2):.1f} dBi" for ghz in (sent, received)
        ]
        inputs = {
            "diameter": f"{diameter} m",
            "frequency": f"{sent} GHz",
            "gain": gains[0],
            "flange_power": f"{watts} W",
        }
        surface = f"{1.6 * watts / (math.pi * diameter**2):.3f} mW/cm2"
        withheld = rng.choice([None, *inputs])
        rows = [(key, text) for key, text in inputs.items() if key != withheld]
        rows += [("Downlink frequency", f"{received} GHz"), ("Rx gain", gains[1]), ("HPA rating", f"{watts * 3} W")]
        rows += [("Radome diameter", "11 m"), ("Limit in the near field", "5 mW/cm2"), ("surface", surface)]
        rng.shuffle(rows)
        keys, needed = only(laid_out(rows, layout))
        assert keys.pop("filed") == {"surface": surface}
        assert keys == {key: text for key, text in inputs.items() if key != withheld}
        assert needed == [withheld] * bool(withheld)


def test_sentences_are_read_by_the_words_next_to_each_number():
    keys, needed = only(
        "Quillfeather will run a 1.8 meter offset antenna that receives at 11.95 GHz with a gain of 45.0 dBi and\n"
        "transmits at 14.25 GHz with a gain of 46.6 dBi. It has a 16 W BUC, which delivers 5 W to the feed.\n"
        "The power density at the reflector surface is 0.786 mW/cm2, and the near field density is 0.498 mW/cm2,\n"
        "well below the 5 mW/cm2 limit. The near field extends to 38.5 m. A 2 m fence surrounds the antenna.\n"
    )
    filed = {"surface": "0.786 mW/cm2", "near_field": "0.498 mW/cm2", "near_field_extent": "38.5 m"}
    inputs = {"diameter": "1.8 m", "frequency": "14.25 GHz", "gain": "46.6 dBi", "flange_power": "5 W"}
    assert (keys, needed) == ({"type": "offset", **inputs, "filed": filed}, [])


def test_a_panel_in_sentences_has_the_power_that_its_eirp_bears_out():
    keys, needed = only(  # the figures of SES-AMD-20180806-02065
        "RF exposure is low near our flat plate antenna 0.89m x 0.89m, whose gain is 22.2 dBi. We transmit at\n"
        "1660.5 MHz, and the EIRP is 16.5 dBW. It was tested at an input power of 1 W. Our input power is -5.7 dBW."
    )
    assert [keys[key] for key in ("type", "width", "height", "flange_power")] == [
        "flat_panel",
        *["0.89 m"] * 2,
        "-5.7 dBW",
    ]
    assert not needed


def test_symbols_name_the_results_of_worked_equations():
    keys, _ = only(
        "Radiation hazard\nD = 2.4 m, f = 14.25 GHz\nG = 49.2 dBi\nP = 40 W\n"
        "$$R_{\\rm nf} = \\frac{D^2}{4\\lambda}$$\n (1)\n= 68.4 m\nS<sub>nf</sub> = 16 η P / (π D²) = 23.15 W/m²\n"
        "= 2.315 mW/cm²\nSt = 1.585 mW/cm^2 at R = 100 m\nSsurface = 4 × 40 W / 4.52 m2 = 3.54 mW/cm**2 (4)"
    )
    assert keys["filed"] == {
        "surface": "3.54 mW/cm2",
        "near_field": "2.315 mW/cm2",
        "transition": "1.585 mW/cm2 at 100 m",
        "near_field_extent": "68.4 m",
        "area": "4.52 m2",
    }
    assert (keys["diameter"], keys["frequency"], keys["flange_power"]) == ("2.4 m", "14.25 GHz", "40 W")


def test_a_device_report_is_a_low_gain_antenna_in_free_space():
    rows = [("Power at the antenna port", "20,37 (dBm)"), ("Antenna gain", "2 (dBi)"), ("Test distance", "20 (cm)")]
    rows += [("Frequency", "2405 (MHz)"), ("Power density", "0,034334 (mW/cm^2)"), ("Gain allowed", "16,64 (dBi)")]
    [antenna] = read(laid_out(rows))  # the figures of FCC ID XXMJN5189M16
    keys = keys_of(antenna)
    assert (keys["type"], keys["ground_reflection"], keys["gain"]) == ("low_gain", "false", "2 dBi")
    assert keys["filed"] == {"density": "0.034334 mW/cm2 at 20 cm"}
    assert audit(antenna.study).findings[0].agrees


ROWS = [
    ["Item", "North", "South"],
    ["Diameter (m)", "1.2", "1.8"],
    ["Frequency (GHz)", "14.25", "14.25"],
    ["Gain (dBi)", "43.2", "46.6"],
    ["Flange power (W)", "4", "5"],
    ["Near field (mW/cm2)", "0.921", "0.498"],
]


@pytest.mark.parametrize("rows", [ROWS, list(zip(*ROWS, strict=True))], ids=["columns", "rows"])
@pytest.mark.parametrize(
    "join", ["\t".join, lambda row: "".join(cell.ljust(22) for cell in row)], ids=["tabs", "spaces"]
)
def test_each_antenna_of_a_table_has_its_own_inputs_and_figures(rows, join):
    found = [keys_of(each) for each in read("\n".join(map(join, rows)))]
    assert [(each["name"], each["diameter"], each["flange_power"], each["filed"]) for each in found] == [
        ("North", "1.2 m", "4 W", {"near_field": "0.921 mW/cm2"}),
        ("South", "1.8 m", "5 W", {"near_field": "0.498 mW/cm2"}),
    ]


def test_an_empty_cell_is_not_filled_from_the_next_column():
    rows = [["Flange power (W)", "", "5"] if row[0].startswith("Flange") else row for row in ROWS]
    north, south = map(keys_of, read("\n".join([*map("\t".join, rows), "", "It delivers 4.01 W to the feed."])))
    assert ("flange_power" in north, south["flange_power"]) == (False, "5 W")


@pytest.mark.parametrize(
    "sentence, together, needed",
    [
        ("Both bands are sent simultaneously.", "true", []),
        ("The bands are never sent simultaneously.", "false", []),
        ("", None, ["simultaneous"]),
    ],
)
def test_columns_of_frequencies_are_bands_and_only_the_exhibit_says_whether_they_add(sentence, together, needed):
    keys, found = only(
        "RF hazard\nItem\tC band\tKu band\nDiameter\t4.5 m\t4.5 m\nFrequency\t6.175 GHz\t14.25 GHz\n"
        f"Gain\t46.9 dBi\t54.1 dBi\nPower at flange\t150 W\t100 W\n\n{sentence}"
    )
    assert [band["flange_power"] for band in keys["bands"]] == ["150 W", "100 W"]
    assert (keys.get("simultaneous"), found) == (together, needed)


@pytest.mark.parametrize("results", [[], [("surface", "1.415 mW/cm2")]])
def test_a_second_table_of_inputs_is_a_second_antenna(results):
    def inputs(diameter, gain):
        return [("diameter", diameter), ("frequency", "14.25 GHz"), ("gain", gain), ("flange_power", "4 W")]

    found = read(laid_out([*inputs("1.2 m", "43.2 dBi"), *results, *inputs("1.8 m", "46.6 dBi")]))
    assert [(each.file_name, keys_of(each)["gain"]) for each in found] == [
        ("old-1.2m", "43.2 dBi"),
        ("old-1.8m", "46.6 dBi"),
    ]
