applicant: Gullwing Teleport LLC
call_sign: E999002
site:
  name: Harbor Teleport
  address: 1 Example Pier, Norfolk, VA
  latitude: 36.85 N
  longitude: 76.29 W
  ground_elevation: 3 m
preparer:
  company: Larkspur RF Engineering
summary: Gullwing Teleport seeks a license for two dishes and a UHF command antenna in one compound.
faa:
  structure_height: 7 m
  on_airport: false
  airports:
    - {name: Example Regional, kind: long_runway, distance: 5.2 km, elevation: 8 m}
    - {name: Example Hospital Heliport, kind: heliport, distance: 900 m, elevation: 30 m}
antennas: [ku-1, dual-band, uhf-yagi]
points:
  - {name: Gatehouse, east: -18 m, north: 10 m, height: 2 m}
  - {name: Pier walkway, east: 0 m, north: -22 m, height: 2 m}
  - {name: Equipment shelter, east: 8 m, north: 9 m, height: 2 m, tier: controlled}
defaults:
  mitigations: [fence, signs, training, power_off_for_maintenance, beam_clearance]
