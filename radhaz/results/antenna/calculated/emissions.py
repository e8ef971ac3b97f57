"""An antenna's carriers, and its items of Form 312 Schedule B, from the same results as its exhibit."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from radhaz.physics.aperture import from_decibels, to_decibels
from radhaz.problems import Problem, warning
from radhaz.reading.emissions import REFERENCE_HZ
from radhaz.reading.station_files import AntennaFile
from radhaz.results.types.antenna import CalculatedAntenna
from radhaz.results.types.bands import DeclaredBand
from radhaz.results.types.forms import Emission, ScheduleB, ScheduleBAntenna, ScheduleBBand, StatedGain

_ROUNDING_DB = 0.05  # forms give tenths of a decibel
_UNEVEN_DB = 3
_DIGITAL = "127"  # as the second symbol of an emission's class, by 47 CFR 2.201
# 47 CFR 25.212, for digital carriers: from MHz, to MHz, dBW into the antenna, in so many Hz.
_ROUTINE = (
    (5850, 6725, -2.7, REFERENCE_HZ),
    (13_750, 14_500, -14.0, REFERENCE_HZ),
    (24_750, 25_250, 3.5, 1e6),
    (27_500, 30_000, 3.5, 1e6),
)


def emissions(file: AntennaFile, declared: tuple[DeclaredBand, ...]) -> Iterator[Emission]:
    """Yields each carrier of each band, with its EIRP and EIRP density as given or as derived from the power."""
    for number, (entry, band) in enumerate(zip(file.bands, declared, strict=True), 1):
        for each in entry.band.emissions:
            bandwidth_hz, stated = each.designator.bandwidth_hz, each.eirp_density
            eirp_dbw = to_decibels(each.eirp) if each.eirp else band.eirp_dbw - to_decibels(entry.band.carriers)
            level_dbw, per_hz = (stated.dbw, stated.per_hz) if stated else (eirp_dbw, bandwidth_hz)
            yield Emission(
                band=number,
                low_mhz=band.low_mhz,
                high_mhz=band.high_mhz,
                designator=each.designator.text,
                bandwidth_hz=bandwidth_hz,
                eirp_dbw=round(eirp_dbw, 10),
                eirp_density_dbw_4khz=round(_respread(level_dbw, per_hz, REFERENCE_HZ, bandwidth_hz), 10),
                modulation=each.modulation,
            )


def emission_warnings(file: AntennaFile, results: CalculatedAntenna) -> Iterator[Problem]:
    nodes = (entry.tree.at("emissions", index) for entry in file.bands for index in range(len(entry.band.emissions)))
    for node, each in zip(nodes, results.emissions, strict=True):
        even_dbw = _respread(each.eirp_dbw, each.bandwidth_hz, REFERENCE_HZ, each.bandwidth_hz)
        if each.eirp_density_dbw_4khz < even_dbw - _ROUNDING_DB:
            message = f"{each.eirp_dbw:.2f} dBW in {each.designator} is at least {even_dbw:.2f} dBW/4kHz."
            remedy = "The FCC dismisses such a disagreement: correct the EIRP, the density or the designator."
            yield warning(node.at("eirp_density").location, "eirp_density_mismatch", f"{message} {remedy}")
        elif each.eirp_density_dbw_4khz > each.eirp_dbw + _ROUNDING_DB:
            message = f"This is more in 4 kHz than the whole carrier has, {each.eirp_dbw:.2f} dBW. Correct one of them."
            yield warning(node.at("eirp_density").location, "eirp_density_mismatch", message)
        elif each.designator[5] in _DIGITAL and each.eirp_density_dbw_4khz > even_dbw + _UNEVEN_DB + _ROUNDING_DB:
            message = f"A digital carrier is nearly flat, and {each.eirp_dbw:.2f} dBW in {each.designator} is"
            message += (
                f" {even_dbw:.2f} dBW/4kHz. This is over {_UNEVEN_DB} dB more: check it, the EIRP and the designator."
            )
            yield warning(node.at("eirp_density").location, "eirp_density_mismatch", message)
        if (each.high_mhz - each.low_mhz) * 1e6 < each.bandwidth_hz - 1:
            band = f"{each.low_mhz:.10g}-{each.high_mhz:.10g} MHz"
            message = f"{each.designator} is wider than its band, which Schedule B gives as {band}."
            remedy = "Give `frequency` as the range that the license is to cover, like `14.0-14.5 GHz`."
            yield warning(node.at("designator").location, "implausible_value", f"{message} {remedy}")
        edges = [band for band in results.bands if band.band == each.band]
        if exceeds_total(each, results):
            total_dbw = results.declared_bands[each.band - 1].eirp_dbw
            message = f"One carrier of {each.eirp_dbw:.2f} dBW is more than the total EIRP, {total_dbw:.2f} dBW."
            remedy = (
                "The exhibit would understate the exposure, so compliance is not shown. Correct this, or the power."
            )
            yield warning(node.at("eirp").location, "carrier_eirp_exceeds_total", f"{message} {remedy}")
        if edges[0].has_power:
            gain_db = min(band.eirp_dbw - band.flange_power_dbw for band in edges)
            for message in _not_routine(each, max(each.eirp_density_dbw_4khz, even_dbw) - gain_db, results):
                yield warning(node.at("eirp_density").location, "input_density_not_routine", message)


def exceeds_total(emission: Emission, results: CalculatedAntenna) -> bool:
    """Returns whether one carrier's EIRP is more than its band's total, by more than rounding."""
    return emission.eirp_dbw > results.declared_bands[emission.band - 1].eirp_dbw + _ROUNDING_DB


def schedule_b(antennas: Sequence[CalculatedAntenna]) -> ScheduleB:
    return ScheduleB(antennas=tuple(_scheduled(each) for each in antennas if each.emissions))


def _respread(level_dbw: float, per_hz: float, wanted_hz: float, bandwidth_hz: float) -> float:
    """Converts a flat carrier's level in `per_hz` to its level in `wanted_hz`.

    A window wider than the carrier holds just the carrier.
    """
    return level_dbw + to_decibels(min(wanted_hz, bandwidth_hz) / min(per_hz, bandwidth_hz))


def _not_routine(emission: Emission, input_dbw_4khz: float, results: CalculatedAntenna) -> Iterator[str]:
    """Yields a message if a digital carrier's density into the antenna is over the routine level of its band."""
    if emission.designator[5] in "38":  # analog, which has other limits
        return
    for low_mhz, high_mhz, most_dbw, per_hz in _ROUTINE:
        in_band = emission.low_mhz <= high_mhz and low_mhz <= emission.high_mhz
        level_dbw = _respread(input_dbw_4khz, REFERENCE_HZ, per_hz, emission.bandwidth_hz)
        if in_band and level_dbw > most_dbw + _ROUNDING_DB:
            unit = "dBW/4kHz" if per_hz == REFERENCE_HZ else "dBW/MHz"
            rule = f"the routine {most_dbw:g} {unit} of 47 CFR {results.citations.input_density}"
            yield f"This puts {level_dbw:.2f} {unit} into the antenna, over {rule}. Lower it, or add a further showing."


