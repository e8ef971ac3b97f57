"""The calculation of the results at each frequency, and of each band as the file declares it."""

from dataclasses import replace
from typing import Final

from radhaz.physics.aperture import to_decibels
from radhaz.physics.axis import Axis
from radhaz.physics.emitter import Emitter
from radhaz.physics.field import field_of
from radhaz.physics.limits import DIPOLE_GAIN, W_M2_PER_MW_CM2, Tier, exempt_distance_m, exempt_erp_w_at_1_m
from radhaz.physics.on_axis import ApertureBeam, Beam, Scan
from radhaz.reading.antenna import Band
from radhaz.results.antenna.calculated.regions import judge, regions_of
from radhaz.results.antenna.emitters import given_power_w
from radhaz.results.types.bands import BandResults, DeclaredBand, GainSource, Occupancy, ScanResults
from radhaz.results.types.common import by_tier
from radhaz.results.types.regions import IN_BEAM, RegionAt, Regions

# A hair under the exact quotient, so that the power which we name does comply when it is calculated again.
_JUST_UNDER = 1 - 1e-12
_POWER_KEYS: Final = ("flange_power", "amplifier_power", "eirp", "erp")
_LETTERS = ((30, "HF"), (300, "VHF"), (1e3, "UHF"), (2e3, "L"), (4e3, "S"), (7.5e3, "C"), (12e3, "X"), (17.3e3, "Ku"))


def band_results(
    emitter: Emitter, number: int, band: Band, beam: Beam, occupancy: tuple[Occupancy, ...]
) -> BandResults:
    """Returns the results at one frequency. `number` is the band's, counted from 1."""
    regions = regions_of(emitter, beam)
    safe = by_tier(lambda tier: beam.safe_distance(beam.limit_w_m2(tier)))
    erp_w, amplifier_w = beam.average_eirp_w / DIPOLE_GAIN, band.amplifier_power
    given_as, stated = _gain_source(band, beam), band.gain if band.gain and band.gain.at_hz else None
    gain, field_axis = beam.boresight_gain if isinstance(beam, ApertureBeam) else beam.gain, Axis(((beam,),), field_of)
    results = BandResults(
        band=number,
        frequency_mhz=beam.frequency_hz / 1e6,
        wavelength_m=beam.wavelength_m,
        wavelength_rule=band.wavelength if isinstance(band.wavelength, str) else "given",
        gain=gain,
        gain_dbi=_decibels(gain),
        gain_given=given_as in ("gain", "scaled", "eirp"),
        efficiency_given=band.efficiency is not None,
        power_given_as=next(key for key in _POWER_KEYS if getattr(band, key)),
        amplifier_power_w=amplifier_w,
        carriers=band.carriers if amplifier_w else None,
        total_amplifier_power_w=amplifier_w and amplifier_w * band.carriers,
        line_loss_db=band.line_loss if amplifier_w else None,
        flange_power_w=beam.flange_power_w,
        flange_power_dbw=_decibels(beam.flange_power_w),
        average_power_w=beam.average_power_w,
        eirp_dbw=_decibels(beam.peak_eirp_w),
        limits_mw_cm2=by_tier(lambda tier: beam.limit_w_m2(tier) / W_M2_PER_MW_CM2),
        regions=regions,
        safe_distance_m=by_tier(lambda tier: safe[tier][0]),
        safe_distance_rule=by_tier(lambda tier: safe[tier][1]),
        max_compliant_power_w=by_tier(
            lambda tier: beam.flange_power_w / field_axis.peak_share(tier) * _JUST_UNDER if regions else None
        ),
        safe_occupancy=occupancy,
        erp_w=erp_w,
        exempt_erp_w_at_1_m=exempt_erp_w_at_1_m(beam.frequency_hz),
        exempt_distance_m=exempt_distance_m(erp_w, beam.frequency_hz),
        gain_given_as=given_as,
        stated_gain_dbi=_decibels(stated.ratio) if stated else None,
        stated_gain_mhz=stated.at_hz / 1e6 if stated and stated.at_hz else None,
        stated_erp_w=band.erp,
        eirp_w=beam.peak_eirp_w,
        amplifier=emitter.amplifiers[number - 1],
    )
    return _with_aperture(results, band, beam) if isinstance(beam, ApertureBeam) else results


