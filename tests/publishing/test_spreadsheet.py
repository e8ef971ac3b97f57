import csv
import io

import openpyxl
import pytest

from radhaz.publishing.spreadsheet import as_csv, as_xlsx
from radhaz.rendering.exports.inventory import inventory_row
from tests.support import DISH, PANEL, YAGI, study


def rows_of(*antennas):
    return [inventory_row("harbor", "a.yaml", "B", study(antenna).results) for antenna in antennas]


def read_csv(rows):
    return list(csv.DictReader(io.StringIO(as_csv(rows).decode("utf-8-sig"))))


def read_xlsx(rows):
    headings, *cells = openpyxl.load_workbook(io.BytesIO(as_xlsx(rows))).active.iter_rows()
    return [{heading.value: cell for heading, cell in zip(headings, row, strict=True)} for row in cells]


def test_a_row_holds_inputs_verdicts_and_safe_distances():
    rows = rows_of(DISH, PANEL, YAGI, DISH | {"bands": [{}, {"flange_power": "5 W"}]})
    dish, _, yagi, dual = read_xlsx(rows)
    assert (dish["Diameter (m)"].value, dish["Gain (dBi)"].value, dish["Verdict"].value) == (2.4, 49.2, "unmitigated")
    assert yagi["Safe distance, uncontrolled (m)"].value == 9.24
    assert dual["Flange power (W)"].value == read_csv(rows)[3]["Flange power (W)"] == "40; 5"


@pytest.mark.parametrize("name", ["=1+1", "+A1", "-2", "@SUM(A1)"])
def test_a_name_that_looks_like_a_formula_stays_text(name):
    rows = rows_of(YAGI | {"name": name, "gain": "-3 dBi"})
    cell = read_xlsx(rows)[0]["Name"]
    assert (cell.value, cell.data_type) == (name, "s")
    assert (read_csv(rows)[0]["Name"], read_csv(rows)[0]["Gain (dBi)"]) == (f"'{name}", "-3.0")
