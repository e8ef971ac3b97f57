"""The field against a direct diffraction sum, which is itself held to two laws."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from benchmarks import diffraction
from radhaz.physics.aperture import Aperture, circle, greatest_gain
from radhaz.physics.field import density_w_m2, field_of
from radhaz.physics.on_axis import ApertureBeam, Scan
from radhaz.physics.pointing import Arc, Pointings, RelativePosition

WAVELENGTH_M = 0.02
SEEDS = range(18)


def beam_of(aperture, efficiency=0.65):
    gain = efficiency * greatest_gain(aperture.area_m2, WAVELENGTH_M)
    return ApertureBeam(15e9, WAVELENGTH_M, gain, 100.0, 1.0, 1.0, aperture, efficiency)


def drawn(seed, least=15):
    """From `least` to ten times as many wavelengths each way."""
    chance, shape = random.Random(seed), ("circle", "ellipse", "rectangle")[seed % 3]
    narrow_m, long_m = sorted(least * 10 ** chance.random() * WAVELENGTH_M for _ in range(2))
    aperture = Aperture(shape, long_m, long_m if shape == "circle" else narrow_m)
    return chance, beam_of(aperture, chance.uniform(0.4, 0.8)), aperture.largest_dimension_m


def field(beam, along_m, across_m):
    return density_w_m2(beam, RelativePosition.of_place((along_m**2 + across_m**2) ** 0.5, along_m, along_m))


def summed(beam, *place_m, **illumination):
    return diffraction.density_w_m2(beam.aperture, WAVELENGTH_M, beam.average_eirp_w, place_m, **illumination)


class TestTheSum:
    @pytest.mark.parametrize("seed", range(3))
    def test_far_away_it_is_the_eirp_spread_over_a_sphere(self, seed):
        _, beam, size_m = drawn(seed)
        far_m = 50 * size_m**2 / WAVELENGTH_M
        assert summed(beam, 0, 0, far_m) == approx(100 * beam.gain / (4 * math.pi * far_m**2), rel=1e-3)

    def test_a_steered_or_tapered_beam_has_the_same_eirp_in_its_own_direction(self):
        beam, far_m, scan = beam_of(Aperture("rectangle", 0.5, 0.3)), 2000, math.radians(60)
        expected = approx(100 * beam.gain / (4 * math.pi * far_m**2), rel=1e-3)
        assert summed(beam, 0, far_m * math.sin(scan), far_m * math.cos(scan), scan_deg=(60, 90)) == expected
        assert summed(beam, 0, 0, far_m, taper_db=12) == expected

    def test_a_circles_near_field_peaks_at_16_eta_p_over_pi_d_squared_and_then_has_a_null(self):
        beam = beam_of(circle(2))
        assert summed(beam, 0, 0, 50) == approx(16 * 0.65 * 100 / (math.pi * 4), rel=0.002)
        assert summed(beam, 0, 0, 25) < 0.001 * summed(beam, 0, 0, 50)

    @pytest.mark.parametrize("shape, u, decibels", [("circle", 5.136, -17.57), ("rectangle", 4.493, -13.26)])
    def test_its_first_sidelobes_are_the_textbooks(self, shape, u, decibels):
        beam, sine = beam_of(Aperture(shape, 1, 1)), u * WAVELENGTH_M / math.pi
        assert 10 * math.log10(summed(beam, 1e4 * sine, 0, 1e4) / summed(beam, 0, 0, 1e4)) == approx(decibels, abs=0.05)


@pytest.mark.parametrize("seed", SEEDS)
class TestTheField:
    def test_within_a_diameter_it_is_the_bulletins_or_a_little_more_and_at_one_diameter_at_least_a_hundredth(
        self, seed
    ):
        chance, beam, size_m = drawn(seed)
        along_m = np.geomspace(0.01, 100 * beam.far_field_start_m, 200)
        on_axis = beam.on_axis_w_m2(along_m)
        times = field(beam, along_m, chance.uniform(0, 0.999) * size_m) / on_axis
        assert times.min() == approx(1) and times.max() <= (1.22 if size_m > 2.4 else 1 + 1e-9)
        before = along_m < beam.far_field_start_m
        assert (field(beam, along_m, size_m * (1 + 1e-6))[before] >= 0.00999 * on_axis[before]).all()

    def test_outside_that_it_is_never_far_under_diffraction_nor_ten_times_its_strongest(self, seed):
        chance, beam, size_m = drawn(seed)
        ours, theirs = [], []
        for _ in range(80):
            along_m = size_m * (10 * size_m / WAVELENGTH_M) ** chance.random() ** 0.5
            across_m = size_m * (1.0001 + 8 * chance.random() ** 4)
            roll = chance.choice([math.pi / 2, chance.uniform(0, math.pi)])
            ours.append(field(beam, along_m, across_m))
            theirs.append(summed(beam, across_m * math.cos(roll), across_m * math.sin(roll), along_m))
        assert min(np.divide(ours, theirs)) >= 0.8
        assert max(ours) <= 10 * max(theirs)

    def test_it_holds_for_apertures_down_to_little_more_than_a_wavelength(self, seed):
        chance, beam, size_m = drawn(seed, least=1.5)
        for _ in range(40):
            along_m, across_m = 0.3 * size_m * (30 * size_m / WAVELENGTH_M) ** chance.random(), size_m * 1.0001
            across_m *= 1 + 8 * chance.random() ** 4
            assert field(beam, along_m, across_m) >= 0.9 * summed(beam, 0, across_m, along_m)

    def test_beside_and_behind_the_beam_it_falls_with_distance(self, seed):
        chance, beam, size_m = drawn(seed)
        for angle in (math.pi * chance.random() ** 3 for _ in range(20)):
            distance_m = np.geomspace(1.001, 1e5, 300) * size_m / math.sin(angle)
            density = field(beam, distance_m * math.cos(angle), distance_m * math.sin(angle))
            assert (np.diff(density) <= 0).all() and density[-1] < 1e-4 * density[0]

    def test_a_range_of_pointings_gives_the_worst_of_its_members(self, seed):
        chance, beam, size_m = drawn(seed)
        first_deg, low_deg = chance.uniform(0, 360), chance.uniform(0, 40)
        pointings = Pointings(Arc(first_deg, (first_deg + 100) % 360), Arc(low_deg, low_deg + 30))
        places_m = np.random.default_rng(seed).normal(size=(3, 300)) * size_m * np.geomspace(1, 300, 300)
        worst = density_w_m2(beam, pointings.relative_position(*places_m))
        for _ in range(100):
            azimuth_deg, elevation_deg = first_deg + chance.uniform(0, 100), low_deg + chance.uniform(0, 30)
            one = Pointings(Arc(azimuth_deg, azimuth_deg), Arc(elevation_deg, elevation_deg))
            assert (density_w_m2(beam, one.relative_position(*places_m)) <= worst * (1 + 1e-9)).all()


@pytest.mark.parametrize("seed", SEEDS[::3])
def test_well_off_the_axis_of_a_round_dish_the_gain_is_3_to_10_dbi(seed):
    chance, beam, size_m = drawn(seed)
    for _ in range(100):
        distance_m, angle = size_m * 10 ** chance.uniform(1, 4), math.radians(chance.uniform(60, 180))
        density = field(beam, distance_m * math.cos(angle), distance_m * math.sin(angle))
        assert 3 <= 10 * math.log10(density * 4 * math.pi * distance_m**2 / 100) <= 10


def test_the_far_field_off_the_axis_is_no_less_than_the_bulletins_envelope():
    beam = beam_of(circle(3), efficiency=0.3)
    for angle_deg in (1, 2, 5, 20):
        density = field(beam, 1000 * math.cos(math.radians(angle_deg)), 1000 * math.sin(math.radians(angle_deg)))
        assert 10 * math.log10(density * 4 * math.pi * 1000**2 / 100) >= 32 - 25 * math.log10(angle_deg) - 1e-6


@pytest.mark.parametrize("seed", range(6))
def test_on_a_tapered_dishs_axis_it_is_at_least_the_average_over_a_meter_and_at_its_peak_little_more(seed):
    chance = random.Random(seed)
    beam = beam_of(circle(2.4 * 1.4 ** (seed + chance.random() * bool(seed))))
    ratios = []
    for along_m in beam.near_field_extent_m * np.array([*(chance.uniform(0.3, 3) for _ in range(8)), 1.3, 1.45]):
        average = np.mean([summed(beam, across_m, 0, along_m, taper_db=12) for across_m in np.arange(0.05, 0.5, 0.1)])
        ratios.append(average / field(beam, along_m, 0))
    assert 0.96 < max(ratios) <= 1.002


def scanned(seed):
    """A panel that holds its EIRP, out to a scan of 20° to 75°."""
    chance, beam, size_m = drawn(seed, least=6)
    scan_deg = chance.uniform(20, 75)
    gain = beam.gain * math.cos(math.radians(scan_deg)) ** chance.uniform(1, 2)
    return chance, replace(beam, gain=gain, scan=Scan(scan_deg, beam.gain, gain, True)), size_m


@pytest.mark.parametrize("seed", SEEDS[:9])
def test_a_scanned_panels_field_is_at_least_diffraction_at_any_scan_in_the_beam_and_beside_it(seed):
    chance, beam, size_m = scanned(seed)
    ratios = []
    for _ in range(80):
        scan_deg = (
            beam.scan.max_deg * chance.choice([1, chance.random()]),
            chance.choice([0, 90, chance.uniform(0, 360)]),
        )
        (sin, sin_toward), (cos, cos_toward) = np.sin(np.radians(scan_deg)), np.cos(np.radians(scan_deg))
        axis = np.array([sin * cos_toward, sin * sin_toward, cos])
        lower = np.array([cos * cos_toward, cos * sin_toward, -sin])
        roll = chance.choice([0, math.pi, chance.uniform(0, 2 * math.pi)])
        along_m = size_m * (10 * size_m / WAVELENGTH_M) ** chance.random()
        across_m = size_m * chance.choice([0, 1.0001 + 8 * chance.random() ** 4])
        place_m = along_m * axis + across_m * (math.cos(roll) * lower + math.sin(roll) * np.cross(axis, lower))
        if place_m[2] > 0:
            ratios.append(summed(beam, *place_m, scan_deg=scan_deg) / field(beam, along_m, across_m))
    assert 0.9 < max(ratios) <= 1.03


@pytest.mark.parametrize("seed", SEEDS)
def test_the_safe_distance_is_where_the_field_on_the_axis_last_falls_to_the_limit(seed):
    chance, beam, _ = scanned(seed) if seed % 2 else drawn(seed, least=40)
    on_axis = field_of(replace(beam, efficiency=chance.uniform(0.4, 0.8)))
    along_m = np.geomspace(1e-3, 100, 20_000) * beam.far_field_start_m
    densities = on_axis.on_axis_w_m2(along_m)
    for limit in densities[0] * np.geomspace(0.01, 1.2, 30):
        assert on_axis.safe_distance_m(limit) == approx(along_m[densities > limit].max(initial=0), rel=1e-3)
