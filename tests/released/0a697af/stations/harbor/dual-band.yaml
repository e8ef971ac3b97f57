name: C/Ku 2
type: cassegrain
diameter: 4.5 m
feed_diameter: 18 cm
subreflector_diameter: 60 cm
simultaneous: true
bands:
  - {frequency: 5.925-6.425 GHz, gain: 46.9 dBi, flange_power: 150 W}
  - {frequency: 14.0-14.5 GHz, gain: 54.1 dBi, flange_power: 100 W}
centerline_height: 3.5 m
min_elevation: 15 deg
position: {east: 16 m, north: -2 m}
satellite: 133 W
