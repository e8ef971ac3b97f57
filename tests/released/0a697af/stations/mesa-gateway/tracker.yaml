name: Tracker 1
type: cassegrain
diameter: 1.47 m
feed_diameter: 5 cm
frequency: 27.5-30 GHz
gain: 49.5 dBi at 28 GHz
eirp: 60.5 dBW
centerline_height: 1.7 m
position: {east: 0 m, north: 0 m}
azimuth: any
min_elevation: 25 deg
public_distance: 12 m
mitigations: [fence, signs, training, power_off_for_maintenance, beam_clearance]
