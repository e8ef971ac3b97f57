name: Ku 1
diameter: 2.4 m
feed_diameter: 9 cm
frequency: 14.25 GHz
gain: 49.2 dBi
amplifier_power: 40 W
line_loss: 1 dB
centerline_height: 2.2 m
min_elevation: 20 deg
# The exhibit prints these as fact: keep only what the applicant really does.
mitigations: [fence, signs, training, power_off_for_maintenance, beam_clearance]
