applicant: Pinebrook Uplink Corp.
site:
  name: Pinebrook Earth Station
preparer:
  title: Director of Engineering
  company: Pinebrook Uplink Corp.
  address: 77 Example Road, Pinebrook, NJ
