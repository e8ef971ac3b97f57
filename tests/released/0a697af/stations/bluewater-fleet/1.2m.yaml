name: Mariner 120
diameter: 1.2 m
feed_diameter: 2.0 cm
gain: 43.0 dBi
flange_power: 6.73 W
