name: Gateway tracker
type: cassegrain
diameter: 1.85 m
feed_diameter: 6 cm
frequency: 27.5-30 GHz
gain: 52.5 dBi at 28 GHz
flange_power: 25 W
centerline_height: 2.5 m
azimuth: any
min_elevation: 10 deg
mute_zones:  # the ridge
  - {azimuth: 280-80 deg, below: 25 deg}
positions:
  - {east: 0 m, north: 0 m}
  - {east: 8 m, north: 0 m}
  - {east: 0 m, north: 6 m}
  - {east: 8 m, north: 6 m}
mitigations: [fence, signs, training, power_off_for_maintenance, beam_clearance]
