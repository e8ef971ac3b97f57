name: ES 5Ku
style: newcom
diameter: 3.8 m
wavelength: 0.0211 m
gain: 53.2 dBi
efficiency: 65%
amplifier_power: 20 W
line_loss: 0.25 dB
object_height: 1 m
