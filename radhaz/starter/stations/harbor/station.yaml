# What every exhibit of this site shares. All of it is optional, and all of it is invented: put in your own.
applicant: Gullwing Teleport LLC
site:
  name: Harbor Teleport
  address: 1 Example Pier, Norfolk, VA
preparer:
  company: Larkspur RF Engineering
summary: The applicant seeks a license for one Ku-band antenna.
terrain: level  # no ground nearby is higher or lower than at the antenna
