"""An antenna with several rows, as on the Schedule B sheet that a build makes."""

from dataclasses import replace

import pytest

from radhaz.publishing.spreadsheet import as_xlsx
from radhaz.reading.yaml_tree import read_yaml
from radhaz.rendering.exports.schedule_b import schedule_b_rows
from radhaz.rendering.templates.library import TemplateLibrary
from radhaz.results.antenna.calculated.emissions import schedule_b
from radhaz.results.station.folder_study import study_folders_under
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
        if each.max_scan_deg:  # the form does not say that it scans, so its greatest power counts at its greatest gain
            assert (
                again[each.name].bands[-1].eirp_dbw > each.bands[-1].eirp_dbw
                and "The power was used" in result.messages
            )
            continue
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
        (changed(C, frequency=""), "missing"),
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


@pytest.mark.parametrize(
    "headings, cells",
    [
        (["Power per carrier (W)", "Carriers"], [40, 1]),
        (["Power per carrier (W)", "Carriers"], [40, 2]),
        (["Power per carrier (W)"], [40]),
        (["HPA power (W)"], [40]),
        (["Power (W)"], [40]),
    ],
)
def test_only_a_total_power_may_be_repeated_for_each_emission(headings, cells):
    rows = ([*ROW[:4], *cells, designator] for designator in ("36M0G7W", "1M00G7W"))
    assert imported(as_csv([*HEADER[:4], *headings, "Emission designator"], *rows)).refuses("row 3", "total power")


def test_an_amplifiers_total_may_be_repeated_for_each_emission():
    sheet = as_csv([*HEADER[:4], "HPA (W)", "Emission"], [*ROW, "36M0G7W"], [*ROW, "1M00G7W"])
    keys = imported(sheet, options=["--column=HPA (W)=total_amplifier_power"]).only
    assert (keys["amplifier_power"], keys["carriers"]) == ("40 W", "1")


def two_rows(heading, designator="36M0G7W"):
    return imported(as_csv([*HEADER, "Emission designator", heading], [*ROW, "36M0G7W", "H"], [*ROW, designator, "V"]))


@pytest.mark.parametrize("heading", ["Serial no", "Notes", "Emission notes", "Site designator", "Rx polarization"])
def test_other_columns_do_not_tell_emissions_apart(heading):
    assert two_rows(heading).refuses("row 3", "no other emission")


@pytest.mark.parametrize("heading", ["E46. Antenna Polarization (H,V,L,R)", "E50. Modulation and Services"])
def test_an_emissions_own_columns_tell_it_apart(heading):
    assert two_rows(heading).only == KU_1


def test_two_serial_numbers_are_not_one_antenna():
    assert two_rows("Serial no", "1M00G7W").refuses("row 3", "another serial")
    assert two_rows("Notes", "1M00G7W").only == KU_1


@pytest.mark.parametrize(
    "frequency, power, eirp, is_low",
    [
        (14.25, "", 65, False),
        (14.25, "", 40, False),
        (14.25, 40, 65, False),
        (0.45, 0.1, 26, False),
        (0.45, 10, 26, True),
        (0.45, "", 33, True),
        (1.62, "", 12, True),
    ],
)
def test_a_row_with_no_size_or_gain_is_low_gain_only_if_its_eirp_implies_it(frequency, power, eirp, is_low):
    result = imported(as_csv(HEADINGS, ["A", "", frequency, "", power, eirp, "25K0F1D", ""]))
    assert result.only["type"] == "low_gain" if is_low else result.refuses("aperture is missing")


def test_an_inherited_gain_or_another_bands_can_show_a_dish():
    uhf = ["A", "", 0.45, "", "", 26, "25K0F1D", ""]
    assert imported(as_csv(HEADINGS, uhf), {"defaults": {"gain": "30 dBi"}}).refuses("aperture is missing")
    assert imported(as_csv(HEADINGS, uhf, changed(uhf, frequency=14.25, eirp=65))).refuses("aperture is missing")


class Synced:
    """Ku 1's file, and the sheet that is synced to it."""

    def __init__(self, radhaz, folder):
        self.radhaz, self.sheet, self.path = radhaz, folder / "sheet.csv", folder / "stations/ku-1.yaml"

    def run(self, *rows, prefer=None, headings=HEADER):
        write(self.sheet, as_csv(headings, *(row[: len(headings)] for row in rows)))
        options = ["--prefer", prefer] if prefer else []
        code, _, self.said = self.radhaz("import", "sheet.csv", "--out", "stations", "--sync", *options)
        return code

    def keys(self, *rows, **options):
        assert self.run(*rows, **options) == 0, self.said
        return read_yaml(self.path)[0].plain()

    def refuses(self, words, *rows, **options):
        before = self.path.read_text()
        assert self.run(*rows, **options) == 2 and words in self.said, self.said
        return self.path.read_text() == before


@pytest.fixture
def sync(radhaz, tmp_path):
    return Synced(radhaz, tmp_path)


TWO_BANDS = {"name": "Ku 1", "diameter": "2.4 m", "simultaneous": "true", "bands": BANDS}
EMISSIONS, RAISED = {"emissions": [{"designator": "36M0G7W"}]}, {"flange_power": "400 W"}
KA = {"frequency": "29 GHz", "gain": "55 dBi", "flange_power": "5 W"}
C_200, C_BAND_200 = changed(C, power=200), BANDS[1] | {"flange_power": "200 W"}


