"""An antenna with several rows, as on the Schedule B sheet that a build makes."""

from dataclasses import replace

import pytest

from radhaz.publishing.spreadsheet import as_xlsx
from radhaz.reading.yaml_tree import read_yaml
from radhaz.rendering.schedule_b import schedule_b_rows
from radhaz.rendering.template_library import TemplateLibrary
from radhaz.results.emissions import schedule_b
from radhaz.results.folder_study import study_folders_under
from radhaz.results.types.forms import Emission
from tests.sheets import HEADER, KU_1, ROW, as_csv, imported
from tests.support import ROOT, study, write

HEADINGS = [*HEADER, "EIRP (dBW)", "Emission designator", "EIRP per carrier (dBW)"]
KU, C = [*ROW, 65.2, "36M0G7W", 60], ["Ku 1", "240 cm", 6.175, 42, 100, 62, "36M0G7W", 60]
BANDS = [
    {"frequency": "14.25 GHz", "gain": "49.2 dBi", "flange_power": "40 W"},
    {"frequency": "6.175 GHz", "gain": "42 dBi", "flange_power": "100 W"},
]


def changed(row, **cells):
    places = {"diameter": 1, "frequency": 2, "gain": 3, "power": 4, "eirp": 5, "emission": 6, "carrier": 7}
    return list((dict(enumerate(row)) | {places[key]: cell for key, cell in cells.items()}).values())


def with_emissions(results):
    """Most examples list none, and so have no sheet."""
    added = (
        Emission(
            band=number,
            low_mhz=band.low_mhz,
            high_mhz=band.high_mhz,
            designator=designator,
            bandwidth_hz=1e6,
            eirp_dbw=band.eirp_dbw - 3,
            eirp_density_dbw_4khz=0,
            modulation=None,
        )
        for number, band in enumerate(results.declared_bands, 1)
        for designator in ("1M00G7W", "1M00G1D")
    )
    return replace(results, emissions=results.emissions or tuple(added))


def by_band(results):
    """Power, and the gain and the EIRP outside any radome, at each band's strongest edge."""
    for number, band in enumerate(results.declared_bands, 1):
        edges = (each for each in results.bands if each.band == number)
        edge = max(edges, key=lambda each: (round(each.eirp_dbw, 6), each.flange_power_w))
        gain_dbi = edge.gain_dbi - results.radome_loss_db
        fed = (band.flange_power_w, gain_dbi) if edge.has_power else ()
        yield from (band.low_mhz, band.high_mhz, *fed, band.eirp_dbw)


@pytest.mark.parametrize("site", ["", *sorted(each.name for each in (ROOT / "stations").iterdir() if each.is_dir())])
def test_every_examples_schedule_b_imports_as_the_same_bands(site, examples):
    antennas = [with_emissions(each.results) for each in examples[ROOT / "stations" / site].studies]
    result = imported(as_xlsx(schedule_b_rows(schedule_b(antennas))))
    assert result.code == 0, result.messages
    again = {keys["name"]: study(keys).results for keys in result.files.values()}
    assert len(again) == len(antennas)
    for each in antennas:
        assert list(by_band(again[each.name])) == pytest.approx(list(by_band(each)), rel=5e-5, abs=0.006), each.name


@pytest.fixture(scope="module")
def examples():
    return {site.path: site for site in study_folders_under(ROOT / "stations", TemplateLibrary(ROOT).styles)}


def test_the_emissions_of_one_band_give_one_plain_antenna():
    assert imported(as_csv(HEADINGS, KU, changed(KU, emission="1M00G7W"))).only == KU_1


def test_bands_are_added_together_unless_something_says_otherwise():
    sheet = as_csv(HEADINGS, KU, C, changed(KU, emission="1M00G7W"))
    result = imported(sheet)
    assert result.only == {"name": "Ku 1", "diameter": "2.4 m", "simultaneous": "true", "bands": BANDS}
    assert "bands are added together" in result.messages
    assert "simultaneous" not in imported(sheet, {"defaults": {"simultaneous": False}}).only


@pytest.mark.parametrize(
    "second, words",
    [
        (changed(C, diameter=3.8), "gives `3.8 m`, but row 2 gives `2.4 m` for the same antenna"),
        (changed(KU, emission="1M00G7W", power=41), "gives `41 W`, but row 2 gives `40 W` for the same band"),
        (KU, "no other emission"),
        (changed(KU, emission=""), "no other emission"),
        (changed(C, eirp=64), "give 62.00 dBW"),
        (changed(C, carrier=64), "more than the total, 62.00 dBW"),
        (changed(KU, emission="1M00G7W", carrier=67), "more than the total, 65.22 dBW"),
        (changed(C, gain=60, eirp=""), "Gain"),
        (changed(C, frequency=""), "blank"),
    ],
)
def test_rows_of_one_name_that_conflict_are_refused(second, words):
    assert imported(as_csv(HEADINGS, KU, second)).refuses("row 3", words)


def test_a_row_with_no_size_is_low_gain_only_if_its_gain_is_low():
    yagi = imported(as_csv(HEADINGS, ["UHF", "", 0.45, 16, 10, 26, "25K0F1D", 26]))
    assert yagi.only["type"] == "low_gain" and "read as a `low_gain` antenna" in yagi.messages
    assert imported(as_csv(HEADINGS, changed(KU, diameter=""))).refuses("aperture is missing")


def test_a_bad_row_leaves_out_its_whole_antenna():
    result = imported(as_csv(HEADINGS, KU, changed(C, power="#REF!"), ["Ku 2", *KU[1:]]), options=["--skip-bad"])
    assert list(result.files) == ["ku-2.yaml"] and "2 rows were left out" in result.messages


def test_each_bands_amplifier_is_checked_with_its_own_carriers():
    headings = [*HEADER[:4], "BUC size (W)", "Carriers"]
    assert imported(as_csv(headings, [*ROW, 1], [*C[:5], 3])).refuses("row 3", "shared among 3 carriers")


def test_a_sync_adds_and_changes_bands_and_keeps_the_files_edits(radhaz, tmp_path):
    path = tmp_path / "stations/ku-1.yaml"

    def synced(*rows):
        write(tmp_path / "sheet.csv", as_csv(HEADINGS, *rows))
        code, _, said = radhaz("import", "sheet.csv", "--out", "stations", "--sync")
        assert code == 0, said
        return read_yaml(path)[0].plain()

    synced(KU)
    keys = synced(KU, C)
    assert keys == {"name": "Ku 1", "diameter": "2.4 m", "simultaneous": "true", "bands": BANDS}
    own = {"emissions": [{"designator": "36M0G7W"}]}
    keys |= {"simultaneous": "false", "bands": [BANDS[0] | own, BANDS[1] | {"flange_power": "10 W"}]}
    write(path, keys)
    assert synced(KU, C) == keys
    bands = [BANDS[0] | own, BANDS[1] | {"flange_power": "200 W"}]
    assert synced(KU, changed(C, power=200, eirp=65)) == keys | {"bands": bands}
