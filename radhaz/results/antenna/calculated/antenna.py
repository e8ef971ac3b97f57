"""The calculation of one antenna's results from its physical object."""

from radhaz.physics.aperture import Aperture
from radhaz.physics.emitter import Emitter
from radhaz.physics.keep_out import antenna_keep_out_m, at_antenna_m, is_within_reach
from radhaz.physics.on_axis import ApertureBeam
from radhaz.reading.antenna import MOVING
from radhaz.reading.station_files import AntennaFile, StationFile
from radhaz.results.antenna.calculated import bands, exemptions_and_controls
from radhaz.results.antenna.calculated.emissions import emissions
from radhaz.results.antenna.calculated.regions import (
    measurement_results,
    regions_over,
    understated_regions,
    worst_regions,
)
from radhaz.results.antenna.calculated.safe_occupancy import KeepOutCalculator, untabulated_elevation_deg
from radhaz.results.antenna.emitters import has_only_eirp
from radhaz.results.antenna.pointings import pointing_results, stands_alone
from radhaz.results.details import station_details
from radhaz.results.geometry import missing_placement
from radhaz.results.types.antenna import AntennaInputs, ApertureSize, CalculatedAntenna, Mitigation, Photo, WorstCase
from radhaz.results.types.bands import Occupancy
from radhaz.results.types.common import Pointing, by_tier
from radhaz.results.types.regions import IN_BEAM, Regions

_FLOORS = {"roof": "roof", "ship": "deck"}
_LICENSE_TERM = "condition_5208"  # it is printed, and is no measure
_FIXED_SATELLITE_FROM_MHZ = 5850  # a terminal that moves and transmits lower is in the mobile-satellite service


def calculated_antenna(
    file: AntennaFile, station: StationFile, emitter: Emitter
) -> tuple[CalculatedAntenna, KeepOutCalculator]:
    """Returns what is calculated of the antenna, and the calculator that gave its keep-outs."""
    antenna, regions = file.antenna, worst_regions(emitter)
    pointing = pointing_results(antenna, station.station.site, emitter.mounting.pointings)
    inputs = _inputs(file, emitter, pointing, stands_alone(file, station))
    restricted = by_tier(lambda tier: regions_over(regions, tier, emitter.room(tier)))
    power_known = not any(has_only_eirp(entry.band) for entry in file.bands)
    exemption = exemptions_and_controls.exemption(emitter, emitter.times(inputs.summed_count), power_known)
    nearest_m = 0.0 if exemption.low_power else emitter.nearest_valid_m
    terrain = None if missing_placement(emitter, file.spots, inputs) else station.terrain
    calculator = KeepOutCalculator(emitter, restricted, inputs.summed_count, file.spots, nearest_m, terrain)
    table = calculator.table(antenna)
    by_band = [
        [bands.band_results(emitter, number, entry.band, beam, table) for beam in beams]
        for number, (entry, beams) in enumerate(zip(file.bands, emitter.bands, strict=True), 1)
    ]
    allowed_rows = calculator.allowed_rows(table, pointing)
    worst_case = _worst_case(calculator, regions, (*table, *allowed_rows), inputs)
    is_over = bool(restricted.uncontrolled or calculator.together.field_axis.safe_distances_m["uncontrolled"])
    is_calculated_hazard = is_over and not exemption.low_power
    measured_category = max(
        (exemptions_and_controls.measured_category(emitter, each.density) for each in antenna.measurements), default=1
    )
    highest_category = max(
        exemptions_and_controls.highest_category(calculator.together, regions) if is_calculated_hazard else 1,
        measured_category,
    )
    hazard = is_calculated_hazard or measured_category > 1
    declared = [each.kind for each in antenna.mitigations if each.kind != _LICENSE_TERM]
    declares = declared or antenna.public_distance is not None
    sparing = exemptions_and_controls.in_place_of_access_control(worst_case, measured_category > 1)
    declared_bands = tuple(bands.declared_band(emitter, results, regions) for results in by_band)
    results = CalculatedAntenna(
        **vars(inputs),
        **vars(station_details(station.station)),
        declared_bands=declared_bands,
        bands=tuple(each for results in by_band for each in results),
        untabulated_elevation_deg=untabulated_elevation_deg(table, pointing),
        worst_case=worst_case,
        exemption=exemption,
        mitigation_plan=exemptions_and_controls.mitigation_plan(highest_category, declared, sparing),
        verdict="complies" if not hazard else "mitigated" if declares else "unmitigated",
        clearances=allowed_rows,
        measurements=tuple(measurement_results(antenna, emitter)),
        emissions=tuple(emissions(file, declared_bands)),
        in_motion=antenna.mount in MOVING and any(band.high_mhz > _FIXED_SATELLITE_FROM_MHZ for band in declared_bands),
    )
    return results, calculator


