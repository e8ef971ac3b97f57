name: Truck panel
type: flat_panel
width: 50 cm
height: 30 cm
frequency: 29.5-30.0 GHz
gain: 39.5 dBi
eirp: 49 dBW
duty_cycle: 30%
mount: vehicle
centerline_height: 2.6 m
min_elevation: 25 deg
