name: Hub A
style: spacenet
type: gregorian
diameter: 3.7 m
feed_diameter: 17.4 cm
subreflector_diameter: 48.0 cm
frequency: 14.25 GHz
gain: 52.6 dBi
flange_power: 100 W
identical_antennas: 1
min_elevation: 25 deg
mitigations: [restricted_access, signs, training, power_off_for_maintenance, auto_shutoff, beam_clearance]
