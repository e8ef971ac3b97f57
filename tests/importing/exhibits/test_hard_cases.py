"""Layouts that were once read wrongly in silence, or not at all."""

import io
import json

import pytest
import yaml
from openpyxl import Workbook
from openpyxl.styles import Font

from tests.exhibits import keys_of, only, read
from tests.support import write


@pytest.fixture
def audit(radhaz, tmp_path):
    def audited(content, name="old.txt"):
        code, out, _ = radhaz("audit", write(tmp_path / name, content), "--json")
        return code, json.loads(out)["antennas"]

    return audited


def workbook(rows, *more_sheets):
    book, content = Workbook(), io.BytesIO()
    for sheet, own in ((book.active, rows), *((book.create_sheet(), each) for each in more_sheets)):
        for row in own:
            sheet.append(row)
    book.save(content)
    return content.getvalue()


def test_the_value_of_a_label_in_the_next_cell_is_not_this_labels():
    [antenna] = read(
        "RF hazard sheet\nReflector diameter (m)      2.4\nUplink frequency (MHz)      14250\nGain (dBi)      49.2\n"
        "Amplifier power (W)      100\nLine loss (dB)      1.0 Power after loss (dBW)      19.0\n"
    )
    assert keys_of(antenna).get("line_loss") in ("1.0 dB", None)
    assert [each.location.key for each in antenna.problems][:1] in (["amplifier_power"], ["flange_power"])


def test_a_wrong_density_on_a_wrapped_row_is_named(audit):
    code, [antenna] = audit(
        "Diameter = 1.8 m\nFrequency = 14.25 GHz\nGain = 46.5 dBi\nEfficiency = 0.62\nFlange power = 50 W\n"
        "\nWhere              How much\nNear field         4.873 mW/cm2\nTransition         at most\n"
        "    Rn to Rf       0.487 mW/cm2\n"
    )
    assert code == 1 and [each["filed_text"] for each in antenna["unexplained"]] == ["0.487 mW/cm2"]


WORKSHEET = [
    ("Item", "Symbol", "Value", "Unit"),
    ("Reflector diameter", "D", 45, "cm"),
    ("Power delivered to the antenna", "P", 1000, "mW"),
    ("Carrier frequency", "f", 5_660_000_000, "Hz"),
    ("Efficiency (most are 0.5 to 0.75)", "n", 0.5, "decimal"),
    ("Power gain as a ratio", "G", 400, "numeric gain"),
    ("Power gain in decibels (dB)", "GdB", 26.02, "dB"),
    ("Density on the surface", "Ssurface", 2.515, "mW/(cm*cm)"),
]


@pytest.mark.parametrize(
    "name, content",
    [
        ("old.txt", lambda: "".join("{:<40}{:<12}{:<14}{}\n".format(*row) for row in WORKSHEET)),
        ("old.csv", lambda: "".join("{},{},{},{}\n".format(*row) for row in WORKSHEET)),
        ("old.xlsx", lambda: workbook(WORKSHEET)),
    ],
)
def test_a_worksheet_with_a_column_of_units_is_imported_and_audited(radhaz, audit, tmp_path, name, content):
    code, [antenna] = audit(content(), name)
    assert code == 0 and [(each["key"], each["filed"]) for each in antenna["findings"]] == [("surface", 2.515)]
    assert radhaz("import", name, "--out", "site")[0] == 0
    found = json.loads(radhaz("calc", "site/old.yaml", "--json")[1])
    [band] = found["bands"]
    assert (found["aperture"]["width_m"], band["frequency_mhz"], band["flange_power_w"]) == (0.45, 5660, 1)
    assert band["gain_dbi"] == pytest.approx(26.02)


def test_symbols_alone_are_read_by_their_arithmetic():
    keys, needed = only(
        "a1  3.8 m     a2  0.12 m     a3  2 m\nb1  6175 MHz     b2  3950 MHz\nc1  46.2 dBi     c2  42.0 dBi\n"
        "e1  400 W     e2  250 W\n\nx1  74.4 m     x2  178.5 m\ny1  8.82 mW/cm2     y2  6.08 mW/cm2     y3  2.60 mW/cm2"
    )
    inputs = {"diameter": "3.8 m", "frequency": "6175 MHz", "gain": "46.2 dBi", "flange_power": "250 W"}
    assert (keys | {"filed": None}, needed) == (inputs | {"filed": None}, [])


