"""A sync brings the cells that have changed in the sheet, and keeps what has changed in the files."""

import csv
import random
import re
import shutil
from pathlib import Path

import pytest

from radhaz.publishing.spreadsheet import as_csv as inventory_csv
from radhaz.reading.yaml_tree import read_yaml
from radhaz.rendering.exports.inventory import inventory_row
from radhaz.results.station.folder_study import study_folders_under
from tests.sheets import HEADER, ROW, as_csv, ku_1_with, quick_import
from tests.support import DISH, ROOT, STYLES, cases, write

A = Path("stations/hill/a.yaml")
KU = Path("stations/ku-1.yaml")
RELEASED = ROOT / "tests/released/f01d6ee"


@pytest.fixture
def sync(capsys, tmp_path, monkeypatch):
    """Returns all that was printed."""
    monkeypatch.chdir(tmp_path)

    def run(sheet, *options, expect=0, name="sheet.csv"):
        write(Path(name), sheet)
        code = quick_import(
            ["import", name, "--out", "stations", *(options if "--force" in options else ("--sync", *options))]
        )
        printed = "".join(capsys.readouterr()).replace("\\", "/")
        assert code == expect, printed
        return printed

    return run


def keys(path):
    return read_yaml(path)[0].plain()


def edit(path, **changes):
    write(path, keys(path) | changes)


def station_files():
    return {path: path.read_bytes() for path in Path("stations").rglob("*.yaml")}


def exported():
    """The inventory, as a function of the cells that a client then edits in its first row, and of copies of that."""
    studies = [study for site in study_folders_under(Path("stations"), STYLES) for study in site.studies]
    first, *rest = (inventory_row("hill", study.file.path.name, None, study.results) for study in studies)
    return lambda cells, *copies: inventory_csv([first | cells, *rest, *(first | each for each in copies)])


def test_a_returned_inventory_brings_only_its_edits(sync):
    write(A, DISH | {"model": "Mk 1"})
    returned = exported()
    edit(A, flange_power="100 W", notes="Moved in May.", public_distance="30 m", feed_diameter=None)
    later = keys(A)
    printed = sync(returned({"Model": "Mk 2"}))
    assert keys(A) == later | {"model": "Mk 2"} and "warning: In its folder" not in printed
    assert "The sheet now has" not in printed


def test_it_pins_no_old_value_over_a_corrected_model(sync):
    write(Path("catalog/m.yaml"), DISH)
    write(A, {"use": "m"})
    returned = exported()
    edit(Path("catalog/m.yaml"), flange_power="80 W", gain="49 dBi")
    sync(returned({"Manufacturer": "Acme"}))
    assert keys(A) == {"use": "m", "manufacturer": "Acme"}


@pytest.mark.parametrize("options", [(), ("--skip-bad",), ("--dry-run",)])
def test_a_conflict_names_both_values_and_nothing_at_all_is_written(sync, options):
    write(A, DISH)
    returned = exported()
    edit(A, flange_power="100 W")
    before = station_files()
    sheet = returned({"Flange power (W)": 60, "Model": "K"}, {"File": "b.yaml", "Name": "B"})
    printed = sync(sheet, *options, expect=2)
    assert re.search("error: .*`flange_power: 60 W`.*a.yaml has `flange_power: 100 W`.*--prefer", printed)
    assert (station_files(), Path(".radhaz").exists(), "--skip-bad" in printed) == (before, False, False)


@pytest.mark.parametrize("prefer, watts", [("sheet", "60 W"), ("file", "100 W")])
def test_a_conflict_is_settled_as_asked(sync, prefer, watts):
    write(A, DISH)
    returned = exported()
    edit(A, flange_power="100 W", notes="Mine.")
    sync(returned({"Flange power (W)": 60, "Model": "K"}), "--prefer", prefer)
    assert (keys(A)["flange_power"], keys(A)["model"], "notes" in keys(A)) == (watts, "K", prefer == "file")


def test_the_same_edit_on_both_sides_is_no_conflict(sync):
    write(A, DISH)
    returned = exported()
    edit(A, flange_power="0.06 kW")
    assert "The sheet now has" not in sync(returned({"Flange power (W)": 60})) and keys(A)["flange_power"] == "0.06 kW"


