name: Mariner 150
diameter: 1.5 m
feed_diameter: 5.6 cm
gain: 45.1 dBi
flange_power: 6.73 W
