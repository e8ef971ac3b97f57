applicant: Ridgeline Data Services, Inc.
terrain: level
