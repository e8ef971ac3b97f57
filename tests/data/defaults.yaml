# Made-up stations whose files leave something out, and near twins that say it and so keep their statement.
# `antennas` are the files of one site, and `station` its station.yaml. `right` has the station's status; a condition that
# must be `unmet`, or that antenna a `has`; and the ranges of a's public distances, of its densities in mW/cm², and of
# the worst public place. They come from the bulletin's formulas, plain geometry, or a diffraction sum.
- id: tower-just-past-the-safe-distance
  antennas: {a: {diameter: 4.5 m, frequency: 14.25 GHz, gain: 54.5 dBi, flange_power: 75 W, centerline_height: 3.25 m, position: &origin {east: 0 m, north: 0 m}, azimuth: 180 deg, elevation: 10 deg, mitigations: &all [fence, signs, training, power_off_for_maintenance, beam_clearance]}}
  station: {terrain: level, areas: [{name: Tower, floor_height: 0-60 m, corners: [{east: -20 m, north: -281 m}, {east: 20 m, north: -281 m}, {east: 20 m, north: -310 m}, {east: -20 m, north: -310 m}]}]}
  right: {status: not_shown, worst_percent: [111, 130], beam_clear_m: [321, 360], safe_distance_m: [283, 283.5]}
- id: small-dish-keeps-the-bulletins-figure
  antennas: {a: {diameter: 1.5 m, feed_diameter: 5.6 cm, frequency: 14.25 GHz, gain: 45.1 dBi, flange_power: 6.73 W, centerline_height: 1.75 m, min_elevation: 10 deg, mitigations: &no_beam [fence, signs, training, power_off_for_maintenance]}}
  right: {status: complies_with_conditions}
- id: panel-that-holds-its-eirp
  antennas: {a: &panel {type: flat_panel, diameter: 48 cm, frequency: 14.25 GHz, gain: 34.6 dBi, eirp: 38.2 dBW, duty_cycle: 10%, centerline_height: 0.5 m, min_elevation: 25 deg}}
  right: {status: not_shown, surface: [1.83, 1.86], near_field: [1.02, 1.05]}
- id: panel-with-its-scan-gain
  antennas: {a: {<<: *panel, max_scan: 56.7 deg, scan_gain: 32 dBi}}
  right: {status: complies_with_conditions, surface: [0.915, 0.928], near_field: [0.51, 0.525]}
- id: panel-pointed-like-a-dish
  antennas: {a: {<<: *panel, max_scan: 0 deg}}
  right: {status: complies_with_conditions, surface: [0.503, 0.51]}
- id: two-amplifiers
  antennas: {a: &dual {diameter: 2.4 m, centerline_height: 2.2 m, min_elevation: 10 deg, mitigations: *no_beam, bands: [{frequency: 6.175 GHz, gain: 42 dBi, flange_power: 12 W}, {frequency: 14.25 GHz, gain: 49.2 dBi, flange_power: 12 W}]}}
  right: {status: not_shown, unmet: beam_clear}
- id: two-amplifiers-in-turn
  antennas: {a: {<<: *dual, simultaneous: false}}
  right: {status: complies_with_conditions, has: one_band}
- id: one-amplifier-two-ranges
  antennas: {a: {diameter: 2.4 m, frequency: "13.75-14.0 GHz, 14.0-14.5 GHz", gain: 49.2 dBi, flange_power: 12 W, centerline_height: 2.2 m, min_elevation: 10 deg, mitigations: *no_beam}}
  right: {status: complies_with_conditions}
- id: flyaway-of-unknown-height
  antennas: {a: {type: offset, diameter: 0.75 m, frequency: 14.25 GHz, gain: 39.2 dBi, flange_power: 25 W, min_elevation: 20 deg, public_distance: 4 m, mitigations: *all}}
  right: {status: not_shown, keep_out_m: [6.6, 6.9]}
- id: fence-around-a-dish-of-unknown-height
  antennas: {a: {<<: &small {diameter: 1.2 m, feed_diameter: 6 cm, frequency: 14.25 GHz, gain: 43.2 dBi, flange_power: 40 W, min_elevation: 10 deg, mitigations: *all}, position: *origin}}
  station: {terrain: level, boundary: &square {corners: [{east: -20 m, north: -20 m}, {east: 20 m, north: -20 m}, {east: 20 m, north: 20 m}, {east: -20 m, north: 20 m}]}}
  right: {status: not_shown, unmet: public_places}
- id: fence-on-unknown-ground
  antennas: {a: &placed {<<: *small, centerline_height: 2 m, position: *origin}}
  station: {boundary: *square}
  right: {status: not_shown, unmet: public_places}
- id: fence-on-level-ground
  antennas: {a: *placed}
  station: {terrain: level, boundary: *square}
  right: {status: complies_with_conditions}