def test_of_a_link_budgets_eirps_only_the_one_that_follows_from_the_power_is_the_stations(audit):
    code, [antenna] = audit(
        "RF exposure budget\n\nUplink frequency    5.4   GHz\n"
        "Feed power    8.50   dBW\n\nTransmit dish\n"
        "Diameter    1   m\nGain    32.84   dBi\nEIRP, net    41.34   dBW\n\nSpacecraft\nEIRP, peak    48.80   dBW\n"
        "EIRP, our share    11.89   dBW\n\nReceive dish\nDiameter    1   m\nGain    38.53   dBi\n"
    )
    assert code == 0 and [(each["filed_text"], each["agrees"]) for each in antenna["findings"]] == [("41.34 dBW", True)]
    assert [each["code"] for each in antenna["problems"] if each["key"] == "eirp"] == ["value_left_out"]


def test_a_distance_that_explains_a_density_is_not_a_diameter():
    keys, needed = only(
        "RF exposure of a tag reader\n\nFrequency = 902.75 MHz\nGain = 4.5 dBi\nPower at the antenna input = 500 mW\n"
        "Keeping back 20cm,\nS = 0.2803mW/cm2\n"
    )
    inputs = {"type": "low_gain", "frequency": "902.75 MHz", "gain": "4.5 dBi", "flange_power": "500 mW"}
    assert (keys, needed) == (
        inputs | {"ground_reflection": "false", "filed": {"density": "0.2803 mW/cm2 at 20 cm"}},
        [],
    )


def test_tables_that_stand_one_above_another_are_one_antenna():
    keys, needed = only(
        "RF exposure memo\n\nChannels:\n"
        "    Bottom frequency     Top frequency      Middle frequency\n"
        "        (MHz)               (MHz)                (MHz)\n"
        "         2402                2480                 2441\n\n"
        "    The laboratory reported these values:\n\n     Greatest output        Antenna gain(dBi)        EIRP(mW)\n"
        "          power(mW)\n\n               1.54                      1.13                 1.99\n\n"
        "    Its EIRP is never over 1.99 mW.\n"
    )
    assert (keys.get("flange_power"), "flange_power" in needed) in (("1.54 mW", False), (None, True))


def test_one_value_is_enough_for_a_draft(radhaz, tmp_path):
    write(tmp_path / "old.txt", "RF hazard\n\nOur EIRP is at most 54.3 dBW. At 47 m the beam is down to 10 W/m2.\n")
    code, _, err = radhaz("import", "old.txt", "--out", ".")
    assert code == 1 and yaml.safe_load((tmp_path / "old.yaml").read_text()) == {"eirp": "54.3 dBW"}
    assert [line.split(": ")[2] for line in err.splitlines() if ": error: " in line] == [
        "diameter",
        "frequency",
        "gain",
    ]


CALCULATOR = [
    ("Quillfeather hazard calculator",),
    (),
    ("Parameter", "Units", "Hub", "Remote"),
    ("Antenna diameter", "m", 2.4, 1.2),
    ("Frequency", "GHz", 14.25, 14.25),
    ("Transmit gain", "dBi", 49.2, 43.2),
    ("Power at flange", "W", 40, 4),
    (),
    ("Near field extent", "m", 68.4473523346607, 17.1118380836652),
    ("Reflector surface", "mW/cm2", 3.53677651315323, 0.707355302630646),  # the second is 2P/A
    ("Near field", "mW/cm2", 2.29053, 0.920575),
]


def test_a_calculator_with_a_column_for_each_antenna(radhaz, audit, tmp_path):
    code, (hub, remote) = audit(workbook(CALCULATOR), "old.xlsx")
    assert (code, hub["name"], [each["agrees"] for each in hub["findings"]]) == (1, "Hub", [True] * 3)
    assert [each["probable_cause"] for each in remote["findings"] if not each["agrees"]] == [
        "2P/A was used in place of 4P/A."
    ]
    assert radhaz("import", "old.xlsx", "--out", "site")[0] == 0
    assert 'flange_power: 4 W  # row 7: "Power at flange W 40 4"' in (tmp_path / "site/old-remote.yaml").read_text()
    assert radhaz("import", "old.xlsx", "--out", "site", "--sync")[0] == 2


