"""The building of an antenna's physical object from its file."""

from radhaz.physics import aperture as formulas
from radhaz.physics.aperture import (
    ROUNDED_SPEED_OF_LIGHT_M_S,
    SPEED_OF_LIGHT_M_S,
    Aperture,
    circle,
    from_decibels,
    greatest_gain,
)
from radhaz.physics.emitter import Emitter, Mounting
from radhaz.physics.limits import DIPOLE_GAIN, STRICTEST_HZ
from radhaz.physics.on_axis import GROUND_REFLECTION, ApertureBeam, Beam, PointSource
from radhaz.physics.pointing import Pointings
from radhaz.reading.antenna import Antenna, Band
from radhaz.reading.station_files import AntennaFile


def aperture_of(antenna: Antenna) -> Aperture | None:
    if antenna.diameter:
        return circle(antenna.diameter)
    if antenna.major_axis and antenna.minor_axis:
        return Aperture("ellipse", antenna.major_axis, antenna.minor_axis)
    if antenna.width and antenna.height:
        return Aperture("rectangle", antenna.width, antenna.height)
    return None


def _feed_areas_m2(antenna: Antenna) -> dict[str, float | None]:
    """Returns the areas of a reflector's feed and subreflector, by region. A feed of unknown size has None."""
    if antenna.type in ("flat_panel", "low_gain"):
        return {}
    areas = {"feed": circle(antenna.feed_diameter).area_m2 if antenna.feed_diameter else None}
    if antenna.subreflector_diameter:
        areas["subreflector"] = circle(antenna.subreflector_diameter).area_m2
    return areas


def frequencies_hz(band: Band) -> list[float]:
    """Returns the frequencies at which a band is calculated, which are its edges.

    If it spans the range of the strictest limits, so that neither edge has them, that range's ends are added.
    """
    if band.frequency is None:
        return []
    low, high = band.frequency.low_hz, band.frequency.high_hz
    spans_strictest = low < STRICTEST_HZ[0] and high > STRICTEST_HZ[1]
    return sorted({low, high, *(STRICTEST_HZ if spans_strictest else ())})


def wavelength_m(band: Band, frequency_hz: float) -> float:
    if isinstance(band.wavelength, float):
        return band.wavelength
    speed_m_s = ROUNDED_SPEED_OF_LIGHT_M_S if band.wavelength == "300/f" else SPEED_OF_LIGHT_M_S
    return formulas.wavelength_m(frequency_hz, speed_m_s)


def given_gain(antenna: Antenna, band: Band, frequency_hz: float) -> float | None:
    """Returns the gain at a frequency, from `gain` or from a power and an EIRP, or None.

    An aperture's stated gain is scaled as f²; no such law holds for any other antenna.
    """
    if band.gain:
        stated_hz = frequency_hz if antenna.type == "low_gain" else band.gain.at_hz or frequency_hz
        return formulas.scaled_gain(band.gain.ratio, stated_hz, frequency_hz)
    power_w, eirp_w = given_power_w(band), _given_eirp_w(band)
    return eirp_w / (power_w * from_decibels(-antenna.radome_loss)) if power_w and eirp_w else None


def given_power_w(band: Band) -> float | None:
    """Returns the power at the flange, from `amplifier_power` or `flange_power`, or None if neither is given."""
    if band.amplifier_power:
        return band.amplifier_power * band.carriers * from_decibels(-band.line_loss)
    return band.flange_power


def emitter_of(file: AntennaFile, aperture: Aperture | None, pointings: Pointings) -> Emitter:
    """Returns the physical antenna that a file describes. The file must have no errors."""
    antenna = file.antenna
    bands = tuple(
        tuple(_beam(antenna, aperture, entry.band, frequency_hz) for frequency_hz in frequencies_hz(entry.band))
        for entry in file.bands
    )
    centerline_m = antenna.centerline_height
    if centerline_m is None and aperture:
        centerline_m = antenna.floor_height + aperture.largest_dimension_m / 2 + 1
    mounting = Mounting(centerline_m, antenna.floor_height, antenna.object_height, pointings)
    return Emitter(bands, antenna.simultaneous, tuple(_feed_areas_m2(antenna).items()), mounting)


def _given_eirp_w(band: Band) -> float | None:
    return band.erp * DIPOLE_GAIN if band.erp else band.eirp


def _beam(antenna: Antenna, aperture: Aperture | None, band: Band, frequency_hz: float) -> Beam:
    """Returns a band's beam at one frequency. A low-gain antenna with only an EIRP is an isotropic source of it."""
    wavelength = wavelength_m(band, frequency_hz)
    ideal_gain = greatest_gain(aperture.area_m2, wavelength) if aperture else 1.0
    gain = given_gain(antenna, band, frequency_hz) or (band.efficiency or 1.0) * ideal_gain
    transmission = from_decibels(-antenna.radome_loss)
    power_w = given_power_w(band) or (_given_eirp_w(band) or 0.0) / (gain * transmission)
    common = (frequency_hz, wavelength, gain, power_w, antenna.duty_cycle, transmission)
    if aperture is None:
        return PointSource(*common, GROUND_REFLECTION if antenna.ground_reflection else 1.0)
    return ApertureBeam(*common, aperture, band.efficiency or gain / ideal_gain)
