name: Roof uplink
type: offset
diameter: 1.8 m
feed_diameter: 8 cm
frequency: 14.0-14.5 GHz
gain: 46.7 dBi at 14.25 GHz
flange_power: 40 W
mount: roof
floor_height: 24 m
centerline_height: 26 m
position: {east: -2 m, north: -3 m}
satellite: 72 W to 125 W
mitigations: [restricted_access, signs, training, power_off_for_maintenance, beam_clearance]
