applicant: Prairie Field Communications
defaults:
  style: vmes
  mitigations: [restricted_access, signs, training, power_off_for_maintenance, beam_clearance]
