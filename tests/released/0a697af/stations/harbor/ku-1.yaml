name: Ku 1
diameter: 2.4 m
feed_diameter: 9 cm
frequency: 14.25 GHz
gain: 49.2 dBi
amplifier_power: 40 W
line_loss: 1 dB
min_elevation: 20 deg
position: {east: 0 m, north: 0 m}
satellite: 101 W
