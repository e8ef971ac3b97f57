# As filed, with all that it inherited.
name: ES 4Ku
style: newcom
diameter: 8.1 m
wavelength: 0.0211 m
gain: 59.7 dBi
efficiency: 64.16%
amplifier_power: 300 W
line_loss: 3 dB
centerline_height: 5.05 m
object_height: 1 m
frequency: 14250 MHz
mitigations:
- fence
- restricted_access
- signs
- training
- power_off_for_maintenance
- beam_clearance
