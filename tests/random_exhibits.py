"""Seeded exhibits whose results come from the bulletin's formulas, written out here and not taken from radhaz."""

import math
import random
import string
from dataclasses import dataclass

BANDS_GHZ = (((5.925, 6.425), 0.64), ((14.0, 14.5), 0.84), ((27.5, 30.0), 0.67), ((7.9, 8.4), 0.92))
DENSITIES = ("surface", "ground", "near_field", "far_field", "feed")


@dataclass
class Exhibit:
    inputs: dict  # in meters, hertz, dBi and watts
    rows: list  # of a key, or a blank for a decoy; a number; and a unit

    def text(self, chance, labels=None):
        """With shuffled lines, and labels that mean nothing unless some are given."""
        layout = chance.choice(
            ["{} = {} {}", "{}: {} {}", "{:<12}{:>12}   {}", "{} {} {}", "{}\t{}\t{}", "{0} ({2})\t{1}"]
        )
        lines = [layout.format((labels or {}).get(key) or _label(chance), *rest) for key, *rest in self.rows]
        chance.shuffle(lines)
        return "\n".join(["Exposure calculation", "", *lines, ""])


def _label(chance):
    if chance.random() < 0.5:
        return chance.choice("qxzkuv") + chance.choice(string.ascii_lowercase) + str(chance.randrange(10))
    return "".join(chance.choice("bdgkmtvz") + chance.choice("aeiou") for _ in range(4)).title()


def _digits(value, count):
    return f"{value:.{max(0, count - 1 - math.floor(math.log10(value)))}f}"


def random_exhibit(seed):
    chance = random.Random(seed)
    (low_ghz, high_ghz), receive_ratio = chance.choice(BANDS_GHZ)
    size_m, megahertz = (
        round(chance.uniform(0.6, 9), chance.choice([1, 2])),
        round(1000 * chance.uniform(low_ghz, high_ghz)),
    )
    watts, feed_m = float(_digits(10 ** chance.uniform(0.3, 2.9), 3)), round(chance.uniform(0.03, 0.2), 3)
    wavelength_m, area_m2 = chance.choice([300, 299.792458]) / megahertz, math.pi * size_m**2 / 4
    ideal = (math.pi * size_m / wavelength_m) ** 2
    dbi = round(10 * math.log10(chance.uniform(0.5, 0.75) * ideal), 1)
    gain, far_m = 10 ** (dbi / 10), 0.6 * size_m**2 / wavelength_m
    w_m2 = {"surface": 4 * watts / area_m2, "near_field": 4 * gain / ideal * watts / area_m2}
    w_m2 |= {"far_field": watts * gain / (4 * math.pi * far_m**2), "ground": watts / area_m2}
    w_m2 |= {"feed": 16 * watts / (math.pi * feed_m**2)}
    count, (per, unit) = chance.choice([3, 4]), chance.choice([(10, "mW/cm2"), (1, "W/m2")])
    frequency = chance.choice([lambda mhz: (str(round(mhz)), "MHz"), lambda mhz: (f"{mhz / 1000:.3f}", "GHz")])
    rows = [
        ("diameter", *chance.choice([(f"{size_m}", "m"), (f"{100 * size_m:.0f}", "cm")])),
        ("frequency", *frequency(megahertz)),
        ("gain", f"{dbi}", "dBi"),
        ("flange_power", f"{watts:g}", "W"),
        ("near_field_extent", _digits(size_m**2 / (4 * wavelength_m), count), "m"),
        ("far_field_start", _digits(far_m, count), "m"),
        *((key, _digits(w_m2[key] / per, count), unit) for key in ("surface", "near_field", "far_field")),
        ("", *frequency(receive_ratio * megahertz)),
        ("", f"{dbi + 20 * math.log10(receive_ratio):.1f}", "dBi"),
        ("", _digits(watts * chance.choice([1.25, 2, 4, chance.uniform(1.1, 5)]), 3), "W"),
        ("", f"{chance.uniform(1, 12):.1f}", "m"),
    ]
    optional = [
        [("ground", _digits(w_m2["ground"] / per, count), unit)],
        [("area", _digits(area_m2, count), "m2")],
        [("wavelength", _digits(wavelength_m, 3), "m")],
        [("eirp", f"{10 * math.log10(watts * gain):.2f}", "dBW")],
        [("feed_diameter", f"{100 * feed_m:.1f}", "cm"), ("feed", _digits(w_m2["feed"] / per, count), unit)],
        [("", "1.0", "mW/cm2"), ("", "5.0", "mW/cm2")],
    ]
    rows += [row for group in optional if chance.random() < 0.4 for row in group]
    return Exhibit({"diameter": size_m, "frequency": megahertz * 1e6, "gain": dbi, "flange_power": watts}, rows)


def planted(exhibit, chance):
    """The exhibit with one density made wrong, and that density's text."""
    index = chance.choice([n for n, row in enumerate(exhibit.rows) if row[0] in DENSITIES])
    key, number, unit = exhibit.rows[index]
    factor = chance.choice([0.1, 10, 0.5, 2, chance.uniform(0.3, 0.9), chance.uniform(1.1, 3)])
    wrong = (key, _digits(float(number) * factor, 4), unit)
    return Exhibit(exhibit.inputs, [*exhibit.rows[:index], wrong, *exhibit.rows[index + 1 :]]), f"{wrong[1]} {unit}"
