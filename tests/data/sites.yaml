# Made-up stations on hills, beside other transmitters, and drawn in Google Earth. The keys are as in defaults.yaml.
# The right values come from the bulletin's formulas and plain geometry.
# The Yagi gives 135.2/R² of the public limit, R meters from its center.
- id: hill-in-the-beam
  antennas: {a: &dish {diameter: 1.2 m, feed_diameter: 6 cm, frequency: 14.25 GHz, gain: 43.2 dBi, flange_power: 40 W, centerline_height: 2 m, azimuth: 0 deg, min_elevation: 10 deg, position: &origin {east: 0 m, north: 0 m}, mitigations: &all [fence, signs, training, power_off_for_maintenance, beam_clearance]}}
  station:
    boundary: &square {corners: [{east: -20 m, north: -20 m}, {east: 20 m, north: -20 m}, {east: 20 m, north: 20 m}, {east: -20 m, north: 20 m}]}
    terrain: &slope {spots: [{east: -200 m, north: -200 m, elevation: 372 m}, {east: 200 m, north: -200 m, elevation: 372 m}, {east: 200 m, north: 200 m, elevation: 428 m}, {east: -200 m, north: 200 m, elevation: 428 m}]}
  right: {status: not_shown, worst_percent: [783, 825]}
- id: pointing-downhill
  antennas: {a: {<<: *dish, azimuth: 180 deg}}
  station: {boundary: *square, terrain: *slope}
  right: {status: complies_with_conditions}
- id: yagi-below-a-path
  antennas: {a: &yagi {type: low_gain, frequency: 450 MHz, gain: 16 dBi, flange_power: 50 W, mount: pole, centerline_height: 14 m, position: *origin, mitigations: *all}}
  station: {terrain: *slope, points: [{name: Path, east: 0 m, north: 30 m, height: 2 m}]}
  right: {status: complies_with_conditions, worst_percent: [14.05, 14.1]}
- id: background-tips-it-over
  antennas: {a: &low {<<: *yagi, centerline_height: 4 m}}
  station: {terrain: level, points: [{name: Terrace, east: 30 m, north: 0 m, height: 2 m, background: 90%}]}
  right: {status: not_shown, worst_percent: [104.9, 105.1], own_percent: [14.9, 15]}
- id: five-percent-is-not-ours-to-fix
  antennas: {a: *low}
  station: {terrain: level, points: [{name: Terrace, east: 60 m, north: 0 m, height: 2 m, background: 0.99 mW/cm2 at 1900 MHz}]}
  right: {status: complies_with_conditions, worst_percent: [102.7, 102.8], own_percent: [3.74, 3.77]}
- id: background-lengthens-the-keep-out
  antennas: {a: *low}
  station: {background: 90%}
  right: {status: complies_with_conditions, station_keep_out_m: [36.7, 37.5]}
- id: neighbor-too-near
  antennas: {a: *low, b: &theirs {type: low_gain, frequency: 450 MHz, gain: 16 dBi, flange_power: 50 W, mount: pole, centerline_height: 4 m, position: {east: 60 m, north: 0 m}, licensee: Kestrel Paging}}
  station: &fenced {terrain: level, boundary: {corners: [{east: -15 m, north: -15 m}, {east: 15 m, north: -15 m}, {east: 15 m, north: 15 m}, {east: -15 m, north: 15 m}]}}
  right: {status: not_shown}
- id: neighbor-far-enough
  antennas: {a: *low, b: {<<: *theirs, position: {east: 80 m, north: 0 m}}}
  station: *fenced
  right: {status: complies_with_conditions, worst_percent: [62.1, 65.4]}
- id: antenna-at-its-pin
  antennas: {a: {diameter: 2.4 m, feed_diameter: 9 cm, frequency: 14.25 GHz, gain: 49.2 dBi, flange_power: 100 W, centerline_height: 2 m, azimuth: 90 deg, elevation: 10 deg, position: {file: pin-and-fence.kml, placemark: Dish}, mitigations: *all}}
  station: {terrain: level, site: {latitude: 41 07 48 N, longitude: 104 49 12 W}, boundary: {file: pin-and-fence.kml}}
  right: {status: not_shown, worst_percent: [572, 602]}
- id: kmz-with-a-linked-layer
  antennas: {a: *low}
  station: {terrain: level, site: &exact {latitude: 41.130000 N, longitude: 104.820000 W}, boundary: {file: linked-layer.kmz}}
  right: {status: complies_with_conditions, worst_percent: [33.2, 35.3]}
- id: fence-named-by-its-folder
  antennas: {a: *low}
  station: {terrain: level, site: *exact, boundary: {file: two-folders.kml, placemark: Proposed/Fence}}
  right: {status: complies_with_conditions, worst_percent: [33.2, 35.3]}
- id: building-in-two-parts
  antennas: {a: {<<: *low, position: {east: 100 m, north: 0 m}}}
  station: {terrain: level, site: *exact, areas: [{name: Office, file: two-parts.kml, floor_height: 0-6 m}]}
  right: {status: complies_with_conditions, worst_percent: [59.5, 63.5]}
- id: building-with-a-courtyard
  antennas: {a: *low}
  station: {terrain: level, site: *exact, areas: [{name: Office, file: courtyard.kml, floor_height: 0-6 m}]}
  right: {status: complies_with_conditions, worst_percent: [3.73, 3.96]}
