"""The field against a direct diffraction sum, which is itself held to two laws."""

import math
import random

import numpy as np
import pytest
from pytest import approx

from benchmarks import diffraction
from radhaz.physics.aperture import Aperture, circle, greatest_gain
from radhaz.physics.field import density_w_m2
from radhaz.physics.on_axis import ApertureBeam
from radhaz.physics.pointing import Arc, Pointings, RelativePosition

WAVELENGTH_M = 0.02
SEEDS = range(18)


def beam_of(aperture, efficiency=0.65):
    gain = efficiency * greatest_gain(aperture.area_m2, WAVELENGTH_M)
    return ApertureBeam(15e9, WAVELENGTH_M, gain, 100.0, 1.0, 1.0, aperture, efficiency)


def drawn(seed):
    """From 15 to 150 wavelengths each way."""
    chance, shape = random.Random(seed), ("circle", "ellipse", "rectangle")[seed % 3]
    narrow_m, long_m = sorted(15 * 10 ** chance.random() * WAVELENGTH_M for _ in range(2))
    aperture = Aperture(shape, long_m, long_m if shape == "circle" else narrow_m)
    return chance, beam_of(aperture, chance.uniform(0.4, 0.8)), aperture.largest_dimension_m


def field(beam, along_m, across_m):
    return density_w_m2(beam, RelativePosition.of_place((along_m**2 + across_m**2) ** 0.5, along_m, along_m))


def summed(beam, *place_m):
    return diffraction.density_w_m2(beam.aperture, WAVELENGTH_M, beam.average_eirp_w, place_m)


class TestTheSum:
    @pytest.mark.parametrize("seed", range(3))
    def test_far_away_it_is_the_eirp_spread_over_a_sphere(self, seed):
        _, beam, size_m = drawn(seed)
        far_m = 50 * size_m**2 / WAVELENGTH_M
        assert summed(beam, 0, 0, far_m) == approx(100 * beam.gain / (4 * math.pi * far_m**2), rel=1e-3)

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
    def test_within_a_diameter_it_is_the_bulletins_and_at_one_diameter_at_least_a_hundredth(self, seed):
        chance, beam, size_m = drawn(seed)
        along_m = np.geomspace(0.01, 100 * beam.far_field_start_m, 200)
        on_axis = beam.on_axis_w_m2(along_m)
        assert field(beam, along_m, chance.uniform(0, 0.999) * size_m) == approx(on_axis)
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