- id: building-with-no-height
  antennas: {a: *placed}
  station: {terrain: level, areas: [{name: Office, corners: [{east: 60 m, north: -10 m}, {east: 80 m, north: -10 m}, {east: 80 m, north: 10 m}, {east: 60 m, north: 10 m}]}]}
  right: {status: not_shown, unmet: public_places}
- id: building-drawn-20-m-tall
  antennas: {a: &east {diameter: 2.4 m, feed_diameter: 9 cm, frequency: 14.25 GHz, gain: 49.2 dBi, flange_power: 100 W, centerline_height: 2 m, azimuth: 90 deg, elevation: 10 deg, position: *origin, mitigations: *all}}
  station: {terrain: level, site: &exact {latitude: 41.130000 N, longitude: 104.820000 W}, areas: [{name: Office, file: extruded.kml}]}
  right: {status: not_shown, worst_percent: [572, 602]}
- id: site-in-whole-seconds
  antennas: {a: *east}
  station: {terrain: level, site: {latitude: 41 07 48 N, longitude: 104 49 12 W}, boundary: {file: pin-and-fence.kml}}
  right: {status: not_shown, unmet: public_places}
- id: feed-within-arms-reach
  antennas: {a: &vsat {type: offset, diameter: 0.74 m, feed_diameter: 5 cm, frequency: 14.25 GHz, gain: 39 dBi, flange_power: 1 W, mount: pole, centerline_height: 1.5 m, min_elevation: 20 deg, public_distance: 0.75 m, mitigations: *no_beam}}
  right: {status: not_shown, keep_out_m: [1.73, 1.76]}
- id: dish-out-of-reach-needs-no-fence
  antennas: {a: {diameter: 0.74 m, feed_diameter: 5 cm, frequency: 14.25 GHz, gain: 39 dBi, flange_power: 1 W, mount: pole, centerline_height: 6 m, min_elevation: 20 deg, mitigations: [out_of_reach, signs, training, power_off_for_maintenance]}}
  right: {status: complies_with_conditions, keep_out_m: [0, 0]}
- id: only-condition-5208
  antennas: {a: {diameter: 2.4 m, frequency: 14.25 GHz, gain: 49.2 dBi, flange_power: 400 W, mitigations: [condition_5208]}}
  right: {status: not_shown}
- id: no-signs-or-training
  antennas: {a: {<<: *placed, mitigations: [fence, beam_clearance, power_off_for_maintenance]}}
  right: {status: not_shown, unmet: controls}
- id: efficiency-under-the-gains
  antennas: {a: {diameter: 2.4 m, frequency: 14.25 GHz, gain: 49.4 dBi, efficiency: 55%, flange_power: 20 W, centerline_height: 2.2 m, min_elevation: 10 deg, mitigations: *no_beam}}
  right: {status: not_shown, unmet: beam_clear, near_field: [0.97, 0.975]}
- id: receive-gain
  antennas: {a: &ka {type: offset, diameter: 1.2 m, frequency: 30 GHz, gain: 46 dBi, flange_power: 7 W, centerline_height: 1.6 m, min_elevation: 10 deg, mitigations: *no_beam}}
  right: {status: not_shown, unmet: inputs}
- id: low-efficiency-confirmed
  antennas: {a: {<<: *ka, efficiency: 28%}}
  right: {status: complies_with_conditions}
- id: high-with-no-mount
  antennas: {a: {<<: *small, centerline_height: 22 m}}
  right: {status: not_shown, unmet: inputs}
- id: alone-but-side-by-side
  antennas:
    a: {type: low_gain, frequency: 450 MHz, gain: 16 dBi, flange_power: 50 W, mount: pole, centerline_height: 4 m, public_distance: 12 m, stands_alone: true, positions: [*origin, {east: 1 m, north: 0 m}], mitigations: *all}
  right: {status: not_shown}
- id: alone-with-a-path-between
  antennas:
    a: {type: low_gain, frequency: 450 MHz, gain: 16 dBi, flange_power: 50 W, mount: pole, centerline_height: 4 m, stands_alone: true, positions: [*origin, {east: 24.2 m, north: 0 m}], mitigations: *all}
  station: {terrain: level, points: [{name: Path, east: 12.1 m, north: 0 m, height: 2 m}]}
  right: {status: not_shown, worst_percent: [179.5, 180.2]}
- id: bands-that-share-a-power
  antennas: {a: {<<: *dual, flange_power: 12 W, bands: [{frequency: 6.175 GHz, gain: 42 dBi}, {frequency: 14.25 GHz, gain: 49.2 dBi}]}}
  right: {status: complies_with_conditions, has: one_band}
- id: receive-gain-with-an-efficiency
  antennas: {a: {<<: *ka, flange_power: 40 W, efficiency: 65%, mitigations: *all}}
  right: {beam_clear_m: [171, 175]}