def test_a_sync_adds_changes_and_deletes_bands_and_keeps_the_files_own_keys(sync):
    write(sync.path, sync.keys(KU) | EMISSIONS)
    assert sync.keys(KU, C) == TWO_BANDS | {"bands": [BANDS[0] | EMISSIONS, BANDS[1]]}
    assert sync.keys(["Ku 1", 2.4, 29, 55, 5], C_200, KU)["bands"] == [BANDS[0] | EMISSIONS, C_BAND_200, KA]
    assert sync.keys(KU, C_200)["bands"] == [BANDS[0] | EMISSIONS, C_BAND_200]
    assert "The sheet now has" not in sync.said


def test_a_second_band_does_not_undo_a_raised_power(sync):
    write(sync.path, sync.keys(KU) | RAISED)
    assert sync.refuses("`flange_power: 400 W` in the band at 14.25 GHz", KU, C)
    assert sync.keys(changed(KU, power=400), C)["bands"] == [BANDS[0] | RAISED, BANDS[1]]


def test_prefer_file_keeps_a_raised_power_as_a_band_comes_and_goes(sync):
    write(sync.path, sync.keys(KU) | RAISED)
    assert sync.keys(KU, C, prefer="file") == KU_1 | RAISED and "was kept" in sync.said
    assert sync.keys(KU, C) == sync.keys(KU) == KU_1 | RAISED


@pytest.mark.parametrize(
    "edit, words",
    [
        ({"bands": [BANDS[0] | RAISED, BANDS[1]]}, "`flange_power: 400 W` in the band at 14.25 GHz"),
        ({"bands": [BANDS[0], BANDS[1] | RAISED]}, "`flange_power: 400 W` in the band at 6.175 GHz"),
        ({"bands": [{"frequency": "14.25 GHz", "gain": "49.2 dBi"}, BANDS[1]]} | RAISED, "`flange_power: 400 W`"),
        ({"bands": [BANDS[0] | {"frequency": "14-14.5 GHz"}, BANDS[1]]}, "`frequency: 14-14.5 GHz`"),
        ({"bands": [*BANDS, KA]}, "the band at 29 GHz"),
        ({"bands": [*BANDS, dict(BANDS[0])]}, "the band at 14.25 GHz"),
        ({"bands": BANDS[1:]}, "the deletion of the band at 14.25 GHz"),
    ],
)
def test_a_sync_that_would_undo_an_edit_to_the_bands_is_refused_until_a_side_is_preferred(sync, edit, words):
    keys = sync.keys(KU, C) | edit
    write(sync.path, keys)
    assert sync.keys(KU, C) == keys
    assert sync.refuses(words, KU, C_200)
    assert sync.keys(KU, C_200, prefer="file") == keys
    bands = sync.keys(KU, C_200, prefer="sheet")["bands"]
    assert sorted(bands, key=lambda band: band["frequency"]) == [BANDS[0], C_BAND_200]


def test_a_retuned_band_keeps_its_carriers_and_n_a_deletes_its_loss(sync):
    headings = [*HEADER[:4], "Power per carrier (W)", "Line loss (dB)"]
    keys = sync.keys([*ROW, 1], [*C[:5], 1], headings=headings)
    keys["bands"][1]["carriers"] = "3"
    write(sync.path, keys)
    band = sync.keys([*ROW, 1], [*changed(C, frequency=6.4)[:5], "N/A"], headings=headings)["bands"][1]
    assert band == {"frequency": "6.4 GHz", "gain": "42 dBi", "amplifier_power": "100 W", "carriers": "3"}
    assert sync.refuses("the band at 6.4 GHz", [*ROW, 1], ["Ku 1", 2.4, 8.2, 44, 100, 1], headings=headings)


def test_a_first_sync_keeps_a_ranges_emissions_and_deletes_no_band(sync):
    ku = BANDS[0] | EMISSIONS | {"frequency": "14-14.5 GHz"}
    write(sync.path, TWO_BANDS | {"bands": [ku, KA]})
    assert sync.refuses("the band at 29 GHz", KU, C)
    write(sync.path, KU_1 | ku)
    assert sync.keys(KU, C, prefer="file") == KU_1 | ku
    (sync.sheet.parent / ".radhaz/imported.json").unlink()
    assert sync.refuses(
        "`frequency: 14-14.5 GHz` in the band at 14-14.5 GHz, where the sheet gives `frequency: 14.25", KU, C
    )
    assert sync.keys(KU, C, prefer="sheet")["bands"] == [BANDS[0] | EMISSIONS, BANDS[1]]


def test_comments_stay_with_their_bands(sync):
    text = """name: Ku 1
diameter: 2.4 m
bands:
  # Ku
  - frequency: 14.25 GHz
    gain: 49.2 dBi  # measured
    flange_power: 40 W  # new amplifier
  # C
  - {frequency: 6.175 GHz, gain: 42 dBi, flange_power: 100 W}  # old amplifier
    # to be replaced
"""
    sync.keys(KU, C)
    write(sync.path, text)
    rows = changed(KU, power=50, frequency=14.3), ["Ku 1", 2.4, 29, 55, 5]
    sync.keys(C_200, *rows)
    text = text.replace("40 W", "50 W").replace("14.25", "14.3").replace("100 W", "200 W")
    assert sync.path.read_text() == text + "  - {frequency: 29 GHz, gain: 55 dBi, flange_power: 5 W}\n"
    assert sync.refuses("Delete it by hand", *rows)
