"""The building of an antenna's physical object from its file."""

import math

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
from radhaz.physics.on_axis import GROUND_REFLECTION, ApertureBeam, Beam, PointSource, Scan
from radhaz.physics.pointing import STRAIGHT_UP_DEG, Pointings
from radhaz.physics.rf_source import room_left
from radhaz.reading.antenna import Antenna, Band
from radhaz.reading.quantities import Gain
from radhaz.reading.station import Station
from radhaz.reading.station_files import AntennaFile

GREATEST_ASSUMED_SCAN_DEG = 75.0
_SCAN_LOSS_EXPONENT = 1.5  # of the cosine: the usual rule for a phased array's gain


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
        return band.gain.ratio if antenna.type == "low_gain" else _scaled(band.gain, frequency_hz)
    return gain_from_eirp(antenna, band)


def gain_from_eirp(antenna: Antenna, band: Band) -> float | None:
    """Returns the gain that a power and an EIRP give together, or None. A steered panel has it at its greatest scan."""
    power_w, eirp_w = given_power_w(band), given_eirp_w(band)
    return eirp_w / (power_w * from_decibels(-antenna.radome_loss)) if power_w and eirp_w else None


def given_scan_gain(antenna: Antenna, band: Band, frequency_hz: float) -> float | None:
    """Returns a steered panel's gain at its greatest scan, from `scan_gain` or from a power and an EIRP, or None."""
    return _scaled(band.scan_gain, frequency_hz) if band.scan_gain else gain_from_eirp(antenna, band)


def is_steered(antenna: Antenna) -> bool:
    """Returns whether the antenna lies still and steers its beam, as a flat panel does unless its file denies it."""
    return antenna.type == "flat_panel" and antenna.max_scan != 0


def scan_to_lowest_deg(pointings: Pointings) -> float:
    """Returns how far a panel that lies flat must scan to reach its lowest elevation."""
    return STRAIGHT_UP_DEG - pointings.elevation.first_deg


def given_power_w(band: Band) -> float | None:
    """Returns the power at the flange, from `amplifier_power` or `flange_power`, or None if neither is given."""
    if band.amplifier_power:
        return band.amplifier_power * band.carriers * from_decibels(-band.line_loss)
    return band.flange_power


def has_only_eirp(band: Band) -> bool:
    """Returns whether the band gives only what is radiated, and neither a power into the antenna nor a gain."""
    return not (band.gain or band.efficiency or given_power_w(band))


def given_eirp_w(band: Band) -> float | None:
    return band.erp * DIPOLE_GAIN if band.erp else band.eirp


def emitter_of(file: AntennaFile, aperture: Aperture | None, pointings: Pointings, station: Station) -> Emitter:
    """Returns the physical antenna that a file describes. The file must have no errors."""
    antenna, steers = file.antenna, is_steered(file.antenna)
    scan_deg = antenna.max_scan or min(scan_to_lowest_deg(pointings), GREATEST_ASSUMED_SCAN_DEG) if steers else None
    bands = tuple(
        tuple(_beam(antenna, aperture, entry.band, each_hz, scan_deg) for each_hz in frequencies_hz(entry.band))
        for entry in file.bands
    )
    lowest_center_m = aperture.largest_dimension_m / 2 if aperture and not steers else 0.0
    return Emitter(
        bands,
        amplifiers=tuple(entry.amplifier for entry in file.bands),
        simultaneous=file.adds_bands,
        feed_areas_m2=tuple(_feed_areas_m2(antenna).items()),
        mounting=Mounting(
            antenna.centerline_height, antenna.floor_height, antenna.object_height, pointings, lowest_center_m
        ),
        has_radome=any(each.kind == "radome" for each in antenna.mitigations),
        rooms=(room_left(station.general_background[0]), room_left(station.general_background[1])),
    )


def _scaled(gain: Gain, frequency_hz: float) -> float:
    return formulas.scaled_gain(gain.ratio, gain.at_hz or frequency_hz, frequency_hz)


def _beam(antenna: Antenna, aperture: Aperture | None, band: Band, frequency_hz: float, scan_deg: float | None) -> Beam:
    """Returns a band's beam at one frequency. A low-gain antenna with only an EIRP is an isotropic source of it."""
    wavelength = wavelength_m(band, frequency_hz)
    ideal_gain = greatest_gain(aperture.area_m2, wavelength) if aperture else 1.0
    scan = None if scan_deg is None else _scan(antenna, band, frequency_hz, scan_deg, ideal_gain)
    if scan:
        boresight_gain, gain = scan.boresight_gain, scan.gain if scan.holds_eirp else scan.boresight_gain
    else:
        boresight_gain = gain = given_gain(antenna, band, frequency_hz) or (band.efficiency or 1.0) * ideal_gain
    transmission = from_decibels(-antenna.radome_loss)
    power_w = given_power_w(band) or (given_eirp_w(band) or 0.0) / (gain * transmission)
    common = (frequency_hz, wavelength, gain, power_w, antenna.duty_cycle, transmission)
    if aperture is None:
        return PointSource(*common, GROUND_REFLECTION if antenna.ground_reflection else 1.0)
    return ApertureBeam(*common, aperture, band.efficiency or boresight_gain / ideal_gain, scan)


def _scan(antenna: Antenna, band: Band, frequency_hz: float, scan_deg: float, ideal_gain: float) -> Scan:
    """Returns both ends of a steered panel's scan. An end that the file leaves out follows from the other."""
    kept = math.cos(math.radians(scan_deg)) ** _SCAN_LOSS_EXPONENT
    at_scan = given_scan_gain(antenna, band, frequency_hz)
    if band.gain or band.efficiency:
        boresight = _scaled(band.gain, frequency_hz) if band.gain else (band.efficiency or 0.0) * ideal_gain
    else:
        boresight = min((at_scan or 0.0) / kept, ideal_gain)
    at_scan = at_scan or kept * boresight
    return Scan(scan_deg, max(boresight, at_scan), at_scan, holds_eirp=given_eirp_w(band) is not None)
