"""Inputs on which the first release was wrong about a place. The ranges are calculated by hand from the bulletin's
formulas, or by a diffraction sum."""

import pytest

from radhaz.reading.discovery import list_folder
from radhaz.results.station.folder_study import study_folder
from tests.support import STYLES, results, write

KU = {"diameter": "2.4 m", "frequency": "14250 MHz", "gain": "49.2 dBi", "centerline_height": "2.2 m"}
LOWERED = KU | {"flange_power": "100 W", "azimuth": "180 deg", "elevation": "20 deg", "min_elevation": "5 deg"}
TRACKING = {"diameter": "1.47 m", "frequency": "27.5-30 GHz", "gain": "49.5 dBi", "eirp": "60.5 dBW"}
TRACKING |= {"centerline_height": "1.7 m", "azimuth": "any", "min_elevation": "25 deg"}
PANEL = {"type": "flat_panel", "width": "62 cm", "height": "16 cm", "frequency": "14.25 GHz", "gain": "32.5 dBi"}
PANEL |= {
    "max_scan": "0 deg",
    "flange_power": "40 W",
    "centerline_height": "1.5 m",
    "azimuth": "0 deg",
    "elevation": "6 deg",
}
FACING_AWAY = KU | {"flange_power": "350 W", "azimuth": "180 deg", "elevation": "30 deg"}
ROOF = KU | {"flange_power": "200 W", "mount": "roof", "floor_height": "20 m", "centerline_height": "22 m"}
GATEWAY = {"diameter": "6.3 m", "frequency": "27.5-30 GHz", "gain": "62.8 dBi at 28 GHz", "flange_power": "447 W"}
DEVICE = {"type": "low_gain", "frequency": "824 MHz", "gain": "3 dBi", "flange_power": "32.13 dBm"}


@pytest.mark.parametrize(
    "antenna, place_m, low, high",
    [
        (LOWERED, (0, -8, 2), 572, 574),
        (TRACKING, (20, 0, 11), 146, 149),
        (PANEL, (0, 11, 2), 155, 600),
        (FACING_AWAY, (0, 150, 2), 0.024, 0.125),
    ],
)
def test_the_percent_of_the_limit_at_a_point(tmp_path, antenna, place_m, low, high):
    point = {key: f"{meters} m" for key, meters in zip(("east", "north", "height"), place_m, strict=True)}
    write(tmp_path / "station.yaml", {"points": [point | {"name": "Gate"}]})
    write(tmp_path / "a.yaml", antenna | {"position": {"east": "0 m", "north": "0 m"}})
    assert low <= study_folder(list_folder(tmp_path), STYLES).site_study.results.points[0].percent_of_limit <= high


@pytest.mark.parametrize(
    "antenna, field, low, high",
    [
        (PANEL, "keep_out_m", 12.8, 26),
        (ROOF | {"min_elevation": "10 deg"}, "keep_out_m", 13.7, 14.3),
        (GATEWAY, "safe_distance_m", 2785, 2793),
        ({"type": "low_gain", "frequency": "848.8 MHz", "erp": "32.4 dBm"}, "safe_distance_m", 0.318, 0.323),
        (DEVICE | {"duty_cycle": "1/4", "ground_reflection": False}, "safe_distance_m", 0.108, 0.110),
    ],
)
def test_the_publics_distance(antenna, field, low, high):
    assert low <= results(antenna)["worst_case"][field]["uncontrolled"] <= high


@pytest.mark.parametrize("power_w, is_over", [(18.5, True), (17.4, False)])
def test_a_beam_that_complies_on_its_efficiency_but_not_on_its_gains_must_be_kept_clear(power_w, is_over):
    """The gain implies 64.8%, at which 17.46 W make 1 mW/cm²."""
    found = results(KU | {"efficiency": "60%", "flange_power": f"{power_w} W"})
    assert found["worst_case"]["beam_complies"]["uncontrolled"]
    assert ("beam_clear" in [each["id"] for each in found["showing"]["conditions"]]) == is_over
