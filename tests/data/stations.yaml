# Made-up stations that are easy to judge wrongly. `antennas` are the files of one site, and `station` its station.yaml.
# `right` has the station's status, and the ranges in which these public figures lie: antenna a's own keep-out, its
# station keep-out, and the worst public place. They come from the point-source formula, or from a brute-force search.
- id: two-yagis
  antennas:
    a: {<<: &yagi {type: low_gain, frequency: 450 MHz, gain: 16 dBi, flange_power: 50 W, mount: pole, centerline_height: 4 m, mitigations: &all [fence, signs, training, power_off_for_maintenance, beam_clearance]}, public_distance: 12 m, position: &origin {east: 0 m, north: 0 m}}
    b: {<<: *yagi, public_distance: 12 m, position: {east: 1 m, north: 0 m}}
  right: {status: not_shown, station_keep_out_m: [16.3, 16.8]}
- id: two-yagis-fenced-and-unplaced
  antennas: {a: *yagi, b: *yagi}
  right: {status: complies_with_conditions, station_keep_out_m: [16.3, 16.8]}
- id: two-yagis-far-apart
  antennas:
    a: {<<: *yagi, public_distance: 12 m, position: *origin}
    b: {<<: *yagi, public_distance: 12 m, position: {east: 200 m, north: 0 m}}
  right: {status: complies_with_conditions, station_keep_out_m: [11.45, 11.9]}
- id: two-on-a-mast
  antennas:
    a: &helix {type: low_gain, frequency: 401 MHz, gain: 3 dBi, flange_power: 1.2 W, mount: pole, centerline_height: 2.45 m, position: *origin}
    b: *helix
  right: {status: not_shown}
- id: identical-antennas
  antennas: {a: {<<: *yagi, identical_antennas: 3, position: *origin}}
  station: {terrain: level, points: [{name: Sidewalk, east: 13 m, north: 0 m, height: 2 m}]}
  right: {status: not_shown, keep_out_m: [23.1, 23.8], worst_percent: [312, 334]}
- id: blanket-license
  antennas: {a: {<<: *yagi, identical_antennas: 499, stands_alone: true, public_distance: 12 m}}
  right: {status: complies_with_conditions, keep_out_m: [11.4, 11.5]}
- id: no-azimuth
  antennas: {a: {<<: &dish {diameter: 2.4 m, feed_diameter: 9 cm, frequency: 14.25 GHz, gain: 49.2 dBi, flange_power: 200 W, centerline_height: 2.2 m, mitigations: *all}, min_elevation: 10 deg, position: *origin}}
  station: {terrain: level, points: [{name: Footpath, east: 0 m, north: -8 m, height: 2 m}]}
  right: {status: not_shown, worst_percent: [1144, 1203]}
- id: no-position
  antennas: {a: {<<: *dish, min_elevation: 10 deg}}
  station: {terrain: level, points: [{name: Balcony, east: 0 m, north: -40 m, height: 12 m}]}
  right: {status: not_shown}
- id: twin-that-may-stand-anywhere
  antennas: {a: {<<: *dish, azimuth: 180 deg, elevation: 10 deg, identical_antennas: 1, position: *origin}}
  station: {terrain: level, points: [{name: Balcony, east: 5 m, north: -40 m, height: 9.3 m}]}
  right: {status: not_shown}
- id: workers-in-the-beam
  antennas: {a: {<<: *dish, azimuth: 180 deg, elevation: 10 deg, position: *origin}}
  station: {terrain: level, points: [{name: Catwalk, east: 0 m, north: -40 m, height: 9.3 m, tier: controlled}]}
  right: {status: not_shown}
- id: ship-that-swings
  antennas: {a: {diameter: 1.0 m, feed_diameter: 5 cm, frequency: 14.25 GHz, gain: 41 dBi, flange_power: 16 W, radome_loss: 0.5 dB, mount: ship, floor_height: 0 m, centerline_height: 5 m, satellite: 95 W, position: *origin, mitigations: *all}}
  station: {terrain: level, site: {latitude: 39 N, longitude: 77 W}, points: [{name: Sun deck, east: 0 m, north: 10 m, height: 14.3 m}]}
  right: {status: not_shown, worst_percent: [392, 418]}
- id: object-of-one-meter
  antennas: {a: {<<: &small {diameter: 1.2 m, feed_diameter: 6 cm, frequency: 14.25 GHz, gain: 43.2 dBi, flange_power: 40 W, mitigations: *all}, centerline_height: 1.6 m, object_height: 1 m, min_elevation: 10 deg, public_distance: 4 m}}
  right: {status: not_shown, keep_out_m: [9.17, 9.2]}
- id: beam-at-the-waist
  antennas: {a: {diameter: 0.75 m, feed_diameter: 5 cm, frequency: 14.25 GHz, gain: 39 dBi, flange_power: 16 W, centerline_height: 1.4 m, azimuth: 180 deg, elevation: 25 deg, position: *origin, mitigations: *all}}
  station: {terrain: level, points: [{name: Balcony, east: 0 m, north: -10 m, height: 7 m}]}
  right: {status: not_shown, worst_percent: [573, 610]}
