applicant: Tern Orbital Networks LLC
site:
  name: Juniper Ridge Gateway
  latitude: 44.21870 N
  longitude: 121.30440 W
  ground_elevation: 940 m
summary: Tern Orbital Networks seeks a license for a gateway of four identical Ka-band tracking antennas, on a hillside.
contact: Network operations, (541) 555-0119
terrain:
  spots:
    # The graded pad
    - {east: -10 m, north: -10 m, elevation: 940 m}
    - {east: 18 m, north: -10 m, elevation: 940 m}
    - {east: 18 m, north: 14 m, elevation: 940 m}
    - {east: -10 m, north: 14 m, elevation: 940 m}
    # The slope above it, and the ridge
    - {east: -30 m, north: 34 m, elevation: 943.5 m}
    - {east: 6 m, north: 30 m, elevation: 944.2 m}
    - {east: 44 m, north: 36 m, elevation: 945.4 m}
    - {east: -60 m, north: 80 m, elevation: 953 m}
    - {east: 20 m, north: 74 m, elevation: 958 m}
    - {east: 90 m, north: 90 m, elevation: 955 m}
    # The road below it
    - {east: -50 m, north: -42 m, elevation: 933.6 m}
    - {east: 8 m, north: -46 m, elevation: 932.8 m}
    - {east: 64 m, north: -38 m, elevation: 934.5 m}
    - {east: -62 m, north: 0 m, elevation: 938.7 m}
    - {east: 78 m, north: 4 m, elevation: 940.6 m}
    # The edge of the survey
    - {east: -400 m, north: -400 m, elevation: 905 m}
    - {east: 400 m, north: -400 m, elevation: 911 m}
    - {east: 400 m, north: 400 m, elevation: 972 m}
    - {east: -400 m, north: 400 m, elevation: 964 m}
boundary:  # the fence
  corners:
    - {east: -12 m, north: -12 m}
    - {east: 20 m, north: -12 m}
    - {east: 20 m, north: 24 m}
    - {east: -12 m, north: 24 m}
areas:
  - name: Ranch house
    floor_height: 0-3 m
    corners:
      - {east: 36 m, north: 40 m}
      - {east: 50 m, north: 40 m}
      - {east: 50 m, north: 50 m}
      - {east: 36 m, north: 50 m}
points:
  - {name: County road, east: 8 m, north: -46 m, height: 2 m}
