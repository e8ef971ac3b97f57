name: Mariner 100W
diameter: 1.0 m
feed_diameter: 8.1 cm
gain: 40.6 dBi
flange_power: 6.70 W
