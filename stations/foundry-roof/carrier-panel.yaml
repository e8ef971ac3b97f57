name: Sector panel
licensee: Kestrel Wireless LLC
type: low_gain
frequency: 1900 MHz
eirp: 1600 W
mount: roof
floor_height: 24 m
centerline_height: 28 m
position: {east: 13 m, north: 9 m}
