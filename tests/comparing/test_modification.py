"""A package as a modification of a frozen filing."""

import json
import shutil

import pytest

from radhaz.comparing.modification import as_modification
from radhaz.reading.discovery import list_folder
from radhaz.results.station.folder_study import study_folder
from tests.documents import flat, pdf_pages, squeezed
from tests.support import ROOT, STYLES
from tests.workspace import Workspace

SITE, FILING = "stations/palmetto-teleport", "filed/palmetto-teleport/2022-license"
EMISSION = "emissions: [{designator: 1M00G7W, eirp: 50 dBW}]\n"


@pytest.fixture
def work(tmp_path):
    """The example: ES 4Ku is as licensed, ES 5Ku goes from 10 W to 20 W, and ES 6Ku is new."""
    for folder in (SITE, FILING):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    return Workspace(tmp_path)


def edit(work, name, old, new):
    text = work.read(f"{SITE}/{name}.yaml")
    assert old in text
    work.write(f"{SITE}/{name}.yaml", text.replace(old, new) if old else text + new)


def modified(folder):
    return as_modification(study_folder(list_folder(folder), STYLES))


def kinds(site):
    return {each.name: each.change for each in site.changes.antennas}


def rows(site, name):
    [antenna] = (each for each in site.changes.antennas if each.name == name)
    return {each.field: (each.old, each.new, each.kind) for each in antenna.fields}


def error_of(site):
    assert site.changes is None
    return " ".join(each.message for each in site.problems if each.severity == "error")


def test_the_package_files_what_changed_and_counts_what_did_not(work):
    edit(work, "station", "terrain: level", "terrain: level\ncontact: (305) 555-0100\ncertification: true")
    edit(work, "es-6", "", EMISSION)
    edit(work, "es-4", "", "notes: Repainted.\n")
    work.build()
    built = work.outputs()
    assert [name for name in built if "/es-4." in name] == ["palmetto-teleport/es-4.json"]
    pages = pdf_pages(built["palmetto-teleport/package.pdf"])
    assert squeezed("Application to Modify") in pages[0]
    for phrase in ("Add ES 6Ku", "amplifier power from 10 W to 20 W", "this earth station as a whole complies"):
        assert squeezed(phrase) in pages[1]
    assert "which changes this antenna" in flat(work.read("build/palmetto-teleport/es-5.md"))
    assert "which adds this antenna" in flat(work.read("build/palmetto-teleport/es-6.md"))
    assert "ES4Ku" in "".join(pdf_pages(built["palmetto-teleport/forms/signs.pdf"]))
    assert "ES 4Ku" not in work.read("build/palmetto-teleport/forms/schedule-b.json")
    assert json.loads(built["palmetto-teleport/faa.json"])["omits_existing"]
    # It is signed once, though an exhibit's own file keeps its signature.
    assert ["Signature:" in page for page in pages] == [False] * (len(pages) - 1) + [True]
    assert "Signature:" in pdf_pages(built["palmetto-teleport/es-5.pdf"])[-1]

    (work / FILING / "es-5.json").unlink()
    assert "es-5.json" in work.build(expect=2)


def test_twice_the_power_is_3_db_and_the_keep_out_is_the_one_that_was_printed(work):
    found = rows(modified(work / SITE), "ES 5Ku")
    assert found["amplifier_power"] == ("10 W", "20 W", "input")
    assert found["eirp_dbw"][1] - found["eirp_dbw"][0] == pytest.approx(3.0103, abs=1e-4)
    assert 16.8 < found["keep_out_m.uncontrolled"][0] <= 16.9 and "16.9 m" in flat(work.read(f"{FILING}/es-5.md"))


def test_respelling_renaming_and_restyling_change_nothing(work):
    edit(work, "es-4", "8.1 m", "810 cm")
    edit(work, "es-4", "style: newcom", "style: mtn\nnotes: Repainted.")
    edit(work, "station", "[es-4,", "[big,")
    (work / SITE / "es-4.yaml").rename(work / SITE / "big.yaml")
    assert kinds(modified(work / SITE)) == {"ES 4Ku": "unchanged", "ES 5Ku": "changed", "ES 6Ku": "new"}


def test_a_removed_antenna_is_listed(work):
    edit(work, "station", "es-4, ", "")
    (work / SITE / "es-4.yaml").unlink()
    assert kinds(modified(work / SITE))["ES 4Ku"] == "removed"


@pytest.mark.parametrize(("name", "said"), [("es-5", "was 10 W, and is 20 W"), ("es-6", "has no antenna `ES 6Ku`")])
def test_existing_is_an_error_where_the_filing_says_otherwise(work, name, said):
    edit(work, name, "", "existing: true\n")
    assert said in error_of(modified(work / SITE))


