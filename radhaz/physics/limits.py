"""The exposure limits of 47 CFR 1.1310(e), and the exemptions and categories of 47 CFR 1.1307(b)."""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import Literal

Tier = Literal["uncontrolled", "controlled"]
TIERS: tuple[Tier, Tier] = ("uncontrolled", "controlled")
W_M2_PER_MW_CM2 = 10.0
EXEMPT_POWER_W = 0.001  # 1.1307(b)(3)(i)(A), time-averaged
NEAREST_EVALUATED_M = 0.2  # closer to the body, 47 CFR 2.1093 governs
DIPOLE_GAIN = 1.64

# From MHz, to MHz, and the value at f MHz.
_Table = tuple[tuple[float, float, Callable[[float], float]], ...]

_LIMITS_MW_CM2: dict[str, _Table] = {
    "uncontrolled": (
        (0.3, 1.34, lambda f: 100),
        (1.34, 30, lambda f: 180 / f**2),
        (30, 300, lambda f: 0.2),
        (300, 1500, lambda f: f / 1500),
        (1500, 100_000, lambda f: 1),
    ),
    "controlled": (
        (0.3, 3, lambda f: 100),
        (3, 30, lambda f: 900 / f**2),
        (30, 300, lambda f: 1),
        (300, 1500, lambda f: f / 300),
        (1500, 100_000, lambda f: 5),
    ),
}
STRICTEST_HZ = (30e6, 300e6)

_EXEMPT_ERP_W_AT_1_M: _Table = (
    (0.3, 1.34, lambda f: 1920),
    (1.34, 30, lambda f: 3450 / f**2),
    (30, 300, lambda f: 3.83),
    (300, 1500, lambda f: 0.0128 * f),
    (1500, 100_000, lambda f: 19.2),
)


@lru_cache(maxsize=1024)
def limit_w_m2(frequency_hz: float, tier: Tier) -> float:
    """Returns the exposure limit of 47 CFR 1.1310(e)(1), Table 1. It is valid from 0.3 MHz to 100 GHz."""
    return _look_up(_LIMITS_MW_CM2[tier], frequency_hz) * W_M2_PER_MW_CM2


def exempt_erp_w_at_1_m(frequency_hz: float) -> float:
    """Returns the threshold ERP of 47 CFR 1.1307(b)(3)(i)(C), Table 1, at 1 m. At R meters it is this times R²."""
    return _look_up(_EXEMPT_ERP_W_AT_1_M, frequency_hz)


def exempt_distance_m(erp_w: float, frequency_hz: float) -> float:
    """Returns the distance at which the threshold of 47 CFR 1.1307(b)(3)(i)(C) reaches the ERP."""
    return math.sqrt(erp_w / exempt_erp_w_at_1_m(frequency_hz))


def nearest_exempt_m(wavelength_m: float) -> float:
    """Returns λ/2π, inside which the threshold of 47 CFR 1.1307(b)(3)(i)(C) does not apply."""
    return wavelength_m / (2 * math.pi)


def category(uncontrolled_share: float, controlled_share: float) -> int:
    """Returns the category, 1 to 4, of 47 CFR 1.1307(b)(2) and (b)(4), from the density as a share of each limit."""
    if uncontrolled_share <= 1:
        return 1
    if controlled_share <= 1:
        return 2
    return 3 if controlled_share <= 10 else 4


def _look_up(table: _Table, frequency_hz: float) -> float:
    """Returns the table's value at a frequency. Where two rows meet, the stricter one applies."""
    megahertz = frequency_hz / 1e6
    values = [value(megahertz) for low, high, value in table if low <= megahertz <= high]
    if not values:
        raise ValueError(f"the FCC sets no limit at {megahertz:g} MHz")
    return float(min(values))
