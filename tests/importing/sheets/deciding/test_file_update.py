"""A second import changes what the sheet changed, and nothing else."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from radhaz.importing.sheets.deciding.yaml_edits import edited
from radhaz.reading.yaml_tree import read_yaml
from tests.sheets import HEADER, KU_1, ROW, as_csv, ku_1_with, quick_import
from tests.support import write

BY_HAND = """\
# Surveyed in May.
name:      "Ku 1"
Diameter:  240 cm   # by tape

frequency: 14250 MHz
gain:      '49.2 dBi at 14.25 GHz'
flange_power: 0.04 kW  # at full drive
position: { east: 3 m,  north: 4 m }
mitigations:
    - fence: Locked.  # two keys
    - signs  # at the gate
    - text: A guard is on duty.
notes: |
    # 1 in the row
# The end.
"""
BANDS = """\
name: Ku 1
diameter: 2.4 m
flange_power: 40 W
bands:
  - {frequency: 14.25 GHz, gain: 49.2 dBi}
  - {frequency: 6.2 GHz, gain: 42 dBi, flange_power: 90 W}
"""


@pytest.fixture
def sync(capsys, tmp_path, monkeypatch):
    """Takes every cell of a sheet. Returns the exit code, all that was printed, and the file's text."""

    monkeypatch.chdir(tmp_path)

    def run(content, columns, without=(), *options):
        path = write(tmp_path / "out/first.yaml" if "Ku 1" in str(content) else tmp_path / "out/ku-1.yaml", content)
        write(tmp_path / "a.csv", ku_1_with(columns, without))
        code = quick_import(["import", "a.csv", "--out", "out", "--sync", "--prefer", "sheet", *options])
        assert {each.name for each in path.parent.iterdir()} - {"station.yaml"} == {path.name}
        return code, "".join(capsys.readouterr()), path.read_bytes().decode()

    return run


@pytest.mark.parametrize(
    "columns, without, old, new",
    [
        ({"Mitigations": "signs; fence", "Duty cycle": "100%", "East (ft)": "3 m", "North (m)": 4}, (), "", ""),
        ({"Diameter (m)": 2.44}, (), "240 cm", "2.44 m"),
        ({"Gain (dBi)": 49}, (), "'49.2 dBi at 14.25 GHz'", "'49 dBi'"),
        ({"East (m)": 3, "North (m)": 5}, (), "north: 4 m", "north: 5 m"),
        ({"Model": "Mk 2, #4"}, (), "# The end.", "model: 'Mk 2, #4'\n# The end."),
        ({"Mitigations": "fence"}, (), "- signs  # at", "# at"),
        ({"Mitigations": "training; fence; signs"}, (), "duty.\n", "duty.\n    - training\n"),
        ({"EIRP (dBW)": 60}, "Flange", "flange_power: 0.04 kW  # at full drive", "# at full drive\neirp: 60 dBW"),
        (
            {"Major axis (m)": 2.6, "Minor axis (m)": 2.2},
            "Diameter",
            "Diameter:  240 cm   # by tape",
            "# by tape\nmajor_axis: 2.6 m\nminor_axis: 2.2 m",
        ),
    ],
)
def test_only_the_change_is_made(sync, columns, without, old, new):
    code, printed, text = sync(BY_HAND, columns, without)
    assert (code, text) == (0, BY_HAND.replace(old, new)), printed


def test_a_file_saved_by_windows_keeps_its_mark_and_line_ends(sync):
    changed = BY_HAND.replace("- signs  #", "#").replace("# The end.", "model: K\n# The end.")
    before, after = ("\ufeff" + text.replace("\n", "\r\n") for text in (BY_HAND, changed))
    assert sync(before, {"Mitigations": "fence", "Model": "K"})[::2] == (0, after)


def test_a_dry_run_tells_the_change_and_writes_nothing(sync):
    code, printed, text = sync(BY_HAND, {"Flange power (W)": 50}, (), "--dry-run")
    assert (code, text) == (0, BY_HAND)
    assert "would update out/first.yaml\n  flange_power: 0.04 kW -> 50 W\n" in printed.replace("\\", "/")


def test_a_blank_keeps_a_value_and_none_deletes_it(sync):
    keys = KU_1 | {"radome_loss": "1 dB"}
    _, printed, text = sync(keys, {"Radome loss (dB)": ""})
    assert ("radome_loss" in text, "`1 dB` stays" in printed) == (True, True)
    assert "radome_loss" not in sync(keys, {"Radome loss (dB)": "N/A"})[2]