def test_what_the_filing_left_out_is_a_clarification_only_on_an_existing_antenna(work):
    edit(work, "es-4", "", "min_elevation: 20 deg\n")
    assert kinds(modified(work / SITE))["ES 4Ku"] == "changed"
    edit(work, "es-4", "", "existing: true\n")
    site = modified(work / SITE)
    assert kinds(site)["ES 4Ku"] == "unchanged"
    assert rows(site, "ES 4Ku")["min_elevation"] == (None, "20 deg", "clarification")


def test_a_misnamed_or_altered_filing_is_an_error(work):
    work.write(f"{FILING}/inputs/es-5.yaml", work.read(f"{FILING}/inputs/es-5.yaml").replace("10 W", "20 W"))
    assert "checksum" in error_of(modified(work / SITE))
    edit(work, "station", "2022-license", "2022-licence")
    assert "Did you mean `2022-license`?" in error_of(modified(work / SITE))


def test_a_modification_can_be_modified(work, radhaz):
    work.build()
    assert radhaz("freeze", "palmetto-teleport", "--as", "second")[0] == 0
    edit(work, "station", "2022-license", "second")
    edit(work, "es-4", "300 W", "350 W")
    assert kinds(modified(work / SITE)) == {"ES 4Ku": "changed", "ES 5Ku": "unchanged", "ES 6Ku": "unchanged"}


@pytest.mark.parametrize(("release", "name"), [("f01d6ee", "mesa-gateway"), ("0a697af", "sagebrush-gateway")])
def test_a_later_radhaz_is_no_change_to_a_filing_of_any_release(tmp_path, release, name):
    for top in ("stations", "filed"):
        shutil.copytree(ROOT / "tests/released" / release / top / name, tmp_path / top / name)
    work = Workspace(tmp_path)
    work.write(f"stations/{name}/station.yaml", work.read(f"stations/{name}/station.yaml") + "modifies: 2026-license\n")
    site = modified(tmp_path / "stations" / name)
    assert set(kinds(site).values()) == {"unchanged"} and not site.changes.station
    assert "no_changes" in [each.code for each in site.problems]


@pytest.fixture
def as_filed(work):
    edit(work, "station", ", es-6]", "]")
    edit(work, "es-5", "20 W", "10 W")
    (work / SITE / "es-6.yaml").unlink()
    return work


def test_a_taller_structure_gets_its_faa_finding_though_no_antenna_changes(as_filed):
    assert modified(as_filed / SITE).faa is None
    edit(as_filed, "station", "9.5 m\n  shielded: true", "70 m\n  shielded: false")
    assert modified(as_filed / SITE).faa.results.notice == "required"


def test_a_new_band_is_not_compared_with_the_licensed_one(as_filed):
    edit(as_filed, "es-5", "wavelength: 0.0211 m\ngain: 53.2 dBi\nefficiency: 65%\namplifier_power: 10 W\n", "")
    licensed = "{frequency: 14250 MHz, wavelength: 0.0211 m, gain: 53.2 dBi, efficiency: 65%, amplifier_power: 10 W}"
    edit(as_filed, "es-5", "", f"bands: [{licensed}, {{frequency: 6175 MHz, gain: 46 dBi, amplifier_power: 200 W}}]\n")
    found = rows(modified(as_filed / SITE), "ES 5Ku")
    before, after, _ = found["bands[14250 MHz].eirp_dbw"]
    assert before == after and found["bands[6175 MHz].eirp_dbw"][0] is None


def test_going_below_the_elevation_that_the_filing_imposed_is_no_clarification(as_filed):
    edit(as_filed, "es-4", "", "existing: true\nmin_elevation: 5 deg\n")
    assert "was 10 deg or higher, and is 5 deg" in error_of(modified(as_filed / SITE))


def test_a_renamed_antenna_keeps_its_licensed_name_and_another_call_sign_is_an_error(as_filed):
    edit(as_filed, "es-5", "ES 5Ku", "ES 7Ku")
    assert [each.former_name for each in modified(as_filed / SITE).changes.antennas] == [None, "ES 5Ku"]
    edit(as_filed, "station", "E999001", "E999002")
    assert "The filing is for call sign E999001" in error_of(modified(as_filed / SITE))


def test_diff_and_the_exhibit_agree_on_what_changed(work, radhaz):
    table = radhaz("diff", FILING)[1]
    assert table.startswith("Antennas: 1 changed, 1 new, 0 removed.") and "ES 4Ku" not in table