- id: street-below-a-roof
  antennas: {a: {<<: *yagi, flange_power: 100 W, mount: roof, floor_height: 3.5 m, centerline_height: 5 m, mitigations: [restricted_access, signs, training, power_off_for_maintenance]}}
  right: {status: not_shown}
- id: street-below-two
  antennas:
    a: &high {<<: *yagi, mount: roof, floor_height: 12 m, centerline_height: 14 m, mitigations: [restricted_access, signs, training, power_off_for_maintenance]}
    b: *high
  right: {status: not_shown}
- id: carrier-over-the-total
  antennas: {a: {<<: *dish, flange_power: 8 W, min_elevation: 10 deg, emissions: [{designator: 36M0G7W, eirp: 72 dBW}]}}
  right: {status: not_shown}
- id: controlled-survey
  antennas: {a: {type: flat_panel, width: 60 cm, height: 60 cm, frequency: 14.25 GHz, gain: 37 dBi, flange_power: 0.8 W, min_elevation: 25 deg, measurements: [{place: In front, density: 3.2 mW/cm2, tier: controlled}]}}
  right: {status: not_shown}
- id: within-reach
  antennas: {a: {<<: *small, mount: ground, centerline_height: 1 m, mitigations: [out_of_reach, signs, training, power_off_for_maintenance, beam_clearance]}}
  right: {status: not_shown}
- id: kilometer-of-fence
  antennas: {a: {diameter: 3.7 m, feed_diameter: 10 cm, frequency: 28 GHz, gain: 58.5 dBi, flange_power: 200 W, azimuth: any, elevation: 0-90 deg, mitigations: *all}}
  right: {status: complies_with_conditions, keep_out_needs: beam_clearance}
- id: parking-inside-the-public-distance
  antennas: {a: {<<: *dish, azimuth: 180 deg, elevation: 10 deg, position: *origin, public_distance: 15 m}}
  station: {terrain: level, points: [{name: Parking lot, east: 0 m, north: 5 m, height: 2 m}]}
  right: {status: not_shown}
- id: dish-on-a-pole
  antennas: {a: {diameter: 0.74 m, feed_diameter: 5 cm, frequency: 29.5-30 GHz, gain: 45.3 dBi, flange_power: 5 W, mount: pole, centerline_height: 8 m, min_elevation: 25 deg, mitigations: [out_of_reach, signs, training, power_off_for_maintenance, beam_clearance]}}
  right: {status: complies_with_conditions, keep_out_m: [0, 0]}
- id: fence-close-behind
  antennas: {a: {<<: *dish, azimuth: 180 deg, elevation: 10 deg, position: *origin}}
  station: {terrain: level, boundary: {corners: [{east: -6 m, north: 5 m}, {east: 6 m, north: 5 m}, {east: 6 m, north: -20 m}, {east: -6 m, north: -20 m}]}}
  right: {status: complies_with_conditions, worst_percent: [11.4, 12.1]}
- id: fence-close-in-front
  antennas: {a: {<<: *dish, azimuth: 0 deg, elevation: 10 deg, position: *origin}}
  station: {terrain: level, boundary: {corners: [{east: -6 m, north: 5 m}, {east: 6 m, north: 5 m}, {east: 6 m, north: -20 m}, {east: -6 m, north: -20 m}]}}
  right: {status: not_shown, worst_percent: [1144, 1203]}
- id: building-in-the-beam
  antennas: {a: {<<: *small, centerline_height: 2 m, azimuth: 90 deg, elevation: 25 deg, position: *origin}}
  station: {terrain: level, areas: [{name: Apartments, floor_height: 0-30 m, corners: [{east: 40 m, north: -15 m}, {east: 60 m, north: -15 m}, {east: 60 m, north: 15 m}, {east: 40 m, north: 15 m}]}]}
  right: {status: not_shown, worst_percent: [350, 370]}
- id: gateway
  antennas:
    a:
      {diameter: 1.85 m, feed_diameter: 6 cm, frequency: 27.5-30 GHz, gain: 52.5 dBi, flange_power: 50 W, centerline_height: 2 m, azimuth: any, min_elevation: 25 deg, mitigations: *all,
       positions: [*origin, {east: 6 m, north: 0 m}, {east: 12 m, north: 0 m}, {east: 18 m, north: 0 m}, {east: 0 m, north: 6 m}, {east: 6 m, north: 6 m}, {east: 12 m, north: 6 m}, {east: 18 m, north: 6 m}]}
  station: {terrain: level, boundary: {corners: [{east: -8 m, north: -8 m}, {east: 26 m, north: -8 m}, {east: 26 m, north: 14 m}, {east: -8 m, north: 14 m}]}}
  right: {status: complies_with_conditions, worst_percent: [18.3, 19.7]}
