applicant: Bluewater Maritime Networks LLC
summary: Bluewater Maritime Networks seeks a blanket license for four models of Ku-band antenna aboard ships.
antennas: [1.0m, 1.0m-wide-feed, 1.2m, 1.5m]
defaults:
  style: seatel
  mount: ship
  quantity: 500
  stands_alone: true
  floor_height: 0 m  # heights are from the deck
  centerline_height: 2.5 m
  min_elevation: 10 deg
  frequency: 14250 MHz
  wavelength: 300/f
  mitigations: [radome, restricted_access, signs, training, power_off_for_maintenance, beam_clearance, condition_5208]
contact: Fleet operations, (757) 555-0142
