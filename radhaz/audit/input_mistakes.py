"""Possible mistakes in the inputs. The antenna is recalculated under each, so one can explain many filed values."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from radhaz.audit.filed_values import TOLERANCE
from radhaz.audit.scenario import Scenario
from radhaz.physics.aperture import circle, from_decibels, greatest_gain
from radhaz.physics.limits import DIPOLE_GAIN, W_M2_PER_MW_CM2
from radhaz.physics.on_axis import ApertureBeam, Beam, PointSource
from radhaz.reading.antenna import Band

RADIUS_FOR_DIAMETER = "the radius was used in place of the diameter"
DIAMETER_FOR_RADIUS = "the diameter was used in place of the radius"
CUSTOMARY_EFFICIENCIES = (0.5, 0.55, 0.6, 0.65, 0.7, 0.75)
# Among so many efficiencies, one would often fit by chance within the usual tolerance.
CUSTOMARY_TOLERANCE = 0.001

_Change = Callable[[Band, Beam], Beam]


@dataclass(frozen=True)
class InputMistake:
    """A possible mistake in the inputs, with the scenario that results from it."""

    cause: str
    scenario: Scenario
    tolerance: float = TOLERANCE


def input_mistakes(right: Scenario) -> Iterator[InputMistake]:
    """Yields each possible mistake in the inputs, the likelier first.

    One that does not affect this antenna changes no value, and so explains none.
    """
    yield InputMistake("a value in W/m² was printed as mW/cm²", replace(right, density_factor=W_M2_PER_MW_CM2))
    for cause, change in (*_power_mistakes(), *_geometry_mistakes(), *_efficiency_mistakes()):
        yield InputMistake(cause, right.with_beams(change))
    cause = "a value in mW/cm² was taken for W/m², which makes it ten times too low"
    yield InputMistake(cause, replace(right, density_factor=1 / W_M2_PER_MW_CM2))
    for efficiency in CUSTOMARY_EFFICIENCIES:
        cause = f"an efficiency of {efficiency:.0%} was assumed, which is at odds with the gain"
        yield InputMistake(cause, right.with_beams(_with_efficiency(efficiency)), CUSTOMARY_TOLERANCE)


def _power_mistakes() -> Iterator[tuple[str, _Change]]:
    def times(factor: Callable[[Band], float]) -> _Change:
        return lambda band, beam: replace(beam, flange_power_w=beam.flange_power_w * factor(band))

    yield "the line loss was left out", times(lambda band: from_decibels(band.line_loss))
    yield "the line loss was taken off twice", times(lambda band: from_decibels(-band.line_loss))
    yield "only one of the carriers was counted", times(lambda band: 1 / band.carriers)
    yield "the duty cycle was left out", lambda _, beam: replace(beam, duty_cycle=1.0)
    yield "the duty cycle was applied twice", lambda _, beam: replace(beam, duty_cycle=beam.duty_cycle**2)
    yield "the radome loss was left out", lambda _, beam: replace(beam, radome_transmission=1.0)
    yield "the ERP was taken for the EIRP, which is 1.64 times as much", _erp_for_eirp
    yield "the ground reflection was left out", _in_free_space


def _erp_for_eirp(band: Band, beam: Beam) -> Beam:
    """Returns the beam with its ERP mistaken for its EIRP.

    Where the ERP gives the power, every density falls; otherwise only those that depend on the gain do.
    """
    if band.erp and not (band.flange_power or band.amplifier_power):
        return replace(beam, flange_power_w=beam.flange_power_w / DIPOLE_GAIN)
    return replace(beam, gain=beam.gain / DIPOLE_GAIN)


def _in_free_space(_: Band, beam: Beam) -> Beam:
    return replace(beam, reflection=1.0) if isinstance(beam, PointSource) else beam


def _geometry_mistakes() -> Iterator[tuple[str, _Change]]:
    for cause, size, wavelength in (
        ("the wavelength was taken ten times too long", 1, 10),
        ("the wavelength was taken ten times too short", 1, 0.1),
        (RADIUS_FOR_DIAMETER, 0.5, 1),
        (DIAMETER_FOR_RADIUS, 2, 1),
    ):
        # The exhibit may have had both gain and efficiency from a datasheet, or have calculated one from the other.
        yield cause, _rescaled(size, wavelength, derive=False)
        yield cause, _rescaled(size, wavelength, derive=True)
    yield "the aperture was calculated as a round dish", _as_round_dish
    for derive in (False, True):
        yield "the panel was taken as a disc on its diagonal", _as_disc_on_diagonal(derive)


def _rescaled(size: float, wavelength: float, derive: bool) -> _Change:
    def change(band: Band, beam: Beam) -> Beam:
        beam = replace(beam, wavelength_m=beam.wavelength_m * wavelength)
        if not isinstance(beam, ApertureBeam):
            return beam
        sides = beam.aperture
        ideal = (size / wavelength) ** 2 if derive else 1.0
        return replace(
            beam,
            aperture=replace(sides, width_m=sides.width_m * size, height_m=sides.height_m * size),
            gain=beam.gain if band.gain else beam.gain * ideal,
            efficiency=band.efficiency or beam.efficiency / ideal,
        )

    return change


def _as_round_dish(_: Band, beam: Beam) -> Beam:
    if not isinstance(beam, ApertureBeam):
        return beam
    side_m = max(beam.aperture.width_m, beam.aperture.height_m)
    return replace(beam, aperture=replace(beam.aperture, shape="circle", width_m=side_m, height_m=side_m))


def _as_disc_on_diagonal(derive: bool) -> _Change:
    def change(band: Band, beam: Beam) -> Beam:
        if not isinstance(beam, ApertureBeam) or beam.aperture.shape != "rectangle":
            return beam
        disc = circle(beam.aperture.largest_dimension_m)
        ideal = disc.area_m2 / beam.aperture.area_m2 if derive else 1.0
        gain = beam.gain if band.gain else beam.gain * ideal
        return replace(beam, aperture=disc, gain=gain, efficiency=band.efficiency or beam.efficiency / ideal)

    return change


def _efficiency_mistakes() -> Iterator[tuple[str, _Change]]:
    def from_gain(_: Band, beam: Beam) -> Beam:
        return replace(beam, efficiency=beam.implied_efficiency) if isinstance(beam, ApertureBeam) else beam

    def from_efficiency(_: Band, beam: Beam) -> Beam:
        return replace(beam, gain=beam.efficiency * _ideal_gain(beam)) if isinstance(beam, ApertureBeam) else beam

    at_odds = "the efficiency is at odds with the gain, and this was calculated from"
    yield f"{at_odds} the gain", from_gain
    yield f"{at_odds} the efficiency", from_efficiency
    yield "the efficiency was left out", _with_efficiency(1.0)


def _with_efficiency(efficiency: float) -> _Change:
    return lambda _, beam: replace(beam, efficiency=efficiency) if isinstance(beam, ApertureBeam) else beam


def _ideal_gain(beam: ApertureBeam) -> float:
    return greatest_gain(beam.aperture.area_m2, beam.wavelength_m)
