name: Home panel
type: flat_panel
diameter: 50 cm
frequency: 14.0-14.5 GHz
gain: 35 dBi at 14.25 GHz  # at boresight
max_scan: 55 deg
scan_gain: 32.2 dBi at 14.25 GHz
eirp: 38 dBW  # held at every scan
duty_cycle: 11%
mount: pole
centerline_height: 0.6 m
min_elevation: 25 deg
quantity: 1000000
stands_alone: true
