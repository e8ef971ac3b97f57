"""Our own exhibits read back, from PDF and from Word."""

from functools import cache

import pytest

from radhaz.audit.findings import audit
from radhaz.publishing.pdf_join import join_pdfs
from tests.documents import exhibit, published
from tests.exhibits import read
from tests.support import DISH, SCANNING, YAGI, study, write

C_BAND = {"frequency": "5.925-6.425 GHz", "gain": "46.9 dBi", "flange_power": "150 W"}
KU_BAND = {"frequency": "14.25 GHz", "gain": "54.1 dBi", "flange_power": "100 W"}
ANTENNAS = {
    "standard": DISH | {"flange_power": None, "amplifier_power": "50 W", "carriers": 2, "line_loss": "1.5 dB"},
    "mtn": {"major_axis": "0.9 m", "minor_axis": "0.62 m", "frequency": "14-14.5 GHz", "gain": "39 dBi at 14.25 GHz"}
    | {"flange_power": "4 W"},
    "newcom": YAGI | {"ground_reflection": False},
    "seatel": DISH | {"duty_cycle": "50%", "radome_loss": "0.5 dB", "min_elevation": "15 deg"},
    "spacenet": {"diameter": "4.5 m", "simultaneous": True, "bands": [C_BAND, KU_BAND]},
    "vmes": SCANNING,
}


@cache
def document(style):
    return published(exhibit(style, ANTENNAS[style], letter="CDEFGH"[list(ANTENNAS).index(style)]))


def hazards(results):
    worst = results.worst_case
    densities = {name: region.density_mw_cm2 or 0 for name, region in worst.regions.items()}
    return densities | {"safe": worst.safe_distance_m.uncontrolled, "keep-out": worst.keep_out_m.uncontrolled}


@pytest.mark.parametrize("style", ANTENNAS)
def test_a_word_file_gives_the_antenna_that_it_was_built_from(radhaz, tmp_path, style):
    [antenna] = read(document(style).docx, ".docx")
    check(antenna, style)
    assert radhaz("audit", write(tmp_path / "own.docx", document(style).docx))[::2] == (0, "")


def test_a_pdf_of_all_six_gives_each_antenna(radhaz, tmp_path):
    package = join_pdfs(published("Cover").pdf, [document(style).pdf for style in ANTENNAS])
    for antenna, style in zip(read(package, ".pdf"), ANTENNAS, strict=True):
        check(antenna, style)
    assert radhaz("audit", write(tmp_path / "own.pdf", package))[::2] == (0, "")


def check(antenna, style):
    assert antenna.problems == []
    assert hazards(antenna.study.results) == pytest.approx(hazards(study(ANTENNAS[style]).results), rel=2e-3)
    findings = audit(antenna.study).findings
    assert len(findings) >= (4 if style == "newcom" else 12)
    assert [each.key for each in findings if not each.agrees] == []
