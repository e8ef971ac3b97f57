"""Inputs that are found from an exhibit's numbers alone, and densities that nothing accounts for.

CASES=50 with `pytest -rA` prints the counts that docs/audit.md gives.
"""

import json
import math
import random
from collections import Counter

import pytest

from radhaz.problems import InputError
from radhaz.reading import quantities
from tests.exhibits import LABELS, keys_of, laid_out, only, read
from tests.random_exhibits import Exhibit, planted, random_exhibit
from tests.support import cases, write

SEEDS = range(cases(20))
# A 2.4 m dish at 14.25 GHz, with 49.2 dBi and 40 W, by the bulletin's formulas.
RESULTS = "\nq1 68.4 m\nq2 164.3 m\nq3 3.537 mW/cm2\nq4 2.291 mW/cm2\nq5 0.981 mW/cm2\n"
WHOLE = {"diameter": "2.4 m", "frequency": "14.25 GHz", "gain": "49.2 dBi", "flange_power": "40 W"}


def outcome(exhibit, text):
    """`right`, `open`, or `wrong` if any input that was written is not the exhibit's."""
    [antenna] = read(text)
    keys = keys_of(antenna)
    parsed = {
        "diameter": quantities.size,
        "frequency": lambda each: quantities.frequency_range(each).low_hz,
        "gain": lambda each: 10 * math.log10(quantities.gain(each).ratio),
        "flange_power": quantities.power,
    }
    is_wrong = any(
        key in keys and parse(keys[key]) != pytest.approx(exhibit.inputs[key], rel=0.002)
        for key, parse in parsed.items()
    )
    if is_wrong or keys.keys() & {"amplifier_power", "eirp", "type"}:
        return "wrong"
    return "right" if parsed.keys() <= keys.keys() else "open"


def test_with_meaningless_labels_and_decoys_nine_in_ten_import_right_and_none_wrong():
    exhibits = {seed: random_exhibit(seed) for seed in SEEDS}
    found = {seed: outcome(each, each.text(random.Random(seed))) for seed, each in exhibits.items()}
    print(Counter(found.values()))
    assert [seed for seed in found if found[seed] == "wrong"] == []
    assert Counter(found.values())["right"] >= 0.9 * len(found)


def test_an_input_that_is_not_printed_is_hardly_ever_replaced_by_a_decoy():
    found = {}
    for seed in SEEDS:
        whole, chance = random_exhibit(seed), random.Random(seed)
        withheld = chance.choice(list(whole.inputs))
        exhibit = Exhibit(whole.inputs, [row for row in whole.rows if row[0] != withheld])
        found[seed] = outcome(exhibit, exhibit.text(chance))
    print(Counter(found.values()))
    assert Counter(found.values())["wrong"] <= len(found) // 250


