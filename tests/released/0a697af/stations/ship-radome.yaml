# An antenna directly in stations/ stands alone, with no package.
name: Foredeck VSAT
type: offset
major_axis: 1.3 m
minor_axis: 1.1 m
frequency: 13.75-14.5 GHz
gain: 42.6 dBi
flange_power: 16 W
radome_loss: 0.8 dB
mount: ship
floor_height: 0 m  # heights are from the deck
centerline_height: 4 m
min_elevation: 10 deg
mitigations:
  - restricted_access
  - signs
  - training
  - power_off_for_maintenance
  - beam_clearance: The antenna stops transmitting when it points toward the bridge or any open deck.
