name: Ku 1
diameter: 2.4 m
frequency: 14.25 GHz
gain: 49.2 dBi
flange_power: 40 W