@pytest.mark.parametrize("count", [12, 40, 150])
def test_numbers_with_no_law_between_them_give_no_input(count):
    units = {"m": (-1, 3), "GHz": (0.6, 1.5), "dBi": (1.5, 1.8), "W": (0, 3), "mW/cm2": (-2, 2)}
    for seed in SEEDS[: len(SEEDS) // 6]:
        chance = random.Random(seed)
        drawn = chance.choices(list(units), [4, 1, 1, 1, 3], k=count)
        text = Exhibit({}, [("", f"{10 ** chance.uniform(*units[unit]):.3g}", unit) for unit in drawn]).text(chance)
        assert only(text)[0] == {}, seed


@pytest.mark.parametrize("labels", [None, LABELS], ids=["meaningless labels", "known labels"])
def test_a_planted_error_fails_the_audit_and_a_right_exhibit_passes(radhaz, tmp_path, labels):
    counts = Counter()
    for seed in SEEDS[: len(SEEDS) // 2]:
        right = random_exhibit(seed)
        wrong, printed = planted(right, random.Random(seed))
        code = radhaz("audit", write(tmp_path / "a.txt", right.text(random.Random(seed), labels)))[0]
        counts["right, but failed"] += code
        code, out, _ = radhaz("audit", write(tmp_path / "a.txt", wrong.text(random.Random(seed), labels)), "--json")
        [found] = json.loads(out)["antennas"]
        named = [each["filed_text"] for each in (*found["unexplained"], *found["findings"]) if not each.get("agrees")]
        counts["named" if printed in named else "failed" if code else "missed"] += 1
    print(counts)
    assert counts["right, but failed"] <= 0.02 * len(SEEDS) and counts["missed"] <= 0.02 * len(SEEDS)


def test_a_found_value_is_marked_with_the_figures_that_it_explains_and_the_rest_are_listed():
    [antenna] = read(f"za 2.4 m\nzb 14.25 GHz\nzc 49.2 dBi\nzd 40 W\nze 400 W{RESULTS}")
    assert {key: keys_of(antenna)[key] for key in WHOLE} == WHOLE
    assert "# CHECK flange_power. No label settles this. It was taken because it explains surface 3.537" in antenna.yaml
    assert antenna.yaml.endswith('# These numbers were not used:\n#   400 W  page 1, line 5: "ze 400 W"\n')


def test_two_results_are_too_few():
    assert only("za 2.4 m\nzb 14.25 GHz\nzc 49.2 dBi\nzd 40 W\nq1 68.4 m\nq3 3.537 mW/cm2")[0] == {}


def test_an_input_on_which_the_best_sets_differ_stays_needed():
    # 3.537 mW/cm² is 4P/A at 40 W, and P/A at 160 W.
    keys, needed = only(
        "za 2.4 m\nzb 14.25 GHz\nzd 40 W\nze 160 W\nq0 4.524 m2\nq1 68.4 m\nq2 164.3 m\nq3 3.537 mW/cm2"
    )
    assert (keys["diameter"], keys["frequency"], needed) == ("2.4 m", "14.25 GHz", ["gain", "flange_power"])


def test_an_unlabeled_loss_and_an_efficiency_are_found_too():
    keys, needed = only(f"za 2.4 m\nzb 14.25 GHz\nzc 64.8 %\nzd 80 W\nze 3.01 dB{RESULTS}")
    assert ([keys.get(key) for key in ("efficiency", "amplifier_power", "line_loss")], needed) == (
        ["64.8%", "80 W", "3.01 dB"],
        [],
    )


def test_a_label_that_the_figures_contradict_is_kept_and_marked():
    [antenna] = read(laid_out((WHOLE | {"flange_power": "100 W"}).items()) + f"zd 40 W{RESULTS}")
    [doubt] = antenna.problems
    assert keys_of(antenna)["flange_power"] == "100 W" and "follow from `40 W`" in doubt.message


@pytest.mark.parametrize(
    "rows, marked",
    [
        ({}, ["flange_power"]),
        ({"flange_power": None, "amplifier_power": "80 W", "line_loss": "3 dB"}, ["amplifier_power", "line_loss"]),
        ({"flange_power": None, "eirp": "65 dBW"}, ["eirp"]),
        ({"Radome loss": "1 dB", "surface": "3.537 mW/cm2"}, ["radome_loss"]),
        ({"surface": "3.537 mW/cm2"}, []),
    ],
)
def test_a_power_or_loss_that_no_figure_confirms_is_marked(rows, marked):
    [antenna] = read(laid_out((key, text) for key, text in (WHOLE | rows).items() if text))
    assert [each.location.key for each in antenna.problems if each.code == "value_in_doubt"] == marked


def test_thousands_of_numbers_are_not_searched_and_the_draft_says_so():
    chance = random.Random(1)
    rows = [
        ("", f"{chance.uniform(1, 39):.3f}", chance.choice(["m", "GHz", "dBi", "W", "mW/cm2"])) for _ in range(3000)
    ]
    [antenna] = read(Exhibit({}, rows).text(chance))
    assert keys_of(antenna) == {} and "too many numbers" in antenna.yaml
    with pytest.raises(InputError, match="more numbers than the limit"):
        read("1 W, 2 m, 3 GHz\n" * 14_000)


def test_the_audit_lists_what_is_unexplained_with_its_place_and_words(radhaz, tmp_path):
    explained = "At 100 m it is 1.57 mW/cm2, the limit is 10 W/m2, and behind it 0.0229 mW/cm2 was found."
    path = write(tmp_path / "a.txt", f"{laid_out(WHOLE.items())}{RESULTS}\n{explained}\n\nOn the catwalk, 0.77 mW/cm2.")
    code, out, _ = radhaz("audit", path)
    assert code == 1 and "5 of 5 filed figures agree; 1 density is unexplained" in out and "UNEXPLAINED" in out
    [antenna] = json.loads(radhaz("audit", path, "--json")[1])["antennas"]
    words = "On the catwalk, 0.77 mW/cm2."
    assert antenna["unexplained"] == [
        {"filed_text": "0.77 mW/cm2", "filed": 0.77, "place": "page 1, line 16", "words": words}
    ]
    assert radhaz("audit", path, path)[1].split()[-1] == "UNEXPLAINED"


def test_a_density_that_was_left_over_from_the_antenna_before_is_unexplained(radhaz, tmp_path):
    second = [("diameter", "1.2 m"), ("frequency", "14.25 GHz"), ("gain", "43.2 dBi"), ("flange_power", "4 W")]
    text = laid_out([*WHOLE.items(), ("surface", "3.537 mW/cm2"), *second, ("surface", "1.415 mW/cm2")])
    out = radhaz("audit", write(tmp_path / "a.txt", f"{text}\nSo nobody gets over 3.537 mW/cm2."), "--json")[1]
    assert [len(each["unexplained"]) for each in json.loads(out)["antennas"]] == [0, 1]


def test_a_measurement_is_named_as_not_checked(radhaz, tmp_path):
    code, _, err = radhaz(
        "audit", write(tmp_path / "a.txt", f"{laid_out(WHOLE.items())}{RESULTS}Measured at gate: 0.13 mW/cm2")
    )
    assert code == 0 and "`0.13 mW/cm2`" in err and "not checked" in err
