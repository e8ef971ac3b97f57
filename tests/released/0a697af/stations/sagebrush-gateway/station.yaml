applicant: Tern Orbital Networks LLC
site:
  name: Sagebrush Gateway
  latitude: 41.13 N
  longitude: 104.82 W
summary: Tern Orbital Networks seeks a license for a gateway of eight identical Ka-band tracking antennas.
contact: Network operations, (307) 555-0119
boundary:  # the fence
  corners:
    - {east: -8 m, north: -8 m}
    - {east: 26 m, north: -8 m}
    - {east: 26 m, north: 14 m}
    - {east: 4 m, north: 14 m}
    - {east: 4 m, north: 22 m}
    - {east: -8 m, north: 22 m}
areas:
  - name: Office building
    floor_height: 0-8 m  # three floors
    corners:
      - {east: 48 m, north: -12 m}
      - {east: 68 m, north: -12 m}
      - {east: 68 m, north: 18 m}
      - {east: 48 m, north: 18 m}
points:
  - {name: Equipment shelter, east: -2 m, north: 17 m, height: 2 m, tier: controlled}
