"""The exemptions of one antenna under 47 CFR 1.1307(b), and the controls that its categories call for."""

import math

from radhaz.physics.emitter import Emitter
from radhaz.physics.limits import (
    DIPOLE_GAIN,
    EXEMPT_POWER_W,
    NEAREST_EVALUATED_M,
    TIERS,
    category,
    exempt_distance_m,
    nearest_exempt_m,
)
from radhaz.results.types.antenna import Control, Exemption, MitigationPlan, WorstCase
from radhaz.results.types.regions import Regions

HIGHEST_CATEGORY = 4

# Each control: the categories that call for it, and the mitigations that provide it.
# Being out of reach is no positive access control, and an automatic shut-off does not act on a person's entry.
_CONTROLS = {
    "signs": ((2, 3, 4), ("signs",)),
    "access_control": ((2, 3, 4), ("fence", "restricted_access")),
    "training": ((2, 3, 4), ("training",)),
    "marked_boundary": ((3, 4), ("marked_boundary", "signs")),
    "worker_protection": (
        (3,),
        ("time_averaging", "protective_equipment", "power_off_for_maintenance", "lockout_tagout"),
    ),
    "power_cut": ((4,), ("power_off_for_maintenance", "lockout_tagout")),
}


def exemption(emitter: Emitter, together: Emitter, power_known: bool) -> Exemption:
    """Returns the antenna's exemptions under 1.1307(b)(3).

    Bands that transmit together add their fractions of the threshold, each of which falls as 1/R².
    """
    power_w = emitter.combine(lambda beam: beam.average_power_w)
    erp_distance_m = math.sqrt(
        emitter.combine(lambda beam: exempt_distance_m(beam.average_eirp_w / DIPOLE_GAIN, beam.frequency_hz) ** 2)
    )
    nearest_m = nearest_exempt_m(max(beam.wavelength_m for beam in emitter.beams))
    # An exemption never waives the limit, which a great many identical antennas could pass together.
    adds_up = together is not emitter and together.field_axis.share(NEAREST_EVALUATED_M, "uncontrolled") > 1
    return Exemption(
        average_power_w=power_w,
        low_power=power_known and power_w <= EXEMPT_POWER_W and not adds_up,
        distance_m=max(erp_distance_m, nearest_m),
        set_by_wavelength=nearest_m > erp_distance_m,
    )


def highest_category(together: Emitter, regions: Regions) -> int:
    """Returns the highest category that the antenna reaches anywhere.

    An unknown density counts as the highest. A point source is judged at 20 cm, the closest that its formula goes.
    """
    if not regions:
        return category(*(together.field_axis.share(NEAREST_EVALUATED_M, tier) for tier in TIERS))
    in_beams = category(*map(together.field_axis.peak_share, TIERS))
    if any(region.category is None for region in regions.values()):
        return HIGHEST_CATEGORY
    of_room = ([region.percent(tier) / 100 / together.room(tier) for tier in TIERS] for region in regions.values())
    return max(in_beams, *(category(*shares) for shares in of_room))


def measured_category(emitter: Emitter, density_w_m2: float) -> int:
    """Returns the category of a measured density, against the strictest limits of the antenna's bands."""
    return category(*(density_w_m2 / min(beam.limit_w_m2(tier) for beam in emitter.beams) for tier in TIERS))


def in_place_of_access_control(worst: WorstCase, is_measured_over: bool) -> tuple[str, ...]:
    """Returns the mitigations that would leave nothing over the limit accessible, so that no barrier is necessary."""
    if worst.keep_out_m.uncontrolled or is_measured_over:
        return ()
    return ("radome",) if worst.within_reach_of_ground else ("out_of_reach", "radome")


def mitigation_plan(highest: int, declared: list[str], sparing: tuple[str, ...]) -> MitigationPlan:
    """Returns the controls that the categories up to `highest` call for, with the declared mitigations for each.

    47 CFR 1.1307(b)(4)(i) asks for them "to the extent necessary": one of `sparing` makes access control needless.
    """
    categories = tuple(range(1, highest + 1))  # the density falls through every lower one
    controls = tuple(
        Control(control, needing, met_by=tuple(kind for kind in providers if kind in declared))
        for control, (calling, providers) in _CONTROLS.items()
        if (needing := tuple(each for each in categories if each in calling))
        and not (control == "access_control" and set(sparing).intersection(declared))
    )
    return MitigationPlan(categories, controls, missing=tuple(each.control for each in controls if not each.met_by))


def missing_control_choices(controls: tuple[str, ...]) -> list[tuple[str, ...]]:
    """Returns the mitigations that would provide each control. One that another's would provide too is left out."""
    choices = [_CONTROLS[control][1] for control in controls]
    return [kinds for kinds in choices if not any(set(other) < set(kinds) for other in choices)]
