applicant: Palmetto Skylink, Inc.
call_sign: E999001
file_number: SES-MOD-20990101-00001
date: March 3, 2025
preparer:
  title: Senior RF Engineer
  company: Larkspur RF Engineering
  address: |
    12 Example Way
    Norfolk, VA 23510
site:
  name: Palmetto Teleport
  address: 400 Example Boulevard, Miami, FL
  latitude: 25°54'59" N
  longitude: 80°13'29" W
  ground_elevation: 2 m
modifies: 2022-license  # in filed/palmetto-teleport
faa:
  structure_height: 9.5 m
  shielded: true
  congested_area: true
  harmless_to_air_navigation: true
  explanation: Office buildings more than 20 m tall stand on all four sides of the compound.
antennas: [es-4, es-5, es-6]
terrain: level
defaults:
  frequency: 14250 MHz
  mitigations: [fence, restricted_access, signs, training, power_off_for_maintenance, beam_clearance]
