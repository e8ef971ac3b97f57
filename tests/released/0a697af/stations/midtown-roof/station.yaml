applicant: Copperline Broadcasting, Inc.
site:
  name: Midtown Studios
  address: 250 Example Avenue, Denver, CO
  latitude: 39.74 N
  longitude: 104.99 W
preparer:
  title: Chief Engineer
  license: '0000000'
  company: Copperline Broadcasting, Inc.
certification: true
contact: Master control, (303) 555-0100, at all hours
citations: part_100
attachments:
  - {title: Antenna Radiation Pattern, file: pattern.pdf}
points:
  - {name: Roof hatch, east: -6 m, north: 7 m, height: 22 m}
  - {name: Terrace across the street, east: 10 m, north: -45 m, height: 26 m}
