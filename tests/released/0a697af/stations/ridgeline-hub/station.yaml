applicant: Ridgeline Data Services, Inc.