def test_another_way_to_give_the_power_takes_its_count_and_loss_along(sync):
    keys = KU_1 | {"flange_power": None, "amplifier_power": "10 W", "carriers": 4, "line_loss": "1 dB"}
    assert sync(keys, {})[2].endswith("gain: 49.2 dBi\nflange_power: 40 W\n")
    code, printed, text = sync(keys, {"Power (W)": 10}, "Flange")
    assert (code, "among 4 carriers" in printed, "carriers: 4" in text) == (2, True, True)


def test_what_is_inherited_unchanged_is_not_written(sync, tmp_path):
    write(tmp_path / "out/station.yaml", {"defaults": {"frequency": "14250 MHz", "eirp": "60 dBW", "gain": "48 dBi"}})
    assert sync("diameter: 2.4 m", {})[2] == "diameter: 2.4 m\nname: Ku 1\ngain: 49.2 dBi\nflange_power: 40 W"


def test_a_row_may_name_a_model_and_only_what_differs_from_it_is_written(radhaz, tmp_path):
    write(tmp_path / "catalog/k240.yaml", {"diameter": "240 cm", "gain": "49.2 dBi", "flange_power": "8 W"})
    write(tmp_path / "radhaz.yaml", {"defaults": {"frequency": "14250 MHz"}})
    write(tmp_path / "a.csv", ku_1_with({"Use": "k240", "EIRP (dBW)": 65.2}, "Gain"))
    assert radhaz("import", "a.csv", "--out", "stations", "--sync")[0] == 0
    keys = read_yaml(tmp_path / "stations/ku-1.yaml")[0].plain()
    assert keys == {"use": "k240", "name": "Ku 1", "flange_power": "40 W"}


def test_a_row_is_one_band_of_a_file_that_has_several(sync):
    assert sync(BANDS, {})[::2] == (0, BANDS)
    assert sync(BANDS, {"Flange power (W)": 90})[::2] == (0, BANDS.replace("40 W", "90 W"))
    code, printed, text = sync(BANDS, {"Gain (dBi)": 42})
    assert (code, "would override this" in printed, text) == (2, True, BANDS)


@pytest.mark.parametrize(
    "content, words",
    [
        ("gain: [49", "not valid YAML"),
        ("name: Ku 1\nfeed_diameter: 3 m\n", "With `feed_diameter` from"),
        ("name: Ku 1\ndiameter: &d 3 m\ncenterline_height: *d\n", "by hand"),
    ],
)
def test_a_file_that_would_be_wrong_afterwards_is_left_alone(sync, content, words):
    code, printed, text = sync(content, {})
    assert (code, words in printed, text) == (2, True, content)


def test_antennas_that_left_the_sheet_are_listed_and_kept_and_a_bad_row_has_not_left(radhaz, tmp_path):
    def run(*rows, options=()):
        write(tmp_path / "a.csv", as_csv(["Vessel", *HEADER], *rows))
        return radhaz("import", "a.csv", "--out", "out", "--sync", *options)

    run(["Tern", *ROW], ["Skua", *ROW], ["Gull", *ROW])
    rows = (["Tern", *ROW[:4], 50], ["Skua", *ROW[:4], "TBD"], ["Auk", *ROW])
    assert run(*rows)[0] == 2
    assert [path.read_text().count("40 W") for path in tmp_path.glob("out/*/*")] == [1, 1, 1]
    code, out, _ = run(*rows, options=["--skip-bad"])
    assert (code, len(list(tmp_path.glob("out/*/*"))), "skua" in out) == (0, 4, False)
    assert "not in the sheet, and kept: out/gull/ku-1.yaml" in out.replace("\\", "/")


def test_rows_without_names_are_not_matched_by_their_order(sync):
    assert "no column gives one" in sync(KU_1, {}, "Name")[1]


KEYS = st.sampled_from(["name", "gain", "position", "mitigations", "notes", "model", "style"])
TEXTS = st.sampled_from(["a", "2.4 m", "040", "x: #y", "it's", '"', "null", "[", "é\n\nb", "- c"])
VALUES = TEXTS | st.lists(TEXTS, max_size=3) | st.fixed_dictionaries({"east": TEXTS, "north": TEXTS})


@settings(max_examples=15)
@given(changes=st.dictionaries(KEYS, st.none() | VALUES))
def test_any_edit_reads_back_and_keeps_every_comment(tmp_path_factory, changes):
    path = write(tmp_path_factory.getbasetemp() / "edited.yaml", "style:  # to decide\n" + BY_HAND)
    old = read_yaml(path)[0].plain()
    new = {key: value for key, value in (old | changes).items() if value is not None or key not in changes}
    text = edited(path, old, new)
    assert read_yaml(write(path, text))[0].plain() == new
    assert all(f"# {word}" in text for word in ("to decide", "Surveyed", "by tape", "two keys", "at the", "The end"))
