name: ES 6Ku
style: seatel
diameter: 4.5 m
feed_diameter: 19.4 cm
wavelength: 300/f
gain: 53.9 dBi
flange_power: 125 W
min_elevation: 13.7 deg
