name: ES 4Ku
style: newcom
diameter: 8.1 m
wavelength: 0.0211 m
gain: 59.7 dBi
efficiency: 64.16%
amplifier_power: 300 W
line_loss: 3 dB
object_height: 1 m