def test_two_ways_to_give_the_power_conflict_as_one(sync):
    write(A, DISH)
    returned = exported()
    edit(A, flange_power=None, amplifier_power="100 W", line_loss="1 dB")
    mine = keys(A)
    sync(returned({"Model": "K"}))
    assert keys(A) == mine | {"model": "K"}
    assert "`amplifier_power: 100" in sync(returned({"Flange power (W)": 60}), expect=2)
    sync(returned({"Flange power (W)": 60, "Model": "K"}), "--prefer", "sheet")
    assert keys(A) == DISH | {"flange_power": "60 W", "model": "K"}


def test_a_cleared_cell_deletes_its_key_and_no_other(sync):
    write(A, DISH)
    returned = exported()
    edit(A, public_distance="30 m")
    sync(returned({"Feed diameter (m)": None}))
    assert keys(A).keys() == DISH.keys() - {"feed_diameter"} | {"public_distance"}


def test_an_inventory_finds_a_file_that_was_renamed_since(sync):
    write(A, DISH | {"name": "North"})
    returned = exported()
    renamed = A.rename(A.with_name("north-dish.yaml"))
    sync(returned({"Model": "K"}))
    assert (keys(renamed)["model"], A.exists()) == ("K", False)


def test_a_clients_own_sheet_is_merged_from_its_second_import_on(sync):
    columns = {"Model": "Mk 1", "Min elevation (deg)": 20, "Mitigations": "fence; signs"}
    sync(ku_1_with(columns))
    edit(KU, flange_power="100 W", min_elevation=None, mitigations=[{"fence": "Locked."}], notes="Mine.")
    mine = keys(KU)
    for _ in range(2):
        assert "The sheet now has" not in sync(ku_1_with(columns | {"Model": "Mk 2", "Diameter (m)": "240 cm"}))
        assert keys(KU) == mine | {"model": "Mk 2"}
    sync(ku_1_with(columns), "--prefer", "sheet")
    assert (keys(KU)["flange_power"], keys(KU)["min_elevation"], keys(KU)["notes"]) == ("40 W", "20 deg", "Mine.")


def test_its_conflict_is_told_once_and_a_dry_run_moves_no_base(sync):
    sync(ku_1_with({}))
    edit(KU, flange_power="100 W")
    sheet = ku_1_with({"Flange power (W)": 60})
    assert "The sheet now has" in sync(sheet, "--dry-run", "--prefer", "file")
    assert "The file's was kept" in sync(sheet, "--prefer", "file")
    assert "The sheet now has" not in sync(sheet) and keys(KU)["flange_power"] == "100 W"


def test_a_value_that_moved_into_a_model_is_not_pinned_again(sync):
    sync(ku_1_with({}))
    write(Path("catalog/m.yaml"), DISH | {"flange_power": "80 W"})
    write(KU, {"name": "Ku 1", "use": "m"})
    sync(ku_1_with({"Model": "K"}))
    assert keys(KU) == {"name": "Ku 1", "use": "m", "model": "K"}


def test_an_unchanged_eirp_does_not_refuse_a_file_whose_power_was_lowered(sync):
    sync(ku_1_with({"EIRP (dBW)": 65.2}))
    edit(KU, flange_power="10 W")
    sync(ku_1_with({"EIRP (dBW)": 65.2, "Model": "K"}))
    assert keys(KU)["flange_power"] == "10 W"
    assert "would understate" in sync(ku_1_with({"EIRP (dBW)": 70}), expect=2)


def test_a_total_power_is_shared_anew_when_only_the_count_changes(sync):
    option = ("--column", "HPA (W)=total_amplifier_power")
    for carriers in (2, 4):
        sync(ku_1_with({"HPA (W)": 80, "Carriers": carriers}, "Flange"), *option)
        assert (keys(KU)["amplifier_power"], keys(KU)["carriers"]) == (f"{80 // carriers} W", str(carriers))


def test_a_row_that_was_skipped_keeps_its_base(sync):
    header, row = csv.reader(ku_1_with({}).splitlines())
    sync(as_csv(header, row))
    sync(as_csv(header, [*row[:3], "high", 60], ["Ku 2", *row[1:]]), "--skip-bad")
    sync(as_csv(header, [*row[:4], 60]))
    assert keys(KU)["flange_power"] == "60 W"


