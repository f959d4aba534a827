# Written by `oledqc calibrate`.
format: 1
bits: 8
gamma: 2.2
dark: dark-df1abeff.png
flat: flat-df1abeff.png
controls: 'gain 0'
taken: 2026-12-21T07:24:46Z
expires: 2026-12-22T07:24:46Z
luminance:
  - model: 'TSO6432-16'
    reference: 'meter-1'
    factor: 250.000000000
    uncertainty: 0.040000
    taken: 2026-12-21T07:24:46Z
    expires: 2026-12-22T07:24:46Z
