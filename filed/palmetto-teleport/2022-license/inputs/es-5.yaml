# As filed, with all that it inherited.
name: ES 5Ku
style: newcom
diameter: 3.8 m
wavelength: 0.0211 m
gain: 53.2 dBi
efficiency: 65%
amplifier_power: 10 W
line_loss: 0.25 dB
centerline_height: 2.9 m
object_height: 1 m
frequency: 14250 MHz
mitigations:
- fence
- restricted_access
- signs
- training
- power_off_for_maintenance
- beam_clearance