@pytest.mark.parametrize("seed", range(cases(4)))
@pytest.mark.parametrize("is_inventory", [False, True])
def test_each_key_follows_the_table_of_a_merge(sync, seed, is_inventory):
    """The expected value is calculated from the table in docs/import.md."""
    titles = {"flange_power": "Flange power (W)", "feed_diameter": "Feed diameter (m)", "gain": "Gain (dBi)"}
    values = {"flange_power": (40, 50, 60), "feed_diameter": (0.09, 0.1, 0.2), "gain": (49.2, 49.1, 48.9)}
    units = {"flange_power": "W", "feed_diameter": "m", "gain": "dBi"}
    chance = random.Random(seed)
    in_sheet, in_file = ({key: chance.choice(each) for key, each in values.items()} for _ in range(2))
    prefer = chance.choice(["", "file", "sheet"])
    path, sheet = (write(A, DISH), exported()) if is_inventory else (KU, ku_1_with)
    if not is_inventory:
        sync(sheet({titles[key]: values[key][0] for key in titles}))
    edit(path, **{key: f"{in_file[key]} {units[key]}" for key in titles})
    conflicts = {key for key in titles if len({values[key][0], in_sheet[key], in_file[key]}) == 3 and prefer != "sheet"}
    stops, options = bool(conflicts) and not prefer, ("--prefer", prefer) if prefer else ()
    printed = sync(sheet({titles[key]: in_sheet[key] for key in titles}), *options, expect=2 if stops else 0)
    for key, (base, *_) in values.items():
        file_wins = stops or key in conflicts or (in_sheet[key] == base and prefer != "sheet")
        assert float(keys(path)[key].split()[0]) == (in_file if file_wins else in_sheet)[key]
        assert (f"The sheet now has `{key}:" in printed) == (key in conflicts)


@pytest.mark.parametrize("options", [("--prefer", "sheet"), ("--force",)])
def test_what_is_replaced_is_first_copied_to_the_folder_that_is_named(sync, options):
    folders = set()
    for watts in (50, 60):
        before = write(KU, {"name": "Ku 1", "notes": f"Mine, at {watts}."} | DISH).read_bytes()
        folder = re.search("are kept in (.*)", sync(ku_1_with({"Flange power (W)": watts}), *options))[1]
        assert Path(folder, KU).read_bytes() == before != KU.read_bytes()
        folders.add(folder)
    assert len(folders) == 2


def test_the_record_is_fit_to_commit_and_serves_a_clone(sync, tmp_path, monkeypatch):
    sync(ku_1_with({}))
    record = Path(".radhaz/imported.json").read_text()
    assert "are kept in" not in sync(ku_1_with({})) and Path(".radhaz/imported.json").read_text() == record
    assert tmp_path.name not in record
    monkeypatch.chdir(shutil.copytree(tmp_path, tmp_path / "clone"))
    edit(KU, flange_power="100 W")
    sync(ku_1_with({}))
    assert keys(KU)["flange_power"] == "100 W"


@pytest.mark.parametrize("damage", ["", "<<<<<<< HEAD", "[]", '{"format_version": 2, "antennas": {}}'])
def test_a_damaged_record_stops_the_sync(sync, damage):
    sync(ku_1_with({}))
    edit(KU, flange_power="100 W")
    write(Path(".radhaz/imported.json"), damage)
    assert "imported.json: error" in sync(ku_1_with({}), expect=2) and keys(KU)["flange_power"] == "100 W"


def rename_harbors_dish(path):
    edit(path.rename(path.with_name("main.yaml")), name="Main")


@pytest.mark.parametrize("name", ["inventory.csv", "inventory.xlsx"])
@pytest.mark.parametrize(
    "later_edit",
    [
        lambda path: edit(path, amplifier_power="80 W"),
        lambda path: edit(path, mute_zones=[{"azimuth": "10 to 20 deg", "below": "25 deg"}]),
        lambda path: edit(path, mitigations=["signs", "training"]),
        rename_harbors_dish,
    ],
    ids=["power", "mute zones", "mitigation", "name"],
)
def test_an_unedited_inventory_of_the_first_release_undoes_nothing(sync, name, later_edit):
    shutil.copytree(RELEASED / "stations", "stations")
    later_edit(Path("stations/harbor/ku-1.yaml"))
    before = station_files()
    sync((RELEASED / name).read_bytes(), name=name)
    assert station_files() == before


def test_an_inventory_of_the_first_release_brings_its_edits_and_stops_at_a_conflict(sync):
    shutil.copytree(RELEASED / "stations", "stations")
    rows = list(csv.DictReader((RELEASED / "inventory.csv").read_text("utf-8-sig").splitlines()))
    [row] = [row for row in rows if (row["Site"], row["File"]) == ("harbor", "ku-1.yaml")]
    path = Path("stations/harbor/ku-1.yaml")
    edit(path, amplifier_power="80 W")
    mine = keys(path)
    sync(as_csv(row, (row | {"Model": "Mk 9"}).values()))
    assert keys(path) == mine | {"model": "Mk 9"}
    printed = sync(as_csv(row, (row | {"Amplifier power (W)": 60}).values()), expect=2)
    assert re.search("error: .*`amplifier_power: 60 W`.*`amplifier_power: 80 W`", printed)


