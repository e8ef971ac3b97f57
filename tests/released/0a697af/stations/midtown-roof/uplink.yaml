name: Roof uplink
type: offset
diameter: 2.4 m
feed_diameter: 9 cm
frequency: 14.0-14.5 GHz
gain: 49.2 dBi at 14.25 GHz
flange_power: 125 W
mount: roof
floor_height: 20 m
centerline_height: 22 m
position: {east: 0 m, north: 0 m}
satellite: 72 W to 129 W
mitigations: [restricted_access, signs, training, power_off_for_maintenance, beam_clearance]
introduction: The antenna replaces an older one on the same pedestal, and carries the studio's program feed.
measurements:
  - {place: Roof hatch, density: 0.004 mW/cm2, date: 'June 2, 2025', instrument: Broadband survey meter}
emissions:
  - {designator: 36M0G7W, eirp: 70 dBW, eirp_density: 30.5 dBW/4kHz, modulation: Digital video}
  - {designator: 9M00G7W, eirp: 64 dBW, modulation: Digital video and data}
photos:
  - {file: roof.jpg, caption: The antenna on its pedestal (an illustration)}
notes: |
  The roof can be reached in two ways:

  - a hatch, which is kept locked;
  - a caged ladder on the north wall.
