applicant: Skylark Broadband LLC
summary: Skylark Broadband seeks a blanket license for a Ku-band consumer terminal that steers its beam electronically.
terrain: level
