applicant: Tern Orbital Networks LLC
site:
  name: Mesa Gateway
points:
  - {name: County road, east: 40 m, north: 0 m, height: 2 m}
  - {name: Generator pad, east: -5 m, north: 6 m, height: 2 m, tier: controlled}