def test_an_edit_is_brought_once_and_a_cell_that_went_back_is_told(sync):
    write(A, DISH)
    returned = exported()
    sync(returned({"Flange power (W)": 20}))
    assert re.search("`flange_power: 40.*has `flange_power: 20.*was kept", sync(returned({})))
    assert "was kept" not in sync(returned({"Flange power (W)": 20})) and keys(A)["flange_power"] == "20 W"
    for mine in ("40 W", "100 W"):
        edit(A, flange_power=mine)
        assert "was kept" in sync(returned({"Flange power (W)": 20})) and keys(A)["flange_power"] == mine
    assert "`flange_power: 100 W`" in sync(returned({"Flange power (W)": 30}), expect=2)


def test_an_inventorys_edit_goes_to_its_antenna_though_another_has_taken_the_files_name(sync):
    write(A, DISH | {"name": "North"})
    returned = exported()
    moved, spare = A.rename(A.with_name("main.yaml")), DISH | {"name": "Spare"}
    write(A, spare)
    sync(returned({"Model": "K"}))
    assert (keys(moved)["model"], keys(A)) == ("K", spare)


def test_a_copied_row_makes_a_new_antenna_and_has_no_base_for_one_that_exists(sync):
    write(A, DISH)
    sheet = exported()({}, {"File": "b.yaml", "Name": "B"}, {"File": "c.yaml", "Name": "C"})
    mine = write(A.with_name("c.yaml"), DISH | {"name": "Mine", "flange_power": "100 W"})
    assert re.search("`flange_power: 40 W`.*c.yaml has `flange_power: 100 W`", sync(sheet, expect=2))
    sync(sheet, "--prefer", "sheet")
    assert [keys(A.with_name(name))["flange_power"] for name in ("b.yaml", "c.yaml")] == ["40 W"] * 2
    edit(mine, flange_power="100 W")
    sync(sheet)
    assert keys(mine)["flange_power"] == "100 W"


def test_a_row_typed_into_an_inventory_has_no_base(sync):
    write(A, DISH | {"notes": "Mine."})
    sheet, before = exported(), station_files()
    typed = dict.fromkeys(["Antenna keys", "Efficiency", "EIRP (dBW)"]) | {"Flange power (W)": 60}
    assert "has `flange_power: 40 W`" in sync(sheet(typed), expect=2) and station_files() == before


@pytest.mark.parametrize("is_inventory", [False, True])
def test_a_deleted_file_stays_deleted_and_conflicts_with_a_changed_row(sync, is_inventory):
    def own_sheet(cells):
        return as_csv(["Site", *HEADER], ["hill", "a", *ROW[1:4], cells.get(HEADER[4], 40)], ["hill", "b", *ROW[1:]])

    sync(own_sheet({}))
    sheet = exported() if is_inventory else own_sheet
    A.unlink()
    assert "deleted or moved, and was not written" in sync(sheet({})) and not A.exists()
    assert "deleted or moved, but the sheet" in sync(sheet({HEADER[4]: 60}), expect=2) and not A.exists()
    sync(sheet({HEADER[4]: 60}), "--prefer", "sheet")
    assert keys(A)["flange_power"] == "60 W"
    shutil.rmtree("stations")
    assert "deleted or moved" not in sync(sheet({HEADER[4]: 60})) and A.exists()


@pytest.mark.parametrize("renamed", ["antenna", "site", "--out"])
def test_the_base_follows_what_is_renamed_on_both_sides(sync, renamed):
    sync(ku_1_with({"Site": "hill"}))
    path = Path("stations/hill/ku-1.yaml")
    edit(path, flange_power="100 W")
    cells, options = {"Site": "hill", "Model": "K"}, ()
    if renamed == "antenna":
        edit(path, name="Main")
        cells["Name"] = "Main"
    elif renamed == "site":
        path, cells["Site"] = path.parent.rename("stations/dale") / path.name, "dale"
    else:
        Path("linked").symlink_to("stations")
        options = ("--out", "linked")
    for _ in range(2):
        sync(ku_1_with(cells), *options)
        assert (keys(path)["flange_power"], keys(path)["model"]) == ("100 W", "K")


