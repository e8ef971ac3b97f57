name: Gateway tracker
type: cassegrain
diameter: 1.85 m
feed_diameter: 6 cm
frequency: 27.5-30 GHz
gain: 52.5 dBi at 28 GHz
flange_power: 25 W
centerline_height: 2 m
azimuth: any
min_elevation: 25 deg
positions:
  - {east: 0 m, north: 0 m}
  - {east: 6 m, north: 0 m}
  - {east: 12 m, north: 0 m}
  - {east: 18 m, north: 0 m}
  - {east: 0 m, north: 6 m}
  - {east: 6 m, north: 6 m}
  - {east: 12 m, north: 6 m}
  - {east: 18 m, north: 6 m}
mitigations: [fence, signs, training, power_off_for_maintenance, beam_clearance]