def test_a_calculator_with_a_sheet_for_each_antenna():
    sheets = ([(*row[:2], *row[column : column + 1]) for row in CALCULATOR] for column in (2, 3))
    assert [keys_of(each)["flange_power"] for each in read(workbook(*sheets), ".xlsx")] == ["40 W", "4 W"]


def test_a_cell_of_a_calculator_that_cannot_be_used_is_named(radhaz, tmp_path):
    book = Workbook()
    for row in (*(row[:3] for row in CALCULATOR), ("Far field", "mW/cm2", "=C11*0.428")):
        book.active.append(row)
    book.active["C7"].font = Font(strike=True)
    book.save(tmp_path / "old.xlsx")
    code, _, err = radhaz("audit", "old.xlsx")
    assert code == 1 and "old.xlsx:7: warning: row 7: This is struck through" in err and "old.xlsx:12: warning" in err


def test_an_inventory_is_still_one_beside_a_calculators_sheet(radhaz, tmp_path):
    heading = ("Name", "Diameter (m)", "Frequency (GHz)", "Gain (dBi)", "Flange power (W)")
    inventory = [heading, ("A", 2.4, 14.25, 49.2, 40), ("B", 1.2, 14.25, 41.5, 4)]
    calculator = [*(row[:3] for row in CALCULATOR), ("Aperture efficiency", "%", 65)]
    code, _, err = radhaz("import", write(tmp_path / "old.xlsx", workbook(inventory, calculator)), "--out", "site")
    assert code == 0 and "was skipped" in err and "efficiency" not in (tmp_path / "site/b.yaml").read_text()


def test_a_sheet_whose_headings_are_unknown_is_told_of_the_column_option(radhaz, tmp_path):
    sheet = write(tmp_path / "old.csv", "Stn,Refl,Tx,Gt,Pwr\nHub,2.4 m,14.25 GHz,49.2 dBi,40 W\n")
    code, _, err = radhaz("import", sheet, "--out", "site")
    assert code == 2 and "`--column`" in err


def test_a_value_that_is_right_only_for_another_column_is_charged_to_its_own(audit):
    code, antennas = audit(workbook([*CALCULATOR[:9], ("Worst case", "mW/cm2", 3.537, 3.537)]), "old.xlsx")
    assert (code, [len(each["unexplained"]) for each in antennas]) == (1, [0, 1])


@pytest.mark.parametrize("at_100_m, count", [(1.568, 0), (0.1655, 1)])
def test_a_value_that_is_right_only_for_another_row_is_unexplained(audit, at_100_m, count):
    # 2.291 mW/cm² × 68.45 m / 100 m; and 40 W × 83,176 / (4π × 400² m²)
    table = [(), ("Distance (m)", "Density (mW/cm2)"), (400, 0.1655), (100, at_100_m)]
    code, [antenna] = audit(workbook([*(row[:3] for row in CALCULATOR), *table]), "old.xlsx")
    assert (code, len(antenna["unexplained"])) == (count, count)


@pytest.mark.parametrize("heading", ["Power density (mW/cm2)", "All results are in mW/cm2."])
def test_a_unit_in_the_line_above_the_rows_is_theirs(audit, heading):
    inputs = "Diameter: 2.4 m\nGain at 14.25 GHz: 49.2 dBi\nPower at flange: 40 W\n"
    code, [antenna] = audit(f"{inputs}\n{heading}\nNear field    0.229\nFar field    0.981\n")
    assert (code, [each["agrees"] for each in antenna["findings"]]) == (1, [False, True])


def test_an_input_above_a_table_is_every_antennas():
    rows = [CALCULATOR[4][:3], (), *CALCULATOR[2:4], *CALCULATOR[5:]]
    assert [keys_of(each)["frequency"] for each in read(workbook(rows), ".xlsx")] == ["14.25 GHz"] * 2
