name: Mariner 100
diameter: 1.0 m
feed_diameter: 2.0 cm
gain: 40.6 dBi
flange_power: 3.37 W
