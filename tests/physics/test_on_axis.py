import pytest

from radhaz.physics.on_axis import off_axis_density_w_m2


@pytest.mark.parametrize("angle_deg, below_db", [(1, -2), (10, 23), (49, 40), (90, 40)])
def test_the_off_axis_density_follows_the_envelope_even_over_a_main_gain_of_30_dbi(angle_deg, below_db):
    assert off_axis_density_w_m2(5.0, 1000.0, angle_deg) == pytest.approx(5 * 10 ** (-below_db / 10))