def _scheduled(results: CalculatedAntenna) -> ScheduleBAntenna:
    aperture, declared = results.aperture, results.declared_bands

    def total(of_band: Callable[[DeclaredBand], float]) -> float:
        greatest = [max(map(of_band, ranges)) for _, ranges in groupby(declared, lambda band: band.amplifier)]
        return sum(greatest) if results.simultaneous else max(greatest)

    has_power = all(band.has_power for band in results.bands)
    by_band = (edges for _, edges in groupby(results.bands, lambda band: band.band))
    edges = [max(each, key=lambda band: (round(band.eirp_dbw, 6), band.flange_power_w)) for each in by_band]
    sides_m = (min(aperture.width_m, aperture.height_m), max(aperture.width_m, aperture.height_m)) if aperture else None
    return ScheduleBAntenna(
        name=results.name,
        quantity=results.identical_antennas + 1,
        manufacturer=results.manufacturer,
        model=results.model,
        size_m=sides_m[1] if sides_m else None,
        minor_and_major_m=sides_m if aperture and aperture.shape != "circle" else None,
        gains=tuple(StatedGain(edge.gain_dbi, edge.frequency_mhz) for edge in edges if has_power),
        total_input_power_w=total(lambda band: band.flange_power_w) if has_power else None,
        total_eirp_dbw=round(to_decibels(total(lambda band: from_decibels(band.eirp_dbw))), 10),
        emissions=results.emissions,
        bands=tuple(_scheduled_band(results, number) for number in range(1, len(declared) + 1)),
    )


def _scheduled_band(results: CalculatedAntenna, number: int) -> ScheduleBBand:
    """Returns the band at the edge with its highest EIRP and power, or at its top where the edges are alike."""
    edges = (band for band in results.bands if band.band == number)
    edge = max(edges, key=lambda band: (round(band.eirp_dbw, 6), round(band.flange_power_w, 9), band.frequency_mhz))
    return ScheduleBBand(
        input_power_w=edge.flange_power_w if edge.has_power else None,
        gain_dbi=round(edge.gain_dbi - results.radome_loss_db, 10) if edge.has_power else None,
        frequency_mhz=edge.frequency_mhz,
        total_eirp_dbw=round(edge.eirp_dbw, 10),
    )