def _inputs(file: AntennaFile, emitter: Emitter, pointing: Pointing, is_alone: bool) -> AntennaInputs:
    antenna, aperture, feed_areas = file.antenna, emitter.aperture, dict(emitter.feed_areas_m2)
    mitigations, worded = dict.fromkeys(antenna.mitigations), {each.kind for each in antenna.mitigations if each.text}
    beam, mounting = emitter.beams[0], emitter.mounting
    is_height_assumed = aperture is not None and mounting.centerline_m is None
    return AntennaInputs(
        name=antenna.name or file.path.stem,
        style=antenna.style,
        figures=bool(antenna.figures),
        manufacturer=antenna.manufacturer,
        model=antenna.model,
        type=antenna.type,
        aperture=_size(aperture) if aperture else None,
        feed_diameter_m=antenna.feed_diameter,
        feed_area_m2=feed_areas.get("feed"),
        subreflector_diameter_m=antenna.subreflector_diameter,
        subreflector_area_m2=feed_areas.get("subreflector"),
        duty_cycle=antenna.duty_cycle,
        radome_loss_db=antenna.radome_loss,
        radome_transmission=beam.radome_transmission,
        centerline_height_m=mounting.floor_m + emitter.customary_center_m
        if is_height_assumed
        else mounting.centerline_m,
        object_height_m=antenna.object_height,
        min_elevation_deg=antenna.min_elevation,
        assumed=tuple(key for key in ("centerline_height", "object_height") if key not in antenna.model_fields_set),
        identical_antennas=antenna.identical_antennas,
        simultaneous=emitter.adds_bands,
        mitigations=tuple(
            Mitigation(each.kind, each.text) for each in mitigations if each.text or each.kind not in worded
        ),
        mount=antenna.mount,
        floor=_FLOORS.get(antenna.mount or "", "platform" if antenna.floor_height else "ground"),
        floor_height_m=antenna.floor_height,
        ground_reflection=None if aperture else antenna.ground_reflection,
        pointing=pointing,
        public_distance_m=antenna.public_distance,
        introduction=antenna.introduction,
        notes=antenna.notes,
        photos=tuple(Photo(each.file, each.caption) for each in antenna.photos),
        person_height_m=mounting.head_m,
        identical_placed=len(file.spots) > 1,
        stands_alone=is_alone,
        stands_alone_given=antenna.stands_alone is not None and not file.spots,
        existing=antenna.existing,
        quantity=antenna.identical_antennas + 1,
        max_scan_deg=beam.scan.max_deg if isinstance(beam, ApertureBeam) and beam.scan else antenna.max_scan,
        max_scan_given=antenna.max_scan is not None,
        assumed_height_m=mounting.floor_m + mounting.center_m if is_height_assumed else None,
    )


def _size(aperture: Aperture) -> ApertureSize:
    sides_m = (aperture.width_m, aperture.height_m)
    return ApertureSize(aperture.shape, *sides_m, aperture.largest_dimension_m, aperture.area_m2)


def _worst_case(
    calculator: KeepOutCalculator, regions: Regions, table: tuple[Occupancy, ...], inputs: AntennaInputs
) -> WorstCase:
    emitter, restricted = calculator.emitter, calculator.exceeded
    exceeded = by_tier(lambda tier: regions_over(regions, tier))
    safe_distance_m = by_tier(emitter.bulletin_axis.safe_distances_m.__getitem__)
    unknown = tuple(name for name, region in regions.items() if region.density_mw_cm2 is None)
    beam_complies = by_tier(lambda tier: not safe_distance_m[tier] and not set(IN_BEAM).intersection(exceeded[tier]))
    keep_out = by_tier(lambda tier: calculator.keep_out(emitter.mounting.pointings.elevation.first_deg, tier))
    on_open_ground = inputs.floor == "ground" and inputs.mount != "aircraft"
    is_overhead = "ground" in restricted.uncontrolled and not antenna_keep_out_m(emitter, ("ground",))
    return WorstCase(
        regions=regions,
        safe_distance_m=safe_distance_m,
        category_4_distance_m=emitter.field_axis.safe_distance_m("controlled", times_limit=10),
        exceeded=exceeded,
        unknown=unknown,
        calculated_complies=by_tier(lambda tier: beam_complies[tier] and exceeded[tier] == unknown),
        complies=by_tier(lambda tier: beam_complies[tier] and not exceeded[tier]),
        beam_complies=beam_complies,
        off_axis_complies=by_tier(lambda tier: calculator.is_safe_past_table(table, tier)),
        keep_out_m=by_tier(lambda tier: keep_out[tier][0]),
        keep_out_set_by=by_tier(lambda tier: keep_out[tier][1]),
        understated=understated_regions(emitter, regions),
        within_reach_of_ground=on_open_ground
        and "centerline_height" not in inputs.assumed
        and is_within_reach(emitter),
        ground_region_overhead_m=emitter.lower_edge_m if is_overhead else None,
        beam_reach_m=by_tier(lambda tier: max(emitter.field_axis.safe_distances_m[tier], safe_distance_m[tier])),
        at_antenna_m=by_tier(lambda tier: at_antenna_m(emitter, restricted[tier])),
        restricted=restricted,
    )