@pytest.mark.parametrize(
    "in_file, cells, sheets_value, files_value",
    [
        ({"flange_power": "100 W"}, {}, "flange_power: 40 W", "flange_power: 100 W"),
        ({"flange_power": None, "eirp": "70 dBW"}, {}, "flange_power: 40 W", "eirp: 70 dBW"),
        ({"flange_power": None, "use": "m"}, {}, "flange_power: 40 W", "flange_power: 80 W"),
        ({"radome_loss": "1 dB"}, {"Radome loss (dB)": "N/A"}, "no value", "radome_loss: 1 dB"),
        ({"mitigations": [{"text": "Mine."}]}, {"Mitigations": "text: Theirs."}, "Theirs.", "Mine."),
        ({"positions": [{"east": "1 m", "north": "2 m"}]}, {"East (m)": 5, "North (m)": 6}, "5 m", "1 m"),
    ],
)
def test_with_no_base_a_value_that_differs_stops_the_sync(sync, in_file, cells, sheets_value, files_value):
    write(Path("catalog/m.yaml"), {"flange_power": "80 W"})
    write(KU, DISH | {"name": "Ku 1"} | in_file)
    mine, sheet = keys(KU), ku_1_with(cells | {"Model": "K"})
    assert re.search(f"error: .*{sheets_value}.*ku-1.yaml has .*{files_value}", sync(sheet, expect=2))
    assert keys(KU) == mine
    sync(sheet, "--prefer", "file")
    assert keys(KU) == mine | {"model": "K"}


def test_with_no_base_what_the_file_lacks_is_filled_in(sync):
    write(KU, DISH | {"name": "Ku 1"})
    sync(ku_1_with({"Model": "K"}))
    assert keys(KU) == DISH | {"name": "Ku 1", "model": "K"}


def test_the_record_of_the_last_release_is_a_base(sync):
    said = '{"name": "Ku 1", "diameter": "2.4 m", "frequency": "14.25 GHz", "gain": "49.2 dBi", "flange_power": "40 W"}'
    write(
        Path(".radhaz/imported.json"), f'{{"format_version": 1, "antennas": {{"stations/ku-1": {{"sheet": {said}}}}}}}'
    )
    write(KU, DISH | {"name": "Ku 1", "flange_power": "100 W"})
    sync(ku_1_with({"Gain (dBi)": 49}))
    assert (keys(KU)["flange_power"], keys(KU)["gain"]) == ("100 W", "49 dBi")


def test_two_sheets_for_one_fleet_undo_nothing_of_each_other(sync):
    wide = ku_1_with({"Amplifier power (W)": 40, "Line loss (dB)": 1}, "Flange")
    sync(wide)
    edit(KU, amplifier_power="100 W")
    sync(as_csv(["Name", "Line loss (dB)"], ["Ku 1", 2]), name="losses.csv")
    assert re.findall("now has `(\\w+)", sync(wide)) == ["line_loss"]
    assert (keys(KU)["amplifier_power"], keys(KU)["line_loss"]) == ("100 W", "2 dB")


def test_a_new_edition_under_another_name_follows_on(sync):
    sync(ku_1_with({}))
    edit(KU, flange_power="100 W")
    sync(ku_1_with({"Model": "K"}), name="sheet (2).csv")
    assert (keys(KU)["flange_power"], keys(KU)["model"]) == ("100 W", "K")


def test_another_model_does_not_change_what_the_sheet_still_states(sync):
    for model, power in (("m1", "40 W"), ("m2", "8 W")):
        write(Path(f"catalog/{model}.yaml"), DISH | {"flange_power": power})
    Path("stations").mkdir()
    for model in ("m1", "m2"):
        sync(ku_1_with({"Use": model}))
    assert keys(KU) == {"name": "Ku 1", "use": "m2", "flange_power": "40 W"}


def test_prefer_needs_a_sync(radhaz):
    assert "Add --sync" in radhaz("import", write(Path("a.csv"), ku_1_with({})), "--out", "s", "--prefer", "file")[2]


def test_an_old_copy_of_a_sheet_under_a_new_name_puts_nothing_back(sync):
    for name, watts in (("first.csv", 20), ("second.csv", 80)):
        sync(ku_1_with({HEADER[4]: watts}), name=name)
    before = station_files()
    printed = sync(ku_1_with({HEADER[4]: 20}), name="first (1).csv", expect=2)
    assert station_files() == before and "20 W" in printed and "80 W" in printed
