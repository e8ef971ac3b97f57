"""Each region's density and verdict: at one frequency, in the worst case, and as measured."""

import math
from collections.abc import Iterator, Mapping

from radhaz.physics.emitter import Emitter
from radhaz.physics.field import density_w_m2, off_axis_peaks_w_m2
from radhaz.physics.limits import TIERS, W_M2_PER_MW_CM2, Tier, category
from radhaz.physics.on_axis import ApertureBeam, Beam
from radhaz.physics.pointing import ANY_AZIMUTH, Pointings
from radhaz.reading.antenna import Antenna
from radhaz.results.types.common import ByTier, by_tier
from radhaz.results.types.regions import Judgement, Region, RegionAt, Regions, RegionsByName
from radhaz.results.types.showing import MeasurementResults

_STEPS = 8
_UNKNOWN = Region(None, Judgement(False, None), Judgement(False, None), None)


def judge(beam: Beam, w_m2: float | None) -> Region:
    """Returns a density with its verdict against each of the beam's limits.

    An unknown density complies with neither.
    """
    if w_m2 is None:
        return _UNKNOWN
    return _region(w_m2, by_tier(lambda tier: w_m2 / beam.limit_w_m2(tier)))


def regions_of(emitter: Emitter, beam: Beam) -> Regions:
    return RegionsByName({name: judge(beam, each) for name, each in emitter.region_densities_w_m2(beam).items()})


def worst_regions(emitter: Emitter) -> Regions:
    return RegionsByName(_worst_of_each(emitter, {beam: emitter.region_densities_w_m2(beam) for beam in emitter.beams}))


def regions_over(regions: Regions, tier: Tier, room: float = 1.0) -> tuple[str, ...]:
    """Returns the regions whose density is unknown, or over that share of the tier's limit."""
    return tuple(name for name, each in regions.items() if not each[tier].complies or each.percent(tier) > 100 * room)


def understated_regions(emitter: Emitter, regions: Regions) -> Regions:
    """Returns the field's own value for each off-axis region where it is over a limit that the bulletin's meets."""
    peaks: dict[Beam, dict[str, float]] = {
        beam: off_axis_peaks_w_m2(beam) for beam in emitter.beams if isinstance(beam, ApertureBeam)
    }
    return RegionsByName(
        {
            name: peak
            for name, peak in _worst_of_each(emitter, peaks).items()
            if any(regions[name][tier].complies and not peak[tier].complies for tier in TIERS)
        }
    )


def worst_on_floor(emitter: Emitter, level_m: float) -> RegionAt:
    """Returns the worst density at that level distance, from the floor to head height.

    It covers every azimuth, at the allowed elevations.
    """
    mounting = emitter.mounting
    pointings, head_m = Pointings(ANY_AZIMUTH, mounting.pointings.elevation), mounting.head_over_center_m
    on_axis_m = level_m * math.tan(math.radians(pointings.elevation.first_deg))
    # The worst is between the height nearest the antenna and that nearest its axis.
    low_m, high_m = min(0.0, head_m), min(on_axis_m, head_m)
    relative_positions = (
        pointings.relative_position(0.0, level_m, low_m + (high_m - low_m) * step / _STEPS)
        for step in range(_STEPS + 1)
    )
    found = (
        _worst(emitter, {beam: density_w_m2(beam, relative_position) for beam in emitter.beams})
        for relative_position in relative_positions
    )
    return RegionAt(level_m, **vars(max(found, key=lambda region: region.percent("uncontrolled"))))


def measurement_results(antenna: Antenna, emitter: Emitter) -> Iterator[MeasurementResults]:
    """Yields each measurement with its verdict. A meter does not tell bands apart, so their strictest limit applies."""
    for each in antenna.measurements:
        limit_w_m2 = min(beam.limit_w_m2(each.tier) for beam in emitter.beams)
        yield MeasurementResults(
            place=each.place,
            density_mw_cm2=each.density / W_M2_PER_MW_CM2,
            tier=each.tier,
            date=each.date,
            instrument=each.instrument,
            limit_mw_cm2=limit_w_m2 / W_M2_PER_MW_CM2,
            percent_of_limit=100 * (each.density / limit_w_m2),
            complies=each.density <= limit_w_m2,
            over_public_limit=each.density > min(beam.limit_w_m2("uncontrolled") for beam in emitter.beams),
        )


def _worst_of_each(emitter: Emitter, densities: Mapping[Beam, Mapping[str, float | None]]) -> dict[str, Region]:
    names = densities.get(emitter.beams[0], {})
    return {name: _worst(emitter, {beam: each[name] for beam, each in densities.items()}) for name in names}


def _worst(emitter: Emitter, by_beam: Mapping[Beam, float | None]) -> Region:
    """Returns one region's verdict over all beams: the sum of bands that transmit together, or else the worst."""
    known = {beam: density for beam, density in by_beam.items() if density is not None}
    if not known or len(emitter.beams) == 1:
        return judge(*next(iter(by_beam.items())))

    def share(beam: Beam, tier: Tier = "uncontrolled") -> float:
        return known[beam] / beam.limit_w_m2(tier)

    def worst_share(tier: Tier) -> float:
        return float(emitter.combine(lambda beam: share(beam, tier)))

    # The density shown is the one behind the verdict, which need not be the greatest where limits differ.
    counted = [max(beams, key=share) for beams in emitter.added_beams]
    return _region(sum(known[beam] for beam in counted), by_tier(worst_share))


def _region(w_m2: float, shares: ByTier[float]) -> Region:
    public, trained = shares.uncontrolled, shares.controlled
    verdicts = Judgement(public <= 1, 100 * public), Judgement(trained <= 1, 100 * trained)
    return Region(w_m2 / W_M2_PER_MW_CM2, *verdicts, category(public, trained))
