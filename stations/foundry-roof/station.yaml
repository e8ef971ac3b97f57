applicant: Copperline Broadcasting, Inc.
site:
  name: Foundry Building
  address: 40 Example Street, Pittsburgh, PA
  latitude: 40.44120 N
  longitude: 79.99580 W
summary: Copperline Broadcasting seeks a license for one Ku-band antenna, on a roof that it shares with a wireless carrier.
contact: Master control, (412) 555-0100, at all hours
terrain: level
background: 12%  # the highest reading of a survey, made with the carrier's panel off
boundary:  # the edge of the locked roof
  floor_outside: 0 m
  corners:
    - {east: -14 m, north: -10 m}
    - {east: 16 m, north: -10 m}
    - {east: 16 m, north: 12 m}
    - {east: -14 m, north: 12 m}
areas:
  - name: Apartments across the street
    floor_height: 0-27 m
    background: 0.2 mW/cm2 at 1900 MHz
    corners:
      - {east: -20 m, north: -52 m}
      - {east: 14 m, north: -52 m}
      - {east: 14 m, north: -34 m}
      - {east: -20 m, north: -34 m}
points:
  - {name: Roof door, east: -9 m, north: 8 m, height: 26 m, tier: controlled}