def declared_band(emitter: Emitter, by_frequency: list[BandResults], worst_regions: Regions) -> DeclaredBand:
    """Returns the results of a band as its file declares it. `by_frequency` holds those of the band's own beams."""
    index, low_mhz, high_mhz = by_frequency[0].band - 1, by_frequency[0].frequency_mhz, by_frequency[-1].frequency_mhz

    def greatest_power_w(tier: Tier) -> float | None:
        if not worst_regions:
            return None
        if not emitter.adds_bands:
            return min(each.max_compliant_power_w[tier] or 0.0 for each in by_frequency)
        # Every band is turned down by the same factor.
        share = max(emitter.field_axis.peak_share(tier), _beam_share(worst_regions, tier))
        return min(each.flange_power_w for each in by_frequency) / share * _JUST_UNDER

    def percent_at_safe_distance(tier: Tier) -> float:
        beams, distance_m = emitter.bands[index], emitter.bulletin_axis.safe_distances_m[tier]
        return 100 * float(max(beam.on_axis_w_m2(distance_m) / beam.limit_w_m2(tier) for beam in beams))

    return DeclaredBand(
        low_mhz=low_mhz,
        high_mhz=high_mhz,
        letter=_band_name(low_mhz) if _band_name(low_mhz) == _band_name(high_mhz) else None,
        flange_power_w=max(each.flange_power_w for each in by_frequency),
        eirp_dbw=max(each.eirp_dbw for each in by_frequency),
        max_compliant_power_w=by_tier(greatest_power_w),
        percent_at_safe_distance=by_tier(percent_at_safe_distance) if emitter.adds_bands else None,
        amplifier=emitter.amplifiers[index],
    )


def _gain_source(band: Band, beam: Beam) -> GainSource:
    is_aperture = isinstance(beam, ApertureBeam)
    if band.gain:
        return "scaled" if band.gain.at_hz and is_aperture else "gain"
    if isinstance(beam, ApertureBeam) and beam.scan:
        return "efficiency" if band.efficiency else "assumed"
    if given_power_w(band) and (band.eirp or band.erp):
        return "eirp"
    return "efficiency" if is_aperture else "isotropic"


def _with_aperture(results: BandResults, band: Band, beam: ApertureBeam) -> BandResults:
    midpoint_m = (beam.near_field_extent_m + beam.far_field_start_m) / 2
    return replace(
        results,
        area_m2=beam.aperture.area_m2,
        efficiency=beam.efficiency,
        near_field_extent_m=beam.near_field_extent_m,
        far_field_start_m=beam.far_field_start_m,
        transition_midpoint=RegionAt(midpoint_m, **vars(judge(beam, beam.on_axis_w_m2(midpoint_m)))),
        off_axis_angle_deg=beam.off_axis_angle_deg,
        off_axis_gain=beam.off_axis_gain,
        off_axis_gain_dbi=_decibels(beam.off_axis_gain),
        off_axis_gain_capped=beam.off_axis_gain == beam.gain,
        scan=_scan_results(band, beam, beam.scan) if beam.scan else None,
    )


def _scan_results(band: Band, beam: ApertureBeam, scan: Scan) -> ScanResults:
    stated = band.scan_gain if band.scan_gain and band.scan_gain.at_hz else None
    return ScanResults(
        gain=scan.gain,
        gain_dbi=_decibels(scan.gain),
        gain_given_as="scan_gain"
        if band.scan_gain
        else "eirp"
        if scan.holds_eirp and given_power_w(band)
        else "assumed",
        stated_gain_dbi=_decibels(stated.ratio) if stated else None,
        stated_gain_mhz=stated.at_hz / 1e6 if stated and stated.at_hz else None,
        holds_eirp=scan.holds_eirp,
        eirp_dbw=_decibels(beam.peak_eirp_w * scan.gain / beam.gain),
        boresight_power_w=beam.flange_power_w * beam.gain / scan.boresight_gain,
    )


def _beam_share(regions: Regions, tier: Tier) -> float:
    return max(regions[name].percent(tier) for name in IN_BEAM) / 100


def _decibels(ratio: float) -> float:
    """Returns a ratio in decibels, rounded so that a gain typed as 49.2 dBi reads 49.2 after the round trip."""
    return round(to_decibels(ratio), 12)


def _band_name(frequency_mhz: float) -> str | None:
    """Returns the band's name in the satellite trade, if it has one."""
    if frequency_mhz < 3 or frequency_mhz > 40e3:
        return None
    return next((letter for top_mhz, letter in _LETTERS if frequency_mhz < top_mhz), "Ka")
