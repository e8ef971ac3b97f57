name: Trailer 1
diameter: 5 m
frequency: 14.25 GHz
wavelength: 300/f
gain: 55.0 dBi
efficiency: 57%
amplifier_power: 182 W
line_loss: 1 dB
object_height: 1 m
elevations: [10 deg, 15 deg, 20 deg, 28 deg, 30 deg]
