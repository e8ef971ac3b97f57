"""The heights and slopes of 47 CFR 17.7."""

NOTICE_HEIGHT_M = 60.96  # 17.7(a)
EXEMPT_HEIGHT_M = 6.10  # 17.7(e)(3)

# 17.7(b): meters out for each meter up, and how far the surface reaches.
SLOPES = {"long_runway": (100, 6100.0), "short_runway": (50, 3050.0), "heliport": (25, 1520.0)}


def surface_rise_m(kind: str, distance_m: float) -> float | None:
    """Returns how far the imaginary surface stands above the runway at this distance, or None beyond its reach."""
    run, reach_m = SLOPES[kind]
    return distance_m / run if distance_m <= reach_m else None
