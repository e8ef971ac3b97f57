name: Hub 1
style: mtn
type: cassegrain
diameter: 6.3 m
frequency: 13.8-14.5 GHz
efficiency: 63%
flange_power: 357.45 W
mount: ground
centerline_height: 7.62 m
min_elevation: 15 deg
mitigations: [restricted_access, signs, training, power_off_for_maintenance, beam_clearance]
